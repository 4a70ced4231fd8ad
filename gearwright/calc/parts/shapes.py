"""Shapes as plain numbers. Mass, the exact solid and the triangle mesh all come from these."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np

from ..formulas.bevels.gap import gap_volume
from ..formulas.bevels.gear import BevelGear
from ..formulas.tables.materials import DENSITY
from ..formulas.toothform import Points, ToothForm, enclosed_area

# In mm: points this close are one point.
_SAME = 1e-7
# The share of an edge that a fillet or chamfer may take: alone, beside another one, and up to teeth.
_ROOM_ALONE, _ROOM_SHARED, _ROOM_BY_TEETH = 0.9, 0.45, 0.85
_SAMPLES_PER_RADIAN = 400


@dataclass(frozen=True)
class Vertex:
    """A point of a closed loop and the edge that leaves it: a line, or an arc of `sweep` radians."""

    point: complex
    sweep: float = 0.0
    # The edge runs along the axis and has this contour in place of a circle.
    teeth: ToothForm | None = None


Loop = tuple[Vertex, ...]


@dataclass(frozen=True)
class Prism:
    """An extruded body: an anticlockwise loop and its clockwise holes, from `start` to `end`.

    Points are x + iy and the extrusion is along Z; or, when `radial`, y + iz and along X, which is then
    turned about Z by `turn` radians.
    """

    loops: tuple[Loop, ...]
    start: float
    end: float
    radial: bool = False
    turn: float = 0.0

    @property
    def outwards(self) -> complex:
        """The direction x + iy of a radial one. Along Y it is exact, so that faces which meet there are one plane."""
        return 1j if self.turn == math.pi / 2 else cmath.rect(1, self.turn)

    @property
    def volume(self) -> float:
        rings = (sampled(loop) for loop in self.loops)
        area = sum(np.sum((ring.conj() * np.roll(ring, -1)).imag) / 2 for ring in rings)
        return float(area * (self.end - self.start))


class HoleUse(StrEnum):
    """What a round hole is for, in the words of a drawing's hole table."""

    BEARING = "bearing"
    SHOULDER = "shoulder"
    JOINT_BOLT = "joint bolt"
    DOWEL = "dowel"
    COVER_SCREW = "cover screw"
    FOOT_BOLT = "foot bolt"
    PLUG = "plug"
    GROOVE = "circlip groove"
    SEAL = "seal"
    COVER = "pressed cover"
    RAIL = "shift rail"
    PIN = "idler pin"
    MOUNTING_BOLT = "mounting bolt"


@dataclass(frozen=True)
class Purpose:
    """What a drawing must say of a round hole, and cannot measure. A `thread` is named like M8 or G1/4."""

    use: HoleUse
    thread: str = ""


@dataclass(frozen=True)
class Pocket:
    """A prism cut away or added, and the volume that goes with it."""

    tool: Prism
    volume: float
    purpose: Purpose | None = None


@dataclass(frozen=True)
class BevelTeeth:
    """The teeth to be cut in a turned body's cones. The gear lies in `direction` from its apex at z = `apex`."""

    gear: BevelGear
    apex: float
    direction: int


@dataclass(frozen=True)
class Turned:
    """A body of revolution about Z, from its half-section: an anticlockwise loop of points r + iz.

    An edge with teeth lies at the radius of the circle that has the teeth's area, between two flat faces.
    """

    outline: Loop
    pockets: tuple[Pocket, ...] = ()
    bosses: tuple[Pocket, ...] = ()
    bevel: BevelTeeth | None = None

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        """Bodies key the caches of meshes. Numbers alone hash alike in every process."""
        return hash((tuple(vertex.point for vertex in self.outline), len(self.pockets)))

    @property
    def volume(self) -> float:
        ring = sampled(self.outline)
        r1, r2, rise = ring.real, np.roll(ring.real, -1), np.roll(ring.imag, -1) - ring.imag
        turned = math.pi / 3 * np.sum((r1 * r1 + r1 * r2 + r2 * r2) * rise)
        gaps = self.bevel.gear.teeth * gap_volume(self.bevel.gear) if self.bevel else 0.0
        return float(turned) - gaps - sum(p.volume for p in self.pockets) + sum(boss.volume for boss in self.bosses)

    @property
    def is_round(self) -> bool:
        return not (self.pockets or self.bosses or self.bevel or any(vertex.teeth for vertex in self.outline))


@dataclass(frozen=True)
class CastStep:
    """A body that is added to a casting, or cut from it. A cut with a `purpose` is a machined hole.

    A turned tool, such as a bell, lies about the Z axis. It has straight edges, and is only ever added.
    """

    tool: Prism | Turned
    adds: bool
    purpose: Purpose | None = None


@dataclass(frozen=True)
class Cast:
    """A body that is built up by its `steps` in order, and then has its `pockets` drilled. `cast_body` makes one."""

    steps: tuple[CastStep, ...]
    pockets: tuple[Pocket, ...]
    volume: float

    def __hash__(self) -> int:
        return hash((len(self.steps), self.volume))


Body = Turned | Prism | Cast


def mass_of(body: Body) -> float:
    """The mass in kg, if the body is of steel."""
    return DENSITY * body.volume


def inertia_of(body: Body) -> float:
    """∫ r² dV about Z, in mm⁵. Teeth count at their radius of equal area; keys and circlips not at all."""
    if not isinstance(body, Turned):
        return 0.0
    ring = sampled(body.outline)
    r1, r2, rise = ring.real, np.roll(ring.real, -1), np.roll(ring.imag, -1) - ring.imag
    return float(math.pi / 10 * np.sum(sum(r1**n * r2 ** (4 - n) for n in range(5)) * rise))


@dataclass(frozen=True)
class Corner:
    """A corner of a half-section. Two in a row with the same `teeth` span a toothed edge.

    With `arc_about`, the edge that leaves it is an arc about that point; neither end of that is rounded off.
    """

    r: float
    z: float
    fillet: float = 0.0
    chamfer: float = 0.0
    teeth: ToothForm | None = None
    arc_about: complex | None = None

    @property
    def point(self) -> complex:
        return complex(self.r, self.z)


def toothed(form: ToothForm, start: float, end: float) -> list[Corner]:
    """The two corners of a toothed edge from z = `start` to `end`."""
    radius = math.sqrt(enclosed_area(form) / math.pi)
    return [Corner(radius, start, teeth=form), Corner(radius, end, teeth=form)]


def mirrored(corners: Sequence[Corner], length: float) -> list[Corner]:
    """The same path end for end; teeth keep their hand."""
    centres = [None, *(corner.arc_about for corner in corners)]
    return [
        replace(corner, z=length - corner.z, arc_about=None if centre is None else centre.conjugate() + 1j * length)
        for corner, centre in reversed(list(zip(corners, centres, strict=False)))
    ]


def ring_corners(bore: float, outside: float, length: float, chamfer: float) -> list[Corner]:
    places = ((bore, 0.0), (outside, 0.0), (outside, length), (bore, length))
    return [Corner(diameter / 2, z, chamfer=chamfer) for diameter, z in places]


def outline(corners: Sequence[Corner]) -> Loop:
    """Join corners into a loop. A fillet or chamfer shrinks where an edge beside it is too short."""
    loop: list[Vertex] = []
    for before, corner, after in _with_neighbours(_real_corners(corners)):
        if corner.teeth or not (corner.fillet or corner.chamfer):
            along_axis = abs(after.z - corner.z) > _SAME
            centre = corner.arc_about
            sweep = 0.0 if centre is None else cmath.phase((after.point - centre) / (corner.point - centre))
            loop.append(Vertex(corner.point, sweep, corner.teeth if along_axis else None))
            continue
        arriving, leaving = _unit(corner.point - before.point), _unit(after.point - corner.point)
        turn = cmath.phase(leaving / arriving)
        wanted = corner.chamfer or corner.fillet * math.tan(abs(turn) / 2)
        setback = min(wanted, room(corner, before), room(corner, after))
        loop.append(Vertex(corner.point - setback * arriving, sweep=0.0 if corner.chamfer else turn))
        loop.append(Vertex(corner.point + setback * leaving))
    return tuple(loop)


def moved_along(loop: Loop, z: float) -> Loop:
    return tuple(replace(vertex, point=vertex.point + 1j * z) for vertex in loop)


def edges(loop: Loop) -> Iterator[tuple[Vertex, complex]]:
    """Each vertex with the point at which its edge ends."""
    return ((vertex, following.point) for vertex, following in pairwise((*loop, loop[0])))


def arc_centre(start: complex, end: complex, sweep: float) -> complex:
    return (start + end) / 2 + 0.5j * (end - start) / math.tan(sweep / 2)


def sweep_through(start: complex, middle: complex, end: complex) -> float:
    """The angle of the arc through three points."""
    return 2 * cmath.phase((end - middle) / (middle - start))


def circle(centre: complex, radius: float, clockwise: bool = False) -> Loop:
    sweep = -math.pi if clockwise else math.pi
    return Vertex(centre + radius, sweep), Vertex(centre - radius, sweep)


@lru_cache(maxsize=1024)
def sampled(loop: Loop, per_radian: float = _SAMPLES_PER_RADIAN) -> Points:
    """A loop as a polygon, with its arcs in short chords."""
    points: list[complex] = []
    for vertex, end in edges(loop):
        if vertex.sweep:
            centre = arc_centre(vertex.point, end, vertex.sweep)
            angles = np.linspace(0, vertex.sweep, math.ceil(abs(vertex.sweep) * per_radian), endpoint=False)
            points.extend(centre + (vertex.point - centre) * np.exp(1j * angles))
        else:
            points.append(vertex.point)
    return np.array(points)


def _unit(direction: complex) -> complex:
    return direction / abs(direction)


def room(corner: Corner, neighbour: Corner) -> float:
    """How much of the edge between two corners the first one's fillet or chamfer may take."""
    if neighbour.teeth:
        nearest = min(abs(corner.r - r) for r in (neighbour.teeth.inner_radius, neighbour.teeth.outer_radius))
        return _ROOM_BY_TEETH * nearest
    shared = neighbour.fillet or neighbour.chamfer
    return (_ROOM_SHARED if shared else _ROOM_ALONE) * abs(neighbour.point - corner.point)


def _with_neighbours(corners: Sequence[Corner]) -> Iterator[tuple[Corner, Corner, Corner]]:
    """Each corner of a closed path, between the one before it and the one after."""
    return zip([corners[-1], *corners[:-1]], corners, [*corners[1:], corners[0]], strict=True)


def _real_corners(corners: Sequence[Corner]) -> list[Corner]:
    """Without repeated points, and without those at which the path does not turn."""
    distinct = [corner for _, corner, after in _with_neighbours(corners) if abs(after.point - corner.point) > _SAME]
    return [corner for before, corner, after in _with_neighbours(distinct) if _turns_at(before, corner, after)]


def _turns_at(before: Corner, corner: Corner, after: Corner) -> bool:
    if corner.arc_about is not None or before.arc_about is not None:
        return True
    arriving, leaving = _unit(corner.point - before.point), _unit(after.point - corner.point)
    return abs((leaving / arriving).imag) > _SAME
