"""The boss round one bearing or one pair: its size, its bore, and the seal or the cover that closes it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from ...formulas.seals import lip_rubber, lip_speed
from ...formulas.tables.bought import Seal, seals
from ...model.frames import Frame
from ...model.unit import Support
from ...parts.part import Instance, Part, PartKind
from ...parts.seals import seal_part
from ...parts.shapes import Corner, HoleUse, Turned, outline
from ..housing import shoulder_capacity
from ..proportions import Proportions
from .ring_seats import BoreStep, RingSeat, in_housing, usual_shoulder
from .sweeps import Sweep, outermost

# In mm: the gap to anything that turns.
RUNNING_GAP = 1.5
# In mm: the lip of a pressed cover behind its seal, its rim round that seal, and the step that it is pressed against.
COVER_LIP, _COVER_RIM, _COVER_STEP = 2.5, 3.0, 1.0
# In mm: the length and the thickness of a blind pressed cover.
_CAP_LENGTH, _CAP_THICKNESS = 7.0, 3.0
# In mm: a plain stretch of shaft that is shorter than this is no seal's track.
_SHORTEST_TRACK = 6.0
# The parts that a seal may run on, and those that lie beyond the seal.
RUNNERS, _OUTSIDE = (PartKind.SHAFT, PartKind.AXLE), (PartKind.CLUTCH_DISC, PartKind.KEY)


@dataclass(frozen=True, eq=False)
class Boss:
    """The metal round the `seats`, which lie in the direction `outwards` from the gears.

    A boss that `closes` has the outside of the box beyond it. `sweeps` are those of the parts that its bearings carry.
    """

    seats: list[RingSeat]
    outwards: int
    frame: Frame
    centre: complex
    closes: bool
    leaves: bool
    sweeps: list[Sweep]
    proportions: Proportions
    # The application factor, times the safety factor that a joint needs.
    load_factor: float

    @property
    def support(self) -> Support:
        """That of its outermost bearing."""
        return self.seats[-1].support

    @property
    def name(self) -> str:
        return f"{self.support.owner}-{self.support.station}"

    @property
    def axis(self) -> str:
        return self.support.instance.axis

    @property
    def mouth(self) -> float:
        """Its inner end."""
        return self.seats[0].mouth

    @property
    def floor(self) -> float:
        """Where the inside of its wall would be level with the first ring."""
        return self.seats[0].face(-self.outwards)

    @property
    def carries_bearings(self) -> bool:
        """Whether its bearings stay in it when its casting comes off."""
        return len(self.seats) > 1 or self.seats[0].needs_circlip

    @property
    def has_cover(self) -> bool:
        """Whether the shaft's nut or circlip has to be reached from outside. A roller bearing's rings just part."""
        return self.closes and (len(self.seats) > 1 or len(self.support.instance.stopped) == 2)

    @cached_property
    def track(self) -> Sweep | None:
        """The stretch of shaft that the seal runs on."""
        start = self._clear_of_parts + self.outwards * (COVER_LIP if self.has_cover else 0)
        runners = [own for own in self.sweeps if own.instance and own.instance.part.kind in RUNNERS]
        for own in sorted(runners, key=lambda own: self.outwards * own.start) if self.leaves else ():
            near = outermost((start, own.tip(-self.outwards)), self.outwards)
            if self.outwards * (own.tip(self.outwards) - near) >= _SHORTEST_TRACK:
                return replace(own, start=near) if self.outwards > 0 else replace(own, end=near)
        return None

    @property
    def seal(self) -> Seal | None:
        seal = self.track and seals().get(round(2 * self.track.radius, 3))
        return seal if seal and self.track and self.track.end - self.track.start >= seal.width else None

    @property
    def lip_speed(self) -> float:
        """The highest, in m/s."""
        return lip_speed(self.seal.shaft, self.support.top_speed) if self.seal else 0.0

    @cached_property
    def end(self) -> float:
        """Its outer end."""
        if not self.closes:
            return self._past_rings
        if self.seal:
            return self._closure + self.outwards * (self.seal.width + (COVER_LIP if self.has_cover else 0))
        return self._closure + self.outwards * (_CAP_LENGTH if self.has_cover else self.proportions.wall)

    @property
    def exit_radius(self) -> float:
        """That of the seat of its cover or its seal. It is 0 for a boss that is blind, or that lies inside the box."""
        round_seal = self.seal.outside / 2 if self.seal else 0.0
        if not self.has_cover:
            return round_seal
        way_in = self.seats[-1].radius if len(self.seats) > 1 else self.seats[-1].opening
        return math.ceil(max(way_in + _COVER_STEP, round_seal + _COVER_RIM))

    @property
    def widest(self) -> float:
        """The greatest radius of its bore."""
        return max(self.exit_radius, *(seat.widest for seat in self.seats))

    @cached_property
    def radius(self) -> float:
        needed = self.load_factor * self.radial_load / self.strength(thickness=1)
        return math.ceil(max(self.widest + self.proportions.wall, self.bore_radius + needed))

    @property
    def bore_radius(self) -> float:
        return max(seat.radius for seat in self.seats)

    @property
    def radial_load(self) -> float:
        return max(seat.support.loads[0] for seat in self.seats)

    @property
    def shoulder(self) -> float:
        """The length of the shoulder, or of the rib between a pair. Only an outer wall has room to make it longer."""
        first, last = self.seats[0], self.seats[-1]
        if last is not first:
            return abs(last.bottom - first.bottom)
        needed = self.load_factor * first.support.loads[1] / shoulder_capacity(self.proportions, 2 * first.radius, 1)
        return max(self.proportions.wall, math.ceil(needed)) if self.closes else usual_shoulder(first.support.bearing)

    def strength(self, thickness: float) -> float:
        """The radial load, in N, that a boss this thick may carry on one ring. It hangs on two sections."""
        length = abs(self.end - self.mouth) / len(self.seats)
        return self.proportions.allowed_stress * 2 * thickness * length

    def bore(self, through: float) -> Iterator[BoreStep]:
        """Its steps. One that opens to the outside runs on as far as `through`."""
        first, last, out = self.seats[0], self.seats[-1], self.outwards
        inner_end = self._closure if self.closes else self.end + out
        yield first.radius, first.mouth - out, first.bottom, HoleUse.BEARING
        if last is first:
            yield first.opening, first.bottom, inner_end, HoleUse.SHOULDER
        else:
            yield min(first.opening, last.opening), first.bottom, last.bottom, HoleUse.SHOULDER
            yield last.radius, last.bottom, inner_end, HoleUse.BEARING
        for seat in self.seats:
            yield from seat.groove()
        if self.exit_radius:
            yield self.exit_radius, self._closure, through, HoleUse.COVER if self.has_cover else HoleUse.SEAL

    def instances(self) -> Iterator[Instance]:
        for seat in self.seats:
            yield from seat.instances()
        if self.has_cover:
            yield in_housing(self._cover_part(), self.axis, self._closure, self.outwards, fastened=True)
        if seal := self.seal:
            part = seal_part(seal, lip_rubber(self.lip_speed))
            yield in_housing(part, self.axis, self.end - self.outwards * seal.width, self.outwards, fastened=True)

    @property
    def cover_name(self) -> str | None:
        return f"cover-{self.name}" if self.has_cover else None

    @property
    def _past_rings(self) -> float:
        last = self.seats[-1]
        if len(self.seats) > 1:
            return last.mouth
        return last.bottom + self.outwards * self.shoulder

    @cached_property
    def _clear_of_parts(self) -> float:
        """Beyond the rings, and beyond all the parts that have to lie inside the box."""
        outside = (*_OUTSIDE, *(RUNNERS if self.leaves else ()))
        inside = [own for own in self.sweeps if own.instance and own.instance.part.kind not in outside]
        reach = outermost((own.tip(self.outwards) for own in inside), self.outwards)
        return outermost((reach + self.outwards * RUNNING_GAP, self._past_rings), self.outwards)

    @property
    def _closure(self) -> float:
        """Where the cover, the seal or the blind end begins."""
        if not (self.seal and self.track):
            return self._clear_of_parts
        return self.track.tip(-self.outwards) - self.outwards * (COVER_LIP if self.has_cover else 0)

    def _cover_part(self) -> Part:
        """It is pressed in, so it is of the casting's metal and stays tight when hot. A blind one is a cup."""
        material = self.proportions.material
        radius, length = self.exit_radius, round(abs(self.end - self._closure), 6)
        rim = [Corner(radius, 0, chamfer=0.5), Corner(radius, length, chamfer=0.5)]
        if seal := self.seal:
            seat = seal.outside / 2
            lip = max(seat - 2, seal.shaft / 2 + 1)
            corners = [Corner(lip, 0), *rim, Corner(seat, length, chamfer=0.5), Corner(seat, COVER_LIP)]
            corners.append(Corner(lip, COVER_LIP))
        else:
            inside, under = radius - _CAP_THICKNESS, length - _CAP_THICKNESS
            corners = [Corner(inside, 0), *rim, Corner(0, length), Corner(0, under), Corner(inside, under)]
        return Part(
            f"cover-{self.name}", PartKind.COVER, (Turned(outline(corners)),), material.name, density=material.density
        )
