"""How high the oil has to stand, and how much of it the parts displace."""

import math

import numpy as np
from numpy.typing import NDArray

from ..formulas.gears.gear import Gear
from ..model.frames import Matrix
from ..parts.part import Instance
from ..parts.shapes import Turned, sampled
from ..sizing.clearance import cylinders
from .proportions import Proportions

# A gear dips into the oil by this many modules, and by at least this many mm at full size.
_DIP_IN_MODULES, _LEAST_DIP = 2.5, 10


def dipping_level(gear: Gear, proportions: Proportions) -> float:
    """The height of the oil above a gear's axis, at which that gear dips far enough."""
    return max(_DIP_IN_MODULES * gear.module, _LEAST_DIP * proportions.scale) - gear.outer_radius


def displaced(instance: Instance, depth: float, start: float, end: float) -> float:
    """In mm³, of a part's turned bodies between two levels along its axis, in oil that stands `depth` below that axis.

    Teeth count at their radius of equal area, and pockets as if they were spread over the body.
    """
    volume, sign = 0.0, -1 if instance.flipped else 1
    for body in (body for body in instance.part.bodies if isinstance(body, Turned)):
        # The circular segments under the oil, summed round the half-section.
        points = sampled(body.outline)
        radii, along = points.real, np.clip(instance.z + sign * points.imag, start, end)
        areas = segment_area((radii + np.roll(radii, -1)) / 2, depth)
        share = body.volume / Turned(body.outline).volume
        volume += sign * share * float(areas @ (np.roll(along, -1) - along))
    return volume


def displaced_on_pin(instance: Instance, matrix: Matrix, up: complex, level: float) -> float:
    """The same for a small part at any angle, as if it were spread evenly over its height. `matrix` is its frame's."""
    origin, slope = ((complex(*matrix[:2, column]) * up.conjugate()).real for column in (3, 2))
    start, end, radius = np.array(list(cylinders(instance))).T
    heights, reach = origin + slope * np.array([start, end]), radius * math.sqrt(max(1 - slope**2, 0))
    low, high = (heights - reach).min(), (heights + reach).max()
    return float(instance.part.volume * np.clip((level - low) / (high - low), 0, 1))


def segment_area(radius: NDArray[np.float64], depth: float) -> NDArray[np.float64]:
    """A = r² acos(h / r) − h √(r² − h²): nothing for a circle above the oil, and all of one below it."""
    cosine = np.clip(depth / np.maximum(radius, 1e-9), -1, 1)
    return np.asarray(radius**2 * (np.arccos(cosine) - cosine * np.sqrt(1 - cosine**2)))
