"""The four plugs: to drain the oil, to find its level, to fill it, and to let the air in and out."""

import math
from dataclasses import dataclass

from ...formulas.tables.housings import Plug
from ...parts.castings import along_x, along_y, in_plan
from ...parts.part import Part
from ...parts.shapes import Prism, circle
from ...parts.threaded import screwed_in
from ..proportions import ROUND_COLLAR
from .joint import Joint

# In mm: how far a boss stands out of the wall at the least, so that its face can be machined.
_STANDS_OUT = 3
# In mm: how far the drain's hole cuts into the floor, so that all the oil runs out.
_BELOW_FLOOR = 1


@dataclass(frozen=True)
class PlugPlace:
    """A plug in the top of the housing, which points down, or one in its right end, which points left."""

    use: str
    plug: Plug
    is_in_top: bool
    # The middle of its boss's face.
    x: float
    y: float
    z: float
    # Where its boss and its hole begin inside the housing: a y for one in the top, and otherwise an x.
    inside: float

    @property
    def part(self) -> Part:
        return screwed_in(self.use, self.plug)[0]

    @property
    def outer_end(self) -> float:
        """The y, or the x, of the top of its head."""
        _, head = screwed_in(self.use, self.plug)
        return self._face + head

    @property
    def boss(self) -> Prism:
        return self._cylinder(self.plug.collar / 2 + ROUND_COLLAR, self.inside, self._face)

    @property
    def hole(self) -> Prism:
        return self._cylinder(self.plug.diameter / 2, self.inside - 1, self._face + 1)

    @property
    def _face(self) -> float:
        return self.y if self.is_in_top else self.x

    def _cylinder(self, radius: float, start: float, end: float) -> Prism:
        if self.is_in_top:
            return along_y(circle(in_plan(self.x, self.z), radius), start, end)
        return along_x(circle(complex(self.y, self.z), radius), start, end)


def plug_places(joint: Joint) -> list[PlugPlace]:
    shell, plug, wall = joint.shell, joint.shell.proportions.plug, joint.shell.proportions.wall
    boss, z = plug.collar / 2 + ROUND_COLLAR, shell.middle_z
    # A thread ends within the wall, so that no plug reaches in towards the gears.
    thickness = max(plug.length, wall + _STANDS_OUT)

    def in_top(use: str, x: float) -> PlugPlace:
        y = math.ceil(shell.height_at(x - boss, x + boss) - wall + thickness)
        return PlugPlace(use, plug, True, x, y, z, inside=2)

    def in_end(use: str, y: float) -> PlugPlace:
        # A plug that the flange would overhang stands out beyond it.
        under_flange = y + boss > -shell.proportions.flange - 1
        x = max(shell.right + thickness, joint.flange_edges[1] + 1 if under_flange else 0)
        return PlugPlace(use, plug, False, x, y, z, inside=shell.right - shell.corner_radius - 1)

    # Oil is poured in over the largest wheel. The breather stands beside it, towards the middle of the box.
    highest, _ = max(shell.round_gears, key=lambda own: own[1])
    towards_middle = -1 if highest.real > (shell.left + shell.right) / 2 else 1
    return [
        in_end("drain", shell.floor + plug.diameter / 2 - _BELOW_FLOOR),
        # Oil runs out over the lower edge of this one's hole.
        in_end("level", shell.oil_level + plug.diameter / 2),
        in_top("fill", highest.real),
        in_top("breather", highest.real + towards_middle * math.ceil(3 * boss)),
    ]
