"""Short names written beside the things of a view, where they cover least."""

import cmath
import math
from collections.abc import Iterable, Iterator

import numpy as np
import shapely

from ...calc.formulas.toothform import Points
from .figure import TEXT_HEIGHT, Circle, Figure, Line, Text, text_width

# In mm on the paper: the gaps that are tried between a thing and its tag. Beyond the first, the tag gets a leader.
_GAPS = (0.6, 3.0, 6.0, 10.0, 15.0, 22.0)
_DIRECTIONS = [
    cmath.rect(1, math.radians(angle)) for angle in (45, 135, -45, -135, 90, -90, 0, 180, 20, 160, -20, -160)
]
_MARGIN = 0.4
# Lying on a line is as bad as being this many mm further away; and lying on other words is worse than any distance.
_COST_OF_LINE, _COST_OF_WORDS = 7.0, 1000.0

# A name, and the centre and radius of a circle on the paper.
Tagged = tuple[str, complex, float]


def add_tags(figure: Figure, things: Iterable[Tagged]) -> Figure:
    lines = shapely.STRtree(list(_strokes(figure)))
    words = [_area(mark.corners) for mark in figure.marks if isinstance(mark, Text)]
    for name, centre, radius in things:
        half = complex(text_width(name), TEXT_HEIGHT) / 2
        options = []
        for gap in _GAPS:
            for direction in _DIRECTIONS:
                touch = centre + (radius + gap) * direction
                middle = touch + complex(_lean(direction.real) * half.real, _lean(direction.imag) * half.imag)
                area = _area(Text(np.array([middle]), name, TEXT_HEIGHT, 0.5).corners)
                cost = gap + _COST_OF_LINE * len(lines.query(area, "intersects"))
                cost += _COST_OF_WORDS * shapely.intersects(area, words).sum()
                options.append((cost, gap, direction, middle, area))
            if min(option[0] for option in options) <= gap:
                break
        _, gap, direction, middle, area = min(options, key=lambda option: option[0])
        words.append(area)
        if gap > _GAPS[0]:
            leader = centre + np.array([radius, radius + gap - _MARGIN]) * direction
            figure.line(leader)
            words.append(_stroke(leader))
        figure.text(name, middle, 0.5)
    return figure


def _lean(share: float) -> float:
    """A tag touches its point with a corner, or with the middle of a side."""
    return float(np.sign(round(share, 6)))


def _area(corners: Points) -> shapely.Geometry:
    low, high = (complex(extreme(corners.real), extreme(corners.imag)) for extreme in (np.min, np.max))
    return shapely.box(low.real - _MARGIN, low.imag - _MARGIN, high.real + _MARGIN, high.imag + _MARGIN)


def _stroke(points: Points) -> shapely.Geometry:
    return shapely.LineString(np.column_stack([points.real, points.imag]))


def _strokes(figure: Figure) -> Iterator[shapely.Geometry]:
    for mark in figure.marks:
        if isinstance(mark, Line):
            yield _stroke(mark.points)
        elif isinstance(mark, Circle):
            yield shapely.Point(mark.points[0].real, mark.points[0].imag).buffer(mark.radius).exterior
