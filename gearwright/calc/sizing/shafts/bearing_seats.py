"""Choose the bearing at a station, which sets the diameter of its seat."""

from dataclasses import replace

from ....design.errors import refusal
from ...formulas.tables.bearings import Bearing, BearingKind
from ...formulas.tables.bought import Seal, seals
from ...formulas.tables.fasteners import Locknut, locknuts
from ...model.seat import Seat
from ...model.shaft_ends import leaving_ends
from ...model.train import Station
from .bearing_choice import best_of, cheapest_first, chosen_kinds
from .conditions import END_SHOULDER, ShaftConditions, beyond_catalogue
from .thickest import ThickestPart

# In mm of diameter: what a thread and its relief take from a bearing's seat.
_UNDER_THREAD = 3.0


def bearing_seat(conditions: ShaftConditions, thickest: ThickestPart, station: Station, passes: float) -> Seat:
    """`passes` is the diameter that the bearing must slide over."""
    pins = conditions.pins
    named = pins.bearings.get(station.name)
    bearing = (conditions.criteria.bearing(named) if named else None) or _chosen(conditions, thickest, station, passes)
    length = bearing.cone_width if bearing.kind is BearingKind.TAPERED else bearing.width
    pinned = bool(named or pins.seats.get(station.name))
    seat = Seat(station, bearing.bore, length, pinned=pinned, bearing=bearing, fillet=pins.fillet)
    if not (seat.tapered and station is thickest.outer_of_pair):
        return seat
    if bearing.bore not in locknuts():
        key = f"shaft.{conditions.shaft.name}.bearings.{station.name}"
        raise refusal(key, named, "no DIN 981 locknut is listed for its bore", "Use another bore")
    nut = locknuts()[bearing.bore]
    return replace(seat, nut=nut, seal=_seal_behind(nut) if _is_sealed(conditions) else None)


def _chosen(conditions: ShaftConditions, thickest: ThickestPart, station: Station, passes: float) -> Bearing:
    shaft, gearing, pinned_bore = conditions.shaft.name, conditions.gearing, conditions.pins.seats.get(station.name)
    tapered = shaft in conditions.demands.tapered and thickest.takes_tapered_pair
    is_outer = station is thickest.outer_of_pair
    least = max(passes, conditions.thicker_than(station))
    if tapered and is_outer and passes:
        least += _UNDER_THREAD
    kinds = chosen_kinds(station, tapered)
    sizes = [b for b in cheapest_first(kinds) if (b.bore == pinned_bore if pinned_bore else b.bore > least)]
    if tapered and is_outer and _is_sealed(conditions):
        sizes = [bearing for bearing in sizes if _has_seal_over(bearing, passes - END_SHOULDER)]
    if not sizes:
        bore = f"of {pinned_bore:g}" if pinned_bore else f"over {least:g}"
        raise beyond_catalogue(shaft, f"a {kinds[0]} at {station.name} with a bore {bore} mm")
    # A bearing's corner must clear a given fillet.
    sizes = [bearing for bearing in sizes if bearing.corner_radius >= (conditions.pins.fillet or 0)] or sizes
    too_weak = conditions.demands.rejected_bearings.get((shaft, station.name), set())
    return best_of(sizes, too_weak, conditions.criteria.fastest * gearing.top_speed(shaft, station.member))


def _is_sealed(conditions: ShaftConditions) -> bool:
    train = conditions.gearing.train
    return bool(train.housed or (train.housing_style and leaving_ends(train, conditions.shaft)))


def _has_seal_over(bearing: Bearing, diameter: float) -> bool:
    """Whether the seal behind this bearing's nut passes over a shaft end of this diameter."""
    return bearing.bore in locknuts() and _seal_behind(locknuts()[bearing.bore]).shaft >= diameter


def _seal_behind(nut: Locknut) -> Seal:
    return seals()[max(size for size in seals() if size <= nut.relief_diameter)]
