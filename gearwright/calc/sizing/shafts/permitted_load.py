"""The permitted radial load of a shaft end: the greatest force that its bearings and shaft take in any direction."""

import cmath
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from ...formulas.roots import crossing
from ...model.shaft_ends import leaving_ends
from ...model.train import Station
from .analysis import LoadedShaft
from .end_limits import Limit, end_limits

# In N: more than any bearing carries, from which the search comes down.
_BEYOND_ANY_BEARING = 1e9
# In degrees: the step between the directions that are tried first, and the steps that then close in on each peak.
_COARSE_STEP, _FINE_STEPS = 20, (10, 5, 3, 2, 1)
# As a share of the force, and of what a part may carry.
_TOLERANCE = 1e-6


@dataclass(frozen=True)
class PermittedLoad:
    """In whole N at the middle of the `end`, and in degrees from +X.

    Beyond it the check with this `code` fails, at a `station` of a `shaft`.
    """

    end: str
    force: int
    direction: int
    code: str
    shaft: str
    station: str


@dataclass(frozen=True)
class _Reached:
    """A force and its direction, at which a limit is reached."""

    force: float
    direction: int = 0
    limit: Limit | None = None


def permitted_loads(shafts: Mapping[str, LoadedShaft]) -> dict[str, list[PermittedLoad]]:
    """For each shaft, that of each end which leaves the gearbox."""
    return {
        name: [_permitted(shafts, name, end) for end in leaving_ends(shaft.gearing.train, shaft.plan.seating.shaft)]
        for name, shaft in shafts.items()
    }


def _permitted(shafts: Mapping[str, LoadedShaft], name: str, end: Station) -> PermittedLoad:
    """The bearings go first: they are few, and the force that they allow rules out most of the sections."""
    bearings, sections = end_limits(shafts, name, end)
    least = _least_of(sections, _least_of(bearings, _Reached(_BEYOND_ANY_BEARING)))
    assert least.limit
    code = least.limit.usage(_along(least.force, least.direction)).code
    where = least.limit.shaft.plan.name, least.limit.station
    return PermittedLoad(end.name, math.floor(least.force), least.direction, code, *where)


def _least_of(limits: Sequence[Limit], least: _Reached) -> _Reached:
    """Each round searches the limit that may be the most overloaded, and drops those that cannot be."""
    while least.force:
        bounds = [(limit.usage_bound(least.force), limit) for limit in limits]
        bounds.sort(key=lambda entry: entry[0])
        limits = [limit for bound, limit in bounds if bound > 1]
        if not limits:
            break
        least = _lowered_to(limits.pop(), least)
    return least


def _lowered_to(limit: Limit, least: _Reached) -> _Reached:
    """The worst direction shifts as the force falls, so the two are found in turn until no direction overloads."""
    if limit.usage(0).share >= 1:
        return _Reached(0.0, 0, limit)
    while True:
        share, direction = _worst_direction(limit, least.force)
        if share <= 1 + _TOLERANCE:
            return least
        least = _Reached(_greatest_force(limit, direction, least.force), direction, limit)


def _greatest_force(limit: Limit, direction: int, too_much: float) -> float:
    return crossing(lambda force: limit.usage(_along(force, direction)).share - 1, 0.0, too_much, _TOLERANCE)


def _worst_direction(limit: Limit, force: float) -> tuple[float, int]:
    """The greatest usage, and its direction. Each state and each sense of rotation may have a peak of its own."""

    @cache
    def share(direction: int) -> float:
        return limit.usage(_along(force, direction)).share

    def best_near(direction: int, step: int) -> int:
        return max((direction, (direction - step) % 360, (direction + step) % 360), key=share)

    coarse = range(0, 360, _COARSE_STEP)
    peaks = [direction for direction in coarse if best_near(direction, _COARSE_STEP) == direction]
    for step in _FINE_STEPS:
        peaks = [best_near(direction, step) for direction in peaks]
    worst = max(peaks, key=share)
    return share(worst), worst


def _along(force: float, direction: int) -> complex:
    return cmath.rect(force, math.radians(direction))
