"""Size all the shafts of a train together: plan them, load them, and thicken what is too weak."""

from ....design.errors import refusal
from ...formulas.tables.bearings import Bearing, BearingKind
from ...formulas.tables.materials import RACEWAY_STEEL, SHAFT_STEEL, Material
from ...model.criteria import Criteria
from ...model.seat import Seat, Seating
from ...model.stage import Gearing
from .analysis import LoadedShaft, load_shafts
from .bearing_choice import can_be_tapered, cheapest_first, chosen_kinds, cost
from .demands import Demands
from .planning import plan_shafts
from .stiffness import flexing

# A seat with less of the bending energy than this is not worth thickening for stiffness.
_WORTHWHILE_SHARE = 0.15
_THICKEST_FOR_STIFFNESS = 150
# A weak seat jumps to this share of the diameter that its margin calls for, and a new rating takes the last step.
_SHORT_OF_ESTIMATE = 0.88
# A margin below this says no more about the diameter that is needed.
_LEAST_MARGIN = 0.02
# The margin that an overloaded circlip groove stands for: it asks for the next size of seat.
_JUST_TOO_WEAK = 0.99
# A tapered pair has to be set and wants a stiffer shaft, so it is taken to cost this many times its mass.
_TAPERED_PENALTY = 1.1
# In kg: the cost of a place where no bearing serves.
_NONE_SERVES = 1e6


def size_shafts(criteria: Criteria, gearing: Gearing, stiffen: bool = True) -> dict[str, LoadedShaft]:
    """Unless told to `stiffen`, shafts are not thickened for limits that only give a warning."""
    demands = Demands()
    for shaft in gearing.train.shafts:
        pinned = [
            bearing for name in criteria.pins(shaft.name).bearings.values() if (bearing := criteria.bearing(name))
        ]
        if any(bearing.kind is BearingKind.TAPERED for bearing in pinned) or (shaft.tapered and not pinned):
            demands.tapered.add(shaft.name)
    while True:
        plans = plan_shafts(criteria, gearing, demands)
        materials = {name: _material(criteria, gearing, plan.seating) for name, plan in plans.items()}
        shafts = load_shafts(criteria, gearing, plans, materials)
        if not sum(_demand(shaft, demands, stiffen) for shaft in shafts.values()):
            return shafts


def _material(criteria: Criteria, gearing: Gearing, seating: Seating) -> Material:
    """A shaft with integral gears is made of their steel, and one that is a raceway must harden too."""
    key, pinned = f"shaft.{seating.shaft.name}.material", criteria.pins(seating.shaft.name).material
    given = criteria.material(key, pinned, for_teeth=False) if pinned else None
    integral = {seat.name: gearing.material(seat.name) for seat in seating.seats if seat.integral}
    for gear, steel in integral.items():
        given = given or steel
        if steel != given:
            cause = f"gear {gear} is of {steel.name} and is cut on this shaft, which is of {given.name}"
            raise refusal(key, pinned, cause, "Give the shaft and its integral gears one material")
    pilots = gearing.train.pilots
    is_raceway = seating.shaft.name in (*pilots, *pilots.values())
    return given or (RACEWAY_STEEL if is_raceway else SHAFT_STEEL)


def _demand(shaft: LoadedShaft, demands: Demands, stiffen: bool) -> int:
    """Add to the demands what this shaft lacks, and count the changes.

    Strength comes first: bearing loads and bending mean little while a shaft is still far too thin.
    """
    return (
        _demand_strength(shaft, demands)
        or _demand_bearings(shaft, demands)
        or _demand_stiffness(shaft, demands, stiffen)
    )


def _can_thicken(seat: Seat) -> bool:
    return not (seat.pinned or seat.integral)


def _demand_strength(shaft: LoadedShaft, demands: Demands) -> int:
    plan = shaft.plan
    if not any(map(_can_thicken, plan.seating.seats)):
        return 0
    margins = {
        held: _JUST_TOO_WEAK for clip, _, held in plan.circlips if shaft.circlip_thrust(held) > clip.groove_capacity
    }
    for section in shaft.sections:
        margins[section.segment.station] = min(shaft.margin(section), margins.get(section.segment.station, 1))
    weak = [seat for seat in plan.seating.seats if margins.get(seat.name, 1) < 1 and _can_thicken(seat)]
    changed = 0
    for seat in weak:
        # Strength goes with the cube of a solid diameter. A hollow shaft gains faster, so it goes one size at a time.
        estimate = _SHORT_OF_ESTIMATE / max(margins[seat.name], _LEAST_MARGIN) ** (1 / 3)
        growth = 1 if plan.bores else max(estimate, 1)
        changed += demands.thicken((plan.name, seat.name), growth * seat.diameter)
    return changed


def _demand_bearings(shaft: LoadedShaft, demands: Demands) -> int:
    name, changed = shaft.plan.name, 0
    if name not in demands.arranged:
        demands.arranged.add(name)
        if name not in demands.tapered and _tapered_pair_is_lighter(shaft):
            demands.tapered.add(name)
            return 1
    seating = shaft.plan.seating
    too_slow = any(seat.bearing and seat.bearing.limiting_speed < shaft.top_speed for seat in seating.supports)
    # A stage's own housing has seats for a tapered pair only.
    may_change = seating.shaft.tapered and not shaft.criteria.pins(name).bearings and not shaft.gearing.train.housed
    if too_slow and may_change and demands.try_other_kind(name):
        return 1
    for seat in seating.supports:
        service, place = shaft.service(seat), (name, seat.name)
        assert seat.bearing
        if seat.bearing.designation in demands.rejected_bearings.get(place, ()) or service.suits(seat.bearing):
            continue
        sizes = cheapest_first(chosen_kinds(seat.station, seat.tapered))
        demands.reject(place, {seat.bearing.designation, *(b.designation for b in sizes if not service.suits(b))})
        changed += 1
    return changed


def _tapered_pair_is_lighter(shaft: LoadedShaft) -> bool:
    """Whether it beats a locating and a floating bearing, on seats no thinner than strength has so far asked for."""
    seating, speed = shaft.plan.seating, shaft.top_speed
    if seating.shaft.tapered or not can_be_tapered(seating.shaft) or shaft.criteria.pins(shaft.plan.name).bearings:
        return False

    def least_cost(seat: Seat, tapered: bool) -> float:
        as_it_stands = shaft.service(seat)

        def serves(bearing: Bearing) -> bool:
            fits = bearing.bore == seat.diameter if seat.pinned else bearing.bore >= seat.diameter
            if not fits or bearing.limiting_speed < speed:
                return False
            # Only a tapered pair's loads depend on the bearings themselves.
            return (shaft.service(seat, (bearing, bearing)) if tapered else as_it_stands).suits(bearing)

        return next(map(cost, filter(serves, cheapest_first(chosen_kinds(seat.station, tapered)))), _NONE_SERVES)

    tapered = sum(least_cost(seat, tapered=True) for seat in seating.supports)
    return _TAPERED_PENALTY * tapered < sum(least_cost(seat, tapered=False) for seat in seating.supports)


def _demand_stiffness(shaft: LoadedShaft, demands: Demands, stiffen: bool) -> int:
    seats = [s for s in shaft.plan.seating.seats if _can_thicken(s) and s.diameter < _THICKEST_FOR_STIFFNESS]
    flexes = flexing(shaft) if seats else ()
    for flex in sorted(
        (flex for flex in flexes if flex.excess > 1 and (stiffen or flex.is_binding)), key=lambda flex: -flex.excess
    ):
        shares = shaft.twist_shares() if flex.code == "shaft_twist" else shaft.bending_shares(flex.case)
        softest = max(seats, key=lambda seat: shares[seat.name])
        if shares[softest.name] >= _WORTHWHILE_SHARE:
            return demands.thicken((shaft.plan.name, softest.name), softest.diameter)
    return 0
