"""No two parts overlap: in neutral, in each state, and as the parts turn."""

import math
from collections.abc import Iterator
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from ...calc.formulas.findings import Finding, judge
from ...calc.model.frames import Frame, about_z
from ...calc.model.train import HOUSING
from ...calc.parts.part import PartKind
from ..model import Model, Placed
from ..motion import Pose
from .crossing import orbit_solid, shares_carrier_axis, solid_round, swept_solids

# In mm³. Parts that only touch give none, as meshes lie inside their solids; this allows for rounding.
OVERLAP_TOLERANCE = 0.01
POSITIONS_IN_A_PITCH = 3
_REMEDY = "Move them apart, or make one smaller"


def check_interference(model: Model) -> Iterator[Finding]:
    largest, clear = 0.0, True
    for findings in (*_inner_pairs(model.inside), *_housing_pairs(model)):
        for finding in findings:
            if finding.value > finding.limit:
                clear = False
                yield finding
                break
            largest = max(largest, finding.value)
    if clear:
        statement = f"No two of the {len(model.placed)} parts overlap, at rest or turning in any state"
        yield judge("interference", (), True, largest, OVERLAP_TOLERANCE, "mm3", statement, "")


def _inner_pairs(model: Model) -> Iterator[Iterator[Finding]]:
    """The findings of each two parts that may meet, worked out only as they are read."""
    spans = {placed.name: _travelled_span(model, placed) for placed in model.placed}
    for first, second in combinations(model.placed, 2):
        (low, high), (other_low, other_high) = spans[first.name], spans[second.name]
        if first.frame is not second.frame:
            yield _crossing_findings(model, first, second)
        elif min(high, other_high) > max(low, other_low):
            yield _pair_findings(model, first, second)


def _housing_pairs(model: Model) -> Iterator[Iterator[Finding]]:
    """The housing does not turn, so each of its parts is held against all that another part sweeps."""
    inside = {placed.name for placed in model.inside.placed}
    housing = [placed for placed in model.housing if placed.name not in inside]
    boxes = {placed.name: _travelled_box(model, placed) for placed in model.placed} if housing else {}
    others = [*housing, *model.inside.placed]
    lows, highs = np.reshape([boxes[own.name] for own in others], (-1, 2, 3)).swapaxes(0, 1) if housing else ((), ())
    for index, first in enumerate(housing):
        low, high = boxes[first.name]
        is_near = (np.maximum(low, lows) < np.minimum(high, highs)).all(axis=1)
        near = [other for other, close in zip(others[index + 1 :], is_near[index + 1 :], strict=True) if close]
        suspects = _not_well_clear(model, first, near) if first.part.kind is PartKind.HOUSING else near
        yield from (_standing_findings(model, first, second) for second in suspects)


def _not_well_clear(model: Model, casting: Placed, others: list[Placed]) -> Iterator[Placed]:
    """Most parts turn well clear of a casting. One coarse solid round all those on an axis shows that at once."""
    rows: dict[tuple[Frame, complex], list[Placed]] = {}
    for other in others:
        if other.instance.member == HOUSING or other.frame.carrier or other.part.kind is PartKind.BEARING:
            yield other
        else:
            rows.setdefault((other.frame, other.axis), []).append(other)
    for (frame, axis), row in rows.items():
        envelopes = {own.envelope(pose): None for own in row for pose in (model.neutral, *model.poses)}
        if (casting.solid(model.neutral) ^ solid_round(list(envelopes), frame.base @ about_z(0, axis))).volume() > 0:
            yield from row


def _standing_findings(model: Model, standing: Placed, other: Placed) -> Iterator[Finding]:
    """In neutral, and in each state that slides one of the two past the other."""
    names, poses = (standing.name, other.name), [*model.poses, model.neutral]
    for pose in {round(standing.z(pose) - other.z(pose), 6): pose for pose in poses}.values():
        if other.instance.member == HOUSING or (other.part.is_round and not other.frame.carrier):
            volume = overlap(standing, other, pose)
        else:
            volume = float((standing.solid(pose) ^ orbit_solid(other, pose)).volume())
        yield _overlap_finding(names, volume, f"in state {pose.name}")


def _travelled_box(model: Model, placed: Placed) -> NDArray[np.float64]:
    """Only parts along Z slide."""
    if placed.frame.carrier:
        return np.reshape(orbit_solid(placed, model.neutral).bounding_box(), (2, 3))
    slides = (0.0, *placed.instance.slides.values())
    return placed.box(model.neutral) + np.array([[0, 0, min(slides)], [0, 0, max(slides)]])


def overlap(first: Placed, second: Placed, pose: Pose) -> float:
    """Moving a mesh costs more than cutting it, so only the smaller one moves."""
    small, large = sorted((first, second), key=lambda placed: placed.own_solid.num_tri())
    relative = np.linalg.inv(large.matrix(pose)) @ small.matrix(pose)
    return float((large.own_solid ^ small.own_solid.transform(relative[:3])).volume())


def _travelled_span(model: Model, placed: Placed) -> tuple[float, float]:
    low, high = placed.envelope(model.neutral).span
    slides = (0.0, *placed.instance.slides.values())
    return low + min(slides), high + max(slides)


def _poses(model: Model, meshes: set[str]) -> list[Pose]:
    steps = [n / POSITIONS_IN_A_PITCH for n in range(1, POSITIONS_IN_A_PITCH)]
    return [model.neutral, *model.poses, *(model.rolled(mesh, step) for mesh in sorted(meshes) for step in steps)]


def _overlap_finding(names: tuple[str, str], volume: float, when: str) -> Finding:
    statement = f"{names[0]} and {names[1]} overlap by {volume:.3g} mm3 {when}"
    return judge(
        "interference", names, volume <= OVERLAP_TOLERANCE, volume, OVERLAP_TOLERANCE, "mm3", statement, _REMEDY
    )


def _crossing_findings(model: Model, first: Placed, second: Placed) -> Iterator[Finding]:
    names, meshes = (first.name, second.name), first.instance.meshes.keys() & second.instance.meshes.keys()
    # A carried part passes, in turn, all that its carrier's other parts do.
    orbit = (first.frame.carrier or second.frame.carrier) and not shares_carrier_axis(first, second)
    carried = first if first.frame.carrier else second
    margin = (
        float(np.linalg.norm(np.abs(carried.box(model.neutral) - carried.frame.base[:3, 3]).max(axis=0))) * 2
        if orbit
        else 0
    )
    if not first.is_near(second, model.neutral, margin):
        return
    if not meshes:
        one, other = swept_solids(first, second, model.neutral)
        yield _overlap_finding(names, float((one ^ other).volume()), "as they turn")
        return
    for pose in {_arrangement(first, second, pose): pose for pose in _poses(model, meshes)}.values():
        yield _overlap_finding(names, overlap(first, second, pose), f"in state {pose.name}")


def _pair_findings(model: Model, first: Placed, second: Placed) -> Iterator[Finding]:
    names, meshes = (first.name, second.name), first.instance.meshes.keys() & second.instance.meshes.keys()
    measured = set()
    for pose in _poses(model, meshes):
        common = second.envelope(pose).seen_from(abs(first.axis - second.axis))
        if not first.envelope(pose).meets(common):
            continue
        if (arrangement := _arrangement(first, second, pose)) not in measured:
            measured.add(arrangement)
            yield _overlap_finding(names, overlap(first, second, pose), f"in state {pose.name}")
        # Only teeth in mesh may share space that they sweep at different times.
        if not meshes and _move_relatively(first, second, pose):
            region = first.envelope(pose).common(common).shape
            depth = 2 * region.area / region.length if region.area else 0.0
            limit = first.tolerance + second.tolerance
            statement = f"{names[0]} and {names[1]} collide by {depth:.3g} mm as they turn in state {pose.name}"
            if depth > limit:
                yield judge("interference", names, False, depth, limit, "mm", statement, _REMEDY)


def _arrangement(first: Placed, second: Placed, pose: Pose) -> tuple[float, ...]:
    """Equal for poses in which the two stand alike relative to each other."""
    relative = np.linalg.inv(first.matrix(pose)) @ second.matrix(pose)
    return tuple((relative[:3].round(7) + 0.0).ravel().tolist())


def _move_relatively(first: Placed, second: Placed, pose: Pose) -> bool:
    speeds = [pose.speed(placed.instance.member) if placed.spins else 0.0 for placed in (first, second)]
    if first.instance.axis != second.instance.axis:
        return any(speeds)
    return not math.isclose(*speeds, rel_tol=1e-9)
