"""The layshaft and transaxle layouts, and reverse and a final drive on the dual-clutch box."""

import math
import tomllib

import public
import pytest
from designs import differential_of, example, gearbox

import gearwright
from gearwright import DesignError
from gearwright.calc.formulas.ratings.conditions import GearBody
from gearwright.calc.results.contents import results_of
from gearwright.calc.results.pinned import pinned_text
from gearwright.calc.solve import solve

RATIOS = {4: (3.5, 2.0, 1.35, 1), 5: (3.6, 2.1, 1.4, 1, 0.82), 6: (3.8, 2.2, 1.5, 1.15, 0.9, 0.75)}
RATIOS[7] = (4.2, 2.6, 1.8, 1.35, 1, 0.85, 0.72)


def by_name(entries):
    return {entry["name"]: entry for entry in entries}


def ratio_of(mesh):
    return mesh["teeth"][1] / mesh["teeth"][0]


@pytest.mark.slow_except(count=[5], layout=["layshaft"])
@pytest.mark.parametrize(
    ("layout", "count"), [*(("layshaft", n) for n in (4, 6, 7)), *(("transaxle", n) for n in (4, 5, 7))]
)
def test_torque_speed_and_ratios_are_enough(layout, count):
    solution = gearbox(layout, *RATIOS[count], torque=120, reverse={"ratio": 3.4}, final_drive={"ratio": 3.9})
    results = results_of(solution)
    assert (public.check(solution) if count == 4 else solution.findings) == []
    assert [state["ratio"] for state in results["states"]] == pytest.approx([*RATIOS[count], 3.4], rel=0.01)
    assert [state["overall_ratio"] / state["ratio"] for state in results["states"]] == pytest.approx(
        [3.9] * (count + 1), rel=0.01
    )
    assert [s["output_reverses"] != results["states"][0]["output_reverses"] for s in results["states"]] == [
        *[False] * count,
        True,
    ]
    assert results_of(solve(gearwright.Design(**tomllib.loads(pinned_text(solution))))) == results


def test_a_layshaft_ratio_is_the_constant_mesh_times_the_pair():
    results = results_of(example("layshaft"))
    meshes, states = by_name(results["meshes"]), by_name(results["states"])
    constant = ratio_of(meshes["constant"])
    for gear in "12356":
        assert states[gear]["ratio"] == pytest.approx(constant * ratio_of(meshes[gear]))
        assert meshes[gear]["centre_distance_mm"] == meshes["constant"]["centre_distance_mm"]
    assert states["R"]["ratio"] == pytest.approx(constant * meshes["R-out"]["teeth"][1] / meshes["R-in"]["teeth"][0])
    assert states["1"]["overall_ratio"] == pytest.approx(states["1"]["ratio"] * 51 / 15)
    assert [shaft["axis_mm"] for shaft in results["shafts"] if shaft["name"] != "layshaft"] == [[0, 0]] * 3


def test_direct_gear_loads_no_teeth_of_the_box():
    direct = by_name(results_of(example("layshaft"))["states"])["4"]
    assert direct["ratio"] == 1 and direct["speeds_rpm"]["output"] == 4600
    assert [load["mesh"] for load in direct["tooth_forces"]] == ["final", "differential"]


def test_the_thrusts_on_the_layshaft_and_on_an_output_shaft_oppose():
    for name, meshes in (("layshaft", (("constant", 1), ("1", 0))), ("transaxle", (("1", 1), ("final-1", 0)))):
        gearing = example(name).gearing
        first, second = (gearing.load(gearing.operating_points[0], *mesh).thrust for mesh in meshes)
        assert first * second < 0


def test_overdrives_run_loose_on_the_driving_shaft_unless_told_otherwise():
    def loose(solution):
        return {
            s["name"]: shaft["name"]
            for shaft in results_of(solution)["shafts"]
            for s in shaft["stations"]
            if s["kind"] == "loose gear"
        }

    assert loose(example("layshaft")) == {
        "1": "output",
        "2": "output",
        "3": "output",
        "R-out": "output",
        "5": "layshaft",
        "6": "layshaft",
    }
    told = gearbox("layshaft", 2.5, 1.6, {"ratio": 0.8, "loose": "driven"}, torque=40)
    assert set(loose(told).values()) == {"output"}


@pytest.mark.parametrize("name", ["layshaft", "transaxle"])
def test_the_idler_lies_at_both_centre_distances_and_is_bent_both_ways(name):
    solution = example(name)
    results, gearing = results_of(solution), solution.gearing
    meshes, idler = by_name(results["meshes"]), complex(*results["idler"]["axis_mm"])
    ends = ("layshaft", "output") if name == "layshaft" else ("input", "output-2")
    for shaft, mesh in zip(ends, ("R-in", "R-out"), strict=True):
        axis = complex(*by_name(results["shafts"])[shaft]["axis_mm"])
        assert abs(idler - axis) == pytest.approx(meshes[mesh]["centre_distance_mm"])
    assert gearing.pairs["R-in"].driven == gearing.pairs["R-out"].driver

    duty, pair = gearing.duties["R-out"], gearing.pairs["R-out"]
    one_way = duty.rate(pair, (GearBody(duty.material),) * 2)
    assert duty.rate(pair).bending_safety[0] < 0.9 * one_way.bending_safety[0]


def test_the_idlers_cage_carries_the_sum_of_both_tooth_forces():
    results = results_of(example("transaxle"))
    meshes, idler = by_name(results["meshes"]), complex(*results["idler"]["axis_mm"])
    output = complex(*by_name(results["shafts"])["output-2"]["axis_mm"])
    forces = {load["mesh"]: load for load in by_name(results["states"])["R"]["tooth_forces"]}
    # The input turns anticlockwise and drives the idler clockwise; the output's wheel holds it back.
    on_idler = sum(
        (mate - idler) / abs(mate - idler) * complex(-forces[mesh]["radial_N"], sense * forces[mesh]["tangential_N"])
        for mesh, mate, sense in (("R-in", 0, -1), ("R-out", output, 1))
    )
    assert meshes["R-in"]["helix_deg"] == 0
    assert results["idler"]["radial_N"] == pytest.approx(abs(on_idler))


def test_both_pinions_reach_the_one_wheel_which_does_the_work_of_both():
    solution = example("transaxle")
    axes, meshes = solution.gearing.axes, by_name(results_of(solution)["meshes"])
    # worked/transaxle: 15/77 teeth of module 4 at 20°.
    assert [abs(axes["axle"] - axes[f"output-{n}"]) for n in "12"] == pytest.approx([195.809] * 2, abs=1e-3)
    assert meshes["final-1"]["parts"][1] == meshes["final-2"]["parts"][1]
    first, second = (meshes[f"final-{n}"]["rating"] for n in "12")
    assert second["contact_stress_MPa"][0] < 0.97 * first["contact_stress_MPa"][0]
    assert second["contact_stress_MPa"][1] == pytest.approx(first["contact_stress_MPa"][1], rel=0.03)


def test_the_cone_speeds_up_the_side_that_the_vehicle_does_not_hold():
    shifts = {shift.gear: shift for shift in example("layshaft").shifts}
    speeds = {state["name"]: state["speeds_rpm"] for state in results_of(example("layshaft"))["states"]}
    # From third to direct at the input's speed, the input falls to the output's speed.
    assert shifts["4"].slip == pytest.approx(4600 - speeds["3"]["output"])
    # Every cone turns the same input side, so the inertias differ only by the squares of the speeds.
    assert shifts["5"].inertia * speeds["5"]["layshaft"] ** 2 == pytest.approx(shifts["4"].inertia * 4600**2)


@pytest.mark.slow
def test_the_dual_clutch_box_takes_a_reverse_and_a_final_drive():
    solution = gearbox("dual-clutch", 3.2, 1.9, 1.2, torque=100, reverse={"ratio": 3}, final_drive={"ratio": 4})
    states = by_name(results_of(solution)["states"])
    assert public.check(solution) == []
    assert states["R"]["reverse"] and states["R"]["speeds_rpm"]["case"] * states["1"]["speeds_rpm"]["case"] < 0
    assert states["2"]["overall_ratio"] == pytest.approx(1.9 * 4, rel=0.02)


@pytest.mark.slow
def test_the_vehicle_may_give_the_final_drive_and_a_missing_one_is_announced():
    car = {"mass": 900, "tyre": "175/65 R14"}
    given = results_of(gearbox("transaxle", 3, 1.2, torque=50, vehicle=car | {"final_drive": 3.3}))
    assert given["vehicle"]["final_drive"] == by_name(given["meshes"])["final"]["ratio"] == pytest.approx(3.3, rel=0.01)
    assert [finding.code for finding in gearbox("transaxle", 3, 1.2, torque=50).findings] == ["assumed_ratio"]


def test_reverse_takes_its_three_tooth_counts_in_one_list():
    reverse = gearwright.Design(
        layout="layshaft", input={"torque": 1, "speed": 1}, reverse={"teeth": [12, 19, 38]}
    ).reverse
    assert (reverse.teeth, reverse.idler) == ((12, 38), 19)


@pytest.mark.parametrize(
    ("layout", "ratios", "tables", "words"),
    [
        ("layshaft", (3, 1, 1), {}, "only one gear can be direct"),
        ("layshaft", (3, {"direct": True, "module": 2}), {}, r"pair\[2\]\.module.*no teeth of its own"),
        ("layshaft", (3, {"direct": True, "ratio": 1.2}), {}, "has a ratio of 1"),
        ("layshaft", ({"teeth": [14, 35]}, 1), {}, "depends on the constant mesh"),
        ("layshaft", (3, 1), {"differential": {"pinions": 2}}, "nothing drives it"),
        ("layshaft", (3, 1), {"reverse": {"hours": 2}}, "reverse: neither teeth nor ratio"),
        ("layshaft", (3, 1), {"reverse": {"ratio": 3, "name": "1"}}, "has this name too"),
        ("layshaft", (3, 1), {"reverse": {"ratio": 3, "cage": "6205"}}, r"reverse\.cage"),
        ("layshaft", (3, 1), {"shaft": {"input": {"joints": {"end": "key"}}}}, "is splined"),
        ("layshaft", (3, {"ratio": 2, "name": "final"}), {}, "uses this name itself"),
        ("layshaft", (3, {"ratio": 2, "output": 2}), {}, "no such choice"),
        ("transaxle", (3, 1), {"constant_mesh": {"ratio": 2}}, "constant_mesh"),
        ("transaxle", (3, {"ratio": 2, "output": 2}), {"output_shafts": 1}, "output_shafts is 1"),
        ("transaxle", (3, 2), {"final_drive": {"ratio": 4, "proportions": "gleason"}}, "not a bevel pair"),
        (
            "transaxle",
            (3, 2),
            {"final_drive": {"ratio": 4}, "vehicle": {"mass": 900, "tyre": "175/65 R14", "final_drive": 4}},
            "gives it too",
        ),
        ("dual-clutch", (3, {"ratio": 2, "loose": "driver"}), {}, "no such choice"),
    ],
)
def test_unusable_input_is_refused(layout, ratios, tables, words):
    with pytest.raises(DesignError, match=words):
        gearbox(layout, *ratios, torque=40, **tables)


def test_the_clutch_disc_is_the_one_that_was_sized():
    solution = example("layshaft")
    disc = next(part for part, _ in solution.parts if part.name == "clutch-disc")
    outer = 2 * max(vertex.point.real for vertex in disc.bodies[0].outline)
    assert outer == results_of(solution)["clutches"][0]["diameters_mm"][0]
    # Uniform wear at 0.235 MPa, μ = 0.4 and two faces, for 1.5 times the torque.
    assert outer == 5 * math.ceil(2 * math.cbrt(1.5 * 280_900 / (2 * math.pi * 0.4 * 0.235 * 0.7 * 0.51)) / 5)


@pytest.mark.slow
def test_a_driveshaft_passes_every_gear():
    tables = {"reverse": {"ratio": 4}, "final_drive": {"ratio": 2.6}, "gears": {"centre_distance": 140}}
    solution = gearbox("transaxle", 4.2, 2.2, 1.4, 1.0, torque=150, **tables)
    meshes, gears = by_name(results_of(solution)["meshes"]), differential_of(solution).gears
    assert meshes["final"]["centre_distance_mm"] - meshes["1"]["tip_diameter_mm"][1] / 2 >= gears.journal / 2 + 5


@pytest.mark.slow
def test_a_weak_given_reverse_is_reported_and_does_not_grow_the_box():
    weak = gearbox("layshaft", *RATIOS[4], torque=150, gears={"module": 2.5}, reverse={"teeth": [15, 32]})
    sized = gearbox("layshaft", *RATIOS[4], torque=150, gears={"module": 2.5}, reverse={"ratio": 3.4})
    assert any("R-in" in finding.message for finding in weak.findings)
    assert weak.gearing.pairs["1"].centre_distance < 1.2 * sized.gearing.pairs["1"].centre_distance


@pytest.mark.slow
def test_the_idler_changes_sides_with_the_rotation():
    keys = {"layout": "layshaft", "pair": [{"ratio": 3}, {"ratio": 1}], "reverse": {"ratio": 3}}
    motors = ({"torque": 100, "speed": 3000, "rotation": rotation} for rotation in ("anticlockwise", "clockwise"))
    one, other = (results_of(solve(gearwright.Design(**keys, input=motor)))["idler"] for motor in motors)
    assert one["axis_mm"][1] * other["axis_mm"][1] < 0
    assert one["radial_N"] == pytest.approx(other["radial_N"], rel=0.05)
