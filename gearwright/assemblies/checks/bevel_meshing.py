"""The apexes, the shaft angle and the gap between flanks, for each bevel mesh."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from ...calc.formulas.bevels.pair import BevelPair
from ...calc.formulas.findings import Finding, judge
from ...geometry.meshes import block_between
from ..model import Model, Placed
from ..motion import Pose
from .meshing import CENTRE_TOLERANCE, POSITIONS_IN_A_PITCH, spacing_finding

Vector = NDArray[np.float64]

# In degrees.
_ANGLE_TOLERANCE = 0.01


def check_bevel_meshing(model: Model) -> Iterator[Finding]:
    for mesh, pair in model.solution.gearing.bevel_pairs.items():
        gears = model.gears(mesh)
        assert gears
        names = [gear.name for gear in gears]
        (apex, axis), (other_apex, other_axis) = (measured_cone(gear, model.neutral) for gear in gears)
        apart = float(np.linalg.norm(apex - other_apex))
        statement = f"The apexes of {names[0]} and {names[1]} are {apart:.3f} mm apart"
        remedy = "Shim each gear along its axis until they meet"
        yield judge("apex", names, apart <= CENTRE_TOLERANCE, apart, CENTRE_TOLERANCE, "mm", statement, remedy)
        angle, designed = math.degrees(math.acos(float(axis @ other_axis))), math.degrees(pair.shaft_angle)
        statement = f"The axes of {names[0]} and {names[1]} meet at {angle:.3f} deg, against a design of {designed:g}"
        holds = abs(angle - designed) <= _ANGLE_TOLERANCE
        yield judge("shaft_angle", names, holds, angle, designed, "deg", statement, "Square the two bores")
        backlashes = [
            _backlash(pair, gears, model.rolled(mesh, n / POSITIONS_IN_A_PITCH)) for n in range(POSITIONS_IN_A_PITCH)
        ]
        yield spacing_finding(gears, backlashes, pair.backlash, "the gears' phase, and that their apexes meet")


def measured_cone(placed: Placed, pose: Pose) -> tuple[Vector, Vector]:
    """The apex, through which the plane of every flank's facet passes, and the direction from there to the teeth."""
    mesh, matrix = placed.mesh(pose), placed.matrix(pose)
    normals, centres, areas = mesh.face_normals, mesh.triangles_center, mesh.area_faces
    # Of the facets among the cones, the flanks are those that face round the axis.
    teeth, (x, y, z) = placed.part.bevel, ((centres - matrix[:3, 3]) @ matrix[:3, :3]).T
    gear, section = teeth.gear, np.hypot(x, y) + 1j * teeth.direction * (z - teeth.apex)
    among = (np.angle(section) < math.pi / 2 - gear.root_cone) & (np.abs(section) < abs(gear.crown))
    around = np.cross(matrix[:3, 2], centres - matrix[:3, 3])
    on_flank = among & (np.abs(np.einsum("ij,ij->i", normals, around)) > 0.5 * np.linalg.norm(around, axis=1))
    on_flank &= np.abs(section) > gear.cone_distance - gear.width
    normals, centres, weights = normals[on_flank], centres[on_flank], np.sqrt(areas[on_flank])
    offsets = np.einsum("ij,ij->i", normals, centres)
    apex = np.linalg.lstsq(normals * weights[:, None], offsets * weights, rcond=None)[0]
    axis = np.average(centres, axis=0, weights=weights**2) - apex
    return apex, axis / np.linalg.norm(axis)


def _backlash(pair: BevelPair, gears: tuple[Placed, Placed], pose: Pose) -> float:
    """Twice the least gap, as teeth stand in the middle of their play; scaled from the toe to the heel."""
    boxes = [gear.box(pose) for gear in gears]
    low, high = np.maximum(boxes[0][0], boxes[1][0]) - 1, np.minimum(boxes[0][1], boxes[1][1]) + 1
    depth, cone = pair.gears[0].tooth_depth, pair.gears[0].cone_distance
    if (high <= low).any():
        return depth
    zone = block_between(low, high)
    first, second = (gear.solid(pose) ^ zone for gear in gears)
    gap = first.min_gap(second, pair.backlash + 0.1)
    if gap > 0:
        return float(2 * gap * cone / (cone - pair.width))
    common = first ^ second
    return -float(2 * common.volume() / common.surface_area()) if common.volume() > 0 else 0.0
