"""One section of a turning shaft, rated for yield and fatigue over a duty cycle."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from ....design.values import FatigueMethod, Finish
from ..roots import boundary
from . import endurance, strength
from .endurance import ENDURANCE_CYCLES, SNLine
from .notches import Factors, Notch, NotchKind, notch_factors
from .strength import Stresses

# These joints' Kf comes from tests of the whole joint, so it includes the surface.
_FRETTED = (NotchKind.KEYWAY, NotchKind.PRESS_FIT)

# A state's stresses and turns.
_Level = tuple[Stresses, float]


class _NotchedStrength(NamedTuple):
    """What a notch does to a steel: its factors, and the S-N line in nominal stress."""

    kt: Factors
    kf: Factors
    line: SNLine


@dataclass(frozen=True)
class SectionLoad:
    """The load on a section in one state: a reversed moment and steady torque in N mm, tension in N, and turns."""

    moment: float
    torque: float
    tension: float
    cycles: float


@dataclass(frozen=True)
class Steel:
    """A shaft's steel in service: its strengths in MPa at the bar's size, its finish, and its temperature in °C."""

    yield_strength: float
    tensile_strength: float
    finish: Finish = Finish.MACHINED
    reliability: float = 0.99
    temperature: float = 20


@dataclass(frozen=True)
class SectionRating:
    """The safety of one section of a shaft, against yield in its worst state and fatigue over the duty cycle.

    The factors are on load, and yield takes the nominal stress. With no load they are infinite, and with a load but
    no wall they are zero. Sizing rates thousands of sections and asks little of each, so nothing is computed until
    it is wanted.
    """

    notch: Notch
    steel: Steel
    loads: Sequence[SectionLoad]

    @property
    def kt(self) -> float:
        return _notched_strength(self.notch, self.steel).kt.bending

    @property
    def kf(self) -> float:
        return _notched_strength(self.notch, self.steel).kf.bending

    @property
    def endurance_limit(self) -> float:
        """In MPa of nominal stress, so it includes `kf`."""
        return self._line.endurance

    @cached_property
    def tresca(self) -> float:
        return min(self._tresca_safeties, default=math.inf)

    @property
    def peak(self) -> int:
        """The index of the load nearest to yield."""
        return self._tresca_safeties.index(self.tresca) if self.loads else 0

    @property
    def von_mises(self) -> float:
        return min(self._static(strength.von_mises_safety), default=math.inf)

    @cached_property
    def fatigue(self) -> dict[FatigueMethod, float]:
        return {method: self.fatigue_by(method) for method in FatigueMethod}

    def fatigue_by(self, method: FatigueMethod) -> float:
        """Goodman is Soderberg's form on the tensile strength, and Sines is Goodman without the shear."""
        if not self._has_wall:
            return self.tresca
        if method is FatigueMethod.ASME:
            return min(self._static(strength.asme_safety), default=math.inf)
        levels = self._turning_levels
        if method is FatigueMethod.SINES:
            levels = [(stresses._replace(shear=0.0), cycles) for stresses, cycles in levels]
        steady = self.steel.yield_strength if method is FatigueMethod.SODERBERG else self.steel.tensile_strength
        return _duty_safety(levels, self._line, steady)

    @cached_property
    def worst(self) -> int:
        """The index of the load that does most damage, by Goodman."""
        if not self._has_wall:
            return self.peak
        safety = self.fatigue_by(FatigueMethod.GOODMAN)
        return _most_damaging(self._levels, self._line, self.steel.tensile_strength, safety)

    @property
    def life_cycles(self) -> float:
        """Turns of the whole mix of loads, by Goodman."""
        if not self._has_wall:
            return self.tresca
        return _life(self._turning_levels, self._line, self.steel.tensile_strength)

    @property
    def _line(self) -> SNLine:
        return _notched_strength(self.notch, self.steel).line

    @property
    def _yielding_diameter(self) -> float:
        """At a keyway, yield takes torsion on the reduced diameter. Fatigue takes the full one, to which Kf refers."""
        return self.notch.diameter - (self.notch.depth if self.notch.kind is NotchKind.KEYWAY else 0.0)

    @property
    def _has_wall(self) -> bool:
        return self._yielding_diameter > self.notch.bore

    @cached_property
    def _levels(self) -> list[_Level]:
        size = self.notch.diameter, self.notch.bore
        return [(strength.nominal_stresses(s.moment, s.torque, s.tension, *size), s.cycles) for s in self.loads]

    @property
    def _turning_levels(self) -> list[_Level]:
        return [(stresses, cycles) for stresses, cycles in self._levels if cycles > 0]

    @cached_property
    def _tresca_safeties(self) -> list[float]:
        return self._static(strength.tresca_safety)

    def _static(self, criterion: Callable[[Stresses, float], float]) -> list[float]:
        if not self._has_wall:
            return [0.0 if load.moment or load.torque or load.tension else math.inf for load in self.loads]
        full, reduced = (
            strength.section_modulus(diameter, self.notch.bore)
            for diameter in (self.notch.diameter, self._yielding_diameter)
        )
        return [
            criterion(Stresses(bending, axial, shear * full / reduced), self.steel.yield_strength)
            for (bending, axial, shear), _ in self._levels
        ]


@lru_cache(maxsize=4096)
def _notched_strength(notch: Notch, steel: Steel) -> _NotchedStrength:
    kt, kf = notch_factors(notch, steel.yield_strength, steel.tensile_strength)
    if notch.given_kf:
        kf = Factors(bending=notch.given_kf, torsion=notch.given_kf, tension=notch.given_kf)
    fretted = notch.kind in _FRETTED and not notch.given_kf
    heat = endurance.temperature_factor(steel.temperature)
    limit = endurance.endurance_limit(
        steel.tensile_strength,
        1.0 if fretted else endurance.surface_factor(steel.finish, steel.tensile_strength),
        endurance.size_factor(notch.diameter),
        endurance.reliability_factor(steel.reliability),
        heat,
        kf.bending,
    )
    # As in Shigley, Kf holds along the whole line. Dropping it at 10³ cycles would flatter a short life.
    low_cycle = heat * endurance.low_cycle_strength(steel.tensile_strength) / kf.bending
    return _NotchedStrength(kt, kf, SNLine(low_cycle, limit))


def _reversed_amplitude(stresses: Stresses, factor: float, steady_strength: float) -> float:
    """The fatigue strength at which Soderberg's form gives a safety of `factor`."""
    share = factor / steady_strength
    left = math.sqrt(max(1 - (2 * stresses.shear * share) ** 2, 0)) - stresses.axial * share
    return factor * stresses.bending / left if left > 0 else math.inf


def _miner_sum(levels: Sequence[_Level], line: SNLine, steady_strength: float, factor: float) -> float:
    return sum(line.damage(_reversed_amplitude(s, factor, steady_strength), cycles) for s, cycles in levels)


def _duty_safety(levels: Sequence[_Level], line: SNLine, steady_strength: float) -> float:
    """The factor on every load at which Miner's sum reaches 1."""
    # The state that is worst alone sets an upper bound. States still under the endurance limit there do no damage.
    alone = min(
        (strength.soderberg_safety(s, line.strength(cycles), steady_strength) for s, cycles in levels), default=math.inf
    )
    endless = [strength.soderberg_safety(s, line.endurance, steady_strength) for s, _ in levels]
    damaging = [level for level, safety in zip(levels, endless, strict=True) if safety < alone * (1 - 1e-12)]
    if not damaging or _miner_sum(damaging, line, steady_strength, alone) <= 1 + 1e-9:
        return alone
    return boundary(lambda factor: _miner_sum(damaging, line, steady_strength, factor) < 1, min(endless), alone, 20)


def _most_damaging(levels: Sequence[_Level], line: SNLine, tensile_strength: float, safety: float) -> int:
    """The largest term of Miner's sum as the section fails. Among equals, the most highly stressed."""

    def harm(index: int) -> tuple[float, float]:
        stresses, cycles = levels[index]
        damage = 0.0
        if cycles > 0 and math.isfinite(safety):
            # Just past the safety factor, where a state at the endurance limit has begun to count.
            amplitude = _reversed_amplitude(stresses, safety * (1 + 1e-5), tensile_strength)
            damage = math.inf if amplitude > line.low_cycle else line.damage(amplitude, min(cycles, ENDURANCE_CYCLES))
        return damage, -strength.goodman_safety(stresses, line.endurance, tensile_strength)

    return max(range(len(levels)), key=harm, default=0)


def _life(levels: Sequence[_Level], line: SNLine, tensile_strength: float) -> float:
    damage = _miner_sum(levels, line, tensile_strength, 1.0)
    if not damage:
        return math.inf
    return sum(cycles for _, cycles in levels) / damage if math.isfinite(damage) else 0.0
