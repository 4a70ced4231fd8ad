"""Findings on a planetary set beyond its teeth."""

from collections.abc import Iterator

from ....design.planetary_tables import PlanetaryTable
from ...formulas.findings import Finding, SafetyFactor, Severity, judge
from ...model.mesh_duty import RATIO_TOLERANCE
from ...sizing.shafts.checks import bearing_findings
from .automatic.centrifugal import clutch_findings
from .automatic.choice import automatic_table
from .automatic.freewheel import freewheel_findings
from .automatic.parts import clutch_parts, freewheel_parts
from .housed_set import HousedSet
from .instances import PIN, PLANET, RING_GEAR, SUN_GEAR
from .teeth import nearest_remedy, planet_gap
from .two_speed import TwoSpeed

# In mm, between neighbouring planets' tips.
_LEAST_GAP = 1.0


def planetary_findings(unit: HousedSet, table: PlanetaryTable) -> Iterator[Finding]:
    arrangement, gears = unit.arrangement, unit.gears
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
    for factor in safety_factors(unit).values():
        yield factor.finding()
    if drum := arrangement.two_speed:
        yield from _two_speed_findings(unit, drum)


def _two_speed_findings(unit: HousedSet, drum: TwoSpeed) -> Iterator[Finding]:
    table, trunnion = automatic_table(unit.criteria), drum.trunnion
    for bearing, where in ((trunnion.bearing, "before"), (drum.rear_bearing, "behind")):
        yield from bearing_findings(
            bearing, drum.service, unit.gearing.top_speed(unit.names.ring), f"{where} the ring's drum"
        )
    part = freewheel_parts(trunnion.freewheel, trunnion.spline)[0].name
    yield from freewheel_findings(
        trunnion.freewheel, drum.torque, trunnion.spline.diameter, drum.top_speed, table.shift_speed, part
    )
    assert unit.arrangement.clutch_seat
    seat = unit.arrangement.clutch_seat[0]
    assert seat.spline
    part = clutch_parts(drum.clutch, seat.spline, seat.length)[0][0].name
    yield from clutch_findings(drum.clutch, drum.torque, table.service_factor, table.shift_speed, seat.diameter, part)


def safety_factors(unit: HousedSet) -> dict[str, SafetyFactor]:
    """By their keys in results.json."""
    arrangement, least, gears, (_, rear) = unit.arrangement, unit.criteria.safety, unit.gears, unit.halves

    def strength(code: str, part: str, against: str, value: float, remedy: str) -> SafetyFactor:
        return SafetyFactor(code, part, against, value, least.shaft, remedy)

    def joint(part: str, against: str, value: float, remedy: str = "Lower the torque") -> SafetyFactor:
        return SafetyFactor("joint_strength", part, against, value, least.joint, remedy)

    posts, fewer = arrangement.carrier.post_safety, "Use fewer planets or a larger module"
    found = {
        "carrier_posts": strength("carrier_strength", "carrier", "yield in its posts", posts, fewer),
        "housing_bolts": joint(rear.name, "slipping at its joint", rear.joint.bolts.safety),
    }
    if flange := arrangement.carrier_flange:
        found["carrier_bolts"] = joint("carrier", "slipping on the housing", flange.safety)
    if gears.quill:
        yield_strength = unit.gearing.material(unit.names.sun_mesh).yield_strength(gears.sun.tip_diameter)
        quill = gears.quill_safety(
            unit.criteria.application_factor * arrangement.torque(unit.names.sun), yield_strength
        )
        found["quill_yield"] = strength("shaft_strength", SUN_GEAR, "yield", quill, "Use a larger sun")
    if drum := arrangement.two_speed:
        trunnion, spline = drum.trunnion_safety(drum.trunnion), drum.spline_safety(drum.trunnion)
        larger, slower = "Use a larger freewheel", "Lower the top speed"
        found |= {
            "trunnion_yield": strength("shaft_strength", RING_GEAR, "yield under the freewheel", trunnion, larger),
            "trunnion_spline": joint(RING_GEAR, "crushing of its spline", spline, larger),
            "drum_wall": strength("drum_strength", "clutch-drum", "yield at the top speed", drum.wall_safety, slower),
            "drum_bolts": joint("clutch-drum", "slipping on the ring", drum.joint.safety),
        }
    return found
