"""Radial room between the parts on different axes."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np
from numpy.typing import NDArray

from ..model.stage import Axes, Gearing
from ..parts.part import Instance, PartKind
from ..parts.shapes import Prism, Vertex, arc_centre, edges
from ..stages.axle.differential import Differential

RUNNING_CLEARANCE = 1.0
# Of the centre distance: the housing left between two bearing bores.
_WALL_SHARE = 0.04
# In mm: the housing round the ends of an idler's pin.
_LUG_WALL = 4.0
# In mm of radius, beyond the running clearance.
_ROUND_DRIVESHAFT = 4.0
_FREE, _IN_WALL, _IN_LUG = range(3)


@dataclass(frozen=True)
class Clearance:
    """The tightest place between two axes, in mm."""

    axes: Axes
    parts: tuple[str, str]
    gap: float
    needed: float


def clearances(
    gearing: Gearing, placed: Sequence[Instance], planes: dict[str, float], differential: Differential | None
) -> Iterator[Clearance]:
    """Between parallel axes. Teeth in mesh are left to the pair's own checks; `planes` holds the z of each mesh."""
    on_axis = {axis: [instance for instance in placed if instance.axis == axis] for axis in gearing.axes}
    reaches = {
        axis: [row for i, inst in enumerate(found) for row in _reach(i, inst)] for axis, found in on_axis.items()
    }
    if differential and not differential.is_across:
        # The cross pin's ends stand out of the case, which is the first part on the axle.
        middle, half = differential.along_axle(0), differential.gears.pin
        reaches[gearing.train.case.axis].append((0, middle - half, middle + half, differential.case.shell.reach, _FREE))
        # A driveshaft runs on from each stub, past all the gears.
        stub = next(i for i, part in enumerate(on_axis[gearing.train.case.axis]) if part.part.kind is PartKind.AXLE)
        radius = differential.gears.journal / 2 + _ROUND_DRIVESHAFT
        reaches[gearing.train.case.axis].append((stub, -math.inf, math.inf, radius, _FREE))
    rows = {axis: np.array(found) for axis, found in reaches.items()}
    for axes in combinations((axis for axis in gearing.axes if on_axis[axis]), 2):
        distance = abs(gearing.axes[axes[0]] - gearing.axes[axes[1]])
        first, second = rows[axes[0]][:, None], rows[axes[1]][None, :]
        start, end = np.maximum(first[..., 1], second[..., 1]), np.minimum(first[..., 2], second[..., 2])
        counts = end - start > 1e-6
        for mesh in gearing.train.meshes:
            if {*gearing.train.axes_of(mesh)} == {*axes}:
                half = gearing.pairs[mesh.name].width / 2 + 1e-6
                toothed = [_has_teeth_of(mesh.name, on_axis[axis], rows[axis]) for axis in axes]
                counts &= ~(np.outer(*toothed) & (start > planes[mesh.name] - half) & (end < planes[mesh.name] + half))
        if not counts.any():
            continue
        wall = max(3.0, _WALL_SHARE * distance)
        needed = np.where(first[..., 4] * second[..., 4], wall, RUNNING_CLEARANCE)
        needed = np.where(
            (first[..., 4] == _IN_LUG) | (second[..., 4] == _IN_LUG), _LUG_WALL + RUNNING_CLEARANCE, needed
        )
        gap = distance - first[..., 3] - second[..., 3]
        at = np.unravel_index(np.where(counts, gap - needed, np.inf).argmin(), gap.shape)
        names = [on_axis[axis][int(rows[axis][row, 0])].name for axis, row in zip(axes, at, strict=True)]
        yield Clearance(axes, (names[0], names[1]), float(gap[at]), float(needed[at]))


def _has_teeth_of(mesh: str, instances: Sequence[Instance], rows: NDArray[np.float64]) -> NDArray[np.bool_]:
    return np.array([mesh in instance.meshes for instance in instances])[rows[:, 0].astype(int)]


def _reach(index: int, instance: Instance) -> Iterator[tuple[float, ...]]:
    """Rows of index, start, end, radius, and how the housing holds it."""
    sign, kind = -1 if instance.flipped else 1, instance.part.kind
    housed = _IN_WALL if kind is PartKind.BEARING else _IN_LUG if kind is PartKind.PIN and instance.stopped else _FREE
    back, forward = min((0.0, *instance.slides.values())), max((0.0, *instance.slides.values()))
    for body in instance.part.bodies:
        if isinstance(body, Prism) and body.radial:
            along = [vertex.point.imag for vertex in body.loops[0]]
            spans = [(min(along), max(along), instance.offset + body.end)]
        elif isinstance(body, Prism):
            spans = [(body.start, body.end, max(abs(vertex.point) for vertex in body.loops[0]))]
        else:
            outside = ((vertex, end) for vertex, end in edges(body.outline) if end.imag > vertex.point.imag)
            spans = [(low, high, instance.offset + radius) for edge in outside for low, high, radius in _spans(*edge)]
        for start, end, radius in spans:
            low, high = sorted((instance.z + sign * start, instance.z + sign * end))
            yield index, low + back, high + forward, radius, housed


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
