"""Every part inside a differential's case or a planet carrier has a free way out, and so a way in.

Each is moved in short steps along its way, past the case and the parts that have not yet left.
"""

import math
from collections.abc import Iterator
from itertools import pairwise

import manifold3d
import numpy as np

from ...calc.formulas.findings import Finding, judge
from ...calc.parts.part import PartKind
from ..model import Model, Placed
from .interference import OVERLAP_TOLERANCE

# In mm: the step is under the thinnest wall. Ways have a millimetre to spare, so coarse meshes do.
_STEP, _TOLERANCE = 3.5, 0.1
_CASES = (PartKind.CASE, PartKind.CARRIER)


def check_case_filling(whole: Model) -> Iterator[Finding]:
    model = whole.inside
    ranks = {placed.name: way.rank for placed in model.placed if (way := placed.instance.way_out)}
    staying = [
        p for p in model.placed if p.name not in ranks and (p.part.kind in (*_CASES, PartKind.PIN) or p.frame.carrier)
    ]
    leaving = sorted((placed for placed in model.placed if placed.name in ranks), key=lambda placed: ranks[placed.name])
    faults = []
    for placed in leaving:
        others = [*staying, *(other for other in leaving if ranks[other.name] > ranks[placed.name])]
        if blocked := _blocked(model, placed, [other for other in others if not _holds_clip(other, placed)]):
            names, volume = (placed.name, blocked[0].name), blocked[1]
            statement = f"{names[0]} cannot be fitted: on its way in it overlaps {names[1]} by {volume:.3g} mm3"
            faults.append(
                judge(
                    "mounting",
                    names,
                    False,
                    volume,
                    OVERLAP_TOLERANCE,
                    "mm3",
                    statement,
                    "Widen the window, or use other teeth",
                )
            )
    order = [placed.name for placed in reversed(leaving)]
    if order:
        yield from faults or [
            judge("mounting", order, True, 0, 0, "mm3", f"The carrier is filled in the order {', '.join(order)}", "")
        ]


def _holds_clip(other: Placed, placed: Placed) -> bool:
    """A circlip is opened to pass over the end of its own shaft."""
    on_it = other.instance.member == placed.instance.member and other.part.kind in (PartKind.AXLE, PartKind.PIN)
    return placed.part.kind is PartKind.CIRCLIP and on_it


def _blocked(model: Model, placed: Placed, others: list[Placed]) -> tuple[Placed, float] | None:
    way, pose = placed.instance.way_out, model.neutral
    assert way
    case = next(other for other in model.placed if other.part.kind in _CASES)
    corners = np.cumsum([(0, 0, 0), *way.moves], axis=0) @ case.frame.matrix(pose.angles)[:3, :3].T
    legs = (np.linspace(a, b, math.ceil(np.linalg.norm(b - a) / _STEP) + 1)[1:] for a, b in pairwise(corners))
    steps, solid = np.vstack(list(legs)), placed.solid(pose, _TOLERANCE)
    box = np.reshape(solid.bounding_box(), (2, 3))
    low, high = box[0] + corners.min(axis=0), box[1] + corners.max(axis=0)
    zone = manifold3d.Manifold.cube(tuple(high - low)).translate(tuple(low))
    turned = model.changed([case.name], turn=way.case_turn)
    for other in others:
        obstacle = (next(p for p in turned.placed if p.name == other.name)).solid(pose, _TOLERANCE) ^ zone
        for step in () if obstacle.is_empty() else steps:
            if (volume := float((solid.translate(tuple(step)) ^ obstacle).volume())) > OVERLAP_TOLERANCE:
                return other, volume
    return None
