"""The freewheel and the centrifugal clutch of a two-speed box, chosen for its ring's torque."""

from collections.abc import Sequence
from typing import TypeVar

from .....design.errors import choices_remedy, refusal
from .....design.planetary_tables import AutomaticTable
from ....formulas.splines import Spline
from ....formulas.tables.bearings import plain_designation
from ....formulas.tables.bought import Freewheel, ListedClutch, freewheels, listed_clutches
from ....model.criteria import Criteria
from ....model.stage import Gearing
from ....model.train import DRIVEN
from ....parts.gear_blank import Bore
from ..gear_set import GearSet
from .centrifugal import SizedClutch, size_clutch

Clutch = ListedClutch | SizedClutch
Listed = TypeVar("Listed", ListedClutch, Freewheel)
SIZED = "sized"
# In mm of diameter: a drum must pass over the carrier's hub, which is this much larger than the clutch's own.
_ROUND_HUB = 24


def automatic_table(criteria: Criteria) -> AutomaticTable:
    assert criteria.design.automatic
    return criteria.design.automatic


def ring_torque(gearing: Gearing, gears: GearSet) -> float:
    """What the freewheel holds in low gear, and the clutch carries in direct."""
    return gearing.peak_torque(gears.names.ring_mesh, DRIVEN)


def chosen_clutch(criteria: Criteria, gearing: Gearing, gears: GearSet, bore: float) -> Clutch:
    """The named one; or the smallest listed one that has locked by the shift speed; or else one sized for that."""
    table = automatic_table(criteria)
    if table.clutch and table.clutch.casefold() != SIZED:
        return _named("automatic.clutch", table.clutch, listed_clutches(), SIZED)
    torque, hub = table.service_factor * ring_torque(gearing, gears), Bore(bore, spline=Spline.of(bore)).hub_radius
    for clutch in () if table.clutch else listed_clutches():
        fits = bore <= clutch.largest_bore and clutch.drum_bore >= 2 * hub + _ROUND_HUB
        if fits and clutch.torque_at(table.shift_speed) >= torque:
            return clutch
    top_speed = criteria.fastest * gearing.top_speed(gears.names.carrier)
    return size_clutch(
        torque, table.shift_speed, top_speed, hub, gears.ring.root_diameter - 4, table.friction, table.pressure
    )


def offered_freewheels(criteria: Criteria) -> Sequence[Freewheel]:
    named = automatic_table(criteria).freewheel
    return [_named("automatic.freewheel", named, freewheels())] if named else freewheels()


def _named(key: str, name: str, catalogue: Sequence[Listed], *other_choices: str) -> Listed:
    for part in catalogue:
        if plain_designation(part.designation) == plain_designation(name):
            return part
    choices = [*other_choices, *(part.designation for part in catalogue)]
    raise refusal(key, name, "this is not in the catalogue", choices_remedy(name, choices))
