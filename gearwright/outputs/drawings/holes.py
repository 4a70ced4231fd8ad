"""The machined holes of a casting. Each one's size is its tool's, and its ends are where its wall meets the air."""

from collections import Counter
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import trimesh

from ...calc.parts.part import Part
from ...calc.parts.shapes import Cast, HoleUse, Prism, Purpose
from ...geometry.meshes import bodies_mesh
from ..raster import Floats
from .figure import number
from .projection import VIEW_TOLERANCE

_LETTERS = {
    HoleUse.BEARING: "B",
    HoleUse.SHOULDER: "S",
    HoleUse.JOINT_BOLT: "J",
    HoleUse.DOWEL: "D",
    HoleUse.COVER_SCREW: "C",
    HoleUse.FOOT_BOLT: "F",
    HoleUse.PLUG: "P",
}
_FITS = {HoleUse.BEARING: "H7", HoleUse.DOWEL: "H7"}
_SAME = 1e-6
# In mm: how far a mesh's vertex may lie from the round wall that it stands for.
_ON_WALL = 1.5 * VIEW_TOLERANCE
# In mm²: a smaller floor is a sliver of the mesh.
_LEAST_FLOOR = 0.01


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
    def fit(self) -> str:
        return _FITS.get(self.use, "")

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
    holes = [_measured(mesh, tool, purpose) for tool, purpose in cuts if purpose]
    counts, tagged = Counter[HoleUse](), []
    for hole in sorted(holes, key=lambda hole: list(HoleUse).index(hole.use)):
        counts[hole.use] += 1
        tagged.append(replace(hole, tag=f"{_LETTERS[hole.use]}{counts[hole.use]}"))
    return tuple(tagged)


def _axis(tool: Prism) -> tuple[Floats, Floats]:
    """The point of a round tool's axis from which its start and end are counted, and that axis's direction."""
    centre = sum(vertex.point for vertex in tool.loops[0]) / 2
    if not tool.radial:
        return np.array([centre.real, centre.imag, 0.0]), np.array([0, 0, 1.0])
    beside = 1j * centre.real * tool.outwards
    return np.array([beside.real, beside.imag, centre.imag]), np.array([tool.outwards.real, tool.outwards.imag, 0.0])


def _measured(mesh: trimesh.Trimesh, tool: Prism, purpose: Purpose) -> Hole:
    """A tool may start and end in the air. The flat faces of the mesh, which end the hole, are exact."""
    first, second = (vertex.point for vertex in tool.loops[0])
    radius, (origin, direction) = abs(first - second) / 2, _axis(tool)
    offsets = np.asarray(mesh.vertices) - origin
    along = offsets @ direction
    across = np.linalg.norm(offsets - np.outer(along, direction), axis=1)
    on_wall = (np.abs(across - radius) < _ON_WALL) & (tool.start - _SAME < along) & (along < tool.end + _SAME)
    low, high = float(along[on_wall].min()), float(along[on_wall].max())

    def floor_area(level: float) -> float:
        inside = (np.abs(along - level) < _SAME) & (across < radius + _ON_WALL)
        return float(mesh.area_faces[inside[mesh.faces].all(axis=1)].sum())

    through = max(floor_area(low), floor_area(high)) < _LEAST_FLOOR
    # A through hole is entered from the end that is further out.
    middle = (along.min() + along.max()) / 2
    from_high = high - middle > middle - low if through else floor_area(low) > floor_area(high)
    mouth, inwards = (origin + high * direction, -direction) if from_high else (origin + low * direction, direction)
    return Hole(purpose.use, purpose.thread, 2 * radius, mouth, inwards, high - low, through)
