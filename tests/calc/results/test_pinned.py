"""A design that is written back with every size pinned solves to the same gearbox."""

import tomllib

import pytest
from designs import example, random_lone_shaft, solved_again

import gearwright
from gearwright.calc.solve import solve


@pytest.mark.parametrize("name", ["dual-clutch", "reducer", "shaft", "planetary"])
def test_a_pinned_example_solves_to_the_same_results(name):
    assert solved_again(example(name)).results() == example(name).results()


@pytest.mark.slow_except(seed=[0, 1])
@pytest.mark.parametrize("seed", range(6))
def test_a_pinned_lone_shaft_solves_to_the_same_results(seed):
    solution = solve(random_lone_shaft(seed))
    assert solved_again(solution).results() == solution.results()


def test_a_pinned_design_keeps_its_sizes_under_another_load():
    keys = tomllib.loads(example("reducer").pinned())
    heavier = solve(gearwright.Design(**keys | {"input": {"torque": 200, "speed": 1460}}))
    assert heavier.results()["parts"] == example("reducer").results()["parts"]
    assert not heavier.passed
