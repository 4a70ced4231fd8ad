"""The modules, tooth counts, helix angles and shifts that bring a pair to a centre distance."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ...formulas.gears.gear import Gear
from ...formulas.gears.limits import why_no_tooth
from ...formulas.gears.pair import shift_sum_for, working_centre_distance
from ...formulas.roots import boundary
from ...formulas.tables.modules import FIRST_CHOICE_MODULES, SECOND_CHOICE_MODULES
from ...model.mesh_duty import MeshDuty

MODULES = tuple(sorted((*FIRST_CHOICE_MODULES, *(m for m in SECOND_CHOICE_MODULES if m > 1.5))))
# How far, in mm, a fully given pair may miss its centre distance: the rounding of a typed value.
DISTANCE_TOLERANCE = 0.01
SHIFT_SUMS = (-0.8, 2.0)
# Where the teeth are chosen too: a positive sum strengthens both flank and root.
BEST_SHIFT_SUM = 0.6
LEAST_CHOSEN_TEETH, _MOST_CHOSEN_TEETH = 11, 1000
# For given teeth: the modules that a helix and shifts can bring to a centre distance, as shares of a spur pair's.
_MODULE_REACH = (0.6, 1.15)
# For chosen teeth: the centre distance in modules, at the coarsest and at the finest usual module.
_COARSEST, _FINEST = 22, 70
# An open helix lets the sum of the teeth vary by this share either way.
_TOOTH_SUM_SPREAD = 0.06
# Teeth this far beyond the ratio's tolerance are still offered, in case there are none within it.
_RATIO_SLACK = 0.05
# The least and the greatest share of a positive sum of shifts that one of two given gears takes.
_SHARE_OF_SHIFT = (0.4, 0.6)
# How far DIN 3992's split may lean towards one gear, which keeps it sensible at extreme ratios.
_MOST_LEAN = 0.8


def modules(duty: MeshDuty, distance: float) -> list[float]:
    if duty.request.module:
        return [duty.request.module]
    if duty.request.teeth:
        spur = 2 * distance / sum(duty.request.teeth)
        return [module for module in MODULES if _MODULE_REACH[0] * spur <= module <= _MODULE_REACH[1] * spur]
    # A high ratio needs a finer module to leave its pinion enough teeth.
    ratio = duty.ratio or 1
    finest = distance / max(_FINEST, (LEAST_CHOSEN_TEETH + 1) * (1 + max(ratio, 1 / ratio)))
    return [module for module in MODULES if finest <= module <= distance / _COARSEST]


def tooth_counts(duty: MeshDuty, module: float, distance: float) -> Iterator[tuple[int, int]]:
    ratio = duty.ratio or 1
    usual = (2 * distance / module - 2 * BEST_SHIFT_SUM) * math.cos(math.radians(duty.helix))
    spread = 2 if duty.request.helix is not None else max(2, round(_TOOTH_SUM_SPREAD * usual))
    for total in range(round(usual) - spread, round(usual) + spread + 1):
        for first in sorted({math.floor(total / (1 + ratio)), math.ceil(total / (1 + ratio))}):
            teeth = (first, total - first)
            usable = min(teeth) >= LEAST_CHOSEN_TEETH and max(teeth) <= _MOST_CHOSEN_TEETH
            if usable and duty.ratio_error(teeth) < _RATIO_SLACK + duty.ratio_tolerance:
                yield teeth


def natural_distance(duty: MeshDuty, module: float, helix: float) -> float | None:
    """For given teeth: the centre distance with the given shifts, or with just enough to avoid undercut."""
    assert duty.request.teeth
    first, second = duty.gears(duty.request.teeth, module, helix)
    if duty.request.shift is None:
        backlash = duty.backlash(module, (first.reference_diameter + second.reference_diameter) / 2)
        first = replace(first, shift=max(sum(least_shift(g, backlash) for g in (first, second)), 0))
    return working_centre_distance(first, second)


def helix_and_shift_sum(
    duty: MeshDuty, teeth: tuple[int, int], module: float, distance: float
) -> tuple[float, float] | None:
    """Use the helix, or failing that the shifts, whichever is open, to reach the centre distance."""
    request = duty.request

    def spans(helix: float) -> float:
        return working_centre_distance(*duty.gears(teeth, module, helix)) or 0.0

    # ISO 6336 ends at 30°, so only a given size can call for more.
    helix, steepest = duty.helix, 45 if request.module or request.centre_distance else 30
    if request.helix is None and request.shift:
        helix = boundary(lambda angle: spans(angle) <= distance, 0, steepest)
    elif request.helix is None:
        by_shift = 0 if request.teeth else BEST_SHIFT_SUM * module
        helix = min(math.degrees(math.acos(min(module * sum(teeth) / (2 * (distance - by_shift)), 1))), steepest)
        helix = helix if request.teeth else round(2 * helix) / 2
    if request.shift:
        return (helix, sum(request.shift)) if abs(spans(helix) - distance) <= DISTANCE_TOLERANCE else None
    total = shift_sum_for(*duty.gears(teeth, module, helix), distance)
    return (helix, round(total, 10)) if total is not None and SHIFT_SUMS[0] <= total <= SHIFT_SUMS[1] else None


def shifted(duty: MeshDuty, gears: tuple[Gear, Gear], total: float, distance: float) -> tuple[Gear, Gear] | None:
    """Share a sum of shifts between two gears, unless their shifts are given."""
    if duty.request.shift:
        return gears
    first, second = gears
    if duty.request.teeth:
        # Given teeth get no shift that they do not need. The smaller gear gains more, and loses less.
        own = first.teeth / (first.teeth + second.teeth)
        shift = total * (min(max(1 - own, _SHARE_OF_SHIFT[0]), _SHARE_OF_SHIFT[1]) if total > 0 else own)
    else:
        # DIN 3992's split, which evens out root strength and sliding.
        lean = math.log(second.teeth / first.teeth) / math.log(first.virtual_teeth * second.virtual_teeth / 100)
        shift = total / 2 + (0.5 - total / 2) * min(max(lean, -_MOST_LEAN), _MOST_LEAN)
    least = [least_shift(gear, duty.backlash(gear.module, distance)) for gear in gears]
    shift = min(max(round(shift, 4), least[0]), total - least[1])
    if sum(least) > total:
        shift = least[0] - (sum(least) - total) / 2
    # Adding 0.0 turns a rounded −0.0 into 0.0.
    gears = replace(first, shift=round(shift, 10) + 0.0), replace(second, shift=round(total - shift, 10) + 0.0)
    return gears if all(why_no_tooth(gear) is None for gear in gears) else None


def least_shift(gear: Gear, backlash: float) -> float:
    """Free of undercut after thinning for backlash, rounded up to 0.01."""
    return math.ceil(100 * (gear.least_shift + backlash / (4 * gear.module * math.sin(gear.alpha_n)))) / 100
