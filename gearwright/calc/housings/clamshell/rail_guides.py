"""The bores and bosses that carry a shift rail."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from ...formulas.seals import lip_rubber
from ...model.train import REAR
from ...parts.castings import along_z, cut, disc
from ...parts.part import Instance
from ...parts.seals import seal_part
from ...parts.shapes import CastStep, HoleUse, Prism, Purpose, circle
from .bosses import RUNNING_GAP
from .forks import GUIDE, Shifter
from .ring_seats import in_housing
from .shell import Shell


@dataclass(frozen=True, eq=False)
class Guides:
    """A rail slides in the wall before its fork, and in the boss where it leaves. It clears any wall between."""

    shell: Shell
    shifter: Shifter

    @cached_property
    def exit(self) -> tuple[float, float]:
        """The two ends of the rear boss. It starts at the last chamber that holds the rail."""
        shifter, chambers = self.shifter, self.shell.gear_chambers
        rail, wall = disc(shifter.centre, shifter.diameter / 2), self.shell.inside.proportions.wall
        start = max(own.end for own in chambers if own.section.contains(rail))
        round_seal = disc(shifter.centre, shifter.seal.outside / 2 + wall)
        beside = max(own.end for own in chambers if own.section.intersects(round_seal)) + wall
        return start, start + math.ceil(max(GUIDE * shifter.diameter + shifter.seal.width, beside - start + 1))

    def bosses(self) -> Iterator[tuple[float, Prism]]:
        """Each with a z that lies in its casting."""
        shifter, (start, end) = self.shifter, self.exit
        yield start, along_z(circle(shifter.centre, shifter.boss_radius), start, end)
        if shifter.wall.is_end:
            blind_end = self._bottom - self.shell.inside.proportions.wall
            yield (
                shifter.wall.middle,
                along_z(circle(shifter.centre, shifter.hub_radius), blind_end, shifter.wall.middle),
            )

    def bores(self) -> Iterator[tuple[float, CastStep]]:
        shifter, (start, end), guide = self.shifter, self.exit, Purpose(HoleUse.RAIL)
        rail, seat = circle(shifter.centre, shifter.diameter / 2), end - shifter.seal.width
        yield shifter.wall.middle, cut(along_z(rail, self._bottom, shifter.wall.face(REAR) + 1), guide)
        clear = circle(shifter.centre, shifter.diameter / 2 + RUNNING_GAP)
        for wall in self.shell.inside.walls:
            if shifter.wall.middle < wall.middle < start and not wall.is_end:
                yield wall.middle, cut(along_z(clear, wall.faces[0] - 1, wall.faces[1] + 1))
        yield start, cut(along_z(rail, start - 1, seat), guide)
        yield (
            start,
            cut(along_z(circle(shifter.centre, shifter.seal.outside / 2), seat, end + 1), Purpose(HoleUse.SEAL)),
        )

    def instances(self) -> Iterator[Instance]:
        shifter, (_, end) = self.shifter, self.exit
        yield from shifter.instances(end)
        seal = seal_part(shifter.seal, lip_rubber(0))
        yield in_housing(seal, shifter.axis, end - shifter.seal.width, REAR, fastened=True)

    @property
    def _bottom(self) -> float:
        """The front end of the first guide's bore."""
        return math.floor(self.shifter.reach - RUNNING_GAP)
