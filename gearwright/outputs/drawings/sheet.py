"""A sheet to ISO 5457 with its title block to ISO 7200, and the figures laid out on it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from .figure import Figure, Layer, text_width
from .symbols import first_angle

SIZES = {"A4": 297 + 210j, "A3": 420 + 297j, "A2": 594 + 420j, "A1": 841 + 594j, "A0": 1189 + 841j}
SCALES = (10, 5, 2, 1, 1 / 2, 1 / 5, 1 / 10, 1 / 20, 1 / 50, 1 / 100)
# The frame's lower left corner, and the margin at its upper right.
CORNER, MARGIN = 20 + 10j, 10 + 10j
_BLOCK_ROW = 9.0
# The title block's rows from the top: each field's name and width.
_FIELDS = (
    (("Material", 50), ("Heat treatment", 62), ("Mass", 24), ("General tolerances", 44)),
    (("Design", 92), ("Document type", 44), ("Document status", 44)),
    (("Title", 92), ("Identification number", 28), ("Quantity", 16), ("Date of issue", 26), ("Sheet", 18)),
    (
        ("Legal owner", 40),
        ("Created by", 26),
        ("Approved by", 26),
        ("Scale", 16),
        ("Size", 12),
        ("Units", 16),
        ("Rev.", 18),
        ("", 26),
    ),
)
_BLOCK = complex(sum(width for _, width in _FIELDS[0]), _BLOCK_ROW * len(_FIELDS))
_GAPS = (30.0, 18.0, 10.0, 6.0)

Box = tuple[complex, complex]


@dataclass(frozen=True)
class Sheet:
    name: str
    size: complex
    scale: float
    figure: Figure


def lay_out(
    name: str, figures_at: Callable[[float], Sequence[Figure]], scale: float, fields: Mapping[str, str]
) -> Sheet:
    """On the smallest sheet that takes the figures at this scale; failing that, at the next smaller scale."""
    for tried in (each for each in SCALES if each <= scale):
        figures = figures_at(tried)
        boxes = [figure.bounds for figure in figures]
        for (paper, size), gap in product(SIZES.items(), _GAPS):
            if places := _packed([extent for _, extent in boxes], size, gap):
                whole = _frame(size, {**fields, "Scale": scale_text(tried), "Size": paper})
                whole.add(
                    *(f.moved(place - corner) for f, (corner, _), place in zip(figures, boxes, places, strict=True))
                )
                return Sheet(name, size, tried, whole)
    raise AssertionError(f"{name} fits on no sheet")


def largest_scale(length: float, most: float) -> float:
    """The largest at which a length takes no more than `most` mm of paper."""
    return next((scale for scale in SCALES if scale * length <= most), SCALES[-1])


def scale_text(scale: float) -> str:
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"


def _packed(extents: Sequence[complex], size: complex, gap: float) -> list[complex] | None:
    """Lower left corners. Each figure goes as high, and then as far left, as it can."""
    low, high = CORNER + gap * (0.7 + 0.7j), size - MARGIN - gap * (0.7 + 0.7j)
    taken: list[Box] = [(complex((size - MARGIN).real - _BLOCK.real, CORNER.imag), _BLOCK)]
    for extent in extents:
        lefts = [low.real, *((corner + own).real + gap for corner, own in taken)]
        tops = [high.imag, *(corner.imag - gap for corner, _ in taken)]
        places = (complex(left, top - extent.imag) for top, left in product(sorted(tops, reverse=True), sorted(lefts)))
        inside = (place for place in places if place.imag >= low.imag and (place + extent).real <= high.real)
        place = next((p for p in inside if not any(_near((p, extent), box, gap - 1e-6) for box in taken)), None)
        if place is None:
            return None
        taken.append((place, extent))
    # What is left over above the title block, and to the right, is shared between both sides.
    below = min(corner.imag for corner, _ in taken[1:]) - sum(taken[0]).imag - gap
    beside = high.real - max(sum(box).real for box in taken[1:])
    return [corner + (complex(beside, -below) / 2 if below > 0 else 0) for corner, _ in taken[1:]]


def _near(first: Box, second: Box, gap: float) -> bool:
    apart = (first[0] - sum(second), second[0] - sum(first))
    return all(offset.real < gap and offset.imag < gap for offset in apart)


def _frame(size: complex, fields: Mapping[str, str]) -> Figure:
    top = size - MARGIN
    figure = Figure().box(CORNER, top - CORNER, Layer.FRAME)
    # Centring marks.
    for start, step in (
        (size.real / 2 + 5j, 5j),
        (size.real / 2 + 1j * top.imag, 5j),
        (15 + 0.5j * size.imag, 5),
        (top.real + 0.5j * size.imag, 5),
    ):
        figure.line([start, start + step], Layer.FRAME)
    origin = complex(top.real - _BLOCK.real, CORNER.imag)
    for level, cells in enumerate(reversed(_FIELDS)):
        corner = origin + 1j * _BLOCK_ROW * level
        for name, width in cells:
            figure.box(corner, complex(width, _BLOCK_ROW)).text(name, corner + 1 + 7.2j, height=1.5)
            text, height = _fitted(fields.get(name, ""), width - 2.5, 3.5 if name == "Title" else 2.5)
            figure.text(text, corner + 1.2 + 3.1j, height=height)
            figure.add(Figure() if name else first_angle().moved(corner + complex(width / 2 + 1, _BLOCK_ROW / 2)))
            corner += width
    return figure.box(origin, _BLOCK, Layer.FRAME)


def _fitted(text: str, width: float, height: float) -> tuple[str, float]:
    """Smaller if need be, and then cut short."""
    height = max(min(height, width / max(text_width(text, 1), 1)), 1.5)
    while text_width(text, height) > width + 1e-6:
        text = f"{text[:-2]}…"
    return text, height
