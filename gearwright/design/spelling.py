"""Other ways to spell a key, a choice or a name, and the one that each stands for."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

PITCH = "diametral_pitch"
_KEYS = {"center_distance": "centre_distance", "tire": "tyre", "synchronizer": "synchroniser", PITCH: "module"}
_CHOICES = {
    "counterclockwise": "anticlockwise",
    "ccw": "anticlockwise",
    "cw": "clockwise",
    "rh": "right",
    "lh": "left",
    "normalized": "normalised",
}


@dataclass(frozen=True)
class Pitch:
    """A diametral pitch as typed, on its way to becoming a module."""

    typed: Any


def folded(name: str) -> str:
    """A name without its case, and with its accents encoded one way: macOS and Windows encode them differently."""
    return unicodedata.normalize("NFC", name).strip().casefold()


def plain_name(name: str) -> str:
    """The name of a steel or a bearing, without spaces or case: "NU 208" is "nu208"."""
    return name.replace(" ", "").casefold()


def plain_key(key: object) -> str:
    return re.sub(r"[\s-]+", "_", folded(str(key)))


def usual_key(key: object) -> str:
    """The spelling of a key that the schema uses.

    >>> usual_key("Center Distance")
    'centre_distance'
    """
    plain = plain_key(key)
    return _KEYS.get(plain, plain)


def key_steps(key: str) -> tuple[str, ...]:
    """The tables, entries and key on the way to a problem's value. A place in a CSV file is left off.

    >>> key_steps("pair[2].teeth"), key_steps("vehicle.torque_curve: curve.csv line 3")
    (('pair', '2', 'teeth'), ('vehicle', 'torque_curve'))
    """
    in_design_file, _, _ = key.partition(": ")
    return tuple(re.findall(r"[^.\[\]]+", in_design_file))


def usual_choice(choice: object) -> str:
    plain = re.sub(r"[\s_-]", "", folded(str(choice)))
    return _CHOICES.get(plain, plain)


def with_usual_keys(table: Mapping[Any, Any], known: Collection[str]) -> dict[Any, Any]:
    """An unknown key, or a second spelling of a key already there, stays as typed, and so is refused."""
    keys = {}
    for key, value in table.items():
        usual = key if key in known else usual_key(key)
        if usual not in known or usual in table or usual in keys:
            keys[key] = value
        else:
            keys[usual] = Pitch(value) if plain_key(key) == PITCH else value
    return keys


def as_typed(table: Mapping[str, Any], usual: str) -> str | None:
    """The key as this table spells it, or None if it is not there."""
    return next((key for key in table if usual_key(key) == usual), None)


def known_name(typed: object, names: Iterable[str]) -> str:
    """The one of `names` that is meant, in whatever case it was typed; failing that, as typed.

    >>> known_name("LOW", ["Low", "high"]), known_name("top", ["Low"])
    ('Low', 'top')
    """
    text = str(typed)
    alike = [name for name in names if folded(name) == folded(text)]
    return alike[0] if alike and text not in alike else text
