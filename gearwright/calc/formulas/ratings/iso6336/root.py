"""Factors of root stress and bending strength: ISO 6336-3:2019, method B."""

import math
from itertools import pairwise

from .....design.values import Treatment
from ...tables.materials import SURFACE_HARDENED
from .mesh import Two, Wheel
from .root_form import RootForm

NOTCH_RANGE = (1.0, 8.0)
TEST_GEAR_STRESS_CORRECTION = 2.0  # YST
REVERSED_BENDING = 0.7  # YM of an idler
# Rims that clause 9.3 says to avoid: in tooth depths under an external gear, in modules round an internal one.
THINNEST_EXTERNAL_RIM = 0.5
THINNEST_INTERNAL_RIM = 1.75
_PLAIN = frozenset({Treatment.NORMALISED, Treatment.CAST})  # the standard's St
# Table 4: yield strength in MPa, and slip-layer thickness in mm.
_PLAIN_SLIP_LAYERS = ((300, 0.0833), (400, 0.0445))
_TEMPERED_SLIP_LAYERS = ((500, 0.0281), (600, 0.0194), (800, 0.0064), (1000, 0.0014))


def load_sharing_factor(eps_alpha_n: float, eps_beta: float) -> float:
    """fε = √((1 − εβ) / k + εβ / εαn), with εβ at most 1 and k = 2 once εαn ≥ 2, else 1: formulae 10 to 14.

    >>> round(load_sharing_factor(1.6576, 1.083), 5), load_sharing_factor(2.1, 0)
    (0.77671, 0.7)
    """
    if eps_beta == 0:
        return 1.0 if eps_alpha_n < 2 else 0.7
    overlap = min(eps_beta, 1)
    return math.sqrt((1 - overlap) / (1 if eps_alpha_n < 2 else 2) + overlap / eps_alpha_n)


def form_factor(form: RootForm, alpha_n: float, load_sharing: float) -> float:
    """YF = 6 hFe cos αFen fε / (sFn² cos αn), with lengths in modules: formula 9."""
    return 6 * form.arm * abs(math.cos(form.load_angle)) * load_sharing / (form.chord**2 * math.cos(alpha_n))


def notch_parameter(form: RootForm) -> float:
    """qs = sFn / (2 ρF), formula 64."""
    return form.chord / (2 * form.fillet_radius)


def stress_correction_factor(form: RootForm) -> float:
    """YS = (1.2 + 0.13 L) qs^(1 / (1.21 + 2.3 / L)), L = sFn / hFe: formula 62. A qs under 1 earns nothing."""
    squatness = form.chord / form.arm
    return (1.2 + 0.13 * squatness) * math.pow(max(notch_parameter(form), 1), 1 / (1.21 + 2.3 / squatness))


def root_helix_factor(helix: float, eps_beta: float) -> float:
    """Yβ = (1 − εβ β / 120°) / cos³β, with εβ at most 1 and β at most 30°: formula 66.

    >>> round(root_helix_factor(15.8, 1.083), 5)
    0.97469
    """
    angle = min(helix, 30)
    return (1 - min(eps_beta, 1) * angle / 120) / math.cos(math.radians(angle)) ** 3


def rim_factor(gear: Wheel, depth: float, module: float) -> float:
    """YB = 1.6 ln(2.242 h / sR) under 1.2 h, or for a ring 1.15 ln(8.324 mn / sR) under 3.5 mn: 68 to 71."""
    rim = max(gear.rim, 0.01 * module)
    if gear.teeth < 0:
        return 1.0 if rim >= 3.5 * module else max(1.15 * math.log(8.324 * module / rim), 1)
    return 1.0 if rim >= 1.2 * depth else 1.6 * math.log(2.242 * depth / rim)


def deep_tooth_factor(eps_alpha_n: float, accuracy: int, relief_suits_load: bool) -> float:
    """YDT = 2.366 − 0.666 εαn from εαn = 2.05 to 2.5, for relieved teeth of class 4 or finer: formulae 72 to 74."""
    if accuracy > 4 or not relief_suits_load or eps_alpha_n <= 2.05:
        return 1.0
    return 0.7 if eps_alpha_n > 2.5 else 2.366 - 0.666 * eps_alpha_n


def slip_layer(treatment: Treatment, yield_strength: float) -> float:
    """ρ' in mm, interpolated in table 4.

    >>> round(slip_layer(Treatment.THROUGH_HARDENED, 700), 4)
    0.0129
    """
    if treatment in SURFACE_HARDENED:
        return 0.1005 if treatment is Treatment.NITRIDED else 0.003
    rows = _PLAIN_SLIP_LAYERS if treatment in _PLAIN else _TEMPERED_SLIP_LAYERS
    for (weaker, thicker), (stronger, thinner) in pairwise(rows):
        if yield_strength <= stronger:
            return thicker + (thinner - thicker) * max(yield_strength - weaker, 0) / (stronger - weaker)
    return rows[-1][1]


def notch_sensitivity_factors(gear: Wheel, notch: float, stress_correction: float) -> Two:
    """YδrelT for static stress (formulae 78 to 81), and for reference stress (75 to 77).

    The second is (1 + √(ρ' χ)) / (1 + √(ρ' χT)), with χ = (1 + 2 qs) / 5 and qs = 2.5 for χT. Neither gains from a
    notch sharper than the standard's charts show: qs of 8, YS of 4.
    """
    layer, sharpness = slip_layer(gear.treatment, gear.yield_strength), min(stress_correction, 4)
    reference = (1 + math.sqrt(layer * (1 + 2 * min(notch, NOTCH_RANGE[1])) / 5)) / (1 + math.sqrt(layer * 1.2))
    if gear.treatment is Treatment.NITRIDED:
        return 0.2 * sharpness + 0.6, reference
    if gear.treatment in SURFACE_HARDENED:
        return 0.44 * sharpness + 0.12, reference
    scale, strength = (0.93, 200) if gear.treatment in _PLAIN else (0.82, 300)
    support = scale * math.pow(strength / gear.yield_strength, 0.25)
    return (1 + support * (sharpness - 1)) / (1 + support), reference


def surface_factor(treatment: Treatment, roughness: float) -> float:
    """YRrelT for reference stress, from the fillet's Rz in µm: formulae 84 to 89.

    >>> round(surface_factor(Treatment.CASE_HARDENED, 18), 5)
    0.96388
    """
    if treatment is Treatment.NITRIDED:
        return 1.025 if roughness < 1 else 4.299 - 3.259 * math.pow(roughness + 1, 0.0058)
    if treatment in _PLAIN:
        return 1.07 if roughness < 1 else 5.306 - 4.203 * math.pow(roughness + 1, 0.01)
    return 1.12 if roughness < 1 else 1.674 - 0.529 * math.pow(roughness + 1, 0.1)


def size_factor(treatment: Treatment, module: float) -> float:
    """YX for reference stress, table 5: 1.05 − 0.01 mn if surface-hardened, else 1.03 − 0.006 mn, from module 5."""
    if treatment in SURFACE_HARDENED:
        return min(max(1.05 - 0.01 * module, 0.8), 1)
    return min(max(1.03 - 0.006 * module, 0.85), 1)
