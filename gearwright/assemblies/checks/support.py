"""No part floats: each is seated, and located along its axis, by a chain of contacts to the housing.

A part is nudged a little beyond the play that it is designed to have; whatever it then meets, holds it.
"""

import math
from collections.abc import Callable, Iterator
from functools import cache

from ...calc.formulas.findings import Finding, judge
from ...calc.formulas.roots import boundary
from ...calc.parts.part import PartKind
from ..model import Model, Placed
from .interference import OVERLAP_TOLERANCE, overlap

# In mm, beyond a part's own play: more than the two meshes' errors together.
NUDGE = 0.03
# In mm. Parts whose axes are further apart than this are not on one shaft.
COAXIAL = 0.1
_LONGEST_SLIDE = 1000.0
_BEARINGS = (PartKind.BEARING, PartKind.CAGE)
_JOURNALLED = (PartKind.SHAFT, PartKind.CASE)
# The parts that others are screwed or pressed into.
_GRIPPING = (PartKind.CASE, PartKind.CARRIER, PartKind.GEAR, PartKind.HOUSING, PartKind.GLAND)

Contact = Callable[[Placed, Placed], bool]
Enough = Callable[[Placed, Iterator[Placed]], bool]


def _ride_together(first: Placed, second: Placed) -> bool:
    """As a differential's parts do, or a planet's pin and its carrier."""
    carried = first.frame.carrier == second.instance.member or second.frame.carrier == first.instance.member
    return carried or first.instance.group == second.instance.group


def check_support(whole: Model) -> Iterator[Finding]:
    model = whole.inside
    probe = _Probe(model)
    seated = _seated(probe)
    faults = [*_unseated(probe, seated), *_unlocated(probe, seated)]
    statement = f"All {len(model.placed)} parts are seated and located"
    yield from faults or [judge("support", (), True, 0, 0, "parts", statement, "")]


def _axial_nudge(placed: Placed) -> float:
    """The meshes' errors are normal to a face, so they stretch along the axis when it is a cone."""
    return placed.instance.axial_play + NUDGE / math.sin(math.radians(placed.instance.stop_angle))


class _Probe:
    def __init__(self, model: Model) -> None:
        self.model, self.pose = model, model.neutral
        self.parts = {placed.name: placed for placed in model.placed}
        self.envelopes = {placed.name: placed.envelope(self.pose) for placed in model.placed}
        self.nudged = cache(lambda name, radially, axially: self.envelopes[name].shifted(radially, axially))

    def coaxial(self, placed: Placed) -> list[Placed]:
        return [
            p
            for p in self.model.placed
            if p is not placed and p.frame is placed.frame and abs(p.axis - placed.axis) <= COAXIAL
        ]

    def near(self, placed: Placed) -> list[Placed]:
        low, high = self.envelopes[placed.name].span
        reach = _axial_nudge(placed) + NUDGE
        spans = ((other, self.envelopes[other.name].span) for other in self.coaxial(placed))
        crossing = (p for p in self.model.placed if p.frame is not placed.frame and _ride_together(p, placed))
        coaxial = (other for other, (start, end) in spans if start < high + reach and end > low - reach)
        return [*coaxial, *(other for other in crossing if placed.is_near(other, self.pose, reach))]

    def interlocked(self, placed: Placed, other: Placed) -> bool:
        """As a spline in its hub, or parts on crossing axes: their envelopes say nothing about contact."""
        return placed.frame is not other.frame or self.envelopes[placed.name].meets(self.envelopes[other.name])

    def seats(self, placed: Placed, other: Placed) -> bool:
        reach = NUDGE + max(placed.instance.radial_play, other.instance.radial_play)
        if placed.frame is not other.frame:
            return all(
                overlap(placed.moved(across), other, self.pose) > OVERLAP_TOLERANCE for across in (reach, 1j * reach)
            )
        if not self.interlocked(placed, other):
            return any(self.nudged(placed.name, r, 0.0).meets(self.envelopes[other.name]) for r in (-reach, reach))
        levels = self.envelopes[placed.name].common(self.envelopes[other.name]).levels()
        return any(placed.section(self.pose, z).dwithin(other.section(self.pose, z), reach) for z in levels)

    def stops(self, placed: Placed, other: Placed, move: float) -> bool:
        for one, two in ((placed, other), (other, placed)):
            grips = two.part.kind in ((PartKind.SHAFT,) if one.part.kind is PartKind.NUT else _GRIPPING)
            if one.instance.fastened and grips and self.seats(one, two):
                return True
        if not self.interlocked(placed, other):
            moved = (
                self.nudged(placed.name, 0.0, move)
                if abs(move) < 0.5
                else self.envelopes[placed.name].swept(axially=move)
            )
            return moved.meets(self.envelopes[other.name])
        return overlap(placed.moved(along=move), other, self.pose) > OVERLAP_TOLERANCE

    def held(self, roots: set[str], contact: Contact, needed: Enough, seated: set[str]) -> set[str]:
        """Spread from the parts that the housing holds. Interlocked pairs are slow to probe, so they come last.

        A part that is already known to be `seated` holds any part whose axis crosses its own.
        """
        held, neighbours = set(roots), {placed.name: self.near(placed) for placed in self.model.placed}
        touches = cache(lambda name, other: contact(self.parts[name], self.parts[other]))
        slow = {(n, o.name) for n, others in neighbours.items() for o in others if self.interlocked(self.parts[n], o)}

        crosses = cache(lambda frame, other: not frame.is_parallel(other, self.pose.angles))

        def newly_held(allow_slow: bool) -> Iterator[str]:
            for name, others in neighbours.items():
                if name not in held:
                    frame = self.parts[name].frame
                    firm = (o for o in others if o.name in (seated if seated and crosses(frame, o.frame) else held))
                    usable = (o for o in firm if allow_slow or (name, o.name) not in slow)
                    if needed(self.parts[name], (other for other in usable if touches(name, other.name))):
                        yield name

        while (name := next(newly_held(False), None) or next(newly_held(True), None)) is not None:
            held.add(name)
        return held


def _seated(probe: _Probe) -> set[str]:
    halves = sum(placed.part.kind is PartKind.CASE for placed in probe.model.placed)

    def enough(placed: Placed, holders: Iterator[Placed]) -> bool:
        if placed.part.kind is PartKind.GEAR:
            # A spherical washer only backs a pinion, which needs its pin.
            return any(holder.part.kind not in (PartKind.WASHER, PartKind.GEAR) for holder in holders)
        if placed.part.kind not in _JOURNALLED:
            return any(holders)
        least = 2 / halves if placed.part.kind is PartKind.CASE else 2
        return sum(holder.part.kind in _BEARINGS for holder in holders) >= least

    def is_housed(placed: Placed) -> bool:
        if placed.part.kind is PartKind.BEARING and not probe.model.solution.train.housed:
            return any(o.part.kind in _JOURNALLED and probe.seats(placed, o) for o in probe.near(placed))
        return placed.part.kind in (PartKind.PIN, PartKind.AXLE, PartKind.HOUSING) and len(placed.instance.stopped) == 2

    return probe.held({placed.name for placed in probe.model.placed if is_housed(placed)}, probe.seats, enough, set())


def _unseated(probe: _Probe, held: set[str]) -> Iterator[Finding]:
    loose = [placed for placed in probe.model.placed if placed.name not in held]
    loose_shafts = {placed.instance.group for placed in loose if placed.part.kind in _JOURNALLED}
    for placed in loose:
        is_shaft = placed.part.kind in _JOURNALLED
        if is_shaft or placed.part.kind in _BEARINGS or placed.instance.group not in loose_shafts:
            statement = f"{placed.name} is not seated {'in two bearings' if is_shaft else 'on anything'}"
            yield judge(
                "support",
                [placed.name],
                False,
                0,
                2 if is_shaft else 1,
                "seats",
                statement,
                "Match its bore to its seat",
            )


def _unlocated(probe: _Probe, seated: set[str]) -> Iterator[Finding]:
    """Parts that nothing stops are named. Failing those, so is each part whose stops are themselves adrift."""
    adrift = []
    for direction in (-1, 1):

        def stops(placed: Placed, other: Placed, direction: int = direction) -> bool:
            return probe.stops(placed, other, direction * _axial_nudge(placed))

        located = {placed.name for placed in probe.model.placed if direction in placed.instance.stopped}
        held = probe.held(located, stops, lambda _, holders: any(holders), seated)
        for placed in probe.model.placed:
            if placed.name not in held:
                adrift.append((placed, direction, any(stops(placed, other) for other in probe.near(placed))))

    free = [(placed, direction) for placed, direction, stopped in adrift if not stopped]
    for placed, direction in free or [(placed, direction) for placed, direction, _ in adrift]:
        play, way = placed.instance.axial_play, "rearwards" if direction > 0 else "forwards"
        slide = _free_slide(probe, placed, direction) if free else _LONGEST_SLIDE
        distance = "without limit" if slide > _LONGEST_SLIDE - 1 else f"{slide:.2f} mm"
        statement = f"{placed.name} floats: it can slide {way} {distance}, where {play:.2f} mm is meant"
        remedy = "Close the gap with a shoulder, a spacer or a circlip"
        yield judge("support", [placed.name], False, slide, play, "mm", statement, remedy)


def _free_slide(probe: _Probe, placed: Placed, direction: int) -> float:
    others = [probe.envelopes[o.name] for o in probe.coaxial(placed) if not probe.interlocked(placed, o)]

    def is_free(distance: float) -> bool:
        swept = probe.envelopes[placed.name].swept(axially=direction * distance)
        return not any(swept.meets(other) for other in others)

    return boundary(is_free, 0, _LONGEST_SLIDE, steps=18)
