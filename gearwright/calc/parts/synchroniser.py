"""A single-cone synchroniser: hub, sleeve, rings, and the cone and dog teeth that go on each gear.

Struts, springs and the roof chamfers on the teeth are not modelled.
"""

import math
from dataclasses import dataclass
from functools import cached_property

from ..formulas.joints import spline_bearing_length
from ..formulas.splines import MODULES, Spline
from ..formulas.tables.materials import RACEWAY_STEEL
from .part import Part, PartKind, size_text
from .shapes import Corner, Turned, mirrored, outline, toothed

CONE_ANGLE = 6.5  # degrees, to the axis
# A loose gear's clearance to each of its thrust faces.
END_FLOAT = 0.1
# Along the axis, between a ring at rest and its cone.
RING_LIFT = 0.4
_BRASS_DENSITY = 8.3e-6
_TAPER = math.tan(math.radians(CONE_ANGLE))
# The sizes in mm below are those for a gear of this bore. They grow and shrink with the bore, within these limits.
_REFERENCE_BORE = 65
_LEAST_SCALE, _GREATEST_SCALE = 0.6, 2
_USUAL_DOGS = 36
# Of the sleeve's width, on each side of the fork's groove.
_SLEEVE_LAND = 0.3


def _half_mm(length: float) -> float:
    """Rounded up to half a millimetre."""
    return math.ceil(2 * length - 1e-9) / 2


@dataclass(frozen=True)
class Synchroniser:
    """A single-cone synchroniser, proportioned from the bore of its larger gear.

    `boss` is the hub's length on the shaft. The dogs are made long enough for `dog_torque`, in N m with the safety
    factor included.
    """

    gear_bore: float
    shaft_spline: Spline
    boss: float
    dog_torque: float

    def _scaled(self, length: float) -> float:
        scale = min(max(self.gear_bore / _REFERENCE_BORE, _LEAST_SCALE), _GREATEST_SCALE)
        return _half_mm(length * scale)

    @property
    def rim_overhang(self) -> float:
        """How far the hub's rim reaches beyond its boss, over a ring."""
        return self._scaled(5)

    @property
    def cone_length(self) -> float:
        return self.rim_overhang + self._ring_teeth + 1

    @property
    def dog_width(self) -> float:
        return max(self._scaled(4.5), _half_mm(spline_bearing_length(self.dog_torque, self.dogs)))

    @property
    def nose(self) -> float:
        """The least length from a gear's teeth to the hub: a neck, the sleeve's stop, dogs and cone."""
        return 2 * self._scaled(1.5) + self.dog_width + self.cone_length

    @property
    def travel(self) -> float:
        """How far the sleeve slides from neutral until it meets the stop behind the dogs."""
        return END_FLOAT + self.cone_length + self.dog_width - self.rim_overhang

    @property
    def cone_radius(self) -> float:
        """The radius at the cone's small end, which is also the gear's thrust face."""
        return self.gear_bore / 2 + self._scaled(3.5)

    @property
    def mean_cone_radius(self) -> float:
        """The cone's radius in the middle of the ring."""
        return self.cone_radius + (self.rim_overhang + self._ring_teeth) / 2 * _TAPER

    @cached_property
    def dogs(self) -> Spline:
        """The one tooth form of the hub's rim, the sleeve, the rings and the dogs."""
        root = 2 * (self._ring_radius + self._scaled(3))
        module = min(MODULES, key=lambda m: abs(m - root / _USUAL_DOGS))
        return Spline.of(math.ceil(root + 2.2 * module), module)

    @property
    def stop_radius(self) -> float:
        """The radius of the flange that ends the sleeve's travel."""
        return self.dogs.diameter / 2 + self._scaled(1.5)

    @property
    def _ring_teeth(self) -> float:
        """The width of a ring's teeth."""
        return self._scaled(3)

    @property
    def _ring_radius(self) -> float:
        """The outside of a ring's body, under its teeth."""
        return _half_mm(self.cone_radius + self.cone_length * _TAPER) + self._scaled(2.5)

    def nose_corners(self, neck_radius: float, end: float) -> list[Corner]:
        """The outside of a gear from its neck up to its end face at z = `end`."""
        dogs_end = end - self.cone_length
        dogs_start = dogs_end - self.dog_width
        stop_start = dogs_start - self._scaled(1.5)
        return [
            Corner(neck_radius, stop_start, fillet=0.5),
            Corner(self.stop_radius, stop_start),
            Corner(self.stop_radius, dogs_start),
            *toothed(self.dogs.shaft_form, dogs_start, dogs_end),
            Corner(self.cone_radius + self.cone_length * _TAPER, dogs_end),
            Corner(self.cone_radius, end, chamfer=0.3),
        ]

    def hub_part(self, name: str, gear_before: bool, gear_after: bool) -> Part:
        """Its boss starts at z = `rim_overhang` when there is a gear before it, else at z = `stop`."""
        assert gear_before or gear_after
        recess, overhang = self._ring_radius + 0.1, self.rim_overhang
        boss_end = overhang + self.boss
        near = [Corner(recess, overhang, fillet=0.2), Corner(recess, 0)]
        gears = 2 if gear_before and gear_after else 1
        rim_end = self.sleeve_width(gears)
        if gears == 2:
            far = mirrored(near, rim_end)
        else:
            # With no gear to stop the sleeve on this side, a flange does.
            far = [
                Corner(self.stop_radius, rim_end),
                Corner(self.stop_radius, rim_end + self.stop),
                Corner(recess, rim_end + self.stop),
                Corner(recess, boss_end, fillet=0.2),
            ]
        rim = toothed(self.dogs.shaft_form, 0, rim_end)
        corners = [*near, *rim, *far, *toothed(self.shaft_spline.hub_form, boss_end, overhang)]
        if not gear_before:
            corners = mirrored(corners, rim_end + self.stop)
        designation = f"bore {self.shaft_spline.designation}, rim {self.dogs.designation}"
        return Part(name, PartKind.HUB, (Turned(outline(corners)),), RACEWAY_STEEL.name, designation)

    @property
    def stop(self) -> float:
        """The thickness of the hub's flange, on a side that has no gear."""
        return self._scaled(2)

    def sleeve_width(self, gears: int) -> float:
        return self.boss + gears * self.rim_overhang

    def sleeve_part(self, gears: int) -> Part:
        width, groove = self.sleeve_width(gears), self.dogs.diameter / 2 + self._scaled(3.5)
        outside, land = groove + self._scaled(3.5), _half_mm(_SLEEVE_LAND * width)
        near = [Corner(outside, 0, chamfer=0.5), Corner(outside, land, chamfer=0.3), Corner(groove, land, fillet=0.3)]
        corners = [*near, *mirrored(near, width), *toothed(self.dogs.hub_form, width, 0)]
        name = f"sleeve-{size_text(self.dogs.diameter, width)}"
        return Part(name, PartKind.SLEEVE, (Turned(outline(corners)),), RACEWAY_STEEL.name, self.dogs.designation)

    def ring_part(self) -> Part:
        """Its z = 0 rests on the hub's face, and its teeth stand between the hub's rim and the dogs."""
        teeth_start, length = self.rim_overhang + 0.2, self.rim_overhang + self._ring_teeth
        bore = self.cone_radius + (RING_LIFT - END_FLOAT) * _TAPER
        corners = [
            Corner(bore, 0),
            Corner(self._ring_radius, 0, chamfer=0.4),
            Corner(self._ring_radius, teeth_start),
            *toothed(self.dogs.shaft_form, teeth_start, length),
            Corner(bore + length * _TAPER, length),
        ]
        name = f"synchro-ring-{size_text(2 * self.cone_radius)}"
        return Part(name, PartKind.BLOCKER_RING, (Turned(outline(corners)),), "brass", density=_BRASS_DENSITY)
