"""The size tables agree with themselves, and a mistyped row breaks that agreement."""

import math
from collections import defaultdict
from dataclasses import astuple, replace
from itertools import pairwise

import pytest
from pytest import approx

from gearwright.calc.formulas.tables import table
from gearwright.calc.formulas.tables.bearings import BearingKind, catalogue
from gearwright.calc.formulas.tables.fasteners import circlips

BEARINGS = [bearing for kind in BearingKind for bearing in catalogue(kind)]
RINGED = [bearing for bearing in BEARINGS if bearing.kind is not BearingKind.NEEDLE_CAGE]
STEEL_DENSITY = 7.85e-6  # kg/mm³

# Ratings below those of the next smaller bore.
PRINTED_FALLS = {
    "dynamic_rating": {"6028", "6224", "NU 334", "30222", "30236", "30318", "32019", "32316"},
    "static_rating": {"30230", "30236", "30319"},
}
# The first rows from the 2006 edition, which rates tapered bearings lower than the 2018 one.
EDITION_FALLS = {"dynamic_rating": {"30226", "32226"}}

# Envelopes round the catalogues' rows, not physical limits: they catch a slipped digit or column, not a small error.
# C0 over mean diameter times width (MPa), and C / C0.
BALL_RATINGS = (11, 23), (0.7, 2.4)
ROLLER_RATINGS = (28, 90), (0.5, 1.7)
CAGE_RATINGS = (45, 80), (0.25, 1.1)


def series(bearing):
    return bearing.designation[:-2]


def coded_bore(designation):
    code = int(designation[-2:])
    return {2: 15, 3: 17}.get(code, 5 * code)


def factors_agree(bearing):
    """ISO 281 and 76 give e = 1.5 tan α and each Y as a multiple of cot α; catalogues round them to two figures."""
    cotangent = 1.5 / bearing.e
    multiples = (0, 0.4, 0.22) if bearing.kind is BearingKind.TAPERED else (0.45, 0.67, 0.44)
    return (bearing.y1, bearing.y, bearing.y0) == approx([multiple * cotangent for multiple in multiples], rel=0.08)


def row_checks(bearing):
    """Yields each check's name and whether the row passes it."""
    yield "outside", bearing.outside > bearing.bore
    if bearing.outside <= bearing.bore:
        return
    cage = bearing.kind is BearingKind.NEEDLE_CAGE
    mean, height = (bearing.outside + bearing.bore) / 2, (bearing.outside - bearing.bore) / 2
    solid_mass = STEEL_DENSITY * math.pi * mean * height * bearing.width
    lightest, heaviest = (0.4, 0.8) if cage else (0.6, 0.95)
    yield "mass", lightest < bearing.mass / solid_mass < heaviest
    pressure, ratio = (
        CAGE_RATINGS if cage else BALL_RATINGS if bearing.kind is BearingKind.DEEP_GROOVE else ROLLER_RATINGS
    )
    yield "static rating", pressure[0] < bearing.static_rating / (mean * bearing.width) < pressure[1]
    yield "rating ratio", ratio[0] < bearing.dynamic_rating / bearing.static_rating < ratio[1]
    yield "speed", 3e5 < bearing.limiting_speed * mean < 1e6
    if not cage:
        yield "bore code", bearing.bore == coded_bore(bearing.designation)
        yield "shoulder", bearing.bore + 2 * bearing.corner_radius < bearing.shoulder < mean
    if bearing.kind is BearingKind.DEEP_GROOVE:
        yield "f0", 12 <= bearing.f0 <= 17
    if bearing.kind in (BearingKind.TAPERED, BearingKind.SPHERICAL):
        yield "factors", factors_agree(bearing)


def falls(bearings):
    """Each designation and quantity that is lower than for the next smaller bore of the series."""
    by_series = defaultdict(list)
    for bearing in bearings:
        if bearing.kind is not BearingKind.NEEDLE_CAGE:
            by_series[series(bearing)].append(bearing)
    return {
        (larger.designation, quantity)
        for members in by_series.values()
        for smaller, larger in pairwise(sorted(members, key=lambda bearing: bearing.bore))
        for quantity in ("outside", "width", "corner_radius", "dynamic_rating", "static_rating", "mass")
        if getattr(larger, quantity) < getattr(smaller, quantity)
    }


def known_falls():
    listed = [*PRINTED_FALLS.items(), *EDITION_FALLS.items()]
    return {(name, quantity) for quantity, names in listed for name in names}


def bearing_faults(bearings):
    failed = {(bearing.designation, name) for bearing in bearings for name, passed in row_checks(bearing) if not passed}
    return failed | (falls(bearings) - known_falls())


def circlip_checks(clip):
    depth = (clip.shaft - clip.groove_diameter) / 2
    yield "groove", 0 < depth < clip.back_width
    yield "groove width", 0 < clip.groove_width - clip.thickness < 0.2
    yield "hole", clip.hole < clip.lug_height
    yield "edge margin", clip.edge_margin == approx(3 * depth, abs=0.06)
    # The table's capacities all amount to one pressure on the groove's face.
    face = math.pi / 4 * (clip.shaft**2 - clip.groove_diameter**2)
    yield "capacity", 1e3 * clip.groove_capacity == approx(166.7 * face, rel=0.02)


def circlip_faults(clips):
    return {(clip.shaft, name) for clip in clips for name, passed in circlip_checks(clip) if not passed}


def test_every_bearing_is_consistent():
    assert bearing_faults(BEARINGS) == set()


def test_every_listed_exception_is_still_one():
    assert known_falls() <= falls(BEARINGS)


def test_no_size_is_listed_twice():
    assert len({bearing.designation for bearing in BEARINGS}) == len(BEARINGS)
    assert len(circlips()) == len(table("circlips")["sizes"])


@pytest.mark.parametrize(
    "alike",
    [("60", "320"), ("62", "NU 2", "NU 22", "302", "322", "QJ 2"), ("63", "NU 3", "NU 23", "303", "323", "213", "223")],
)
def test_one_diameter_series_has_one_outside_diameter_for_each_bore(alike):
    sizes = {(bearing.bore, bearing.outside) for bearing in RINGED if series(bearing) in alike}
    assert len(sizes) == len(dict(sizes)) > 20


@pytest.mark.parametrize("name", ["60", "62", "63", "NU 2", "NU 22", "NU 3", "302", "320", "322", "223"])
def test_heavy_series_have_every_bore_up_to_200_mm(name):
    assert {bearing.bore for bearing in RINGED if series(bearing) == name} >= set(range(130, 201, 10))


def test_needle_cages_pass_200_mm_in_steps_of_15_mm_or_less():
    bores = [cage.bore for cage in catalogue(BearingKind.NEEDLE_CAGE)]
    assert bores[-1] > 200
    assert max(larger - smaller for smaller, larger in pairwise(bores)) <= 15


def test_every_ring_bearing_has_a_circlip():
    assert {bearing.bore for bearing in RINGED} <= set(circlips())


def test_every_circlip_is_consistent():
    assert circlip_faults(circlips().values()) == set()


def test_no_circlip_figure_falls_as_the_shaft_grows():
    for smaller, larger in pairwise(circlips().values()):
        assert all(before <= after for before, after in zip(astuple(smaller), astuple(larger), strict=True)), larger


@pytest.mark.parametrize(
    ("designation", "typo", "fault"),
    [
        ("6030", {"outside": 125}, "outside"),
        ("6030", {"bore": 155}, "bore code"),
        ("6232", {"mass": 1.45}, "mass"),
        ("6232", {"shoulder": 164}, "shoulder"),
        ("6334", {"f0": 41}, "f0"),
        ("NU 236", {"dynamic_rating": 620e3}, "dynamic_rating"),
        ("NU 2240", {"limiting_speed": 28000}, "speed"),
        ("32032", {"width": 41}, "width"),
        ("32032", {"y": 1.8}, "factors"),
        ("30240", {"e": 0.34}, "factors"),
        ("22336", {"y0": 2.9}, "factors"),
        ("22340", {"static_rating": 9200e3}, "static rating"),
        ("K 150x160x46", {"static_rating": 44.65e3}, "static rating"),
        ("K 150x160x46", {"dynamic_rating": 1396.5e3}, "rating ratio"),
        ("K 150x160x46", {"outside": 180}, "mass"),
    ],
)
def test_a_mistyped_bearing_is_caught(designation, typo, fault):
    mistyped = [replace(bearing, **typo) if bearing.designation == designation else bearing for bearing in BEARINGS]
    assert (designation, fault) in bearing_faults(mistyped)


@pytest.mark.parametrize(
    ("typo", "fault"),
    [
        ({"groove_diameter": 185}, "groove"),
        ({"groove_diameter": 176}, "capacity"),
        ({"groove_width": 3.15}, "groove width"),
        ({"hole": 40}, "hole"),
        ({"edge_margin": 5.7}, "edge margin"),
        ({"groove_capacity": 223.2}, "capacity"),
    ],
)
def test_a_mistyped_circlip_is_caught(typo, fault):
    assert (180, fault) in circlip_faults([replace(circlips()[180], **typo)])
