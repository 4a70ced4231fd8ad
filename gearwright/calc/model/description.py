"""Plain text and tables in which a unit describes itself. The terminal and the report each lay them out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..formulas.findings import Finding

# Greater lives and safety factors say nothing more.
_LARGEST_PRINTED = 1e6


@dataclass(frozen=True)
class Line:
    """A line of text."""

    text: str
    is_heading: bool = False


@dataclass(frozen=True)
class Rows:
    """A table with headed columns."""

    title: str
    headers: Sequence[str]
    rows: Sequence[Sequence[Any]]


@dataclass(frozen=True)
class Values:
    """An entry of results.json, shown as labelled values."""

    title: str
    values: Mapping[str, Any]


@dataclass(frozen=True)
class Chapter:
    """A section of the report. `note` says how the parts are rated, and `not_rated` what that leaves out."""

    title: str
    note: str
    blocks: Sequence[Rows | Values]
    findings: Sequence[Finding]
    not_rated: str = ""


def without(values: Mapping[str, Any], *keys: str) -> dict[str, Any]:
    return {key: value for key, value in values.items() if key not in keys}


def number_text(value: float | None, digits: int) -> str:
    """Results hold None for a value without bound.

    >>> number_text(2.345, 1), number_text(4e7, 0), number_text(None, 0)
    ('2.3', '>1e6', '-')
    """
    if value is None:
        return "-"
    return ">1e6" if value > _LARGEST_PRINTED else f"{value:.{digits}f}"


def safety_line(safeties: Mapping[str, float]) -> Line:
    listed = ", ".join(f"{key.replace('_', ' ')} {value:.1f}" for key, value in safeties.items())
    return Line(f"Safety: {listed}.")
