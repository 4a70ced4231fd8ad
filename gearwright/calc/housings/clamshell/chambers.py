"""The space inside a clamshell: prisms round the swept parts, which step down from a joint towards the end walls.

No chamber is wider than the one before it, so each casting comes off its core, and off the gears.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import shapely

from ...model.frames import MAIN, Frame
from ...parts.castings import Circle, area_of, hull
from ...parts.shapes import Loop, Prism
from .sweeps import Sweep, prism_in

# A chamber ends where the section beyond it can be less than this share of its own.
_WORTH_A_STEP = 0.7
# In mm: the shortest chamber, and how much each is narrower than the one before, which serves as draft.
_SHORTEST, DRAFT = 30.0, 1.0


@dataclass(frozen=True)
class Chamber:
    """The hull of `circles` in a `frame`, from `start` to `end`."""

    circles: tuple[Circle, ...]
    start: float
    end: float
    frame: Frame = MAIN

    def tip(self, direction: int) -> float:
        return self.end if direction > 0 else self.start

    def overlaps(self, one: float, other: float) -> bool:
        return self.start < max(one, other) and self.end > min(one, other)

    def loop(self, margin: float = 0.0) -> Loop:
        return hull([(centre, radius + margin) for centre, radius in self.circles])

    @cached_property
    def section(self) -> shapely.Geometry:
        return area_of(self.loop())

    def prism(self, margin: float = 0.0) -> Prism:
        """Larger by `margin` all round, and at both ends."""
        return prism_in(self.frame, self.loop(margin), self.start - margin, self.end + margin)


def widest(circles: Iterable[Circle]) -> tuple[Circle, ...]:
    """The largest circle about each centre, in whole mm."""
    by_radius = sorted(circles, key=lambda own: own[1])
    return tuple({centre: math.ceil(radius - 1e-6) for centre, radius in by_radius}.items())


def stepped(sweeps: Sequence[Sweep], mouth: float, floor: float, frame: Frame = MAIN) -> list[Chamber]:
    """The chambers from a joint at `mouth` to an end wall at `floor`. Every sweep has to pass out through the mouth."""
    direction = 1 if floor > mouth else -1
    depth = abs(floor - mouth)
    reaches = [(min(direction * (own.tip(direction) - mouth), depth), own) for own in sweeps]

    def beyond(level: float) -> tuple[Circle, ...]:
        return widest((own.centre, own.radius) for reach, own in reaches if reach > level)

    steps = [(0.0, beyond(0))]
    for earliest in sorted({math.ceil(reach) for reach, _ in reaches if reach > 0}):
        level = max(earliest, steps[-1][0] + _SHORTEST)
        if level <= depth - _SHORTEST / 3 and _area(beyond(level)) < _WORTH_A_STEP * _area(steps[-1][1]):
            steps.append((level, beyond(level)))
    ends = [*(level for level, _ in steps[1:]), depth]
    return [
        _chamber(circles, DRAFT * (len(steps) - 1 - n), mouth + direction * (level - 1), mouth + direction * end, frame)
        for n, ((level, circles), end) in enumerate(zip(steps, ends, strict=True))
    ]


def _chamber(circles: tuple[Circle, ...], wider: float, one: float, other: float, frame: Frame) -> Chamber:
    grown = tuple((centre, radius + wider) for centre, radius in circles)
    return Chamber(grown, min(one, other), max(one, other), frame)


def _area(circles: tuple[Circle, ...]) -> float:
    return float(area_of(hull(circles)).area)


def across_joint(chambers: Iterable[Chamber], start: float, end: float) -> Chamber:
    """One chamber round all those that reach between two levels, so that the castings match at their joint."""
    circles = widest(circle for own in chambers if own.overlaps(start, end) for circle in own.circles)
    return _chamber(circles, DRAFT, start, end, MAIN)
