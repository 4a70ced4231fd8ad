"""A cutting plane that runs along Z and is folded at each axis, so that it can be laid flat on the paper."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from ...assemblies.model import Placed
from ...assemblies.motion import Pose
from ...geometry.meshes import shape_of
from .cuts import BESIDE, TOLERANCE
from .projection import VIEW_TOLERANCE

# In mm: beyond any gearbox.
FAR = 1e5


@dataclass(frozen=True)
class Strip:
    """One flat piece. The line along Z through x + iy = `axis` lies at `level` on the paper.

    The unit direction `down`, also x + iy, runs down the paper. Only what falls in the `window` is drawn.
    """

    axis: complex
    level: float
    down: complex
    window: shapely.Geometry

    @property
    def normal(self) -> complex:
        """The side with +Y."""
        return 1j * self.down if self.down.real >= 0 else -1j * self.down

    def cut(self, placed: Placed, pose: Pose) -> shapely.Geometry:
        """Just under the plane, so that a housing that is split there shows its base. Points are z + iy."""
        rows = [[0.0, 0.0, 1.0, 0.0]]
        for direction, level in ((-self.down, self.level), (self.normal, 0)):
            rows.append([direction.real, direction.imag, 0, level - (self.axis / direction).real])
        laid_flat = placed.solid(pose, VIEW_TOLERANCE).transform(np.array(rows, float))
        return shape_of(laid_flat.slice(-BESIDE)).simplify(TOLERANCE / 4).intersection(self.window)


def strips_through(axes: Sequence[complex], levels: Sequence[float], rear: float) -> list[Strip]:
    """From each axis to the next, and on outwards from the first and the last, as far as z = `rear`."""
    if len(axes) == 1:
        # As in the sections of turned parts, +X runs up the paper.
        return [Strip(axes[0], levels[0], -1, shapely.box(-FAR, -FAR, rear, FAR))]
    edges, strips = [FAR, *levels[1:-1], -FAR], []
    for index, (axis, following) in enumerate(pairwise(axes)):
        window = shapely.box(-FAR, edges[index + 1], rear, edges[index])
        strips.append(Strip(axis, levels[index], (following - axis) / abs(following - axis), window))
    return strips
