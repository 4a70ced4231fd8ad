"""The views on the outline sheet, with the gearbox upright."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, product

import numpy as np

from ..raster import Floats
from . import symbols
from .arrangement import first_angle_views
from .dimensions import CLEAR, PAST_ARROW, STAGGER, Callout, column, linear, row
from .figure import Figure, Layer
from .outside import Outside
from .projection import View, Viewpoint
from .tags import Tagged, add_tags

# In mm on the paper: a centre line's overshoot, and the room before the bend of an ordinate's leader.
_OVERSHOOT, _LEADER = 3.0, 3.0
# In mm: a point this far before a face is not hidden by that face.
_BEFORE = 0.1


@dataclass(frozen=True, eq=False)
class OutlineViews:
    """A gearbox on feet is dimensioned from them, and any other by ordinates."""

    outside: Outside

    def figures(self, scale: float) -> list[Figure]:
        rear, end, plan, front = self._views
        drawn = {view: view.figure(scale).add(*self._centre_lines(view, scale)) for view in self._shown}
        if "feet" in self.outside.housing:
            drawn[rear].add(*self._along_feet(rear, scale))
            drawn[end].add(*self._across_feet(end, scale))
            drawn[plan].add(*self._from_feet(plan, scale))
        else:
            self._add_ordinates(drawn[rear], drawn[end], scale)
        drawn[plan].add(*self._diameters(plan, scale))
        for view, direction in ((rear, 1), (end, 1), (rear, 1j)):
            low, size = drawn[view].bounds
            through = 1j * (low.imag - CLEAR) if direction == 1 else (low + size).real + CLEAR
            drawn[view].add(view.overall(direction, through, scale))
        done = {view: self._finished(view, figure, scale) for view, figure in drawn.items()}
        return [first_angle_views(done[rear], done[end], done[plan], True), *([done[front]] if front in done else [])]

    @cached_property
    def _views(self) -> list[View]:
        right, up = self.outside.upright.right, self.outside.upright.up
        viewpoints = [
            self.outside.upright,
            Viewpoint("From the right", (0, 0, -1), up),
            Viewpoint("From above", right, (0, 0, -1)),
            Viewpoint("From the front", (-right[0], -right[1], 0), up),
        ]
        return list(map(self.outside.view, viewpoints))

    @property
    def _shown(self) -> list[View]:
        """That from the front only if it has something to name."""
        *usual, front = self._views
        return [*usual, front] if self._named[front] or "motor" in self.outside.housing else usual

    @cached_property
    def _named(self) -> dict[View, list[tuple[str, Floats, float]]]:
        """Each plug, mounting hole and shaft end, with its place and radius, in a view that faces it and shows it."""
        outside, named = self.outside, {view: list[tuple[str, Floats, float]]() for view in self._views}
        things = [(hole.tag, hole.mouth, hole.outwards, hole.diameter / 2) for hole in outside.mounting_holes]
        things += [(end.name, end.tip, end.outwards, end.diameter / 2) for end in outside.ends]
        for name, plug in outside.plugs.items():
            placed = outside.plug_at(plug["face_mm"])
            matrix, radius = placed.matrix(outside.model.neutral), placed.own_solid.bounding_box()[3]
            things.append((name, matrix[:3, 3], -matrix[:3, 2], radius))

        def merit(view: View, place: Floats, outwards: Floats) -> tuple[bool, float]:
            shows = view.shows(np.array([place + _BEFORE * outwards]))[0]
            return bool(shows), round(float(outwards @ view.viewpoint.towards_eye), 6)

        for name, place, outwards, radius in things:
            named[max(self._views, key=lambda view: merit(view, place, outwards))].append((name, place, radius))
        return named

    def _centre_lines(self, view: View, scale: float) -> Iterator[Figure]:
        """Along or across each shaft's end; and across each mounting hole that is named here."""
        at, crossed = view.viewpoint.point, list[tuple[Floats, float]]()
        for end in self.outside.ends:
            if abs(along := at(end.outwards)) > 0.5:
                ends = scale * at(end.shoulder) - _OVERSHOOT * along, scale * at(end.tip) + _OVERSHOOT * along
                yield Figure().line(ends, Layer.CENTRE)
            else:
                crossed.append((end.tip, end.diameter / 2))
        tags = {name for name, _, _ in self._named[view]}
        crossed += [(hole.mouth, hole.diameter / 2) for hole in self.outside.mounting_holes if hole.tag in tags]
        for place, radius in crossed:
            yield symbols.centre_mark(scale * at(place), scale * radius)

    def _diameters(self, view: View, scale: float) -> Iterator[Figure]:
        """Of the shafts' ends that show from above."""
        for end in (end for end in self.outside.ends if view.shows(np.array([end.tip + _BEFORE * end.outwards]))[0]):
            tip, outwards = scale * view.viewpoint.point(end.tip), view.viewpoint.point(end.outwards)
            across, text = 1j * outwards, f"Ø<> {end.fit}".strip()
            half = scale * end.diameter / 2 * across
            yield linear(tip - half, tip + half, across, tip + CLEAR * outwards, scale, text, PAST_ARROW)

    def _add_ordinates(self, on_rear: Figure, on_end: Figure, scale: float) -> None:
        """Of the shafts' ends, and of the faces that the gearbox is mounted by."""
        (rear, end, *_), outside = self._views, self.outside
        tips = [scale * rear.viewpoint.point(own.tip) for own in outside.ends]
        across, up = ({round(part(tip), 3): tip for tip in tips}.values() for part in (np.real, np.imag))
        low, high = (scale * corner for corner in rear.corners)
        on_rear.add(row([Callout.ordinate(tip, scale) for tip in across], high.imag + _LEADER, 1))
        on_rear.add(column(list(up), low.real - _LEADER, -1, scale))
        places = [*(own.tip for own in outside.ends), *(hole.mouth for hole in outside.mounting_holes)]
        places += [np.array([0, 0, outside.housing["motor"]["face_z_mm"]])] if "motor" in outside.housing else []
        points = sorted((scale * end.viewpoint.point(place) for place in places), key=lambda point: point.imag)
        highest = {round(point.real, 3): point for point in points}.values()
        on_end.add(row([Callout.ordinate(point, -scale) for point in highest], high.imag + _LEADER, 1))

    def _along_feet(self, view: View, scale: float) -> Iterator[Figure]:
        """The centre height, and the places of the foot holes and the shafts."""
        feet, high = self.outside.housing["feet"], scale * view.corners[1]
        ground, holes = -scale * feet["centre_height_mm"], [scale * x for x in feet["holes_x_mm"]]
        axes = sorted({scale * end.tip[0] for end in self.outside.ends})
        for left, right in pairwise(axes):
            yield linear(left, right, 1, 1j * (high.imag + CLEAR), scale)
        for x in holes:
            yield Figure().line([complex(x, ground - _OVERSHOOT), complex(x, ground + 2 * _OVERSHOOT)], Layer.CENTRE)
        yield linear(complex(holes[0], ground), axes[0], 1, 1j * (ground - CLEAR), scale)
        for left, right in pairwise(holes):
            yield linear(complex(left, ground), complex(right, ground), 1, 1j * (ground - CLEAR - STAGGER), scale)
        yield linear(complex(holes[-1], ground), axes[-1], 1j, high.real + CLEAR, scale, "<> +0/−0.5")

    def _across_feet(self, view: View, scale: float) -> Iterator[Figure]:
        feet = self.outside.housing["feet"]
        front, rear = (scale * view.viewpoint.point((0, -feet["centre_height_mm"], z)) for z in feet["holes_z_mm"])
        for hole in (front, rear):
            yield Figure().line([hole - 1j * _OVERSHOOT, hole + 2j * _OVERSHOOT], Layer.CENTRE)
        yield linear(front, rear, 1, 1j * (scale * view.corners[0].imag - CLEAR), scale)

    def _from_feet(self, view: View, scale: float) -> Iterator[Figure]:
        """The foot holes; and each shaft end's length, with its shoulder's distance from the nearer row of them."""
        feet, (low, high) = self.outside.housing["feet"], (scale * corner for corner in view.corners)

        def at(x: float, z: float) -> complex:
            return scale * view.viewpoint.point((x, 0, z))

        radius = scale * feet["hole_mm"] / 2
        for centre in (at(x, z) for x, z in product(feet["holes_x_mm"], feet["holes_z_mm"])):
            yield symbols.centre_mark(centre, radius).circle(centre, radius, Layer.HIDDEN)
        for end in self.outside.ends:
            tip, shoulder = (at(x, z) for x, _, z in (end.tip, end.shoulder))
            side, edge = (-1, low.real) if tip.real < (low + high).real / 2 else (1, high.real)
            nearer_row = min(feet["holes_z_mm"], key=lambda z: abs(z - end.shoulder[2]))
            hole, half = at(feet["holes_x_mm"][0 if side < 0 else -1], nearer_row), side * scale * end.diameter / 2
            yield linear(tip + half, shoulder + half, 1j, edge + side * CLEAR, scale)
            yield linear(shoulder + half, hole, 1j, edge + side * (CLEAR + STAGGER), scale)

    def _finished(self, view: View, figure: Figure, scale: float) -> Figure:
        at = view.viewpoint.point
        things: list[Tagged] = [(name, scale * at(place), scale * radius) for name, place, radius in self._named[view]]
        return symbols.titled(add_tags(figure, things), view.viewpoint.title, scale * sum(view.corners).real / 2)
