"""A pull on a shaft's end. The expected loads come from statics, worked out here."""

import cmath
import math
import tomllib

import pytest
from designs import example, example_keys, gearbox, planetary, reducer, solved_again, solved_once

import gearwright
from gearwright.calc.results.contents import results_of
from gearwright.calc.results.pinned import pinned_text
from gearwright.calc.solve import solve
from gearwright.outputs.report.inputs import Origin, input_tables

TORQUE, TEETH, MODULE = 50, 25, 3
SPUR = {"teeth": [TEETH, 50], "module": MODULE, "helix": 0, "shift": [0, 0], "width": 40}
TANGENTIAL = 2000 * TORQUE / (TEETH * MODULE)
RADIAL = TANGENTIAL * math.tan(math.radians(20))
BALLS = {"bearings": {"front": "6307", "rear": "6307"}, "seats": {"end": 30}}
LIMITS = {"bearing_life", "bearing_static", "shaft_strength", "shaft_fatigue"}


def pulled(rotation="anticlockwise", pair=SPUR, pins=BALLS, **end_load):
    return reducer(pair, torque=TORQUE, rotation=rotation, shaft={"input": pins | {"end_load": end_load}})


def shaft_of(solution, name):
    return next(shaft for shaft in results_of(solution)["shafts"] if shaft["name"] == name)


def stations_of(solution, name="input"):
    return {station["name"]: station for station in shaft_of(solution, name)["stations"]}


def reactions(stations, pull, tooth_force):
    """By moments about each bearing."""
    front, rear = stations["front"]["z_mm"], stations["rear"]["z_mm"]
    forces = [(pull, stations["end"]["z_mm"]), (tooth_force, stations["1"]["z_mm"])]
    on_front = sum(force * (rear - z) for force, z in forces) / (rear - front)
    return abs(on_front), abs(pull + tooth_force - on_front)


@pytest.mark.parametrize(("rotation", "senses"), [("anticlockwise", [1]), ("clockwise", [-1]), ("either", [1, -1])])
@pytest.mark.parametrize("direction", [0, 90, 230])
def test_the_bearings_take_the_pull_with_and_without_torque(rotation, senses, direction):
    """The wheel lies along +X, so it pushes the pinion towards −X, and against its turning."""
    stations = stations_of(pulled(rotation, force=1500, direction=direction))
    pull = cmath.rect(1500, math.radians(direction))
    tooth_forces = [0, *(complex(-RADIAL, -sense * TANGENTIAL) for sense in senses)]
    front, rear = zip(*(reactions(stations, pull, force) for force in tooth_forces), strict=True)
    assert stations["front"]["radial_N"] == pytest.approx([max(front)])
    assert stations["rear"]["radial_N"] == pytest.approx([max(rear)])


def test_the_pull_shortens_a_bearings_life():
    """ISO 281, with the application factor of 1.25."""
    solution = pulled(force=1500, direction=270)
    stations, rating = stations_of(solution), solution.criteria.bearing("6307").dynamic_rating
    load, _ = reactions(stations, -1500j, complex(-RADIAL, -TANGENTIAL))
    assert stations["front"]["life_hours"] == pytest.approx((rating / (1.25 * load)) ** 3 * 1e6 / (60 * 1450))


def test_the_end_bends_at_its_shoulder():
    shaft = shaft_of(pulled(force=1500, direction=90), "input")
    tip, shoulder = shaft["segments"][0]["z_mm"]
    (section,) = (s for s in shaft["sections"] if s["station"] == "end" and s["notch"] == "shoulder")
    assert section["moment_Nm"] == pytest.approx(1500 * (shoulder - tip) / 2 / 1000)


def test_open_sizes_grow_to_carry_the_pull():
    free, loaded = pulled(pins={}), pulled(pins={}, force=5000, direction=270)
    assert free.passed and loaded.passed
    for station in ("end", "front"):
        assert stations_of(loaded)[station]["seat_mm"] > stations_of(free)[station]["seat_mm"]


def test_the_pull_misaligns_the_teeth_only_along_their_line_of_action():
    """The tooth force points at 250°, so a pull at 340° tilts the pinion within the plane of its flanks."""

    def slope(**end_load):
        tables = {"shaft": {"input": BALLS | {"end_load": end_load}}, "positions": {"front": 0, "1": 100, "rear": 200}}
        return reducer(SPUR, torque=TORQUE, rotation="anticlockwise", **tables).box.slopes["1"]

    assert slope(force=3000, direction=340) == pytest.approx(slope())
    assert max(slope(force=3000, direction=direction) for direction in (70, 250)) > 1.5 * slope()


@pytest.mark.parametrize("locating", ["front", "rear"])
@pytest.mark.parametrize("thrust", [900, -900])
def test_the_locating_bearings_circlip_takes_the_thrusts_of_both_the_end_and_the_gear(locating, thrust):
    """Turning either way, the two add in one sense. The floating bearing's circlip takes neither."""
    pins = BALLS | {"locating": locating, "joints": {"1": "integral"}}
    solution = pulled("either", SPUR | {"helix": 20}, pins, thrust=thrust)
    helix = math.radians(20)
    both = 900 + TANGENTIAL * math.cos(helix) * math.tan(helix)
    assert stations_of(solution)[locating]["axial_N"] == pytest.approx([both])
    for station in ("front", "rear"):
        (check,) = (c for c in solution.checks if c.code == "circlip_load" and f"{station} on shaft-input" in c.message)
        if station == locating:
            assert check.value == pytest.approx(1.25 * both / 1000)
        elif station == "front":
            assert check.value == pytest.approx(0, abs=1e-9)


def test_a_planetary_sets_bearings_take_the_same_load_wherever_the_belt_pulls():
    def bearing_loads(direction):
        tables = {"shaft": {"carrier": {"end_load": {"force": 3000, "direction": direction}}}}
        stations = stations_of(planetary(teeth=[24, 24, 72], module=2, tables=tables), "carrier")
        return [*stations["head"]["radial_N"], *stations["tail"]["radial_N"]]

    assert bearing_loads(0) == pytest.approx(bearing_loads(90))


def test_the_pinned_file_and_the_reports_inputs_keep_the_load():
    solution = pulled(force="1.5 kN", direction=90)
    assert tomllib.loads(pinned_text(solution))["shaft"]["input"]["end_load"] == {"force": 1500, "direction": 90}
    assert results_of(solved_again(solution)) == results_of(solution)
    inputs = input_tables(solution)["shaft.input"]
    assert (inputs["end_load.force"].origin, inputs["end_load.thrust"].origin) == (Origin.GIVEN, Origin.DEFAULT)


def lone_shaft(*powers, **tables):
    couplings = [{"name": n, "position": z, "power": p} for n, z, p in zip("LR", (-100, 300), powers, strict=False)]
    gear = {"name": "G", "position": 100, "teeth": 50, "mate_teeth": 25, "module": 2.5, "width": 25, "power": -1}
    supports = [{"name": "A", "position": 0}, {"name": "B", "position": 200}]
    motor = {"torque": 60, "speed": 900}
    return {"layout": "shaft", "input": motor, "support": supports, "gear": [gear], "coupling": couplings, **tables}


def test_on_a_lone_shaft_it_is_a_load_at_the_coupling():
    load = {"force": 800, "direction": 40, "thrust": 200}
    on_end = solved_once(**lone_shaft(1, shaft={"main": {"end_load": load}}))
    placed = solved_once(**lone_shaft(1, load=[{"position": -100, **load}]))
    assert stations_of(on_end, "main") == stations_of(placed, "main")


@pytest.mark.parametrize(
    ("keys", "shaft", "cause", "remedy"),
    [
        (example_keys("reducer"), "intermediate", "no end that leaves", ": input, output."),
        (example_keys("layshaft"), "output", "no end that leaves", ": input."),
        (example_keys("layshaft"), "pinion", "no end that leaves", ": input."),
        (example_keys("differential"), "left", "no shaft of this name", ": pinion."),
        (example_keys("shaft"), "main", "no end that leaves", "[[load]]"),
        (lone_shaft(0.5, 0.5), "main", "two ends, L and R", "[[load]]"),
    ],
)
def test_a_shaft_without_just_one_leaving_end_is_refused(keys, shaft, cause, remedy):
    with pytest.raises(gearwright.DesignError) as refused:
        solve(gearwright.Design(**keys | {"shaft": {shaft: {"end_load": {"force": 2000}}}}))
    for words in (f"shaft.{shaft}.end_load.force = 2000", cause, remedy):
        assert words in str(refused.value)


DESIGNS = {
    "reducer": lambda: example("reducer"),
    "belt and thrust": lambda: pulled(pins={}, force=1500, direction=90, thrust=400),
    "slow": lambda: reducer(SPUR, torque=200, speed=2),
    "yield": lambda: reducer(SPUR, torque=200, speed=20, safety={"shaft": 12, "bearing_static": 1}),
    "duty": lambda: reducer(SPUR, duty=[{"share": 0.1, "torque": 45}, {"share": 0.9, "torque": 10, "speed": 900}]),
    "two ends": lambda: solved_once(**lone_shaft(0.5, 0.5)),
    "layshaft without axle": lambda: gearbox("layshaft", 3.2, 1.8, 1),
    **{name: lambda name=name: example(name) for name in ("planetary", "differential", "dual-clutch", "transaxle")},
}


def failed_limits(solution, shaft, end, force, direction):
    """Of the pinned design, with this pull. A shaft with two ends takes it as a [[load]]."""
    keys, pull = tomllib.loads(pinned_text(solution)), {"force": force, "direction": direction}
    if len(shaft["ends"]) == 1:
        pins = keys["shaft"][shaft["name"]]
        pins["end_load"] = pins.get("end_load", {}) | pull
    else:
        keys["load"] = [{"position": end["z_mm"], **pull}]
    return {finding.code for finding in solve(gearwright.Design(**keys)).findings} & LIMITS


@pytest.mark.slow_except(design=["belt and thrust", "two ends"])
@pytest.mark.parametrize("design", DESIGNS)
def test_a_pinned_design_passes_just_under_its_permitted_load_and_fails_just_over(design):
    solution = DESIGNS[design]()
    ends = [(shaft, end) for shaft in results_of(solution)["shafts"] for end in shaft["ends"]]
    assert ends
    for shaft, end in ends:
        load, worst = end["permitted_radial_load_N"], end["worst_direction_deg"]
        for direction in (worst, *range(0, 360, 45)):
            assert not failed_limits(solution, shaft, end, 0.98 * load, direction)
        assert end["limited_by"] in failed_limits(solution, shaft, end, 1.05 * load, worst)


def test_the_permitted_load_leaves_a_bearing_just_its_life():
    """At worst the pull adds in full to the tooth force's share."""
    pins = {"bearings": {"front": "6007", "rear": "6307"}, "seats": {"end": 32}}
    solution = reducer(SPUR | {"hours": 9000}, torque=TORQUE, rotation="anticlockwise", shaft={"input": pins})
    stations, (end,) = stations_of(solution), shaft_of(solution, "input")["ends"]
    allowed = solution.criteria.bearing("6007").dynamic_rating / (60 * 1450 * 9000 / 1e6) ** (1 / 3) / 1.25
    from_teeth, _ = reactions(stations, 0, complex(-RADIAL, -TANGENTIAL))
    per_newton, _ = reactions(stations, 1, 0)
    assert end["permitted_radial_load_N"] == math.floor((allowed - from_teeth) / per_newton)
    assert (end["worst_direction_deg"], end["limited_by"], end["limiting_station"]) == (250, "bearing_life", "front")


def test_a_shaft_that_fails_without_a_pull_may_take_none():
    solution = reducer(SPUR, torque=TORQUE, shaft={"input": {"bearings": {"front": "6002"}, "seats": {"end": 12}}})
    assert shaft_of(solution, "input")["ends"][0]["permitted_radial_load_N"] == 0


def test_only_ends_that_leave_the_box_have_a_permitted_load():
    assert [shaft["name"] for shaft in results_of(example("layshaft"))["shafts"] if shaft["ends"]] == ["input"]
