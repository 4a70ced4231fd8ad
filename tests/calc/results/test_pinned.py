"""A design that is written back with every size pinned solves to the same gearbox."""

import tomllib

import pytest
from designs import example, random_lone_shaft, solved_again

import gearwright
from gearwright.calc.results.contents import results_of
from gearwright.calc.results.pinned import pinned_text
from gearwright.calc.solve import solve


@pytest.mark.parametrize("name", ["dual-clutch", "reducer", "shaft", "planetary"])
def test_a_pinned_example_solves_to_the_same_results(name):
    assert results_of(solved_again(example(name))) == results_of(example(name))


@pytest.mark.slow_except(seed=[0, 1])
@pytest.mark.parametrize("seed", range(6))
def test_a_pinned_lone_shaft_solves_to_the_same_results(seed):
    solution = solve(random_lone_shaft(seed))
    assert results_of(solved_again(solution)) == results_of(solution)


def test_a_pinned_design_keeps_its_sizes_under_another_load():
    keys = tomllib.loads(pinned_text(example("reducer")))
    heavier = solve(gearwright.Design(**keys | {"input": {"torque": 200, "speed": 1460}}))
    assert results_of(heavier)["parts"] == results_of(example("reducer"))["parts"]
    assert not heavier.passed
