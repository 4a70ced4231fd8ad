"""Criteria of yield and fatigue for a round section. Forces in N, moments in N mm, lengths in mm, stresses in MPa.

The shaft turns, so bending is fully reversed, while torque and tension are steady. Safety factors are on load.
"""

import math
from typing import NamedTuple

# The ASME code's factors for a steady load on a turning shaft.
BENDING_FACTOR = 1.5
TORSION_FACTOR = 1.0


class Stresses(NamedTuple):
    """The stresses at a shaft's surface: the amplitude of bending, and the steady axial and shear stresses."""

    bending: float
    axial: float
    shear: float


def asme_safety(stresses: Stresses, yield_strength: float) -> float:
    """The ASME shaft code: Tresca's criterion, with the moment and torque raised by its factors Cm and Ct.

    >>> round(asme_safety(nominal_stresses(2e5, 4e5, 0, 25), 650), 2)
    1.99
    """
    raised = Stresses(BENDING_FACTOR * stresses.bending, stresses.axial, TORSION_FACTOR * stresses.shear)
    return tresca_safety(raised, yield_strength)


def section_modulus(diameter: float, bore: float = 0.0) -> float:
    """W = π (D⁴ − di⁴) / (32 D) in mm³, for bending. That for torsion is twice as large."""
    return math.pi * (diameter**4 - bore**4) / (32 * diameter)


def nominal_stresses(moment: float, torque: float, tension: float, diameter: float, bore: float = 0.0) -> Stresses:
    """σb = M / W, σn = |N| / A and τ = T / (2 W).

    >>> [round(stress, 1) for stress in nominal_stresses(5e5, 1e6, 1e4, 40)]
    [79.6, 8.0, 79.6]
    """
    return Stresses(
        abs(moment) / section_modulus(diameter, bore),
        abs(tension) / (math.pi * (diameter**2 - bore**2) / 4),
        abs(torque) / (2 * section_modulus(diameter, bore)),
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


def _inverse(usage: float) -> float:
    return 1 / usage if usage else math.inf
