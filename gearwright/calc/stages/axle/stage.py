"""The stage of a final drive and its differential. They are sized together, as the case must fit inside the wheel."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from ....design.errors import refusal
from ...formulas.gears.triangle import third_corner
from ...model.criteria import Criteria
from ...model.mesh_duty import MeshDuty
from ...model.shaft_plan import ShaftPlan
from ...model.stage import Gearing, Stage
from ...model.train import DRIVER
from ...model.unit import Unit
from ...sizing.pairs.centre_distance import is_open, size_pairs
from ...sizing.pairs.duties import known_teeth, mesh_duties
from .crown_drive import size_crown_drive
from .differential import AxleNames
from .gear_sizing import size_gears
from .gears import DifferentialGears
from .shell import thinnest_shell
from .unit import AxleUnit
from .wheel import TOE_MARGIN

# With two pinions, the least centre distance as a share of the distance between their shafts. At a half, the axle
# would lie in line with both.
_LEAST_REACH = 0.55


@dataclass(frozen=True)
class AxleStage(Stage):
    """Once it is sized, it holds the differential's `gears`."""

    names: AxleNames
    gears: DifferentialGears | None = None

    @classmethod
    def of(cls, names: AxleNames) -> "AxleStage":
        return cls((*names.drives, *names.carried), names)

    def size(self, criteria: Criteria, before: Gearing) -> Gearing:
        is_bevel = before.train.mesh(self.names.drive).is_bevel
        gearing = self._with_crown_drive(criteria, before) if is_bevel else self._with_helical_drive(criteria, before)
        gears = self._differential_gears(criteria, gearing)
        return gearing.adding(dict.fromkeys(self.names.carried, gears.pair)).with_stage(replace(self, gears=gears))

    def unit(self, criteria: Criteria, gearing: Gearing, plans: Mapping[str, ShaftPlan]) -> Unit:
        assert self.gears
        return AxleUnit(criteria, gearing, plans, self.names, self.gears)

    def _with_crown_drive(self, criteria: Criteria, before: Gearing) -> Gearing:
        (duty,), axes = mesh_duties(criteria, before, self.names.drives), before.train.size_of(self.names.drive)
        case_radius = math.ceil(thinnest_shell(self._differential_gears(criteria, before)).reach) + TOE_MARGIN
        pair = size_crown_drive(duty, before.least.get(axes, 0.0), case_radius)
        has_size = duty.request.teeth and duty.request.module
        return before.adding({self.names.drive: pair}, growable={} if has_size else {axes: pair.gears[0].cone_distance})

    def _with_helical_drive(self, criteria: Criteria, before: Gearing) -> Gearing:
        train, drives = before.train, self.names.drives
        duty, axes = _for_all_pinions(mesh_duties(criteria, before, drives)), train.size_of(self.names.drive)
        shafts = [before.axes[train.member(train.mesh(name).own(DRIVER)).axis] for name in drives]
        apart = abs(shafts[0] - shafts[-1])
        (pair,) = size_pairs([duty], max(before.least.get(axes, 0.0), _LEAST_REACH * apart))
        distance = pair.centre_distance
        if len(drives) == 1:
            axle = before.next_axis(self.names.drive, distance)
        elif corners := third_corner(shafts[0], shafts[1], distance, distance):
            # Of the two places that reach both pinions, the axle takes the one away from the input.
            axle = {train.member(self.names.case).axis: max(corners, key=abs)}
        else:
            cause = f"its centre distance of {distance:g} mm cannot reach both output shafts"
            raise refusal("final_drive", None, cause, f"Give it more than {apart / 2:.0f} mm")
        return before.adding(dict.fromkeys(drives, pair), axle, {axes: distance} if is_open([duty]) else {})

    def _differential_gears(self, criteria: Criteria, gearing: Gearing) -> DifferentialGears:
        (duty,) = mesh_duties(criteria, gearing, [self.names.inner])
        pinion, side = known_teeth(gearing)[self.names.inner]
        return replace(size_gears(criteria, duty, side / pinion), sealed=bool(gearing.train.housing_style))


def _for_all_pinions(duties: Sequence[MeshDuty]) -> MeshDuty:
    """Two like pinions are sized as one that does the work of both, as their wheel does."""
    first = duties[0]
    if len(duties) == 1:
        return first
    torque = max(duty.torque for duty in duties)
    return replace(
        first,
        cases=first.wheel_cases,
        wheel_cases=(),
        torque=torque,
        slope=max(duty.slope * torque / duty.torque for duty in duties),
        body_allowance=max(duty.body_allowance for duty in duties),
    )
