"""The stress formulas and load factors of AGMA 2001, in the SI form of AGMA 2101: mm, N, MPa and m/s."""

import math

# The empirical load distribution factor is given up to this face width, and up to twice the pinion's diameter.
WIDEST_FACE = 1020.0
# G, in N/mm of face width for each mm of deflection: the stiff end of the range for steel, 2 × 10⁶ lbf/in².
TOOTH_STIFFNESS = 14_000.0


def bending_stress(load: float, width: float, transverse_module: float, geometry: float, rim: float = 1.0) -> float:
    """st = W KB / (b mt J), where the load W is Wt Ko Kv Ks Km."""
    return load * rim / (width * transverse_module * geometry)


def contact_stress(load: float, width: float, pinion_diameter: float, geometry: float, elasticity: float) -> float:
    """sc = Cp √(W / (d b I)), where the load W is Wt Ko Kv Ks Km Cf."""
    return elasticity * math.sqrt(load / (pinion_diameter * width * geometry))


def safety_factor(stress: float, allowable: float, life: float, hardness_ratio: float = 1.0) -> float:
    """SF = sat YN / st or SH = sac ZN CH / sc, at 99 % reliability and with the oil under 120 °C: KR = KT = 1."""
    return allowable * life * hardness_ratio / stress


def pitch_line_speed(diameter: float, speed: float) -> float:
    """V = π d n / 60000, from rpm."""
    return math.pi * diameter * abs(speed) / 60_000


def quality_number(accuracy: int) -> int:
    """Qv = 17 − the ISO 1328 class. The curves for Kv end at 11, so finer gears get no more credit."""
    return min(17 - accuracy, 11)


def dynamic_constants(quality: int) -> tuple[float, float]:
    """A = 50 + 56 (1 − B) and B = 0.25 (12 − Qv)^⅔."""
    exponent = 0.25 * (12 - quality) ** (2 / 3)
    return 50 + 56 * (1 - exponent), exponent


def dynamic_factor(speed: float, quality: int) -> float:
    """Kv = ((A + √(200 V)) / A)^B.

    >>> round(dynamic_factor(3.94, 6), 3)
    1.374
    """
    constant, exponent = dynamic_constants(quality)
    return (1 + math.sqrt(200 * speed) / constant) ** exponent


def speed_limit(quality: int) -> float:
    """(A + Qv − 3)² / 200, where the curve for Kv ends."""
    return (dynamic_constants(quality)[0] + quality - 3) ** 2 / 200


def pinion_proportion_factor(width: float, pinion_diameter: float) -> float:
    """Cpf, from b / (10 d), taken as at least 0.05."""
    width = min(width, WIDEST_FACE)
    slenderness = max(width / (10 * pinion_diameter), 0.05)
    if width <= 25:
        return slenderness - 0.025
    if width <= 432:
        return slenderness - 0.0375 + 4.92e-4 * width
    return slenderness - 0.1109 + 8.15e-4 * width - 3.53e-7 * width**2


def mesh_alignment_factor(width: float) -> float:
    """Cma of commercial enclosed units."""
    width = min(width, WIDEST_FACE)
    return 0.127 + 6.22e-4 * width - 1.69e-7 * width**2


def empirical_load_distribution(
    width: float, pinion_diameter: float, lead_correction: float = 1.0, offset: float = 1.0
) -> float:
    """Km = 1 + Cmc (Cpf Cpm + Cma Ce), with Ce = 1: nothing is lapped, or adjusted at assembly."""
    proportion = pinion_proportion_factor(width, pinion_diameter)
    return 1 + lead_correction * (proportion * offset + mesh_alignment_factor(width))


def mesh_stiffness(contact_ratio: float, overlap_ratio: float) -> float:
    """G for a spur pair and G Z / (0.9 pb) for a helical one, blended over overlaps from 0 to 1."""
    return TOOTH_STIFFNESS * (1 + min(overlap_ratio, 1) * (max(contact_ratio / 0.9, 1) - 1))


def analytical_load_distribution(force: float, width: float, mismatch: float, stiffness: float) -> float:
    """Km = 1 + G et b / (2 Wt) while the whole face touches, and √(2 G et b / Wt) beyond 2; et in µm.

    It is the peak over the mean load on an elastic bed with a gap that opens evenly across the face.

    >>> analytical_load_distribution(14_000, 50, 20, 14_000)
    1.5
    """
    tilt = stiffness * abs(mismatch) / 1000 * width / force
    return 1 + tilt / 2 if tilt <= 2 else math.sqrt(2 * tilt)


def rim_factor(rim: float, tooth_depth: float) -> float:
    """KB = 1.6 ln(2.242 / mB) when the backup ratio mB = rim / depth is under 1.2.

    >>> round(rim_factor(4.5, 9), 2)
    2.4
    """
    # A bore that breaks through the roots gets a large factor rather than none.
    backup = max(rim / tooth_depth, 1e-3)
    return 1.6 * math.log(2.242 / backup) if backup < 1.2 else 1.0
