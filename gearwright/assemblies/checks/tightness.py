"""The oil stays in: the housing, its covers, seals and plugs, and the shafts that leave, close a space round the gears.

Meshes lie inside their solids, so parts that fit leave hairline gaps. Each mesh is swollen by a little more than that.
Bolts are left out, so that a bolt hole which breaks through to the inside counts as a leak. A shaft or a rail counts
only under its seal.
"""

from collections.abc import Iterator

import manifold3d
import numpy as np
import trimesh

from ...calc.formulas.findings import Finding, judge
from ...calc.parts.part import PartKind
from ...geometry.meshes import as_manifold, block_between
from ..model import Model, Placed
from ..motion import Pose

# In mm: how far each vertex moves outwards. A gap of twice this, or more, is always found.
_SWELLING = 0.1
# In mm.
_PROBE = 0.5
_UNDER_SEALS = (PartKind.SHAFT, PartKind.AXLE, PartKind.RAIL)
_NO_BARRIER = (PartKind.BOLT, PartKind.DOWEL, PartKind.RAIL, PartKind.FORK, PartKind.CIRCLIP, PartKind.SPACER)


def check_tightness(model: Model) -> Iterator[Finding]:
    if not model.housing:
        return
    litres = 1e-6 * space.volume() if (space := oil_space(model)) else 0.0
    statement = (
        f"The housing closes a space of {litres:.2f} litres round the gears"
        if space
        else "Oil can leak out, because the space round the gears is open to the outside"
    )
    yield judge("oil_tight", (), bool(space), litres, 0, "litres", statement, "Fit every seal, cover and plug")


def oil_space(model: Model) -> manifold3d.Manifold | None:
    """The closed space that the gears turn in. None if there is none."""
    pose = model.neutral
    barriers = [placed.solid(pose) for placed in model.housing if placed.part.kind not in _NO_BARRIER]
    barriers += [placed.solid(pose) for placed in model.placed if placed.instance.holds_oil]
    barriers += _under_seals(model)
    walls = manifold3d.Manifold.batch_boolean([_swollen(solid) for solid in barriers], manifold3d.OpType.Add)
    low, high = np.reshape(walls.bounding_box(), (2, 3))
    air = block_between(low - 1, high + 1) - walls
    # The air outside reaches beyond the walls. Any other body of air is closed in.
    hollows = (body for body in air.decompose() if body.volume() > 0 and body.bounding_box()[0] > low[0])
    # Parts that are no barriers count as air, so the right hollow holds a probe in every bearing.
    bearings = [placed for placed in model.placed if placed.part.kind is PartKind.BEARING]
    probes = manifold3d.Manifold.batch_boolean([_probe_in(own, pose) for own in bearings], manifold3d.OpType.Add)
    return next((own for own in hollows if (own ^ probes).volume() > probes.volume() - _PROBE**3 / 2), None)


def _probe_in(bearing: Placed, pose: Pose) -> manifold3d.Manifold:
    """A small cube among its rolling elements."""
    bore, low, outside, high = bearing.envelope(pose).shape.bounds
    middle = bearing.frame.base @ np.array(
        [bearing.axis.real + (bore + outside) / 2, bearing.axis.imag, (low + high) / 2, 1]
    )
    return block_between(middle[:3] - _PROBE / 2, middle[:3] + _PROBE / 2)


def _under_seals(model: Model) -> Iterator[manifold3d.Manifold]:
    """The piece of a shaft or a rail under each seal. Oil could run along a hollow shaft, so all of that is taken."""
    pose, plans = model.neutral, model.solution.box.shafts
    for shaft in (
        placed for placed in model.placed if placed.part.kind in (PartKind.SHAFT, PartKind.AXLE, PartKind.RAIL)
    ):
        seals = [
            own for own in model.housing if own.part.kind is PartKind.SEAL and own.instance.axis == shaft.instance.axis
        ]
        if seals and shaft.instance.group in plans and plans[shaft.instance.group].plan.bores:
            yield shaft.solid(pose)
        else:
            yield from (
                shaft.solid(pose) ^ block_between(*seal.box(pose)) for seal in seals if seal.is_near(shaft, pose)
            )


def _swollen(solid: manifold3d.Manifold) -> manifold3d.Manifold:
    mesh = _as_mesh(solid)
    return as_manifold(trimesh.Trimesh(mesh.vertices + _SWELLING * mesh.vertex_normals, mesh.faces, process=False))


def _as_mesh(solid: manifold3d.Manifold) -> trimesh.Trimesh:
    mesh = solid.to_mesh64()
    return trimesh.Trimesh(np.array(mesh.vert_properties)[:, :3], np.array(mesh.tri_verts), process=False)
