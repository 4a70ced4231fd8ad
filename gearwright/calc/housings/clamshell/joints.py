"""A bolted joint between two castings: its flanges, bolts and dowels."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, pairwise

import numpy as np
import shapely

from ...formulas.joints import FLANGE_FRICTION, bolt_preload
from ...formulas.tables.fasteners import BoltSize, bolt_sizes
from ...formulas.tables.housings import SpannerRoom, spanner_rooms
from ...model.frames import MAIN
from ...model.train import FRONT, HOUSING, REAR
from ...parts.castings import Tool, along_z, area_of, drilled, rectangle
from ...parts.part import Instance
from ...parts.shapes import HoleUse, Loop, Pocket, Purpose, circle
from ...parts.threaded import bolt_part, dowel_part
from ..proportions import FOR_KEY, HEAD_ROOM, Proportions
from .bosses import Boss
from .chambers import Chamber
from .ring_seats import in_housing
from .shell import Parting, Shell
from .sweeps import FAR, shadows

# In threads: the greatest distance between two bolts, and the least where the load calls for more of them.
_PITCH, _LEAST_PITCH = 12, 7


@dataclass(frozen=True, eq=False)
class Joint:
    """The joint at a `parting`, with bolts of one `size`. `obstacles` are the bodies outside that they must miss."""

    shell: Shell
    parting: Parting
    size: BoltSize
    pitch: float
    obstacles: list[Tool]

    @property
    def proportions(self) -> Proportions:
        return self.shell.inside.proportions

    @property
    def room(self) -> SpannerRoom:
        return spanner_rooms()[self.size.thread]

    @property
    def plain(self) -> float:
        """The thickness of the flange under the bolts' heads."""
        return math.ceil(max(1.5 * self.proportions.wall, self.size.thread))

    @property
    def length(self) -> float:
        return self.proportions.screw_length(self.size, self.plain + self.parting.rear - self.parting.front)

    @property
    def tapped(self) -> float:
        """The thickness of the other flange, in which the bolts end."""
        return self.length - self.plain - (self.parting.rear - self.parting.front)

    @cached_property
    def heads(self) -> int:
        """The side from which the bolts go in: the rear, unless the front has more room."""
        return max((REAR, FRONT), key=lambda side: round(self._free_line(side).length))

    def thickness(self, side: int) -> float:
        return self.plain if side == self.heads else self.tapped

    def back(self, side: int) -> float:
        """The z of the back of one flange."""
        return self.parting.face(side) + side * self.thickness(side)

    def outlines(self, margin: float) -> list[Loop]:
        """The outside of the wall at the joint, grown by a margin. It is the union of these loops."""
        shell, margin = self.shell, margin + self.proportions.wall
        if not self.parting.splits_axle:
            return [shell.chamber_at(self.parting).loop(margin)]
        return [
            _split_outline(own, margin, self.proportions.wall) for own in shell.crown_chambers if own.frame is not MAIN
        ]

    @property
    def flange(self) -> list[Loop]:
        return self.outlines(self.room.width)

    @cached_property
    def bolts(self) -> list[complex]:
        """Evenly along each free stretch of the bolt line, with one at each end of a stretch."""
        places = []
        for line in shapely.get_parts(self._free_line(self.heads)):
            gaps = math.ceil(line.length / self.pitch)
            if line.length < self.size.head + self.room.to_edge:
                shares = [0.5]
            else:
                shares = [n / gaps for n in range(gaps + (not line.is_closed))]
            places += [_along(line, share) for share in shares]
        return places

    @cached_property
    def dowels(self) -> list[complex]:
        """Each midway between two bolts, as far from the other as it can be."""
        places = []
        for line in shapely.get_parts(self._free_line(self.heads)):
            gaps = math.ceil(line.length / self.pitch)
            if line.length / gaps > self.size.head + 2 * self.proportions.dowel.diameter:
                places += [_along(line, (n + 0.5) / gaps) for n in range(gaps)]
        return list(max(combinations(places, 2), key=lambda two: round(abs(two[0] - two[1]), 3), default=()))

    @cached_property
    def load(self) -> float:
        """The preload, in N before any factor, that the most loaded bolt needs.

        All the bolts share the thrusts on one side, and hold the greatest radial load by friction. A crown wheel's
        forces stay within its own two castings. There the two bolts beside a bearing take its radial load as a pull,
        and all of them hold the cover's half of that load by friction.
        """
        inside, count = self.shell.inside, max(len(self.bolts), 1)
        if inside.axle and self.parting.splits_axle:
            radial = max(boss.radial_load for boss in inside.axle.bosses)
            return radial / 2 + radial / 2 / FLANGE_FRICTION / count
        bosses = (
            [boss for wall in inside.walls[:-1] for boss in wall.bosses] if inside.has_crown_wheel else inside.bosses
        )
        sides = ([boss for boss in bosses if side * (boss.floor - self.parting.middle) > 0] for side in (FRONT, REAR))
        thrust = max(sum(seat.support.loads[1] for boss in side for seat in boss.seats) for side in sides)
        return (thrust + max(boss.radial_load for boss in bosses) / FLANGE_FRICTION) / count

    def notches(self) -> Iterator[Loop]:
        """Where a driveshaft passes the flange so closely that it has to be cut back."""
        axle = self.shell.inside.axle
        if axle and self.parting.splits_axle:
            yield from (_beyond(boss, self.shell.end_of(boss)) for boss in axle.bosses)
        if axle and not axle.is_across and self.parting is not self.shell.axle_parting:
            notch = circle(axle.centre, axle.passage)
            if area_of(notch).intersects(area_of(self.flange[0])):
                yield notch

    def _split_bosses(self) -> Iterator[shapely.Geometry]:
        axle = self.shell.inside.axle
        return (
            area_of(_beyond(boss, boss.mouth)) for boss in (axle.bosses if axle and self.parting.splits_axle else ())
        )

    def holes(self, start: float, end: float) -> Iterator[Pocket]:
        """Those in the casting that lies between two levels: one flange, or the centre plate."""
        levels = self.back(FRONT), self.parting.front, self.parting.rear, self.back(REAR)
        for side, (low, high) in zip((FRONT, 0, REAR), pairwise(levels), strict=True):
            if not (high > low and self.lies_in(low, high, start, end)):
                continue
            is_tapped = side == -self.heads
            diameter = self.size.thread if is_tapped else self.size.clearance_hole
            use = Purpose(HoleUse.JOINT_BOLT, f"M{self.size.thread:g}" if is_tapped else "")
            yield from (drilled(along_z(circle(place, diameter / 2), low, high), use) for place in self.bolts)
            dowel = self.proportions.dowel.diameter / 2
            yield from (drilled(along_z(circle(at, dowel), low, high), Purpose(HoleUse.DOWEL)) for at in self.dowels)

    def fasteners(self, name: str) -> Iterator[tuple[Instance, complex]]:
        """Each on an axis of its own, with that axis's place."""
        bolt, head_top = bolt_part(self.size, self.length), self.back(self.heads) + self.heads * self.size.thread
        for number, place in enumerate(self.bolts, 1):
            yield in_housing(bolt, f"bolt {number} of {name}", head_top, -self.heads, fastened=True), place
        dowel = dowel_part(self.proportions.dowel, 2 * self.plain + self.parting.rear - self.parting.front)
        for number, place in enumerate(self.dowels, 1):
            z = self.parting.front - self.plain
            yield Instance(dowel, HOUSING, f"dowel {number} of {name}", HOUSING, z, fastened=True), place

    def lies_in(self, low: float, high: float, start: float, end: float) -> bool:
        """Whether the layer from `low` to `high`, a flange or the plate, belongs to the casting with these ends."""
        return (low == start == self.parting.rear) or (high == end and high in (self.parting.front, self.parting.rear))

    def _free_line(self, heads: int) -> shapely.Geometry:
        """The parts of the bolt line along which a bolt can go in from one side."""
        line = shapely.union_all([area_of(loop) for loop in self.outlines(self.room.to_wall)]).exterior
        head_end = self.parting.face(heads) + heads * (self.plain + self.length + 2 * self.size.thread + FOR_KEY)
        tip = self.parting.face(-heads) - heads * self.tapped
        in_the_way = [
            *shadows(self.obstacles, MAIN, head_end, tip),
            *self._split_bosses(),
            *map(area_of, self.notches()),
        ]
        free = line.difference(shapely.union_all(in_the_way).buffer(self.size.head / 2 + HEAD_ROOM))
        return shapely.line_merge(free)


def rated_joint(shell: Shell, parting: Parting, obstacles: list[Tool]) -> Joint:
    """The usual bolts if they are strong enough; otherwise more of them, and then larger ones."""
    criteria, usual = shell.inside.box.criteria, shell.inside.proportions.flange_bolt
    factor = criteria.safety.joint * criteria.application_factor
    for size in (size for size in bolt_sizes().values() if size.thread >= usual.thread):
        for pitch in (_PITCH, _LEAST_PITCH):
            joint = Joint(shell, parting, size, pitch * size.thread, obstacles)
            if factor * joint.load <= bolt_preload(size):
                return joint
    return joint


def _split_outline(chamber: Chamber, margin: float, corner: float) -> Loop:
    """A chamber round an axle that lies along Y, cut through its axis."""
    ((_, radius),), x = chamber.circles, float(chamber.frame.base[0, 3])
    low, high = complex(x - radius, chamber.start), complex(x + radius, chamber.end)
    return rectangle(low - margin * (1 + 1j), high + margin * (1 + 1j), margin - corner / 2)


def _beyond(boss: Boss, start: float) -> Loop:
    """In the plane of a joint through an axle: the strip that runs outwards along one boss, from `start` on."""
    x, half = float(boss.frame.base[0, 3]), boss.radius + 2
    return rectangle(complex(x - half, start), complex(x + half, start + boss.outwards * FAR))


def _along(line: shapely.Geometry, share: float) -> complex:
    x, y = np.round(line.interpolate(share, normalized=True).coords[0], 1).tolist()
    return complex(x, y)
