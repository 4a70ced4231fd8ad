"""Each check passes on a sound clamshell, and names the parts of one that is broken on purpose."""

from dataclasses import replace

import pytest
from broken import OF_A_HOUSING, first, measured_litres, messages, part, recast, without
from designs import example, random_housed_design, solved_once

import gearwright
from gearwright.assemblies.checks.bearing_seats import check_bearing_seats
from gearwright.assemblies.checks.closing import check_closing
from gearwright.assemblies.checks.interference import check_interference
from gearwright.assemblies.checks.tightness import check_tightness
from gearwright.assemblies.model import Model, place
from gearwright.calc.formulas.findings import faults
from gearwright.calc.parts.castings import add, along_z
from gearwright.calc.parts.part import PartKind
from gearwright.calc.parts.shapes import circle
from gearwright.calc.results.contents import results_of

MOTOR = {"torque": 40, "speed": 3000}


@pytest.fixture(scope="module")
def model():
    """Two speeds: the smallest box that has a centre plate, forks, and a shaft inside another."""
    return place(solved_once(layout="dual-clutch", input=MOTOR, pair=[{"ratio": 2.4}, {"ratio": 1.3}]))


@pytest.fixture(scope="module")
def planetary():
    return place(solved_once(layout="planetary", input=MOTOR, planetary={"ratio": 4}))


def of_kind(model, kind):
    return [placed for placed in model.placed if placed.part.kind is kind]


def housing_faults(model):
    return faults([finding for check in OF_A_HOUSING for finding in check(model)])


def test_the_unbroken_housing_passes(model):
    assert faults(model.solution.checks) == [] and housing_faults(model) == []


def test_oil_leaks_without_any_one_kind_of_seal(model):
    """Those on a shaft and on a rail, and the ring between the two input shafts."""
    seals = {placed.part.name: placed.name for placed in of_kind(model, PartKind.SEAL)}
    assert len(seals) == 4
    for name in seals.values():
        assert "can leak" in messages(check_tightness(without(model, name)), "oil_tight"), name


@pytest.mark.slow_except(start=["plug"])
@pytest.mark.parametrize("start", ["plug", "breather", "cover", "rail"])
def test_oil_leaks_where_a_part_is_left_out(model, start):
    assert "can leak" in messages(check_tightness(without(model, first(model, start))), "oil_tight")


@pytest.mark.slow_except(start=["seal"])
@pytest.mark.parametrize("start", ["plug", "breather", "seal", "gland", "gear-ring"])
def test_oil_leaks_from_a_round_housing_where_a_part_is_left_out(planetary, start):
    assert messages(check_tightness(planetary), "oil_tight") == ""
    assert "can leak" in messages(check_tightness(without(planetary, first(planetary, start))), "oil_tight")


@pytest.mark.slow
@pytest.mark.parametrize("style", ["split", "clamshell"])
def test_oil_would_run_out_through_a_hollow_shaft_without_its_plug(style):
    keys = {"pair": [{"ratio": 3}], "shaft": {"output": {"bore": 8}}, "housing": {"style": style}}
    hollow = place(solved_once(layout="reducer", input=MOTOR, **keys))
    assert messages(check_tightness(hollow), "oil_tight") == ""
    assert "can leak" in messages(check_tightness(without(hollow, "cover-output-bore")), "oil_tight")


@pytest.mark.slow
@pytest.mark.parametrize(("fixture", "tolerance"), [("model", 0.05), ("planetary", 0.15)])
def test_the_oil_volume_is_that_of_the_closed_space_below_the_level(request, fixture, tolerance):
    """Teeth and a carrier's windows are spread evenly in the calculation, which tells most in a planetary set."""
    own = request.getfixturevalue(fixture)
    results = results_of(own.solution)
    measured = measured_litres(own, complex(*results["housing"]["up"]), results["housing"]["oil_level_mm"])
    assert results["oil_litres"] == pytest.approx(measured, rel=tolerance)


def test_a_casting_that_reaches_behind_a_wheel_cannot_come_off(model):
    wheel = part(model, "gear-1-driven")
    (_, _, front), (right, _, _) = wheel.box(model.neutral)
    hook = add(along_z(circle(complex(right - 3, wheel.axis.imag), 2), front - 3, front - 1))
    broken = recast(model, "housing-rear", hook)
    assert "housing-rear cannot come off: it meets gear-1-driven" in messages(check_closing(broken), "parting")


def test_a_ledge_behind_a_bolt_keeps_it_from_going_in(model):
    bolt = next(placed for placed in model.housing if placed.instance.axis == "bolt 1 of joint 1")
    ledge = add(along_z(circle(bolt.axis, 4), bolt.instance.z + 8, bolt.instance.z + 12))
    broken = recast(model, "housing-rear", ledge)
    assert f"housing-rear stands in the way of {bolt.name}" in messages(check_closing(broken), "bolt_access")


def test_a_ring_is_loose_without_its_circlip(model):
    assert "can slide" in messages(check_bearing_seats(without(model, first(model, "bore-circlip"))), "bearing_seat")


def test_each_fork_and_its_rail_move_with_their_sleeve(model):
    def moves(kind):
        own = of_kind(model, kind)
        return sorted([round(placed.z(pose) - placed.z(model.neutral), 6) for pose in model.poses] for placed in own)

    assert moves(PartKind.FORK) == moves(PartKind.RAIL) == moves(PartKind.SLEEVE)
    assert [sum(abs(move) > 5 for move in own) for own in moves(PartKind.FORK)] == [1, 1]


@pytest.mark.parametrize("along", [-0.3, 0.3])
def test_a_fork_lies_in_its_groove_with_little_play(model, along):
    moved = model.changed([first(model, "fork")], along=along)
    assert "sleeve" in messages(check_interference(moved), "interference")


def test_a_fork_that_is_clear_in_neutral_is_found_in_the_state_where_it_meets_the_housing(model):
    fork, rail = part(model, "fork-1"), part(model, "rail-1")
    (travel,) = fork.instance.slides.values()
    face = fork.box(model.neutral)[int(travel > 0), 2]
    lump = add(along_z(circle(rail.axis + 8j, 1), face + travel / 3, face + travel / 2))
    found = messages(check_interference(recast(model, "housing-rear", lump)), "interference")
    assert "fork-1 overlap" in found and "in state 1." in found


def test_a_fork_that_stays_behind_meets_its_sleeve(model):
    def stuck(placed):
        return replace(placed, instance=replace(placed.instance, slides={})) if placed.name == "fork-1" else placed

    broken = Model(model.solution, tuple(map(stuck, model.placed)))
    assert "fork-1 and sleeve" in messages(check_interference(broken), "interference")


@pytest.mark.slow
def test_the_oil_of_a_crown_wheel_is_that_of_the_closed_space_below_the_level():
    axle = place(example("differential"))
    results = results_of(axle.solution)
    measured = measured_litres(axle, complex(*results["housing"]["up"]), results["housing"]["oil_level_mm"])
    assert results["oil_litres"] == pytest.approx(measured, rel=0.05)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(21))
def test_the_housing_of_a_random_design_passes(seed):
    solution = gearwright.solve(random_housed_design(seed))
    model = place(solution._solved)
    of_housing = ("housing_bolts", "housing_strength", "lip_speed", "no_housing")
    # A closed pocket in a casting would be a second shell, and could not be cast.
    assert {len(placed.own_solid.decompose()) for placed in model.housing} == {1}
    assert model.housing and not [finding for finding in solution.findings if finding.code in of_housing]
    assert housing_faults(model) == []
