"""The geometric checks on planetary sets, passing on sound ones and failing on models broken on purpose."""

import math
from dataclasses import replace

import public
import pytest
from designs import example, planetary

from gearwright.assemblies.checks import check_model
from gearwright.assemblies.checks.case_filling import check_case_filling
from gearwright.assemblies.checks.interference import check_interference
from gearwright.assemblies.checks.meshing import check_meshing
from gearwright.assemblies.checks.mounting import check_mounting
from gearwright.assemblies.checks.support import check_support
from gearwright.assemblies.model import Model, place
from gearwright.calc.formulas.findings import faults


@pytest.fixture(scope="module")
def model():
    return place(planetary(torque=30, teeth=[22, 17, 56], module=2, helix=15))


def named(findings, code):
    return [set(finding.parts) for finding in faults(findings) if finding.code == code]


@pytest.mark.slow
def test_the_example_passes_every_check_in_both_states():
    model = place(example("planetary"))
    assert [pose.name for pose in model.poses] == ["low", "direct"]
    assert faults([*model.solution.checks, *check_model(model)]) == []


@pytest.mark.slow
@pytest.mark.parametrize(
    "keys",
    [{"ratio": 10}, {"ratio": 1.4, "held": "sun", "input": "ring"}, {"ratio": 3, "held": "carrier", "planets": 4}],
    ids=["fixed ring", "held sun", "held carrier"],
)
def test_other_arrangements_pass_every_check(keys):
    assert public.check(planetary(**keys)) == []


@pytest.mark.slow_except(teeth=[[25, 17, 59]])
@pytest.mark.parametrize("helix", [0, 20])
@pytest.mark.parametrize(
    ("teeth", "planets"),
    [([24, 18, 60], 3), ([24, 21, 66], 3), ([25, 17, 59], 3), ([22, 20, 62], 4), ([31, 19, 69], 5), ([26, 18, 64], 5)],
)
def test_every_planet_rolls_with_both_sun_and_ring(teeth, planets, helix):
    findings = list(check_meshing(place(planetary(torque=20, teeth=teeth, planets=planets, module=2, helix=helix))))
    assert faults(findings) == []
    assert sum(finding.code == "mesh_spacing" for finding in findings) == 2 * planets


def test_a_planet_half_a_pitch_out(model):
    broken = model.changed(["gear-planet.2"], turn=math.pi / 17)
    for found in (named(check_meshing(broken), "mesh_spacing"), named(check_interference(broken), "interference")):
        assert len(found) == 2 and {"gear-planet.2", "gear-ring"} in found and "gear-planet.2" in found[0] & found[1]


def test_a_ring_off_centre(model):
    assert len(named(check_meshing(model.changed(["gear-ring"], across=0.1)), "centre_distance")) == 3


def test_a_carrier_against_the_housing(model):
    broken = model.changed(["housing-front"], along=5)
    assert {"housing-front", "carrier"} in named(check_interference(broken), "interference")


@pytest.mark.parametrize(("missing", "loose"), [("planet-pin", "gear-planet"), ("housing-front", "gland")])
def test_a_missing_part_leaves_others_loose(model, missing, loose):
    broken = Model(model.solution, tuple(placed for placed in model.placed if placed.name != missing))
    assert any(name.startswith(loose) for names in named(check_support(broken), "support") for name in names)


def test_a_carrier_whose_planets_cannot_go_in(model):
    carrier = next(placed.part for placed in model.placed if placed.name == "carrier")
    (body,) = carrier.bodies
    closed = replace(carrier, bodies=(replace(body, pockets=body.pockets[3:]),))
    assert any(
        "gear-planet" in names
        for names in named(check_case_filling(model.changed(["carrier"], part=closed)), "mounting")
    )


@pytest.mark.slow
def test_a_circlip_that_cannot_pass_the_carriers_front_plate():
    model = place(planetary(ratio=10))
    arrangement = model.solution.box.units[0].housed.arrangement
    narrow, _ = replace(arrangement.carrier, circlip=0).part(arrangement.hubs["carrier"], None)
    assert faults(check_mounting(model)) == []
    assert "carrier" in named(check_mounting(model.changed(["carrier"], part=narrow)), "mounting")[0]


@pytest.mark.slow
def test_the_planet_is_one_definition_placed_three_times(model, tmp_path):
    assert public.export(model.solution, tmp_path, stl_tolerance=0.1) == []
    text = (tmp_path / "assembly.step").read_text("utf-8")
    assert text.count("PRODUCT('gear-planet") == 1
    assert text.count("MANIFOLD_SOLID_BREP") == sum(len(part.bodies) for part, _ in model.solution.parts)
    assert [count for part, count in model.solution.parts if part.name == "gear-planet"] == [3]
