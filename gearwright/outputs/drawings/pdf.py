"""Write sheets as PDF pages, at their true size."""

import cmath
import math
import warnings
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure as Page
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path as Curve
from matplotlib.transforms import Affine2D, TransformedPath

from ...calc.formulas.toothform import Points
from .figure import CAP_HEIGHT, DASHES, FONT, LINE_WIDTHS, Circle, Fill, Layer, Line, Text, degrees
from .sheet import Sheet

_POINTS = 72 / 25.4
_TO_POINTS = Affine2D().scale(_POINTS)


def write_pdf(sheets: Sequence[Sheet], path: Path) -> None:
    with PdfPages(path, metadata={"Creator": "gearwright", "CreationDate": None}) as pages, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # it is drawn as a box
        for sheet in sheets:
            page = Page((sheet.size.real / 25.4, sheet.size.imag / 25.4), dpi=72)
            page.add_artist(_Painter(sheet))
            pages.savefig(page)


class _Painter(Artist):
    """One artist for a whole sheet, which is many times faster than one for each mark."""

    def __init__(self, sheet: Sheet) -> None:
        super().__init__()
        self._marks = list(sheet.figure.marks)

    def draw(self, renderer: RendererBase) -> None:
        for fill in (mark for mark in self._marks if isinstance(mark, Fill)):
            _draw_fill(renderer, fill)
        for layer in Layer:
            curves = [_curve([mark.points]) for mark in self._marks if isinstance(mark, Line) and mark.layer is layer]
            circles = (mark for mark in self._marks if isinstance(mark, Circle) and mark.layer is layer)
            curves += [Curve.circle((mark.points[0].real, mark.points[0].imag), mark.radius) for mark in circles]
            if curves:
                _stroke(renderer, Curve.make_compound_path(*curves), layer)
        for text in (mark for mark in self._marks if isinstance(mark, Text)):
            start, font = _POINTS * text.corners[0], FontProperties(fname=FONT, size=_POINTS * text.height / CAP_HEIGHT)
            renderer.draw_text(renderer.new_gc(), start.real, start.imag, text.text, font, degrees(text.direction))


def _curve(lines: Iterable[Points]) -> Curve:
    each = list(lines)
    points = np.concatenate(each)
    codes = np.full(len(points), Curve.LINETO, np.uint8)
    codes[np.cumsum([0, *map(len, each[:-1])])] = Curve.MOVETO
    return Curve(np.column_stack([points.real, points.imag]), codes)


def _stroke(renderer: RendererBase, curve: Curve, layer: Layer, within: Curve | None = None) -> None:
    pen = renderer.new_gc()
    pen.set_linewidth(_POINTS * LINE_WIDTHS[layer])
    pen.set_capstyle("round")
    pen.set_dashes(0, [_POINTS * length for length in DASHES[layer]] if layer in DASHES else None)
    pen.set_clip_path(TransformedPath(within, _TO_POINTS) if within else None)
    renderer.draw_path(pen, curve, _TO_POINTS)


def _draw_fill(renderer: RendererBase, fill: Fill) -> None:
    if not fill.spacing:
        pen = renderer.new_gc()
        pen.set_linewidth(0)
        return renderer.draw_path(pen, _curve(fill.loops), _TO_POINTS, (0, 0, 0))
    turn = cmath.rect(1, math.radians(fill.angle))
    level = fill.points / turn
    steps = np.arange(math.floor(level.imag.min() / fill.spacing), math.ceil(level.imag.max() / fill.spacing) + 1)
    lines = turn * np.add.outer(1j * fill.spacing * steps, [level.real.min(), level.real.max()])
    return _stroke(renderer, _curve(lines), Layer.HATCH, _curve(fill.loops))
