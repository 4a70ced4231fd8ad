"""A shaper cutter rolling inside a ring, in the transverse section. Lengths in normal modules, angles in radians."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..toothform import Points, inverse_involute, involute
from .crossing import Tips

USUAL_TEETH: tuple[float, ...] = (10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 64, 72, 80, 100)
USUAL_SHIFTS = (0.0, 0.1, 0.2, 0.3, 0.4, -0.2)
# A larger round would bring the ring's fillet down to the tips of a large planet.
LARGEST_ROUND = 0.3
_LEAST_ROUND = 0.02
# A good cutter has at least this tip radius, and falls short of the rack's root depth by no more than this.
_GOOD_ROUND, _GOOD_SHORTFALL = 0.15, 0.08
# The cutter's teeth over the ring's that is tried first.
_PREFERRED_SHARE = 0.45
# Keeps a cutter that cannot mesh with its ring computable, so that it can be refused.
_LEAST_INVOLUTE = 1e-6


class Job(NamedTuple):
    """What a shaper is to cut: a ring with its generating shift, and the cutter's addendum and largest tip radius."""

    teeth: float
    shift: float
    alpha_n: float
    beta: float
    addendum: float
    round_radius: float


class Shaping(NamedTuple):
    """A shaper cutter at full depth in its ring.

    `teeth`, `shift` and the radii `base` and `tip` are the cutter's, and `distance` is between the two axes. The
    cutter's tip corners are rounded, each about a centre that lies `round_angle` from the middle of its tooth.
    """

    job: Job
    teeth: float
    shift: float
    base: float
    tip: float
    round_radius: float
    round_angle: float
    alpha_w: float
    distance: float

    @classmethod
    def of(cls, job: Job, teeth: float, shift: float) -> "Shaping":
        """From inv αw0 = inv αt + 2 tan αn (xE − x0) / (z − z0). A round that does not fit becomes a full one."""
        slope, per_tooth = math.tan(job.alpha_n), 0.5 / math.cos(job.beta)
        alpha_t = math.atan(2 * per_tooth * slope)
        base, tip = teeth * per_tooth * math.cos(alpha_t), teeth * per_tooth + job.addendum + shift
        half_angle = (math.pi / 2 + 2 * shift * slope) / teeth + involute(alpha_t)
        radius, angle = _tip_round(base, tip, half_angle, job.round_radius)
        spread = 2 * slope * (job.shift - shift) / (job.teeth - teeth)
        alpha_w = inverse_involute(max(involute(alpha_t) + spread, _LEAST_INVOLUTE))
        distance = base * (job.teeth / teeth - 1) / math.cos(alpha_w)
        return cls(job, teeth, shift, base, tip, radius, angle, alpha_w, distance)

    @property
    def root(self) -> float:
        """The ring's root radius."""
        return self.distance + self.tip

    @property
    def shortfall(self) -> float:
        """How much shallower the root is than the basic rack's."""
        return self.job.teeth / (2 * math.cos(self.job.beta)) + self.job.shift + self.job.addendum - self.root

    @property
    def line(self) -> float:
        """The ring's roll length at the cutter's base circle, below which no involute is generated."""
        return self.distance * math.sin(self.alpha_w)

    @property
    def form_roll(self) -> float:
        """The ring's roll length at which the round takes over from the cutter's involute."""
        return self.line + math.sqrt(max((self.tip - self.round_radius) ** 2 - self.base**2, 0)) + self.round_radius

    @property
    def least_fillet_radius(self) -> float:
        """ρF = ρ + K² / (rw rw0 / a0 + K) at the root, K being the round's centre beyond the pitch point."""
        pitch = self.base / math.cos(self.alpha_w)
        beyond = self.tip - self.round_radius - pitch
        return self.round_radius + beyond**2 / (pitch * (pitch + self.distance) / self.distance + beyond)

    def fillet(self, share: NDArray[np.float64] | float) -> Points:
        """The anticlockwise fillet of the gap on +X, from the root (0) to the flank (1).

        A point of the round cuts when its normal passes through the pitch point.
        """
        centre, normal = self.tip - self.round_radius, (math.pi / 2 - self.alpha_w) * share
        at_centre = normal - np.arcsin(np.minimum(self.base / math.cos(self.alpha_w) / centre * np.sin(normal), 1))
        point = self.distance + centre * np.exp(1j * at_centre) + self.round_radius * np.exp(1j * normal)
        return np.asarray(point * np.exp(-1j * (at_centre - self.round_angle) * self.teeth / self.job.teeth))

    def fault(self, ring_tip: float) -> str | None:
        """Why this cutter cannot leave whole involutes down to a tip radius, if it cannot."""
        ring_base = self.base * self.job.teeth / self.teeth
        if self.round_radius < min(_LEAST_ROUND, self.job.round_radius):
            return "comes to a point before full depth"
        if involute(self.alpha_w) < 2 * _LEAST_INVOLUTE:
            return "is too thick for the gaps"
        if ring_tip < math.hypot(ring_base, self.line):
            return "cuts the tips away with its flanks below the base circle"
        tips = Tips(self.tip, self.base, ring_tip, ring_base, self.distance)
        if tips.radial_margin < 0 or tips.passing_margin < 0:
            return "trims the tips as it feeds in"
        return None


def shaping_for(job: Job, ring_tip: float, cutter_teeth: int | None) -> Shaping:
    """The first good cutter: unshifted if possible, and nearest to 0.45 of the ring's teeth.

    If none is good, the faultless one that comes nearest. If all have a fault, the first, so that it can be named.
    """
    usual = sorted((z for z in USUAL_TEETH if z < job.teeth), key=lambda z: abs(z - _PREFERRED_SHARE * job.teeth))
    counts = [min(cutter_teeth, job.teeth - 1)] if cutter_teeth else usual or [job.teeth / 2]
    sound = []
    for shift in USUAL_SHIFTS:
        for teeth in counts:
            shaping = Shaping.of(job, teeth, shift)
            if shaping.fault(ring_tip):
                continue
            if shaping.shortfall <= _GOOD_SHORTFALL and shaping.round_radius >= min(_GOOD_ROUND, job.round_radius):
                return shaping
            sound.append(shaping)
    if not sound:
        return Shaping.of(job, counts[0], 0.0)
    return min(sound, key=lambda shaping: shaping.shortfall + max(_GOOD_ROUND - shaping.round_radius, 0))


def _tip_round(base: float, tip: float, half_angle: float, wanted: float) -> tuple[float, float]:
    """The cutter's tip radius, and the angle ψb − inv α − ρ / rb from the middle of the tooth to its centre.

    If the `wanted` radius does not fit, Newton's method finds the one that rounds the tip fully.
    """
    radius = wanted
    for attempt in range(20):
        alpha = math.acos(min(base / (tip - radius), 1))
        angle = half_angle - involute(alpha) - radius / base
        # A radius that all but fills the tip would leave a sliver of root land.
        if attempt == 0 and angle * tip > 1e-4:
            return radius, angle
        step = angle / (1 / base - math.tan(alpha) / (tip - radius))
        radius += step
        if abs(step) < 1e-12 or radius < -1:
            break
    return max(radius, 0.0), 0.0
