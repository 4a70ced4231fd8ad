"""Each check passes on the examples, and names the parts of a model that is broken on purpose."""

import math
from dataclasses import replace

import public
import pytest
from designs import codes, example, example_keys, random_lone_shaft, random_open_design
from designs import reducer as make_reducer

import gearwright
from gearwright.assemblies.checks import CHECKS, check_model
from gearwright.assemblies.checks.bearing_seats import check_bearing_seats
from gearwright.assemblies.checks.bevel_meshing import check_bevel_meshing
from gearwright.assemblies.checks.case_filling import check_case_filling
from gearwright.assemblies.checks.closing import check_closing
from gearwright.assemblies.checks.interference import check_interference
from gearwright.assemblies.checks.meshing import check_meshing
from gearwright.assemblies.checks.mounting import check_mounting
from gearwright.assemblies.checks.support import check_support
from gearwright.assemblies.checks.teeth import check_teeth
from gearwright.assemblies.checks.tightness import check_tightness
from gearwright.assemblies.model import Model, place
from gearwright.calc.formulas.findings import faults
from gearwright.calc.parts.gear_blank import Blank, Bore
from gearwright.calc.parts.rings import spacer_part
from gearwright.calc.parts.shapes import Prism, Vertex
from gearwright.calc.solve import solve

WHEEL = "gear-2-driven"


def named(findings, code):
    return [set(finding.parts) for finding in faults(findings) if finding.code == code]


def placed(model, name):
    return next(p for p in model.placed if p.name == name)


def on_shaft(model, shaft, kind=None):
    return [p.name for p in model.placed if p.instance.group == shaft and kind in (None, p.part.kind)]


def with_other_wheel(model, bore=None, **changes):
    """The reducer with its last wheel recut, in the phase that the right wheel has at mid-face."""
    pair, seat = model.solution.gearing.pairs["2"], model.solution.shafts["output"].plan.seating.seat("2")
    gear, hub = replace(pair.driven, **changes), (seat.length - pair.width) / 2
    body = Blank(gear, pair.width, bore or seat.bore, hub, hub).body()
    turn = (pair.driven.twist - gear.twist) * seat.length / 2
    return model.changed([WHEEL], part=replace(placed(model, WHEEL).part, bodies=(body,)), turn=turn)


@pytest.mark.slow_except(name=["dual-clutch", None])
@pytest.mark.parametrize("name", ["reducer", "dual-clutch", None])
def test_the_examples_and_the_unbroken_model_pass_every_check(name, reducer):
    model = place(example(name)) if name else reducer
    findings = check_model(model)
    assert faults([*model.solution.checks, *findings]) == []
    assert codes(findings) >= {"centre_distance", "mesh_spacing", "interference", "support", "mounting", "rim"}


def test_the_shaft_example_passes_every_check():
    assert public.check(example("shaft")) == []


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, 8, 3])
def test_sized_designs_pass_every_check(seed):
    assert public.check(solve(random_open_design(seed))) == []


@pytest.mark.slow_except(seed=[1])
@pytest.mark.parametrize("seed", range(6))
def test_sized_lone_shafts_pass_every_check(seed):
    assert public.check(solve(random_lone_shaft(seed))) == []


@pytest.mark.slow_except(bearings=[{"rear": "NU 208"}])
@pytest.mark.parametrize("bearings", [{"front": "QJ 207"}, {"front": "21307"}, {"rear": "32208"}, {"rear": "NU 208"}])
def test_every_kind_of_bearing_is_seated_and_located(bearings):
    assert public.check(make_reducer({"ratio": 3}, shaft={"output": {"bearings": bearings}})) == []


@pytest.mark.slow_except(joint=["spline"])
@pytest.mark.parametrize("joint", ["key", "spline"])
def test_an_overhung_pulley_is_held_on_either_joint(joint):
    keys = example_keys("shaft") | {"shaft": {"main": {"joints": {"belt": joint, "wheel": joint}}}}
    assert public.check(solve(gearwright.Design(**keys))) == []


@pytest.mark.slow_except(pair=[{"backlash": 0}])
@pytest.mark.parametrize("pair", [{"helix": 0}, {"backlash": 0}, {"ratio": 0.4}, {"module": 0.6, "helix": 35}])
def test_unusual_pairs_pass_every_check(pair):
    findings = public.check(make_reducer({"ratio": 2.5, **pair}, torque=8))
    assert codes(findings) == ({"method_range"} if pair.get("helix", 0) > 30 else set())


@pytest.mark.parametrize("move", [-0.05, 0.05])
def test_a_shaft_moved_a_twentieth_of_a_millimetre(reducer, move):
    findings = faults(check_meshing(reducer.changed(on_shaft(reducer, "output"), across=move)))
    pair = reducer.solution.gearing.pairs["2"]
    distance, spacing = findings
    assert (distance.code, distance.parts) == ("centre_distance", ("shaft-intermediate", WHEEL))
    assert distance.value - distance.limit == pytest.approx(move, abs=1e-3)
    assert spacing.code == "mesh_spacing"
    assert spacing.value - spacing.limit == pytest.approx(2 * move * math.sin(pair.alpha_wt), abs=0.012)


@pytest.mark.parametrize("move", [-0.05, 0.05])
def test_the_dual_clutch_output_shaft_moved(dual_clutch, move):
    findings = list(check_meshing(dual_clutch.changed(on_shaft(dual_clutch, "output"), across=move)))
    assert len(named(findings, "centre_distance")) == len(named(findings, "mesh_spacing")) == 6


def test_a_gear_turned_half_a_pitch(reducer):
    broken = reducer.changed([WHEEL], turn=math.pi / reducer.solution.gearing.pairs["2"].driven.teeth)
    assert named(check_meshing(broken), "mesh_spacing") == [{"shaft-intermediate", WHEEL}]
    assert {"shaft-intermediate", WHEEL} in named(check_interference(broken), "interference")


def test_a_wrong_hand(reducer):
    broken = with_other_wheel(reducer, hand=reducer.solution.gearing.pairs["2"].driver.hand)
    findings = list(check_meshing(broken))
    assert named(findings, "hand") == named(findings, "mesh_spacing") == [{"shaft-intermediate", WHEEL}]


def test_both_hands_swapped_still_mesh_but_reverse_the_thrust():
    right, left = (place(make_reducer({"teeth": [20, 41], "module": 2, "hand": hand})) for hand in ("right", "left"))
    assert named(check_meshing(Model(right.solution, left.placed)), "hand") == [{"shaft-input", "gear-1-driven"}]


def test_teeth_that_are_too_thin_are_too_loose(reducer):
    thinner = reducer.solution.gearing.pairs["2"].driven.allowance - 0.05
    (finding,) = faults(check_meshing(with_other_wheel(reducer, allowance=thinner)))
    assert (finding.code, finding.value - finding.limit) == ("mesh_spacing", pytest.approx(0.047, abs=0.012))


def test_a_gear_that_has_left_its_plane(reducer):
    assert named(check_meshing(reducer.changed([WHEEL], along=200)), "mesh_spacing") == [{"shaft-intermediate", WHEEL}]


def test_a_part_buried_inside_another(reducer):
    spacer = on_shaft(reducer, "output", "spacer")[0]
    broken = reducer.changed([spacer], part=spacer_part(4, 10, 5), along=-60)
    (finding,) = faults(check_interference(broken))
    assert set(finding.parts) == {"shaft-output", spacer}
    assert finding.value == pytest.approx(spacer_part(4, 10, 5).volume, rel=0.01)


def test_parts_that_are_clear_at_rest_but_collide_as_they_turn(reducer):
    """An arm on the output shaft points away from the middle shaft, and is long enough to sweep through it."""
    corners = (100 - 2j, 100 + 2j, 60 + 2j, 60 - 2j)
    key = on_shaft(reducer, "output", "key")[0]
    arm = replace(placed(reducer, key).part, bodies=(Prism((tuple(map(Vertex, corners)),), 0, 3),))
    findings = faults(check_interference(reducer.changed([key], part=arm)))
    assert any({key, "shaft-intermediate"} == set(f.parts) and "as they turn" in f.message for f in findings)


def test_a_sleeve_that_only_collides_when_engaged(dual_clutch):
    sleeve = next(p for p in dual_clutch.placed if "synchroniser 5" in p.instance.slides)
    slides = {name: 1.1 * slide for name, slide in sleeve.instance.slides.items()}
    overshooting = replace(sleeve, instance=replace(sleeve.instance, slides=slides))
    broken = Model(dual_clutch.solution, (overshooting, placed(dual_clutch, "gear-5-driven")))
    (finding,) = faults(check_interference(broken))
    assert "state 5" in finding.message


def test_a_spacer_that_is_too_short_floats(reducer):
    name = on_shaft(reducer, "output", "spacer")[0]
    bore = reducer.solution.shafts["output"].plan.gaps[0].bore
    findings = faults(check_support(reducer.changed([name], part=spacer_part(bore, bore + 10, 4))))
    assert any(f.parts == (name,) and "floats" in f.message for f in findings)


@pytest.mark.parametrize("change", [{"across": 300j}, {"along": 500}, {"part": spacer_part(52, 62, 5)}])
def test_a_spacer_that_is_off_its_seat(reducer, change):
    name = on_shaft(reducer, "output", "spacer")[0]
    findings = faults(check_support(reducer.changed([name], **change)))
    assert any(f.parts == (name,) and "not seated" in f.message for f in findings)


def test_a_missing_circlip_lets_its_bearing_slide(dual_clutch):
    clip, bearing = (on_shaft(dual_clutch, "output", kind)[0] for kind in ("circlip", "bearing"))
    broken = Model(dual_clutch.solution, tuple(p for p in dual_clutch.placed if p.name != clip))
    assert named(check_support(broken), "support") == [{bearing}]


def test_a_shaft_with_no_locating_bearing_drifts(dual_clutch):
    loose = tuple(replace(p, instance=replace(p.instance, stopped=())) for p in dual_clutch.placed)
    assert {"shaft-output"} in named(check_support(Model(dual_clutch.solution, loose)), "support")


def test_the_published_seats_trap_gears_on_the_output_shaft():
    seats = {"1": 60, "2": 55, "3": 50, "4": 45, "5": 45, "6": 45, "front": 55, "middle": 60, "rear": 50}
    solution = solve(gearwright.Design(**example_keys("dual-clutch"), shaft={"output": {"seats": seats}}))
    findings = faults(check_mounting(place(solution)))
    trapped = {gear for gear in "123456" for finding in findings if f"gear-{gear}-driven" in finding.parts}
    assert codes(findings) == {"mounting"}
    # Third is trapped too, by the synchroniser hub that must pass over the 50 mm rear journal.
    assert trapped == {"3", "4", "5", "6"}


def test_a_keyed_gear_between_larger_journals_is_trapped():
    solution = make_reducer({"ratio": 3, "module": 3}, shaft={"output": {"seats": {"front": 40, "1": 35, "rear": 40}}})
    (finding,) = public.check(solution)
    assert (finding.code, finding.parts[0]) == ("mounting", "gear-1-driven")
    assert (finding.value, finding.limit) == pytest.approx((35, 40), abs=0.05)


@pytest.mark.parametrize(
    ("changes", "code"),
    [({"tip_alteration": 0.2}, "tip_clearance"), ({"allowance": -2.5}, "tip_thickness"), ({"bore": Bore(178)}, "rim")],
)
def test_teeth_and_rims_are_measured(reducer, changes, code):
    assert any(WHEEL in parts for parts in named(check_teeth(with_other_wheel(reducer, **changes)), code))


def test_every_check_is_run():
    inner = {check_meshing, check_teeth, check_interference, check_support, check_mounting}
    on_crossing_axes = {check_bevel_meshing, check_case_filling}
    of_a_housing = {check_bearing_seats, check_closing, check_tightness}
    assert set(CHECKS.values()) == inner | on_crossing_axes | of_a_housing
