"""The planetary set as a unit of the gearbox."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from ....design.planetary_tables import PlanetaryTable
from ...formulas.findings import Finding
from ...formulas.tables.bought import ListedClutch
from ...housings.round.halves import Half
from ...housings.round.unit import InRoundHousing
from ...model.description import Chapter, Line, Rows, Values
from ...model.frames import MAIN, Frame, about_z
from ...model.train import DRIVEN, DRIVER, Axes
from ...model.unit import Tables, UnitGear
from ...parts.part import Instance
from .automatic.choice import SIZED
from .checks import planetary_findings
from .housed_set import HousedSet
from .instances import PLANET, RING_GEAR, SUN_GEAR, planetary_instances
from .results import (
    automatic_chapter,
    automatic_results,
    automatic_summary,
    planetary_chapter,
    planetary_results,
    planetary_summary,
)

# The share by which the set grows when the carrier's posts are too weak.
_GROWTH_FOR_POSTS = 0.05


@dataclass(frozen=True, eq=False)
class PlanetaryUnit(InRoundHousing):
    """A housed set, and the `table` that asked for it."""

    housed: HousedSet
    table: PlanetaryTable

    @property
    def halves(self) -> tuple[Half, Half]:
        return self.housed.halves

    def instances(self) -> list[Instance]:
        return planetary_instances(self.housed)

    def findings(self) -> Iterator[Finding]:
        return planetary_findings(self.housed, self.table)

    def gears(self) -> dict[tuple[str, int], UnitGear]:
        names, z = self.housed.names, self.housed.middle
        planet = UnitGear(PLANET, self.housed.arrangement.carrier.planet.blank.rim, z=z)
        gears = {(mesh, DRIVEN): planet for mesh in names.sun_meshes}
        gears |= {(mesh, DRIVER): planet for mesh in names.ring_meshes}
        gears |= {(mesh, DRIVEN): UnitGear(RING_GEAR, z=z) for mesh in names.ring_meshes}
        if names.held == names.sun:
            gears |= {(mesh, DRIVER): UnitGear(SUN_GEAR, z=z) for mesh in names.sun_meshes}
        return gears

    def frames(self) -> dict[str, tuple[Frame, complex]]:
        gears, train, frames = self.housed.gears, self.housed.gearing.train, {}
        for index, planet in enumerate(gears.names.planets):
            mount = about_z(math.tau * index / gears.planets) @ about_z(0, gears.distance)
            frames[train.member(planet).axis] = Frame(MAIN.base, gears.names.carrier, mount), 0j
        return frames

    def growth(self) -> Iterator[tuple[Axes, float]]:
        housed = self.housed
        if housed.arrangement.carrier.post_safety < housed.criteria.safety.shaft:
            yield housed.gearing.train.size_of(housed.names.sun_mesh), _GROWTH_FOR_POSTS

    def results(self) -> Tables:
        return {"planetary": planetary_results(self.housed, self.table), "automatic": automatic_results(self.housed)}

    def pinned(self, keys: Mapping[str, Any]) -> Tables:
        gears, arrangement = self.housed.gears, self.housed.arrangement
        all_three = gears.sun, gears.planet, gears.ring
        own = {
            "teeth": [gear.teeth for gear in all_three],
            "shift": [gear.shift for gear in all_three],
            "ring_tip": round(gears.ring.tip_diameter, 12),
            "cage": arrangement.carrier.planet.cage.designation,
        }
        tables = {"planetary": keys["planetary"] | self.housed.gearing.pinned_keys(gears.names.sun_mesh) | own}
        if drum := arrangement.two_speed:
            clutch = drum.clutch.designation if isinstance(drum.clutch, ListedClutch) else SIZED
            freewheel = drum.trunnion.freewheel.designation
            tables["automatic"] = keys["automatic"] | {"freewheel": freewheel, "clutch": clutch}
        return tables

    def defaults(self) -> Tables:
        roles = {role: getattr(self.table, role) for role in ("input", "output", "held")}
        tables: Tables = {"planetary": roles | {"load_sharing": self.housed.gears.load_sharing}}
        if self.housed.arrangement.two_speed:
            # The hours under [input] are then those of low gear alone.
            low, direct = self.housed.gearing.train.states
            tables |= {"input": {"hours": low.hours}, "automatic": {"direct_hours": direct.hours}}
        return tables

    def summary(self, results: Mapping[str, Any]) -> Iterator[Line | Rows | Values]:
        yield from planetary_summary(results["planetary"])
        if results["automatic"]:
            yield from automatic_summary(results["automatic"])

    def chapters(self, results: Mapping[str, Any]) -> Iterator[Chapter]:
        findings = list(self.findings())
        yield planetary_chapter(results["planetary"], findings)
        if results["automatic"]:
            yield automatic_chapter(results["automatic"], findings)
