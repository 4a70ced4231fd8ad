"""Gears and shafts sized together, with everything that follows from both."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from ..formulas.bevels.forces import mean_radius
from ..formulas.findings import Finding, judge
from ..formulas.ratings.conditions import GearBody, Rating
from ..formulas.tables.materials import shear_modulus
from ..model.criteria import Criteria
from ..model.seat import Seat
from ..model.stage import Gearing
from ..parts.naming import with_names
from ..parts.part import Instance
from ..stages.axle.case_sizing import size_differential
from ..stages.axle.checks import differential_findings
from ..stages.axle.differential import Differential
from ..stages.axle.inner_parts import PINION, SIDE_GEAR
from ..stages.axle.instances import WHEEL, differential_instances
from ..stages.axle.wheel import HelicalWheel
from ..stages.parallel.idler import Idler, size_idler
from ..stages.planetary.checks import planetary_findings
from ..stages.planetary.gear_set import RING, SUN
from ..stages.planetary.housed_set import Planetary
from ..stages.planetary.instances import PLANET, QUILL, RING_GEAR, planetary_instances
from .clearance import Clearance, clearances
from .pairs.checks import mesh_findings
from .shafts.analysis import LoadedShaft
from .shafts.blanks import gear_blank
from .shafts.checks import shaft_findings
from .shafts.instances import gear_part_name, shaft_instances
from .shafts.joining import joining_instances


@dataclass(frozen=True, eq=False)
class Gearbox:
    criteria: Criteria
    gearing: Gearing
    shafts: dict[str, LoadedShaft]

    @cached_property
    def instances(self) -> tuple[Instance, ...]:
        placed = [instance for shaft in self.shafts.values() for instance in shaft_instances(self.gearing, shaft)]
        placed += joining_instances(self.gearing.train, self.shafts)
        placed += self.idler.instances() if self.idler else ()
        placed += planetary_instances(self.planetary) if self.planetary else ()
        return with_names([*placed, *(differential_instances(self.differential) if self.differential else ())])

    @cached_property
    def idler(self) -> Idler | None:
        meshes = self.gearing.train.reverse
        return size_idler(self.criteria, self.gearing, self.mesh_planes[meshes[0]]) if meshes else None

    @cached_property
    def differential(self) -> Differential | None:
        final = next(iter(self.gearing.train.final_drive), None)
        if final is None:
            return None
        crown = self.gearing.bevels.get(final)
        datum = self.mesh_planes[final] + (mean_radius(crown.gears[1]) if crown else 0)
        return size_differential(self.criteria, self.gearing, datum)

    @cached_property
    def planetary(self) -> Planetary | None:
        plans = {name: shaft.plan for name, shaft in self.shafts.items()}
        return Planetary(self.criteria, self.gearing, plans) if self.gearing.planetary else None

    @cached_property
    def mass(self) -> float:
        return sum(instance.part.mass for instance in self.instances)

    @cached_property
    def gear_seats(self) -> dict[str, dict[int, tuple[LoadedShaft, Seat]]]:
        """Each mesh's gears by side, where they are on a shaft."""
        found: dict[str, dict[int, tuple[LoadedShaft, Seat]]] = {name: {} for name in self.gearing.rated}
        for shaft in self.shafts.values():
            for seat in (seat for seat in shaft.plan.seating.seats if seat.station.has_teeth):
                found[seat.name][self.gearing.train.side_of(shaft.plan.seating.shaft, seat.station)] = shaft, seat
        return found

    @cached_property
    def mesh_planes(self) -> dict[str, float]:
        """The z of the middle of each pair's teeth."""
        if self.planetary:
            return dict.fromkeys(self.gearing.cylindrical, self.planetary.middle)
        return {
            name: shaft.plan.centres[name] for name, sides in self.gear_seats.items() for shaft, _ in sides.values()
        }

    @cached_property
    def mesh_parts(self) -> dict[str, tuple[str, str]]:
        """The parts that carry each pair's teeth, driver first."""
        train = self.gearing.train

        def part(mesh: str, side: int) -> str:
            found = self.gear_seats[mesh].get(side)
            if found:
                return gear_part_name(self.gearing, found[0].plan, found[1])
            if mesh in train.reverse:
                return train.mesh(mesh).gear_name("idler")
            if train.planetary:
                return {SUN: QUILL, RING: RING_GEAR}.get(train.mesh(mesh).members[side], PLANET)
            if train.final_drive:
                return WHEEL if mesh in train.final_drive else (PINION, SIDE_GEAR)[side]
            return f"the mate of {mesh}"

        return {mesh: (part(mesh, 0), part(mesh, 1)) for mesh in self.gearing.rated}

    @cached_property
    def slopes(self) -> dict[str, float]:
        """The angle, in radians, at which the shafts hold each pair's flanks apart in the worst case."""
        cases = next(iter(self.shafts.values())).cases
        return {
            mesh: max(self._slope(mesh, n) for n, case in enumerate(cases) if case.point.mesh_torques[mesh][0])
            for mesh in self.gearing.pairs
        }

    def slope_of(self, mesh: str) -> float:
        """Gears on a carrier keep the slope that they were sized with."""
        return self.slopes.get(mesh, self.gearing.duties[mesh].slope)

    @cached_property
    def ratings(self) -> dict[str, Rating]:
        """With the shafts' own slopes, and the real rims and webs."""
        return {
            mesh: replace(self.gearing.duties[mesh], slope=self.slope_of(mesh)).rate(
                pair, (self._body(mesh, 0), self._body(mesh, 1))
            )
            for mesh, pair in self.gearing.rated.items()
        }

    @cached_property
    def clearances(self) -> list[Clearance]:
        return list(clearances(self.gearing, self.instances, self.mesh_planes, self.differential))

    @cached_property
    def checks(self) -> tuple[Finding, ...]:
        return tuple(self._checks())

    def _checks(self) -> Iterator[Finding]:
        yield from self.gearing.train.cautions
        for mesh, pair in self.gearing.rated.items():
            yield from mesh_findings(
                self.gearing.title(mesh), self.gearing.duties[mesh], pair, self.ratings[mesh], self.mesh_parts[mesh]
            )
        for shaft in self.shafts.values():
            yield from shaft_findings(self.gearing, shaft)
        yield from self.idler.findings(self.mesh_parts) if self.idler else ()
        yield from differential_findings(self.differential) if self.differential else ()
        yield from planetary_findings(self.planetary) if self.planetary else ()
        for tight in self.clearances:
            statement = f"{' and '.join(tight.parts)} are {tight.gap:.1f} mm apart, and need {tight.needed:.1f} mm"
            remedy = "Raise the centre distance, or pin smaller seats and bearings"
            yield judge(
                "clearance", tight.parts, tight.gap >= tight.needed, tight.gap, tight.needed, "mm", statement, remedy
            )

    def _body(self, mesh: str, side: int) -> GearBody:
        duty, found, unit = self.gearing.duties[mesh], self.gear_seats[mesh].get(side), self.differential
        if found:
            blank = gear_blank(found[0].plan, found[1]) if found[1].gear else None
            return duty.body(side, blank.rim, blank.web_share) if blank else duty.body(side)
        if self.idler and mesh in self.gearing.train.reverse:
            return duty.body(side, self.idler.on_pin.blank.rim)
        if self.planetary and self.mesh_parts[mesh][side] == PLANET:
            return duty.body(side, self.planetary.arrangement.carrier.planet.blank.rim)
        if unit is None:
            return duty.body(side)
        if mesh not in self.gearing.train.final_drive:
            return duty.body(side, unit.gears.rim(side))
        web = unit.case.web / unit.wheel.pair.width if isinstance(unit.wheel, HelicalWheel) else 1
        return duty.body(side, unit.wheel.rim, web)

    def _slope(self, mesh: str, case: int) -> float:
        """Bending counts along the line of action only. Wind-up across the face adds to it, whatever its sense."""
        gearing, pair = self.gearing, self.gearing.pairs[mesh]
        opening = winding = 0.0
        for side, (shaft, seat) in self.gear_seats[mesh].items():
            load, response = gearing.load(shaft.cases[case].point, mesh, side), shaft.responses[case]
            slope = response.slope[response.station(shaft.plan.centres[mesh])]
            opening += float((slope * load.force.conjugate()).real) / abs(load.force)
            gear, bore = pair.gears[side], gear_blank(shaft.plan, seat).bore.diameter
            rigidity = shear_modulus(shaft.material.youngs_modulus) * math.pi / 32
            rigidity *= gear.reference_diameter**4 - min(bore, gear.root_diameter) ** 4
            winding += abs(load.torque) * gear.base_diameter / (4 * rigidity)
        return abs(opening) + winding
