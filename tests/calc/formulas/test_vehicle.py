import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from gearwright.calc.formulas.vehicle import (
    TorqueCurve,
    Vehicle,
    acceleration_time,
    performance,
    stepped_ratios,
    tyre_diameter,
)
from gearwright.design.units import BadValue

# Without losses, so that 100 N m through an overall ratio i gives 400 i N, and 6000 rpm gives 180π / i km/h.
IDEAL = Vehicle(1000, 250, 0, rolling_coefficient=0, efficiency=1, adhesion=10)
# The same with 196.2 N of rolling resistance and 0.6 v² of drag.
DRAGGED = replace(IDEAL, drag_area_m2=1, rolling_coefficient=0.02)
FLAT = TorqueCurve(((0, 100), (6000, 100)))


def seconds(kmh, ratio):
    """For the ideal car to gain a speed in one gear."""
    return kmh / 3.6 * 1000 * (1.04 + 0.0025 * ratio**2) / (400 * ratio)


@pytest.mark.parametrize(
    ("code", "diameter"),
    [
        ("205/55 R16", 631.9),
        ("225/45ZR17", 634.3),
        ("P215/65R15 95H", 660.5),
        (" 225/45 zrf 17 (94Y) XL", 634.3),
        ("LT265/75R16 123/120S", 803.9),
        ("195/70R15C", 654),
        ("315/80 R22.5", 1075.5),
    ],
)
def test_tyre_codes(code, diameter):
    assert tyre_diameter(code) == approx(diameter)


@pytest.mark.parametrize("code", ["", "205 R16", "205/55", "205/55R1695H", "205/55 R61", "205/05 R16", "31x10.5R15"])
def test_bad_tyre_codes_show_a_good_one(code):
    with pytest.raises(BadValue) as caught:
        tyre_diameter(code)
    assert "205/55 R16" in caught.value.remedy


def test_a_curve_is_linear_and_its_power_may_peak_between_points():
    curve = TorqueCurve(((1000, 100), (2000, 300), (8000, 0)))
    assert [curve.torque(rpm) for rpm in (0, 1000, 1500, 2000, 5000, 8001)] == approx([100, 100, 200, 300, 150, 0])
    assert (curve.top_speed, curve.peak_torque, curve.peak_power_speed) == approx((8000, 300, 4000))
    assert (FLAT.torque(6000), FLAT.peak_power_speed) == (100, 6000)


@pytest.mark.parametrize(
    "call",
    [
        lambda: TorqueCurve(((1000, 100),)),
        lambda: TorqueCurve(((2000, 100), (2000, 120))),
        lambda: TorqueCurve(((1000, -1), (2000, 120))),
        lambda: TorqueCurve(((1000, 0), (2000, 0))),
        lambda: replace(IDEAL, mass=0),
        lambda: replace(IDEAL, efficiency=93),
        lambda: replace(IDEAL, shift_time=-1),
        lambda: performance(IDEAL, FLAT, [], 4),
        lambda: performance(IDEAL, FLAT, [3, -3], 4),
        lambda: acceleration_time(IDEAL, FLAT, [1], 4, 100, 50),
        lambda: stepped_ratios(1, 3, 4),
        lambda: stepped_ratios(3, 1, 1),
        lambda: stepped_ratios(3, 1, 4, 0.9),
        lambda: stepped_ratios(3, 1, 6, 1.2),
    ],
)
def test_unusable_values_are_refused(call):
    with pytest.raises(BadValue):
        call()


@pytest.mark.parametrize("progression", [1, 1.08])
def test_each_step_is_the_progression_times_the_next(progression):
    ratios = stepped_ratios(3.9, 0.75, 6, progression)
    steps = [low / high for low, high in pairwise(ratios)]
    assert (ratios[0], ratios[-1]) == (3.9, 0.75)
    assert [low / high for low, high in pairwise(steps)] == approx([progression] * 4)


@pytest.mark.parametrize("kmh", [50, 100, 147])
def test_acceleration_against_drag_is_an_inverse_tanh(kmh):
    spare, mass = 1200 - 196.2, 1000 * (1.04 + 0.0025 * 9)
    terminal = math.sqrt(spare / 0.6)  # 147.25 km/h
    expected = mass * terminal / spare * math.atanh(kmh / 3.6 / terminal)
    assert acceleration_time(DRAGGED, FLAT, [1], 3, 0, kmh) == approx(expected, rel=1e-3 if kmh > 140 else 1e-5)


def test_speeds_out_of_reach_have_no_time():
    assert acceleration_time(DRAGGED, FLAT, [1], 3, 0, 147.3) is None
    assert acceleration_time(IDEAL, FLAT, [2], 3, 0, 30 * math.pi) == approx(seconds(30 * math.pi, 6))
    assert performance(IDEAL, FLAT, [2], 3).time_to_100 is None


def test_falling_torque_gives_a_logarithm():
    curve = TorqueCurve(((0, 100), (6000, 0)))
    expected = -seconds(45 * math.pi, 4) * math.log(1 - 100 / (45 * math.pi))
    assert acceleration_time(IDEAL, curve, [1], 4, 0, 100) == approx(expected)


def test_each_gear_runs_out_before_a_shift():
    expected = seconds(15 * math.pi, 12) + seconds(7.5 * math.pi, 8) + seconds(100 - 22.5 * math.pi, 4) + 2 * 0.3
    assert performance(IDEAL, FLAT, [3, 2, 1], 4).time_to_100 == approx(expected)


def test_a_shift_is_made_where_accelerations_cross():
    curve, first, second = TorqueCurve(((0, 100), (6000, 0))), 22.5 * math.pi, 45 * math.pi
    low, high = seconds(first, 8), seconds(second, 4)
    # In each gear dv/dt = (V − v) / τ, where V is its last speed.
    cross = (first / low - second / high) / (1 / low - 1 / high)
    expected = low * math.log(first / (first - cross)) + 0.3 + high * math.log((second - cross) / (second - 100))
    assert acceleration_time(IDEAL, curve, [2, 1], 4, 0, 100) == approx(expected, rel=1e-5)


def test_a_shift_that_costs_more_than_it_gains_is_not_made():
    assert acceleration_time(replace(IDEAL, shift_time=60), FLAT, [2, 1], 4, 0, 100) == approx(seconds(100, 4))
    assert acceleration_time(IDEAL, FLAT, [2, 1], 4, 80, 100) == approx(seconds(20, 4))
    assert acceleration_time(IDEAL, FLAT, [2, 1], 4, 80, 80) == 0


def test_a_slipping_clutch_passes_the_first_torque_and_spares_the_engine_inertia():
    curve, closes = TorqueCurve(((2000, 100), (6000, 100))), 15 * math.pi
    expected = closes / 3.6 * 1040 / 1600 + seconds(100 - closes, 4)
    assert acceleration_time(IDEAL, curve, [1], 4, 0, 100) == approx(expected)


def test_adhesion_limits_acceleration_climbing_and_top_speed():
    icy = replace(IDEAL, adhesion=0.2, driven_share=0.5)
    found = performance(icy, FLAT, [1], 4)
    assert (found.adhesion_limit, found.gears[0].peak_tractive_force) == approx((981, 1600))
    assert (found.time_to_100, found.gears[0].gradeability) == approx((100 / 3.6 / 0.981, 0.1))
    found = performance(replace(DRAGGED, adhesion=0.1), FLAT, [1], 4)
    assert found.top_speed_kmh == approx(3.6 * math.sqrt((981 - 196.2) / 0.6))
    assert found.gears[0].gradeability == approx(0.1 - 0.02)


def test_on_the_steepest_slope_the_forces_balance():
    curve = TorqueCurve(((2000, 100), (6000, 100)))
    angle = math.atan(performance(DRAGGED, curve, [3], 4).gears[0].gradeability)
    drag = 0.6 * (5 * math.pi / 3.6) ** 2
    assert 9810 * (math.sin(angle) + 0.02 * math.cos(angle)) + drag == approx(4800)


def test_top_speed_is_set_by_drag_or_by_the_engine_and_need_not_be_in_top_gear():
    found = performance(DRAGGED, FLAT, [6, 3, 2], 1)
    assert (found.top_speed_kmh, found.top_speed_gear) == approx((3.6 * math.sqrt((1200 - 196.2) / 0.6), 1))
    assert [gear.top_speed_kmh for gear in found.gears] == approx([30 * math.pi, 60 * math.pi, 90 * math.pi])
    assert performance(DRAGGED, FLAT, [6], 1).top_speed_kmh == approx(30 * math.pi)


def test_top_speed_is_found_where_both_ends_of_a_segment_fall_short():
    rising = TorqueCurve(((0, 0), (6000, 100)))
    speed = max(np.roots([0.6, -1200 / (60 * math.pi / 3.6), 196.2]))
    assert performance(DRAGGED, rising, [1], 3).top_speed_kmh == approx(3.6 * speed)


def test_a_car_too_weak_to_move():
    found = performance(DRAGGED, FLAT, [0.4], 1)
    assert (found.top_speed_kmh, found.time_to_100) == (0, None)
    assert found.gears[0].gradeability < 0
