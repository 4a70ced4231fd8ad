import math
from dataclasses import replace

import pytest
from pytest import approx

from gearwright.calc.formulas import bearings
from gearwright.calc.formulas.bearings import Duty, equivalent_load, life_hours, static_load, suffices, tapered_thrusts
from gearwright.calc.formulas.tables.bearings import BearingKind, catalogue, find_bearing


@pytest.mark.parametrize("kind", BearingKind)
def test_every_bearing_is_found_by_name_and_has_a_shoulder_that_backs_it(kind):
    assert catalogue(kind)
    for bearing in catalogue(kind):
        assert find_bearing(bearing.designation.lower()) == bearing
        assert bearing.bore + 2 * bearing.corner_radius + 1 < bearing.shoulder < bearing.outside
        assert (bearing.corner_radius > 0) == (kind is not BearingKind.NEEDLE_CAGE)


def test_tapered_rows_agree_with_their_own_contact_angle():
    """ISO 281 and 76 give e = 1.5 tan α, Y = 0.4 cot α and Y0 = 0.22 cot α; the catalogue rounds them."""
    for bearing in catalogue(BearingKind.TAPERED):
        tangent = bearing.e / 1.5
        assert (bearing.y, bearing.y0) == approx((0.4 / tangent, 0.22 / tangent), abs=0.09)
        assert bearing.cup_width < bearing.cone_width <= bearing.width
        mean_radius = (bearing.bore + bearing.outside) / 4
        assert bearing.pressure_centre == approx(bearing.width / 2 + mean_radius * tangent, rel=0.15)


@pytest.mark.parametrize(("name", "ball"), [("QJ 207", "6207"), ("22310", "6310"), ("21310", "6310")])
def test_missing_abutments_come_from_the_same_diameter_series(name, ball):
    bearing, ball = find_bearing(name), find_bearing(ball)
    assert (bearing.corner_radius, bearing.shoulder) == (ball.corner_radius, ball.shoulder)


@pytest.mark.parametrize(
    ("name", "axial", "dynamic", "static"),
    [
        ("32306", 300, 1000, 1000),
        ("32306", 1000, 400 + 1900, 500 + 1100),
        ("22310", 200, 1000 + 360, 1000 + 360),
        ("22310", 1000, 670 + 2700, 1000 + 1800),
        ("QJ 207", 500, 1000 + 330, 1000 + 290),
        ("QJ 207", 2000, 600 + 2140, 1000 + 1160),
        ("6208", 100, 1000, 1000),
        ("6208", 10_000, 560 + 10_000, 600 + 5000),
        ("NU 208", 0, 1000, 1000),
    ],
)
@pytest.mark.parametrize("sign", [1, -1])
def test_equivalent_loads_of_each_kind(name, axial, dynamic, static, sign):
    assert equivalent_load(find_bearing(name), 1000, sign * axial) == approx(dynamic)
    assert static_load(find_bearing(name), 1000, sign * axial) == approx(static)


def test_deep_groove_factors_hold_beyond_the_table():
    assert bearings.deep_groove_factors(0) == approx((0.19, 2.3))
    assert bearings.deep_groove_factors(50) == approx((0.44, 1))


@pytest.mark.parametrize(
    ("name", "turns"), [("6208", 512), ("QJ 208", 512), ("NU 208", 1024), ("30208", 1024), ("22308", 1024)]
)
def test_life_at_an_eighth_of_the_rating(name, turns):
    bearing = find_bearing(name)
    assert life_hours(bearing, [Duty(bearing.dynamic_rating / 8, 0, -1000, 5)]) == approx(turns * 1e6 / 60_000)


@pytest.mark.parametrize(
    ("reliability", "a1"), [(0.9, 1), (0.95, 0.64), (0.97, 0.47), (0.99, 0.25), (0.999, 0.093), (0.9995, 0.077)]
)
def test_reliability_follows_the_table_of_iso_281(reliability, a1):
    bearing, duties = find_bearing("6208"), [Duty(3000, 0, 1000, 1)]
    share = life_hours(bearing, duties, reliability) / life_hours(bearing, duties)
    assert float(f"{share:.2g}") == a1


@pytest.mark.parametrize("reliability", [0, 1, 95, math.nan])
def test_a_reliability_must_be_a_share(reliability):
    with pytest.raises(ValueError, match="between 0 and 1"):
        bearings.reliability_factor(reliability)


def test_a_bearing_must_have_both_life_and_static_safety():
    bearing = replace(find_bearing("6208"), dynamic_rating=30_000, static_rating=18_000)
    duties = [Duty(3000, 0, 1000, 15_000)]  # 900 of its 1000 million turns, at a static safety of 6
    assert suffices(bearing, duties, 6)
    assert not suffices(bearing, duties, 6.1)
    assert not suffices(bearing, duties, 6, reliability=0.95)


def test_a_bearing_at_rest_or_unloaded_lasts_for_ever():
    bearing = find_bearing("30208")
    assert life_hours(bearing, [Duty(5000, 0, 0, 10), Duty(0, 0, 1000, 10)]) == math.inf
    assert bearings.static_safety(bearing, []) == math.inf


@pytest.mark.parametrize("thrust", [-5000, -100, 0, 100, 5000])
def test_a_tapered_pair_balances_with_one_bearing_at_its_induced_thrust(thrust):
    first, second = find_bearing("30206"), find_bearing("32306")
    on_first, on_second = tapered_thrusts(first, second, 3200, 7600, thrust)
    assert on_second - on_first == approx(thrust)
    assert min(on_first - 1000, on_second - 2000) == approx(0, abs=1e-9)
    assert tapered_thrusts(second, first, 7600, 3200, -thrust) == approx((on_second, on_first))


def test_a_tapered_pair_needs_axial_factors():
    with pytest.raises(ValueError, match="NU 208"):
        tapered_thrusts(find_bearing("30206"), find_bearing("NU 208"), 1, 1, 0)


@pytest.mark.parametrize("name", ["QJ 207", "30207"])
def test_a_pair_rates_as_two_bearings_of_which_either_may_fail(name):
    """Each carries half, and the first of two fails 2^(1/b) sooner.

    The Weibull slope b and the life exponent are those of the theory behind C: for point, and for pure line contact.
    """
    bearing = find_bearing(name)
    slope, exponent = (10 / 9, 3) if bearing.kind is BearingKind.FOUR_POINT else (9 / 8, 4)
    assert bearings.set_rating(bearing, 2) == approx(2 * bearing.dynamic_rating / 2 ** (1 / slope / exponent))
