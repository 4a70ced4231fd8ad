"""The placed model: every part's mesh where it stands."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import manifold3d
import numpy as np
import shapely
import trimesh
from numpy.typing import NDArray

from ..calc.model.frames import MAIN, Frame, Matrix, about_z
from ..calc.model.kinematics import run
from ..calc.model.train import CORNERING_SPEEDS, DRIVEN, DRIVER, HOUSING
from ..calc.parts.part import Instance, Part, PartKind
from ..calc.parts.shapes import Body, Turned
from ..calc.sizing.solved import Solved
from ..geometry.envelope import Envelope, envelope
from ..geometry.meshes import MESH_TOLERANCE, as_manifold, bodies_mesh, shape_of
from .motion import Pose, pose_in


@dataclass(frozen=True)
class Placed:
    """An instance on the axis through x + iy of its `frame`. It `spins` unless its member turns about another axis."""

    instance: Instance
    frame: Frame
    axis: complex
    spins: bool
    tolerance: float

    @property
    def name(self) -> str:
        return self.instance.name

    @property
    def part(self) -> Part:
        return self.instance.part

    def z(self, pose: Pose) -> float:
        return self.instance.z + sum(slide for name, slide in self.instance.slides.items() if name in pose.closed)

    def angle(self, pose: Pose) -> float:
        return self.instance.turn + (pose.angles[self.instance.member] if self.spins else 0.0)

    def in_frame(self, pose: Pose) -> Matrix:
        """From the part's own coordinates to its frame's. A flipped part is turned over about its X axis."""
        flip = -1 if self.instance.flipped else 1
        own = about_z(0, self.instance.offset) @ np.diag([1, flip, flip, 1])
        return about_z(self.angle(pose), self.axis, self.z(pose)) @ own

    def matrix(self, pose: Pose) -> Matrix:
        """From the part's own coordinates to the assembly's."""
        return self.frame.matrix(pose.angles) @ self.in_frame(pose)

    def moved(self, across: complex = 0, along: float = 0) -> "Placed":
        return replace(self, axis=self.axis + across, instance=replace(self.instance, z=self.instance.z + along))

    def mesh(self, pose: Pose, tolerance: float | None = None) -> trimesh.Trimesh:
        own, matrix = bodies_mesh(self.part.bodies, tolerance or self.tolerance), self.matrix(pose)
        return trimesh.Trimesh(own.vertices @ matrix[:3, :3].T + matrix[:3, 3], own.faces, process=False)

    @property
    def own_solid(self) -> manifold3d.Manifold:
        """In the part's own coordinates."""
        return _manifold(self.part.bodies, self.tolerance)

    def solid(self, pose: Pose, tolerance: float | None = None) -> manifold3d.Manifold:
        return _manifold(self.part.bodies, tolerance or self.tolerance).transform(self.matrix(pose)[:3])

    def box(self, pose: Pose) -> NDArray[np.float64]:
        """The least and greatest x, y and z, in the assembly, of the cylinder that it sweeps; or of a casting."""
        if self.part.is_cast:
            return np.reshape(self.solid(pose).bounding_box(), (2, 3))
        _, low, radius, high = self.envelope(pose).shape.bounds
        matrix = self.frame.matrix(pose.angles) @ about_z(0, self.axis)
        ends = matrix[:3, 3] + np.outer([low, high], matrix[:3, 2])
        reach = radius * np.sqrt(np.maximum(1 - matrix[:3, 2] ** 2, 0))
        return np.array([ends.min(axis=0) - reach, ends.max(axis=0) + reach])

    def is_near(self, other: "Placed", pose: Pose, margin: float = 0.0) -> bool:
        own, theirs = self.box(pose), other.box(pose)
        return bool((np.maximum(own[0], theirs[0]) < np.minimum(own[1], theirs[1]) + margin).all())

    def envelope(self, pose: Pose) -> Envelope:
        """The half-section that the part sweeps in a full turn."""
        own = _envelope(self.part.bodies, self.tolerance, self.instance.offset)
        return own.placed(self.z(pose), self.instance.flipped)

    def section(self, pose: Pose, z: float) -> shapely.Geometry:
        """The part's cross-section in the assembly's x and y; or in its frame's, if that lies across Z."""
        matrix = self.matrix(pose) if self.frame.is_parallel(MAIN, pose.angles) else self.in_frame(pose)
        own = _section(self.part.bodies, self.tolerance, round((z - matrix[2, 3]) * matrix[2, 2], 7))
        return shapely.transform(own, lambda points: points @ matrix[:2, :2].T + matrix[:2, 3])


@dataclass(frozen=True, eq=False)
class Model:
    solution: Solved
    placed: tuple[Placed, ...]

    @cached_property
    def neutral(self) -> Pose:
        return pose_in(self.solution, None)

    @cached_property
    def poses(self) -> list[Pose]:
        """One for each state; and cornering in first gear, where no state turns a differential's gears."""
        gearing, points = self.solution.gearing, list(self.solution.gearing.operating_points)
        needs_cornering = any(mesh.rolls_only_in_corners for mesh in gearing.train.meshes)
        if needs_cornering and not any(state.output_speeds for state in gearing.train.states):
            first = points[0]
            cornering = replace(first.state, name=f"{first.state.name}, cornering", output_speeds=CORNERING_SPEEDS)
            points.append(run(gearing.train, gearing.teeth, cornering, first.speeds[gearing.train.input], first.torque))
        return [pose_in(self.solution, point) for point in points]

    @property
    def groups(self) -> list[str]:
        return list(dict.fromkeys(placed.instance.group for placed in self.placed))

    @cached_property
    def inside(self) -> "Model":
        """Without the housing that is built round it, whose parts have checks of their own.

        A round housing seats the gears themselves, so there only its plugs and seals are left out.
        """
        kinds = (PartKind.PLUG, PartKind.COVER, PartKind.SEAL) if self.solution.train.housed else tuple(PartKind)
        outside = {placed.name for placed in self.housing if placed.part.kind in kinds}
        return Model(self.solution, tuple(p for p in self.placed if p.name not in outside)) if outside else self

    @cached_property
    def housing(self) -> list[Placed]:
        """The parts of the housing that is built last, if there is one."""
        inner = {instance.name for instance in self.solution.box.inner_instances}
        return [placed for placed in self.placed if placed.instance.group == HOUSING and placed.name not in inner]

    def gears(self, mesh: str) -> tuple[Placed, Placed] | None:
        """The two parts of a mesh, driver first; None when one could not be made."""
        found = {p.instance.meshes[mesh]: p for p in self.placed if mesh in p.instance.meshes}
        return (found[0], found[1]) if len(found) == 2 else None

    def loaded_pose(self, mesh: str) -> Pose:
        """Of those in which the mesh rolls."""
        rolling = (pose for pose in self.poses if pose.speed(self._rolling(mesh)[0]))
        return max(rolling, key=lambda pose: abs(pose.point.mesh_torques[mesh][0]) if pose.point else 0)

    def rolled(self, mesh: str, pitches: float) -> Pose:
        """The loaded pose, after the mesh has rolled by this much of a tooth."""
        member, teeth = self._rolling(mesh)
        return self.loaded_pose(mesh).turned(member, pitches * math.tau / teeth)

    def _rolling(self, mesh: str) -> tuple[str, int]:
        """A member whose speed is that of the mesh, and its teeth: the driver, or else the one on a carrier."""
        train = self.solution.train
        members = train.mesh(mesh).members
        side = DRIVEN if train.member(members[DRIVEN]).carrier else DRIVER
        return members[side], self.solution.gearing.teeth[mesh][side]

    def changed(
        self, names: Iterable[str], across: complex = 0, along: float = 0, turn: float = 0, part: Part | None = None
    ) -> "Model":
        """With some parts moved, turned or exchanged: for seeing what the checks make of a fault."""
        chosen = set(names)
        assert chosen <= {placed.name for placed in self.placed}

        def change(placed: Placed) -> Placed:
            instance = replace(placed.instance, turn=placed.instance.turn + turn, part=part or placed.part)
            return replace(placed, instance=instance).moved(across, along)

        return Model(self.solution, tuple(change(p) if p.name in chosen else p for p in self.placed))


def place(solution: Solved) -> Model:
    """Fine teeth get finer meshes, so that a mesh's error is always small beside the backlash."""
    gearing, axes = solution.gearing, solution.box.frames
    own_axes = {member.name: member.axis for member in solution.train.members}

    def placed(instance: Instance) -> Placed:
        tolerance = min([MESH_TOLERANCE, *(gearing.pairs[mesh].gears[0].module / 150 for mesh in instance.meshes)])
        return Placed(instance, *axes[instance.axis], own_axes.get(instance.member) == instance.axis, tolerance)

    return Model(solution, tuple(map(placed, solution.instances)))


@lru_cache(maxsize=256)
def _manifold(bodies: tuple[Body, ...], tolerance: float) -> manifold3d.Manifold:
    return as_manifold(bodies_mesh(bodies, tolerance))


@lru_cache(maxsize=256)
def _envelope(bodies: tuple[Body, ...], tolerance: float, offset: float) -> Envelope:
    """Pockets and bevel gaps leave the swept shape as it is, and would only add edges to sort through."""
    uncut = tuple(replace(body, pockets=(), bevel=None) if isinstance(body, Turned) else body for body in bodies)
    return envelope(bodies_mesh(uncut, tolerance), offset)


@lru_cache(maxsize=512)
def _section(bodies: tuple[Body, ...], tolerance: float, z: float) -> shapely.Geometry:
    return shape_of(_manifold(bodies, tolerance).slice(z))
