"""The dimensioned views of a casting."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...calc.parts.part import PartKind
from . import symbols
from .arrangement import first_angle_views
from .casting import Casting
from .casting_sections import Section, centre_line, sections_of
from .dimensions import CLEAR, STAGGER, Callout, centre_distance, column, row
from .figure import Figure, Layer
from .holes import Hole
from .projection import FROM_ABOVE, FROM_BELOW, FROM_END, FROM_FRONT, FROM_REAR, VIEWPOINTS, View, Viewpoint
from .tags import add_tags

# In mm on the paper: from what is drawn to the bend of an ordinate's leader.
_LEADER = 3.0


@dataclass(frozen=True, eq=False)
class CastingViews:
    """The outside views of a casting, and the sections through its bores."""

    casting: Casting

    def figures(self, scale: float) -> list[Figure]:
        """The view from the rear with its two neighbours, and then the others one by one."""
        drawn = {viewpoint: self._outside(self._views[viewpoint], scale) for viewpoint in self._shown}
        main, end, plan = (drawn.pop(viewpoint) for viewpoint in (FROM_REAR, FROM_END, self._plan))
        cuts = [self._cut(section, scale) for section in self._sections if section.letter]
        return [first_angle_views(main, end, plan, self._plan is FROM_ABOVE), *drawn.values(), *cuts]

    @cached_property
    def _sections(self) -> list[Section]:
        return sections_of(self.casting)

    @cached_property
    def _views(self) -> dict[Viewpoint, View]:
        return {viewpoint: View([self.casting.mesh], viewpoint) for viewpoint in VIEWPOINTS}

    @property
    def _plan(self) -> Viewpoint:
        """From below only if that shows a joint face."""
        return FROM_BELOW if any(plane.normal[1] < -0.5 for plane in self.casting.joints.values()) else FROM_ABOVE

    @property
    def _usual(self) -> list[Viewpoint]:
        """A fork looks the same from both sides."""
        both_sides = [FROM_REAR, FROM_END, self._plan, FROM_FRONT]
        return both_sides[:-1] if self.casting.part.kind is PartKind.FORK else both_sides

    @cached_property
    def _named(self) -> dict[Hole, Viewpoint]:
        """The view in which each small hole has its tag: one that shows an end of it, and a usual one if possible."""

        def merit(hole: Hole, viewpoint: Viewpoint) -> tuple[float, bool, bool, float]:
            facing = round(float(-hole.inwards @ viewpoint.towards_eye), 6)
            return abs(facing), abs(facing) > 0.5 and self._shows(hole, viewpoint), viewpoint in self._usual, facing

        small = (hole for hole in self.casting.holes if not hole.is_bore)
        return {hole: max(VIEWPOINTS, key=lambda viewpoint: merit(hole, viewpoint)) for hole in small}

    @cached_property
    def _shown(self) -> list[Viewpoint]:
        joints = (section.viewpoint for section in self._sections if not section.letter)
        return list(dict.fromkeys([*self._usual, *joints, *self._named.values()]))

    @cached_property
    def _of_bores(self) -> Viewpoint:
        """The view that gives the places of the bores along Z: the one that shows more of them."""
        bores = [bore for bore in self.casting.bores if bore.is_along_z]
        return max((FROM_REAR, FROM_FRONT), key=lambda own: sum(self._shows(bore, own) for bore in bores))

    @cached_property
    def _levels(self) -> dict[View, list[complex]]:
        """The flat faces whose y or z each view gives. The first view that shows a face has it."""
        views = [
            self._views[FROM_END],
            *(self._view_of(section) for section in self._sections),
            self._views[self._plan],
        ]
        given, levels = set[tuple[float, ...]](), dict[View, list[complex]]()
        for view in dict.fromkeys(views):
            up, levels[view] = np.array(view.viewpoint.up), []
            for point in self.casting.level_faces(view, self._side(view)):
                place = (*np.abs(up), *np.round(point.imag * up, 3))
                if place not in given:
                    levels[view].append(point)
                given.add(place)
        return levels

    def _view_of(self, section: Section) -> View:
        return section.view if section.letter else self._views[section.viewpoint]

    def _side(self, view: View) -> int:
        """Ordinates stand on the left of the view from the end, which has the main view on its right."""
        return -1 if view.viewpoint is FROM_END else 1

    def _shows(self, hole: Hole, viewpoint: Viewpoint) -> bool:
        """Whether the nearer end of a hole is open, and in plain sight."""
        is_from_mouth = hole.inwards @ viewpoint.towards_eye < 0
        end = hole.mouth if is_from_mouth else hole.bottom
        return bool((is_from_mouth or hole.through) and self._views[viewpoint].shows(np.array([end]))[0])

    def _outside(self, view: View, scale: float) -> Figure:
        viewpoint, (low, high) = view.viewpoint, (scale * corner for corner in view.corners)
        named = [hole for hole, own in self._named.items() if own is viewpoint]
        figure = view.figure(scale).add(*self._marks(viewpoint, named, scale))
        title = viewpoint.title
        for section in self._sections:
            if not section.letter and section.viewpoint is viewpoint:
                figure.add(*(centre_line(bore, viewpoint, scale) for bore in section.bores))
                figure.add(section.diameters(view, scale))
            elif section.letter and viewpoint is (FROM_END if section.plane.is_across_z else self._of_bores):
                section.add_trace(figure, view, scale)
        if viewpoint is self._of_bores:
            self._add_places_of_bores(figure, view, scale)
        if viewpoint in (FROM_REAR, FROM_END):
            under = 1j * (figure.bounds[0].imag - CLEAR)
            figure.add(view.overall(1, under, scale))
        self._add_levels(figure, view, scale)
        if any(plane.normal @ viewpoint.towards_eye > 0.5 for plane in self.casting.joints.values()):
            title = f"{title}: joint face"
        # The tags go last, so that they can keep clear of the rest.
        things = [(hole.tag, scale * viewpoint.point(hole.mouth), scale * hole.diameter / 2) for hole in named]
        return symbols.titled(add_tags(figure, things), title, (low + high).real / 2)

    def _cut(self, section: Section, scale: float) -> Figure:
        figure = section.figure(scale).add(section.diameters(section.view, scale))
        self._add_levels(figure, section.view, scale)
        return symbols.titled(figure, f"{section.letter}–{section.letter}", scale * sum(section.view.corners).real / 2)

    def _add_levels(self, figure: Figure, view: View, scale: float) -> None:
        side, (low, size) = self._side(view), figure.bounds
        anchors, edge = [scale * point for point in self._levels.get(view, [])], (low + size if side > 0 else low).real
        figure.add(column(anchors, edge + side * _LEADER, side, scale * sum(view.viewpoint.up)))

    def _add_places_of_bores(self, figure: Figure, view: View, scale: float) -> None:
        """Their x, their y unless all have the same, and any centre distances that run level."""
        at, top = view.viewpoint.point, scale * view.corners[1].imag
        for index, pair in enumerate(self.casting.meshing_bores if self.casting.has_level_axes else ()):
            first, second = (scale * at(bore.mouth) for bore in pair)
            figure.add(centre_distance(first, second, 1, 1j * (top + 2 * CLEAR + STAGGER * (index % 2)), scale))
        axes = [scale * at(bore.mouth) for bore in self.casting.bores if bore.is_along_z]
        by_x = {round(point.real, 3): point for point in axes}
        ordinates = [Callout.ordinate(point, scale * view.viewpoint.right[0]) for point in by_x.values()]
        low, size = figure.bounds
        figure.add(row(ordinates, (low + size).imag + _LEADER, 1))
        if len(by_y := {round(point.imag, 3): point for point in axes}) > 1:
            figure.add(column(list(by_y.values()), sum(figure.bounds).real + _LEADER, 1, scale))

    def _marks(self, viewpoint: Viewpoint, named: list[Hole], scale: float) -> Iterator[Figure]:
        """A cross on each hole that is named, and on each bore that is seen end-on. A hidden hole is dashed."""
        end_on = [bore for bore in self.casting.bores if abs(bore.inwards @ viewpoint.towards_eye) > 0.5]
        end_on = [bore for bore in end_on if viewpoint is self._of_bores or self._shows(bore, viewpoint)]
        by_axis = {np.round(viewpoint.point(bore.mouth), 3): bore for bore in sorted(end_on, key=lambda b: b.diameter)}
        for hole in (*named, *by_axis.values()):
            centre, radius = scale * viewpoint.point(hole.mouth), scale * hole.diameter / 2
            yield symbols.centre_mark(centre, radius, Layer.CENTRE if hole.is_bore else Layer.THIN)
            if not hole.is_bore and not self._shows(hole, viewpoint):
                yield Figure().circle(centre, radius, Layer.HIDDEN)
