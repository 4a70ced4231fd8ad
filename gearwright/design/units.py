"""Numbers with units, as they are typed in a design file."""

import math
import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from .unit_names import unit_size


class BadValue(ValueError):
    """A value that cannot be used; the schema adds its key."""

    def __init__(self, cause: str, remedy: str) -> None:
        super().__init__(cause)
        self.cause, self.remedy = cause, remedy


@dataclass(frozen=True)
class Quantity:
    """A kind of value, and the unit in which a bare number is taken."""

    name: str
    symbol: str
    pint_unit: str
    # Whether it often exceeds 1000, and a size that it seldom falls below. See `_refuse_possible_thousands`.
    reaches_thousands: bool = False
    seldom_below: float = 0


class Grouped(float):
    """A number that was typed like 1.455 or 10.000, whose point may mark thousands."""


def bare_number(text: str) -> float:
    """A TOML float, which remembers whether its point may mark thousands."""
    return Grouped(text) if GROUPED.fullmatch(text) else float(text)


def unmistakable(digits: str) -> str:
    """A decimal with a zero added if it could otherwise be read as thousands.

    >>> unmistakable("1.455"), unmistakable("1.45")
    ('1.4550', '1.45')
    """
    return f"{digits}0" if GROUPED.fullmatch(digits) else digits


LENGTH = Quantity("a length", "mm", "mm", seldom_below=10)
ANGLE = Quantity("an angle", "deg", "degree")
TORQUE = Quantity("a torque", "Nm", "N*m", reaches_thousands=True, seldom_below=10)
POWER = Quantity("a power", "kW", "kW", reaches_thousands=True)
SPEED = Quantity("a speed", "rpm", "rpm", reaches_thousands=True, seldom_below=10)
TIME = Quantity("a time", "h", "hour", reaches_thousands=True, seldom_below=10)
FORCE = Quantity("a force", "N", "N", reaches_thousands=True, seldom_below=100)
STRESS = Quantity("a stress", "MPa", "MPa", reaches_thousands=True)
MASS = Quantity("a mass", "kg", "kg", reaches_thousands=True, seldom_below=100)
AREA = Quantity("an area", "m2", "m**2")
ROAD_SPEED = Quantity("a speed", "km/h", "km/hour")
SECONDS = Quantity("a time", "s", "second")
ROUGHNESS = Quantity("a length", "um", "micrometer")
PER_CENT = Quantity("a percentage", "%", "percent")
VISCOSITY = Quantity("a viscosity", "mm2/s", "")
HARDNESS = Quantity("a Brinell hardness", "HB", "")
DIAMETRAL_PITCH = Quantity("a diametral pitch", "DP", "")
NUMBER = Quantity("a number", "", "")
SHARE = Quantity("a share", "", "")
PRICE = Quantity("a price", "", "", reaches_thousands=True)

# Numbers whose marks cannot be mistaken: 1 250, 1,250.5 or 1.250,5; and 1,000,000 or 1.000.000.
_THOUSANDS = r"[1-9]\d{0,2}(?:[ '’]\d{3})+(?:[.,]\d+)?|[1-9]\d{0,2}(?:(?:,\d{3})+\.\d+|(?:\.\d{3})+,\d+)"
_MILLIONS = r"[1-9]\d{0,2}(?:(?:,\d{3}){2,}|(?:\.\d{3}){2,})"
_DECIMAL = r"(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d+)?"
_NUMBER_AND_UNIT = re.compile(rf"([-+]?)(?:({_THOUSANDS})|({_MILLIONS})|({_DECIMAL})) ?(.{{0,24}})")
_INCH_FRACTION = re.compile(r'(?:(\d+)[ -])?(\d+)/([1-9]\d*) ?(?:in|inch|")', re.IGNORECASE)
_DEGREES_AND_MINUTES = re.compile(r"(\d+) ?[°º] ?([0-5]?\d) ?['′’](?: ?([0-5]?\d) ?(?:\"|″|''))?")
_UNIT_WORDS = re.compile(r"[^\W\d_]+(?:[ *·./][^\W\d_]+){0,2}")
# A number whose one mark, which is captured, may be either kind: 1.250 or 1,250.
GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
_MOST_CHARACTERS = 100


def read_quantity(value: object, quantity: Quantity, most: float = math.inf) -> float:
    """Convert a bare number, or text with a unit, to the quantity's own unit. It cannot be meant to exceed `most`.

    >>> read_quantity("1.5 in", LENGTH)
    38.1
    """
    if isinstance(value, str):
        value = _read_text(value, quantity, most)
    elif isinstance(value, Grouped):
        _refuse_possible_thousands(f"{value:.3f}", quantity, most, quoted=False, in_bare_unit=True)
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise BadValue(f"this is not {quantity.name}", _how_to_write(quantity))
    if not abs(value) < 1e300:
        raise BadValue("this is not a finite number", _how_to_write(quantity))
    return float(value)


def _how_to_write(quantity: Quantity) -> str:
    if not quantity.symbol:
        return "Write a plain number"
    return f'Write a number in {quantity.symbol}, or a number and unit in quotes: "20 {quantity.symbol}"'


def _refuse_possible_thousands(
    digits: str, quantity: Quantity, most: float, *, quoted: bool, in_bare_unit: bool
) -> None:
    """Refuse a number like 1.250 or 1,250 where it may well mean 1250, rather than guess.

    Quoted text may follow any country's custom, so it is refused wherever thousands are usual. Otherwise the point
    is TOML's decimal point, unless the thousands would be in range and the decimal is an unlikely one.
    """
    grouped = GROUPED.fullmatch(digits)
    if not grouped:
        return
    mark = grouped[1]
    if quoted and (quantity.reaches_thousands or (quantity is LENGTH and mark == ",")):
        raise _ambiguous(digits, mark)
    decimal = float(digits.replace(",", "."))
    thousands_in_range = in_bare_unit and 1000 * abs(decimal) <= most
    unusually_small = abs(decimal) < quantity.seldom_below
    needless_zero = quantity.reaches_thousands and digits.endswith("0")
    if thousands_in_range and (unusually_small or needless_zero):
        raise _ambiguous(f"{decimal:.3f}", mark)


def _ambiguous(digits: str, mark: str) -> BadValue:
    decimal = unmistakable(f"{float(digits.replace(mark, '.')):g}")
    remedy = f"Write {digits.replace(mark, '')} or {decimal}, as you mean"
    return BadValue(f'this is ambiguous, as "{mark}" may mark thousands or decimals', remedy)


def _read_text(typed: str, quantity: Quantity, most: float) -> float:
    text = " ".join(typed.replace("−", "-").split())
    if len(text) > _MOST_CHARACTERS:
        raise BadValue(f"this is not {quantity.name}", _how_to_write(quantity))
    if quantity is LENGTH and (parts := _INCH_FRACTION.fullmatch(text)):
        return _tidy(25.4 * (int(parts[1] or 0) + int(parts[2]) / int(parts[3])))
    if quantity is ANGLE and (parts := _DEGREES_AND_MINUTES.fullmatch(text)):
        return int(parts[1]) + int(parts[2]) / 60 + int(parts[3] or 0) / 3600
    match = _NUMBER_AND_UNIT.fullmatch(text)
    if not match:
        raise BadValue(f"this is not {quantity.name}", _how_to_write(quantity))
    sign, thousands, millions, digits, unit = match.groups()
    if thousands:
        # Of two kinds of mark, the last is the decimal one.
        digits = re.sub(r"[ '’]|[.,](?=.*[.,])", "", thousands)
    elif millions:
        digits = re.sub("[.,]", "", millions)
    size = 0.01 if quantity is SHARE and unit == "%" else unit_size(unit, quantity.symbol)
    is_ratio_to_one = not quantity.symbol and unit.replace(" ", "") == ":1"
    in_bare_unit = size == 1 or unit in ("", quantity.symbol) or is_ratio_to_one
    _refuse_possible_thousands(sign + digits, quantity, most, quoted=True, in_bare_unit=in_bare_unit)
    number = float(sign + digits.replace(",", "."))
    if in_bare_unit:
        return number
    if quantity is MASS and unit.lower() in ("ton", "tons"):
        raise BadValue("a ton may be metric, short or long", "Write the mass in t, kg or lb")
    if quantity is NUMBER and unit.startswith(":"):
        raise BadValue("this may be read either way round", 'Write input speed over output speed: 4 or "4:1"')
    return _tidy(number * (size or _size_by_pint(unit, quantity)))


def _tidy(number: float) -> float:
    """Without the rounding error of a conversion: 1.5 in is 38.1 mm, not 38.099999999999994."""
    return float(f"{number:.15g}")


def _size_by_pint(unit: str, quantity: Quantity) -> float:
    wrong = BadValue(f'"{unit}" is not a unit of {quantity.name.split(maxsplit=1)[1]}', _how_to_write(quantity))
    if not (quantity.pint_unit and _UNIT_WORDS.fullmatch(unit)):
        raise wrong
    import pint

    try:
        given = _registry().Quantity(1.0, re.sub(r"[ ·.]", "*", unit))
        wanted = _registry().Quantity(1.0, quantity.pint_unit)
        # Root units keep the radian, so a percentage is no angle and a frequency no speed.
        if given.to_root_units().units != wanted.to_root_units().units:
            raise wrong
        factor = float(given.to(quantity.pint_unit).magnitude)
    except (pint.PintError, ValueError, TypeError) as error:
        raise wrong from error
    if not math.isfinite(factor):
        raise wrong
    return factor


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
