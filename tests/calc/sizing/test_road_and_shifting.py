"""[vehicle], [clutch] and [synchroniser] through the whole pipeline."""

import math

import pytest
from designs import codes, dual_clutch, example, example_keys

import gearwright
from gearwright import DesignError
from gearwright.calc.parts.shapes import Turned, inertia_of, outline, ring_corners
from gearwright.calc.results.contents import results_of
from gearwright.calc.solve import solve

CAR = {"mass": 1455, "tyre": "225/45 R17", "loaded_radius": 1, "torque_curve": [[2000, 150], [4000, 200], [6000, 170]]}


def published(**tables):
    return solve(gearwright.Design(**example_keys("dual-clutch") | tables))


def test_ratios_follow_from_speeds_per_1000_rpm():
    """The published box: 8.2 and 13.3 km/h on a 3.73 axle need 3.909 and 2.410."""
    results = results_of(dual_clutch(vehicle=CAR | {"final_drive": 3.73, "speeds_per_1000rpm": [8.2, 13.3]}))
    assert [state["ratio"] for state in results["states"]] == pytest.approx([3.909067, 2.410102], rel=0.01)
    assert results["states"][0]["overall_ratio"] == pytest.approx(3.73 * results["states"][0]["ratio"])
    assert results["vehicle"]["adhesion_limit_N"] == pytest.approx(11418.8, rel=0.002)


def test_ratios_follow_from_first_and_top_and_the_axle_from_the_top_speed():
    results = results_of(
        dual_clutch({"name": "low"}, vehicle=CAR | {"top_speed": 180, "ratios": {"first": 3.6, "top": 0.9, "gears": 3}})
    )
    assert [(state["name"], state["ratio"]) for state in results["states"]] == [
        (name, pytest.approx(ratio, rel=0.01)) for name, ratio in (("low", 3.6), ("2", 1.8), ("3", 0.9))
    ]
    assert results["states"][2]["overall_ratio"] == pytest.approx(6000 * math.tau / 60 * 0.31715 / 50, rel=1e-4)


def test_a_top_speed_beyond_the_engine_is_a_warning():
    assert codes(published(vehicle=CAR | {"top_speed": 320}).findings) >= {"top_speed"}
    assert "top_speed" not in codes(published(vehicle=CAR | {"top_speed": 150}).findings)


@pytest.mark.parametrize(
    ("vehicle", "words"),
    [
        ({}, "final_drive: this key is missing"),
        ({"final_drive": 4, "tyre": "round"}, 'vehicle.tyre = "round"'),
        ({"final_drive": 4, "torque_curve": [[1000, 100], [2000, 900]]}, "peak is above"),
        ({"final_drive": 4, "torque_curve": [[2000, 100], [1000, 90]]}, "rising speed"),
        ({"final_drive": 4, "speeds_per_1000rpm": [8, 13]}, "6 pairs, but"),
    ],
)
def test_an_unusable_vehicle_is_refused(vehicle, words):
    with pytest.raises(DesignError, match=words):
        published(vehicle=CAR | vehicle)


def test_a_clutch_is_sized_or_checked():
    """A 240 mm disc of the usual proportions holds 365 N m."""
    assert all(
        1.5 * 392 <= clutch["capacity_Nm"] < 1.6 * 392 for clutch in results_of(example("dual-clutch"))["clutches"]
    )
    findings = published(clutch={"diameters": [240, 168], "pressure": 0.23544}).findings
    assert [(f.code, f.value) for f in findings] == [("clutch_capacity", pytest.approx(365.033 / 392, rel=1e-3))] * 2


def test_a_shift_takes_inertia_times_slip_over_cone_torque():
    """From third to first, with first then at 4000 rpm, the wheel must gain 1019.6 × (1 − 1.667 / 3.923) rpm."""
    first = results_of(example("dual-clutch"))["synchronisers"][0]
    assert first["slip_rpm"] == pytest.approx(4000 * 13 / 51 * (1 - 40 / 24 * 13 / 51))
    assert first["time_s"] == pytest.approx(
        first["inertia_kg_m2"] * first["slip_rpm"] * math.tau / 60 / first["cone_torque_Nm"]
    )
    assert "shift_time" in codes(published(synchroniser={"time_limit": 0.5}).findings)
    assert "shift_time" not in codes(published(synchroniser={"time_limit": 0.5, "force": 4000}).findings)


def test_a_rings_inertia_is_the_closed_form():
    ring = Turned(outline(ring_corners(40, 80, 100, chamfer=0)))
    assert inertia_of(ring) == pytest.approx(math.pi / 2 * (40**4 - 20**4) * 100)
