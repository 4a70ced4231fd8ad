import csv
import json
import os
import re
from itertools import combinations

import cadquery as cq
import public
import pytest
import trimesh
from designs import dual_clutch, example, reducer

import gearwright
from gearwright.assemblies.model import place
from gearwright.outputs import build
from gearwright.outputs.gltf import write_glb
from gearwright.outputs.step_assembly import write_step_files
from gearwright.outputs.tree import leaves

TWO_SPEEDS = ({"teeth": [14, 35]}, {"teeth": [22, 27], "name": "más"})


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built")
    solution = dual_clutch(*TWO_SPEEDS, torque=100, name="Caja nº 1", gears={"module": 3.5, "helix": 20})
    assert public.export(solution, folder) == []
    return folder, json.loads((folder / "results.json").read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def tree(built):
    return cq.Assembly.importStep(str(built[0] / "assembly.step"))


def small_reducer(**options):
    return reducer({"teeth": [17, 23], "module": 2.5, "helix": 0, **options}, torque=10)


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_every_promised_file_is_written(built):
    folder, results = built
    parts = {f"parts/{part['name']}.{suffix}" for part in results["parts"] for suffix in ("step", "stl")}
    whole = {"assembly.step", "assembly.stl", "assembly.glb", "results.json", "bom.csv", "report.html"}
    assert set(contents(folder)) == whole | parts
    assert results["passed"] and results["geometry_checked"]


def test_the_step_tree_is_named_coloured_and_in_millimetres(built, tree):
    folder, results = built
    leaves = [(name.split("/")[-1], colour) for _, name, _, colour in tree]
    assert tree.name == "Caja nº 1"
    assert {name for name, _ in leaves} >= {part["name"] for part in results["parts"]}
    assert len(leaves) == sum(part["quantity"] for part in results["parts"])
    text = (folder / "assembly.step").read_text("utf-8")
    assert text.count("STYLED_ITEM") == text.count("MANIFOLD_SOLID_BREP")
    assert len({colour.toTuple() for name, colour in leaves if name.startswith(("gear", "shaft"))}) == 3
    assert set(re.findall(r"SI_UNIT\((\S+),\.METRE\.\)", text)) == {".MILLI."}


def test_a_repeated_part_is_defined_once(built):
    folder, results = built
    bodies = sum(3 if part["kind"] == "bearing" else 1 for part in results["parts"])
    assert any(part["quantity"] > 1 for part in results["parts"])
    assert (folder / "assembly.step").read_text("utf-8").count("MANIFOLD_SOLID_BREP") == bodies


@pytest.mark.slow
def test_exact_solids_are_valid_and_those_on_the_hollow_shaft_do_not_overlap(tree):
    assert all(shape.isValid() for shape, *_ in tree)
    parts = [shape.moved(location) for shape, name, location, _ in tree if "input-even group" in name]
    assert max(first.intersect(second).Volume() for first, second in combinations(parts, 2)) < 1e-3


@pytest.mark.slow
def test_stl_files_are_watertight_and_stand_where_the_step_does(built, tree):
    folder, _ = built
    assert [path.name for path in folder.rglob("*.stl") if not trimesh.load_mesh(path).is_volume] == []
    mesh, solids = trimesh.load_mesh(folder / "assembly.stl"), tree.toCompound()
    assert mesh.volume == pytest.approx(solids.Volume(), rel=2e-3)
    assert mesh.center_mass == pytest.approx(solids.Center().toTuple(), abs=0.05)


def test_the_glb_is_in_metres_with_the_same_names(built):
    folder, results = built
    scene = trimesh.load_scene(folder / "assembly.glb")
    assert set(scene.geometry) == {part["name"] for part in results["parts"]}
    assert scene.extents * 1000 == pytest.approx(trimesh.load_mesh(folder / "assembly.stl").extents, abs=0.2)


def test_the_glb_sees_through_the_housing_and_its_covers_alone(tmp_path):
    model = place(small_reducer())
    write_glb(model, model.neutral, tmp_path / "box.glb", "box")
    materials = {name: own.visual.material for name, own in trimesh.load_scene(tmp_path / "box.glb").geometry.items()}
    clear = {name for name, own in materials.items() if own.alphaMode == "BLEND" and own.baseColorFactor[3] < 128}
    assert clear == {name for name in materials if name.startswith(("housing-", "cover-"))} != set()


def test_the_bill_of_materials_lists_every_part_with_the_mass_of_its_solid(built):
    folder, results = built
    with (folder / "bom.csv").open(encoding="utf-8-sig", newline="") as stream:
        rows = {row["name"]: row for row in csv.DictReader(stream)}
    assert {name: int(row["quantity"]) for name, row in rows.items()} == {
        p["name"]: p["quantity"] for p in results["parts"]
    }
    volume = cq.importers.importStep(str(folder / "parts/shaft-output.step")).val().Volume()
    assert float(rows["shaft-output"]["mass_kg"]) == pytest.approx(7.85e-6 * volume, rel=1e-3)


def test_a_failing_design_is_written_and_marked(tmp_path):
    findings = public.export(small_reducer(teeth=[12, 14], shift=[0.8, 0.8]), tmp_path, stl_tolerance=0.1)
    results = json.loads((tmp_path / "results.json").read_text(encoding="utf-8"))
    assert not results["passed"]
    assert [finding["code"] for finding in results["findings"]] == [finding.code for finding in findings] != []
    for name in ("assembly.step", "bom.csv", "report.html"):
        assert "FAILS CHECKS" in (tmp_path / name).read_text("utf-8")


@pytest.mark.parametrize(
    "name", ['<b>=1+1 & "x"', "Ann's box (type 'A'), 'B'", "a\\b \\X2\\00E9\\X0\\ 歯 #12; 🙂", "l'eau, " * 12 + "fin"]
)
def test_a_name_comes_back_from_step_as_it_was_typed(tmp_path, name):
    model = place(example("shaft"))
    leaf = next(leaf for leaf in leaves(model, model.neutral) if leaf.part.kind == "key")
    (tmp_path / "parts").mkdir()
    write_step_files([leaf], name, tmp_path)
    tree = cq.Assembly.importStep(str(tmp_path / "assembly.step"))
    assert (tree.name, tree.toCompound().Volume()) == (name, pytest.approx(leaf.part.volume, rel=1e-4))


@pytest.mark.slow
def test_a_rebuild_removes_its_own_stale_parts_and_nothing_else(tmp_path):
    public.export(small_reducer(name="old"), tmp_path, stl_tolerance=0.1)
    (tmp_path / "parts/mine.step").write_text("mine")
    edited = tmp_path / "parts/gear-old-driven.stl"
    edited.write_bytes(edited.read_bytes() + b" ")
    # A copied folder has its times in any order.
    os.utime(edited, (0, 0))
    os.utime(tmp_path / "results.json", (1000, 1000))
    public.export(small_reducer(name="new"), tmp_path, stl_tolerance=0.1)
    names = {path.name for path in (tmp_path / "parts").iterdir()}
    assert {"mine.step", "gear-old-driven.stl", "gear-new-driven.step"} <= names
    assert "gear-old-driven.step" not in names


@pytest.mark.slow_except(raised=[KeyboardInterrupt])
@pytest.mark.parametrize(
    ("fault", "raised"),
    [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(28, "No space"), gearwright.GearwrightError)],
)
def test_a_build_that_stops_leaves_earlier_output_intact(tmp_path, monkeypatch, fault, raised):
    def stop(*_):
        raise fault

    (tmp_path / "assembly.step").write_text("earlier")
    monkeypatch.setattr(build, "write_bom", stop)
    with pytest.raises(raised):
        public.export(small_reducer(), tmp_path, stl_tolerance=0.1)
    assert [path.name for path in tmp_path.iterdir()] == ["assembly.step"]
    assert contents(tmp_path) == {"assembly.step": b"earlier"}
