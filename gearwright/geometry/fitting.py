"""B-splines that follow exact curves, with complex numbers as control points."""

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.interpolate import make_interp_spline

from ..calc.formulas.toothform import Curve, Points

# In mm: a twentieth of the micrometre that the solids promise.
PROFILE_TOLERANCE = 5e-5
# In mm. Helical edges must lie on the exact tip and root cylinders within the kernel's edge tolerance.
HELIX_TOLERANCE = 3e-7


@dataclass(frozen=True)
class Fitted:
    poles: Points
    knots: NDArray[np.float64]
    degree: int


def fit_profile(curve: Curve) -> Fitted:
    """Over parameters 0 to 1, splitting spans until the spline lies on the curve."""
    speed = np.abs(np.diff(curve.at(np.linspace(0, 1, 200))))
    # An involute's own parameter stalls at the base circle, which would give the surface no normal there.
    stalls = speed.min() < 0.03 * speed.max()
    degree = 3 if stalls else 5
    t = np.linspace(0, 1, 6)
    for _ in range(40):
        points = curve.at(t)
        along = np.concatenate([[0], np.abs(np.diff(points)).cumsum()]) if stalls else t
        along = along / along[-1]
        spline = make_interp_spline(along, points, k=degree)
        dense = spline(np.interp(np.linspace(0, len(t) - 1, 200 * len(t)), np.arange(len(t)), along))
        probes = curve.at((t[:-1] + np.diff(t) * np.array([[0.25], [0.5], [0.75]])).ravel())
        line = shapely.linestrings(dense.real, dense.imag)
        errors = shapely.distance(shapely.points(probes.real, probes.imag), line).reshape(3, -1).max(axis=0)
        if errors.max() <= PROFILE_TOLERANCE:
            return Fitted(spline.c, spline.t, degree)
        split = errors > max(PROFILE_TOLERANCE, errors.max() / 8)
        t = np.sort(np.concatenate([t, ((t[:-1] + t[1:]) / 2)[split]]))
    raise ArithmeticError("the tooth profile could not be fitted")


def fit_unit_helix(twist: float, start: float, end: float, radius: float) -> tuple[Fitted, NDArray[np.float64]]:
    """The turning factor exp(i twist z) over z, close enough at `radius`, and the z of its control points."""
    count = 6
    while True:
        z = np.linspace(start, end, count)
        spline, probes = (make_interp_spline(z, np.exp(1j * twist * z), k=5), np.linspace(start, end, 8 * count))
        if radius * np.abs(spline(probes) - np.exp(1j * twist * probes)).max() <= HELIX_TOLERANCE:
            return Fitted(spline.c, spline.t, 5), make_interp_spline(z, z, k=5).c
        count += 1 + count // 8
