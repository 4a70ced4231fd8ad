"""What keys, splines and bolted faces carry. Torque in N m, lengths in mm, stresses in MPa."""

from .splines import Spline
from .tables.fasteners import BoltSize, KeySection
from .tables.materials import PLAIN_STEEL

# The flank pressure that a spline may reach at a safety factor of 1; the usual 100 MPa is this over 2.
SPLINE_PRESSURE = 200.0
# A spline's teeth do not all carry the same load.
_UNEVEN_SHARING = 1.15
KEY_YIELD = PLAIN_STEEL.yield_strength(100)
# Between dry, machined steel faces.
FLANGE_FRICTION = 0.15
# In MPa: 0.6 of the 900 at which class 10.9 yields, which is about the least that a torque wrench leaves.
BOLT_PRELOAD = 540.0


def surface_force(torque: float, diameter: float) -> float:
    """F = 2 T / d, in N."""
    return 2000 * abs(torque) / diameter


def key_crushing_length(torque: float, diameter: float, depth: float, strength: float) -> float:
    """L = F / (t Sy), where t is the depth of flank that bears and Sy the yield strength.

    >>> key_crushing_length(200, 40, 4, 500)
    5.0
    """
    return surface_force(torque, diameter) / (depth * strength)


def key_bearing_length(torque: float, diameter: float, key: KeySection) -> float:
    """L = 2 T / (d (h − t1) Sy): the straight length at which the shallower hub side yields.

    >>> round(key_bearing_length(370, 40, KeySection(12, 8, 5, 3.3)), 2)
    16.67
    """
    return key_crushing_length(torque, diameter, key.height - key.shaft_depth, KEY_YIELD)


def spline_length(torque: float, diameter: float, teeth: int, flank_height: float, pressure: float = 100) -> float:
    """L = 1.15 (2 T / d) / (h z p), where 1.15 allows for teeth that share the load unevenly.

    >>> round(spline_length(400, 40, 20, 2), 2)
    5.75
    """
    return _UNEVEN_SHARING * surface_force(torque, diameter) / (flank_height * teeth * pressure)


def spline_bearing_length(torque: float, spline: Spline) -> float:
    """L = 1.15 (2 T / d) / (h z p), with the flank height h = 0.9 m of DIN 5480.

    >>> round(spline_bearing_length(360, Spline(40, 2, 18)), 2)
    3.55
    """
    return spline_length(torque, spline.pitch_diameter, spline.teeth, 0.9 * spline.module, SPLINE_PRESSURE)


def bolt_preload(size: BoltSize) -> float:
    """The least force, in N, with which a tightened bolt clamps.

    >>> round(bolt_preload(BoltSize(12, 1.75, 18, 10, 13.5)))
    45504
    """
    return BOLT_PRELOAD * size.stress_area


def bolted_capacity(size: BoltSize, count: int, radius: float) -> float:
    """T = n μ F r, in N m: the torque at which a bolted face slips, with each bolt's least preload F.

    >>> round(bolted_capacity(BoltSize(12, 1.75, 18, 10, 13.5), 10, 100))
    6826
    """
    return count * FLANGE_FRICTION * BOLT_PRELOAD * size.stress_area * radius / 1000
