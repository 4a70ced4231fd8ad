"""Solve a design: the one set of values that solids, meshes, checks and reports all read."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ..design.schema import Design
from . import shifting
from .basis import Basis
from .findings import Finding, faults, has_error
from .gearing.gearing import Gearing
from .parts.part import Instance, Part
from .pinned import pinned_text
from .prices import unit_costs
from .results import results
from .review import reviewed
from .road import Road, on_the_road
from .shafting.analysis import LoadedShaft
from .shafting.checks import require_wall
from .sizing.gearbox import Gearbox
from .sizing.search import lightest_gearbox
from .train import Train


@dataclass(frozen=True, eq=False)
class Solved:
    """A sized design, with all its workings. Users get it inside a `gearwright.Solution`."""

    design: Design
    basis: Basis
    box: Gearbox
    road: Road | None

    @property
    def findings(self) -> list[Finding]:
        """Errors, then warnings."""
        return faults(self.checks)

    @property
    def passed(self) -> bool:
        return not has_error(self.checks)

    def results(self) -> dict[str, Any]:
        return results(self)

    def pinned(self) -> str:
        return pinned_text(self)

    @property
    def gearing(self) -> Gearing:
        return self.box.gearing

    @property
    def train(self) -> Train:
        return self.box.gearing.train

    @property
    def shafts(self) -> dict[str, LoadedShaft]:
        return self.box.shafts

    @property
    def instances(self) -> tuple[Instance, ...]:
        return self.box.instances

    @cached_property
    def parts(self) -> list[tuple[Part, int]]:
        """Each part once, with its quantity."""
        counts = Counter(instance.part.name for instance in self.instances)
        return [(i.part, counts[i.name]) for i in self.instances if i.name == i.part.name]

    @cached_property
    def clutches(self) -> list[shifting.Clutch]:
        return shifting.clutches(self.design, self.box)

    @cached_property
    def shifts(self) -> list[shifting.Shift]:
        return shifting.shifts(self.design, self.box, self.clutches)

    @cached_property
    def checks(self) -> tuple[Finding, ...]:
        """Every numerical check, passed or not."""
        changing = shifting.shifting_findings(self.design, self.box, self.clutches, self.shifts)
        return *self.box.checks, *changing, *(self.road.findings() if self.road else ())


def solve(design: Design) -> Solved:
    with design.source.naming_lines():
        return _solved(design)


def _solved(design: Design) -> Solved:
    basis, train = reviewed(design)
    box = lightest_gearbox(basis, train)
    for shaft in box.shafts.values():
        require_wall(shaft)
    unit_costs(design.prices, [instance.part for instance in box.instances])  # refuses a price for no part
    forward = [box.gearing.box_ratio(running) for running in box.gearing.running if not running.state.reverse]
    return Solved(design, basis, box, on_the_road(design, forward, box.gearing.final_ratio))
