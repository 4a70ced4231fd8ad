"""How fast a lip seal may run."""

import math

# In m/s, by the rubber of the lip, cheapest first. From a distributor's catalogue; see docs/housings.md.
LIP_SPEEDS = {"NBR": 12.0, "ACM": 20.0, "FKM": 36.0}


def lip_speed(diameter: float, speed: float) -> float:
    """v = π d n / 60000 in m/s, for a shaft of diameter d in mm at n rpm.

    >>> round(lip_speed(50, 3000), 2)
    7.85
    """
    return math.pi * diameter * abs(speed) / 60_000


def lip_rubber(speed: float) -> str:
    """The cheapest rubber that takes this speed in m/s, or else the fastest.

    >>> lip_rubber(8), lip_rubber(25)
    ('NBR', 'FKM')
    """
    return next((rubber for rubber, limit in LIP_SPEEDS.items() if speed <= limit), "FKM")
