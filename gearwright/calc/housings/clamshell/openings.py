"""What is cut from the webs and the bosses inside a clamshell, so that the parts and the oil can pass."""

import math
from collections.abc import Iterator

import shapely

from ...model.frames import MAIN
from ...model.train import FRONT, REAR
from ...parts.castings import Circle, along_z, disc
from ...parts.part import PartKind
from ...parts.shapes import Prism, circle
from .bosses import RUNNERS, RUNNING_GAP, Boss
from .inside import BearingWall, Inside
from .shell import Shell
from .sweeps import Sweep, furthest, radii_of

# In mm: the radius of the holes through a web, at the bottom for oil and at the top for air.
_PASSAGE = 8.0


def reliefs_of(inside: Inside, boss: Boss) -> Iterator[Sweep]:
    """Where a boss reaches in beside a gear of another shaft, it is cut back."""
    if boss.frame is not MAIN:
        return
    parts = (own for own in inside.obstacles if own.instance and own.instance.part.kind is not PartKind.BEARING)
    reach = next((wall.middle for wall in inside.walls if boss in wall.bosses and wall.is_end), boss.end)
    beside = (own.grown(RUNNING_GAP) for own in parts if own.centre != boss.centre and own.overlaps(boss.mouth, reach))
    in_the_way = [own for own in beside if boss.bore_radius < abs(own.centre - boss.centre) - own.radius < boss.radius]
    for centre, radius in radii_of(in_the_way).items():
        ends = [end for own in in_the_way if own.centre == centre for end in (own.start, own.end)]
        # It runs out at the nearer end of the boss, so that the boss can slide past.
        nearer = min(boss.mouth - boss.outwards, reach, key=lambda end: abs(end - sum(ends) / len(ends)))
        low, high = sorted((boss.mouth - boss.outwards, reach))
        yield Sweep(centre, max(min(nearer, *ends), low), min(max(nearer, *ends), high), radius)


def mean_thickness(inside: Inside, boss: Boss) -> float:
    """That of a boss's two sections, of which a relief thins one over a part of its length."""
    lost = sum(
        (boss.radius + own.radius - abs(own.centre - boss.centre)) * (own.end - own.start)
        for own in reliefs_of(inside, boss)
    )
    return boss.radius - boss.bore_radius - lost / (2 * abs(boss.end - boss.mouth))


def through_web(shell: Shell, wall: BearingWall) -> Iterator[Prism]:
    """The openings for the shafts and bosses that a web does not hold, and for the oil and the air."""
    front, rear = wall.faces
    openings = [(centre, math.ceil(radius + 2 * RUNNING_GAP)) for centre, radius in _passing(shell.inside, wall)]
    taken = [*openings, *((boss.centre, boss.radius) for boss in wall.bosses)]
    taken += [(own.centre, own.hub_radius) for own in shell.shifters]
    taken += [(own.post.centre, own.post.radius) for own in shell.brackets]
    at_web = (own.section for own in shell.gear_chambers if own.overlaps(front - 1, rear + 1))
    free = max(at_web, key=shapely.area).buffer(-_PASSAGE - 1)
    free -= shapely.union_all([disc(centre, radius + _PASSAGE + 1) for centre, radius in taken])
    passages = [] if free.is_empty else [(furthest(free, way * shell.inside.up), _PASSAGE) for way in (-1, 1)]
    for centre, radius in (*openings, *passages):
        yield along_z(circle(centre, radius), front - 1, rear + 1)


def _passing(inside: Inside, wall: BearingWall) -> Iterator[Circle]:
    """A web goes on over the bare shaft, from its own side. A centre plate takes it from whichever side is thinner."""
    held = {boss.centre for boss in wall.bosses}
    others = [own for own in inside.obstacles if own.centre not in held]
    shafts = [own for own in others if own.instance and own.instance.part.kind in RUNNERS]
    sides = [wall.direction] if wall.direction else [FRONT, REAR]
    beyond = [radii_of(own for own in shafts if side * (own.tip(side) - wall.middle) > 0) for side in sides]
    for centre, radius in radii_of(own for own in others if own.grown(RUNNING_GAP).overlaps(*wall.faces)).items():
        yield centre, max(radius, min(own.get(centre, 0.0) for own in beyond))
