"""Choose the seat of a part that carries torque: a gear, a hub, a pulley or a shaft end."""

from dataclasses import replace

from ....design.errors import refusal
from ....design.values import Joint
from ...formulas.bevels.forces import mean_radius
from ...formulas.gears.ring import Ring
from ...model.seat import SLIDING_PLAY, Seat
from ...model.train import DRIVER, Station, StationKind
from ...parts.bevel_blank import back_point
from .conditions import LEAST_WALL, SEATS, ShaftConditions, beyond_catalogue
from .joint_choice import key_margin, with_key, with_spline

# DIN 748 shaft ends.
ENDS = (12, 14, 16, 19, 20, 22, 24, 25, 28, 30, 32, 35, 38, 40, 42, 45, 48, *range(50, 101, 5), *range(110, 191, 10))
# Heavier torques get a spline, which needs a much thinner shaft.
_THICKEST_KEYED = 100
# In mm: the least length of a joint that carries torque, and the length that is suggested for a splined hub.
_LEAST_ENGAGED, _SHORT_SPLINE = 2, 10


def torque_seat(conditions: ShaftConditions, station: Station, passes: float) -> Seat:
    """The pinned seat, or else the thinnest that will do. `passes` is the diameter that its part must slide over."""
    pins, joint = conditions.pins, conditions.joint(station)
    if pinned := pins.seats.get(station.name):
        return replace(_with_joint(conditions, station, pinned, joint), pinned=True)
    standard, least = ENDS if station.kind is StationKind.END else SEATS, conditions.thicker_than(station)
    sizes = [diameter for diameter in standard if diameter > least and diameter >= passes]
    if joint is Joint.KEY and station.name not in pins.joints:
        attempts = [(Joint.KEY, [d for d in sizes if d <= _THICKEST_KEYED]), (Joint.SPLINE, sizes)]
    else:
        attempts = [(joint, sizes)]
    for tried, diameters in attempts:
        for diameter in diameters:
            seat = _with_joint(conditions, station, diameter, tried)
            if _will_do(conditions, seat, passes):
                return seat
    torque = _bare(conditions, station, 0).torque
    raise beyond_catalogue(conditions.shaft.name, f"a thicker seat at {station.name} for {torque:.0f} N m")


def integral_seat(conditions: ShaftConditions, station: Station) -> Seat:
    """The stretch of shaft under a gear that is cut on it."""
    if station.kind is StationKind.BEVEL:
        pinion, wheel = conditions.gearing.bevel_pairs[station.name].gears
        back, torque = back_point(pinion), conditions.gearing.peak_torque(station.name, DRIVER)
        # Its plane lies at the middle of its teeth, which is as far from the apex as the wheel's mean radius.
        length = 2 * (back.imag - mean_radius(wheel))
        return Seat(station, 2 * back.real, length, torque, integral=True, bevel=pinion)
    seat = _bare(conditions, station, 0)
    assert seat.gear
    return replace(seat, diameter=seat.gear.root_diameter, integral=True)


def _bare(conditions: ShaftConditions, station: Station, diameter: float) -> Seat:
    """A seat with its part's width and torque, and as yet without a joint."""
    gearing, shaft, width = conditions.gearing, conditions.shaft, conditions.face_width(station)
    gear = None
    if station.kind in (StationKind.GEAR, StationKind.LOOSE_GEAR):
        side = gearing.train.side_of(shaft, station)
        gear, torque = gearing.cylindrical_pairs[station.name].gears[side], gearing.peak_torque(station.name, side)
    else:
        torque = max(abs(point.torque_into(gearing.train, shaft, station)) for point in gearing.operating_points)
    assert not isinstance(gear, Ring)
    if diameter and (stage := gearing.stage_at(station)):
        width = stage.seat_length(conditions.criteria, gearing, station, diameter) or width
    return Seat(station, diameter, width, torque, gear=gear, fillet=conditions.pins.fillet, face_width=width)


def _with_joint(conditions: ShaftConditions, station: Station, diameter: float, joint: Joint) -> Seat:
    bare = _bare(conditions, station, diameter)
    if station.kind is StationKind.LOOSE_GEAR:
        return bare
    join, pinned_length = with_spline if joint is Joint.SPLINE else with_key, conditions.pins.lengths.get(station.name)
    seat = join(bare, conditions.criteria.safety.joint, pinned_length)
    if pinned_length is not None:
        _require_length(conditions, seat)
    return seat


def _require_length(conditions: ShaftConditions, seat: Seat) -> None:
    face = conditions.face_width(seat.station)
    if seat.length < face or seat.engaged_length < _LEAST_ENGAGED:
        joint = key_margin(seat) + 2 * seat.key.width + 2 * _LEAST_ENGAGED if seat.key else _SHORT_SPLINE
        key, remedy = f"shaft.{conditions.shaft.name}.lengths.{seat.name}", f"Give {max(face, joint):g} mm or more"
        raise refusal(key, seat.length, "this is too short for its face and its joint", remedy)


def _will_do(conditions: ShaftConditions, seat: Seat, passes: float) -> bool:
    """Whether its joint is strong enough, its part can slide on, and a wall is left round any bore."""
    if seat.station.kind is StationKind.LOOSE_GEAR:
        return True  # a bush is a sliding fit, so it needs no step
    if seat.joint_safety < conditions.criteria.safety.joint:
        return False
    round_bore = conditions.bores.get(seat.name, 0.0) + 2 * LEAST_WALL
    if seat.spline:
        return seat.spline.shaft_root_diameter > max(passes + SLIDING_PLAY, round_bore)
    assert seat.key
    return seat.diameter > passes and seat.diameter - 2 * seat.key.shaft_depth >= round_bore - 1e-9
