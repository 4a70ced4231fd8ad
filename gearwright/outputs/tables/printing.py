"""Print one table or one line."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ...calc.model.description import Line, Rows, Values


def print_table(console: Console, title: str, headers: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for index, header in enumerate(headers):
        table.add_column(header, justify="left" if not index or header == "fitting" else "right", overflow="fold")
    for row in rows:
        table.add_row(*map(Text, row))
    if not table.row_count:
        return
    if title:
        console.print(Text(f"\n{title}", "bold"))
    console.print(table)


def print_values(console: Console, title: str, values: Mapping[str, Any]) -> None:
    """A row for each key."""
    print_table(console, title, ["size", "value"], ([key.replace("_", " "), _cell(v)] for key, v in values.items()))


def print_block(console: Console, block: Line | Rows | Values) -> None:
    if isinstance(block, Line):
        console.print(Text(block.text, "bold" if block.is_heading else ""))
    elif isinstance(block, Rows):
        print_table(console, block.title, block.headers, block.rows)
    else:
        print_values(console, block.title, block.values)


def _cell(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "-" if value is None else f"{value + 0.0:.4f}" if isinstance(value, float) else str(value)
