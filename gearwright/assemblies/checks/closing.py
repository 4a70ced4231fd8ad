"""The housing can be put together: each casting slides into place, and then each bolt and plug can go in."""

import math
from collections.abc import Iterator

import manifold3d
import numpy as np
from numpy.typing import NDArray

from ...calc.formulas.findings import Finding, judge
from ...calc.model.frames import Frame, about_z
from ...calc.parts.part import PartKind
from ..model import Model, Placed
from ..motion import Pose
from .crossing import slid_solid, swept_solid
from .interference import OVERLAP_TOLERANCE

# In mm: a casting is moved in steps no longer than the thinnest wall, so that no part can pass through one unseen.
_STEP = 5.0
# In mm: the room that a hexagon key needs beyond a head, and how far inside the head's rim that room is tested.
_FOR_KEY, _INSIDE_RIM = 20.0, 0.05
_SIDES = 16
_SCREWED_IN = (PartKind.BOLT, PartKind.PLUG)

Vector = NDArray[np.float64]


def check_closing(model: Model) -> Iterator[Finding]:
    for casting in (placed for placed in model.housing if placed.instance.way_out):
        yield _parting_finding(model, casting)
    fasteners = [placed for placed in model.housing if placed.part.kind in _SCREWED_IN]
    boxes = {placed.name: placed.box(model.neutral) for placed in model.placed} if fasteners else {}
    blocked = [fault for fastener in fasteners for fault in _access_faults(model, fastener, boxes)]
    if fasteners:
        statement = f"Each of the housing's {len(fasteners)} bolts and plugs can go in, with room for a key"
        yield from blocked or [judge("bolt_access", (), True, 0, OVERLAP_TOLERANCE, "mm3", statement, "")]


def _parting_finding(model: Model, casting: Placed) -> Finding:
    """With the covers and the bolts off. All else stays where it is, but for the parts that its way out names."""
    way, pose = casting.instance.way_out, model.neutral
    assert way
    (move,), solid = np.array(way.moves), casting.solid(pose)
    fitted = [placed for placed in model.housing if placed.part.is_cast or placed.part.kind is PartKind.RAIL]
    staying = [own for own in (*fitted, *model.inside.placed) if own is not casting and own.name not in way.gone]
    low, high = casting.box(pose)
    low, high = np.minimum(low, low + move), np.maximum(high, high + move)
    near = [own for own in staying if (np.maximum(low, own.box(pose)[0]) < np.minimum(high, own.box(pose)[1])).all()]
    for other in _not_cleared(solid, near, move, pose):
        body = other.solid(pose) if other.part.is_cast else swept_solid(other, pose)
        if met := _first_meeting(solid, body, move):
            statement = f"{casting.name} cannot come off: it meets {other.name} after {met[0]:.0f} mm"
            names, remedy = [casting.name, other.name], "Remove the undercut, or part the housing elsewhere"
            return judge("parting", names, False, met[1], OVERLAP_TOLERANCE, "mm3", statement, remedy)
    statement = f"{casting.name} comes off along its parting direction"
    return judge("parting", [casting.name], True, 0, OVERLAP_TOLERANCE, "mm3", statement, "")


def _not_cleared(solid: manifold3d.Manifold, others: list[Placed], move: Vector, pose: Pose) -> Iterator[Placed]:
    """The parts that one test of their whole way does not clear. Those on an axis along the move are tested as one."""
    rows: dict[tuple[Frame, complex], list[Placed]] = {}
    for other in others:
        if not other.part.is_cast and not np.cross(other.frame.matrix(pose.angles)[:3, 2], move).any():
            rows.setdefault((other.frame, other.axis), []).append(other)
            continue
        body = other.solid(pose) if other.part.is_cast else swept_solid(other, pose)
        if (solid ^ manifold3d.Manifold.batch_hull([body, body.translate(tuple(-move))])).volume() > OVERLAP_TOLERANCE:
            yield other
    for row in rows.values():
        along = float(row[0].frame.matrix(pose.angles)[:3, 2] @ move)
        if (solid ^ slid_solid(row, pose, -along)).volume() > OVERLAP_TOLERANCE:
            yield from (own for own in row if (solid ^ slid_solid([own], pose, -along)).volume() > OVERLAP_TOLERANCE)


def _first_meeting(solid: manifold3d.Manifold, other: manifold3d.Manifold, move: Vector) -> tuple[float, float] | None:
    """How far a solid has moved when it first overlaps another, and by what volume."""
    length = float(np.linalg.norm(move))
    own, theirs = (np.reshape(body.bounding_box(), (2, 3)) @ move / length for body in (solid, other))
    for share in np.linspace(0, 1, math.ceil(length / _STEP) + 1)[1:]:
        if own.min() + share * length >= theirs.max():
            break
        if (volume := float((solid ^ other.translate(tuple(-share * move))).volume())) > OVERLAP_TOLERANCE:
            return share * length, volume
    return None


def _access_faults(model: Model, fastener: Placed, boxes: dict[str, np.ndarray]) -> Iterator[Finding]:
    path = _way_in(fastener, model.neutral)
    low, high = np.reshape(path.bounding_box(), (2, 3))
    for other in model.placed:
        other_low, other_high = boxes[other.name]
        if other is fastener or not (np.maximum(low, other_low) < np.minimum(high, other_high)).all():
            continue
        if (volume := float((path ^ other.solid(model.neutral)).volume())) > OVERLAP_TOLERANCE:
            names, statement = [fastener.name, other.name], f"{other.name} stands in the way of {fastener.name}"
            remedy = "Move one of them, or use a shorter bolt"
            yield judge("bolt_access", names, False, volume, OVERLAP_TOLERANCE, "mm3", statement, remedy)


def _way_in(fastener: Placed, pose: Pose) -> manifold3d.Manifold:
    """The cylinder that its head passes through, from where its tip enters the hole. Its head starts at z = 0."""
    _, _, _, radius, _, length = fastener.own_solid.bounding_box()
    radius -= _INSIDE_RIM
    cylinder = manifold3d.Manifold.cylinder(length + _FOR_KEY, radius, radius, _SIDES)
    return cylinder.transform((fastener.matrix(pose) @ about_z(0, 0, -length - _FOR_KEY))[:3])
