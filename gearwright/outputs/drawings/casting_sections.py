"""The sections of a casting that show its bores from end to end, with their diameters."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count

import numpy as np
import shapely
import trimesh

from ...calc.parts.shapes import HoleUse
from ...geometry.meshes import as_manifold, shape_of
from . import symbols
from .casting import SAME, Casting, Plane
from .dimensions import CLEAR, PAST_ARROW, STAGGER, linear
from .figure import Figure, Layer, Text, on_paper
from .holes import Hole
from .part_view import HATCH
from .projection import VIEW_TOLERANCE, VIEWPOINTS, View, Viewpoint

# In mm on the paper: a centre line's overshoot; the length of a cutting plane's end, and from there to its letter.
_OVERSHOOT, _TRACE, _TO_LETTER = 2.0, 6.0, 8.0
_LETTERS = "AEHMQUVWXYZ"


@dataclass(frozen=True, eq=False)
class Section:
    """What lies behind a plane, whose normal points at the eye. A joint face needs no cut, and has no `letter`."""

    casting: Casting
    plane: Plane
    bores: list[Hole]
    letter: str

    @cached_property
    def viewpoint(self) -> Viewpoint:
        """Z runs down the paper, unless the plane has a standard view."""
        normal = self.plane.normal
        standard = next((own for own in VIEWPOINTS if own.towards_eye @ normal > 1 - SAME**2), None)
        if standard and (self.plane.is_across_z or not self.letter):
            return standard
        return Viewpoint("", (normal[1], -normal[0], 0), (0, 0, -1))

    @cached_property
    def view(self) -> View:
        kept = as_manifold(self.casting.mesh).trim_by_plane(tuple(-self.plane.normal), -self.plane.level).to_mesh64()
        mesh = trimesh.Trimesh(np.array(kept.vert_properties)[:, :3], np.array(kept.tri_verts), process=False)
        return View([mesh], self.viewpoint)

    @cached_property
    def cut_face(self) -> shapely.Geometry:
        turned = as_manifold(self.casting.mesh).transform(np.column_stack([self.viewpoint.rotation, np.zeros(3)]))
        return shape_of(turned.slice(self.plane.level - SAME)).simplify(VIEW_TOLERANCE / 10)

    def figure(self, scale: float) -> Figure:
        """The cut, with a centre line for each hole that lies in it."""
        figure = self.view.figure(scale).shape(on_paper(self.cut_face, scale), HATCH)
        return figure.add(
            *(centre_line(hole, self.viewpoint, scale) for hole in self.casting.holes if self.plane.holds(hole))
        )

    def diameters(self, view: View, scale: float) -> Figure:
        """Each stands outside the view, beyond the nearer end of its bore. The smallest are innermost."""
        at, figure, taken = self.viewpoint.point, Figure(), list[shapely.Geometry]()
        for bore in sorted(self.bores, key=lambda bore: bore.diameter):
            along = at(bore.inwards)
            back, on = ((point / along).real for point in view.extremes(along))
            is_nearer_back = (at(bore.mouth + bore.bottom) / along).real < back + on
            outwards, edge, end = (-along, -back, bore.mouth) if is_nearer_back else (along, on, bore.bottom)
            centre, half = scale * at(end), 0.5j * outwards * scale * bore.diameter
            text = " ".join(filter(None, ["Ø<>", bore.fit, f"({bore.tag})"]))
            # A text that stands aside has to clear the lines of the larger bores on its axis.
            widest = max(own.diameter for own in self.bores if abs((at(own.mouth - end) / along).imag) < SAME)
            aside = PAST_ARROW + scale * (widest - bore.diameter) / 2
            for level in count(scale * edge + CLEAR, STAGGER):
                drawn = linear(centre - half, centre + half, 1j * outwards, level * outwards, scale, text, aside)
                room = shapely.box(*_room(drawn, level * outwards + 1j * outwards * (centre / outwards).imag, half))
                if not any(map(room.intersects, taken)):
                    break
            taken.append(room)
            figure.add(drawn)
        return figure

    def add_trace(self, figure: Figure, view: View, scale: float) -> None:
        """The ends of the cutting plane beside a view that has it edge-on, with arrows that point as the eye looks."""
        normal = view.viewpoint.point(self.plane.normal)
        along, words = 1j * normal, [mark.points[0] for mark in figure.marks if isinstance(mark, Text)]
        for side, point in zip((-1, 1), view.extremes(along), strict=True):
            edge = scale * (self.plane.level * normal + (point / along).real * along)
            tips = (edge + side * gap * along for gap in count(_TRACE, _TRACE))
            tip = next(tip for tip in tips if all(abs(tip + _TO_LETTER * normal - word) > _TRACE for word in words))
            figure.line([tip - _TRACE / 2 * along, tip + _TRACE / 2 * along], Layer.FRAME)
            figure.add(symbols.arrow(tip, -normal)).line([tip, tip + 5 * normal])
            figure.text(self.letter, tip + _TO_LETTER * normal, 0.5, 3.5)


def _room(dimension: Figure, middle: complex, half: complex) -> tuple[float, float, float, float]:
    """The bounds of a dimension's text and of its line, which reaches `half` to each side of its `middle`."""
    (text,) = (mark for mark in dimension.marks if isinstance(mark, Text))
    points = np.append(text.corners, [middle - half, middle + half])
    return points.real.min() - 1, points.imag.min() - 1, points.real.max() + 1, points.imag.max() + 1


def centre_line(hole: Hole, viewpoint: Viewpoint, scale: float) -> Figure:
    """Of a hole that is seen from the side."""
    along = _OVERSHOOT * viewpoint.point(hole.inwards)
    mouth, bottom = (scale * viewpoint.point(end) for end in (hole.mouth, hole.bottom))
    return Figure().line([mouth - along, bottom + along], Layer.CENTRE)


def sections_of(casting: Casting) -> list[Section]:
    """Few enough to show every bore once; and at least one cut, which shows the walls."""
    sections, left, letters = [], casting.bores, iter(_LETTERS)
    for plane in casting.joints.values():
        if held := [bore for bore in left if plane.holds(bore)]:
            sections.append(Section(casting, plane, held, ""))
            left = [bore for bore in left if bore not in held]
    while left:
        plane = max(_planes_through(left[0], casting.bores), key=lambda plane: sum(map(plane.holds, left)))
        sections.append(Section(casting, plane, list(filter(plane.holds, left)), next(letters)))
        left = [bore for bore in left if not plane.holds(bore)]
    if not any(section.letter for section in sections):
        plugs = (hole.mouth[2] for hole in casting.holes if hole.use is HoleUse.PLUG and not hole.is_along_z)
        z = next(plugs, casting.mesh.bounds[:, 2].mean())
        sections.append(Section(casting, Plane(np.array([0, 0, 1.0]), float(z)), [], next(letters)))
    return sections


def _planes_through(bore: Hole, others: Sequence[Hole]) -> Iterator[Plane]:
    """Those that also hold Z, or lie across it: first the upright and level ones, and then one through each bore."""
    normals = [np.array([0, 1.0, 0]), np.array([1.0, 0, 0]), np.array([0, 0, 1.0])]
    for other in others:
        apart = complex(*(other.mouth - bore.mouth)[:2])
        if abs(apart) > SAME:
            normal = 1j * apart / abs(apart) * (1 if apart.real >= 0 else -1)
            normals.append(np.array([normal.real, normal.imag, 0]))
    planes = (Plane(normal, float(bore.mouth @ normal)) for normal in normals)
    return (plane for plane in planes if plane.holds(bore))
