"""The cases that shafts are solved for, and what a bearing goes through in them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ...design.values import Rotation
from ..formulas.bearings import Duty, life_hours, static_safety, suffices
from ..formulas.tables.bearings import Bearing
from .criteria import Criteria, DutyStep
from .kinematics import OperatingPoint
from .stage import Gearing
from .train import Train


@dataclass(frozen=True)
class ShaftLoadCase:
    """One state at one step of the duty. A design that may turn either way must last in each `sense` alone."""

    point: OperatingPoint
    sense: int
    hours: float
    speed_share: float

    def turning(self, gearing: Gearing, shaft: str, relative_to: str = "") -> float:
        """In rpm. A shaft that nothing drives may have its next gear chosen, so it is taken at its top speed."""
        speed = abs(self.point.speeds[shaft] - self.point.speeds.get(relative_to, 0.0))
        return speed or (0.0 if relative_to else self.speed_share * gearing.top_speed(shaft))


def shaft_cases(criteria: Criteria, train: Train, points: Sequence[OperatingPoint]) -> tuple[ShaftLoadCase, ...]:
    steps = criteria.steps
    if train.has_given_loads:
        # A given force may oppose the teeth's, and so bend the shaft most when there is no torque.
        steps = (*steps, DutyStep(hours=0, torque=0, speed=1))
    senses = (1, -1) if criteria.rotation is Rotation.EITHER else (1,)
    return tuple(
        ShaftLoadCase(
            point.scaled(sense * step.torque, sense * step.speed), sense, point.state.hours * step.hours, step.speed
        )
        for sense in senses
        for step in steps
        for point in points
    )


@dataclass(frozen=True)
class BearingService:
    """A bearing's duties in each sense of rotation. Its ratings are those of the worse."""

    criteria: Criteria
    senses: tuple[list[Duty], ...]

    @classmethod
    def of(
        cls,
        criteria: Criteria,
        cases: Sequence[ShaftLoadCase],
        loads: Iterable[tuple[float, float]],
        speeds: Iterable[float],
    ) -> "BearingService":
        """From the radial and axial load, and the speed, in each case."""
        senses: dict[int, list[Duty]] = {}
        factor = criteria.application_factor
        for case, (radial, axial), speed in zip(cases, loads, speeds, strict=True):
            senses.setdefault(case.sense, []).append(Duty(factor * radial, factor * axial, speed, case.hours))
        return cls(criteria, tuple(senses.values()))

    @property
    def hours(self) -> float:
        return sum(duty.hours for duty in self.senses[0])

    def static_safety(self, bearing: Bearing) -> float:
        return min(static_safety(bearing, duties) for duties in self.senses)

    def life_hours(self, bearing: Bearing) -> float:
        return min(life_hours(bearing, duties, self.criteria.rating.bearing_reliability) for duties in self.senses)

    def suits(self, bearing: Bearing) -> bool:
        least, reliability = self.criteria.safety.bearing_static, self.criteria.rating.bearing_reliability
        return all(suffices(bearing, duties, least, reliability) for duties in self.senses)
