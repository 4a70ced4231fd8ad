"""The layout `planetary`: its teeth, loads and choices, against the published set and against statics by hand."""

import math
import re
import tomllib
from itertools import permutations

import pytest
from designs import codes, example, example_keys, planetary

import gearwright
from gearwright import DesignError
from gearwright.calc.results.contents import results_of
from gearwright.calc.results.pinned import pinned_text
from gearwright.calc.solve import solve

PUBLISHED = {"teeth": [37, 14, 65], "module": 4, "helix": 20, "width": 40}
PITCH_RADIUS = {teeth: teeth * 2 / math.cos(math.radians(20)) for teeth in (37, 14, 65)}


def published(**tables):
    keys = example_keys("planetary")
    return solve(gearwright.Design(**keys | {name: keys.get(name, {}) | own for name, own in tables.items()}))


def refusal_of(**keys):
    with pytest.raises(DesignError) as raised:
        planetary(**keys)
    return str(raised.value)


def test_the_example_has_the_published_ratio_and_ring_torque():
    results = results_of(example("planetary"))
    assert results["findings"] == []
    assert [state["ratio"] for state in results["states"]] == pytest.approx([1 + 65 / 37, 1])
    assert results["automatic"]["ring_torque_Nm"] == pytest.approx(900 * 65 / 37)
    assert results["automatic"]["freewheel"]["rated_torque_Nm"] >= 1.4 * 900 * 65 / 37
    first_touch, locked = results["automatic"]["shift_output_rpm"]
    assert first_touch < locked <= 1440
    assert results["automatic"]["shift_input_rpm"][1] == pytest.approx(locked * (1 + 65 / 37))


def test_a_planet_bearing_carries_both_meshes_the_tilting_moment_and_the_centrifugal_force():
    solution = example("planetary")
    bearing, tangential = results_of(solution)["planetary"]["planet_bearing"], 1.1 * 900e3 / 3 / PITCH_RADIUS[37]
    tilting = 2 * tangential * math.tan(math.radians(20)) * PITCH_RADIUS[14]
    assert bearing["tilting_moment_Nm"] == pytest.approx(tilting / 1000)
    # The motor must reach the shift speed in low gear, and may then do so in direct too.
    orbit = (math.tau * 1440 * (1 + 65 / 37) / 60) ** 2 * (PITCH_RADIUS[37] + PITCH_RADIUS[14]) / 1000
    mass = next(part.mass for part, _ in solution.parts if part.name == "gear-planet")
    assert mass * orbit < bearing["centrifugal_N"] < 1.25 * mass * orbit
    assert bearing["radial_N"] > math.hypot(2 * tangential, bearing["centrifugal_N"] + tilting / 20)


def test_a_spur_planet_on_a_held_carrier_carries_just_its_two_tooth_forces():
    bearing = results_of(planetary(teeth=[30, 21, 72], module=2, shift=[0, 0, 0], held="carrier", load_sharing=1.2))[
        "planetary"
    ]["planet_bearing"]
    assert (bearing["centrifugal_N"], bearing["tilting_moment_Nm"]) == (0, 0)
    assert bearing["radial_N"] == pytest.approx(2 * 1.2 * 100e3 / 3 / 30)


def test_teeth_are_rated_with_load_sharing_and_with_cycles_relative_to_the_carrier():
    duties = planetary(teeth=[24, 24, 72], planets=4).gearing.duties
    sun, ring = duties["sun"], duties["ring"]
    assert sun.torque == ring.torque == pytest.approx(1.25 * 100 / 4)
    assert [duty.cases[0].speed for duty in (sun, ring)] == pytest.approx([1450 * 3 / 4] * 2)
    assert (sun.contacts_per_turn, ring.contacts_per_turn) == ((4, 1), (1, 4))
    assert (sun.reversed_bending, ring.reversed_bending) == ((False, True), (True, False))


@pytest.mark.parametrize(("driven", "output", "held"), list(permutations(["sun", "carrier", "ring"])))
def test_any_member_can_be_held_driven_or_taken_off(driven, output, held):
    speeds = {"ring": {"sun": 72 / 30 + 1, "carrier": 1}, "sun": {"ring": 30 / 72 + 1, "carrier": 1}}
    speeds["carrier"] = {"sun": -72 / 30, "ring": 1}
    ratio = speeds[held][driven] / speeds[held][output]
    solution = planetary(speed=500, teeth=[30, 21, 72], input=driven, held=held)
    (state,) = results_of(solution)["states"]
    assert solution.findings == []
    assert (state["ratio"], state["output_reverses"]) == (pytest.approx(abs(ratio)), ratio < 0)
    assert state["output_torque_Nm"] == pytest.approx(100 * abs(ratio))


@pytest.mark.slow_except(ratio=[4])
@pytest.mark.parametrize("method", ["iso-6336", "agma-2001"])
@pytest.mark.parametrize("ratio", [3, 4, 5.5, 7, 10])
def test_a_fixed_ring_set_is_sized_from_its_ratio(ratio, method):
    solution = planetary(ratio=ratio, tables={"rating": {"method": method}})
    results = results_of(solution)
    sun, planet, ring = results["planetary"]["teeth"]
    assert solution.findings == []
    assert 1 + ring / sun == pytest.approx(ratio, rel=0.01)
    assert (sun + ring) % 3 == 0 and abs(ring - sun - 2 * planet) <= 1
    assert results_of(solve(gearwright.Design(**tomllib.loads(pinned_text(solution))))) == results


def test_the_printed_ring_cuts_into_the_planets():
    (finding,) = (f for f in published(planetary={"shift": [0, 0, 0]}).findings if f.code == "ring_interference")
    assert finding.severity == "error" and set(finding.parts) == {"gear-planet", "gear-ring"}


def test_42_mm_bearings_leave_the_planets_too_thin_a_rim():
    sizes = {"bore": 20, "outside": 42, "width": 30, "dynamic_rating": 50_000, "static_rating": 54_000}
    bearing = {"two 32004": {"type": "needle-cage", "limiting_speed": 16_000, **sizes}}
    findings = published(planetary={"shift": [0, 0, 0], "cage": "two 32004"}, bearing=bearing).findings
    (rim,) = (finding for finding in findings if finding.code == "rim")
    # The published root is 49.594 mm; cutting the backlash takes a little more.
    assert (rim.severity, rim.parts) == ("error", ("gear-planet",)) and 3.6 < rim.value < (49.594 - 42) / 2


def test_the_published_freewheel_and_clutch_are_too_small():
    findings = {f.code: f for f in published(automatic={"freewheel": "FXM 101-25", "clutch": "F12 heavy"}).findings}
    assert findings["freewheel_torque"].severity == findings["clutch_capacity"].severity == "error"
    assert findings["clutch_capacity"].value == 0


def test_a_listed_clutch_is_chosen_where_one_locks_in_time():
    solution = planetary(torque=40, teeth=[37, 20, 77], tables={"automatic": {"shift_speed": 1500}})
    automatic = results_of(solution)["automatic"]
    # 1.25 × 40 × 77 / 37 = 104 N m at 1500 rpm: F09 has 90 and F10 has 125.
    assert automatic["clutch"]["designation"] == "F10 light"
    assert automatic["shift_output_rpm"][0] == 750


def test_low_gear_ends_at_the_shift():
    solution = planetary(torque=40, speed=4000, teeth=[36, 18, 72], tables={"automatic": {"shift_speed": 1000}})
    assert [state["output_speed_rpm"] for state in results_of(solution)["states"]] == pytest.approx([1000, 4000])


@pytest.mark.parametrize(
    ("teeth", "planets", "cause"),
    [([37, 14, 65], 4, "evenly spaced"), ([37, 14, 71], 3, "coaxial"), ([15, 30, 75], 5, "touch")],
)
def test_impossible_counts_are_refused_with_the_nearest_that_work(teeth, planets, cause):
    message = refusal_of(teeth=teeth, planets=planets)
    assert "planetary.teeth" in message and cause in message
    suggested = re.findall(r"\[(\d+), (\d+), (\d+)\]", message.partition("Use")[2])
    assert len(suggested) == 2
    for counts in suggested:
        assert planetary(torque=20, teeth=list(map(int, counts)), planets=planets).findings == []


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({}, "neither teeth nor ratio"),
        ({"ratio": 10, "planets": 5}, "fewer planets"),
        ({"ratio": 4, "input": "sun", "held": "sun"}, "planetary.held"),
        (PUBLISHED | {"shift": [0, 0.2, 0]}, "give the ring"),
        (PUBLISHED | {"cage": "32004"}, "no needle cage"),
        ({"ratio": 1.5, "held": "sun", "tables": {"automatic": {"shift_speed": 900}}}, "driven at the sun"),
        ({"ratio": 3, "tables": {"automatic": {"shift_speed": 900, "clutch": "F99"}}}, "automatic.clutch"),
        ({"ratio": 3, "tables": {"shaft": {"carrier": {"joints": {"hub": "key"}}}}}, "shaft.carrier.joints.hub"),
    ],
)
def test_what_cannot_be_built_is_refused(keys, words):
    assert words in refusal_of(**keys)


def test_planets_that_nearly_touch_and_thin_posts_are_reported():
    findings = planetary(teeth=[22, 17, 56], planets=6, module=1.5).findings
    assert {"planet_clearance", "carrier_strength"} <= codes(findings)


def test_a_hub_shorter_than_its_clutch_is_refused():
    tables = {"automatic": {"shift_speed": 1200, "clutch": "sized"}, "shaft": {"carrier": {"lengths": {"clutch": 20}}}}
    assert "shaft.carrier.lengths.clutch = 20" in refusal_of(ratio=3, tables=tables)
