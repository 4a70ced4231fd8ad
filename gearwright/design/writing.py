"""Write a design's keys as TOML, laid out as a person would."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

from .units import unmistakable

_NAMED_TABLES = ("shaft", "material", "bearing")


def to_toml(keys: Mapping[str, Any]) -> str:
    """Numbers keep every digit, so that the text reads back to the same values.

    >>> print(to_toml({"name": "a", "pair": [{"teeth": (19, 45)}], "shaft": {"output": {"seats": {"1": 40.0}}}}))
    name = "a"
    <BLANKLINE>
    [[pair]]
    teeth = [19, 45]
    <BLANKLINE>
    [shaft.output]
    seats = { 1 = 40 }
    <BLANKLINE>
    """
    top = {key: value for key, value in keys.items() if not isinstance(value, Mapping | list | tuple)}
    blocks = ["\n".join(_lines(top))]
    for key, value in keys.items():
        if isinstance(value, list | tuple):
            tables = [(f"[[{key}]]", table) for table in value]
        elif key in _NAMED_TABLES:
            tables = [(f"[{key}.{_key(name)}]", table) for name, table in value.items()]
        else:
            tables = [(f"[{key}]", value)] if key not in top and value else []
        blocks += ["\n".join([header, *_lines(table)]) for header, table in tables]
    return "\n\n".join(blocks) + "\n"


def _lines(table: Mapping[str, Any]) -> Iterator[str]:
    return (f"{_key(key)} = {_value(value)}" for key, value in table.items() if value is not None and value != {})


def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else _value(key)


def _value(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(_lines(value)) + " }"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_value, value))}]"
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else unmistakable(json.dumps(value))
    return json.dumps(value, ensure_ascii=False)
