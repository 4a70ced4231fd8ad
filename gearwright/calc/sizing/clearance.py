"""Radial room between the parts on different axes."""

import cmath
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np
from numpy.typing import NDArray

from ..formulas.findings import Finding, judge
from ..model.stage import Gearing
from ..model.train import Train
from ..model.unit import Clearance, Reach
from ..parts.part import Instance, PartKind
from ..parts.shapes import Prism, Turned, Vertex, arc_centre, edges

RUNNING_CLEARANCE = 1.0
# The housing that is left between two bearing bores: as a share of their distance, and the least in mm.
_WALL_SHARE, _THINNEST_WALL = 0.04, 3.0
# Where the housing is built, that wall also has to seat the edges of two covers, or take two circlips' grooves.
_WALL_FOR_COVERS = 8.0
# In mm: the housing round the ends of a pin that it holds.
LUG_WALL = 4.0


@dataclass(frozen=True)
class _Sweep:
    """The cylinders that the parts on one axis sweep. Each array has one entry for each cylinder."""

    instances: Sequence[Instance]
    # The index of its part in `instances`.
    owner: NDArray[np.int64]
    start: NDArray[np.float64]
    end: NDArray[np.float64]
    radius: NDArray[np.float64]

    @classmethod
    def of(cls, instances: Sequence[Instance], keep_clear: Sequence[Reach]) -> "_Sweep":
        rows = [(index, *cylinder) for index, placed in enumerate(instances) for cylinder in cylinders(placed)]
        names = [placed.part.name for placed in instances]
        rows += [(names.index(reach.part), reach.start, reach.end, reach.radius) for reach in keep_clear]
        owner, start, end, radius = np.array(rows).T
        return cls(instances, owner.astype(np.int64), start, end, radius)

    def has_teeth_of(self, mesh: str) -> NDArray[np.bool_]:
        return np.array([mesh in placed.meshes for placed in self.instances])[self.owner]

    @property
    def in_wall(self) -> NDArray[np.bool_]:
        return np.array([placed.part.kind is PartKind.BEARING for placed in self.instances])[self.owner]

    @property
    def in_lug(self) -> NDArray[np.bool_]:
        held = [placed.part.kind is PartKind.PIN and bool(placed.stopped) for placed in self.instances]
        return np.array(held)[self.owner]

    def name(self, cylinder: int) -> str:
        return self.instances[self.owner[cylinder]].name


def clearances(
    gearing: Gearing, placed: Sequence[Instance], planes: Mapping[str, float], keep_clear: Sequence[Reach]
) -> Iterator[Clearance]:
    """The tightest place between each two parallel axes. `planes` holds the z of each mesh."""
    sweeps = {}
    for axis in gearing.axes:
        if on_axis := [instance for instance in placed if instance.axis == axis]:
            sweeps[axis] = _Sweep.of(on_axis, [reach for reach in keep_clear if reach.axis == axis])
    for axes in combinations(sweeps, 2):
        # In each array below, a row is a cylinder on the first axis and a column one on the second.
        first, second, distance = sweeps[axes[0]], sweeps[axes[1]], gearing.distance(axes)
        start, end = np.maximum.outer(first.start, second.start), np.minimum.outer(first.end, second.end)
        facing = end - start > 1e-6
        for mesh in gearing.train.meshes:
            if {*gearing.train.axes_of(mesh)} == {*axes}:
                # Teeth in mesh are left to the pair's own checks.
                middle, half = planes[mesh.name], gearing.pairs[mesh.name].width / 2 + 1e-6
                toothed = np.outer(first.has_teeth_of(mesh.name), second.has_teeth_of(mesh.name))
                facing &= ~(toothed & (start > middle - half) & (end < middle + half))
        if not facing.any():
            continue
        wall = least_wall(gearing.train, distance)
        needed = np.where(np.outer(first.in_wall, second.in_wall), wall, RUNNING_CLEARANCE)
        needed = np.where(np.logical_or.outer(first.in_lug, second.in_lug), LUG_WALL + RUNNING_CLEARANCE, needed)
        gap = distance - first.radius[:, None] - second.radius
        row, column = divmod(int(np.where(facing, gap - needed, np.inf).argmin()), len(second.radius))
        parts = first.name(row), second.name(column)
        yield Clearance(axes, parts, float(gap[row, column]), float(needed[row, column]))


def least_wall(train: Train, distance: float) -> float:
    """The least metal between the bores of two bearings whose axes are this far apart."""
    return max(_WALL_FOR_COVERS if train.housing_style else _THINNEST_WALL, _WALL_SHARE * distance)


def clearance_finding(tight: Clearance) -> Finding:
    statement = f"{' and '.join(tight.parts)} are {tight.gap:.1f} mm apart, and need {tight.needed:.1f} mm"
    remedy = "Raise the centre distance, or pin smaller seats and bearings"
    return judge("clearance", tight.parts, tight.gap >= tight.needed, tight.gap, tight.needed, "mm", statement, remedy)


def cylinders(instance: Instance) -> Iterator[tuple[float, float, float]]:
    """The start, end and radius of each cylinder that a part sweeps, as it turns and as it slides."""
    sign = -1 if instance.flipped else 1
    back, forward = min((0.0, *instance.slides.values())), max((0.0, *instance.slides.values()))
    for body in instance.part.bodies:
        if isinstance(body, Prism) and body.radial:
            along = [vertex.point.imag for vertex in body.loops[0]]
            spans = [(min(along), max(along), instance.offset + body.end)]
        elif isinstance(body, Prism):
            spans = [(body.start, body.end, max(abs(vertex.point) for vertex in body.loops[0]))]
        else:
            assert isinstance(body, Turned)
            outside = ((vertex, end) for vertex, end in edges(body.outline) if end.imag > vertex.point.imag)
            spans = [(low, high, instance.offset + radius) for edge in outside for low, high, radius in _spans(*edge)]
        for start, end, radius in spans:
            low, high = sorted((instance.z + sign * start, instance.z + sign * end))
            yield low + back, high + forward, radius


def _spans(vertex: Vertex, end: complex) -> list[tuple[float, float, float]]:
    """Start, end and greatest radius of an edge; a long arc is taken in steps of 2 mm."""
    points = [vertex.point, end]
    if vertex.sweep and (steps := math.floor(abs(end - vertex.point) / 2)) > 3:
        centre = arc_centre(vertex.point, end, vertex.sweep)
        points = [centre + (vertex.point - centre) * cmath.exp(1j * vertex.sweep * n / steps) for n in range(steps + 1)]
    return [
        (a.imag, b.imag, vertex.teeth.outer_radius if vertex.teeth else max(a.real, b.real))
        for a, b in pairwise(points)
    ]
