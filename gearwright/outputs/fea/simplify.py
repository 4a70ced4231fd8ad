"""Solids without the small detail that only adds elements, for users' own FE tools."""

import cmath
import math
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from ...assemblies.model import Model, place
from ...assemblies.motion import Pose
from ...calc.parts.part import Part, PartKind
from ...calc.parts.shapes import Body, Corner, Loop, Turned, Vertex, outline, sampled
from ...calc.sizing.solved import Solved
from ..step_assembly import write_step_files
from ..tree import leaves

# A chamfer or fillet is small up to this many mm, or this share of its diameter. Fillets go with the chamfers that
# clear them, or the parts would overlap.
_SMALL, _SMALL_SHARE = 2.5, 0.04
# With their grooves filled, these would lie inside other parts.
_LEFT_OUT = (PartKind.CIRCLIP, PartKind.SPRING)
_GROOVED = (PartKind.SHAFT, PartKind.AXLE, PartKind.PIN)
# In mm: the widest circlip groove of DIN 471 up to a shaft of 200 mm.
_GROOVE_WIDTH = 4.15
_SAME = 1e-6


def write_simplified(solution: Solved, folder: Path, pose: Pose, title: str, announce: Callable[[str], None]) -> None:
    announce("Writing the simplified parts and assembly")
    (folder / "parts").mkdir(parents=True)
    write_step_files(leaves(simplified_model(solution), pose), f"{title}, simplified", folder)


def simplified_model(solution: Solved) -> Model:
    parts = {part.name: simplified(part) for part, _ in solution.parts if part.kind not in _LEFT_OUT}
    kept = (placed for placed in place(solution).placed if placed.part.name in parts)
    return Model(solution, tuple(replace(p, instance=replace(p.instance, part=parts[p.part.name])) for p in kept))


def simplified(part: Part) -> Part:
    """Teeth, splines, keyways, holes and the reliefs beside splines stay as they are."""
    if part.kind in (PartKind.BEARING, PartKind.SEAL):
        return replace(part, bodies=(_plain_ring(part),))

    def plain(body: Body) -> Body:
        if not isinstance(body, Turned):
            return body
        loop = _sharpened(body.outline)
        pockets = () if part.kind is PartKind.NUT else body.pockets
        return replace(body, outline=_without_grooves(loop) if part.kind in _GROOVED else loop, pockets=pockets)

    return replace(part, bodies=tuple(map(plain, part.bodies)))


def _plain_ring(part: Part) -> Turned:
    """One solid from the bore to the outside. It steps where a tapered bearing's cone and cup do."""
    sections = sorted((sampled(b.outline) for b in part.bodies if isinstance(b, Turned)), key=lambda s: s.real.min())
    inner, outer = sections[0], sections[-1]
    bore, outside = inner.real.min(), outer.real.max()
    middle = (bore + outside) / 2
    starts = [
        (bore, inner.imag.min()),
        (middle, inner.imag.min()),
        (middle, outer.imag.min()),
        (outside, outer.imag.min()),
    ]
    ends = [
        (outside, outer.imag.max()),
        (middle, outer.imag.max()),
        (middle, inner.imag.max()),
        (bore, inner.imag.max()),
    ]
    return Turned(outline([Corner(round(float(r), 6), round(float(z), 6)) for r, z in (*starts, *ends)]))


def _sharpened(loop: Loop) -> Loop:
    """Each small fillet and chamfer gives way to the corner that it was cut from."""
    vertices, index = list(loop), 0
    while index < len(vertices) and len(vertices) > 4:
        before, first, second, after = (vertices[(index + step) % len(vertices)] for step in (-1, 0, 1, 2))
        if (corner := _corner(before, first, second, after)) is not None:
            vertices[index] = Vertex(corner)
            vertices.remove(second)
        index += 1
    return tuple(vertices)


def _corner(before: Vertex, first: Vertex, second: Vertex, after: Vertex) -> complex | None:
    """Where the straight edges on each side meet, if the edge between is set back equally and by little from both."""
    if before.sweep or second.sweep or before.teeth or first.teeth or second.teeth:
        return None
    arriving, leaving = first.point - before.point, after.point - second.point
    turn = cmath.phase(leaving / arriving)
    if abs(abs(turn) - math.pi / 2) > _SAME and not (first.sweep and abs(turn - first.sweep) < _SAME):
        return None
    setback = abs(second.point - first.point) / (2 * math.cos(turn / 2))
    corner = first.point + setback * arriving / abs(arriving)
    even = abs(corner + setback * leaving / abs(leaving) - second.point) < _SAME
    return corner if even and setback <= max(_SMALL, _SMALL_SHARE * 2 * corner.real) else None


def _without_grooves(loop: Loop) -> Loop:
    """A circlip's groove is four corners in a row, which leave a plain seat and come back to it."""
    dropped: set[int] = set()
    for index in range(1, len(loop) - 4):
        run = loop[index - 1 : index + 5]
        before, down, start, end, up, after = (vertex.point for vertex in run)
        square = abs((start - down).imag) + abs((end - start).real) + abs((up - end).imag) < _SAME
        level = max(abs((point - down).real) for point in (before, up, after)) < _SAME
        narrow = start.real < down.real and 0 < (end - start).imag <= _GROOVE_WIDTH + _SAME
        if square and level and narrow and not any(vertex.teeth or vertex.sweep for vertex in run[:-1]):
            dropped |= set(range(index, index + 4))
    return tuple(vertex for index, vertex in enumerate(loop) if index not in dropped)
