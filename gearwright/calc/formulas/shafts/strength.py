"""Criteria of yield and fatigue for a round section. Forces in N, moments in N mm, lengths in mm, stresses in MPa.

The shaft turns, so bending is fully reversed, while torque and tension are steady. Safety factors are on load.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from ..roots import boundary

# The ASME code's factors for a steady load on a turning shaft.
BENDING_FACTOR = 1.5
TORSION_FACTOR = 1.0
_METRIC_HORSEPOWER = 0.7355  # kW
_LARGEST_DIAMETER = 1e4


class Stresses(NamedTuple):
    """Magnitudes at the surface: the amplitude of bending, and the steady axial and shear stresses."""

    bending: float
    axial: float
    shear: float


def tresca_shear(moment: float, torque: float, tension: float, diameter: float, bore: float = 0.0) -> float:
    """τmax = √((σ / 2)² + τ²), with σ = M / W + |N| / A and τ = T / (2 W).

    >>> round(tresca_shear(0, 1e6, 0, 40), 1)
    79.6
    """
    modulus = math.pi * (diameter**4 - bore**4) / (32 * diameter)
    normal = abs(moment) / modulus + abs(tension) / (math.pi * (diameter**2 - bore**2) / 4)
    return math.hypot(normal / 2, torque / (2 * modulus))


def asme_safety(stresses: Stresses, yield_strength: float) -> float:
    """Tresca's, with the moment and torque raised by the code's factors Cm and Ct.

    >>> round(asme_safety(nominal_stresses(2e5, 4e5, 0, 25), 650), 2)
    1.99
    """
    raised = Stresses(BENDING_FACTOR * stresses.bending, stresses.axial, TORSION_FACTOR * stresses.shear)
    return tresca_safety(raised, yield_strength)


def section_modulus(diameter: float, bore: float = 0.0) -> float:
    """W = π (D⁴ − di⁴) / (32 D) in mm³, for bending. That for torsion is twice as large."""
    return math.pi * (diameter**4 - bore**4) / (32 * diameter)


def nominal_stresses(
    moment: float, torque: float, tension: float, diameter: float, bore: float = 0.0, keyway_depth: float = 0.0
) -> Stresses:
    """σb = M / W, σn = |N| / A and τ = T / (2 W). At a keyway, torsion takes the diameter less its depth.

    >>> [round(stress, 1) for stress in nominal_stresses(5e5, 1e6, 1e4, 40)]
    [79.6, 8.0, 79.6]
    """
    return Stresses(
        abs(moment) / section_modulus(diameter, bore),
        abs(tension) / (math.pi * (diameter**2 - bore**2) / 4),
        abs(torque) / (2 * section_modulus(diameter - keyway_depth, bore)),
    )


def von_mises_stress(normal: float, shear: float) -> float:
    """σ' = √(σ² + 3 τ²)."""
    return math.hypot(normal, math.sqrt(3) * shear)


def tresca_safety(stresses: Stresses, yield_strength: float) -> float:
    """n = Sy / √(σ² + 4 τ²).

    >>> tresca_safety(Stresses(200, 100, 200), 1000)
    2.0
    """
    return _inverse(math.hypot(stresses.bending + stresses.axial, 2 * stresses.shear) / yield_strength)


def von_mises_safety(stresses: Stresses, yield_strength: float) -> float:
    """n = Sy / √(σ² + 3 τ²)."""
    return _inverse(von_mises_stress(stresses.bending + stresses.axial, stresses.shear) / yield_strength)


def soderberg_safety(stresses: Stresses, endurance_limit: float, yield_strength: float) -> float:
    """1 / n = √((σb / Se + σn / Sy)² + (2 τ / Sy)²): Soderberg's line for each stress, joined by Tresca.

    Se is the notched section's, so the notch acts on the alternating stress alone.

    >>> round(soderberg_safety(Stresses(30, 0, 100), 100, 500), 3)
    2.0
    """
    normal = stresses.bending / endurance_limit + stresses.axial / yield_strength
    return _inverse(math.hypot(normal, 2 * stresses.shear / yield_strength))


def goodman_safety(stresses: Stresses, endurance_limit: float, tensile_strength: float) -> float:
    """Soderberg's form with Su for Sy. It does not guard against yield."""
    return soderberg_safety(stresses, endurance_limit, tensile_strength)


def sines_safety(stresses: Stresses, endurance_limit: float, tensile_strength: float) -> float:
    """1 / n = σb / Se + σn / Su. Steady shear does not count, so it does not guard against yield.

    >>> sines_safety(Stresses(50, 0, 900), 100, 800)
    2.0
    """
    return _inverse(stresses.bending / endurance_limit + stresses.axial / tensile_strength)


def von_mises_goodman_safety(peaks: Stresses, endurance_limit: float, tensile_strength: float) -> float:
    """1 / n = σ'a / Se + σ'm / Su (Shigley's DE-Goodman). Each stress includes its Kf, and Se does not."""
    return _inverse(peaks.bending / endurance_limit + von_mises_stress(peaks.axial, peaks.shear) / tensile_strength)


def asme_elliptic_safety(peaks: Stresses, endurance_limit: float, yield_strength: float) -> float:
    """1 / n = √((σ'a / Se)² + (σ'm / Sy)²) (Shigley). Each stress includes its Kf, and Se does not."""
    steady = von_mises_stress(peaks.axial, peaks.shear)
    return _inverse(math.hypot(peaks.bending / endurance_limit, steady / yield_strength))


def least_diameter(safety_at: Callable[[float], float], required: float, bore: float = 0.0) -> float:
    """The diameter at which any criterion gives the required safety, or infinity when none does.

    For a solid section with no tension this is d = ∛(32 n Q / π).

    >>> round(least_diameter(lambda d: tresca_safety(nominal_stresses(3e5, 4e5, 0, d), 650), 2), 2)
    25.02
    """
    if safety_at(_LARGEST_DIAMETER) < required:
        return math.inf
    return boundary(lambda diameter: safety_at(diameter) >= required, _LARGEST_DIAMETER, bore, steps=45)


def first_guess_diameter(power: float, speed: float) -> float:
    """d = 120 (P / n)^¼ with P in metric horsepower: a rule of thumb for twist. Power in kW, speed in rpm."""
    return 120 * math.pow(power / _METRIC_HORSEPOWER / speed, 0.25)


def _inverse(usage: float) -> float:
    return 1 / usage if usage else math.inf
