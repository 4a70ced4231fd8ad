"""A gear that turns on needle cages on a pin, between two thrust washers: an idler, or a planet."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ...design.errors import refusal
from ..formulas.findings import Finding, SafetyFactor
from ..formulas.gears.gear import Gear
from ..formulas.shafts.beam import Load, two_reactions
from ..formulas.shafts.strength import section_modulus
from ..formulas.tables.bearings import Bearing, BearingKind
from ..formulas.tables.materials import DENSITY, RACEWAY_STEEL
from ..model.criteria import Criteria
from ..model.load_cases import BearingService, ShaftLoadCase
from ..parts.bearings import bearing_part
from ..parts.gear_blank import FULL_RIM, Blank, Bore
from ..parts.part import Instance, Part
from ..parts.rings import spacer_part, washer_part
from ..parts.synchroniser import END_FLOAT
from .shafts.bearing_choice import cheapest_first
from .shafts.checks import bearing_findings, rim_finding

WASHER = 2.0
PIN_STEEL = RACEWAY_STEEL
_SHORTEST_SPACER = 3.0


@dataclass(frozen=True)
class PinDuty:
    """One load case: the tooth loads, the speed on the pin in rpm, and the pin's own acceleration in m/s² along −X."""

    case: ShaftLoadCase
    loads: tuple[Load, ...]
    speed: float
    orbit: float = 0.0


@dataclass(frozen=True, eq=False)
class GearOnPin:
    """A gear on one size of needle cage, with its pin. `top_speed` is its highest on the pin, at the input's speed."""

    criteria: Criteria
    duties: tuple[PinDuty, ...]
    top_speed: float
    gear: Gear
    width: float
    cage: Bearing

    @cached_property
    def blank(self) -> Blank:
        """A boss on each side keeps the teeth off the washers."""
        bore = Bore(self.cage.outside)
        boss = math.ceil(max((self.cage.width + 0.5 - self.width) / 2, bore.chamfer))
        return Blank(self.gear, self.width, bore, boss, boss)

    @property
    def half_length(self) -> float:
        """To the back of a washer."""
        return self.blank.length / 2 + END_FLOAT + WASHER

    @property
    def lug(self) -> float:
        """The length of pin that is held at each end."""
        return max(round(0.5 * self.cage.bore), 7)

    @property
    def has_rim(self) -> bool:
        return self.blank.bore_rim >= FULL_RIM * self.gear.tooth_depth

    @property
    def _spacer(self) -> float:
        """The length of the ring that holds two cages apart."""
        rest = math.floor(self.blank.length - self.cage.width - 0.4)
        return rest if self.cage.single and rest >= _SHORTEST_SPACER else 0

    @property
    def _half_spread(self) -> float:
        """From the middle to where each half of the needles bears."""
        return self.cage.width / 4 + self._spacer / 2

    @property
    def mass(self) -> float:
        """With its cages, and its teeth taken at their reference circle."""
        return (
            DENSITY * math.pi / 4 * (self.gear.reference_diameter**2 - self.cage.outside**2) * self.width
            + self.cage.mass
        )

    @cached_property
    def loads(self) -> list[float]:
        """Twice that on the more loaded half of the needles, as helical teeth tilt the gear."""
        return [
            2 * max(map(abs, two_reactions(self._on_gear(duty), -self._half_spread, self._half_spread)))
            for duty in self.duties
        ]

    def _on_gear(self, duty: PinDuty, shock: float = 1) -> list[Load]:
        teeth = (Load(0, shock * load.force, shock * load.couple) for load in duty.loads)
        return [*teeth, Load(0, self.mass * duty.orbit)]

    @cached_property
    def service(self) -> BearingService:
        cases, speeds = [duty.case for duty in self.duties], (abs(duty.speed) for duty in self.duties)
        return BearingService.of(self.criteria, cases, ((load, 0.0) for load in self.loads), speeds)

    @property
    def pin_safety(self) -> float:
        """Against yield, as a beam from the middle of one lug to the other."""
        reach, shock = self.half_length + self.lug / 2, self.criteria.application_factor
        on_lugs = (force for duty in self.duties for force in two_reactions(self._on_gear(duty, shock), -reach, reach))
        moment = max(map(abs, on_lugs)) * (reach - self._half_spread)
        return PIN_STEEL.yield_strength(self.cage.bore) * section_modulus(self.cage.bore) / moment

    @property
    def is_strong(self) -> bool:
        return self.pin_safety >= self.criteria.safety.shaft and self.service.suits(self.cage)

    @property
    def is_fast_enough(self) -> bool:
        return self.cage.limiting_speed >= self.criteria.fastest * self.top_speed

    def findings(self, gear: str, pin: str) -> Iterator[Finding]:
        yield rim_finding(self.blank.bore_rim, self.gear, gear)
        yield from bearing_findings(self.cage, self.service, self.top_speed, f"under {gear}")
        least, remedy = self.criteria.safety.shaft, "Use a larger cage and gear"
        yield SafetyFactor("shaft_strength", pin, "yield", self.pin_safety, least, remedy).finding()

    def washers_and_cages(self, at: Callable[[Part, float], Instance]) -> Iterator[Instance]:
        """`at` places a part at a z from the middle of the teeth."""
        half, cage = self.half_length - WASHER, self.cage.single or self.cage
        washer = washer_part(cage.bore, min(cage.outside + 6, math.floor(self.gear.root_diameter - 1)), WASHER)
        for direction in (-1, 1):
            yield replace(at(washer, direction * half), flipped=direction < 0, axial_play=END_FLOAT)
        row = [(bearing_part(cage), cage.width)] * round(self.cage.width / cage.width)
        row[1:1] = (
            [(spacer_part(cage.bore, cage.outside - 1, self._spacer, hard=True), self._spacer)] if self._spacer else []
        )
        play = (2 * half - sum(width for _, width in row)) / (len(row) + 1)
        z = play - half
        for part, width in row:
            yield replace(at(part, z), axial_play=play)
            z += width + play

    def results(self) -> dict[str, Any]:
        return {
            "cage": self.cage.designation,
            "radial_N": max(self.loads),
            "static_safety": self.service.static_safety(self.cage),
            "life_hours": self.service.life_hours(self.cage),
            "pin_yield_safety": self.pin_safety,
        }


def usable_cages(criteria: Criteria, key: str, named: str | None) -> Sequence[Bearing]:
    if named is None:
        return cheapest_first((BearingKind.NEEDLE_CAGE,))
    cage = criteria.bearing(named)
    if cage is None or cage.kind is not BearingKind.NEEDLE_CAGE:
        raise refusal(
            key,
            named,
            "this is no needle cage of the catalogue",
            'Name one such as "2 x K 20x26x20", or describe it under [bearing.NAME]',
        )
    return [cage]


def best_on_pin(options: Sequence[GearOnPin]) -> GearOnPin | None:
    """The smallest cage that lasts, under a full rim and spanning most of the face; failing that, the strongest."""

    def blemishes(option: GearOnPin) -> tuple[bool, bool, bool]:
        reach = option.cage.width * (1.8 if option.cage.single else 1)
        return (
            not option.has_rim,
            not option.is_fast_enough,
            not (reach > 0.7 * option.width and option.cage.width < 1.3 * option.width),
        )

    fitting = sorted((option for option in options if option.blank.bore.fits_in(option.gear)), key=blemishes)
    with_rim = [option for option in fitting if option.has_rim] or fitting[:1]
    strong = next((option for option in with_rim if option.is_strong), None)
    return strong or max(with_rim, key=lambda option: option.cage.dynamic_rating, default=None)
