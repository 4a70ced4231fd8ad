"""The checks on crossing axes, each shown passing on the examples and failing on a model broken on purpose."""

import math
from dataclasses import replace

import numpy as np
import pytest
from designs import codes, differential_of, example, gearbox

from gearwright.assemblies.checks import check_model
from gearwright.assemblies.checks.bevel_meshing import check_bevel_meshing, measured_cone
from gearwright.assemblies.checks.case_filling import check_case_filling
from gearwright.assemblies.checks.interference import check_interference
from gearwright.assemblies.checks.meshing import check_meshing
from gearwright.assemblies.checks.support import check_support
from gearwright.assemblies.model import Model, place
from gearwright.calc.formulas.findings import faults
from gearwright.calc.model.frames import Frame
from gearwright.calc.parts.pockets import stadium
from gearwright.calc.results.contents import results_of

PINION_SHAFT, WHEEL, PINION, SIDE = (
    "shaft-pinion",
    "gear-final-driven",
    "gear-differential-pinion",
    "gear-differential-side",
)


@pytest.fixture(scope="module")
def axle():
    return place(gearbox("differential", torque=150, final_drive={"teeth": [13, 44]}))


def named(findings, code):
    return [set(finding.parts) for finding in faults(findings) if finding.code == code]


def placed(model, name):
    return next(p for p in model.placed if p.name == name)


def without(model, *names):
    return Model(model.solution, tuple(p for p in model.placed if p.name not in names))


@pytest.mark.slow
@pytest.mark.parametrize("name", ["differential", "layshaft", "transaxle"])
def test_the_examples_pass_every_check(name):
    model = place(example(name))
    findings = check_model(model)
    assert faults([*model.solution.checks, *findings]) == []
    assert codes(findings) >= {"apex", "shaft_angle", "mesh_spacing", "interference", "support", "mounting"}


@pytest.mark.slow
@pytest.mark.parametrize(
    "tables",
    [
        {"differential": {"pinions": 3}},
        {"differential": {"pinions": 4, "teeth": [11, 18]}},
        {"final_drive": {"teeth": [12, 42], "module": 5, "crowned": True}, "differential": {"module": 8}},
        {"final_drive": {"ratio": 1.2}, "shaft": {"pinion": {"joints": {"end": "key"}}}},
    ],
    ids=["three pinions", "four pinions", "case behind the wheel", "low ratio and a keyed end"],
)
def test_other_arrangements_pass_every_check(tables):
    model = place(gearbox("differential", torque=150, **{"final_drive": {"ratio": 6}} | tables))
    assert faults([*model.solution.checks, *check_model(model)]) == []
    assert differential_of(model.solution).wheel.case_side < 0 or "module" not in tables.get("differential", {})


def test_the_measured_apex_and_axis_are_where_the_teeth_put_them(axle):
    pinion = results_of(axle.solution)["shafts"][0]["stations"][-1]
    mesh = results_of(axle.solution)["meshes"][0]
    wheel_mean_radius = (mesh["module_mm"] * 44 - mesh["width_mm"] * 44 / math.hypot(13, 44)) / 2
    apex, axis = measured_cone(placed(axle, WHEEL), axle.neutral)
    assert apex == pytest.approx([0, 0, pinion["z_mm"] + wheel_mean_radius], abs=1e-3)
    assert axis == pytest.approx([0, -1, 0], abs=1e-5)


@pytest.mark.slow_except(move=[0.2])
@pytest.mark.parametrize("move", [-0.2, 0.2])
@pytest.mark.parametrize(("part", "mate"), [(PINION_SHAFT, WHEEL), (WHEEL, PINION_SHAFT), (PINION, SIDE)])
def test_a_gear_moved_along_its_axis_is_caught(axle, part, mate, move):
    findings = faults(check_bevel_meshing(axle.changed([part], along=move)))
    assert [f.value for f in findings if f.code == "apex" and set(f.parts) == {part, mate}] == pytest.approx(
        [0.2], abs=1e-3
    )
    assert {part, mate} in named(findings, "mesh_spacing")


def test_a_pinion_off_the_axle_is_caught(axle):
    assert named(check_bevel_meshing(axle.changed([PINION_SHAFT], across=0.1)), "apex") == [{PINION_SHAFT, WHEEL}]


def test_axes_out_of_square_are_caught(axle):
    cos, sin, wheel = math.cos(0.001), math.sin(0.001), placed(axle, WHEEL)
    tilt = np.array([[1, 0, 0, 0], [0, cos, -sin, 0], [0, sin, cos, 0], [0, 0, 0, 1]])
    tilted = Model(axle.solution, (*without(axle, WHEEL).placed, replace(wheel, frame=Frame(wheel.frame.base @ tilt))))
    assert named(check_bevel_meshing(tilted), "shaft_angle") == [{PINION_SHAFT, WHEEL}]


@pytest.mark.slow
def test_a_pinion_half_a_pitch_out_overlaps_both_side_gears(axle):
    broken = axle.changed([PINION], turn=math.pi / differential_of(axle.solution).gears.pinion.teeth)
    both = [{PINION, SIDE}, {PINION, f"{SIDE}.2"}]
    assert named(check_bevel_meshing(broken), "mesh_spacing") == both
    assert named(check_interference(broken), "interference") == both


def test_teeth_that_are_too_thin_are_caught(axle):
    wheel = placed(axle, WHEEL).part
    thinned = replace(wheel.bevel.gear, thickness=wheel.bevel.gear.thickness - 0.1)
    body = replace(wheel.bodies[0], bevel=replace(wheel.bevel, gear=thinned))
    broken = axle.changed([WHEEL], part=replace(wheel, bodies=(body,)))
    findings = faults(check_bevel_meshing(broken))
    designed = axle.solution.gearing.pairs["final"].backlash
    assert [(f.code, f.value) for f in findings] == [
        ("mesh_spacing", pytest.approx(designed + 0.1 * math.cos(math.radians(20)), abs=0.02))
    ]


def test_a_cross_pin_that_would_strike_the_pinion_shaft_as_it_turns_is_caught(axle):
    """At rest it points across the pinion's axis, and touches nothing there."""
    assert {"cross-pin", PINION_SHAFT} not in named(check_interference(axle), "interference")
    centre = differential_of(axle.solution).along_axle(0)
    broken = axle.changed(["cross-pin"], along=40, across=centre)
    assert {"cross-pin", PINION_SHAFT} in named(check_interference(broken), "interference")


@pytest.mark.parametrize(
    ("missing", "adrift"),
    [("locknut", PINION_SHAFT), ("washer-spherical", PINION), ("bolt", WHEEL), ("cross-pin", PINION)],
)
def test_a_part_whose_fastening_is_missing_is_caught(axle, missing, adrift):
    findings = check_support(without(axle, *(p.name for p in axle.placed if p.name.startswith(missing))))
    assert any(part.startswith(adrift) for parts in named(findings, "support") for part in parts)


def test_a_window_too_narrow_for_the_side_gears_is_caught(axle):
    case, shell = placed(axle, "case").part, differential_of(axle.solution).case.shell
    (body,), (width, height) = case.bodies, shell.window
    window = stadium(-differential_of(axle.solution).case.ends[0], width - 3, height)
    pockets = tuple(
        replace(p, tool=replace(p.tool, loops=(window,))) if len(p.tool.loops[0]) == 4 else p for p in body.pockets
    )
    broken = axle.changed(["case"], part=replace(case, bodies=(replace(body, pockets=pockets),)))
    assert named(check_case_filling(broken), "mounting") == [{SIDE, "case"}, {f"{SIDE}.2", "case"}]


@pytest.mark.slow
def test_the_idler_and_the_second_pinion_are_each_held_to_their_phase():
    model = place(example("transaxle"))
    broken = model.changed(["gear-R-idler"], turn=math.pi / 19).changed(["shaft-output-2"], turn=math.pi / 15)
    assert named(check_meshing(broken), "mesh_spacing") == [
        {"shaft-input", "gear-R-idler"},
        {"gear-R-idler", "gear-R-driven"},
        {"shaft-output-2", WHEEL},
    ]
