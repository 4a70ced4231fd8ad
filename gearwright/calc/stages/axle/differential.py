"""A differential in its case, under the loads of every state."""

import math
from dataclasses import dataclass
from functools import cached_property

from ...formulas.bearings import tapered_thrusts
from ...formulas.bevels.forces import mean_radius
from ...formulas.shafts.beam import two_reactions
from ...formulas.shafts.notches import Notch, NotchKind
from ...formulas.shafts.section import SectionLoad, SectionRating, Steel
from ...model.criteria import Criteria
from ...model.load_cases import BearingService, ShaftLoadCase
from ...model.stage import Gearing
from ...model.train import DRIVEN
from .case import JOURNAL_PLAY, SPIGOT_FILLET, Case
from .gears import DifferentialGears
from .shell import CASE_STEEL
from .wheel import CrownWheel, Wheel


@dataclass(frozen=True)
class AxleNames:
    """What an axle's members and meshes are called in its train."""

    case: str
    # The left side gear and the right.
    sides: tuple[str, ...]
    pinions: tuple[str, ...]
    # The meshes that drive the wheel on the case. Their pinions are alike.
    drives: tuple[str, ...]
    # The meshes inside the case, which are all alike. Each lists its pinion first.
    carried: tuple[str, ...]

    @property
    def drive(self) -> str:
        """The mesh that stands for all of `drives`."""
        return self.drives[0]

    @property
    def inner(self) -> str:
        """The mesh that stands for all of `carried`."""
        return self.carried[0]


@dataclass(frozen=True, eq=False)
class Differential:
    """A sized differential, with the final drive's wheel and the case's two bearings.

    `datum` is the z, in the gearbox, of the middle of a helical wheel's teeth or of a crown wheel's apex. Along an axle
    at right angles, z counts from that apex. Values in twos are for the bearing beside the wheel, and for the other.
    """

    criteria: Criteria
    gearing: Gearing
    names: AxleNames
    cases: tuple[ShaftLoadCase, ...]
    datum: float
    wheel: Wheel
    case: Case

    @property
    def gears(self) -> DifferentialGears:
        return self.case.gears

    @property
    def is_across(self) -> bool:
        """Whether its axle is at right angles to Z."""
        return isinstance(self.wheel, CrownWheel)

    def along_axle(self, z: float) -> float:
        """The z along the axle of a z in the case's own coordinates."""
        origin = 0.0 if self.is_across else self.datum
        return origin + self.wheel.case_side * (z - self.case.flange_face - self.wheel.datum)

    @property
    def pressure_centres(self) -> tuple[float, float]:
        """In the case: where each bearing's load line meets the axis."""
        inwards, (first, second) = self.case.bearing.pressure_centre - self.case.bearing.width, self.case.shoulders
        return first + inwards, second - inwards

    @cached_property
    def bearing_loads(self) -> list[list[tuple[float, float]]]:
        """Radial and axial, for each bearing in each case."""
        gearing, bearing, wheel = self.gearing, self.case.bearing, self.wheel
        z = -mean_radius(wheel.pair.gears[0]) if isinstance(wheel, CrownWheel) else self.datum
        first, second = map(self.along_axle, self.pressure_centres)
        found: list[list[tuple[float, float]]] = [[], []]
        for case in self.cases:
            loads = [gearing.load(case.point, mesh, DRIVEN, z) for mesh in self.names.drives]
            radials = [abs(force) for force in two_reactions(loads, first, second)]
            onto_second = wheel.case_side * sum(load.thrust for load in loads)
            axials = tapered_thrusts(bearing, bearing, radials[0], radials[1], onto_second)
            for own, radial, axial in zip(found, radials, axials, strict=True):
                own.append((radial, axial))
        return found

    @cached_property
    def services(self) -> list[BearingService]:
        speeds = [abs(case.point.speeds[self.names.case]) for case in self.cases]
        return [BearingService.of(self.criteria, self.cases, loads, speeds) for loads in self.bearing_loads]

    @property
    def top_speed(self) -> float:
        return self.gearing.top_speed(self.names.case)

    @cached_property
    def trunnion_safeties(self) -> tuple[float, float]:
        """Against yield and fatigue, at the weakest of the bearings' shoulders and the roots of the two spigots."""
        case, rating = self.case, self.criteria.rating
        bar, journal = 2 * case.shell.outside, 2 * (self.gears.hub_radius + JOURNAL_PLAY)
        steel = Steel(
            CASE_STEEL.yield_strength(bar),
            CASE_STEEL.tensile_strength(bar),
            rating.shaft_finish,
            rating.shaft_reliability,
        )
        shoulder = Notch(NotchKind.SHOULDER, case.bearing.bore, case.bore, 2 * case.spigot, case.trunnion_fillet)
        root = Notch(NotchKind.SHOULDER, 2 * case.spigot, journal, 2 * case.bolts.outer_radius, SPIGOT_FILLET)
        static = fatigue = math.inf
        for index, root_z in enumerate((case.flange_face, case.end_wall)):
            for notch, z in ((shoulder, case.shoulders[index]), (root, root_z)):
                lever = max(abs(z - self.pressure_centres[index]), case.bearing.cone_width / 2)
                for duties in self.services[index].senses:
                    loads = [SectionLoad(lever * d.radial, 0, d.axial, 60 * d.speed * d.hours) for d in duties]
                    rated = SectionRating(notch, steel, loads)
                    static, fatigue = min(static, rated.tresca), min(fatigue, rated.fatigue[rating.fatigue])
        return static, fatigue

    @property
    def is_sound(self) -> bool:
        """Whether its bearings last, and the trunnions that they sit on are strong enough."""
        bearing, safety = self.case.bearing, self.criteria.safety
        if not all(service.suits(bearing) for service in self.services):
            return False
        return self.trunnion_safeties[0] >= safety.shaft and self.trunnion_safeties[1] >= safety.fatigue
