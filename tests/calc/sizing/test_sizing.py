import math

import pytest
from designs import codes, dual_clutch, example_keys, reducer

import gearwright
from gearwright import DesignError
from gearwright.calc.results.contents import results_of
from gearwright.calc.solve import solve

MODULE_4 = {"module": 4, "helix": 30}


def meshes(solution):
    return results_of(solution)["meshes"]


def test_what_is_given_is_kept():
    given = {"module": 2.5, "helix": 12, "pressure_angle": 22.5, "width": 31, "backlash": 0.2, "hand": "left"}
    (mesh,) = meshes(reducer({"teeth": [21, 64], "shift": [0.3, -0.1], "material": "16MnCr5", **given}))
    keys = ("module_mm", "helix_deg", "pressure_angle_deg", "width_mm", "backlash_mm")
    assert [mesh[key] for key in keys] == [2.5, 12, 22.5, 31, 0.2]
    assert (mesh["teeth"], mesh["shift"], mesh["hand"]) == ([21, 64], [0.3, -0.1], ["left", "right"])
    assert mesh["material"] == "16MnCr5"


def test_shift_is_solved_for_a_given_centre_distance():
    """KHK's example: 12/60 teeth at 125 mm need a sum of 0.09809."""
    (mesh,) = meshes(reducer({"teeth": [12, 60], "module": 3, "helix": 30, "centre_distance": 125}))
    assert sum(mesh["shift"]) == pytest.approx(0.09809, abs=1e-5)


def test_helix_is_solved_for_a_common_centre_distance():
    first = {"teeth": [13, 51], **MODULE_4}
    second = meshes(dual_clutch(first, {"teeth": [22, 45], "module": 4}))[1]
    assert second["helix_deg"] == pytest.approx(math.degrees(math.acos(67 / 64 * math.cos(math.radians(30)))))
    assert second["shift"] == pytest.approx([0, 0])


def test_teeth_are_chosen_from_a_ratio_on_another_pairs_centres():
    first, second = meshes(dual_clutch({"teeth": [13, 51]}, {"ratio": 2.41}, gears=MODULE_4))
    assert second["teeth"][1] / second["teeth"][0] == pytest.approx(2.41, rel=0.01)
    assert math.gcd(*second["teeth"]) == 1
    assert second["centre_distance_mm"] == first["centre_distance_mm"] == pytest.approx(147.8017, abs=1e-4)


def test_a_small_pinion_is_shifted_out_of_undercut_unless_its_shift_is_given():
    pair = {"teeth": [11, 40], "module": 3, "helix": 0}
    assert "undercut" not in codes(reducer(pair).findings)
    assert "undercut" in codes(reducer({**pair, "shift": [0, 0]}).findings)


@pytest.mark.parametrize(
    ("second", "words"),
    [
        ({"teeth": [19, 60]}, ["pair[2].teeth = [19, 60]", "cannot share", "147.802", "sum to 64"]),
        ({"teeth": [19, 46], "shift": [0, 0]}, ["pair[2].teeth", "150.111", "helix = 28.41"]),
        ({"teeth": [19, 45], "centre_distance": 150}, ["pair[2].centre_distance = 150", "same"]),
        ({"ratio": 15}, ["pair[2].ratio = 15", "smaller module"]),
    ],
)
def test_pairs_that_cannot_share_a_centre_distance_are_refused(second, words):
    first = {"teeth": [13, 51], "shift": [0, 0]}
    if "centre_distance" in second:
        first["centre_distance"] = 147.802
    with pytest.raises(DesignError) as error:
        dual_clutch(first, second, gears=MODULE_4)
    assert [word for word in words if word not in str(error.value)] == []


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"shaft": {"ouput": {}}}, 'Did you mean "output"'),
        ({"shaft": {"output": {"seats": {"7": 40}}}}, "shaft.output.seats.7 = 40"),
        ({"shaft": {"output": {"seats": {"front": 42}}}}, "Use 40 or 45"),
        ({"shaft": {"output": {"bearings": {"front": "6999"}}}}, "from the catalogue"),
        ({"shaft": {"output": {"seats": {"front": 40}, "bearings": {"front": "6205"}}}}, "bore of 25"),
        ({"shaft": {"output": {"bore": 30, "seats": {"end": 30}}}}, "no wall"),
        ({"gears": {"material": "cheese"}}, "18CrNiMo7-6"),
    ],
)
def test_unusable_pins_are_refused(tables, words):
    with pytest.raises(DesignError, match=words):
        reducer({"ratio": 3}, **tables)


def test_pair_counts_and_names_are_checked():
    with pytest.raises(DesignError, match="one to three stages"):
        reducer(*[{"ratio": 2}] * 4)
    with pytest.raises(DesignError, match="2 to 16 gears"):
        dual_clutch({"ratio": 2})
    with pytest.raises(DesignError, match="has this name too"):
        reducer({"ratio": 2, "name": "A"}, {"ratio": 2, "name": "a"})


def test_pins_on_a_shaft_are_kept():
    pins = {"seats": {"1": 48, "end": 32}, "bearings": {"rear": "nu 208"}, "joints": {"end": "spline"}, "bore": 12}
    shaft = results_of(reducer({"ratio": 3, "module": 3}, shaft={"output": {**pins, "material": "C45"}}))["shafts"][1]
    stations = {station["name"]: station for station in shaft["stations"]}
    assert (stations["1"]["seat_mm"], stations["rear"]["fitting"]) == (48, "NU 208")
    assert stations["end"]["fitting"].startswith("DIN 5480 32x")
    assert (shaft["material"], [bore["diameter_mm"] for bore in shaft["bores"]]) == ("C45", [12])


@pytest.mark.parametrize(
    ("pair", "tables", "code"),
    [
        ({}, {"shaft": {"output": {"seats": {"end": 14}}}}, "shaft_strength"),
        ({}, {"shaft": {"output": {"seats": {"end": 20}}}}, "joint_strength"),
        ({}, {"shaft": {"input": {"bearings": {"front": "6002"}}}, "torque": 150}, "bearing_static"),
        ({}, {"shaft": {"input": {"bearings": {"rear": "6002"}}}}, "bearing_life"),
        ({}, {"speed": 40_000}, "bearing_speed"),
        ({}, {"shaft": {"input": {"bearings": {"rear": "6324"}}}}, "clearance"),
        ({"helix": 40}, {"shaft": {"output": {"seats": {"front": 15}}}, "torque": 150}, "circlip_load"),
        ({"width": 100}, {"shaft": {"output": {"seats": {"front": 15, "1": 17}}}, "torque": 150}, "shaft_deflection"),
        ({"width": 100}, {"shaft": {"output": {"seats": {"front": 15, "1": 17}}}, "torque": 150}, "shaft_slope"),
        ({}, {"shaft": {"input": {"seats": {"1": 35}}}}, "rim"),
        ({"width": 8}, {}, "tooth_pitting"),
        ({"width": 3}, {}, "tooth_bending"),
        ({}, {"shaft": {"output": {"seats": {"1": 17}}}}, "shaft_fatigue"),
        ({}, {"shaft": {"output": {"twist_limit": 0.01, "seats": {"end": 25}}}}, "shaft_twist"),
        ({}, {"speed": 40_000, "positions": {"rear": 900}, "torque": 1}, "critical_speed"),
        ({"ratio": 3.2}, {}, "ratio"),
        ({"teeth": [12, 60], "helix": 0, "shift": [0.75, -0.75]}, {}, "tip_thickness"),
        ({"teeth": [12, 14], "helix": 0, "shift": [0.8, 0.8]}, {}, "contact_ratio"),
        ({"teeth": [40, 40], "helix": 0, "shift": [-0.7, -0.7]}, {}, "root_interference"),
    ],
)
def test_each_numerical_check_can_fail(pair, tables, code):
    sound = {"teeth": [20, 61], "module": 2.5, "helix": 15}
    assert code not in codes(reducer(sound).findings)
    assert code in codes(reducer(sound | pair, **tables).findings)


def test_a_gear_whose_bore_breaks_through_is_left_out_and_named():
    solution = reducer({"teeth": [20, 61], "module": 2.5}, shaft={"input": {"seats": {"1": 45}}})
    (fault,) = [finding for finding in solution.findings if finding.code == "rim"]
    assert fault.parts == ("gear-1-driver",)
    assert not solution.passed
    assert "gear-1-driver" not in {instance.name for instance in solution.instances}


def test_the_published_pinions_are_cut_on_their_shafts(dual_clutch):
    drivers = [mesh["parts"][0] for mesh in meshes(dual_clutch.solution)]
    assert drivers == ["shaft-input-odd", "shaft-input-even", *(f"gear-{n}-driver" for n in range(3, 7))]


def test_bearing_reactions_balance_the_tooth_forces(dual_clutch):
    """In first gear the output shaft's bearings take 13057 N and 5488 N across, and 7538 N along."""
    reactions = dual_clutch.solution.shafts["output"].responses[0].reactions
    across = sum(reaction.force for reaction in reactions)
    assert (across.real, across.imag) == pytest.approx((-5487.55, -13057), rel=5e-4)
    assert abs(sum(reaction.thrust for reaction in reactions)) == pytest.approx(7538.46, rel=5e-4)


def test_the_inner_shafts_load_reaches_the_hollow_shafts_bearings(dual_clutch):
    shafts = dual_clutch.solution.shafts
    housed = [*shafts["input-even"].responses[0].reactions, shafts["input-odd"].responses[0].reactions[-1]]
    assert abs(sum(reaction.force for reaction in housed)) == pytest.approx(math.hypot(13057, 5487.55), rel=5e-4)


@pytest.mark.parametrize("front", ["6310", "30210"])
def test_thrusts_oppose_on_a_reducers_middle_shaft(front):
    pins = {"intermediate": {"bearings": {"front": front}}}
    results = results_of(reducer({"ratio": 3}, {"ratio": 3}, rotation="anticlockwise", shaft=pins))
    first, second = (load["axial_N"] for load in results["states"][0]["tooth_forces"])
    thrusts = [station["axial_N"][0] for station in results["shafts"][1]["stations"] if "axial_N" in station]
    assert abs(thrusts[0] - thrusts[1]) == pytest.approx(abs(second - first))


def test_a_torque_beyond_the_catalogue_is_refused():
    with pytest.raises(DesignError, match="beyond the catalogue"):
        reducer({"ratio": 5}, torque=200_000, speed=10)


def test_solving_twice_gives_the_same_results():
    design = gearwright.Design(**example_keys("reducer"))
    assert results_of(solve(design)) == results_of(solve(design))
