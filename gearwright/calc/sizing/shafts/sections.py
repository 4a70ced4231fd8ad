"""Every place at which a shaft may be weakest, rated over the duty cycle."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...formulas.shafts.beam import Response
from ...formulas.shafts.notches import Notch, NotchKind
from ...formulas.shafts.section import SectionLoad, SectionRating, Steel
from ...formulas.splines import Spline
from ...formulas.tables.fasteners import circlips
from ...model.criteria import Criteria
from ...model.load_cases import ShaftLoadCase
from ...model.shaft_plan import ShaftPlan
from ...parts.shaft_profile import Segment, fillet_between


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


def rate_sections(
    plan: ShaftPlan,
    steel: Steel,
    criteria: Criteria,
    cases: Sequence[ShaftLoadCase],
    turns: Sequence[float],
    responses: Sequence[Response],
) -> list[Section]:
    """Each feature takes the greatest moment, torque and tension anywhere along it."""
    z = responses[0].z
    starts, ends = (np.abs([getattr(r, end) for r in responses]) for end in ("start_moment", "end_moment"))
    spans = np.stack(
        [np.maximum(starts, ends), np.abs([r.torque for r in responses]), np.abs([r.tension for r in responses])]
    )
    # The other sense of rotation makes no turns, but counts for yield.
    turns_by_sense = [
        [count if case.sense == sense else 0.0 for case, count in zip(cases, turns, strict=True)]
        for sense in dict.fromkeys(case.sense for case in cases)
    ]
    method, sections = criteria.rating.fatigue, []
    for segment, notch, low, high in _places(plan):
        if given_kf := getattr(criteria.rating.notch_factors, notch.kind, None):
            notch = replace(notch, given_kf=given_kf)
        first, last = (int(np.abs(z - place).argmin()) for place in (low, high))
        if first == last:
            span = first if low < (segment.start + segment.end) / 2 else first - 1
            found = np.stack([(starts if span == first else ends)[:, span], *spans[1:, :, span]])
            at = low
        else:
            found = spans[:, :, first:last].max(axis=2)
            at = (low + high) / 2
        if found.max() > 1e-3:
            loads = [Loading(c.point.state.name, *load) for c, load in zip(cases, found.T.tolist(), strict=True)]
            ratings = [_rate(notch, steel, criteria.application_factor, loads, turned) for turned in turns_by_sense]
            fatigue, sense = min((rating.fatigue_by(method), sense) for sense, rating in enumerate(ratings))
            sections.append(Section(segment, at, notch, loads, ratings[sense], fatigue))
    return sections


def _rate(notch: Notch, steel: Steel, factor: float, loads: list[Loading], turns: list[float]) -> SectionRating:
    factored = [
        SectionLoad(factor * load.moment, factor * load.torque, factor * load.tension, cycles)
        for load, cycles in zip(loads, turns, strict=True)
    ]
    return SectionRating(notch, steel, factored)


def _places(plan: ShaftPlan) -> Iterator[tuple[Segment, Notch, float, float]]:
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
