"""What a drawing is made of. Points are x + iy in mm on the paper."""

import cmath
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cache
from pathlib import Path

import matplotlib
import numpy as np
import shapely
from matplotlib.ft2font import FT2Font, LoadFlags

from ...calc.formulas.toothform import Points

TEXT_HEIGHT = 2.5
# Wider than the Arial that a DXF names, so text that fits here fits there.
FONT = Path(matplotlib.get_data_path()) / "fonts" / "ttf" / "DejaVuSans.ttf"
CAP_HEIGHT = 0.729


class Layer(StrEnum):
    OUTLINE = "OUTLINE"
    THIN = "THIN"
    CENTRE = "CENTRE"
    HIDDEN = "HIDDEN"
    HATCH = "HATCH"
    DIMENSIONS = "DIMENSIONS"
    TEXT = "TEXT"
    FRAME = "FRAME"


LINE_WIDTHS = dict.fromkeys(Layer, 0.18) | {Layer.OUTLINE: 0.35, Layer.FRAME: 0.7, Layer.HATCH: 0.13}
DASHES = {Layer.CENTRE: (8.0, 1.0, 0.4, 1.0), Layer.HIDDEN: (2.5, 1.0)}


@dataclass(frozen=True, eq=False)
class Line:
    points: Points
    layer: Layer


@dataclass(frozen=True, eq=False)
class Circle:
    points: Points
    radius: float
    layer: Layer


@dataclass(frozen=True, eq=False)
class Fill:
    """Loops that end at the indices `ends`. Hatched at an angle in degrees, or solid if `spacing` is 0."""

    points: Points
    ends: tuple[int, ...]
    angle: float = 45.0
    spacing: float = 0.0

    @property
    def loops(self) -> list[Points]:
        return np.split(self.points, self.ends[:-1])


@dataclass(frozen=True, eq=False)
class Text:
    """Its point is at half its height, and `align` of the way along it. It reads in the unit `direction`."""

    points: Points
    text: str
    height: float
    align: float
    direction: complex = 1

    @property
    def corners(self) -> Points:
        along = (np.array([0, 1, 1, 0]) - self.align) * text_width(self.text, self.height)
        return self.points[0] + self.direction * (along + 1j * self.height * np.array([-0.5, -0.5, 0.5, 0.5]))


Mark = Line | Circle | Fill | Text


@dataclass(frozen=True, eq=False)
class Dimension:
    """From its first point to its second, in a `direction`; the third is on its line. An ordinate has no line.

    In `text`, <> stands for the measurement. `marks` is how it looks.
    """

    points: Points
    direction: complex
    text: str
    marks: "Figure"
    is_ordinate: bool = False


@dataclass(eq=False)
class Figure:
    items: list[Mark | Dimension] = field(default_factory=list)

    def add(self, *figures: "Figure") -> "Figure":
        self.items += [item for figure in figures for item in figure.items]
        return self

    def line(self, points: Iterable[complex], layer: Layer = Layer.THIN) -> "Figure":
        self.items.append(Line(np.array(list(points), complex), layer))
        return self

    def box(self, corner: complex, size: complex, layer: Layer = Layer.THIN) -> "Figure":
        return self.line(corner + np.array([0, size.real, size, 1j * size.imag, 0]), layer)

    def circle(self, centre: complex, radius: float, layer: Layer = Layer.THIN) -> "Figure":
        self.items.append(Circle(np.array([centre], complex), radius, layer))
        return self

    def solid(self, *corners: complex) -> "Figure":
        self.items.append(Fill(np.array(corners, complex), (len(corners),)))
        return self

    def text(
        self, text: str, at: complex, align: float = 0, height: float = TEXT_HEIGHT, direction: complex = 1
    ) -> "Figure":
        if text:
            self.items.append(Text(np.array([at], complex), " ".join(text.split()), height, align, direction))
        return self

    def shape(
        self, shape: shapely.Geometry, hatch: tuple[float, float] | None = None, layer: Layer = Layer.OUTLINE
    ) -> "Figure":
        """Outlined, and hatched at an angle and a spacing."""
        for polygon in polygons(shape):
            rings = [shapely.get_coordinates(ring) @ [1, 1j] for ring in (polygon.exterior, *polygon.interiors)]
            if hatch:
                self.items.append(Fill(np.concatenate(rings), tuple(np.cumsum(list(map(len, rings))).tolist()), *hatch))
            self.items += [Line(ring, layer) for ring in rings]
        return self

    def moved(self, shift: complex, turn: complex = 1) -> "Figure":
        """Turned by a unit number, and then shifted."""

        def move(item: Mark | Dimension) -> Mark | Dimension:
            points = item.points * turn + shift
            if isinstance(item, Dimension):
                return replace(
                    item, points=points, direction=item.direction * turn, marks=item.marks.moved(shift, turn)
                )
            if isinstance(item, Text):
                return replace(item, points=points, direction=item.direction * turn)
            return replace(item, points=points)

        return Figure(list(map(move, self.items)))

    @property
    def marks(self) -> Iterator[Mark]:
        for item in self.items:
            yield from item.marks.marks if isinstance(item, Dimension) else [item]

    @property
    def bounds(self) -> tuple[complex, complex]:
        """Its lower left corner, and its size."""

        def extremes(mark: Mark) -> Points:
            if isinstance(mark, Circle):
                return mark.points + mark.radius * np.array([1 + 1j, -1 - 1j])
            return mark.corners if isinstance(mark, Text) else mark.points

        points = np.concatenate(list(map(extremes, self.marks)))
        low = complex(points.real.min(), points.imag.min())
        return low, complex(points.real.max(), points.imag.max()) - low


def polygons(shape: shapely.Geometry) -> list[shapely.Polygon]:
    """With holes that run against their outsides."""
    pieces = shapely.get_parts(shapely.orient_polygons(shape))
    return [piece for piece in pieces if isinstance(piece, shapely.Polygon) and piece.area > 1e-4]


def on_paper(shape: shapely.Geometry, factor: complex, shift: complex = 0) -> shapely.Geometry:
    def move(coordinates: np.ndarray) -> np.ndarray:
        points = coordinates @ [1, 1j] * factor + shift
        return np.column_stack([points.real, points.imag])

    return shapely.transform(shape, move)


def degrees(direction: complex) -> float:
    return math.degrees(cmath.phase(direction))


def number(value: float, places: int = 2) -> str:
    """
    >>> number(40.0), number(12.3449), number(-0.001)
    ('40', '12.34', '0')
    """
    return f"{round(value, places) + 0.0:.{places}f}".rstrip("0").rstrip(".")


def text_width(text: str, height: float = TEXT_HEIGHT) -> float:
    return sum(map(_advance, text)) * height / CAP_HEIGHT


@cache
def _advance(character: str) -> float:
    """In ems."""
    font = _font()
    return font.load_glyph(font.get_char_index(ord(character)), LoadFlags.NO_SCALE).horiAdvance / font.units_per_EM


@cache
def _font() -> FT2Font:
    return FT2Font(str(FONT))
