"""Every input with its origin: given in the design file, assumed by default, or sized."""

import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from enum import StrEnum
from typing import Any

from ...calc.model.mesh_duty import MeshDuty
from ...calc.results.pinned import pinned_text
from ...calc.sizing.solved import Solved
from .blocks import Block, Cell, Grid, Note, Section, cell, flattened, side_by_side


class Origin(StrEnum):
    GIVEN = "given"
    DEFAULT = "default"
    SIZED = "sized"


@dataclass(frozen=True)
class Entry:
    value: Any
    origin: Origin


# The keys that sizing settles. Any other that the design leaves out is an assumption.
_SIZED = {
    *("teeth", "ratio", "module", "helix", "shift", "width", "centre_distance", "idler", "idler_shift", "ring_tip"),
    *("cage", "pin", "axle", "bearing", "bolts", "freewheel", "clutch", "diameters", "final_drive", "direct"),
    *("seats", "bearings", "joints", "lengths"),
}
_UNITS = {
    "mm": "module width centre_distance backlash ring_tip pin axle diameters diameter position bore outside collar "
    "fillet seats lengths",
    "°": "helix pressure_angle direction twist_limit",
    "N m": "torque",
    "N": "force pull thrust dynamic_rating static_rating",
    "MPa": "pressure yield_strength tensile_strength pitting_limit bending_limit",
    "rpm": "speed shift_speed limiting_speed",
    "µm Rz": "flank_roughness root_roughness",
    "s": "shift_time time_limit",
    "%": "ratio_tolerance",
    "kg": "mass",
    "m²": "frontal_area",
    "mm²/s": "oil_viscosity",
    "km/h": "top_speed speeds_per_1000rpm",
    "rpm / N m": "torque_curve",
    "modules": "rack",
    "HB": "hardness",
}
_UNIT_OF = {key: unit for unit, keys in _UNITS.items() for key in keys.split()}
_NAMED = ("shaft", "material", "bearing")
_GEAR_TABLES = ("pair", "gear", "constant_mesh", "reverse", "final_drive", "differential", "planetary")
_FIRST = ("input", "duty", "safety", "rating", "vehicle", "clutch", "synchroniser", "automatic")


def input_tables(solution: Solved) -> dict[str, dict[str, Entry]]:
    """By the names that messages use, such as `input`, `pair[2]` and `shaft.output`."""
    design = solution.design
    given = dict(_tables(design.model_dump(exclude_unset=True, exclude_none=True)))
    filled = dict(_tables(design.model_dump(exclude_none=True)))
    pinned, assumed = dict(_tables(tomllib.loads(pinned_text(solution)))), _assumed(solution)
    duties = {duty.key: duty for duty in reversed(solution.gearing.duties.values())}
    found = {}
    for name in dict.fromkeys([*pinned, *assumed]):
        duty, own = duties.get(name), given.get(name, {})
        solved = pinned.get(name, {}) | own
        for more in (filled.get(name, {}), _made_to(solution, duty) if duty else {}, assumed.get(name, {})):
            solved |= {key: value for key, value in more.items() if key not in solved}
        # [gears] gives a value only to the pairs that took it.
        asked = dict(flattened(duty.request.model_dump(), ".")) if duty else {}
        shared = {key for key, value in given.get("gears", {}).items() if asked.get(key) == value == solved.get(key)}
        if "hours" in solved and solved["hours"] == design.input.hours:
            shared.add("hours")
        found[name] = {
            key: Entry(value, Origin.GIVEN if key in own or key in shared else _origin(name, key))
            for key, value in solved.items()
        }
    return {name: entries for name, entries in found.items() if entries and name not in ("gears", "prices")}


def _tables(keys: Mapping[str, Any]) -> Iterator[tuple[str, dict[str, Any]]]:
    for name, value in keys.items():
        if isinstance(value, list | tuple):
            yield from ((f"{name}[{n}]", dict(flattened(table, "."))) for n, table in enumerate(value, 1))
        elif name in _NAMED:
            yield from ((f"{name}.{own}", dict(flattened(table, "."))) for own, table in value.items())
        elif isinstance(value, Mapping):
            yield name, dict(flattened(value, "."))


def _origin(table: str, key: str) -> Origin:
    return Origin.SIZED if table == "positions" or key.split(".")[0] in _SIZED else Origin.DEFAULT


def _made_to(solution: Solved, duty: MeshDuty) -> dict[str, Any]:
    """What a pair assumes beyond the keys that are pinned."""
    service = duty.service
    keys: dict[str, Any] = {"flank_roughness": service.flank_roughness, "root_roughness": service.root_roughness}
    keys |= {"ratio_tolerance": 100 * duty.ratio_tolerance} if duty.request.ratio else {}
    for name, pair in solution.gearing.cylindrical_pairs.items():
        if solution.gearing.duties.get(name) is duty:
            keys |= {f"rack.{key}": value for key, value in asdict(pair.driver.rack).items()}
    return keys


def _assumed(solution: Solved) -> dict[str, dict[str, Any]]:
    """Defaults that are settled while solving, and so are in neither the schema nor the pinned design."""
    design, hours = solution.design, sum(state.hours for state in solution.train.states)
    timed = [table for table in (*design.pair, design.reverse) if table and table.hours]
    found: dict[str, dict[str, Any]] = {"input": {} if timed else {"hours": hours}}
    if not design.duty:
        found["duty[1]"] = {"share": 1, "torque": design.input.torque_nm}
    for level in range(1, max(len(design.duty), 1) + 1):
        found.setdefault(f"duty[{level}]", {})["speed"] = design.input.speed
    if solution.road:
        found["vehicle"] = {"torque_curve": "flat, up to the input's speed"}
        found["vehicle"] |= {} if design.final_drive else {"final_drive": solution.road.final_drive}
    if solution.shifts:
        found["synchroniser"] = {}
    for unit in solution.box.units:
        found |= unit.defaults()
    for name, shaft in solution.shafts.items():
        supports = shaft.plan.seating.supports
        if not (supports[0].tapered or any(support.locating for support in design.support)):
            found[f"shaft.{name}"] = {"locating": ", ".join(seat.name for seat in supports if seat.station.locating)}
    return found


def section(solution: Solved) -> Section:
    tables = input_tables(solution)

    def named(*kinds: str) -> list[str]:
        return [name for kind in kinds for name in tables if name.replace("[", ".").split(".")[0] == kind]

    def cells(name: str) -> dict[str, Cell]:
        return {_label(name, key): _cell(entry) for key, entry in tables[name].items()}

    def grids(names: list[str]) -> Iterator[Grid]:
        return (Grid(name, list(cells(name).items())) for name in names)

    gears, first = named(*_GEAR_TABLES), named(*_FIRST)
    blocks: list[Block] = [Note("", "key"), *grids(first)]
    blocks += side_by_side("Gears", "key", [(name, cells(name)) for name in gears])
    blocks += grids([name for name in tables if name not in (*gears, *first)])
    return Section("Inputs", blocks)


def _label(table: str, key: str) -> str:
    """`power` is in kW under [input], and a share on a shaft."""
    quantity = key.removeprefix("end_load.").split(".")[0]
    unit = {"positions": "mm", "input": "kW" if key == "power" else ""}.get(table) or _UNIT_OF.get(quantity)
    return f"{key}, {unit}" if unit else key


def _cell(entry: Entry) -> Cell:
    value, digits = entry.value, 10 if entry.origin is Origin.GIVEN else 6
    if isinstance(value, list | tuple) and value and isinstance(value[0], list | tuple):
        value = "; ".join(cell(point, digits).text for point in value)
    return Cell(cell(value, digits).text, f"n {entry.origin}")
