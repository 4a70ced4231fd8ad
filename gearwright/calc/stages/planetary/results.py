"""A planetary set's entries in results.json, and how the terminal and the report show those entries."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ....design.planetary_tables import PlanetaryTable
from ...formulas.findings import Finding
from ...model.description import Chapter, Line, Rows, Values, number_text, safety_line, without
from .automatic.centrifugal import clutch_results
from .automatic.freewheel import selection_torque
from .checks import safety_factors
from .housed_set import HousedSet

# The codes of the findings that belong to a two-speed box's chapter begin like this.
_AUTOMATIC_CODES = ("freewheel_", "clutch_", "drum_")


def planetary_results(unit: HousedSet, table: PlanetaryTable) -> dict[str, Any]:
    gears, planet, (front, rear) = unit.gears, unit.arrangement.carrier.planet, unit.halves
    assert rear.mounting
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
            "diameter_mm": 2 * rear.joint.outside,
            "length_mm": front.boss.end + rear.boss.end,
            "mounting_holes": {
                "count": rear.mounting.count,
                "size": rear.mounting.size.thread,
                "circle_mm": 2 * rear.mounting.radius,
            },
        },
        "safety": {key: factor.value for key, factor in safety_factors(unit).items()},
    }


def automatic_results(unit: HousedSet) -> dict[str, Any] | None:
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


def planetary_summary(entry: Mapping[str, Any]) -> Iterator[Line | Rows]:
    title = "Planetary set: {planets} planets, {input} in, {output} out, {held} held".format(**entry)
    bearing, figures = entry["planet_bearing"], ("radial_N", "centrifugal_N", "tilting_moment_Nm", "life_hours")
    row = [bearing["cage"], *(number_text(bearing[key], 0) for key in figures)]
    yield Rows(title, ["planet bearing", "load N", "centrifugal N", "tilting N m", "life h"], [row])
    housing = "Housing {diameter_mm:g} mm across and {length_mm:.0f} mm long.".format(**entry["housing"])
    yield Line(f"Load sharing {entry['load_sharing']:g}. {housing}")
    yield safety_line(entry["safety"])


def automatic_summary(entry: Mapping[str, Any]) -> Iterator[Line | Values]:
    at_output, at_input = ("{:.0f} to {:.0f}".format(*entry[f"shift_{end}_rpm"]) for end in ("output", "input"))
    shift = f"At full torque it shifts from {at_output} rpm at the output, {at_input} rpm at the input."
    yield Line(f"\n{shift}", is_heading=True)
    freewheel = "Freewheel {designation}: rated {rated_torque_Nm:g} N m, needs {selection_torque_Nm:.0f}."
    yield Line(f"{freewheel.format(**entry['freewheel'])} The ring holds {entry['ring_torque_Nm']:.0f} N m.")
    yield Values("Centrifugal clutch", entry["clutch"])


def planetary_chapter(entry: Mapping[str, Any], findings: Sequence[Finding]) -> Chapter:
    note = (
        "One planet is rated, with its share of the torque raised by the load sharing factor, and its teeth bent both "
        "ways. Its cages carry the tooth forces, their tilting moment and the planet's centrifugal force."
    )
    own = [finding for finding in findings if not finding.code.startswith(_AUTOMATIC_CODES)]
    return Chapter("Planetary set", note, [Values("Sizes and loads", without(entry, "safety"))], own)


def automatic_chapter(entry: Mapping[str, Any], findings: Sequence[Finding]) -> Chapter:
    note = (
        "A freewheel holds the ring in low gear, and a centrifugal clutch locks the set in direct. The shift runs from "
        "the speed at which the clutch first touches to that at which it carries the ring's full torque."
    )
    sizes = [
        Values("Shift", without(entry, "freewheel", "clutch")),
        Values("Freewheel", entry["freewheel"]),
        Values("Centrifugal clutch", entry["clutch"]),
    ]
    own = [finding for finding in findings if finding.code.startswith(_AUTOMATIC_CODES)]
    return Chapter("Automatic shift", note, sizes, own)
