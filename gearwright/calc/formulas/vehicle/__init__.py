"""The vehicle that a gearbox drives: its resistances, the ratios that it needs and how it performs."""

from .acceleration import acceleration_time
from .model import TorqueCurve, Vehicle
from .ratios import final_drive_for, ratio_for, stepped_ratios
from .summary import GearPerformance, Performance, performance
from .tyres import tyre_diameter

__all__ = [
    "GearPerformance",
    "Performance",
    "TorqueCurve",
    "Vehicle",
    "acceleration_time",
    "final_drive_for",
    "performance",
    "ratio_for",
    "stepped_ratios",
    "tyre_diameter",
]
