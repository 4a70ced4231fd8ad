"""A planet on its pin."""

import math
from collections.abc import Sequence

from ...model.criteria import Criteria
from ...model.kinematics import OperatingPoint, top_speed
from ...model.load_cases import ShaftLoadCase, shaft_cases
from ...model.train import Train
from ...sizing.gear_on_pin import GearOnPin, PinDuty, best_on_pin, usable_cages
from .gear_set import CARRIER, SUN, GearSet


def planet_on_pin(
    criteria: Criteria, train: Train, point: Sequence[OperatingPoint], gears: GearSet
) -> GearOnPin | None:
    """On the set's own cage, once that is chosen. None where no cage fits inside its roots."""
    assert train.planetary
    planet, cases = train.mesh(SUN).members[1], list(shaft_cases(criteria, train, point))
    # For no time at all, but at the highest speed: the centrifugal force counts for the static safety.
    fastest = criteria.fastest * top_speed(train, point, train.input)
    cases += [
        ShaftLoadCase(state.scaled(1, fastest / abs(state.speeds[train.input])), cases[0].sense, 0, 1)
        for state in point
    ]

    def duty(case: ShaftLoadCase) -> PinDuty:
        orbit = (math.tau * case.point.speeds[CARRIER] / 60) ** 2 * gears.distance / 1000
        return PinDuty(case, gears.planet_loads(case.point), case.point.speeds[planet], orbit)

    duties, speed = tuple(map(duty, cases)), top_speed(train, point, planet)
    cages = [gears.cage] if gears.cage else usable_cages(criteria, "planetary.cage", train.planetary.cage)
    return best_on_pin([GearOnPin(criteria, duties, speed, gears.planet, gears.width, cage) for cage in cages])
