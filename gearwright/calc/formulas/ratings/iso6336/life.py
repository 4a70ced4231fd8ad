"""S-N curves (ISO 6336-2 and -3:2019, clause 5.4.4 of each) and the damage that a duty cycle does (ISO 6336-6)."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from .....design.values import Treatment
from ...roots import crossing
from ...tables.materials import SURFACE_HARDENED

LONG_LIFE = 1e10


class Knees(NamedTuple):
    """The knees of an S-N curve.

    The life factor is `static_factor` up to `static_cycles`, and is down to 1 at `reference_cycles`.
    """

    static_factor: float
    static_cycles: float
    reference_cycles: float


def pitting_knees(treatment: Treatment) -> Knees:
    """ZNT where no pitting is permitted."""
    return Knees(1.3, 1e5, 2e6) if treatment is Treatment.NITRIDED else Knees(1.6, 1e5, 5e7)


def bending_knees(treatment: Treatment) -> Knees:
    """YNT, ISO 6336-3 table 3."""
    static_factor = 1.6 if treatment is Treatment.NITRIDED else 2.5
    static_cycles = 1e3 if treatment in SURFACE_HARDENED else 1e4
    return Knees(static_factor, static_cycles, reference_cycles=3e6)


class Curve(NamedTuple):
    """An S-N curve: strengths in MPa, joined by straight lines on logarithmic axes, and level beyond both ends."""

    knees: Knees
    static: float
    reference: float
    long_life_factor: float

    def fatigue_share(self, cycles: float) -> float:
        """How far these cycles lie from static (0) to reference (1) conditions."""
        first, last = self.knees.static_cycles, self.knees.reference_cycles
        if cycles <= first:
            return 0.0
        return 1.0 if cycles >= last else math.log(cycles / first) / math.log(last / first)

    def long_life_decline(self, cycles: float) -> float:
        knee = self.knees.reference_cycles
        if cycles <= knee:
            return 1.0
        return math.pow(self.long_life_factor, min(math.log(cycles / knee) / math.log(LONG_LIFE / knee), 1))

    def life_factor(self, cycles: float) -> float:
        """ZNT or YNT, of the standard's test gears.

        >>> round(Curve(bending_knees(Treatment.CASE_HARDENED), 2500, 1000, 0.85).life_factor(1.08e9), 2)
        0.89
        """
        return math.pow(self.knees.static_factor, 1 - self.fatigue_share(cycles)) * self.long_life_decline(cycles)

    def strength(self, cycles: float) -> float:
        limited = self.static * math.pow(self.reference / self.static, self.fatigue_share(cycles))
        return min(limited * self.long_life_decline(cycles), self.static)

    def cycles_to_failure(self, stress: float) -> float:
        """The inverse of `strength`, for a stress up to the static strength."""
        first, last = self.knees.static_cycles, self.knees.reference_cycles
        if stress > self.reference:
            share = math.log(stress / self.reference) / math.log(self.static / self.reference)
            return last * math.pow(first / last, share)
        if stress <= self.reference * self.long_life_factor:
            return math.inf
        return last * math.pow(LONG_LIFE / last, math.log(stress / self.reference) / math.log(self.long_life_factor))


class Exposure(NamedTuple):
    """One level of the duty cycle as one flank or root feels it. Speed changes the oil film, and so the curve."""

    stress: float
    cycles: float
    curve: Curve


def duty_safety(levels: Sequence[Exposure]) -> float:
    """The factor S on every stress at which Σ n / N(S σ) reaches 1, or the highest stress its static strength."""
    alone = min(curve.strength(cycles) / stress for stress, cycles, curve in levels)
    if len(levels) == 1:
        return alone

    def excess(factor: float) -> float:
        """The damage's logarithm, which is nearly straight in the factor."""
        damage = sum(cycles / curve.cycles_to_failure(factor * stress) for stress, cycles, curve in levels)
        return math.log(damage) if damage else -100.0

    # No level does more than its equal share of the damage at this factor, so the answer is not below it.
    shared = min(curve.strength(cycles * len(levels)) / stress for stress, cycles, curve in levels)
    return alone if shared >= alone else crossing(excess, shared, alone)
