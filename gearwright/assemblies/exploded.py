"""The model pulled apart: the parts of each axis in a row, and the rows clear of each other.

Every part keeps to an axis parallel to its own, so the exploded model turns as the whole one does.
"""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import replace
from itertools import combinations

import numpy as np
import shapely
from numpy.typing import NDArray

from ..calc.model.frames import Frame, about_z
from ..calc.parts.part import PartKind
from .model import Model, Placed
from .motion import Pose

# Between neighbours, as a share of the radius of the largest part.
GAP = 0.07

Parts = list[Placed]
Vector = NDArray[np.float64]


def exploded(model: Model, pose: Pose) -> Model:
    gap = GAP * max(placed.envelope(pose).shape.bounds[2] for placed in model.placed)
    on_axis: dict[str, Parts] = defaultdict(list)
    for placed in model.placed:
        carrier = placed.frame.carrier
        on_axis[model.solution.train.member(carrier).axis if carrier else placed.instance.axis].append(placed)
    rows = [_Row(parts, pose, gap) for parts in on_axis.values()]
    along_z = [row for row in rows if row.direction[2] > 0.5]
    _part_sideways(along_z, gap)
    for row in (row for row in rows if row not in along_z):
        _move_beyond(row, along_z, gap)
    moved = {placed.name: placed for row in rows for placed in row.parts}
    return Model(model.solution, tuple(moved[placed.name] for placed in model.placed))


class _Row:
    """The parts on one axis and those that orbit it, end to end in the order in which they stood."""

    def __init__(self, parts: Parts, pose: Pose, gap: float) -> None:
        self.pose = pose
        first = next(placed for placed in parts if not placed.frame.carrier)
        matrix = first.frame.base @ about_z(0, first.axis)
        self.origin, self.direction = matrix[:3, 3], matrix[:3, 2]

        items = self._items([placed for placed in parts if not placed.frame.carrier], gap)
        if carried := [placed for placed in parts if placed.frame.carrier]:
            items.append((self._middle(carried), _along_pins(carried, pose, gap)))
        spans = [(self.span(item), item) for _, item in sorted(items, key=lambda item: item[0])]
        end = self._middle(parts) - sum(high - low + gap for (low, high), _ in spans) / 2
        self.parts: Parts = []
        for (low, high), item in spans:
            self.parts += [_shifted(placed, (end - low) * self.direction) for placed in item]
            end += high - low + gap

    def span(self, parts: Parts) -> tuple[float, float]:
        """Along the row's axis, of the cylinders that the parts sweep."""
        reach = np.array([placed.box(self.pose) for placed in parts]) @ self.direction
        return float(reach.min()), float(reach.max())

    @property
    def radius(self) -> float:
        """Of a cylinder that holds the row as it turns."""

        def reach(placed: Placed) -> float:
            _, low, radius, high = placed.envelope(self.pose).shape.bounds
            matrix = placed.frame.matrix(self.pose.angles) @ about_z(0, placed.axis)
            ends = matrix[:3, 3] + np.outer([low, high], matrix[:3, 2]) - self.origin
            return float(np.linalg.norm(np.cross(ends, self.direction), axis=1).max() + radius)

        return max(map(reach, self.parts))

    def shift(self, move: Vector) -> None:
        self.origin, self.parts = self.origin + move, [_shifted(placed, move) for placed in self.parts]

    def _middle(self, parts: Parts) -> float:
        return sum(self.span(parts)) / 2

    def _items(self, parts: Parts, gap: float) -> list[tuple[float, Parts]]:
        """What moves as one, with its rank: a circle of like parts, or a shaft with its keys lifted out."""
        shafts = {p.instance.member: p for p in parts if p.part.kind is PartKind.SHAFT}
        together: dict[Hashable, Parts] = defaultdict(list)
        for placed in parts:
            instance = placed.instance
            if placed.part.kind is PartKind.KEY and instance.member in shafts:
                lifted = replace(placed, instance=replace(instance, offset=instance.offset + 2 * gap))
                together[shafts[instance.member].name].append(lifted)
            else:
                is_shaft = placed.part.kind is PartKind.SHAFT
                together[placed.name if is_shaft else (placed.part.name, instance.z, instance.flipped)].append(placed)
        return [(self._rank(item), item) for item in together.values()]

    def _rank(self, item: Parts) -> float:
        """Parts come off a shaft to either side of its thickest step."""
        for shaft in (placed for placed in item if placed.part.kind is PartKind.SHAFT):
            points = shapely.get_coordinates(shaft.envelope(self.pose).shape)
            thickest = points[points[:, 0] > points[:, 0].max() - 0.01, 1]
            return float(self.origin @ self.direction + thickest.mean())
        return self._middle(item)


def _along_pins(carried: Parts, pose: Pose, gap: float) -> Parts:
    """Every pin alike. Pins that meet in the middle are stripped outwards from there."""
    meet = not carried[0].frame.is_parallel(Frame(carried[0].frame.base), pose.angles)
    alike: dict[tuple[float, str], Parts] = defaultdict(list)
    for placed in carried:
        middle = sum(placed.envelope(pose).span) / 2
        is_pin = placed.part.kind is PartKind.PIN
        alike[-np.inf if is_pin else round(abs(middle) if meet else middle, 3), placed.part.name].append(placed)

    moved, end = [], -np.inf
    for _, parts in sorted(alike.items(), key=lambda item: item[0]):
        signs = [-1 if meet and sum(placed.envelope(pose).span) < -1e-6 else 1 for placed in parts]
        low, high = sorted(signs[0] * z for z in parts[0].envelope(pose).span)
        shift = max(end - low, 0)
        moved += [placed.moved(along=sign * shift) for placed, sign in zip(parts, signs, strict=True)]
        end = high + shift + gap
    return moved


def _part_sideways(rows: list[_Row], gap: float) -> None:
    """All centre distances grow by one factor, so the pattern of the axes stays."""
    radii = {row: row.radius for row in rows}
    distances = {(a, b): float(np.linalg.norm((a.origin - b.origin)[:2])) for a, b in combinations(rows, 2)}
    factor = max([1, *((radii[a] + radii[b] + gap) / apart for (a, b), apart in distances.items() if apart > 0)])
    for row in rows:
        row.shift((factor - 1) * row.origin * [1, 1, 0])


def _move_beyond(row: _Row, others: list[_Row], gap: float) -> None:
    """A row that lies across the others goes past whichever of their ends is nearer."""
    spans = [other.span(other.parts) for other in others]
    low, high = min(span[0] for span in spans), max(span[1] for span in spans)
    clear = row.radius + gap
    z = high + clear if row.origin[2] > (low + high) / 2 else low - clear
    row.shift(np.array([0, 0, z - row.origin[2]]))


def _shifted(placed: Placed, move: Vector) -> Placed:
    base = about_z(0, complex(*move[:2]), move[2]) @ placed.frame.base
    return replace(placed, frame=replace(placed.frame, base=base))
