"""The sizes and ratings of a split housing, as results.json gives them, against figures worked out here."""

import math
import tomllib

import numpy as np
import pytest
from designs import codes, example, reducer

import gearwright
from gearwright.assemblies.model import place
from gearwright.calc.results.contents import results_of

SPUR = {"teeth": [25, 75], "module": 2.5, "width": 25, "helix": 0, "shift": [0, 0]}
BALLS = {
    "input": {"bearings": {"front": "6206", "rear": "6206"}},
    "output": {"bearings": {"front": "6208", "rear": "6208"}},
}
# The bearings leave 4.5 mm of metal between their bores: enough for a wall, but not for two covers.
CLOSE = {
    "layout": "reducer",
    "input": {"torque": 5, "speed": 1450},
    "pair": [{"teeth": [23, 30], "module": 2, "width": 15, "helix": 0, "centre_distance": 54}],
    "shaft": {
        "input": {"bearings": {"front": "6204", "rear": "6204"}},
        "output": {"bearings": {"front": "6205", "rear": "6205"}},
    },
}


def spur_box(torque=60, **keys):
    return reducer(SPUR, torque=torque, **{"shaft": BALLS} | keys)


def solve(keys, **changes):
    return gearwright.solve(gearwright.Design(**keys | changes))


def test_the_proportions_at_125_mm_follow_the_handbook_rules():
    """δ = 0.025 a + 3, but at least 8. df = 0.036 a + 12 = 16.5, with 0.75 df and 0.5 df for the joint's bolts."""
    housing = results_of(spur_box())["housing"]
    assert (housing["wall_mm"], housing["feet"]["bolt"]) == (8, 16)
    assert (housing["bearing_bolts"]["size"], housing["flange_bolts"]["size"]) == (12, 8)
    assert [bore["diameter_mm"] for bore in housing["bores"]] == [62, 80, 62, 80]
    assert [bore["axis_mm"] for bore in housing["bores"]] == [[0, 0], [125, 0]] * 2
    assert [plug["use"] for plug in housing["plugs"]] == ["drain", "level", "fill", "breather"]


def test_one_ball_bearing_of_each_shaft_is_held_and_the_other_floats():
    results = results_of(spur_box())
    for shaft in results["shafts"]:
        rings = [bore["outer_ring"] for bore in results["housing"]["bores"] if bore["shaft"] == shaft["name"]]
        assert sorted(rings) == ["floats", "shoulder and cover"]


def test_each_tapered_pair_has_one_shim_behind_a_blind_cover():
    bores = results_of(example("reducer"))["housing"]["bores"]
    shimmed = [bore for bore in bores if bore["outer_ring"] == "cover and shim"]
    assert sorted(bore["shaft"] for bore in shimmed) == ["input", "intermediate", "output"]
    assert not any(bore["seal"] for bore in shimmed)


def test_the_wheel_dips_10_mm():
    assert results_of(spur_box())["housing"]["oil_level_mm"] == pytest.approx(-(75 + 2) * 2.5 / 2 + 10, abs=1)


def test_only_the_shafts_that_leave_have_seals_and_their_lips_run_at_pi_d_n():
    bores = results_of(spur_box())["housing"]["bores"]
    speeds = {(bore["shaft"], bore["station"]): bore["seal"]["lip_speed_m_s"] for bore in bores if bore["seal"]}
    turns = 1450 / 60
    expected = {("input", "front"): math.pi * 0.030 * turns, ("output", "rear"): math.pi * 0.040 * turns / 3}
    assert speeds == pytest.approx(expected)


@pytest.mark.parametrize(
    ("speed", "rubber", "fails"), [(9000, "ACM", False), (15_000, "FKM", False), (24_000, "FKM", True)]
)
def test_a_faster_lip_gets_a_better_rubber_until_none_will_do(speed, rubber, fails):
    """A 30 mm shaft runs at 14.1, 23.6 and 37.7 m/s."""
    solution = spur_box(torque=5, speed=speed)
    assert results_of(solution)["housing"]["bores"][0]["seal"]["rubber"] == rubber
    assert ("lip_speed" in codes(solution.findings)) == fails


def test_the_cover_screws_are_rated_for_the_thrust_of_the_teeth():
    """Fa = 2 T tan β / d, with the application factor. Each screw clamps with 540 MPa on its stress area."""
    helical = SPUR | {"helix": 20}
    housing = results_of(reducer(helical, torque=60, shaft=BALLS))["housing"]
    thrust = 1.25 * 2 * 60_000 * math.tan(math.radians(20)) / (25 * 2.5 / math.cos(math.radians(20)))
    stress_areas = {6: 20.1, 8: 36.6}
    held = [bore["screws"] for bore in housing["bores"] if bore["outer_ring"] != "floats"]
    clamp = min(screws["count"] * 540 * stress_areas[screws["size"]] for screws in held)
    assert housing["safety"]["cover_screws"] == pytest.approx(clamp / thrust, rel=0.01)


def test_the_joint_bolts_are_rated_for_the_upward_push_of_a_bearing():
    """The gears sit midway, so a bearing takes half of Ft = 2 T / d, and the two bolts beside it share that."""
    housing = results_of(spur_box())["housing"]
    on_a_bolt = 1.25 * (2 * 60_000 / 62.5) / 2 / 2
    assert housing["safety"]["joint_bolts"] == pytest.approx(540 * 84.3 / on_a_bolt, rel=0.15)


def test_a_thrust_that_lifts_a_cover_and_shears_a_shoulder_fails():
    pushed = BALLS | {"output": BALLS["output"] | {"end_load": {"thrust": 50_000}}}
    assert {"housing_bolts", "housing_strength"} <= codes(spur_box(shaft=pushed).findings)


def test_a_wheel_too_small_to_reach_the_oil_is_a_warning():
    solution = reducer({"teeth": [30, 31], "module": 2}, {"teeth": [17, 130], "module": 4}, torque=1)
    assert "oil_level" in codes(solution.findings)


def test_the_mass_and_the_outer_size_are_those_of_the_placed_parts():
    solution = spur_box()
    results, model = results_of(solution), place(solution)
    meshes = {placed.name: placed.mesh(model.neutral) for placed in model.placed}
    corners = np.vstack([mesh.bounds for mesh in meshes.values()])
    assert results["size_mm"] == pytest.approx(np.ptp(corners, axis=0), abs=0.2)
    masses = {part["name"]: part["mass_kg"] for part in results["parts"]}
    for name in ("housing-base", "housing-top", "cover-input-front", "cover-output-front"):
        assert masses[name] == pytest.approx(7.2e-6 * meshes[name].volume, rel=0.005)


def test_aluminium_is_lighter_and_weaker():
    choices = ({}, {"material": "en ac-43100-t6"})
    iron, light = (results_of(reducer(SPUR | {"helix": 20}, torque=60, shaft=BALLS, housing=own)) for own in choices)
    masses = [next(p["mass_kg"] for p in own["parts"] if p["name"] == "housing-top") for own in (iron, light)]
    assert (iron["housing"]["wall_mm"], light["housing"]["wall_mm"]) == (8, 6)
    assert masses[1] / masses[0] < 2.7 / 7.2
    assert light["housing"]["safety"]["shoulder"] / iron["housing"]["safety"]["shoulder"] == pytest.approx(220 / 250)


def test_given_sizes_that_leave_no_room_are_refused_with_a_size_that_works():
    with pytest.raises(gearwright.DesignError, match=r"pair\[1\].centre_distance = 54.*58 mm or more.*housing = false"):
        solve(CLOSE, format=2)
    roomy = {"teeth": [25, 33], "module": 2, "width": 15, "helix": 0, "centre_distance": 58}
    assert solve(CLOSE, format=2, pair=[roomy]).results()["housing"]


def test_a_file_without_a_format_loses_only_the_housing_that_has_no_room():
    solution = solve(CLOSE)
    assert solution.passed and codes(solution.findings) == {"no_housing"} and solution.results()["housing"] is None
    again = solve(tomllib.loads(solution.pinned()))
    assert again.results()["parts"] == solution.results()["parts"]


@pytest.mark.parametrize(
    ("keys", "housed"),
    [({}, True), ({"housing": False}, False), ({"format": 1}, False), ({"format": 1, "housing": True}, True)],
)
def test_format_1_has_no_housing_unless_it_asks_for_one(keys, housed):
    solution = spur_box(**keys)
    results = results_of(solution)
    assert bool(results["housing"]) == bool(results["oil_litres"]) == housed
    again = solve(tomllib.loads(gearwright.Solution(solution).pinned())).results()
    assert again["parts"] == results["parts"]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"housing": {"material": "GJL-250"}}, 'housing.material = "GJL-250".*EN-GJL-250'),
        ({"housing": {"style": "welded"}}, 'housing.style = "welded".*split'),
        ({"housing": 3}, "housing = 3.*housing = false"),
        ({"layout": "dual-clutch", "pair": [{"ratio": 3}, {"ratio": 2}], "housing": {"style": "split"}}, "clamshell"),
        ({"layout": "dual-clutch", "pair": [{"ratio": 3}, {"ratio": 2}], "housing": {"motor": "NEMA 23"}}, "a clutch"),
        ({"housing": {"motor": "IEC 90"}}, 'housing.motor = "IEC 90".*IEC 90 B5'),
        ({"layout": "planetary", "pair": None, "planetary": {"ratio": 4}, "housing": False}, "needs its housing"),
    ],
)
def test_a_housing_that_cannot_be_had_is_refused(keys, words):
    keys = {"layout": "reducer", "input": {"torque": 5, "speed": 1450}, "pair": [{"ratio": 3}]} | keys
    with pytest.raises(gearwright.DesignError, match=words):
        solve({key: value for key, value in keys.items() if value is not None})
