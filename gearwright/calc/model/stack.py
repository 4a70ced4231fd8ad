"""The room that each station takes along its shaft."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from ...design.errors import refusal
from ..formulas.tables.fasteners import circlips
from ..parts.part import edge_break
from ..parts.rings import FLANGE
from ..parts.shaft_profile import hob_run_out
from ..parts.synchroniser import END_FLOAT, Synchroniser
from .seat import LooseGear, Seat, Seating
from .train import FRONT, REAR, StationKind

# Two planes, and the least distance from the first to the second.
Spacing = tuple[str, str, float]

LEAST_SPACER = FLANGE + 2
# From the end of a hollow shaft to any step on the shaft inside it.
_HOST_CLEARANCE = 3.0
# Between the end faces of two shafts in line.
END_GAP = 3.0
# From a thread's end to the lip seal beyond it, and from that seal to the shaft's end.
SEAL_STANDOFF, _BEYOND_SEAL = 3.5, 2.0
# In mm of diameter: how far a loose gear's thrust washer reaches beyond its cage.
_THRUST_FACE = 8
# A shoulder's length: as a share of its diameter, and the least in mm.
_SHOULDER_SHARE, _SHORTEST_SHOULDER = 0.08, 3.0
# The length of journal that is left for a lip seal: in mm, plus a share of its diameter.
_SEAL_LENGTH, _SEAL_SHARE = 10, 0.1


@dataclass(frozen=True)
class Overhung:
    """A mass that hangs on the hub at a `station`, such as a planet carrier.

    `mass` is in kg, and `offset` is the z of its teeth from the middle of the hub.
    """

    station: str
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
    # Where the shaft leaves a housing: the least distance from its last bearing's plane to the shoulder of its end.
    least_tail: float = 0.0

    def extent(self, seat: Seat, direction: int) -> float:
        """From a station's plane to the end of its part; for a loose gear, to the end of its bush."""
        loose = self.loose.get(seat.name)
        if loose is None:
            return seat.length / 2
        return seat.length / 2 + END_FLOAT + (loose.synchroniser.nose if direction == loose.towards else loose.back)

    def backing(self, seat: Seat) -> float:
        loose = self.loose.get(seat.name)
        return loose.cage.outside + _THRUST_FACE if loose else seat.backing

    def shoulder(self, direction: int) -> float:
        """The diameter of the shoulder on one side of the shaft's thickest part."""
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
        return max(_SHORTEST_SHOULDER, round(_SHOULDER_SHARE * self.shoulder(direction)))

    def run_out(self, direction: int) -> float:
        """The length of neck between the outermost integral gear and a shoulder that is too high for the hob."""
        gears = self.seating.integral
        seat, shoulder = gears[-1] if direction == REAR else gears[0], self.shoulder(direction)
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
        seal: float = 0
        if seat is not outwards[-1] and not seat.nut:
            seal = round(_SEAL_LENGTH + _SEAL_SHARE * seat.diameter)
        if seat.seal:
            seal += SEAL_STANDOFF + seat.seal.width + _BEYOND_SEAL
        round_cage = self.cages.get(seat.station.plane, 0) / 2 + edge_break(seat.diameter) + 1
        through_cover = self.least_tail if seat is not outwards[-1] else 0.0
        return max(seat.length / 2 + retaining_length(seat) + seal, round_cage, through_cover)

    def host_reach(self, pilot: Seat, direction: int) -> float:
        """From the plane of the outermost needle cage to a place that is clear of the hollow shaft round it."""
        return self.hosts[pilot.station.member].overhang(direction) + _HOST_CLEARANCE

    def overhang(self, direction: int) -> float:
        """From the plane of the outermost part, other than an end, to the shaft's end face."""
        last = self.seating.end(direction)
        if last.integral:
            return last.length / 2
        return self.tail(direction) + (end_length(last) if last.station.kind is StationKind.END else 0)

    def to_end(self, direction: int) -> float:
        """From the shaft's last plane to its end face."""
        last = self.seating.end(direction)
        return last.length / 2 if last.station.kind is StationKind.END else self.overhang(direction)

    def least_spacing(self, index: int) -> float:
        """The least distance from the plane of one station to that of the next."""
        first, second = self.seating.seats[index : index + 2]
        for direction, inner, outer in ((REAR, first, second), (FRONT, second, first)):
            if outer.station.kind is StationKind.END:
                if inner.integral:
                    to_shoulder = inner.length / 2 + self._gap(index, first, second)
                else:
                    to_shoulder = self.tail(direction)
                return to_shoulder + end_length(outer) - outer.length / 2
        reach = self._reach(first, REAR, second) + self._reach(second, FRONT, first)
        return reach + self._gap(index, first, second)

    def _reach(self, seat: Seat, direction: int, neighbour: Seat) -> float:
        if seat.station.kind is StationKind.PILOT and neighbour.station.kind is not StationKind.PILOT:
            return self.host_reach(seat, direction)
        return self.extent(seat, direction)

    def _gap(self, index: int, first: Seat, second: Seat) -> float:
        """The least distance between the parts on two neighbouring seats. `index` is that of the first."""
        start, stop = self.seating.thickest
        if first.integral and second.integral:
            assert first.gear and second.gear
            both_ways = ((first.gear, second.gear), (second.gear, first.gear))
            return max(hob_run_out(gear, other.tip_diameter) for gear, other in both_ways)
        # A collar has both of its shoulders in one gap; integral gears have one before them and one behind.
        shoulders = [direction for direction, at in ((FRONT, start - 1), (REAR, stop - 1)) if index == at]
        if not shoulders:
            inner, outer = (second, first) if index < start else (first, second)
            return self._gap_in_stack(inner, outer)
        washers = sum(self.seating.outwards(side)[0].station.kind is StationKind.LOOSE_GEAR for side in shoulders)
        necks = sum(self.run_out(side) for side in shoulders) if self.seating.integral else 0.0
        return washers * LEAST_SPACER + necks + sum(map(self.shoulder_length, shoulders))

    def _gap_in_stack(self, inner: Seat, outer: Seat) -> float:
        if outer.station.kind is StationKind.PILOT and inner.station.kind is not StationKind.PILOT:
            return retaining_length(inner)
        if outer.shouldered:
            return retaining_length(inner) + LEAST_SPACER
        if inner.station.kind is outer.station.kind is StationKind.BEARING:
            # The further apart they stand, the less an overhung gear tilts.
            return outer.diameter
        # A loose gear and its own hub meet without a spacer.
        return 0.0 if self._is_hub_of(inner, outer) or self._is_hub_of(outer, inner) else LEAST_SPACER

    def _is_hub_of(self, hub: Seat, gear: Seat) -> bool:
        return gear.name in self.loose and self.loose[gear.name].hub == hub.name


def retaining_length(seat: Seat) -> float:
    """A circlip and the land beyond its groove, or a nut and the thread beyond it."""
    if seat.nut:
        return seat.nut.width + 2
    clip = circlips()[seat.journal]
    return clip.thickness + math.ceil(clip.edge_margin + edge_break(seat.diameter))


def end_length(seat: Seat) -> float:
    """From the journal's shoulder to the end face: a spline has its relief groove as well."""
    return seat.length + (2 * seat.spline.module + 1 if seat.spline else 0)
