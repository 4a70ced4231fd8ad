"""Which way up a housed gearbox is mounted."""

import numpy as np

from ..calc.sizing.solved import Solved
from .raster import Floats


def up_of(solution: Solved) -> Floats:
    """A unit vector across Z. A housing that names none stands with +Y up."""
    assert solution.box.housing
    x, y = solution.box.housing.results()["housing"].get("up", (0.0, 1.0))
    return np.array([x, y, 0.0])
