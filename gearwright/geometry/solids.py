"""Exact solids from a part's numbers."""

import cmath
import math
from collections.abc import Callable, Sequence
from itertools import groupby, pairwise
from typing import Any

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge
from OCP.BRepPrimAPI import BRepPrimAPI_MakeRevol
from OCP.GC import GC_MakeArcOfCircle
from OCP.gp import gp_Pnt
from OCP.TopoDS import TopoDS_Shell, TopoDS_Solid

from ..calc.formulas.bevels.pair import BevelPair
from ..calc.parts.bevel_blank import bored_bevel
from ..calc.parts.shapes import Body, Cast, Loop, Prism, Turned, Vertex, arc_centre, edges
from . import kernel
from .bevels import with_bevel_teeth
from .toothed_faces import toothed_band

Lift = Callable[[complex], gp_Pnt]


def bodies_shape(bodies: Sequence[Body]) -> cq.Shape:
    """One solid, or a compound for a part of several, such as a bearing."""
    solids = [body_solid(body) for body in bodies]
    return solids[0] if len(solids) == 1 else cq.Compound.makeCompound(solids)


def body_solid(body: Body) -> cq.Solid:
    if isinstance(body, Prism):
        return _prism(body)
    if isinstance(body, Cast):
        return _cast(body)
    if any(vertex.teeth for vertex in body.outline):
        solid = _toothed(body)
    else:
        solid = cq.Solid.revolve(_half_section(body), 360, (0, 0, 0), (0, 0, 1))
    if body.bevel:
        solid = with_bevel_teeth(solid, body.outline, body.bevel)
    if body.bosses:
        (solid,) = solid.fuse(*(_prism(boss.tool) for boss in body.bosses)).Solids()
    if body.pockets:
        (solid,) = solid.cut(*(_prism(pocket.tool) for pocket in body.pockets)).Solids()
    return solid


def meshed_bevels(pair: BevelPair, bores: Sequence[float]) -> tuple[cq.Solid, cq.Solid]:
    """The first about +Z, and the second leaning from there towards +X, with a gap facing the first's tooth 0."""
    first, second = (body_solid(bored_bevel(gear, bore)) for gear, bore in zip(pair.gears, bores, strict=True))
    phased = second.rotate((0, 0, 0), (0, 0, 1), 180 + 180 / pair.gears[1].teeth)
    return first, phased.rotate((0, 0, 0), (0, 1, 0), math.degrees(pair.shaft_angle))


def _cast(body: Cast) -> cq.Solid:
    """Each run of steps is one boolean, which costs the kernel far less than one for each step."""
    shape: cq.Shape | None = None
    for adds, run in groupby(body.steps, lambda step: step.adds):
        first, *others = (body_solid(step.tool) for step in run)
        if shape is None:
            shape = first.fuse(*others)
        else:
            shape = shape.fuse(first, *others) if adds else shape.cut(first, *others)
    assert shape
    # Cleaning joins the faces that the prisms have split, so that a machined face is one face in CAD. It works on a
    # copy, because now and then it spoils a solid.
    if (cleaned := shape.copy().clean()).isValid():
        shape = cleaned
    (solid,) = (shape.cut(*(_prism(pocket.tool) for pocket in body.pockets)) if body.pockets else shape).Solids()
    # A sliver of air that the bodies close in between them would be metal in a casting.
    return solid if len(solid.Shells()) == 1 else cq.Solid.makeSolid(solid.outerShell())


def _half_section(body: Turned) -> cq.Face:
    return _face([body.outline], _in_section)


def _in_section(point: complex) -> gp_Pnt:
    """The half-section lies on −X, which keeps the seams of turned faces out of the keyways."""
    return gp_Pnt(-point.real, 0, point.imag)


def _edge(vertex: Vertex, end: complex, lift: Lift, first: Any, last: Any) -> Any:
    if not vertex.sweep:
        return BRepBuilderAPI_MakeEdge(first, last).Edge()
    centre = arc_centre(vertex.point, end, vertex.sweep)
    middle = centre + (vertex.point - centre) * cmath.exp(0.5j * vertex.sweep)
    arc = GC_MakeArcOfCircle(lift(vertex.point), lift(middle), lift(end)).Value()
    return BRepBuilderAPI_MakeEdge(arc, first, last).Edge()


def _face(loops: Sequence[Loop], lift: Lift) -> cq.Face:
    wires = []
    for loop in loops:
        corners = [kernel.vertex(lift(vertex.point)) for vertex in loop]
        ends = zip(edges(loop), pairwise([*corners, corners[0]]), strict=True)
        wires.append(cq.Wire(kernel.wire(_edge(*side, lift, *pair) for side, pair in ends)))
    return cq.Face.makeFromWires(wires[0], wires[1:])


def _prism(prism: Prism) -> cq.Solid:
    length = prism.end - prism.start
    if prism.radial:
        out = prism.outwards
        base = _face(prism.loops, lambda p: kernel.point(out * complex(prism.start, p.real), p.imag))
        return cq.Solid.extrudeLinear(base, (length * out.real, length * out.imag, 0))
    return cq.Solid.extrudeLinear(_face(prism.loops, lambda p: kernel.point(p, prism.start)), (0, 0, length))


def _toothed(body: Turned) -> cq.Solid:
    """Bands of teeth and turned stretches, joined by the flat faces at each end of the teeth."""
    first = next(index for index, vertex in enumerate(body.outline) if vertex.teeth)
    loop = body.outline[first:] + body.outline[:first]
    sides = list(edges(loop))
    size = len(loop)
    beside_teeth = {(index + step) % size for index in range(size) if loop[index].teeth for step in (-1, 1)}
    faces: list[Any] = []
    rings: dict[int, Any] = {}

    for index, (vertex, end) in enumerate(sides):
        if vertex.teeth:
            band = toothed_band(vertex.teeth, *sorted((vertex.point.imag, end.imag)))
            outer = end.imag > vertex.point.imag
            faces += band.faces if outer else [face.Reversed() for face in band.faces]
            rings[index], rings[index + 1] = (band.lower, band.upper) if outer else (band.upper, band.lower)

    def is_turned(index: int) -> bool:
        vertex, end = sides[index]
        return not vertex.teeth and index not in beside_teeth and max(vertex.point.real, end.real) > 0

    for turned, run in groupby(range(size), is_turned):
        if turned:
            stretch = list(run)
            corners = {i: kernel.vertex(_in_section(loop[i].point)) for i in (*stretch, stretch[-1] + 1)}
            path = kernel.wire(_edge(*sides[i], _in_section, corners[i], corners[i + 1]) for i in stretch)
            path.Closed(False)
            revolved = BRepPrimAPI_MakeRevol(path, kernel.Z_AXIS)
            faces += [face.wrapped for face in cq.Shape.cast(revolved.Shape()).Faces()]
            for index in (stretch[0], stretch[-1] + 1):
                if loop[index].point.real > 0:
                    rings[index] = kernel.wire([_rim_of(revolved.Shape(), loop[index].point)])

    for index in sorted(beside_teeth):
        vertex, end = sides[index]
        inwards = end.real < vertex.point.real
        rim, hole = (index, (index + 1) % size)[:: 1 if inwards else -1]
        flat = kernel.flat_face(end.imag, [rings[rim], *([rings[hole].Reversed()] if hole in rings else [])])
        faces.append(flat if inwards else flat.Reversed())
    return _solid(faces)


def _rim_of(shell: Any, place: complex) -> Any:
    """The anticlockwise circle that a point of the section sweeps in a turned shell."""
    circles = (edge for edge in cq.Shape.cast(shell).Edges() if edge.geomType() == "CIRCLE" and edge.IsClosed())
    found = min(circles, key=lambda edge: abs(complex(edge.radius(), edge.arcCenter().z) - place))
    return kernel.forward(found.wrapped, found.normal().z > 0)


def _solid(faces: Sequence[Any]) -> cq.Solid:
    shell, solid = TopoDS_Shell(), TopoDS_Solid()
    kernel.BUILDER.MakeShell(shell)
    for face in faces:
        kernel.BUILDER.Add(shell, face)
    shell.Closed(True)
    kernel.BUILDER.MakeSolid(solid)
    kernel.BUILDER.Add(solid, shell)
    return cq.Solid(solid)
