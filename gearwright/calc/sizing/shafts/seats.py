"""Choose all the seats of a shaft, stepping up from both ends to its thickest part.

The thickest part is the integral gears, or else a collar. Every other part slides on from the end on its own side, so
each seat must be thick enough for its part to pass over all the seats further out.
"""

from dataclasses import replace

from ....design.errors import refusal
from ...formulas.tables.fasteners import circlips
from ...model.seat import Seat, Seating
from ...model.train import FRONT, REAR, Station, StationKind
from ...parts.gear_blank import FULL_RIM
from .bearing_seats import bearing_seat
from .conditions import END_SHOULDER, ShaftConditions
from .thickest import ThickestPart, thickest_part
from .torque_seats import integral_seat, torque_seat

# In mm, from a part's face to the next plane inwards, beyond which a spacer would be too long.
_LONG_GAP = 70.0
# In mm of diameter: the least step that serves as a shoulder.
_LEAST_SHOULDER = 2
# Taken off a diameter to be passed, so that the next seat may be just as thick.
_OR_EQUAL = 1e-6
_WITHOUT_CIRCLIP = (StationKind.END, StationKind.PILOT)


def choose_seats(conditions: ShaftConditions) -> Seating:
    """A gear that is too small for its bore is cut on the shaft, and then the seats are chosen again."""
    while True:
        thickest = thickest_part(conditions)
        front, rear = _step_up(conditions, thickest, FRONT), _step_up(conditions, thickest, REAR)
        too_small = [seat for seat in (*front, *rear) if _should_be_integral(conditions, thickest, seat)]
        if not too_small:
            break
        smallest = min(too_small, key=lambda seat: seat.gear.root_diameter if seat.gear else 0)
        conditions.demands.integral.add((conditions.shaft.name, smallest.name))
    _require_place_for_pair(conditions, thickest, [*front, *rear])
    integral = [integral_seat(conditions, station) for station in thickest.integral]
    seats = (*front, *integral, *reversed(rear))
    return Seating(conditions.shaft, seats, (thickest.start, thickest.stop), conditions.pins.collar)


def _should_be_integral(conditions: ShaftConditions, thickest: ThickestPart, seat: Seat) -> bool:
    """Whether a gear's rim is too thin, and can join the thickest part. If it cannot, the gear has to grow instead."""
    if not (seat.gear and conditions.may_be_integral(seat.station)):
        return False
    is_thin = seat.gear.inner_radius - seat.bore.reach < FULL_RIM * seat.gear.tooth_depth
    return is_thin and all(map(conditions.may_be_integral, thickest.between(seat.station)))


def _step_up(conditions: ShaftConditions, thickest: ThickestPart, end: int) -> list[Seat]:
    """The seats from one end inwards. `passes` is the diameter that the next part must slide over."""
    seats: list[Seat] = []
    passes = 0.0
    for station in thickest.inwards(end):
        long_gap = bool(seats) and _is_long_gap(conditions, seats[-1], station)
        if long_gap:
            passes = max(passes, seats[-1].backing - _OR_EQUAL)
        if station.kind in (StationKind.BEARING, StationKind.PILOT):
            seat = bearing_seat(conditions, thickest, station, passes)
        else:
            seat = torque_seat(conditions, station, passes)
        if long_gap and seat.journal in circlips() and seat.journal >= seats[-1].diameter + _LEAST_SHOULDER:
            seats[-1] = replace(seats[-1], shouldered=True)
        seats.append(seat)
        if seat.bearing and station.kind is StationKind.PILOT:
            passes = seat.bearing.outside - _OR_EQUAL
        elif (seat.nut or conditions.shaft.tapered) and station is thickest.outer_of_pair:
            # A step between two bearings that carry an overhung gear would lie where the shaft bends most.
            passes = seat.diameter - _OR_EQUAL
        elif station.kind is StationKind.END:
            passes = seat.spline.shaft_tip_diameter if seat.spline else seat.diameter + END_SHOULDER
        else:
            passes = max(passes, seat.diameter)
    _require_circlip(conditions, seats)
    return seats


def _is_long_gap(conditions: ShaftConditions, outer: Seat, inner: Station) -> bool:
    """Whether a spacer between two parts would be too long. In a gearbox the parts stand close."""
    train = conditions.gearing.train
    if not conditions.shaft.is_spread or outer.station.kind is StationKind.END or outer.nut:
        return False
    (inner_z, _), (outer_z, _) = train.positions[inner.plane], train.positions[outer.station.plane]
    gap = abs(inner_z - outer_z) - (outer.length + conditions.face_width(inner)) / 2
    return gap > _LONG_GAP + outer.diameter / 2


def _require_circlip(conditions: ShaftConditions, seats: list[Seat]) -> None:
    outermost = next((seat for seat in seats if seat.station.kind not in _WITHOUT_CIRCLIP), None)
    if outermost and outermost.journal not in circlips():
        nearest = min(circlips(), key=lambda size: abs(size - outermost.diameter))
        key = f"shaft.{conditions.shaft.name}.seats.{outermost.name}"
        raise refusal(key, outermost.diameter, "no DIN 471 circlip is listed for this seat", f"Use {nearest:g}")


def _require_place_for_pair(conditions: ShaftConditions, thickest: ThickestPart, seats: list[Seat]) -> None:
    tapered = next((seat for seat in seats if seat.tapered), None)
    if tapered and tapered.bearing and not thickest.takes_tapered_pair:
        cause = "a tapered pair needs the shaft's thickest step between them, or to stand side by side at one end"
        key, remedy = f"shaft.{conditions.shaft.name}.bearings.{tapered.name}", "Use another kind, or key the gear on"
        raise refusal(key, tapered.bearing.designation, cause, remedy)
