"""The load factors and strengths of AGMA 2003 for straight bevel gears, as in Shigley chapter 15: mm and MPa."""

from dataclasses import replace
from functools import lru_cache

from .....design.values import Treatment
from ...tables.materials import Material
from .. import agma_strength
from ..agma_strength import LifeCurve

WIDEST_FACE = 356.0  # where the formula for Km ends
# Kmb when none, one or both of the gears lie between their bearings.
_MOUNTING_FACTORS = (1.25, 1.1, 1.0)
_PSI = 0.00689476  # MPa
_58_HRC = 615
_CARBURISED_PITTING = LifeCurve(3.4822 * 1e4**-0.0602, 1e4, 3.4822 * 1e9**-0.0602, 1e9, 0.0602)
# Least Brinell hardness, sat, sac. The standard lists no iron as soft as the first rows, which halve the second.
_GREY_IRONS = ((0, 15.0, 172.0), (174, 30.0, 345.0), (201, 45.0, 450.0))
_DUCTILE_IRONS = ((0, 35.0, 325.0), (179, 70.0, 650.0), (269, 95.0, 930.0))


def bending_size_factor(module: float) -> float:
    """Ks = 0.4867 + 0.2132 / Pd, at least 0.5.

    >>> round(bending_size_factor(25.4 / 5.6), 4)
    0.5248
    """
    return max(0.4867 + 0.2132 * module / 25.4, 0.5)


def pitting_size_factor(width: float) -> float:
    """Cs = 0.125 F + 0.4375 in inches, from 0.5 to 1."""
    return min(max(0.125 * width / 25.4 + 0.4375, 0.5), 1)


def load_distribution_factor(width: float, straddled: int) -> float:
    """Km = Kmb + 0.0036 F² in inches.

    >>> round(load_distribution_factor(25.4, 1), 4)
    1.1036
    """
    return _MOUNTING_FACTORS[straddled] + 0.0036 * (width / 25.4) ** 2


def crowning_factor(crowned: bool) -> float:
    """Cxc, which raises the contact stress of teeth that are not crowned."""
    return 1.5 if crowned else 2.0


def through_hardened_numbers(hardness: float, grade: int) -> tuple[float, float]:
    """sat and sac of grade 1 or 2, from the Brinell hardness."""
    if grade == 1:
        return _PSI * (44 * hardness + 2100), _PSI * (341 * hardness + 23_620)
    return _PSI * (48 * hardness + 5980), _PSI * (363.6 * hardness + 29_560)


def stress_numbers(material: Material) -> tuple[float, float]:
    """sat and sac, graded as for AGMA 2001. sat is about half of AGMA 2001's, as is the size factor Ks."""
    hardness, treatment = material.hardness, material.treatment
    if treatment is Treatment.CASE_HARDENED:
        return (240.0, 1550.0) if hardness >= _58_HRC else (205.0, 1380.0)
    if treatment is Treatment.INDUCTION_HARDENED:
        return 154.0, 1210.0
    if treatment is Treatment.NITRIDED:
        return 150.0, 1000.0
    if agma_strength.is_iron(material):
        return agma_strength.iron_numbers(material, _GREY_IRONS, _DUCTILE_IRONS)
    return through_hardened_numbers(min(hardness, 400), 2 if treatment is Treatment.THROUGH_HARDENED else 1)


@lru_cache
def bending_curve(material: Material) -> LifeCurve:
    """KL: AGMA 2001's curve up to 3 × 10⁶ cycles, then the lower edge of the band, 1.683 N^−0.0323."""
    curve = agma_strength.bending_curve(material)
    return curve if agma_strength.is_iron(material) else replace(curve, decay=0.0323)


def pitting_curve(material: Material) -> LifeCurve:
    """CL = 3.4822 N^−0.0602 beyond 10⁴ cycles. Nitrided steel and iron keep AGMA 2001's far flatter curves."""
    if material.treatment is Treatment.NITRIDED or agma_strength.is_iron(material):
        return agma_strength.pitting_curve(material)
    return _CARBURISED_PITTING
