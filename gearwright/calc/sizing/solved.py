"""A solved design: the one set of values that solids, meshes, checks and reports all read."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from ...design.schema import Design
from ..formulas.findings import Finding, faults, has_error
from ..model.criteria import Criteria
from ..model.road import Road
from ..model.stage import Gearing
from ..model.train import Train
from ..parts.part import Instance, Part
from . import shifting
from .gearbox import Gearbox
from .shafts.analysis import LoadedShaft
from .shafts.permitted_load import PermittedLoad, permitted_loads


@dataclass(frozen=True, eq=False)
class Solved:
    """A sized design, with all its workings. Users get it inside a `gearwright.Solution`."""

    design: Design
    criteria: Criteria
    box: Gearbox
    road: Road | None

    @property
    def findings(self) -> list[Finding]:
        """Errors, then warnings."""
        return faults(self.checks)

    @property
    def passed(self) -> bool:
        return not has_error(self.checks)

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
    def permitted_loads(self) -> dict[str, list[PermittedLoad]]:
        """On the ends of each shaft. No check needs them, so the search never works them out."""
        return permitted_loads(self.shafts)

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
