"""Choose the bevel pinion and crown wheel of a final drive."""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache

from ....design.errors import DesignError, refusal
from ...formulas.bevels.pair import BevelPair
from ...model.mesh_duty import MeshDuty
from ...parts.bevel_blank import front_point
from ...sizing.pairs.bevels import Teeth, smallest_pair
from ...sizing.pairs.fit import TARGET_SHARE

_MOST_PINION_TEETH = 80
# How many times its least size a wheel may grow to, so that the case fits inside its toe.
_GROWTH_FOR_CASE = 1.35


@lru_cache(maxsize=256)
def size_crown_drive(duty: MeshDuty, least_cone_distance: float, case_radius: float) -> BevelPair:
    """A somewhat larger, narrower wheel is worth having if the case then fits inside its toe."""
    options = [duty.request.teeth] if duty.request.teeth else list(_tooth_counts(duty))

    def is_large_enough(pair: BevelPair) -> bool:
        return pair.gears[0].cone_distance >= least_cone_distance

    def takes_case(pair: BevelPair) -> bool:
        return is_large_enough(pair) and front_point(pair.gears[1]).real >= case_radius

    smallest = smallest_pair(duty, options, is_large_enough)
    if takes_case(smallest):
        return smallest
    with suppress(DesignError):
        roomy = smallest_pair(duty, options, takes_case, case_radius)
        worthwhile = roomy.gears[0].cone_distance <= _GROWTH_FOR_CASE * smallest.gears[0].cone_distance
        if worthwhile and takes_case(roomy) and duty.load_share(duty.rate(roomy)) <= TARGET_SHARE:
            return roomy
    return smallest


def _tooth_counts(duty: MeshDuty) -> Iterator[Teeth]:
    """A low ratio needs more teeth on its pinion for a smooth mesh."""
    ratio = duty.ratio or 1
    if not 1 <= ratio <= 10:
        raise refusal(f"{duty.key}.ratio", ratio, "this is out of range for a crown wheel", "Give 1 to 10")
    counts = [(first, round(first * ratio)) for first in range(max(12, round(24 - 4 * ratio)), _MOST_PINION_TEETH)]
    yield from [teeth for teeth in counts if not duty.ratio_miss(teeth)] or [min(counts, key=duty.ratio_error)]
