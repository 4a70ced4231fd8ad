"""What several outputs ask about a housing."""

import numpy as np

from ..assemblies.model import Model, Placed
from ..calc.sizing.solved import Solved
from .raster import Floats


def up_of(solution: Solved) -> Floats:
    """Which way up the gearbox is mounted: a unit vector across Z. A housing that names none stands with +Y up.

    Without a housing +X is down, so that every shaft and axle is level and a layshaft lies underneath.
    """
    if not solution.box.housing:
        return np.array([-1.0, 0.0, 0.0])
    x, y = solution.box.housing.results()["housing"].get("up", (0.0, 1.0))
    return np.array([x, y, 0.0])


def outer_parts(model: Model) -> list[Placed]:
    """Those of the housing that the gears do not need. A round housing's halves seat them, and so are left out."""
    inside = {placed.name for placed in model.inside.placed}
    return [placed for placed in model.placed if placed.name not in inside]
