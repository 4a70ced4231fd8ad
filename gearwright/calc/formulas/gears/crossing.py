"""How the tips of a pinion, or of a shaper cutter, pass the tips of a ring.

The conditions are equations 5-6 to 5-10 of SDP/SI's Elements of Metric Gear Technology.
Both margins are arcs on the ring's tip circle, with one pair of flanks in contact, and are negative for a collision.
"""

import math
from typing import NamedTuple

from ..toothform import involute


class Tips(NamedTuple):
    """The tip circles of a pinion and its ring: tip radii, base radii and the centre distance, in any one unit."""

    pinion: float
    pinion_base: float
    ring: float
    ring_base: float
    distance: float

    def ring_corner(self, pinion_corner: float) -> float:
        """The angle from the centre line to a ring's tip corner, given that to the pinion's corner which faces it.

        φ2 = (φ1 + inv αa1 − inv αwt) z1 / z2 + inv αwt − inv αa2.
        """
        working = involute(_acos((self.ring_base - self.pinion_base) / self.distance))
        turned = pinion_corner + involute(_acos(self.pinion_base / self.pinion)) - working
        return turned * self.pinion_base / self.ring_base + working - involute(_acos(self.ring_base / self.ring))

    @property
    def passing_margin(self) -> float:
        """How far the corners miss where the two tip circles cross (trochoid interference)."""
        far_side = self.ring + self.distance - self.pinion
        if far_side < 0:
            return far_side
        spread, distance = self.ring**2 - self.pinion**2, self.distance
        on_pinion = _acos((spread - distance**2) / (2 * distance * self.pinion))
        return self.ring * (self.ring_corner(on_pinion) - _acos((spread + distance**2) / (2 * distance * self.ring)))

    @property
    def radial_margin(self) -> float:
        """How far the corners miss as the pinion moves along the centre line, at its worst turn (trimming).

        That is where sin²φ1 = (1 − (cos αa1 / cos αa2)²) / (1 − (z1 / z2)²).
        """
        if self.pinion >= self.ring:
            return self.ring - self.pinion - self.distance
        ratio = self.pinion_base / self.ring_base
        sine = math.sqrt(max(1 - (ratio * self.ring / self.pinion) ** 2, 0) / (1 - ratio**2))
        return self.ring * (self.ring_corner(math.asin(sine)) - math.asin(sine * self.pinion / self.ring))


def _acos(cosine: float) -> float:
    return math.acos(min(max(cosine, -1), 1))
