"""Larger centre distances, where open ones leave too little room for the shafts and what they carry."""

from collections.abc import Iterator
from itertools import pairwise

from ..model.stage import Axes, Gearing, axes_key
from ..parts.gear_blank import FULL_RIM
from ..stages.planetary.gear_set import SUN
from .clearance import Clearance
from .gearbox import Gearbox
from .shafts.analysis import LoadedShaft
from .shafts.blanks import gear_blank
from .shafts.stiffness import flexing

_LEAST_STEP = 0.015
# Gears that are far too small overload their shafts, which then ask for much more room than the right gears need.
_GREATEST_STEP = 0.3


def room_wanted(box: Gearbox) -> dict[Axes, float]:
    """The least centre distance to try next, for each two axes that need more."""
    gearing = box.gearing
    if not gearing.growable:
        return {}
    shares: list[tuple[Axes, float]] = []
    for tight in (tight for tight in box.clearances if tight.gap < tight.needed):
        if axes := next((axes for axes in _cures(gearing, tight) if axes in gearing.growable), None):
            shares.append((axes, 0.6 * (tight.needed - tight.gap) / gearing.growable[axes]))
    for shaft in box.shafts.values():
        shares += [
            (gearing.size_of(mesh), share) for mesh, share in _gears_too_small(shaft) if not _has_size(gearing, mesh)
        ]
    if box.idler and not (box.idler.on_pin.has_rim and box.idler.on_pin.is_strong):
        shares.append((_idler_size(gearing), 0.06))
    if box.differential and box.differential.case.bolts.safety < box.criteria.safety.joint:
        shares.append((gearing.size_of(gearing.train.final_drive[0]), 0.04))
    if box.planetary and box.planetary.arrangement.carrier.post_safety < box.criteria.safety.shaft:
        shares.append((gearing.size_of(SUN), 0.05))
    steps = ((axes, min(max(share, _LEAST_STEP), _GREATEST_STEP)) for axes, share in sorted(shares))
    growth = {axes: step for axes, step in steps if axes in gearing.growable}
    return {axes: gearing.growable[axes] * (1 + share) for axes, share in growth.items()}


def _has_size(gearing: Gearing, mesh: str) -> bool:
    """Reverse's gears, once given, stay as they are however far the shafts part."""
    request = gearing.duties[mesh].request
    return mesh in gearing.train.reverse and bool(request.teeth and request.module)


def _idler_size(gearing: Gearing) -> Axes:
    return axes_key(*gearing.train.axes_of(gearing.train.mesh(gearing.train.reverse[0])))


def _cures(gearing: Gearing, tight: Clearance) -> list[Axes]:
    """The sizes whose growth parts two axes, the most direct first."""
    train = gearing.train
    if train.reverse and train.member(train.mesh(train.reverse[0]).members[1]).axis in tight.axes:
        return [_idler_size(gearing), gearing.size_of(train.reverse[0])]
    if train.final_drive and train.case.axis in tight.axes:
        return [gearing.size_of(train.final_drive[0])]
    if len(train.final_drive) > 1:
        # Two output shafts part as either moves out from the input.
        centre = train.member(train.input).axis
        return sorted((axes_key(centre, axis) for axis in tight.axes if axis != centre), key=gearing.distance)
    order = list(gearing.axes)
    return [axes_key(*axes) for axes in pairwise(order[order.index(tight.axes[0]) : order.index(tight.axes[1]) + 1])]


def _gears_too_small(shaft: LoadedShaft) -> Iterator[tuple[str, float]]:
    """Meshes whose gear on this shaft should grow, and roughly by what share."""
    seating = shaft.plan.seating
    gears = {seat.name: seat.gear for seat in seating.seats if seat.gear}
    integral = [seat.name for seat in seating.seats if seat.integral]
    for name, gear in gears.items():
        blank = gear_blank(shaft.plan, seating.seat(name))
        lacking = FULL_RIM * gear.tooth_depth - blank.bore_rim
        if lacking > 1e-9 and blank.bore.diameter:
            yield name, 0.5 * lacking / gear.inner_radius
    for section in shaft.sections:
        if shaft.margin(section) < 1 and section.segment.station in integral:
            yield section.segment.station, 0.6 * (max(shaft.margin(section), 0.2) ** (-1 / 3) - 1)
    for flex in flexing(shaft) if integral else ():
        if flex.excess > 1:
            energies = shaft.bending_shares(flex.case)
            softest = max(integral, key=lambda name: energies[name])
            if energies[softest] > 0.2:
                yield softest, 0.6 * (flex.excess**0.25 - 1)
    for seat in seating.supports if gears else ():
        if seat.bearing and not seat.pinned and not shaft.service(seat).suits(seat.bearing):
            yield min(gears, key=lambda name: gears[name].reference_diameter), 0.08
