"""What AGMA 2001 allows a material: stress numbers in MPa, stress cycle curves, and Miner's rule over them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from ....design.values import Treatment
from ..tables.materials import SURFACE_HARDENED, Material

REVERSED_BENDING = 0.7
MOST_CYCLES = 1e10
# Brinell hardness at 54 and 58 HRC, which grade 2 asks of induction-hardened roots and of a carburised case.
_54_HRC, _58_HRC = 543, 615
# A material gives only its surface hardness, so a nitrided core is taken at the soft end of the standard's chart.
_NITRIDED_CORE = 270
# The lower values for each class of iron: least Brinell hardness, sat, sac.
_GREY_IRONS = ((0, 34.5, 345.0), (174, 59.0, 450.0), (201, 90.0, 520.0))
_DUCTILE_IRONS = ((0, 150.0, 530.0), (229, 185.0, 635.0), (269, 215.0, 710.0))
# Young's modulus in MPa tells castings apart: grey iron lies below the first, and steel above the second.
_LEAST_DUCTILE_MODULUS, _LEAST_STEEL_MODULUS = 150_000, 190_000


def is_surface_hardened(material: Material) -> bool:
    return material.treatment in SURFACE_HARDENED


def is_iron(material: Material) -> bool:
    """Cast iron is told from cast steel by its stiffness."""
    return material.treatment is Treatment.CAST and material.youngs_modulus < _LEAST_STEEL_MODULUS


def iron_numbers(
    iron: Material, grey: Sequence[tuple[float, float, float]], ductile: Sequence[tuple[float, float, float]]
) -> tuple[float, float]:
    """sat and sac of the hardest class that an iron reaches, from rows of least hardness, sat and sac."""
    classes = grey if iron.youngs_modulus < _LEAST_DUCTILE_MODULUS else ductile
    reached = [(sat, sac) for least_hardness, sat, sac in classes if least_hardness <= iron.hardness]
    return reached[-1]


def through_hardened_numbers(hardness: float, grade: int) -> tuple[float, float]:
    """sat and sac of grade 1 or 2, from the Brinell hardness."""
    if grade == 1:
        return 0.533 * hardness + 88.3, 2.22 * hardness + 200
    return 0.703 * hardness + 113, 2.41 * hardness + 237


def stress_numbers(material: Material) -> tuple[float, float]:
    """sat and sac. Grade 2 stands for ISO 6336-5's quality MQ; what cannot meet it is grade 1."""
    hardness, treatment = material.hardness, material.treatment
    if treatment is Treatment.CASE_HARDENED:
        return (450.0, 1550.0) if hardness >= _58_HRC else (380.0, 1240.0)
    if treatment is Treatment.INDUCTION_HARDENED:
        return (380.0, 1345.0) if hardness >= _54_HRC else (310.0, 1170.0)
    if treatment is Treatment.NITRIDED:
        return 0.749 * _NITRIDED_CORE + 110, 1125.0
    if is_iron(material):
        return iron_numbers(material, _GREY_IRONS, _DUCTILE_IRONS)
    return through_hardened_numbers(min(hardness, 400), 2 if treatment is Treatment.THROUGH_HARDENED else 1)


def hardness_ratio_factor(pinion_hardness: float, wheel_hardness: float, ratio: float) -> float:
    """CH = 1 + A (u − 1) for the wheel of a through-hardened pair, A = 0.00898 HB1 / HB2 − 0.00829 from 1.2 to 1.7."""
    harder = pinion_hardness / wheel_hardness
    return 1.0 if harder < 1.2 else 1 + (0.00898 * min(harder, 1.7) - 0.00829) * (ratio - 1)


def work_hardening_factor(wheel_hardness: float, roughness: float) -> float:
    """CH = 1 + 0.00075 e^(−0.448 Ra) (450 − HB2) under a surface-hardened pinion of Ra up to 1.6 µm."""
    if roughness > 1.6 or not 180 <= wheel_hardness <= 400:
        return 1.0
    return 1 + 0.00075 * math.exp(-0.448 * roughness) * (450 - wheel_hardness)


@dataclass(frozen=True)
class LifeCurve:
    """A stress cycle factor against the number of cycles N.

    It is `peak` up to `peak_cycles`, falls straight on logarithmic axes to the knee, and then as N^−`decay`.
    """

    peak: float
    peak_cycles: float
    knee: float
    knee_cycles: float
    decay: float

    @property
    def early_decay(self) -> float:
        return math.log(self.peak / self.knee) / math.log(self.knee_cycles / self.peak_cycles)

    def factor(self, cycles: float) -> float:
        decay = self.decay if cycles > self.knee_cycles else self.early_decay
        return self.knee * (self.knee_cycles / max(cycles, self.peak_cycles)) ** decay


# Irons get no credit for a short life and lose nothing over a long one.
_FLAT = LifeCurve(peak=1, peak_cycles=1, knee=1, knee_cycles=1e7, decay=0)
# YN at 1000 cycles, from the standard's c N^−e, for steel through-hardened to 160, 250 and 400 HB.
_SOFT, _MEDIUM, _HARD = 2.3194 * 1e3**-0.0538, 4.9404 * 1e3**-0.1045, 9.4518 * 1e3**-0.148


@lru_cache
def bending_curve(material: Material) -> LifeCurve:
    """YN, which is 1.3558 N^−0.0178 beyond 3 × 10⁶ cycles."""
    if is_iron(material):
        return _FLAT
    hardness = min(max(material.hardness, 160), 400)
    if material.treatment is Treatment.NITRIDED:
        peak = 3.517 * 1e3**-0.0817
    elif is_surface_hardened(material):
        peak = 6.1514 * 1e3**-0.1192
    elif hardness < 250:
        peak = _SOFT * (_MEDIUM / _SOFT) ** ((hardness - 160) / 90)
    else:
        peak = _MEDIUM * (_HARD / _MEDIUM) ** ((hardness - 250) / 150)
    return LifeCurve(peak, 1e3, 1.3558 * 3e6**-0.0178, 3e6, 0.0178)


@lru_cache
def pitting_curve(material: Material) -> LifeCurve:
    """ZN, which is 1.4488 N^−0.023 beyond 10⁷ cycles."""
    if is_iron(material):
        return _FLAT
    peak = 1.249 * 1e4**-0.0138 if material.treatment is Treatment.NITRIDED else 2.466 * 1e4**-0.056
    return LifeCurve(peak, 1e4, 1.4488 * 1e7**-0.023, 1e7, 0.023)


def stress_cycles(hours: float, speed: float, contacts_per_turn: int = 1) -> float:
    """N = 60 L n q, from hours and rpm."""
    return 60 * hours * abs(speed) * contacts_per_turn


def duty_factor(curve: LifeCurve, levels: Sequence[tuple[float, float]]) -> float:
    """The stress cycle factor, for the highest stress, at which Miner's Σ n / N is 1.

    Each level is its stress, as a share of the highest, and its cycles. All stresses are raised together.
    """
    high = min(curve.factor(cycles) / share for share, cycles in levels)
    low = curve.factor(sum(cycles for _, cycles in levels))
    if high <= low * (1 + 1e-12):
        return high
    early, late = 1 / curve.early_decay, 1 / curve.decay
    factor = high
    for _ in range(60):
        damage = growth = 0.0
        for share, cycles in levels:
            over_knee = factor * share / curve.knee
            exponent = early if over_knee > 1 else late
            part = cycles / curve.knee_cycles * over_knee**exponent
            damage, growth = damage + part, growth + part * exponent
        if damage < 1:
            low = factor
        else:
            high = factor
        if abs(damage - 1) < 1e-7 or high <= low:
            break
        # Newton's step in logarithms, which the knee can throw out of the bracket.
        step = factor * damage ** (-damage / growth)
        factor = step if low < step < high else math.sqrt(low * high)
    return factor
