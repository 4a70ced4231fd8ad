"""The least time between two speeds, at full load on a level road."""

import math
from collections.abc import Sequence
from itertools import pairwise

from ....design.units import BadValue
from .model import TorqueCurve, Vehicle
from .ratios import overall_ratios
from .road import KMH_PER_M_S, rotating_mass_factor

_EVEN_STEPS = 200
# Speeds closer than this, in km/h, are one speed: a gear may be run exactly to its end.
_SAME_SPEED = 1e-9


def acceleration_time(
    vehicle: Vehicle, curve: TorqueCurve, ratios: Sequence[float], final_drive: float, from_kmh: float, to_kmh: float
) -> float | None:
    """t = ∫ dv / a + the shifts, in seconds, or None if the speed is out of reach.

    The run starts in whichever gear is best, and shifts up wherever that saves time. Speed holds during a shift.
    """
    if not 0 <= from_kmh <= to_kmh < math.inf:
        raise BadValue(f"{from_kmh:g} to {to_kmh:g} km/h is no acceleration", "Give the lower speed first, from 0 up")
    gears = sorted(overall_ratios(ratios, final_drive), reverse=True)
    speeds = _speeds(vehicle, curve, gears, from_kmh, to_kmh)
    # The least time to each speed in the gears tried so far, which are the lower ones.
    earliest = [math.inf] * len(speeds)
    lower_gear_ends = 0.0
    for ratio in gears:
        time = 0.0
        for index, step in enumerate(_step_times(vehicle, curve, ratio, speeds, lower_gear_ends), 1):
            time = min(time + step, earliest[index] + vehicle.shift_time)
            earliest[index] = min(earliest[index], time)
        lower_gear_ends = vehicle.road_speed(curve.top_speed, ratio)
    return earliest[-1] if earliest[-1] < math.inf else None


def _speeds(vehicle: Vehicle, curve: TorqueCurve, gears: list[float], start: float, end: float) -> list[float]:
    """Even steps, split at every point of the curve in every gear, so that force is linear within a step."""
    corners = {vehicle.road_speed(rpm, ratio) for ratio in gears for rpm, _ in curve.points}
    even = {start + (end - start) * step / _EVEN_STEPS for step in range(_EVEN_STEPS)}
    return [start, *sorted(speed for speed in corners | even if start + _SAME_SPEED < speed < end - _SAME_SPEED), end]


def _step_times(
    vehicle: Vehicle, curve: TorqueCurve, ratio: float, speeds: list[float], slips_from: float
) -> list[float]:
    """The time for each step in one gear: infinite where the gear cannot make it.

    The clutch may slip only from `slips_from`, where no lower gear will do. The engine's speed is then steady, so its
    inertia takes no torque. Nor does it take any of the tyres' grip: a = min((F − R) / λ M, (F_adhesion − R) / M).
    """
    kmh_per_rpm, force_per_torque = vehicle.road_speed(1, ratio), vehicle.tractive_force(1, ratio)
    closes, ends = kmh_per_rpm * curve.points[0][0], kmh_per_rpm * curve.top_speed
    closed_factor, slipping_factor, grip = rotating_mass_factor(ratio), rotating_mass_factor(0), vehicle.adhesion_limit

    def acceleration(speed: float, mass_factor: float) -> float:
        force = force_per_torque * curve.torque(min(speed / kmh_per_rpm, curve.top_speed))
        resistance = vehicle.resistance(speed)
        return min((force - resistance) / mass_factor, grip - resistance) / vehicle.mass

    times = []
    for low, high in pairwise(speeds):
        middle = (low + high) / 2
        if min(closes, slips_from) <= middle <= ends:
            factor = slipping_factor if middle < closes else closed_factor
            times.append(_step_time(high - low, acceleration(low, factor), acceleration(high, factor)))
        else:
            times.append(math.inf)
    return times


def _step_time(gain_kmh: float, first: float, last: float) -> float:
    """t = Δv ln(a2 / a1) / (a2 − a1), which is exact when acceleration is linear in speed, even as it nears zero."""
    if first <= 0 or last <= 0:
        return math.inf
    change = (last - first) / first
    return gain_kmh / KMH_PER_M_S / first * (math.log(last / first) / change if abs(change) > 1e-8 else 1)
