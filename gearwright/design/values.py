"""The kinds of value that keys take, each with its range."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Annotated, Any, TypeVar

from pydantic import BeforeValidator

from . import units
from .errors import choices_remedy, refusal
from .spelling import Pitch, usual_choice
from .units import BadValue, Quantity

Choice = TypeVar("Choice", bound=StrEnum)
# Control characters, lone surrogates, and line and paragraph breaks.
_UNPRINTABLE = ("Cc", "Cs", "Zl", "Zp")
_COUNT_WORDS = {2: "two", 3: "three"}
# The least and the greatest module in mm, and the same as diametral pitches.
MODULES, PITCHES = (0.2, 50), (0.508, 127)


class Layout(StrEnum):
    """The kinds of transmission that can be designed."""

    REDUCER = "reducer"
    DUAL_CLUTCH = "dual-clutch"
    LAYSHAFT = "layshaft"
    TRANSAXLE = "transaxle"
    DIFFERENTIAL = "differential"
    PLANETARY = "planetary"
    SHAFT = "shaft"


class Side(StrEnum):
    """One gear of a pair."""

    DRIVER = "driver"
    DRIVEN = "driven"


class Hand(StrEnum):
    """The way that a helix winds."""

    RIGHT = "right"
    LEFT = "left"

    @property
    def opposite(self) -> "Hand":
        return Hand.LEFT if self is Hand.RIGHT else Hand.RIGHT


class Rotation(StrEnum):
    """The way that the input turns, about +Z."""

    ANTICLOCKWISE = "anticlockwise"
    CLOCKWISE = "clockwise"
    EITHER = "either"


class Proportions(StrEnum):
    """The systems of tooth heights for a bevel pair."""

    STANDARD = "standard"
    GLEASON = "gleason"


class Joint(StrEnum):
    """How a part is fixed to its shaft."""

    KEY = "key"
    SPLINE = "spline"
    INTEGRAL = "integral"


class Treatment(StrEnum):
    """A steel's heat treatment."""

    CASE_HARDENED = "case-hardened"
    INDUCTION_HARDENED = "induction-hardened"
    NITRIDED = "nitrided"
    THROUGH_HARDENED = "through-hardened"
    NORMALISED = "normalised"
    CAST = "cast"


class FatigueMethod(StrEnum):
    """The criteria for a shaft's fatigue."""

    GOODMAN = "goodman"
    SODERBERG = "soderberg"
    SINES = "sines"
    ASME = "asme"


class Finish(StrEnum):
    """A shaft's surface."""

    GROUND = "ground"
    MACHINED = "machined"
    HOT_ROLLED = "hot-rolled"


class RatingMethod(StrEnum):
    """The methods of rating teeth."""

    ISO_6336 = "iso-6336"
    AGMA_2001 = "agma-2001"
    LEWIS_WEAR = "lewis-wear"


@dataclass(frozen=True)
class Reader(BeforeValidator):
    """Reads a typed value. `schema` says in JSON Schema what it takes."""

    schema: dict[str, Any] = field(default_factory=dict, compare=False)


def _numeric(read: Callable[[object], Any], kind: str, low: float, high: float, symbol: str = "") -> Reader:
    limits = {"minimum": low, "maximum": high, "description": f"{low:g} to {high:g} {symbol}".strip() + "."}
    return Reader(read, schema={"type": [kind, "string"], "pattern": r"^\s*[-+−]?[.,]?[0-9]", **limits})


def within(quantity: Quantity, low: float, high: float) -> Reader:
    return _numeric(lambda value: _in_range(value, quantity, low, high), "number", low, high, quantity.symbol)


def _in_range(value: object, quantity: Quantity, low: float, high: float) -> float:
    number = units.read_quantity(value, quantity, high)
    if not low <= number <= high:
        cause = "this must be positive" if number <= 0 < low else "this is out of range"
        raise BadValue(cause, f"Give a value from {low:g} to {high:g} {quantity.symbol}".strip())
    return number


def length_option(key: str, typed: object, low: float, high: float) -> float:
    """A flag or an argument, read as a length in a design file is."""
    try:
        return _in_range(typed, units.LENGTH, low, high)
    except BadValue as error:
        raise refusal(key, typed, error.cause, error.remedy) from None


def _module(value: object) -> float:
    if isinstance(value, str) and value.strip().upper().endswith("DP"):
        value = Pitch(value)
    if isinstance(value, Pitch):
        return 25.4 / _in_range(value.typed, units.DIAMETRAL_PITCH, *PITCHES)
    return _in_range(value, units.LENGTH, *MODULES)


def one_of(kind: type[Choice]) -> Reader:
    def read(value: object) -> Choice:
        for choice in kind:
            if usual_choice(choice) == usual_choice(value):
                return choice
        raise BadValue("this is not a choice here", choices_remedy(value, kind))

    return Reader(read, schema={"enum": [choice.value for choice in kind]})


def at_most(count: int) -> Reader:
    """Counted before any entry is read, so that a huge list is refused at once."""

    def read(value: object) -> object:
        if isinstance(value, list | tuple | dict) and len(value) > count:
            raise BadValue(f"there are {len(value)} entries, and the limit is {count}", "Give fewer")
        return value

    return Reader(read, schema={"maxItems": count})


def two(example: str) -> BeforeValidator:
    return several(2, example)


def several(count: int, example: str) -> BeforeValidator:
    def read(value: object) -> Any:
        if not isinstance(value, list | tuple) or len(value) != count:
            raise BadValue(f"this takes {_COUNT_WORDS[count]} values", f"Write it like {example}")
        return value

    return BeforeValidator(read)


def whole(low: int, high: int) -> Reader:
    def read(value: object) -> int:
        number = units.read_quantity(value, units.NUMBER)
        if not number.is_integer() or not low <= number <= high:
            raise BadValue("this is not a usable count", f"Give a whole number from {low} to {high}")
        return int(number)

    return _numeric(read, "integer", low, high)


def read_flag(value: object) -> bool:
    if isinstance(value, str):
        value = {"true": True, "yes": True, "false": False, "no": False}.get(value.strip().lower())
    if not isinstance(value, bool):
        raise BadValue("this is a yes or no", "Write true or false, without quotes")
    return value


def _text(value: object) -> str:
    if isinstance(value, bool) or not (isinstance(value, str) or (isinstance(value, int) and abs(value) < 1e200)):
        raise BadValue("this is not text", "Put it in quotes")
    text = str(value).strip()
    if not 0 < len(text) <= 200 or any(unicodedata.category(c) in _UNPRINTABLE for c in text):
        raise BadValue("this is not a usable name", "Write 1 to 200 printable characters")
    return text


def _part_name(value: object) -> str:
    text = unicodedata.normalize("NFC", _text(value))
    if not re.fullmatch(r"\w([\w -]{0,22}\w)?", text):
        raise BadValue("this name becomes part of file names", "Use up to 24 letters, digits, spaces, - or _")
    return text


Text = Annotated[str, Reader(_text, schema={"type": ["string", "integer"], "minLength": 1, "maxLength": 200})]
PartName = Annotated[str, Reader(_part_name, schema={"type": ["string", "integer"], "pattern": r"^[^./\\:]{1,24}$"})]
ToothCount = Annotated[int, whole(5, 1000)]
Flag = Annotated[bool, Reader(read_flag, schema={"type": "boolean"})]
Module = Annotated[float, _numeric(_module, "number", *MODULES, "mm")]
Helix = Annotated[float, within(units.ANGLE, 0, 45)]
PressureAngle = Annotated[float, within(units.ANGLE, 10, 45)]
Shift = Annotated[float, within(units.NUMBER, -1.5, 2)]
Width = Annotated[float, within(units.LENGTH, 1, 2000)]
Diameter = Annotated[float, within(units.LENGTH, 1, 2000)]
CentreDistance = Annotated[float, within(units.LENGTH, 5, 10_000)]
Backlash = Annotated[float, within(units.LENGTH, 0, 5)]
Ratio = Annotated[float, within(units.NUMBER, 0.05, 20)]
Hours = Annotated[float, within(units.TIME, 0.01, 1e6)]
SafetyFactor = Annotated[float, within(units.NUMBER, 1, 20)]
HandChoice = Annotated[Hand, one_of(Hand)]
JointChoice = Annotated[Joint, one_of(Joint)]
Position = Annotated[float, within(units.LENGTH, -20_000, 20_000)]
Direction = Annotated[float, within(units.ANGLE, -360, 360)]
Torque = Annotated[float, within(units.TORQUE, 0.001, 1e6)]
Speed = Annotated[float, within(units.SPEED, 0.01, 1e5)]
Force = Annotated[float, within(units.FORCE, 0, 1e7)]
Stress = Annotated[float, within(units.STRESS, 10, 5000)]
Share = Annotated[float, within(units.SHARE, 0.001, 1)]
