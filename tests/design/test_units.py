import math
import tomllib

import pytest

from gearwright.design.units import (
    ANGLE,
    FORCE,
    LENGTH,
    MASS,
    NUMBER,
    POWER,
    PRICE,
    SHARE,
    SPEED,
    STRESS,
    TORQUE,
    BadValue,
    bare_number,
    read_quantity,
)
from gearwright.design.writing import to_toml


@pytest.mark.parametrize(
    ("typed", "quantity", "expected"),
    [
        ("392 Nm", TORQUE, 392),
        ("392 N·m", TORQUE, 392),
        ("0.4 kN m", TORQUE, 400),
        ("500 mN m", TORQUE, 0.5),
        ("40 kgf m", TORQUE, 40 * 9.80665),
        ("290 lb-ft", TORQUE, 290 * 4.4482216 * 0.3048),
        ("125 CV", POWER, 125 * 0.73549875),
        ("180 hp", POWER, 180 * 0.74569987),
        ("4000 min-1", SPEED, 4000),
        ("50 Hz", SPEED, 3000),
        ("100 rad/s", SPEED, 6000 / math.tau),
        ("1.5 in", LENGTH, 38.1),
        ("2,5", LENGTH, 2.5),
        ("20°", ANGLE, 20),
        ("0.5 rad", ANGLE, math.degrees(0.5)),
        ("3.615:1", NUMBER, 3.615),
        ("3,615", NUMBER, 3.615),
        ("125 PS", POWER, 125 * 0.73549875),
        ("84 kg/mm2", STRESS, 84 * 9.80665),
        ("100 ksi", STRESS, 689.4757),
        ("40 mkg", TORQUE, 40 * 9.80665),
        ("500 mNm", TORQUE, 0.5),
        ("1 250 Nm", TORQUE, 1250),
        ("1,250.5 Nm", TORQUE, 1250.5),
        ("1.250,5 Nm", TORQUE, 1250.5),
        ("1.000.000 Nmm", TORQUE, 1000),
        ("4000 min⁻¹", SPEED, 4000),
        ("4000\xa0R.P.M.", SPEED, 4000),
        ('1 1/2"', LENGTH, 38.1),
        ("40 MM", LENGTH, 40),
        ("2 yard", LENGTH, 1828.8),
        ("20º", ANGLE, 20),
        ("14°30'", ANGLE, 14.5),
        ("93 %", SHARE, 0.93),
        ("20 grad", ANGLE, 20),
        ("20 Grad", ANGLE, 20),
        ("20 gon", ANGLE, 18),
        ("1.250 in", LENGTH, 31.75),
        ("1.2500 Nm", TORQUE, 1.25),
        (bare_number("49.393"), TORQUE, 49.393),
    ],
)
def test_units_are_converted(typed, quantity, expected):
    assert read_quantity(typed, quantity) == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize(
    ("typed", "quantity"),
    [
        ("1.250 Nm", TORQUE),
        ("1,250 Nm", TORQUE),
        ("1,250", PRICE),
        ("1.250 mm", LENGTH),
        ("-1.250 MM", LENGTH),
        (bare_number("1.250"), LENGTH),
        (bare_number("1.455"), SPEED),
        (bare_number("12.500"), TORQUE),
        (bare_number("-8.125"), FORCE),
        ("1.5 ton", MASS),
        ("1:4", NUMBER),
        ("12 50 Nm", TORQUE),
        ("1e999 Nm", TORQUE),
        ("392 kg", TORQUE),
        ("392 mm", TORQUE),
        ("392 furlongs of it", TORQUE),
        ("20 percent", ANGLE),
        ("2 9**9**9", LENGTH),
        ("big", LENGTH),
        (True, LENGTH),
        (math.nan, LENGTH),
        (math.inf, LENGTH),
        ([4], LENGTH),
    ],
)
def test_what_cannot_be_read_safely_is_refused(typed, quantity):
    with pytest.raises(BadValue):
        read_quantity(typed, quantity)


def test_a_point_is_decimal_where_thousands_would_be_out_of_range():
    assert read_quantity(bare_number("1.125"), LENGTH, most=50) == read_quantity("1.125 mm", LENGTH, most=50) == 1.125


def test_a_written_number_is_not_taken_for_thousands():
    text = to_toml({"torque": 1.455})
    assert read_quantity(tomllib.loads(text, parse_float=bare_number)["torque"], TORQUE) == 1.455
