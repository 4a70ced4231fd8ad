"""A solved design written back as a design file in which nothing is left to size."""

import re
from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any

from ...design.formats import FORMAT
from ...design.spelling import plain_name
from ...design.values import Joint
from ...design.writing import to_toml
from ..model.stage import Gearing
from ..model.train import DRIVEN, DRIVER, StationKind, other_side
from ..sizing.shafts.analysis import LoadedShaft
from ..sizing.solved import Solved

_Path = tuple[Any, ...]


def pinned_text(solution: Solved) -> str:
    design, gearing = solution.design, solution.gearing
    given = design.model_dump(exclude_unset=True, exclude_none=True, exclude={"format"})
    keys = {"format": FORMAT, "name": design.name, **given}
    if not solution.box.housing:
        keys["housing"] = False
    keys["input"]["rotation"] = solution.criteria.rotation
    keys["safety"] = design.safety.model_dump()
    keys["rating"] = design.rating.model_dump() | {"application_factor": solution.criteria.application_factor}

    if design.gear:
        keys["gear"] = [gear | _on_lone_shaft(gearing, gear) for gear in keys["gear"]]
    if pairs := _pair_tables(gearing, keys.get("pair", ())):
        keys["pair"] = pairs
    of_units = {name: table for unit in solution.box.units for name, table in unit.pinned(keys).items()}
    # What is left is any pair that has a table to itself, as a constant mesh does.
    for mesh in (mesh for mesh in gearing.train.meshes if "[" not in mesh.key and mesh.key not in of_units):
        asked = gearing.duties[mesh.name].request.model_dump(include={"ratio", "ratio_tolerance"})
        keys[mesh.key] = keys.get(mesh.key, {}) | asked | gearing.pinned_keys(mesh.name)
    keys |= of_units
    if gearing.train.takes_positions:
        seats = ((shaft.plan, seat) for shaft in solution.shafts.values() for seat in shaft.plan.seating.seats)
        centres = {seat.station.plane: plan.centres[seat.name] for plan, seat in seats}
        keys["positions"] = {plane: centres[plane] for plane in solution.train.placeable_planes}
    if solution.clutches:
        disc = max((clutch.disc for clutch in solution.clutches), key=lambda disc: disc.capacity)
        keys["clutch"] = design.clutch.model_dump() | {"diameters": (disc.outer_diameter, disc.inner_diameter)}
    keys["shaft"] = {
        name: keys.get("shaft", {}).get(name, {}) | _shaft(shaft) for name, shaft in solution.shafts.items()
    }
    _keep_own_apart(solution, keys)
    return f"# Written by gearwright with every size pinned. Remove a key to have it sized again.\n{to_toml(keys)}"


def _keep_own_apart(solution: Solved, keys: dict[str, Any]) -> None:
    """Sizing picks only built-in steels and bearings, but a pinned name means the user's own if there is one.

    So the user's that are never named are left out, as is most of a catalogue; and a pick whose name would still be
    taken for the user's is left to be picked again.
    """
    given = {path: table[key] for path, table, key in _choices_of_stock(solution.design.model_dump(exclude_none=True))}
    named = {_stock(path, name) for path, name in given.items()}
    own = set()
    for kind in ("material", "bearing"):
        keys[kind] = {name: table for name, table in keys.get(kind, {}).items() if _stock((kind,), name) in named}
        own |= {_stock((kind,), name) for name in keys[kind]}
    for path, table, key in list(_choices_of_stock(keys)):
        if path not in given and _stock(path, table[key]) in own:
            if path[0] == "shaft" and len(path) == 4:
                seats = solution.shafts[path[1]].plan.seating.seats
                keys["shaft"][path[1]]["seats"] |= {s.name: s.diameter for s in seats if s.name == key and s.bearing}
            if not (key == "material" and path[0] != "shaft" and table[key] == solution.design.gears.material):
                del table[key]


def _choices_of_stock(table: dict[Any, Any], path: _Path = ()) -> Iterator[tuple[_Path, dict[str, Any], str]]:
    """Each place where a steel or a bearing is named: its path, its table and its key."""
    for key, value in table.items():
        if key == "housing" and not path:
            continue  # its material is no steel of the design's
        if isinstance(value, str) and (key in ("material", "cage", "bearing") or path[2:] == ("bearings",)):
            yield (*path, key), table, key
        elif isinstance(value, dict | list | tuple):
            yield from _choices_of_stock(value if isinstance(value, dict) else dict(enumerate(value)), (*path, key))


def _stock(path: _Path, name: str) -> tuple[str, str]:
    if path[-1] == "material" and len(path) < 4:
        return "material", plain_name(name).replace("-", "")
    return "bearing", re.sub("^2x", "", plain_name(name))


def _pair_tables(gearing: Gearing, given: Sequence[dict[str, Any]]) -> list[dict[str, Any]]:
    """Each [[pair]], with the keys that the design gave it. A direct gear has a state but no mesh."""
    train, tables = gearing.train, []
    meshes, states = {mesh.key: mesh for mesh in train.meshes}, {state.key: state for state in train.states}
    for number in count(1):
        key = f"pair[{number}]"
        if key not in meshes and key not in states:
            break
        # Pairs in series have no state of their own, as they all run in the only one.
        mesh, state = meshes.get(key), states.get(key, train.states[0])
        asked = given[number - 1] if number <= len(given) else {}
        own = {**gearing.pinned_keys(mesh.name), **mesh.choices} if mesh else {"direct": True}
        tables.append({"name": mesh.name if mesh else state.name, **asked, **own, "hours": state.hours})
    return tables


def _on_lone_shaft(gearing: Gearing, given: dict[str, Any]) -> dict[str, Any]:
    """A [[gear]] table speaks of its own gear first, whether or not that drives."""
    side = DRIVEN if given["power"] > 0 else DRIVER
    gears = gearing.fixed_pairs[given["name"]].gears
    own, mate = gears[side], gears[other_side(side)]
    return gearing.pinned_keys(given["name"]) | {"teeth": own.teeth, "hand": own.hand, "shift": [own.shift, mate.shift]}


def _shaft(shaft: LoadedShaft) -> dict[str, Any]:
    seats, loose = shaft.plan.seating.seats, shaft.plan.stack.loose
    joined = [s for s in seats if s.station.kind in (StationKind.GEAR, StationKind.END, StationKind.PULLEY)]
    return {
        "material": shaft.material.name,
        "seats": {seat.name: seat.diameter for seat in seats if not (seat.integral or seat.bearing)},
        "bearings": {s.name: s.bearing.designation for s in seats if s.bearing}
        | {name: gear.cage.designation for name, gear in loose.items()},
        "joints": {s.name: Joint.INTEGRAL if s.integral else Joint.KEY if s.key else Joint.SPLINE for s in joined},
        "lengths": {seat.name: seat.length for seat in seats if seat.key or seat.spline},
    }
