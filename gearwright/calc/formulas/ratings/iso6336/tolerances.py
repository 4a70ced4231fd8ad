"""Flank tolerances of ISO 1328-1:2013."""

import math
from typing import NamedTuple


class Deviations(NamedTuple):
    """A gear's flank deviations in µm: single pitch fpT, profile form ffα and helix slope fHβ."""

    pitch: float
    profile_form: float
    helix_slope: float


def rounded(tolerance: float) -> float:
    """To 1 µm above 10 µm, to 0.5 µm from 5 µm, and to 0.1 µm below that."""
    steps = 1 if tolerance > 10 else 2 if tolerance >= 5 else 10
    return math.floor(tolerance * steps + 0.5) / steps


def flank_tolerances(accuracy: int, module: float, diameter: float, width: float) -> Deviations:
    """fpT = 0.001 d + 0.4 mn + 5, ffαT = 0.55 mn + 5, fHβT = 0.05 √d + 0.35 √b + 4 in class 5.

    Each coarser class multiplies them by √2.

    >>> flank_tolerances(8, module=8, diameter=136, width=100)
    Deviations(pitch=24.0, profile_form=27.0, helix_slope=23.0)
    """
    scale = 2 ** ((accuracy - 5) / 2)
    return Deviations(
        rounded(scale * (0.001 * abs(diameter) + 0.4 * module + 5)),
        rounded(scale * (0.55 * module + 5)),
        rounded(scale * (0.05 * math.sqrt(abs(diameter)) + 0.35 * math.sqrt(width) + 4)),
    )
