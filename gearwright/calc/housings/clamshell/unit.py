"""A clamshell as a unit of the gearbox."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ....design.errors import Problem
from ....design.housing_tables import HousingStyle
from ...formulas.findings import Finding
from ...formulas.seals import lip_speed
from ...model.description import Chapter, Line, Rows
from ...model.frames import MAIN, Frame
from ...model.train import FRONT, HOUSING
from ...model.unit import Tables
from ...parts.part import Instance
from ...sizing.gearbox import Gearbox
from ..housing import Housing, OnOwnAxis, lip_finding, ring_between, shaft_plugs
from .bosses import in_housing
from .castings import Casting, castings_of
from .checks import clamshell_findings, safety_factors
from .fittings import Fittings
from .inside import Inside
from .lack_of_room import lack_of_room, lack_of_seats
from .results import clamshell_chapter, clamshell_results, clamshell_summary
from .shell import Shell

# In mm beyond the usual clearance, in the order in which they are tried.
_SPARE_ROOM = (0.0, 4.0, 8.0, 12.0, 18.0, 26.0)


@dataclass(frozen=True, eq=False)
class Clamshell(Housing):
    """The housing round a `box`, parted across its axes."""

    box: Gearbox

    @cached_property
    def fittings(self) -> Fittings:
        """The wall of a small box moves out until there is room for the plugs."""
        for spare in _SPARE_ROOM:
            fittings = Fittings(Shell(Inside(self.box, spare)))
            if not any(sump.lacking_plugs for sump in fittings.sumps):
                break
        return fittings

    @cached_property
    def castings(self) -> list[Casting]:
        return castings_of(self.fittings)

    def lack_of_room(self) -> list[Problem]:
        return list(lack_of_seats(Inside(self.box))) or list(lack_of_room(self.fittings))

    def instances(self) -> list[Instance]:
        return self._instances

    def findings(self) -> Iterator[Finding]:
        yield from clamshell_findings(self.fittings, self.castings)
        for placed, speed in self._between_shafts():
            yield lip_finding(placed.part.name, speed)

    def frames(self) -> dict[str, tuple[Frame, complex]]:
        rails = {own.axis: (MAIN, own.centre) for own in self.fittings.shell.shifters}
        return {HOUSING: (MAIN, 0j)} | rails | {placed.axis: (frame, at) for placed, frame, at in self._fasteners}

    def results(self) -> Tables:
        entry = clamshell_results(self.fittings, self.castings)
        entry["mass_kg"] = sum(instance.part.mass for instance in self._instances)
        entry["safety"] = {key: own.value for key, own in safety_factors(self.fittings, self.castings).items()}
        return {"housing": entry, "oil_litres": sum(sump.litres for sump in self.fittings.sumps)}

    def pinned(self, keys: Mapping[str, Any]) -> Tables:
        material = self.fittings.shell.inside.proportions.material.designation
        return {"housing": keys.get("housing", {}) | {"style": HousingStyle.CLAMSHELL, "material": material}}

    def summary(self, results: Mapping[str, Any]) -> Iterator[Line | Rows]:
        return clamshell_summary(results)

    def chapters(self, results: Mapping[str, Any]) -> list[Chapter]:
        return [clamshell_chapter(results, list(self.findings()))]

    @cached_property
    def _instances(self) -> list[Instance]:
        fittings = self.fittings
        placed = [casting.instance(self.castings) for casting in self.castings]
        placed += [instance for boss in fittings.shell.inside.bosses for instance in boss.instances()]
        placed += [instance for instance, _ in self._between_shafts()]
        placed += [instance for guides in fittings.guides for instance in guides.instances()]
        placed += shaft_plugs(self.box)
        placed += motor.instances() if (motor := fittings.shell.inside.motor) else ()
        return placed + [instance for instance, _, _ in self._fasteners]

    @cached_property
    def _fasteners(self) -> list[OnOwnAxis]:
        found: list[OnOwnAxis] = []
        for number, joint in enumerate(self.fittings.joints, 1):
            found += [(placed, MAIN, place) for placed, place in joint.fasteners(f"joint {number}")]
        for sump in self.fittings.sumps:
            found += [(own.instance(f"{own.use} for the {sump.name}"), own.frame, own.centre) for own in sump.plugs]
        return found

    def _between_shafts(self) -> Iterator[tuple[Instance, float]]:
        """The sealing ring in the mouth of each hollow shaft, with its lip's highest speed in m/s."""
        gearing = self.box.gearing
        for host, guest in gearing.train.pilots.items():
            plan, mouth = self.box.shafts[host].plan, self.box.shafts[host].plan.bores[0]
            track = next(own for own in self.box.shafts[guest].plan.segments if own.end > mouth.start)
            speed = gearing.top_speed(guest, host)
            part = ring_between(track.diameter, mouth.diameter, speed)
            placed = in_housing(part, plan.seating.shaft.axis, mouth.end, FRONT, fastened=True)
            yield placed, lip_speed(track.diameter, speed)
