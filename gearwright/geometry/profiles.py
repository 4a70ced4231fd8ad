"""Plane contours: one pitch of a tooth form, and polygons that follow a contour within a tolerance."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..calc.formulas.toothform import Curve, Points, ToothForm
from ..calc.parts.shapes import Loop, arc_centre, edges

# In mm. A land narrower than this is the point at which a full-round root's fillets meet.
_NO_LAND = 1e-6
_DENSE = np.linspace(0, 1, 801)


@dataclass(frozen=True)
class Piece:
    """Part of a contour, running anticlockwise. A land is an arc about the axis."""

    curve: Curve
    land: bool = False

    def point(self, t: float) -> complex:
        return complex(self.curve.at(np.array([t]))[0])


def pitch_pieces(form: ToothForm) -> list[Piece]:
    """From the clockwise corner of lobe 0's outer land to the same corner of lobe 1."""
    side, pitch = form.side(), math.tau / form.teeth
    outer, inner = (float(np.angle(Piece(curve).point(t))) for curve, t in ((side[0], 0), (side[-1], 1)))

    def land(radius: float, start: float, end: float) -> list[Piece]:
        arc = Curve(lambda t: radius * np.exp(1j * (start + (end - start) * t)), circular=True)
        return [Piece(arc, land=True)] if radius * (end - start) > _NO_LAND else []

    def facing(curve: Curve) -> Piece:
        return Piece(Curve(lambda t: curve.at(1 - t).conj() * np.exp(1j * pitch), curve.circular))

    return [
        *land(form.outer_radius, -outer, outer),
        *map(Piece, side),
        *land(form.inner_radius, inner, pitch - inner),
        *map(facing, reversed(side)),
    ]


def tooth_polygon(form: ToothForm, tolerance: float) -> Points:
    """The whole contour. No chord strays more than `tolerance`."""
    return repeated(np.concatenate([chords(piece.curve, tolerance)[:-1] for piece in pitch_pieces(form)]), form.teeth)


def repeated(pitch: Points, teeth: int) -> Points:
    return np.outer(np.exp(1j * math.tau * np.arange(teeth) / teeth), pitch).ravel()


def chords(curve: Curve, tolerance: float) -> Points:
    return chords_and_sags(curve, tolerance)[0]


def chords_and_sags(
    curve: Curve, tolerance: float, longest_chord: float = math.inf
) -> tuple[Points, NDArray[np.float64]]:
    """Space the points by the chords that each stretch needs, and add more until all are within limits.

    A chord's sag is the furthest that it lies to the right of the curve; to the left is negative.
    """
    dense = curve.at(_DENSE)
    steps = np.diff(dense)
    turning = np.abs(np.gradient(np.unwrap(np.angle(steps))))
    needed = np.maximum(np.sqrt(turning * np.abs(steps) / (8 * tolerance)), np.abs(steps) / longest_chord)
    running = np.concatenate([[0], np.cumsum(needed + 1e-12)])
    count = math.ceil(running[-1])
    while True:
        t = np.interp(np.linspace(0, running[-1], count + 1), running, _DENSE)
        points = curve.at(t)
        between = curve.at((t[:-1] + np.diff(t) * np.linspace(0.2, 0.8, 7)[:, None]).ravel()).reshape(7, -1)
        lines = np.diff(points)
        sags = ((between - points[:-1]) * lines.conj()).imag / np.abs(lines)
        if np.abs(sags).max() <= tolerance:
            return points, sags[np.abs(sags).argmax(axis=0), np.arange(count)]
        count += 1 + count // 20


def arc_steps(radius: float, sweep: float, tolerance: float) -> int:
    """Steps in which a polygon stays within `tolerance` of an arc, whether drawn inside or outside it."""
    return math.ceil(abs(sweep) / min(2 * math.acos(radius / (radius + tolerance)), math.pi / 4))


def flatten(loop: Loop, tolerance: float, keep_left: bool = True) -> tuple[Points, NDArray[np.intp]]:
    """A polygon that never crosses to the loop's right (or left), and the index of each loop vertex in it.

    Material lies to the left of a loop, so touching parts get meshes that touch but do not overlap.
    """
    points: list[complex] = []
    starts = []
    for vertex, end in edges(loop):
        starts.append(len(points))
        points.append(vertex.point)
        if vertex.sweep:
            centre = arc_centre(vertex.point, end, vertex.sweep)
            spoke = vertex.point - centre
            count = arc_steps(abs(spoke), vertex.sweep, tolerance)
            step = vertex.sweep / count
            if (vertex.sweep > 0) == keep_left:
                points.extend(centre + spoke * np.exp(1j * step * np.arange(1, count)))
            else:
                points.extend(centre + spoke / math.cos(step / 2) * np.exp(1j * step * (np.arange(count) + 0.5)))
    return np.array(points), np.array(starts)
