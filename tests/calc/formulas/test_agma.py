"""AGMA 2001 and 908 at their limits, and against constructions that share no formula with them."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

from gearwright.calc.formulas.gears.gear import Gear
from gearwright.calc.formulas.gears.limits import why_no_tooth
from gearwright.calc.formulas.gears.pair import GearPair, working_centre_distance
from gearwright.calc.formulas.ratings import agma908, agma2001, agma_factors, agma_strength, quick
from gearwright.calc.formulas.ratings.conditions import GearBody, LoadCase, Service
from gearwright.calc.formulas.tables.materials import GEAR_STEEL, MATERIALS, SHAFT_STEEL
from gearwright.design.values import Treatment

HARD, SOFT = GearBody(GEAR_STEEL), GearBody(SHAFT_STEEL)
DUTY = (LoadCase(300, 1500, 2000),)


def pair_of(driver=21, driven=55, helix=0, width=40):
    gears = Gear(driver, 4, helix), Gear(driven, 4, helix)
    return GearPair(*gears, working_centre_distance(*gears), width)


def rated(pair=None, bodies=(HARD, HARD), cases=DUTY, **service):
    return agma2001.rate(pair or pair_of(), bodies, Service(**service), cases)


def geometry_factors(pair):
    mesh = agma908.external_mesh(pair)
    return agma908.pitting_factor(mesh), *agma908.bending_factors(pair, mesh)


def test_a_whole_rating_follows_from_the_tabled_geometry_factors():
    """21 and 35 teeth at 20° helix: I = 0.167 and J = 0.49 and 0.52 in AGMA 908's table."""
    rack = replace(Gear(21, 4).rack, root_radius=0.25)
    gears = [Gear(teeth, 4, 20, allowance=-0.096, rack=rack) for teeth in (21, 35)]
    width, module = 8 * math.pi / math.sin(math.radians(20)), 4 / math.cos(math.radians(20))
    rating = rated(GearPair(*gears, 28 * module, width), application_factor=1.25, accuracy=7, crowned=True)
    diameter, exponent = 21 * module, 0.25 * 2 ** (2 / 3)
    dynamic = (1 + math.sqrt(200 * math.pi * diameter / 40) / (106 - 56 * exponent)) ** exponent
    inches = width / 25.4
    alignment = 0.127 + 0.0158 * inches - 0.93e-4 * inches**2
    distribution = 1 + 0.8 * (1.1 * (width / diameter / 10 - 0.0375 + 0.0125 * inches) + alignment)
    load = 600_000 / diameter * 1.25 * dynamic * distribution
    cycles = np.array([1.8e8, 1.8e8 * 21 / 35])
    root = load / (width * module * np.array([0.49, 0.52]))
    contact = 189.8 * math.sqrt(load / (diameter * width * 0.167))
    assert rating.method == "AGMA 2001"
    assert rating.bending_safety == pytest.approx(450 * 1.3558 * cycles**-0.0178 / root, rel=0.011)
    assert rating.pitting_safety == pytest.approx(1550 * 1.4488 * cycles**-0.023 / contact, rel=0.003)
    assert rating.cautions == ()


@pytest.mark.parametrize("helix", [0, 10, 30])
def test_an_overdrive_is_the_same_mesh_seen_from_the_wheel(helix):
    down = rated(pair_of(21, 63, helix), (HARD, SOFT), [LoadCase(100, 3000, 500, 12)])
    up = rated(pair_of(63, 21, helix), (SOFT, HARD), [LoadCase(300, 1000, 500, 12)])
    assert up.pitting_safety == pytest.approx(down.pitting_safety[::-1])
    assert up.bending_safety == pytest.approx(down.bending_safety[::-1])
    assert up.factors["CH"][0] > up.factors["CH"][1] == 1


@pytest.mark.parametrize(("teeth", "shift"), [(9, 0), (14, 0.5), (30, -0.4), (200, 0)])
def test_the_critical_section_is_where_the_cut_fillet_is_most_bent(teeth, shift):
    gear = Gear(teeth, 1, shift=shift)
    fillet, apex = gear.side()[1].at(np.linspace(0, 1, 20_000)), gear.outer_radius - 0.3
    worst = fillet[np.argmax((apex - fillet.real) / fillet.imag**2)]
    section = agma908.VirtualTooth.of(gear).critical_section(apex)
    assert section == pytest.approx((2 * worst.imag, apex - worst.real), abs=1e-3)


@pytest.mark.parametrize(("transverse", "overlap"), [(1.3, 1.2), (1.7, 1.6), (0.8, 2.5), (1.5, 1)])
def test_load_sharing_is_that_of_the_shortest_lines_of_contact(transverse, overlap):
    starts = np.linspace(0, 1, 1001)[:, None] + np.arange(-5, 5)
    inside = np.clip(starts + overlap, 0, transverse) - np.clip(starts, 0, transverse)
    assert agma908.load_sharing_ratio(transverse, overlap, 0) == pytest.approx(overlap / inside.sum(axis=1).min())


def test_low_overlap_joins_the_spur_and_the_conventional_helical_factors():
    assert geometry_factors(pair_of(helix=1e-4)) == pytest.approx(geometry_factors(pair_of()), rel=1e-3)
    pitch = Gear(21, 4, 15).axial_pitch
    below, above = (geometry_factors(pair_of(helix=15, width=pitch * share)) for share in (0.9999, 1.0001))
    assert below[0] == pytest.approx(above[0], rel=1e-3)
    assert all(0.8 * high < low <= 1.001 * high for low, high in zip(below[1:], above[1:], strict=True))


def test_an_internal_spur_pair_has_the_curvatures_of_its_two_involutes():
    pinion, alpha = Gear(25, 2), math.radians(20)
    mesh = agma908.internal_mesh(pinion, 75, 146, 50, 20)
    own = math.sqrt(27**2 - (25 * math.cos(alpha)) ** 2) - 2 * math.pi * math.cos(alpha)
    # The point of contact, from the pitch point along the line of action, with the ring's centre at the origin.
    point = 75j + (own - 25 * math.sin(alpha)) * complex(math.cos(alpha), math.sin(alpha))
    ring = math.sqrt(abs(point) ** 2 - (75 * math.cos(alpha)) ** 2)
    assert agma908.pitting_factor(mesh) == pytest.approx(math.cos(alpha) / (50 * (1 / own - 1 / ring)))


def test_undercut_shortens_the_contact_and_lowers_both_factors():
    pair = pair_of(11, 50, helix=15, width=60)
    cut, whole = agma908.external_mesh(pair), agma908.external_mesh(pair, tip_to_tip=True)
    assert cut.contact_ratio == pytest.approx(pair.transverse_contact_ratio)
    assert agma908.pitting_factor(cut) < agma908.pitting_factor(whole)
    assert agma908.bending_factors(pair, cut)[1] < agma908.bending_factors(pair, whole)[1]


def test_coarse_spur_teeth_are_loaded_at_the_tip():
    assert rated(accuracy=9).factors["J"][0] < 0.8 * rated(accuracy=8).factors["J"][0]


@pytest.mark.parametrize("approach", [0.3, 0.9, 1.5, 6])
def test_the_analytical_distribution_is_that_of_an_elastic_bed(approach):
    line_load = 14_000 * 0.02 * np.maximum(approach - np.linspace(0, 1, 100_001), 0)
    found = agma_factors.analytical_load_distribution(50 * line_load.mean(), 50, 20, 14_000)
    assert found == pytest.approx(line_load.max() / line_load.mean(), rel=1e-4)


def test_misalignment_counts_only_past_the_empirical_factor():
    aligned, slight, bad = (rated(cases=[LoadCase(420, 1500, 2000, gap)]).factors["Km"] for gap in (0, 2, 25))
    assert slight == aligned
    assert bad == pytest.approx(1 + 14_000 * 0.025 * 40 / (2 * 10_000))


@pytest.mark.parametrize(
    ("treatment", "hardness", "bending", "pitting"),
    [
        (Treatment.CASE_HARDENED, 650, (6.1514, 0.1192), (2.466, 0.056)),
        (Treatment.NITRIDED, 500, (3.517, 0.0817), (1.249, 0.0138)),
        (Treatment.NORMALISED, 160, (2.3194, 0.0538), (2.466, 0.056)),
        (Treatment.THROUGH_HARDENED, 250, (4.9404, 0.1045), (2.466, 0.056)),
        (Treatment.THROUGH_HARDENED, 400, (9.4518, 0.148), (2.466, 0.056)),
    ],
)
def test_short_lives_follow_the_standards_curves(treatment, hardness, bending, pitting):
    steel = replace(GEAR_STEEL, treatment=treatment, hardness=hardness)
    for cycles in (0, 500, 2e4, 2e6):
        found = agma_strength.bending_curve(steel).factor(cycles), agma_strength.pitting_curve(steel).factor(cycles)
        wanted = bending[0] * max(cycles, 1e3) ** -bending[1], pitting[0] * max(cycles, 1e4) ** -pitting[1]
        assert found == pytest.approx(wanted, rel=1e-3)


def test_miners_sum_is_one_at_the_safety_factor():
    cases = [LoadCase(600, 500, 2), LoadCase(450, 1500, 300), LoadCase(380, 3000, 9000)]
    safety, damage = rated(cases=cases).bending_safety[0], 0
    for case in cases:
        needed = safety * rated(cases=[case]).root_stress[0] / 450
        life = (needed / 6.1514) ** (-1 / 0.1192) if needed > 1.04 else (needed / 1.3558) ** (-1 / 0.0178)
        damage += 60 * case.speed * case.hours / life
    assert damage == pytest.approx(1, rel=0.005)


def test_splitting_a_load_case_changes_nothing():
    split = rated(cases=[LoadCase(300, 1500, 500), LoadCase(-300, -1500, 1500), LoadCase(0, 4000, 1e5)])
    assert split.pitting_safety == pytest.approx(rated().pitting_safety)
    assert split.bending_safety == pytest.approx(rated().bending_safety)


def test_a_peak_at_standstill_is_held_to_the_top_of_the_curve():
    rating = rated(cases=[LoadCase(3000, 0, 1), *DUTY])
    assert rating.bending_safety[0] == pytest.approx(450 * 2.7 / rating.root_stress[0], rel=1e-3)


def test_a_planet_on_a_thin_rim_is_derated():
    plain = rated()
    planet = rated(bodies=(GearBody(GEAR_STEEL, rim=4.5, reversed_bending=True, contacts_per_turn=3), HARD))
    share = 0.7 * 3**-0.0178 / (1.6 * math.log(2.242 / 0.5))
    assert planet.bending_safety == pytest.approx((share * plain.bending_safety[0], plain.bending_safety[1]))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"pair": pair_of(12, 40)}, "driver is undercut"),
        ({"pair": pair_of(7, 9)}, "contact ratio"),
        ({"pair": pair_of(width=200)}, "twice the pinion"),
        ({"cases": [LoadCase(100, 6000, 10)], "accuracy": 11}, "19.7 m/s"),
        ({"cases": [LoadCase(100, 3000, 1e5)]}, "cycles"),
        ({"bodies": (HARD, GearBody(GEAR_STEEL, rim=-1))}, "driven gear's rim"),
        ({"bodies": (HARD, GearBody(replace(SHAFT_STEEL, hardness=120)))}, "120 HB"),
    ],
)
def test_a_limit_passed_is_named(changes, words):
    assert any(words in caution for caution in rated(**changes).cautions)


def random_pairs(generator, count):
    while count:
        module, helix = generator.choice([0.5, 3, 20]), generator.choice([0, 45, generator.uniform(0, 45)])
        angle = generator.choice([10, 31, generator.uniform(10, 31)])
        sizes = [(round(5 * 200 ** generator.random() ** 2), generator.uniform(-1.5, 2)) for _ in range(2)]
        gears = [Gear(z, module, helix, pressure_angle=angle, shift=x * generator.choice([0, 1])) for z, x in sizes]
        if distance := working_centre_distance(*gears):
            pair = GearPair.cut_for(*gears, distance, module * generator.uniform(1, 60), module / 20)
            if not any(why_no_tooth(gear) for gear in pair.gears):
                count -= 1
                yield pair


@pytest.mark.parametrize("rate", [agma2001.rate, quick.rate])
def test_every_pair_whose_teeth_exist_gets_a_finite_rating(rate):
    generator = random.Random(2001)
    steels = [*MATERIALS.values(), *(replace(SHAFT_STEEL, treatment=each) for each in Treatment)]
    steels.append(replace(SHAFT_STEEL, treatment=Treatment.CAST, youngs_modulus=118_000))
    for pair in random_pairs(generator, 1500):
        bodies = tuple(GearBody(generator.choice(steels), generator.choice([0, 5, math.inf])) for _ in range(2))
        cases = [
            LoadCase(
                10 ** generator.uniform(-2, 5), generator.choice([0, 10, 9000]), 10 ** generator.uniform(-2, 6), gap
            )
            for gap in (0, 300, 5)[: generator.randint(1, 3)]
        ]
        rating = rate(pair, bodies, Service(accuracy=generator.randint(1, 12)), cases)
        results = (*rating.pitting_safety, *rating.bending_safety, *rating.contact_stress, *rating.root_stress)
        assert all(0 < value < math.inf for value in results), pair
        assert np.isfinite(np.hstack(list(rating.factors.values()))).all(), pair


@pytest.mark.parametrize("rate", [agma2001.rate, quick.rate])
@pytest.mark.parametrize("cases", [[], [LoadCase(0, 1000, 10)]])
def test_an_unloaded_pair_is_infinitely_safe(rate, cases):
    rating = rate(pair_of(), (HARD, HARD), Service(), cases)
    assert rating.pitting_safety == rating.bending_safety == (math.inf, math.inf)
