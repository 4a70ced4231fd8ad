"""The differential as a unit of the gearbox."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ...formulas.bevels.forces import mean_radius
from ...formulas.findings import Finding
from ...model.criteria import Criteria
from ...model.description import Chapter, Line, Rows
from ...model.frames import MAIN, Z_TO_X, Z_TO_Y, Frame, about_z
from ...model.shaft_plan import ShaftPlan, gear_seat
from ...model.stage import Gearing
from ...model.train import DRIVEN, DRIVER, Axes, axes_key
from ...model.unit import Clearance, Reach, Support, Tables, Unit, UnitGear
from ...parts.part import Instance, PartKind
from .case_sizing import size_differential
from .checks import differential_findings
from .differential import AxleNames, Differential
from .gears import DifferentialGears
from .inner_parts import PINION, SIDE_GEAR, STUB
from .instances import WHEEL, differential_instances
from .results import differential_chapter, differential_results, differential_summary
from .wheel import HelicalWheel

# In mm of radius round a driveshaft, beyond the running clearance.
_ROUND_DRIVESHAFT = 4.0
# In mm: a housing's wall and most of its flange, which lie between the gears and a driveshaft.
_FOR_HOUSING = 32.0
# The share by which the wheel grows when its bolts cannot carry the torque.
_GROWTH_FOR_BOLTS = 0.04


@dataclass(frozen=True, eq=False)
class AxleUnit(Unit):
    """The case round the differential's `inner_gears`, with the final drive's wheel on it."""

    criteria: Criteria
    gearing: Gearing
    plans: Mapping[str, ShaftPlan]
    names: AxleNames
    inner_gears: DifferentialGears

    @cached_property
    def differential(self) -> Differential:
        drive = self.names.drive
        plan, _ = gear_seat(self.plans, drive)
        # A crown wheel's apex lies beyond the middle of the pinion's teeth by the wheel's mean radius.
        bevels = self.gearing.bevel_pairs.get(drive)
        datum = plan.centres[drive] + (mean_radius(bevels.gears[DRIVEN]) if bevels else 0)
        return size_differential(self.criteria, self.gearing, self.names, self.inner_gears, datum)

    @property
    def axle(self) -> str:
        """The name of the case's axis."""
        return self.gearing.train.member(self.names.case).axis

    def instances(self) -> list[Instance]:
        return differential_instances(self.differential)

    def findings(self) -> Iterator[Finding]:
        return differential_findings(self.differential)

    def gears(self) -> dict[tuple[str, int], UnitGear]:
        wheel = self.differential.wheel
        web = self.differential.case.web / wheel.pair.width if isinstance(wheel, HelicalWheel) else 1
        driven = UnitGear(WHEEL, wheel.rim, web, located_by_front=wheel.case_side > 0)
        gears = {(mesh, DRIVEN): driven for mesh in self.names.drives}
        for side, part in ((DRIVER, PINION), (DRIVEN, SIDE_GEAR)):
            gears |= {(mesh, side): UnitGear(part, self.inner_gears.rim(side)) for mesh in self.names.carried}
        return gears

    def frames(self) -> dict[str, tuple[Frame, complex]]:
        train, differential = self.gearing.train, self.differential
        if differential.is_across:
            pinion_axis, _ = train.axes_of(train.mesh(self.names.drive))
            frame, place = Frame(about_z(0, self.gearing.axes[pinion_axis], differential.datum) @ Z_TO_Y), 0j
        else:
            frame, place = MAIN, self.gearing.axes[self.axle]
        frames = {self.axle: (frame, place)}
        centre = frame.base @ about_z(0, place, differential.along_axle(0))
        for index, pinion in enumerate(self.names.pinions):
            mount = about_z(math.tau * index / len(self.names.pinions)) @ Z_TO_X
            frames[train.member(pinion).axis] = Frame(centre, self.names.case, mount), 0j
        return frames

    def supports(self) -> Iterator[Support]:
        differential = self.differential
        bearings = [placed for placed in self.instances() if placed.part.kind is PartKind.BEARING]
        in_order = sorted(zip(bearings, differential.bearing_loads, strict=True), key=lambda own: own[0].z)
        for side, (placed, loads) in zip(self.names.sides, in_order, strict=True):
            radials, thrusts = zip(*loads, strict=True)
            greatest = max(radials), max(thrusts)
            yield Support(placed.group, side, differential.case.bearing, placed, greatest, differential.top_speed)

    def keep_clear(self) -> Iterator[Reach]:
        differential, gears = self.differential, self.inner_gears
        # The cross pin's ends stand out of the case.
        middle, case = differential.along_axle(0), differential.case
        yield Reach(self.axle, case.name, middle - gears.pin, middle + gears.pin, case.shell.reach)
        # A driveshaft runs on from each stub, past all the gears.
        beside = _FOR_HOUSING if self.gearing.train.housing_style else 0
        yield Reach(self.axle, STUB, -math.inf, math.inf, gears.journal / 2 + _ROUND_DRIVESHAFT + beside)

    def cures(self, tight: Clearance) -> list[Axes] | None:
        train = self.gearing.train
        if self.axle in tight.axes:
            return [train.size_of(self.names.drive)]
        if len(self.names.drives) > 1:
            # Two output shafts part as either moves out from the input.
            centre = train.member(train.input).axis
            return sorted((axes_key(centre, axis) for axis in tight.axes if axis != centre), key=self.gearing.distance)
        return None

    def growth(self) -> Iterator[tuple[Axes, float]]:
        if self.differential.case.bolts.safety < self.criteria.safety.joint:
            yield self.gearing.train.size_of(self.names.drive), _GROWTH_FOR_BOLTS

    def results(self) -> Tables:
        return {"differential": differential_results(self.differential)}

    def pinned(self, keys: Mapping[str, Any]) -> Tables:
        gearing, gears, case = self.gearing, self.inner_gears, self.differential.case
        drive = {"ratio": gearing.duties[self.names.drive].request.ratio, **gearing.pinned_keys(self.names.drive)}
        inside = {
            "pinions": gears.pinions,
            **gearing.pinned_keys(self.names.inner),
            "pin": gears.pin,
            "axle": gears.axle.diameter,
            "bearing": case.bearing.designation,
            "bolts": {"count": case.bolts.count, "size": case.bolts.size.thread},
        }
        tables = {
            "final_drive": keys.get("final_drive", {}) | drive,
            "differential": keys.get("differential", {}) | inside,
        }
        if "vehicle" in keys:
            # The ratio may stand in only one of the two tables.
            tables["vehicle"] = keys["vehicle"] | {"final_drive": None}
        return tables

    def summary(self, results: Mapping[str, Any]) -> Iterator[Line | Rows]:
        return differential_summary(results["differential"])

    def chapters(self, results: Mapping[str, Any]) -> list[Chapter]:
        return [differential_chapter(results["differential"], list(self.findings()))]
