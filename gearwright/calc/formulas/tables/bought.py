"""Freewheels, centrifugal clutches and shaft seals, in mm, N m, rpm and kg."""

import math
from dataclasses import dataclass
from functools import cache

from . import table


@dataclass(frozen=True)
class Freewheel:
    """A sprag backstop. Its inner ring overruns, and above `liftoff_speed` the sprags leave the outer ring."""

    designation: str
    torque: float
    liftoff_speed: float
    limiting_speed: float
    largest_bore: float
    outside: float
    outer_width: float
    inner_width: float
    bolt_circle: float
    bolt_size: float
    bolts: int
    mass: float


@cache
def freewheels() -> tuple[Freewheel, ...]:
    """By rising torque."""
    return tuple(sorted((Freewheel(*row) for row in table("bought")["freewheels"]), key=lambda wheel: wheel.torque))


@dataclass(frozen=True)
class ListedClutch:
    """One size of centrifugal clutch with one set of springs."""

    designation: str
    drum_bore: float
    width: float
    largest_bore: float
    engagement_speed: float
    rated_speed: float
    rated_torque: float

    def torque_at(self, speed: float) -> float:
        """T = T_rated (n² − nE²) / (nB² − nE²), and nothing below the engagement speed nE.

        >>> ListedClutch("", 100, 20, 35, 1000, 3000, 80).torque_at(2000)
        30.0
        """
        return self.rated_torque * max(speed**2 - self.engagement_speed**2, 0) / self._span

    def speed_for(self, torque: float) -> float:
        """The least speed at which it carries this torque."""
        return math.sqrt(self.engagement_speed**2 + self._span * abs(torque) / self.rated_torque)

    @property
    def _span(self) -> float:
        return self.rated_speed**2 - self.engagement_speed**2


@cache
def listed_clutches() -> tuple[ListedClutch, ...]:
    """By rising size, and within a size from light springs to heavy."""
    clutches, spring_sets = table("bought")["clutches"], table("bought")["spring_sets"]
    return tuple(
        ListedClutch(f"{size} {springs}", drum_bore, width, largest_bore, engagement_speed, rated_speed, torque)
        for size, drum_bore, width, largest_bore, torques in clutches
        for (springs, engagement_speed, rated_speed), torque in zip(spring_sets, torques, strict=True)
        if torque
    )


@dataclass(frozen=True)
class Seal:
    """A rotary shaft lip seal, DIN 3760 form A."""

    shaft: float
    outside: float
    width: float


def seals() -> dict[float, Seal]:
    return {row[0]: Seal(*row) for row in table("bought")["seals"]}
