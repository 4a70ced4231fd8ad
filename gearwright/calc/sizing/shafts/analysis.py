"""Planned shafts under the loads of every state."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ...formulas.bearings import tapered_thrusts
from ...formulas.shafts.beam import Beam, Load, Response, Support, solve_beams
from ...formulas.shafts.section import Steel
from ...formulas.tables.bearings import Bearing
from ...formulas.tables.materials import Material
from ...model.criteria import Criteria
from ...model.kinematics import OperatingPoint
from ...model.load_cases import BearingService, ShaftLoadCase, shaft_cases
from ...model.seat import Seat
from ...model.shaft_ends import end_load
from ...model.shaft_plan import ShaftPlan
from ...model.stage import Gearing, torque_load
from ...model.train import FRONT, REAR, StationKind
from .sections import Section, rate_sections
from .steps import beam_steps


@dataclass(frozen=True)
class LoadedShaft:
    """A planned shaft as a beam, with its `responses` to the loads of each of the `cases`."""

    plan: ShaftPlan
    material: Material
    criteria: Criteria
    beam: Beam
    gearing: Gearing
    cases: tuple[ShaftLoadCase, ...]
    responses: tuple[Response, ...]

    @cached_property
    def steel(self) -> Steel:
        bar, rating = max(segment.diameter for segment in self.plan.segments), self.criteria.rating
        strengths = self.material.yield_strength(bar), self.material.tensile_strength(bar)
        return Steel(*strengths, rating.shaft_finish, rating.shaft_reliability)

    @cached_property
    def turns_by_sense(self) -> list[list[float]]:
        """The turns in each case, for each sense of rotation. The other sense makes none, but counts for yield."""
        turns = [60 * case.turning(self.gearing, self.plan.name) * case.hours for case in self.cases]
        return [
            [count if case.sense == sense else 0.0 for case, count in zip(self.cases, turns, strict=True)]
            for sense in dict.fromkeys(case.sense for case in self.cases)
        ]

    @cached_property
    def sections(self) -> list[Section]:
        return rate_sections(self.plan, self.steel, self.criteria, self.cases, self.turns_by_sense, self.responses)

    @property
    def top_speed(self) -> float:
        return self.criteria.fastest * self.gearing.top_speed(self.plan.name)

    def margin(self, section: Section) -> float:
        """Its safety factor as a share of the one required, in yield or fatigue, whichever is less."""
        return min(section.static / self.criteria.safety.shaft, section.fatigue / self.criteria.safety.fatigue)

    def bearing_loads(self, seat: Seat, pair: tuple[Bearing, Bearing] | None = None) -> list[tuple[float, float]]:
        """Radial and axial, in each case. `pair` is a tapered pair to try in place of the shaft's own."""
        radials = [[abs(reaction.force) for reaction in response.reactions] for response in self.responses]
        return self.bearing_loads_from(radials, seat, pair)

    def bearing_loads_from(
        self, radials_by_case: Sequence[Sequence[float]], seat: Seat, pair: tuple[Bearing, Bearing] | None = None
    ) -> list[tuple[float, float]]:
        """The same, with these radial loads on the shaft's supports."""
        supports = self.plan.seating.supports
        index, loads = supports.index(seat), []
        if seat.tapered and supports[0].bearing and supports[1].bearing:
            pair = pair or (supports[0].bearing, supports[1].bearing)
        facing = self.plan.seating.facing(supports[1])
        for response, radials in zip(self.responses, radials_by_case, strict=True):
            thrusts = [reaction.thrust for reaction in response.reactions]
            onto_second = facing * sum(thrusts)
            axial = tapered_thrusts(*pair, radials[0], radials[1], onto_second)[index] if pair else abs(thrusts[index])
            loads.append((radials[index], axial))
        return loads

    def bearing_speeds(self, seat: Seat) -> list[float]:
        return [case.turning(self.gearing, self.plan.name, seat.station.member) for case in self.cases]

    def service(self, seat: Seat, pair: tuple[Bearing, Bearing] | None = None) -> BearingService:
        return BearingService.of(self.criteria, self.cases, self.bearing_loads(seat, pair), self.bearing_speeds(seat))

    def circlip_thrust(self, held: str) -> float:
        """The largest thrust, in kN, in the stack that a circlip closes. Overrun reverses it, so either way."""
        seating, faces = self.plan.seating, self.plan.faces
        stack = next(
            seats for seats in map(seating.outwards, (FRONT, REAR)) if any(seat.name == held for seat in seats)
        )
        start, end = min(faces[seat.name][0] for seat in stack), max(faces[seat.name][1] for seat in stack)
        z, tensions = self.responses[0].z, np.array([response.tension for response in self.responses])
        thrusts = np.abs(tensions - self._tension_from_end(stack[-1]))
        return self.criteria.application_factor * float(thrusts[:, (z[1:] > start) & (z[:-1] < end)].max()) / 1000

    def _tension_from_end(self, outermost: Seat) -> NDArray[np.float64] | float:
        """In each span. A thrust on the end enters the shaft itself, and loads the stack only at a bearing."""
        load = end_load(self.plan.seating.shaft)
        if load is None or load.station != outermost.name:
            return 0.0
        z, outwards = self.responses[0].z, REAR if outermost is self.plan.seating.rear else FRONT
        is_inboard = outwards * ((z[:-1] + z[1:]) / 2 - self.plan.centres[load.station]) < 0
        return np.where(is_inboard, outwards * load.thrust, 0.0)

    def bending_shares(self, case: int) -> dict[str, float]:
        """Each station's share of the bending energy: where more metal would stiffen the shaft most."""
        response = self.responses[case]
        return self._by_station(np.abs((response.start_moment + response.end_moment) * np.diff(response.slope)))

    def twist_shares(self) -> dict[str, float]:
        z, steps = self.responses[0].z, self.beam.steps
        stiffness = np.array([step.second_moment for step in steps])[
            np.searchsorted([s.end for s in steps], (z[:-1] + z[1:]) / 2)
        ]
        return self._by_station(np.abs([r.torque for r in self.responses]).max(axis=0) * np.diff(z) / stiffness)

    def _by_station(self, energies: NDArray[np.float64]) -> dict[str, float]:
        z, segments = self.responses[0].z, self.plan.segments
        middles = (z[:-1] + z[1:]) / 2
        shares = {seat.name: 0.0 for seat in self.plan.seating.seats}
        for index, share in zip(
            np.searchsorted([s.end for s in segments], middles), energies / (energies.sum() or 1), strict=True
        ):
            shares[segments[index].station] += float(share)
        return shares


def load_shafts(
    criteria: Criteria, gearing: Gearing, plans: Mapping[str, ShaftPlan], materials: Mapping[str, Material]
) -> dict[str, LoadedShaft]:
    beams = {name: _beam(plan, materials[name]) for name, plan in plans.items()}
    cases = shaft_cases(criteria, gearing.train, gearing.operating_points)
    solved = [
        solve_beams(
            {
                name: _loaded(beam, plans[name], tuple(station_loads(gearing, plans[name], case.point)))
                for name, beam in beams.items()
            }
        )
        for case in cases
    ]
    return {
        name: LoadedShaft(plan, materials[name], criteria, beams[name], gearing, cases, tuple(s[name] for s in solved))
        for name, plan in plans.items()
    }


def _beam(plan: ShaftPlan, material: Material) -> Beam:
    def support(seat: Seat) -> Support:
        z = plan.centres[seat.name]
        if seat.bearing and seat.tapered:
            # Its load line meets the axis at the pressure centre, measured from the cup's outer face.
            z += plan.seating.facing(seat) * (seat.length / 2 - seat.bearing.width + seat.bearing.pressure_centre)
        return Support(z, seat.station.locating, seat.station.member or None)

    return Beam(beam_steps(plan), tuple(map(support, plan.seating.supports)), (), material.youngs_modulus)


def _loaded(beam: Beam, plan: ShaftPlan, loads: tuple[Load, ...]) -> Beam:
    """Of a tapered pair, the bearing that the thrust pushes towards takes it."""
    if not plan.seating.supports[0].tapered:
        return replace(beam, loads=loads)
    taker = int(plan.seating.facing(plan.seating.supports[0]) * sum(load.thrust for load in loads) > 0)
    return replace(
        beam, loads=loads, supports=tuple(replace(s, locating=i == taker) for i, s in enumerate(beam.supports))
    )


def station_loads(gearing: Gearing, plan: ShaftPlan, point: OperatingPoint) -> Iterator[Load]:
    """Every load on a shaft, apart from its bearings' reactions."""
    shaft = plan.seating.shaft
    for load in shaft.loads:
        origin = plan.centres[load.station] if load.station else 0.0
        yield Load(origin + load.z, load.force, thrust=load.thrust)
    for station in shaft.stations:
        if station.kind in (StationKind.BEARING, StationKind.PILOT):
            continue
        stage = gearing.stage_at(station)
        yield stage.load(gearing, point, plan, station) if stage else torque_load(gearing, point, plan, station)
