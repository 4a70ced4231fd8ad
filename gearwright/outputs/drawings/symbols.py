"""Symbols, tables and notes. Those that go on a leader start at the origin and run along +X."""

import math
import textwrap
from collections.abc import Sequence

from .figure import TEXT_HEIGHT, Figure, Layer, number, text_width

ROW = 4.6
_CELL_MARGIN = 1.2
_NOTE_LETTERS = 72


def arrow(tip: complex, direction: complex, length: float = 2.5) -> Figure:
    back = tip - length * direction / abs(direction)
    return Figure().solid(tip, back + 0.14j * (tip - back), back - 0.14j * (tip - back))


def centre_mark(centre: complex, radius: float, layer: Layer = Layer.THIN) -> Figure:
    """A cross that reaches just past a circle."""
    reach = radius + 1
    return (
        Figure().line([centre - reach, centre + reach], layer).line([centre - 1j * reach, centre + 1j * reach], layer)
    )


def label(text: str) -> Figure:
    return Figure().text(text, 0.8)


def in_line(*figures: Figure) -> Figure:
    """One after another along +X."""
    whole, reached = Figure(), 0.0
    for figure in (figure for figure in figures if figure.items):
        whole.add(moved := figure.moved(reached))
        reached = sum(moved.bounds).real + 1.2
    return whole


def run_out(tolerance: float, datum: str) -> Figure:
    """A frame to ISO 1101."""
    figure, start = Figure().box(-2.3j, 4.6 + 4.6j).line([1.2 - 1.6j, 3.4 + 1.6j]), 4.6
    figure.add(arrow(3.4 + 1.6j, 2.2 + 3.2j, 2))
    for text in (number(tolerance, 3), datum):
        width = text_width(text) + 2
        figure.box(start - 2.3j, width + 4.6j).text(text, start + 1)
        start += width
    return figure


def roughness(ra: float, least: float = 0.0) -> Figure:
    """Machined, to ISO 1302."""
    text = f"Ra {least:g} to {ra:g}" if least else f"Ra {ra:g}"
    return Figure().line([2.8 + 0.2j, 0.2j, 1.4 - 2.2j, 4 + 2.2j, 4.6 + text_width(text) + 2.2j]).text(text, 4.4)


def datum(letter: str, direction: complex = 1) -> Figure:
    """Its triangle lies towards +X. The letter reads in `direction`."""
    figure = Figure().box(-2.3j, 4.6 + 4.6j).text(letter, 2.3, 0.5, direction=direction)
    return figure.line([4.6, 6.5]).solid(6.5, 8.5 + 1.2j, 8.5 - 1.2j)


def first_angle() -> Figure:
    """The cone narrows away from its circles, about the origin."""
    figure = Figure().line([-9 - 1.3j, -9 + 1.3j, -2 + 2.6j, -2 - 2.6j, -9 - 1.3j], Layer.OUTLINE)
    figure.circle(4, 2.6, Layer.OUTLINE).circle(4, 1.3, Layer.OUTLINE)
    return figure.line([-10, 7.6]).line([4 - 3.4j, 4 + 3.4j])


def table(rows: Sequence[Sequence[str]]) -> Figure:
    """The first row is its head."""
    widths = [max(map(text_width, column)) + 2 * _CELL_MARGIN for column in zip(*rows, strict=True)]
    figure, left, height = Figure(), 0.0, ROW * len(rows)
    for column, width in enumerate(widths):
        figure.line([left, left - 1j * height])
        for index, row in enumerate(rows):
            figure.text(row[column], complex(left + _CELL_MARGIN, -ROW * (index + 0.5)))
        left += width
    for index in range(1, len(rows)):
        figure.line([-1j * ROW * index, left - 1j * ROW * index], Layer.OUTLINE if index == 1 else Layer.THIN)
    return figure.box(0, complex(left, -height), Layer.OUTLINE)


def tables(rows: Sequence[Sequence[str]], most: int) -> list[Figure]:
    """A long table in equal pieces of at most so many rows, each under the same head."""
    head, *body = rows
    length = math.ceil(len(body) / math.ceil(len(body) / most))
    return [table([head, *body[start : start + length]]) for start in range(0, len(body), length)]


def notes(sentences: Sequence[str]) -> Figure:
    figure, level = Figure(), 0.0
    for index, sentence in enumerate(sentences, 1):
        figure.text(f"{index}.", complex(5, level), 1)
        for line in textwrap.wrap(sentence, _NOTE_LETTERS):
            figure.text(line, complex(6.5, level))
            level -= 1.7 * TEXT_HEIGHT
    return figure


def titled(figure: Figure, title: str, middle: float = 0.0) -> Figure:
    corner, size = figure.bounds
    return Figure().add(figure).text(title, complex(middle, (corner + size).imag + 5), 0.5, 3.5)
