"""What a turned body's outline holds for the draughtsman. Points are z + ir, in mm."""

import cmath
import math
from dataclasses import dataclass, field

from ...calc.formulas.toothform import ToothForm
from ...calc.parts.shapes import Loop, Prism, Turned, Vertex, arc_centre, edges

_SAME = 1e-6
# In mm: anything larger is a cone or a sphere in its own right.
_LARGEST_CHAMFER, _LARGEST_FILLET = 2.9, 6.0


@dataclass(frozen=True)
class Cylinder:
    """With teeth, `diameter` is that of their tips. The edge of a cone is a cylinder of no length."""

    diameter: float
    start: float
    end: float
    outside: bool
    teeth: ToothForm | None = None

    def at(self, share: float) -> complex:
        return complex(self.start + share * (self.end - self.start), self.diameter / 2)


@dataclass
class Features:
    """`faces` has the outermost point of each, and `rounds` the middle and the radius of each arc."""

    cylinders: list[Cylinder] = field(default_factory=list)
    faces: list[complex] = field(default_factory=list)
    chamfers: list[tuple[complex, float]] = field(default_factory=list)
    rounds: list[tuple[complex, float]] = field(default_factory=list)
    spheres: list[tuple[complex, float]] = field(default_factory=list)
    cone_edges: list[Cylinder] = field(default_factory=list)


def swapped(point: complex) -> complex:
    """Between an outline's r + iz and the paper's z + ir."""
    return complex(point.imag, point.real)


def with_teeth_at(loop: Loop, tips: bool) -> Loop:
    """Each toothed edge moved out to its tips, or in to its roots."""
    points = [vertex.point for vertex in loop]
    for index, (vertex, end) in enumerate(edges(loop)):
        if form := vertex.teeth:
            radius = form.outer_radius if (end.imag > vertex.point.imag) == tips else form.inner_radius
            for at in (index, (index + 1) % len(loop)):
                points[at] = complex(radius, points[at].imag)
    return tuple(Vertex(point, vertex.sweep, vertex.teeth) for point, vertex in zip(points, loop, strict=True))


def flats(body: Turned) -> dict[Prism, complex]:
    """The pockets that cut the rim back to a straight edge, each with that edge's point x + iy nearest the axis."""
    found = {}
    for tool in (pocket.tool for pocket in body.pockets if not pocket.tool.radial):
        corners = [vertex.point for vertex in tool.loops[0]]
        if not any(vertex.sweep for vertex in tool.loops[0]) and min(map(abs, corners)) >= rim_at(body, tool):
            found[tool] = min(((vertex.point + end) / 2 for vertex, end in edges(tool.loops[0])), key=abs)
    return found


def rim_at(body: Turned, tool: Prism) -> float:
    """The body's greatest radius between the two ends of a pocket along Z."""
    beside = (vertex.point.real for vertex in body.outline if tool.start <= vertex.point.imag <= tool.end)
    return max(beside, default=math.inf)


def features_of(body: Turned) -> Features:
    found = Features()
    for vertex, following in edges(with_teeth_at(body.outline, tips=True)):
        start, end = swapped(vertex.point), swapped(following)
        step, middle = end - start, (start + end) / 2
        if abs(step) < _SAME:
            continue
        if vertex.sweep:
            centre = arc_centre(vertex.point, following, vertex.sweep)
            radius = abs(vertex.point - centre)
            middle = swapped(centre + (vertex.point - centre) * cmath.exp(0.5j * vertex.sweep))
            if abs(centre.real) > _SAME and radius <= _LARGEST_FILLET:
                found.rounds.append((middle, radius))
                continue
            found.spheres.append((middle, radius))
            found.faces += [start, end, complex(centre.imag, start.imag)]
        elif abs(step.imag) < _SAME:
            if start.imag > _SAME:
                span = sorted((start.real, end.real))
                found.cylinders.append(Cylinder(2 * start.imag, span[0], span[1], step.real > 0, vertex.teeth))
        elif abs(step.real) < _SAME:
            found.faces.append(max(start, end, key=lambda point: point.imag))
        elif abs(step) < _LARGEST_CHAMFER and math.isclose(abs(step.real), abs(step.imag), abs_tol=_SAME):
            found.chamfers.append((middle, abs(step.real)))
        else:
            found.faces += [start, end]
            found.cone_edges += [Cylinder(2 * p.imag, p.real, p.real, step.real > 0) for p in (start, end) if p.imag]
    return found
