"""A motor and ratios give a sound gearbox, which can be written back with every size pinned."""

import math
from itertools import pairwise

import pytest
from designs import dual_clutch, example_keys, random_open_design, reducer, solved_again

import gearwright
from gearwright import DesignError
from gearwright.calc.results.contents import results_of
from gearwright.calc.solve import solve


@pytest.mark.slow_except(seed=[1])
@pytest.mark.parametrize(
    ("seed", "torque"), [*((seed, None) for seed in range(6)), (12, 20), (13, 20), (14, 3000), (19, 3000)]
)
def test_a_motor_and_ratios_give_a_box_that_passes_every_rating(seed, torque):
    design = random_open_design(seed, torque)
    solution = solve(design)
    results, asked = results_of(solution), [pair.ratio for pair in design.pair]
    assert solution.findings == []
    assert [mesh["ratio"] for mesh in results["meshes"]] == pytest.approx(asked, rel=0.01)
    assert design.layout != "reducer" or results["states"][0]["ratio"] == pytest.approx(math.prod(asked), rel=0.01)
    assert min(min(mesh["rating"]["pitting_safety"]) for mesh in results["meshes"]) >= 1.1
    assert min(min(mesh["rating"]["bending_safety"]) for mesh in results["meshes"]) >= 1.4
    assert min(shaft["fatigue_safety"] for shaft in results["shafts"]) >= 1.5
    for shaft in solution.shafts.values():
        assert all(a.end == pytest.approx(b.start) for a, b in pairwise(shaft.plan.segments))
    assert results_of(solved_again(solution)) == results


def test_the_sized_six_speed_is_30_per_cent_lighter_than_the_published_one():
    """The publication has no housing."""
    keys = example_keys("dual-clutch") | {"housing": False}
    published = solve(gearwright.Design(**keys | {"gears": {"module": 4, "helix": 30, "width": 28.9}}))
    ratios = [{"ratio": pair["teeth"][1] / pair["teeth"][0]} for pair in keys["pair"]]
    sized = dual_clutch(*ratios, torque=392, speed=4000, housing=False)
    assert sized.findings == []
    assert results_of(sized)["mass_kg"] <= 0.7 * results_of(published)["mass_kg"]
    assert all(math.gcd(*mesh["teeth"]) == 1 for mesh in results_of(sized)["meshes"])


def test_a_tighter_ratio_tolerance_is_held():
    (mesh,) = results_of(reducer({"ratio": 3.1416, "ratio_tolerance": "0.05 %"}))["meshes"]
    assert mesh["ratio"] == pytest.approx(3.1416, rel=5e-4)


def test_more_torque_or_safety_needs_more_mass():
    boxes = (reducer({"ratio": 3}), reducer({"ratio": 3}, torque=400), reducer({"ratio": 3}, safety={"pitting": 2}))
    usual, stronger, safer = (results_of(box)["mass_kg"] for box in boxes)
    assert stronger > 3 * usual
    assert safer > 1.2 * usual


@pytest.mark.parametrize(
    ("pair", "torque", "words"),
    [
        ({"ratio": 3, "module": 0.5, "width": 2}, 2000, "carries the load.*bending safety"),
        ({"ratio": 1.00036, "ratio_tolerance": 0.01, "module": 2}, 10, "hold the ratio within 0.01 %"),
        ({"ratio": 5}, 400_000, "beyond the catalogue"),
    ],
)
def test_when_nothing_fits_the_limit_that_binds_is_named(pair, torque, words):
    with pytest.raises(DesignError, match=words):
        reducer(pair, torque=torque, speed=100)


def test_given_positions_are_kept_or_refused():
    positions = {"2": 60, "4": 160, "6": 260, "middle": 340, "1": 400, "3": 520, "5": 600, "rear": 680}
    results = results_of(solve(gearwright.Design(**example_keys("dual-clutch"), positions=positions)))
    assert {mesh["name"]: mesh["z_mm"] for mesh in results["meshes"]} == {name: positions[name] for name in "123456"}
    with pytest.raises(DesignError, match=r"positions\.rear = 20: this leaves too little room"):
        reducer({"ratio": 3}, positions={"rear": 20})
