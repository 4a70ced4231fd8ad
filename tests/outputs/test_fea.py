"""Models solved by the real gmsh and ccx, against statics, beam theory, Kt and ISO 6336."""

import math
import subprocess
import sys
from dataclasses import replace
from functools import cache

import cadquery as cq
import numpy as np
import pytest
from designs import example, reducer
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

import gearwright
from gearwright.calc.formulas.shafts.beam import solve_beams
from gearwright.calc.sizing.shafts.analysis import station_loads
from gearwright.calc.solve import solve
from gearwright.design.errors import DesignError
from gearwright.outputs import fea
from gearwright.outputs.fea.calculix import solve_inp
from gearwright.outputs.fea.inp import write_inp
from gearwright.outputs.fea.mesh import resultant, spreading
from gearwright.outputs.fea.mesher import mesh_solid
from gearwright.outputs.fea.model import Model, Support, imbalance, reaction
from gearwright.outputs.fea.studies import study
from gearwright.outputs.fea.tools import FeaError

SPAN, PULL, TORQUE = 600, 900, 20


@cache
def stepped_shaft():
    """Driven at one end, with a belt that pulls at 30° in the middle of its span."""
    design = gearwright.Design(
        layout="shaft",
        input={"torque": TORQUE, "speed": 900},
        coupling=[{"name": "motor", "position": -70, "power": 1}],
        support=[{"name": "A", "position": 0, "locating": True}, {"name": "B", "position": SPAN}],
        pulley=[
            {"name": "belt", "position": 250, "diameter": 160, "width": 30, "pull": PULL, "direction": 30, "power": -1}
        ],
        shaft={"main": {"collar": 38, "fillet": 1, "seats": {"motor": 22, "A": 25, "belt": 30, "B": 25}}},
    )
    return solve(design)


@cache
def spur_pair():
    return reducer({"teeth": [19, 45], "module": 4, "helix": 0, "width": 16, "shift": [0, 0]}, torque=60)


def solved(folder, solution, part, size=None, sector=None, state=None):
    made = study(solution, part, state, size, sector)
    write_inp(made.model, folder / "part.inp")
    fields = solve_inp(folder / "part.inp", len(made.model.mesh.points))
    return made.model, fields, {figure.name: figure for figure in made.figures(fields)}


@pytest.fixture(scope="module")
def shaft(tmp_path_factory):
    return solved(tmp_path_factory.mktemp("shaft"), stepped_shaft(), "shaft-main", size=11)


@pytest.mark.needs("gmsh", "ccx")
def test_a_shafts_reactions_are_those_of_the_lever_rule(shaft):
    model, fields, _ = shaft
    pull = PULL * np.array([math.cos(math.pi / 6), math.sin(math.pi / 6), 0, 0, 0, 0])
    for support, share in zip(model.supports, (1 - 250 / SPAN, 250 / SPAN), strict=True):
        found = reaction(model, fields, support)
        assert found[:3] == pytest.approx(-share * pull[:3], abs=0.001 * share * PULL)
        assert found[3:] == pytest.approx(0, abs=0.001 * 1000 * TORQUE)
    assert imbalance(model, fields) < 0.001
    assert imbalance(replace(model, forces=1.01 * model.forces), fields) > 0.005


@pytest.mark.needs("gmsh", "ccx")
def test_a_keys_torque_presses_on_one_flank(shaft):
    model = shaft[0]
    flanks, seat = model.sets["KEYWAY_FLANKS_MOTOR"], model.sets["SEAT_MOTOR"]
    both, inside = np.union1d(flanks, seat), np.setdiff1d(flanks, seat)
    assert resultant(model.mesh.points[both], model.forces[both])[5] == pytest.approx(1000 * TORQUE)
    # A key that drives anticlockwise pushes on the flank towards +Y, with about the torque over the radius.
    pushed = model.mesh.points[inside, 1] > 0
    assert model.forces[inside[pushed], 1].sum() > 0.5 * 1000 * TORQUE / 11
    assert not model.forces[inside[~pushed]].any()


@pytest.mark.needs("gmsh", "ccx")
def test_a_stubby_plain_bar_deflects_as_timoshenko_has_it(tmp_path):
    """So where a stubby shaft's FE and beam figures differ, it is not the mesh or the supports that are at fault."""
    diameter, span, force, modulus = 30, 150, 1000, 206_000
    mesh = mesh_solid(cq.Solid.makeCylinder(diameter / 2, span + 30), "bar", 7.5)

    def patch(z):
        shares = mesh.shares(mesh.between(z - 7, z + 7))
        nodes = np.flatnonzero(shares)
        return nodes, spreading(mesh.points[nodes], shares[nodes], np.array([0, 0, z]))

    supports, forces, (middle, spread) = [], np.zeros_like(mesh.points), patch(15 + span / 2)
    for name, z, held in (("A", 15, (0, 1, 2, 5)), ("B", 15 + span, (0, 1))):
        nodes, unit = patch(z)
        supports.append(Support(name, nodes, np.array([0, 0, z]), {way: (unit[way], 0.0) for way in held}))
    forces[middle] = force * spread[0]
    write_inp(Model("bar", mesh, "steel", modulus, 7.85e-6, {}, tuple(supports), forces, ()), tmp_path / "bar.inp")
    found = np.sum(spread[0] * solve_inp(tmp_path / "bar.inp", len(mesh.points)).displacements[middle])

    bending = force * span**3 / (48 * modulus * math.pi * diameter**4 / 64)
    # Cowper's coefficient for a round section is 6 (1 + ν) / (7 + 6 ν).
    shear = force * span / (4 * 7.8 / 8.8 * modulus / 2.6 * math.pi * diameter**2 / 4)
    assert shear > 0.08 * bending
    assert found == pytest.approx(bending + shear, rel=0.02)


@pytest.mark.needs("gmsh", "ccx")
def test_a_stepped_shaft_deflects_as_the_beam_does(shaft):
    deflection = shaft[2]["Deflection at belt"]
    # Between plain bars of its thickest and its thinnest diameter: F a² b² / (3 E I L).
    stiff, soft = (1000 * PULL * 250**2 * 350**2 / (3 * 206_000 * math.pi * d**4 / 64 * SPAN) for d in (38, 25))
    assert stiff < deflection.ours < soft
    assert deflection.fe == pytest.approx(deflection.ours, rel=0.05)


@pytest.mark.needs("gmsh", "ccx")
def test_the_example_shaft_deflects_as_the_beam_does_and_not_as_a_slender_one(tmp_path):
    """Its span is eight diameters, with two keyways and an overhang."""
    shaft = example("shaft").shafts["main"]
    figures = solved(tmp_path, example("shaft"), "shaft-main", size=16)[2]
    plain = tuple(replace(step, bending_give=1) for step in shaft.beam.steps)
    loads = tuple(station_loads(shaft.gearing, shaft.plan, shaft.cases[0].point))
    slender = solve_beams({"": replace(shaft.beam, steps=plain, loads=loads, slender=True)})[""]
    for station in ("wheel", "belt"):
        found = figures[f"Deflection at {station}"]
        assert found.fe == pytest.approx(found.ours, rel=0.05)
        assert found.fe > 1.05 * 1000 * abs(slender.deflection[slender.station(shaft.plan.centres[station])])


@pytest.mark.needs("gmsh", "ccx")
def test_a_shoulders_stress_agrees_with_kt(shaft):
    (shoulder,) = (figure for name, figure in shaft[2].items() if "shoulder" in name)
    assert shoulder.fe == pytest.approx(shoulder.ours, rel=0.10)


@pytest.mark.needs("gmsh", "ccx")
def test_a_spur_root_converges_on_the_iso_stress(tmp_path):
    meshes = [solved(tmp_path, spur_pair(), "gear-1-driver", size, sector=3) for size in (10, 5)]
    coarse, fine = (figures["Root stress in mesh 1"] for _, _, figures in meshes)
    assert len(meshes[1][0].sets["ROOT"]) > 2 * len(meshes[0][0].sets["ROOT"])
    assert coarse.fe == pytest.approx(fine.fe, rel=0.03)
    assert fine.ours == pytest.approx(spur_pair().box.ratings["1"].factors["σF0"][0])
    assert fine.fe == pytest.approx(fine.ours, rel=0.15)

    model, fields, _ = meshes[1]
    found = reaction(model, fields, model.supports[0])
    assert found[5] == pytest.approx(60_000, rel=0.001)
    assert np.hypot(*found[:2]) == pytest.approx(60_000 / (38 * math.cos(math.radians(20))), rel=0.001)


@pytest.mark.needs("gmsh", "ccx")
def test_solving_writes_a_model_a_grid_and_a_picture(tmp_path):
    solution, name = example("differential"), "gear-differential-pinion"
    lines = fea.run(solution, name, tmp_path, solve=True)
    assert {path.name for path in tmp_path.iterdir()} == {f"{name}.{suffix}" for suffix in ("inp", "vtu", "png")}
    assert (tmp_path / f"{name}.png").read_bytes().startswith(b"\x89PNG")
    assert "Sets: BORE, HELD, LOADED_FLANKS, ROOT" in lines[1]

    reader, sizes = vtkXMLUnstructuredGridReader(), vtkCellSizeFilter()
    reader.SetFileName(str(tmp_path / f"{name}.vtu"))
    sizes.SetInputConnection(reader.GetOutputPort())
    sizes.Update()
    grid, part = sizes.GetOutput(), next(part for part, _ in solution.parts if part.name == name)
    assert vtk_to_numpy(grid.GetCellData().GetArray("Volume")).sum() == pytest.approx(part.volume, rel=0.02)
    printed = float(next(line for line in lines if "Root stress in" in line).split()[0])
    principal = vtk_to_numpy(grid.GetPointData().GetArray("greatest_principal_MPa"))
    assert np.abs(principal - printed).min() < 0.051


@pytest.mark.needs("gmsh")
@pytest.mark.parametrize(
    ("part", "options", "said"),
    [
        ("shaft-mane", {}, 'no such part. Did you mean "shaft-main"'),
        ("pulley-belt", {}, "only shafts and gears .* Use one of: shaft-main, gear-wheel-driver"),
        ("shaft-main", {"state": "top"}, "no such state. Use one of: run"),
        ("shaft-main", {"sector": 3}, "has no gear cut on it"),
        ("shaft-main", {"size": 0.01}, "cannot be meshed so finely. Give from"),
        ("shaft-main", {"size": math.nan}, "Give from"),
        ("gear-wheel-driver", {"size": 500}, "so coarse a mesh"),
        ("gear-wheel-driver", {"sector": 0}, "Give from 3 to 65 teeth"),
        ("gear-wheel-driver", {"sector": 72}, "the gear has 72 teeth"),
    ],
)
def test_unusable_requests_are_refused_and_write_nothing(tmp_path, part, options, said):
    with pytest.raises(DesignError, match=said):
        fea.run(example("shaft"), part, tmp_path / "out", **options)
    assert not list(tmp_path.iterdir())


@pytest.mark.needs("gmsh")
def test_a_state_that_does_not_load_the_part_is_refused(tmp_path):
    with pytest.raises(DesignError, match=r"carries no load in this state. Use one of: 3\."):
        fea.run(example("dual-clutch"), "gear-3-driven", tmp_path, state="1")


@pytest.mark.needs("gmsh")
def test_missing_programs_are_named_with_their_packages(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(FeaError, match="apt install calculix-ccx"):
        fea.run(example("shaft"), "shaft-main", tmp_path, solve=True)
    monkeypatch.setitem(sys.modules, "gmsh", None)
    with pytest.raises(FeaError, match="pip install gmsh"):
        fea.run(example("shaft"), "shaft-main", tmp_path)
    assert not list(tmp_path.iterdir())


@pytest.mark.needs("ccx")
def test_the_solvers_own_complaint_is_passed_on(tmp_path):
    (tmp_path / "broken.inp").write_text("*NODE\n1, x, 0, 0\n*STEP\n*STATIC\n*END STEP\n")
    with pytest.raises(FeaError, match=r"\*ERROR reading \*NODE"):
        solve_inp(tmp_path / "broken.inp", 1)


def test_importing_the_package_leaves_gmsh_alone():
    code = "import sys, gearwright.outputs.fea; sys.exit('gmsh' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
