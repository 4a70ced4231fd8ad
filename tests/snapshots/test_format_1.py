"""Release 2636948 pinned these files and wrote their snapshots. A later release must match them, not rewrite them."""

import json
import tomllib
from functools import cache
from pathlib import Path

import pytest
from snapshots.snapshot import changes, missing_keys

import gearwright

FOLDER = Path(__file__).parent / "format_1"
NAMES = sorted(path.stem for path in FOLDER.glob("*.toml"))


def pinned_text(name):
    return (FOLDER / f"{name}.toml").read_text("utf-8")


def snapshot_of(name):
    return json.loads((FOLDER / f"{name}.json").read_text("utf-8"))


@cache
def solution_of(name):
    return gearwright.solve(gearwright.load(FOLDER / f"{name}.toml"))


def test_the_files_say_format_1_and_cover_its_seven_layouts():
    files = [tomllib.loads(pinned_text(name)) for name in NAMES]
    assert {keys["format"] for keys in files} == {1}
    assert len({keys["layout"] for keys in files}) == 7


@pytest.mark.parametrize("name", NAMES)
def test_a_pinned_file_gives_the_same_gears_shafts_and_bearings_in_the_same_places(name):
    assert changes(snapshot_of(name), solution_of(name).results()) == []


@pytest.mark.parametrize("name", NAMES)
def test_the_results_keep_every_key(name):
    assert missing_keys(snapshot_of(name)["keys"], solution_of(name).results()) == []


def test_a_built_results_file_keeps_those_keys_and_its_own(tmp_path):
    gearwright.export(solution_of("shaft"), tmp_path, stl_tolerance=0.1)
    results = json.loads((tmp_path / "results.json").read_text("utf-8"))
    assert missing_keys(snapshot_of("shaft")["keys"], results) == []
    assert results.keys() >= {"state", "stl_tolerance_mm", "files", "checksums"}


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("width = 33", "width = 32", "meshes 2: width_mm was 33.0 and is 32.0"),
        ("rear = 136.5", "rear = 136.51", "stations output/rear: z_mm was 136.5 and is 136.51"),
        ('front = "32206"', 'front = "30206"', "parts bearing-32206 is gone"),
        ("seats = { end = 19 }", "seats = { end = 20 }", "segments input/1: diameter_mm was 19.0 and is 20.0"),
    ],
)
def test_a_changed_file_is_caught(tmp_path, old, new, words):
    (tmp_path / "changed.toml").write_text(pinned_text("reducer").replace(old, new), "utf-8")
    results = gearwright.solve(gearwright.load(tmp_path / "changed.toml")).results()
    assert words in "\n".join(changes(snapshot_of("reducer"), results))


def test_a_lost_key_is_caught():
    results = solution_of("reducer").results()
    for mesh in results["meshes"]:
        del mesh["rating"]["root_stress_MPa"]
    assert missing_keys(snapshot_of("reducer")["keys"], results) == ["meshes.rating.root_stress_MPa"]


def test_a_new_key_a_housing_and_a_corrected_rating_are_allowed():
    results, snapshot = solution_of("reducer").results() | {"oil_litres": 1}, snapshot_of("reducer")
    results["parts"].append({"name": "housing", "kind": "housing"})
    results["meshes"][0]["rating"]["pitting_safety"] = [9, 9]
    assert changes(snapshot, results) == missing_keys(snapshot["keys"], results) == []
