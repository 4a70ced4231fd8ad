"""A casting as its drawing measures it: from an origin on its own machined features."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np
import trimesh

from ...calc.parts.part import Part
from ...calc.parts.shapes import HoleUse
from ...calc.sizing.solved import Solved
from ...geometry.meshes import bodies_mesh
from ..raster import Floats
from .faces import flat_levels
from .holes import Hole, holes_of
from .projection import VIEW_TOLERANCE, View

# In mm.
SAME = 1e-4
_ACROSS_JOINTS = (HoleUse.JOINT_BOLT, HoleUse.DOWEL)


@dataclass(frozen=True, eq=False)
class Plane:
    """It lies `level` mm along its unit `normal`."""

    normal: Floats
    level: float

    def holds(self, hole: Hole) -> bool:
        """Whether the hole's axis lies in it."""
        return all(abs(end @ self.normal - self.level) < SAME for end in (hole.mouth, hole.bottom))

    @property
    def is_across_z(self) -> bool:
        return bool(abs(self.normal[2]) > 1 - SAME)


@dataclass(frozen=True, eq=False)
class Casting:
    """A cast part of a solved gearbox. All its points but the `origin` itself are counted from the origin."""

    solution: Solved
    part: Part

    @cached_property
    def datum(self) -> Hole | None:
        """The hole along Z that x and y are counted from. Bearing bores come first."""
        return next((hole for hole in holes_of(self.part) if hole.is_along_z), None)

    @cached_property
    def datum_joint(self) -> str:
        """The neighbour whose joint face z is counted from, if there is a joint across Z."""
        return next((name for name, plane in self._own_joints.items() if plane.is_across_z), "")

    @cached_property
    def origin(self) -> Floats:
        """In the part's own coordinates. Without a joint across Z, it is in the mouth of the datum hole."""
        origin = self.datum.mouth.copy() if self.datum else np.zeros(3)
        if self.datum_joint:
            plane = self._own_joints[self.datum_joint]
            origin[2] = plane.level * plane.normal[2]
        return origin

    @cached_property
    def holes(self) -> list[Hole]:
        return [replace(hole, mouth=hole.mouth - self.origin) for hole in holes_of(self.part)]

    @property
    def bores(self) -> list[Hole]:
        return [hole for hole in self.holes if hole.is_bore]

    @cached_property
    def mesh(self) -> trimesh.Trimesh:
        own = bodies_mesh(self.part.bodies, VIEW_TOLERANCE)
        return trimesh.Trimesh(own.vertices - self.origin, own.faces, process=False)

    @cached_property
    def joints(self) -> dict[str, Plane]:
        """By the casting that is bolted on there. Each normal points at that casting."""
        return {
            name: replace(plane, level=plane.level - float(self.origin @ plane.normal))
            for name, plane in self._own_joints.items()
        }

    @cached_property
    def meshing_bores(self) -> list[tuple[Hole, Hole]]:
        """A bore on each of two axes whose shafts have gears in mesh."""
        train, axes = self.solution.train, self.solution.gearing.axes
        on_axis = {
            name: bore
            for (name, place), bore in product(axes.items(), reversed(self.bores))
            if bore.is_along_z and abs(complex(*(bore.mouth + self.origin)[:2]) - place) < SAME
        }
        parallel = (mesh for mesh in train.meshes if train.has_fixed_axes(mesh) and not mesh.is_bevel)
        linked = dict.fromkeys(tuple(sorted(train.axes_of(mesh))) for mesh in parallel)
        pairs = [(on_axis[one], on_axis[other]) for one, other in linked if one in on_axis and other in on_axis]
        return sorted(pairs, key=lambda pair: pair[0].mouth[0] + pair[1].mouth[0])

    @property
    def has_level_axes(self) -> bool:
        """Whether all of those lie at one height, so that their distances can be drawn in a row."""
        return all(abs(first.mouth[1] - second.mouth[1]) < SAME for first, second in self.meshing_bores)

    def level_faces(self, view: View, side: int) -> list[complex]:
        """For each flat face that lies level on the paper and shows: its point furthest left (−1) or right (1)."""
        up, found = np.array(view.viewpoint.up), []
        for height in flat_levels(self.part, up) - self.origin @ up:
            along = view.edges[(np.abs(view.edges[..., 1] - height) < SAME).all(axis=1)]
            if len(along):
                found.append(complex(side * (side * along[..., 0]).max(), height))
        return found

    @cached_property
    def _own_joints(self) -> dict[str, Plane]:
        others = (part for part, _ in self.solution.parts if part.is_cast and part.name != self.part.name)
        return {other.name: plane for other in others for plane in _meetings(self.part, other)}


def _meetings(part: Part, other: Part) -> Iterator[Plane]:
    """Two castings meet where a bolt's or a dowel's hole in one runs on in the other."""
    own, theirs = ([hole for hole in holes_of(each) if hole.use in _ACROSS_JOINTS] for each in (part, other))
    for hole, mate in product(own, theirs):
        for end, outwards in ((hole.mouth, -hole.inwards), (hole.bottom, hole.inwards)):
            if min(np.linalg.norm(end - mate.mouth), np.linalg.norm(end - mate.bottom)) < SAME:
                yield Plane(outwards, float(end @ outwards))
