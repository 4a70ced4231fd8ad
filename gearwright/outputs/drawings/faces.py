"""Where the flat faces of a casting lie."""

from collections.abc import Iterator

import numpy as np
import trimesh
from numpy.typing import NDArray

from ...calc.parts.part import Part
from ...calc.parts.shapes import Cast, Prism, Turned, edges
from ...geometry.meshes import bodies_mesh
from ..raster import Floats
from .projection import CREASE, VIEW_TOLERANCE

_SAME = 1e-6


def flat_levels(part: Part, direction: Floats) -> Floats:
    """How far along a unit direction each flat face across it lies.

    The tools give the sizes, and the mesh says which of their faces are left.
    """
    tools = [step.tool for body in part.bodies if isinstance(body, Cast) for step in body.steps]
    possible = np.unique(np.round([level for tool in tools for level in _levels(tool, direction)], 9))
    mesh = bodies_mesh(part.bodies, VIEW_TOLERANCE)
    is_across = np.abs(mesh.face_normals @ direction) > 1 - _SAME**2
    present = mesh.triangles[is_across & ~_is_facet(mesh), 0] @ direction
    return np.array([level for level in possible if (np.abs(present - level) < _SAME).any()])


def _is_facet(mesh: trimesh.Trimesh) -> NDArray[np.bool_]:
    """Which triangles stand for a round face. A chord's sag is an eighth of its length times its bend at each end."""
    ends = mesh.vertices[mesh.face_adjacency_edges]
    widths = 2 * mesh.area_faces[mesh.face_adjacency] / np.linalg.norm(ends[:, :1] - ends[:, 1:], axis=2)
    bends = mesh.face_adjacency_angles[:, None]
    is_chord = (bends > _SAME) & (bends < CREASE) & (widths * bends / 8 < 1.1 * VIEW_TOLERANCE)
    return np.isin(np.arange(len(mesh.faces)), mesh.face_adjacency[is_chord])


def _levels(tool: Prism | Turned, direction: Floats) -> Iterator[float]:
    """Of its two ends, or of those of its straight sides that lie across the direction."""
    if isinstance(tool, Turned):
        yield from (direction[2] * vertex.point.imag for vertex in tool.outline if abs(direction[2]) > 1 - _SAME)
        return
    outwards = tool.outwards
    across_z = np.array([[-outwards.imag, outwards.real, 0], [0, 0, 1], [outwards.real, outwards.imag, 0]])
    real, imaginary, along = (across_z if tool.radial else np.eye(3)) @ direction
    if abs(along) > 1 - _SAME:
        yield from (along * tool.start, along * tool.end)
    elif abs(along) < _SAME:
        for vertex, end in edges(tool.loops[0]):
            first, second = (real * point.real + imaginary * point.imag for point in (vertex.point, end))
            if not vertex.sweep and abs(first - second) < _SAME:
                yield first
