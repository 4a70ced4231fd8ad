"""ISO 6336 beyond the worked examples: independent derivations, limits and odd gears."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

from gearwright.calc.formulas.gears.gear import Gear, Rack
from gearwright.calc.formulas.gears.pair import GearPair, working_centre_distance
from gearwright.calc.formulas.ratings.conditions import GearBody, LoadCase, Service
from gearwright.calc.formulas.ratings.iso6336 import Mesh, Shaper, Wheel, flank, rate, root
from gearwright.calc.formulas.ratings.iso6336.distribution import initial_misalignment
from gearwright.calc.formulas.ratings.iso6336.dynamics import dynamic_factor
from gearwright.calc.formulas.ratings.iso6336.life import Curve, Exposure, bending_knees, duty_safety, pitting_knees
from gearwright.calc.formulas.ratings.iso6336.root_form import hobbed_section, shaped_section
from gearwright.calc.formulas.ratings.iso6336.stiffness import blank_factor
from gearwright.calc.formulas.tables.materials import GEAR_STEEL, SHAFT_STEEL
from gearwright.design.values import Treatment

HARD, SOFT, SERVICE = GearBody(GEAR_STEEL), GearBody(SHAFT_STEEL), Service()
DUTY = LoadCase(400, 1500, 1000, misalignment=10)


def pair_of(teeth=(19, 45), module=4, helix=0, width=40, shifts=(0, 0), **shape):
    gears = [Gear(z, module, helix, shift=x, **shape) for z, x in zip(teeth, shifts, strict=True)]
    return GearPair.cut_for(*gears, working_centre_distance(*gears), width, backlash=module / 25)


def rated(pair=None, bodies=(HARD, HARD), service=SERVICE, cases=(DUTY,)):
    return rate(pair or pair_of(), bodies, service, cases)


def wheel_of(teeth, shift=0.0, **changes):
    fields = {
        "teeth": teeth, "shift": shift, "generating_shift": shift, "tip_diameter": teeth + 2 + 2 * shift, "width": 10,
        "rack": Rack(), "treatment": Treatment.THROUGH_HARDENED, "pitting_limit": 700, "bending_limit": 300,
        "hardness": 300, "yield_strength": 600, "accuracy": 6, "flank_roughness": 3, "root_roughness": 10,
    }  # fmt: skip
    return Wheel(**fields | changes)


def mesh_of(pinion, wheel):
    distance = (pinion.teeth + wheel.teeth) / 2
    return Mesh(
        pinion=pinion, wheel=wheel, module=1, helix=0, pressure_angle=20, centre_distance=distance, oil_viscosity=150
    )


@pytest.mark.parametrize(
    ("teeth", "shift", "angle"),
    [(5, 0, 20), (8, 0.9, 20), (12, -0.3, 14.5), (19, 0.3, 20), (40, 1.2, 25), (900, 0, 20)],
)
def test_the_critical_section_lies_on_the_fillet_that_is_built(teeth, shift, angle):
    gear = Gear(teeth, 1, pressure_angle=angle, shift=shift, rack=Rack(root_radius=0.3))
    points = gear.fillet(np.linspace(gear.alpha_n, math.pi / 2, 20_001))
    steps = np.diff(points)
    heading = np.unwrap(np.angle(-steps))
    at = int(np.argmin(abs(heading + math.pi / 6)))
    section = hobbed_section(wheel_of(teeth, shift, rack=gear.rack), teeth, gear.alpha_n)
    assert section.on_tangent
    assert (section.chord, section.radius) == pytest.approx((2 * points[at].imag, points[at].real), abs=5e-4)
    assert section.fillet_radius == pytest.approx(abs(steps[at] / (heading[at + 1] - heading[at])), rel=2e-3)


def test_a_fillet_with_no_30_degree_tangent_is_rated_at_its_top():
    gear = Gear(600, 1, pressure_angle=31, rack=Rack(root_radius=0.05))
    top = complex(gear.fillet(gear.alpha_n))
    section = hobbed_section(wheel_of(600, rack=gear.rack), 600, gear.alpha_n)
    assert not section.on_tangent
    assert (section.chord, section.radius) == pytest.approx((2 * top.imag, top.real))


@pytest.mark.parametrize("protuberance", [0, 0.04])
def test_a_huge_shaper_cuts_the_root_that_a_rack_does(protuberance):
    gear, alpha = wheel_of(23, 0.2, rack=Rack(1, 1.3, 0.3, protuberance)), math.radians(20)
    shaped = shaped_section(gear, Shaper(1_000_000, 0, 0.3), 23, alpha)
    assert shaped[:3] == pytest.approx(hobbed_section(gear, 23, alpha)[:3], rel=1e-4)


def test_contact_stress_is_hertz_at_the_lowest_point_of_single_contact():
    pair = pair_of()
    rating, pinion = rated(pair), pair.driver
    near = pinion.roll_length(pinion.tip_diameter) - pinion.transverse_base_pitch
    line_load = 2000 * DUTY.torque / pinion.base_diameter / pair.width
    hertz = math.sqrt(line_load * 206_000 / (2 * 0.91) / math.pi * (1 / near + 1 / (pair.line_of_action - near)))
    k = math.prod(rating.factors[symbol] for symbol in ("KA", "Kv", "KHβ", "KHα"))
    assert rating.contact_stress[0] == pytest.approx(hertz * rating.factors["Zε"] * math.sqrt(k))


def test_an_overdrive_is_the_same_mesh_seen_from_the_wheel():
    down = pair_of(helix=12, shifts=(0.3, -0.1))
    up = GearPair(down.driven, down.driver, down.centre_distance, down.width)
    wheel = replace(SOFT, rim=8, contacts_per_turn=2)
    forward = rated(down, (HARD, wheel))
    backward = rated(up, (wheel, HARD), cases=[LoadCase(400 * 45 / 19, 1500 * 19 / 45, 1000, 10)])
    for result in ("pitting_safety", "bending_safety", "contact_stress", "root_stress"):
        assert getattr(backward, result) == pytest.approx(getattr(forward, result)[::-1])
    for symbol, value in forward.factors.items():
        assert backward.factors[symbol] == pytest.approx(value[::-1] if isinstance(value, tuple) else value)


@pytest.mark.parametrize("hours", [0, 0.5, 20, 50_000])
def test_the_reported_factors_multiply_out(hours):
    bodies = replace(HARD, reversed_bending=True), replace(SOFT, rim=7)
    rating = rated(pair_of(module=6, helix=10), bodies, Service(1.25), [replace(DUTY, hours=hours)])
    for side in (0, 1):

        def product(symbols, side=side):
            return math.prod(np.broadcast_to(rating.factors[symbol], 2)[side] for symbol in symbols.split())

        contact = product("ZB/ZD σH0") * math.sqrt(product("KA Kv KHβ KHα"))
        bending = product("Ft YF YS Yβ YB YDT KA Kv KFβ KFα") / (40 * 6)
        assert (rating.contact_stress[side], rating.root_stress[side]) == pytest.approx((contact, bending))
        assert rating.pitting_safety[side] == pytest.approx(product("σHlim ZNT ZL Zv ZR ZW ZX") / contact)
        assert rating.bending_safety[side] == pytest.approx(product("σFlim YST YNT YδrelT YRrelT YX YM") / bending)


def test_an_idler_keeps_seven_tenths_of_its_bending_strength():
    plain, idler = rated(), rated(bodies=(HARD, replace(HARD, reversed_bending=True)))
    assert idler.bending_safety == pytest.approx((plain.bending_safety[0], 0.7 * plain.bending_safety[1]))
    assert idler.pitting_safety == plain.pitting_safety


def test_cycles_count_every_contact():
    assert rated(bodies=(replace(HARD, contacts_per_turn=3), HARD)).factors["NL"] == pytest.approx((2.7e8, 3.8e7))


@pytest.mark.parametrize(("crowned", "share"), [(False, 1), (True, 0.5)])
def test_shaft_misalignment_grows_with_the_application_and_dynamic_factors(crowned, share):
    factors = rated(service=Service(1.5, crowned=crowned)).factors
    # Class 6 on 76 and 180 mm, 40 mm wide: √2 (0.05 √d + 0.35 √b + 4) is 9.4 and 9.7 µm, both rounded to 9.5.
    shafts, making = 10 * 1.5 * factors["Kv"], 9.5 * math.sqrt(2)
    assert factors["Fβx"] == pytest.approx(share * (shafts + making))
    assert factors["Fβy"] == pytest.approx(0.85 * factors["Fβx"])
    assert factors.get("Cβ") == (pytest.approx((shafts / 1.33 + making) / 2) if crowned else None)


def test_misalignment_has_a_floor():
    assert initial_misalignment(0, (8, 9), (0.1, 0.1), line_load=100) == 4.5
    assert initial_misalignment(0, (8, 9), (0.1, 0.1), line_load=2000) == 10


def test_the_dynamic_factor_in_every_speed_range():
    """Table 8 for εγ = 1.5, with Bp = 0.3, Bf = 0.4 and Bk = 1."""
    resonant, supercritical = 1 + 0.096 + 0.136 + 0.9, 0.141 + 0.188 + 0.75
    expected = {0: 1, 0.5: 1 + 0.5 * 0.462, 0.9: resonant, 1.15: resonant, 1.5: supercritical, 4: supercritical}
    for ratio, factor in (expected | {1.325: (resonant + supercritical) / 2}).items():
        assert dynamic_factor(ratio, 0.85, 1.5, 0.3, 0.4, 1) == pytest.approx(factor)
    assert dynamic_factor(1, 0.85, 3, 0.3, 0.4, 1) == pytest.approx(1.096 + 0.4 * 0.57 / 2.7 + 0.42 / 1.56)
    assert dynamic_factor(2, 0.85, 1.5, 0, 0, 1) == 1
    assert dynamic_factor(0.4, 0.5, 1.5, 50, 50, 1) == 2


def test_the_supercritical_dynamic_factor_of_a_turbine_pair():
    """ISO/TR 6336-30 example 7: N = 3.16, εγ = 6.56, c' = 12.7, fpb = 6.1, ffα = 6 and yα = 1.54 give 1.68."""
    deflection = 6884 / 165.1 / 12.7
    pitch, form = (6.1 - 1.54) / deflection, 6 * (1 - 1.54 / 6.1) / deflection
    assert dynamic_factor(3.16, 0.73, 6.56, pitch, form, 1) == pytest.approx(1.68, abs=0.01)


@pytest.mark.parametrize("hours", [0.001, 3, 200, 20_000, 1e6])
def test_splitting_a_level_changes_nothing(hours):
    whole = rated(cases=[replace(DUTY, hours=hours)])
    split = rated(cases=[replace(DUTY, hours=share * hours) for share in (0.1, 0.3, 0.6)])
    assert split.pitting_safety + split.bending_safety == pytest.approx(whole.pitting_safety + whole.bending_safety)


def test_miner_sum_on_one_slope_gives_the_equivalent_stress():
    curve = Curve(pitting_knees(Treatment.CASE_HARDENED), 2400, 1500, 0.85)
    slope = math.log(5e7 / 1e5) / math.log(1.6)
    levels = [(1400, 2e5), (1250, 3e6), (1200, 5e6)]
    equivalent = (sum(cycles * stress**slope for stress, cycles in levels) / 5e7) ** (1 / slope)
    assert duty_safety([Exposure(*level, curve) for level in levels]) == pytest.approx(1500 / equivalent)


def test_a_stall_is_held_to_the_static_strength_and_an_idle_level_does_no_harm():
    curve = Curve(bending_knees(Treatment.CASE_HARDENED), 2500, 1000, 0.85)
    assert duty_safety([Exposure(2000, 0, curve), Exposure(100, 1e9, curve)]) == pytest.approx(1.25)
    idle = rated(cases=[LoadCase(0, 1500, 1e4), DUTY])
    assert idle.bending_safety == pytest.approx(rated().bending_safety)
    assert idle.root_stress == rated().root_stress


@pytest.mark.parametrize(
    ("treatment", "flank_points", "root_points"),
    [
        (Treatment.CASE_HARDENED, {1e5: 1.6, 5e7: 1}, {1e3: 2.5, 3e6: 1}),
        (Treatment.THROUGH_HARDENED, {1e5: 1.6, 5e7: 1}, {1e4: 2.5, 3e6: 1}),
        (Treatment.NITRIDED, {1e5: 1.3, 2e6: 1}, {1e3: 1.6, 3e6: 1}),
    ],
)
def test_life_factors_pass_through_the_tables(treatment, flank_points, root_points):
    for knees, points in ((pitting_knees(treatment), flank_points), (bending_knees(treatment), root_points)):
        (first, static), (last, _) = points.items()
        for cycles, factor in (
            points | {0: static, (first * last) ** 0.5: static**0.5, 1e10: 0.85, 1e12: 0.85}
        ).items():
            assert Curve(knees, 2, 1, 0.85).life_factor(cycles) == pytest.approx(factor)


def test_work_hardening():
    hard, soft = wheel_of(20, treatment=Treatment.CASE_HARDENED), wheel_of(100, hardness=215)
    # Rz 3 µm, ρred = 10 mm and ν40 v = 1500 make the equivalent roughness 3 µm.
    assert flank.work_hardening_factors(mesh_of(hard, soft), 10, 10) == pytest.approx((1.0375, 1.15))
    rough = mesh_of(replace(hard, flank_roughness=16), soft)
    assert flank.work_hardening_factors(rough, 10, 10)[1] == 1
    tempered = mesh_of(wheel_of(20, hardness=400), soft)
    assert flank.work_hardening_factors(tempered, 10, 10) == pytest.approx((1, 1 + 0.00698 * 4), abs=1e-4)


def test_rim_web_and_deep_tooth_factors():
    ring = wheel_of(-80, shaper=Shaper(20))
    assert [root.rim_factor(wheel_of(30, rim=rim), 2, 1) for rim in (1, 2.3999, 9)] == pytest.approx([2.4, 1, 1], 1e-3)
    assert [root.rim_factor(replace(ring, rim=rim), 2, 1) for rim in (1.75, 3.5)] == pytest.approx([1.794, 1], 1e-3)
    assert blank_factor(0.25, 5) == pytest.approx(1 - math.log(4) / (5 * math.e))
    assert [root.deep_tooth_factor(ratio, 4, True) for ratio in (2, 2.3, 2.6)] == pytest.approx([1, 0.8342, 0.7])
    assert root.deep_tooth_factor(2.3, 5, True) == root.deep_tooth_factor(2.3, 4, False) == 1


@pytest.mark.parametrize("treatment", Treatment)
def test_the_test_gear_has_relative_factors_of_one(treatment):
    assert root.surface_factor(treatment, 10) == pytest.approx(1, abs=0.006)
    assert root.notch_sensitivity_factors(wheel_of(20, treatment=treatment), 2.5, 2) == pytest.approx((1, 1))
    assert root.size_factor(treatment, 5) == pytest.approx(1)


def test_an_ordinary_pair_has_no_cautions():
    assert rated().cautions == ()


@pytest.mark.parametrize(
    ("words", "arguments"),
    [
        ("resonant", {"cases": [replace(DUTY, speed=15_000)]}),
        ("specific load", {"cases": [replace(DUTY, torque=20)]}),
        ("part of the face", {"cases": [replace(DUTY, misalignment=200)]}),
        ("load cycles", {"cases": [replace(DUTY, hours=1e6)]}),
        ("changes direction", {"cases": [DUTY, replace(DUTY, torque=-100)]}),
        ("contact ratio", {"pair": pair_of((7, 7))}),
        ("helix angle", {"pair": pair_of(helix=40)}),
        ("pressure angle", {"pair": pair_of(pressure_angle=28)}),
        ("notch parameter", {"pair": pair_of((40, 300), shifts=(0, 1), rack=Rack(root_radius=0.05))}),
        ("pitch point", {"pair": pair_of((40, 80), shifts=(1.1, -1.1))}),
        ("cast iron", {"bodies": (HARD, GearBody(replace(SHAFT_STEEL, treatment=Treatment.CAST, youngs_modulus=1e5)))}),
        ("wheel's rim", {"bodies": (HARD, replace(HARD, rim=3))}),
    ],
)
def test_cautions(words, arguments):
    assert any(words in caution for caution in rated(**arguments).cautions)


def test_unusable_input_is_refused():
    with pytest.raises(ValueError, match="load case"):
        rated(cases=[])
    with pytest.raises(ValueError, match="no fatigue limits"):
        rated(bodies=(HARD, GearBody(replace(SHAFT_STEEL, pitting_limit=None))))
    with pytest.raises(ValueError, match="shaper"):
        wheel_of(-80)
    with pytest.raises(ValueError, match="sign"):
        mesh_of(wheel_of(20), wheel_of(-80, shaper=Shaper(20), tip_diameter=78))
    with pytest.raises(ValueError, match="fewer teeth"):
        mesh_of(wheel_of(40), wheel_of(20))


def odd_designs(seed, count):
    dice = random.Random(seed)

    def spread(low, high):
        return low * (high / low) ** dice.random()

    def body(module):
        steel = replace(dice.choice([GEAR_STEEL, SHAFT_STEEL]), treatment=dice.choice(list(Treatment)))
        rim = dice.choice([math.inf, 0, module * spread(0.1, 1e4)])
        return GearBody(steel, rim, dice.uniform(0.1, 1), dice.random() < 0.2, dice.randint(1, 5))

    def level():
        torque, speed, hours = (0 if dice.random() < 0.05 else spread(1e-3, high) for high in (1e7, 2e5, 1e6))
        return LoadCase(torque, speed, hours, dice.choice([0, spread(0.1, 1e4)]))

    while count:
        module, helix, angle = spread(0.2, 50), dice.choice([0, 45, dice.uniform(0, 45)]), dice.uniform(10, 31)
        rack = dice.choice([Rack(), Rack(1, 1.25, 0), Rack(1.3, 1.6, 0.2), Rack(0.6, 0.8, 0.5, 0.05)])
        shifts = [dice.choice([0, dice.uniform(-1.5, 2)]) for _ in range(2)]
        gears = [Gear(round(spread(5, 1000)), module, helix, pressure_angle=angle, shift=x, rack=rack) for x in shifts]
        distance = working_centre_distance(*gears)
        if distance is None or gears[0].cutter_radius < 0:
            continue
        pair = GearPair.cut_for(*gears, distance, module * spread(1, 60), backlash=module / 20)
        if all(gear.root_diameter > 0 and gear.tooth_depth > 0 for gear in pair.gears):
            count -= 1
            finish = spread(0.3, 40), spread(0.5, 100), spread(5, 1500)
            service = Service(dice.uniform(1, 3), dice.randint(1, 11), dice.random() < 0.5, *finish)
            yield pair, (body(module), body(module)), service, [level() for _ in range(dice.choice([1, 1, 3]))]


def test_every_pair_gets_finite_positive_numbers():
    for design in odd_designs(6336, 3000):
        rating = rate(*design)
        results = rating.pitting_safety + rating.bending_safety + rating.contact_stress + rating.root_stress
        assert all(0 < result < math.inf for result in results), design
        assert np.isfinite(np.hstack(list(rating.factors.values()))).all(), design
        assert all(rating.factors[symbol] >= 1 for symbol in ("Kv", "KHβ", "KFβ", "KHα", "KFα")), design
