"""The sections of a casting that show its bores from end to end, with their diameters."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
import trimesh

from ...calc.parts.shapes import HoleUse
from ...geometry.meshes import as_manifold, shape_of
from . import symbols
from .casting import SAME, Casting, Plane
from .dimensions import CLEAR, STAGGER, linear
from .figure import Figure, Layer, on_paper, text_width
from .holes import Hole
from .part_view import HATCH
from .projection import VIEW_TOLERANCE, VIEWPOINTS, View, Viewpoint

# In mm on the paper: a centre line's overshoot, and the room that an arrow outside a dimension takes.
_OVERSHOOT, _ARROW = 2.0, 4.0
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
        at, figure = self.viewpoint.point, Figure()
        taken: list[tuple[complex, float, shapely.Geometry]] = []
        for bore in sorted(self.bores, key=lambda bore: bore.diameter):
            along = at(bore.inwards)
            back, on = ((point / along).real for point in view.extremes(along))
            is_nearer_back = (at(bore.mouth + bore.bottom) / along).real < back + on
            outwards, edge, end = (-along, -back, bore.mouth) if is_nearer_back else (along, on, bore.bottom)
            centre, radius = scale * at(end), scale * bore.diameter / 2
            text = " ".join(filter(None, ["Ø<>", bore.fit, f"({bore.tag})"]))
            middle, half = (
                (centre / outwards).imag,
                max(radius, text_width(f"{bore.size} ({bore.tag})") / 2) + _ARROW / 2,
            )
            span = shapely.LineString([(middle - half, 0), (middle + half, 0)])
            beside = [level for side, level, other in taken if abs(side - outwards) < SAME and other.intersects(span)]
            level = max(beside) + STAGGER if beside else scale * edge + CLEAR
            taken.append((outwards, level, span))
            across = 1j * outwards
            figure.add(
                linear(centre - radius * across, centre + radius * across, across, level * outwards, scale, text)
            )
        return figure

    def trace(self, view: View, scale: float) -> Figure:
        """The ends of the cutting plane beside a view that has it edge-on, with arrows that point as the eye looks."""
        normal, figure = view.viewpoint.point(self.plane.normal), Figure()
        along = 1j * normal
        for side, point in zip((-1, 1), view.extremes(along), strict=True):
            edge = scale * (self.plane.level * normal + (point / along).real * along)
            figure.line([edge + side * gap * along for gap in (3, 9)], Layer.FRAME)
            tip = edge + 6 * side * along
            figure.add(symbols.arrow(tip, -normal)).line([tip, tip + 5 * normal])
            figure.text(self.letter, tip + 8 * normal, 0.5, 3.5)
        return figure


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
