"""The dynamic factor Kv by method B of ISO 6336-1:2019 clause 6.5."""

import math

from .stiffness import LOW_LINE_LOAD

RESONANCE_END = 1.15
SUPERCRITICAL = 1.5
# Clause 6.2.6: beyond this the flanks part and the model no longer holds.
GREATEST_OUTSIDE_RESONANCE = 2.0


def resonance_speed(pinion_teeth: int, stiffness: float, reduced_mass: float) -> float:
    """nE1 = 30000 √(cγα / mred) / (π z1) in rpm, formula 6.

    >>> round(resonance_speed(17, 17.466, 0.06669), -1)
    9090.0
    """
    return 30_000 / (math.pi * pinion_teeth) * math.sqrt(stiffness / reduced_mass)


def resonance_start(line_load: float) -> float:
    """NS = 0.5 + 0.35 √(KA Ft / (100 b)), at most 0.85: formulae 11 and 12."""
    return 0.5 + 0.35 * math.sqrt(min(line_load / LOW_LINE_LOAD, 1))


def relief_from_running_in(pitting_limit: float) -> float:
    """Cay = (σHlim / 97 − 18.45)² / 18 + 1.5 in µm, table 8.

    >>> round(relief_from_running_in(1500), 5)
    1.99537
    """
    return (pitting_limit / 97 - 18.45) ** 2 / 18 + 1.5


def dynamic_factor(ratio: float, start: float, eps_gamma: float, pitch: float, form: float, relief: float) -> float:
    """Kv at the resonance ratio N, from Bp (`pitch`), Bf (`form`) and Bk (`relief`): table 8, formulae 13 to 22.

    >>> round(dynamic_factor(0.0396, 0.85, 2.63246, 0.07564, 0.08536, 0.32002), 5)
    1.00292
    """
    if eps_gamma <= 2:
        cv2, cv3, cv4, cv6 = 0.34, 0.23, 0.9, 0.47
    else:
        cv2, cv3, cv6 = 0.57 / (eps_gamma - 0.3), 0.096 / (eps_gamma - 1.56), 0.12 / (eps_gamma - 1.74)
        cv4 = max(0.57 - 0.05 * eps_gamma, 0) / (eps_gamma - 1.44)
    from_deviations = 0.32 * pitch + cv2 * form
    if ratio <= start:
        return min(1 + ratio * (from_deviations + cv3 * relief), GREATEST_OUTSIDE_RESONANCE)
    resonant = 1 + from_deviations + cv4 * relief
    if ratio <= RESONANCE_END:
        return resonant
    cv7 = 0.875 + 0.125 * math.sin(math.pi * (min(max(eps_gamma, 1.5), 2.5) - 2))
    supercritical = min(0.47 * pitch + cv6 * form + cv7, GREATEST_OUTSIDE_RESONANCE)
    share = max(SUPERCRITICAL - ratio, 0) / (SUPERCRITICAL - RESONANCE_END)
    return max(supercritical + share * (resonant - supercritical), 1)
