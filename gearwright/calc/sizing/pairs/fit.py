"""The lightest sound pair at a given centre distance."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from ...formulas.findings import faults
from ...formulas.gears.checks import pair_findings
from ...formulas.gears.gear import Gear
from ...formulas.gears.limits import why_no_tooth
from ...formulas.gears.pair import GearPair
from ...formulas.tables.modules import FIRST_CHOICE_MODULES
from ...model.mesh_duty import MeshDuty
from .teeth import BEST_SHIFT_SUM, helix_and_shift_sum, modules, shifted, tooth_counts

# Leaves room for what sizing does not yet know: the webs and rims, and the later stages' exact torques.
TARGET_SHARE = 0.98
_RATED_FOR_EACH_MODULE = 2
# In degrees. Flatter teeth run no more quietly than spur ones.
_LEAST_USEFUL_HELIX = 8

# The usual limits of a face width. It is at least so many modules, and a share of the centre distance.
_NARROWEST_IN_MODULES, _NARROWEST_SHARE = 5, 0.12
# It is at most a share of the centre distance, and of the pinion's diameter.
WIDEST_SHARE, _WIDEST_IN_DIAMETERS = 0.4, 1.2
# An overloaded pair is tried up to this many times the widest usual face, to learn how much larger it must be.
WIDEST_TRIED = 1.5
# The most times that one step may widen a face.
_GREATEST_WIDENING = 4

# Penalties: the share more mass that is accepted to avoid each blemish.
_COMMON_FACTOR = 0.25  # the same teeth meet again and again
SECOND_CHOICE_MODULE = 0.05
_PER_SHIFT_OFF_BEST = 0.1
_HIGH_SHIFT_SUM, _PER_HIGH_SHIFT = 1.2, 0.5
_PER_DEGREE_OFF_USUAL = 0.01
# An open helix is steep at so many degrees over the usual angle, or near the end of ISO 6336's range.
_STEEP_OVER_USUAL, _STEEP_HELIX, _PER_STEEP_DEGREE = 10, 29, 0.2
_PER_FLAT_DEGREE = 0.05
_PER_RATIO_ERROR = 5
_FULLY_LOADED = 0.05  # of two pairs of one size, the one with more in hand wins


@dataclass(frozen=True)
class Fit:
    """A pair with all its sizes, and how well it serves.

    `overload` is the width that it needs, as a share of the widest that is usual. `cost` stands for its mass.
    """

    pair: GearPair
    faulty: bool
    ratio_miss: float
    overload: float
    cost: float

    @property
    def rank(self) -> tuple[bool, float, float, float]:
        return self.faulty, self.ratio_miss, max(self.overload, 1), self.cost


@lru_cache(maxsize=4096)
def fit_pair(duty: MeshDuty, distance: float) -> Fit | None:
    """The best pair at this centre distance, or None when the given values cannot reach it."""
    for on_ratio_only in (True, False):
        fits = [fit for module in modules(duty, distance) for fit in _fits(duty, module, distance, on_ratio_only)]
        if fits:
            return min(fits, key=lambda fit: fit.rank)
    return None


def is_sound(duty: MeshDuty, fit: Fit) -> bool:
    """Given teeth and shifts may be at fault at every size, so a larger one is no cure for that."""
    return fit.overload <= 1 and not fit.ratio_miss and not (fit.faulty and not duty.request.teeth)


def _fits(duty: MeshDuty, module: float, distance: float, on_ratio_only: bool) -> Iterator[Fit]:
    """Rating is the slow part, so only the most promising tooth counts of a module get it."""
    options = []
    for teeth in [duty.request.teeth] if duty.request.teeth else tooth_counts(duty, module, distance):
        miss = duty.ratio_miss(teeth)
        if not (on_ratio_only and miss) and (reach := helix_and_shift_sum(duty, teeth, module, distance)):
            options.append((miss, _blemish(duty, teeth, module, *reach), teeth, *reach))
    sound = 0
    for miss, blemish, teeth, helix, total in sorted(options):
        gears = shifted(duty, duty.gears(teeth, module, helix), total, distance)
        if gears:
            fit = _with_width(duty, gears, distance)
            yield replace(fit, ratio_miss=miss, cost=fit.cost * (1 + blemish))
            sound += not fit.faulty
            if sound == _RATED_FOR_EACH_MODULE:
                return


def _blemish(duty: MeshDuty, teeth: tuple[int, int], module: float, helix: float, shift_sum: float) -> float:
    """The sum of a pair's penalties."""
    best_shift_sum = 0 if duty.request.teeth else BEST_SHIFT_SUM
    steep = min(duty.helix + _STEEP_OVER_USUAL, _STEEP_HELIX)
    return (
        (_COMMON_FACTOR if math.gcd(*teeth) > 1 else 0)
        + (0 if module in FIRST_CHOICE_MODULES else SECOND_CHOICE_MODULE)
        + _PER_SHIFT_OFF_BEST * abs(shift_sum - best_shift_sum)
        + _PER_HIGH_SHIFT * max(shift_sum - _HIGH_SHIFT_SUM, 0)
        + _PER_DEGREE_OFF_USUAL * abs(helix - duty.helix)
        + (_PER_STEEP_DEGREE * max(helix - steep, 0) if duty.request.helix is None else 0)
        + _PER_FLAT_DEGREE * max(min(duty.helix, _LEAST_USEFUL_HELIX) - helix, 0)
        + _PER_RATIO_ERROR * duty.ratio_error(teeth)
    )


def least_width(module: float, distance: float) -> float:
    return max(_NARROWEST_IN_MODULES * module, _NARROWEST_SHARE * distance)


def _with_width(duty: MeshDuty, gears: tuple[Gear, Gear], distance: float) -> Fit:
    first = gears[0]
    usual = min(WIDEST_SHARE * distance, _WIDEST_IN_DIAMETERS * min(gear.reference_diameter for gear in gears))
    # A helical face spans an axial pitch, if it can, so that the mesh runs smoothly.
    narrowest = max(least_width(first.module, distance), min(first.axial_pitch, usual) if first.helix else 0)
    width = duty.request.width or float(math.ceil(narrowest - 1e-9))
    pair = GearPair.cut_for(*gears, distance, width, duty.backlash(first.module, distance))
    if any(why_no_tooth(gear) for gear in pair.gears):
        return Fit(pair, True, 0, math.inf, math.inf)

    if duty.request.width:
        overload = share = _share(duty, pair)
    else:
        pair, share = narrowest_face(duty, pair, widest=math.ceil(WIDEST_TRIED * usual))
        # If the load is still too great, it would need a face wider by that much again.
        needed = max(share, 1) * pair.width / math.ceil(usual)
        overload = max(needed, share) if share > 1 else needed
    # Coarse teeth leave a small pinion a thin shaft.
    slenderness = max(gear.reference_diameter / gear.root_diameter for gear in pair.gears) ** 3
    cost = pair.width * (1 + _FULLY_LOADED * share) * slenderness * sum(gear.tip_diameter**2 for gear in pair.gears)
    return Fit(pair, bool(faults(pair_findings(pair, ("", "")))), 0, overload, cost)


def _share(duty: MeshDuty, pair: GearPair) -> float:
    """The load over what the pair may carry while it is being sized. Above 1, it is too weak."""
    return duty.body_allowance * duty.load_share(duty.rate(pair)) / TARGET_SHARE


def narrowest_face(duty: MeshDuty, pair: GearPair, widest: float) -> tuple[GearPair, float]:
    """Widen in whole mm until the load is carried. Capacity grows more slowly than width, so this never overshoots."""
    share = _share(duty, pair)
    while share > 1 and pair.width < widest:
        wider = replace(
            pair, width=float(min(max(int(pair.width * min(share, _GREATEST_WIDENING)), pair.width + 1), widest))
        )
        wider_share = _share(duty, wider)
        if wider_share >= share:
            break  # more face is no use where the shafts hold it out of contact
        pair, share = wider, wider_share
    return pair, share
