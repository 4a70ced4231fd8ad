"""The machined holes of a casting. Each one's size is its tool's, and its ends are where its wall meets the air."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import lru_cache

import manifold3d
import numpy as np
import shapely
import trimesh

from ...calc.parts.part import Part, PartKind
from ...calc.parts.shapes import Cast, HoleUse, Prism, Turned, circle, edges
from ...geometry.meshes import as_manifold, bodies_mesh, shape_of
from ..raster import Floats
from .features import features_of
from .figure import number
from .projection import VIEW_TOLERANCE


class OtherUse(StrEnum):
    """What a round cut is that the casting gives no purpose."""

    RECESS = "motor spigot"
    JAW = "jaw"
    OPENING = "opening"


Use = HoleUse | OtherUse


@dataclass(frozen=True)
class _Style:
    """The first letter of a hole's tag, and its ISO 286 class unless it is tapped. A bore is drawn in section."""

    letter: str
    fit: str = ""
    is_bore: bool = False


# In the order of the hole table.
_STYLES: dict[Use, _Style] = {
    HoleUse.BEARING: _Style("B", "H7", is_bore=True),
    HoleUse.SHOULDER: _Style("S", is_bore=True),
    HoleUse.GROOVE: _Style("G", "H12", is_bore=True),
    HoleUse.SEAL: _Style("L", "H8", is_bore=True),
    HoleUse.COVER: _Style("K", "H7", is_bore=True),
    OtherUse.RECESS: _Style("E", "H7", is_bore=True),
    HoleUse.PIN: _Style("N", "P7", is_bore=True),
    HoleUse.RAIL: _Style("R", "H8", is_bore=True),
    OtherUse.JAW: _Style("W", "H11", is_bore=True),
    HoleUse.DOWEL: _Style("D", "H7"),
    HoleUse.JOINT_BOLT: _Style("J"),
    HoleUse.COVER_SCREW: _Style("C"),
    HoleUse.FOOT_BOLT: _Style("F"),
    HoleUse.MOUNTING_BOLT: _Style("T"),
    HoleUse.PLUG: _Style("P"),
    OtherUse.OPENING: _Style("U"),
}
_SAME = 1e-6
# In mm: how far a mesh's vertex may lie from the round wall that it stands for.
_ON_WALL = 1.5 * VIEW_TOLERANCE
# In mm: metal is sought this far beyond a hole's end, and this far inside its wall.
_PROBE = 0.1
# The share of a hole's rim that must have a floor. A split bore has half; a drain's trough in the sump has far less.
_LEAST_FLOOR = 0.4


@dataclass(frozen=True, eq=False)
class Hole:
    """From the centre of its `mouth` along the unit vector `inwards`. It is `through` if nothing closes its far end."""

    use: Use
    thread: str
    diameter: float
    mouth: Floats
    inwards: Floats
    depth: float
    through: bool
    tag: str = ""

    @property
    def bottom(self) -> Floats:
        return self.mouth + self.depth * self.inwards

    @property
    def is_along_z(self) -> bool:
        return bool(abs(self.inwards[2]) > 1 - _SAME)

    @property
    def fit(self) -> str:
        return "" if self.thread else _STYLES[self.use].fit

    @property
    def is_bore(self) -> bool:
        return _STYLES[self.use].is_bore

    @property
    def size(self) -> str:
        """A metric thread has a class, and an internal pipe thread to ISO 228 has none."""
        if self.thread:
            return f"{self.thread}-6H" if self.thread.startswith("M") else self.thread
        return f"Ø{number(self.diameter)} {self.fit}".strip()


@lru_cache(maxsize=64)
def holes_of(part: Part) -> tuple[Hole, ...]:
    """In the order of their uses, and tagged by use."""
    (body,) = part.bodies
    assert isinstance(body, Cast)
    mesh = bodies_mesh(part.bodies, VIEW_TOLERANCE)
    solid = as_manifold(mesh)
    holes = filter(None, (_measured(mesh, solid, *cut) for cut in _round_cuts(part, body)))
    counts, tagged = Counter[Use](), []
    for hole in sorted(holes, key=lambda hole: list(_STYLES).index(hole.use)):
        counts[hole.use] += 1
        tagged.append(replace(hole, tag=f"{_STYLES[hole.use].letter}{counts[hole.use]}"))
    return tuple(tagged)


def _round_cuts(part: Part, body: Cast) -> Iterator[tuple[Prism, Use, str]]:
    """Each with its use and its thread."""
    for pocket in body.pockets:
        assert pocket.purpose, f"a hole in {part.name} would be missing from its drawing"
        yield pocket.tool, pocket.purpose.use, pocket.purpose.thread
    for step in body.steps:
        if isinstance(step.tool, Turned):
            yield from ((recess, OtherUse.RECESS, "") for recess in _recesses(step.tool))
        elif step.purpose:
            yield step.tool, step.purpose.use, step.purpose.thread
        elif not step.adds and len(step.tool.loops[0]) == 2:
            yield step.tool, OtherUse.JAW if part.kind is PartKind.FORK else OtherUse.OPENING, ""


def _recesses(bell: Turned) -> Iterator[Prism]:
    """The bore in a bell's face centres a motor if it ends at a step. Otherwise it is just the inside of the bell."""
    features = features_of(bell)
    bore = min((cylinder for cylinder in features.cylinders if not cylinder.outside), key=lambda own: own.start)
    rim = complex(bore.diameter / 2, bore.end)
    for vertex, end in edges(bell.outline):
        if abs(end - rim) < _SAME and abs(vertex.point.imag - bore.end) < _SAME:
            yield Prism((circle(0, rim.real),), bore.start, bore.end)


def _axis(tool: Prism) -> tuple[Floats, Floats]:
    """The point of a round tool's axis from which its start and end are counted, and that axis's direction."""
    centre = sum(vertex.point for vertex in tool.loops[0]) / 2
    if not tool.radial:
        return np.array([centre.real, centre.imag, 0.0]), np.array([0, 0, 1.0])
    beside = 1j * centre.real * tool.outwards
    return np.array([beside.real, beside.imag, centre.imag]), np.array([tool.outwards.real, tool.outwards.imag, 0.0])


def _measured(mesh: trimesh.Trimesh, solid: manifold3d.Manifold, tool: Prism, use: Use, thread: str) -> Hole | None:
    """A tool may start and end in the air. The flat faces of the mesh, which end the hole, are exact.

    There is no hole if the tool has left no wall; and no opening unless it goes through, with metal all round it.
    """
    first, second = (vertex.point for vertex in tool.loops[0])
    radius, (origin, direction) = abs(first - second) / 2, _axis(tool)
    offsets = np.asarray(mesh.vertices) - origin
    along = offsets @ direction
    across = np.linalg.norm(offsets - np.outer(along, direction), axis=1)
    on_wall = (np.abs(across - radius) < _ON_WALL) & (tool.start - _SAME < along) & (along < tool.end + _SAME)
    if not on_wall.any() or np.ptp(along[on_wall]) < _PROBE:
        return None
    low, high = float(along[on_wall].min()), float(along[on_wall].max())

    def metal(level: float, probed: float) -> float:
        return _metal_share(solid, origin + level * direction, direction, probed)

    closed_low, closed_high = (metal(level, radius - _PROBE) > _LEAST_FLOOR for level in (low - _PROBE, high + _PROBE))
    through = not (closed_low or closed_high)
    if use is OtherUse.OPENING and not (through and metal((low + high) / 2, radius + _PROBE) > 1 - _SAME):
        return None
    # A through hole, or a groove, is entered from the end that is further out.
    is_high_further_out = low + high > along.min() + along.max()
    from_high = is_high_further_out if closed_low == closed_high else closed_low
    mouth, inwards = (origin + high * direction, -direction) if from_high else (origin + low * direction, direction)
    return Hole(use, thread, 2 * radius, mouth, inwards, high - low, through)


def _metal_share(solid: manifold3d.Manifold, centre: Floats, direction: Floats, radius: float) -> float:
    """Of a circle about an axis."""
    to_plane = trimesh.geometry.plane_transform(centre, direction)
    rim = shapely.Point(0, 0).buffer(radius, 128).exterior
    return float(rim.intersection(shape_of(solid.transform(to_plane[:3]).slice(0))).length / rim.length)
