"""A planet on its pin."""

import math
from collections.abc import Sequence

from ...model.criteria import Criteria
from ...model.kinematics import OperatingPoint, top_speed
from ...model.load_cases import ShaftLoadCase, shaft_cases
from ...model.train import Train
from ...sizing.gear_on_pin import GearOnPin, PinDuty, best_on_pin, usable_cages
from .gear_set import GearSet


def planet_on_pin(
    criteria: Criteria, train: Train, points: Sequence[OperatingPoint], gears: GearSet, named_cage: str | None = None
) -> GearOnPin | None:
    """A planet on the set's own cage once that is chosen, or on the best. None where no cage fits inside its roots."""
    planet, cases = gears.names.planets[0], list(shaft_cases(criteria, train, points))
    # For no time at all, but at the highest speed: the centrifugal force counts for the static safety.
    fastest = criteria.fastest * top_speed(train, points, train.input)
    for point in points:
        cases.append(ShaftLoadCase(point.scaled(1, fastest / abs(point.speeds[train.input])), cases[0].sense, 0, 1))

    def duty(case: ShaftLoadCase) -> PinDuty:
        orbit = (math.tau * case.point.speeds[gears.names.carrier] / 60) ** 2 * gears.distance / 1000
        return PinDuty(case, gears.planet_loads(case.point), case.point.speeds[planet], orbit)

    duties, speed = tuple(map(duty, cases)), top_speed(train, points, planet)
    cages = [gears.cage] if gears.cage else usable_cages(criteria, "planetary.cage", named_cage)
    return best_on_pin([GearOnPin(criteria, duties, speed, gears.planet, gears.width, cage) for cage in cages])
