"""All that is added to the shell and cut from it again, each with a z that says which casting it belongs to."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import shapely

from ...model.frames import MAIN
from ...model.train import FRONT, REAR
from ...parts.castings import Circle, Tool, add, along_z, cut, disc, polygon
from ...parts.part import PartKind
from ...parts.shapes import CastStep, Prism, Purpose, circle
from .bosses import RUNNERS, RUNNING_GAP, Boss
from .inside import BearingWall
from .joints import Joint, rated_joint
from .mounts import Bell, Ears, bell_of
from .rail_guides import Guides
from .shell import Shell
from .sumps import Sump, sumps_of
from .sweeps import Sweep, as_point, cylinder_in, furthest, outermost
from .walls import STAYS

# A step, and a z in its casting. One without a z belongs to both castings round an axle that lies across.
Fitting = tuple[float | None, CastStep]

# In mm: the radius of the holes through a web, at the bottom for oil and at the top for air.
_PASSAGE = 8.0
# In mm: the least height and length of a rib, and how far it stays behind the end of its boss.
_LOWEST_RIB, _SHORTEST_RIB, _BEHIND_END = 6.0, 12.0, 2.0
_RIBS = 4
# In mm: a bore that opens to the outside runs on this far, through anything that is in line with it.
_THROUGH = 150.0


@dataclass(frozen=True, eq=False)
class Fittings:
    shell: Shell

    @cached_property
    def bell(self) -> Bell | None:
        return bell_of(self.shell)

    @cached_property
    def guides(self) -> list[Guides]:
        return [Guides(self.shell, shifter) for shifter in self.shell.shifters]

    @cached_property
    def joints(self) -> list[Joint]:
        """Each joint's bolts miss the shell, the bell and the flanges of the other joints."""
        shell, outside = self.shell, list[Tool](self.shell.outside)
        outside += [self.bell.body] if self.bell else []
        alone = [rated_joint(shell, parting, outside) for parting in shell.partings]
        if len(alone) == 1:
            return alone

        def flanges_beside(own: Joint) -> list[Tool]:
            others = (joint for joint in alone if joint is not own)
            return [along_z(loop, joint.back(FRONT), joint.back(REAR)) for joint in others for loop in joint.flange]

        return [rated_joint(shell, joint.parting, [*outside, *flanges_beside(joint)]) for joint in alone]

    @cached_property
    def ears(self) -> Ears | None:
        """An engine carries a box by its bell, unless a crown wheel hangs behind it."""
        is_carried = self.bell and not self.bell.motor and not self.shell.inside.has_crown_wheel
        return None if is_carried else Ears(self.joints[-1])

    @cached_property
    def sumps(self) -> list[Sump]:
        metal = [step.tool for _, step in self.standing if step.adds]
        return list(sumps_of(self.shell, self.joints, [*metal, *([self.bell.body] if self.bell else [])]))

    @cached_property
    def standing(self) -> list[Fitting]:
        """What stands inside the chambers, or passes through their walls."""
        shell, found = self.shell, list[Fitting]()
        for parting in shell.partings:
            if (wall := parting.wall) and wall.direction != STAYS:
                web = shell.chamber_at(parting).loop(shell.inside.proportions.wall / 2)
                found.append((wall.middle, add(along_z(web, *wall.faces))))
        for boss in shell.inside.bosses:
            body = cylinder_in(boss.frame, boss.centre, boss.radius, boss.mouth, self._end_of(boss))
            found.append((self.home_of(boss), add(body)))
        found += [(bracket.wall.middle, step) for bracket in shell.brackets for step in bracket.steps()]
        return found + [(z, add(boss)) for guides in self.guides for z, boss in guides.bosses()]

    def outer(self) -> Iterator[Fitting]:
        """What is added outside, before the chambers are cut."""
        for boss in self.shell.inside.bosses:
            yield from ((self.home_of(boss), add(rib)) for rib in self._ribs(boss))
        for plug in (plug for sump in self.sumps for plug in sump.plugs):
            yield plug.point(plug.floor)[2], add(plug.boss)
        if self.bell:
            yield self.bell.face, add(self.bell.body)
        if self.ears:
            yield from ((sum(self.ears.span) / 2, add(ear)) for ear in self.ears.prisms())

    def openings(self) -> Iterator[Fitting]:
        """What is cut last."""
        inside = self.shell.inside
        for boss in inside.bosses:
            home, through = self.home_of(boss), self._through(boss)
            for radius, one, other, use in boss.bore(through):
                yield home, cut(cylinder_in(boss.frame, boss.centre, radius, one, other), Purpose(use))
            if boss.frame is not MAIN:
                # The flange would otherwise stand in the way of the driveshaft.
                yield home, cut(cylinder_in(boss.frame, boss.centre, boss.radius + 2, boss.end, through))
            yield from ((home, cut(relief)) for relief in self._reliefs(boss))
        for wall in (wall for wall in inside.walls if not wall.is_end):
            yield from ((wall.middle, cut(opening)) for opening in self._through_web(wall))
        yield from ((bracket.wall.middle, bracket.bore()) for bracket in self.shell.brackets)
        yield from (bore for guides in self.guides for bore in guides.bores())
        for plug in (plug for sump in self.sumps for plug in sump.plugs):
            yield plug.point(plug.floor)[2], cut(plug.hole, plug.purpose)

    def home_of(self, boss: Boss) -> float | None:
        """A z in the casting that has a boss. An axle's lie on the two sides of the joint at which it goes in."""
        if boss.frame is not MAIN:
            return None
        wall = next((wall for wall in self.shell.inside.walls if boss in wall.bosses), None)
        return wall.middle if wall else self.shell.axle_parting.face(boss.outwards) + boss.outwards * 0.5

    def _end_of(self, boss: Boss) -> float:
        """A boss reaches at least through the wall that it stands on."""
        if not boss.closes:
            return boss.end
        place, side = as_point(boss.centre), boss.outwards
        round_it = (own for own in self.shell.chambers if own.frame is boss.frame and own.section.contains(place))
        if boss.frame is MAIN and self.shell.inside.has_crown_wheel:
            round_it = (own for own in round_it if own.overlaps(boss.mouth - side, boss.end))
        wall = outermost((own.tip(side) for own in round_it), side) + side * boss.proportions.wall
        return outermost((boss.end, wall), side)

    def _through(self, boss: Boss) -> float:
        """Where a boss's bore ends outside. Only a driveshaft's may go through the flange of the bell."""
        far, axle = self._end_of(boss) + boss.outwards * _THROUGH, self.shell.inside.axle
        return max(far, self.bell.back + 1) if self.bell and not (axle and boss in axle.bosses) else far

    def _ribs(self, boss: Boss) -> Iterator[Prism]:
        """From a boss that stands out, down to the edge of the last wall that is wider than it."""
        inside, side = self.shell.inside, boss.outwards
        if boss.frame is not MAIN or not (boss.closes or (inside.has_crown_wheel and boss in inside.walls[-1].bosses)):
            return
        proportions, top = inside.proportions, boss.end - side * _BEHIND_END
        own = self.shell.gear_chambers or self.shell.chambers
        round_it = (c for c in own if c.frame is MAIN and c.section.contains(as_point(boss.centre)))
        chambers = [c for c in round_it if not self.shell.is_parted_between(c.tip(side), self.home_of(boss) or 0.0)]
        avoided = self._kept_clear_of_ribs(boss)
        for number in range(_RIBS):
            towards = inside.up * cmath.rect(1, (number + 0.5) * math.tau / _RIBS)
            ends = [(point.real, point.imag) for point in (boss.centre, boss.centre + 1000 * towards)]
            ray = shapely.LineString(ends)
            hit = ray.intersection(avoided)
            free = math.inf if hit.is_empty else hit.distance(as_point(boss.centre))
            for chamber in sorted(chambers, key=lambda chamber: -side * chamber.tip(side)):
                length = math.floor(min(ray.intersection(chamber.section).length, free))
                foot = chamber.tip(side) + side * proportions.wall
                if length >= boss.radius + _SHORTEST_RIB + proportions.wall:
                    if side * (top - foot) >= _LOWEST_RIB:
                        yield _rib(boss, towards, length, foot, top)
                    break

    def _kept_clear_of_ribs(self, boss: Boss) -> shapely.Geometry:
        margin = self.shell.inside.proportions.rib
        plugs = (plug for sump in self.sumps for plug in sump.plugs if plug.frame is MAIN)
        regions = [disc(plug.centre, plug.plug.collar / 2 + margin) for plug in plugs if plug.outwards == boss.outwards]
        regions += [disc(own.centre, own.boss_radius + margin) for own in self.shell.shifters]
        if self.bell and boss.outwards == FRONT:
            # Ribs under the bell's cone would close in pockets that cannot be cast.
            regions.append(self.bell.shadow.buffer(margin))
        others = (own for own in self.shell.inside.bosses if own.frame is MAIN and own.centre != boss.centre)
        beside = (own for own in others if own.closes and own.outwards == boss.outwards)
        return shapely.union_all([*regions, *(disc(own.centre, own.radius - 2) for own in beside)])

    def _reliefs(self, boss: Boss) -> Iterator[Prism]:
        """Where a boss reaches in beside a gear of another shaft, it is cut back."""
        inside = self.shell.inside
        if boss.frame is not MAIN:
            return
        beside = [own for own in inside.obstacles if own.instance and own.instance.part.kind is not PartKind.BEARING]
        wall = next((wall for wall in inside.walls if boss in wall.bosses and wall.is_end), None)
        reach = wall.middle if wall else boss.end
        for own in _widest(own for own in beside if own.centre != boss.centre and own.overlaps(boss.mouth, reach)):
            apart = abs(own.centre - boss.centre)
            if boss.bore_radius < apart - own.radius - RUNNING_GAP < boss.radius:
                yield along_z(circle(own.centre, own.radius + RUNNING_GAP), boss.mouth - boss.outwards, reach)

    def _through_web(self, wall: BearingWall) -> Iterator[Prism]:
        """The openings for shafts and bosses that it does not hold, and for the oil and the air."""
        shell, inside, (front, rear) = self.shell, self.shell.inside, wall.faces
        held = {boss.centre for boss in wall.bosses}
        passing = [own for own in inside.obstacles if own.centre not in held and self._passes(own, wall)]
        openings: list[Circle] = [
            (own.centre, math.ceil(own.radius + 2 * RUNNING_GAP)) for own in _widest(iter(passing))
        ]
        taken = [*openings, *((boss.centre, boss.radius) for boss in wall.bosses)]
        taken += [(own.centre, own.hub_radius) for own in shell.shifters]
        taken += [(own.post.centre, own.post.radius) for own in shell.brackets]
        on_both_sides = [own.section for own in shell.gear_chambers if own.overlaps(front - 1, rear + 1)]
        section = max(on_both_sides, key=lambda region: region.area).buffer(-_PASSAGE - 1)
        free = section.difference(shapely.union_all([disc(centre, radius + _PASSAGE + 1) for centre, radius in taken]))
        if not free.is_empty:
            openings += [(furthest(free, way * inside.up), _PASSAGE) for way in (-1, 1)]
        for centre, radius in openings:
            yield along_z(circle(centre, radius), front - 1, rear + 1)

    @staticmethod
    def _passes(sweep: Sweep, wall: BearingWall) -> bool:
        """A web slides on over the bare shaft, from the end that is nearer to its own side."""
        is_shaft = sweep.instance and sweep.instance.part.kind in RUNNERS
        beyond = is_shaft and wall.direction * (sweep.tip(wall.direction) - wall.middle) > 0
        return bool(beyond or sweep.grown(RUNNING_GAP).overlaps(*wall.faces))


def _widest(sweeps: Iterator[Sweep]) -> list[Sweep]:
    """The widest about each centre."""
    return list({own.centre: own for own in sorted(sweeps, key=lambda own: own.radius)}.values())


def _rib(boss: Boss, towards: complex, length: float, foot: float, top: float) -> Prism:
    """It stands on a wall whose outside is at `foot`, and runs from the boss's axis in a direction."""
    turn = cmath.phase(towards / 1j)
    # Seen along the rib's thickness, the boss's axis lies this far along it and this far across.
    own = boss.centre * cmath.rect(1, -turn)
    root, half = foot - boss.outwards, boss.proportions.rib / 2
    corners = [(0, root), (length, root), (length, foot + boss.outwards), (boss.radius - 1, top), (0, top)]
    loop = polygon([complex(own.imag + along, z) for along, z in corners])
    return Prism((loop,), own.real - half, own.real + half, radial=True, turn=turn)
