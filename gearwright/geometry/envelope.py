"""The half-section in (r, z) that a mesh sweeps when it turns about Z.

Two parts whose envelopes are apart cannot overlap at any angle, which settles most pairs at once and for good.
"""

from dataclasses import dataclass, field

import numpy as np
import shapely
import trimesh
from numpy.typing import NDArray

# In mm. Envelopes are shrunk by this, so that faces which only touch do not count as meeting.
TOUCHING = 1e-4
_GRID = 1e-5
_FAR = 1e5


@dataclass(frozen=True, eq=False)
class Envelope:
    shape: shapely.Geometry
    _placed: dict[tuple[float, bool], "Envelope"] = field(default_factory=dict)
    _orbits: dict[float, "Envelope"] = field(default_factory=dict)

    def placed(self, z: float, flipped: bool) -> "Envelope":
        if (z, flipped) not in self._placed:
            scale = np.array([1, -1 if flipped else 1])
            self._placed[z, flipped] = Envelope(shapely.transform(self.shape, lambda p: p * scale + [0, z]))
        return self._placed[z, flipped]

    @property
    def span(self) -> tuple[float, float]:
        _, low, _, high = self.shape.bounds
        return low, high

    def meets(self, other: "Envelope") -> bool:
        return bool(shapely.intersects(self.shape, other.shape))

    def common(self, other: "Envelope") -> "Envelope":
        return Envelope(shapely.intersection(self.shape, other.shape))

    def shifted(self, radially: float = 0.0, axially: float = 0.0) -> "Envelope":
        return Envelope(shapely.transform(self.shape, lambda points: points + np.array([radially, axially])))

    def swept(self, radially: float = 0.0, axially: float = 0.0) -> "Envelope":
        """All that it passes through in a straight move."""
        starts, ends = self._edges()
        move = np.array([radially, axially])
        return self._joined(np.stack([starts, ends, ends + move, starts + move], axis=1), self.shape)

    def path(self, radially: int = 0, axially: int = 0) -> "Envelope":
        """All that it passes through on its way out of the assembly."""
        return self.swept(radially * _FAR, axially * _FAR)

    def seen_from(self, distance: float) -> "Envelope":
        """The envelope about a parallel axis, from which a circle of radius r spans |e − r| to e + r."""
        if distance < TOUCHING:
            return self
        if distance not in self._orbits:
            starts, ends = self._edges()
            near = [np.column_stack([np.abs(distance - p[:, 0]), p[:, 1]]) for p in (starts, ends)]
            far = [p + np.array([distance, 0]) for p in (ends, starts)]
            between = (self.shifted(distance).shape, self.shifted(-distance).shape)
            self._orbits[distance] = self._joined(np.stack([*near, *far], axis=1), *between)
        return self._orbits[distance]

    def levels(self) -> list[float]:
        """A z in each stretch between corners that is long enough to be more than a fillet's facet."""
        z = np.unique(shapely.get_coordinates(self.shape)[:, 1].round(3))
        middles = ((z[:-1] + z[1:]) / 2)[np.diff(z) > 0.25].tolist()
        return middles or [sum(self.span) / 2]

    def _edges(self) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(self.shape))]
        return np.vstack([ring[:-1] for ring in rings]), np.vstack([ring[1:] for ring in rings])

    @staticmethod
    def _joined(quads: NDArray[np.float64], *shapes: shapely.Geometry) -> "Envelope":
        hulls = shapely.convex_hull(shapely.multipoints(quads))
        return Envelope(shapely.union_all([*hulls[shapely.area(hulls) > 0], *shapes]))


def envelope(mesh: trimesh.Trimesh, offset: float = 0.0) -> Envelope:
    """For a mesh that stands `offset` along X from the axis. Teeth repeat, so few edges differ in (r, z)."""
    x, y, z = np.asarray(mesh.vertices).T
    points, index = np.unique(np.round((np.hypot(x + offset, y) + 1j * z) / _GRID), return_inverse=True)
    corners = index[np.asarray(mesh.faces)]
    ends = _GRID * _merged_levels(_silhouette(points, corners))
    straddling = np.asarray(mesh.faces)
    for across in (y, x + offset):
        sides = np.sign(across)[straddling]
        straddling = straddling[np.abs(sides[:, 0] + sides[:, 1] + sides[:, 2]) < 3]
    ends = np.vstack([ends, _along_axis(np.column_stack([x + offset + 1j * y, z])[straddling])])
    lines = shapely.union_all(shapely.linestrings(ends.real, ends.imag), grid_size=_GRID)
    cells = shapely.get_parts(shapely.polygonize(shapely.get_parts(lines)))
    shape = shapely.coverage_union_all(cells).simplify(_GRID)
    return Envelope(shape.buffer(-TOUCHING, join_style="mitre"))


def _silhouette(points: NDArray[np.complex128], corners: NDArray[np.intp]) -> NDArray[np.complex128]:
    """The distinct edges, less those that have a facet on both sides and so lie inside."""
    a, b, c = corners.T.astype(np.int64)
    # Facets repeat from tooth to tooth, and round every turned face.
    size = len(points)
    if size < 2**20:
        a, rest = np.divmod(np.unique((a * size + b) * size + c), size * size)
        b, c = np.divmod(rest, size)
    side = np.tile(np.sign(((points[b] - points[a]).conj() * (points[c] - points[a])).imag), 3)
    starts, ends = np.concatenate([a, b, c]), np.concatenate([b, c, a])
    codes, side = np.minimum(starts, ends) * size + np.maximum(starts, ends), side * np.sign(ends - starts)
    outer = np.setdiff1d(codes[starts != ends], np.intersect1d(codes[side > 0], codes[side < 0]))
    return np.asarray(points[np.column_stack(np.divmod(outer, size))])


def _merged_levels(ends: NDArray[np.complex128]) -> NDArray[np.complex128]:
    """A flat face gives a great many edges that overlap on one line. Each runs outwards."""
    is_level = ends[:, 0].imag == ends[:, 1].imag
    merged = [ends[~is_level]]
    for z in np.unique(ends[is_level, 0].imag):
        line = ends[is_level & (ends[:, 0].imag == z)].real
        inner, outer = line[np.argsort(line[:, 0])].T
        reach = np.maximum.accumulate(outer)
        breaks = inner[1:] > reach[:-1]
        merged.append(np.column_stack([inner[np.r_[True, breaks]], reach[np.r_[breaks, True]]]) + 1j * z)
    return np.vstack(merged)


def _along_axis(triangles: NDArray[np.complex128]) -> NDArray[np.complex128]:
    """Lines r + iz that close the section of a part without a bore, whose end faces cross the axis."""
    corners = triangles[..., 0]
    sides = (corners.conj() * np.roll(corners, 1, axis=1)).imag
    crossing = triangles[
        (np.abs(sides.sum(axis=1)) > 1e-9) & ((sides >= -1e-9).all(axis=1) | (sides <= 1e-9).all(axis=1))
    ]
    if not len(crossing):
        return np.empty((0, 2), complex)
    z = 1j * crossing[:, 0, 1].real
    spokes = np.column_stack([z, z + np.abs(crossing[:, 0, 0])])
    return np.vstack([spokes, [[1j * z.imag.min(), 1j * z.imag.max()]]])
