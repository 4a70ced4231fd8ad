"""Steels for gears and shafts. docs/materials.md gives the source of every figure."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ....design.errors import choices_remedy, refusal
from ....design.values import Treatment

DENSITY = 7.85e-6  # kg/mm³
YOUNGS_MODULUS = 206_000.0  # MPa, as in ISO 6336
POISSONS_RATIO = 0.3
SURFACE_HARDENED = frozenset({Treatment.CASE_HARDENED, Treatment.INDUCTION_HARDENED, Treatment.NITRIDED})
_BAR_SIZES = (16, 40, 100, 160)


@dataclass(frozen=True)
class Material:
    """A steel, with its strengths in MPa for bars up to 16, 40, 100 and 160 mm in diameter, and beyond.

    `hardness` is the surface's, in Brinell. The limits are ISO 6336-5's σHlim and σFlim; a steel without them is
    for shafts only.
    """

    name: str
    treatment: Treatment
    hardness: float
    yield_by_bar_size: tuple[float, ...]
    tensile_by_bar_size: tuple[float, ...]
    pitting_limit: float | None = None
    bending_limit: float | None = None
    youngs_modulus: float = YOUNGS_MODULUS

    def tensile_strength(self, diameter: float) -> float:
        return self.tensile_by_bar_size[bisect_left(_BAR_SIZES, diameter)]

    def yield_strength(self, diameter: float) -> float:
        return self.yield_by_bar_size[bisect_left(_BAR_SIZES, diameter)]


def _by_bar_size(at_16_mm: float, slope: float, least: float = 0.0) -> tuple[float, ...]:
    """DIN 743's size factor K1 = 1 − slope × lg(d / 16), at the top of each range of bar."""
    return tuple(round(at_16_mm * max(1 - slope * math.log10(size / 16), least)) for size in (*_BAR_SIZES, 250))


def _case_hardened(name: str, core_yield: float, core_tensile: float, *, nickel: bool) -> Material:
    """60 HRC on the surface. Cr-Ni-Mo steels harden deeper, so a thick core loses less."""
    slope, least = (0.26, 0.67) if nickel else (0.41, 0.6)
    return Material(
        name,
        Treatment.CASE_HARDENED,
        hardness=650,
        yield_by_bar_size=_by_bar_size(core_yield, slope, least),
        tensile_by_bar_size=_by_bar_size(core_tensile, slope, least),
        pitting_limit=1500,
        bending_limit=425,
    )


_TEMPERED = Treatment.THROUGH_HARDENED
_42CRMO4 = Material("42CrMo4", _TEMPERED, 247, (900, 750, 650, 550, 500), (1100, 1000, 900, 800, 750), 714, 298)
MATERIALS = {
    steel.name: steel
    for steel in (
        _case_hardened("18CrNiMo7-6", 850, 1200, nickel=True),
        _case_hardened("16MnCr5", 695, 1000, nickel=False),
        _case_hardened("20MnCr5", 850, 1200, nickel=False),
        _case_hardened("F-156", 834, 1177, nickel=True),
        Material(
            "31CrMoV9", Treatment.NITRIDED, 610, (900, 900, 800, 700, 650), (1100, 1100, 1000, 900, 850), 1250, 420
        ),
        _42CRMO4,
        replace(_42CRMO4, name="AISI 4140"),
        Material("34CrNiMo6", _TEMPERED, 266, _by_bar_size(1000, 0.34), _by_bar_size(1200, 0.26), 741, 306),
        Material("50CrMo4", _TEMPERED, 247, (900, 780, 700, 650, 550), (1100, 1000, 900, 850, 800), 714, 298),
        Material("C45", _TEMPERED, 166, (490, 430, 370, 275, 275), (700, 650, 630, 560, 560), 522, 205),
        Material("34Cr4", _TEMPERED, 207, (700, 590, 460, 416, 375), (900, 800, 700, 653, 609)),
        Material("Ck60", _TEMPERED, 222, (580, 520, 450, 310, 310), (850, 800, 750, 650, 650)),
        Material("F125", _TEMPERED, 240, (706, 706, 706, 500, 450), (824, 824, 824, 750, 700)),
        Material("AISI 4340", _TEMPERED, 217, (588,) * 5, (745,) * 5),
        Material("AISI 1045", Treatment.NORMALISED, 163, (330, 330, 330, 275, 275), (565, 565, 565, 560, 560)),
        Material("AISI 1020", Treatment.NORMALISED, 117, (264.6,) * 5, (395,) * 5),
    )
}
GEAR_STEEL = MATERIALS["18CrNiMo7-6"]
SHAFT_STEEL = MATERIALS["42CrMo4"]
RACEWAY_STEEL = MATERIALS["16MnCr5"]
PLAIN_STEEL = MATERIALS["C45"]


def find_material(key: str, name: str, *, for_teeth: bool, own: Sequence[Material] = ()) -> Material:
    """A design's `own` steels come before the built-in ones."""
    usable = [steel for steel in (*own, *MATERIALS.values()) if steel.pitting_limit or not for_teeth]
    for steel in usable:
        if _plain(steel.name) == _plain(name):
            return steel
    cause = f"this is not a known steel for {'gear teeth' if for_teeth else 'shafts'}"
    raise refusal(key, name, cause, f"{choices_remedy(name, (s.name for s in usable))}; or add [material.NAME]")


def _plain(name: str) -> str:
    return name.replace(" ", "").replace("-", "").lower()


def shear_modulus(youngs_modulus: float) -> float:
    return youngs_modulus / (2 * (1 + POISSONS_RATIO))


def elasticity_factor(first_modulus: float, second_modulus: float) -> float:
    """√(1 / (π (1 − ν²) (1 / E1 + 1 / E2))) in √MPa: ZE of ISO 6336-2 formula 24, and Cp of AGMA 2001.

    >>> round(elasticity_factor(206_000, 202_000), 1), round(elasticity_factor(206_000, 206_000), 1)
    (188.9, 189.8)
    """
    return 1 / math.sqrt(math.pi * (1 - POISSONS_RATIO**2) * (1 / first_modulus + 1 / second_modulus))
