"""A shaded picture of the assembly, made without a display or OpenGL."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import uniform_filter

from ..assemblies.model import Model, Placed
from ..assemblies.motion import Pose
from ..calc.model.train import MeshKind
from ..calc.parts.part import PartKind
from ..geometry.meshes import bodies_mesh
from .colours import colour
from .gltf import preview_tolerance
from .housing import outer_parts, up_of
from .raster import Floats, Indices, nearest_triangles, planes, png
from .smoothing import smoothing, unit

_ENCLOSING = (PartKind.HOUSING, PartKind.DRUM, PartKind.CASE, PartKind.CARRIER, PartKind.GLAND, PartKind.SEAL)
# In mm: a housing is cut this far behind its axes, so that a half that ends there is gone altogether.
_UNDER_JOINT = 0.01
_CUT_FACE = (0.80, 0.36, 0.30)
# Samples along each side of a pixel.
_SAMPLES = 2
_BORDER = 0.03
_TALLEST = 0.66
# Faces that meet at more than this have an edge between them.
_CREASE = math.radians(32)
_YAW, _PITCH = math.radians(27), math.radians(20)


@dataclass(frozen=True)
class _Faces:
    """Triangles in the camera's axes (right, down, towards it), with a normal at each corner."""

    corners: Floats
    normals: Floats
    colours: Floats


def render_png(model: Model, pose: Pose, width: int = 1200) -> bytes:
    """On white, in parallel projection, with the near half of whatever encloses the gears cut away.

    The height follows the assembly's proportions, up to two thirds of the width.
    """
    parts = list(_visible_faces(model, pose))
    corners, normals, colours = (np.concatenate([getattr(p, key) for p in parts]) for key in vars(parts[0]))
    owners = np.repeat(np.arange(len(parts)), [len(part.corners) for part in parts])

    low, high = corners.min(axis=(0, 1)), corners.max(axis=(0, 1))
    across, down, _ = high - low
    scale = width * min((1 - 2 * _BORDER) / across, (_TALLEST - 2 * _BORDER) / down)
    height = math.ceil(scale * down + 2 * _BORDER * width)
    corners = _SAMPLES * (scale * (corners - (low + high) / 2) + (width / 2, height / 2, 0))
    found, depth = nearest_triangles(corners, _SAMPLES * width, _SAMPLES * height)

    rows, columns = np.nonzero(found >= 0)
    seen = found[rows, columns]
    a, b, c = planes(corners, _brightness(normals))
    light = np.clip(a[seen] * columns + b[seen] * rows + c[seen], 0, 1.6)
    light *= _in_the_open(depth, width)[rows, columns]
    image = np.ones((3, *found.shape), np.float32)
    for channel, shade in zip(image, colours.T, strict=True):
        channel[rows, columns] = np.minimum(shade[seen] * light, 1)
    image *= np.where(_edges(found, depth, owners, unit(normals.sum(axis=1))), np.float32(0.35), np.float32(1))
    samples = [image[:, row::_SAMPLES, column::_SAMPLES] for row in range(_SAMPLES) for column in range(_SAMPLES)]
    return png(np.moveaxis(np.mean(samples, axis=0) * 255 + 0.5, 0, 2).astype(np.uint8))


def _fixed_places(model: Model, pose: Pose) -> Floats:
    """Where the parts inside the housing stand, but for those that a carrier takes round."""
    uncarried = (placed for placed in model.inside.placed if not placed.frame.carrier)
    return np.array([p.frame.base[:3] @ (p.axis.real, p.axis.imag, p.z(pose), 1) for p in uncarried])


def _square_on(model: Model, pose: Pose) -> Floats:
    """Rows: right, down and towards the camera. Z runs across the picture, and the axes spread up it."""
    fixed = _fixed_places(model, pose)
    places = fixed[:, :2] @ [1, 1j]
    # Squaring doubles each angle, so that opposite offsets add up along their common line.
    spread = cmath.phase(np.round(((places - places.mean()) ** 2).sum(), 3) - 1e-3) / 2
    right, down = np.array([0, 0, 1.0]), np.array([math.cos(spread), math.sin(spread), 0])
    # The input goes on top, unless that would show a housing upside down or from below, or a crown wheel from behind.
    down *= 1 if (np.mean(fixed, axis=0) - fixed[0]) @ down >= 0 else -1
    if model.solution.box.housing:
        down *= 1 if (np.cross(down, right) - down) @ up_of(model.solution) > 0 else -1
    for mesh in model.solution.train.meshes:
        if mesh.is_final_drive and mesh.is_bevel and (gears := model.gears(mesh.name)):
            back = gears[1].matrix(pose)[:3, 2] * gears[1].instance.bevel_direction
            if back @ np.cross(down, right) > 0.5:
                # A housing has to stay upright, so it is turned end for end.
                right, down = (-right, down) if model.solution.box.housing else (right, -down)
    return np.array([right, down, np.cross(down, right)])


def _camera(square_on: Floats) -> Floats:
    """The same rows, turned a little to one side and upwards."""
    right, down, near = square_on
    right, near = right * math.cos(_YAW) - near * math.sin(_YAW), near * math.cos(_YAW) + right * math.sin(_YAW)
    down, near = down * math.cos(_PITCH) + near * math.sin(_PITCH), near * math.cos(_PITCH) - down * math.sin(_PITCH)
    return np.array([right, down, near])


def _cutting_planes(model: Model, pose: Pose, square_on: Floats) -> dict[str, tuple[Floats, float]]:
    """For each part that is cut open, the plane's normal towards the camera and its distance from the origin.

    A round part is cut through its own axis. A housing is cut with all its parts by one plane, amid the axes.
    """
    towards_camera, found = _camera(square_on)[2], {}
    for placed in model.inside.placed:
        if _encloses(model, placed):
            axis, origin = placed.matrix(pose)[:3, 2:].T
            opening = unit(towards_camera - axis * (towards_camera @ axis))
            found[placed.name] = opening, float(origin @ opening)
    level = float(_fixed_places(model, pose).mean(axis=0) @ square_on[2]) - _UNDER_JOINT
    # Most screws lie wholly behind the plane, and need no cut.
    reaching = (
        p for p in outer_parts(model) if (p.mesh(pose, preview_tolerance(p)).vertices @ square_on[2]).max() > level
    )
    return found | {placed.name: (square_on[2], level) for placed in reaching}


def _visible_faces(model: Model, pose: Pose) -> Iterator[_Faces]:
    square_on, smoothed = _square_on(model, pose), {}
    camera, cuts = _camera(square_on), _cutting_planes(model, pose, square_on)
    has_round_housing = any(placed.part.kind is PartKind.HOUSING for placed in model.inside.placed)
    for placed in model.placed:
        matrix, tolerance = placed.matrix(pose), preview_tolerance(placed)
        axis = matrix[:3, 2]
        opening = unit(camera[2] - axis * (camera[2] @ axis))
        if has_round_housing and placed.part.kind is PartKind.BOLT and matrix[:3, 3] @ opening > 0:
            continue
        if placed.name in cuts:
            opening, level = cuts[placed.name]
            kept = placed.solid(pose, tolerance).trim_by_plane(tuple(-opening), -level)
            if kept.is_empty():
                continue
            half = kept.to_mesh64()
            vertices, faces = np.array(half.vert_properties)[:, :3], np.array(half.tri_verts, np.int64)
            corners, normals = vertices[faces], _corner_normals(vertices, faces)
            cut = (np.abs(corners @ opening - level) < 1e-6).all(axis=1)
        else:
            mesh = bodies_mesh(placed.part.bodies, tolerance)
            vertices, faces = np.asarray(mesh.vertices), np.asarray(mesh.faces)
            if placed.part.name not in smoothed:
                smoothed[placed.part.name] = _corner_normals(vertices, faces)
            corners = (vertices @ matrix[:3, :3].T + matrix[:3, 3])[faces]
            normals, cut = _turned(smoothed[placed.part.name], matrix[:3, :3]), np.zeros(len(faces), bool)
        facing = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) @ camera[2] > 1e-9
        own = colour(model.solution, placed.instance)
        colours = np.where(cut[facing, None], own if placed.part.kind is PartKind.GEAR else _CUT_FACE, own)
        yield _Faces(_turned(corners[facing], camera), _turned(normals[facing], camera), colours)


def _encloses(model: Model, placed: Placed) -> bool:
    meshes = placed.instance.meshes.items()
    is_ring = any(side and model.solution.train.mesh(name).kind is MeshKind.INTERNAL for name, side in meshes)
    return is_ring or placed.part.kind in _ENCLOSING


def _turned(vectors: Floats, rotation: Floats) -> Floats:
    return (vectors.reshape(-1, 3) @ rotation.T).reshape(vectors.shape)


def _corner_normals(vertices: Floats, faces: Indices) -> Floats:
    smooth = smoothing(vertices, faces, _CREASE)
    return smooth.normals[smooth.fans].reshape(-1, 3, 3)


def _brightness(normals: Floats) -> Floats:
    """A lamp above and to the left, a weaker one at the camera, and a broad highlight."""
    lamp = unit(np.array([-0.25, -0.65, 0.72]))
    highlight = np.maximum(normals @ unit(lamp + np.array([0, 0, 1])), 0) ** 24
    return 0.42 + 0.5 * np.maximum(normals @ lamp, 0) + 0.24 * normals[..., 2] + 0.22 * highlight


def _in_the_open(depth: NDArray[np.float32], width: int) -> NDArray[np.float32]:
    """Less than 1 where a surface lies behind its surroundings, as in a tooth gap."""
    reach = max(_SAMPLES * width // 40, 3)
    behind = uniform_filter(depth, reach) - depth
    return 1 - 0.4 * np.clip(behind / reach, 0, 1)


def _edges(found: Indices, depth: NDArray[np.float32], owners: Indices, normals: Floats) -> NDArray[np.bool_]:
    """Where a sample and its neighbour differ in part, in direction or by a step in depth."""
    edges = np.zeros(found.shape, bool)
    for down, across in ((1, 0), (0, 1)):
        rows, columns = np.nonzero(found[down:, across:] != found[: len(found) - down, : found.shape[1] - across])
        here, there = (rows, columns), (rows + down, columns + across)
        one, other = found[here], found[there]
        creased = np.einsum("ij,ij->i", normals[one], normals[other]) < 0.6
        apart = (one < 0) | (other < 0) | (owners[one] != owners[other]) | (np.abs(depth[here] - depth[there]) > 12)
        edges[here] |= creased | apart
    return edges
