"""The joint between the two halves: the flange, the bolts beside the bearings and round the rest, and the dowels."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from ...formulas.tables.fasteners import BoltSize
from ...formulas.tables.housings import SpannerRoom, spanner_rooms
from ..proportions import HEAD_ROOM, ROUND_COLLAR, SPARE_DEPTH
from .bores import Bore
from .shell import Shell

# In mm: the greatest distance between two flange bolts.
_PITCH = 150
# In mm: the least metal between a bolt's hole and a bore or another hole.
_BETWEEN_HOLES = 2
# In mm: the metal under a blind hole.
_UNDER_HOLE = 3


@dataclass(frozen=True)
class Bolt:
    """A bolt across the split, at x and z. It passes through `clamped` mm of the top half, and screws into the base."""

    size: BoltSize
    x: float
    z: float
    clamped: float
    length: float

    @property
    def depth(self) -> float:
        """That of its hole in the base, where the hole is blind."""
        return self.length - self.clamped + SPARE_DEPTH


@dataclass(frozen=True, eq=False)
class Joint:
    """The bolted joint of a shell."""

    shell: Shell

    @property
    def bearing_room(self) -> SpannerRoom:
        return spanner_rooms()[self.shell.proportions.bearing_bolt.thread]

    @property
    def flange_room(self) -> SpannerRoom:
        return spanner_rooms()[self.shell.proportions.flange_bolt.thread]

    def places_beside(self, bores: list[Bore]) -> list[float]:
        """The x of the bearing bolts of one wall: one on each side of a boss, or one between two close ones."""
        size = self.shell.proportions.bearing_bolt
        places = [bores[0].x - bores[0].boss_radius]
        for left, right in pairwise(bores):
            after, before = left.x + left.boss_radius, right.x - right.boss_radius
            least, most = left.x + self._keep_off(left), right.x - self._keep_off(right)
            if before - after >= size.head + 2 * self.bearing_room.to_edge:
                places += [after, before]
            elif least <= most:
                places.append(min(max(round((after + before) / 2), least), most))
        return [*places, bores[-1].x + bores[-1].boss_radius]

    @cached_property
    def pad_height(self) -> float:
        """The y of the seats of the bearing bolts' heads, which must be clear of the bosses."""
        reach, heights = self.shell.proportions.bearing_bolt.head / 2 + HEAD_ROOM, [self.shell.proportions.flange]
        for bores in (self.shell.front, self.shell.rear):
            for x in self.places_beside(bores):
                nearest = ((bore.boss_radius, max(abs(x - bore.x) - reach, 0)) for bore in bores)
                heights += [math.sqrt(radius**2 - across**2) for radius, across in nearest if across < radius]
        return math.ceil(max(heights) + 1)

    @property
    def pad_depth(self) -> float:
        """How far the pads reach below the split, round their tapped holes."""
        return self.bearing_bolts(self.shell.front)[0].depth + _UNDER_HOLE

    def bearing_bolts(self, bores: list[Bore]) -> list[Bolt]:
        z = bores[0].z(bores[0].wall.outer + self.bearing_room.to_wall)
        return [
            self._bolt(self.shell.proportions.bearing_bolt, x, z, self.pad_height) for x in self.places_beside(bores)
        ]

    def pads(self, bores: list[Bore]) -> list[tuple[float, float]]:
        """The stretches of x that are raised for the bearing bolts. Each takes in a boss and the bolts beside it."""
        edge, spans = self.bearing_room.to_edge, list[tuple[float, float]]()
        around_bolts = [(x - edge, x + edge) for x in self.places_beside(bores)]
        across_bosses = [(bore.x - bore.boss_radius, bore.x + bore.boss_radius) for bore in bores]
        for start, end in sorted([*around_bolts, *across_bosses]):
            if spans and start <= spans[-1][1] + edge:
                spans[-1] = spans[-1][0], max(end, spans[-1][1])
            else:
                spans.append((start, end))
        return spans

    @cached_property
    def bolt_line(self) -> tuple[float, float, float, float]:
        """The left, right, front and rear of the rectangle that the flange bolts stand on. Its ends clear the pads."""
        shell, to_wall = self.shell, self.flange_room.to_wall
        pads = [*self.pads(shell.front), *self.pads(shell.rear)]
        left = min(shell.left - shell.proportions.wall - to_wall, *(start - self._off_pad for start, _ in pads))
        right = max(shell.right + shell.proportions.wall + to_wall, *(end + self._off_pad for _, end in pads))
        front, rear = shell.outside_z
        return left, right, front - to_wall, rear + to_wall

    @property
    def flange_edges(self) -> tuple[float, float, float, float]:
        (left, right, front, rear), edge = self.bolt_line, self.flange_room.to_edge
        return left - edge, right + edge, front - edge, rear + edge

    @cached_property
    def flange_bolts(self) -> list[Bolt]:
        proportions = self.shell.proportions
        places = [*self._across_ends(), *self._along_sides()]
        return [self._bolt(proportions.flange_bolt, x, z, proportions.flange) for x, z in places]

    @cached_property
    def bolts(self) -> list[Bolt]:
        return [*self.bearing_bolts(self.shell.front), *self.bearing_bolts(self.shell.rear), *self.flange_bolts]

    @property
    def dowels(self) -> list[tuple[float, float]]:
        """Their x and z, at opposite corners, as far apart as they can be."""
        left, right, front, rear = self.bolt_line
        return [(left, front), (right, rear)]

    def _bolt(self, size: BoltSize, x: float, z: float, clamped: float) -> Bolt:
        return Bolt(size, x, z, clamped, self.shell.proportions.screw_length(size, clamped))

    @property
    def _off_pad(self) -> float:
        return math.ceil(self.shell.proportions.flange_bolt.head / 2 + HEAD_ROOM)

    def _keep_off(self, bore: Bore) -> float:
        """The least distance from a bore's axis to a bolt, which must miss the bore and the screws of its cover."""
        screws = max(abs(place.real) for place in bore.screws) + bore.screw.thread / 2
        return max(bore.radius, screws) + _BETWEEN_HOLES + self.shell.proportions.bearing_bolt.clearance_hole / 2

    def _across_ends(self) -> Iterator[tuple[float, float]]:
        """An even number at each end, so that none stands over the level plug in the middle."""
        (left, right, _, _), (front, rear), proportions = self.bolt_line, self.shell.outside_z, self.shell.proportions
        pairs = math.ceil((rear - front) / (2 * _PITCH))
        over_plug = proportions.plug.collar / 2 + ROUND_COLLAR + proportions.flange_bolt.clearance_hole / 2 + 1
        for n in range(pairs):
            offset = math.ceil(max((2 * n + 1) * (rear - front) / (4 * pairs), over_plug))
            yield from ((x, self.shell.middle_z + side * offset) for x in (left, right) for side in (-1, 1))

    def _along_sides(self) -> Iterator[tuple[float, float]]:
        """Between the pads, and from the last pad to the end, wherever the flange would go too far without a bolt."""
        left, right, front, rear = self.bolt_line
        for bores, z in ((self.shell.front, front), (self.shell.rear, rear)):
            edges = [left, *(x for pad in self.pads(bores) for x in pad), right]
            for start, end in zip(edges[::2], edges[1::2], strict=True):
                # The next bolt stands inside the pad, or round the corner, about a third of a pitch further on.
                count = math.ceil((end - start) / _PITCH - 1 / 3)
                yield from ((round(start + (n + 1) * (end - start) / (count + 1)), z) for n in range(count))
