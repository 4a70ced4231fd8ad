"""The cylindrical gears that stand for a bevel pair in the middle of its face: ISO 10300-1 annex A, without offset."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, cast

from ...bevels.forces import mean_radius
from ...bevels.gear import BevelGear
from ...bevels.pair import BevelPair
from ...gears.gear import Gear, Rack
from ...gears.pair import GearPair, reference_centre_distance

# A crown gear's virtual gear is a rack; this leaves it a finite number of teeth.
_LEAST_COSINE = 1e-4


class MeanSection(NamedTuple):
    """One gear's tooth in the middle of the face, normal to its length; mm, and radians for the cone."""

    teeth: int
    diameter: float
    pitch_cone: float
    addendum: float
    dedendum: float
    thickness: float
    cutter_radius: float


@dataclass(frozen=True)
class VirtualPair:
    """The cylindrical gears that stand for a bevel pair.

    In `mesh` the pinion drives, and the teeth are not whole numbers. `sections` have the real gears' teeth.
    """

    sections: tuple[MeanSection, MeanSection]
    mesh: GearPair

    @classmethod
    def of(
        cls, sections: tuple[MeanSection, MeanSection], width: float, pressure_angle: float, spiral_angle: float = 0.0
    ) -> "VirtualPair":
        pinion, wheel = (_virtual_gear(section, pressure_angle, spiral_angle) for section in sections)
        return cls(sections, GearPair(pinion, wheel, reference_centre_distance(pinion, wheel), width))

    def cycles(self, side: int, pinion_turns: float) -> float:
        """The load cycles of the pinion (side 0) or the wheel."""
        return pinion_turns * self.sections[0].teeth / self.sections[side].teeth


def _virtual_gear(section: MeanSection, pressure_angle: float, spiral_angle: float) -> Gear:
    """zv = z / cos δ and mmn = dm cos βm / z. The shift gives the thickness, and the rack then gives both heights."""
    module = section.diameter * math.cos(math.radians(spiral_angle)) / section.teeth
    shift = (section.thickness / module - math.pi / 2) / (2 * math.tan(math.radians(pressure_angle)))
    rack = Rack(section.addendum / module - shift, section.dedendum / module + shift, section.cutter_radius / module)
    # No formula of a `Gear` needs its teeth to be whole.
    teeth = cast("int", section.teeth / max(math.cos(section.pitch_cone), _LEAST_COSINE))
    return Gear(teeth, module, spiral_angle, pressure_angle=pressure_angle, shift=shift, rack=rack)


def mean_section(gear: BevelGear) -> MeanSection:
    """All but the tips taper to the apex. The cutter's corner stays within the clearance, as in `Gap`."""
    diameter = 2 * mean_radius(gear)
    scale, corner = diameter / gear.pitch_diameter, gear.clearance / (1 - math.sin(math.radians(gear.pressure_angle)))
    addendum = (gear.addendum + gear.toe_addendum) / 2
    return MeanSection(
        gear.teeth, diameter, gear.pitch_cone, addendum, scale * gear.dedendum, scale * gear.thickness, scale * corner
    )


@lru_cache(maxsize=256)
def virtual_pair(pair: BevelPair) -> VirtualPair:
    """For a pair whose first gear is the pinion."""
    pinion, wheel = pair.gears
    sections = mean_section(pinion), mean_section(wheel)
    return VirtualPair.of(sections, min(pinion.width, wheel.width), pinion.pressure_angle)
