"""The exploded view of a gearbox with a housing: the castings stand off to both sides of what they held."""

from collections import defaultdict

import numpy as np

from ...assemblies.exploded import exploded
from ...assemblies.model import Model, Placed
from ...assemblies.motion import Pose
from ...calc.parts.part import PartKind
from ..raster import Floats

# Between neighbours, as a share of the housing's greatest size.
_GAP = 0.04
_FASTENERS = (PartKind.BOLT, PartKind.DOWEL, PartKind.PLUG)


def taken_apart(model: Model, pose: Pose) -> Model:
    """Covers, seals and rails lie in rows like the shafts, with the forks beside them.

    Bolts, dowels and plugs go with their castings.
    """
    castings = [placed for placed in model.housing if placed.part.kind is PartKind.HOUSING and placed.part.is_cast]
    if not castings:
        return exploded(model, pose)
    gap = _GAP * float(np.ptp(_box(castings, pose), axis=0).max())
    fasteners = defaultdict[str, list[Placed]](list)
    for placed in (placed for placed in model.housing if placed.part.kind in _FASTENERS):
        fasteners[_nearest(castings, placed, pose).name].append(placed)
    fittings = [placed for placed in model.housing if placed.part.kind not in _FASTENERS and not placed.part.is_cast]
    moved = list(exploded(Model(model.solution, (*model.inside.placed, *fittings)), pose).placed)
    if forks := [placed for placed in model.housing if placed.part.kind is PartKind.FORK]:
        moved += _beyond(forks, moved, np.array([-1.0, 0, 0]), pose, gap)

    parting = _parting_axis(castings, pose)
    castings.sort(key=lambda casting: casting.box(pose)[:, parting].sum())
    before, after = castings[: len(castings) // 2], castings[len(castings) // 2 :]
    for side, own in ((-1, reversed(before)), (1, after)):
        for casting in own:
            group = [casting, *_drawn_out(fasteners[casting.name], casting, pose, gap)]
            moved += _beyond(group, moved, side * np.eye(3)[parting], pose, gap)
    by_name = {placed.name: placed for placed in moved}
    return Model(model.solution, tuple(by_name[placed.name] for placed in model.placed))


def _box(parts: list[Placed], pose: Pose) -> Floats:
    corners = np.vstack([placed.box(pose) for placed in parts])
    return np.array([corners.min(axis=0), corners.max(axis=0)])


def _parting_axis(castings: list[Placed], pose: Pose) -> int:
    """The one along which the castings' lengths overlap least."""
    lengths = sum(np.ptp(casting.box(pose), axis=0) for casting in castings)
    return int(np.argmin(lengths / np.ptp(_box(castings, pose), axis=0)))


def _nearest(castings: list[Placed], fastener: Placed, pose: Pose) -> Placed:
    """To a fastener's head, which is at its own origin."""
    head = fastener.matrix(pose)[:3, 3]
    return min(castings, key=lambda casting: float(np.linalg.norm(head - np.clip(head, *casting.box(pose)))))


def _drawn_out(fasteners: list[Placed], casting: Placed, pose: Pose, gap: float) -> list[Placed]:
    """Head first, until they are past the casting. Those that point one way move together."""
    alike = defaultdict[tuple[float, ...], list[Placed]](list)
    for placed in fasteners:
        alike[tuple(np.round(-placed.matrix(pose)[:3, 2], 9))].append(placed)
    return [placed for way, own in alike.items() for placed in _beyond(own, [casting], np.array(way), pose, gap)]


def _beyond(parts: list[Placed], others: list[Placed], direction: Floats, pose: Pose, gap: float) -> list[Placed]:
    """Moved along X, Y or Z until they are clear of the others."""
    distance = (_box(others, pose) @ direction).max() + gap - (_box(parts, pose) @ direction).min()
    moves = (placed.frame.base[:3, :3].T @ (distance * direction) for placed in parts)
    return [placed.moved(complex(x, y), z) for placed, (x, y, z) in zip(parts, moves, strict=True)]
