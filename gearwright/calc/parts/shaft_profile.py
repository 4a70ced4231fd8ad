"""The body of a shaft, from the segments along it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from ..formulas.bevels.gear import BevelGear
from ..formulas.gears.gear import Gear
from ..formulas.splines import Spline
from ..formulas.tables.fasteners import KeySection
from ..formulas.toothform import ToothForm
from .bevel_blank import back_point, cone_corners
from .keys import shaft_keyway
from .part import edge_break
from .shapes import BevelTeeth, Corner, Turned, mirrored, outline, room, toothed


@dataclass(frozen=True)
class Keyway:
    """The keyway in a shaft: its section, and where it lies along the axis."""

    key: KeySection
    start: float
    length: float


@dataclass(frozen=True)
class Segment:
    """A length of shaft. With teeth, `diameter` is that of their roots.

    `fillet` is the radius against a higher neighbour, and `station` the seat that sets the diameter.
    """

    start: float
    end: float
    diameter: float
    station: str = ""
    purpose: str = "seat"
    fillet: float = 0.0
    teeth: Gear | Spline | None = None
    keyway: Keyway | None = None
    # A pinion that is the shaft's rear end; `diameter` is that of its back face.
    bevel: BevelGear | None = None

    @property
    def form(self) -> ToothForm | None:
        return self.teeth.shaft_form if isinstance(self.teeth, Spline) else self.teeth

    @property
    def outside(self) -> float:
        return 2 * self.form.outer_radius if self.form else self.diameter

    def moved(self, offset: float, direction: int = 1) -> "Segment":
        """The segment with each z replaced by offset + direction × z."""
        start, end = sorted((offset + direction * self.start, offset + direction * self.end))
        keyway = self.keyway
        if keyway:
            ends = (offset + direction * keyway.start, offset + direction * (keyway.start + keyway.length))
            keyway = replace(keyway, start=min(ends))
        return replace(self, start=start, end=end, keyway=keyway)


def relief_width(spline: Spline) -> float:
    """The width of the groove that a spline's cutter runs out into."""
    return max(2.0, 1.5 * spline.module)


def relief(spline: Spline, start: float, end: float, station: str = "") -> Segment:
    """The groove that a spline's cutter runs out into, half a module under its roots.

    Its fillets stay below the tips of the hub's teeth, which may bear on the shoulder beside it.
    """
    diameter = math.floor(10 * (spline.shaft_root_diameter - spline.module) + 1e-6) / 10
    return Segment(start, end, diameter, station, "relief", fillet=0.55 * spline.module)


def hob_run_out(gear: Gear, obstacle_diameter: float) -> float:
    """The free length that a hob needs between a gear's face and a wider part of its shaft.

    The hob is taken as 40 mm + 10 modules in diameter, swivelled by the helix angle.
    """
    hob = 40 + 10 * gear.module
    height = min((obstacle_diameter - gear.root_diameter) / 2, hob / 2)
    if height <= 0:
        return 0.0
    overrun = gear.module * (0.5 + 3 * math.sin(gear.beta))
    return math.ceil(math.sqrt(height * (hob - height)) / math.cos(gear.beta) + overrun)


def neck_diameter(gear: Gear) -> float:
    """The thickest shaft beside a gear's teeth that the hob clears, with room for a fillet under the roots."""
    for_hob, for_fillet = 0.1 * gear.module + 0.2, 0.035 * gear.root_diameter
    return math.floor(2 * (gear.root_diameter - max(for_hob, for_fillet))) / 2


def shaft_body(segments: Sequence[Segment], bores: Sequence[Segment] = ()) -> Turned:
    """Segments run from z = 0 without gaps; so do the bores of a hollow shaft."""
    corners: list[Corner] = []
    bevel = None
    for before, segment, after in zip([None, *segments], segments, [*segments[1:], None], strict=False):
        if segment.form:
            corners += toothed(segment.form, segment.start, segment.end)
        elif gear := segment.bevel:
            bevel = BevelTeeth(gear, segment.start + back_point(gear).imag, -1)
            corners += mirrored(cone_corners(gear, back_point(gear)), bevel.apex)
        else:
            corners += [_corner(segment, segment.start, before), _corner(segment, segment.end, after)]
    # A bevel pinion's tips stand out beyond its end face.
    length = corners[-1].z
    inside = [Corner(bores[0].diameter / 2, 0, chamfer=0.5)] if bores else [Corner(0, 0)]
    for first, second in pairwise(bores):
        inside += [Corner(first.diameter / 2, first.end), Corner(second.diameter / 2, first.end)]
    inside.append(Corner(bores[-1].diameter / 2, length, chamfer=0.5) if bores else Corner(0, length))
    pockets = tuple(
        shaft_keyway(s.keyway.key, s.diameter, s.keyway.start, s.keyway.length) for s in segments if s.keyway
    )
    return Turned(outline([*corners, *reversed(inside)]), pockets, bevel=bevel)


def fillet_between(segment: Segment, higher: Segment) -> float:
    """The radius that the solid really has where a segment meets a higher one."""
    foot = _corner(segment, 0, higher)
    top = Corner(higher.diameter / 2, 0, teeth=higher.form) if higher.form else _corner(higher, 0, segment)
    other_end = Corner(foot.r, segment.end - segment.start, fillet=segment.fillet)
    return min(segment.fillet, room(foot, top), room(foot, other_end))


def _corner(segment: Segment, z: float, neighbour: Segment | None) -> Corner:
    radius = segment.diameter / 2
    if neighbour is None:
        return Corner(radius, z, chamfer=edge_break(segment.diameter))
    if neighbour.teeth or neighbour.diameter > segment.diameter:
        return Corner(radius, z, fillet=segment.fillet)
    # A circlip needs its groove's full, square wall.
    return Corner(radius, z, chamfer=0 if neighbour.purpose == "groove" else 0.3)
