"""What a bearing's outer ring needs of its seat, in either style of housing."""

import math

from ..formulas.tables.bearings import Bearing

# In mm: the room that a floating ring has to slide in, and the nominal thickness of a tapered pair's shim.
FLOAT, SHIM = 1.0, 1.0
END_FLOAT_USE = "give the tapered pair its end float"
# How far a spigot or a shoulder covers the outer ring: as a share of the bearing's section, and the least in mm.
_ABUTMENT_SHARE, _LEAST_ABUTMENT = 0.25, 2.5


def abutment_radius(bearing: Bearing) -> float:
    """The inside of whatever an outer ring rests against."""
    section = (bearing.outside - bearing.bore) / 2
    return math.floor(bearing.outside - 2 * max(_ABUTMENT_SHARE * section, _LEAST_ABUTMENT)) / 2
