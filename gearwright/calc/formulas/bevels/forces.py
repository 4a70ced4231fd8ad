"""Tooth forces of straight bevel gears."""

import math

from ..gears.forces import ToothForces
from .gear import BevelGear


def mean_radius(gear: BevelGear) -> float:
    """rm = (d − b sin δ) / 2: the pitch radius in the middle of the face."""
    return (gear.pitch_diameter - gear.width * math.sin(gear.pitch_cone)) / 2


def bevel_forces(gear: BevelGear, torque: float, radius: float | None = None) -> ToothForces:
    """Ft = T / r, Fr = Ft tan α cos δ and Fa = Ft tan α sin δ; torque in N m. Shigley, section 13-15.

    They act at the mean radius unless another is given. The axial force pushes the gear away from its apex.
    """
    tangential = 1000 * abs(torque) / (mean_radius(gear) if radius is None else radius)
    parting = tangential * math.tan(math.radians(gear.pressure_angle))
    return ToothForces(tangential, parting * math.cos(gear.pitch_cone), parting * math.sin(gear.pitch_cone))
