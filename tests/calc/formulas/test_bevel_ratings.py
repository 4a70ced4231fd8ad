"""Forces and ratings of straight bevel gears, and the small rules that differentials and idlers need."""

import math
from dataclasses import replace

import pytest

from gearwright.calc.formulas.bevels.assembly import assembles
from gearwright.calc.formulas.bevels.forces import bevel_forces
from gearwright.calc.formulas.bevels.gap import Gap
from gearwright.calc.formulas.bevels.pair import BevelPair, proportioned_pair
from gearwright.calc.formulas.gears.triangle import third_corner
from gearwright.calc.formulas.ratings import iso6336
from gearwright.calc.formulas.ratings.bevel import rate_bevel
from gearwright.calc.formulas.ratings.bevel.agma2003_geometry import geometry_factors
from gearwright.calc.formulas.ratings.bevel.iso10300_factors import dynamic_factor
from gearwright.calc.formulas.ratings.bevel.virtual import virtual_pair
from gearwright.calc.formulas.ratings.conditions import GearBody, LoadCase, Service
from gearwright.calc.formulas.tables.materials import GEAR_STEEL, MATERIALS
from gearwright.design.lone_parts import LoneBevelPair
from gearwright.design.values import RatingMethod

ISO, AGMA = RatingMethod.ISO_6336, RatingMethod.AGMA_2001
STEEL, CROWNED = GearBody(GEAR_STEEL), Service(crowned=True)
RUNNING, STANDING = LoadCase(300, 1500, 2000), LoadCase(300, 0, 0)
both_methods = pytest.mark.parametrize("method", [ISO, AGMA])


def bevels(teeth, module=5, width=None, **options):
    width = width or min(0.15 * math.hypot(*teeth), 10) * module
    options = {"proportions": "gleason"} | options
    return proportioned_pair(LoneBevelPair(module=module, teeth=teeth, width=width, **options))


FINAL_DRIVE, DIFFERENTIAL = bevels((13, 44)), bevels((10, 14), pressure_angle=22.5)


def rated(method, *cases, pair=FINAL_DRIVE, bodies=(STEEL, STEEL), service=CROWNED, straddled=1):
    return rate_bevel(method, pair, bodies, service, cases or [RUNNING], straddled)


def safeties(rating):
    return (*rating.pitting_safety, *rating.bending_safety)


@pytest.mark.parametrize("shaft_angle", [60, 90, 100])
def test_the_forces_on_the_two_gears_are_equal_and_opposite(shaft_angle):
    pinion, wheel = bevels((17, 40), width=25, shaft_angle=shaft_angle).gears
    on_pinion, on_wheel = bevel_forces(pinion, 170), bevel_forces(wheel, -400)
    angle = math.radians(shaft_angle)
    assert on_wheel.tangential == pytest.approx(on_pinion.tangential)
    assert on_wheel.axial == pytest.approx(on_pinion.radial * math.sin(angle) - on_pinion.axial * math.cos(angle))
    assert on_wheel.radial == pytest.approx(on_pinion.radial * math.cos(angle) + on_pinion.axial * math.sin(angle))


def test_a_differential_with_three_pinions_needs_side_teeth_that_divide_by_three():
    assert [teeth for teeth in range(13, 20) if assembles(teeth, 3)] == [15, 18]


def test_the_third_corner_is_on_the_left_first_and_none_where_the_triangle_stays_open():
    assert third_corner(1 + 1j, 1 + 5j, 5, 3) == pytest.approx((-2 + 5j, 4 + 5j))
    assert third_corner(0, 0.1 + 0.2, 0.1, 0.2) == pytest.approx((0.1, 0.1), abs=1e-7)
    assert third_corner(0, 1, 5, 3) is None
    assert third_corner(2j, 2j, 3, 3) is None


@pytest.mark.parametrize("pair", [FINAL_DRIVE, DIFFERENTIAL, bevels((13, 44), proportions="standard")])
def test_the_virtual_gears_have_the_fillets_and_the_contact_of_the_real_ones(pair):
    mesh = virtual_pair(pair).mesh
    for real, virtual in zip(pair.gears, mesh.gears, strict=True):
        assert virtual.cutter_radius == pytest.approx(Gap(real).corner_radius * real.cone_distance / real.module, 0.02)
        assert virtual.is_undercut == Gap(real).is_undercut
    # Gleason's tips fall away faster than the cone, so the middle of the face has a little less than the heel.
    assert mesh.transverse_contact_ratio == pytest.approx(pair.contact_ratio, 0.04)


@both_methods
def test_either_gear_may_come_first(method):
    bodies = GearBody(GEAR_STEEL, reversed_bending=True), GearBody(MATERIALS["42CrMo4"], rim=8, contacts_per_turn=2)
    forward = rated(method, bodies=bodies)
    case = LoadCase(-RUNNING.torque * 44 / 13, -RUNNING.speed * 13 / 44, RUNNING.hours)
    backward = rated(method, case, pair=BevelPair(FINAL_DRIVE.gears[::-1]), bodies=bodies[::-1])
    for result in ("pitting_safety", "bending_safety", "contact_stress", "root_stress"):
        assert getattr(backward, result)[::-1] == pytest.approx(getattr(forward, result))


@both_methods
def test_root_stress_follows_the_torque_and_contact_stress_its_square_root(method):
    low, high = (rated(method, LoadCase(torque, 0, 0)) for torque in (1000, 4000))
    assert high.root_stress[0] == pytest.approx(4 * low.root_stress[0])
    assert high.contact_stress[0] == pytest.approx(2 * low.contact_stress[0])


def test_a_pair_of_twice_the_size_takes_eight_times_the_torque():
    small, large = (
        rated(ISO, LoadCase(20 * module**3, 0, 0), pair=bevels((13, 44), module, backlash=0)) for module in (3, 6)
    )
    assert (*large.root_stress, *large.contact_stress) == pytest.approx((*small.root_stress, *small.contact_stress))


@pytest.mark.parametrize(("method", "pitting", "bending"), [(ISO, 1500 * 1.6 * 1.2, None), (AGMA, 1550 * 2, 240 * 2.7)])
@pytest.mark.parametrize("hours", [0, 5000])
def test_teeth_that_stand_still_are_held_to_their_static_strength(method, pitting, bending, hours):
    rating = rated(method, LoadCase(300, 0, hours), pair=DIFFERENTIAL)
    bending = bending or 425 * 2 * 2.5 * (0.44 * rating.factors["YSa"][0] + 0.12)
    assert rating.factors["Kv"] == 1
    assert rating.pitting_safety[0] * rating.contact_stress[0] == pytest.approx(pitting, 1e-3)
    assert rating.bending_safety[0] * rating.root_stress[0] == pytest.approx(bending, 1e-3)


@both_methods
def test_a_standing_peak_decides_only_once_it_is_the_worse(method):
    assert safeties(rated(method, RUNNING, STANDING)) == pytest.approx(safeties(rated(method)))
    peak = LoadCase(3000, 0, 0)
    assert safeties(rated(method, RUNNING, peak)) == pytest.approx(safeties(rated(method, peak)))


@both_methods
def test_two_halves_of_a_duty_do_the_damage_of_the_whole(method):
    half = replace(RUNNING, hours=RUNNING.hours / 2)
    assert safeties(rated(method, half, half, LoadCase(0, 900, 50))) == pytest.approx(safeties(rated(method)), 1e-4)


@both_methods
@pytest.mark.parametrize("case", [RUNNING, STANDING])
def test_reversed_bending_costs_three_tenths_of_that_gear_s_root(method, case):
    *same, first, second = safeties(rated(method, case))
    reversed_first = rated(method, case, bodies=(GearBody(GEAR_STEEL, reversed_bending=True), STEEL))
    assert safeties(reversed_first) == pytest.approx((*same, 0.7 * first, second))


@both_methods
def test_crowning_straddling_and_a_full_rim_each_help(method):
    usual, uncrowned = rated(method), rated(method, service=Service())
    assert uncrowned.contact_stress[0] == pytest.approx(usual.contact_stress[0] * math.sqrt(2 / 1.5))
    assert rated(method, straddled=2).root_stress[0] < usual.root_stress[0] < rated(method, straddled=0).root_stress[0]
    thin = rated(method, bodies=(GearBody(GEAR_STEEL, rim=4), STEEL))
    assert thin.root_stress[0] > 2 * usual.root_stress[0]
    assert any("rim" in caution for caution in thin.cautions)


@both_methods
@pytest.mark.parametrize(("pair", "case"), [(FINAL_DRIVE, LoadCase(200, 7000, 100)), (DIFFERENTIAL, STANDING)])
def test_a_car_s_pairs_are_within_range(method, pair, case):
    assert rated(method, case, pair=pair).cautions == ()


@both_methods
def test_teeth_too_short_to_stay_in_contact_are_a_breach(method):
    stubs = BevelPair(tuple(replace(gear, addendum=0.55 * gear.addendum) for gear in FINAL_DRIVE.gears))
    (breach,) = rated(method, pair=stubs).breaches
    assert "contact ratio" in breach


@both_methods
def test_a_crown_gear_is_rated_like_a_nearly_flat_wheel(method):
    flat, nearly = (rated(method, pair=bevels((20, 40), width=25, shaft_angle=angle)) for angle in (120, 119.9))
    assert safeties(flat) == pytest.approx(safeties(nearly), 0.005)


@both_methods
@pytest.mark.parametrize(("cases", "straddled"), [([], 1), ([RUNNING], 3), ([RUNNING], -1)])
def test_what_cannot_be_rated_is_refused(method, cases, straddled):
    with pytest.raises(ValueError, match=r"load case|straddle"):
        rate_bevel(method, FINAL_DRIVE, (STEEL, STEEL), CROWNED, cases, straddled)


def test_lewis_wear_falls_back_on_iso_10300():
    assert rated(RatingMethod.LEWIS_WEAR) == rated(ISO)


def test_resonance_lasts_from_three_quarters_to_five_quarters():
    resonant, beyond = 1 + 0.66 * 0.5 + 0.9, 0.94 * 0.5 + 0.75
    factors = [dynamic_factor(ratio, 1.5, 0.5) for ratio in (0.76, 1.25, 1.375, 1.5)]
    assert factors == pytest.approx([resonant, resonant, (resonant + beyond) / 2, beyond])


@pytest.mark.parametrize("teeth", [(13, 44), (20, 40), (25, 25)])
def test_the_nominal_stresses_are_those_of_iso_6336_on_the_virtual_gears(teeth):
    pair = bevels(teeth, shift=0.2 * (teeth[0] < 20))
    mesh, bevel = virtual_pair(pair).mesh, rated(ISO, pair=pair).factors
    torque = bevel["Fmt"] * mesh.driver.reference_diameter / 2000
    spur = iso6336.rate(mesh, (STEEL, STEEL), CROWNED, [LoadCase(torque, 1000, 100)]).factors
    # ISO 10300 gives straight teeth no Zε, and loads only the contact pattern's length.
    hertz = spur["σH0"] * spur["ZB/ZD"][0] / spur["Zε"] * math.sqrt(mesh.width / bevel["lbm"])
    assert bevel["σH0"] == pytest.approx(hertz)
    # A load on the tip with Yε only approximates one at the outer point of single contact.
    assert bevel["σF0"] == pytest.approx(spur["σF0"], 0.15)


@pytest.mark.parametrize("teeth", [(13, 44), (20, 40), (25, 25)])
def test_the_two_methods_roughly_agree(teeth):
    iso, agma = (rated(method, pair=bevels(teeth)) for method in (ISO, AGMA))
    assert all(2 / 3 < first / second < 3 / 2 for first, second in zip(safeties(iso), safeties(agma), strict=True))


# Teeth, I, and J of the pinion and the wheel. The first row is Shigley's example 15-1. The others are interpolated,
# by a model, in the points that github.com/r3kste/pydome (commit ca57c79) digitised from his figures 15-6 and 15-7.
CHARTS = [
    ((25, 25), 0.065, 0.216, 0.216),
    ((15, 30), 0.0701, 0.220, 0.180),
    ((20, 40), 0.0781, 0.240, 0.201),
    ((20, 60), 0.0828, 0.249, 0.202),
    ((25, 50), 0.0829, 0.258, 0.217),
    ((30, 90), 0.1031, 0.297, 0.256),
    ((40, 40), 0.0692, 0.249, 0.249),
]


@pytest.mark.parametrize(("teeth", "pitting", "pinion", "wheel"), CHARTS)
def test_agma_s_geometry_factors_follow_its_charts(teeth, pitting, pinion, wheel):
    """The charts are taken to be for cutter corners of 0.12 modules, which this clearance leaves room for."""
    gears = bevels(teeth, backlash=0).gears
    sharp = (replace(gear, clearance=0.12 * gear.module * (1 - math.sin(math.radians(20)))) for gear in gears)
    factors = geometry_factors(BevelPair(tuple(sharp)))
    assert factors.pitting == pytest.approx(pitting, 0.03)
    assert factors.bending == pytest.approx((pinion, wheel), 0.05)
