"""The housing can be put together: each half slides into place, and then each bolt and plug can go in."""

import math
from collections.abc import Iterator

import manifold3d
import numpy as np

from ...calc.formulas.findings import Finding, judge
from ...calc.model.frames import about_z
from ...calc.parts.part import PartKind
from ..model import Model, Placed
from ..motion import Pose
from .crossing import swept_solid
from .interference import OVERLAP_TOLERANCE

# In mm: a half is moved in steps no longer than the thinnest wall, so that no part can pass through one unseen.
_STEP = 5.0
# In mm: the room that a hexagon key needs beyond a head, and how far inside the head's rim that room is tested.
_FOR_KEY, _INSIDE_RIM = 20.0, 0.05
_SIDES = 16
_SCREWED_IN = (PartKind.BOLT, PartKind.PLUG)


def check_closing(model: Model) -> Iterator[Finding]:
    for half in (placed for placed in model.housing if placed.instance.way_out):
        yield _parting_finding(model, half)
    fasteners = [placed for placed in model.housing if placed.part.kind in _SCREWED_IN]
    boxes = {placed.name: placed.box(model.neutral) for placed in model.placed} if fasteners else {}
    blocked = [fault for fastener in fasteners for fault in _access_faults(model, fastener, boxes)]
    if fasteners:
        statement = f"Each of the housing's {len(fasteners)} bolts and plugs can go in, with room for a key"
        yield from blocked or [judge("bolt_access", (), True, 0, OVERLAP_TOLERANCE, "mm3", statement, "")]


def _parting_finding(model: Model, half: Placed) -> Finding:
    """With the covers and the bolts off. The shafts and the other half stay where they are."""
    assert half.instance.way_out
    pose, (move,) = model.neutral, np.array(half.instance.way_out.moves)
    others = [placed for placed in model.housing if placed.part.is_cast and placed is not half]
    staying = {other.name: other.solid(pose) for other in others}
    staying |= {placed.name: swept_solid(placed, pose) for placed in model.inside.placed}
    solid, steps = half.solid(pose), math.ceil(np.linalg.norm(move) / _STEP)
    for name, other in staying.items():
        # The hull of a part and of itself moved back holds its whole way. Most parts are cleared by that alone.
        whole_way = manifold3d.Manifold.batch_hull([other, other.translate(tuple(-move))])
        if (solid ^ whole_way).volume() <= OVERLAP_TOLERANCE:
            continue
        for share in np.linspace(0, 1, steps + 1)[1:]:
            if (volume := float((solid ^ other.translate(tuple(-share * move))).volume())) > OVERLAP_TOLERANCE:
                statement = f"{half.name} cannot come off: it meets {name} after {share * np.linalg.norm(move):.0f} mm"
                remedy = "Remove the undercut, or part the housing elsewhere"
                return judge("parting", [half.name, name], False, volume, OVERLAP_TOLERANCE, "mm3", statement, remedy)
    statement = f"{half.name} comes off along its parting direction"
    return judge("parting", [half.name], True, 0, OVERLAP_TOLERANCE, "mm3", statement, "")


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
