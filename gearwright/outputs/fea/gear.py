"""A gear, or a sector of one, turned to where its tooth is most highly stressed."""

import math
from dataclasses import replace

import numpy as np
from scipy.spatial import KDTree

from ...calc.formulas.gears.ring import Ring
from ...calc.model.frames import about_z
from ...calc.parts.part import Instance, PartKind
from ...calc.parts.shapes import Turned
from ...calc.sizing.solved import Solved
from ...geometry.solids import body_solid
from .contact import BevelFlanks, Contact
from .engagements import Engagement, engagements, nominal_root_stress
from .gear_holds import mounting_faces, sector_of
from .mesh import Array, Indices, Mask, Mesh
from .mesher import Refinement, mesh_solid
from .model import Fields, Figure, Model, Study, Support, add_set, reaction
from .sizes import element_size
from .states import loaded_case, point_in, title

# In modules: the usual element size, and with that the size in the stretched root and along the lines of contact.
_USUAL, _ROOT, _FLANK = 2.5, 0.2, 0.6


def gear_study(
    solution: Solved, instance: Instance, state: str | None, size: float | None, sector: int | None
) -> Study:
    def load(case: int) -> float:
        loaded = engagements(solution, instance, point_in(solution, case))
        return nominal_root_stress(solution, loaded[0]) if loaded else 0.0

    part, (body,) = instance.part, instance.part.bodies
    assert isinstance(body, Turned)
    case = loaded_case(solution, part.name, state, load)
    engaged = engagements(solution, instance, point_in(solution, case))
    first, flanks = engaged[0], engaged[0].flanks
    turn = first.direction - flanks.worst_direction
    contacts = [engagement.flanks.contact(engagement.direction - turn) for engagement in engaged]
    cut = None if sector is None else sector_of(body, flanks, contacts[0], sector, part.kind is not PartKind.GEAR)
    if cut:
        contacts = [contact for contact in contacts if cut.holds(contact.points).all()]

    share = (cut.end - cut.start) / math.tau if cut else 1.0
    usual = _USUAL * flanks.module
    size = element_size(size, usual, share * part.volume)
    root_size, flank_size = (modules * flanks.module * size / usual for modules in (_ROOT, _FLANK))
    root = flanks.root(contacts[0], root_size)
    refinements = [Refinement(root, root_size), *(Refinement(c.points[::4], flank_size) for c in contacts)]
    mesh = mesh_solid(cut.cut_from(body) if cut else body_solid(body), part.name, size, refinements)

    faces = mounting_faces(body, mesh) | ({"cut_faces": cut.cut_faces(mesh)} if cut else {})
    held = [name for name in faces if name != "keyway_flanks"]
    if "bolt_holes" in faces and any(isinstance(vertex.teeth, Ring) for vertex in body.outline):
        held = [name for name in held if name != "bore"]
    sets: dict[str, Indices] = {}
    for name, found in faces.items():
        add_set(sets, mesh.nodes(found), name)
    add_set(sets, mesh.nodes(np.any([faces[name] for name in held], axis=0)), "held")
    nodal = [mesh.nodal_forces(contact.points, contact.forces) for contact in contacts]
    forces = np.sum(nodal, axis=0)
    add_set(sets, mesh.nodes(_loaded_flanks(mesh, forces)), "loaded_flanks")
    surface = np.unique(mesh.faces)
    add_set(sets, surface[KDTree(root).query(mesh.points[surface])[0] < 0.75 * root_size], "root")

    flip = -1 if instance.flipped else 1
    placing = np.diag([1, flip, flip]) @ about_z(turn)[:3, :3]
    steel, held_by = solution.gearing.material(first.mesh), " and ".join(held).replace("_", " ")
    notes = (
        f"The part lies along Z, turned {math.degrees(turn) % 360:.3f} degrees into mesh"
        f"{' and then over about X' if instance.flipped else ''}; X and Y are those of its axis in the assembly.",
        f"Nominal loads act along the lines of contact, normal to the flanks. It is fixed at its {held_by}.",
    )
    model = Model(
        title(solution, part.name, case),
        replace(mesh, points=mesh.points @ placing.T),
        part.material,
        steel.youngs_modulus,
        part.density,
        sets,
        (Support("HELD", sets["HELD"], np.zeros(3)),),
        forces @ placing.T,
        notes,
    )
    ours = nominal_root_stress(solution, first)

    def figures(fields: Fields) -> list[Figure]:
        stresses = fields.greatest_principal
        peak = int(sets["ROOT"][stresses[sets["ROOT"]].argmax()])
        work = float(np.sum(nodal[0] @ placing.T * fields.displacements))
        yielded = 1000 * work / float(np.linalg.norm(contacts[0].forces, axis=1).sum())
        return [
            Figure(f"Root stress in mesh {solution.gearing.title(first.mesh)}", "MPa", stresses[peak], ours, peak),
            Figure("Deflection along the load", "µm", yielded),
            *_reactions(model, fields, contacts, flip),
        ]

    remarks = [_remark(first), f"It is fixed at its {held_by}, which stiffens a thin rim."]
    if len(contacts) < len(engaged):
        remarks.append("The loads of the mates that stand outside the sector are left out.")
    return Study(model, figures, True, tuple(remarks))


def _loaded_flanks(mesh: Mesh, forces: Array) -> Mask:
    """The faces that the lines of contact cross."""
    return np.asarray((np.linalg.norm(forces[mesh.faces], axis=2) > 0).all(axis=1))


def _reactions(model: Model, fields: Fields, contacts: list[Contact], flip: int) -> list[Figure]:
    found = reaction(model, fields, model.supports[0])
    points, forces = (np.concatenate([getattr(c, name) for c in contacts]) for name in ("points", "forces"))
    total, torque = forces.sum(axis=0), np.cross(points, forces)[:, 2].sum()
    return [
        Figure("Radial reaction", "N", float(np.hypot(*found[:2])), float(np.hypot(*total[:2]))),
        Figure("Axial reaction", "N", float(found[2]), -flip * float(total[2])),
        Figure("Reaction torque", "N m", float(found[5]) / 1000, -flip * float(torque) / 1000),
    ]


def _remark(engagement: Engagement) -> str:
    flanks, start = engagement.flanks, "Root stress is the greatest principal stress; ours is the nominal σF0 of"
    if isinstance(flanks, BevelFlanks):
        return (
            f"{start} ISO 10300. The load acts above the pitch cone, so its radial and axial parts differ from those "
            "in results.json; its moment about the apex is the same."
        )
    if flanks.pair.driver.helix:
        return f"{start} ISO 6336. The FE load is even along the lines of contact, in one position of the mesh."
    return f"{start} ISO 6336."
