"""Watertight triangle meshes, made from a part's numbers without the CAD kernel.

Round faces are meshed inside the material, so that parts which only touch never overlap as meshes.
"""

import math
from functools import lru_cache
from itertools import pairwise

import manifold3d
import numpy as np
import shapely
import trimesh
from numpy.typing import NDArray

from ..calc.formulas.gears.ring import Ring
from ..calc.formulas.toothform import Points, ToothForm
from ..calc.parts.shapes import BevelTeeth, Body, Cast, Pocket, Prism, Turned, edges
from .bevel_gaps import gap_polygon
from .helical_facets import helical_facets
from .profiles import arc_steps, flatten, repeated, tooth_polygon

# In mm: the furthest that a mesh lies from its exact surface, unless told otherwise.
MESH_TOLERANCE = 0.01

Indices = NDArray[np.int64]


@lru_cache(maxsize=256)
def bodies_mesh(bodies: tuple[Body, ...], tolerance: float = MESH_TOLERANCE) -> trimesh.Trimesh:
    """The result is shared between callers: copy it before changing it."""
    meshes = [_body_mesh(body, tolerance) for body in bodies]
    offsets = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes)])
    faces = np.vstack([mesh.faces + offset for mesh, offset in zip(meshes, offsets, strict=False)])
    return trimesh.Trimesh(np.vstack([mesh.vertices for mesh in meshes]), faces, process=False)


def require_meshable(bodies: tuple[Body, ...], tolerance: float) -> None:
    """Refuse at once what `bodies_mesh` would."""
    for vertex, end in (edge for body in bodies if isinstance(body, Turned) for edge in edges(body.outline)):
        if vertex.teeth and vertex.teeth.twist:
            helical_facets(vertex.teeth, abs(vertex.teeth.twist * (end.imag - vertex.point.imag)), tolerance)


def as_manifold(mesh: trimesh.Trimesh) -> manifold3d.Manifold:
    """In double precision; trimesh's own bridge rounds to single."""
    vertices, faces = (np.array(mesh.vertices, np.float64, order="C"), np.array(mesh.faces, np.uint64, order="C"))
    return manifold3d.Manifold(manifold3d.Mesh64(vertices, faces))


def block_between(low: NDArray[np.float64], high: NDArray[np.float64]) -> manifold3d.Manifold:
    return manifold3d.Manifold.cube(tuple(high - low)).translate(tuple(low))


def shape_of(cross_section: manifold3d.CrossSection) -> shapely.Geometry:
    pieces = (
        sorted(map(shapely.Polygon, p.to_polygons()), key=lambda ring: -ring.area) for p in cross_section.decompose()
    )
    polygons = [shapely.Polygon(rings[0].exterior, [hole.exterior for hole in rings[1:]]) for rings in pieces if rings]
    return shapely.make_valid(polygons[0] if len(polygons) == 1 else shapely.MultiPolygon(polygons))


class _Builder:
    """Rings of vertices, anticlockwise about Z, and the faces between them."""

    def __init__(self) -> None:
        self.vertices: list[NDArray[np.float64]] = []
        self.faces: list[Indices] = []
        self.count = 0

    def ring(self, points: Points, z: float) -> Indices:
        self.vertices.append(_in_space(points, np.full(len(points), z)))
        self.count += len(points)
        return np.arange(self.count - len(points), self.count)

    def strip(self, first: Indices, second: Indices, other_diagonal: bool | NDArray[np.bool_] = False) -> None:
        """Faces out when `second` is above `first`."""
        a, b, c, d = first, np.roll(first, -1), np.roll(second, -1), second
        triangles = (a, b, np.where(other_diagonal, d, c)), (np.where(other_diagonal, b, a), c, d)
        self.faces += [np.column_stack(corners) for corners in triangles]

    def flat(self, rings: list[tuple[Points, Indices]], upwards: bool) -> None:
        """A plane face from its anticlockwise rim and clockwise holes."""
        polygons = [np.column_stack([points.real, points.imag]) for points, _ in rings]
        triangles = np.concatenate([indices for _, indices in rings])[manifold3d.triangulate(polygons)]
        self.faces.append(triangles if upwards else triangles[:, ::-1])

    def mesh(self) -> trimesh.Trimesh:
        return trimesh.Trimesh(np.vstack(self.vertices), np.vstack(self.faces), process=False)


def _body_mesh(body: Body, tolerance: float) -> trimesh.Trimesh:
    if isinstance(body, Cast):
        return _cast(body, tolerance)
    return _prism(body, tolerance) if isinstance(body, Prism) else _turned(body, tolerance)


def _cast(body: Cast, tolerance: float) -> trimesh.Trimesh:
    solid = manifold3d.Manifold()
    for step in body.steps:
        if isinstance(step.tool, Prism):
            tool = as_manifold(_prism(step.tool, tolerance, as_tool=not step.adds))
        else:
            tool = as_manifold(_turned(step.tool, tolerance))
        solid = solid + tool if step.adds else solid - tool
    # A closed pocket of air has a negative volume, and is filled as in the exact solid.
    metal = [piece for piece in solid.decompose() if piece.volume() > 0]
    solid = manifold3d.Manifold.batch_boolean(metal, manifold3d.OpType.Add)
    return _drilled(solid, body.pockets, tolerance)


def _prism(prism: Prism, tolerance: float, as_tool: bool = False) -> trimesh.Trimesh:
    build = _Builder()
    loops = [flatten(loop, tolerance, keep_left=not as_tool)[0] for loop in prism.loops]
    bottom, top = ([(points, build.ring(points, z)) for points in loops] for z in (prism.start, prism.end))
    for (_, low), (_, high) in zip(bottom, top, strict=True):
        build.strip(low, high)
    build.flat(bottom, upwards=False)
    build.flat(top, upwards=True)
    mesh = build.mesh()
    if not prism.radial:
        return mesh
    across, z, out = np.asarray(mesh.vertices).T
    return trimesh.Trimesh(_in_space((out + 1j * across) * prism.outwards, z), mesh.faces, process=False)


def _in_space(points: Points, z: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.column_stack([points.real, points.imag, z])


def _bevel_gaps(teeth: BevelTeeth, tolerance: float) -> trimesh.Trimesh:
    """Each gap from a plane just before the front cone to one just beyond the back cone."""
    gear, build = teeth.gear, _Builder()
    outline, heel = gap_polygon(gear, 0.25 * tolerance)[::-1], gear.cone_distance
    sag = gear.crown.real * (1 - math.cos(math.pi / gear.teeth))
    rings = [
        (outline * d / heel, build.ring(outline * d / heel, d)) for d in (heel - gear.width - sag - 0.1, heel + 0.1)
    ]
    build.strip(rings[0][1], rings[1][1])
    build.flat(rings[:1], upwards=False)
    build.flat(rings[1:], upwards=True)
    height, across, distance = np.asarray((gap := build.mesh()).vertices).T
    section = (height + 1j * distance) * np.exp(-1j * gear.pitch_cone)
    # Turning the gear end for end keeps the faces looking outwards, where a mirror would not.
    plan = section.real + 1j * teeth.direction * across
    z, turns = (
        teeth.apex + teeth.direction * section.imag,
        np.exp(1j * math.tau * (np.arange(gear.teeth) + 0.5) / gear.teeth),
    )
    faces = np.vstack([gap.faces + tooth * len(plan) for tooth in range(gear.teeth)])
    return trimesh.Trimesh(_in_space(np.outer(turns, plan).ravel(), np.tile(z, gear.teeth)), faces, process=False)


def _turned(body: Turned, tolerance: float) -> trimesh.Trimesh:
    profile, starts = flatten(body.outline, 0.4 * tolerance)
    forms = {int(start): vertex.teeth for start, vertex in zip(starts, body.outline, strict=True) if vertex.teeth}
    size = len(profile)
    on_teeth = {*forms, *((index + 1) % size for index in forms)}
    largest = (
        max(point.real for index, point in enumerate(profile) if index not in on_teeth) if len(on_teeth) < size else 1
    )
    # Only a face that slopes and curves needs the two shares of the tolerance at once.
    share = 0.53 if any(vertex.sweep for vertex in body.outline) else 0.9
    count = 4 * math.ceil(arc_steps(max(largest, 1), math.tau, share * tolerance) / 4)
    unit_circle = np.exp(1j * math.tau * np.arange(count) / count)
    rise = np.roll(profile.imag, -1) - profile.imag
    in_bore = (rise < -1e-9) | (np.roll(rise, 1) < -1e-9)
    radii = np.where(in_bore, profile.real / math.cos(math.pi / count), profile.real)

    build = _Builder()
    rings: dict[int, tuple[Points, Indices] | None] = {}
    for index, form in forms.items():
        following = (index + 1) % size
        rings[index], rings[following] = _teeth(build, form, profile[index].imag, profile[following].imag, tolerance)
    for index in set(range(size)) - on_teeth:
        points = radii[index] * unit_circle
        rings[index] = (points, build.ring(points, profile[index].imag)) if radii[index] > 1e-9 else None

    for index in sorted(set(range(size)) - set(forms)):
        following = (index + 1) % size
        first, second = rings[index], rings[following]
        if first and second and not {index, following} & on_teeth:
            build.strip(first[1], second[1])
        elif first or second:
            inwards = profile[following].real < profile[index].real
            rim, hole = (first, second) if inwards else (second, first)
            assert rim
            build.flat([rim, *([(hole[0][::-1], hole[1][::-1])] if hole else [])], upwards=inwards)
    return _with_pockets(build.mesh(), body, tolerance)


def _teeth(
    build: _Builder, form: ToothForm, start: float, end: float, tolerance: float
) -> tuple[tuple[Points, Indices], tuple[Points, Indices]]:
    """The toothed band, and its first and last rings. A ring lies at mid-face, for the checks to slice."""
    if not form.twist:
        points = _into_ring(form, tooth_polygon(form, 0.4 * tolerance), 0.4 * tolerance)
        first, last = build.ring(points, start), build.ring(points, end)
        build.strip(first, last)
        return (points, first), (points, last)

    facets = helical_facets(form, abs(form.twist * (end - start)), tolerance)
    points = _into_ring(form, repeated(facets.points, form.teeth), facets.inside)
    sections = [(points * np.exp(1j * form.twist * z), z) for z in np.linspace(start, end, facets.bands + 1)]
    rings = [build.ring(*section) for section in sections]
    other_diagonal = np.tile(facets.against_twist, form.teeth) == (form.twist * (end - start) > 0)
    for low, high in pairwise(rings):
        build.strip(low, high, other_diagonal)
    return (sections[0][0], rings[0]), (sections[-1][0], rings[-1])


def _into_ring(form: ToothForm, points: Points, sag: float) -> Points:
    """A ring's flanks are hollow, so their chords would stand proud: move each edge back by its sag."""
    if not isinstance(form, Ring):
        return points
    leaving = np.exp(1j * np.angle(np.roll(points, -1) - points))
    # A coarse tolerance must not eat through fine teeth.
    return np.asarray(points - 2j * min(sag, 0.02 * form.module) / (leaving + np.roll(leaving, 1)).conj())


def _with_pockets(mesh: trimesh.Trimesh, body: Turned, tolerance: float) -> trimesh.Trimesh:
    if not (body.pockets or body.bosses or body.bevel):
        return mesh
    solid = as_manifold(mesh)
    if body.bevel:
        solid -= as_manifold(_bevel_gaps(body.bevel, tolerance))
    for boss in body.bosses:
        solid += as_manifold(_prism(boss.tool, tolerance))
    return _drilled(solid, body.pockets, tolerance)


def _drilled(solid: manifold3d.Manifold, pockets: tuple[Pocket, ...], tolerance: float) -> trimesh.Trimesh:
    for pocket in pockets:
        solid -= as_manifold(_prism(pocket.tool, tolerance, as_tool=True))
    # Slivers along the cut would collapse in a single-precision STL and leave it open.
    cut = solid.as_original().simplify(2e-4).to_mesh64()
    return trimesh.Trimesh(np.array(cut.vert_properties), np.array(cut.tri_verts), process=False)
