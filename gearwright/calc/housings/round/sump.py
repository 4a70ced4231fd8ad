"""The oil in a round housing, and its plugs, which point inwards through the rear half's flange."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...formulas.tables.housings import Plug
from ...model.frames import Z_TO_X, Frame, about_z
from ...model.train import HOUSING
from ...parts.part import Instance
from ...parts.threaded import screwed_in
from ...sizing.gearbox import Gearbox
from ..housing import OnOwnAxis
from ..oil import displaced, segment_area
from .halves import Cavity, Half, PlugSeats

# In mm: the least metal between a plug's hole and a bolt's.
_BETWEEN_HOLES = 2.0


@dataclass(frozen=True, eq=False)
class Sump:
    box: Gearbox
    front: Half
    rear: Half

    @property
    def plug(self) -> Plug:
        return self.rear.joint.plug

    @cached_property
    def up(self) -> float:
        """The angle, from +X, that is up when the box is mounted: the gap between two bolts that is nearest to +Y."""
        pitch = math.tau / self.rear.joint.bolts.count
        return pitch * (math.ceil(math.pi / 2 / pitch - 1e-9) - 0.5)

    @cached_property
    def angles(self) -> dict[str, float]:
        """Of each plug, from +X. The level plug is as high as it can be, with the oil below the seals' lips."""
        lip = max(half.boss.seal.shaft / 2 for half in (self.front, self.rear))
        apart = 2 * math.asin((self.plug.collar / 2 + 1) / self.rear.joint.radius)
        sideways = [turn for turn in np.radians(np.arange(1, 90)).tolist() if turn > apart and self._misses_bolts(turn)]
        level = max((turn for turn in sideways if self._level_at(turn) <= -lip), default=sideways[0])
        down = self.up + math.pi
        return {"drain": down, "level": down + level, "breather": self.up, "fill": self.up + sideways[0]}

    @property
    def seats(self) -> PlugSeats:
        return PlugSeats(tuple(self.angles.values()))

    @property
    def level(self) -> float:
        """In mm above the axis."""
        return round(self._level_at(self.angles["level"] - self.angles["drain"]), 1)

    @cached_property
    def litres(self) -> float:
        """The halves' bores up to the level, less the parts in them."""
        middle, joint = self.rear.boss.middle, self.rear.joint
        # A fixed ring lies between the flanges, and counts among the parts.
        volume = 2 * joint.face * float(segment_area(np.array(joint.radius), -self.level))
        for half in (self.front, self.rear):
            in_boss = [Cavity(own.z, own.r) for own in half.boss.corners()[::-1] if own.z <= half.boss.gland_start]
            start = joint.face
            for bore in (*half.steps, *in_boss):
                volume += (bore.end - start) * float(segment_area(np.array(bore.radius), -self.level))
                start = bore.end
        span = middle - self.front.boss.gland_start, middle + self.rear.boss.gland_start
        for placed in (placed for placed in self.box.inner_instances if not placed.offset):
            frame, _ = self.box.frames[placed.axis]
            x, y = frame.matrix(defaultdict(float))[:2, 3]
            volume -= displaced(placed, (complex(x, y) * cmath.rect(1, -self.up)).real - self.level, *span)
        return 1e-6 * volume

    def plugs(self) -> Iterator[OnOwnAxis]:
        """In its own frame, each plug's axis is the radius."""
        z = self.rear.boss.middle + self.rear.joint.plug_level
        for use, angle in self.angles.items():
            part, head = screwed_in(use, self.plug)
            outer_end = self.rear.joint.plug_face + head
            placed = Instance(part, HOUSING, use, HOUSING, outer_end, flipped=True, fastened=True)
            yield placed, Frame(about_z(angle, 0, z) @ Z_TO_X), 0j

    def _level_at(self, turn: float) -> float:
        """Oil runs out over the lower edge of the inner end of a hole that is this far round from the bottom."""
        mouth = self.rear.steps[0].radius
        return -mouth * math.cos(turn - math.asin(self.plug.diameter / 2 / mouth))

    def _misses_bolts(self, turn: float) -> bool:
        """`turn` counts from the middle of a gap between two bolts."""
        bolts = self.rear.joint.bolts
        pitch = math.tau / bolts.count
        from_bolt = bolts.radius * math.sin(abs(turn % pitch - pitch / 2))
        needed = (bolts.size.thread + self.plug.diameter) / 2 + _BETWEEN_HOLES
        return from_bolt >= min(needed, bolts.radius * math.sin(pitch / 2 - math.radians(1)))
