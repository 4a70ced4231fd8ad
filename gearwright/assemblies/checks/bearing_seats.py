"""The housing holds every bearing's outer ring: all round, and along the axis as its arrangement needs."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...calc.formulas.findings import Finding, judge
from ...calc.formulas.tables.bearings import BearingKind
from ...calc.model.train import FRONT, REAR
from ...calc.parts.part import PartKind
from ...geometry.meshes import block_between
from ..model import Model, Placed
from .interference import OVERLAP_TOLERANCE
from .support import NUDGE

# In mm: the least that a floating ring must be able to slide each way.
_LEAST_FLOAT = 0.5
# In mm: the furthest from a ring that the stop of its shim or its circlip is looked for.
_BEHIND_SHIM = 10.0
_LOOSE = (PartKind.SPACER, PartKind.CIRCLIP)
_WAYS = {FRONT: "forwards", REAR: "rearwards"}


def check_bearing_seats(model: Model) -> Iterator[Finding]:
    # A round housing's seats are among those that the check of support measures.
    if not any(placed.part.is_cast for placed in model.housing):
        return
    bearings = [placed for placed in model.placed if placed.part.kind is PartKind.BEARING]
    faults = [fault for bearing in bearings for fault in _faults(model, bearing)]
    statement = f"The housing holds all {len(bearings)} bearings as their arrangements need"
    yield from faults or [judge("bearing_seat", (), True, 0, 0, "mm", statement, "")]


def _faults(model: Model, bearing: Placed) -> Iterator[Finding]:
    """The outer ring is nudged beyond the meshes' errors. Whatever it then meets, holds it."""
    pose = model.neutral
    ring = replace(bearing.part, bodies=bearing.part.bodies[-1:])
    ring_only = replace(bearing, instance=replace(bearing.instance, part=ring))
    round_it = [other for other in model.housing if other.is_near(bearing, pose, _BEHIND_SHIM)]
    near = [other for other in round_it if other.is_near(bearing, pose, _LEAST_FLOAT)]

    # Only the piece of a casting round this bearing is needed, and booleans on that are quick.
    block = block_between(*(bearing.box(pose) + np.outer([-1, 1], [_BEHIND_SHIM] * 3)))
    pieces = {other.name: other.solid(pose) ^ block if other.part.is_cast else other.solid(pose) for other in round_it}

    def meets(moved: Placed, others: Sequence[Placed]) -> list[Placed]:
        return [other for other in others if (moved.solid(pose) ^ pieces[other.name]).volume() > OVERLAP_TOLERANCE]

    def is_stopped(moved: Placed, direction: int) -> bool:
        """A shim or a circlip stops a ring only if something else stops it in turn."""
        stops = meets(moved.moved(along=direction * NUDGE), [other for other in near if other.name != moved.name])
        return any(stop.part.kind not in _LOOSE for stop in stops) or any(
            meets(shim.moved(along=direction * NUDGE), [own for own in round_it if own is not shim]) for shim in stops
        )

    def fault(statement: str, remedy: str) -> Finding:
        return judge("bearing_seat", [bearing.name], False, 0, NUDGE, "mm", f"{bearing.name} {statement}", remedy)

    castings = [other for other in near if other.part.is_cast]
    if not all(meets(ring_only.moved(across=way * NUDGE), castings) for way in (1, 1j, -1, -1j)):
        yield fault("is not seated all round in the housing", "Match the bore to its outer ring")
    held = _held_ways(model, bearing)
    for direction, way in _WAYS.items():
        if direction in held and not is_stopped(ring_only, direction):
            yield fault(f"can slide {way} in the housing", "Hold its outer ring with a shoulder, a cover or a circlip")
        if not held and meets(ring_only.moved(along=direction * _LEAST_FLOAT), near):
            yield fault(f"should float, but has less than {_LEAST_FLOAT:g} mm to slide {way}", "Shorten its cover")


def _held_ways(model: Model, bearing: Placed) -> tuple[int, ...]:
    """A cylindrical roller bearing floats on its own rollers, so its outer ring has to be held both ways."""
    listed = model.solution.criteria.bearing(bearing.part.designation)
    return (FRONT, REAR) if listed and listed.kind is BearingKind.CYLINDRICAL else bearing.instance.stopped
