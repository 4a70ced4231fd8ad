"""Every pair of a train, and where its axes lie."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..formulas.bevels.pair import BevelPair
from ..formulas.gears.internal_pair import InternalPair
from ..formulas.gears.pair import GearPair
from ..formulas.shafts.beam import Load
from ..formulas.shafts.loads import bevel_load, mesh_load
from ..formulas.tables.materials import Material
from ..stages.axle.gears import DifferentialGears
from ..stages.planetary.gear_set import GearSet
from .kinematics import OperatingPoint, top_speed
from .mesh_duty import AnyPair, MeshDuty
from .train import MeshKind, Train

Axes = tuple[str, str]


@dataclass(frozen=True)
class Gearing:
    """Cylindrical `pairs` and `bevels` by mesh name, and the train running in every state.

    `axes` holds the place x + iy of each axis that is parallel to Z. `growable` holds the sizes that the design leaves
    open: the centre distance of two axes, or a bevel pair's cone distance. `least` is what those were held to.
    """

    train: Train
    duties: dict[str, MeshDuty]
    pairs: dict[str, GearPair]
    bevels: dict[str, BevelPair]
    gears: DifferentialGears | None
    axes: dict[str, complex]
    operating_points: tuple[OperatingPoint, ...]
    growable: dict[Axes, float]
    least: Mapping[Axes, float]
    planetary: GearSet | None = None

    @property
    def rated(self) -> dict[str, AnyPair]:
        """Of the like meshes round a carrier, only the first."""
        return {mesh.name: self.pair(mesh.name) for mesh in self.train.meshes if self.train.alike(mesh)[0] is mesh}

    @property
    def cylindrical(self) -> dict[str, GearPair | InternalPair]:
        """Every mesh on parallel axes, with those of a planetary set."""
        if self.planetary is None:
            return dict(self.pairs)
        pairs = self.planetary.sun_pair, self.planetary.ring_pair
        return {mesh.name: pairs[mesh.kind is MeshKind.INTERNAL] for mesh in self.train.meshes}

    def title(self, mesh: str) -> str:
        """What the results call it."""
        found = self.train.mesh(mesh)
        return found.label if self.train.carrier_of(found) else mesh

    def pair(self, mesh: str) -> AnyPair:
        return self.pairs.get(mesh) or self.bevels.get(mesh) or self.cylindrical[mesh]

    @property
    def teeth(self) -> dict[str, tuple[int, int]]:
        pairs = ((mesh.name, self.pair(mesh.name)) for mesh in self.train.meshes)
        return {name: (pair.gears[0].teeth, pair.gears[1].teeth) for name, pair in pairs}

    @property
    def final_ratio(self) -> float | None:
        return self.pair(self.train.final_drive[0]).ratio if self.train.final_drive else None

    def box_ratio(self, point: OperatingPoint) -> float:
        """Without the final drive."""
        return abs(point.ratio) / (self.final_ratio or 1)

    def peak_torque(self, mesh: str, side: int) -> float:
        """On a sun, from all its planets."""
        paths = len(self.train.alike(self.train.mesh(mesh)))
        return paths * max(abs(point.mesh_torques[mesh][side]) for point in self.operating_points)

    def top_speed(self, member: str, relative_to: str = "") -> float:
        return top_speed(self.train, self.operating_points, member, relative_to)

    def material(self, mesh: str) -> Material:
        return self.duties[mesh].material

    def distance(self, axes: Axes) -> float:
        return abs(self.axes[axes[1]] - self.axes[axes[0]])

    def load(self, point: OperatingPoint, mesh: str, side: int, z: float = 0.0) -> Load:
        """On one gear's axis, in that axis's own frame.

        An axle at right angles lies along Y with its wheel towards −Y, and sees the pinion along its own +Y.
        """
        torque = point.mesh_torques[mesh][side]
        if self.planetary:
            return self.planetary.central_load(point, mesh, z)
        if mesh in self.bevels:
            return bevel_load(self.bevels[mesh].gears[side], torque, 1j if side else -1j, z)
        own, mate = (self.axes[axis] for axis in self.train.axes_of(self.train.mesh(mesh))[:: 1 - 2 * side])
        return mesh_load(self.pairs[mesh], side, torque, mate - own, z)

    def size_of(self, mesh: str) -> Axes:
        """The key in `growable` that makes a mesh's gears larger. Reverse's follow the forward gears' distance."""
        train = self.train
        ends = (
            train.reverse if mesh in train.reverse else train.final_drive[:1] * 2 if mesh in train.final_drive else ()
        )
        first, last = ends or (mesh, mesh)
        return axes_key(train.axes_of(train.mesh(first))[0], train.axes_of(train.mesh(last))[1])

    @property
    def open_distances(self) -> set[Axes]:
        """The growable centre distances between the shafts of cylindrical pairs."""
        return {self.size_of(mesh) for mesh in self.pairs} & self.growable.keys()


def axes_key(first: str, second: str) -> Axes:
    return min(first, second), max(first, second)
