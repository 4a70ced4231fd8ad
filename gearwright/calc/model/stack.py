"""The room that each station takes along its shaft, and the positions that follow from it."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

from ...design.errors import refusal
from ..formulas.tables.fasteners import circlips
from ..parts.part import edge_break
from ..parts.rings import FLANGE
from ..parts.shaft_profile import hob_run_out
from ..parts.synchroniser import END_FLOAT, Synchroniser
from ..sizing.shafts.loose_gears import LooseGear
from .seat import Seat, Seating
from .train import StationKind, Train

# Two planes, and the least distance from the first to the second.
Spacing = tuple[str, str, float]

LEAST_SPACER = FLANGE + 2
# Between the faces of gears in neighbouring planes, and from a gear to a wall.
_RUNNING_SPACE = 6.0
# From the end of a hollow shaft to any step on the shaft inside it.
_HOST_CLEARANCE = 3.0
# Between the end faces of two shafts in line.
END_GAP = 3.0


# From a thread's end to the lip seal beyond it, and from that seal to the shaft's end.
SEAL_STANDOFF, _BEYOND_SEAL = 3.5, 2.0


@dataclass(frozen=True)
class Overhung:
    """A carrier or a ring on a shaft's hub: its mass in kg, and the z of its teeth from the hub's middle."""

    mass: float
    offset: float


@dataclass(frozen=True)
class Stack:
    """The parts along one shaft.

    `hosts` holds the stacks of the shafts that it runs inside, and `cages` the length of any cage in its own bore,
    by plane. `direct` is the synchroniser that engages the dogs on the shaft before it.
    """

    seating: Seating
    loose: Mapping[str, LooseGear]
    hosts: Mapping[str, "Stack"]
    cages: Mapping[str, float]
    direct: Synchroniser | None = None
    overhung: Overhung | None = None

    def extent(self, seat: Seat, direction: int) -> float:
        """From a station's plane to the end of its part; for a loose gear, to the end of its bush."""
        loose = self.loose.get(seat.name)
        if loose is None:
            return seat.length / 2
        return seat.length / 2 + END_FLOAT + (loose.synchroniser.nose if direction == loose.towards else loose.back)

    def backing(self, seat: Seat) -> float:
        loose = self.loose.get(seat.name)
        return loose.cage.outside + 8 if loose else seat.backing

    def shoulder(self, direction: int) -> float:
        """The crown's diameter at its face on one side. Before a loose gear, a thrust washer comes between."""
        first, collar = self.seating.outwards(direction)[0], self.seating.collar
        if collar is None or first.station.kind is StationKind.PILOT:
            return first.backing
        if collar < first.diameter + 2:
            cause = f"this is no shoulder for the {first.diameter:g} mm seat of {first.name}"
            raise refusal(
                f"shaft.{self.seating.shaft.name}.collar", collar, cause, f"Give {first.backing:g} mm or more"
            )
        return collar

    def shoulder_length(self, direction: int) -> float:
        return max(3.0, round(0.08 * self.shoulder(direction)))

    def run_out(self, direction: int) -> float:
        """The neck between the crown's outermost integral gear and a shoulder that is too high for the hob."""
        start, stop = self.seating.thickest
        seat, shoulder = self.seating.seats[stop - 1 if direction > 0 else start], self.shoulder(direction)
        if shoulder <= seat.neck:
            return 0.0
        if seat.bevel:
            return math.ceil(2 * seat.bevel.module)
        assert seat.gear
        return max(hob_run_out(seat.gear, shoulder), 2.0)

    def tail(self, direction: int) -> float:
        """From the plane of the outermost part to the end of its journal, past the circlip."""
        outwards = self.seating.outwards(direction)
        seat = next(s for s in reversed(outwards) if s.station.kind is not StationKind.END)
        if seat.station.kind is StationKind.PILOT:
            return self.host_reach(seat, direction)
        # A journal that leads to a shaft end runs on far enough for a lip seal.
        seal: float = round(10 + 0.1 * seat.diameter) if seat is not outwards[-1] and not seat.nut else 0
        seal += SEAL_STANDOFF + seat.seal.width + _BEYOND_SEAL if seat.seal else 0
        round_cage = self.cages.get(seat.station.plane, 0) / 2 + edge_break(seat.diameter) + 1
        return max(seat.length / 2 + retaining_length(seat) + seal, round_cage)

    def host_reach(self, pilot: Seat, direction: int) -> float:
        """From the plane of an outermost pilot to clear of the shaft round it."""
        return self.hosts[pilot.station.member].overhang(direction) + _HOST_CLEARANCE

    def overhang(self, direction: int) -> float:
        """From the plane of the outermost part, other than an end, to the shaft's end face."""
        last = self.seating.seats[-(direction > 0)]
        if last.integral:
            return last.length / 2
        return self.tail(direction) + (end_length(last) if last.station.kind is StationKind.END else 0)

    def least_spacing(self, index: int) -> float:
        """The least distance from the plane of one station to that of the next."""
        first, second = self.seating.seats[index : index + 2]
        for direction, inner, outer in ((1, first, second), (-1, second, first)):
            if outer.station.kind is StationKind.END:
                beside_gear = inner.length / 2 + self._gap(index, first, second) if inner.integral else 0
                return (beside_gear or self.tail(direction)) + end_length(outer) - outer.length / 2
        reach = self._reach(first, 1, second) + self._reach(second, -1, first)
        return reach + self._gap(index, first, second)

    def _reach(self, seat: Seat, direction: int, neighbour: Seat) -> float:
        if seat.station.kind is StationKind.PILOT and neighbour.station.kind is not StationKind.PILOT:
            return self.host_reach(seat, direction)
        return self.extent(seat, direction)

    def _gap(self, index: int, first: Seat, second: Seat) -> float:
        start, stop = self.seating.thickest
        if first.integral and second.integral:
            assert first.gear and second.gear
            both_ways = ((first.gear, second.gear), (second.gear, first.gear))
            return max(hob_run_out(gear, other.tip_diameter) for gear, other in both_ways)
        sides = [direction for direction, at in ((-1, start - 1), (1, stop - 1)) if index == at]
        if not sides:
            inner, outer = (second, first) if index < start else (first, second)
            if outer.station.kind is StationKind.PILOT and inner.station.kind is not StationKind.PILOT:
                return retaining_length(inner)
            if outer.shouldered:
                return retaining_length(inner) + LEAST_SPACER
            if first.station.kind is second.station.kind is StationKind.BEARING:
                # The further apart they stand, the less an overhung gear tilts.
                return outer.diameter
            return 0.0 if self.clamped_together(first, second) else LEAST_SPACER
        washers = sum(self.seating.outwards(d)[0].station.kind is StationKind.LOOSE_GEAR for d in sides)
        necks = sum(self.run_out(d) for d in sides) if start < stop else 0.0
        return washers * LEAST_SPACER + necks + sum(map(self.shoulder_length, sides))

    def clamped_together(self, first: Seat, second: Seat) -> bool:
        """Whether the two are a loose gear and its own hub, which meet without a spacer."""
        names = (first.name, second.station.name)
        return any(gear in self.loose and self.loose[gear].hub == hub for gear, hub in (names, names[::-1]))


def retaining_length(seat: Seat) -> float:
    """A circlip and the land beyond its groove, or a nut and the thread beyond it."""
    if seat.nut:
        return seat.nut.width + 2
    clip = circlips()[seat.journal]
    return clip.thickness + math.ceil(clip.edge_margin + edge_break(seat.diameter))


def end_length(seat: Seat) -> float:
    """From the journal's shoulder to the end face: a spline has its relief groove as well."""
    return seat.length + (2 * seat.spline.module + 1 if seat.spline else 0)


def plane_positions(
    train: Train, stacks: Mapping[str, Stack], widths: Mapping[str, float], extra: Iterable[Spacing] = ()
) -> dict[str, float]:
    """Each plane where it is given, or else as far forward as every shaft allows, from the first wall at z = 0.

    `widths` holds the face width in each plane of gears, and `extra` what parts off the shafts need.
    """
    widths = dict(widths)
    spacings = list(extra)
    for stack in stacks.values():
        seats = stack.seating.seats
        for index, (first, second) in enumerate(pairwise(seats)):
            spacings.append((first.station.plane, second.station.plane, stack.least_spacing(index)))
        for seat in seats:
            if seat.bearing and seat.station.kind is StationKind.BEARING:
                widths[seat.station.plane] = max(
                    widths.get(seat.station.plane, 0), 2 * seat.bearing.width - seat.length
                )
    for ahead, behind in train.shafts_in_line:
        ends = ((stacks[ahead.name], 1), (stacks[behind.name], -1))
        spacings.append(
            (ahead.stations[-1].plane, behind.stations[0].plane, END_GAP + sum(to_end(*end) for end in ends))
        )
    for clutched in (stacks[coupling.members[1]] for coupling in train.couplings if coupling.disc):
        # A clutch lies before every other shaft.
        end, others = clutched.seating.seats[0], (stack for stack in stacks.values() if stack is not clutched)
        room = end_length(end) - end.length / 2 + _RUNNING_SPACE
        spacings += [(end.station.plane, s.seating.seats[0].station.plane, room + to_end(s, -1)) for s in others]
    full_height = [plane for plane in train.planes if plane in widths]
    spacings += [(a, b, (widths[a] + widths[b]) / 2 + _RUNNING_SPACE) for a, b in pairwise(full_height)]

    first_wall = train.planes.index(full_height[0])
    positions: dict[str, float] = {}
    for plane in train.planes[first_wall:]:
        earliest = [(positions[a] + pitch, a) for a, b, pitch in spacings if b == plane and a in positions]
        positions[plane] = _placed(train, plane, max(earliest, default=None), 1)
    for plane in reversed(train.planes):
        if plane not in train.positions and plane in _moving_up(stacks):
            positions[plane] = round(min(positions[b] - pitch for a, b, pitch in spacings if a == plane), 6)
    for plane in reversed(train.planes[:first_wall]):
        latest = min((positions[b] - pitch, b) for a, b, pitch in spacings if a == plane)
        positions[plane] = _placed(train, plane, latest, -1)
    return positions


def _moving_up(stacks: Mapping[str, Stack]) -> Iterator[str]:
    """The planes that lie as far back as they can.

    These are a hub with a gear only behind it, whose neck would otherwise span the gap, and a shaft's first bearing
    in a wall of its own, which shortens its span.
    """
    planes = [seat.station.plane for stack in stacks.values() for seat in stack.seating.seats]
    for stack in stacks.values():
        end, first, following = stack.seating.seats[:3]
        if (
            end.station.kind is StationKind.END
            and first.bearing
            and following.gear
            and planes.count(first.station.plane) == 1
        ):
            yield first.station.plane
        for hub in stack.seating.seats:
            if [loose.towards for loose in stack.loose.values() if loose.hub == hub.name] == [-1]:
                yield hub.station.plane


def to_end(stack: Stack, direction: int) -> float:
    """From the last plane of a shaft to its end face."""
    last = stack.seating.seats[-(direction > 0)]
    return last.length / 2 if last.station.kind is StationKind.END else stack.overhang(direction)


def _placed(train: Train, plane: str, nearest: tuple[float, str] | None, direction: int) -> float:
    """The given z, or else the nearest that leaves room beside the plane named with it."""
    if plane not in train.positions:
        return round(nearest[0], 6) if nearest else 0.0
    z, key = train.positions[plane]
    if nearest and direction * (nearest[0] - z) > 1e-5:
        bound = (
            f"{math.ceil(10 * nearest[0]) / 10:g} or more"
            if direction > 0
            else f"{math.floor(10 * nearest[0]) / 10:g} or less"
        )
        cause = f"this leaves too little room for the parts between {nearest[1]} and {plane}"
        raise refusal(key, z, cause, f"Give {bound}; sizes left open may need a few mm beyond that")
    return z
