"""Turn a shaft's seats and their positions into its segments, spacers and circlips.

On each side of the shaft's thickest part, the parts form one clamped stack. The first meets a shoulder, spacers fill
the gaps, and a circlip closes the stack. Each step in diameter lies just inside the part before it, so that the
stack bears on parts and never on a fillet.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import pairwise

from ..formulas.tables.fasteners import Circlip, circlips
from ..parts.bearings import CAGE_CHAMFER, SMALL_END_RADIUS, small_end_diameter
from ..parts.bevel_blank import back_point
from ..parts.part import edge_break
from ..parts.shaft_profile import Keyway, Segment, relief, relief_width
from ..parts.synchroniser import END_FLOAT
from .seat import CAGE_PLAY, Seat, Seating
from .stack import LEAST_SPACER, Stack, end_length, retaining_length
from .train import FRONT, REAR, StationKind

# In mm: the length of the shoulder in a hollow shaft's bore that guides a needle cage.
_GUIDE_LENGTH = 4
# In mm: the width of the sealing ring between a hollow shaft and the shaft inside it.
SEAL_IN_BORE = 4


@dataclass(frozen=True)
class Gap:
    """The place of a spacer, and the outside diameter wanted at its start and its end."""

    start: float
    end: float
    bore: float
    faces: tuple[float, float]
    thrust_washer: bool


@dataclass(frozen=True)
class ShaftPlan:
    """Everything along one shaft, in the assembly's z. `faces` holds the two ends of each station's part."""

    stack: Stack
    centres: dict[str, float]
    faces: dict[str, tuple[float, float]]
    segments: tuple[Segment, ...]
    gaps: tuple[Gap, ...]
    # Each with the z at which it starts, and the station that it holds.
    circlips: tuple[tuple[Circlip, float, str], ...]
    bores: tuple[Segment, ...] = ()

    @property
    def seating(self) -> Seating:
        return self.stack.seating

    @property
    def name(self) -> str:
        return self.seating.shaft.name

    @property
    def ends(self) -> tuple[float, float]:
        return self.segments[0].start, self.segments[-1].end

    def bore_within(self, start: float, end: float) -> float:
        return max((b.diameter for b in self.bores if b.start < end - 1e-6 and b.end > start + 1e-6), default=0.0)


def plan_shaft(stack: Stack, positions: Mapping[str, float]) -> ShaftPlan:
    seating = stack.seating
    centres = {seat.name: positions[seat.station.plane] for seat in seating.seats}
    faces = {seat.name: _faces(stack, seat, centres) for seat in seating.seats}
    front, rear = (_Side(stack, direction, centres, faces) for direction in (FRONT, REAR))
    thickest = _thickest_part(stack, faces, -front.shoulder_face, rear.shoulder_face)
    segments = [*(s.moved(0, -1) for s in reversed(front.segments)), *thickest, *rear.segments]
    gaps = [*(Gap(-g.end, -g.start, g.bore, g.faces[::-1], g.thrust_washer) for g in front.gaps), *rear.gaps]
    clips = [*((clip, -u - clip.thickness, held) for clip, u, held in front.circlips), *rear.circlips]
    return ShaftPlan(stack, centres, faces, tuple(segments), tuple(gaps), tuple(clips))


def gear_seat(plans: Mapping[str, ShaftPlan], mesh: str) -> tuple[ShaftPlan, Seat]:
    """The shaft and the seat of a mesh that has just one of its gears on a shaft."""
    seats = ((plan, seat) for plan in plans.values() for seat in plan.seating.seats)
    return next((plan, seat) for plan, seat in seats if seat.station.has_teeth and seat.name == mesh)


def host_bores(host: ShaftPlan, guest: ShaftPlan, sealed: bool) -> tuple[Segment, ...]:
    """The bore of a hollow shaft, the `host`, in which a `guest` shaft runs.

    It steps up towards the guest's thickest part, with a shoulder to guide each of the guest's needle cages. If it
    is `sealed`, its narrow end is opened out again for a sealing ring of the cage's diameters.
    """
    cages_in_front = any(seat.station.kind is StationKind.PILOT for seat in guest.seating.outwards(FRONT))
    direction = REAR if cages_in_front else FRONT
    pilots = [s for s in guest.seating.outwards(-direction) if s.station.kind is StationKind.PILOT][::-1]
    start, end = sorted((direction * host.segments[0].start, direction * host.segments[-1].end))
    # Along the way from the narrow end to the wide one: where each step starts, and its diameter.
    starts: list[float] = []
    diameters: list[float] = []
    for seat in pilots:
        assert seat.bearing
        shoulder = direction * guest.centres[seat.name] - seat.length / 2 - CAGE_PLAY
        starts += [shoulder - _GUIDE_LENGTH if starts else start, shoulder]
        diameters += [guest.stack.backing(seat), seat.bearing.outside]
    if sealed:
        starts, diameters = [start, start + SEAL_IN_BORE, *starts[1:]], [diameters[1], *diameters]
    steps = zip(pairwise([*starts, end]), diameters, strict=True)
    bores = [Segment(*span, diameter, purpose="bore").moved(0, direction) for span, diameter in steps]
    return tuple(bores if direction == REAR else reversed(bores))


def _faces(stack: Stack, seat: Seat, centres: Mapping[str, float]) -> tuple[float, float]:
    centre = centres[seat.name]
    ends = {direction: centre + direction * stack.extent(seat, direction) for direction in (FRONT, REAR)}
    if loose := stack.loose.get(seat.name):
        # Its neck takes up any room that the other shafts need between the planes.
        ends[loose.towards] = centres[loose.hub] - loose.towards * loose.synchroniser.boss / 2
        assert abs(ends[loose.towards] - centre) > END_FLOAT
    return ends[FRONT], ends[REAR]


def _thickest_part(stack: Stack, faces: Mapping[str, tuple[float, float]], start: float, end: float) -> list[Segment]:
    """The collar, or the integral gears with their necks and shoulders."""
    seating = stack.seating
    gears = seating.integral
    beside = {direction: seats[0].name for direction in (FRONT, REAR) if (seats := seating.outwards(direction))}

    def shoulder(direction: int, a: float, b: float) -> Segment:
        return Segment(min(a, b), max(a, b), stack.shoulder(direction), beside[direction], "collar", fillet=1)

    if not gears:
        # The higher shoulder is kept short, so that it stays clear of a bearing's outer ring beside it.
        high = max(beside, key=stack.shoulder)
        step = end - stack.shoulder_length(REAR) if high == REAR else start + stack.shoulder_length(FRONT)
        return [shoulder(FRONT, start, step), shoulder(REAR, step, end)]

    def neck(a: float, b: float, *seats: Seat) -> Segment:
        thinnest = min(seats, key=lambda seat: seat.diameter)
        return Segment(min(a, b), max(a, b), thinnest.neck, thinnest.name, "neck", fillet=2)

    def teeth(seat: Seat) -> Segment:
        low, high = faces[seat.name]
        high = low + (back_point(seat.bevel) - seat.bevel.toe_tip).imag if seat.bevel else high
        return Segment(low, high, seat.diameter, seat.name, "gear", teeth=seat.gear, bevel=seat.bevel)

    segments = list(map(teeth, gears))
    segments += [neck(faces[a.name][1], faces[b.name][0], a, b) for a, b in pairwise(gears)]
    for direction, seat, face in ((FRONT, gears[0], start), (REAR, gears[-1], end)):
        if direction not in beside:
            continue  # an overhung gear is the shaft's end
        front_face, rear_face = faces[seat.name]
        teeth_end = rear_face if direction == REAR else front_face
        neck_end = teeth_end + direction * stack.run_out(direction)
        if neck_end != teeth_end:
            segments.append(neck(teeth_end, neck_end, seat))
        segments.append(shoulder(direction, neck_end, face))
    return sorted(segments, key=lambda segment: segment.start)


@dataclass
class _Side:
    """The stretch of a shaft from its thickest part to one end.

    It is laid out along u = direction × z, which grows towards that end.
    """

    stack: Stack
    direction: int
    centres: Mapping[str, float]
    faces: Mapping[str, tuple[float, float]]
    segments: list[Segment] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)
    circlips: list[tuple[Circlip, float, str]] = field(default_factory=list)

    def __post_init__(self) -> None:
        seats = self.stack.seating.outwards(self.direction)
        end = seats[-1] if seats and seats[-1].station.kind is StationKind.END else None
        stacked = seats[:-1] if end else seats
        self.shoulder_face = self._start(seats[0]) if seats else 0.0
        for before, seat in zip((None, *stacked), stacked, strict=False):
            if seat.station.kind is StationKind.PILOT:
                if before and before.station.kind is not StationKind.PILOT:
                    self._add_retainer(before, self._span(before)[1] + retaining_length(before))
                self._add_pilot(seat)
            elif before and seat.shouldered:
                self._add_retainer(before, self._span(before)[1] + retaining_length(before))
                self._extend(self._span(seat)[0], self._long_shoulder(before, seat), seat, "collar", fillet=1.0)
                self._add_stacked(None, seat)
            else:
                self._add_stacked(before, seat)
        if stacked:
            last = stacked[-1]
            tail = self.direction * self.centres[last.name] + self.stack.tail(self.direction)
            self._add_retainer(last, self._start(end) if end else tail)
        if end:
            self._add_end(end)

    def _span(self, seat: Seat) -> tuple[float, float]:
        inner, outer = sorted(self.direction * z for z in self.faces[seat.name])
        return inner, outer

    def _start(self, first: Seat) -> float:
        """Where the shoulder before a part lies."""
        inner, outer = self._span(first)
        if first.station.kind is StationKind.END:
            return outer - end_length(first)
        if first.station.kind is StationKind.PILOT:
            centre = self.direction * self.centres[first.name]
            return centre - self.stack.host_reach(first, -self.direction)
        return inner - (LEAST_SPACER if first.station.kind is StationKind.LOOSE_GEAR else 0)

    @property
    def _reached(self) -> float:
        return self.segments[-1].end if self.segments else self.shoulder_face

    def _extend(self, end: float, diameter: float, seat: Seat, purpose: str = "seat", **details: object) -> None:
        if end > self._reached + 1e-9:
            self.segments.append(Segment(self._reached, end, diameter, seat.name, purpose, **details))  # type: ignore[arg-type]

    def _long_shoulder(self, before: Seat, seat: Seat) -> float:
        """Just under the seat before it, so that the part there slides over; no higher than a bearing's ring."""
        highest = seat.backing if seat.bearing else before.journal - 2
        return min(max(highest, seat.backing), before.journal)

    def _add_pilot(self, seat: Seat) -> None:
        inner, outer = self._span(seat)
        self._extend(inner - CAGE_PLAY, self.stack.backing(seat), seat, "collar", fillet=1.0)
        self._extend(outer + 1, seat.diameter, seat, "raceway", fillet=CAGE_CHAMFER)

    def _add_stacked(self, before: Seat | None, seat: Seat) -> None:
        inner, outer = self._span(seat)
        previous_face = self._span(before)[1] if before else self._reached
        spaced = inner > previous_face + 1e-6
        if spaced:
            faces = (
                self.stack.backing(before) if before else self.stack.shoulder(self.direction),
                self.stack.backing(seat),
            )
            if before and before.bearing and seat.bearing and seat.nut:
                faces = (small_end_diameter(before.bearing), small_end_diameter(seat.bearing))
            washer = any(s and s.station.kind is StationKind.LOOSE_GEAR for s in (before, seat))
            self.gaps.append(Gap(previous_face, inner, seat.diameter, faces, washer))
        first = seat.spline.shaft_root_diameter if seat.spline and not spaced else seat.diameter
        if before:
            self._step_from(before, first)

        fillet = self._fillet(before, seat)
        if seat.spline:
            self._extend(inner - 0.5 if spaced else self._reached, seat.diameter, seat, fillet=fillet)
            self.segments.append(relief(seat.spline, self._reached, inner + relief_width(seat.spline), seat.name))
            root = seat.spline.shaft_root_diameter
            self._extend(outer - edge_break(seat.diameter), root, seat, "spline", teeth=seat.spline)
        else:
            keyway = seat.key and Keyway(seat.key, (inner + outer - seat.key_length) / 2, seat.key_length)
            self._extend(outer - edge_break(seat.diameter), seat.diameter, seat, fillet=fillet, keyway=keyway)

    def _fillet(self, before: Seat | None, seat: Seat) -> float:
        """It stays inside the corner of the part beside it, or under the part before it."""
        if before:
            return min(0.8 * edge_break(seat.diameter), edge_break(before.diameter))
        corner = seat.bearing.corner_radius if seat.bearing else edge_break(seat.diameter)
        if seat.tapered and self.stack.seating.facing(seat) == self.direction:
            corner = min(corner, SMALL_END_RADIUS)
        return seat.fillet or 0.8 * corner

    def _step_from(self, before: Seat, diameter: float) -> None:
        """Where a pinned seat steps up outwards, the step must lie beyond the part before it."""
        beyond = self._span(before)[1] + edge_break(before.diameter)
        if before.spline and diameter > before.spline.shaft_root_diameter - 0.2:
            self.segments.append(relief(before.spline, self._reached, beyond, before.name))
        elif diameter > before.diameter:
            self._extend(beyond, before.diameter, before)

    def _add_retainer(self, seat: Seat, journal_end: float) -> None:
        """A pilot's cage needs none, as the shaft round it guides it; nor does a cone that its cup holds on."""
        if nut := seat.nut:
            self._extend(self._reached + 2 * nut.pitch, nut.relief_diameter, seat, "relief", fillet=nut.pitch / 2)
            thread_end = self._span(seat)[1] + retaining_length(seat) if seat.seal else journal_end
            self._extend(thread_end, nut.thread, seat, "thread")
            return self._extend(journal_end, seat.seal.shaft if seat.seal else 0, seat, "journal", fillet=1.0)
        held_by_cup = seat.tapered and self.stack.seating.facing(seat) != self.direction
        if seat.station.kind is not StationKind.PILOT and not held_by_cup:
            clip, face = circlips()[seat.journal], self._span(seat)[1]
            self._extend(
                face + clip.thickness - clip.groove_width, seat.journal, seat, fillet=0.3 if seat.spline else 0
            )
            self._extend(face + clip.thickness, clip.groove_diameter, seat, "groove")
            self.circlips.append((clip, face, seat.name))
        self._extend(journal_end, seat.journal, seat, "journal", fillet=1.0)

    def _add_end(self, seat: Seat) -> None:
        end = self._reached + end_length(seat)
        if seat.spline:
            self.segments.append(relief(seat.spline, self._reached, end - seat.length, seat.name))
            self._extend(end, seat.spline.shaft_root_diameter, seat, "spline", teeth=seat.spline)
        else:
            assert seat.key
            keyway = Keyway(seat.key, end - math.ceil(seat.length + seat.key_length) / 2, seat.key_length)
            self._extend(end, seat.diameter, seat, fillet=seat.fillet or edge_break(seat.diameter), keyway=keyway)
