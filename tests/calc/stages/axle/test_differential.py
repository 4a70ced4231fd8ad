"""The differential layout. Expected values are worked out here from statics, not read from the results."""

import math
import tomllib

import numpy as np
import pytest
from designs import codes, differential_of, example, gearbox

import gearwright
from gearwright import DesignError
from gearwright.calc.results.contents import results_of
from gearwright.calc.results.pinned import pinned_text
from gearwright.calc.solve import solve
from gearwright.calc.stages.axle.shell import Shell


def axle(torque=200, speed=1500, final_drive=None, **tables):
    return gearbox("differential", torque=torque, speed=speed, final_drive=final_drive or {"ratio": 3.5}, **tables)


def pinion_forces(solution):
    """Tangential, radial and axial, and the mean radius, from the teeth and the torque alone."""
    mesh = results_of(solution)["meshes"][0]
    cone = math.atan(mesh["teeth"][0] / mesh["teeth"][1])
    radius = (mesh["module_mm"] * mesh["teeth"][0] - mesh["width_mm"] * math.sin(cone)) / 2
    tangential = 1000 * solution.design.input.torque_nm / radius
    parting = tangential * math.tan(math.radians(mesh["pressure_angle_deg"]))
    return tangential, parting * math.cos(cone), parting * math.sin(cone), radius


def test_the_example_has_the_published_teeth_and_both_states():
    results = results_of(example("differential"))
    assert [(mesh["name"], mesh["teeth"]) for mesh in results["meshes"]] == [
        ("final", [15, 51]),
        ("differential", [15, 17]),
    ]
    assert [(s["name"], s["ratio"], s["overall_ratio"]) for s in results["states"]] == [
        ("straight", 1, 3.4),
        ("cornering", 1, 3.4),
    ]
    straight, cornering = (state["speeds_rpm"] for state in results["states"])
    assert straight["left"] == straight["right"] == straight["case"] and straight["pinion 1"] == 0
    assert cornering["left"] + cornering["right"] == pytest.approx(2 * cornering["case"])
    assert abs(cornering["pinion 1"]) == pytest.approx(0.1 * 1150 / 3.4 * 17 / 15)
    assert results["differential"]["torque_Nm"] == pytest.approx(1124 * 3.4)


def test_the_forces_on_pinion_and_wheel_are_equal_and_opposite():
    solution = example("differential")
    point, forces = solution.gearing.operating_points[0], []
    for side, axis in enumerate(("main", "axle")):
        load = solution.gearing.load(point, "final", side)
        forces.append(solution.box.frames[axis][0].base[:3, :3] @ [load.force.real, load.force.imag, load.thrust])
    tangential, radial, axial, _ = pinion_forces(solution)
    assert forces[0] == pytest.approx(-forces[1])
    # The wheel lies towards −Y and the apex towards +Z, and the pinion is pushed away from both.
    assert [abs(forces[0][0]), *forces[0][1:]] == pytest.approx([tangential, radial, -axial])


def test_a_pair_back_to_back_carries_the_overhung_pinion_at_its_pressure_centres():
    solution = axle(shaft={"pinion": {"bearings": {"tail": "32208", "head": "32208"}}})
    tangential, radial, axial, radius = pinion_forces(solution)
    _, tail, head, pinion = results_of(solution)["shafts"][0]["stations"]
    # SKF 32208: B = 23, T = 24.75, a = 19 from the cup's back face, Y = 1.6. The load lines diverge.
    bearing = solution.criteria.bearing("32208")
    outwards = bearing.cone_width / 2 - bearing.width + bearing.pressure_centre
    span, overhang = head["z_mm"] - tail["z_mm"] + 2 * outwards, pinion["z_mm"] - head["z_mm"] - outwards
    on_tail = math.hypot(tangential * overhang, radial * overhang - axial * radius) / span
    on_head = math.hypot(tangential * (overhang + span), radial * (overhang + span) - axial * radius) / span
    assert (tail["radial_N"][0], head["radial_N"][0]) == pytest.approx((on_tail, on_head))
    assert head["axial_N"][0] - tail["axial_N"][0] == pytest.approx(axial)
    assert head["axial_N"][0] == pytest.approx(max(0.5 * on_head / bearing.y, 0.5 * on_tail / bearing.y + axial))
    assert tail["fitting"] == "32208, KM 8"


@pytest.mark.parametrize(("ratio", "module", "case_side"), [(3.5, None, 1), (3.5, 4, -1)])
def test_the_case_bearings_balance_the_wheel(ratio, module, case_side):
    solution = axle(final_drive={"teeth": [12, 42], "module": module, "crowned": True}, differential={"module": 7})
    unit, (tangential, thrust, radial, radius) = differential_of(solution), pinion_forces(solution)
    assert unit.wheel.case_side == case_side
    centres = sorted(map(unit.along_axle, unit.pressure_centres))
    # The teeth meet at the pinion's mean radius before the apex, and the thrust there loads the nearer bearing further.
    before, after, tilt = -radius - centres[0], centres[1] + radius, thrust * radius * ratio
    expected = [
        math.hypot(tangential * after, radial * after + tilt),
        math.hypot(tangential * before, radial * before - tilt),
    ]
    loads = [own[0] for own in unit.bearing_loads][::case_side]
    assert [load[0] for load in loads] == pytest.approx(np.array(expected) / (before + after))
    assert loads[0][1] - loads[1][1] == pytest.approx(thrust)


@pytest.mark.parametrize("pinions", [2, 3, 4])
def test_open_teeth_assemble_and_the_pinions_share_the_torque(pinions):
    solution = axle(differential={"pinions": pinions})
    results = results_of(solution)
    assert solution.findings == []
    assert 2 * results["meshes"][1]["teeth"][1] % pinions == 0
    case_torque = results["states"][0]["output_torque_Nm"]
    assert results["states"][0]["tooth_forces"][1]["torque_Nm"][1] == pytest.approx(case_torque / 2 / pinions)
    assert results["differential"]["case"] == ("one piece" if pinions == 2 else "two halves")
    assert results_of(solve(gearwright.Design(**tomllib.loads(pinned_text(solution))))) == results


def test_the_stubs_and_bolts_are_rated_by_their_textbook_formulas():
    solution = axle(differential={"axle": 30, "bolts": {"count": 8, "size": 10}})
    unit = results_of(solution)["differential"]
    # DIN 5480 30x1.25 has its roots at 27.25 mm and its relief at 26; 42CrMo4 of 32 mm yields at 750 MPa.
    shear = 16 * 500 * unit["torque_Nm"] / (math.pi * 26**3)
    assert unit["safety"]["axle_yield"] == pytest.approx(750 / (2 * shear))
    # M10 has a stress area of 58.0 mm².
    slips_at = 8 * 0.15 * 540 * 58.0 * unit["bolts"]["circle_mm"] / 2000
    assert unit["safety"]["wheel_bolts"] == pytest.approx(slips_at / unit["torque_Nm"], rel=1e-3)


@pytest.mark.parametrize(
    ("table", "code", "part"),
    [
        ({"pin": 10}, "shaft_strength", "cross-pin"),
        ({"pin": 8, "teeth": [10, 14], "module": 3.5}, "joint_strength", "cross-pin"),
        ({"axle": 15}, "shaft_strength", "axle-stub"),
        ({"axle": 15}, "joint_strength", "axle-stub"),
        ({"bolts": {"count": 3, "size": 6}}, "joint_strength", "gear-final-driven"),
        ({"teeth": [10, 14], "module": 4}, "tooth_pitting", "gear-differential-pinion"),
        ({"teeth": [10, 14], "module": 3.5}, "tooth_bending", "gear-differential-side"),
        ({"teeth": [10, 14], "pressure_angle": 17.5}, "undercut", "gear-differential-pinion"),
    ],
)
def test_a_weak_part_is_named(table, code, part):
    assert (code, (part,)) in {(finding.code, finding.parts) for finding in axle(differential=table).findings}


def test_a_trunnion_too_thin_for_the_wheel_is_named():
    findings = axle(2500, final_drive={"ratio": 3}, differential={"bearing": "32007", "axle": 25}).findings
    assert {(f.code, f.parts) for f in findings} >= {("shaft_fatigue", ("case",)), ("bearing_life", ("bearing-32007",))}


def test_a_thin_wall_between_the_windows_is_too_weak():
    gears = differential_of(example("differential")).gears
    assert Shell(gears, 0.5).rib_safety < 2 < differential_of(example("differential")).case.shell.rib_safety


def test_a_pinion_too_fast_for_any_tapered_pair_gets_other_bearings():
    assert "tapered" in results_of(axle(100, 3000))["shafts"][0]["stations"][1]["bearing_type"]
    solution = axle(100, 12500, final_drive={"ratio": 5})
    assert not any("tapered" in s.get("bearing_type", "") for s in results_of(solution)["shafts"][0]["stations"])
    assert not any("shaft-pinion" in finding.message for finding in solution.findings)


def test_a_face_over_a_third_of_its_cone_fails():
    """The published 15/45 pair of module 4 has a 40 mm face, on a cone distance of 94.9 mm."""
    findings = axle(20, final_drive={"teeth": [15, 45], "module": 4, "width": 40}).findings
    assert codes(findings) == {"face_width"}
    assert (findings[0].value, findings[0].limit) == pytest.approx((40, 31.6), abs=0.05)


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        (
            {"differential": {"teeth": [15, 17], "module": 4, "width": 40}},
            "width = 40: the face is over half .* 45.3 mm. Give 15.1",
        ),
        ({"differential": {"teeth": [15, 17], "pinions": 4}}, r"2 x 17 / 4 is not whole. Use \[10, 16\] or \[12, 18\]"),
        ({"differential": {"teeth": [15, 17], "pinions": 3}}, r"2 x 17 / 3 is not whole. Use \[15, 15\] or \[15, 18\]"),
        ({"differential": {"teeth": [15, 16], "pinions": 4}}, "would touch each other"),
        ({"differential": {"module": 4, "teeth": [10, 14], "pin": 40}}, r"differential\.pin = 40: .*no room"),
        ({"differential": {"module": 4, "teeth": [10, 14], "axle": 60}}, r"differential\.axle = 60: .*no room"),
        ({"differential": {"bearing": "6210"}}, r"differential\.bearing.*tapered"),
        ({"differential": {"bolts": {"count": 8, "size": 9}}}, "no such bolt"),
        ({"differential": {"ratio": 2}}, r"differential\.ratio"),
        ({"final_drive": {"teeth": [40, 13]}}, "larger than the crown wheel"),
        ({"final_drive": {"ratio": 3, "helix": 20}}, r"final_drive\.helix"),
        ({"final_drive": {"ratio": 3, "shift": [0.3, 0.1]}}, "add up to zero"),
        ({"final_drive": {"module": 4}}, "neither teeth nor ratio"),
        ({"gears": {"width": 20}}, r"gears\.width"),
        ({"shaft": {"pinion": {"bore": 10}}}, "is solid"),
    ],
)
def test_unusable_input_is_refused(tables, words):
    with pytest.raises(DesignError, match=words):
        axle(**tables)


@pytest.mark.parametrize(("teeth", "pinions"), [([10, 16], 4), ([12, 18], 4), ([15, 15], 3), ([15, 18], 3)])
def test_the_suggested_teeth_do_assemble(teeth, pinions):
    assert axle(differential={"teeth": teeth, "pinions": pinions}).findings == []


def test_an_eased_shift_is_tried_before_an_undercut_pinion_is_accepted():
    assert gearbox("differential", torque=800, speed=1500, final_drive={"teeth": [9, 41]}).findings == []


@pytest.mark.parametrize("keys", [{"axle": 43}, {"ratio_tolerance": 2}])
def test_keys_that_a_differential_cannot_keep_are_refused(keys):
    with pytest.raises(DesignError, match=f"differential.{next(iter(keys))}"):
        gearbox("differential", final_drive={"ratio": 4}, differential=keys)
