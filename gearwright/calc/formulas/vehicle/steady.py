"""What a vehicle can hold at a steady speed in one gear, with the clutch closed."""

import math
from itertools import pairwise

from ..roots import boundary
from .model import TorqueCurve, Vehicle
from .road import GRAVITY

# Besides its own points, a curve is tried at this many even steps for the steepest slope.
_CLIMBING_STEPS = 50


def highest_speed(vehicle: Vehicle, curve: TorqueCurve, overall_ratio: float) -> float:
    """The highest speed in km/h at which engine and tyres both match the resistance; 0 if there is none."""
    kmh_per_rpm = vehicle.road_speed(1, overall_ratio)

    def grips(rpm: float) -> bool:
        return vehicle.resistance(kmh_per_rpm * rpm) <= vehicle.adhesion_limit

    def pulls(rpm: float) -> bool:
        return vehicle.resistance(kmh_per_rpm * rpm) <= vehicle.tractive_force(curve.torque(rpm), overall_ratio)

    if not grips(0):
        return 0.0
    ceiling = curve.top_speed if grips(curve.top_speed) else boundary(grips, 0, curve.top_speed)
    drag_per_rpm_squared = vehicle.drag(kmh_per_rpm)
    for (low, first), (high, last) in reversed(list(pairwise(curve.points))):
        if low > ceiling:
            continue
        end = min(high, ceiling)
        if pulls(end):
            return kmh_per_rpm * end
        # Between two points the spare force is a parabola: if it is positive anywhere, it is so at its top.
        rise = vehicle.tractive_force(last - first, overall_ratio) / (high - low)
        best = min(max(rise / (2 * drag_per_rpm_squared), low), end) if drag_per_rpm_squared else low
        if pulls(best):
            return kmh_per_rpm * boundary(pulls, best, end)
    return 0.0


def steepest_slope(vehicle: Vehicle, force: float, speed_kmh: float) -> float:
    """tan θ, where M g (sin θ + f cos θ) + drag reaches the tractive force or the adhesion μ s M g cos θ."""
    weight, drag, rolling = vehicle.mass * GRAVITY, vehicle.drag(speed_kmh), vehicle.rolling_coefficient
    by_engine = _angle((force - drag) / weight, rolling)
    by_tyres = _angle(-drag / weight, rolling - vehicle.adhesion * vehicle.driven_share)
    return math.tan(max(min(by_engine, by_tyres), -math.pi / 2))


def _angle(total: float, cosine_share: float) -> float:
    """Solve sin θ + c cos θ = total. An infinite angle means that every slope falls short of it, or exceeds it."""
    sine = total / math.hypot(1, cosine_share)
    return math.asin(sine) - math.atan(cosine_share) if abs(sine) <= 1 else math.copysign(math.inf, sine)


def gradeability(vehicle: Vehicle, curve: TorqueCurve, overall_ratio: float) -> float:
    """The steepest slope at any engine speed. It is negative in a gear too tall for a level road."""
    least = curve.points[0][0]
    even = (least + (curve.top_speed - least) * step / _CLIMBING_STEPS for step in range(1, _CLIMBING_STEPS))
    return max(
        steepest_slope(vehicle, vehicle.tractive_force(torque, overall_ratio), vehicle.road_speed(rpm, overall_ratio))
        for rpm, torque in (*curve.points, *((rpm, curve.torque(rpm)) for rpm in even))
    )
