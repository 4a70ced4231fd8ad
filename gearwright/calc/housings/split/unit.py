"""A housing that is split along the plane of the axes, as a unit of the gearbox."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ....design.errors import Problem
from ....design.housing_tables import HousingStyle
from ...formulas.findings import Finding
from ...model.description import Chapter, Line, Rows
from ...model.frames import MAIN, Z_TO_X, Z_TO_Y, Frame
from ...model.train import FRONT, HOUSING, REAR
from ...model.unit import Tables
from ...parts.part import Instance, WayOut
from ...parts.threaded import bolt_part, dowel_part
from ...sizing.gearbox import Gearbox
from ..housing import Housing, OnOwnAxis, shaft_plugs
from ..proportions import proportions_of
from .bores import bores_in
from .checks import housing_findings, safety_factors
from .covers import cover_instances, screw_instance
from .feet import Feet
from .halves import Half
from .joint import Joint
from .lack_of_room import lack_of_room
from .plugs import PlugPlace, plug_places
from .results import bore_results, feet_results, housing_chapter, housing_summary, plug_results
from .shell import Shell
from .side_walls import side_wall

# The frames of the parts that point along X and along Y.
_ALONG_X, _ALONG_Y = Frame(Z_TO_X), Frame(Z_TO_Y)


@dataclass(frozen=True, eq=False)
class SplitHousing(Housing):
    """The housing round a `box` whose shafts each have a bearing in a front wall and in a rear wall."""

    box: Gearbox

    @cached_property
    def shell(self) -> Shell:
        box, proportions = self.box, proportions_of(self.box.criteria, self.box.gearing)
        stacks = [shaft.plan.stack for shaft in box.shafts.values()]
        front, rear = (bores_in(box, side_wall(proportions, stacks, side), proportions) for side in (FRONT, REAR))
        return Shell(box, proportions, front, rear)

    @cached_property
    def joint(self) -> Joint:
        return Joint(self.shell)

    @cached_property
    def feet(self) -> Feet:
        return Feet(self.shell)

    @cached_property
    def plugs(self) -> list[PlugPlace]:
        return plug_places(self.joint)

    def lack_of_room(self) -> list[Problem]:
        return list(lack_of_room(self.shell))

    def instances(self) -> list[Instance]:
        return self._instances

    def findings(self) -> Iterator[Finding]:
        return housing_findings(self.joint)

    def frames(self) -> dict[str, tuple[Frame, complex]]:
        return {HOUSING: (MAIN, 0j)} | {placed.axis: (frame, place) for placed, frame, place in self._fasteners}

    def results(self) -> Tables:
        shell, proportions = self.shell, self.shell.proportions
        entry = {
            "style": HousingStyle.SPLIT,
            "material": proportions.material.name,
            "mass_kg": sum(instance.part.mass for instance in self._instances),
            "wall_mm": proportions.wall,
            "oil_level_mm": shell.oil_level,
            "bearing_bolts": {
                "count": len(self.joint.bolts) - len(self.joint.flange_bolts),
                "size": proportions.bearing_bolt.thread,
            },
            "flange_bolts": {"count": len(self.joint.flange_bolts), "size": proportions.flange_bolt.thread},
            "feet": feet_results(self.feet),
            **({"motor": shell.motor.results()} if shell.motor else {}),
            "bores": [bore_results(bore) for bore in shell.bores],
            "plugs": [plug_results(place) for place in self.plugs],
            "safety": {key: factor.value for key, factor in safety_factors(self.joint).items()},
        }
        return {"housing": entry, "oil_litres": shell.oil_litres}

    def pinned(self, keys: Mapping[str, Any]) -> Tables:
        return {
            "housing": keys.get("housing", {})
            | {"style": HousingStyle.SPLIT, "material": self.shell.proportions.material.designation}
        }

    def summary(self, results: Mapping[str, Any]) -> Iterator[Line | Rows]:
        return housing_summary(results)

    def chapters(self, results: Mapping[str, Any]) -> list[Chapter]:
        return [housing_chapter(results, list(self.findings()))]

    @cached_property
    def _instances(self) -> list[Instance]:
        placed = []
        for side in (-1, 1):
            part = Half(self.joint, self.feet, self.plugs, side).part()
            # Each half comes off straight up or down, until it is past the largest wheel.
            way_out = WayOut(0, ((0, side * self.shell.top, 0),))
            placed.append(Instance(part, HOUSING, HOUSING, HOUSING, 0.0, way_out=way_out))
        placed += [instance for bore in self.shell.bores for instance in cover_instances(bore)]
        placed += shaft_plugs(self.box)
        placed += self.shell.motor.instances() if self.shell.motor else ()
        return placed + [instance for instance, _, _ in self._fasteners]

    @cached_property
    def _fasteners(self) -> list[OnOwnAxis]:
        return [*self._cover_screws(), *self._across_split(), *self._plugs()]

    def _cover_screws(self) -> Iterator[OnOwnAxis]:
        for bore in self.shell.bores:
            for number, place in enumerate(bore.screws, 1):
                yield screw_instance(bore, f"screw {number} of {bore.name}"), MAIN, bore.x + place

    def _across_split(self) -> Iterator[OnOwnAxis]:
        """The bolts and the dowels. Along Y, a frame's own y is −z."""
        proportions = self.shell.proportions
        for number, bolt in enumerate(self.joint.bolts, 1):
            part, head_top = bolt_part(bolt.size, bolt.length), bolt.clamped + bolt.size.thread
            placed = Instance(part, HOUSING, f"joint bolt {number}", HOUSING, head_top, flipped=True, fastened=True)
            yield placed, _ALONG_Y, complex(bolt.x, -bolt.z)
        dowel = dowel_part(proportions.dowel, 2 * proportions.flange)
        for number, (x, z) in enumerate(self.joint.dowels, 1):
            placed = Instance(dowel, HOUSING, f"dowel {number}", HOUSING, -proportions.flange, fastened=True)
            yield placed, _ALONG_Y, complex(x, -z)

    def _plugs(self) -> Iterator[OnOwnAxis]:
        """Along X, a frame's own x is −z."""
        for place in self.plugs:
            placed = Instance(place.part, HOUSING, place.use, HOUSING, place.outer_end, flipped=True, fastened=True)
            if place.is_in_top:
                yield placed, _ALONG_Y, complex(place.x, -place.z)
            else:
                yield placed, _ALONG_X, complex(-place.z, place.y)
