"""The assembly as binary glTF, for quick viewers and web pages."""

from pathlib import Path

import numpy as np
import trimesh
from trimesh.visual import TextureVisuals
from trimesh.visual.material import PBRMaterial

from ..assemblies.model import Model, Placed
from ..assemblies.motion import Pose
from ..geometry.meshes import bodies_mesh
from .colours import colour, opacity
from .tree import branch_name

# In mm. This file is for looking at, so it is coarser than the STL.
_COARSE = 0.05
# glTF viewers draw no edges, without which a fainter part would be lost.
_LEAST_OPACITY = 0.25
_TO_METRES = np.diag([1e-3, 1e-3, 1e-3, 1])


def write_glb(model: Model, pose: Pose, path: Path, title: str) -> None:
    """In metres, as glTF requires, with the STEP file's names and a repeated part stored once."""
    scene = trimesh.Scene()
    root = f"{title} (mm)"
    scene.graph.update(root, matrix=_TO_METRES)
    for group in model.groups:
        scene.graph.update(branch_name(group), root)
    for placed in model.placed:
        name = placed.part.name
        if name not in scene.geometry:
            mesh = bodies_mesh(placed.part.bodies, preview_tolerance(placed))
            visual = TextureVisuals(material=_material(model, placed))
            scene.geometry[name] = trimesh.Trimesh(mesh.vertices, mesh.faces, visual=visual, process=False)
        scene.graph.update(placed.name, branch_name(placed.instance.group), matrix=placed.matrix(pose), geometry=name)
    path.write_bytes(trimesh.exchange.gltf.export_glb(scene, include_normals=False))


def preview_tolerance(placed: Placed) -> float:
    """A casting has few triangles but is slow to mesh, so it keeps the mesh that the checks made."""
    return placed.tolerance if placed.part.is_cast else _COARSE


def _material(model: Model, placed: Placed) -> PBRMaterial:
    linear = [((c + 0.055) / 1.055) ** 2.4 for c in colour(model.solution, placed.instance)]
    alpha = max(opacity(model.solution, placed.instance), _LEAST_OPACITY)
    return PBRMaterial(
        placed.part.name,
        baseColorFactor=[*linear, alpha],
        metallicFactor=0.3,
        roughnessFactor=0.5,
        alphaMode="BLEND" if alpha < 1 else "OPAQUE",
    )
