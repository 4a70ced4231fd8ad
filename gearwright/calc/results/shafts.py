"""One shaft's entry in results.json."""

from collections.abc import Iterable
from typing import Any

from ..model.seat import Seat
from ..sizing.shafts.analysis import LoadedShaft
from ..sizing.shafts.permitted_load import PermittedLoad
from ..sizing.shafts.sections import Section
from ..sizing.shafts.stiffness import critical_speed, twist
from ..sizing.solved import Solved


def shaft_results(solution: Solved, shaft: LoadedShaft) -> dict[str, Any]:
    plan = shaft.plan
    axis = solution.gearing.axes[plan.seating.shaft.axis]
    return {
        "name": plan.name,
        "material": shaft.material.name,
        "yield_MPa": shaft.steel.yield_strength,
        "tensile_MPa": shaft.steel.tensile_strength,
        "axis_mm": [axis.real, axis.imag],
        "length_mm": plan.ends[1] - plan.ends[0],
        "yield_safety": min(section.static for section in shaft.sections),
        "fatigue_safety": min(section.fatigue for section in shaft.sections),
        "twist_deg": twist(shaft),
        "critical_speed_rpm": critical_speed(shaft),
        "ends": [_end(shaft, permitted) for permitted in solution.permitted_loads[plan.name]],
        "stations": [_station(shaft, seat) for seat in plan.seating.seats],
        "segments": [
            {"z_mm": [s.start, s.end], "diameter_mm": s.diameter, "purpose": s.purpose} for s in plan.segments
        ],
        "bores": [{"z_mm": [bore.start, bore.end], "diameter_mm": bore.diameter} for bore in plan.bores],
        "sections": [_section(section) for section in shaft.sections],
    }


def _end(shaft: LoadedShaft, permitted: PermittedLoad) -> dict[str, Any]:
    return {
        "station": permitted.end,
        "z_mm": shaft.plan.centres[permitted.end],
        "permitted_radial_load_N": permitted.force,
        "worst_direction_deg": permitted.direction,
        "limited_by": permitted.code,
        "limiting_shaft": permitted.shaft,
        "limiting_station": permitted.station,
    }


def _section(section: Section) -> dict[str, Any]:
    rating = section.rating
    return {
        "z_mm": section.z,
        "station": section.segment.station,
        "notch": section.notch.kind,
        "diameter_mm": section.notch.diameter,
        "radius_mm": section.notch.radius,
        "worst_state": section.worst.state,
        "moment_Nm": round(section.worst.moment / 1000, 6),
        "torque_Nm": round(section.worst.torque / 1000, 6),
        "peak_state": section.peak.state,
        "peak_moment_Nm": round(section.peak.moment / 1000, 6),
        "peak_torque_Nm": round(section.peak.torque / 1000, 6),
        "Kt": rating.kt,
        "Kf": rating.kf,
        "endurance_limit_MPa": rating.endurance_limit,
        "life_turns": rating.life_cycles,
        "tresca_safety": rating.tresca,
        "von_mises_safety": rating.von_mises,
        "fatigue_safety": section.fatigue,
        "fatigue_safety_by_method": {str(method): safety for method, safety in rating.fatigue.items()},
    }


def _station(shaft: LoadedShaft, seat: Seat) -> dict[str, Any]:
    z = shaft.plan.centres[seat.name]
    at = shaft.responses[0].station(z)
    entry: dict[str, Any] = {
        "name": seat.name,
        "kind": seat.station.kind,
        "z_mm": z,
        "seat_mm": None if seat.integral else seat.diameter,
        "fitting": _fitting(shaft, seat),
        "deflection_mm": _by_state(shaft, (abs(response.deflection[at]) for response in shaft.responses), 9),
        "slope_rad": _by_state(shaft, (abs(response.slope[at]) for response in shaft.responses), 12),
    }
    if seat.key or seat.spline:
        entry |= {"engaged_length_mm": seat.engaged_length, "joint_safety": seat.joint_safety}
    if seat.bearing:
        service, loads = shaft.service(seat), shaft.bearing_loads(seat)
        entry |= {
            "bearing_type": seat.bearing.kind,
            "takes_thrust": seat.station.locating or seat.tapered,
            "radial_N": _by_state(shaft, (radial for radial, _ in loads), 6),
            "axial_N": _by_state(shaft, (axial for _, axial in loads), 6),
            "static_safety": service.static_safety(seat.bearing),
            "life_hours": service.life_hours(seat.bearing),
        }
    return entry


def _by_state(shaft: LoadedShaft, values: Iterable[float], digits: int) -> list[float]:
    """The greatest of each state's cases."""
    greatest: dict[str, float] = {}
    for case, value in zip(shaft.cases, values, strict=True):
        state = case.point.state.name
        greatest[state] = max(greatest.get(state, 0.0), round(value, digits))
    return list(greatest.values())


def _fitting(shaft: LoadedShaft, seat: Seat) -> str:
    if loose := shaft.plan.stack.loose.get(seat.name):
        return f"{loose.cages} x {loose.cage.designation}"
    if seat.key:
        return f"DIN 6885 A {seat.key.width:g}x{seat.key.height:g}x{seat.key_length:g}"
    named = seat.bearing or seat.spline
    if named and seat.nut:
        return f"{named.designation}, {seat.nut.designation}"
    return named.designation if named else "integral"
