"""The bearings and sections that limit a force on a shaft's end, and how much of each such a force uses up.

The beams are linear, so the shafts are solved once for a force of 1 N, and any other force is a multiple of that.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...formulas.bearings import life_exponent
from ...formulas.shafts.beam import Load, Response, solve_beams
from ...model.load_cases import BearingService
from ...model.seat import Seat
from ...model.shaft_ends import end_load
from ...model.train import Station
from .analysis import LoadedShaft, station_loads
from .sections import Loading, Place, places, rate_section, span_moments

# In N for each N on the end. A shaft whose reactions are all below this does not feel the force.
_NO_REACTION = 1e-9


class Usage(NamedTuple):
    """A load as a share of what may be carried, and the code of the check that fails above 1."""

    share: float
    code: str


@dataclass(frozen=True)
class Limit(ABC):
    """One bearing or section. Its loads, as x + iy, are `base` plus the force on the end times `per_newton`.

    `base` has a row for each case.
    """

    shaft: LoadedShaft
    base: NDArray[np.complex128]
    per_newton: NDArray[np.complex128]

    def usage(self, force: complex) -> Usage:
        return self._usage(np.abs(self.base + force * self.per_newton))

    def usage_bound(self, force: float) -> float:
        """No direction uses more than this, which takes the force as adding in full to every load."""
        return self._usage(np.abs(self.base) + force * np.abs(self.per_newton)).share

    @property
    @abstractmethod
    def station(self) -> str:
        """The station of its shaft at which it lies."""

    @abstractmethod
    def _usage(self, loads: NDArray[np.float64]) -> Usage: ...


@dataclass(frozen=True)
class BearingLimit(Limit):
    """Its loads are the reactions of all the shaft's supports, because one tapered bearing thrusts on the other."""

    seat: Seat

    @property
    def station(self) -> str:
        return self.seat.name

    @cached_property
    def _speeds(self) -> list[float]:
        return self.shaft.bearing_speeds(self.seat)

    def _usage(self, loads: NDArray[np.float64]) -> Usage:
        shaft, bearing = self.shaft, self.seat.bearing
        assert bearing
        own = shaft.bearing_loads_from(loads.tolist(), self.seat)
        service = BearingService.of(shaft.criteria, shaft.cases, own, self._speeds)
        static = shaft.criteria.safety.bearing_static / service.static_safety(bearing)
        # Life falls with a power of the load, so this root of it is a share of load like the others.
        life = (service.hours / service.life_hours(bearing)) ** (1 / life_exponent(bearing.kind))
        return max(Usage(static, "bearing_static"), Usage(life, "bearing_life"))


@dataclass(frozen=True)
class SectionLimit(Limit):
    """Its loads are the bending moments along its place. The force changes neither its torques nor its tensions."""

    place: Place
    torques: list[float]
    tensions: list[float]

    @property
    def station(self) -> str:
        return self.place.segment.station

    def _usage(self, loads: NDArray[np.float64]) -> Usage:
        shaft, safety = self.shaft, self.shaft.criteria.safety
        by_case = zip(shaft.cases, loads.max(axis=1).tolist(), self.torques, self.tensions, strict=True)
        loadings = [Loading(case.point.state.name, *load) for case, *load in by_case]
        section = rate_section(self.place, shaft.steel, shaft.criteria, loadings, shaft.turns_by_sense)
        return max(
            Usage(_share(safety.shaft, section.static), "shaft_strength"),
            Usage(_share(safety.fatigue, section.fatigue), "shaft_fatigue"),
        )


def _share(required: float, safety: float) -> float:
    return required / safety if safety else np.inf


def end_limits(shafts: Mapping[str, LoadedShaft], name: str, end: Station) -> tuple[list[Limit], list[Limit]]:
    """The bearings and the sections of every shaft that feels a force on this end, such as a hollow one round it.

    The force takes the place of any radial `end_load` there, so that is taken out of their loads.
    """
    load = end_load(shafts[name].plan.seating.shaft)
    given = load.force if load and load.station == end.name else 0j
    bearings: list[Limit] = []
    sections: list[Limit] = []
    for other, unit in _unit_responses(shafts, name, end).items():
        if any(abs(reaction.force) > _NO_REACTION for reaction in unit.reactions):
            bearings += _bearing_limits(shafts[other], unit, given)
            sections += _section_limits(shafts[other], unit, given)
    return bearings, sections


def _unit_responses(shafts: Mapping[str, LoadedShaft], name: str, end: Station) -> dict[str, Response]:
    """To 1 N along +X. The other loads stay as empty ones, so that each beam keeps its stations."""
    beams = {}
    for other, shaft in shafts.items():
        loads = [Load(load.z) for load in station_loads(shaft.gearing, shaft.plan, shaft.cases[0].point)]
        if other == name:
            loads.append(Load(shaft.plan.centres[end.name], force=1))
        beams[other] = replace(shaft.beam, loads=tuple(loads))
    return solve_beams(beams)


def _bearing_limits(shaft: LoadedShaft, unit: Response, given: complex) -> Iterator[Limit]:
    per_newton = np.array([reaction.force for reaction in unit.reactions])
    reactions = np.array([[reaction.force for reaction in response.reactions] for response in shaft.responses])
    for seat in shaft.plan.seating.supports:
        yield BearingLimit(shaft, reactions - given * per_newton, per_newton, seat)


def _section_limits(shaft: LoadedShaft, unit: Response, given: complex) -> Iterator[Limit]:
    per_newton = span_moments([unit])
    base = span_moments(shaft.responses) - given * per_newton
    torques = np.abs([response.torque for response in shaft.responses])
    tensions = np.abs([response.tension for response in shaft.responses])
    for place in places(shaft.plan, shaft.criteria, unit.z):
        steady = place.greatest(torques), place.greatest(tensions)
        yield SectionLimit(shaft, place.moments(base), place.moments(per_newton), place, *steady)
