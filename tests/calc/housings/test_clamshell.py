"""The sizes and ratings of a clamshell, as results.json gives them, against figures worked out here."""

import math
import tomllib

import numpy as np
import pytest
import shapely
from designs import codes, example, reducer, solved_once

import gearwright
from gearwright.assemblies.model import place
from gearwright.calc.results.contents import results_of

SPUR = {"teeth": [25, 75], "module": 2.5, "width": 25, "helix": 0, "shift": [0, 0]}
BALLS = {
    "input": {"bearings": {"front": "6206", "rear": "6206"}},
    "output": {"bearings": {"front": "6208", "rear": "6208"}},
}
CLAMSHELL = {"style": "clamshell"}
TWO_SPEEDS = {"layout": "dual-clutch", "input": {"torque": 40, "speed": 3000}, "pair": [{"ratio": 2.4}, {"ratio": 1.3}]}


def housing_of(solution):
    return results_of(solution)["housing"]


def spur_box(pair=SPUR, **keys):
    return reducer(pair, torque=60, **{"shaft": BALLS, "housing": CLAMSHELL} | keys)


def test_a_clamshell_is_two_aluminium_shells_with_walls_of_0_025_a_plus_3():
    housing = housing_of(spur_box())
    assert (housing["material"], housing["wall_mm"]) == ("aluminium EN AC-43100-T6", 6)
    assert housing["castings"] == ["housing-front", "housing-rear"] and len(housing["ears"]["holes_mm"]) == 4
    assert sorted(plug["use"] for plug in housing["plugs"]) == ["breather", "drain", "fill", "level"]
    for shaft in BALLS:
        rings = [bore["outer_ring"] for bore in housing["bores"] if bore["shaft"] == shaft]
        assert sorted(rings) == ["floats", "shoulder and circlip"]


def test_the_wall_follows_the_gears():
    """A belt round circles of 34 and 96 mm, 125 mm apart, covers well under the box round them."""
    solution = spur_box()
    model, z = place(solution), solution.box.mesh_planes["1"] - 1
    shell = next(placed for placed in model.placed if placed.name == "housing-front")
    cavity = max(
        (shapely.Polygon(ring) for ring in shell.section(model.neutral, z).interiors), key=lambda own: own.area
    )
    wheel = shapely.Point(125, 0).buffer((75 + 2) * 2.5 / 2, quad_segs=64)
    assert 1.2 * 6 <= cavity.exterior.distance(wheel) <= 1.2 * 6 + 4
    assert cavity.area < 0.8 * cavity.envelope.area


def test_the_joint_holds_the_greatest_radial_load_by_friction():
    """The gears sit about midway, so a bearing takes half of Ft / cos 20°. Bolts clamp with 540 MPa, at μ = 0.15."""
    housing = housing_of(spur_box())
    (bolts,) = (joint["bolts"] for joint in housing["joints"])
    radial = 1.25 * (2 * 60_000 / 62.5) / math.cos(math.radians(20)) / 2
    assert bolts["size"] == 8
    assert housing["safety"]["joint_bolts"] == pytest.approx(0.15 * bolts["count"] * 540 * 36.6 / radial, rel=0.12)


def test_a_circlips_groove_is_rated_for_the_thrust_of_the_teeth():
    """DIN 472 lists 49.8 kN for a 62 mm groove at 200 MPa. The casting is taken to yield at 220 / 2 MPa."""
    thrust = 1.25 * 2 * 60_000 * math.tan(math.radians(20)) / (25 * 2.5 / math.cos(math.radians(20)))
    safety = housing_of(spur_box(SPUR | {"helix": 20}))["safety"]
    assert safety["groove"] == pytest.approx(49_800 * 110 / 200 / thrust, rel=0.01)


def test_a_thrust_that_a_groove_cannot_carry_fails():
    pushed = BALLS | {"output": BALLS["output"] | {"end_load": {"thrust": 25_000}}}
    assert "housing_strength" in codes(spur_box(shaft=pushed).findings)


def test_a_box_with_a_clutch_has_a_bell_and_a_rail_for_each_sleeve():
    results = results_of(solved_once(**TWO_SPEEDS))
    housing = results["housing"]
    assert housing["castings"] == ["housing-front", "housing-plate", "housing-rear"]
    assert len(housing["bell"]["holes_mm"]) == 8 and "ears" not in housing
    kinds = [part["kind"] for part in results["parts"] for _ in range(part["quantity"])]
    assert kinds.count("fork") == kinds.count("rail") == kinds.count("synchroniser sleeve") == len(housing["rails"])
    assert results["mass_kg"] == pytest.approx(sum(part["quantity"] * part["mass_kg"] for part in results["parts"]))


def test_the_oil_stands_between_the_drain_and_the_breather_and_runs_out_at_the_level_plug():
    housing = housing_of(solved_once(**TWO_SPEEDS))
    heights = {plug["use"]: np.dot(plug["face_mm"][:2], housing["up"]) for plug in housing["plugs"]}
    threads = {"G1/8": 9.7, "G1/4": 13.2}
    assert heights["level"] - threads[housing["plugs"][0]["thread"]] / 2 == pytest.approx(
        housing["oil_level_mm"], abs=0.1
    )
    assert heights["drain"] < housing["oil_level_mm"] < min(heights["fill"], heights["breather"])


def test_a_pinned_clamshell_is_built_again_as_it_was():
    first = gearwright.Solution(solved_once(**TWO_SPEEDS))
    again = gearwright.solve(gearwright.Design(**tomllib.loads(first.pinned())))
    assert again.results()["parts"] == first.results()["parts"]


def test_planes_that_leave_a_circlip_no_room_are_refused_or_else_cost_the_housing():
    bare = tomllib.loads(gearwright.Solution(solved_once(**TWO_SPEEDS, housing=False)).pinned())
    del bare["housing"]
    with pytest.raises(gearwright.DesignError, match=r"positions\..*too little room.*Give -?\d"):
        gearwright.solve(gearwright.Design(**bare))
    del bare["format"]
    solution = gearwright.solve(gearwright.Design(**bare))
    assert solution.passed and "no_housing" in codes(solution.findings) and solution.results()["housing"] is None


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "castings", "sumps"),
    [
        ("differential", "pinion axle-cover", ["axle"]),
        ("transaxle", "front middle plate rear", ["gears"]),
        ("layshaft", "front middle plate rear pinion axle-cover", ["gears", "axle"]),
    ],
)
def test_every_bearing_of_an_example_is_in_a_casting_and_every_end_has_a_seal(name, castings, sumps):
    results = results_of(example(name))
    housing = results["housing"]
    assert housing["castings"] == [f"housing-{own}" for own in castings.split()]
    assert [sump["name"] for sump in housing["sumps"]] == sumps
    assert len(housing["bores"]) == sum(part["quantity"] for part in results["parts"] if part["kind"] == "bearing")
    # The input, and the two driveshafts.
    assert sum(bool(bore["seal"]) for bore in housing["bores"]) == 3
