"""What every method of rating teeth is given, and what it returns. Pairs of values are driver, driven."""

import math
from dataclasses import dataclass, field

from ..tables.materials import Material


@dataclass(frozen=True)
class LoadCase:
    """One level of the duty cycle: the driver's torque in N m and speed in rpm, and the hours spent there.

    `misalignment` is the gap, in µm across the face width, that bending and twist of the shafts open between
    the flanks at this torque, before the application and dynamic factors.
    """

    torque: float
    speed: float
    hours: float
    misalignment: float = 0.0


@dataclass(frozen=True)
class GearBody:
    """A gear's material, rim and web, and how often it is loaded.

    `rim` is the thickness under the roots, and `web` a share of the face width.
    """

    material: Material
    rim: float = math.inf
    web: float = 1.0
    # An idler or a planet is bent both ways in every turn.
    reversed_bending: bool = False
    contacts_per_turn: int = 1


@dataclass(frozen=True)
class Service:
    """How a pair is made and used. Roughness is Rz in µm, and viscosity is in mm²/s at 40 °C."""

    application_factor: float = 1.0
    accuracy: int = 6  # ISO 1328-1:2013
    crowned: bool = False
    flank_roughness: float = 4.8
    root_roughness: float = 20.0
    oil_viscosity: float = 150.0


@dataclass(frozen=True)
class Rating:
    """The load capacity of a pair: safety factors over the whole duty cycle, and stresses in MPa at its worst level.

    The safety factors are on stress. `cautions` says where the pair lies outside the range for which the method is
    meant, and `breaches` repeats those that leave the safety factors unproven.
    """

    method: str
    pitting_safety: tuple[float, float]
    bending_safety: tuple[float, float]
    contact_stress: tuple[float, float]
    root_stress: tuple[float, float]
    factors: dict[str, float | tuple[float, float]] = field(default_factory=dict)
    cautions: tuple[str, ...] = ()
    breaches: tuple[str, ...] = ()
