"""Stepped beams along Z on any number of rigid supports, in two planes, with bending and shear (Timoshenko).

A quantity with an X and a Y part is the complex number x + iy, so one real system solves both planes.
The unknowns are the reactions, and curvature is integrated exactly between stations: unlike a stiffness
matrix, this stays well conditioned with a 1 mm groove in a 700 mm shaft. Units are N and mm.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..tables.materials import YOUNGS_MODULUS, shear_modulus


@dataclass(frozen=True)
class Step:
    """A length of shaft with a uniform, solid or hollow section.

    `bending_give` and `shear_give` say how many times as flexible it is as a plain bar of that section.
    """

    start: float
    end: float
    diameter: float
    bore: float = 0.0
    bending_give: float = 1.0
    shear_give: float = 1.0

    @property
    def second_moment(self) -> float:
        return math.pi * (self.diameter**4 - self.bore**4) / 64 / self.bending_give

    @property
    def shear_area(self) -> float:
        """With Cowper's coefficient for a round tube, at ν = 0.3."""
        ratio = (self.bore / self.diameter) ** 2
        coefficient = 7.8 * (1 + ratio) ** 2 / (8.8 * (1 + ratio) ** 2 + 23.6 * ratio)
        return coefficient * math.pi * (self.diameter**2 - self.bore**2) / 4 / self.shear_give


@dataclass(frozen=True)
class Load:
    """A point load. `couple` is the jump of bending moment: thrust times its offset from the axis."""

    z: float
    force: complex = 0
    couple: complex = 0
    thrust: float = 0.0
    torque: float = 0.0


@dataclass(frozen=True)
class Support:
    """A bearing that lets the shaft tilt, in the housing or in the beam `host`. Only `locating` ones take thrust."""

    z: float
    locating: bool = False
    host: str | None = None


@dataclass(frozen=True)
class Beam:
    """A shaft as a stepped beam, with its supports and loads."""

    steps: tuple[Step, ...]
    supports: tuple[Support, ...]
    loads: tuple[Load, ...]
    youngs_modulus: float = YOUNGS_MODULUS
    # Leaves out shear, as textbook formulas do.
    slender: bool = False

    @property
    def shear_compliances(self) -> NDArray[np.float64]:
        """1 / (κ G A) of each step."""
        if self.slender:
            return np.zeros(len(self.steps))
        return 1 / (shear_modulus(self.youngs_modulus) * np.array([s.shear_area for s in self.steps]))


@dataclass(frozen=True)
class Response:
    """How a beam answers its loads: reactions, and deflections and internal loads at the stations `z`.

    Moments are given at the start and the end of each span between stations. Tension, torque and `slide`, the shear
    strain, are constant along a span. `slope` is the tilt of the section, which a gear or a bearing follows; the
    axis rises by the slope less the slide.
    """

    reactions: tuple[Load, ...]
    z: NDArray[np.float64]
    deflection: NDArray[np.complex128]
    slope: NDArray[np.complex128]
    slide: NDArray[np.complex128]
    start_moment: NDArray[np.complex128]
    end_moment: NDArray[np.complex128]
    tension: NDArray[np.float64]
    torque: NDArray[np.float64]

    def station(self, z: float) -> int:
        return int(np.abs(self.z - z).argmin())


def solve_beams(beams: Mapping[str, Beam]) -> dict[str, Response]:
    """Solve beams together, since one may be supported inside another."""
    supports = [(name, support) for name, beam in beams.items() for support in beam.supports]
    count = len(supports) + 2 * len(beams)
    # Columns: the reactions, each beam's deflection and slope at its start, and last the applied loads.
    equations = np.zeros((count, count + 1), dtype=complex)
    fields = {}
    for number, (name, beam) in enumerate(beams.items()):
        # Each support that acts on this beam: +1 for its own, and −1 for one that it hosts.
        touching = [
            (column, support.z, 1 if owner == name else -1)
            for column, (owner, support) in enumerate(supports)
            if name in (owner, support.host)
        ]
        first = len(supports) + 2 * number
        field = fields[name] = _Field(beam, touching, first, count + 1)
        # The beam is in balance, and it does not move at a support, or moves there with its host.
        equations[first], equations[first + 1] = field.net_force, field.net_moment
        for column, z, sign in touching:
            equations[column] += sign * field.deflection[field.station(z)]

    scale = np.abs(equations[:, :-1]).max(axis=1, keepdims=True)
    unknowns = np.linalg.solve(equations[:, :-1] / scale, -equations[:, -1] / scale[:, 0])
    weights = np.append(unknowns, 1)
    responses = {}
    for name, beam in beams.items():
        forces = [complex(unknowns[column]) for column, (owner, _) in enumerate(supports) if owner == name]
        reactions = tuple(
            Load(support.z, force, thrust=thrust)
            for support, force, thrust in zip(beam.supports, forces, _thrust_reactions(beam), strict=True)
        )
        responses[name] = fields[name].response(weights, reactions, beam.loads)
    return responses


class _Field:
    """One beam's moments and displacements, as a column for each unknown."""

    def __init__(self, beam: Beam, touching: Sequence[tuple[int, float, int]], first: int, columns: int) -> None:
        places = [*(z for step in beam.steps for z in (step.start, step.end)), *(z for _, z, _ in touching)]
        self.z = np.unique(np.round([*places, *(load.z for load in beam.loads)], 6)).astype(float)
        forces = np.zeros((len(self.z), columns), dtype=complex)
        couples = np.zeros_like(forces)
        for column, z, sign in touching:
            forces[self.station(z), column] += sign
        for load in beam.loads:
            forces[self.station(load.z), -1] += load.force
            couples[self.station(load.z), -1] += load.couple

        lengths = np.diff(self.z)[:, None]
        shear = forces.cumsum(axis=0)
        moment = couples.cumsum(axis=0) + _accumulate(shear[:-1] * lengths)
        self.net_force, self.net_moment = shear[-1], moment[-1]
        self.start_moment, self.end_moment = moment[:-1], moment[:-1] + shear[:-1] * lengths

        step = np.searchsorted([s.end for s in beam.steps], self.z[:-1] + lengths[:, 0] / 2)
        rigidity = beam.youngs_modulus * np.array([s.second_moment for s in beam.steps])[step, None]
        start, end = self.start_moment / rigidity, self.end_moment / rigidity
        self.slope = _accumulate((start + end) * lengths / 2)
        self.slope[:, first + 1] += 1
        self.slide = shear[:-1] * beam.shear_compliances[step, None]
        self.deflection = _accumulate((self.slope[:-1] - self.slide) * lengths + (2 * start + end) * lengths**2 / 6)
        self.deflection[:, first] += 1

    def station(self, z: float) -> int:
        return int(np.abs(self.z - z).argmin())

    def response(
        self, weights: NDArray[np.complex128], reactions: tuple[Load, ...], loads: tuple[Load, ...]
    ) -> Response:
        thrust, torque = np.zeros((2, len(self.z)))
        for load in (*reactions, *loads):
            thrust[self.station(load.z)] += load.thrust
            torque[self.station(load.z)] += load.torque
        return Response(
            reactions,
            self.z,
            self.deflection @ weights,
            self.slope @ weights,
            self.slide @ weights,
            self.start_moment @ weights,
            self.end_moment @ weights,
            -thrust.cumsum()[:-1],
            -torque.cumsum()[:-1],
        )


def _accumulate(increments: NDArray[np.complex128]) -> NDArray[np.complex128]:
    return np.vstack([np.zeros_like(increments[:1]), increments.cumsum(axis=0)])


def _thrust_reactions(beam: Beam) -> list[float]:
    """A thrust goes to the nearest locating support, or between two of them by their axial stiffness."""

    if sum(support.locating for support in beam.supports) < 2:
        reaction = 0.0 - sum(load.thrust for load in beam.loads)  # never −0.0
        return [reaction if support.locating else 0.0 for support in beam.supports]

    def compliance(z: float) -> float:
        """Σ L / A from the beam's start to z, but for a constant factor."""
        return sum(
            (min(max(z, step.start), step.end) - step.start) / (step.diameter**2 - step.bore**2) for step in beam.steps
        )

    places = sorted(compliance(support.z) for support in beam.supports if support.locating)

    def share(support: Support, load: Load) -> float:
        """All of a thrust that acts at this support, falling to none at the next locating one."""
        if not support.locating:
            return 0.0
        shares = [1.0 if place == compliance(support.z) else 0.0 for place in places]
        return float(np.interp(compliance(load.z), places, shares))

    return [-sum(load.thrust * share(s, load) for load in beam.loads if load.thrust) for s in beam.supports]


def two_reactions(loads: Sequence[Load], first: float, second: float) -> tuple[complex, complex]:
    """The forces from supports at two z, by statics alone."""
    on_first = -sum((load.force * (second - load.z) + load.couple for load in loads), 0j) / (second - first)
    return on_first, -sum((load.force for load in loads), 0j) - on_first
