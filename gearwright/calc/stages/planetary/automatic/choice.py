"""The freewheel and the centrifugal clutch of a two-speed box, chosen for its ring's torque."""

from collections.abc import Sequence

from .....design.errors import choices_remedy, refusal
from .....design.planetary_tables import AutomaticTable
from ....formulas.splines import Spline
from ....formulas.tables.bearings import plain_designation
from ....formulas.tables.bought import Freewheel, ListedClutch, freewheels, listed_clutches
from ....model.criteria import Criteria
from ....model.stage import Gearing
from ....parts.gear_blank import Bore
from ..gear_set import CARRIER, RING
from .centrifugal import SizedClutch, size_clutch

Clutch = ListedClutch | SizedClutch
SIZED = "sized"
# In mm of diameter: a drum must pass over the carrier's hub, which is this much larger than the clutch's own.
_ROUND_HUB = 24


def automatic_table(criteria: Criteria) -> AutomaticTable:
    assert criteria.design.automatic
    return criteria.design.automatic


def ring_torque(gearing: Gearing) -> float:
    """What the freewheel holds in low gear, and the clutch carries in direct."""
    return gearing.peak_torque(RING, 1)


def chosen_clutch(criteria: Criteria, gearing: Gearing, bore: float) -> Clutch:
    """The named one; or the smallest listed one that has locked by the shift speed; or else one sized for that."""
    table, gears = automatic_table(criteria), gearing.planetary
    assert gears
    if table.clutch and table.clutch.casefold() != SIZED:
        return listed_clutches()[
            _index("automatic.clutch", table.clutch, [c.designation for c in listed_clutches()], SIZED)
        ]
    torque, hub = table.service_factor * ring_torque(gearing), Bore(bore, spline=Spline.of(bore)).hub_radius
    for clutch in () if table.clutch else listed_clutches():
        fits = bore <= clutch.largest_bore and clutch.drum_bore >= 2 * hub + _ROUND_HUB
        if fits and clutch.torque_at(table.shift_speed) >= torque:
            return clutch
    top_speed = criteria.fastest * gearing.top_speed(CARRIER)
    return size_clutch(
        torque, table.shift_speed, top_speed, hub, gears.ring.root_diameter - 4, table.friction, table.pressure
    )


def offered_freewheels(criteria: Criteria) -> Sequence[Freewheel]:
    named = automatic_table(criteria).freewheel
    return (
        [freewheels()[_index("automatic.freewheel", named, [f.designation for f in freewheels()])]]
        if named
        else freewheels()
    )


def _index(key: str, named: str, designations: list[str], *others: str) -> int:
    plain = list(map(plain_designation, designations))
    if plain_designation(named) not in plain:
        raise refusal(key, named, "this is not in the catalogue", choices_remedy(named, [*others, *designations]))
    return plain.index(plain_designation(named))
