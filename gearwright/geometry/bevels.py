"""Exact straight bevel teeth: one pitch of the cones, less its gap, copied round and joined to the rest of the body.

Seen from the apex a gap is one plane outline, so its walls are that outline's B-splines scaled about the apex.
"""

import math
from itertools import pairwise

import cadquery as cq
import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_Sewing

from ..calc.formulas.bevels.gear import BevelGear
from ..calc.parts.shapes import BevelTeeth, Loop
from . import kernel
from .bevel_gaps import gap_curves, roof_peak
from .fitting import Fitted, fit_profile

_SEWING_TOLERANCE = 1e-5
_ORIGIN, _X, _Y, _Z = (0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)


def with_bevel_teeth(blank: cq.Solid, section: Loop, teeth: BevelTeeth) -> cq.Solid:
    """Exchange the blank's front, face and back cones for toothed ones, with tooth 0 centred on +X."""
    gear, pitch = teeth.gear, 360 / teeth.gear.teeth
    in_body = [vertex.point for vertex in section[:: teeth.direction]]
    about_apex = [complex(point.real, teeth.direction * (point.imag - teeth.apex)) for point in in_body]
    crown = min(range(len(in_body)), key=lambda index: abs(about_apex[index] - gear.crown))
    cones = [(crown + step) % len(in_body) for step in (-2, -1, 0, 1)]

    corners = [about_apex[index] for index in cones]
    ring = cq.Face.makeFromWires(cq.Wire.makePolygon([(p.real, 0, p.imag) for p in corners], close=True))
    sector = cq.Solid.revolve(ring, pitch, _ORIGIN, _Z).cut(_gap_solid(gear).rotate(_ORIGIN, _Z, pitch / 2))
    # The sector's two sides and its underside are the faces that join the front cone to the back.
    outside = [face for face in sector.Faces() if not _touches(face, corners[0]) or not _touches(face, corners[3])]
    sewing = BRepBuilderAPI_Sewing(_SEWING_TOLERANCE)
    for face in outside:
        placed = face.rotate(_ORIGIN, _X, 90 - 90 * teeth.direction).translate((0, 0, teeth.apex))
        for tooth in range(gear.teeth):
            sewing.Add(placed.rotate(_ORIGIN, _Z, pitch * tooth).wrapped)
    for face in blank.Faces():
        if not any(_touches(face, in_body[index]) for index in cones[1:3]):
            sewing.Add(face.wrapped)
    sewing.Perform()
    (shell,) = cq.Shape.cast(sewing.SewedShape()).Shells()
    return cq.Solid.makeSolid(shell).clean()


def _touches(face: cq.Face, circle: complex) -> bool:
    """Whether a vertex of the face lies on the circle r + iz."""
    return any(abs(complex(math.hypot(v.X, v.Y), v.Z) - circle) < _SEWING_TOLERANCE for v in face.Vertices())


def _gap_solid(gear: BevelGear) -> cq.Solid:
    """From well inside the toe to beyond the heel."""
    fits, heel = _outline(gear), gear.cone_distance
    widest = max(float(np.abs(fit.poles).max()) for fit in fits) / heel
    sections = []
    for distance in (0.9 * (heel - gear.width) / math.hypot(1, widest), 1.05 * heel):
        poles = (fit.poles * distance / heel for fit in fits)
        curves = (kernel.spline_curve(fit, p, np.full(len(p), distance)) for fit, p in zip(fits, poles, strict=True))
        sections.append(cq.Wire.assembleEdges([cq.Edge(BRepBuilderAPI_MakeEdge(curve).Edge()) for curve in curves]))
    return cq.Solid.makeLoft(sections, ruled=True).rotate(_ORIGIN, _Y, math.degrees(gear.pitch_cone))


def _outline(gear: BevelGear) -> list[Fitted]:
    land, *curves = gap_curves(gear)
    side = [fit_profile(curve) for curve in curves]
    side[1].poles[0] = side[0].poles[-1]
    if land is None:
        side[0].poles[0] = side[0].poles[0].real
    end = side[1].poles[-1]
    roof = [_line(*ends) for ends in pairwise([end, roof_peak(end), end.conjugate()])]
    mirrored = [Fitted(fit.poles.conj(), fit.knots, fit.degree) for fit in reversed(side)]
    return [*([fit_profile(land)] if land else []), *side, *roof, *mirrored]


def _line(start: complex, end: complex) -> Fitted:
    return Fitted(np.array([start, end]), np.array([0.0, 0.0, 1.0, 1.0]), 1)
