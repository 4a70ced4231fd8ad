"""The Lewis and wear formulas. The sweep over all pairs is shared with AGMA, in test_agma.py."""

import math
from dataclasses import replace

import pytest

from gearwright.calc.formulas.gears.gear import Gear
from gearwright.calc.formulas.gears.pair import GearPair, reference_centre_distance
from gearwright.calc.formulas.ratings import quick
from gearwright.calc.formulas.ratings.conditions import GearBody, LoadCase, Service
from gearwright.calc.formulas.tables.materials import GEAR_STEEL, SHAFT_STEEL

HARD, SOFT = GearBody(GEAR_STEEL), GearBody(SHAFT_STEEL)
DUTY = (LoadCase(392, 4000, 3000),)


def pair_of(driver=13, driven=51, module=4, helix=30, width=100):
    gears = Gear(driver, module, helix), Gear(driven, module, helix)
    return GearPair(*gears, reference_centre_distance(*gears), width)


def rated(pair=None, bodies=(HARD, HARD), cases=DUTY, application_factor=1):
    return quick.rate(pair or pair_of(), bodies, Service(application_factor), cases)


def test_the_published_first_gear_just_passes_at_its_required_hardness():
    body = GearBody(replace(GEAR_STEEL, hardness=594.72, youngs_modulus=210_000))
    rating = rated(bodies=(body, body), application_factor=1.665)
    assert rating.method == "Lewis and wear"
    assert rating.pitting_safety == pytest.approx((1, (51 / 13) ** (1 / 6)), rel=1e-3)
    # Printed: 112.97 and 82.9 MPa, with form factors from a table.
    products = [stress * y for stress, y in zip(rating.root_stress, rating.factors["y"], strict=True)]
    assert products == pytest.approx([112.97 * 0.102, 82.9 * 0.139], rel=0.002)


def test_the_lewis_module_has_a_safety_of_one():
    form = quick.lewis_form_factor(quick.virtual_teeth(13, 30))
    module = math.cbrt(2 * 392_000 * math.cos(math.radians(30)) / (1.5 * math.pi * 10 * 13 * form * 425))
    assert rated(pair_of(module=module, width=10 * module)).bending_safety[0] == pytest.approx(1)


def test_the_contact_stress_of_a_spur_pair_is_hertzs_at_the_pitch_point():
    alpha = math.radians(20)
    line_load, curvature = 392_000 / 40 / math.cos(alpha) / 50, (1 / 40 + 1 / 120) / math.sin(alpha)
    hertz = math.sqrt(line_load * curvature * 206_000 / (2 * math.pi * 0.91))
    assert rated(pair_of(20, 60, helix=0, width=50)).contact_stress == pytest.approx((hertz, hertz))


def test_an_overdrive_is_the_same_mesh_seen_from_the_wheel():
    down = rated(pair_of(20, 60), (HARD, SOFT), [LoadCase(100, 3000, 500)])
    up = rated(pair_of(60, 20), (SOFT, HARD), [LoadCase(300, 1000, 500)])
    assert up.pitting_safety == pytest.approx(down.pitting_safety[::-1])
    assert up.bending_safety == pytest.approx(down.bending_safety[::-1])


def test_half_the_torque_wears_an_eighth_as_fast():
    mixed = rated(cases=[LoadCase(392, 4000, 2000), LoadCase(-196, 4000, 8000)])
    assert mixed.pitting_safety == pytest.approx(rated().pitting_safety)
    assert mixed.bending_safety == rated().bending_safety


def test_a_short_life_earns_no_more_than_a_million_cycles():
    still, million = (rated(cases=[LoadCase(392, speed, 100)]).pitting_safety[0] for speed in (0, 1e6 / 6000))
    assert still == pytest.approx(million)


def test_an_idler_keeps_seven_tenths_of_its_bending_strength():
    idler = rated(bodies=(HARD, replace(HARD, reversed_bending=True)))
    assert idler.bending_safety[1] == pytest.approx(0.7 * rated().bending_safety[1])


def test_limits_passed_are_named():
    assert rated().cautions == ()
    cautions = " ".join(rated(pair_of(9, 40, helix=0, width=130), (HARD, replace(SOFT, rim=5))).cautions)
    assert all(words in cautions for words in ("30 modules", "12 virtual teeth", "rim", "endurance limit"))
