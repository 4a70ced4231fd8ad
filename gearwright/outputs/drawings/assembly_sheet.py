"""The assembly's sheet: its section with balloons, the parts list and the centre distances."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

import shapely

from ...assemblies.model import Placed
from ...calc.parts.part import Part, PartKind
from ...calc.sizing.solved import Solved
from . import symbols
from .assembly_section import UNTURNED, Unrolled
from .dimensions import centre_distance, spread
from .figure import Figure, Layer, number, on_paper, polygons
from .outside import Outside
from .projection import FROM_ABOVE, FROM_END, FROM_FRONT, FROM_REAR, VIEW_TOLERANCE, VIEWPOINTS, View
from .sheet import SCALES, Sheet, largest_scale, lay_out, scale_text
from .tooth_tables import Rows

NAME = "assembly"
# In mm on the paper: the most that the section may take.
_LONGEST, _TALLEST = 1060, 700
_LONGEST_OUTSIDE = 260
_BALLOON = 4.2
_ROWS_IN_A_LIST, _LONGEST_ENTRY = 50, 60

# By item in the parts list: the points at which its balloon's leader may end.
Anchors = dict[int, list[complex]]


def assembly_sheet(outside: Outside, fields: Mapping[str, str]) -> Sheet:
    solution, unrolled = outside.model.solution, Unrolled(outside.model)
    left, bottom, right, top = shapely.total_bounds([shape for p in unrolled.pieces for shape in (p.metal, p.teeth)])
    notes = ["The section is unrolled through the axes; bolts of turning parts are turned into it."]
    notes += ["It is drawn in neutral."] if solution.shifts else []
    notes += ["The idler is drawn out of place."] if any(m.is_idler for m in solution.train.members) else []
    notes += ["Grind one spacer of each stack to suit, and set tapered pairs to their maker's end float."]
    in_section = _in_section(solution, unrolled)
    missed = {item: part for item, (part, _) in enumerate(solution.parts, 1) if not in_section[item]}
    notes += ["Parts that the section misses have their balloons in the smaller views."] if missed else []
    words = [*_parts_lists(solution), *map(symbols.table, _axis_tables(solution)), symbols.notes(notes)]
    other_views = list(_other_views(outside, missed))

    def figures(scale: float) -> list[Figure]:
        figure = _section(unrolled, scale)
        for first, second in pairwise(unrolled.chain):
            ends = [scale * complex(left, unrolled.levels[axis]) for axis in (first, second)]
            figure.add(centre_distance(ends[0], ends[1], 1j, scale * left - 12, scale))
        balloons = _balloons(in_section, scale, scale * bottom - 14, scale * top + 14)
        smaller = [_smaller_view(view, anchors, scale) for view, anchors in other_views]
        return [figure.add(balloons), *smaller, *words]

    wanted = 2 if max(right - left, top - bottom) < 150 else 1
    fitting = (s for s in SCALES if s <= wanted and s * (right - left) <= _LONGEST and s * (top - bottom) <= _TALLEST)
    own = {"Mass": f"{solution.box.mass:.1f} kg", "Document type": "Assembly drawing", "Quantity": "1"}
    return lay_out(NAME, figures, next(fitting, SCALES[-1]), {**fields, **own})


def _section(unrolled: Unrolled, scale: float) -> Figure:
    """Neighbours along a shaft are hatched in opposite directions, and small parts more finely."""
    figure, extents = Figure(), dict[str, list[shapely.Geometry]]()
    order = {name: index for index, name in enumerate(dict.fromkeys(piece.placed.name for piece in unrolled.pieces))}
    inner = {placed.name for placed in unrolled.model.inside.placed}
    for piece in unrolled.pieces:
        metal, index = on_paper(piece.metal, scale), order[piece.placed.name]
        spacing = min(max(math.sqrt(metal.area) / 14, 0.7), 3) * (1 + 0.2 * (index % 3))
        figure.shape(metal, (45 + 90 * (index % 2), spacing) if piece.is_hatched else None)
        figure.shape(on_paper(piece.teeth, scale))
        for line in piece.pitch_lines:
            figure.line((scale * point for point in line), Layer.CENTRE)
        if (
            axis := unrolled.axis_of(piece.placed)
        ) in unrolled.model.solution.gearing.axes or piece.placed.name in inner:
            extents.setdefault(axis, []).append(piece.metal)
    for axis, shapes in extents.items():
        origin, direction = unrolled.placing(axis)
        start, _, end, _ = shapely.total_bounds(
            [on_paper(shape, 1 / direction, -origin / direction) for shape in shapes]
        )
        figure.line(
            [scale * origin + direction * (scale * start - 4), scale * origin + direction * (scale * end + 4)],
            Layer.CENTRE,
        )
    return figure


def _in_section(solution: Solved, unrolled: Unrolled) -> Anchors:
    anchors: Anchors = {}
    for item, (part, _) in enumerate(solution.parts, 1):
        own = (piece for piece in unrolled.pieces if piece.placed.part.name == part.name)
        anchors[item] = [
            complex(*shape.representative_point().coords[0]) for piece in own for shape in polygons(piece.metal)
        ]
    return anchors


def _other_views(outside: Outside, missed: dict[int, Part]) -> Iterator[tuple[View, Anchors]]:
    """Views from outside for the parts that the section misses; and last, those that the housing hides, alone."""
    for viewpoint in (FROM_ABOVE, FROM_REAR, FROM_FRONT, FROM_END):
        if not missed:
            return
        view = outside.view(viewpoint)
        if anchors := _anchors_in(view, outside.placed, missed):
            yield view, anchors
        missed = {item: part for item, part in missed.items() if item not in anchors}
    if hidden := [placed for placed in outside.placed if placed.part in missed.values()]:
        meshes = [placed.mesh(UNTURNED, VIEW_TOLERANCE) for placed in hidden]
        views = (View(meshes, replace(own, title=f"{own.title}, hidden parts alone")) for own in VIEWPOINTS)
        yield max(((view, _anchors_in(view, hidden, missed)) for view in views), key=lambda found: len(found[1]))


def _anchors_in(view: View, placed: list[Placed], parts: dict[int, Part]) -> Anchors:
    """For those of the parts that show. The view has a mesh for each of `placed`."""
    anchors: Anchors = {}
    for item, part in parts.items():
        points = (view.point_on(index) for index, own in enumerate(placed) if own.part.name == part.name)
        if shown := [point for point in points if point is not None]:
            anchors[item] = shown
    return anchors


def _smaller_view(view: View, anchors: Anchors, section_scale: float) -> Figure:
    low, high = view.corners
    length = max((high - low).real, (high - low).imag)
    scale = min(largest_scale(length, _LONGEST_OUTSIDE), largest_scale(1, section_scale / 2))
    figure = view.figure(scale).add(_balloons(anchors, scale, scale * low.imag - 10, scale * high.imag + 10))
    return symbols.titled(figure, f"{view.viewpoint.title} ({scale_text(scale)})", scale * (low + high).real / 2)


def _balloons(anchors: Anchors, scale: float, bottom: float, top: float) -> Figure:
    """One for each part, in the row that its outermost piece is nearer to; where that is even, in the emptier row."""
    rows: dict[float, list[tuple[complex, int]]] = {bottom: [], top: []}
    for item, own in anchors.items():
        points = [scale * point for point in own]
        options = (
            (abs(level - point.imag) + 3 * len(row), level, point) for level, row in rows.items() for point in points
        )
        if best := min(options, key=lambda option: option[0], default=None):
            rows[best[1]].append((best[2], item))
    figure = Figure()
    for level, row in rows.items():
        row.sort(key=lambda entry: entry[0].real)
        places = spread([point.real for point, _ in row], [2 * _BALLOON + 1] * len(row))
        outwards = 1 if level == top else -1
        rise = 0.25 * max((abs(place - point.real) for place, (point, _) in zip(places, row, strict=True)), default=0)
        for (point, item), place in zip(row, places, strict=True):
            centre = complex(place, level + outwards * rise)
            figure.line([point, centre + _BALLOON * (point - centre) / abs(point - centre)])
            figure.solid(*(point + 0.5 * 1j ** (n / 2) for n in range(8)))
            figure.circle(centre, _BALLOON).text(str(item), centre, 0.5, 3)
    return figure


def _parts_lists(solution: Solved) -> list[Figure]:
    rows = [
        [str(item), str(quantity), part.name, _made_of(part)[:_LONGEST_ENTRY]]
        for item, (part, quantity) in enumerate(solution.parts, 1)
    ]
    return symbols.tables([["Item", "Qty", "Name", "Material, or designation if bought"], *rows], _ROWS_IN_A_LIST)


def _made_of(part: Part) -> str:
    """A seal's designation does not say which rubber to order."""
    if part.kind is PartKind.SEAL:
        return f"{part.designation}, {part.material}"
    return (part.designation if part.bought else "") or part.material


def _axis_tables(solution: Solved) -> Iterator[Rows]:
    gearing = solution.gearing
    pairs = {gearing.title(name): pair for name, pair in gearing.cylindrical_pairs.items()}
    if pairs:
        rows = (
            [name, f"{p.driver.teeth} / {p.driven.teeth}", f"{p.centre_distance:.3f}", number(p.backlash, 3)]
            for name, p in pairs.items()
        )
        yield [["Pair", "Teeth", "Centre distance", "Least backlash"], *rows]
    if any(place.imag for place in gearing.axes.values()):
        yield [["Axis", "x", "y"], *([axis, f"{p.real:.3f}", f"{p.imag:.3f}"] for axis, p in gearing.axes.items())]
