"""Choosing ratios. Each is input speed over output speed."""

import math
from collections.abc import Sequence

from ....design.units import BadValue
from .model import Vehicle


def final_drive_for(vehicle: Vehicle, top_speed_kmh: float, engine_rpm: float, top_ratio: float) -> float:
    """i_fd = 2π R n / (60 v i): the final drive that gives this road speed at this engine speed in top gear."""
    return vehicle.road_speed(engine_rpm, top_ratio) / top_speed_kmh


def ratio_for(vehicle: Vehicle, kmh_per_1000rpm: float, final_drive: float) -> float:
    """i = 2π R n / (60 v i_fd), at n = 1000 rpm."""
    return vehicle.road_speed(1000, final_drive) / kmh_per_1000rpm


def stepped_ratios(first: float, top: float, count: int, progression: float = 1.0) -> tuple[float, ...]:
    """i = i_top φ^k ψ^(k (k − 1) / 2), k gears below top, where the last step φ is such that first gear is met.

    Each step is the progression ψ times the one above it, so ψ = 1 is a geometric series.

    >>> [round(ratio, 6) for ratio in stepped_ratios(8, 1, 4)]
    [8, 4.0, 2.0, 1]
    """
    if count == 1 and first == top > 0:
        return (first,)
    if count < 2 or not first > top > 0:
        raise BadValue(
            f"{count} gears cannot step down from {first:g} to {top:g}",
            "Give two gears or more, and a first ratio above the top ratio",
        )
    if not progression >= 1:
        raise BadValue(f"a progression of {progression:g} widens the steps towards top gear", "Give 1 or more")
    steps = count - 1
    widenings = steps * (steps - 1) / 2
    last_step = math.pow(first / top / progression**widenings, 1 / steps)
    if last_step <= 1:
        raise BadValue(
            f"a progression of {progression:g} leaves no step into top gear",
            f"Keep it below {math.floor(1000 * math.pow(first / top, 1 / widenings)) / 1000:g}",
        )
    between = (top * last_step**k * math.pow(progression, k * (k - 1) / 2) for k in range(steps - 1, 0, -1))
    return (first, *between, top)


def overall_ratios(ratios: Sequence[float], final_drive: float) -> list[float]:
    """Engine speed over wheel speed in each forward gear."""
    if not ratios or not all(0 < ratio < math.inf for ratio in (*ratios, final_drive)):
        raise BadValue("a ratio is missing or not above 0", "Give the forward gears and final drive as positive ratios")
    return [ratio * final_drive for ratio in ratios]
