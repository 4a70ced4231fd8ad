"""Bearing makers' examples, and the bearings of four published gearboxes."""

import math

from validation.harness import cases

from gearwright.calc.formulas import bearings
from gearwright.calc.formulas.bearings import Duty
from gearwright.calc.formulas.gears.forces import tooth_forces
from gearwright.calc.formulas.gears.gear import Gear
from gearwright.calc.formulas.shafts.beam import Beam, Load, Step, Support, solve_beams
from gearwright.calc.formulas.tables.bearings import Bearing, BearingKind, find_bearing

BALL, ROLLER = BearingKind.FOUR_POINT, BearingKind.CYLINDRICAL
TRANSAXLE_SHAFTS = ("layshaft", "low", "high")


def _rated(kind, dynamic=0, static=0, **factors):
    """A bearing with its source's ratings, which are not this catalogue's."""
    return Bearing(kind, "", 0, 0, 0, dynamic, static, 0, 0, **factors)


def _life(bearing, radial, axial, speed):
    return bearings.life_hours(bearing, [Duty(radial, axial, speed, 1)])


def _mean_load(loads, turns, kind):
    """The steady load that gives the same life: by L10 = (C / P)^p, for a bearing with C = 1."""
    million_an_hour = 1e6 / 60
    duties = [Duty(load, 0, million_an_hour, count) for load, count in zip(loads, turns, strict=True)]
    return bearings.life_hours(_rated(kind, dynamic=1), duties) ** (-1 / bearings.life_exponent(kind))


def _required_rating(load, million_turns, kind, a1=1):
    """The C at which a bearing lasts so many turns: its life grows as C^p from that with C = 1."""
    lasts = a1 * _life(_rated(kind, dynamic=1), load, 0, speed=1e6 / 60)
    return (million_turns / lasts) ** (1 / bearings.life_exponent(kind))


def _reactions(span, loads):
    beam = Beam((Step(-100, span + 100, 30),), (Support(0), Support(span, locating=True)), tuple(loads))
    return solve_beams({"shaft": beam})["shaft"].reactions


def _weibull(given):
    weibull = given["weibull"]
    return bearings.weibull_factor(given["reliability"], weibull["x0"], weibull["theta_minus_x0"], weibull["shape"])


def nsk_ball(case):
    given, radial, axial = case.given, case.given["Fr_N"], case.given["Fa_N"]
    bearing = _rated(BearingKind.DEEP_GROOVE, given["C_N"], given["C0_N"], f0=given["f0"])
    thrust = bearings.relative_thrust(bearing, axial)
    x, y = bearings.load_factors(bearing, radial, axial)
    return {
        "f0_Fa_over_C0": thrust,
        "e": bearings.deep_groove_factors(thrust)[0],
        "X": x,
        "Y": y,
        "P_N": bearings.equivalent_load(bearing, radial, axial),
        "L10h": _life(bearing, radial, axial, given["n_rpm"]),
    }


def nsk_tapered_pair(case):
    given, arms = case.given, case.given["load_to_bearing_mm"]
    rows = zip(given["C_N"], given["e"], given["Y"], strict=True)
    pair = [_rated(BearingKind.TAPERED, rating, e=e, y=y) for rating, e, y in rows]
    radials = [abs(reaction.force) for reaction in _reactions(sum(arms), [Load(arms[0], given["radial_load_N"])])]
    thrusts = bearings.tapered_thrusts(
        *pair, *radials, -given["thrust_onto_bearing_1_N"], given["induced_thrust_factor"]
    )
    loaded = list(zip(pair, radials, thrusts, strict=True))
    return {
        "Fr_N": radials,
        "Fa1_N": thrusts[0],
        "P_N": [bearings.equivalent_load(*each) for each in loaded],
        "L10h": [_life(*each, given["n_rpm"]) for each in loaded],
    }


def ntn_duty_cycle(case):
    given = case.given
    # Every state of the example is above e.
    bearing = _rated(BearingKind.SPHERICAL, y=given["Y"])
    loads = [bearings.equivalent_load(bearing, *load) for load in zip(given["Fr_kN"], given["Fa_kN"], strict=True)]
    turns = list(map(bearings.million_turns, given["n_rpm"], given["time_percent"]))
    return {"P_kN": loads, "mean_load_kN": _mean_load(loads, turns, bearing.kind)}


def _turns(given, shaft, gear):
    """A case that gives a final drive takes the output shafts, wrongly, at the road wheels' speed."""
    ratio = 2 if shaft == "layshaft" else given["ratios"][gear] * given.get("final_drive", 1)
    return bearings.million_turns(given["engine_speed_rpm"] / ratio, given["hours"][gear])


def _ball_load(given, radial, axial, y=None):
    factors = given["ball_first_pass"]
    if abs(axial) <= factors["e"] * radial:
        return radial
    return bearings.combined_load(radial, axial, factors["X"], y or factors["Y"])


def _published_mean(given, loads):
    """A cubic mean over all 5000 hours, in which gears on the other output shaft count as unloaded."""
    hours = given["hours"]
    return _mean_load([loads.get(gear, 0) for gear in hours], list(hours.values()), BALL)


def transaxle_as_published(case):
    given, a1, rotation = case.given, _weibull(case.given), case.given["roller_rotation_factor"]
    figures = {"reliability_factor": a1}
    for shaft in TRANSAXLE_SHAFTS:
        states = given[shaft]
        life = sum(_turns(given, shaft, gear) for gear in states)
        found = {"life_Mrev": life, "L10_Mrev": life / a1}
        places = {"A": ({gear: rotation * a for gear, (a, _, _) in states.items()}, ROLLER)}
        if shaft == "layshaft":
            found |= _layshaft_pair(given, states, life, a1)
        else:
            y = given["high_Y"]
            halves = {gear: _ball_load(given, b / 2, axial, y.get(gear)) for gear, (_, b, axial) in states.items()}
            places["B_roller"] = {gear: rotation * b / 2 for gear, (_, b, _) in states.items()}, ROLLER
            places["B_ball"] = halves, BALL
        for place, (loads, kind) in places.items():
            mean = found[f"{place}_mean_load_N"] = _published_mean(given, loads)
            found[f"{place}_required_C_N"] = _required_rating(mean, life, kind, a1)
        figures |= {f"{shaft}.{key}": value for key, value in found.items()}
    return figures


def _layshaft_pair(given, states, life, a1):
    first, second = (
        {gear: _ball_load(given, b, axial, y.get(gear)) for gear, (_, b, axial) in states.items()}
        for y in ({}, given["second_pass_Y"])
    )
    first_mean, second_mean = _published_mean(given, first), _published_mean(given, second)
    return {
        "B_load_g1_N": first["g1"],
        "B_load_rev_N": first["rev"],
        "B_mean_load_N": first_mean,
        "B_required_C_each_N": _required_rating(first_mean / 2, life, BALL, a1),
        "B_mean_load_second_pass_N": second_mean,
        "B_required_C_pair_N": _required_rating(second_mean, life, BALL, a1),
        "B_pair_rating_N": bearings.set_rating(_rated(BearingKind.FOUR_POINT, given["pair_C_N"]), 2),
    }


def transaxle_corrected(case):
    given, figures = case.given, {}
    for shaft in TRANSAXLE_SHAFTS:
        states = given[shaft]
        turns = [_turns(given, shaft, gear) for gear in states]
        reactions = [
            _reactions(given["span_mm"], (Load(x, complex(fr, ft), -1000 * m, fa) for x, ft, fr, fa, m in loads))
            for loads in states.values()
        ]
        places = {
            "A": ([abs(a.force) for a, _ in reactions], ROLLER),
            "B_roller": ([abs(b.force) / 2 for _, b in reactions], ROLLER),
            "B_ball": ([_ball_load(given, abs(b.force) / 2, b.thrust) for _, b in reactions], BALL),
        }
        figures[f"{shaft}.life_Mrev"] = life = sum(turns)
        for place, (loads, kind) in places.items():
            mean = _mean_load(loads, turns, kind)
            figures[f"{shaft}.{place}_required_C_N"] = _required_rating(mean, life, kind, _weibull(given))
    return figures


def transaxle_needles(case):
    given, figures, a1 = case.given, {}, _weibull(case.given)
    for name in (f"g{number}" for number in range(1, 7)):
        pair = given[name]
        driver = Gear(teeth=pair["z_driver"], module=given["module_mm"], helix=pair["helix_deg"])
        forces = tooth_forces(driver, given["layshaft_torque_Nm"], driver.reference_diameter)
        load, life = math.hypot(forces.tangential, forces.radial), _turns(given, "output", name)
        cage, each = _rated(BearingKind.NEEDLE_CAGE, static=pair["C0_N"]), load / pair["cages"]
        figures |= {
            f"{name}.load_N": load,
            f"{name}.L10_Mrev": life / a1,
            f"{name}.C_as_published_N": _required_rating(each, life, BALL, a1),
            f"{name}.static_safety": bearings.static_safety(cage, [Duty(each, 0, 0, 1)]),
        }
    return figures


def layshaft(case):
    figures, bearing = {"reliability_factor": _weibull(case.given)}, find_bearing(case.given["bearing"])
    for name in ("example1", "example2", "example3"):
        example = case.given[name]
        radials = example["FrA_N"], example["FrB_N"]
        thrusts = bearings.tapered_thrusts(bearing, bearing, *radials, example["thrust_N"])
        for place, radial, axial in zip("AB", radials, thrusts, strict=True):
            figures[f"{name}.Fa{place}_N"] = axial
            figures[f"{name}.P{place}_N"] = bearings.equivalent_load(bearing, radial, axial)
    return figures


def planetary(case):
    given = case.given
    carrier, planet = find_bearing(given["carrier_bearing"]), find_bearing(given["planet_bearing"])
    sun = Gear(teeth=given["sun_teeth"], module=given["module_mm"], helix=given["helix_deg"])
    # A pin carries the tangential force of two meshes, on two bearings.
    true_load = tooth_forces(sun, given["torque_Nm"] / given["planets"], sun.reference_diameter).tangential
    return {
        "b32915.C_over_P_1": carrier.dynamic_rating / given["carrier_P_N"][0],
        "b32915.C_over_P_2": carrier.dynamic_rating / given["carrier_P_N"][1],
        "b32915.static_safety_1": bearings.static_safety(carrier, [Duty(given["carrier_P0_N"], 0, 0, 1)]),
        "planet.C_over_P": planet.dynamic_rating / given["planet_P_N"],
        "planet.static_safety": bearings.static_safety(planet, [Duty(given["planet_P0_N"], 0, 0, 1)]),
        "planet.L10_h": _life(planet, given["planet_P_N"], 0, given["planet_life_speed_rpm"]),
        "planet.radial_load_N": true_load,
        "planet.L10_at_true_load_h": _life(planet, true_load, 0, given["planet_relative_rpm"]),
    }


def dual_clutch(case):
    life = bearings.million_turns(case.given["speed_rpm"], case.given["life_h"])
    return {
        "life_Mrev": life,
        "C_over_P_ball": _required_rating(1, life, BALL),
        "C_over_P_roller": _required_rating(1, life, ROLLER),
    }


_COMPUTE = {"nsk_ball_radial": nsk_ball, "nsk_ball_combined": nsk_ball} | {
    function.__name__: function
    for function in (
        nsk_tapered_pair,
        ntn_duty_cycle,
        transaxle_as_published,
        transaxle_corrected,
        transaxle_needles,
        layshaft,
        planetary,
        dual_clutch,
    )
}
CASES = list(cases("bearing", _COMPUTE))
