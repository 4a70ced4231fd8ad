"""Views of meshes in parallel projection, with their hidden edges removed. Points are x + iy in mm, at full size."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
import trimesh
from numpy.typing import ArrayLike, NDArray

from ...calc.formulas.toothform import Points
from ..raster import Floats, Indices, planes
from .dimensions import linear
from .figure import Figure, Layer

# In mm: the tolerance of the meshes that views are made from.
VIEW_TOLERANCE = 0.02
# Faces that meet at more than this have an edge between them.
CREASE = math.radians(25)
# In mm: a face hides what lies this far behind it, and up to this far outside its own edges.
_BEHIND, _BESIDE = 1e-3, 1e-6
# In mm: shorter stretches of an edge are not drawn.
_SHORTEST = 1e-3
# A face is seen edge-on if its normal leans towards the eye by less than this many radians.
_EDGE_ON = 1e-5
# How many of a mesh's largest faces are tried for a point that shows, and then how many of the others.
_FACES_TRIED = 60


@dataclass(frozen=True)
class Viewpoint:
    """The directions in the assembly that run to the right of the paper and up it."""

    title: str
    right: tuple[float, float, float]
    up: tuple[float, float, float]

    @property
    def towards_eye(self) -> Floats:
        return np.cross(self.right, self.up).astype(float)

    @property
    def rotation(self) -> Floats:
        return np.array([self.right, self.up, self.towards_eye])

    def point(self, place: ArrayLike) -> complex:
        right, up, _ = self.rotation @ np.asarray(place)
        return complex(right, up)


FROM_REAR = Viewpoint("From the rear (+Z)", (1, 0, 0), (0, 1, 0))
FROM_FRONT = Viewpoint("From the front (−Z)", (-1, 0, 0), (0, 1, 0))
FROM_END = Viewpoint("From the end (+X)", (0, 0, -1), (0, 1, 0))
FROM_OTHER_END = Viewpoint("From the end (−X)", (0, 0, 1), (0, 1, 0))
FROM_ABOVE = Viewpoint("From above (+Y)", (1, 0, 0), (0, 0, -1))
FROM_BELOW = Viewpoint("From below (−Y)", (1, 0, 0), (0, 0, 1))
VIEWPOINTS = (FROM_REAR, FROM_FRONT, FROM_END, FROM_OTHER_END, FROM_ABOVE, FROM_BELOW)


@dataclass(frozen=True, eq=False)
class View:
    """What shows of some closed meshes from one viewpoint."""

    meshes: Sequence[trimesh.Trimesh]
    viewpoint: Viewpoint

    def figure(self, scale: float) -> Figure:
        figure = Figure()
        for line in self._lines:
            figure.line(scale * line, Layer.OUTLINE)
        return figure

    @cached_property
    def corners(self) -> tuple[complex, complex]:
        """The lower left and the upper right."""
        points = np.vstack(self._vertices)[:, :2]
        return complex(*points.min(axis=0)), complex(*points.max(axis=0))

    @cached_property
    def edges(self) -> Floats:
        """The two ends of each stretch of an edge that shows: right, up and towards the eye."""
        return self._unhidden(np.vstack([self._edges_of(index) for index in range(len(self.meshes))]))

    def extremes(self, direction: complex) -> tuple[complex, complex]:
        """The points that show furthest back and furthest on, in a direction on the paper."""
        points = self.edges[..., :2].reshape(-1, 2) @ [1, 1j]
        along = (points / direction).real
        return complex(points[along.argmin()]), complex(points[along.argmax()])

    def overall(self, direction: complex, through: complex, scale: float) -> Figure:
        """The size between its extremes, on a line through a point of the paper.

        It is for reference, and rounded to 0.1 mm, because the mesh of a round face falls short of the true one.
        """
        first, last = self.extremes(direction)
        length = ((last - first) / direction).real
        last += (round(length, 1) - length) * direction
        return linear(scale * first, scale * last, direction, through, scale, "(<>)")

    def shows(self, places: Floats) -> NDArray[np.bool_]:
        """Whether nothing hides each of some points x, y, z."""
        return self._shows(places @ self.viewpoint.rotation.T)

    def point_on(self, index: int) -> complex | None:
        """A point inside a face that shows of one mesh: one of the largest, if any of those does."""
        faces = self._faces[index]
        middles = faces[np.argsort(-_doubled_areas(faces), kind="stable")].mean(axis=1)
        middles = np.vstack([middles[:_FACES_TRIED], middles[:: len(middles) // _FACES_TRIED + 1]])
        shown = middles[self._shows(middles)]
        return complex(*shown[0, :2]) if len(shown) else None

    def _shows(self, points: Floats) -> NDArray[np.bool_]:
        """Each point is an edge of no length."""
        hidden, _, _ = self._hidden(np.repeat(points[:, None], 2, axis=1))
        return ~np.isin(np.arange(len(points)), hidden)

    @cached_property
    def _vertices(self) -> list[Floats]:
        return [np.asarray(mesh.vertices) @ self.viewpoint.rotation.T for mesh in self.meshes]

    @cached_property
    def _facing(self) -> list[NDArray[np.bool_]]:
        return [np.asarray(mesh.face_normals) @ self.viewpoint.towards_eye > _EDGE_ON for mesh in self.meshes]

    @cached_property
    def _faces(self) -> list[Floats]:
        """For each mesh, the corners of the triangles that face the eye."""
        each = zip(self.meshes, self._vertices, self._facing, strict=True)
        faces = (vertices[mesh.faces[facing]] for mesh, vertices, facing in each)
        return [own[_doubled_areas(own) > _BESIDE**2] for own in faces]

    def _edges_of(self, index: int) -> Floats:
        """Its creases, and the lines along which a round face turns away from the eye."""
        mesh = self.meshes[index]
        one, other = self._facing[index][mesh.face_adjacency].T
        is_drawn = (one != other) | (one & (mesh.face_adjacency_angles > CREASE))
        return np.asarray(self._vertices[index][mesh.face_adjacency_edges[is_drawn]])

    @cached_property
    def _screens(self) -> tuple[Floats, shapely.STRtree]:
        """For each triangle, four planes (a, b, c, d). It hides a point if a x + b y + c z + d ≥ 0 for all four."""
        faces = np.vstack(self._faces)
        sides = np.roll(faces, -1, axis=1)[..., :2] - faces[..., :2]
        inwards = sides[..., ::-1] * [-1, 1] / np.linalg.norm(sides, axis=2, keepdims=True)
        limits = np.zeros((len(faces), 4, 4))
        limits[:, :3, :2] = inwards
        limits[:, :3, 3] = _BESIDE - (inwards * faces[..., :2]).sum(axis=2)
        a, b, c = planes(faces, faces[..., 2])
        limits[:, 3] = np.column_stack([a, b, -np.ones(len(faces)), c - _BEHIND])
        return limits, shapely.STRtree(_boxes(faces))

    def _hidden(self, edges: Floats) -> tuple[Indices, Floats, Floats]:
        """Each stretch that one triangle hides: its edge, and its start and end as shares of that edge."""
        limits, tree = self._screens
        edge, face = tree.query(_boxes(edges))
        start, end = np.zeros(len(edge)), np.ones(len(edge))
        for side in range(4):
            limit = limits[face, side]
            first, last = (np.einsum("ij,ij->i", edges[edge, n], limit[:, :3]) + limit[:, 3] for n in (0, 1))
            crossing = first / np.where(first == last, 1, first - last)
            start = np.where(first < 0, np.maximum(start, crossing), start)
            end = np.where(last < 0, np.minimum(end, crossing), end)
            left = ((first >= 0) | (last >= 0)) & (start < end)
            edge, face, start, end = edge[left], face[left], start[left], end[left]
        return edge, start, end

    def _unhidden(self, edges: Floats) -> Floats:
        # Edge n is laid on a number line from 2n to 2n + 1, with the space up to the next one counted as hidden.
        # One sweep along that line then finds the gaps in all of them.
        edge, start, end = self._hidden(edges)
        between = 2.0 * np.arange(len(edges) + 1)
        starts, ends = np.append(2 * edge + start, between - 1), np.append(2 * edge + end, between)
        order = np.argsort(starts, kind="stable")
        gaps = np.column_stack([np.maximum.accumulate(ends[order])[:-1], starts[order][1:]])
        gaps = gaps[gaps[:, 1] > gaps[:, 0]]
        owner = (gaps[:, 0] // 2).astype(int)
        shares = (gaps - 2 * owner[:, None])[..., None]
        shown = (1 - shares) * edges[owner, :1] + shares * edges[owner, 1:]
        return np.asarray(shown[np.linalg.norm(shown[:, 1, :2] - shown[:, 0, :2], axis=1) > _SHORTEST])

    @cached_property
    def _lines(self) -> list[Points]:
        joined = shapely.line_merge(shapely.multilinestrings(self.edges[..., :2].round(4)))
        lines = shapely.simplify(shapely.get_parts(joined), VIEW_TOLERANCE / 10)
        return [shapely.get_coordinates(line) @ [1, 1j] for line in lines]


def _doubled_areas(faces: Floats) -> Floats:
    one, other = faces[:, 1] - faces[:, 0], faces[:, 2] - faces[:, 0]
    return np.asarray(one[:, 0] * other[:, 1] - one[:, 1] * other[:, 0])


def _boxes(shapes: Floats) -> np.ndarray:
    low, high = shapes[..., :2].min(axis=1) - _BESIDE, shapes[..., :2].max(axis=1) + _BESIDE
    return np.asarray(shapely.box(*low.T, *high.T))
