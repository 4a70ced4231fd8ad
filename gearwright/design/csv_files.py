"""The CSV files that a design file names: a torque curve and a bearing catalogue."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Any, TypeVar

from pydantic import ValidationError

from . import units, values
from .csv_tables import Column, read_sheet
from .errors import MOST_PROBLEMS, DesignError, Problem, refusal
from .messages import CATALOGUE, problems_from
from .rating_tables import BearingTable
from .schema import MOST_BEARINGS
from .spelling import as_typed, plain_name
from .syntax import UNREADABLE
from .tables import Table
from .vehicle_tables import MOST_CURVE_POINTS, CurveSpeed, CurveTorque

Row = TypeVar("Row", bound=Table)
_CURVE = {
    "speed": Column("(engine |motor )?speed|n|revs|drehzahl|r[ée]gimen?", units.SPEED, known_by_unit=True),
    "torque": Column("(engine |motor )?torque|t|m|(dreh)?moment|couple|coppia|par", units.TORQUE, known_by_unit=True),
}
_CATALOGUE = {
    "designation": Column("designation|name|bearing"),
    "type": Column("(bearing )?type|kind"),
    "bore": Column("bore( diameter)?|(?-i:d)", units.LENGTH),
    "outside": Column("(outside|outer)( diameter)?|od|(?-i:D)", units.LENGTH),
    "width": Column("width|b|t", units.LENGTH),
    "dynamic_rating": Column("dynamic( load)?( rating)?|cr?", units.FORCE),
    "static_rating": Column("static( load)?( rating)?|c[0o]r?", units.FORCE),
    "limiting_speed": Column("limiting speed", units.SPEED),
    **{factor: Column(factor, units.NUMBER, required=False) for factor in ("e", "y", "y0")},
}


class _Point(Table):
    """A row of a torque curve."""

    speed: CurveSpeed
    torque: CurveTorque


class _Listed(BearingTable):
    """A row of a bearing catalogue."""

    designation: values.Text


def read_linked(keys: dict[str, Any], folder: Path) -> list[Problem]:
    """Put each named file's contents in its name's place, so that the design stands alone."""
    problems: list[Problem] = []

    def read(key: str, name: Any, reader: Callable[[Path], Any]) -> Any:
        if not isinstance(name, str):
            problems.append(Problem(key, name, "this is not a file's name", 'Write it like "bearings.csv"'))
        elif name != UNREADABLE:
            try:
                return reader(_path(folder, name))
            except DesignError as error:
                problems.extend(replace(p, key=f"{key}: {p.key}") for p in error.problems[:MOST_PROBLEMS])
        return None

    for key, (table, typed) in _links(keys).items():
        if key == CATALOGUE:
            _add_bearings(keys, read(key, table.pop(typed), _catalogue) or {})
        else:
            table[typed] = read(key, table[typed], _torque_curve)
    return problems


def _add_bearings(keys: dict[str, Any], listed: dict[str, Any]) -> None:
    """A bearing in the design file itself counts before a listed one of the same name."""
    key = as_typed(keys, "bearing") or "bearing"
    own = keys.get(key, {})
    if isinstance(own, dict):
        taken = set(map(plain_name, own))
        keys[key] = own | {name: row for name, row in listed.items() if plain_name(name) not in taken}


def linked_files(keys: dict[str, Any], folder: Path) -> list[Path]:
    return [_path(folder, table[typed]) for table, typed in _links(keys).values() if isinstance(table[typed], str)]


def _links(keys: dict[str, Any]) -> dict[str, tuple[dict[str, Any], str]]:
    """Each key that names a file: its table, and its spelling there."""
    links, vehicle = {}, keys.get(as_typed(keys, "vehicle") or "")
    if isinstance(vehicle, dict) and (key := as_typed(vehicle, "torque_curve")) and isinstance(vehicle[key], str):
        links["vehicle.torque_curve"] = vehicle, key
    if key := as_typed(keys, CATALOGUE):
        links[CATALOGUE] = keys, key
    return links


def _path(folder: Path, name: str) -> Path:
    return folder / name.strip().replace("\\", "/")


def _torque_curve(file: Path) -> list[tuple[float, float]]:
    rows = _validated(file, read_sheet(file, _CURVE, MOST_CURVE_POINTS), _Point)
    points = list(rows.values())
    rising = points[0].speed <= points[-1].speed
    for (_, before), (line, point) in pairwise(rows.items()):
        in_order = point.speed > before.speed if rising else point.speed < before.speed
        if not in_order:
            cause = "this speed is repeated or out of order"
            raise refusal(f"{file.name} line {line}, speed", point.speed, cause, "Give each speed once, in order")
    return sorted((point.speed, point.torque) for point in points)


def _catalogue(file: Path) -> dict[str, dict[str, Any]]:
    rows = _validated(file, read_sheet(file, _CATALOGUE, MOST_BEARINGS), _Listed)
    first: dict[str, int] = {}
    repeated = [
        Problem(f"{file.name} line {line}, designation", row.designation, f"line {other} has it too", "Remove one")
        for line, row in rows.items()
        if (other := first.setdefault(plain_name(row.designation), line)) != line
    ]
    if repeated:
        raise DesignError(*repeated)
    return {row.designation: row.model_dump(exclude={"designation"}, exclude_none=True) for row in rows.values()}


def _validated(file: Path, rows: dict[int, dict[str, str]], kind: type[Row]) -> dict[int, Row]:
    found, problems = {}, list[Problem]()
    for line, cells in rows.items():
        try:
            found[line] = kind.model_validate(cells)
        except ValidationError as error:
            for problem in problems_from(error, kind):
                if problem.key and problem.key not in cells:
                    problem = replace(problem, cause="this cell is empty", remedy="Fill it, or remove the row")
                key = f"{file.name} line {line}, {problem.key}".removesuffix(", ")
                problems.append(replace(problem, key=key))
        if len(problems) >= MOST_PROBLEMS:
            break
    if problems:
        raise DesignError(*problems)
    return found
