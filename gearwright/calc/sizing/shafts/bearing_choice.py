"""Which bearings can serve at a station, and the order in which they are tried."""

from collections.abc import Collection
from functools import cache

from ...formulas.bearings import doubled
from ...formulas.tables.bearings import Bearing, BearingKind, catalogue
from ...model.train import Member, Station, StationKind

# In kg for each mm² of bore: the shaft that thickens with the bearing, taken as 80 mm long.
_SHAFT_MASS = 5e-4


def can_be_tapered(shaft: Member) -> bool:
    """Tapered bearings come as an opposed pair that is the shaft's only support."""
    supports = [s.kind for s in shaft.stations if s.kind in (StationKind.BEARING, StationKind.PILOT)]
    return supports == [StationKind.BEARING] * 2


def chosen_kinds(station: Station, tapered: bool = False) -> tuple[BearingKind, ...]:
    """The kinds that sizing picks from."""
    if station.kind in (StationKind.PILOT, StationKind.LOOSE_GEAR):
        return (BearingKind.NEEDLE_CAGE,)
    if tapered:
        return (BearingKind.TAPERED,)
    return BearingKind.DEEP_GROOVE, BearingKind.SPHERICAL if station.locating else BearingKind.CYLINDRICAL


def allowed_kinds(shaft: Member, station: Station) -> tuple[BearingKind, ...]:
    """The kinds that a design may pin. A four-point bearing wants mostly thrust, so it is never picked unasked."""
    if station.kind is not StationKind.BEARING:
        return chosen_kinds(station)
    other = BearingKind.FOUR_POINT if station.locating else BearingKind.SPHERICAL
    return *chosen_kinds(station), other, *([BearingKind.TAPERED] if can_be_tapered(shaft) else [])


def cost(bearing: Bearing) -> float:
    """In kg, with the shaft that its bore brings; a cage inside another shaft thickens that one too."""
    diameter = bearing.outside if bearing.kind is BearingKind.NEEDLE_CAGE else bearing.bore
    return bearing.mass + _SHAFT_MASS * diameter**2 * (3 if bearing.kind is BearingKind.NEEDLE_CAGE else 1)


@cache
def cheapest_first(kinds: tuple[BearingKind, ...]) -> tuple[Bearing, ...]:
    sizes = [bearing for kind in kinds for bearing in catalogue(kind)]
    sizes += [doubled(bearing) for bearing in sizes if bearing.kind is BearingKind.NEEDLE_CAGE]
    return tuple(sorted(sizes, key=cost))


def best_of(sizes: list[Bearing], too_weak: Collection[str], speed: float) -> Bearing:
    """The first that is strong and fast enough; failing that strong enough; failing that the strongest."""
    strong = [bearing for bearing in sizes if bearing.designation not in too_weak]
    fast = (bearing for bearing in strong if bearing.limiting_speed >= speed)
    return next(fast, None) or next(iter(strong), None) or max(sizes, key=lambda bearing: bearing.dynamic_rating)
