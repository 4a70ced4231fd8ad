"""Thin wrappers over the OpenCascade calls that the solid builders share."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from OCP.BRep import BRep_Builder
from OCP.Geom import Geom_BSplineCurve, Geom_BSplineSurface, Geom_Plane
from OCP.gp import gp_Ax1, gp_Dir, gp_Pnt
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal
from OCP.TopAbs import TopAbs_Orientation
from OCP.TopoDS import TopoDS_Edge, TopoDS_Face, TopoDS_Vertex, TopoDS_Wire

from ..calc.formulas.toothform import Points
from .fitting import Fitted

# In mm: how far a vertex or an edge may lie from the faces that share it.
EDGE_TOLERANCE = 1e-6
Z = gp_Dir(0, 0, 1)
Z_AXIS = gp_Ax1(gp_Pnt(0, 0, 0), Z)
BUILDER = BRep_Builder()


def point(place: complex, z: float) -> gp_Pnt:
    return gp_Pnt(place.real, place.imag, z)


def vertex(place: gp_Pnt) -> TopoDS_Vertex:
    made = TopoDS_Vertex()
    BUILDER.MakeVertex(made, place, EDGE_TOLERANCE)
    return made


def edge(curve: Any, limits: tuple[float, float], first: TopoDS_Vertex, last: TopoDS_Vertex) -> TopoDS_Edge:
    made = TopoDS_Edge()
    BUILDER.MakeEdge(made, curve, EDGE_TOLERANCE)
    BUILDER.Add(made, first.Oriented(TopAbs_Orientation.TopAbs_FORWARD))
    BUILDER.Add(made, last.Oriented(TopAbs_Orientation.TopAbs_REVERSED))
    BUILDER.Range(made, *limits)
    return made


def wire(edges: Iterable[Any]) -> TopoDS_Wire:
    made = TopoDS_Wire()
    BUILDER.MakeWire(made)
    for each in edges:
        BUILDER.Add(made, each)
    made.Closed(True)
    return made


def face(surface: Any, wires: Iterable[Any]) -> TopoDS_Face:
    made = TopoDS_Face()
    BUILDER.MakeFace(made, surface, EDGE_TOLERANCE)
    for each in wires:
        BUILDER.Add(made, each)
    return made


def flat_face(z: float, wires: Iterable[Any]) -> TopoDS_Face:
    """Facing +Z, from an anticlockwise rim and clockwise holes."""
    return face(Geom_Plane(gp_Pnt(0, 0, z), Z), wires)


def knot_arrays(knots: NDArray[np.float64]) -> tuple[TColStd_Array1OfReal, TColStd_Array1OfInteger]:
    values, counts = np.unique(knots, return_counts=True)
    distinct, repeats = TColStd_Array1OfReal(1, len(values)), TColStd_Array1OfInteger(1, len(values))
    for index, (value, count) in enumerate(zip(values.tolist(), counts.tolist(), strict=True), 1):
        distinct.SetValue(index, value)
        repeats.SetValue(index, count)
    return distinct, repeats


def spline_curve(like: Fitted, poles: Points, heights: NDArray[np.float64]) -> Geom_BSplineCurve:
    array = TColgp_Array1OfPnt(1, len(poles))
    for index, (pole, z) in enumerate(zip(poles.tolist(), heights.tolist(), strict=True), 1):
        array.SetValue(index, point(pole, z))
    return Geom_BSplineCurve(array, *knot_arrays(like.knots), like.degree)


def helicoid(profile: Fitted, helix: Fitted, heights: NDArray[np.float64]) -> Geom_BSplineSurface:
    """A profile screwed along Z is a tensor product: its control points multiply as complex numbers."""
    array = TColgp_Array2OfPnt(1, len(profile.poles), 1, len(helix.poles))
    for row, poles in enumerate(np.outer(profile.poles, helix.poles).tolist(), 1):
        for column, (pole, z) in enumerate(zip(poles, heights.tolist(), strict=True), 1):
            array.SetValue(row, column, point(pole, z))
    (u_knots, u_repeats), (v_knots, v_repeats) = knot_arrays(profile.knots), knot_arrays(helix.knots)
    return Geom_BSplineSurface(array, u_knots, v_knots, u_repeats, v_repeats, profile.degree, helix.degree)


def forward(shape: Any, along_its_curve: bool) -> Any:
    turned = TopAbs_Orientation.TopAbs_FORWARD if along_its_curve else TopAbs_Orientation.TopAbs_REVERSED
    return shape.Oriented(turned)
