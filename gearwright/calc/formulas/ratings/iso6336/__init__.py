"""Pitting and root bending of cylindrical gears to ISO 6336:2019.

`rate` takes a `GearPair` or an `InternalPair`. `rate_mesh` takes a `Mesh`, which may also carry measured
deviations, tip relief and given load factors. Inside the package pairs of values are pinion, wheel.
"""

from .from_pair import rate
from .mesh import GivenFactors, Mesh, Shaper, Wheel
from .rating import rate_mesh
from .tolerances import Deviations

__all__ = ["Deviations", "GivenFactors", "Mesh", "Shaper", "Wheel", "rate", "rate_mesh"]
