"""What the terminal and the report both say of the permitted radial loads on the shafts' ends."""

from collections.abc import Iterator
from typing import Any

TITLE = "Permitted radial load at the middle of each shaft end"
HEAD = ("shaft", "station", "z, mm", "load, N", "worst at, deg", "limited by")
CAUTION = (
    "These loads cover the bearings and the shafts. A smaller one may already misalign the teeth too much, "
    "so give the real pull as end_load."
)
_LIMITS = {
    "bearing_life": "bearing life",
    "bearing_static": "bearing static safety",
    "shaft_strength": "shaft yield",
    "shaft_fatigue": "shaft fatigue",
}


def permitted_rows(shafts: list[dict[str, Any]]) -> Iterator[list[Any]]:
    """From the shafts of results.json."""
    for shaft in shafts:
        for end in shaft["ends"]:
            limit = f"{_LIMITS[end['limited_by']]} at station {end['limiting_station']}"
            if end["limiting_shaft"] != shaft["name"]:
                limit += f" of {end['limiting_shaft']}"
            load, direction = end["permitted_radial_load_N"], end["worst_direction_deg"]
            yield [shaft["name"], end["station"], round(end["z_mm"], 1), load, direction, limit]
