"""Each check of a split housing passes on a sound one, and names the parts of one that is broken on purpose."""

import pytest
from broken import OF_A_HOUSING, first, measured_litres, messages, part, recast, without
from designs import codes, reducer

import gearwright
from gearwright.assemblies.checks.bearing_seats import check_bearing_seats
from gearwright.assemblies.checks.closing import check_closing
from gearwright.assemblies.checks.interference import check_interference
from gearwright.assemblies.checks.tightness import check_tightness
from gearwright.assemblies.model import place
from gearwright.calc.formulas.findings import faults
from gearwright.calc.parts.castings import add, along_y, along_z, cut, in_plan, rectangle
from gearwright.calc.parts.shapes import circle

PAIR = {"teeth": [21, 63], "module": 2, "width": 20, "helix": 10}
# A ball bearing locates the input and another floats. The output runs in a tapered pair.
BEARINGS = {"input": {"bearings": {"front": "6205", "rear": "6205"}}, "output": {"bearings": {"rear": "30206"}}}


@pytest.fixture(scope="module")
def model():
    return place(reducer(PAIR, torque=30, shaft=BEARINGS))


def test_the_unbroken_housing_passes(model):
    findings = [finding for check in OF_A_HOUSING for finding in check(model)]
    assert faults([*model.solution.checks, *findings]) == []
    assert codes(findings) == {"interference", "bearing_seat", "parting", "bolt_access", "oil_tight"}


@pytest.mark.parametrize("start", ["seal", "plug", "breather", "cover-input-rear"])
def test_oil_leaks_where_a_part_is_left_out(model, start):
    assert "can leak" in messages(check_tightness(without(model, first(model, start))), "oil_tight")


def test_oil_leaks_between_halves_that_are_apart(model):
    assert "can leak" in messages(check_tightness(model.changed(["housing-top"], across=0.3j)), "oil_tight")


def test_oil_leaks_through_a_small_hole_in_the_floor(model):
    wheel = part(model, "gear-1-driven")
    middle = wheel.box(model.neutral).mean(axis=0)[2]
    hole = cut(along_y(circle(in_plan(wheel.axis.real, middle), 1), -500, 0))
    assert "can leak" in messages(check_tightness(recast(model, "housing-base", hole)), "oil_tight")


def test_the_oil_volume_is_that_of_the_closed_space_below_the_level(model):
    results = gearwright.Solution(model.solution).results()
    assert results["oil_litres"] == pytest.approx(
        measured_litres(model, 1j, results["housing"]["oil_level_mm"]), rel=0.03
    )


def test_a_half_that_reaches_under_a_wheel_cannot_come_off(model):
    (left, bottom, front), (right, _, rear) = part(model, "gear-1-driven").box(model.neutral)
    hook = add(along_z(rectangle(complex(left, bottom - 6), complex(right, bottom - 2)), front, rear))
    broken = recast(model, "housing-top", hook)
    assert "housing-top cannot come off: it meets" in messages(check_closing(broken), "parting")


def test_a_ledge_over_a_bolt_keeps_it_from_going_in(model):
    bolt = next(placed for placed in model.housing if placed.instance.axis == "joint bolt 1")
    (left, _, front), (right, top, rear) = bolt.box(model.neutral)
    ledge = add(along_z(rectangle(complex(left, top + 8), complex(right, top + 12)), front, rear))
    broken = recast(model, "housing-top", ledge)
    assert faults(check_interference(broken)) == []
    assert f"housing-top stands in the way of {bolt.name}" in messages(check_closing(broken), "bolt_access")


def test_a_wall_that_a_wheel_would_touch_is_found(model):
    wheel = part(model, "gear-1-driven")
    (_, bottom, front), (_, _, rear) = wheel.box(model.neutral)
    lump = add(along_z(circle(complex(wheel.axis.real, bottom - 2), 3), front, rear))
    found = faults(check_interference(recast(model, "housing-base", lump)))
    assert [set(finding.parts) for finding in found] == [{"housing-base", "gear-1-driven"}]


@pytest.mark.parametrize(
    ("start", "words"),
    [("shim", "can slide forwards"), ("cover-output-rear", "can slide rearwards"), ("cover-input-rear", "can slide")],
)
def test_a_ring_is_loose_without_its_shim_or_its_cover(model, start, words):
    assert words in messages(check_bearing_seats(without(model, first(model, start))), "bearing_seat")


def test_a_floating_ring_needs_room_before_its_cover(model):
    clamped = model.changed(["cover-input-front"], along=0.9)
    assert "should float" in messages(check_bearing_seats(clamped), "bearing_seat")


def test_a_bore_that_is_too_large_does_not_seat_its_bearing(model):
    too_large = cut(along_z(circle(0, 52 / 2 + 0.2), -500, 500))
    assert "not seated all round" in messages(
        check_bearing_seats(recast(model, "housing-top", too_large)), "bearing_seat"
    )
