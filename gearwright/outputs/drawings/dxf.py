"""Write a sheet as DXF. The part lies in model space at full size, and the frame is scaled round it."""

from itertools import cycle
from pathlib import Path

from ezdxf.document import Drawing
from ezdxf.entities.dimension import Dimension as DxfDimension
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.base import BaseLayout
from ezdxf.units import MM

from ..plain_dxf import without_stamps
from .figure import DASHES, LINE_WIDTHS, TEXT_HEIGHT, Circle, Dimension, Fill, Layer, Line, Mark, Text, degrees
from .sheet import Sheet

_STYLE = "GEARWRIGHT"
_ALIGNMENTS = {
    0: TextEntityAlignment.MIDDLE_LEFT,
    0.5: TextEntityAlignment.MIDDLE_CENTER,
    1: TextEntityAlignment.MIDDLE_RIGHT,
}
# The spacing of ANSI31's lines at a scale of 1.
_HATCH_SPACING = 3.175


@without_stamps()
def write_dxf(sheet: Sheet, path: Path) -> None:
    size = 1 / sheet.scale
    document = _document(size)
    space = document.modelspace()
    for item in sheet.figure.items:
        if isinstance(item, Dimension):
            _add_dimension(document, item, size)
        else:
            _add_mark(space, item, size)
    corner = sheet.size * size
    document.header["$LIMMAX"] = space.dxf.limmax = (corner.real, corner.imag)
    document.set_modelspace_vport(1.05 * corner.imag, (corner.real / 2, corner.imag / 2))
    document.saveas(path)


def _document(size: float) -> Drawing:
    document = new("R2010", units=MM)
    document.header["$LWDISPLAY"] = 1
    document.styles.add(_STYLE, font="arial.ttf")
    for layer in Layer:
        if dashes := DASHES.get(layer):
            pattern = [sign * size * length for sign, length in zip(cycle((1, -1)), dashes)]
            document.linetypes.add(layer, [size * sum(dashes), *pattern])
        document.layers.add(
            layer, linetype=layer if dashes else "Continuous", lineweight=round(100 * LINE_WIDTHS[layer])
        )
    lettering = {"dimtxt": TEXT_HEIGHT, "dimasz": 2.5, "dimtxsty": _STYLE, "dimtad": 1, "dimtih": 0, "dimtoh": 0}
    numbers = {"dimdec": 2, "dimzin": 8, "dimdsep": ord("."), "dimlfac": 1}
    document.dimstyles.new(_STYLE, dxfattribs={"dimscale": size, **lettering, **numbers})
    return document


def _xy(point: complex) -> tuple[float, float]:
    return round(point.real, 6), round(point.imag, 6)


def _add_mark(layout: BaseLayout, mark: Mark, size: float) -> None:
    points = [_xy(point) for point in (size * mark.points).tolist()]
    if isinstance(mark, Line):
        closed = len(points) > 2 and points[0] == points[-1]
        layout.add_lwpolyline(points[: len(points) - closed], "xy", close=closed, dxfattribs={"layer": mark.layer})
    elif isinstance(mark, Circle):
        layout.add_circle(points[0], size * mark.radius, {"layer": mark.layer})
    elif isinstance(mark, Text):
        attributes = {"layer": Layer.TEXT, "style": _STYLE}
        text = layout.add_text(
            _plain(mark.text), height=size * mark.height, rotation=degrees(mark.direction), dxfattribs=attributes
        )
        text.set_placement(points[0], align=_ALIGNMENTS[mark.align])
    elif len(points) == 3 and not mark.spacing:
        layout.add_solid(points, {"layer": Layer.DIMENSIONS})
    else:
        _add_hatch(layout, mark, size)


def _add_hatch(layout: BaseLayout, fill: Fill, size: float) -> None:
    hatch = layout.add_hatch(256, {"layer": Layer.HATCH})
    if fill.spacing:
        hatch.set_pattern_fill("ANSI31", 256, angle=fill.angle - 45, scale=size * fill.spacing / _HATCH_SPACING)
    for index, loop in enumerate(fill.loops):
        hatch.paths.add_polyline_path(list(map(_xy, (size * loop).tolist())), flags=0 if index else 1)


def _plain(text: str) -> str:
    """DXF reads codes into %%, ^ and \\U."""
    return text.replace("\\", "\\U+005C").replace("%%", "%%%%%%").replace("^", "^ ")


def _add_dimension(document: Drawing, dimension: Dimension, size: float) -> None:
    """With a block that shows it as the PDF does, until a CAD program draws it anew."""
    block = document.blocks.new_anonymous_block("D")
    for mark in dimension.marks.marks:
        _add_mark(block, mark, size)
    first, second, third = (size * dimension.points).tolist()
    words = [mark for mark in dimension.marks.marks if isinstance(mark, Text)][-1]
    flags = DxfDimension.USER_LOCATION_OVERRIDE | 32
    kind: dict[str, float]
    if dimension.is_ordinate:
        along_x = DxfDimension.ORDINATE_TYPE if abs(dimension.direction.real) > 0.5 else 0
        kind = {"dimtype": flags | DxfDimension.ORDINATE | along_x}
        places = first, second, third
    else:
        kind, places = (
            {"dimtype": flags | DxfDimension.LINEAR, "angle": degrees(dimension.direction)},
            (third, first, second),
        )
    attributes = {
        **kind,
        **dict(zip(("defpoint", "defpoint2", "defpoint3"), map(_xy, places), strict=True)),
        "text_midpoint": _xy(size * complex(words.corners.mean())),
        "actual_measurement": abs(((second - first) / dimension.direction).real),
        "text": dimension.text,
    }
    document.modelspace().new_entity(
        "DIMENSION", {**attributes, "layer": Layer.DIMENSIONS, "dimstyle": _STYLE, "geometry": block.name}
    )
