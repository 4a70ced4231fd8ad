"""Findings on shafts, bearings, joints and rims."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ....design.errors import refusal
from ...formulas.findings import Finding, Severity, judge, safety_text
from ...formulas.gears.gear import Gear
from ...formulas.tables.bearings import Bearing
from ...model.load_cases import BearingService
from ...model.seat import Seat
from ...model.stage import Gearing
from ...parts.bearings import bearing_name
from ...parts.gear_blank import FULL_RIM, LEAST_RIM
from ...parts.rings import circlip_part
from .analysis import LoadedShaft
from .blanks import gear_blank
from .instances import gear_part_name, shaft_part_name
from .loose_gears import cage_load
from .sections import Section
from .stiffness import flexing


def shaft_findings(gearing: Gearing, shaft: LoadedShaft) -> Iterator[Finding]:
    plan, part = shaft.plan, shaft_part_name(shaft.plan.name)
    yield from _strength_findings(shaft)
    for flex in flexing(shaft):
        statement = f"The {flex.what} of {part} is {flex.value:.4g} {flex.unit}, against a limit of {flex.limit:.4g}"
        severity = Severity.ERROR if flex.is_binding else Severity.WARNING
        remedy = "Thicken or shorten the shaft"
        yield judge(flex.code, [part], flex.excess <= 1, flex.value, flex.limit, flex.unit, statement, remedy, severity)
    for seat in plan.seating.seats:
        yield from _seat_findings(gearing, shaft, seat)
    for clip, _, station in plan.circlips:
        name, thrust, limit = circlip_part(clip).name, shaft.circlip_thrust(station), clip.groove_capacity
        statement = f"The groove of {name} ({station} on {part}) takes {thrust:.1f} kN, and holds {limit:g}"
        remedy = "Lower the helix angle, or thicken that seat"
        yield judge("circlip_load", [name], thrust <= limit, thrust, limit, "kN", statement, remedy)


def require_wall(shaft: LoadedShaft) -> None:
    for segment in shaft.plan.segments:
        bore = shaft.plan.bore_within(segment.start, segment.end)
        if segment.diameter - 2 * (segment.keyway.key.shaft_depth if segment.keyway else 0) - bore < 2:
            place = f"the {segment.diameter:.1f} mm {segment.purpose} of station {segment.station}"
            remedy = "Use a smaller bore, a thicker seat, or a pinion with more teeth"
            raise refusal(
                f"shaft.{shaft.plan.name}", None, f"its bore of {bore:g} mm leaves no wall under {place}", remedy
            )


def rim_finding(rim: float, gear: Gear, part: str) -> Finding:
    severity = Severity.ERROR if rim < LEAST_RIM * gear.tooth_depth else Severity.WARNING
    full = FULL_RIM * gear.tooth_depth
    statement = f"{part} has a rim of {rim:.2f} mm under its {gear.teeth} teeth; a full rim is {full:.2f} mm"
    remedy = "Use a smaller seat, more teeth or a larger centre distance, or cut a pinion on its shaft"
    return judge("rim", [part], rim >= full - 1e-9, rim, full, "mm", statement, remedy, severity)


def _strength_findings(shaft: LoadedShaft) -> Iterator[Finding]:
    """The weakest section of the shaft, and the weakest of every other station that fails."""
    part, safety, method = shaft_part_name(shaft.plan.name), shaft.criteria.safety, shaft.criteria.rating.fatigue
    kinds = (
        ("shaft_strength", "static", "yield", safety.shaft),
        ("shaft_fatigue", "fatigue", f"fatigue ({method})", safety.fatigue),
    )
    for code, attribute, words, least in kinds:
        weakest: dict[str, Section] = {}
        for section in sorted(shaft.sections, key=lambda section: getattr(section, attribute)):
            if not weakest or getattr(section, attribute) < least:
                weakest.setdefault(section.segment.station, section)
        for station, section in weakest.items():
            value, state = getattr(section, attribute), (section.peak if attribute == "static" else section.worst).state
            where = f"at {section.place} in state {state}"
            statement = f"{part} has a safety of {safety_text(value)} against {words} {where}"
            remedy = "Use a larger pinion" if shaft.plan.seating.seat(station).integral else "Thicken that seat"
            yield judge(code, [part], value >= least, value, least, "", f"{statement}, and needs {least:g}", remedy)


def _seat_findings(gearing: Gearing, shaft: LoadedShaft, seat: Seat) -> Iterator[Finding]:
    plan, part, least = shaft.plan, shaft_part_name(shaft.plan.name), shaft.criteria.safety.joint
    if seat.bearing:
        speed = gearing.top_speed(plan.name, seat.station.member)
        yield from bearing_findings(seat.bearing, shaft.service(seat), speed, f"{seat.name} on {part}")
    if seat.gear and (blank := gear_blank(plan, seat)).bore.diameter:
        finding = rim_finding(blank.bore_rim, seat.gear, gear_part_name(gearing, plan, seat))
        made = seat.integral or blank.bore.fits_in(seat.gear)
        hole = "keyway" if seat.key else f"{blank.bore.diameter:g} mm {'cage' if seat.station.member else 'bore'}"
        verb = "breaks through" if blank.bore_rim <= 0 else "all but reaches"
        message = f"{finding.message} Its {hole} {verb} the roots, so it is left out."
        yield finding if made else replace(finding, severity=Severity.ERROR, message=message)
    if math.isfinite(factor := seat.joint_safety):
        statement = f"The joint at {seat.name} on {part} has a safety factor of {factor:.2f}, and needs {least:g}"
        yield judge(
            "joint_strength",
            [part],
            factor >= least,
            factor,
            least,
            "",
            statement,
            "Thicken that seat, or use a spline",
        )
    if loose := plan.stack.loose.get(seat.name):
        torques = (case.point.mesh_torques[seat.name][0] for case in shaft.cases)
        loads = [(cage_load(gearing, seat.name, torque) / loose.cages, 0.0) for torque in torques]
        # A loose gear's cages turn only while they carry no load, so they have no life to rate.
        service = BearingService.of(shaft.criteria, shaft.cases, loads, [0.0] * len(loads))
        speed = gearing.top_speed(plan.name, seat.station.member)
        yield from bearing_findings(loose.cage, service, speed, f"under gear {seat.name}")


def bearing_findings(bearing: Bearing, service: BearingService, speed: float, where: str) -> Iterator[Finding]:
    """`speed` is its highest, in rpm, at the input's speed."""
    criteria, parts, subject = service.criteria, [bearing_name(bearing)], f"{bearing.designation} ({where})"
    static, least = service.static_safety(bearing), criteria.safety.bearing_static
    larger = "Use a larger bearing or seat, or leave them open"
    statement = f"{subject} has a static safety of {safety_text(static)}, and needs {least:g}"
    yield judge("bearing_static", parts, static >= least, static, least, "", statement, larger)
    life, hours = service.life_hours(bearing), service.hours
    if math.isfinite(life):
        statement = f"{subject} has a rating life of {life:.0f} h, and runs for {hours:g} h"
        yield judge("bearing_life", parts, life >= hours, life, hours, "h", statement, f"{larger}, or lower the hours")
    speed, limit = speed * criteria.fastest, bearing.limiting_speed
    statement = f"{subject} turns at {speed:.0f} rpm in its fastest state, and is limited to {limit:g}"
    yield judge(
        "bearing_speed",
        parts,
        speed <= limit,
        speed,
        limit,
        "rpm",
        statement,
        "Pin thinner seats, lower the speed, hours or helix, or describe a faster bearing under [bearing.NAME]",
    )
