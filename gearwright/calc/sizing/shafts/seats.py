"""Choose each station's diameter, joint and bearing, stepping up from both ends of a shaft to its crown.

The crown is the thickest stretch: the integral gears, or else a collar. Every other part slides on from the
end on its own side, so each seat must let its part pass over all the seats further out.
"""

from dataclasses import dataclass, replace
from functools import cached_property

from ....design.errors import DesignError, refusal
from ....design.shaft_tables import ShaftPins
from ....design.values import Joint
from ...formulas.bevels.forces import mean_radius
from ...formulas.gears.ring import Ring
from ...formulas.tables.bearings import BearingKind
from ...formulas.tables.bought import Seal, seals
from ...formulas.tables.fasteners import Locknut, circlips, locknuts
from ...model.criteria import Criteria
from ...model.seat import Seat, Seating
from ...model.stage import Gearing
from ...model.train import Member, Station, StationKind
from ...parts.bevel_blank import back_point
from ...parts.gear_blank import FULL_RIM
from ...stages.planetary.automatic.choice import chosen_clutch
from .bearing_choice import best_of, cheapest_first, chosen_kinds
from .collar import collar_index
from .demands import Demands
from .joint_choice import key_margin, with_key, with_spline

# Bearing bores, continued past the catalogue for seats that carry no bearing.
SEATS = (15, 17, *range(20, 111, 5), *range(120, 201, 10))
# DIN 748 shaft ends.
ENDS = (12, 14, 16, 19, 20, 22, 24, 25, 28, 30, 32, 35, 38, 40, 42, 45, 48, *range(50, 101, 5), *range(110, 191, 10))
# Heavier torques get a spline, which needs a much thinner shaft.
_THICKEST_KEYED = 100
# In mm, under a spline's roots or a circlip's groove in a hollow shaft.
_LEAST_WALL = 3.0
_DEEPEST_GROOVE = 1.5
# In mm of diameter: a shoulder for the coupling on a keyed end.
_END_SHOULDER = 1.9
# In mm, from a part's face to the next plane inwards, beyond which a spacer would be too long.
_LONG_GAP = 70.0
# In mm of diameter: what a thread and its relief take from a bearing's seat.
_UNDER_THREAD = 3.0
_WITHOUT_CIRCLIP = (StationKind.END, StationKind.PILOT)


def beyond_catalogue(shaft: str, what: str) -> DesignError:
    cause = f"this shaft needs {what}, beyond the catalogue, which ends at seats of {SEATS[-1]} mm"
    remedy = "Lower the torque, the hours or the ratios, or leave open any thick seats that are pinned further out"
    return refusal(f"shaft.{shaft}", None, cause, remedy)


def _seal_behind(nut: Locknut) -> Seal:
    return seals()[max(size for size in seals() if size <= nut.relief_diameter)]


@dataclass(frozen=True)
class SeatChooser:
    """`bores` gives the diameter inside the shaft at each station, where it is hollow."""

    shaft: Member
    gearing: Gearing
    criteria: Criteria
    demands: Demands
    bores: dict[str, float]

    @cached_property
    def pins(self) -> ShaftPins:
        return self.criteria.pins(self.shaft.name)

    def seating(self) -> Seating:
        stations = self.shaft.stations
        while True:
            thickest = self._thickest()
            front = self._step_up(stations[: thickest[0]])
            rear = self._step_up(stations[thickest[1] :][::-1])
            thin = [
                seat for seat in (*front, *rear) if self._too_small_for_bore(seat) and self._adjoins(seat, thickest)
            ]
            if not thin:
                self._require_set_pair([*front, *rear])
                integral = map(self._integral, stations[thickest[0] : thickest[1]])
                return Seating(self.shaft, (*front, *integral, *reversed(rear)), thickest, self.pins.collar)
            smallest = min(thin, key=lambda seat: seat.gear.root_diameter if seat.gear else 0)
            self.demands.integral.add((self.shaft.name, smallest.name))

    @cached_property
    def _collar(self) -> int:
        """The index of the station after it."""
        bearings = {name: self.criteria.bearing(named) for name, named in self.pins.bearings.items()}
        return collar_index(self.shaft, self.pins.seats | {name: b.bore for name, b in bearings.items() if b})

    def _thickest(self) -> tuple[int, int]:
        stations = self.shaft.stations
        integral = [
            index
            for index, station in enumerate(stations)
            if (self.shaft.name, station.name) in self.demands.integral or self._joint(station) is Joint.INTEGRAL
        ]
        if not integral:
            return self._collar, self._collar
        for station in stations[integral[0] : integral[-1]]:
            if not self._may_be_integral(station):
                cause = f"{station.name} lies between two gears that are cut on the shaft, so it cannot slide on"
                remedy = "Give one of those more teeth, or leave the seats and joints of the gears between open"
                raise refusal(f"shaft.{self.shaft.name}", None, cause, remedy)
        return integral[0], integral[-1] + 1

    def _joint(self, station: Station) -> Joint:
        """A gear that is usually integral gets a spline when its seat is given."""
        bored = station.joint is Joint.INTEGRAL and self._has_pinned_bore(station.name)
        return self.pins.joints.get(station.name, Joint.SPLINE if bored else station.joint)

    def _may_be_integral(self, station: Station) -> bool:
        return station.kind is StationKind.GEAR and not self._has_pinned_bore(station.name)

    def _adjoins(self, seat: Seat, thickest: tuple[int, int]) -> bool:
        """Whether the crown can grow to take in this gear. If not, its thin rim calls for a larger centre distance."""
        index = self.shaft.stations.index(seat.station)
        between = self.shaft.stations[index : thickest[0]] or self.shaft.stations[thickest[1] : index]
        return thickest[0] == thickest[1] or all(map(self._may_be_integral, between))

    def _outer_of_pair(self) -> Station | None:
        """The outer of two bearings that stand side by side, beyond all else on one side of the crown."""
        start, stop = self._thickest()
        for inwards in (self.shaft.stations[:start], self.shaft.stations[stop:][::-1]):
            outermost = [station for station in inwards if station.kind is not StationKind.END][:2]
            if [station.kind for station in outermost] == [StationKind.BEARING] * 2:
                return outermost[0]
        return None

    def _takes_tapered_pair(self) -> bool:
        """Face to face with the crown between them, or else back to back with a nut to set them."""
        start, stop = self._thickest()
        sides = self.shaft.stations[:start], self.shaft.stations[stop:]
        straddled = all(any(station.kind is StationKind.BEARING for station in side) for side in sides)
        return straddled or self._outer_of_pair() is not None

    def _require_set_pair(self, seats: list[Seat]) -> None:
        tapered = next((seat for seat in seats if seat.tapered), None)
        if tapered and tapered.bearing and not self._takes_tapered_pair():
            cause = "a tapered pair needs the shaft's thickest step between them, or to stand side by side at one end"
            key, remedy = f"shaft.{self.shaft.name}.bearings.{tapered.name}", "Use another kind, or key the gear on"
            raise refusal(key, tapered.bearing.designation, cause, remedy)

    def _has_pinned_bore(self, name: str) -> bool:
        return (
            name in self.pins.seats
            or name in self.pins.lengths
            or self.pins.joints.get(name) in (Joint.KEY, Joint.SPLINE)
        )

    def _too_small_for_bore(self, seat: Seat) -> bool:
        if seat.station.kind is not StationKind.GEAR or not seat.gear or self._has_pinned_bore(seat.name):
            return False
        return seat.gear.inner_radius - seat.bore.reach < FULL_RIM * seat.gear.tooth_depth

    def _step_up(self, stations: tuple[Station, ...]) -> list[Seat]:
        """From an end inwards. `passes` is the diameter that the next part must slide over."""
        seats: list[Seat] = []
        passes = 0.0
        for station in stations:
            long_gap = bool(seats) and self._long_gap(seats[-1], station)
            if long_gap:
                passes = max(passes, seats[-1].backing - 1e-6)
            is_bearing = station.kind in (StationKind.BEARING, StationKind.PILOT)
            seat = self._bearing_seat(station, passes) if is_bearing else self._torque_seat(station, passes)
            if long_gap and seat.journal in circlips() and seat.journal >= seats[-1].diameter + 2:
                seats[-1] = replace(seats[-1], shouldered=True)
            seats.append(seat)
            if seat.bearing and station.kind is StationKind.PILOT:
                passes = seat.bearing.outside - 1e-6
            elif station is self._outer_of_pair() and (seat.nut or self.shaft.tapered):
                # A step between two bearings that carry an overhung gear would lie where the shaft bends most.
                passes = seat.diameter - 1e-6
            elif station.kind is StationKind.END:
                passes = seat.spline.shaft_tip_diameter if seat.spline else seat.diameter + _END_SHOULDER
            else:
                passes = max(passes, seat.diameter)
        self._require_circlip(next((seat for seat in seats if seat.station.kind not in _WITHOUT_CIRCLIP), None))
        return seats

    def _long_gap(self, outer: Seat, inner: Station) -> bool:
        """Only on a shaft whose own stations have given places; in a gearbox the stacks are short."""
        places = self.gearing.train.positions
        if not self.gearing.train.is_lone_shaft or outer.station.kind is StationKind.END or outer.nut:
            return False
        distance = abs(places[inner.plane][0] - places[outer.station.plane][0])
        return distance - (outer.length + self._face_width(inner)) / 2 > _LONG_GAP + outer.diameter / 2

    def _require_circlip(self, outermost: Seat | None) -> None:
        if outermost and outermost.journal not in circlips():
            nearest = min(circlips(), key=lambda size: abs(size - outermost.diameter))
            key = f"shaft.{self.shaft.name}.seats.{outermost.name}"
            raise refusal(key, outermost.diameter, "no DIN 471 circlip is listed for this seat", f"Use {nearest:g}")

    def _least(self, station: Station) -> float:
        bore = self.bores.get(station.name, 0.0)
        demanded = self.demands.thicker_than.get((self.shaft.name, station.name), 0.0)
        return max(demanded, bore + 2 * (_LEAST_WALL + _DEEPEST_GROOVE) if bore else 0.0)

    def _bearing_seat(self, station: Station, passes: float) -> Seat:
        pinned_bore, named = self.pins.seats.get(station.name), self.pins.bearings.get(station.name)
        bearing = self.criteria.bearing(named) if named else None
        if bearing is None:
            least = max(passes, self._least(station))
            tapered = self.shaft.name in self.demands.tapered and self._takes_tapered_pair()
            least += _UNDER_THREAD if tapered and station is self._outer_of_pair() and passes else 0
            kinds = chosen_kinds(station, tapered)
            sizes = [b for b in cheapest_first(kinds) if (b.bore == pinned_bore if pinned_bore else b.bore > least)]
            if self.gearing.train.housed and station is self._outer_of_pair():
                sizes = [
                    b
                    for b in sizes
                    if b.bore in locknuts() and _seal_behind(locknuts()[b.bore]).shaft >= passes - _END_SHOULDER
                ]
            if not sizes:
                bore = f"of {pinned_bore:g}" if pinned_bore else f"over {least:g}"
                raise beyond_catalogue(self.shaft.name, f"a {kinds[0]} at {station.name} with a bore {bore} mm")
            # A bearing's corner must clear a given fillet.
            sizes = [b for b in sizes if b.corner_radius >= (self.pins.fillet or 0)] or sizes
            too_weak = self.demands.rejected_bearings.get((self.shaft.name, station.name), set())
            bearing = best_of(
                sizes, too_weak, self.criteria.fastest * self.gearing.top_speed(self.shaft.name, station.member)
            )
        length = bearing.cone_width if bearing.kind is BearingKind.TAPERED else bearing.width
        seat = Seat(
            station, bearing.bore, length, pinned=bool(named or pinned_bore), bearing=bearing, fillet=self.pins.fillet
        )
        if seat.tapered and station is self._outer_of_pair():
            if bearing.bore not in locknuts():
                key = f"shaft.{self.shaft.name}.bearings.{station.name}"
                raise refusal(key, named, "no DIN 981 locknut is listed for its bore", "Use another bore")
            nut = locknuts()[bearing.bore]
            return replace(seat, nut=nut, seal=_seal_behind(nut) if self.gearing.train.housed else None)
        return seat

    def _torque_seat(self, station: Station, passes: float) -> Seat:
        pinned = self.pins.seats.get(station.name)
        joint = self._joint(station)
        if pinned:
            return self._require_length(replace(self._seat(station, pinned, joint), pinned=True))
        sizes = [
            d for d in (ENDS if station.kind is StationKind.END else SEATS) if d > self._least(station) and d >= passes
        ]
        if joint is Joint.KEY and station.name not in self.pins.joints:
            attempts = [(Joint.KEY, [d for d in sizes if d <= _THICKEST_KEYED]), (Joint.SPLINE, sizes)]
        else:
            attempts = [(joint, sizes)]
        for tried, diameters in attempts:
            for diameter in diameters:
                seat = self._require_length(self._seat(station, diameter, tried))
                if self._will_do(seat, passes):
                    return seat
        torque = self._bare(station, 0).torque
        raise beyond_catalogue(self.shaft.name, f"a thicker seat at {station.name} for {torque:.0f} N m")

    def _require_length(self, seat: Seat) -> Seat:
        if seat.name in self.pins.lengths:
            joint = key_margin(seat) + 2 * seat.key.width + 4 if seat.key else 10
            least = max(self._face_width(seat.station), joint)
            if seat.length < self._face_width(seat.station) or seat.engaged_length < 2:
                key = f"shaft.{self.shaft.name}.lengths.{seat.name}"
                raise refusal(
                    key, seat.length, "this is too short for its face and its joint", f"Give {least:g} mm or more"
                )
        return seat

    def _will_do(self, seat: Seat, passes: float) -> bool:
        if seat.station.kind is StationKind.LOOSE_GEAR:
            return True  # a bush is a sliding fit, so it needs no step
        if seat.joint_safety < self.criteria.safety.joint:
            return False
        least = self.bores.get(seat.name, 0.0) + 2 * _LEAST_WALL
        if seat.spline:
            return seat.spline.shaft_root_diameter > max(passes + 0.2, least)
        assert seat.key
        return seat.diameter > passes and seat.diameter - 2 * seat.key.shaft_depth >= least - 1e-9

    def _face_width(self, station: Station) -> float:
        return self.gearing.pair(station.name).width if station.has_teeth else station.size[1]

    def _bare(self, station: Station, diameter: float) -> Seat:
        gearing, width = self.gearing, self._face_width(station)
        if station.kind in (StationKind.GEAR, StationKind.LOOSE_GEAR):
            side = gearing.train.side_of(self.shaft, station)
            gear, torque = gearing.cylindrical[station.name].gears[side], gearing.peak_torque(station.name, side)
        else:
            gear, torque = (
                None,
                max(abs(s.torque_into(gearing.train, self.shaft, station)) for s in gearing.operating_points),
            )
        assert not isinstance(gear, Ring)
        if station.kind is StationKind.CLUTCH and diameter:
            width = chosen_clutch(self.criteria, gearing, diameter).width
        return Seat(station, diameter, width, torque, gear=gear, fillet=self.pins.fillet, face_width=width)

    def _integral(self, station: Station) -> Seat:
        if station.kind is StationKind.BEVEL:
            pinion, wheel = self.gearing.bevels[station.name].gears
            # Its plane lies at the middle of its teeth, which is as far from the apex as the wheel's mean radius.
            back, torque = back_point(pinion), self.gearing.peak_torque(station.name, 0)
            return Seat(
                station, 2 * back.real, 2 * (back.imag - mean_radius(wheel)), torque, integral=True, bevel=pinion
            )
        seat = self._bare(station, 0)
        assert seat.gear
        return replace(seat, diameter=seat.gear.root_diameter, integral=True)

    def _seat(self, station: Station, diameter: float, joint: Joint) -> Seat:
        bare = self._bare(station, diameter)
        if station.kind is StationKind.LOOSE_GEAR:
            return bare
        join = with_spline if joint is Joint.SPLINE else with_key
        return join(bare, self.criteria.safety.joint, self.pins.lengths.get(station.name))
