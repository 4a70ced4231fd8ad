"""A part's main view, with its axis along the paper and its own +X pointing down."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, product

import numpy as np
import shapely

from ...calc.formulas.tables.fits import grade_width
from ...calc.formulas.toothform import ToothForm
from ...calc.parts.part import Part, PartKind
from ...calc.parts.shapes import Turned, edges, sampled
from . import symbols
from .cuts import Cut, along_axis, both_sides, polygon
from .dimensions import Callout, linear, row
from .features import Cylinder, Features, features_of, flats, swapped, with_teeth_at
from .figure import Figure, Layer, number, on_paper, polygons, text_width
from .finishes import Finish, keyways

HATCH = (45.0, 2.0)
_SLENDER = (PartKind.SHAFT, PartKind.AXLE, PartKind.PIN)
# In mm, between dimension lines.
_STAGGER = 7.0
_PLAIN = Finish(0)


@dataclass(frozen=True, eq=False)
class PartView:
    """`cylinders` are divided where the finish changes. `tags` names each set of teeth as the tables do, `cuts` has
    each section's z and letter, and `places` further points whose z is to be given."""

    part: Part
    body: Turned
    cylinders: Sequence[Cylinder]
    finishes: Mapping[Cylinder, Finish]
    tags: Mapping[ToothForm, str]
    cuts: Sequence[tuple[float, str]]
    places: Sequence[complex]

    @cached_property
    def features(self) -> Features:
        return features_of(self.body)

    @cached_property
    def silhouette(self) -> shapely.Geometry:
        """Above the axis."""
        points = sampled(with_teeth_at(self.body.outline, tips=True))
        points = polygon(points.imag + 1j * points.real).simplify(0.003)
        rings = (shapely.get_coordinates(piece.exterior) @ [1, 1j] for piece in polygons(points))
        pairs = (pair for ring in rings for pair in pairwise(ring))
        return shapely.union_all([polygon([a, b, b.real, a.real]) for a, b in pairs if abs(a.real - b.real) > 1e-9])

    @cached_property
    def datums(self) -> dict[Cylinder, str]:
        """A shaft's outermost bearing seats, or a gear's bore."""
        held = sorted((c for c, finish in self.finishes.items() if finish.supports), key=lambda c: c.start)
        if len(seats := [cylinder for cylinder in held if cylinder.outside]) > 1:
            held = seats
        elif self.part.kind is PartKind.GEAR:
            held = sorted(held, key=lambda c: c.diameter)[:1]
        return dict(zip(held[:1] + held[1:][-1:], "AB", strict=False))

    @cached_property
    def usual_breaks(self) -> dict[str, str]:
        """The commonest chamfer and radius, which a note gives."""
        found = {"chamfers": self._chamfers, "radii": self._rounds}
        return {name: Counter(text for _, text in each).most_common(1)[0][0] for name, each in found.items() if each}

    @property
    def _chamfers(self) -> list[tuple[complex, str]]:
        return [(point, f"{number(size)} × 45°") for point, size in self.features.chamfers]

    @property
    def _rounds(self) -> list[tuple[complex, str]]:
        return [(point, f"R{number(radius)}") for point, radius in self.features.rounds]

    def _side(self, point: complex) -> int:
        """What shows from outside is labelled above the axis, and the rest below, in the section."""
        return 1 if self.silhouette.boundary.distance(shapely.Point(point.real, point.imag)) < 0.02 else -1

    def figure(self, scale: float) -> Figure:
        low, _, high, radius = (scale * size for size in self.silhouette.bounds)
        figure = self._body(scale).line([low - 3, high + 3], Layer.CENTRE)
        callouts = [*self._lengths(scale), *self._edges(scale), *self._surfaces(scale)]
        reach = max(radius, *(np.abs(mark.points.imag).max() for mark in figure.marks))
        if self.part.kind in _SLENDER and not self.body.bosses:
            callouts += [(-1, self._across(cylinder, scale)) for cylinder in self._diameters]
        else:
            figure.add(self._staggered(low, high, scale))
            reach = max(reach, -figure.bounds[0].imag)
        for z, letter in self.cuts:
            x, surface = z * scale, scale * self.silhouette.intersection(shapely.box(z, 0, z + 1e-3, 1e6)).bounds[3]
            for side in (-1, 1):
                figure.line([complex(x, side * (surface + gap)) for gap in (1, 5)], Layer.FRAME)
                figure.add(symbols.arrow(tip := complex(x, side * (surface + 3)), 1).line([tip, tip - 4]))
            callouts.append((1, Callout(complex(x, surface + 5), Figure().text(letter, 2.5, 0.5, 3.5, -1j))))
        for side in (-1, 1):
            figure.add(row([callout for own, callout in callouts if own == side], side * (reach + 6), side))
        return figure

    def _body(self, scale: float) -> Figure:
        """Solid shafts are seen from outside, gears and hollow shafts in half section, and the rest in full section."""
        cut, figure = along_axis(self.body), Figure()
        reaches_axis = any(vertex.point.real == 0 for vertex in self.body.outline)
        is_solid = reaches_axis and not self.body.bosses and self.part.kind is not PartKind.COVER
        sides = [-1, 1] if is_solid else [1] if self.part.kind in (PartKind.GEAR, *_SLENDER) else []
        outside = shapely.box(-1e5, -1e5 * is_solid, 1e5, 1e5) if sides else shapely.Polygon()
        flipped = shapely.transform(cut.metal, lambda points: points * [1, -1])
        metal = self._whole.metal if keyways(self.part) else flipped
        figure.shape(on_paper(metal.difference(outside), scale), HATCH)
        if self.body.pockets and not keyways(self.part):
            # The edges that show behind holes and windows; in thin lines, the ring that shoes or flats are cut from.
            layer = Layer.THIN if self.part.kind is PartKind.SHOE or flats(self.body) else Layer.OUTLINE
            figure.shape(on_paper(self._whole.metal.difference(outside), scale), layer=layer)
        figure.shape(on_paper(cut.teeth.difference(outside), scale))
        if sides:
            figure.add(self._seen_from_outside(sides, scale))
        if sides == [1]:
            for bore in (c for c in self.features.cylinders if not c.outside):
                figure.line([scale * bore.at(0), scale * bore.at(1)], Layer.HIDDEN)
        for z, radius in self._visible_bore_edges() if not is_solid else ():
            figure.line([scale * complex(z, -radius), scale * complex(z, 0 if sides else radius)], Layer.OUTLINE)
        for before, after in product(self.cylinders, repeat=2):
            if before.end == after.start and before.diameter == after.diameter and before.teeth == after.teeth:
                # One diameter changes its tolerance here.
                figure.line([scale * after.at(0), scale * after.at(0).conjugate()])
        for line in cut.pitch_lines:
            figure.line((scale * point for point in line), Layer.CENTRE)
        for tool in keyways(self.part):
            figure.shape(on_paper(polygon([swapped(point) for point in sampled(tool.loops[0])]).simplify(0.01), scale))
        return figure

    @property
    def _whole(self) -> Cut:
        """Without its pockets."""
        return along_axis(Turned(self.body.outline, bevel=self.body.bevel))

    def _corners(self) -> Iterator[complex]:
        """Those at which the outline turns sharply."""
        loop = with_teeth_at(self.body.outline, tips=True)
        for before, (vertex, _) in zip([loop[-1], *loop], edges(loop), strict=False):
            is_fillet = any(abs(arc.sweep) > 1.5 for arc in (before, vertex))
            if vertex.point.real and not is_fillet:
                yield swapped(vertex.point)

    def _seen_from_outside(self, sides: list[int], scale: float) -> Figure:
        figure = Figure().shape(on_paper(both_sides(self.silhouette), scale)) if len(sides) == 2 else Figure()
        if len(sides) == 1:
            outline = self.silhouette.boundary.difference(shapely.box(-1e5, -1, 1e5, 1e-6))
            for line in shapely.get_parts(shapely.line_merge(outline)):
                figure.line(scale * shapely.get_coordinates(line) @ [1, 1j], Layer.OUTLINE)
        heights: dict[float, float] = {}
        for corner in (corner for corner in self._corners() if self._side(corner) > 0):
            heights[round(corner.real, 6)] = max(corner.imag, heights.get(round(corner.real, 6), 0))
        for z, radius in heights.items():
            figure.line([scale * complex(z, radius), scale * complex(z, -radius * (len(sides) - 1))], Layer.OUTLINE)
        for cylinder in (c for c in self.features.cylinders if c.outside):
            # A spline's roots, and a thread's, are thin lines.
            is_spline = self.tags.get(cylinder.teeth, "").startswith("S") if cylinder.teeth else False
            depth = cylinder.teeth.outer_radius - cylinder.teeth.inner_radius if cylinder.teeth and is_spline else 0
            depth = depth or 0.8 / scale * bool(self.finishes.get(cylinder, _PLAIN).thread)
            for side in sides if depth else ():
                figure.line(
                    scale * complex(z, side * (cylinder.diameter / 2 - depth)) for z in (cylinder.start, cylinder.end)
                )
        return figure

    def _visible_bore_edges(self) -> Iterator[tuple[float, float]]:
        """The circles that show behind the section, from the axis out to the nearest metal."""
        whole = self._whole.metal.union(self._whole.teeth)
        for corner in dict.fromkeys(self._corners()):
            if not whole.intersects(shapely.LineString([(corner.real, 0), (corner.real, corner.imag - 0.05)])):
                yield corner.real, corner.imag

    @cached_property
    def _diameters(self) -> list[Cylinder]:
        """Each cylinder; and each cone's edge that is not on one. Short parts give equal diameters once."""
        found: dict[object, Cylinder] = {}
        for cylinder in sorted(self.cylinders, key=lambda c: (c not in self.datums, c.start - c.end)):
            alike = round(cylinder.diameter, 2), cylinder.outside, self._text(cylinder), self.datums.get(cylinder)
            found.setdefault(cylinder if self.part.kind in _SLENDER else alike, cylinder)
        for edge in self.features.cone_edges:
            if all(abs(edge.diameter - other.diameter) > 0.005 for other in found.values()):
                found[edge] = edge
        return list(found.values())

    def _text(self, cylinder: Cylinder) -> str:
        finish = self.finishes.get(cylinder, _PLAIN)
        if finish.thread:
            return f"M<>{finish.thread}"
        tag = f"({self.tags[cylinder.teeth]})" if cylinder.teeth else ""
        groove = f"× {finish.groove_width:g} H13" if finish.groove_width else ""
        track = "(seal track)" if finish.is_seal_track else ""
        return " ".join(filter(None, ("Ø<>", finish.fit, groove, tag, track)))

    def _across(self, cylinder: Cylinder, scale: float) -> Callout:
        datum = symbols.datum(self.datums[cylinder], -1j) if cylinder in self.datums else Figure()
        return Callout.across(
            scale * cylinder.at(0.35 if cylinder.outside else 0.45), scale, self._text(cylinder), datum
        )

    def _staggered(self, low: float, high: float, scale: float) -> Figure:
        """Each diameter goes out to the nearer end; those in the middle go to the emptier one."""
        ends: dict[int, list[Cylinder]] = {-1: [], 1: []}
        for cylinder in sorted(self._diameters, key=lambda c: c.diameter):
            lean = (scale * cylinder.start - low) - (high - scale * cylinder.end)
            ends[
                (1 if lean > 0 else -1) if abs(lean) > 0.1 * (high - low) else min(ends, key=lambda e: len(ends[e]))
            ].append(cylinder)
        figure = Figure()
        for direction, cylinders in ends.items():
            for index, cylinder in enumerate(cylinders):
                top, x = (
                    scale * cylinder.at(direction > 0),
                    (high if direction > 0 else low) + direction * (10 + _STAGGER * index),
                )
                text = self._text(cylinder)
                figure.add(linear(top.conjugate(), top, 1j, x, scale, text))
                if letter := self.datums.get(cylinder):
                    clear = max(top.imag, text_width(text.replace("<>", number(cylinder.diameter))) / 2)
                    figure.add(symbols.datum(letter, -1j).moved(complex(x, -clear - 8.5), 1j))
        return figure

    def _lengths(self, scale: float) -> Iterator[tuple[int, Callout]]:
        """Each z once. A circlip's groove has its width beside its diameter, and so only its outer wall here."""
        grooves = [c for c, finish in self.finishes.items() if finish.groove_width]
        middle = self.silhouette.centroid.x
        given = {round(c.start if c.start > middle else c.end, 2) for c in grooves}
        for point in sorted([*self.features.faces, *self.places], key=lambda point: (-self._side(point), -point.imag)):
            if round(point.real, 2) not in given:
                given.add(round(point.real, 2))
                side = 1 if point in self.places and keyways(self.part) else self._side(point)
                yield side, Callout.ordinate(scale * complex(point.real, side * point.imag), scale)

    def _edges(self, scale: float) -> Iterator[tuple[int, Callout]]:
        spheres = {f"SR{number(radius)}": point for point, radius in self.features.spheres}
        for point, text in (*self._chamfers, *self._rounds, *((point, text) for text, point in spheres.items())):
            if text not in self.usual_breaks.values():
                side = self._side(point)
                yield side, Callout.pointer(scale * complex(point.real, side * point.imag), symbols.label(text), side)

    def _surfaces(self, scale: float) -> Iterator[tuple[int, Callout]]:
        """Run-out is one grade finer on a datum than elsewhere."""
        for cylinder, finish in self.finishes.items():
            marks = []
            if finish.runs_true and self.datums and list(self.datums) != [cylinder]:
                grade = 5 if cylinder in self.datums else 7 if cylinder.teeth else 6
                marks.append(symbols.run_out(grade_width(grade, cylinder.diameter), "-".join(self.datums.values())))
            marks += [symbols.roughness(finish.roughness, finish.least_roughness)] if finish.roughness else []
            if marks:
                side = -1 if self.part.kind in _SLENDER else self._side(cylinder.at(0.7))
                anchor = scale * cylinder.at(0.7)
                yield (
                    side,
                    Callout.pointer(complex(anchor.real, side * anchor.imag), symbols.in_line(*marks[::side]), side),
                )
