"""Our STEP files in the real gmsh, with every repair switched off."""

import cadquery as cq
import numpy as np
import pytest
from designs import EXAMPLES, example, shape_of
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from gearwright.assemblies.model import place
from gearwright.outputs.fea.mesher import imported, least_jacobians, mesh_solid

pytestmark = pytest.mark.needs("gmsh")


def volumes_and_faces(shape, name):
    with imported(shape, name) as gmsh:
        return len(gmsh.model.getEntities(3)), len(gmsh.model.getEntities(2))


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_made_part_imports_as_one_volume(name):
    for part in (part for part, _ in example(name).parts if not part.bought):
        shape = shape_of(part.bodies)
        assert volumes_and_faces(shape, part.name) == (1, len(shape.Faces())), part.name


def test_loose_faces_are_not_healed_into_a_volume():
    assert volumes_and_faces(cq.Compound.makeCompound(cq.Solid.makeBox(1, 2, 3).Faces()), "loose") == (0, 6)


def test_one_made_part_of_each_kind_meshes_soundly():
    made = [part for name in EXAMPLES for part, _ in example(name).parts if not part.bought]
    for part in {part.kind: part for part in sorted(made, key=lambda part: -part.volume)}.values():
        shape = shape_of(part.bodies)
        mesh = mesh_solid(shape, part.name, shape.BoundingBox().DiagonalLength / 12)
        assert least_jacobians(mesh.points, mesh.elements).min() > 0, part.name


def bodies_in(mesh):
    """How many groups of elements share no node."""
    first = np.repeat(mesh.elements[:, 0], 10)
    links = coo_array((np.ones(len(first)), (first, mesh.elements.ravel())), shape=(len(mesh.points),) * 2)
    return connected_components(links, directed=False)[0]


def volume_of(mesh):
    """Taking each curved face as four flat ones leaves a quarter of the error of taking it as one."""
    quarters = mesh.faces[:, [(0, 3, 5), (3, 1, 4), (5, 4, 2), (3, 4, 5)]].reshape(-1, 3)
    coarse, fine = (np.linalg.det(mesh.points[faces]).sum() / 6 for faces in (mesh.faces[:, :3], quarters))
    return fine + (fine - coarse) / 3


@pytest.mark.parametrize("name", [name for name in EXAMPLES if name != "shaft"])
def test_each_part_of_a_housing_meshes_as_one_body_of_its_own_volume(name):
    made = dict.fromkeys(placed.part for placed in place(example(name)).housing if not placed.part.bought)
    assert sum(part.kind == "housing" for part in made) >= 2
    for part in made:
        shape = shape_of(part.bodies)
        assert len(shape.Shells()) == 1, f"{part.name} has a closed hollow in its metal"
        # The radius of a rod, or the thickness of a wall. The large castings can do with twice that.
        thickness = 2 * shape.Volume() / shape.Area()
        mesh = mesh_solid(shape, part.name, 2 * thickness if part.is_cast else thickness)
        assert least_jacobians(mesh.points, mesh.elements).min() > 0, part.name
        assert bodies_in(mesh) == 1, part.name
        assert volume_of(mesh) == pytest.approx(part.volume, rel=0.02), part.name
