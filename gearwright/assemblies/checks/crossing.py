"""The space that parts on crossing axes sweep as they turn."""

import math
from collections.abc import Sequence
from functools import lru_cache

import manifold3d
import numpy as np
import shapely

from ...calc.model.frames import Matrix, about_z
from ...geometry.envelope import Envelope
from ...geometry.profiles import arc_steps
from ..model import Placed
from ..motion import Pose

# In mm. A swept solid is this much too small, so that its facets stay out of any bore that it turns in.
_FACETING = 0.03
# A coarse solid is up to this many mm too large, and has so many facets round it.
_COARSE, _COARSE_STEPS = 0.3, 48


def shares_carrier_axis(first: Placed, second: Placed) -> bool:
    """Whether each is on one carrier, or on that carrier's axis."""

    def line(placed: Placed) -> Matrix:
        return (placed.frame.base @ about_z(0, 0 if placed.frame.carrier else placed.axis))[:3, 2:]

    (direction, origin), (other_direction, other_origin) = line(first).T, line(second).T
    return bool(
        np.allclose(direction, other_direction)
        and np.allclose(np.cross(other_origin - origin, direction), 0, atol=1e-6)
    )


def swept_solids(first: Placed, second: Placed, pose: Pose) -> list[manifold3d.Manifold]:
    """Parts on a carrier and on its axis are seen from that carrier, and any others from the housing."""
    same_carrier = shares_carrier_axis(first, second)
    carrier = first.frame.carrier or second.frame.carrier
    solids = []
    for placed in (first, second):
        if same_carrier and placed.instance.member == carrier:
            solids.append(placed.solid(pose))
        else:
            solids.append(swept_solid(placed, pose) if same_carrier else orbit_solid(placed, pose))
    return solids


def orbit_solid(placed: Placed, pose: Pose) -> manifold3d.Manifold:
    """All that a part sweeps, seen from the housing. One on a carrier goes round with that."""
    if not placed.frame.carrier:
        return swept_solid(placed, pose)
    x, y, z = ((placed.mesh(pose).vertices - placed.frame.base[:3, 3]) @ placed.frame.base[:3, :3]).T
    return _revolved(shapely.multipoints(np.column_stack([np.hypot(x, y), z])).convex_hull, placed.frame.base)


def swept_solid(placed: Placed, pose: Pose) -> manifold3d.Manifold:
    """All that a part sweeps as it turns about its own axis."""
    return _revolved(placed.envelope(pose).shape, placed.frame.matrix(pose.angles) @ about_z(0, placed.axis))


def slid_solid(row: Sequence[Placed], pose: Pose, along: float) -> manifold3d.Manifold:
    """All that some parts on one axis sweep as they turn, and as they slide this far `along` it."""
    section = Envelope(shapely.union_all([placed.envelope(pose).shape for placed in row])).swept(axially=along)
    return _revolved(section.shape, row[0].frame.matrix(pose.angles) @ about_z(0, row[0].axis))


def solid_round(envelopes: Sequence[Envelope], matrix: Matrix) -> manifold3d.Manifold:
    """A solid of few faces that holds all of these. Its corners lie further out, so that its facets do too."""
    sections = Envelope(shapely.union_all([own.shape for own in envelopes])).path(radially=-1).shape
    outward = math.cos(math.pi / _COARSE_STEPS)
    # Each is filled in as far as the axis, as a facet would otherwise cut into a bore.
    section = sections.buffer(_COARSE, join_style="mitre").simplify(_COARSE / 2) & shapely.box(0, -1e5, 1e5, 1e5)
    outlines = [
        shapely.get_coordinates(part.exterior)[:-1] for part in shapely.get_parts(shapely.orient_polygons(section))
    ]
    filled = manifold3d.CrossSection([points / [outward, 1] for points in outlines])
    return filled.revolve(_COARSE_STEPS).transform(matrix[:3])


def _revolved(section: shapely.Geometry, matrix: Matrix) -> manifold3d.Manifold:
    return _turned(section).transform(matrix[:3])


@lru_cache(maxsize=64)
def _turned(section: shapely.Geometry) -> manifold3d.Manifold:
    inside = shapely.orient_polygons(section.buffer(-_FACETING, join_style="mitre").simplify(_FACETING / 4))
    rings = [shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(shapely.get_parts(inside))]
    return manifold3d.CrossSection(rings).revolve(arc_steps(section.bounds[2], math.tau, _FACETING / 2))
