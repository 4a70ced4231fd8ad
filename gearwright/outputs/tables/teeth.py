"""The tables of the gears: their sizes, forces and ratings."""

from typing import Any

from rich.console import Console
from rich.text import Text

from ...calc.model.description import number_text
from .printing import print_table, print_values


def print_sizes(console: Console, meshes: list[dict[str, Any]]) -> None:
    cylindrical = [mesh for mesh in meshes if mesh["kind"] != "bevel"]
    headers = ["pair", "teeth", "module", "helix", "shift", "centres", "width", "backlash"]
    print_table(console, "Pairs (mm, deg)", headers, map(_pair, cylindrical))
    # A ring's pinion has been listed already, with the pair before.
    gears = (_gear(mesh, side) for mesh in cylindrical for side in ((1,) if mesh["kind"] == "internal" else (0, 1)))
    headers = ["pair", "teeth", "hand", "tip", "root", "span (teeth)", "over balls (ball)"]
    print_table(console, "Gears as cut (mm)", headers, gears)

    bevels = [mesh for mesh in meshes if mesh["kind"] == "bevel"]
    headers = ["pair", "teeth", "module", "pressure", "shift", "cone distance", "width", "backlash"]
    print_table(console, "Bevel pairs (mm, deg)", headers, map(_bevel_pair, bevels))
    gears = (_bevel(mesh, side) for mesh in bevels for side in (0, 1))
    headers = ["pair", "teeth", "pitch cone", "face cone", "root cone", "tip", "apex to crown"]
    print_table(console, "Bevel gears as cut (mm, deg)", headers, gears)


def print_forces(console: Console, states: list[dict[str, Any]], meshes: list[dict[str, Any]]) -> None:
    forces = (_forces(state, load, meshes) for state in states for load in state["tooth_forces"])
    print_table(
        console, "Tooth forces (N)", ["state", "pair", "tangential", "radial", "axial", "contact ratio"], forces
    )


def print_ratings(console: Console, meshes: list[dict[str, Any]]) -> None:
    methods = ", ".join(dict.fromkeys(mesh["rating"]["method"] for mesh in meshes))
    headers = ["pair", "contact MPa", "pitting safety", "root MPa", "bending safety"]
    print_table(console, f"Tooth ratings ({methods}; driver, driven)", headers, map(_rating, meshes))
    for mesh in meshes:
        if mesh["crowned"]:
            amount = f" {mesh['crowning_um']:.0f} um" if mesh["crowning_um"] else ""
            note = f"Pair {mesh['name']}: grind with{amount} crowning and tip relief; the solids have neither."
            console.print(Text(note))
        for caution in mesh["rating"]["cautions"]:
            console.print(Text(f"Pair {mesh['name']}: {caution}", "dim"))


def print_gear(console: Console, sizes: dict[str, Any]) -> None:
    """The sizes of one gear on its own."""
    print_values(console, "", {key.replace("_mm", " (mm)"): value for key, value in sizes.items()})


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
    return [mesh["name"], *(" ".join(number_text(v, digits) for v in mesh["rating"][key]) for key, digits in columns)]
