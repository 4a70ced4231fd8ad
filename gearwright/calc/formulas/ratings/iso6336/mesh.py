"""What the rating is given. An internal gear's teeth and diameters, and its centre distance, are negative."""

import math
from dataclasses import dataclass

from .....design.values import Treatment
from ...gears.gear import Rack
from ...tables.materials import YOUNGS_MODULUS
from .tolerances import Deviations

Two = tuple[float, float]


@dataclass(frozen=True)
class Shaper:
    """A pinion-type cutter. Its addendum is the gear's dedendum, and its tip radius is in modules."""

    teeth: int
    shift: float = 0.0
    tip_radius: float = 0.2


@dataclass(frozen=True, kw_only=True)
class Wheel:
    """Either gear of a mesh. Lengths in mm, strengths in MPa, roughness as Rz in µm, hardness in Brinell.

    Stiffness and mass follow the nominal `shift`, and the root's form follows `generating_shift`, which should be
    the smallest that the thickness tolerance allows. Left out, `form_diameter` follows from the cutter, without
    undercut, and `deviations` from the accuracy class. The fields from `rim` on are as in `GearBody`.
    """

    teeth: int
    shift: float
    generating_shift: float
    tip_diameter: float
    width: float
    rack: Rack
    shaper: Shaper | None = None
    form_diameter: float | None = None
    treatment: Treatment
    pitting_limit: float
    bending_limit: float
    hardness: float
    yield_strength: float
    youngs_modulus: float = YOUNGS_MODULUS
    accuracy: int
    deviations: Deviations | None = None
    flank_roughness: float
    root_roughness: float
    rim: float = math.inf
    web: float = 1.0
    reversed_bending: bool = False
    contacts_per_turn: int = 1

    def __post_init__(self) -> None:
        if self.teeth < 0 and self.shaper is None:
            raise ValueError("The root of an internal gear is rated from its shaper cutter: give one")


@dataclass(frozen=True)
class GivenFactors:
    """Load factors known from elsewhere; each one left out is calculated."""

    dynamic: float | None = None
    face_contact: float | None = None
    face_root: float | None = None
    transverse_contact: float | None = None
    transverse_root: float | None = None


@dataclass(frozen=True, kw_only=True)
class Mesh:
    """A pinion and a wheel with at least as many teeth. Angles in degrees, viscosity in mm²/s at 40 °C."""

    pinion: Wheel
    wheel: Wheel
    module: float
    helix: float
    pressure_angle: float
    centre_distance: float
    oil_viscosity: float
    application_factor: float = 1.0
    # B1 and B2 of ISO 6336-1 table 12: what helix modification leaves of the shafts' and the makers' misalignment.
    helix_constants: Two = (1.0, 1.0)
    # fZCa of ISO 6336-2 table 3: 1.2 unmodified, 1.07 modified by experience, 1 modified by 3D contact analysis.
    flank_correction: float = 1.2
    tip_relief: float = 0.0  # µm
    relief_suits_load: bool = False
    long_life_factor: float = 0.85  # ZNT and YNT at 10¹⁰ cycles
    given: GivenFactors = GivenFactors()

    def __post_init__(self) -> None:
        if not 0 < self.pinion.teeth <= abs(self.wheel.teeth):
            raise ValueError("The pinion must be the external gear with fewer teeth")
        if min(self.wheel.teeth * self.wheel.tip_diameter, self.wheel.teeth * self.centre_distance) <= 0:
            raise ValueError("The wheel's tip diameter and the centre distance take the sign of its tooth count")

    @property
    def gears(self) -> tuple[Wheel, Wheel]:
        return self.pinion, self.wheel
