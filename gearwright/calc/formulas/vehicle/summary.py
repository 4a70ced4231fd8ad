"""How a vehicle performs with a set of ratios."""

from collections.abc import Sequence
from dataclasses import dataclass

from .acceleration import acceleration_time
from .model import TorqueCurve, Vehicle
from .ratios import overall_ratios
from .steady import gradeability, highest_speed


@dataclass(frozen=True)
class GearPerformance:
    """What a vehicle can do in one gear."""

    kmh_per_1000rpm: float
    # At the curve's last speed, whether or not the engine can pull it.
    top_speed_kmh: float
    # In N, before the adhesion limit.
    peak_tractive_force: float
    # Rise over run, within the adhesion limit.
    gradeability: float


@dataclass(frozen=True)
class Performance:
    """What a vehicle can do with all its gears."""

    gears: tuple[GearPerformance, ...]
    # The highest speed that can be held on the level; 0 if none can.
    top_speed_kmh: float
    # An index into `gears`.
    top_speed_gear: int
    adhesion_limit: float
    time_to_100: float | None


def performance(vehicle: Vehicle, curve: TorqueCurve, ratios: Sequence[float], final_drive: float) -> Performance:
    """Speeds, forces and slopes in each forward gear, the top speed, and the seconds from rest to 100 km/h."""
    overall = overall_ratios(ratios, final_drive)
    gears = tuple(
        GearPerformance(
            vehicle.road_speed(1000, ratio),
            vehicle.road_speed(curve.top_speed, ratio),
            vehicle.tractive_force(curve.peak_torque, ratio),
            gradeability(vehicle, curve, ratio),
        )
        for ratio in overall
    )
    held = [highest_speed(vehicle, curve, ratio) for ratio in overall]
    time_to_100 = acceleration_time(vehicle, curve, ratios, final_drive, 0, 100)
    return Performance(gears, max(held), held.index(max(held)), vehicle.adhesion_limit, time_to_100)
