"""The angle of every member, such that teeth mesh and closed dogs line up."""

import cmath
import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace

from ..calc.model.frames import about_z
from ..calc.model.kinematics import OperatingPoint
from ..calc.model.train import HOUSING, CouplingKind, Mesh, MeshKind, other_side
from ..calc.sizing.solved import Solved
from ..design.errors import choices_remedy, refusal
from ..design.spelling import known_name

NEUTRAL = "neutral"


@dataclass(frozen=True)
class Pose:
    """Angles in radians. `point` is None in neutral, where every coupling is open."""

    point: OperatingPoint | None
    angles: dict[str, float]

    @property
    def name(self) -> str:
        return self.point.state.name if self.point else NEUTRAL

    @property
    def closed(self) -> frozenset[str]:
        return self.point.state.closed if self.point else frozenset()

    def speed(self, member: str) -> float:
        return self.point.speeds.get(member, 0.0) if self.point else 0.0

    def turned(self, member: str, angle: float) -> "Pose":
        """After one member has turned by `angle`, and all the others at their solved speeds."""
        time = angle / self.speed(member)
        return replace(self, angles={name: start + time * self.speed(name) for name, start in self.angles.items()})


def state_named(typed: str, states: Collection[str], offered: Iterable[str] | None = None) -> str:
    """The one of `states` that the user means. A refusal lists those that are `offered`, which by default is all."""
    name = known_name(typed, states)
    if name not in states:
        choices = [f"'{state}'" if "," in state else state for state in offered or states]
        raise refusal("state", name, "there is no such state", choices_remedy(name, choices))
    return name


def state_pose(solution: Solved, state: str | None = None) -> Pose:
    """The pose in a named state, in neutral, or by default in the first state."""
    states = {point.state.name: point for point in solution.gearing.operating_points}
    name = next(iter(states)) if state is None else state_named(state, [*states, NEUTRAL])
    return pose_in(solution, states.get(name))


def pose_in(solution: Solved, point: OperatingPoint | None) -> Pose:
    train, closed = solution.train, point.state.closed if point else frozenset()
    locked = [c.members for c in train.couplings if c.name in closed or c.kind is CouplingKind.MUFF]
    carriers = [member.carrier for member in train.members if member.carrier]

    # What the housing can hold stands in line with it.
    held = [coupling.members[0] for coupling in train.couplings if HOUSING in coupling.members]

    angles = {HOUSING: 0.0}
    for seed in (*carriers, *held, *train.outputs, *(member.name for member in train.members)):
        pending = [] if seed in angles else [(seed, 0.0)]
        while pending:
            member, angle = pending.pop()
            if member not in angles:
                angles[member] = angle
                pending += [(other, angle) for pair in locked if member in pair for other in pair]
                meshes = (mesh for mesh in train.meshes if member in mesh.members)
                pending += [
                    (_bevel_mate if mesh.is_bevel else _mate)(solution, mesh, member, angles) for mesh in meshes
                ]
    return Pose(point, angles)


def _bevel_mate(solution: Solved, mesh: Mesh, member: str, angles: dict[str, float]) -> tuple[str, float]:
    """As `_mate`, with each gear's angle taken about the direction from the apex to the gear."""
    side, pair, placed = mesh.members.index(member), solution.gearing.bevel_pairs[mesh.name], solution.box.frames
    turns = [placed[axis][0].matrix(angles)[:3, :3] for axis in solution.train.axes_of(mesh)]
    found = {i.meshes[mesh.name]: i.bevel_direction for i in solution.instances if mesh.name in i.meshes}

    def towards_mate(index: int) -> float:
        x, y, _ = turns[index].T @ turns[other_side(index)][:, 2] * found[other_side(index)]
        return math.atan2(y, x)

    mate = other_side(side)
    own = pair.gears[side].teeth * found[side] * (angles[member] - towards_mate(side))
    angle = towards_mate(mate) + found[mate] * (math.pi - own) / pair.gears[mate].teeth
    return mesh.members[mate], math.remainder(angle, math.tau / pair.gears[mate].teeth)


def _mate(solution: Solved, mesh: Mesh, member: str, angles: dict[str, float]) -> tuple[str, float]:
    """The other member of a mesh, and its angle with the backlash shared equally between the flanks.

    Measured in teeth from the pitch point, two external gears' positions add up to half a tooth. A pinion's tooth and
    its ring's gap are at the same position.
    """
    side, placed, is_internal = mesh.members.index(member), solution.box.frames, mesh.kind is MeshKind.INTERNAL
    pair = solution.gearing.cylindrical_pairs[mesh.name]
    teeth, twists = (pair.driver.teeth, pair.driven.teeth), (pair.driver.twist, pair.driven.twist)
    matrices = [
        frame.matrix(angles) @ about_z(0, place)
        for frame, place in map(placed.__getitem__, solution.train.axes_of(mesh))
    ]
    centres = [complex(*matrix[:2, 3]) for matrix in matrices]
    origins = {i.meshes[mesh.name]: i.z for i in solution.instances if mesh.name in i.meshes}

    def lobe_zero(index: int) -> float:
        """Its angle from the pitch point, at mid-face, with the member at angle 0."""
        rise = solution.box.mesh_planes[mesh.name] - origins.get(index, 0.0)
        towards = centres[0] - centres[1] if is_internal else centres[other_side(index)] - centres[index]
        return twists[index] * rise - cmath.phase(towards / complex(*matrices[index][:2, 0]))

    mate, position = other_side(side), teeth[side] * (angles[member] + lobe_zero(side))
    mate_lobe = (position if is_internal else math.pi - position) / teeth[mate]
    return mesh.members[mate], math.remainder(mate_lobe - lobe_zero(mate), math.tau / teeth[mate])
