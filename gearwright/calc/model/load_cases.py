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
    """One state at one level of the duty. A design that may turn either way must last in each `sense` alone."""

    point: OperatingPoint
    sense: int
    hours: float
    speed_share: float

    def turning(self, gearing: Gearing, shaft: str, relative_to: str = "") -> float:
        """In rpm. A shaft that nothing drives may have its next gear chosen, so it is taken at its top speed."""
        speed = abs(self.point.speeds[shaft] - self.point.speeds.get(relative_to, 0.0))
        return speed or (0.0 if relative_to else self.speed_share * gearing.top_speed(shaft))


def shaft_cases(criteria: Criteria, train: Train, point: Sequence[OperatingPoint]) -> tuple[ShaftLoadCase, ...]:
    # A given force may oppose the teeth's, and so bend the shaft most when there is no torque.
    steps = (*criteria.steps, DutyStep(0, 0, 1)) if train.has_given_loads else criteria.steps
    return tuple(
        ShaftLoadCase(
            state.scaled(sense * step.torque, sense * step.speed), sense, state.state.hours * step.hours, step.speed
        )
        for sense in ((1, -1) if criteria.rotation is Rotation.EITHER else (1,))
        for step in steps
        for state in point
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
