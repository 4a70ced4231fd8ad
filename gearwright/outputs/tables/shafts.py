"""The tables of one shaft's stations, and of the loads that the shafts' ends may take."""

from typing import Any

from rich.console import Console
from rich.text import Text

from ...calc.model.description import number_text
from .. import end_loads
from .printing import print_table


def print_shaft(console: Console, shaft: dict[str, Any]) -> None:
    title = (
        f"Shaft {shaft['name']}: {shaft['material']}, {shaft['length_mm']:.1f} mm, "
        f"twists {shaft['twist_deg']:.2f} deg, critical at {shaft['critical_speed_rpm']:.0f} rpm"
    )
    rows = []
    for station in shaft["stations"]:
        sections = [section for section in shaft["sections"] if section["station"] == station["name"]]
        safeties = (
            min(filter(None, (s[key] for s in sections)), default=None) for key in ("tresca_safety", "fatigue_safety")
        )
        bearing = (
            [number_text(max(station["radial_N"]), 0), number_text(station["life_hours"], 0)]
            if "radial_N" in station
            else ["", ""]
        )
        seat = f"{station['seat_mm']:g}" if station["seat_mm"] else "-"
        rows.append(
            [
                station["name"],
                f"{station['z_mm']:.1f}",
                seat,
                station["fitting"],
                *(number_text(s, 1) for s in safeties),
                *bearing,
            ]
        )
    print_table(console, title, ["station", "z", "seat", "fitting", "yield", "fatigue", "load N", "life h"], rows)


def print_permitted_loads(console: Console, shafts: list[dict[str, Any]]) -> None:
    if rows := [list(map(str, row)) for row in end_loads.permitted_rows(shafts)]:
        print_table(console, end_loads.TITLE, end_loads.HEAD, rows)
        console.print(Text(end_loads.CAUTION))
