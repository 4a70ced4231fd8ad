"""Reading a drawing back from its DXF file."""

import math
import re
from functools import cache

import ezdxf
import numpy as np
import pytest
import shapely
from ezdxf.fonts.ttfonts import TTFontRenderer
from fontTools.ttLib import TTFont
from matplotlib import get_data_path

from gearwright.outputs.drawings import sheets
from gearwright.outputs.drawings.dxf import write_dxf

# A bare machine has no fonts of its own.
FONT = TTFontRenderer(TTFont(f"{get_data_path()}/fonts/ttf/DejaVuSans.ttf"))


def read_back(solution, folder):
    """Each sheet's name, scale and document."""
    for sheet in sheets(solution, lambda _: None):
        write_dxf(sheet, folder / "sheet.dxf")
        yield sheet.name, sheet.scale, ezdxf.readfile(folder / "sheet.dxf")


def texts(document):
    space = document.modelspace()
    return [*space.query("TEXT"), *(t for d in space.query("DIMENSION") for t in d.get_geometry_block().query("TEXT"))]


def words(document):
    return [text.dxf.text for text in texts(document)]


@cache
def width_of(text):
    return FONT.get_text_length(text, 1)


def text_box(text):
    height, turn = text.dxf.height, np.exp(1j * math.radians(text.dxf.rotation))
    along = (np.array([0, 1, 1, 0]) - text.dxf.halign / 2) * width_of(text.dxf.text) * height
    corners = complex(*text.dxf.align_point.vec2) + turn * (along + 0.5j * height * np.array([-1, -1, 1, 1]))
    return shapely.Polygon(np.column_stack([corners.real, corners.imag]))


def layout_faults(document):
    found, frames = texts(document), document.modelspace().query('LWPOLYLINE[layer=="FRAME"]')
    frame = max((shapely.Polygon(line.get_points("xy")) for line in frames if line.closed), key=lambda box: box.area)
    boxes = list(map(text_box, found))
    pairs = shapely.STRtree(boxes).query(boxes, "intersects").T
    outside = [text.dxf.text for text, box in zip(found, boxes, strict=True) if not frame.contains(box)]
    return outside + [(found[a].dxf.text, found[b].dxf.text) for a, b in pairs if a < b]


def shown_and_measured(dimension):
    pattern = re.escape(dimension.dxf.text).replace("<>", r"(-?[\d.]+)")
    shown = float(re.fullmatch(pattern, dimension.get_geometry_block().query("TEXT")[-1].dxf.text)[1])
    if dimension.dimtype != dimension.ORDINATE:
        return shown, dimension.get_measurement()
    return shown, dimension.get_measurement()[0 if dimension.dxf.dimtype & dimension.ORDINATE_TYPE else 1]


def dimensions(document, either_way=False):
    """Ordinates, and the other dimensions with their text. What each shows is what it measures.

    In a view from the other side, ordinates run against the paper's axes: allow that with `either_way`.
    """
    ordinates, others = [], []
    for dimension in document.modelspace().query("DIMENSION"):
        is_ordinate, (shown, value) = dimension.dimtype == dimension.ORDINATE, shown_and_measured(dimension)
        value = math.copysign(value, shown) if is_ordinate and either_way else value
        assert shown == pytest.approx(value, abs=0.0051)
        ordinates.append(value) if is_ordinate else others.append((dimension.dxf.text, value))
    return ordinates, others


def is_among(value, values):
    return bool(np.abs(np.asarray(values, float) - value).min(initial=9) < 2e-3)


def cells_from(document, first):
    """The texts to the right of one, on its line."""
    x, y = first.dxf.align_point.vec2
    level = [t for t in texts(document) if abs(t.dxf.align_point.y - y) < 1e-3 and t.dxf.align_point.x > x]
    return [text.dxf.text for text in sorted(level, key=lambda text: text.dxf.align_point.x)]


def row_of(document, heading):
    """The other cells in a table's row."""
    (first,) = (text for text in texts(document) if text.dxf.text == heading)
    return cells_from(document, first)


def is_overall(value, sizes):
    """Such a size is rounded to 0.1 mm, from a mesh that may fall 0.02 mm short at each end."""
    return any(-0.0901 < value - size < 0.0501 for size in sizes)
