"""The machined holes of a casting. Each one's size is its tool's, and its ends are where its wall meets the air."""

from collections import Counter
from dataclasses import dataclass, replace
from functools import lru_cache

import manifold3d
import numpy as np
import shapely
import trimesh

from ...calc.parts.part import Part
from ...calc.parts.shapes import Cast, HoleUse, Prism, Purpose
from ...geometry.meshes import as_manifold, bodies_mesh, shape_of
from ..raster import Floats
from .figure import number
from .projection import VIEW_TOLERANCE


@dataclass(frozen=True)
class _Style:
    """The first letter of a hole's tag, and its ISO 286 class unless it is tapped. A bore is drawn in section."""

    letter: str
    fit: str = ""
    is_bore: bool = False


_STYLES = {
    HoleUse.BEARING: _Style("B", "H7", is_bore=True),
    HoleUse.SHOULDER: _Style("S", is_bore=True),
    HoleUse.JOINT_BOLT: _Style("J"),
    HoleUse.DOWEL: _Style("D", "H7"),
    HoleUse.COVER_SCREW: _Style("C"),
    HoleUse.FOOT_BOLT: _Style("F"),
    HoleUse.PLUG: _Style("P"),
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

    use: HoleUse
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


@lru_cache(maxsize=8)
def holes_of(part: Part) -> tuple[Hole, ...]:
    """In the order of their uses, and tagged by use."""
    (body,) = part.bodies
    assert isinstance(body, Cast)
    assert all(pocket.purpose for pocket in body.pockets), f"a hole in {part.name} would be missing from its drawing"
    mesh = bodies_mesh(part.bodies, VIEW_TOLERANCE)
    cuts = [(step.tool, step.purpose) for step in body.steps] + [(p.tool, p.purpose) for p in body.pockets]
    solid = as_manifold(mesh)
    holes = [_measured(mesh, solid, tool, purpose) for tool, purpose in cuts if purpose]
    counts, tagged = Counter[HoleUse](), []
    for hole in sorted(holes, key=lambda hole: list(HoleUse).index(hole.use)):
        counts[hole.use] += 1
        tagged.append(replace(hole, tag=f"{_STYLES[hole.use].letter}{counts[hole.use]}"))
    return tuple(tagged)


def _axis(tool: Prism) -> tuple[Floats, Floats]:
    """The point of a round tool's axis from which its start and end are counted, and that axis's direction."""
    centre = sum(vertex.point for vertex in tool.loops[0]) / 2
    if not tool.radial:
        return np.array([centre.real, centre.imag, 0.0]), np.array([0, 0, 1.0])
    beside = 1j * centre.real * tool.outwards
    return np.array([beside.real, beside.imag, centre.imag]), np.array([tool.outwards.real, tool.outwards.imag, 0.0])


def _measured(mesh: trimesh.Trimesh, solid: manifold3d.Manifold, tool: Prism, purpose: Purpose) -> Hole:
    """A tool may start and end in the air. The flat faces of the mesh, which end the hole, are exact."""
    first, second = (vertex.point for vertex in tool.loops[0])
    radius, (origin, direction) = abs(first - second) / 2, _axis(tool)
    offsets = np.asarray(mesh.vertices) - origin
    along = offsets @ direction
    across = np.linalg.norm(offsets - np.outer(along, direction), axis=1)
    on_wall = (np.abs(across - radius) < _ON_WALL) & (tool.start - _SAME < along) & (along < tool.end + _SAME)
    low, high = float(along[on_wall].min()), float(along[on_wall].max())

    closed_low, closed_high = (
        _has_floor(solid, origin + level * direction, direction, radius) for level in (low - _PROBE, high + _PROBE)
    )
    # A through hole, or a groove, is entered from the end that is further out.
    is_high_further_out = low + high > along.min() + along.max()
    from_high = is_high_further_out if closed_low == closed_high else closed_low
    mouth, inwards = (origin + high * direction, -direction) if from_high else (origin + low * direction, direction)
    return Hole(purpose.use, purpose.thread, 2 * radius, mouth, inwards, high - low, not (closed_low or closed_high))


def _has_floor(solid: manifold3d.Manifold, centre: Floats, direction: Floats, radius: float) -> bool:
    """Whether there is metal just inside a circle."""
    to_plane = trimesh.geometry.plane_transform(centre, direction)
    metal = shape_of(solid.transform(to_plane[:3]).slice(0))
    rim = shapely.Point(0, 0).buffer(radius - _PROBE, 32).exterior
    return bool(rim.intersection(metal).length > _LEAST_FLOOR * rim.length)
