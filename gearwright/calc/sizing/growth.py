"""Larger centre distances, where open ones leave too little room for the shafts and what they carry."""

from collections.abc import Iterator
from itertools import pairwise

from ..model.train import Axes, axes_key
from ..model.unit import Clearance
from ..parts.gear_blank import FULL_RIM
from .gearbox import Gearbox
from .shafts.analysis import LoadedShaft
from .shafts.blanks import gear_blank
from .shafts.stiffness import flexing

# The least and the greatest share by which one trial grows a size. Gears that are far too small overload their shafts,
# which then ask for much more room than the right gears need.
_LEAST_STEP, _GREATEST_STEP = 0.015, 0.3
# Only this share of an estimated growth is asked for, because larger gears also load their shafts less.
_DAMPING, _RIM_DAMPING = 0.6, 0.5
# A shaft's margin below this says no more about the size that is needed.
_LEAST_MARGIN = 0.2
# A pinion with less of its shaft's bending energy than this is not worth growing for stiffness.
_WORTHWHILE_SHARE = 0.2
# The share by which a shaft's smallest gear grows when no bearing in the catalogue lasts.
_GROWTH_FOR_BEARING = 0.08


def room_wanted(box: Gearbox) -> dict[Axes, float]:
    """The least centre distance to try next, for each two axes that need more."""
    growable = box.gearing.growable
    if not growable:
        return {}
    wanted: dict[Axes, float] = {}
    for axes, share in sorted(_growth(box)):  # sorted, so that the greatest share for each size comes last
        if axes in growable:
            wanted[axes] = growable[axes] * (1 + min(max(share, _LEAST_STEP), _GREATEST_STEP))
    return wanted


def _growth(box: Gearbox) -> Iterator[tuple[Axes, float]]:
    """Each size that should grow, with the share to add. A size may come more than once."""
    gearing = box.gearing
    for tight in (tight for tight in box.clearances if tight.gap < tight.needed):
        if axes := next((axes for axes in _cures(box, tight) if axes in gearing.growable), None):
            yield axes, _DAMPING * (tight.needed - tight.gap) / gearing.growable[axes]
    for shaft in box.shafts.values():
        for mesh, share in _gears_too_small(shaft):
            request = gearing.duties[mesh].request
            # Given gears stay as they are, however far the shafts part.
            if not (request.teeth and request.module):
                yield gearing.train.size_of(mesh), share
    for unit in box.units:
        yield from unit.growth()


def _cures(box: Gearbox, tight: Clearance) -> list[Axes]:
    """The sizes whose growth parts two axes, the most direct first."""
    for unit in box.units:
        if (cures := unit.cures(tight)) is not None:
            return cures
    # The axes lie in a row, so any distance between these two will do.
    order = list(box.gearing.axes)
    first, last = order.index(tight.axes[0]), order.index(tight.axes[1])
    return [axes_key(*neighbours) for neighbours in pairwise(order[first : last + 1])]


def _gears_too_small(shaft: LoadedShaft) -> Iterator[tuple[str, float]]:
    """Meshes whose gear on this shaft should grow, and roughly by what share."""
    seating = shaft.plan.seating
    gears = {seat.name: seat.gear for seat in seating.seats if seat.gear}
    integral = [seat.name for seat in seating.integral]
    for name, gear in gears.items():
        blank = gear_blank(shaft.plan, seating.seat(name))
        lacking = FULL_RIM * gear.tooth_depth - blank.bore_rim
        if lacking > 1e-9 and blank.bore.diameter:
            yield name, _RIM_DAMPING * lacking / gear.inner_radius
    for section in shaft.sections:
        if shaft.margin(section) < 1 and section.segment.station in integral:
            # The shaft under a pinion is as thick as its roots, and its strength goes with the cube of that.
            needed = max(shaft.margin(section), _LEAST_MARGIN) ** (-1 / 3)
            yield section.segment.station, _DAMPING * (needed - 1)
    for flex in flexing(shaft) if integral else ():
        if flex.excess > 1:
            energies = shaft.bending_shares(flex.case)
            softest = max(integral, key=lambda name: energies[name])
            if energies[softest] > _WORTHWHILE_SHARE:
                # Stiffness goes with the fourth power of the diameter.
                yield softest, _DAMPING * (flex.excess ** (1 / 4) - 1)
    for seat in seating.supports if gears else ():
        if seat.bearing and not seat.pinned and not shaft.service(seat).suits(seat.bearing):
            yield min(gears, key=lambda name: gears[name].reference_diameter), _GROWTH_FOR_BEARING
