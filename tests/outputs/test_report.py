import math
import tomllib

import numpy as np
import pytest
import shapely
from designs import EXAMPLES, example, gearbox, reducer

import gearwright
from gearwright.assemblies.model import place
from gearwright.calc.formulas.shafts.beam import Beam, Load, Step, Support, solve_beams
from gearwright.calc.results.contents import results_of
from gearwright.calc.results.pinned import pinned_text
from gearwright.calc.solve import solve
from gearwright.outputs.report import mesh_plot, page
from gearwright.outputs.report.inputs import input_tables
from gearwright.outputs.report.shaft_plot import curves
from gearwright.outputs.report.symbols import MEANINGS, METHODS

NAME = '<b>=1+1 & "x"'
ALWAYS = {"Inputs", "Speeds and loads", "Teeth", "Shafts", "Bearings", "Joints", "Not rated", "Parts", "Every check"}
SHIFTED = {"Clutches and synchronisers"}
FURTHER = {
    "reducer": {"Housing"},
    "dual-clutch": {*SHIFTED, "Housing"},
    "layshaft": {*SHIFTED, "Reverse idler", "Differential", "Housing"},
    "transaxle": {*SHIFTED, "Reverse idler", "Differential", "Housing"},
    "differential": {"Differential", "Housing"},
    "planetary": {"Planetary set", "Automatic shift", "Housing"},
}


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_pinned_design_has_nothing_sized(name):
    tables = input_tables(solve(gearwright.Design(**tomllib.loads(pinned_text(example(name))))))
    assert [
        (t, key) for t, entries in tables.items() for key, entry in entries.items() if entry.origin == "sized"
    ] == []


@pytest.mark.parametrize("method", ["iso-6336", "agma-2001", "lewis-wear"])
def test_every_factor_has_its_meaning(method):
    axle = gearbox("differential", final_drive={"ratio": 3}, rating={"method": method}, speed=1000)
    for solution in (axle, reducer({"ratio": 3}, rating={"method": method})):
        for rating in solution.box.ratings.values():
            assert rating.method in METHODS and rating.factors.keys() - MEANINGS[rating.method].keys() == set()


def test_the_curves_between_stations_are_those_of_a_simply_supported_beam():
    beam = Beam((Step(0, 400, 30),), (Support(0, True), Support(400)), (Load(200, 3000 + 4000j),), 200_000)
    found = curves(solve_beams({"": beam})[""])
    x, rigidity = np.minimum(found.z, 400 - found.z), 200_000 * math.pi * 30**4 / 64
    assert len(x) > 50
    assert found.moment == pytest.approx(2.5 * x, abs=1e-9)
    bending, shear = x * (3 * 400**2 - 4 * x**2) / (48 * rigidity), x / (2 * 7.8 / 8.8 * 200_000 / 2.6 * np.pi * 15**2)
    assert found.deflection == pytest.approx(1000 * 5000 * (bending + shear), abs=1e-6)


@pytest.mark.parametrize("name", ["reducer", "planetary", "differential"])
def test_the_drawn_teeth_mesh_with_half_the_backlash_on_each_flank(name):
    for pair in example(name).gearing.rated.values():
        driver, driven = mesh_plot.sections(pair)
        helix = getattr(pair.gears[0], "beta_b", 0)
        near = shapely.Point(0, 0).buffer(2 * pair.gears[0].module)
        # Each polygon strays by up to a two-hundredth of the module.
        assert (driver & near).distance(driven & near) == pytest.approx(
            pair.backlash / 2 / math.cos(helix), abs=pair.gears[0].module / 100
        )


def test_the_path_of_contact_runs_between_the_tip_circles():
    pair = reducer({"teeth": [20, 40], "module": 2, "helix": 0, "shift": [0, 0]}, torque=10).gearing.pairs["1"]
    start, end = mesh_plot.path_of_contact(pair)
    assert (abs(start - 40j), abs(end + 20j)) == pytest.approx((42, 22))


def test_the_plotted_pull_is_the_engines_torque_at_the_tyre():
    vehicle = {"mass": 1000, "tyre": "200/50 R16", "loaded_radius": 1, "efficiency": 0.9, "final_drive": 4}
    vehicle["torque_curve"] = [[1000, 40], [3000, 50]]
    solved = results_of(reducer({"teeth": [20, 40]}, speed=3000, vehicle=vehicle))
    pull, radius = solved["vehicle"]["states"][0]["full_load"], 0.1 + 8 * 0.0254
    assert pull["force_N"] == pytest.approx([torque * 8 * 0.9 / radius for torque in (40, 50)])
    assert pull["speed_kmh"] == pytest.approx([rpm / 8 * math.tau * radius * 0.06 for rpm in (1000, 3000)])


def test_the_report_shows_a_given_end_load_and_the_permitted_ones():
    model = place(reducer({"ratio": 2}, shaft={"input": {"end_load": {"force": 1200, "thrust": -150}}}))
    html = page.report_html(model, model.poses[0], [])
    for words in ("end_load.force, N", "end_load.direction, °", "1200 N across the shaft, and -150 N along +Z"):
        assert words in html
    assert "Permitted radial load at the middle of each shaft end" in html
