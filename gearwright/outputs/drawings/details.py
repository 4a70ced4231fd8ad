"""The views beside a part's main one: sections through keyways, splines and pockets, and its circles of holes."""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

import numpy as np
import shapely

from ...calc.formulas.splines import SplineForm
from ...calc.parts.part import Part, PartKind
from ...calc.parts.shapes import Prism, Turned, sampled
from ...calc.sizing.solved import Solved
from ...geometry.profiles import tooth_polygon
from .cuts import TOLERANCE, across_axis, polygon
from .dimensions import linear
from .features import Cylinder, features_of, flats, rim_at
from .figure import Figure, Layer, number, on_paper
from .finishes import keyways, middle_of
from .part_view import HATCH
from .symbols import titled

# A and B name the datums; I and O look like numbers.
_LETTERS = "CDEFGHJKLMNPQRTUVWXYZ"


@dataclass
class Details:
    """Each view is a function of the scale. `places` are points z + ir whose z the main view is to give."""

    views: list[Callable[[float], Figure]] = field(default_factory=list)
    cuts: list[tuple[float, str]] = field(default_factory=list)
    places: list[complex] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    fits: list[tuple[float, str]] = field(default_factory=list)

    def section(self, view: Callable[[float], Figure], *along: float) -> str:
        letter = _LETTERS[len({letter for _, letter in self.cuts}) % len(_LETTERS)]
        self.cuts += [(z, letter) for z in along]
        self.views.append(lambda scale: titled(view(scale), f"{letter}–{letter}"))
        return f"{letter}–{letter}"


def details_of(solution: Solved, part: Part, body: Turned) -> Details:
    details, cylinders = Details(), features_of(body).cylinders
    bore = min((c for c in cylinders if not c.outside), key=lambda c: c.diameter, default=None)
    tools = [pocket.tool for pocket in (*body.pockets, *body.bosses)]
    for tool in keyways(part):
        slot, z = sampled(tool.loops[0]), middle_of(tool)
        seat = next(c for c in cylinders if c.outside and c.start < z < c.end)
        details.places += [complex(round(end, 3)) for end in (slot.imag.min(), slot.imag.max())]
        details.fits.append((2 * slot.real.max(), "N9"))
        details.section(partial(_shaft_keyway, across_axis(body, z), tool, seat), z)
    for form in dict.fromkeys(c.teeth for c in cylinders if isinstance(c.teeth, SplineForm)):
        assert isinstance(form, SplineForm)
        along = [c.at(0.55).real for c in cylinders if c.teeth == form]
        if part.kind in (PartKind.SHAFT, PartKind.AXLE):
            details.section(partial(_spline, form, across_axis(body, along[0])), *along)
        elif bore and form == bore.teeth:
            details.views.append(partial(_bore_view, partial(_spline, form, None)))
    holes = [tool for tool in tools if not tool.radial and len(tool.loops[0]) == 2]
    if holes:
        _add_holes(details, solution, part, body, holes)
    shown = [*holes, *keyways(part), *(flats(body) if holes else ())]
    others = [tool for tool in tools if tool not in shown]
    if others and bore and part.kind in (PartKind.GEAR, PartKind.PULLEY):
        details.fits.append((2 * sampled(others[0].loops[0]).imag.max(), "JS9"))
        details.views.append(partial(_bore_view, partial(_hub_keyway, others[0], bore)))
    elif others:
        _add_pockets(details, part, body, others)
    return details


def _cross(radius: float) -> Figure:
    return (
        Figure()
        .line([-radius - 3, radius + 3], Layer.CENTRE)
        .line([-1j * (radius + 3), 1j * (radius + 3)], Layer.CENTRE)
    )


def _bore_view(view: Callable[[float], Figure], scale: float) -> Figure:
    return titled(view(scale), "Bore")


def _shaft_keyway(section: shapely.Geometry, tool: Prism, seat: Cylinder, scale: float) -> Figure:
    radius, floor, half = (scale * size for size in (seat.diameter / 2, tool.start, sampled(tool.loops[0]).real.max()))
    figure = _cross(radius).shape(on_paper(section, scale), HATCH)
    figure.add(linear(floor - 1j * half, floor + 1j * half, 1j, radius + 10, scale, "<> N9"))
    return figure.add(
        linear(-radius, floor - 1j * half, 1, -1j * (radius + 9), scale, f"<> +0/−{_depth_tolerance(seat)}")
    )


def _hub_keyway(tool: Prism, bore: Cylinder, scale: float) -> Figure:
    slot = sampled(tool.loops[0])
    radius, roof, half = (scale * size for size in (bore.diameter / 2, slot.real.max(), slot.imag.max()))
    hole = shapely.Point(0, 0).buffer(radius, 48).union(shapely.box(-half, -roof, half, 0))
    figure = (
        _cross(roof).shape(hole).add(linear(-half - 1j * roof, half - 1j * roof, 1, -1j * (roof + 9), scale, "<> JS9"))
    )
    return figure.add(linear(1j * radius, half - 1j * roof, 1j, radius + 10, scale, f"<> +{_depth_tolerance(bore)}/−0"))


def _depth_tolerance(seat: Cylinder) -> float:
    """DIN 6885-1."""
    return 0.1 if seat.diameter <= 22 else 0.2 if seat.diameter <= 130 else 0.3


def _spline(form: SplineForm, section: shapely.Geometry | None, scale: float) -> Figure:
    """With its measuring pins in the two most nearly opposite gaps."""
    pin, pitch = form.pin, math.tau / form.teeth
    angles = [pitch * (n + (0 if form.internal else 0.5)) for n in (0, form.teeth // 2)]
    centres = [cmath.rect(scale * form.pin_circle(pin, form.thickness) / 2, angle) for angle in angles]
    level = abs(centres[0] - centres[1]) / (centres[0] - centres[1])
    shape = polygon(tooth_polygon(form, TOLERANCE)) if section is None else section
    figure = _cross(scale * form.outer_radius).shape(on_paper(shape, scale * level), None if section is None else HATCH)
    reach = scale * pin / 2 * (-1 if form.internal else 1)
    for centre in centres:
        figure.circle(centre * level, scale * pin / 2)
    ends, below = (centres[0] * level + reach, centres[1] * level - reach), -1j * (scale * form.outer_radius + 9)
    return figure.add(linear(*ends, 1, below, scale, f"(<>) pins Ø{pin:g}"))


def _add_holes(details: Details, solution: Solved, part: Part, body: Turned, holes: list[Prism]) -> None:
    """With a view of the end that has them, and of any flats on its rim."""
    cylinders, flat_edges = features_of(body).cylinders, list(flats(body).values())
    threads = {pocket.tool: pocket.purpose.thread for pocket in body.pockets if pocket.purpose}
    circles: dict[tuple[float, ...], list[complex]] = {}
    tapped_circles: set[tuple[float, ...]] = set()
    for hole in holes:
        first, second = (vertex.point for vertex in hole.loops[0])
        sizes = abs(first + second), abs(first - second), hole.start, hole.end
        key = tuple(round(size, 6) for size in sizes)
        circles.setdefault(key, []).append((first + second) / 2)
        if threads.get(hole):
            tapped_circles.add(key)
    bolts = [(2 * i.offset, i.part.name) for i in solution.instances if i.part.kind is PartKind.BOLT]
    tags: dict[tuple[float, ...], str] = {}
    for (circle, diameter, start, end), centres in circles.items():
        tag = tags.setdefault((circle, diameter), f"H{len(tags) + 1}")
        tapped = any(abs(circle - own) < 1e-3 and name.startswith(f"bolt-M{diameter:g}x") for own, name in bolts)
        tapped = tapped or (circle, diameter, start, end) in tapped_circles
        size = f"M{diameter:g}-6H" if tapped else f"Ø{number(diameter)}"
        # A carrier's other holes take its planets' pins.
        pinned = part.kind is PartKind.CARRIER and not tapped
        details.fits += [(diameter, "P7")] * pinned
        place = "within Ø0.02" if pinned else "within Ø0.2"
        extent = f"from {number(start)} to {number(end)}"
        spacing = "evenly spaced" if _are_even(centres) and not _needs_angles(part, centres) else _angles(centres)
        details.notes.append(f"{tag}: {len(centres)} × {size}{' P7' * pinned}, {spacing} {place}, {extent}.")

    def view(scale: float) -> Figure:
        outside = scale * max(cylinder.diameter for cylinder in cylinders) / 2
        outside = max(outside, *(scale * (circle + diameter) / 2 for circle, diameter in tags))
        figure = _cross(outside)
        # A motor's flange may be larger than the one that has the flats.
        flattened = scale * max((rim_at(body, tool) for tool in flats(body)), default=0.0)
        if flat_edges:
            figure.add(_rim(flattened, [-1j * scale * edge for edge in flat_edges], outside + 10, scale))
        if flattened < outside - 1e-6:
            figure.circle(0, outside, Layer.OUTLINE)
        for bore in sorted(c.diameter for c in cylinders if not c.outside)[:1]:
            figure.circle(0, scale * bore / 2, Layer.OUTLINE)
        for (_, diameter, *_), centres in circles.items():
            for centre in centres:
                figure.circle(-1j * scale * centre, scale * diameter / 2, Layer.OUTLINE)
                reach = (diameter / 2 + 1.5 / scale) * centre / abs(centre)
                figure.line(-1j * scale * (centre + side * reach) for side in (-1, 1))
        for step, ((circle, _), tag) in enumerate(sorted(tags.items())):
            top = 0.5j * scale * circle
            figure.circle(0, top.imag, Layer.CENTRE).add(
                linear(-top, top, 1j, outside + 10 + 7 * step, scale, f"Ø<> ({tag})")
            )
        return titled(figure, "Holes")

    details.views.append(view)


def _needs_angles(part: Part, centres: list[complex]) -> bool:
    """Even holes need their angles if they lie askew to a part's other features, as a cover's or a motor's do."""
    return part.kind is PartKind.COVER or (part.kind is PartKind.HOUSING and abs(cmath.phase(centres[0])) > 1e-6)


def _are_even(centres: list[complex]) -> bool:
    turned = [centre * cmath.rect(1, math.tau / len(centres)) for centre in centres]
    return all(min(abs(moved - centre) for centre in centres) < 1e-6 for moved in turned)


def _angles(centres: list[complex]) -> str:
    angles = sorted(round(math.degrees(cmath.phase(centre)), 6) % 360 for centre in centres)
    return f"at {', '.join(f'{number(angle)}°' for angle in angles)} anticlockwise from the bottom of the view,"


def _rim(radius: float, flat_edges: list[complex], clear: float, scale: float) -> Figure:
    """On the paper. Each flat is given from the axis, on a line that lies `clear` of it."""
    figure, rim = Figure(), shapely.Point(0, 0).buffer(radius, 64)
    for edge in flat_edges:
        outwards = edge / abs(edge)
        rim = rim.difference(on_paper(shapely.box(abs(edge), -radius, 2 * radius, radius), outwards))
        beside = min(1j * outwards, -1j * outwards, key=lambda direction: direction.real)
        corner = edge + beside * math.sqrt(radius**2 - abs(edge) ** 2)
        figure.add(linear(0, corner, outwards, beside * clear, scale, "<> +0/−0.2"))
    return figure.shape(rim)


def _add_pockets(details: Details, part: Part, body: Turned, tools: list[Prism]) -> None:
    """Shown in one section, and sized in the notes."""
    z = middle_of(tools[0])
    z += 0.01 if z <= min(vertex.point.imag for vertex in body.outline) else -0.01
    section = across_axis(body, z)
    radius = max(map(abs, section.bounds))
    name = details.section(lambda scale: _cross(scale * radius).shape(on_paper(section, -1j * scale), HATCH), z)
    alike: dict[str, list[float]] = {}
    threads = {pocket.tool: pocket.purpose.thread for pocket in body.pockets if pocket.purpose}
    for tool in tools:
        is_boss = any(tool is boss.tool for boss in body.bosses)
        words, angle = _pocket_words(part, tool, is_boss, threads.get(tool, ""))
        alike.setdefault(words, []).append(angle)
        if tool.radial and len(tool.loops[0]) == 2 and (body.bosses or not tool.start):
            details.fits.append((abs(tool.loops[0][0].point - tool.loops[0][1].point), "h6" if body.bosses else "H7"))
    for words, angles in alike.items():
        listed = ", ".join(f"{number(angle, 1)}°" for angle in angles)
        places = f", at {listed} anticlockwise from the bottom" * (len(angles) > 1)
        details.notes.append(f"{name}: {f'{len(angles)} × ' * (len(angles) > 1)}{words}{places}.")


def _pocket_words(part: Part, tool: Prism, is_boss: bool, thread: str) -> tuple[str, float]:
    """With its angle about the axis, in degrees."""
    loop, points = tool.loops[0], sampled(tool.loops[0])
    if not tool.radial:
        arc = next(vertex for vertex in loop if vertex.sweep)
        if part.kind is PartKind.SHOE:
            return f"a sector of {360 - math.degrees(sum(vertex.sweep for vertex in loop)):.1f}°", 0
        floor = min(loop, key=lambda vertex: (round(abs(vertex.point), 6), vertex.sweep))
        middle = math.degrees(cmath.phase(arc.point) + arc.sweep / 2) % 360
        extent = f"from {number(tool.start)} to {number(tool.end)}"
        return (
            f"pocket down to R{number(abs(floor.point))}, {abs(math.degrees(floor.sweep)):.1f}° wide there, {extent}",
            round(middle) % 360,
        )
    width, angle = float(np.ptp(points.real)), math.degrees(tool.turn) % 360
    if len(loop) > 2:
        ends = " with round ends" * any(vertex.sweep for vertex in loop)
        return (
            f"window {number(width)} wide{ends}, from {number(points.imag.min())} to {number(points.imag.max())}",
            angle,
        )
    if thread:
        shape = f"{thread}, tapped through the wall"
    elif part.kind is PartKind.HOUSING:
        shape = f"spot face Ø{number(width)} at {number(tool.start)} from the axis"
    elif is_boss:
        shape = f"arm Ø{number(width)} h6 out to {number(tool.end)} from the axis"
    else:
        shape = f"flat at {number(tool.start)} from the axis" if tool.start else f"radial hole Ø{number(width)} H7"
    depth = "" if is_boss or tool.start else f" to {number(tool.end)} from the axis"
    return f"{shape}{depth}, centred on {number(middle_of(tool))}", angle
