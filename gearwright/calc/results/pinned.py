"""A solved design written back as a design file in which nothing is left to size."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ...design.schema import Design
from ...design.spelling import plain_name
from ...design.values import Joint, Layout, Side
from ...design.writing import to_toml
from ..formulas.bevels.pair import BevelPair
from ..formulas.tables.bought import ListedClutch
from ..model.stage import Gearing
from ..model.train import Mesh, StationKind, Train
from ..sizing.shafts.analysis import LoadedShaft
from ..stages.planetary.automatic.choice import SIZED
from ..stages.planetary.gear_set import SUN
from ..stages.planetary.housed_set import Planetary

if TYPE_CHECKING:
    from ..sizing.solved import Solved

_Path = tuple[Any, ...]


def pinned_text(solution: "Solved") -> str:
    design, gearing = solution.design, solution.gearing
    keys = {"format": design.format, "name": design.name, **design.model_dump(exclude_unset=True, exclude_none=True)}
    keys["input"]["rotation"] = solution.criteria.rotation
    keys["safety"] = design.safety.model_dump()
    keys["rating"] = design.rating.model_dump() | {"application_factor": solution.criteria.application_factor}

    if design.gear:
        keys["gear"] = [given | _on_lone_shaft(gearing, given) for given in keys["gear"]]
    if solution.box.planetary:
        keys |= _planetary(solution.box.planetary, keys)
    elif not design.support:
        keys |= _stages(solution, keys)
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


def _keep_own_apart(solution: "Solved", keys: dict[str, Any]) -> None:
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
    """Wherever a steel or a bearing is named."""
    for key, value in table.items():
        if isinstance(value, str) and (key in ("material", "cage", "bearing") or path[2:] == ("bearings",)):
            yield (*path, key), table, key
        elif isinstance(value, dict | list | tuple):
            yield from _choices_of_stock(value if isinstance(value, dict) else dict(enumerate(value)), (*path, key))


def _stock(path: _Path, name: str) -> tuple[str, str]:
    if path[-1] == "material" and len(path) < 4:
        return "material", plain_name(name).replace("-", "")
    return "bearing", re.sub("^2x", "", plain_name(name))


def _stages(solution: "Solved", keys: dict[str, Any]) -> dict[str, Any]:
    """The tables of every pair, each with the keys that the design gave it."""
    design, gearing, train = solution.design, solution.gearing, solution.train
    meshes, tables = {mesh.key: mesh for mesh in reversed(train.meshes)}, dict[str, Any]()
    count = len(train.states) - bool(train.reverse) if train.couplings else sum(k.startswith("pair") for k in meshes)
    for index in range(count):
        key, asked = f"pair[{index + 1}]", keys.get("pair", ())
        mesh, state = meshes.get(key), train.states[index if train.couplings else 0]
        own = _pair(gearing, mesh.name) | _choices(design, train, mesh) if mesh else {"direct": True}
        given = asked[index] if index < len(asked) else {}
        tables.setdefault("pair", []).append(
            {"name": mesh.name if mesh else state.name, **given, **own, "hours": state.hours}
        )
    if "constant_mesh" in meshes:
        request = gearing.duties[meshes["constant_mesh"].name].request
        asked = request.model_dump(include={"ratio", "ratio_tolerance"})
        tables["constant_mesh"] = keys.get("constant_mesh", {}) | asked | _pair(gearing, meshes["constant_mesh"].name)
    if idler := solution.box.idler:
        into, out_of = (gearing.pairs[name] for name in train.reverse)
        ends = {"teeth": [into.driver.teeth, out_of.driven.teeth], "shift": [into.driver.shift, out_of.driven.shift]}
        middle = {
            "idler": idler.on_pin.gear.teeth,
            "idler_shift": idler.on_pin.gear.shift,
            "cage": idler.on_pin.cage.designation,
        }
        own = _pair(gearing, idler.mesh) | {"centre_distance": None}
        own["backlash"] = gearing.duties[idler.mesh].backlash(
            idler.on_pin.gear.module, gearing.distance(gearing.size_of(idler.mesh))
        )
        output = _choices(design, train, train.mesh(train.reverse[1])) | {"loose": None}
        tables["reverse"] = keys["reverse"] | own | ends | middle | output | {"hours": train.states[-1].hours}
    if unit := solution.box.differential:
        asked = {"ratio": gearing.duties[train.final_drive[0]].request.ratio}
        tables["final_drive"] = keys.get("final_drive", {}) | asked | _pair(gearing, train.final_drive[0])
        bolts = {"count": unit.case.bolts.count, "size": unit.case.bolts.size.thread}
        fittings = {"pin": unit.gears.pin, "axle": unit.gears.axle.diameter, "bearing": unit.case.bearing.designation}
        own = {
            "pinions": unit.gears.pinions,
            **_pair(gearing, train.carried_meshes[0].name),
            **fittings,
            "bolts": bolts,
        }
        tables["differential"] = keys.get("differential", {}) | own
        tables |= {"vehicle": keys["vehicle"] | {"final_drive": None}} if design.vehicle else {}
    return tables


def _planetary(unit: Planetary, keys: dict[str, Any]) -> dict[str, Any]:
    gears, drum = unit.arrangement.gears, unit.arrangement.two_speed
    all_three = gears.sun, gears.planet, gears.ring
    own = {"teeth": [gear.teeth for gear in all_three], "shift": [gear.shift for gear in all_three]}
    sizes = {"ring_tip": round(gears.ring.tip_diameter, 12), "cage": unit.arrangement.carrier.planet.cage.designation}
    tables = {"planetary": keys["planetary"] | _pair(unit.gearing, SUN) | own | sizes}
    if drum:
        clutch = drum.clutch.designation if isinstance(drum.clutch, ListedClutch) else SIZED
        tables["automatic"] = keys["automatic"] | {"freewheel": drum.trunnion.freewheel.designation, "clutch": clutch}
    return tables


def _choices(design: Design, train: Train, mesh: Mesh) -> dict[str, Any]:
    """Where the layout offers them: which gear runs loose, and on which output shaft."""
    if design.layout not in (Layout.LAYSHAFT, Layout.TRANSAXLE):
        return {}
    loose = Side.DRIVEN if train.member(mesh.members[0]).stations else Side.DRIVER
    outputs = [train.axes_of(train.mesh(name))[0] for name in train.final_drive]
    return {
        "loose": loose,
        "output": outputs.index(train.axes_of(mesh)[1]) + 1 if design.layout is Layout.TRANSAXLE else None,
    }


def _pair(gearing: Gearing, name: str) -> dict[str, Any]:
    pair, duty = gearing.pair(name), gearing.duties[name]
    made = {"material": duty.material.name, "accuracy": duty.service.accuracy, "crowned": duty.service.crowned}
    if isinstance(pair, BevelPair):
        sizes = {"module": pair.gears[0].module, "pressure_angle": pair.gears[0].pressure_angle, "width": pair.width}
        form = {"shift": [pair.shift, 0.0 - pair.shift], "backlash": round(pair.backlash, 9)}
        return {"teeth": [gear.teeth for gear in pair.gears], **sizes, **form, **made}
    return {
        "teeth": [gear.teeth for gear in pair.gears],
        "module": pair.driver.module,
        "helix": pair.driver.helix,
        "hand": pair.driver.hand,
        "pressure_angle": pair.driver.pressure_angle,
        "shift": [gear.shift for gear in pair.gears],
        "width": pair.width,
        "centre_distance": pair.centre_distance,
        "backlash": duty.backlash(pair.driver.module, pair.centre_distance),
        **made,
    }


def _on_lone_shaft(gearing: Gearing, given: dict[str, Any]) -> dict[str, Any]:
    """There a gear's table speaks of that gear first, whether or not it drives."""
    keys, side = _pair(gearing, given["name"]), int(given["power"] > 0)
    own = gearing.pairs[given["name"]].gears[side]
    return keys | {"teeth": own.teeth, "hand": own.hand, "shift": keys["shift"][:: 1 - 2 * side]}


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
