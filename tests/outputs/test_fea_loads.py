"""Loads and meshes, without solving. The expected forces are the train's, which knows nothing of flanks."""

import math

import numpy as np
import pytest
from designs import example, reducer
from trimesh.triangles import closest_point

from gearwright.assemblies.model import place
from gearwright.calc.formulas.bevels.forces import mean_radius
from gearwright.calc.model.frames import about_z
from gearwright.geometry.meshes import bodies_mesh
from gearwright.outputs.fea.contact import BevelFlanks
from gearwright.outputs.fea.engagements import engagements
from gearwright.outputs.fea.mesh import EDGES, resultant
from gearwright.outputs.fea.mesher import least_jacobians
from gearwright.outputs.fea.studies import modelled_parts, study


def heaviest(solution, instance):
    every = (engagements(solution, instance, point) for point in solution.gearing.operating_points)
    return max(filter(None, every), key=lambda engaged: engaged[0].flanks.tangential_force)


def distances_and_normals(surface, points):
    """Of the nearest triangle."""
    for point in points:
        near = np.flatnonzero(
            ((surface.triangles.min(1) - 0.5 < point) & (point < surface.triangles.max(1) + 0.5)).all(1)
        )
        gaps = np.linalg.norm(closest_point(surface.triangles[near], np.tile(point, (len(near), 1))) - point, axis=1)
        yield gaps.min(), surface.face_normals[near[gaps.argmin()]]


@pytest.mark.slow_except(name=["reducer", "planetary"])
@pytest.mark.parametrize("name", ["reducer", "planetary", "layshaft", "transaxle"])
def test_tooth_forces_lie_on_the_flanks_and_press_square_into_them(name):
    solution = example(name)
    for instance in (instance for instance in modelled_parts(solution).values() if instance.meshes):
        surface, engaged = bodies_mesh(instance.part.bodies, 0.02), heaviest(solution, instance)
        turn = engaged[0].direction - engaged[0].flanks.worst_direction
        for engagement in (engaged[0], engaged[-1]):
            contact = engagement.flanks.contact(engagement.direction - turn)
            chosen = [len(contact.points) * n // 5 for n in (1, 2, 4)]
            found = distances_and_normals(surface, contact.points[chosen])
            for (gap, normal), force in zip(found, contact.forces[chosen], strict=True):
                assert gap < 0.03, instance.name
                assert normal @ force / np.linalg.norm(force) < -0.98, instance.name


@pytest.mark.slow_except(name=["reducer", "planetary"])
@pytest.mark.parametrize("name", ["reducer", "planetary", "layshaft", "transaxle"])
def test_mates_take_equal_and_opposite_loads_in_the_assembly(name):
    solution = example(name)
    model = place(solution)
    still = dict.fromkeys((member.name for member in solution.train.members), 0.0)
    for mesh in solution.train.meshes:
        point = max(solution.gearing.operating_points, key=lambda point: abs(point.mesh_torques[mesh.name][0]))
        forces = []
        for placed in model.gears(mesh.name):
            (own,) = (e for e in engagements(solution, placed.instance, point) if e.mesh == mesh.name)
            contact, flip = own.flanks.contact(own.direction), -1 if placed.instance.flipped else 1
            matrix = (
                placed.frame.matrix(still) @ about_z(0, placed.axis, placed.instance.z) @ np.diag([1, flip, flip, 1])
            )
            points = contact.points @ matrix[:3, :3].T + matrix[:3, 3]
            if isinstance(own.flanks, BevelFlanks):
                # The two are not phased, so only the moment about the apex is common to both.
                apex = (matrix @ [0, 0, own.flanks.teeth.apex, 1])[:3]
                forces.append(resultant(points, contact.forces @ matrix[:3, :3].T, apex)[3:])
            else:
                forces.append(matrix[:3, :3] @ contact.forces.sum(axis=0))
        assert forces[0] == pytest.approx(-forces[1], abs=1e-6 * np.linalg.norm(forces[0])), mesh.name


@pytest.mark.needs("gmsh")
def test_a_helical_gears_model_has_the_force_that_its_shaft_feels():
    solution = example("dual-clutch")
    model = study(solution, "gear-6-driver", None, None, None).model
    point = next(point for point in solution.gearing.operating_points if point.state.name == "6")
    load, found = solution.gearing.load(point, "6", 0), resultant(model.mesh.points, model.forces)
    assert load.thrust
    assert found[:3] == pytest.approx([load.force.real, load.force.imag, load.thrust], abs=0.001 * abs(load.force))
    assert found[5] == pytest.approx(load.torque, rel=0.001)


@pytest.mark.needs("gmsh")
def test_a_bevel_pinions_model_has_its_shafts_moment_about_the_apex():
    solution = example("differential")
    model = study(solution, "shaft-pinion", None, None, 3).model
    teeth = modelled_parts(solution)["shaft-pinion"].part.bevel
    load = solution.gearing.load(solution.gearing.operating_points[0], "final", 0)
    across = -1j * (load.force * mean_radius(teeth.gear) / math.tan(teeth.gear.pitch_cone) + load.couple)
    found = resultant(model.mesh.points, model.forces, np.array([0, 0, teeth.apex]))[3:]
    assert found == pytest.approx([across.real, across.imag, load.torque], abs=0.001 * abs(across))


@pytest.mark.needs("gmsh")
def test_a_hollow_shafts_loads_balance_the_beams_reactions():
    """They include those of the pilots inside it."""
    solution, name, state = example("dual-clutch"), "input-even", "2"
    shaft, model = solution.shafts[name], study(solution, f"shaft-{name}", state, 20, None).model
    case = next(n for n, case in enumerate(shaft.cases) if case.point.state.name == state)
    reactions = shaft.responses[case].reactions
    places = np.array([[0, 0, load.z - shaft.plan.ends[0]] for load in reactions])
    forces = np.array([[load.force.real, load.force.imag, load.thrust] for load in reactions])
    expected = -resultant(places, forces)
    assert resultant(model.mesh.points, model.forces) == pytest.approx(expected, abs=1e-6 * np.abs(forces).max())
    assert model.forces[model.sets["BORE"]].any()


@pytest.mark.needs("gmsh")
def test_a_shafts_model_takes_the_pull_at_the_middle_of_its_end():
    solution = reducer({"ratio": 2}, shaft={"input": {"end_load": {"force": 1200, "direction": 90, "thrust": 150}}})
    model, end = study(solution, "shaft-input", None, 10, None).model, solution.shafts["input"].plan.segments[0]
    length = end.end - end.start
    on_end = model.mesh.points[:, 2] <= length
    found = resultant(model.mesh.points[on_end], model.forces[on_end], np.array([0, 0, length / 2]))
    assert found[:5] == pytest.approx([0, 1200, 150, 0, 0], abs=0.01)


def test_a_folded_element_is_told_from_a_sound_one():
    corners = np.vstack([np.zeros(3), np.eye(3)])
    points = np.vstack([corners, corners[EDGES].mean(axis=1)])
    element = np.arange(10)[None]
    assert least_jacobians(points, element) == pytest.approx(1)
    # A mid-side node at the quarter point makes the Jacobian vanish at the corner.
    points[4, 0] = 0.25
    assert least_jacobians(points, element) == pytest.approx(0, abs=1e-12)
    assert least_jacobians(points * [1, 1, -1], element) < 0
