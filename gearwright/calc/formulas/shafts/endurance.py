"""The endurance limit of a steel shaft in rotating bending, and its life above that limit. MPa, mm and °C.

The sources are Shigley's Mechanical Engineering Design (10th edition) and Norton's Machine Design.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from statistics import NormalDist

from ....design.values import Finish

LOW_CYCLES = 1e3
ENDURANCE_CYCLES = 1e6
_SURFACE_FITS = {Finish.GROUND: (1.58, -0.085), Finish.MACHINED: (4.51, -0.265), Finish.HOT_ROLLED: (57.7, -0.718)}


def specimen_endurance(tensile_strength: float) -> float:
    """S'e = Su / 2, and at most 700 MPa, for a polished specimen."""
    return min(tensile_strength / 2, 700.0)


def low_cycle_strength(tensile_strength: float) -> float:
    """0.9 Su, the amplitude that a specimen survives for a thousand cycles."""
    return 0.9 * tensile_strength


def surface_factor(finish: Finish, tensile_strength: float) -> float:
    """ka = a Su^b, and at most 1 (Shigley).

    >>> round(surface_factor(Finish.MACHINED, 724), 3)
    0.788
    """
    scale, exponent = _SURFACE_FITS[finish]
    return min(scale * math.pow(tensile_strength, exponent), 1.0)


def size_factor(diameter: float) -> float:
    """kb = 1.189 d^−0.097 from 8 to 250 mm, 1 below and 0.6 above (Norton).

    >>> round(size_factor(40), 2)
    0.83
    """
    if diameter <= 8:
        return 1.0
    return 1.189 * math.pow(diameter, -0.097) if diameter <= 250 else 0.6


def reliability_factor(reliability: float) -> float:
    """kc = 1 − 0.08 z, for a limit that is normally distributed with a deviation of 8 %. No credit below 50 %.

    >>> round(reliability_factor(0.99), 3)
    0.814
    """
    return 1 - 0.08 * NormalDist().inv_cdf(min(max(reliability, 0.5), 1 - 1e-12))


def temperature_factor(temperature: float) -> float:
    """kd by Shigley's quartic in °F, which is fitted up to 538 °C, without its gain below 250 °C.

    >>> temperature_factor(70), round(temperature_factor(400), 2)
    (1.0, 0.9)
    """
    if temperature <= 200:
        return 1.0
    f = 1.8 * temperature + 32
    # Far past its range the fit turns negative.
    return min(max(0.975 + f * (0.432e-3 + f * (-0.115e-5 + f * (0.104e-8 - f * 0.595e-12))), 0.01), 1.0)


def endurance_limit(
    tensile_strength: float, surface: float, size: float, reliability: float, temperature: float, kf: float = 1.0
) -> float:
    """Marin's Se = ka kb kc kd S'e / Kf, from the factors."""
    return surface * size * reliability * temperature * specimen_endurance(tensile_strength) / kf


@dataclass(frozen=True)
class SNLine:
    """An S-N line: σa = A N^B through `low_cycle` at 10³ cycles and `endurance` at 10⁶, and level after that.

    >>> line = SNLine(800, 100)
    >>> round(line.strength(1e5)), round(line.life(400)), line.life(100)
    (200, 10000, inf)
    """

    low_cycle: float
    endurance: float

    @cached_property
    def exponent(self) -> float:
        return -math.log10(self.low_cycle / self.endurance) / 3

    def strength(self, cycles: float) -> float:
        """The amplitude that lasts this long. Fewer than 10³ cycles earn no more."""
        on_slope = min(max(cycles, LOW_CYCLES), ENDURANCE_CYCLES)
        return self.endurance * math.pow(on_slope / ENDURANCE_CYCLES, self.exponent)

    def life(self, amplitude: float) -> float:
        if amplitude <= self.endurance:
            return math.inf
        return ENDURANCE_CYCLES * math.pow(amplitude / self.endurance, 1 / self.exponent)

    def damage(self, amplitude: float, cycles: float) -> float:
        """n / N, one term of Miner's sum."""
        life = self.life(amplitude)
        return cycles / life if life else math.inf
