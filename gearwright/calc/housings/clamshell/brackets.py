"""The bracket that holds an idler's pin: two arms on a post, which stands on the nearer wall."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from ...model.train import FRONT, REAR
from ...parts.castings import add, along_z, cut, hull
from ...parts.part import PartKind
from ...parts.shapes import CastStep, HoleUse, Purpose, circle
from ...sizing.clearance import LUG_WALL
from .bosses import RUNNING_GAP
from .inside import BearingWall, Inside
from .sweeps import Sweep, between
from .walls import STAYS

# In degrees from straight outwards: the directions that are tried for the post.
_TURNS = (0, 20, -20, 40, -40, 60, -60)
# In mm: the steps by which the post moves out until it is clear, and how many are tried.
_STEP, _STEPS = 2.0, 100


@dataclass(frozen=True, eq=False)
class Bracket:
    """`sweeps` are those of the pin, and of all the parts on it."""

    inside: Inside
    sweeps: list[Sweep]

    @property
    def centre(self) -> complex:
        return self.sweeps[0].centre

    @cached_property
    def pin(self) -> Sweep:
        return _around([own for own in self.sweeps if own.is_of(PartKind.PIN)])

    @cached_property
    def idler(self) -> Sweep:
        """The gear with its washers, which lie between the arms."""
        return _around([own for own in self.sweeps if not own.is_of(PartKind.PIN)])

    @cached_property
    def wall(self) -> BearingWall:
        """The idler comes off with its wall's casting, so the nearer wall serves only if the way to it is clear."""
        walls = self.inside.walls
        before = [wall for wall in walls if wall.middle < self.idler.start][-1]
        after = next(wall for wall in walls if wall.middle > self.idler.end)
        # A wall cannot have the bracket on its outer side, where the next casting lies.
        usable = [wall for wall, side in ((before, FRONT), (after, REAR)) if wall.direction in (side, STAYS)]
        return min(usable, key=lambda wall: (not self._passes_to(wall), abs(wall.middle - self.pin.start)))

    @property
    def towards_wall(self) -> int:
        return REAR if self.wall.middle > self.idler.end else FRONT

    @cached_property
    def post(self) -> Sweep:
        """On the side away from the idler's mates, as near as the parts between it and the wall allow."""
        radius, away = self._lug + 2, self._away_from_mates
        ends = self.pin.tip(-self.towards_wall), self.wall.face(-self.towards_wall)
        passed = [own for own in self.inside.obstacles if own.overlaps(*ends)]
        nearest = math.ceil(self.idler.radius + radius + 2 * RUNNING_GAP)
        for step in range(_STEPS):
            for turn in _TURNS:
                place = self.centre + cmath.rect(nearest + step * _STEP, away + math.radians(turn))
                if all(abs(place - own.centre) >= own.radius + radius + RUNNING_GAP for own in passed):
                    return between(complex(round(place.real), round(place.imag)), *ends, radius)
        raise AssertionError("far enough out, nothing is in the way")

    def taken(self) -> list[Sweep]:
        """The room that rails and forks have to leave it, with the idler's way to its wall."""
        ends = self.post.start, self.post.end
        halfway = (self.centre + self.post.centre) / 2
        return [self.post, between(halfway, *ends, self.post.radius), between(self.centre, *ends, self.idler.radius)]

    def steps(self) -> Iterator[CastStep]:
        side, post = self.towards_wall, self.post
        root = self.wall.face(-side) + side
        yield add(along_z(circle(post.centre, post.radius), post.tip(-side), root))
        # An arm is a little narrower than the post, so that the two do not share a face.
        arm = hull([(self.centre, self._lug), (post.centre, post.radius - 1)])
        for end in (FRONT, REAR):
            yield add(along_z(arm, self.idler.tip(end), self.pin.tip(end)))

    def bore(self) -> CastStep:
        """The pin is pressed in through the arm that is further from the wall."""
        side = self.towards_wall
        hole = along_z(circle(self.centre, self.pin.radius), self.pin.tip(-side) - side, self.pin.tip(side))
        return cut(hole, Purpose(HoleUse.PIN))

    @property
    def _lug(self) -> float:
        return self.pin.radius + LUG_WALL

    @property
    def _away_from_mates(self) -> float:
        gearing = self.inside.box.gearing
        meshes = {mesh for own in self.sweeps if own.instance for mesh in own.instance.meshes}
        places = {gearing.axes[axis] for mesh in meshes for axis in gearing.train.axes_of(gearing.train.mesh(mesh))}
        mates = sorted(places - {self.centre}, key=cmath.phase)
        return cmath.phase(sum((self.centre - mate) / abs(self.centre - mate) for mate in mates))

    def _passes_to(self, wall: BearingWall) -> bool:
        if wall.direction == STAYS:
            return True
        ends = self.idler.tip(wall.direction), wall.face(-wall.direction)
        passed = (own for own in self.inside.turning if own.centre != self.centre and own.overlaps(*ends))
        bare = (own for own in passed if not own.is_of(PartKind.BEARING))
        return all(abs(own.centre - self.centre) > own.radius + self.idler.radius for own in bare)


def brackets_of(inside: Inside) -> list[Bracket]:
    """One for each pin that the housing has to hold."""
    return [Bracket(inside, sweeps) for sweeps in inside.by_axis.values() if any(own.is_held_pin for own in sweeps)]


def _around(sweeps: list[Sweep]) -> Sweep:
    start, end = min(own.start for own in sweeps), max(own.end for own in sweeps)
    return Sweep(sweeps[0].centre, round(start, 6), round(end, 6), max(own.radius for own in sweeps))
