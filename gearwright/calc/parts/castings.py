"""Castings: bodies that are built from prisms along Z, X and Y, and the loops that those prisms have."""

import cmath
import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby, pairwise

import numpy as np
import shapely

from .shapes import Cast, CastStep, Loop, Pocket, Prism, Purpose, Turned, Vertex, arc_centre, circle, edges, sampled

# A circle's centre x + iy, and its radius.
Circle = tuple[complex, float]
Tool = Prism | Turned

# Chords for each radian of an arc.
_CHORDS = 24
# The points from −1 to 1, and the weights, of Gauss's rule. A circle's width ends in a square root, so where one is
# cut across, the rule is applied to the angle whose sine is the height.
_FOR_FLAT_SIDES = np.polynomial.legendre.leggauss(2)
_ANGLES, _WEIGHTS = (math.pi / 2 * own for own in np.polynomial.legendre.leggauss(8))
_FOR_ROUND_SIDES = np.sin(_ANGLES), _WEIGHTS * np.cos(_ANGLES)


def rectangle(low: complex, high: complex, corner_radius: float = 0.0) -> Loop:
    """Between two opposite corners."""
    (left, right), (bottom, top) = sorted((low.real, high.real)), sorted((low.imag, high.imag))
    r = corner_radius
    corners = [complex(right - r, bottom + r), complex(right - r, top - r), complex(left + r, top - r)]
    corners.append(complex(left + r, bottom + r))
    return hull([(corner, r) for corner in corners]) if r else tuple(map(Vertex, corners))


def polygon(points: Sequence[complex]) -> Loop:
    """Through these points, in whichever order makes it anticlockwise."""
    area = sum((start.conjugate() * end).imag for start, end in pairwise([*points, points[0]]))
    return tuple(map(Vertex, points if area > 0 else reversed(points)))


def hull(circles: Sequence[Circle]) -> Loop:
    """The convex hull of circles: the path of a belt round them."""
    return _hull(tuple(circles))


@lru_cache(maxsize=1024)
def _hull(circles: tuple[Circle, ...]) -> Loop:
    def outermost(angle: float) -> int:
        reaches = [(centre * cmath.rect(1, -angle)).real + radius for centre, radius in circles]
        return reaches.index(max(reaches))

    # The belt passes from one circle to the next where its outward normal has one of these angles.
    changes = sorted(
        {
            round((cmath.phase(other - centre) - math.acos((radius - other_radius) / apart)) % math.tau, 9)
            for centre, radius in circles
            for other, other_radius in circles
            if (apart := abs(other - centre)) > abs(radius - other_radius) + 1e-6
        }
    )
    spans = list(pairwise([*changes, changes[0] + math.tau])) if changes else [(0.0, math.tau)]
    arcs = []
    for index, run in groupby(spans, lambda span: outermost(sum(span) / 2)):
        own = list(run)
        arcs.append((index, own[0][0], own[-1][1]))
    if len(arcs) == 1:
        return circle(*circles[arcs[0][0]])
    if arcs[0][0] == arcs[-1][0]:
        arcs = [(arcs[0][0], arcs[-1][1] - math.tau, arcs[0][2]), *arcs[1:-1]]
    loop: list[Vertex] = []
    for index, start, end in arcs:
        centre, radius = circles[index]
        loop += [Vertex(centre + cmath.rect(radius, start), end - start), Vertex(centre + cmath.rect(radius, end))]
    return tuple(loop)


def along_z(loop: Loop, start: float, end: float) -> Prism:
    """The loop's points are x + iy."""
    return Prism((loop,), min(start, end), max(start, end))


def along_x(loop: Loop, start: float, end: float) -> Prism:
    """The loop's points are y + iz."""
    return Prism((loop,), min(start, end), max(start, end), radial=True)


def along_y(loop: Loop, start: float, end: float) -> Prism:
    """The loop's points are −x + iz, as `in_plan` gives them."""
    return Prism((loop,), min(start, end), max(start, end), radial=True, turn=math.pi / 2)


def in_plan(x: float, z: float) -> complex:
    """A point of a loop for `along_y`, which sees X the other way round."""
    return complex(-x, z)


def drilled(tool: Prism, purpose: Purpose | None = None) -> Pocket:
    """A hole that lies wholly in metal."""
    return Pocket(tool, tool.volume, purpose)


def add(tool: Tool) -> CastStep:
    return CastStep(tool, adds=True)


def cut(tool: Prism, purpose: Purpose | None = None) -> CastStep:
    return CastStep(tool, adds=False, purpose=purpose)


def cast_body(steps: Sequence[CastStep], pockets: Sequence[Pocket]) -> Cast:
    """Its volume is integrated along Z by Gauss's rule, between the levels at which a prism begins, ends or turns."""
    own_levels = [_levels(step.tool) for step in steps]
    volume = 0.0
    for low, high in pairwise(sorted({round(z, 6) for own in own_levels for z in own})):
        middle, half = (low + high) / 2, (high - low) / 2
        present = [step for step, own in zip(steps, own_levels, strict=True) if min(own) < middle < max(own)]
        points, weights = _FOR_ROUND_SIDES if any(_is_round_across(step.tool) for step in present) else _FOR_FLAT_SIDES
        areas = [_section(present, middle + half * point).area for point in points]
        volume += half * float(weights @ areas)
    return Cast(tuple(steps), tuple(pockets), volume - sum(pocket.volume for pocket in pockets))


def bounds(body: Cast) -> tuple[tuple[float, float, float], tuple[float, float, float]]:
    """The least and the greatest x, y and z of all that is added to a casting."""
    corners = np.vstack([corners_of(step.tool) for step in body.steps if step.adds])
    (left, bottom, front), (right, top, rear) = corners.min(axis=0).tolist(), corners.max(axis=0).tolist()
    return (left, bottom, front), (right, top, rear)


@lru_cache(maxsize=1024)
def area_of(loop: Loop) -> shapely.Geometry:
    """The region inside a loop."""
    points = _of_equal_area(loop)
    return shapely.Polygon(np.column_stack([points.real, points.imag]).round(9))


def _of_equal_area(loop: Loop) -> np.ndarray:
    """A loop as a polygon. The corners along each arc stand out a little, to make up for what its chords cut off."""
    points: list[complex] = []
    for vertex, end in edges(loop):
        points.append(vertex.point)
        if vertex.sweep:
            centre, chords = arc_centre(vertex.point, end, vertex.sweep), math.ceil(abs(vertex.sweep) * _CHORDS) + 1
            # A chord over the angle θ cuts off r² θ³ / 12, and moving one corner out by δ adds r θ δ.
            step = vertex.sweep / chords
            radius = (vertex.point - centre) * (1 + step**2 / 12 * chords / (chords - 1))
            points.extend(centre + radius * np.exp(1j * step * np.arange(1, chords)))
    return np.array(points)


def disc(centre: complex, radius: float) -> shapely.Geometry:
    return area_of(circle(centre, radius))


def corners_of(tool: Tool) -> np.ndarray:
    """Points x, y, z whose convex hull holds a tool."""
    if isinstance(tool, Turned):
        rims = [along_z(circle(0, edge.point.real), edge.point.imag, edge.point.imag) for edge in tool.outline]
        return np.vstack([corners_of(rim) for rim in rims])
    points = np.tile(sampled(tool.loops[0], _CHORDS), 2)
    along = np.repeat([tool.start, tool.end], len(points) // 2)
    plan, z = ((along + 1j * points.real) * tool.outwards, points.imag) if tool.radial else (points, along)
    return np.column_stack([plan.real, plan.imag, z])


def _levels(tool: Tool) -> list[float]:
    if isinstance(tool, Turned):
        return [vertex.point.imag for vertex in tool.outline]
    if not tool.radial:
        return [tool.start, tool.end]
    heights = sampled(tool.loops[0]).imag
    return [float(heights.min()), float(heights.max()), *(vertex.point.imag for vertex in tool.loops[0])]


def _is_round_across(tool: Tool) -> bool:
    return isinstance(tool, Prism) and tool.radial and any(vertex.sweep for vertex in tool.loops[0])


def _section(steps: Sequence[CastStep], z: float) -> shapely.Geometry:
    metal = shapely.Polygon()
    for adds, run in groupby(steps, lambda step: step.adds):
        if slices := [shape for step in run if (shape := _slice(step.tool, z)) is not None]:
            tools = shapely.union_all(slices)
            metal = metal.union(tools) if adds else metal.difference(tools)
    return metal


def _crossings(points: np.ndarray, z: float) -> np.ndarray:
    """Where a closed path crosses the line at the height z, from left to right."""
    following = np.roll(points, -1)
    crosses = (points.imag <= z) != (following.imag <= z)
    starts, steps = points[crosses], (following - points)[crosses]
    return np.sort(starts.real + steps.real * (z - starts.imag) / steps.imag)


def _slice(tool: Tool, z: float) -> shapely.Geometry | None:
    """At a z that the tool reaches. A prism across Z must have a convex loop."""
    if isinstance(tool, Turned):
        radii = _crossings(sampled(tool.outline), z).reshape(-1, 2)
        rings = [disc(0, outer).difference(disc(0, inner)) for inner, outer in radii]
        return shapely.union_all(rings) if rings else None
    if not tool.radial:
        return area_of(tool.loops[0])
    if not len(crossings := _crossings(sampled(tool.loops[0]), z)):
        return None
    one, other = crossings
    corners = [(tool.start, one), (tool.end, one), (tool.end, other), (tool.start, other)]
    points = np.array([complex(*corner) for corner in corners]) * tool.outwards
    return shapely.Polygon(np.column_stack([points.real, points.imag]).round(9))
