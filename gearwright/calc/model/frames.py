"""The frame in which each axis lies along Z."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[np.float64]

Z_TO_X = np.array([[0, 0, 1, 0], [0, 1, 0, 0], [-1, 0, 0, 0], [0, 0, 0, 1.0]])
Z_TO_Y = np.array([[1, 0, 0, 0], [0, 0, 1, 0], [0, -1, 0, 0], [0, 0, 0, 1.0]])


def about_z(angle: float, place: complex = 0, z: float = 0) -> Matrix:
    """A turn about Z, and then a move to x + iy and z."""
    cos, sin = math.cos(angle), math.sin(angle)
    return np.array([[cos, -sin, 0, place.real], [sin, cos, 0, place.imag], [0, 0, 1, z], [0, 0, 0, 1]])


@dataclass(frozen=True, eq=False)
class Frame:
    """Coordinates in which an axis lies along Z.

    A fixed frame is just `base`. A carried one is fixed by `mount` in a `carrier`, which turns about the Z of `base`.
    """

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
