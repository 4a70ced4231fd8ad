"""Notches, duty cycles, twist, critical speed and steels, against charts, closed forms and limits."""

import itertools
import math

import numpy as np
import pytest
from pytest import approx

from gearwright.calc.formulas.shafts import endurance, notches
from gearwright.calc.formulas.shafts.beam import Beam, Load, Step, Support, solve_beams
from gearwright.calc.formulas.shafts.dynamics import first_critical_speed, twist
from gearwright.calc.formulas.shafts.notches import Notch, NotchKind
from gearwright.calc.formulas.shafts.section import SectionLoad, SectionRating, Steel
from gearwright.calc.formulas.tables.materials import DENSITY, MATERIALS, YOUNGS_MODULUS, find_material
from gearwright.design.values import FatigueMethod, Finish, Treatment

STEEL = Steel(750, 1000)
SHOULDER = Notch(NotchKind.SHOULDER, 40, larger=50, radius=1)
MODULUS = math.pi * 40**3 / 32
RIGIDITY = YOUNGS_MODULUS * math.pi * 40**4 / 64
RPM = 30 / math.pi
# Roark's table 17.1, a shoulder with t/r from 2 to 20: Kt = Σ (a + b √(t/r) + c t/r) (2 t / D)^n.
ROARK = {
    "bending": ((1.225, 0.831, -0.010), (-3.790, 0.958, -0.257), (7.374, -4.834, 0.862), (-3.809, 3.046, -0.595)),
    "tension": ((1.225, 0.831, -0.010), (-1.831, -0.318, -0.049), (2.236, -0.522, 0.176), (-0.630, 0.009, -0.117)),
}


@pytest.mark.parametrize(("ratio", "sharpness"), list(itertools.product((1.05, 1.2, 1.5, 2), (2, 5, 10))))
@pytest.mark.parametrize("load", ROARK)
def test_shoulder_is_near_roarks_fit_and_errs_high(load, ratio, sharpness):
    chart = sum(
        (a + b * math.sqrt(sharpness) + c * sharpness) * (1 - 1 / ratio) ** n for n, (a, b, c) in enumerate(ROARK[load])
    )
    kt = notches.shoulder_kt(40, 40 * ratio, 20 * (ratio - 1) / sharpness)
    assert 0.95 < getattr(kt, load) / chart < 1.25


def test_a_generous_shoulder_matches_shigleys_chart_readings():
    assert notches.shoulder_kt(40, 60, 4) == approx((1.68, 1.42, 1.9), rel=0.1)


# D/d, r/d and the largest principal stress in bending, torsion and tension. Model-computed with axisymmetric finite
# elements, which moved by under 2 % when their size was doubled. Shigley's charts give 2.7, 2.2 and 3.0 at 1.5, 0.02.
@pytest.mark.parametrize(
    ("step", "fillet", "bending", "torsion", "tension"),
    [
        (1.005, 0.002, 2.28, 1.65, 2.29),
        (1.005, 0.02, 1.40, 1.20, 1.40),
        (1.005, 0.3, 1.10, 1.05, 1.10),
        (1.05, 0.0025, 4.33, 2.72, 4.46),
        (1.05, 0.025, 2.01, 1.50, 2.08),
        (1.2, 0.002, 7.14, 3.95, 7.84),
        (1.2, 0.02, 2.85, 1.92, 3.15),
        (1.2, 0.3, 1.33, 1.15, 1.45),
        (1.5, 0.02, 3.20, 2.09, 3.81),
        (1.5, 0.1, 1.80, 1.38, 2.11),
        (3, 0.002, 9.07, 4.54, 11.93),
        (3, 0.02, 3.37, 2.15, 4.38),
        (3, 0.3, 1.35, 1.16, 1.56),
    ],
)
def test_shoulder_matches_finite_elements(step, fillet, bending, torsion, tension):
    kt = notches.shoulder_kt(100, 100 * step, 100 * fillet)
    assert (kt.bending, kt.torsion) == approx((bending, torsion), rel=0.03)
    assert kt.tension == approx(tension, rel=0.07)


def test_sensitivity_matches_shigleys_example():
    assert notches.notch_sensitivity(2.794, 724) == approx(0.85, abs=0.01)
    assert notches.notch_sensitivity(2.794, 724, torsion=True) == approx(0.88, abs=0.01)


def test_circlip_groove_matches_shigleys_first_estimate():
    kt, kf = notches.notch_factors(Notch(NotchKind.GROOVE, 37.5, larger=40), 750, 1000)
    assert kt == approx((5, 3, 5), rel=0.2)
    # A 40 mm ring is 1.75 mm thick, so rf = 0.175 + 2.9 × 0.0222; from 30 to 37.5 mm adds 0.8 %.
    assert kf.bending == approx(0.9 * (1.14 + 1.08 * math.sqrt(1.25 / 0.2393)) * 1.008, rel=0.001)


@pytest.mark.parametrize("kind", [NotchKind.SHOULDER, NotchKind.RELIEF])
def test_a_higher_step_or_a_sharper_corner_is_worse(kind):
    found = np.array(
        [
            [
                notches.notch_factors(Notch(kind, 40, larger=40 * ratio, radius=40 * blunt), 750, 1000)
                for blunt in np.geomspace(0.3, 0.002, 25)
            ]
            for ratio in 1 + np.geomspace(0.005, 2, 25)
        ]
    )
    kt, kf = found[:, :, 0], found[:, :, 1]
    # Where Kt has levelled off with height, the published fits waver within their own error.
    assert (found > 0.98 * np.maximum.accumulate(found, axis=0)).all()
    assert (np.diff(kt, axis=1) > 0).all()
    assert (kf > 1).all() and (kf < kt).all() and kt.max() < 15 and kt[0, 0].max() < 1.2
    assert (np.diff(kf[..., 0], axis=1) > 0).all()


def test_a_shallow_groove_tends_to_the_elliptic_notch():
    # Inglis: 1 + 2 √(t/r) under normal stress, and 1 + √(t/r) in shear.
    assert notches.round_groove_kt(1e4, 1e4 + 8, 1) == approx((5, 3, 5), rel=0.15)


def test_joints_at_their_tested_sizes():
    assert notches.keyway_kf(40, 1000)[:2] == approx((3, 1.78))
    assert notches.press_fit_kf(40, 1000)[:2] == approx((2.7, 1.755))
    assert notches.spline_kf(29, 1000)[:2] == approx((1.256, 1.391), abs=0.001)
    assert notches.keyway_kf(20, 1000).bending < 3 < notches.keyway_kf(80, 1000).bending


def test_marin_factors_stay_within_their_limits():
    assert endurance.surface_factor(Finish.GROUND, 200) == endurance.size_factor(5) == 1
    assert endurance.reliability_factor(0) == 1 and 0.4 < endurance.reliability_factor(1) < 0.5
    assert endurance.specimen_endurance(2000) == 700
    heat = [endurance.temperature_factor(t) for t in range(-40, 1000, 10)]
    assert heat == sorted(heat, reverse=True) and heat[0] == 1 and heat[-1] > 0


def test_a_plain_section_of_the_lecture():
    """Its section h, with the machined surface of Shigley's fit, 0.761, in place of the chart's 0.89."""
    rating = SectionRating(Notch(NotchKind.PLAIN, 40), Steel(706.32, 824.04), [SectionLoad(236519, 78088, 0, 1e9)])
    assert (rating.tresca, rating.von_mises) == approx((17.8, 18.0), rel=0.01)
    assert rating.endurance_limit == approx(247.8 * 0.761 / 0.89, rel=0.02)
    assert rating.life_cycles == math.inf


def test_a_keyway_of_the_lecture_yields_on_the_reduced_diameter():
    notch = Notch(NotchKind.KEYWAY, 22, depth=3.6)
    rating = SectionRating(notch, Steel(706.32, 824.04), [SectionLoad(25212, 78088, 0, 1e9)])
    assert (rating.tresca, rating.von_mises) == approx((5.5, 6.3), rel=0.03)


def test_long_duties_give_the_worst_states_endless_safety():
    loads = [SectionLoad(2e5, 1e5, 0, 1e9), SectionLoad(-3e5, -9e5, -2e4, 2e6), SectionLoad(0, 0, 0, 1e9)]
    rating = SectionRating(SHOULDER, STEEL, loads)
    bending, axial = 3e5 / MODULUS / rating.endurance_limit, 2e4 / (400 * math.pi)
    assert rating.fatigue == approx(
        {
            FatigueMethod.GOODMAN: 1 / math.hypot(bending + axial / 1000, 9e5 / MODULUS / 1000),
            FatigueMethod.SODERBERG: 1 / math.hypot(bending + axial / 750, 9e5 / MODULUS / 750),
            FatigueMethod.SINES: 1 / (bending + axial / 1000),
            FatigueMethod.ASME: 750 / math.hypot(1.5 * 3e5 / MODULUS + axial, 9e5 / MODULUS),
        }
    )
    assert rating.worst == 1


def _bent(*levels):
    """The rating under amplitudes given in endurance limits, and the k of N = 10⁶ (σ / Se)^−k."""
    bare = SectionRating(SHOULDER, STEEL, [])
    loads = [SectionLoad(share * bare.endurance_limit * MODULUS, 0, 0, cycles) for share, cycles in levels]
    return SectionRating(SHOULDER, STEEL, loads), 3 / math.log10(900 / bare.kf / bare.endurance_limit)


def test_miners_rule_in_closed_form():
    rating, k = _bent((1.2, 2e5), (1.4, 1e4), (0.3, 1e9))
    damage = 0.2 * 1.2**k + 0.01 * 1.4**k
    assert rating.fatigue[FatigueMethod.GOODMAN] == approx(damage ** (-1 / k), rel=1e-5)
    assert rating.life_cycles == approx((1e9 + 2.1e5) / damage)
    assert rating.worst == 0


def test_a_short_state_gains_only_until_a_long_one_reaches_the_limit():
    rating, _ = _bent((1, 1e4), (0.8, 1e8))
    assert (rating.fatigue[FatigueMethod.SINES], rating.worst) == (approx(1.25), 1)


def test_fewer_than_a_thousand_turns_earn_no_more():
    rating, k = _bent((0.5, 1e4), (2, 3))
    assert (rating.fatigue[FatigueMethod.SINES], rating.worst) == (approx(1000 ** (1 / k) / 2), 1)


@pytest.mark.parametrize("cycles", [1e4, 3e5, 1.5e6])
def test_splitting_a_state_changes_nothing(cycles):
    whole = SectionRating(SHOULDER, STEEL, [SectionLoad(5e5, 2e6, 3e4, cycles)])
    parts = SectionRating(SHOULDER, STEEL, [SectionLoad(5e5, 2e6, 3e4, cycles / 3)] * 3)
    assert parts.fatigue == approx(whole.fatigue, rel=1e-5)


def test_safety_is_a_factor_on_load():
    def goodman(scale):
        duty = [(8e5, 2e6, 1e4, 3e4), (7e5, 1e6, 0, 2e5), (2e5, 5e5, 0, 1e8)]
        loads = [SectionLoad(scale * m, scale * t, scale * n, cycles) for m, t, n, cycles in duty]
        return SectionRating(SHOULDER, STEEL, loads)

    at_failure = goodman(goodman(1).fatigue[FatigueMethod.GOODMAN])
    assert at_failure.fatigue[FatigueMethod.GOODMAN] == approx(1, rel=1e-5)
    assert at_failure.life_cycles == approx(1e8 + 2.3e5, rel=1e-4)


@pytest.mark.parametrize("kind", NotchKind)
def test_unloaded_and_degenerate_sections(kind):
    for larger, radius, bore in itertools.product((0, 40, 44), (0, 1), (0, 38, 40)):
        notch = Notch(kind, 40, bore, larger, radius, 5)
        for loads in ([], [SectionLoad(0, 0, 0, 1e7)]):
            idle = SectionRating(notch, STEEL, loads)
            assert {idle.tresca, idle.von_mises, idle.life_cycles, *idle.fatigue.values()} == {math.inf}
        for *forces, cycles in itertools.product((0, 1e12), (0, 1e12), (1, 1e12), (0, 10, 1e5, math.inf)):
            rating = SectionRating(notch, STEEL, [SectionLoad(*forces, cycles), SectionLoad(1e5, 0, 0, 1e4)])
            assert all(value >= 0 for value in (rating.tresca, rating.life_cycles, *rating.fatigue.values()))
            assert (rating.tresca == 0) == (bore == 40 or (bore == 38 and kind is NotchKind.KEYWAY))


def test_twist_of_a_stepped_tube_and_of_a_split_torque():
    def angle(*torques):
        loads = tuple(Load(z, torque=torque) for z, torque in torques)
        beam = Beam((Step(0, 100, 40), Step(100, 300, 30, 20)), (Support(0, True), Support(300)), loads)
        return twist(beam, solve_beams({"": beam})[""])

    solid, tube = (1e5 / (YOUNGS_MODULUS / 2.6 * math.pi * fourth / 32) for fourth in (40**4, 30**4 - 20**4))
    assert angle((20, 1e5), (250, -1e5)) == approx(80 * solid + 150 * tube)
    assert angle((0, -1e5), (100, 2e5), (300, -1e5)) == approx(200 * tube)
    assert angle() == 0


def _critical(supports, masses=(), steps=None):
    """The plain shaft is that of the closed forms, with no shear."""
    beam = Beam(steps or (Step(0, 600, 40),), tuple(map(Support, supports)), (), slender=not steps)
    return first_critical_speed(beam, masses)


@pytest.mark.parametrize(
    ("supports", "root"),
    [((0, 600), math.pi), ((0, 300, 600), 2 * math.pi), ((0, 0.01), 1.87510), ((0.2242 * 600, 0.7758 * 600), 4.73004)],
    ids=["simply supported", "two spans", "clamped", "on the nodes of a free bar"],
)
def test_critical_speed_of_a_bare_shaft(supports, root):
    per_length = DENSITY / 1000 * math.pi * 400
    assert _critical(supports) == approx(RPM * (root / 600) ** 2 * math.sqrt(RIGIDITY / per_length), rel=2e-4)


@pytest.mark.parametrize(
    ("supports", "places", "flexibility"),
    [
        ((0, 600), [200], 200**2 * 400**2 / (3 * 600)),
        ((0, 400), [600], 200**2 * 600 / 3),
        ((0, 300, 600), [150], 23 * 300**3 / 1536),
        # The masses swing against each other, which the sag under their weight does not show.
        ((0, 300, 600), [150, 450], 300**3 / 48),
        ((200, 400), [0, 600], 200**2 * (2 * 200 + 3 * 200) / 6),
    ],
)
def test_critical_speed_with_heavy_wheels(supports, places, flexibility):
    expected = RPM * math.sqrt(RIGIDITY / flexibility / 1e3)
    assert _critical(supports, [(z, 1e6) for z in places]) == approx(expected, rel=1e-5)


def test_critical_speed_of_a_grooved_shaft_follows_the_beam_solver():
    steps = (Step(-80, 200, 30), Step(200, 201, 27), Step(201, 600, 45, 20))
    response = solve_beams({"": Beam(steps, tuple(map(Support, (0, 320, 600))), (Load(-80, 1),))})[""]
    expected = RPM / math.sqrt(1e3 * response.deflection[0].real)
    assert _critical((0, 320, 600), [(-80, 1e6)], steps) == approx(expected, rel=1e-5)


@pytest.mark.parametrize("steel", MATERIALS.values(), ids=MATERIALS)
def test_steels_weaken_with_size_and_yield_before_they_break(steel):
    for row in (steel.yield_by_bar_size, steel.tensile_by_bar_size):
        assert len(row) == 5 and list(row) == sorted(row, reverse=True)
    assert all(0.45 < steel.yield_strength(d) / steel.tensile_strength(d) < 0.9 for d in (10, 30, 80, 150, 300))
    if steel.treatment is Treatment.THROUGH_HARDENED and steel.pitting_limit:
        # ISO 6336-5 table 1, quality MQ, is in Vickers.
        vickers = steel.hardness / 0.95
        lines = ((0.925, 360), (0.240, 163)) if steel.name == "C45" else ((1.313, 373), (0.425, 187))
        assert [steel.pitting_limit, steel.bending_limit] == approx([a * vickers + b for a, b in lines], abs=1)


def test_steel_names_ignore_case_spaces_and_hyphens():
    assert find_material("material", "f 156", for_teeth=True).name == "F-156"
    assert find_material("material", "F-125", for_teeth=False).name == "F125"
