"""Root finding, kept here because importing scipy would double the start-up time of `calc`."""

import math
from collections.abc import Callable


def boundary(holds: Callable[[float], bool], good: float, bad: float, steps: int = 60) -> float:
    """Bisect to the last value, going from `good` to `bad`, at which a condition holds.

    >>> round(boundary(lambda x: x * x < 2, 0, 2), 9)
    1.414213562
    """
    for _ in range(steps):
        middle = (good + bad) / 2
        if holds(middle):
            good = middle
        else:
            bad = middle
    return good


def crossing(rising: Callable[[float], float], low: float, high: float, tolerance: float = 1e-9) -> float:
    """The last value at which a rising function is not above 0, within a relative tolerance, by Ridders' method.

    >>> round(crossing(lambda x: x * x - 2, 1, 2), 8), crossing(lambda x: x - 3, 1, 2)
    (1.41421356, 2)
    """
    below, above = rising(low), rising(high)
    if above <= 0 or below >= 0:
        return high if above <= 0 else low
    while high - low > tolerance * high and below < -tolerance:
        middle = (low + high) / 2
        between = rising(middle)
        # Aiming a little low ends the search on the safe side.
        guess = middle - (middle - low) * between / math.sqrt(between**2 - below * above) - 1e-3 * tolerance * high
        for place, value in ((middle, between), (guess, rising(guess))):
            if not low < place < high:
                continue
            if value <= 0:
                low, below = place, value
            else:
                high, above = place, value
    return low
