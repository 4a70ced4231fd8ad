"""A bevel gear's gap as seen from the apex, on the plane that touches the heel's sphere at the pitch point.

A point of that plane is its height + i × its distance across the gap.
"""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ..calc.formulas.bevels.gap import Directions, Gap
from ..calc.formulas.bevels.gear import BevelGear
from ..calc.formulas.roots import boundary
from ..calc.formulas.toothform import Curve, Points
from .profiles import chords

# In mm. A narrower land at the bottom of a gap is left out, and the fillets meet.
_LEAST_LAND = 1e-3


def gap_curves(gear: BevelGear) -> tuple[Curve | None, Curve, Curve]:
    """The whole land at the bottom, if there is one, and the fillet and flank of one side."""
    gap = Gap(gear)

    def curve(directions: Callable[[NDArray[np.float64]], Directions], start: float, end: float) -> Curve:
        return Curve(lambda t: _projected(gear, *directions(start + (end - start) * t)))

    # The flanks run on past the tips, but stop short of the next gap's.
    tips = max(gear.tip_angles)
    least = gear.half_tooth(tips) / 2
    top = boundary(lambda polar: bool(gear.half_tooth(polar) > least), tips, tips + 0.2 * gear.dedendum_angle)
    fillet, half_land = curve(gap.fillet, math.pi / 2, gap.fillet_top), float(gap.fillet(math.pi / 2)[1])
    land = curve(lambda azimuth: (np.full_like(azimuth, gear.root_cone), azimuth), -half_land, half_land)
    has_land = 2 * fillet.at(np.zeros(1))[0].imag > _LEAST_LAND
    return land if has_land else None, fillet, curve(gap.flank, gap.form_cone, top)


def roof_peak(flank_end: complex) -> float:
    """The outline is closed by two lines, well clear of the face cone."""
    return flank_end.real + flank_end.imag


def gap_polygon(gear: BevelGear, tolerance: float) -> Points:
    """Clockwise."""
    land, fillet, flank = gap_curves(gear)
    side = np.concatenate([chords(fillet, tolerance)[1:-1], chords(flank, tolerance)])
    bottom = chords(land, tolerance) if land else fillet.at(np.zeros(1)).real
    return np.concatenate([bottom, side, [roof_peak(side[-1])], side[::-1].conj()])


def _projected(gear: BevelGear, polar: NDArray[np.float64], azimuth: NDArray[np.float64]) -> Points:
    x, y, z = np.sin(polar) * np.cos(azimuth), np.sin(polar) * np.sin(azimuth), np.cos(polar)
    cos, sin = math.cos(gear.pitch_cone), math.sin(gear.pitch_cone)
    points: Points = gear.cone_distance * (x * cos - z * sin + 1j * y) / (x * sin + z * cos)
    return points
