"""Dimensions to ISO 129, and rows of labels that keep clear of each other."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ...calc.formulas.tables.fits import grade_width
from .figure import TEXT_HEIGHT, Dimension, Figure, Layer, number, text_width
from .symbols import arrow, in_line, label

# In mm on the paper: from a view to its first dimension, and from one dimension to the next.
CLEAR, STAGGER = 9.0, 7.0
# In mm on the paper: the room that an arrow takes outside a short dimension.
PAST_ARROW = 4.5
_OVERSHOOT = 1.5
# In mm, between the middles of neighbouring labels: of plain text, and of those with a frame or a symbol.
_NARROW, _WIDE = 3.9, 5.6


def linear(
    first: complex,
    second: complex,
    direction: complex,
    through: complex,
    scale: float,
    text: str = "<>",
    aside: float = 0.0,
) -> Figure:
    """Between two points, on a line in a unit `direction` through a third.

    With `aside`, a text that is too long for the line starts that far beyond its end.
    """
    direction = -direction if (round(direction.real, 9), direction.imag) < (0, 0) else direction
    ends = [through + direction * ((point - through) / direction).real for point in (first, second)]
    marks, length = Figure(), abs(ends[1] - ends[0])
    for point, end in zip((first, second), ends, strict=True):
        if abs(end - point) > 1e-6:
            marks.line([point, end + _OVERSHOOT * (end - point) / abs(end - point)], Layer.DIMENSIONS)
    marks.add(_arrowed(*ends))
    words = text.replace("<>", number(length / scale))
    middle, half = sum(ends) / 2, text_width(words) / 2
    if aside and 2 * half + _OVERSHOOT > length:
        end = middle + direction * length / 2
        middle = end + direction * (aside + half)
        marks.line([end, middle + direction * half], Layer.DIMENSIONS)
    marks.text(words, middle + 1j * direction * (TEXT_HEIGHT / 2 + 0.9), 0.5, direction=direction)
    return Figure([Dimension(np.array([first, second, ends[0]]), direction, text, marks)])


def centre_distance(first: complex, second: complex, direction: complex, through: complex, scale: float) -> Figure:
    """Between two axes."""
    return linear(first, second, direction, through, scale, f"<> {centre_tolerance(abs(second - first) / scale)}")


def centre_tolerance(distance: float) -> str:
    """±IT7/2."""
    return f"±{number(grade_width(7, round(distance, 6)) / 2, 3)}"


def _arrowed(start: complex, end: complex) -> Figure:
    """A short line has its arrows outside."""
    along = (end - start) / abs(end - start)
    outside = abs(end - start) < 7
    figure = Figure().line([start - 4 * outside * along, end + 4 * outside * along], Layer.DIMENSIONS)
    return figure.add(arrow(start, along if outside else -along), arrow(end, -along if outside else along))


@dataclass(frozen=True)
class Callout:
    """A label on a leader from `anchor`. With `measured`, it is that dimension's text."""

    anchor: complex
    label: Figure
    marks: Figure = field(default_factory=Figure)
    measured: Dimension | None = None

    @classmethod
    def pointer(cls, anchor: complex, figure: Figure, side: int) -> "Callout":
        return cls(anchor, figure, arrow(anchor, -1j * side, 2))

    @classmethod
    def ordinate(cls, anchor: complex, scale: float) -> "Callout":
        """Measured along X from the origin."""
        dimension = Dimension(np.array([0, anchor, anchor]), 1, "<>", Figure(), is_ordinate=True)
        marks = Figure() if anchor.real else Figure().circle(anchor, 0.8)
        return cls(anchor, label(number(anchor.real / scale)), marks, dimension)

    @classmethod
    def across(cls, top: complex, scale: float, text: str, before: Figure) -> "Callout":
        """A diameter whose line crosses the part, and whose text stands in the row below."""
        bottom = top.conjugate()
        dimension = Dimension(np.array([top, bottom, top]), 1j, text, Figure())
        words = label(text.replace("<>", number(2 * top.imag / scale)))
        return cls(bottom, in_line(before, words), _arrowed(top, bottom), dimension)


def row(callouts: Sequence[Callout], level: float, side: int) -> Figure:
    """Above (1) or below (−1) the `level`, reading upwards."""
    ordered = sorted(callouts, key=lambda callout: callout.anchor.real)
    widths = [_WIDE if callout.label.bounds[1].imag > TEXT_HEIGHT + 0.1 else _NARROW for callout in ordered]
    places = spread([callout.anchor.real for callout in ordered], widths)
    jog = 3 + 0.35 * max((abs(place - c.anchor.real) for place, c in zip(places, ordered, strict=True)), default=0)
    figure = Figure()
    for callout, place in zip(ordered, places, strict=True):
        end = complex(place, level + side * (jog + 2))
        leader = [callout.anchor, complex(callout.anchor.real, level), end - 2j * side, end]
        length = sum(callout.label.bounds).real + 0.8 * isinstance(callout.measured, Dimension)
        marks = (
            Figure()
            .line(leader, Layer.DIMENSIONS)
            .add(callout.marks, callout.label.moved(end - 1j * length * (side < 0), 1j))
        )
        if measured := callout.measured:
            points = np.array([*measured.points[:2], end if measured.is_ordinate else measured.points[2]])
            marks = Figure([replace(measured, points=points, marks=marks)])
        figure.add(marks)
    return figure


def column(anchors: Sequence[complex], level: float, side: int, scale: float) -> Figure:
    """Ordinates up the paper, to the right (1) or the left (−1) of x = `level`. With a negative scale they run down."""
    # A row that is turned clockwise has labels that read across.
    callouts = [Callout.ordinate(1j * anchor, -scale) for anchor in anchors]
    return row(callouts, level, side).moved(0, -1j)


def spread(wanted: Sequence[float], widths: Sequence[float]) -> list[float]:
    """The places nearest to those wanted, in their order, at which things of these widths do not overlap.

    >>> spread([0, 1, 20], [4, 4, 4])
    [-1.5, 2.5, 20.0]
    """
    packed = np.cumsum(widths) - np.array(widths) / 2
    clusters: list[list[float]] = []
    for shift in (np.array(wanted) - packed).tolist():
        clusters.append([shift])
        while len(clusters) > 1 and np.mean(clusters[-2]) > np.mean(clusters[-1]):
            clusters[-2:] = [clusters[-2] + clusters[-1]]
    return list((packed + [np.mean(cluster) for cluster in clusters for _ in cluster]).tolist())
