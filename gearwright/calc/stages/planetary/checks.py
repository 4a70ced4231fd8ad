"""Findings on a planetary set beyond its teeth, and its entries in results.json."""

from collections.abc import Iterator
from typing import Any

from ...formulas.findings import Finding, Severity, judge, safety_text
from ...model.mesh_duty import RATIO_TOLERANCE
from ...sizing.shafts.checks import bearing_findings
from .automatic.centrifugal import clutch_findings, clutch_results
from .automatic.choice import automatic_table
from .automatic.freewheel import freewheel_findings, selection_torque
from .automatic.parts import clutch_parts, freewheel_parts
from .gear_set import RING, SUN
from .housed_set import Planetary
from .instances import PIN, PLANET, QUILL, RING_GEAR
from .teeth import nearest_remedy, planet_gap
from .two_speed import TwoSpeed

# In mm, between neighbouring planets' tips.
_LEAST_GAP = 1.0

# Its code, its part, what it guards against, its value, its least value, and the remedy.
Safety = tuple[str, str, str, float, float, str]


def planetary_findings(unit: Planetary) -> Iterator[Finding]:
    arrangement, gears, table = unit.arrangement, unit.arrangement.gears, unit.gearing.train.planetary
    assert table
    if table.ratio:
        ratio, tolerance = abs(unit.gearing.operating_points[0].ratio), table.ratio_tolerance or RATIO_TOLERANCE
        error = 100 * abs(ratio / table.ratio - 1)
        statement = f"The set gives {ratio:.4f}, {error:.2f} % off the ratio {table.ratio:.5g}"
        remedy = "Change the teeth or the ratio, or remove one of the two"
        yield judge(
            "ratio", [RING_GEAR], error <= tolerance + 1e-9, error, tolerance, "%", statement, remedy, Severity.WARNING
        )
    gap = planet_gap(gears.distance, gears.planet.tip_diameter, gears.planets)
    statement = f"Neighbouring planets' tips are {gap:.1f} mm apart, and need {_LEAST_GAP:g} mm"
    remedy = (
        ""
        if gap >= _LEAST_GAP
        else nearest_remedy((gears.sun.teeth, gears.planet.teeth, gears.ring.teeth), gears.planets)
    )
    yield judge("planet_clearance", [PLANET], gap >= _LEAST_GAP, gap, _LEAST_GAP, "mm", statement, remedy)
    yield from arrangement.carrier.planet.findings(PLANET, PIN)
    for code, part, what, value, least, remedy in _safeties(unit).values():
        statement = f"{part} has a safety of {safety_text(value)} against {what}, and needs {least:g}"
        yield judge(code, [part], value >= least, value, least, "", statement, remedy)
    if drum := arrangement.two_speed:
        yield from _two_speed_findings(unit, drum)


def _two_speed_findings(unit: Planetary, drum: TwoSpeed) -> Iterator[Finding]:
    table, trunnion = automatic_table(unit.criteria), drum.trunnion
    for bearing, where in ((trunnion.bearing, "before"), (drum.rear_bearing, "behind")):
        yield from bearing_findings(bearing, drum.service, unit.gearing.top_speed(RING), f"{where} the ring's drum")
    part = freewheel_parts(trunnion.freewheel, trunnion.spline)[0].name
    yield from freewheel_findings(
        trunnion.freewheel, drum.torque, trunnion.spline.diameter, drum.top_speed, table.shift_speed, part
    )
    assert unit.arrangement.clutch_seat
    seat = unit.arrangement.clutch_seat[0]
    assert seat.spline
    part = clutch_parts(drum.clutch, seat.spline, seat.length)[0][0].name
    yield from clutch_findings(drum.clutch, drum.torque, table.service_factor, table.shift_speed, seat.diameter, part)


def _safeties(unit: Planetary) -> dict[str, Safety]:
    arrangement, least, gears = unit.arrangement, unit.criteria.safety, unit.arrangement.gears
    smaller, (_, rear) = "Use fewer planets or a larger module", unit.halves
    found = {
        "carrier_posts": (
            "carrier_strength",
            "carrier",
            "yield in its posts",
            arrangement.carrier.post_safety,
            least.shaft,
            smaller,
        ),
        "housing_bolts": (
            "joint_strength",
            rear.name,
            "slipping at its joint",
            rear.joint.bolts.safety,
            least.joint,
            "Lower the torque",
        ),
    }
    if flange := arrangement.carrier_flange:
        found["carrier_bolts"] = (
            "joint_strength",
            "carrier",
            "slipping on the housing",
            flange.safety,
            least.joint,
            "Lower the torque",
        )
    if gears.quill:
        strength = unit.gearing.material(SUN).yield_strength(gears.sun.tip_diameter)
        value = gears.quill_safety(unit.criteria.application_factor * arrangement.torque(SUN), strength)
        found["quill_yield"] = ("shaft_strength", QUILL, "yield", value, least.shaft, "Use a larger sun")
    if drum := arrangement.two_speed:
        larger = "Use a larger freewheel"
        found |= {
            "trunnion_yield": (
                "shaft_strength",
                RING_GEAR,
                "yield under the freewheel",
                drum.trunnion_safety(drum.trunnion),
                least.shaft,
                larger,
            ),
            "trunnion_spline": (
                "joint_strength",
                RING_GEAR,
                "crushing of its spline",
                drum.spline_safety(drum.trunnion),
                least.joint,
                larger,
            ),
            "drum_wall": (
                "drum_strength",
                "clutch-drum",
                "yield at the top speed",
                drum.wall_safety,
                least.shaft,
                "Lower the top speed",
            ),
            "drum_bolts": (
                "joint_strength",
                "clutch-drum",
                "slipping on the ring",
                drum.joint.safety,
                least.joint,
                "Lower the torque",
            ),
        }
    return found


def planetary_results(unit: Planetary) -> dict[str, Any]:
    gears, table, planet, (front, rear) = (
        unit.arrangement.gears,
        unit.gearing.train.planetary,
        unit.arrangement.carrier.planet,
        unit.halves,
    )
    assert table and rear.mounting
    tilting = max(abs(sum(load.couple for load in duty.loads)) for duty in planet.duties)
    return {
        **{role: getattr(table, role) for role in ("input", "output", "held", "planets")},
        "teeth": [gears.sun.teeth, gears.planet.teeth, gears.ring.teeth],
        "load_sharing": gears.load_sharing,
        "planet_bearing": {
            **planet.results(),
            "tilting_moment_Nm": tilting / 1000,
            "centrifugal_N": planet.mass * max(duty.orbit for duty in planet.duties),
        },
        "housing": {
            "diameter_mm": 2 * rear.joint.radius,
            "length_mm": front.boss.end + rear.boss.end,
            "mounting_holes": {
                "count": rear.mounting.count,
                "size": rear.mounting.size.thread,
                "circle_mm": 2 * rear.mounting.radius,
            },
        },
        "safety": {key: safety[3] for key, safety in _safeties(unit).items()},
    }


def automatic_results(unit: Planetary) -> dict[str, Any] | None:
    """The shift runs from where the clutch first touches to where it carries the ring's full torque."""
    drum = unit.arrangement.two_speed
    if drum is None:
        return None
    shift, wheel = [drum.clutch.engagement_speed, drum.clutch.speed_for(drum.torque)], drum.trunnion.freewheel
    return {
        "ring_torque_Nm": drum.torque,
        "shift_output_rpm": shift,
        "shift_input_rpm": [speed * abs(unit.gearing.operating_points[0].ratio) for speed in shift],
        "freewheel": {
            "designation": wheel.designation,
            "bore": drum.trunnion.spline.designation,
            "rated_torque_Nm": wheel.torque,
            "selection_torque_Nm": selection_torque(drum.torque),
            "limiting_speed_rpm": wheel.limiting_speed,
        },
        "clutch": clutch_results(drum.clutch),
        "drum_bearings": [drum.trunnion.bearing.designation, drum.rear_bearing.designation],
    }
