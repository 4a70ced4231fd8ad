"""What is promised for good. A name may be added here, but none may go."""

import inspect
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import gearwright

PROMISED = {
    "assemble": "solution * state",
    "bevel_pair": "module teeth width * shaft_angle pressure_angle proportions shift backlash bores",
    "check": "solution * progress",
    "draw": "solution folder * progress",
    "export": "solution folder * state stl_tolerance simplify progress",
    "gear": "module teeth width * helix hand shift pressure_angle allowance bore joint hub_length web internal outside",
    "load": "path",
    "shaft": "steps * bore",
    "show": "solution * state port animate explode check progress",
    "solve": "design",
    "spline": "diameter length * module hub_diameter",
}
CLASSES = {"Design", "DesignError", "Finding", "GearwrightError", "Solution"}
DESIGN = {"layout": "reducer", "input": {"torque": 10, "speed": 1450}, "pair": [{"teeth": [17, 23], "module": 2.5}]}


def test_the_package_offers_these_names_alone():
    assert set(dir(gearwright)) == {*PROMISED, *CLASSES}
    assert all(inspect.isclass(getattr(gearwright, name)) for name in CLASSES)


@pytest.mark.parametrize("name", PROMISED)
def test_a_function_keeps_its_arguments(name):
    arguments = inspect.signature(getattr(gearwright, name)).parameters.values()
    by_keyword = [argument.name for argument in arguments if argument.kind is argument.KEYWORD_ONLY]
    in_order = [argument.name for argument in arguments if argument.name not in by_keyword]
    assert " * ".join(filter(None, map(" ".join, (in_order, by_keyword)))) == PROMISED[name]


def test_a_solution_shows_none_of_its_workings():
    solution = gearwright.solve(gearwright.Design(**DESIGN))
    assert [name for name in dir(solution) if name[0] != "_"] == ["design", "findings", "passed", "pinned", "results"]
    assert solution.passed and solution.results()["states"][0]["ratio"] == pytest.approx(23 / 17)


def test_a_step_that_was_left_out_is_named():
    with pytest.raises(TypeError, match=r"gearwright\.load"):
        gearwright.solve("reducer.toml")
    with pytest.raises(TypeError, match=r"gearwright\.solve"):
        gearwright.check(gearwright.Design(**DESIGN))


def test_a_script_may_pass_any_kind_of_number():
    keys = {
        "input": {"torque": Decimal(10), "speed": np.int64(1450)},
        "pair": [{"teeth": np.array([17, 23]), "module": Fraction(5, 2)}],
        "shaft": {"output": {"seats": {1: np.float32(30)}}},
    }
    plain = DESIGN | {"shaft": {"output": {"seats": {"1": 30}}}}
    assert gearwright.Design(layout="reducer", **keys) == gearwright.Design(**plain)
