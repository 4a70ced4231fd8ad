"""A pinion in mesh inside a ring (ISO 21771, with positive sizes). Lengths in mm, `alpha_*` in radians."""

import math
from dataclasses import dataclass
from functools import cached_property

from ..toothform import inverse_involute, involute
from .crossing import Tips
from .gear import Gear
from .ring import Ring


def internal_centre_distance(pinion: Gear, ring: Ring) -> float | None:
    """From inv αwt = inv αt + 2 tan αn (x2 − x1) / (z2 − z1); None when the pinion is too large or thick to mesh.

    >>> round(internal_centre_distance(Gear(16, 3), Ring(24, 3, shift=0.5)), 4)
    13.1683
    """
    if ring.teeth <= pinion.teeth:
        return None
    spread = 2 * math.tan(pinion.alpha_n) * (ring.shift - pinion.shift) / (ring.teeth - pinion.teeth)
    working = involute(pinion.alpha_t) + spread
    if working <= 0:
        return None
    return (ring.base_diameter - pinion.base_diameter) / 2 / math.cos(inverse_involute(working))


def ring_shift_for(pinion: Gear, ring: Ring, centre_distance: float) -> float | None:
    """The ring's shift for no backlash at a centre distance; None when the base circles have no common tangent."""
    between_bases = (ring.base_diameter - pinion.base_diameter) / 2
    if not 0 < between_bases < centre_distance:
        return None
    spread = involute(math.acos(between_bases / centre_distance)) - involute(pinion.alpha_t)
    return pinion.shift + spread * (ring.teeth - pinion.teeth) / (2 * math.tan(pinion.alpha_n))


@dataclass(frozen=True)
class InternalPair:
    """A pinion in mesh inside a ring. Pairs of values are in the order pinion, ring.

    At any point of contact, the ring's roll length is the pinion's plus `line_of_action`.
    """

    driver: Gear
    driven: Ring
    centre_distance: float
    width: float

    @property
    def gears(self) -> tuple[Gear, Ring]:
        return self.driver, self.driven

    @property
    def ratio(self) -> float:
        return self.driven.teeth / self.driver.teeth

    @cached_property
    def alpha_wt(self) -> float:
        return math.acos((self.driven.base_diameter - self.driver.base_diameter) / 2 / self.centre_distance)

    @property
    def working_diameters(self) -> tuple[float, float]:
        first = 2 * self.centre_distance / (self.ratio - 1)
        return first, first * self.ratio

    @property
    def backlash(self) -> float:
        """Normal backlash: what the pinion's tooth leaves of the ring's gap, on the line of action."""
        small, large = self.working_diameters
        circumferential = large * self.driven.gap_half_angle(large) - small * self.driver.half_angle(small)
        return circumferential * math.cos(self.alpha_wt) * math.cos(self.driver.beta_b)

    @property
    def tip_clearances(self) -> tuple[float, float]:
        """From each gear's tip to its mate's root."""
        return (
            (self.driven.root_diameter - self.driver.tip_diameter) / 2 - self.centre_distance,
            (self.driven.tip_diameter - self.driver.root_diameter) / 2 - self.centre_distance,
        )

    @property
    def line_of_action(self) -> float:
        """Length between the points of tangency on the two base circles."""
        return self.centre_distance * math.sin(self.alpha_wt)

    def tip_reach(self, index: int) -> float:
        """The roll length on one gear to which its mate's tip reaches."""
        mate = self.gears[1 - index]
        return mate.roll_length(mate.tip_diameter) + (self.line_of_action if index else -self.line_of_action)

    @cached_property
    def contact(self) -> tuple[float, float]:
        """The pinion's roll lengths between which the flanks touch: each ends at a tip or at a form circle."""
        pinion, ring = self.gears
        start = max(self.tip_reach(0), pinion.roll_length(pinion.form_diameter))
        return start, min(self.tip_reach(1), ring.roll_length(ring.form_diameter)) - self.line_of_action

    @property
    def active_root_diameters(self) -> tuple[float, float]:
        """dNf: where contact begins, at the mate's tip or at the form circle."""
        start, end = self.contact
        return self.driver.diameter_at(start), self.driven.diameter_at(end + self.line_of_action)

    @property
    def active_tip_diameters(self) -> tuple[float, float]:
        """dNa: where contact ends."""
        start, end = self.contact
        return self.driver.diameter_at(end), self.driven.diameter_at(start + self.line_of_action)

    @property
    def path_of_contact(self) -> float:
        return self.contact[1] - self.contact[0]

    @property
    def transverse_contact_ratio(self) -> float:
        return self.path_of_contact / self.driver.transverse_base_pitch

    @property
    def overlap_ratio(self) -> float:
        return self.width / self.driver.axial_pitch

    @property
    def total_contact_ratio(self) -> float:
        return self.transverse_contact_ratio + self.overlap_ratio

    @property
    def root_specific_sliding(self) -> tuple[float, float]:
        """ζ1 = 1 − ρ2 / (u ρ1) and ζ2 = 1 − u ρ1 / ρ2, each at that gear's root."""
        start, end = (max(roll, 1e-9) for roll in self.contact)
        line = self.line_of_action
        return 1 - (start + line) / (self.ratio * start), 1 - self.ratio * end / (end + line)

    @property
    def least_ring_tip_diameter(self) -> float:
        """√(db2² + (2 a sin αwt)²): smaller tips would touch the pinion inside its base circle."""
        return self.driven.diameter_at(self.line_of_action)

    @property
    def clear_ring_tip_diameter(self) -> float:
        """The smallest tip diameter of the ring that clears the pinion's fillet. An undercut fillet is clear."""
        pinion = self.driver
        fillet_end = max(pinion.generating_shift - pinion.least_shift, 0) * pinion.module / math.sin(pinion.alpha_t)
        return self.driven.diameter_at(self.line_of_action + fillet_end)

    @property
    def tips(self) -> Tips:
        pinion, ring = self.gears
        bases = pinion.base_diameter / 2, ring.base_diameter / 2
        return Tips(pinion.outer_radius, bases[0], ring.inner_radius, bases[1], self.centre_distance)
