"""The dimensioned views of a casting."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
import trimesh

from ...calc.parts.part import Part
from ...calc.parts.shapes import HoleUse
from ...geometry.meshes import as_manifold, bodies_mesh, shape_of
from ..raster import Floats
from . import symbols
from .arrangement import first_angle_views
from .dimensions import Callout, centre_distance, column, linear, row
from .faces import flat_levels
from .figure import Figure, Layer, on_paper
from .holes import Hole, holes_of
from .part_view import HATCH
from .projection import FROM_ABOVE, FROM_BELOW, FROM_END, FROM_FRONT, FROM_REAR, VIEW_TOLERANCE, View, Viewpoint
from .tags import add_tags

SECTION = "A–A"
# In mm on the paper: from a view to its first dimension, between dimensions, and a centre line's overshoot.
_CLEAR, _STAGGER, _OVERSHOOT = 9.0, 7.0, 2.0
_SAME = 1e-4
_BORES = (HoleUse.BEARING, HoleUse.SHOULDER)


@dataclass(frozen=True, eq=False)
class CastingViews:
    """Everything is measured from the `origin`: on the first bearing bore's axis, in the foremost bore's face."""

    part: Part

    @cached_property
    def origin(self) -> Floats:
        mouths = [hole.mouth for hole in holes_of(self.part) if hole.use is HoleUse.BEARING]
        return np.array([*mouths[0][:2], min(mouth[2] for mouth in mouths)])

    @cached_property
    def holes(self) -> list[Hole]:
        return [replace(hole, mouth=hole.mouth - self.origin) for hole in holes_of(self.part)]

    @cached_property
    def bores(self) -> list[Hole]:
        return [hole for hole in self.holes if hole.use is HoleUse.BEARING]

    @cached_property
    def mesh(self) -> trimesh.Trimesh:
        own = bodies_mesh(self.part.bodies, VIEW_TOLERANCE)
        return trimesh.Trimesh(own.vertices - self.origin, own.faces, process=False)

    @property
    def _is_base(self) -> bool:
        """Whether it lies under the axes, so that its joint face is seen from above."""
        return bool(self.mesh.bounds[:, 1].sum() < 0)

    @cached_property
    def _views(self) -> dict[Viewpoint, View]:
        viewpoints = (FROM_REAR, FROM_FRONT, FROM_END, FROM_ABOVE if self._is_base else FROM_BELOW)
        return {viewpoint: View([self.mesh], viewpoint) for viewpoint in viewpoints}

    @property
    def _section_z(self) -> float:
        return float(self.mesh.bounds[:, 2].mean() if not self._plugs else self._plugs[0].mouth[2])

    @property
    def _plugs(self) -> list[Hole]:
        return [hole for hole in self.holes if hole.use is HoleUse.PLUG]

    @cached_property
    def _cut(self) -> tuple[View, shapely.Geometry]:
        """The front part as seen from the rear, and its cut face."""
        solid = as_manifold(self.mesh)
        kept = solid.trim_by_plane((0, 0, -1), -self._section_z).to_mesh64()
        mesh = trimesh.Trimesh(np.array(kept.vert_properties)[:, :3], np.array(kept.tri_verts), process=False)
        return View([mesh], FROM_REAR), shape_of(solid.slice(self._section_z)).simplify(VIEW_TOLERANCE / 10)

    def figures(self, scale: float) -> list[Figure]:
        rear, front, end, plan = self._views.values()
        main = first_angle_views(self._main(rear, scale), self._end(end, scale), self._plan(plan, scale), self._is_base)
        return [main, self._finished(front, self._drawn(front, scale), scale), self._section(scale)]

    def _main(self, view: View, scale: float) -> Figure:
        """With the centre distances on the side of the joint face, and the length on the other."""
        figure, (low, high) = self._drawn(view, scale), (scale * corner for corner in view.corners)
        side = 1 if self._is_base else -1
        near, far = (high.imag, low.imag) if self._is_base else (low.imag, high.imag)
        axes = sorted({round(bore.mouth[0], 6) for bore in self.bores})
        for index, (left, right) in enumerate(pairwise(axes)):
            level = near + side * (_CLEAR + _STAGGER * (index % 2))
            figure.add(centre_distance(scale * left, scale * right, 1, 1j * level, scale))
        left_end, right_end = (scale * point for point in view.extremes(1))
        figure.add(linear(left_end, right_end, 1, 1j * (far - side * _CLEAR), scale))
        anchors = [left_end, *(complex(scale * x) for x in axes), right_end]
        ordinates = [Callout.ordinate(anchor, scale) for anchor in anchors]
        return self._finished(view, figure.add(row(ordinates, near + side * (_CLEAR + 2 * _STAGGER), side)), scale)

    def _end(self, view: View, scale: float) -> Figure:
        """With the heights of the flat faces, the overall width, and the plane of the section."""
        figure, (low, high) = self._drawn(view, scale), (scale * corner for corner in view.corners)
        anchors = [scale * point for point in self._levels(view)]
        figure.add(column(anchors, low.real - 3, -1, scale))
        figure.add(linear(*(scale * point for point in view.extremes(1)), 1, 1j * (low.imag - 2 * _CLEAR), scale))
        x = scale * view.viewpoint.point((0, 0, self._section_z)).real
        for edge, side in ((low.imag, -1), (high.imag, 1)):
            figure.line([complex(x, edge + side * gap) for gap in (3, 9)], Layer.FRAME)
            tip = complex(x, edge + side * 6)
            figure.add(symbols.arrow(tip, 1).line([tip, tip - 5])).text(SECTION[0], tip - 8, 0.5, 3.5)
        return self._finished(view, figure, scale)

    def _plan(self, view: View, scale: float) -> Figure:
        """With each bore's diameter, the depth of any shoulder, and the z of the flat faces."""
        figure, (low, high) = self._drawn(view, scale), (scale * corner for corner in view.corners)
        at = view.viewpoint.point
        for side, edge in ((-1, low.imag), (1, high.imag)):
            own = sorted((b for b in self.bores if at(b.inwards).imag * side < 0), key=lambda bore: bore.mouth[0])
            for index, bore in enumerate(own):
                mouth, radius = scale * at(bore.mouth), scale * bore.diameter / 2
                level = edge + side * (_CLEAR + _STAGGER * (index % 2))
                figure.add(linear(mouth - radius, mouth + radius, 1, 1j * level, scale, f"Ø<> {bore.fit}"))
                if not bore.through:
                    shoulder = scale * at(bore.bottom)
                    figure.add(linear(mouth + radius, shoulder + radius, 1j, mouth + radius / 2, scale))
        anchors = [scale * point for point in self._levels(view, side=1)]
        figure.add(column(anchors, high.real + 3, 1, scale * at((0, 0, 1)).imag))
        return self._finished(view, figure, scale, f"Joint face, {view.viewpoint.title.lower()[:-5]}")

    def _section(self, scale: float) -> Figure:
        view, face = self._cut
        figure = view.figure(scale).shape(on_paper(face, scale), HATCH).add(*self._centre_lines(view, scale, self._plugs))
        low, high = (scale * corner for corner in view.corners)
        given = [point.imag for point in self._levels(self._views[FROM_END]) if abs(point.imag) > _SAME]
        anchors = [p for p in self._levels(view) if all(abs(p.imag - height) > _SAME for height in given)]
        figure.add(column([scale * anchor for anchor in anchors], low.real - 3, -1, scale))
        return symbols.titled(figure, SECTION, (low + high).real / 2)

    def _levels(self, view: View, side: int = -1) -> list[complex]:
        """For each flat face that lies level on the paper and shows: its point furthest to one side."""
        up, found = np.array(view.viewpoint.up), []
        for height in flat_levels(self.part, up) - self.origin @ up:
            along = view.edges[(np.abs(view.edges[..., 1] - height) < _SAME).all(axis=1)]
            if len(along):
                found.append(complex(side * (side * along[..., 0]).max(), height))
        return found

    def _drawn(self, view: View, scale: float) -> Figure:
        """A hole that is entered from the far side is dashed, unless another view shows its mouth."""
        figure = view.figure(scale).add(*self._centre_lines(view, scale, self._named_in(view)))
        for hole in self._named_in(view):
            if hole.inwards @ view.viewpoint.towards_eye > 0.5:
                figure.circle(scale * view.viewpoint.point(hole.mouth), scale * hole.diameter / 2, Layer.HIDDEN)
        if not view.viewpoint.towards_eye[0] and view.viewpoint.up[1]:
            figure.add(*self._centre_lines(view, scale, self.bores))
        return figure

    def _named_in(self, view: View) -> list[Hole]:
        """Bores are named on the joint face. Any other hole is named where it is round, from its mouth if possible."""
        eyes = {viewpoint: viewpoint.towards_eye for viewpoint in self._views}

        def best(hole: Hole) -> Viewpoint:
            if hole.use in _BORES:
                return list(eyes)[-1]
            return max(eyes, key=lambda own: (round(abs(hole.inwards @ eyes[own]), 6), -hole.inwards @ eyes[own]))

        return [hole for hole in self.holes if best(hole) == view.viewpoint]

    def _centre_lines(self, view: View, scale: float, holes: Sequence[Hole]) -> Iterator[Figure]:
        at = view.viewpoint.point
        for hole in holes:
            mouth, along = scale * at(hole.mouth), at(hole.inwards)
            if abs(along) > 0.5:
                ends = mouth - _OVERSHOOT * along, scale * at(hole.bottom) + _OVERSHOOT * along
                yield Figure().line(ends, Layer.CENTRE)
            elif hole.use not in _BORES or hole.inwards @ view.viewpoint.towards_eye < 0:
                reach = scale * hole.diameter / 2 + _OVERSHOOT / 2
                layer = Layer.CENTRE if hole.use in _BORES else Layer.THIN
                yield Figure().line([mouth - reach, mouth + reach], layer)
                yield Figure().line([mouth - 1j * reach, mouth + 1j * reach], layer)

    def _finished(self, view: View, figure: Figure, scale: float, title: str = "") -> Figure:
        """With its holes' tags, which go last so that they can keep clear of the rest, and its title."""
        at, things = view.viewpoint.point, []
        for hole in self._named_in(view):
            if hole.use is HoleUse.BEARING:
                things.append((hole.tag, scale * at((hole.mouth + hole.bottom) / 2), 0.0))
            elif hole.use is HoleUse.SHOULDER:
                things.append((hole.tag, scale * (at(hole.bottom) - hole.diameter / 4), 0.0))
            else:
                things.append((hole.tag, scale * at(hole.mouth), scale * hole.diameter / 2))
        middle = scale * sum(view.corners).real / 2
        return symbols.titled(add_tags(figure, things), title or view.viewpoint.title, middle)
