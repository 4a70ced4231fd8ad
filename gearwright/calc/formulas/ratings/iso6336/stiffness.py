"""Tooth stiffness by method B of ISO 6336-1:2019 clause 9, in N/(mm µm), and the mass that it carries."""

import math

from ...tables.materials import YOUNGS_MODULUS
from .engagement import Circles
from .mesh import Two, Wheel

DENSITY = 7.83e-6  # kg/mm³, as in ISO/TR 6336-30
LOW_LINE_LOAD = 100.0  # N/mm
# The series passes through zero for a few teeth with shifts far outside its range.
_LEAST_FLEXIBILITY = 0.03


def theoretical_stiffness(virtual_teeth: Two, shifts: Two) -> float:
    """c'th = 1 / q', formulae 83 and 84; an internal wheel counts as a rack.

    >>> round(theoretical_stiffness((18.905, 114.543), (0.14522, 0)), 2)
    17.86
    """
    (z1, z2), (x1, x2) = virtual_teeth, shifts
    pinion = (0.15551 - 0.11654 * x1) / z1 - 0.00635 * x1 + 0.00529 * x1 * x1
    wheel = (0.25791 - 0.24188 * x2) / (z2 if z2 > 0 else math.inf) - 0.00193 * x2 + 0.00182 * x2 * x2
    return 1 / max(0.04723 + pinion + wheel, _LEAST_FLEXIBILITY)


def blank_factor(web: float, rim_in_modules: float) -> float:
    """CR = 1 + ln(bs / b) / (5 exp(sR / (5 mn))), formula 87, with bs / b from 0.2 to 1.2 and sR at least mn."""
    return 1 + math.log(min(max(web, 0.2), 1.2)) * math.exp(-max(rim_in_modules, 1) / 5) / 5


def rack_factor(dedendum: float, pressure_angle: float) -> float:
    """CB = (1 + 0.5 (1.2 − hfP / mn)) (1 − 0.02 (20° − αn)), formula 88.

    >>> round(rack_factor(1.4, 20), 3)
    0.9
    """
    return (1 + 0.5 * (1.2 - dedendum)) * (1 - 0.02 * (20 - pressure_angle))


def single_stiffness(theoretical: float, blank: float, rack: float, beta: float, moduli: Two) -> float:
    """c' = 0.8 c'th CR CB cos β, scaled by the pair's mean modulus over steel's: formulae 82 and 90."""
    modulus = 2 * moduli[0] * moduli[1] / (moduli[0] + moduli[1])
    return 0.8 * theoretical * blank * rack * math.cos(beta) * modulus / YOUNGS_MODULUS


def low_load_factor(line_load: float) -> float:
    """What is left of c' under KA Ft / b of less than 100 N/mm: the fourth root of the share, formula 92."""
    return math.sqrt(math.sqrt(min(line_load / LOW_LINE_LOAD, 1)))


def mesh_stiffness(single: float, eps_alpha: float) -> Two:
    """cγα = c' (0.75 εα + 0.25) and cγβ = 0.85 cγα, formulae 93 and 94."""
    transverse = single * (0.75 * eps_alpha + 0.25)
    return transverse, 0.85 * transverse


def equivalent_mass(gear: Wheel, circles: Circles) -> float:
    """m* = π ρ |dm⁴ − di⁴| / (8 db²) in kg/mm, from formulae 30 to 32. A gear with no rim given is a solid disc."""
    if gear.rim == math.inf:
        far_side = 0.0
    else:
        far_side = circles.mean - circles.depth - 2 * max(gear.rim, 0)
        far_side = far_side if gear.teeth < 0 else max(far_side, 0)
    return math.pi / 8 * DENSITY * abs(circles.mean**4 - far_side**4) / circles.base**2
