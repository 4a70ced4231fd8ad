"""How unevenly teeth share their load: ISO 6336-1:2019 clauses 7.5 (method C), 7.6 and 8.3 (method B).

Deviations are in µm, line loads in N/mm and stiffness in N/(mm µm).
"""

import math

from ...tables.materials import SURFACE_HARDENED
from .mesh import Two, Wheel


def helix_running_in(gear: Wheel, misalignment: float, speed: float) -> float:
    """yβ = 0.15 Fβx up to 6 µm if surface-hardened, else 320 Fβx / σHlim with limits by speed in m/s.

    Formulae 46 and 50.
    """
    if gear.treatment in SURFACE_HARDENED:
        return 0.15 * min(misalignment, 40)
    worn = min(misalignment, math.inf if speed <= 5 else 80 if speed <= 10 else 40)
    return min(320 / gear.pitting_limit * worn, misalignment)


def pitch_running_in(gears: tuple[Wheel, Wheel], deviation: float, speed: float) -> float:
    """yα of the pair, formulae 77 to 80: the mean of the two gears', each half of what yβ would be."""
    return (helix_running_in(gears[0], deviation, speed) + helix_running_in(gears[1], deviation, speed)) / 4


def initial_misalignment(shafts: float, helix_slopes: Two, constants: Two, line_load: float) -> float:
    """Fβx = B1 (1.33 fsh) + B2 fma with fma = √(fHβ1² + fHβ2²), at least 0.005 Fm / b and fHβ / 2.

    Formulae 54, 58 and 66. `shafts` is the whole term 1.33 fsh.
    """
    b1, b2 = constants
    combined = b1 * shafts + b2 * math.hypot(*helix_slopes)
    return max(combined, 0.005 * line_load, 0.5 * max(helix_slopes))


def face_factor(misalignment: float, stiffness: float, line_load: float) -> float:
    """KHβ = 1 + r, or 2 √r once part of the face is unloaded, with r = Fβy cγβ / (2 Fm / b): formulae 41 and 43.

    >>> round(face_factor(26.86, 14.846, 1277.24), 4)
    1.1561
    """
    tilt = misalignment * stiffness / (2 * line_load)
    return 1 + tilt if tilt < 1 else 2 * math.sqrt(tilt)


def root_face_factor(contact_factor: float, width_over_depth: float) -> float:
    """KFβ = KHβ^NF with NF = (b/h)² / (1 + b/h + (b/h)²) and b/h at least 3: formulae 71 and 72."""
    slenderness = max(width_over_depth, 3)
    return math.pow(contact_factor, slenderness**2 / (1 + slenderness + slenderness**2))


def transverse_factors(
    deviation: float, stiffness: float, line_load: float, eps_alpha: float, eps_gamma: float, z_epsilon: float
) -> Two:
    """KHα and KFα from fpb − yα and FtH / b, between 1 and the load on a single pair: formulae 73 to 76."""
    uneven = 0.4 * stiffness * deviation / line_load
    if eps_gamma <= 2:
        factor = eps_gamma / 2 * (0.9 + uneven)
    else:
        factor = 0.9 + math.sqrt(2 * (eps_gamma - 1) / eps_gamma) * uneven
    contact = min(factor, eps_gamma / (eps_alpha * z_epsilon**2))
    root = min(factor, eps_gamma / (0.25 * eps_alpha + 0.75))
    return max(contact, 1), max(root, 1)
