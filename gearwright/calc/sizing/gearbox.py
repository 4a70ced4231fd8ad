"""Gears and shafts sized together, with everything that follows from both."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from ..formulas.findings import Finding
from ..formulas.ratings.conditions import GearBody, Rating
from ..formulas.tables.materials import shear_modulus
from ..model.criteria import Criteria
from ..model.frames import MAIN, Frame
from ..model.seat import Seat
from ..model.stage import Gearing
from ..model.train import DRIVEN, DRIVER
from ..model.unit import Clearance, Unit, UnitGear
from ..parts.naming import with_names
from ..parts.part import Instance
from .clearance import clearance_finding, clearances
from .pairs.checks import mesh_findings
from .shafts.analysis import LoadedShaft
from .shafts.blanks import gear_blank
from .shafts.checks import shaft_findings
from .shafts.instances import gear_part_name, shaft_instances
from .shafts.joining import joining_instances


@dataclass(frozen=True, eq=False)
class Gearbox:
    """One trial of the search: sized gears, the shafts that carry them, and their ratings."""

    criteria: Criteria
    gearing: Gearing
    shafts: dict[str, LoadedShaft]
    # Made last, round the box that the search has chosen.
    housing: Unit | None = None

    @cached_property
    def units(self) -> tuple[Unit, ...]:
        """The parts that are not on a shaft, in the order of their stages, and then the housing."""
        plans = {name: shaft.plan for name, shaft in self.shafts.items()}
        of_stages = [stage.unit(self.criteria, self.gearing, plans) for stage in self.gearing.stages]
        return tuple(filter(None, (*of_stages, self.housing)))

    @cached_property
    def inner_instances(self) -> tuple[Instance, ...]:
        """All the parts that `housing` is built round."""
        placed = [instance for shaft in self.shafts.values() for instance in shaft_instances(self.gearing, shaft)]
        placed += joining_instances(self.gearing.train, self.shafts)
        for unit in (unit for unit in self.units if unit is not self.housing):
            placed += unit.instances()
        return with_names(placed)

    @cached_property
    def instances(self) -> tuple[Instance, ...]:
        return with_names([*self.inner_instances, *self.housing.instances()]) if self.housing else self.inner_instances

    @cached_property
    def frames(self) -> dict[str, tuple[Frame, complex]]:
        """Each axis's frame, and its place x + iy there."""
        frames = {axis: (MAIN, place) for axis, place in self.gearing.axes.items()}
        for unit in self.units:
            frames |= unit.frames()
        return frames

    @cached_property
    def mass(self) -> float:
        return sum(instance.part.mass for instance in self.instances)

    @cached_property
    def gear_seats(self) -> dict[str, dict[int, tuple[LoadedShaft, Seat]]]:
        """The gears that are on a shaft, by mesh and side."""
        found: dict[str, dict[int, tuple[LoadedShaft, Seat]]] = {name: {} for name in self.gearing.rated}
        for shaft in self.shafts.values():
            for seat in (seat for seat in shaft.plan.seating.seats if seat.station.has_teeth):
                found[seat.name][self.gearing.train.side_of(shaft.plan.seating.shaft, seat.station)] = shaft, seat
        return found

    @cached_property
    def unit_gears(self) -> dict[tuple[str, int], UnitGear]:
        """The gears that belong to a unit, by mesh and side."""
        return {place: gear for unit in self.units for place, gear in unit.gears().items()}

    @cached_property
    def mesh_planes(self) -> dict[str, float]:
        """The z of the middle of each pair's teeth."""
        on_shafts = {
            name: shaft.plan.centres[name] for name, sides in self.gear_seats.items() for shaft, _ in sides.values()
        }
        return on_shafts | {mesh: gear.z for (mesh, _), gear in self.unit_gears.items() if gear.z is not None}

    @cached_property
    def mesh_parts(self) -> dict[str, tuple[str, str]]:
        """The names of the parts that carry each pair's teeth, driver first."""
        return {mesh: (self._part(mesh, DRIVER), self._part(mesh, DRIVEN)) for mesh in self.gearing.rated}

    @cached_property
    def slopes(self) -> dict[str, float]:
        """The angle, in radians, at which the shafts hold each fixed pair's flanks apart in the worst case."""
        cases = next(iter(self.shafts.values())).cases
        return {
            mesh: max(self._slope(mesh, n) for n, case in enumerate(cases) if case.point.mesh_torques[mesh][DRIVER])
            for mesh in self.gearing.fixed_pairs
        }

    def slope_of(self, mesh: str) -> float:
        """Gears on a carrier keep the slope that they were sized with."""
        return self.slopes.get(mesh, self.gearing.duties[mesh].slope)

    @cached_property
    def ratings(self) -> dict[str, Rating]:
        """Each pair's rating with the shafts' own slopes, and the real rims and webs."""
        ratings = {}
        for mesh, pair in self.gearing.rated.items():
            duty = replace(self.gearing.duties[mesh], slope=self.slope_of(mesh))
            ratings[mesh] = duty.rate(pair, (self._body(mesh, DRIVER), self._body(mesh, DRIVEN)))
        return ratings

    @cached_property
    def clearances(self) -> list[Clearance]:
        placed = self.inner_instances
        keep_clear = [reach for unit in self.units for reach in unit.keep_clear()]
        return list(clearances(self.gearing, placed, self.mesh_planes, keep_clear))

    @cached_property
    def checks(self) -> tuple[Finding, ...]:
        return tuple(self._checks())

    def _checks(self) -> Iterator[Finding]:
        gearing = self.gearing
        yield from gearing.train.cautions
        for mesh, pair in gearing.rated.items():
            duty, rating = gearing.duties[mesh], self.ratings[mesh]
            yield from mesh_findings(gearing.title(mesh), duty, pair, rating, self.mesh_parts[mesh])
        for shaft in self.shafts.values():
            yield from shaft_findings(gearing, shaft)
        for unit in self.units:
            yield from unit.findings()
        yield from map(clearance_finding, self.clearances)

    def _part(self, mesh: str, side: int) -> str:
        if side in self.gear_seats[mesh]:
            shaft, seat = self.gear_seats[mesh][side]
            return gear_part_name(self.gearing, shaft.plan, seat)
        gear = self.unit_gears.get((mesh, side))
        return gear.part if gear else f"the mate of {mesh}"

    def _body(self, mesh: str, side: int) -> GearBody:
        """A gear whose body is not known, such as the mate of a lone shaft's gear, is taken as solid."""
        duty = self.gearing.duties[mesh]
        if side in self.gear_seats[mesh]:
            shaft, seat = self.gear_seats[mesh][side]
            blank = gear_blank(shaft.plan, seat) if seat.gear else None
            return duty.body(side, blank.rim, blank.web_share) if blank else duty.body(side)
        gear = self.unit_gears.get((mesh, side))
        return duty.body(side, gear.rim, gear.web) if gear else duty.body(side)

    def _slope(self, mesh: str, case: int) -> float:
        """Bending counts along the line of action only. Wind-up across the face adds to it, whatever its sense."""
        gearing, pair = self.gearing, self.gearing.fixed_pairs[mesh]
        opening = winding = 0.0
        for side, (shaft, seat) in self.gear_seats[mesh].items():
            load, response = gearing.load(shaft.cases[case].point, mesh, side), shaft.responses[case]
            slope = response.slope[response.station(shaft.plan.centres[mesh])]
            # The part of the slope that lies along the force: a dot product, in complex numbers.
            opening += float((slope * load.force.conjugate()).real) / abs(load.force)
            gear, bore = pair.gears[side], gear_blank(shaft.plan, seat).bore.diameter
            rigidity = shear_modulus(shaft.material.youngs_modulus) * math.pi / 32
            rigidity *= gear.reference_diameter**4 - min(bore, gear.root_diameter) ** 4
            # Torque that leaves evenly across a face b twists it by T b / (2 G J). A flank moves rb times that.
            winding += abs(load.torque) * gear.base_diameter / (4 * rigidity)
        return abs(opening) + winding
