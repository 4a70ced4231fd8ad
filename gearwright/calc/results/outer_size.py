"""The outer size of a whole gearbox."""

from collections import defaultdict

import numpy as np
from numpy.typing import NDArray

from ..model.frames import about_z
from ..parts.castings import bounds
from ..parts.part import Instance
from ..parts.shapes import Cast
from ..sizing.clearance import cylinders
from ..sizing.gearbox import Gearbox


def outer_size(box: Gearbox) -> list[float]:
    """In mm along X, Y and Z, with the shaft ends, and with all that turning parts sweep."""
    corners = np.vstack([_corners(box, instance) for instance in box.instances])
    return np.ptp(corners, axis=0).tolist()


def _corners(box: Gearbox, instance: Instance) -> NDArray[np.float64]:
    """Points whose least and greatest x, y and z are those of one part."""
    if isinstance(body := instance.part.bodies[0], Cast):
        return np.array(bounds(body))
    frame, place = box.frames[instance.axis]
    matrix = frame.matrix(defaultdict(float)) @ about_z(0, place)
    origin, direction = matrix[:3, 3], matrix[:3, 2]
    start, end, radius = np.reshape(list(cylinders(instance)), (-1, 3)).T
    middles = origin + np.outer(np.concatenate([start, end]), direction)
    # How far the rim of a cylinder's end reaches from its middle, along X, Y and Z.
    reaches = np.outer(np.tile(radius, 2), np.sqrt(np.maximum(1 - direction**2, 0)))
    return np.vstack([middles - reaches, middles + reaches])
