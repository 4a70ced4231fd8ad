"""The shell of a clamshell: where it is parted, and its chambers."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from ...model.frames import MAIN
from ...model.train import FRONT, REAR
from ...parts.part import PartKind
from ...parts.shapes import Prism
from .bosses import RUNNING_GAP, Boss
from .brackets import Bracket, brackets_of
from .chambers import Chamber, across_joint, stepped
from .forks import Shifter, shifters_of
from .inside import Axle, BearingWall, Inside, floor_of, room_round
from .sweeps import Sweep, as_point, between, outermost
from .walls import STAYS

# In mm: the chamber at a joint reaches this far to each side of it.
_AT_JOINT = 12.0
# In mm: how far a bracket's post lies in the wall of its own casting.
_POST_IN_WALL = 3.0
# The front wall is at least this share as wide as the bell that stands on it.
_UNDER_BELL = 0.6


@dataclass(frozen=True)
class Parting:
    """A joint across Z. Its two faces are apart where a centre plate lies between them."""

    front: float
    rear: float
    # The wall whose web lies at it, if there is one.
    wall: BearingWall | None = None
    # Whether it passes through the axis of a crown wheel.
    splits_axle: bool = False

    @property
    def middle(self) -> float:
        return (self.front + self.rear) / 2

    def face(self, direction: int) -> float:
        return self.rear if direction == REAR else self.front


@dataclass(frozen=True, eq=False)
class Shell:
    inside: Inside

    @cached_property
    def brackets(self) -> list[Bracket]:
        return brackets_of(self.inside)

    @cached_property
    def shifters(self) -> list[Shifter]:
        return shifters_of(self.inside, [room for bracket in self.brackets for room in bracket.taken()])

    @cached_property
    def base(self) -> Parting:
        """The joint from which the castings come off, to the front and to the rear."""
        walls, axle = self.inside.walls, self.inside.axle
        if plate := next((wall for wall in walls if wall.direction == STAYS), None):
            return Parting(*plate.faces, plate)
        if axle and (len(walls) == 1 or not axle.is_across):
            return Parting(axle.datum, axle.datum, splits_axle=axle.is_across)
        # Parted at the largest gear, both shells can narrow towards their walls.
        between_walls = (own for own in self.inside.turning if own.overlaps(walls[0].middle, walls[-1].middle))
        largest = max(between_walls, key=lambda own: own.radius)
        middle = round((largest.start + largest.end) / 2)
        return Parting(middle, middle)

    @cached_property
    def partings(self) -> list[Parting]:
        """From the front. Any inner wall but the plate has one just beyond its bosses."""
        found, axle = [self.base], self.inside.axle
        for wall in (wall for wall in self.inside.walls if not wall.is_end and wall.direction != STAYS):
            side = wall.direction
            level = side * math.ceil(max(side * z for z in (wall.face(side), *(boss.end for boss in wall.bosses))) + 1)
            found.append(Parting(level, level, wall))
        if axle and not any(self._takes(parting, axle) for parting in found):
            found.append(Parting(axle.datum, axle.datum, splits_axle=axle.is_across))
        return sorted(found, key=lambda parting: parting.front)

    @property
    def axle_parting(self) -> Parting:
        """The joint at which the differential goes in."""
        axle = self.inside.axle
        assert axle
        return min(self.partings, key=lambda parting: abs(parting.middle - axle.datum))

    @cached_property
    def gear_chambers(self) -> list[Chamber]:
        """Those round the shafts between the first wall and the last, and round a parallel axle."""
        walls = self.inside.walls
        if len(walls) == 1:
            return []
        sweeps = self._sweeps(walls[0].middle, walls[-1].middle)
        own = [chamber for wall in (walls[0], walls[-1]) for chamber in stepped(sweeps, self.base.middle, wall.middle)]
        own += [] if self.inside.has_crown_wheel else self._round_axle
        return [*own, *(self._at(parting, own) for parting in self.partings if not parting.splits_axle)]

    @cached_property
    def crown_chambers(self) -> list[Chamber]:
        """Those round an axle that lies across, and last the one round its pinion."""
        axle, wall = self.inside.axle, self.inside.walls[-1]
        if not (axle and axle.is_across):
            return []
        (boss,) = wall.bosses
        floor = boss.floor if boss.outwards == FRONT else boss.seats[-1].mouth
        pinion = [own for own in self.inside.turning if own.overlaps(floor, axle.datum)]
        radius = max(boss.radius + 3, *(own.radius + self.inside.clearance for own in pinion))
        end = min(math.ceil(max(own.end for own in pinion) + self.inside.clearance), axle.datum - 1)
        return [*self._round_axle, Chamber(((boss.centre, math.ceil(radius)),), floor, end)]

    @property
    def chambers(self) -> list[Chamber]:
        return [*self.gear_chambers, *self.crown_chambers]

    @cached_property
    def outside(self) -> list[Prism]:
        return [chamber.prism(self.inside.proportions.wall) for chamber in self.chambers]

    def chamber_at(self, parting: Parting) -> Chamber:
        """The widest at a joint that does not split an axle."""
        at_joint = (own for own in self.gear_chambers if own.overlaps(parting.front - 1, parting.rear + 1))
        return max(at_joint, key=lambda own: own.section.area)

    def end_of(self, boss: Boss) -> float:
        """The outer end of a boss, which reaches at least through the wall that it stands on."""
        if not boss.closes:
            return boss.end
        place, side = as_point(boss.centre), boss.outwards
        round_it = (own for own in self.chambers if own.frame is boss.frame and own.section.contains(place))
        if boss.frame is MAIN and self.inside.has_crown_wheel:
            round_it = (own for own in round_it if own.overlaps(boss.mouth - side, boss.end))
        wall = outermost((own.tip(side) for own in round_it), side) + side * boss.proportions.wall
        return outermost((boss.end, wall), side)

    def is_parted_between(self, one: float, other: float) -> bool:
        return any(parting.front < max(one, other) and parting.rear > min(one, other) for parting in self.partings)

    def _takes(self, parting: Parting, axle: Axle) -> bool:
        """Whether the differential can go in at a joint, which has to lie between the outer ends of its bosses."""
        front, rear = (boss.end for boss in axle.bosses)
        return parting.splits_axle if axle.is_across else front < parting.rear and parting.front < rear

    def _sweeps(self, front: float, rear: float) -> list[Sweep]:
        """All that lies between two end walls, with its clearance."""
        inside, clearance = self.inside, self.inside.clearance
        # A bearing lies in its boss.
        bare = (own for own in inside.turning if not own.is_of(PartKind.BEARING))
        sweeps = [own.grown(clearance) for own in bare if own.overlaps(front, rear)]
        sweeps += [room for wall in inside.walls for room in inside.round_bosses(wall)]
        if inside.bell_radius:
            sweeps.append(between(0j, front, front + 1, _UNDER_BELL * inside.bell_radius))
        for bracket in self.brackets:
            sweeps.append(replace(bracket.post, radius=bracket.post.radius + self._round_post(bracket)))
        last_with_gears = inside.walls[-2].faces[1] + _AT_JOINT if inside.has_crown_wheel else rear
        for shifter in self.shifters:
            sweeps.append(shifter.yoke.grown(2 * RUNNING_GAP))
            sweeps.append(between(shifter.centre, shifter.reach, last_with_gears, shifter.boss_radius + 1))
        return sweeps

    def _round_post(self, bracket: Bracket) -> float:
        """A post that stands in one casting is cast into its wall. One that reaches into another stands free."""
        crosses = self.is_parted_between(bracket.post.start - 1, bracket.post.end + 1)
        return 2 * RUNNING_GAP if crosses else -_POST_IN_WALL

    @cached_property
    def _round_axle(self) -> list[Chamber]:
        axle = self.inside.axle
        if not axle:
            return []
        sweeps = [own.grown(self.inside.clearance) for own in axle.sweeps]
        wheel = (axle.wheel.start + axle.wheel.end) / 2
        mouth, chambers = round(wheel) if axle.is_across else self.axle_parting.middle, []
        for boss in axle.bosses:
            floor = floor_of([boss], axle.sweeps, boss.outwards)
            if boss.outwards * (floor - mouth) > 0:
                chambers.append(stepped([*sweeps, room_round(boss, floor)], mouth, floor, axle.frame))
        return _joined(chambers)

    def _at(self, parting: Parting, chambers: list[Chamber]) -> Chamber:
        """It takes in any web at the joint, and the wheel of an axle that goes in there."""
        walls, axle, clearance = self.inside.walls, self.inside.axle, self.inside.clearance
        levels = [parting.front - _AT_JOINT, parting.rear + _AT_JOINT]
        if parting.wall:
            levels += [parting.wall.face(side) + side * 2 * RUNNING_GAP for side in (FRONT, REAR)]
        if axle and parting is self.axle_parting:
            levels += [math.floor(axle.wheel.start - clearance), math.ceil(axle.wheel.end + clearance)]
        return across_joint(chambers, max(min(levels), walls[0].middle), min(max(levels), walls[-1].middle))


def _joined(sides: list[list[Chamber]]) -> list[Chamber]:
    """The chambers on the two sides of a wheel, with one for the wheel itself."""
    if len(sides) < 2:
        return sides[0]
    (front, *before), (rear, *behind) = sides
    wheel = max(front, rear, key=lambda own: own.section.area)
    return [replace(wheel, start=front.start, end=rear.end), *before, *behind]
