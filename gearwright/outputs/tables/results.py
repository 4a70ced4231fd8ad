"""All that `gearwright calc` prints of a solved design, from the contents of results.json."""

from collections.abc import Sequence
from typing import Any

from rich.console import Console
from rich.text import Text

from ...calc.model.unit import Unit
from ...calc.parts.part import PartKind
from .driving import print_shifting, print_vehicle
from .printing import print_block, print_table
from .shafts import print_permitted_loads, print_shaft
from .teeth import print_forces, print_ratings, print_sizes


def print_results(console: Console, results: dict[str, Any], units: Sequence[Unit]) -> None:
    motor = results["input"]
    title = f"{results['name']}: {results['layout']}, {motor['torque_Nm']:.5g} N m at {motor['speed_rpm']:g} rpm"
    console.print(Text(title, "bold"))
    headers = ["state", "ratio", "overall", "output rpm", "output N m", "hours"]
    print_table(console, "States", headers, map(_state, results["states"]))
    print_sizes(console, results["meshes"])
    print_forces(console, results["states"], results["meshes"])
    print_ratings(console, results["meshes"])
    for shaft in results["shafts"]:
        print_shaft(console, shaft)
    print_permitted_loads(console, results["shafts"])
    for unit in units:
        for block in unit.summary(results):
            print_block(console, block)
    print_shifting(console, results)
    if results["vehicle"]:
        print_vehicle(console, results["vehicle"])
    _print_criteria(console, results)
    count = sum(part["quantity"] for part in results["parts"])
    housing = "with its" if any(part["kind"] == PartKind.HOUSING for part in results["parts"]) else "without a"
    console.print(f"{count} parts, {results['mass_kg']:.1f} kg {housing} housing.", highlight=False)


def _print_criteria(console: Console, results: dict[str, Any]) -> None:
    duty = "; ".join(
        f"{100 * d['share']:g} % at {d['torque_Nm']:.5g} N m and {d['speed_rpm']:g} rpm" for d in results["duty"]
    )
    rotation, factor = results["input"]["rotation"], results["rating"]["application_factor"]
    turning = "either way" if rotation == "either" else f"{rotation} about +Z"
    console.print(Text(f"\nDuty: {duty}, turning {turning}, with an application factor of {factor:g}."))
    safety = ", ".join(f"{key.replace('_', ' ')} {value:g}" for key, value in results["safety"].items())
    console.print(Text(f"Safety factors required: {safety}."))


def _state(state: dict[str, Any]) -> list[str]:
    output = (f"{state[key]:.1f}" for key in ("output_speed_rpm", "output_torque_Nm"))
    return [state["name"], *(f"{state[key]:.4f}" for key in ("ratio", "overall_ratio")), *output, f"{state['hours']:g}"]
