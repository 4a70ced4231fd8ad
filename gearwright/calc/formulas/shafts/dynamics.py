"""A shaft's wind-up under torque, and its first bending resonance."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ..tables.materials import DENSITY, shear_modulus
from .beam import Beam, Response

_Array = NDArray[np.float64]
# The shaft's own mass is lumped at two Gauss points in each of at least this many lengths.
_LENGTHS = 12
_GAUSS_POINTS = (-1 / math.sqrt(3), 1 / math.sqrt(3))  # in half lengths from the middle


def twist(beam: Beam, response: Response) -> float:
    """φ = Σ T L / (G J) in radians, between the two sections that turn furthest apart."""
    lengths = np.diff(response.z)
    step = np.searchsorted([s.end for s in beam.steps], response.z[:-1] + lengths / 2)
    polar_moment = 2 * np.array([s.second_moment for s in beam.steps])[step]
    angles = np.cumsum(response.torque * lengths / (shear_modulus(beam.youngs_modulus) * polar_moment))
    return float(np.ptp(np.append(angles, 0)))


def first_critical_speed(beam: Beam, masses: Sequence[tuple[float, float]]) -> float:
    """The lowest bending frequency in rpm, with point masses (z in mm, kg) and the shaft's own, on rigid supports.

    1 / ω² is the largest eigenvalue of √m F √m, where F is the flexibility between the masses. Unlike Rayleigh's
    estimate from the sag, this holds when an overhang or a second span swings against the first.
    """
    supports = np.unique([support.z for support in beam.supports])
    if len(supports) < 2:
        return 0.0
    z, mass = np.array([*_own_masses(beam, supports), *masses], dtype=float).T
    root = np.sqrt(mass / 1000)  # tonnes go with N and mm
    largest = np.linalg.eigvalsh(root[:, None] * _flexibility(beam, supports, z) * root)[-1]
    return 30 / math.pi / math.sqrt(largest)


def _own_masses(beam: Beam, supports: _Array) -> list[tuple[float, float]]:
    longest = (beam.steps[-1].end - beam.steps[0].start) / (_LENGTHS * (len(supports) - 1))
    lumps = []
    for step in beam.steps:
        count = max(math.ceil((step.end - step.start) / longest), 1)
        half = (step.end - step.start) / count / 2
        mass = DENSITY * math.pi * (step.diameter**2 - step.bore**2) / 4 * half
        for n in range(count):
            lumps += [(step.start + half * (2 * n + 1 + point), mass) for point in _GAUSS_POINTS]
    return lumps


def _flexibility(beam: Beam, supports: _Array, z: _Array) -> _Array:
    """The deflection at each z under a unit force at each z, in mm/N."""
    origin, count = beam.steps[0].start, len(supports)
    x = np.concatenate([supports, z]) - origin
    start, end, second_moment = np.array([(s.start - origin, s.end - origin, s.second_moment) for s in beam.steps]).T
    # Clamped at its start, the beam gives ∫ (xi − s)(xj − s) / EI + 1 / κGA ds up to the nearer point.
    reach = np.clip(x[:, None], start, end)
    i0, i1, i2 = ((reach**n - start**n) @ (1 / (n * beam.youngs_modulus * second_moment)) for n in (1, 2, 3))
    from_nearer = (x * i0 - i1)[:, None] * x + (i2 - x * i1)[:, None]
    from_nearer += ((reach - start) @ beam.shear_compliances)[:, None]
    clamped = np.where(x[:, None] <= x, from_nearer, from_nearer.T)
    # Free the clamp to shift and tilt, and add the reactions that hold the supports still.
    rigid = clamped.max() * np.column_stack([np.ones_like(x), x / end[-1]])
    coupling = np.hstack([clamped[:, :count], rigid])
    constraints = np.vstack([coupling[:count], np.hstack([rigid[:count].T, np.zeros((2, 2))])])
    return clamped[count:, count:] - coupling[count:] @ np.linalg.solve(constraints, coupling[count:].T)
