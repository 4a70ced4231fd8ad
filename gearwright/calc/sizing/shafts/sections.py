"""Every place at which a shaft may be weakest, rated over the duty cycle."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ...formulas.shafts.beam import Response
from ...formulas.shafts.notches import Notch, NotchKind
from ...formulas.shafts.section import SectionLoad, SectionRating, Steel
from ...formulas.splines import Spline
from ...formulas.tables.fasteners import circlips
from ...model.criteria import Criteria
from ...model.load_cases import ShaftLoadCase
from ...model.shaft_plan import ShaftPlan
from ...parts.shaft_profile import Segment, fillet_between

# In N mm and N: a section with less than this in every case is not rated.
_NO_LOAD = 1e-3
# Of a span of the beam.
_START, _END, _BOTH_ENDS = slice(0, 1), slice(1, 2), slice(0, 2)


@dataclass(frozen=True)
class Loading:
    """On a section in one case, in N mm and N, before the application factor."""

    state: str
    moment: float
    torque: float
    tension: float


@dataclass(frozen=True)
class Section:
    segment: Segment
    z: float
    notch: Notch
    loads: list[Loading]
    rating: SectionRating
    fatigue: float

    @property
    def worst(self) -> Loading:
        """It does most fatigue damage."""
        return self.loads[self.rating.worst]

    @property
    def peak(self) -> Loading:
        """It is nearest to yield."""
        return self.loads[self.rating.peak]

    @property
    def static(self) -> float:
        return self.rating.tresca

    @property
    def place(self) -> str:
        feature = self.segment.purpose if self.notch.kind is NotchKind.PLAIN else self.notch.kind
        return (
            f"the {round(self.notch.diameter, 1):g} mm {feature} of station {self.segment.station} (z = {self.z:.1f})"
        )


@dataclass(frozen=True)
class Place:
    """A notch, with the beam's `spans` that it covers. `span_ends` picks their starts, their ends or both."""

    segment: Segment
    z: float
    notch: Notch
    spans: slice
    span_ends: slice

    def moments(self, moments: NDArray[np.complex128]) -> NDArray[np.complex128]:
        """Those of `span_moments` that lie along it, with a row for each case."""
        return moments[:, self.span_ends, self.spans].reshape(len(moments), -1)

    def greatest(self, by_span: NDArray[np.float64]) -> list[float]:
        """In each case, of a load that is constant along each span."""
        greatest: list[float] = by_span[:, self.spans].max(axis=1).tolist()
        return greatest


def span_moments(responses: Sequence[Response]) -> NDArray[np.complex128]:
    """By case, then by the start or the end of a span, then by span."""
    return np.array([(response.start_moment, response.end_moment) for response in responses])


def rate_sections(
    plan: ShaftPlan,
    steel: Steel,
    criteria: Criteria,
    cases: Sequence[ShaftLoadCase],
    turns_by_sense: Sequence[list[float]],
    responses: Sequence[Response],
) -> list[Section]:
    """Each feature takes the greatest moment, torque and tension anywhere along it."""
    moments = span_moments(responses)
    torques, tensions = np.abs([r.torque for r in responses]), np.abs([r.tension for r in responses])
    sections = []
    for place in places(plan, criteria, responses[0].z):
        bending = np.abs(place.moments(moments)).max(axis=1).tolist()
        found = bending, place.greatest(torques), place.greatest(tensions)
        if max(map(max, found)) > _NO_LOAD:
            loads = [Loading(case.point.state.name, *load) for case, *load in zip(cases, *found, strict=True)]
            sections.append(rate_section(place, steel, criteria, loads, turns_by_sense))
    return sections


def rate_section(
    place: Place, steel: Steel, criteria: Criteria, loads: list[Loading], turns_by_sense: Sequence[list[float]]
) -> Section:
    """In the sense of rotation that is worse for its fatigue."""
    ratings = [_rate(place.notch, steel, criteria.application_factor, loads, turns) for turns in turns_by_sense]
    fatigue, sense = min((rating.fatigue_by(criteria.rating.fatigue), sense) for sense, rating in enumerate(ratings))
    return Section(place.segment, place.z, place.notch, loads, ratings[sense], fatigue)


def places(plan: ShaftPlan, criteria: Criteria, z: NDArray[np.float64]) -> Iterator[Place]:
    """Every notch of a shaft, loaded or not, on a beam with the stations `z`."""
    for segment, notch, low, high in _notches(plan):
        if given_kf := getattr(criteria.rating.notch_factors, notch.kind, None):
            notch = replace(notch, given_kf=given_kf)
        first, last = (int(np.abs(z - place).argmin()) for place in (low, high))
        if first != last:
            yield Place(segment, (low + high) / 2, notch, slice(first, last), _BOTH_ENDS)
        elif low < (segment.start + segment.end) / 2:
            yield Place(segment, low, notch, slice(first, first + 1), _START)
        else:
            yield Place(segment, low, notch, slice(first - 1, first), _END)


def _rate(notch: Notch, steel: Steel, factor: float, loads: list[Loading], turns: list[float]) -> SectionRating:
    factored = [
        SectionLoad(factor * load.moment, factor * load.torque, factor * load.tension, cycles)
        for load, cycles in zip(loads, turns, strict=True)
    ]
    return SectionRating(notch, steel, factored)


def _notches(plan: ShaftPlan) -> Iterator[tuple[Segment, Notch, float, float]]:
    """Each segment along its length, and again at each end where a shoulder rises from it."""
    segments = plan.segments
    for index, segment in enumerate(segments):
        neighbours = [segments[i] if 0 <= i < len(segments) else None for i in (index - 1, index + 1)]
        bore = plan.bore_within(segment.start, segment.end)
        yield segment, _along(segment, bore, [n for n in neighbours if n]), segment.start, segment.end
        if segment.teeth or segment.purpose in ("groove", "relief"):
            continue
        for neighbour, z in zip(neighbours, (segment.start, segment.end), strict=True):
            if neighbour and neighbour.diameter > segment.diameter + 1e-6:
                radius, reach = fillet_between(segment, neighbour), segment.diameter / 4
                bore = plan.bore_within(max(z - reach, segment.start), min(z + reach, segment.end))
                yield segment, Notch(NotchKind.SHOULDER, segment.diameter, bore, neighbour.outside, radius), z, z


def _along(segment: Segment, bore: float, neighbours: list[Segment]) -> Notch:
    diameter = segment.diameter
    if segment.teeth:
        kind = NotchKind.SPLINE if isinstance(segment.teeth, Spline) else NotchKind.TEETH
        return Notch(kind, diameter, bore, segment.outside)
    if segment.keyway:
        return Notch(NotchKind.KEYWAY, diameter, bore, depth=segment.keyway.key.shaft_depth)
    if segment.purpose == "groove":
        seat = neighbours[0].diameter
        return Notch(NotchKind.GROOVE, diameter, bore, seat, circlips()[seat].thickness / 10)
    if segment.purpose == "relief":
        larger = max(neighbour.outside for neighbour in neighbours)
        radius = min(fillet_between(segment, neighbour) for neighbour in neighbours)
        return Notch(NotchKind.RELIEF, diameter, bore, larger, radius)
    return Notch(NotchKind.PLAIN, diameter, bore)
