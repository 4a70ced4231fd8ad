"""A sprag backstop against its catalogue row."""

from collections.abc import Iterator

from ....formulas.findings import Finding, Severity, judge
from ....formulas.tables.bought import Freewheel

SHOCK_FACTOR = 1.75
SELECTION_FACTOR_SQUARED = 0.8


def selection_torque(held_torque: float) -> float:
    """MA = 1.75 F² M in N m, with F² = 0.8: what the nominal rating must cover (the catalogue's rule, Elche, 2022).

    >>> round(selection_torque(1000))
    1400
    """
    return SHOCK_FACTOR * SELECTION_FACTOR_SQUARED * abs(held_torque)


def freewheel_findings(
    wheel: Freewheel, held_torque: float, bore: float, top_speed: float, least_idling_speed: float, part: str
) -> Iterator[Finding]:
    """The speeds are the highest and the lowest at which its inner ring overruns for long."""
    name, needed = f"Freewheel {wheel.designation}", selection_torque(held_torque)
    yield judge(
        "freewheel_torque",
        [part],
        needed <= wheel.torque,
        needed,
        wheel.torque,
        "N m",
        f"{name} is rated at {wheel.torque:g} N m, and holding {abs(held_torque):.0f} N m calls for {needed:.0f} N m",
        "Choose a larger freewheel",
    )
    yield judge(
        "freewheel_bore",
        [part],
        bore <= wheel.largest_bore,
        bore,
        wheel.largest_bore,
        "mm",
        f"{name} can be bored to {wheel.largest_bore:g} mm, and its seat is {bore:g} mm",
        "Choose a freewheel with a larger bore",
    )
    yield judge(
        "freewheel_speed",
        [part],
        abs(top_speed) <= wheel.limiting_speed,
        abs(top_speed),
        wheel.limiting_speed,
        "rpm",
        f"{name} may overrun at {wheel.limiting_speed:g} rpm, and reaches {abs(top_speed):.0f} rpm",
        "Lower the top speed, or choose a faster freewheel",
    )
    yield judge(
        "freewheel_liftoff",
        [part],
        abs(least_idling_speed) >= wheel.liftoff_speed,
        abs(least_idling_speed),
        wheel.liftoff_speed,
        "rpm",
        f"{name} lifts its sprags at {wheel.liftoff_speed:g} rpm, and overruns from {abs(least_idling_speed):.0f} rpm",
        "The sprags rub and wear in between: raise the shift speed, or keep them in oil",
        Severity.WARNING,
    )
