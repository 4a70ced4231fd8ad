"""Rate a `BevelPair`, whichever of its gears is the larger."""

from collections.abc import Sequence

from .....design.values import RatingMethod
from ...bevels.pair import BevelPair
from ..conditions import GearBody, LoadCase, Rating, Service
from ..iso6336.from_pair import swapped
from . import agma2003, iso10300
from .virtual import virtual_pair

# An unloaded mesh gets a huge safety factor rather than an infinite one.
_LEAST_TORQUE = 1e-9  # N m


def rate_bevel(
    method: RatingMethod,
    pair: BevelPair,
    bodies: tuple[GearBody, GearBody],
    service: Service,
    cases: Sequence[LoadCase],
    straddled: int,
) -> Rating:
    """The cases give the first gear's torque and speed, and pairs of results are first, second.

    `straddled` counts the gears that lie between their bearings. It stands in for the cases' misalignment, which
    neither method reads. A case without speed or without hours is held to the static strength.
    """
    if not cases:
        raise ValueError("A rating needs at least one load case")
    if straddled not in (0, 1, 2):
        raise ValueError("Of a pair's gears, 0, 1 or 2 are straddle mounted")
    first, second = pair.gears
    # Of two mitre gears, the one with the shorter addendum is touched nearer to its base cone.
    swap = (second.teeth, second.addendum) < (first.teeth, first.addendum)
    ratio = second.teeth / first.teeth if swap else 1.0
    if swap:
        pair, bodies = BevelPair((second, first)), (bodies[1], bodies[0])
    duty = [LoadCase(max(abs(c.torque) * ratio, _LEAST_TORQUE), abs(c.speed) / ratio, c.hours) for c in cases]
    if method is RatingMethod.AGMA_2001:
        rating = agma2003.rate(pair, bodies, service, duty, straddled)
    else:
        rating = iso10300.rate(virtual_pair(pair), bodies, service, duty, straddled)
    return swapped(rating) if swap else rating
