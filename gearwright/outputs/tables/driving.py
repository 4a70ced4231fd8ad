"""The tables of the clutches, the synchronisers and the vehicle."""

from typing import Any

from rich.console import Console

from ...calc.model.description import number_text
from .printing import print_table


def print_shifting(console: Console, results: dict[str, Any]) -> None:
    headers = ["clutch", "faces", "lining mm", "clamp N", "slips at N m"]
    print_table(console, "Clutches", headers, map(_clutch, results["clutches"]))
    headers = ["gear", "slip rpm", "cone N m", "seconds"]
    print_table(console, "Synchronisers", headers, map(_shift, results["synchronisers"]))


def print_vehicle(console: Console, vehicle: dict[str, Any]) -> None:
    sprint = vehicle["time_to_100_kmh_s"]
    title = f"Vehicle: final drive {vehicle['final_drive']:.3f}, {vehicle['top_speed_kmh']:.0f} km/h in state "
    title += vehicle["top_speed_state"] + (f", 0 to 100 km/h in {sprint:.1f} s" if sprint else "")
    columns = (
        ("kmh_per_1000rpm", 1),
        ("highest_speed_kmh", 0),
        ("peak_tractive_force_N", 0),
        ("gradeability_percent", 0),
    )
    rows = (
        [state["name"], *(number_text(state[key], digits) for key, digits in columns)] for state in vehicle["states"]
    )
    print_table(console, title, ["state", "km/h per 1000 rpm", "up to km/h", "pull N", "climbs %"], rows)


def _clutch(clutch: dict[str, Any]) -> list[str]:
    forces = (number_text(clutch[key], 0) for key in ("clamp_force_N", "capacity_Nm"))
    return [clutch["name"], str(clutch["faces"]), "{:g} / {:g}".format(*clutch["diameters_mm"]), *forces]


def _shift(shift: dict[str, Any]) -> list[str]:
    return [
        shift["gear"],
        number_text(shift["slip_rpm"], 0),
        number_text(shift["cone_torque_Nm"], 1),
        number_text(shift["time_s"], 2),
    ]
