"""The ratings of shafts, and of the bearings and joints on them."""

from collections.abc import Iterator
from typing import Any

from ...calc.model.shaft_ends import end_load
from ...calc.parts.part import PartKind
from ...calc.sizing.solved import Solved
from .. import end_loads
from .blocks import Block, Note, Plots, Section, grid, table, unbounded
from .margins import against, findings_table
from .shaft_plot import shaft_plot

_CRITERIA = {
    "goodman": "√((σb / Se + σn / Su)² + (2 τ / Su)²)",
    "soderberg": "√((σb / Se + σn / Sy)² + (2 τ / Sy)²)",
    "sines": "σb / Se + σn / Su",
    "asme": "√((1.5 σb + σn)² + 4 τ²) / Sy",
}
_SECTION_HEAD = ("station", "notch", "z, mm", "d, mm", "state", "M, N m", "T, N m")


def section(solution: Solved, solved: dict[str, Any]) -> Section:
    least, method = solved["safety"], solved["rating"]["fatigue"]
    blocks: list[Block] = [
        Note(
            "Each shaft is a stepped beam on rigid supports, solved in two planes for every state and level of the "
            "duty. Every notch is rated, with bending fully reversed and torque and thrust steady. Against yield "
            f"(Tresca), 1 / n = √((σb + σn)² + 4 τ²) / Sy, and n must reach {least['shaft']:g}. Against fatigue "
            f"({method}), 1 / n = {_CRITERIA[method]}, and n must reach {least['fatigue']:g}; Se is the strength of "
            "the notched section. Curves and tabled loads are nominal; safety factors include the application factor "
            f"of {solved['rating']['application_factor']:g}. A feature with length, such as a keyway, is rated under "
            "the greatest loads anywhere along it."
        )
    ]
    for loaded, shaft in zip(solution.shafts.values(), solved["shafts"], strict=True):
        name = f"Shaft {shaft['name']}"
        caption = (
            f"{name}. Resultants of both planes, the greatest in each state; where curves coincide, the later "
            "state's shows. Triangles are the supports."
        )
        if load := end_load(loaded.plan.seating.shaft):
            caption += (
                f" The arrow marks the load on its end: {abs(load.force):.0f} N across the shaft, and "
                f"{load.thrust:.0f} N along +Z."
            )
        head = [*_SECTION_HEAD, "r, mm", "Kt", "Kf", "Se, MPa", "safety", "margin"]
        blocks += [
            grid(name, shaft, without=("name", "axis_mm", "ends", "stations", "segments", "bores", "sections")),
            Plots([(shaft_plot(loaded), caption)]),
            table(f"{name}: fatigue, at the weakest section of each station", head, _fatigue(shaft, least["fatigue"])),
            table(
                f"{name}: yield, at the weakest section of each station",
                [*_SECTION_HEAD, "von Mises", "Tresca", "margin"],
                _yield(shaft, least["shaft"]),
            ),
        ]
    return Section("Shafts", [*blocks, *_permitted_loads(solved)])


def _permitted_loads(solved: dict[str, Any]) -> Iterator[Block]:
    if rows := list(end_loads.permitted_rows(solved["shafts"])):
        yield table(end_loads.TITLE, end_loads.HEAD, rows)
        yield Note(
            "Each is the greatest nominal force, in the worst direction and over the whole duty, with which the "
            "bearings keep their life and static safety and the shaft its safety against yield and fatigue. It takes "
            f"the place of any radial end_load there, while a given thrust stays. {end_loads.CAUTION}"
        )


def _weakest(shaft: dict[str, Any], key: str) -> list[dict[str, Any]]:
    """Of the stations that carry any load to speak of, and always the weakest of all."""
    found: dict[str, dict[str, Any]] = {}
    for place in sorted(shaft["sections"], key=lambda place: unbounded(place[key])):
        if not found or unbounded(place[key]) < 1000:
            found.setdefault(place["station"], place)
    return sorted(found.values(), key=lambda place: place["z_mm"])


def _where(place: dict[str, Any]) -> list[Any]:
    return [place["station"], place["notch"], round(place["z_mm"], 1), place["diameter_mm"]]


def _fatigue(shaft: dict[str, Any], least: float) -> Iterator[list[Any]]:
    for place in _weakest(shaft, "fatigue_safety"):
        loads, safety = (place[key] for key in ("worst_state", "moment_Nm", "torque_Nm")), place["fatigue_safety"]
        notch = [place["radius_mm"] or None, place["Kt"], place["Kf"], place["endurance_limit_MPa"]]
        yield [*_where(place), *loads, *notch, unbounded(safety), against(safety, least)]


def _yield(shaft: dict[str, Any], least: float) -> Iterator[list[Any]]:
    for place in _weakest(shaft, "tresca_safety"):
        keys = ("peak_state", "peak_moment_Nm", "peak_torque_Nm", "von_mises_safety", "tresca_safety")
        yield [*_where(place), *(place[key] for key in keys), against(place["tresca_safety"], least)]


def bearings_section(solution: Solved, solved: dict[str, Any]) -> Section:
    least, hours = solved["safety"]["bearing_static"], sum(state["hours"] for state in solved["states"])
    note = Note(
        f"The static safety C0 / P0 (ISO 76) must reach {least:g}. The life a1 (C / Pm)^p (ISO 281), over the duty at "
        f"{100 * solved['rating']['bearing_reliability']:g} % reliability and without a factor for lubrication or "
        f"dirt, must reach {hours:g} h. Loads are the greatest nominal ones; the ratings include the application "
        "factor."
    )
    rows = []
    for loaded, shaft in zip(solution.shafts.values(), solved["shafts"], strict=True):
        for seat, station in zip(loaded.plan.seating.seats, shaft["stations"], strict=True):
            if seat.bearing:
                static, life = station["static_safety"], station["life_hours"]
                sizes = (seat.bearing.dynamic_rating, seat.bearing.static_rating)
                loads = (max(station[key]) for key in ("radial_N", "axial_N"))
                ratings = [unbounded(static), against(static, least), unbounded(life)]
                row = [f"{shaft['name']}, {seat.name}", seat.bearing.designation, *(n / 1000 for n in (*sizes, *loads))]
                rows.append([*row, *ratings, against(life, loaded.service(seat).hours)])
    head = ["place", "bearing", "C, kN", "C0, kN", "Fr, kN", "Fa, kN", "static safety", "margin", "life, h", "margin"]
    cages = {part.name for part, _ in solution.parts if part.kind is PartKind.CAGE}
    checks = (f for f in solution.checks if f.code in ("bearing_static", "bearing_life") and f.parts[0] in cages)
    return Section("Bearings", [note, table("Shaft bearings", head, rows), findings_table("Needle cages", checks)])


def joints_section(solution: Solved, solved: dict[str, Any]) -> Section:
    least = solved["safety"]["joint"]
    note = Note(
        "Keys are rated for crushing on the hub's side, and splines for flank pressure, at the peak torque and without "
        f"the application factor. The safety is the length that bears over the length needed, and must reach {least:g}."
    )
    rows = []
    for loaded, shaft in zip(solution.shafts.values(), solved["shafts"], strict=True):
        for seat, station in zip(loaded.plan.seating.seats, shaft["stations"], strict=True):
            if "joint_safety" in station:
                safety, place = station["joint_safety"], f"{shaft['name']}, {seat.name}"
                sizes = [seat.diameter, station["engaged_length_mm"], seat.torque]
                rows.append([place, station["fitting"], *sizes, unbounded(safety), against(safety, least)])
    head = ["place", "joint", "seat, mm", "bears over, mm", "torque, N m", "safety", "margin"]
    circlips = findings_table("Circlip grooves", (f for f in solution.checks if f.code == "circlip_load"))
    return Section("Joints", [note, table("Keys and splines", head, rows), circlips])
