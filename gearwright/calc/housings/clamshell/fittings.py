"""All that is added to the shell and cut from it again, each with a z that says which casting it belongs to."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import shapely

from ...model.frames import MAIN
from ...model.train import FRONT, REAR
from ...parts.castings import Tool, add, along_z, cut, disc
from ...parts.shapes import CastStep, Purpose, circle
from .bosses import Boss
from .joints import Joint, rated_joint
from .mounts import Bell, Ears, bell_of
from .openings import reliefs_of, through_web
from .rail_guides import Guides
from .ribs import ribs_of
from .shell import Shell
from .sumps import Sump, sumps_of
from .sweeps import cylinder_in
from .walls import STAYS

# A step, and a z in its casting. One without a z belongs to both castings round an axle that lies across.
Fitting = tuple[float | None, CastStep]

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
            body = cylinder_in(boss.frame, boss.centre, boss.radius, boss.mouth, self.shell.end_of(boss))
            found.append((self.home_of(boss), add(body)))
        found += [(bracket.wall.middle, step) for bracket in shell.brackets for step in bracket.steps()]
        return found + [(z, add(boss)) for guides in self.guides for z, boss in guides.bosses()]

    def outer(self) -> Iterator[Fitting]:
        """What is added outside, before the chambers are cut."""
        for boss in self.shell.inside.bosses:
            if (home := self.home_of(boss)) is not None:
                yield from ((home, add(rib)) for rib in ribs_of(self.shell, boss, home, self._kept_clear_of_ribs(boss)))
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
            for own in reliefs_of(inside, boss):
                yield home, cut(along_z(circle(own.centre, own.radius), own.start, own.end))
        for wall in (wall for wall in inside.walls if not wall.is_end):
            yield from ((wall.middle, cut(opening)) for opening in through_web(self.shell, wall))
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

    def _through(self, boss: Boss) -> float:
        """Where a boss's bore ends outside. Only a driveshaft's may go through the flange of the bell."""
        far, axle = self.shell.end_of(boss) + boss.outwards * _THROUGH, self.shell.inside.axle
        return max(far, self.bell.back + 1) if self.bell and not (axle and boss in axle.bosses) else far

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
