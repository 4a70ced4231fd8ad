"""Size all the shafts of a train together: plan them, load them, and thicken what is too weak."""

from dataclasses import replace

from ....design.errors import refusal
from ...formulas.tables.bearings import Bearing, BearingKind
from ...formulas.tables.materials import RACEWAY_STEEL, SHAFT_STEEL, Material
from ...model.criteria import Criteria
from ...model.seat import Seat, Seating
from ...model.shaft_plan import ShaftPlan, host_bores, plan_shaft
from ...model.stack import Stack, plane_positions
from ...model.stage import Gearing
from ...model.train import Member, StationKind
from ...parts.shaft_profile import Segment
from ...stages.planetary.arrangement import Arrangement
from ...stages.planetary.gear_set import CARRIER
from .analysis import LoadedShaft, load_shafts
from .bearing_choice import can_be_tapered, cheapest_first, chosen_kinds, cost
from .demands import Demands
from .loose_gears import direct_synchroniser, loose_gears
from .seats import SeatChooser
from .stiffness import flexing

# A seat with less of the bending energy than this is not worth thickening for stiffness.
_WORTHWHILE_SHARE = 0.15
_THICKEST_FOR_STIFFNESS = 150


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
        plans = _plans(criteria, gearing, demands)
        materials = {name: _material(criteria, gearing, plan.seating) for name, plan in plans.items()}
        shafts = load_shafts(criteria, gearing, plans, materials)
        if not sum(_demand(shaft, demands, stiffen) for shaft in shafts.values()):
            return shafts


def _plans(criteria: Criteria, gearing: Gearing, demands: Demands) -> dict[str, ShaftPlan]:
    train = gearing.train
    guests = {s.member: shaft.name for shaft in train.shafts for s in shaft.stations if s.kind is StationKind.PILOT}
    seatings: dict[str, Seating] = {}
    for shaft in sorted(train.shafts, key=lambda shaft: shaft.name in guests):
        bores = _bores_at_stations(
            shaft, _through_bore(criteria, gearing, shaft.name), seatings.get(guests.get(shaft.name, ""))
        )
        seatings[shaft.name] = SeatChooser(shaft, gearing, criteria, demands, bores).seating()

    stacks: dict[str, Stack] = {}
    for name in sorted(seatings, key=lambda name: name not in guests):
        hosts = {host: stacks[host] for host, guest in guests.items() if guest == name}
        inside = seatings[guests[name]].supports if name in guests else ()
        cages = {seat.station.plane: seat.length for seat in inside if seat.station.member == name}
        ahead = next((seatings[first.name] for first, second in train.shafts_in_line if second.name == name), None)
        direct = direct_synchroniser(ahead, seatings[name], criteria) if ahead else None
        stacks[name] = Stack(seatings[name], loose_gears(seatings[name], gearing, criteria), hosts, cages, direct)
    gears = (seat for seating in seatings.values() for seat in seating.seats if seat.gear)
    arrangement = Arrangement(criteria, gearing, stacks) if gearing.planetary else None
    widths = {seat.station.plane: seat.face_width for seat in gears}
    positions = plane_positions(train, stacks, widths, arrangement.spacings() if arrangement else ())
    stacks = {
        name: replace(stack, overhung=arrangement.overhung(name) if arrangement else None)
        for name, stack in stacks.items()
    }

    plans = {shaft.name: plan_shaft(stacks[shaft.name], positions) for shaft in train.shafts}
    for name, plan in plans.items():
        bore = _through_bore(criteria, gearing, name)
        through = (Segment(*plan.ends, bore, purpose="bore"),) if bore else ()
        plans[name] = replace(plan, bores=host_bores(plan, plans[guests[name]]) if name in guests else through)
    return plans


def _through_bore(criteria: Criteria, gearing: Gearing, shaft: str) -> float | None:
    """A held sun's quill passes through the carrier's shaft."""
    quill = gearing.planetary.quill if gearing.planetary and shaft == CARRIER else None
    return max(criteria.pins(shaft).bore or 0, quill.diameter + 2 if quill else 0) or None


def _bores_at_stations(shaft: Member, through: float | None, guest: Seating | None) -> dict[str, float]:
    if guest is None:
        return {station.name: through or 0.0 for station in shaft.stations}
    cages = {s.station.plane: s.bearing.outside for s in guest.seats if s.bearing and s.station.member == shaft.name}
    bore, bores = min(cages.values()), {}
    for station in shaft.stations:
        bore = bores[station.name] = cages.get(station.plane, bore)
    return bores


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
    pilots = [(s.name, p.member) for s in gearing.train.shafts for p in s.stations if p.kind is StationKind.PILOT]
    return given or (RACEWAY_STEEL if any(seating.shaft.name in pilot for pilot in pilots) else SHAFT_STEEL)


def _demand(shaft: LoadedShaft, demands: Demands, stiffen: bool) -> int:
    """Strength first: bearing loads and bending mean little while a shaft is still far too thin."""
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
    margins = {held: 0.99 for clip, _, held in plan.circlips if shaft.circlip_thrust(held) > clip.groove_capacity}
    for section in shaft.sections:
        margins[section.segment.station] = min(shaft.margin(section), margins.get(section.segment.station, 1))
    weak = [seat for seat in plan.seating.seats if margins.get(seat.name, 1) < 1 and _can_thicken(seat)]
    # Strength goes with the cube of a solid diameter. Stopping short of that leaves the last step to a new rating.
    growth = {seat.name: 1 if plan.bores else max(0.88 / max(margins[seat.name], 0.02) ** (1 / 3), 1) for seat in weak}
    return sum(demands.thicken((plan.name, seat.name), growth[seat.name] * seat.diameter) for seat in weak)


def _demand_bearings(shaft: LoadedShaft, demands: Demands) -> int:
    name, changed = shaft.plan.name, 0
    if name not in demands.arranged:
        demands.arranged.add(name)
        if name not in demands.tapered and _tapered_pair_is_lighter(shaft):
            demands.tapered.add(name)
            return 1
    seating = shaft.plan.seating
    too_slow = any(seat.bearing and seat.bearing.limiting_speed < shaft.top_speed for seat in seating.supports)
    too_slow &= not shaft.gearing.train.housed
    if too_slow and seating.shaft.tapered and not shaft.criteria.pins(name).bearings and demands.try_other_kind(name):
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
    """Than a locating and a floating bearing, on seats no thinner than strength has so far asked for."""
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

        return next(map(cost, filter(serves, cheapest_first(chosen_kinds(seat.station, tapered)))), 1e6)

    # A tapered pair has to be set and wants a stiffer shaft, so it must save a tenth.
    return 1.1 * sum(least_cost(s, True) for s in seating.supports) < sum(
        least_cost(s, False) for s in seating.supports
    )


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
