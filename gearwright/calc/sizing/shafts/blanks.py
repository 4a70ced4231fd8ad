"""The bodies of the gears and pulleys on a planned shaft."""

from functools import lru_cache

from ...model.seat import Seat
from ...model.shaft_plan import ShaftPlan
from ...model.train import StationKind
from ...parts.gear_blank import Blank, Bore
from ...parts.pulley import pulley_body
from ...parts.shapes import Turned
from ...parts.synchroniser import END_FLOAT


def gear_blank(plan: ShaftPlan, seat: Seat) -> Blank:
    """For an integral gear, the stretch of shaft under its teeth."""
    assert seat.gear
    start, end = plan.faces[seat.name]
    if seat.integral:
        return Blank(seat.gear, seat.face_width, Bore(plan.bore_within(start, end)))
    if loose := plan.stack.loose.get(seat.name):
        nose = round(end - start, 6) - 2 * END_FLOAT - loose.back - seat.length
        return Blank(seat.gear, seat.length, Bore(loose.cage.outside), loose.back, nose, True, loose.synchroniser)
    hub = (seat.length - seat.face_width) / 2
    return Blank(seat.gear, seat.face_width, seat.bore, hub, hub, web=True)


def wheel_body(plan: ShaftPlan, seat: Seat) -> Turned | None:
    """None for other stations, for an integral gear, and for a gear whose bore breaks through its roots."""
    if seat.station.kind is StationKind.PULLEY:
        return pulley_body(seat.name, *seat.station.size, seat.bore, seat.length)
    if not seat.gear or seat.integral:
        return None
    loose = plan.stack.loose.get(seat.name)
    return _gear_body(gear_blank(plan, seat), end_for_end=loose is not None and loose.towards < 0)


@lru_cache(maxsize=256)
def _gear_body(blank: Blank, end_for_end: bool) -> Turned | None:
    return blank.body(end_for_end) if blank.bore.fits_in(blank.gear) else None
