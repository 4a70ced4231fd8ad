"""The table of one shaft's stations."""

from typing import Any

from rich.console import Console

from ...calc.model.description import number_text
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
