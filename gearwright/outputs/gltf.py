"""The assembly as binary glTF, for quick viewers and web pages."""

from pathlib import Path

import numpy as np
import trimesh
from trimesh.visual import TextureVisuals
from trimesh.visual.material import PBRMaterial

from ..assemblies.model import Model
from ..assemblies.motion import Pose
from ..geometry.meshes import bodies_mesh
from .colours import colour
from .tree import branch_name

# In mm. This file is for looking at, so it is coarser than the STL.
PREVIEW_TOLERANCE = 0.05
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
            mesh = bodies_mesh(placed.part.bodies, PREVIEW_TOLERANCE)
            linear = [((c + 0.055) / 1.055) ** 2.4 for c in colour(model.solution, placed.instance)]
            material = PBRMaterial(name, baseColorFactor=[*linear, 1.0], metallicFactor=0.3, roughnessFactor=0.5)
            visual = TextureVisuals(material=material)
            scene.geometry[name] = trimesh.Trimesh(mesh.vertices, mesh.faces, visual=visual, process=False)
        scene.graph.update(placed.name, branch_name(placed.instance.group), matrix=placed.matrix(pose), geometry=name)
    path.write_bytes(trimesh.exchange.gltf.export_glb(scene, include_normals=False))
