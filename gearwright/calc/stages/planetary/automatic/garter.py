"""A garter spring: a coil of chrome-silicon wire, joined into a ring and stretched round the shoes."""

import math
from dataclasses import dataclass
from functools import cached_property

from ....formulas.tables.materials import DENSITY

# The coil's mean diameter, and its pitch as fitted, in wire diameters. The tightest usual coil is the smallest.
INDEX, PITCH = 4.0, 1.5
_STATIC_SHARE, _SHEAR_MODULUS = 0.45, 77_200.0


@dataclass(frozen=True)
class Coil:
    """Named by its wire's diameter, in mm."""

    wire: float

    @cached_property
    def outside(self) -> float:
        return (INDEX + 1) * self.wire

    @cached_property
    def mass_per_length(self) -> float:
        """In kg/mm of the ring, as fitted."""
        return DENSITY * math.pi / 4 * self.wire**2 * math.hypot(math.pi * INDEX, PITCH) / PITCH

    @property
    def allowed_stress(self) -> float:
        """45 % of Sut = 1974 / d^0.108 in MPa, for a steady load (Shigley, ASTM A401; fitted from 1.6 to 9.5 mm)."""
        return _STATIC_SHARE * 1974 / math.pow(self.wire, 0.108)

    @cached_property
    def allowed_tension(self) -> float:
        return self.allowed_stress / self.stress(1)

    def stress(self, tension: float) -> float:
        """τ = KB 8 F C / (π d²) in MPa, with Bergsträsser's KB = (4C + 2) / (4C − 3).

        >>> round(Coil(2).stress(100))
        353
        """
        return (4 * INDEX + 2) / (4 * INDEX - 3) * 8 * tension * INDEX / (math.pi * self.wire**2)

    def turns(self, radius: float) -> int:
        return round(math.tau * radius / (PITCH * self.wire))

    def free_length(self, radius: float, tension: float) -> float:
        """Before its ends are joined: the ring's length less the stretch 8 F C³ n / (G d)."""
        stretch = 8 * tension * INDEX**3 * self.turns(radius) / (_SHEAR_MODULUS * self.wire)
        return math.tau * radius - stretch


COILS = tuple(map(Coil, (0.5, 0.63, 0.8, 1, 1.25, 1.6, 2, 2.5, 3, 3.5, 4, 4.5, 5, 5.6, 6.3, *range(7, 18))))
