"""A kind of stage that gearwright has never heard of works through `Stage` and `Unit` alone."""

import math
import tomllib
from dataclasses import dataclass

import pytest
from typer.testing import CliRunner

import gearwright
from gearwright import cli
from gearwright.assemblies.model import place
from gearwright.calc import layouts
from gearwright.calc.formulas.findings import judge
from gearwright.calc.formulas.gears.pair import GearPair
from gearwright.calc.layouts.reducer import reducer
from gearwright.calc.model.description import Chapter, Line, Values
from gearwright.calc.model.stage import Stage
from gearwright.calc.model.train import HOUSING
from gearwright.calc.model.unit import Unit
from gearwright.calc.parts.part import Instance
from gearwright.calc.parts.rings import washer_part
from gearwright.calc.sizing.pairs.duties import mesh_duties
from gearwright.calc.solve import solve
from gearwright.outputs.report.page import report_html

TEETH, MODULE, WIDTH, BACKLASH = (23, 47), 3, 30, 0.1
DISTANCE = MODULE * sum(TEETH) / 2
FILE = (
    'layout = "reducer"\ninput = { torque = 10, speed = 1450 }\npair = [{ ratio = 2.04, helix = 0 }, { ratio = 3 }]\n'
)
GUARD = washer_part(20, 40, 2)


@dataclass(frozen=True)
class BoughtPair(Stage):
    """Always the same two spur gears, with a guard well before the input's end."""

    def size(self, criteria, before):
        (name,), (duty,) = self.meshes, mesh_duties(criteria, before, self.meshes)
        pair = GearPair.cut_for(*duty.gears(TEETH, MODULE, 0), DISTANCE, WIDTH, BACKLASH)
        return before.adding({name: pair}, before.next_axis(name, DISTANCE)).with_stage(self)

    def unit(self, criteria, gearing, plans):
        return Guard(plans["input"].ends[0] - 50)


@dataclass(frozen=True)
class Guard(Unit):
    z: float

    def instances(self):
        return [Instance(GUARD, "guard", "input", HOUSING, self.z)]

    def findings(self):
        return [judge("guard_gap", [GUARD.name], False, 48, 60, "mm", "The guard is 48 mm away", "Move it")]

    def results(self):
        return {"guard": {"gap_mm": 48}}

    def pinned(self, keys):
        return {"name": "guarded"}

    def summary(self, results):
        return [Line(f"Guard at {results['guard']['gap_mm']} mm.")]

    def chapters(self, results):
        return [Chapter("Finger guard", "It is not rated.", [Values("Sizes", results["guard"])], self.findings())]


def with_bought_pair(design):
    train, (first, second) = reducer(design)
    return train, (BoughtPair(first.meshes), second)


@pytest.fixture
def design(monkeypatch):
    monkeypatch.setitem(layouts._LAYOUTS, "reducer", (with_bought_pair, {"pair"}))
    return gearwright.Design(**tomllib.loads(FILE))


def test_the_next_stage_is_sized_behind_its_exact_ratio(design):
    results = gearwright.solve(design).results()
    assert results["meshes"][0]["teeth"] == list(TEETH)
    assert results["shafts"][1]["axis_mm"] == [DISTANCE, 0]
    assert results["states"][0]["tooth_forces"][1]["torque_Nm"][0] == pytest.approx(10 * 47 / 23)


def test_its_unit_reaches_the_results_and_the_pinned_file(design):
    solution = gearwright.solve(design)
    results = solution.results()
    assert results["guard"] == {"gap_mm": 48} and results["idler"] is None
    assert [finding.code for finding in solution.findings] == ["guard_gap"] and not solution.passed
    guard = next(part for part in results["parts"] if part["name"] == GUARD.name)
    assert guard["mass_kg"] == pytest.approx(7.85e-6 * math.pi / 4 * (40**2 - 20**2) * 2, rel=0.05)
    assert tomllib.loads(solution.pinned())["name"] == "guarded"


def test_its_unit_reaches_the_terminal_and_the_report(design, tmp_path):
    (tmp_path / "box.toml").write_text(FILE)
    assert "Guard at 48 mm." in CliRunner().invoke(cli.app, ["calc", str(tmp_path / "box.toml")]).output
    model = place(solve(design))
    page = report_html(model, model.neutral, [])
    assert "Finger guard" in page and "gap, mm" in page
