"""Two gears that just miss each other, and the idler that joins them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from ....design.errors import refusal
from ....design.gear_tables import ReverseTable
from ...formulas.findings import faults
from ...formulas.gears.checks import pair_findings
from ...formulas.gears.gear import Gear
from ...formulas.gears.limits import require_tooth, why_no_tooth
from ...formulas.gears.pair import GearPair, working_centre_distance
from ...formulas.tables.modules import FIRST_CHOICE_MODULES
from ...model.mesh_duty import MeshDuty
from ...sizing.pairs.fit import SECOND_CHOICE_MODULE, WIDEST_SHARE, WIDEST_TRIED, least_width, narrowest_face
from ...sizing.pairs.teeth import LEAST_CHOSEN_TEETH, MODULES, least_shift

# In mm, between the tips of the two gears that must not mesh.
_TIP_GAP = 1.5
_LEAST_IDLER_TEETH = 17
# Where the teeth are chosen, the small gears are shifted out for strength: the driver, the idler and the driven gear.
_USUAL_SHIFTS = (0.35, 0.2, 0.0)
# The centre distance in modules, at the coarsest and at the finest module that is tried.
_COARSEST, _FINEST = 15, 75
# In modules: the two gears' addenda together, with a little to spare.
_ADDENDA = 2.05
# The driver keeps at least this share of the teeth that there is room for.
_LEAST_SHARE_OF_ROOM = 0.8
# The two meshes together span this many times the centre distance, so that the idler stands out of line.
_LEAST_DETOUR = 1.05
# The widest usual face, in diameters of the driver.
_WIDEST_IN_DIAMETERS = 1.3


@dataclass(frozen=True)
class Reverse:
    """The pairs into and out of an idler, and how well they serve.

    `clash` is how far, in mm, the two main gears are from missing each other. The rest is as for a `Fit`.
    """

    pairs: tuple[GearPair, GearPair]
    clash: float
    faulty: bool
    ratio_miss: float
    overload: float
    cost: float

    @property
    def rank(self) -> tuple[float, bool, float, float, float]:
        return self.clash, self.faulty, self.ratio_miss, max(self.overload, 1), self.cost


@lru_cache(maxsize=256)
def fit_reverse(into: MeshDuty, out_of: MeshDuty, distance: float, least_reach: float) -> Reverse | None:
    """The best reverse gears for shafts this far apart, or None if no idler joins them.

    `out_of` holds the loads for an idler like the driver. `least_reach` is from the driver's axis to the idler's.
    """
    request = out_of.request
    into.require_usable_rack()
    modules = (
        [request.module] if request.module else [m for m in MODULES if distance / _FINEST <= m <= distance / _COARSEST]
    )
    fits = []
    for module in modules:
        if teeth := request.teeth or min(_tooth_counts(out_of, module, distance), key=out_of.ratio_miss, default=None):
            gears = _gears(out_of, teeth, module, distance, least_reach)
            if isinstance(request, ReverseTable) and request.idler:
                require_tooth(gears[1], f"{into.key}.idler_shift")
            for gear in gears if request.teeth and request.module else ():
                require_tooth(gear, f"{into.key}.shift")
            if not any(map(why_no_tooth, gears)):
                fits.append(_with_width(into, out_of, gears, distance))
    return min(filter(None, fits), key=lambda fit: fit.rank, default=None)


def _tooth_counts(duty: MeshDuty, module: float, distance: float) -> Iterator[tuple[int, int]]:
    """The teeth of two gears that miss each other, largest first."""
    driver_shift, _, driven_shift = _USUAL_SHIFTS
    ratio, shifts = duty.ratio or 1, duty.request.shift or (driver_shift, driven_shift)
    most = 2 * ((distance - _TIP_GAP) / module - _ADDENDA - sum(shifts)) * math.cos(math.radians(duty.helix))
    for first in range(math.ceil(most / (1 + ratio)), LEAST_CHOSEN_TEETH - 1, -1):
        second = min(round(first * ratio), math.floor(most - first))
        if second >= LEAST_CHOSEN_TEETH and first >= _LEAST_SHARE_OF_ROOM * most / (1 + ratio):
            yield first, second


def _gears(duty: MeshDuty, teeth: tuple[int, int], module: float, distance: float, reach: float) -> tuple[Gear, ...]:
    """Driver, idler and driven gear. An open idler has the fewest teeth that reach and share no factor."""
    request, backlash = duty.request, duty.backlash(module, distance)
    assert isinstance(request, ReverseTable)
    first, idler = duty.gears(teeth, module, duty.helix)
    last = replace(first, teeth=teeth[1])
    to_close = (
        _LEAST_DETOUR * distance - (first.reference_diameter + last.reference_diameter) / 2
    ) / first.transverse_module
    count = math.ceil(max(_LEAST_IDLER_TEETH, to_close, 2 * reach / first.transverse_module - teeth[0]))
    while math.gcd(count, math.prod(teeth)) > 1:
        count += 1
    driver_shift, driven_shift = request.shift or (None, None)
    given = (driver_shift, request.idler_shift, driven_shift)
    usual = (0.0,) * 3 if request.teeth else _USUAL_SHIFTS
    return tuple(
        replace(gear, shift=max(shift, least_shift(gear, backlash)) if pinned is None else pinned)
        for gear, pinned, shift in zip(
            (first, replace(idler, teeth=request.idler or count), last), given, usual, strict=True
        )
    )


def _with_width(into: MeshDuty, out_of: MeshDuty, gears: tuple[Gear, ...], distance: float) -> Reverse | None:
    first, idler, last = gears
    reaches = working_centre_distance(first, idler), working_centre_distance(idler, last)
    if not (reaches[0] and reaches[1]):
        raise refusal(f"{into.key}.shift", into.request.shift, "these leave the teeth too thin to mesh", "Raise them")
    if not abs(reaches[0] - reaches[1]) <= distance <= reaches[0] + reaches[1]:
        return None
    backlash, usual = (
        out_of.backlash(first.module, distance),
        min(WIDEST_SHARE * distance, _WIDEST_IN_DIAMETERS * first.reference_diameter),
    )
    width = out_of.request.width or float(math.ceil(least_width(first.module, distance) - 1e-9))
    pairs = [
        GearPair.cut_for(gears[n], gears[n + 1], reach, width, backlash) for n, reach in enumerate(reaches) if reach
    ]
    # The one idler has the shorter of the tips that its two meshes call for.
    idler = min(pairs[0].driven, pairs[1].driver, key=lambda gear: gear.tip_alteration)
    pairs = [replace(pairs[0], driven=idler), replace(pairs[1], driver=idler)]
    if any(why_no_tooth(gear) for pair in pairs for gear in pair.gears):
        return None

    duties = into, out_of.with_ratio_before(out_of.ratio_before * pairs[0].ratio)
    widest = 0 if out_of.request.width else math.ceil(WIDEST_TRIED * usual)
    sized = [narrowest_face(duty, pair, widest) for duty, pair in zip(duties, pairs, strict=True)]
    width, share = max(pair.width for pair, _ in sized), max(share for _, share in sized)
    overload = max(share, width / math.ceil(usual) * max(share, 1) if widest else 0)
    inner, outer = (replace(pair, width=width) for pair in pairs)
    clash = max(inner.driver.outer_radius + outer.driven.outer_radius + _TIP_GAP - distance, 0)
    faulty = any(faults(pair_findings(pair, ("", ""))) for pair in (inner, outer))
    # Coarse teeth leave the pinion a thin shaft, so a larger root diameter counts in a module's favour.
    penalty = 0 if first.module in FIRST_CHOICE_MODULES else SECOND_CHOICE_MODULE
    cost = width * (1 + penalty) / inner.driver.root_diameter**2
    return Reverse((inner, outer), clash, faulty, out_of.ratio_miss((first.teeth, last.teeth)), overload, cost)
