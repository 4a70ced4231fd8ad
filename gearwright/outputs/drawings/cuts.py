"""Sections of bodies as ISO 2203 draws them: teeth are never cut. Along the axis, points are z + ix."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import shapely

from ...calc.formulas.gears.gear import Gear
from ...calc.formulas.gears.ring import Ring
from ...calc.formulas.splines import SplineForm
from ...calc.formulas.toothform import Points, ToothForm
from ...calc.parts.shapes import BevelTeeth, Body, Turned, edges
from ...geometry.meshes import as_manifold, bodies_mesh, shape_of
from ...geometry.profiles import flatten
from .features import swapped, with_teeth_at

TOLERANCE = 0.01
# In mm: how far from its plane a section is taken.
BESIDE = 1e-3
_Z_AND_X = np.array([[0, 0, 1, 0], [1, 0, 0, 0], [0, 1, 0, 0]], float)


@dataclass(frozen=True)
class Cut:
    """`pitch_lines` and `teeth` are on both sides of the axis."""

    metal: shapely.Geometry
    teeth: shapely.Geometry
    pitch_lines: tuple[tuple[complex, complex], ...]


def polygon(points: Points | list[complex]) -> shapely.Geometry:
    return shapely.Polygon(np.column_stack([np.real(points), np.imag(points)])).buffer(0)


def both_sides(half: shapely.Geometry) -> shapely.Geometry:
    return half.union(shapely.transform(half, lambda points: points * [1, -1]))


def pitch_diameter(form: ToothForm) -> float:
    assert isinstance(form, Gear | Ring | SplineForm)
    return form.spline.pitch_diameter if isinstance(form, SplineForm) else form.reference_diameter


def on_cone(teeth: BevelTeeth, point: complex) -> complex:
    """From r + iz about the gear's apex."""
    return complex(teeth.apex + teeth.direction * point.imag, point.real)


@lru_cache(maxsize=256)
def along_axis(body: Body) -> Cut:
    if not isinstance(body, Turned):
        return Cut(_sliced(body), shapely.Polygon(), ())
    zones = list(_tooth_zones(body))
    teeth = both_sides(shapely.union_all([shapely.Polygon(), *(zone for zone, _ in zones)]))
    roots = tuple(replace(vertex, teeth=None) for vertex in with_teeth_at(body.outline, tips=False))
    if body.pockets or body.bosses:
        metal = _sliced(replace(body, outline=roots, bevel=None))
    else:
        points = flatten(roots, TOLERANCE)[0]
        metal = both_sides(polygon(points.imag + 1j * points.real))
    lines = [line for _, (a, b) in zones for line in ((a, b), (a.conjugate(), b.conjugate()))]
    return Cut(without(metal, teeth) if body.bevel else metal, teeth, tuple(lines))


def without(shape: shapely.Geometry, other: shapely.Geometry) -> shapely.Geometry:
    """Leaving no slivers along edges that the two share."""
    return shape.difference(other.buffer(2 * TOLERANCE, join_style="mitre")) if shape.intersects(other) else shape


def across_axis(body: Body, z: float) -> shapely.Geometry:
    """With its true teeth. Points are x + iy."""
    return shape_of(as_manifold(bodies_mesh((body,), TOLERANCE)).slice(z)).simplify(TOLERANCE / 4)


def _tooth_zones(body: Turned) -> Iterator[tuple[shapely.Geometry, tuple[complex, complex]]]:
    """Each with its pitch line."""
    for vertex, end in edges(body.outline):
        if form := vertex.teeth:
            low, high = sorted((swapped(vertex.point).real, swapped(end).real))
            pitch = 0.5j * pitch_diameter(form)
            yield shapely.box(low, form.inner_radius, high, form.outer_radius), (low - 1 + pitch, high + 1 + pitch)
    if teeth := body.bevel:
        gear, heel = teeth.gear, teeth.gear.cone_distance
        corners = (gear.root_at(heel - gear.width), gear.toe_tip, gear.crown, gear.root_at(heel))
        toe_end, heel_end = (on_cone(teeth, gear.place(distance, 0)) for distance in (heel - gear.width - 2, heel + 2))
        yield polygon([on_cone(teeth, corner) for corner in corners]), (toe_end, heel_end)


def _sliced(body: Body) -> shapely.Geometry:
    """Just beside y = 0, where even a coarse mesh has vertices on the true surface."""
    solid = as_manifold(bodies_mesh((body,), 5 * TOLERANCE)).transform(_Z_AND_X)
    return shape_of(solid.slice(BESIDE)).simplify(TOLERANCE / 4)
