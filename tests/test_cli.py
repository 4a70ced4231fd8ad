import importlib.metadata
import json
import subprocess
import sys

import ezdxf
import pytest
import shapely
import trimesh

SMALL = 'layout = "reducer"\n[input]\ntorque = 10\nspeed = 1450\n[[pair]]\nteeth = [17, 23]\nmodule = 2.5\n'
COMMAND = [sys.executable, "-m", "gearwright"]


@pytest.fixture
def run(tmp_path):
    def run(*arguments, design=None):
        if design:
            (tmp_path / "box.toml").write_text(design)
        done = subprocess.run([*COMMAND, *arguments], cwd=tmp_path, capture_output=True, encoding="utf-8")
        assert "Traceback" not in done.stderr
        return done

    return run


def test_init_lists_writes_and_never_overwrites(run, tmp_path):
    assert {"reducer", "dual-clutch"} <= {line.split()[0] for line in run("init").stdout.splitlines()}
    assert run("init", "Reducer").returncode == 0
    (tmp_path / "reducer.toml").write_text("mine")
    assert run("init", "reducer").returncode == 2
    assert (tmp_path / "reducer.toml").read_text() == "mine"
    assert 'Did you mean "reducer"' in run("init", "reduce").stderr


def test_calc_prints_tables_or_json(run):
    run("init", "dual-clutch")
    tables, results = (run("calc", "dual-clutch.toml"), json.loads(run("calc", "dual-clutch.toml", "--json").stdout))
    assert tables.returncode == 0
    assert all(word in tables.stdout for word in ("13/51", "147.802", "13057"))
    assert results["format"] == 2
    assert results["states"][0]["overall_ratio"] == pytest.approx(51 / 13)
    assert results["meshes"][5]["teeth"] == [36, 28]
    assert {"name", "quantity", "mass_kg"} <= results["parts"][0].keys()
    assert results["findings"] == []


def test_calc_writes_a_pinned_design_but_never_over_a_file(run, tmp_path):
    sized = run("calc", "box.toml", "--json", "--pin", "pinned.toml", design=SMALL)
    assert json.loads(run("calc", "pinned.toml", "--json").stdout) == json.loads(sized.stdout)
    assert run("calc", "box.toml", "--pin", "box.toml").returncode == 2
    assert (tmp_path / "box.toml").read_text() == SMALL


def test_calc_does_not_import_the_cad_kernel(tmp_path):
    (tmp_path / "box.toml").write_text(SMALL)
    command = [sys.executable, "-X", "importtime", "-m", "gearwright", "calc", "box.toml"]
    imported = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", check=True).stderr
    assert "numpy" in imported
    assert [name for name in ("cadquery", "OCP", "trimesh", "pint") if f" {name}\n" in imported] == []


@pytest.mark.parametrize(
    ("design", "status", "words"),
    [
        (SMALL, 0, "Passes"),
        (SMALL + "[shaft.output.seats]\nfront = 25\n1 = 20\nrear = 25\n", 1, "error [mounting] gear-1-driven"),
        (SMALL.replace("2.5", "-2.5"), 2, "pair[1].module = -2.5"),
    ],
)
def test_check_exits_by_its_verdict_and_writes_nothing(run, tmp_path, design, status, words):
    done = run("check", "box.toml", design=design)
    assert done.returncode == status
    assert words in done.stdout + done.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["box.toml"]


def test_gear_writes_stl_and_dxf_of_the_same_tooth(run, tmp_path):
    options = ["gear", "--module=4", "--teeth=19", "--width=40", "--helix=20", "--bore=25", "--joint=key"]
    assert run(*options, "-o", "g.stl").returncode == run(*options, "-o", "g.dxf").returncode == 0
    teeth, bore = ezdxf.readfile(tmp_path / "g.dxf").modelspace()
    areas = [
        shapely.Polygon([(p.x, p.y) for p in ezdxf.path.make_path(e).flattening(0.001)]).area for e in (teeth, bore)
    ]
    mesh = trimesh.load_mesh(tmp_path / "g.stl")
    assert teeth.closed and mesh.is_volume
    assert mesh.volume == pytest.approx(40 * (areas[0] - areas[1]), rel=2e-3)


@pytest.mark.parametrize(
    ("extra", "words"), [(("--shift", "0.9", "-o", "g.step"), "at most 0.69"), (("-o", "g.obj"), ".step")]
)
def test_gear_refuses_what_it_cannot_make(run, tmp_path, extra, words):
    done = run("gear", "--module", "4", "--teeth", "10", "--width", "40", *extra)
    assert (done.returncode, words in done.stderr, list(tmp_path.iterdir())) == (2, True, [])


def test_show_refuses_a_missing_file_even_when_told_to_watch_it(run):
    done = run("show", "box.toml", "--watch")
    assert (done.returncode, "cannot read this file" in done.stderr) == (2, True)


def test_the_version_is_the_installed_one(run):
    assert run("--version").stdout == f"gearwright {importlib.metadata.version('gearwright')}\n"


def test_a_flag_takes_a_decimal_comma(run, tmp_path):
    gear = ("gear", "--module", "2", "--teeth", "20", "--width", "10", "-o", "gear.stl", "--stl-tolerance")
    run(*gear, "0.2")
    with_a_point = (tmp_path / "gear.stl").read_bytes()
    assert run(*gear, "0,2").returncode == 0
    assert (tmp_path / "gear.stl").read_bytes() == with_a_point


def test_calc_prints_the_load_that_each_shaft_end_may_take(run):
    done = run("calc", "box.toml", design=SMALL + "[shaft.input]\nend_load = { force = 300, direction = 90 }\n")
    rows = done.stdout.partition("Permitted radial load")[2].splitlines()[3:5]
    assert done.returncode == 0
    assert [row.split()[:2] for row in rows] == [["input", "end"], ["output", "end"]]
