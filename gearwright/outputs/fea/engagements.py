"""The meshes that load a toothed part in one state, and where its mates stand."""

import cmath
import math
from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from ...calc.formulas.bevels.pair import BevelPair
from ...calc.model.kinematics import OperatingPoint
from ...calc.model.train import DRIVER, MeshKind, Train, other_side
from ...calc.parts.part import Instance
from ...calc.parts.shapes import Turned, edges
from ...calc.sizing.solved import Solved
from ...design.values import RatingMethod
from .contact import BevelFlanks, CylindricalFlanks, Flanks


@dataclass(frozen=True)
class Engagement:
    """`direction` is the angle of the pitch point in the part's own frame, before the part is turned into mesh."""

    mesh: str
    side: int
    flanks: Flanks
    direction: float


def engagements(solution: Solved, instance: Instance, point: OperatingPoint) -> list[Engagement]:
    """The most heavily loaded first."""
    found, flip = [], -1 if instance.flipped else 1
    for mesh, side in instance.meshes.items():
        torque = flip * 1000 * point.mesh_torques[mesh][side] * _share(solution.train, mesh)
        if not torque:
            continue
        pair = solution.gearing.pairs[mesh]
        flanks: Flanks
        if isinstance(pair, BevelPair):
            flanks = BevelFlanks(instance.part.bevel, pair.gears[other_side(side)], torque)
        else:
            flanks = CylindricalFlanks(pair, side, _middle(solution, instance, mesh), torque)
        found.append(Engagement(mesh, side, flanks, flip * cmath.phase(_towards_mate(solution, instance, mesh))))
    return sorted(found, key=lambda engagement: -round(engagement.flanks.tangential_force, 6))


def nominal_root_stress(solution: Solved, engagement: Engagement) -> float:
    """σF0 of ISO 6336 or ISO 10300, at this engagement's force. A design rated by AGMA has its gears taken as solid."""
    gearing = solution.gearing
    mesh = gearing.train.alike(gearing.train.mesh(engagement.mesh))[0].name
    factors = solution.box.ratings[mesh].factors
    if "σF0" not in factors:
        factors = replace(gearing.duties[mesh], method=RatingMethod.ISO_6336).rate(gearing.pairs[mesh]).factors
    stresses, force = factors["σF0"], factors.get("Fmt") or factors["Ft"]
    assert isinstance(stresses, tuple) and not isinstance(force, tuple)
    return stresses[engagement.side] * engagement.flanks.tangential_force / force


def _share(train: Train, name: str) -> float:
    """A mesh's load over an equal share. Of like meshes the first is the most loaded, and the others take the rest."""
    mesh = train.mesh(name)
    first, *others = train.alike(mesh)
    return mesh.load_sharing if mesh is first else (1 + len(others) - mesh.load_sharing) / len(others)


def _middle(solution: Solved, instance: Instance, mesh: str) -> float:
    """Of the teeth, in the part's own z. A shaft may have several gears cut on it."""
    (body,), gear = instance.part.bodies, solution.gearing.pairs[mesh].gears[instance.meshes[mesh]]
    assert isinstance(body, Turned)
    middles = [(vertex.point + end).imag / 2 for vertex, end in edges(body.outline) if type(vertex.teeth) is type(gear)]
    return min(middles, key=lambda z: abs(z + instance.z - solution.box.mesh_planes[mesh]))


def _towards_mate(solution: Solved, instance: Instance, name: str) -> complex:
    """From the part's axis to the pitch point, in that axis's frame, with any carrier at its angle 0."""
    train, side = solution.train, instance.meshes[name]
    mesh, placings, angles = train.mesh(name), solution.box.frames, defaultdict[str, float](float)
    axes = train.member(mesh.own(side)).axis, train.member(mesh.mate(side)).axis
    (own, here), (other, there) = (placings[axis] for axis in axes)
    relative = np.linalg.inv(own.matrix(angles)) @ other.matrix(angles)
    if mesh.is_bevel:
        mate = next(i for i in solution.instances if i.meshes.get(name) == other_side(side))
        return complex(*relative[:2, 2]) * mate.bevel_direction
    towards = complex(*(relative @ [there.real, there.imag, 0, 1])[:2]) - here
    # A pinion meets its ring on the side away from the ring's axis.
    in_ring = mesh.kind is MeshKind.INTERNAL and side == DRIVER
    return towards * cmath.rect(1, math.pi if in_ring else 0)
