"""A housing's entry in results.json, and how the terminal and the report show that entry."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ...formulas.findings import Finding
from ...formulas.seals import lip_rubber
from ...model.description import Chapter, Line, Rows, Values, safety_line, without
from ..housing import housing_title, motor_line, seal_text
from .bores import Bore
from .covers import cover_name, seal_speed
from .feet import Feet
from .plugs import PlugPlace


def bore_results(bore: Bore) -> dict[str, Any]:
    seal = bore.seal and {"rubber": lip_rubber(seal_speed(bore)), "lip_speed_m_s": seal_speed(bore)}
    return {
        "shaft": bore.shaft.plan.name,
        "station": bore.seat.name,
        "axis_mm": [bore.x, 0.0],
        "diameter_mm": bore.bearing.outside,
        "face_z_mm": bore.z(bore.wall.face),
        "outer_ring": bore.holding,
        "cover": cover_name(bore),
        "screws": {"count": len(bore.screws), "size": bore.screw.thread, "circle_mm": 2 * bore.screw_circle},
        "seal": seal,
    }


def feet_results(feet: Feet) -> dict[str, Any]:
    return {
        "centre_height_mm": feet.centre_height,
        "bolt": feet.bolt.thread,
        "hole_mm": feet.bolt.clearance_hole,
        "holes_x_mm": feet.holes_x,
        "holes_z_mm": feet.holes_z,
    }


def plug_results(place: PlugPlace) -> dict[str, Any]:
    return {"use": place.use, "thread": place.plug.thread, "face_mm": [place.x, place.y, place.z]}


def housing_summary(results: Mapping[str, Any]) -> Iterator[Line | Rows]:
    entry, feet = results["housing"], results["housing"]["feet"]
    yield Rows(housing_title(entry), _BORE_HEADERS, [_bore_row(bore) for bore in entry["bores"]])
    holes = f"{2 * len(feet['holes_x_mm'])} bolts M{feet['bolt']:g}"
    yield Line(f"It stands on {holes}, with the shafts {feet['centre_height_mm']:g} mm above its feet.")
    yield Line(
        f"It holds {results['oil_litres']:.2f} litres of oil, up to {-entry['oil_level_mm']:g} mm below the shafts."
    )
    yield from motor_line(entry)
    yield safety_line(entry["safety"])


def housing_chapter(results: Mapping[str, Any], findings: Sequence[Finding]) -> Chapter:
    entry = results["housing"]
    note = (
        "The walls, flanges and bolts have the usual proportions for the centre distance. The bolts' least preload "
        "must keep the joint closed and the covers down. A boss or a shoulder may carry a quarter of the casting's "
        "tensile strength. The oil stands high enough for the wheel of every pair to dip."
    )
    not_rated = "Housing: its stiffness, its walls and feet, the foundation bolts, and the strength of tapped threads."
    sizes = without(entry, "bores", "plugs", "safety") | {"oil_litres": results["oil_litres"]}
    bores = Rows("Bearing bores", _BORE_HEADERS, [_bore_row(bore) for bore in entry["bores"]])
    return Chapter("Housing", note, [Values("Sizes", sizes), bores], findings, not_rated)


_BORE_HEADERS = ("bearing", "bore mm", "outer ring", "cover screws", "seal")


def _bore_row(bore: Mapping[str, Any]) -> list[str]:
    screws = "{count} x M{size:g}".format(**bore["screws"])
    return [
        f"{bore['shaft']} {bore['station']}",
        f"{bore['diameter_mm']:g}",
        bore["outer_ring"],
        screws,
        seal_text(bore),
    ]
