"""Plan all the shafts of a train: choose their seats, stack their parts, and line the stacks up."""

from collections.abc import Mapping
from dataclasses import replace

from ...model.criteria import Criteria
from ...model.seat import Seating
from ...model.shaft_plan import ShaftPlan, host_bores, plan_shaft
from ...model.stack import Stack
from ...model.stage import Gearing
from ...model.train import Member
from ...parts.shaft_profile import Segment
from .conditions import ShaftConditions
from .demands import Demands
from .loose_gears import direct_synchroniser, loose_gears
from .positions import plane_positions
from .seats import choose_seats


def plan_shafts(criteria: Criteria, gearing: Gearing, demands: Demands) -> dict[str, ShaftPlan]:
    train = gearing.train
    stacks = _stacks(criteria, gearing, _seatings(criteria, gearing, demands))
    rooms = [stage.room(criteria, gearing, stacks) for stage in gearing.stages]
    overhung = {shaft: mass for room in rooms for shaft, mass in room.overhung.items()}
    tails = {shaft: length for room in rooms for shaft, length in room.tails.items()}
    for name, stack in stacks.items():
        stacks[name] = replace(stack, overhung=overhung.get(name), least_tail=tails.get(name, 0.0))
    positions = plane_positions(train, stacks, [spacing for room in rooms for spacing in room.spacings])

    plans = {shaft.name: plan_shaft(stacks[shaft.name], positions) for shaft in train.shafts}
    for name, plan in plans.items():
        if guest := train.pilots.get(name):
            plans[name] = replace(plan, bores=host_bores(plan, plans[guest], sealed=bool(train.housing_style)))
        elif bore := _through_bore(criteria, gearing, name):
            plans[name] = replace(plan, bores=(Segment(*plan.ends, bore, purpose="bore"),))
    return plans


def _seatings(criteria: Criteria, gearing: Gearing, demands: Demands) -> dict[str, Seating]:
    """A hollow shaft comes after the one inside it, whose needle cages set its bore."""
    guests, seatings = gearing.train.pilots, dict[str, Seating]()
    for shaft in sorted(gearing.train.shafts, key=lambda shaft: shaft.name in guests):
        if shaft.name in guests:
            bores = _bores_round_cages(shaft, seatings[guests[shaft.name]])
        else:
            bore = _through_bore(criteria, gearing, shaft.name)
            bores = {station.name: bore for station in shaft.stations}
        seatings[shaft.name] = choose_seats(ShaftConditions(shaft, gearing, criteria, demands, bores))
    return seatings


def _stacks(criteria: Criteria, gearing: Gearing, seatings: Mapping[str, Seating]) -> dict[str, Stack]:
    """A hollow shaft comes before the one inside it, which has to reach beyond its ends."""
    guests, stacks = gearing.train.pilots, dict[str, Stack]()
    shaft_ahead = {second.name: first.name for first, second in gearing.train.shafts_in_line}
    for name in sorted(seatings, key=lambda name: name not in guests):
        hosts = {host: stacks[host] for host, guest in guests.items() if guest == name}
        inside = seatings[guests[name]].supports if name in guests else ()
        cages = {seat.station.plane: seat.length for seat in inside if seat.station.member == name}
        direct = None
        if name in shaft_ahead:
            direct = direct_synchroniser(seatings[shaft_ahead[name]], seatings[name], criteria)
        stacks[name] = Stack(seatings[name], loose_gears(seatings[name], gearing, criteria), hosts, cages, direct)
    return stacks


def _through_bore(criteria: Criteria, gearing: Gearing, shaft: str) -> float:
    """The bore that the design gives, or that a stage needs; 0 for a solid shaft."""
    return max(criteria.pins(shaft).bore or 0.0, gearing.bores.get(shaft, 0.0))


def _bores_round_cages(shaft: Member, guest: Seating) -> dict[str, float]:
    """The bore at each station of a hollow shaft, which steps up at each of its guest's cages."""
    cages = {s.station.plane: s.bearing.outside for s in guest.seats if s.bearing and s.station.member == shaft.name}
    bore, bores = min(cages.values()), {}
    for station in shaft.stations:
        bore = bores[station.name] = cages.get(station.plane, bore)
    return bores
