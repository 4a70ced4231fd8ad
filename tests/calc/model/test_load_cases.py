"""Every load that a design can meet reaches its ratings: the peak, both rotations, and given forces."""

import math

import pytest
from designs import codes, dual_clutch, reducer

import gearwright
from gearwright import DesignError
from gearwright.calc.results.contents import results_of
from gearwright.calc.solve import solve

SMALL = {"teeth": [23, 85], "module": 1, "helix": 0, "width": 10, "shift": [0, 0]}
HELICAL = {"teeth": [20, 60], "module": 3, "helix": 25, "width": 30, "shift": [0, 0]}
BALLS = {name: {"bearings": {"front": "6308", "rear": "6308"}} for name in ("input", "output")}


def stations(solution, shaft):
    found = next(entry for entry in results_of(solution)["shafts"] if entry["name"] == shaft)
    return {station["name"]: station for station in found["stations"]}


@pytest.mark.parametrize("method", ["iso-6336", "agma-2001", "lewis-wear"])
def test_teeth_must_stand_a_peak_that_the_duty_never_reaches(method):
    tables = {"duty": [{"share": 1, "torque": 1}], "rating": {"method": method}}
    assert "tooth_bending" not in codes(reducer(SMALL, torque=1, **tables).findings)
    assert "tooth_bending" in codes(reducer(SMALL, torque=150, **tables).findings)


def test_the_thrust_couple_changes_sides_with_the_rotation():
    """Midway between its bearings, a wheel loads each with Ft / 2 across, and Fr / 2 ± Fa r / L in the axes' plane."""
    places = {"front": 0, "1": 80, "rear": 160}
    solved = {
        way: stations(reducer(HELICAL, rotation=way, shaft=BALLS, positions=places), "output")
        for way in ("anticlockwise", "clockwise", None)
    }
    beta = math.radians(25)
    radius = 3 * 60 / math.cos(beta) / 2
    tangential = 150_000 / radius
    radial, couple = tangential * math.tan(math.radians(20)) / math.cos(beta), tangential * math.tan(beta) * radius
    low, high = (math.hypot(tangential / 2, radial / 2 + sign * couple / 160) for sign in (-1, 1))
    for bearing in ("front", "rear"):
        one_way = [solved[way][bearing] for way in ("anticlockwise", "clockwise")]
        assert sorted(entry["radial_N"][0] for entry in one_way) == pytest.approx([low, high])
        assert solved[None][bearing]["radial_N"][0] == pytest.approx(high)
        assert solved[None][bearing]["life_hours"] == min(entry["life_hours"] for entry in one_way)


def lone_gear(load, **tables):
    """Its teeth push with 5625 N across and 2047 N towards the axis, midway between supports 300 mm apart."""
    keys = {
        "layout": "shaft",
        "input": {"torque": 450, "speed": 1000},
        "support": [{"name": "A", "position": 0}, {"name": "B", "position": 300}],
        "coupling": [{"name": "in", "position": -100, "power": 1}],
        "gear": [{"name": "g", "position": 150, "teeth": 40, "mate_teeth": 40, "module": 4, "width": 40, "power": -1}],
    }
    return solve(gearwright.Design(**keys | tables, load=[load]))


def test_a_force_that_cancels_the_teeths_is_rated_without_them_too():
    solution = lone_gear({"position": 150, "force": 5986, "direction": 70})
    assert abs(solution.shafts["main"].responses[0].reactions[0].force) < 5
    assert stations(solution, "main")["A"]["radial_N"] == pytest.approx([5986 / 2])


def test_a_given_force_does_not_fall_with_the_torque():
    duty = [{"share": 0.1, "torque": 450}, {"share": 0.9, "torque": 45}]
    shaft = lone_gear({"position": 150, "force": 5986, "direction": 70}, duty=duty).shafts["main"]
    light = shaft.service(shaft.plan.seating.seat("A")).senses[0][1]
    assert (light.radial, light.hours) == pytest.approx((1.25 * 0.9 * 5986 / 2, 9000), rel=1e-3)


def test_a_circlips_thrust_has_the_application_factor():
    pins = {"main": {"bearings": {"A": "6310", "B": "6310"}}}
    solution = lone_gear({"position": 150, "thrust": 4000}, shaft=pins, rating={"application_factor": 2})
    assert max(check.value for check in solution.checks if check.code == "circlip_load") == pytest.approx(8)


def test_yield_is_reported_with_the_loads_that_it_comes_from():
    duty = [{"share": 1, "torque": 45}]
    sections = results_of(reducer(HELICAL, torque=50, duty=duty))["shafts"][0]["sections"]
    keyway = next(section for section in sections if section["notch"] == "keyway")
    assert (keyway["torque_Nm"], keyway["peak_torque_Nm"]) == pytest.approx((45, 50))


def test_the_idle_input_shaft_turns_under_the_other_shafts_load():
    solution = dual_clutch({"ratio": 3}, {"ratio": 2})
    hollow = solution.shafts["input-even"]
    in_first = hollow.service(hollow.plan.seating.seat("middle")).senses[0][0]
    assert in_first.radial > 100
    assert in_first.speed == pytest.approx(3000)


def test_a_loose_gear_slips_by_the_difference_between_two_gears():
    solution = dual_clutch({"teeth": [20, 60]}, {"teeth": [40, 40]})
    slips = [c.value for c in solution.checks if c.code == "bearing_speed" and "under gear" in c.message]
    assert slips == pytest.approx([3000 - 1000] * 2)


def test_a_users_four_point_bearing_is_rated_like_the_catalogues():
    listed = stations(reducer(HELICAL, shaft={"input": {"bearings": {"rear": "QJ 208"}}}), "input")["rear"]
    row = gearwright.calc.formulas.tables.bearings.find_bearing("QJ 208")
    sizes = ("bore", "outside", "width", "dynamic_rating", "static_rating", "limiting_speed")
    table = {"type": "four-point"} | {size: getattr(row, size) for size in sizes}
    own = stations(reducer(HELICAL, shaft={"input": {"bearings": {"rear": "own"}}}, bearing={"own": table}), "input")
    assert own["rear"]["life_hours"] == pytest.approx(listed["life_hours"], rel=0.1)
    assert own["rear"]["static_safety"] == pytest.approx(listed["static_safety"], rel=0.1)


def test_a_belt_cannot_pull_less_than_its_torque_needs():
    pulley = {"name": "belt", "position": -100, "power": 1, "diameter": 200, "width": 40, "pull": 4000}
    with pytest.raises(DesignError, match=r"pulley\[1\].pull = 4000.*at least 4500 N"):
        lone_gear({"position": 150}, coupling=[], pulley=[pulley])
