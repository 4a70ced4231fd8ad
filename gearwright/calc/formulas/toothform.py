"""What gear teeth and spline teeth have in common: a contour of equal, symmetric lobes."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.complex128]


@dataclass(frozen=True)
class Curve:
    """A smooth plane curve: `at` maps parameters from 0 to 1 to points x + iy."""

    at: Callable[[NDArray[np.float64]], Points]
    circular: bool = False


class ToothForm(Protocol):
    """The contour of a gear or a spline: equal lobes, each a tooth of a shaft or a gap of a hub or ring.

    Lobe 0 is centred on +X at z = 0. Lands on the inner and outer circles join the lobes' sides.
    """

    @property
    def teeth(self) -> int: ...

    @property
    def inner_radius(self) -> float: ...

    @property
    def outer_radius(self) -> float: ...

    @property
    def twist(self) -> float:
        """Radians anticlockwise for each mm along +Z."""

    def __hash__(self) -> int: ...

    def side(self) -> tuple[Curve, ...]:
        """The anticlockwise side of lobe 0, from the outer circle to the inner."""


def involute(angle: float) -> float:
    """inv α = tan α − α, in radians.

    >>> round(involute(math.radians(20)), 6)
    0.014904
    """
    return math.tan(angle) - angle


def inverse_involute(value: float) -> float:
    """The angle whose involute function is `value`, by Newton's method.

    >>> round(math.degrees(inverse_involute(0.014904384)), 5)
    20.0
    """
    if value <= 0:
        return 0.0
    angle = min((3 * value) ** (1 / 3), math.atan(value + math.pi / 2))
    for _ in range(50):
        step = (involute(angle) - value) / math.tan(angle) ** 2
        angle -= step
        if abs(step) < 1e-14:
            break
    return angle


def involute_curve(base_radius: float, base_angle: float, start: float, end: float) -> Curve:
    """The involute that leaves its base circle at `base_angle` and leans clockwise, between two radii."""
    first, last = (math.sqrt(max((radius / base_radius) ** 2 - 1, 0)) for radius in (start, end))

    def at(t: NDArray[np.float64]) -> Points:
        roll = first + (last - first) * t
        return base_radius * (1 + 1j * roll) * np.exp(1j * (base_angle - roll))

    return Curve(at)


@lru_cache(maxsize=1024)
def enclosed_area(form: ToothForm) -> float:
    """Area inside the contour, as the integral of r² dθ / 2."""
    side = np.concatenate([curve.at(np.linspace(0, 1, 400)) for curve in form.side()])
    flank = np.sum((side[:-1].conj() * side[1:]).imag)
    outer_land = form.outer_radius**2 * np.angle(side[0])
    inner_land = form.inner_radius**2 * (math.pi / form.teeth - np.angle(side[-1]))
    return float(form.teeth * (flank + outer_land + inner_land))
