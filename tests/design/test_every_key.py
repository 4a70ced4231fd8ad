"""No key is accepted and then ignored: each one, changed alone, changes what a small design solves to."""

import copy
import json
import re
import tomllib
from contextlib import suppress
from functools import cache

import pytest

import gearwright
from gearwright.design.json_schema import schema_text


def gears(*teeth, **keys):
    return {"teeth": list(teeth), "module": 2.5, "width": 20, **keys}


STEEL = {"treatment": "case-hardened", "hardness": 650, "yield_strength": 750, "tensile_strength": 1000}
TAPERED = {"type": "tapered", "bore": 30, "outside": 62, "width": 17, "e": 0.37, "y": 1.6, "y0": 0.9}
RATINGS = {"dynamic_rating": 40_000, "static_rating": 44_000, "limiting_speed": 9000}
BALL = {"type": "deep-groove", "bore": 30, "outside": 62, "width": 17, **RATINGS}
CAR = {"mass": 900, "tyre": "185/60 R15", "torque_curve": [[1000, 50], [6000, 60]]}
BEVELS = {
    "final_drive": {"teeth": [15, 45], "module": 4, "width": 24},
    "differential": {"teeth": [12, 16], "module": 4},
}
LAYSHAFT = {"layout": "layshaft", "constant_mesh": gears(27, 38, helix=20), "pair": [gears(22, 43), {"ratio": 1}]}
TRANSAXLE = {"layout": "transaxle", "pair": [gears(22, 43, helix=20), gears(30, 35)], "final_drive": gears(20, 70)}
REDUCER = {"layout": "reducer", "pair": [gears(29, 45, helix=15)]}
SHAFT = {
    "layout": "shaft",
    "support": [{"name": "A", "position": 0}, {"name": "B", "position": 200}],
    "gear": [{"name": "G", "position": 100, **gears(helix=15), "teeth": 50, "mate_teeth": 25, "power": -1}],
    "pulley": [{"name": "P", "position": 300, "diameter": 200, "width": 30, "power": 0.5, "pull": 900}],
    "coupling": [{"name": "C", "position": -100, "power": 0.5}],
    "load": [{"position": 50, "force": 100}],
}
DESIGNS = {
    "reducer": REDUCER,
    "defaults": {
        "layout": "reducer",
        "pair": [{"teeth": [29, 45]}],
        "gears": {"module": 2.5, "width": 20, "helix": 15},
    },
    "ratio": {"layout": "reducer", "pair": [gears(29, 45, helix=15, ratio=1.5)]},
    "belt": REDUCER | {"shaft": {"input": {"end_load": {"force": 500, "direction": 90}}}},
    "powered": REDUCER | {"input": {"power": 9, "speed": 1500}},
    "duty": REDUCER | {"duty": [{"share": 0.5, "torque": 60}, {"share": 0.5, "torque": 30}]},
    "car": REDUCER | {"vehicle": CAR | {"final_drive": 4}},
    "fast car": REDUCER | {"vehicle": CAR | {"top_speed": 120}},
    "priced": REDUCER | {"prices": {"per_kg": {"42CrMo4": 9}}},
    "shaft": SHAFT | {"shaft": {"main": {"joints": {"C": "spline"}}}},
    "own steel": SHAFT
    | {"material": {"X": STEEL | {"pitting_limit": 1500, "bending_limit": 430}}, "gears": {"material": "X"}}
    | {"shaft": {"main": {"material": "X"}}},
    "own ball": SHAFT | {"bearing": {"X": BALL}, "shaft": {"main": {"bearings": {"A": "X"}}}},
    "own tapered": SHAFT | {"bearing": {"X": TAPERED | RATINGS}, "shaft": {"main": {"bearings": {"A": "X", "B": "X"}}}},
    "layshaft": LAYSHAFT,
    "constant ratio": LAYSHAFT | {"constant_mesh": gears(27, 38, helix=20, ratio=1.35)},
    "spread": LAYSHAFT
    | {"pair": [gears(22, 43), gears(30, 35), gears(35, 30)]}
    | {"vehicle": CAR | {"final_drive": 4, "ratios": {"first": 2.75, "top": 1.2, "gears": 3}}},
    "speeds": REDUCER | {"vehicle": CAR | {"final_drive": 4, "speeds_per_1000rpm": [18]}},
    "reverse": LAYSHAFT | {"reverse": gears(24, 34, idler=21, helix=10, ratio=1.95)},
    "transaxle": TRANSAXLE | {"differential": BEVELS["differential"]},
    "two outputs": TRANSAXLE
    | {"differential": BEVELS["differential"], "output_shafts": 2, "reverse": gears(17, 36, idler=21, output=2)}
    | {"pair": [gears(22, 43, helix=20, output=1), gears(30, 35, output=1), gears(33, 32, output=2)]},
    "axle": {"layout": "differential", **BEVELS},
    "planetary": {"layout": "planetary", "planetary": gears(24, 24, 72, helix=15)},
    "automatic": {
        "layout": "planetary",
        "planetary": gears(36, 24, 84),
        "automatic": {"shift_speed": 1400, "clutch": "sized", "pressure": 0.3},
    },
}
DESIGNS["by hardness"] = DESIGNS["own steel"] | {"rating": {"method": "lewis-wear"}}
DESIGNS["bolted"] = DESIGNS["axle"] | {"differential": BEVELS["differential"] | {"bolts": {"count": 8, "size": 6}}}
DESIGNS["axle ratio"] = DESIGNS["axle"] | {"final_drive": BEVELS["final_drive"] | {"ratio": 2.9}}
DESIGNS["planetary ratio"] = DESIGNS["planetary"] | {"planetary": gears(24, 24, 72, ratio=3.9)}
FORM = {"module": 2.75, "pressure_angle": 22, "width": 22, "backlash": 0.3, "material": "16MnCr5", "accuracy": 8}
FINISH = {"crowned": True, "flank_roughness": 9, "root_roughness": 5}
RACK = {"rack.addendum": 0.9, "rack.dedendum": 1.35, "rack.root_radius": 0.25, "rack.protuberance": 0.02}
CYLINDRICAL = FORM | FINISH | {"helix": 18, "hand": "left", "rack.addendum": 0.9}


def under(table, keys):
    return {f"{table}.{key}": value for key, value in keys.items()}


# For each design, the keys to change one at a time.
CHANGES = {
    "reducer": {
        "name": "other",
        **under("input", {"torque": 61, "speed": 1400, "hours": 300, "rotation": "clockwise"}),
        **under("pair.0", CYLINDRICAL | RACK | {"name": "fast", "teeth": [29, 46], "shift": [0.2, -0.2], "hours": 300}),
        **under("pair.0", {"centre_distance": 96.5, "ratio": 2}),
        **under("housing", {"style": "clamshell", "material": "EN-GJS-400-15", "motor": "IEC 112 B5"}),
        **under("safety", {"pitting": 1.3, "bending": 1.6, "shaft": 2.2, "fatigue": 1.6, "critical_speed": 1.5}),
        **under("safety", {"joint": 1.8, "bearing_static": 1.4}),
        **under("rating", {"method": "agma-2001", "application_factor": 1.1, "oil_viscosity": 320, "fatigue": "asme"}),
        **under("rating", {"shaft_finish": "ground", "shaft_reliability": 0.9, "bearing_reliability": 0.95}),
        "positions.rear": 90,
        "housing": False,
        "housing.material": "EN-GJS-400-15",
    },
    "belt": under("shaft.input.end_load", {"force": 600, "direction": 180, "thrust": 100}),
    "defaults": under("gears", CYLINDRICAL | {"centre_distance": 96.5}),
    "ratio": {"pair.0.ratio_tolerance": 5, "gears.ratio_tolerance": 5},
    "powered": {"input.power": 8},
    "duty": {"duty.1.torque": 40, "duty.1.speed": 900, "duty.1.share": 0.504},
    "car": under("vehicle", {"mass": 1000, "tyre": "205/55 R16", "loaded_radius": 0.95, "drag_coefficient": 0.4})
    | under("vehicle", {"frontal_area": 3, "rolling_coefficient": 0.02, "efficiency": 0.9, "adhesion": 0.5})
    | under("vehicle", {"driven_share": 0.5, "final_drive": 3.5, "torque_curve": [[1000, 40], [6000, 60]]}),
    "fast car": {"vehicle.top_speed": 130},
    "speeds": {"vehicle.speeds_per_1000rpm": [20]},
    "spread": under("vehicle.ratios", {"first": 3, "top": 1.1, "progression": 1.2, "gears": 4})
    | {"vehicle.shift_time": 1},
    "priced": under("prices", {"currency": "EUR", "per_kg": {"42CrMo4": 10}, "each": {"shaft-input": 30}}),
    "shaft": {
        **under("support.0", {"name": "D", "position": 10, "locating": False}),
        **under("gear.0", CYLINDRICAL | {"name": "H", "position": 110, "teeth": 51, "mate_teeth": 26, "direction": 90}),
        **under("gear.0", {"shift": [0.2, -0.2], "power": -0.996, "centre_distance": 98}),
        **under("pulley.0", {"name": "Q", "position": 310, "diameter": 220, "width": 35, "power": 0.504}),
        **under("pulley.0", {"pull": 1000, "direction": 90}),
        **under("coupling.0", {"position": -120, "power": 0.504}),
        **under("load.0", {"position": 60, "force": 200, "direction": 90, "thrust": 100}),
        **under("rating.notch_factors", {"keyway": 3.5, "groove": 4.5, "spline": 3.5}),
        **under("shaft.main", {"material": "C45", "locating": "B", "bore": 5, "collar": 60, "fillet": 0.3}),
        **under("shaft.main", {"twist_limit": 2, "seats": {"G": 45}, "bearings": {"A": "6306"}}),
        **under("shaft.main", {"joints": {"C": "key"}, "lengths": {"C": 50}}),
    },
    "by hardness": {"material.X.hardness": 300},
    "own steel": under("material.X", {"treatment": "nitrided", "yield_strength": 700})
    | under("material.X", {"tensile_strength": 1100, "pitting_limit": 1400, "bending_limit": 400}),
    "own ball": under("bearing.X", {"type": "four-point", "bore": 35, "outside": 72, "width": 19})
    | under("bearing.X", {"dynamic_rating": 30_000, "static_rating": 30_000, "limiting_speed": 8000}),
    "own tapered": under("bearing.X", {"e": 0.3, "y": 2, "y0": 3}) | {"coupling.0.name": "D"},
    "layshaft": {
        **under("constant_mesh", CYLINDRICAL | {"module": 2.45, "hand": "right", "teeth": [26, 39]}),
        **under("constant_mesh", {"shift": [0.2, -0.2], "centre_distance": 87, "ratio": 2}),
        "pair.0.loose": "driver",
        "pair.1.direct": False,
        **under("clutch", {"service_factor": 2, "friction": 0.3, "pressure": 0.2, "faces": 4, "diameters": [200, 140]}),
        **under("synchroniser", {"force": 500, "friction": 0.08, "time_limit": 1}),
    },
    "constant ratio": {"constant_mesh.ratio_tolerance": 5},
    "reverse": under("reverse", CYLINDRICAL | {"module": 2.25, "teeth": [24, 33], "shift": [0.3, 0], "ratio": 2.2})
    | under("reverse", {"name": "back", "hours": 9, "idler": 23, "idler_shift": 0.2, "cage": "K 20x24x17"})
    | under("reverse", {"ratio_tolerance": 5}),
    "transaxle": {"output_shafts": 2, "layout": "dual-clutch"}
    | under("final_drive", {"helix": 18, "hand": "right", "rack.addendum": 0.9, "centre_distance": 123}),
    "two outputs": {"pair.1.output": 2, "reverse.output": 1},
    "axle": under("final_drive", FORM | FINISH | {"module": 4.5, "teeth": [15, 46], "shift": [0.2, -0.2], "ratio": 4})
    | under("final_drive", {"proportions": "standard"})
    | under("differential", FORM | FINISH | {"module": 4.5, "width": 12, "teeth": [12, 18], "shift": [0.1, -0.1]})
    | under("differential", {"proportions": "standard", "pinions": 4, "pin": 14})
    | under("differential", {"axle": 20, "bearing": "32007", "bolts": {"count": 10, "size": 8}}),
    "bolted": {"differential.bolts.count": 10, "differential.bolts.size": 8},
    "planetary": under("planetary", CYLINDRICAL | {"planets": 4, "teeth": [24, 27, 78], "shift": [0.1, -0.1, -0.1]})
    | under("planetary", {"ratio": 5, "centre_distance": 62.5, "ring_tip": 183})
    | under(
        "planetary", {"input": "carrier", "output": "ring", "held": "sun", "cage": "K 20x24x17", "load_sharing": 1.4}
    ),
    "axle ratio": {"final_drive.ratio_tolerance": 5},
    "planetary ratio": {"planetary.ratio_tolerance": 5},
    "automatic": under(
        "automatic", {"shift_speed": 1600, "direct_hours": 300, "service_factor": 1.05, "friction": 0.15}
    )
    | under("automatic", {"pressure": 4, "freewheel": "FXM 100-40", "clutch": "F12 heavy"}),
}
REFUSED = [
    ("reverse", "reverse.loose", "driver"),
    ("reverse", "reverse.centre_distance", 90),
    *(("axle", f"differential.{key}", 20) for key in ("ratio", "helix", "centre_distance")),
    ("axle", "differential.ratio_tolerance", 5),
    ("shaft", "gear.0.ratio_tolerance", 5),
    ("axle", "differential.hand", "left"),
    ("axle", "differential.rack", {"addendum": 0.9}),
]
# The housing's style has one value. The format and the catalogue have tests of their own.
OTHERS = ["format", "bearing_catalogue", "housing.style"]


def keys_of(name):
    return json.loads(json.dumps({"input": {"torque": 60, "speed": 1500}, **DESIGNS[name]}))


def changed(keys, path, value):
    table = keys = copy.deepcopy(keys)
    *steps, last = path.split(".")
    for step in steps:
        table = table[int(step)] if isinstance(table, list) else table.setdefault(step, {})
    table[last] = value
    return keys


def solve(keys):
    return gearwright.solve(gearwright.Design(**keys))


def outcome(solution):
    """The results, less the blocks that only repeat the design."""
    return {k: v for k, v in solution.results().items() if k not in ("input", "safety", "rating", "duty", "layout")}


@cache
def as_given(name):
    solution = solve(keys_of(name))
    return keys_of(name), outcome(solution), solution


@cache
def with_shafts_pinned(name):
    keys = keys_of(name) | {"shaft": tomllib.loads(as_given(name)[2].pinned())["shaft"]}
    keys["shaft"].get("carrier", {}).get("lengths", {}).pop("clutch", None)  # follows the clutch
    return keys, outcome(solve(keys))


@pytest.mark.slow_except(design=["reducer", "defaults", "belt", "shaft"])
@pytest.mark.parametrize(("design", "path"), [(design, path) for design in CHANGES for path in CHANGES[design]])
def test_a_key_changes_the_result(design, path):
    def makes_a_change(keys, before, *_):
        return outcome(solve(changed(keys, path, CHANGES[design][path]))) != before

    # Pinned shafts are the quicker to solve, but some changes do not fit them.
    with suppress(gearwright.DesignError):
        if makes_a_change(*with_shafts_pinned(design)):
            return
    assert makes_a_change(*as_given(design))


@pytest.mark.parametrize(("design", "path", "value"), REFUSED)
def test_a_key_that_its_table_cannot_use_is_refused(design, path, value):
    with pytest.raises(gearwright.DesignError, match=re.escape(path.replace(".0", "[1]"))):
        solve(changed(keys_of(design), path, value))


def test_every_key_of_the_schema_is_tried():
    schema = json.loads(schema_text())

    def table_at(node):
        node = node.get("anyOf", [node])[0]
        node = node.get("items") or (node.get("additionalProperties") if "properties" not in node else node) or node
        return node["$ref"].rpartition("/")[2] if "$ref" in node else None

    tables = {"": schema, **schema["definitions"]}
    tried = set()
    for path in (*(path for paths in CHANGES.values() for path in paths), *(path for _, path, _ in REFUSED), *OTHERS):
        table = ""
        for step in path.split("."):
            if table is not None and step in tables[table]["properties"]:
                tried.add((table, step))
                table = table_at(tables[table]["properties"][step])
    offered = {(name, key) for name, table in tables.items() for key in table["properties"]}
    assert {(name, key) for name, key in offered - tried if key not in ("diametral_pitch", "center_distance")} == set()
