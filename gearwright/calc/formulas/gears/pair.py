"""Two external gears in mesh (ISO 21771). Lengths in mm, `alpha_*` in radians."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from ..toothform import inverse_involute, involute
from .gear import Gear


def reference_centre_distance(first: Gear, second: Gear) -> float:
    return (first.reference_diameter + second.reference_diameter) / 2


def working_centre_distance(first: Gear, second: Gear) -> float | None:
    """From inv αwt = inv αt + 2 tan αn Σx / Σz; None when the shifts are too negative to mesh.

    >>> round(working_centre_distance(Gear(12, 3, 30, shift=0.09809), Gear(60, 3, 30)), 3)
    125.0
    """
    spread = 2 * math.tan(first.alpha_n) * (first.shift + second.shift) / (first.teeth + second.teeth)
    working = involute(first.alpha_t) + spread
    if working <= 0:
        return None
    return (first.base_diameter + second.base_diameter) / 2 / math.cos(inverse_involute(working))


def shift_sum_for(first: Gear, second: Gear, centre_distance: float) -> float | None:
    """The Σx that gives a centre distance; None when the base circles would overlap."""
    cosine = (first.base_diameter + second.base_diameter) / 2 / centre_distance
    if cosine >= 1:
        return None
    spread = involute(math.acos(cosine)) - involute(first.alpha_t)
    return spread * (first.teeth + second.teeth) / (2 * math.tan(first.alpha_n))


def default_backlash(module: float, centre_distance: float) -> float:
    """ISO/TR 10064-2's least normal backlash, 2/3 (0.06 + 0.0005 a + 0.03 mn), rounded up to 0.01 mm.

    That is meant for coarse pitches, so fine ones are held to a tenth of the module.

    >>> default_backlash(4, 147.8)
    0.17
    """
    least = min(2 / 3 * (0.06 + 0.0005 * centre_distance + 0.03 * module), module / 10)
    return math.ceil(100 * least - 1e-9) / 100


@dataclass(frozen=True)
class GearPair:
    """Two external gears in mesh. Pairs of values are in the order driver, driven."""

    driver: Gear
    driven: Gear
    centre_distance: float
    width: float

    @classmethod
    def cut_for(cls, driver: Gear, driven: Gear, centre_distance: float, width: float, backlash: float) -> "GearPair":
        """Thin both gears equally for the backlash, and shorten their tips to keep the rack's clearance."""
        spread = (centre_distance - reference_centre_distance(driver, driven)) / driver.module
        alteration = min(round(spread - driver.shift - driven.shift, 12), 0.0)
        allowance = -backlash / (2 * math.cos(driver.alpha_n))
        driver, driven = (replace(gear, allowance=allowance, tip_alteration=alteration) for gear in (driver, driven))
        return cls(driver, driven, centre_distance, width)

    @property
    def gears(self) -> tuple[Gear, Gear]:
        return self.driver, self.driven

    @property
    def ratio(self) -> float:
        return self.driven.teeth / self.driver.teeth

    @cached_property
    def alpha_wt(self) -> float:
        return math.acos((self.driver.base_diameter + self.driven.base_diameter) / 2 / self.centre_distance)

    @property
    def working_diameters(self) -> tuple[float, float]:
        first = 2 * self.centre_distance / (1 + self.ratio)
        return first, first * self.ratio

    @property
    def backlash(self) -> float:
        """Normal backlash: what the two teeth leave of the working pitch, on the line of action."""
        working = self.working_diameters
        teeth = sum(d * gear.half_angle(d) for gear, d in zip(self.gears, working, strict=True))
        circumferential = math.pi * working[0] / self.driver.teeth - teeth
        return circumferential * math.cos(self.alpha_wt) * math.cos(self.driver.beta_b)

    @property
    def tip_clearances(self) -> tuple[float, float]:
        """From each gear's tip to its mate's root."""
        return (
            self.centre_distance - (self.driver.tip_diameter + self.driven.root_diameter) / 2,
            self.centre_distance - (self.driven.tip_diameter + self.driver.root_diameter) / 2,
        )

    @property
    def line_of_action(self) -> float:
        """Length between the points of tangency on the two base circles."""
        return self.centre_distance * math.sin(self.alpha_wt)

    def tip_reach(self, index: int) -> float:
        """The roll length on one gear down to which its mate's tip reaches."""
        mate = self.gears[1 - index]
        return self.line_of_action - mate.roll_length(mate.tip_diameter)

    @cached_property
    def _contact_starts(self) -> tuple[float, float]:
        """The roll length on each gear at which contact begins."""
        first, second = (
            max(self.tip_reach(index), gear.roll_length(gear.form_diameter)) for index, gear in enumerate(self.gears)
        )
        return first, second

    @property
    def active_root_diameters(self) -> tuple[float, float]:
        """dNf: where contact begins, at the mate's tip or at the form circle."""
        first, second = self._contact_starts
        return self.driver.diameter_at(first), self.driven.diameter_at(second)

    @property
    def active_tip_diameters(self) -> tuple[float, float]:
        """dNa: where contact ends."""
        first, second = (self.line_of_action - start for start in reversed(self._contact_starts))
        return self.driver.diameter_at(first), self.driven.diameter_at(second)

    @property
    def path_of_contact(self) -> float:
        return self.line_of_action - sum(self._contact_starts)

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
        first, second = (max(start, 1e-9) for start in self._contact_starts)
        length = self.line_of_action
        return 1 - (length - first) / (self.ratio * first), 1 - self.ratio * (length - second) / second
