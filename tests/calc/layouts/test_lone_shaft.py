"""The layout `shaft`, through the whole pipeline, against the lecture that its example comes from."""

import math

import pytest
from designs import codes, example, example_keys

import gearwright
from gearwright import DesignError
from gearwright.calc.results.contents import results_of
from gearwright.calc.solve import solve


def solved(**changes):
    return solve(gearwright.Design(**example_keys("shaft") | changes))


def test_the_reactions_are_the_lectures():
    reactions = [reaction.force for reaction in example("shaft").shafts["main"].responses[0].reactions]
    assert [(-force.real, force.imag) for force in reactions] == [
        pytest.approx((-474.9, 112.8), rel=3e-3),
        pytest.approx((2664.3, 407.1), rel=3e-3),
    ]


def test_the_governing_section_is_the_lectures():
    """Its section i: the 37.5 mm circlip groove at 309.9 mm, with 220.8 N m and a Soderberg safety of 2.7."""
    weakest = min(results_of(example("shaft"))["shafts"][0]["sections"], key=lambda section: section["fatigue_safety"])
    assert (weakest["notch"], weakest["diameter_mm"]) == ("groove", 37.5)
    assert (weakest["z_mm"], weakest["moment_Nm"]) == pytest.approx((309.9, 220.8), rel=0.01)
    assert weakest["fatigue_safety"] == pytest.approx(2.7, rel=0.025)
    assert (weakest["tresca_safety"], weakest["von_mises_safety"]) == pytest.approx((15.6, 15.8), rel=0.01)


def test_by_din_743s_notch_factors_the_same_groove_fails():
    (finding,) = solved(rating={"application_factor": 1, "fatigue": "soderberg"}, safety={"fatigue": 2}).findings
    assert finding.code == "shaft_fatigue"
    assert "37.5 mm groove of station C" in finding.message


def test_left_open_the_shaft_is_sized_to_pass():
    assert solved(shaft={}, rating={}).findings == []


def test_a_long_fast_shaft_is_warned_of_its_critical_speed_or_stiffened():
    changes = {"input": {"torque": 20, "speed": 9000}}
    assert "critical_speed" in codes(solved(**changes).findings)
    assert "critical_speed" not in codes(solved(**changes, shaft={}).findings)


def test_a_gear_that_brings_power_in_is_pushed_the_other_way():
    keys = example_keys("shaft")
    gear, pulley = keys["gear"][0] | {"power": 1}, keys["pulley"][0] | {"power": -1, "pull": 600, "direction": 0}
    reactions = solved(gear=[gear], pulley=[pulley], load=[]).shafts["main"].responses[0].reactions
    tangential = 7355 / (900 * math.tau / 60) / 0.126
    assert sum(r.force for r in reactions) == pytest.approx(tangential * complex(1, math.tan(math.radians(20))) - 600)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"support": [{"name": "A", "position": 0}]}, "two or more supports"),
        ({"pulley": []}, "shares of 0 enter the shaft and 1 leave"),
        ({"load": [{"position": 900, "force": 1}]}, r"load\[1\].position = 900"),
        ({"support": [{"name": "A", "position": 140}, {"name": "C", "position": 300}]}, "too little room"),
        ({"support": [{"name": "A", "position": 0}, {"name": "wheel", "position": 300}]}, "has this name too"),
        ({"coupling": [{"name": "x", "position": 80, "power": 0}]}, "sits on an end"),
        ({"pair": [{"ratio": 2}]}, 'the layout "shaft" has no such table'),
        ({"shaft": {"main": {"collar": 30}}}, "no shoulder"),
        ({"shaft": {"main": {"seats": {"belt": 23}}}}, "no DIN 471 circlip"),
    ],
)
def test_an_unusable_shaft_is_refused(changes, words):
    with pytest.raises(DesignError, match=words):
        solved(**changes)
