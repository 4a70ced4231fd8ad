"""The frame in which each axis lies along Z."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..calc.sizing.solved import Solved

Matrix = NDArray[np.float64]

_Z_TO_X = np.array([[0, 0, 1, 0], [0, 1, 0, 0], [-1, 0, 0, 0], [0, 0, 0, 1.0]])
_Z_TO_Y = np.array([[1, 0, 0, 0], [0, 0, 1, 0], [0, -1, 0, 0], [0, 0, 0, 1.0]])


def about_z(angle: float, place: complex = 0, z: float = 0) -> Matrix:
    """A turn about Z, and then a move to x + iy and z."""
    cos, sin = math.cos(angle), math.sin(angle)
    return np.array([[cos, -sin, 0, place.real], [sin, cos, 0, place.imag], [0, 0, 1, z], [0, 0, 0, 1]])


@dataclass(frozen=True, eq=False)
class Frame:
    """A carried one is fixed by `mount` in a `carrier`, which turns about the Z of `base`."""

    base: Matrix
    carrier: str | None = None
    mount: Matrix | None = None

    def matrix(self, angles: Mapping[str, float]) -> Matrix:
        if self.carrier is None or self.mount is None:
            return self.base
        return self.base @ about_z(angles[self.carrier]) @ self.mount

    def is_parallel(self, other: "Frame", angles: Mapping[str, float]) -> bool:
        return self is other or bool(abs(self.matrix(angles)[:3, 2] @ other.matrix(angles)[:3, 2]) > 1 - 1e-12)


MAIN = Frame(np.eye(4))


def frames(solution: Solved) -> dict[str, tuple[Frame, complex]]:
    """Each axis's frame, and its place x + iy there."""
    train, unit = solution.train, solution.box.differential
    found = {axis: (MAIN, place) for axis, place in solution.gearing.axes.items()}
    planets = [member for member in train.members if member.carrier]
    for index, member in enumerate(planets) if solution.gearing.planetary else ():
        assert solution.gearing.planetary
        mount = about_z(math.tau * index / len(planets)) @ about_z(0, solution.gearing.planetary.distance)
        found[member.axis] = Frame(MAIN.base, member.carrier, mount), 0j
    if unit is None:
        return found
    if unit.is_across:
        pinion = solution.gearing.axes[train.axes_of(train.mesh(train.final_drive[0]))[0]]
        found[train.case.axis] = Frame(about_z(0, pinion, unit.datum) @ _Z_TO_Y), 0j
    frame, place = found[train.case.axis]
    centre = frame.base @ about_z(0, place, unit.along_axle(0))
    for index, member in enumerate(planets):
        found[member.axis] = Frame(centre, member.carrier, about_z(math.tau * index / len(planets)) @ _Z_TO_X), 0j
    return found
