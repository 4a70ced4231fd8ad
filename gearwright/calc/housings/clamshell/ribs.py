"""The ribs outside an end wall, which brace a boss that stands out of it."""

import cmath
import math
from collections.abc import Iterator

import shapely

from ...model.frames import MAIN
from ...parts.castings import polygon
from ...parts.shapes import Prism
from .bosses import Boss
from .shell import Shell
from .sweeps import FAR, as_point

# In mm: the least height and length of a rib, and how far it stays behind the end of its boss.
_LOWEST, _SHORTEST, _BEHIND_END = 6.0, 12.0, 2.0
_RIBS = 4


def ribs_of(shell: Shell, boss: Boss, home: float, avoided: shapely.Geometry) -> Iterator[Prism]:
    """Each runs down to the edge of the last wall that is wide enough, in the casting that has the level `home`."""
    inside, side, centre = shell.inside, boss.outwards, as_point(boss.centre)
    holds_pinion = inside.has_crown_wheel and boss in inside.walls[-1].bosses
    if not (boss.closes or holds_pinion):
        return
    wall, top = inside.proportions.wall, boss.end - side * _BEHIND_END
    along_z = (own for own in shell.gear_chambers or shell.chambers if own.frame is MAIN)
    under = [
        own for own in along_z if own.section.contains(centre) and not shell.is_parted_between(own.tip(side), home)
    ]
    under.sort(key=lambda own: -side * own.tip(side))
    for number in range(_RIBS):
        towards = inside.up * cmath.rect(1, (number + 0.5) * math.tau / _RIBS)
        ray = shapely.LineString([centre, as_point(boss.centre + FAR * towards)])
        hit = ray.intersection(avoided)
        free = math.inf if hit.is_empty else hit.distance(centre)
        for chamber in under:
            length, foot = (
                math.floor(min(ray.intersection(chamber.section).length, free)),
                chamber.tip(side) + side * wall,
            )
            if length >= boss.radius + _SHORTEST + wall:
                if side * (top - foot) >= _LOWEST:
                    yield _rib(boss, towards, length, foot, top)
                break


def _rib(boss: Boss, towards: complex, length: float, foot: float, top: float) -> Prism:
    """It stands on a wall whose outside is at `foot`, and runs from the boss's axis in a direction."""
    turn = cmath.phase(towards / 1j)
    # Seen along the rib's thickness, the boss's axis lies this far along it and this far across.
    own = boss.centre * cmath.rect(1, -turn)
    root, half = foot - boss.outwards, boss.proportions.rib / 2
    corners = [(0, root), (length, root), (length, foot + boss.outwards), (boss.radius - 1, top), (0, top)]
    loop = polygon([complex(own.imag + along, z) for along, z in corners])
    return Prism((loop,), own.real - half, own.real + half, radial=True, turn=turn)
