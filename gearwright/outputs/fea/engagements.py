"""The meshes that load a toothed part in one state, and where its mates stand."""

import cmath
import math
from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from ...assemblies.frames import frames
from ...calc.formulas.bevels.pair import BevelPair
from ...calc.model.kinematics import OperatingPoint
from ...calc.model.train import MeshKind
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
        torque = flip * 1000 * point.mesh_torques[mesh][side] * _share(solution, instance, mesh)
        if not torque:
            continue
        pair = solution.gearing.pair(mesh)
        flanks: Flanks
        if isinstance(pair, BevelPair):
            flanks = BevelFlanks(instance.part.bevel, pair.gears[1 - side], torque)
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
        factors = replace(gearing.duties[mesh], method=RatingMethod.ISO_6336).rate(gearing.pair(mesh)).factors
    stresses, force = factors["σF0"], factors.get("Fmt") or factors["Ft"]
    assert isinstance(stresses, tuple) and not isinstance(force, tuple)
    return stresses[engagement.side] * engagement.flanks.tangential_force / force


def _share(solution: Solved, instance: Instance, mesh: str) -> float:
    """Over an equal share. The first planet is the most loaded, and the others take what is left."""
    gears, train = solution.gearing.planetary, solution.train
    if gears is None:
        return 1.0
    first = train.alike(train.mesh(mesh))[0].name == mesh
    return gears.load_sharing if first else (gears.planets - gears.load_sharing) / (gears.planets - 1)


def _middle(solution: Solved, instance: Instance, mesh: str) -> float:
    """Of the teeth, in the part's own z. A shaft may have several gears cut on it."""
    (body,), gear = instance.part.bodies, solution.gearing.pair(mesh).gears[instance.meshes[mesh]]
    assert isinstance(body, Turned)
    middles = [(vertex.point + end).imag / 2 for vertex, end in edges(body.outline) if type(vertex.teeth) is type(gear)]
    return min(middles, key=lambda z: abs(z + instance.z - solution.box.mesh_planes[mesh]))


def _towards_mate(solution: Solved, instance: Instance, name: str) -> complex:
    """From the part's axis to the pitch point, in that axis's frame, with any carrier at its angle 0."""
    train, side = solution.train, instance.meshes[name]
    mesh, placings, angles = train.mesh(name), frames(solution), defaultdict[str, float](float)
    (own, here), (other, there) = (placings[axis] for axis in train.axes_of(mesh)[:: 1 - 2 * side])
    relative = np.linalg.inv(own.matrix(angles)) @ other.matrix(angles)
    if mesh.is_bevel:
        mate = next(i for i in solution.instances if i.meshes.get(name) == 1 - side)
        return complex(*relative[:2, 2]) * mate.bevel_direction
    towards = complex(*(relative @ [there.real, there.imag, 0, 1])[:2]) - here
    return towards * cmath.rect(1, math.pi * (mesh.kind is MeshKind.INTERNAL and side == 0))
