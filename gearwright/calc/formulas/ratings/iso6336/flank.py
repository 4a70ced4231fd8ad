"""Factors of contact stress and pitting strength: ISO 6336-2:2019, method B."""

import math

from .....design.values import Treatment
from ...tables.materials import SURFACE_HARDENED
from .engagement import Engagement
from .mesh import Mesh, Two

GREATEST_CONTACT_RATIO = 2.5
_WROUGHT = frozenset({Treatment.THROUGH_HARDENED, Treatment.NORMALISED})


def zone_factor(alpha_t: float, alpha_wt: float, beta_b: float) -> float:
    """ZH = √(2 cos βb / (cos²αt tan αwt)), formula 16.

    >>> round(zone_factor(math.radians(20), math.radians(20), 0), 2)
    2.49
    """
    return math.sqrt(2 * math.cos(beta_b) / math.tan(alpha_wt)) / math.cos(alpha_t)


def contact_ratio_factor(eps_alpha: float, eps_beta: float) -> float:
    """Zε = √((4 − εα) (1 − εβ) / 3 + εβ / εα) with εβ at most 1, formulae 29 to 31; εα beyond 2.5 earns nothing."""
    transverse, overlap = min(eps_alpha, GREATEST_CONTACT_RATIO), min(eps_beta, 1)
    return math.sqrt((4 - transverse) * (1 - overlap) / 3 + overlap / transverse)


def contact_helix_factor(beta: float) -> float:
    """Zβ = 1 / √cos β, formula 41."""
    return 1 / math.sqrt(math.cos(beta))


def pitch_curvatures(engaged: Engagement) -> Two:
    """ρ = db tan αwt / 2 of each flank at the pitch point, in mm."""
    half_tangent = math.tan(engaged.alpha_wt) / 2
    return engaged.circles[0].base * half_tangent, engaged.circles[1].base * half_tangent


def single_contact_factor(engaged: Engagement, side: int, flank_correction: float) -> float:
    """ZB (side 0) or ZD: from M = √(ρC1 ρC2 / (ρ1 ρ2)), at least 1, to √fZCa as εβ goes to 1: formulae 17 to 23.

    M is taken at the lowest point at which the fewest pairs carry the load. That is measured along the real path
    of contact, so it also holds where undercut shortens the path. An internal wheel has M = 1.
    """
    spur = 1.0
    if engaged.circles[side].base > 0:
        tip = engaged.line - engaged.starts[1 - side]
        lowest = max(tip - max(int(engaged.eps_alpha), 1) * engaged.base_pitch, engaged.starts[side])
        at_pitch = pitch_curvatures(engaged)
        # Contact on a base circle has no curvature to speak of: M stops at 10.
        spur = max(1 / math.sqrt(max(lowest * (engaged.line - lowest) / (at_pitch[0] * at_pitch[1]), 0.01)), 1)
    return spur + min(engaged.eps_beta, 1) * (math.sqrt(flank_correction) - spur)


def _film_constant(pitting_limit: float) -> float:
    """CZL, formulae 43 to 45."""
    return 0.83 if pitting_limit < 850 else 0.91 if pitting_limit > 1200 else pitting_limit / 4375 + 0.6357


def lubricant_factor(viscosity: float, pitting_limit: float) -> float:
    """ZL = CZL + 4 (1 − CZL) / (1.2 + 134 / ν40)², with ν40 at most 500 mm²/s: formula 42.

    >>> round(lubricant_factor(320, 1500), 5)
    1.04739
    """
    constant = _film_constant(pitting_limit)
    return constant + 4 * (1 - constant) / (1.2 + 134 / min(viscosity, 500)) ** 2


def velocity_factor(speed: float, pitting_limit: float) -> float:
    """Zv = CZv + 2 (1 − CZv) / √(0.8 + 32 / v), with CZv = CZL + 0.02 and v in m/s: formula 47."""
    constant = _film_constant(pitting_limit) + 0.02
    return constant + 2 * (1 - constant) * math.sqrt(speed / (0.8 * speed + 32))


def roughness_factor(roughness: float, relative_curvature: float, pitting_limit: float) -> float:
    """ZR = (3 / Rz10)^CZR, with Rz10 = Rz ∛(10 / ρred) and CZR = 0.32 − 0.0002 σHlim: formulae 50 to 56."""
    exponent = 0.32 - 0.0002 * min(max(pitting_limit, 850), 1200)
    return math.pow(3 / (roughness * math.cbrt(10 / relative_curvature)), exponent)


def work_hardening_factors(mesh: Mesh, relative_curvature: float, speed: float) -> Two:
    """ZW of a wrought wheel under a harder pinion, for static and for reference stress: formulae 58 to 68."""
    pinion, wheel = mesh.gears
    if wheel.treatment not in _WROUGHT:
        return 1.0, 1.0
    if pinion.treatment in SURFACE_HARDENED:
        film = (mesh.oil_viscosity * max(speed, 1e-9) / 1500) ** 0.33
        contrast = (pinion.flank_roughness / wheel.flank_roughness) ** 0.66
        roughness = pinion.flank_roughness * (10 / relative_curvature) ** 0.33 * contrast / film
        above_softest = min(max(wheel.hardness, 130), 470) - 130
        reference = (1.2 - above_softest / 1700) * (3 / min(max(roughness, 3), 16)) ** 0.15
        return 1.05 - above_softest / 6800, max(reference, 1)
    harder = pinion.hardness / wheel.hardness
    if harder < 1.2:
        return 1.0, 1.0
    return 1.0, 1 + (0.00898 * min(harder, 1.7) - 0.00829) * (min(abs(wheel.teeth) / pinion.teeth, 20) - 1)
