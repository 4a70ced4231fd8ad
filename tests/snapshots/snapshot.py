"""What a release promises of a pinned file: its gears, shafts and bearings, their places, and its results' keys.

`python tests/snapshots/snapshot.py FILE.toml ...` writes a snapshot beside each pinned file that has none.
"""

import json
import sys
from pathlib import Path

import pytest

import gearwright

# In mm, degrees or modules. It lies far below what can be made, and far above any platform's rounding.
TOLERANCE = 1e-5
# A mass is all that the results say of a gear's web and hub. This much leaves room for a better estimate of it.
MASS_TOLERANCE = 0.01
# Later releases may change or add parts of other kinds.
PROMISED_KINDS = ("gear", "shaft", "bearing", "needle cage")
# The first column names the row. Ratings are left out, because a later release may correct them.
COLUMNS = {
    "meshes": "name kind parts teeth module_mm pressure_angle_deg helix_deg hand shift width_mm backlash_mm material "
    "accuracy crowned tip_diameter_mm root_diameter_mm pitch_cone_deg centre_distance_mm z_mm",
    "shafts": "name material axis_mm length_mm",
    "stations": "name kind z_mm seat_mm fitting takes_thrust",
    "segments": "name z_mm diameter_mm",
    "bores": "name z_mm diameter_mm",
    "parts": "name kind quantity material designation mass_kg",
    "others": "name value",
}
# The gears and bearings that sit on no shaft's stations.
OTHERS = (
    *("idler.teeth", "idler.axis_mm", "idler.cage"),
    *("differential.pinions", "differential.pin_mm", "differential.axle", "differential.bearings.designation"),
    *("planetary.planets", "planetary.planet_bearing.cage", "automatic.drum_bearings"),
)


def leaves(value, path=""):
    """Each value with its path of keys. The entries of a list share their list's path."""
    if isinstance(value, dict):
        for key, item in value.items():
            yield from leaves(item, f"{path}.{key}" if path else key)
    elif isinstance(value, list) and value:
        for item in value:
            yield from leaves(item, path)
    else:
        yield path, value


def keys_by_table(results):
    found = {}
    for path, _ in leaves(results):
        steps = path.split(".")
        for depth, key in enumerate(steps):
            found.setdefault(".".join(steps[:depth]), {})[key] = None
    return {table: list(keys) for table, keys in found.items()}


def records(results):
    def along_shafts(table):
        return [
            entry | {"name": f"{shaft['name']}/{entry.get('name', number)}"}
            for shaft in results["shafts"]
            for number, entry in enumerate(shaft[table], 1)
        ]

    def part_record(part):
        # A made part's designation is only wording, and a bought part's mass is only a catalogue's.
        return part | {"mass_kg" if part["bought"] else "designation": None}

    values = list(leaves(results))
    others = {name: [value for path, value in values if path == name] for name in OTHERS}
    return {
        "meshes": results["meshes"],
        "shafts": results["shafts"],
        **{table: along_shafts(table) for table in ("stations", "segments", "bores")},
        "parts": [part_record(part) for part in results["parts"] if part["kind"] in PROMISED_KINDS],
        "others": [{"name": name, "value": value} for name, value in others.items() if value],
    }


def changes(snapshot, results):
    """One line for each gear, shaft or bearing that differs from the snapshot."""
    lines = []
    for table, entries in records(results).items():
        columns, *rows = snapshot[table]
        before = {row[0]: dict(zip(columns, row, strict=True)) for row in rows}
        now = {entry["name"]: entry for entry in entries}
        lines += [f"{table} {name} is gone" for name in before if name not in now]
        lines += [f"{table} {name} is new" for name in now if name not in before]
        for name in (name for name in before if name in now):
            for column, old in before[name].items():
                new = now[name].get(column)
                tolerance = {"rel": MASS_TOLERANCE} if column == "mass_kg" else {"abs": TOLERANCE}
                if old is not None and new != pytest.approx(old, **tolerance):
                    lines.append(f"{table} {name}: {column} was {old} and is {new}")
    return lines


def missing_keys(promised, results):
    found = keys_by_table(results)
    missing = ((table, key) for table, keys in promised.items() for key in keys if key not in found.get(table, ()))
    return [f"{table}.{key}".lstrip(".") for table, key in missing]


def snapshot_text(solution):
    """JSON with one row to a line."""

    def line(value):
        rounded = json.loads(json.dumps(value), parse_float=lambda digits: round(float(digits), 6))
        return json.dumps(rounded, ensure_ascii=False, separators=(",", ":"))

    results, blocks = solution.results(), []
    for table, entries in records(results).items():
        columns = COLUMNS[table].split()
        rows = [columns, *([entry.get(column) for column in columns] for entry in entries)]
        blocks.append(f'"{table}": [\n' + ",\n".join(map(line, rows)) + "\n]")
    keys = (f"{line(table)}: {line(keys)}" for table, keys in keys_by_table(results).items())
    blocks.append('"keys": {\n' + ",\n".join(keys) + "\n}")
    return "{\n" + ",\n".join(blocks) + "\n}\n"


if __name__ == "__main__":
    for file in map(Path, sys.argv[1:]):
        if not file.with_suffix(".json").exists():
            file.with_suffix(".json").write_text(snapshot_text(gearwright.solve(gearwright.load(file))), "utf-8")
