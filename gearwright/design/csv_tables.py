"""Find a table in a CSV file as a spreadsheet saves it: any separator, a title, units in the headings, empty rows."""

import csv
import io
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import dropwhile, pairwise
from pathlib import Path

from .errors import DesignError, Problem, refusal
from .spelling import folded
from .text_files import read_text
from .unit_names import unit_size
from .units import GROUPED, Quantity, unmistakable

_SEPARATORS = ";\t,|"
# How far to look for headings and units, so that a huge or strange file is refused quickly.
_TITLE_ROWS, _TITLE_CHARACTERS = 50, 10_000
_MOST_COLUMNS, _HEADING_CHARACTERS = 200, 80
_EMPTY = ("", "-", "–", "—")
# Each row that has a filled cell, with its line number.
Rows = list[tuple[int, list[str]]]


@dataclass(frozen=True)
class Column:
    """A column to look for in a CSV file.

    `headings` is a regular expression, matched in any case. A column that is `known_by_unit` is also recognised by
    its unit alone, under any heading.
    """

    headings: str
    quantity: Quantity | None = None
    required: bool = True
    known_by_unit: bool = False

    def unit_in(self, heading: str) -> str | None:
        """The unit that a heading gives: "" if it gives none, or None if the heading is not this column's."""
        text = unicodedata.normalize("NFKC", heading).replace("_", " ")
        if bracketed := re.fullmatch(r"(.*?) ?[(\[](.*)[)\]]", text):
            name, unit = bracketed[1], bracketed[2].strip()
            return unit if self._is_named(name) or (self.known_by_unit and self._is_unit(unit)) else None
        for gap in re.finditer(r"^|(?: in |[ ,/]+)", text):
            name, unit = text[: gap.start()], text[gap.end() :]
            if self._is_unit(unit) and (self.known_by_unit or self._is_named(name)):
                return unit
        if self.known_by_unit and len(first := text.partition(" ")[0]) > 2 and self._is_unit(first):
            return first
        return "" if self._is_named(text) else None

    def places_in(self, row: list[str]) -> list[int]:
        """The cells of a row that may be this column's heading."""
        headings = (cell[:_HEADING_CHARACTERS] for cell in row[:_MOST_COLUMNS])
        return [place for place, heading in enumerate(headings) if self.unit_in(heading) is not None]

    def other_unit_in(self, title: str) -> str | None:
        """A unit in a title that is not the default one. Single letters and "in" are too common to count."""
        words = re.findall(r"[^\s,;|:=()\[\]\"]+", title)
        for unit in (*map(" ".join, pairwise(words)), *words):
            if len(unit.strip(".")) > 1 and unit.lower() != "in" and self.size(unit) not in (None, 1):
                return unit
        return None

    def size(self, unit: str) -> float | None:
        return unit_size(unit, self.quantity.symbol) if self.quantity else None

    def _is_named(self, name: str) -> bool:
        return bool(re.fullmatch(self.headings, name.replace("-", " ").strip(" :"), re.IGNORECASE))

    def _is_unit(self, unit: str) -> bool:
        return bool(self.size(unit))


def read_sheet(file: Path, columns: Mapping[str, Column], most: int) -> dict[int, dict[str, str]]:
    """By line, each row's filled cells, as they would be typed in a design file: with the heading's unit."""
    text = read_text(file)
    rows, places = _table(file, text, columns, most)
    (heading_line, headings), *below = rows
    width = len(headings)
    units = {name: columns[name].unit_in(headings[place]) or "" for name, place in places.items()}
    body = [(line, cells + [""] * (width - len(cells))) for line, cells in below if cells != headings]
    if body and (unit_row := _units_in(body[0][1], columns, places)) is not None:
        line, _ = body.pop(0)
        for name, unit in unit_row.items():
            if units[name] and columns[name].size(units[name]) != columns[name].size(unit):
                cause = f'the {name} is headed "{units[name]}", but this row says "{unit}"'
                raise refusal(f"{file.name} line {line}", None, cause, "Give its unit once")
            units[name] = unit
    title = " ".join(text.split("\n")[: heading_line - 1])[:_TITLE_CHARACTERS]
    _refuse_unit_in_title(file, title, {name: columns[name] for name in places if not units[name]})
    if not 0 < len(body) <= most:
        raise refusal(file.name, None, f"there are {len(body)} rows under the headings", f"Give 1 to {most}")
    cause, remedy = "this row has more cells than there are headings", "With decimal commas, separate cells with ;"
    if long := [Problem(f"{file.name} line {n}", None, cause, remedy) for n, cells in body if any(cells[width:])]:
        raise DesignError(*long)
    numeric = [name for name in places if columns[name].quantity]
    mark = _decimal_mark([cells[places[name]] for _, cells in body for name in numeric])
    return {
        line: {
            name: _with_unit(cells[place], mark, units[name]) if name in numeric else cells[place]
            for name, place in places.items()
            if cells[place] not in _EMPTY
        }
        for line, cells in body
    }


def _refuse_unit_in_title(file: Path, title: str, without_unit: Mapping[str, Column]) -> None:
    for name, column in without_unit.items():
        if named := column.other_unit_in(title):
            cause = f'the title names "{named}", but the {name} has no unit in its heading'
            raise refusal(file.name, None, cause, f'Give it there, as in "{name} ({named})"')


def _units_in(row: list[str], columns: Mapping[str, Column], places: Mapping[str, int]) -> dict[str, str] | None:
    """Each column's unit, if this is a row of units; None if it holds numbers."""
    if any(re.fullmatch(r"[-+]?[\d.,' ]+", cell) for cell in row):
        return None
    cells = {name: row[place].strip("()[] ") for name, place in places.items() if columns[name].quantity}
    units = {name: cell for name, cell in cells.items() if cell not in _EMPTY}
    # "1/min" is a unit, but "1000 rpm" is a value.
    has_values = any(re.match(r"[-+]?[.,]?\d(?!/)", unit) for unit in units.values())
    return None if has_values else units


def _table(file: Path, text: str, columns: Mapping[str, Column], most: int) -> tuple[Rows, dict[str, int]]:
    """The rows from the headings on, and the place of each column."""
    required = [name for name, column in columns.items() if column.required]
    missing, unheaded = required, None
    for separator in _SEPARATORS:
        rows = _rows(text, separator)
        if len(rows) > most + _TITLE_ROWS:
            raise refusal(file.name, None, f"there are {len(rows)} rows", f"Give 1 to {most}")
        for index, (line, cells) in enumerate(rows[:_TITLE_ROWS]):
            found = {name: column.places_in(cells) for name, column in columns.items()}
            lacking = [name for name in required if not found[name]]
            missing = min(missing, lacking, key=len)
            if lacking:
                continue
            for name, places in found.items():
                if len(places) > 1:
                    cause = f'"{cells[places[0]]}" and "{cells[places[1]]}" may each be the {name}'
                    raise refusal(f"{file.name} line {line}", None, cause, "Remove or rename one column")
            return rows[index:], {name: places[0] for name, places in found.items() if places}
        unheaded = unheaded or _with_headings_added(rows, list(columns))
    if unheaded:
        return unheaded, {name: place for place, name in enumerate(columns)}
    remedy = f"Head the columns {', '.join(required)}, with any unit in brackets"
    raise refusal(file.name, None, f"no column is headed {' or '.join(missing)}", remedy)


def _with_headings_added(rows: Rows, headings: list[str]) -> Rows | None:
    """For a file that holds, under any title, only numbers in as many columns as there are to read."""

    def is_title(row: tuple[int, list[str]]) -> bool:
        _, cells = row
        return len(cells) == 1 and not cells[0][:1].isdigit()

    rows = list(dropwhile(is_title, rows))
    fits = all(len(cells) == len(headings) and all(cell[:1].isdigit() for cell in cells) for _, cells in rows)
    if not (rows and fits):
        return None
    first_line, _ = rows[0]
    return [(first_line, headings), *rows]


def _rows(text: str, separator: str) -> Rows:
    reader, rows = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True), Rows()
    try:
        for row in reader:
            cells = [" ".join(cell.split()) for cell in row]
            while cells and not cells[-1]:
                cells.pop()
            if cells and not (cells[0].startswith("# ") or folded(cells[0]).startswith("sep=")):
                rows.append((reader.line_num, cells))
    except csv.Error:
        return []
    return rows


def _decimal_mark(cells: list[str]) -> str | None:
    """The decimal mark that the file's unambiguous numbers use, if they agree."""
    decimals = (re.fullmatch(r"[-+]?(?:\d*|[\d., ]+(?=[.,]\d\d?$))([.,])\d+", c) for c in cells if len(c) < 40)
    marks = {decimal[1] for decimal in decimals if decimal and not GROUPED.fullmatch(decimal[0])}
    return marks.pop() if len(marks) == 1 else None


def _with_unit(cell: str, decimal_mark: str | None, unit: str) -> str:
    """A cell as a design file would give it. The file's decimal mark settles what 1.250 means."""
    if decimal_mark and (grouped := GROUPED.fullmatch(cell)):
        cell = unmistakable(cell) if grouped[1] == decimal_mark else cell.replace(grouped[1], "")
    return f"{cell} {unit}".strip() if re.fullmatch(r"[-+−\d.,'’ eE]+", cell) else cell
