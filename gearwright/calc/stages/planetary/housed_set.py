"""A planetary set in its housing, between its planned shafts."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from ...housings.round.halves import LIP, BearingBoss, Cavity, Half, SplitFlange, wall_for
from ...model.criteria import Criteria
from ...model.shaft_plan import ShaftPlan
from ...model.stage import Gearing
from ...model.train import FRONT, REAR
from ...parts.bolting import bolts_outside
from . import rings
from .arrangement import Arrangement
from .gear_set import GearSet, SetNames


@dataclass(frozen=True, eq=False)
class HousedSet:
    """A planetary set in its place between the shafts, with the two halves of its housing."""

    criteria: Criteria
    gearing: Gearing
    gears: GearSet
    plans: Mapping[str, ShaftPlan]

    @property
    def names(self) -> SetNames:
        return self.gears.names

    @cached_property
    def arrangement(self) -> Arrangement:
        stacks = {name: plan.stack for name, plan in self.plans.items()}
        return Arrangement(self.criteria, self.gearing, self.gears, stacks)

    def plan(self, direction: int) -> ShaftPlan:
        return self.plans[self.names.shaft(direction)]

    @property
    def middle(self) -> float:
        """The z of the middle of the teeth."""
        plan = self.plan(REAR)
        assert plan.stack.overhung
        return plan.centres[plan.stack.overhung.station] + plan.stack.overhung.offset

    @cached_property
    def halves(self) -> tuple[Half, Half]:
        arrangement, safety, gears = self.arrangement, self.criteria.safety.joint, self.gears
        bosses = {direction: BearingBoss(self.plan(direction), self.middle, direction) for direction in (FRONT, REAR)}
        cavities = {direction: arrangement.cavities(direction) for direction in (FRONT, REAR)}
        is_fixed = self.names.held == self.names.ring and arrangement.two_speed is None
        # A small set may be narrower than its bearings, which go in through its mouth.
        mouth = max(*(own[0].radius for own in cavities.values()), *(boss.cups[0] + 2 for boss in bosses.values()))
        cavities = {direction: [Cavity(own[0].end, mouth), *own[1:]] for direction, own in cavities.items()}
        wall, torque = wall_for(mouth), arrangement.torque(self.names.held)
        widest = max(
            mouth + max(wall, LIP + 2), *(max(boss.gland_radius, *boss.cups) + wall for boss in bosses.values())
        )
        bolts = bolts_outside(widest, torque, safety)
        joint = SplitFlange(
            bolts, rings.flange_radius(gears.ring, bolts), gears.width / 2 + rings.RECESS if is_fixed else 0
        )

        front = Half("housing-front", cavities[FRONT], bosses[FRONT], joint, wall)
        rear = Half("housing-rear", cavities[REAR], bosses[REAR], joint, wall)
        if drum := arrangement.two_speed:
            front = replace(
                front, inner_bolts=(drum.freewheel_bolts, drum.freewheel_face, drum.trunnion.freewheel.outer_width)
            )
        elif flange := arrangement.carrier_flange:
            front = replace(front, inner_bolts=(flange, cavities[FRONT][-1].end, None))
        return front, replace(rear, mounting=bolts_outside(rear.boss_radius + 2, torque, safety))

    @property
    def lip(self) -> float:
        """The radius by which the halves centre a fixed ring."""
        return self.halves[0].steps[0].radius + LIP
