"""Results as tables for the terminal."""

from collections.abc import Iterable, Sequence
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ..calc.formulas.findings import Finding, Severity
from ..calc.results.contents import NOT_RATED


def print_results(console: Console, results: dict[str, Any]) -> None:
    motor = results["input"]
    console.print(
        Text(
            f"{results['name']}: {results['layout']}, {motor['torque_Nm']:.5g} N m at {motor['speed_rpm']:g} rpm",
            "bold",
        )
    )
    meshes = results["meshes"]
    cylindrical, bevels = ([mesh for mesh in meshes if (mesh["kind"] == "bevel") == wanted] for wanted in (False, True))
    headers = ["state", "ratio", "overall", "output rpm", "output N m", "hours"]
    _table(console, "States", headers, map(_state, results["states"]))
    _table(
        console,
        "Pairs (mm, deg)",
        ["pair", "teeth", "module", "helix", "shift", "centres", "width", "backlash"],
        map(_pair, cylindrical),
    )
    # A ring's pinion is the planet of the pair before.
    gears = (_gear(mesh, side) for mesh in cylindrical for side in range(mesh["kind"] == "internal", 2))
    _table(
        console,
        "Gears as cut (mm)",
        ["pair", "teeth", "hand", "tip", "root", "span (teeth)", "over balls (ball)"],
        gears,
    )
    headers = ["pair", "teeth", "module", "pressure", "shift", "cone distance", "width", "backlash"]
    _table(console, "Bevel pairs (mm, deg)", headers, map(_bevel_pair, bevels))
    headers = ["pair", "teeth", "pitch cone", "face cone", "root cone", "tip", "apex to crown"]
    _table(console, "Bevel gears as cut (mm, deg)", headers, (_bevel(mesh, side) for mesh in bevels for side in (0, 1)))
    forces = (_forces(state, load, meshes) for state in results["states"] for load in state["tooth_forces"])
    _table(console, "Tooth forces (N)", ["state", "pair", "tangential", "radial", "axial", "contact ratio"], forces)
    if meshes:
        title = (
            f"Tooth ratings ({', '.join(dict.fromkeys(mesh['rating']['method'] for mesh in meshes))}; driver, driven)"
        )
        _table(
            console,
            title,
            ["pair", "contact MPa", "pitting safety", "root MPa", "bending safety"],
            map(_rating, meshes),
        )
    for mesh in meshes:
        if mesh["crowned"]:
            amount = f" {mesh['crowning_um']:.0f} um" if mesh["crowning_um"] else ""
            console.print(
                Text(f"Pair {mesh['name']}: grind with{amount} crowning and tip relief; the solids have neither.")
            )
        for caution in mesh["rating"]["cautions"]:
            console.print(Text(f"Pair {mesh['name']}: {caution}", "dim"))
    for shaft in results["shafts"]:
        _print_shaft(console, shaft)
    if idler := results["idler"]:
        cage = f"{idler['cage']}, with a life of {_number(idler['life_hours'], 0)} h"
        console.print(Text(f"\nIdler: {idler['teeth']} teeth on {cage}; pin safety {idler['pin_yield_safety']:.1f}."))
    if results["planetary"]:
        _print_planetary(console, results["planetary"], results["automatic"])
    if results["differential"]:
        _print_differential(console, results["differential"])
    _table(
        console,
        "Clutches",
        ["clutch", "faces", "lining mm", "clamp N", "slips at N m"],
        map(_clutch, results["clutches"]),
    )
    _table(console, "Synchronisers", ["gear", "slip rpm", "cone N m", "seconds"], map(_shift, results["synchronisers"]))
    if results["vehicle"]:
        _print_vehicle(console, results["vehicle"])
    safety = ", ".join(f"{key.replace('_', ' ')} {value:g}" for key, value in results["safety"].items())
    duty = "; ".join(
        f"{100 * d['share']:g} % at {d['torque_Nm']:.5g} N m and {d['speed_rpm']:g} rpm" for d in results["duty"]
    )
    turning = "either way" if motor["rotation"] == "either" else f"{motor['rotation']} about +Z"
    factor = results["rating"]["application_factor"]
    console.print(Text(f"\nDuty: {duty}, turning {turning}, with an application factor of {factor:g}."))
    console.print(Text(f"Safety factors required: {safety}."))
    count = sum(part["quantity"] for part in results["parts"])
    console.print(
        f"{count} parts, {results['mass_kg']:.1f} kg {'with its' if results['planetary'] else 'without a'} housing.",
        highlight=False,
    )


def print_gear(console: Console, sizes: dict[str, Any]) -> None:
    rows = ([key.replace("_mm", " (mm)").replace("_", " "), _cell(value)] for key, value in sizes.items())
    _table(console, "", ["size", "value"], rows)


def print_findings(console: Console, findings: Iterable[Finding]) -> None:
    for finding in findings:
        label = (f"{finding.severity} [{finding.code}] ", "red" if finding.severity is Severity.ERROR else "yellow")
        console.print(Text.assemble(label, finding.message), soft_wrap=True)


def print_verdict(console: Console, findings: Sequence[Finding], scope: str) -> None:
    print_findings(console, findings)
    errors = sum(finding.severity is Severity.ERROR for finding in findings)
    verdict = ("FAILS", "bold red") if errors else ("Passes", "bold green")
    counts = f" {scope}: {_count(errors, 'error')}, {_count(len(findings) - errors, 'warning')}."
    console.print(Text.assemble(verdict, counts), soft_wrap=True)
    console.print(Text(f"Not rated: {', '.join(NOT_RATED)}.", "dim"), soft_wrap=True)


def _table(console: Console, title: str, headers: list[str], rows: Iterable[list[str]]) -> None:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for index, header in enumerate(headers):
        table.add_column(header, justify="left" if not index or header == "fitting" else "right", overflow="fold")
    for row in rows:
        table.add_row(*map(Text, row))
    if not table.row_count:
        return
    if title:
        console.print(Text(f"\n{title}", "bold"))
    console.print(table)


def _state(state: dict[str, Any]) -> list[str]:
    output = (f"{state[key]:.1f}" for key in ("output_speed_rpm", "output_torque_Nm"))
    return [state["name"], *(f"{state[key]:.4f}" for key in ("ratio", "overall_ratio")), *output, f"{state['hours']:g}"]


def _pair(mesh: dict[str, Any]) -> list[str]:
    return [
        mesh["name"],
        "{}/{}".format(*mesh["teeth"]),
        f"{mesh['module_mm']:g}",
        f"{mesh['helix_deg']:.6g}",
        "{:+.4f} {:+.4f}".format(*mesh["shift"]),
        f"{mesh['centre_distance_mm']:.3f}",
        f"{mesh['width_mm']:g}",
        f"{mesh['backlash_mm']:.3f}",
    ]


def _gear(mesh: dict[str, Any], side: int) -> list[str]:
    span = mesh["span_mm"][side]
    return [
        mesh["name"],
        str(mesh["teeth"][side]),
        mesh["hand"][side] or "spur",
        f"{mesh['tip_diameter_mm'][side]:.3f}",
        f"{mesh['root_diameter_mm'][side]:.3f}",
        f"{span:.3f} ({mesh['teeth_spanned'][side]})" if span else "-",
        f"{mesh['over_balls_mm'][side]:.3f} ({mesh['ball_mm'][side]:g})",
    ]


def _bevel_pair(mesh: dict[str, Any]) -> list[str]:
    sizes = (f"{mesh[key]:g}" for key in ("module_mm", "pressure_angle_deg"))
    cone, shift = f"{mesh['cone_distance_mm']:.3f}", "{:+.4f} {:+.4f}".format(*mesh["shift"])
    return [
        mesh["name"],
        "{}/{}".format(*mesh["teeth"]),
        *sizes,
        shift,
        cone,
        f"{mesh['width_mm']:g}",
        f"{mesh['backlash_mm']:.3f}",
    ]


def _bevel(mesh: dict[str, Any], side: int) -> list[str]:
    keys = ("pitch_cone_deg", "face_cone_deg", "root_cone_deg", "tip_diameter_mm", "apex_to_crown_mm")
    return [mesh["name"], str(mesh["teeth"][side]), *(f"{mesh[key][side]:.3f}" for key in keys)]


def _print_differential(console: Console, unit: dict[str, Any]) -> None:
    bolts = "{count} bolts M{size:g} on {circle_mm:g} mm".format(**unit["bolts"])
    title = f"Differential: {unit['pinions']} pinions, case {unit['case_diameter_mm']:g} mm in {unit['case']}"
    rows = (
        [
            bearing["place"],
            bearing["designation"],
            *(_number(bearing[key], 0) for key in ("radial_N", "axial_N", "life_hours")),
        ]
        for bearing in unit["bearings"]
    )
    _table(console, title, ["bearing", "fitting", "radial N", "axial N", "life h"], rows)
    console.print(Text(f"Pin {unit['pin_mm']:g} mm, axle {unit['axle']}, {bolts}."))
    _print_safeties(console, unit["safety"])


def _print_planetary(console: Console, unit: dict[str, Any], automatic: dict[str, Any] | None) -> None:
    title = "Planetary set: {planets} planets, {input} in, {output} out, {held} held".format(**unit)
    bearing = unit["planet_bearing"]
    row = [
        bearing["cage"],
        *(_number(bearing[key], 0) for key in ("radial_N", "centrifugal_N", "tilting_moment_Nm", "life_hours")),
    ]
    _table(console, title, ["planet bearing", "load N", "centrifugal N", "tilting N m", "life h"], [row])
    housing = "Housing {diameter_mm:g} mm across and {length_mm:.0f} mm long.".format(**unit["housing"])
    console.print(Text(f"Load sharing {unit['load_sharing']:g}. {housing}"))
    _print_safeties(console, unit["safety"])
    if automatic:
        speeds = ("{:.0f} to {:.0f}".format(*automatic[f"shift_{end}_rpm"]) for end in ("output", "input"))
        console.print(
            Text("\nAt full torque it shifts from {} rpm at the output, {} rpm at the input.".format(*speeds), "bold")
        )
        freewheel = "Freewheel {designation}: rated {rated_torque_Nm:g} N m, needs {selection_torque_Nm:.0f}."
        console.print(
            Text(f"{freewheel.format(**automatic['freewheel'])} The ring holds {automatic['ring_torque_Nm']:.0f} N m.")
        )
        _table(
            console,
            "Centrifugal clutch",
            ["size", "value"],
            ([key.replace("_", " "), _cell(value)] for key, value in automatic["clutch"].items()),
        )


def _print_safeties(console: Console, safeties: dict[str, float]) -> None:
    console.print(
        Text("Safety: " + ", ".join(f"{key.replace('_', ' ')} {value:.1f}" for key, value in safeties.items()) + ".")
    )


def _forces(state: dict[str, Any], load: dict[str, Any], meshes: list[dict[str, Any]]) -> list[str]:
    mesh = next(mesh for mesh in meshes if mesh["name"] == load["mesh"])
    forces = (f"{load[key]:.0f}" for key in ("tangential_N", "radial_N", "axial_N"))
    return [
        state["name"],
        mesh["name"],
        *forces,
        f"{mesh['transverse_contact_ratio']:.2f} + {mesh['overlap_ratio']:.2f}",
    ]


def _rating(mesh: dict[str, Any]) -> list[str]:
    columns = (("contact_stress_MPa", 0), ("pitting_safety", 2), ("root_stress_MPa", 0), ("bending_safety", 2))
    return [mesh["name"], *(" ".join(_number(v, digits) for v in mesh["rating"][key]) for key, digits in columns)]


def _print_shaft(console: Console, shaft: dict[str, Any]) -> None:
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
            [_number(max(station["radial_N"]), 0), _number(station["life_hours"], 0)]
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
                *(_number(s, 1) for s in safeties),
                *bearing,
            ]
        )
    _table(console, title, ["station", "z", "seat", "fitting", "yield", "fatigue", "load N", "life h"], rows)


def _clutch(clutch: dict[str, Any]) -> list[str]:
    forces = (_number(clutch[key], 0) for key in ("clamp_force_N", "capacity_Nm"))
    return [clutch["name"], str(clutch["faces"]), "{:g} / {:g}".format(*clutch["diameters_mm"]), *forces]


def _shift(shift: dict[str, Any]) -> list[str]:
    return [
        shift["gear"],
        _number(shift["slip_rpm"], 0),
        _number(shift["cone_torque_Nm"], 1),
        _number(shift["time_s"], 2),
    ]


def _print_vehicle(console: Console, vehicle: dict[str, Any]) -> None:
    sprint = vehicle["time_to_100_kmh_s"]
    title = f"Vehicle: final drive {vehicle['final_drive']:.3f}, {vehicle['top_speed_kmh']:.0f} km/h in state "
    title += vehicle["top_speed_state"] + (f", 0 to 100 km/h in {sprint:.1f} s" if sprint else "")
    columns = (
        ("kmh_per_1000rpm", 1),
        ("highest_speed_kmh", 0),
        ("peak_tractive_force_N", 0),
        ("gradeability_percent", 0),
    )
    rows = ([state["name"], *(_number(state[key], digits) for key, digits in columns)] for state in vehicle["states"])
    _table(console, title, ["state", "km/h per 1000 rpm", "up to km/h", "pull N", "climbs %"], rows)


def _number(value: float | None, digits: int) -> str:
    """Results hold None for an unbounded value."""
    return "-" if value is None else ">1e6" if value > 1e6 else f"{value:.{digits}f}"


def _cell(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "-" if value is None else f"{value + 0.0:.4f}" if isinstance(value, float) else str(value)


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
