"""What sizing chooses round the values that are given."""

import public
import pytest
from designs import codes, dual_clutch, reducer

import gearwright
from gearwright import DesignError
from gearwright.calc.results.contents import results_of
from gearwright.calc.solve import solve

OVERHUNG = {
    "layout": "shaft",
    "input": {"torque": 50, "speed": 1000},
    "gear": [{"name": "g", "position": -80, "teeth": 17, "mate_teeth": 50, "module": 3, "helix": 15, "power": -1}],
    "support": [{"name": "A", "position": 0}, {"name": "B", "position": 80}],
    "coupling": [{"name": "in", "position": 180, "power": 1}],
}


@pytest.mark.parametrize("teeth", [[17, 60], [20, 40], [7, 40]])
def test_given_teeth_get_a_helix_that_the_method_covers(teeth):
    solution = reducer({"teeth": teeth}, torque=100, housing=False)
    assert solution.gearing.pairs["1"].driver.helix <= (30 if teeth[0] < 12 else 25)
    assert solution.box.mass < 30
    assert solution.findings == []


@pytest.mark.parametrize("ratio", [3, 0.5])
def test_a_helix_beyond_the_method_is_a_warning(ratio):
    assert codes(reducer({"ratio": ratio, "helix": 40}).findings) == {"method_range"}


def test_a_root_radius_that_cannot_be_cut_is_a_warning():
    """A 20° cutter with a dedendum of 1.25 is fully rounded at (π/4 − 1.25 tan 20°) / tan 35° = 0.472 modules."""
    (finding,) = reducer({"ratio": 3, "rack": {"root_radius": 0.6}}).findings
    assert (finding.code, finding.value) == ("root_radius", pytest.approx(0.472, abs=5e-4))


@pytest.mark.parametrize(("material", "distance"), [("42CrMo4", 200), ("C45", 280)])
def test_soft_gears_are_no_heavier_than_at_a_sensible_centre_distance(material, distance):
    pair = {"ratio": 3, "material": material}
    sized, given = reducer(pair, torque=100), reducer(pair | {"centre_distance": distance}, torque=100)
    assert sized.passed
    assert sized.box.mass < 1.1 * given.box.mass


@pytest.mark.slow
def test_a_fast_six_speed_passes_with_its_real_webs():
    ratios = (3.5, 2.1, 1.45, 1.1, 0.88, 0.73)
    assert dual_clutch(*({"ratio": ratio} for ratio in ratios), torque=400, speed=6500).findings == []


@pytest.mark.slow
def test_the_helix_is_lowered_where_no_bearing_takes_its_thrust():
    assert reducer({"ratio": 3}, torque=250, speed=9000).passed
    assert "bearing_speed" in codes(reducer({"ratio": 3, "helix": 20}, torque=250, speed=9000).findings)


@pytest.mark.slow
def test_a_gear_between_the_crown_and_a_pilot_is_held():
    pins = {"input-odd": {"joints": {"1": "spline", "3": "integral"}}}
    assert public.check(dual_clutch({"ratio": 3}, {"ratio": 2}, {"ratio": 1.4}, shaft=pins)) == []


@pytest.mark.slow
def test_the_hollow_shaft_is_as_long_as_the_cages_inside_it():
    pins = {"input-odd": {"bearings": {"middle": "2 x K 55x60x30"}}}
    solution = dual_clutch({"ratio": 3}, {"ratio": 2}, shaft=pins)
    assert solution.shafts["input-even"].plan.segments[-1].end > solution.shafts["input-odd"].plan.faces["middle"][1]
    assert public.check(solution) == []


def test_the_collar_moves_to_where_pinned_seats_rise():
    pins = {"output": {"seats": {"end": 50, "1": 45}}}
    assert public.check(reducer({"ratio": 3.7}, torque=100, shaft=pins)) == []


def test_open_seats_leave_a_wall_round_a_given_bore():
    assert reducer({"ratio": 3.7}, torque=100, shaft={"output": {"bore": 40}}).findings == []


def test_either_bearing_may_locate():
    pins = {"input": {"locating": "front", "bearings": {"rear": "NU 205"}}}
    stations = results_of(reducer({"ratio": 3}, shaft=pins))["shafts"][0]["stations"]
    assert [station["name"] for station in stations if station.get("takes_thrust")] == ["front"]
    with pytest.raises(DesignError, match=r"shaft\.input\.locating.*no such bearing"):
        reducer({"ratio": 3}, shaft={"input": {"locating": "middle"}})


def test_an_overhung_pinion_has_its_tapered_pair_back_to_back():
    integral = {"joints": {"g": "integral"}}
    assert public.check(solve(gearwright.Design(**OVERHUNG, shaft={"main": integral}))) == []
    tapered = solve(gearwright.Design(**OVERHUNG, shaft={"main": integral | {"bearings": {"A": "30207"}}}))
    assert public.check(tapered) == []
    assert [count for part, count in tapered.parts if part.kind == "locknut"] == [1]


def test_a_ratio_too_fine_for_usual_teeth_names_teeth_that_give_it():
    with pytest.raises(DesignError, match=r"teeth = \[92, 289\]"):
        reducer({"ratio": 3.14159, "ratio_tolerance": 0.01})


def test_a_reducer_takes_no_list_of_speeds():
    car = {"mass": 1200, "tyre": "205/55 R16", "final_drive": 4, "speeds_per_1000rpm": [10, 20]}
    with pytest.raises(DesignError, match="a reducer has one speed"):
        reducer(vehicle=car)
