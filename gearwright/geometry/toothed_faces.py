"""The exact faces of a band of teeth.

One pitch is fitted and copied round. Neighbouring faces are given the same edges, so nothing is sewn,
cut or repaired.
"""

import cmath
import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import cadquery as cq
import numpy as np
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.GC import GC_MakeCircle
from OCP.Geom import Geom_Circle, Geom_CylindricalSurface
from OCP.Geom2d import Geom2d_BSplineCurve
from OCP.gp import gp_Ax2, gp_Ax3, gp_Dir, gp_Pnt, gp_Pnt2d, gp_Vec
from OCP.TColgp import TColgp_Array1OfPnt2d
from OCP.TopoDS import TopoDS_Wire

from ..calc.formulas.toothform import ToothForm
from ..calc.parts.shapes import sweep_through
from . import kernel
from .fitting import Fitted, fit_profile, fit_unit_helix
from .profiles import Piece, pitch_pieces

# In radians. Faces that wind further round a cylinder than this are split, as importers mistake their seams.
_MOST_TWIST = 2.5


@dataclass(frozen=True)
class Band:
    """Faces that look away from the axis, between two anticlockwise wires."""

    faces: list[Any]
    lower: TopoDS_Wire
    upper: TopoDS_Wire


class _Pitch:
    """One pitch of a form, with a B-spline for each piece that cannot stay a circle."""

    def __init__(self, form: ToothForm) -> None:
        self.form, self.pieces = form, pitch_pieces(form)
        exact = [piece.land or (piece.curve.circular and not form.twist) for piece in self.pieces]
        self.fits = [None if keep else fit_profile(p.curve) for p, keep in zip(self.pieces, exact, strict=True)]
        self.angles = [math.tau * tooth / form.teeth for tooth in range(form.teeth)]

    def copies(self, geometries: list[Any]) -> list[Any]:
        return [geometry.Rotated(kernel.Z_AXIS, angle) for angle in self.angles for geometry in geometries]

    def ring(self, z: float) -> tuple[list[Any], list[Any]]:
        """The vertices and edges of the contour at one height."""
        turn = cmath.exp(1j * self.form.twist * z)
        starts = [piece.point(0) * turn for piece in self.pieces]
        vertices = [kernel.vertex(kernel.point(s * cmath.exp(1j * a), z)) for a in self.angles for s in starts]
        curves = [_curve(piece, fit, turn, z) for piece, fit in zip(self.pieces, self.fits, strict=True)]
        limits = [(0.0, self.span(index)) for index in range(len(self.pieces))] * self.form.teeth
        ends = zip(self.copies(curves), limits, vertices, [*vertices[1:], vertices[0]], strict=True)
        return vertices, [kernel.edge(*arguments) for arguments in ends]

    def span(self, index: int) -> float:
        """The length of a piece's parameter range."""
        piece = self.pieces[index]
        if piece.land:
            return cmath.phase(piece.point(1) / piece.point(0))
        return 1.0 if self.fits[index] else abs(sweep_through(piece.point(0), piece.point(0.5), piece.point(1)))


def toothed_band(form: ToothForm, low: float, high: float) -> Band:
    pitch = _Pitch(form)
    if not form.twist:
        lower = kernel.wire(pitch.ring(low)[1])
        prism = BRepPrimAPI_MakePrism(lower, gp_Vec(0, 0, high - low))
        inward_faces = cq.Shape.cast(prism.Shape()).Faces()
        return Band([face.wrapped.Reversed() for face in inward_faces], lower, prism.LastShape())

    heights = np.linspace(low, high, 1 + math.ceil(abs(form.twist) * (high - low) / _MOST_TWIST)).tolist()
    rings = [pitch.ring(z) for z in heights]
    faces = [
        face
        for limits, (lower_ring, upper_ring) in zip(pairwise(heights), pairwise(rings), strict=True)
        for face in _helical_faces(pitch, limits, lower_ring, upper_ring)
    ]
    return Band(faces, kernel.wire(rings[0][1]), kernel.wire(rings[-1][1]))


def _curve(piece: Piece, fit: Fitted | None, turn: complex, z: float) -> Any:
    """The piece at one height, with its parameter starting from 0."""
    if fit:
        return kernel.spline_curve(fit, fit.poles * turn, np.full(len(fit.poles), z))
    start, middle, end = (piece.point(t) * turn for t in (0, 0.5, 1))
    centre = 0j
    if not piece.land:
        found = GC_MakeCircle(*(kernel.point(place, z) for place in (start, middle, end))).Value().Location()
        centre = complex(found.X(), found.Y())
    normal = gp_Dir(0, 0, 1 if piece.land else math.copysign(1, sweep_through(start, middle, end)))
    spoke = start - centre
    return Geom_Circle(gp_Ax2(kernel.point(centre, z), normal, gp_Dir(spoke.real, spoke.imag, 0)), abs(spoke))


def _helical_faces(
    pitch: _Pitch, limits: tuple[float, float], lower: tuple[list[Any], list[Any]], upper: tuple[list[Any], list[Any]]
) -> list[Any]:
    low, high = limits
    twist = pitch.form.twist
    helix, heights = fit_unit_helix(twist, low, high, pitch.form.outer_radius)
    helices = pitch.copies([kernel.spline_curve(helix, p.point(0) * helix.poles, heights) for p in pitch.pieces])
    rails = [kernel.edge(curve, limits, *ends) for curve, *ends in zip(helices, lower[0], upper[0], strict=True)]

    surfaces, borders = [], []
    for index, (piece, fit) in enumerate(zip(pitch.pieces, pitch.fits, strict=True)):
        span = pitch.span(index)
        if fit:
            surfaces.append(kernel.helicoid(fit, helix, heights))
            u_low = u_high = 0.0
        else:
            # The cylinder's seam goes opposite the land.
            seam = -piece.point(0) * cmath.exp(0.5j * twist * (low + high))
            frame = gp_Ax3(gp_Pnt(0, 0, 0), kernel.Z, gp_Dir(seam.real, seam.imag, 0))
            surfaces.append(Geom_CylindricalSurface(frame, abs(seam)))
            u_low, u_high = math.pi - twist * (high - low) / 2, math.pi + twist * (high - low) / 2
        borders.append(
            (
                _line((u_low, low), (u_low + span, low), (0, span)),
                _line((u_low + span, low), (u_high + span, high), limits),
                _line((u_high, high), (u_high + span, high), (0, span)),
                _line((u_low, low), (u_high, high), limits),
            )
        )

    faces = []
    for index, surface in enumerate(pitch.copies(surfaces)):
        edges = (lower[1][index], rails[(index + 1) % len(rails)], upper[1][index], rails[index])
        face = kernel.face(surface, [kernel.wire([*edges[:2], edges[2].Reversed(), edges[3].Reversed()])])
        for edge, border in zip(edges, borders[index % len(borders)], strict=True):
            kernel.BUILDER.UpdateEdge(edge, border, face, kernel.EDGE_TOLERANCE)
        faces.append(face)
    return faces


def _line(start: tuple[float, float], end: tuple[float, float], limits: tuple[float, float]) -> Any:
    """An edge in a face's own (u, v), over the same parameters as its curve in space."""
    poles = TColgp_Array1OfPnt2d(1, 2)
    poles.SetValue(1, gp_Pnt2d(*start))
    poles.SetValue(2, gp_Pnt2d(*end))
    return Geom2d_BSplineCurve(poles, *kernel.knot_arrays(np.repeat(np.array(limits, float), 2)), 1)
