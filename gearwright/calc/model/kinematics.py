"""Speeds and torques of a train in one state, without losses.

Each mesh and each closed coupling is one row of A ω = 0. By virtual work the torques that they put on the
members are Aᵀ λ, so one matrix gives both.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...design.errors import refusal
from .train import HOUSING, Member, Mesh, State, Station, StationKind, Train

Teeth = Mapping[str, tuple[float, float]]


@dataclass(frozen=True)
class OperatingPoint:
    """The speeds and torques of every member, with the train running in one state.

    Speeds are in rpm and torques in N m. Anticlockwise about a member's axis is positive.
    A mesh's or coupling's two torques are those that it puts on its two members. `external` holds the
    torques that the motor and the loads put on the input and the outputs.
    """

    state: State
    torque: float
    ratio: float
    speeds: dict[str, float]
    mesh_torques: dict[str, tuple[float, float]]
    coupling_torques: dict[str, tuple[float, float]]
    external: dict[str, float]

    def scaled(self, torque: float, speed: float) -> "OperatingPoint":
        """The point at these shares of its torques and speeds. With both negative it drives the other way round."""

        def both(torques: dict[str, tuple[float, float]]) -> dict[str, tuple[float, float]]:
            return {name: (torque * first, torque * second) for name, (first, second) in torques.items()}

        speeds = {name: speed * value for name, value in self.speeds.items()}
        external = {name: torque * value for name, value in self.external.items()}
        meshes, couplings = both(self.mesh_torques), both(self.coupling_torques)
        return OperatingPoint(self.state, torque * self.torque, self.ratio, speeds, meshes, couplings, external)

    def torque_into(self, train: Train, shaft: Member, station: Station) -> float:
        """The torque on a shaft at an end, pulley or synchroniser: from its couplings, or else from outside."""
        if station.power is not None:
            return station.power * self.torque * self.speeds[train.input] / self.speeds[shaft.name]
        if station.kind is StationKind.HUB:
            # It balances whatever else enters the shaft.
            coupled = sum(self.torque_into(train, shaft, other) for other in shaft.stations if other.couplings)
            return -coupled - self.external.get(shaft.name, 0.0)
        if not station.couplings:
            return self.external.get(shaft.name, 0.0)
        closed = (name for name in station.couplings if name in self.coupling_torques)
        return sum(self.coupling_torques[name][train.coupling(name).members.index(shaft.name)] for name in closed)


def run(train: Train, teeth: Teeth, state: State, speed: float, torque: float) -> OperatingPoint:
    """Solve a state. Members that nothing drives stand still, and parallel paths share the load equally."""
    names = [member.name for member in train.members]
    closed = [coupling for coupling in train.couplings if coupling.name in state.closed]
    rows = [_mesh_row(train, mesh, teeth[mesh.name]) for mesh in train.meshes]
    rows += [{coupling.members[0]: 1.0, coupling.members[1]: -1.0} for coupling in closed]

    speeds = dict(zip(names, speed * _unit_speeds(train, state, rows, names), strict=True))
    unknowns = _matrix(rows + [{output: 1.0} for output in train.outputs], names).T
    applied = {member.name: member.power * speed / speeds[member.name] for member in train.members if member.power}
    solved = _solve(unknowns, -_matrix([{train.input: 1.0, **applied}], names)[0])
    output_speed = float(np.mean([speeds[output] for output in train.outputs]))
    if solved is None or not output_speed:
        raise refusal("state", state.name, "no torque reaches the output", "Close another coupling")
    # The unknowns are in the order of the rows: the meshes, the closed couplings, and then the outputs.
    forces, meshes = (torque * solved).tolist(), len(train.meshes)
    in_meshes, in_couplings, at_outputs = forces[:meshes], forces[meshes : len(rows)], forces[len(rows) :]

    mesh_torques = {}
    for mesh, row, force in zip(train.meshes, rows[:meshes], in_meshes, strict=True):
        mesh_torques[mesh.name] = (force * row[mesh.members[0]], force * row[mesh.members[1]])
    coupling_torques = {c.name: (force, -force) for c, force in zip(closed, in_couplings, strict=True)}
    external = {train.input: torque, **dict(zip(train.outputs, at_outputs, strict=True))}
    speeds = {name: float(value) for name, value in speeds.items()}
    return OperatingPoint(state, torque, speed / output_speed, speeds, mesh_torques, coupling_torques, external)


def top_speed(train: Train, points: Sequence[OperatingPoint], member: str, relative_to: str = "") -> float:
    """A member's highest speed in any state, in rpm, on its own or relative to another member."""
    # An automatic box shifts up at a given speed, which the input reaches while it is still in the first state.
    input_at_shift = max(point.state.least_speed for point in points) * abs(points[0].ratio)
    others = [point.speeds.get(relative_to, 0.0) for point in points]
    speeds = []
    for point, other in zip(points, others, strict=True):
        # Where nothing drives the other member, drag keeps it turning. It is taken at its own highest speed.
        relative = abs(point.speeds[member] - (other or max(others, key=abs)))
        speeds.append(relative * max(input_at_shift / abs(point.speeds[train.input]), 1))
    return max(speeds)


def _mesh_row(train: Train, mesh: Mesh, teeth: tuple[float, float]) -> dict[str, float]:
    members = [train.member(name) for name in mesh.members]
    carrier = train.carrier_of(mesh)
    weights = (teeth[0] / max(teeth), mesh.kind.sense * teeth[1] / max(teeth))
    row = dict(zip(mesh.members, weights, strict=True))
    if carrier:
        row[carrier] = -sum(row[member.name] for member in members if member.carrier != carrier)
    return row


def _unit_speeds(train: Train, state: State, rows: list[dict[str, float]], names: list[str]) -> NDArray[np.float64]:
    shares = state.output_speeds or (1.0,) * len(train.outputs)
    others = zip(train.outputs[1:], shares[1:], strict=True)
    split = [{train.outputs[0]: share, output: -shares[0]} for output, share in others]
    system = _matrix([*rows, *split, {train.input: 1.0}], names)
    speeds = _solve(system, np.eye(len(system))[-1])
    if speeds is None:
        raise refusal("state", state.name, "its closed couplings lock the train", "Open one of them")
    return speeds


def _matrix(rows: list[dict[str, float]], names: list[str]) -> NDArray[np.float64]:
    assert all(name in names or name == HOUSING for row in rows for name in row)
    return np.array([[row.get(name, 0.0) for name in names] for row in rows])


def _solve(matrix: NDArray[np.float64], target: NDArray[np.float64]) -> NDArray[np.float64] | None:
    """The smallest exact solution, with rounding noise set to zero; None when there is none."""
    solution = np.linalg.lstsq(matrix, target, rcond=None)[0]
    if np.abs(matrix @ solution - target).max() > 1e-8:
        return None
    return np.where(np.abs(solution) < 1e-11 * np.abs(solution).max(), 0.0, solution)
