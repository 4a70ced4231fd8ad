"""The two feet, one along each side of the sump."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from ...formulas.tables.fasteners import BoltSize
from ...formulas.tables.housings import SpannerRoom, spanner_rooms
from .shell import Shell

# In mm: the sump's underside stands at least this far above the feet, so that only they are machined.
_RELIEF = 3
# In mm: centre heights go in these steps.
_HEIGHT_STEP = 5


@dataclass(frozen=True, eq=False)
class Feet:
    """The feet under a shell, with the holes for the foundation bolts."""

    shell: Shell

    @property
    def bolt(self) -> BoltSize:
        return self.shell.proportions.foundation_bolt

    @property
    def room(self) -> SpannerRoom:
        return spanner_rooms()[self.bolt.thread]

    @property
    def centre_height(self) -> float:
        """From the underside of the feet up to the axes."""
        least = self.shell.proportions.wall - self.shell.floor + _RELIEF
        return _HEIGHT_STEP * math.ceil(least / _HEIGHT_STEP)

    @property
    def top(self) -> float:
        """The y of the seats of the bolts."""
        return self.shell.proportions.foot - self.centre_height

    @cached_property
    def holes_x(self) -> list[float]:
        """At both ends, beyond the outer ribs, and in a large box also midway between the ribs furthest apart."""
        shell, ribs = self.shell, [bore.x for bore in self.shell.front]
        off_rib = shell.proportions.rib / 2 + self.room.to_wall
        first = math.floor(ribs[0] - off_rib)
        last = first + math.ceil(max(shell.right - self.room.to_edge, ribs[-1] + off_rib) - first)
        gaps = sorted(pairwise([*ribs, last]), key=lambda gap: gap[0] - gap[1])
        between = [first + round(sum(gap) / 2 - first) for gap in gaps if gap[1] - gap[0] > 3 * off_rib]
        return sorted([first, last, *between[: shell.proportions.foundation_bolts // 2 - 2]])

    @property
    def holes_z(self) -> tuple[float, float]:
        front, rear = self.shell.outside_z
        half = math.ceil((rear - front) / 2 + self.room.to_wall)
        return self.shell.middle_z - half, self.shell.middle_z + half

    @property
    def ends_x(self) -> tuple[float, float]:
        return self.holes_x[0] - self.room.to_edge, self.holes_x[-1] + self.room.to_edge

    @property
    def edges_z(self) -> tuple[float, float]:
        front, rear = self.holes_z
        return front - self.room.to_edge, rear + self.room.to_edge
