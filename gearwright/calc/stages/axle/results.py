"""A differential's entry in results.json, and how the terminal and the report show that entry."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ...formulas.findings import Finding
from ...model.description import Chapter, Line, Rows, Values, number_text, safety_line, without
from .checks import BEARING_PLACES, safety_factors
from .differential import Differential


def differential_results(unit: Differential) -> dict[str, Any]:
    gears, case = unit.gears, unit.case
    return {
        "pinions": gears.pinions,
        "torque_Nm": gears.torque,
        "case": "two halves" if case.shell.joint else "one piece",
        "case_diameter_mm": 2 * case.shell.outside,
        "window_mm": None if case.shell.joint else [2 * half for half in case.shell.window],
        "pin_mm": gears.pin,
        "axle": gears.axle.designation,
        "bolts": {"count": case.bolts.count, "size": case.bolts.size.thread, "circle_mm": 2 * case.bolts.radius},
        "bearings": [
            {
                "place": where,
                "designation": case.bearing.designation,
                "radial_N": max(radial for radial, _ in loads),
                "axial_N": max(axial for _, axial in loads),
                "static_safety": service.static_safety(case.bearing),
                "life_hours": service.life_hours(case.bearing),
            }
            for where, loads, service in zip(BEARING_PLACES, unit.bearing_loads, unit.services, strict=True)
        ],
        "safety": {key: factor.value for key, factor in safety_factors(unit).items()},
    }


def differential_summary(entry: Mapping[str, Any]) -> Iterator[Line | Rows]:
    title = f"Differential: {entry['pinions']} pinions, case {entry['case_diameter_mm']:g} mm in {entry['case']}"
    figures = ("radial_N", "axial_N", "life_hours")
    rows = [
        [bearing["place"], bearing["designation"], *(number_text(bearing[key], 0) for key in figures)]
        for bearing in entry["bearings"]
    ]
    yield Rows(title, ["bearing", "fitting", "radial N", "axial N", "life h"], rows)
    bolts = "{count} bolts M{size:g} on {circle_mm:g} mm".format(**entry["bolts"])
    yield Line(f"Pin {entry['pin_mm']:g} mm, axle {entry['axle']}, {bolts}.")
    yield safety_line(entry["safety"])


def differential_chapter(entry: Mapping[str, Any], findings: Sequence[Finding]) -> Chapter:
    note = (
        "The case, pin, axle stubs and bolts are rated at the peak torque; the bolts carry it by friction. The "
        "bearings are rated as the shafts' are, and the teeth under Teeth."
    )
    not_rated = (
        "Differential: a spinning wheel, the wear of the thrust washers, the bending of the case and of the "
        "wheel's web, and loads from the driveshafts."
    )
    # Results hold None for a value without bound.
    rows = [[math.inf if value is None else value for value in bearing.values()] for bearing in entry["bearings"]]
    bearings = Rows("Bearings of the case", ["place", "bearing", "Fr, N", "Fa, N", "static safety", "life, h"], rows)
    sizes = Values("Sizes and load", without(entry, "bearings", "safety"))
    return Chapter("Differential", note, [sizes, bearings], findings, not_rated)
