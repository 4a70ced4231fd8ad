"""Tooth forces."""

import math
from dataclasses import dataclass

from .gear import Gear


@dataclass(frozen=True)
class ToothForces:
    """The three components of the force on a tooth, as magnitudes in N."""

    tangential: float
    radial: float
    axial: float


def tooth_forces(gear: Gear, torque: float, diameter: float) -> ToothForces:
    """Ft = 2 T / d, Fr = Ft tan αyt and Fa = Ft tan βy on a circle of the gear; torque in N m.

    Ratings take the reference circle. Shafts and bearings feel the forces on the working pitch circle.

    >>> pinion = Gear(teeth=13, module=4, helix=30)
    >>> round(tooth_forces(pinion, 392, pinion.reference_diameter).axial)
    7538
    """
    tangential = 2000 * abs(torque) / diameter
    pressure_angle = math.acos(gear.base_diameter / diameter)
    return ToothForces(
        tangential, tangential * math.tan(pressure_angle), tangential * math.tan(gear.helix_at(diameter))
    )
