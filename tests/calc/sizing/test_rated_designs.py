"""The design file's rating keys reach the formulas, which tests/validation holds to outside figures."""

import math

import public
import pytest
from designs import codes, example_keys, reducer

import gearwright
from gearwright import DesignError
from gearwright.calc.results.contents import results_of
from gearwright.calc.solve import solve

PAIR = {"teeth": [21, 64], "module": 3, "helix": 15, "width": 40}
PINS = {
    "input": {"seats": {"end": 25}, "bearings": {"front": "NU 206", "rear": "6206"}, "joints": {"1": "integral"}},
    "output": {"seats": {"1": 45, "end": 35}, "bearings": {"front": "6208", "rear": "NU 208"}},
}


def rated(pair=(), **tables):
    return results_of(reducer(PAIR | dict(pair), **{"torque": 150, "shaft": PINS, **tables}))


def rating(results):
    return results["meshes"][0]["rating"]


def life(results):
    return results["shafts"][0]["stations"][1]["life_hours"]


def test_the_published_first_gear_is_rated_as_it_stands():
    """By hand: σH0 = 2.223 × 189.8 × 0.870 × 1.075 × √(13057 × 4.923 / (60.04 × 28.9 × 3.923)) = 1212 MPa."""
    keys = example_keys("dual-clutch") | {"gears": {"module": 4, "helix": 30, "width": 28.9}}
    first = results_of(solve(gearwright.Design(**keys)))["meshes"][0]
    factors = first["rating"]["factors"]
    loading = math.sqrt(factors["KA"] * factors["Kv"] * factors["KHβ"] * factors["KHα"])
    assert (first["width_mm"], first["crowned"]) == (28.9, False)
    assert first["rating"]["contact_stress_MPa"][0] == pytest.approx(1212 * math.sqrt(1.2) * loading, rel=2e-3)


def test_the_published_box_is_told_where_it_is_weak_over_its_published_life():
    keys = example_keys("dual-clutch") | {"gears": {"module": 4, "helix": 30, "width": 28.9}}
    keys["pair"][0]["hours"] = 3000
    findings = solve(gearwright.Design(**keys)).findings
    assert {finding.parts for finding in findings if finding.code == "tooth_pitting"} == {
        ("shaft-input-odd",),
        ("gear-1-driven",),
    }


@pytest.mark.parametrize(("method", "name"), [("agma-2001", "AGMA 2001"), ("lewis-wear", "Lewis and wear")])
def test_another_method_rates_and_sizes(method, name):
    assert rating(rated(rating={"method": method}))["method"] == name != rating(rated())["method"]
    assert reducer({"ratio": 3.3}, rating={"method": method}).findings == []


def test_the_shafts_slope_opens_the_mesh():
    """A pinion midway between equal bearings has no slope; near one of a long span it has, and is rated lower."""
    middle, aside = (rated({"helix": 0}, positions={"1": z, "rear": 300}) for z in (150, 60))
    assert aside["meshes"][0]["misalignment_um"] > 2 * middle["meshes"][0]["misalignment_um"]
    assert rating(aside)["factors"]["KHβ"] > rating(middle)["factors"]["KHβ"]


@pytest.mark.parametrize("better", [{"crowned": True}, {"accuracy": 4}, {"flank_roughness": 1.5}, {"hours": 100}])
def test_better_teeth_or_a_shorter_life_pit_less(better):
    assert rating(rated(better))["pitting_safety"][0] > rating(rated())["pitting_safety"][0]


def test_the_application_factor_cuts_a_roller_bearings_life_by_its_power():
    assert life(rated(rating={"application_factor": 2})) == pytest.approx(
        life(rated(rating={"application_factor": 1})) / 2 ** (10 / 3)
    )


def test_reliability_cuts_life_by_a1():
    assert life(rated(rating={"bearing_reliability": 0.99})) == pytest.approx(0.25 * life(rated()), rel=0.01)


def test_a_duty_cycle_weighs_life_by_miners_rule():
    duty = [{"share": 0.25, "torque": 150}, {"share": 0.75, "torque": 75, "speed": 2900}]
    mixed, steady = rated(duty=duty), rated()
    assert life(mixed) == pytest.approx(life(steady) / (0.25 + 0.75 * 2 * 0.5 ** (10 / 3)))
    assert rating(mixed)["pitting_safety"][0] > rating(steady)["pitting_safety"][0]


def test_yield_is_checked_at_the_peak_even_when_the_duty_never_reaches_it():
    light = rated(duty=[{"share": 1, "torque": 30}])["shafts"][1]
    assert light["yield_safety"] == pytest.approx(rated()["shafts"][1]["yield_safety"])
    assert light["fatigue_safety"] == pytest.approx(5 * rated()["shafts"][1]["fatigue_safety"])


@pytest.mark.parametrize(
    ("duty", "words"),
    [([{"share": 0.5, "torque": 10}], "add up to 1"), ([{"share": 1, "torque": 999}], "above the input")],
)
def test_an_unusable_duty_is_refused(duty, words):
    with pytest.raises(DesignError, match=words):
        rated(duty=duty)


def test_a_users_steel_scales_the_safety_by_its_limit():
    steel = {"treatment": "case-hardened", "hardness": 650, "yield_strength": 800, "tensile_strength": 1100}
    own = {
        "A": steel | {"pitting_limit": 1300, "bending_limit": 400},
        "B": steel | {"pitting_limit": 1560, "bending_limit": 500},
    }
    first, second = (rating(rated({"material": name}, material=own)) for name in "AB")
    assert second["pitting_safety"][0] / first["pitting_safety"][0] == pytest.approx(1.2)
    assert second["bending_safety"][1] / first["bending_safety"][1] == pytest.approx(1.25)


@pytest.mark.parametrize("factors", [{"type": "deep-groove"}, {"type": "tapered", "e": 0.37, "y": 1.6, "y0": 0.9}])
def test_a_users_bearing_is_rated_and_built(factors):
    sizes = {
        "bore": 40,
        "outside": 80,
        "width": 20,
        "dynamic_rating": "60 kN",
        "static_rating": 50_000,
        "limiting_speed": 7000,
    }
    solution = reducer(
        PAIR, bearing={"XB-40/C3": sizes | factors}, shaft={"output": {"bearings": {"front": "XB-40/C3"}}}
    )
    assert "bearing-XB-40_C3" in {part["name"] for part in results_of(solution)["parts"]}
    assert public.check(solution) == []


def test_a_weak_section_is_named_with_its_place():
    pins = PINS | {"output": PINS["output"] | {"seats": {"1": 45, "end": 19}}}
    weak = [f for f in reducer(PAIR, torque=150, shaft=pins).findings if f.code == "shaft_strength"]
    # Torsion alone on 19 mm less a 3.5 mm keyway, at 1.25 × 457 N m, against half of 650 MPa.
    assert weak[0].value == pytest.approx(325 / (16 * 1.25 * 150e3 * 64 / 21 / (math.pi * 15.5**3)), rel=1e-3)
    assert "19 mm keyway of station end" in weak[0].message
    assert "shaft_strength" not in codes(reducer(PAIR, torque=150, shaft=PINS).findings)
