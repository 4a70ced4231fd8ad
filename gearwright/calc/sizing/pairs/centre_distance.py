"""Find the centre distance that all the pairs between two axes share."""

import math
from collections.abc import Iterator, Sequence

from ....design.errors import DesignError, Problem, refusal
from ...formulas.findings import faults
from ...formulas.gears.checks import pair_findings
from ...formulas.gears.limits import require_few_turns, require_tooth
from ...formulas.gears.pair import GearPair
from ...formulas.roots import boundary
from ...model.mesh_duty import MeshDuty
from .fit import Fit, fit_pair, is_sound
from .teeth import DISTANCE_TOLERANCE, MODULES, SHIFT_SUMS, natural_distance

# In mm: the range of open centre distances.
_SMALLEST, _LARGEST = 20.0, 5000.0
# Capacity grows with the cube of the size at most, so distances below this share of that estimate are not tried.
_SKIP_SHARE, _MOST_OVERLOAD = 0.9, 100
# The shares of the usual helix angle that are tried, in turn, for given teeth and modules.
_HELIX_SHARES = (1, 0.7, 0.4, 0)


def is_open(duties: Sequence[MeshDuty]) -> bool:
    """Whether the design leaves the centre distance free to grow."""
    return not any(duty.request.centre_distance or (duty.request.teeth and duty.request.module) for duty in duties)


def size_pairs(duties: Sequence[MeshDuty], least: float = 0.0) -> list[GearPair]:
    """Pairs at one centre distance: the given one, or the smallest sound one from `least` up."""
    for duty in duties:
        duty.require_usable_rack()
    fits = _smallest_sound(duties, least) if is_open(duties) else _at_given_distance(duties)
    for duty, fit in zip(duties, fits, strict=True):
        for gear in fit.pair.gears:
            require_tooth(gear, f"{duty.key}.shift")
            require_few_turns(gear.twist, fit.pair.width, f"{duty.key}.width")
    return [fit.pair for fit in fits]


def _at_given_distance(duties: Sequence[MeshDuty]) -> list[Fit]:
    """The best pairs at a distance that the design fixes. They may be unsound, and then their faults are reported."""
    distances = _fixed_distances(duties)
    for distance in distances:
        fits = [fit for _, fit in _fitted(duties, distance) if fit]
        if len(fits) == len(duties):
            return fits
    raise DesignError(*(_misfit(duty, distances[0]) for duty, fit in _fitted(duties, distances[0]) if not fit))


def _fitted(duties: Sequence[MeshDuty], distance: float) -> Iterator[tuple[MeshDuty, Fit | None]]:
    """Pairs that follow a constant mesh make up for the ratio that it gets here."""
    first = fit_pair(duties[0], distance)
    for duty in duties:
        exact = duty.with_ratio_before(first.pair.ratio) if duty.follows and first else duty
        yield exact, fit_pair(exact, distance)


def _smallest_sound(duties: Sequence[MeshDuty], least: float) -> list[Fit]:
    nearest: tuple[MeshDuty, Fit] | None = None
    for distances in _open_distances(duties):
        hopeless_below = least
        for distance in distances:
            if distance < hopeless_below:
                continue
            fits = []
            for duty, fit in _fitted(duties, distance):
                if fit is None:
                    break
                if not is_sound(duty, fit):
                    nearest = min(filter(None, (nearest, (duty, fit))), key=lambda tried: tried[1].rank)
                    # Teeth that cannot be cut say nothing of the size that is needed.
                    overload = min(fit.overload, _MOST_OVERLOAD) if math.isfinite(fit.overload) else 1
                    hopeless_below = _SKIP_SHARE * distance * overload ** (1 / 3)
                    break
                fits.append(fit)
            else:
                return fits
    raise DesignError(_binding_limit(duties, nearest))


def _binding_limit(duties: Sequence[MeshDuty], nearest: tuple[MeshDuty, Fit] | None) -> Problem:
    """Why no centre distance will do, from the trial that came nearest."""
    nothing = f"no centre distance up to {_LARGEST:g} mm"
    if nearest is None:
        keys = ", ".join(duty.key for duty in duties)
        remedy = "Leave module, helix or shift open, or give ratios in place of teeth"
        return Problem(keys, None, f"{nothing} suits the given teeth, modules, helix angles and shifts", remedy)
    duty, fit = nearest
    pair, at = fit.pair, f"at best, at {fit.pair.centre_distance:g} mm,"
    if fit.faulty and not duty.request.teeth:
        fault = faults(pair_findings(pair, ("the driver", "the driven gear")))[0]
        cause = f"{nothing} gives sound teeth; {at} this holds: {fault.message.rstrip('.')}"
        return Problem(duty.key, None, cause, "Leave shift, rack and pressure_angle open")
    if fit.ratio_miss:
        best = duty.ratio_before * pair.ratio
        cause = f"no usual teeth hold the ratio within {100 * duty.ratio_tolerance:g} %; {at} it is {best:.5f}"
        counts = ((first, round(first * (duty.ratio or 1))) for first in range(17, 1001))
        close = (t for t in counts if 17 <= t[1] <= 1000 and duty.ratio_error(t) <= duty.ratio_tolerance)
        remedy = f"Raise ratio_tolerance, or give teeth{next((f' = {list(teeth)}' for teeth in close), '')}"
        return Problem(f"{duty.key}.ratio", duty.request.ratio, cause, remedy)
    rating = duty.rate(pair)
    cause = (
        f"{nothing} carries the load; {at} its pitting safety is {min(rating.pitting_safety):.2f} and its bending "
        f"safety {min(rating.bending_safety):.2f}, against {duty.least_safety[0]:g} and {duty.least_safety[1]:g}"
    )
    return Problem(duty.key, None, cause, "Leave module and width open, or lower the torque, speed or hours")


def _natural(duty: MeshDuty, module: float, helix: float) -> float:
    distance = natural_distance(duty, module, helix)
    if distance is None:
        cause = "these shifts leave the teeth too thin to mesh at any centre distance"
        raise refusal(f"{duty.key}.shift", duty.request.shift, cause, "Raise their sum")
    return distance if duty.request.helix is not None else math.ceil(distance - 1e-9)


def _fixed_distances(duties: Sequence[MeshDuty]) -> list[float]:
    """The distances that the given values allow, best first."""
    given = [(duty.key, duty.request.centre_distance) for duty in duties if duty.request.centre_distance]
    for key, distance in given:
        if abs(distance - given[0][1]) > DISTANCE_TOLERANCE:
            cause = f"{given[0][0]} is on the same two axes at {given[0][1]:g} mm"
            raise refusal(f"{key}.centre_distance", distance, cause, "Give both the same centre distance")
    if given:
        return [given[0][1]]
    sized = [(duty, duty.request.module) for duty in duties if duty.request.teeth and duty.request.module]
    with_helix = [(duty, module) for duty, module in sized if duty.request.helix is not None]
    # A pair whose helix is given has one natural distance, and with given shifts too it can take no other.
    anchors = [(duty, module) for duty, module in with_helix if duty.request.shift] or with_helix
    if anchors:
        found = [_natural(duty, module, duty.helix) for duty, module in anchors]
        return sorted(found, key=lambda distance: round(sum(abs(distance - other) for other in found), 6))
    usual = sized[0][0].usual_helix
    return [max(_natural(duty, module, share * usual) for duty, module in sized) for share in _HELIX_SHARES]


def _open_distances(duties: Sequence[MeshDuty]) -> Iterator[list[float]]:
    """Rising series to try in turn: those that given teeth take at standard modules, then round numbers."""
    with_teeth = [duty for duty in duties if duty.request.teeth]
    yield sorted({_natural(duty, module, duty.helix) for duty in with_teeth for module in MODULES})
    ladder = [_SMALLEST]
    while ladder[-1] < _LARGEST:
        ladder.append(ladder[-1] + _round_step(ladder[-1]))
    yield ladder


def _round_step(distance: float) -> float:
    """From one round centre distance to the next, in mm: 2 to 5 % of it."""
    for below, step in ((50, 1), (130, 2), (250, 5)):
        if distance < below:
            return step
    return 10 * (distance // 250)


def _misfit(duty: MeshDuty, distance: float) -> Problem:
    """Why a pair cannot reach the centre distance that it has to share."""
    request = duty.request
    shared = f"the centre distance of {distance:.3f} mm"
    if not request.teeth:
        remedy = "Use a smaller module, leave helix and shift open, or raise the centre distance"
        return Problem(f"{duty.key}.ratio", request.ratio, f"no teeth give this ratio at {shared}", remedy)
    key = f"{duty.key}.teeth"
    if not request.module:
        remedy = "Leave helix and shift open, or give a module or other teeth"
        return Problem(key, request.teeth, f"no standard module brings these teeth to {shared}", remedy)

    module = request.module
    own = natural_distance(duty, module, duty.helix) or 0.0
    miss = abs(own - distance)
    total = round(2 * distance * math.cos(math.radians(duty.helix)) / module)
    remedies = [f"teeth that sum to {total}"] if total != sum(request.teeth) else []
    helix = boundary(lambda angle: (natural_distance(duty, module, angle) or 0) <= distance, 0, 45)
    if 1e-6 < helix < 45 - 1e-6:
        remedies.append(f"helix = {helix:.4f}")
    if request.shift:
        remedies.append("no shift key, so that the shifts are solved")
    reason = (
        "its shifts are given"
        if request.shift
        else f"no sum of shifts from {SHIFT_SUMS[0]:g} to {SHIFT_SUMS[1]:g} closes the gap"
    )
    cause = f"this pair meshes at {own:.3f} mm and cannot share {shared}, {miss:.1f} mm away, as {reason}"
    return Problem(key, request.teeth, cause, f"Use {', or '.join(remedies) or 'another module'}")
