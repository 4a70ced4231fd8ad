"""Synchronisers, and the bush and needle cages that each loose gear runs on."""

import math

from ....design.errors import refusal
from ...formulas.gears.forces import tooth_forces
from ...formulas.tables.bearings import Bearing, BearingKind, catalogue
from ...formulas.tables.fasteners import circlips
from ...model.criteria import Criteria
from ...model.seat import CAGE_PLAY, LooseGear, Seat, Seating
from ...model.stage import Gearing
from ...model.train import FRONT, REAR, StationKind
from ...parts.synchroniser import END_FLOAT, Synchroniser
from .conditions import beyond_catalogue

_BUSH_WALL = 2.5
# How far a loose gear's thrust face stands out from its teeth.
_BOSS = 1.0


def cage_load(gearing: Gearing, mesh: str, torque: float) -> float:
    """The tooth force across the axis, for a torque on the mesh's driver."""
    pair = gearing.fixed_pairs[mesh]
    forces = tooth_forces(pair.driver, torque, pair.working_diameters[0])
    return math.hypot(forces.tangential, forces.radial)


def loose_gears(seating: Seating, gearing: Gearing, criteria: Criteria) -> dict[str, LooseGear]:
    found = {}
    for index, hub in enumerate(seating.seats):
        if hub.station.kind is not StationKind.SYNCHRONISER:
            continue
        assert hub.spline
        coupled = {m for name in hub.station.couplings for m in gearing.train.coupling(name).members}
        beside = {towards: seating.seats[index - towards] for towards in (REAR, FRONT)}
        gears = {towards: seat for towards, seat in beside.items() if seat.station.member in coupled}
        if not gears:
            continue  # it engages a direct gear, which has no cages
        cages = {towards: _cages(seating, seat, hub, gearing, criteria) for towards, seat in gears.items()}
        bore = max(cage.outside for cage, _ in cages.values())
        synchroniser = Synchroniser(bore, hub.spline, hub.length, criteria.safety.joint * hub.torque)
        for towards, (cage, count) in cages.items():
            needed = count * (cage.width + CAGE_PLAY) + CAGE_PLAY - 2 * END_FLOAT
            back = max(_BOSS, math.ceil(needed - gears[towards].length - synchroniser.nose))
            found[gears[towards].station.name] = LooseGear(cage, count, hub.name, towards, back, synchroniser)
    return found


def direct_synchroniser(ahead: Seating, behind: Seating, criteria: Criteria) -> Synchroniser | None:
    """The synchroniser of a direct gear, where one shaft ends in dogs for the next. Its cone clears both circlips."""
    dogs, hub = ahead.rear, behind.front
    if dogs.station.kind is not StationKind.DOGS:
        return None
    assert hub.spline
    inside = max(max(circlips()[seat.journal].reach, seat.diameter / 2) for seat in (dogs, hub))
    return Synchroniser(2 * math.ceil(inside + 1), hub.spline, hub.length, criteria.safety.joint * hub.torque)


def _cages(seating: Seating, seat: Seat, hub: Seat, gearing: Gearing, criteria: Criteria) -> tuple[Bearing, int]:
    """The smallest cages that carry the load at rest, and of those the ones that fill most of the bore."""
    shaft, name = seating.shaft.name, seat.name
    load = criteria.application_factor * cage_load(gearing, name, gearing.peak_torque(name, 0))
    speed = criteria.fastest * gearing.top_speed(shaft, seat.station.member)
    # The bush must also reach the face of the hub that it clamps.
    least = max(seat.diameter + 2 * _BUSH_WALL, hub.diameter)
    named = criteria.pins(shaft).bearings.get(name)
    pinned = criteria.bearing(named) if named else None
    if pinned and pinned.bore < least:
        cause = f"its bush, on a {seat.diameter:g} mm seat beside a {hub.diameter:g} mm hub, is {least:g} mm across"
        raise refusal(f"shaft.{shaft}.bearings.{name}", named, cause, "Name a larger cage, or pin thinner seats")

    def count(cage: Bearing) -> int:
        return 2 if cage.single else max(int((seat.length + 10) // cage.width), 1)

    def rank(cage: Bearing) -> tuple[bool, bool, float, float, float, int]:
        too_weak = count(cage) * cage.static_rating < criteria.safety.bearing_static * load
        return too_weak, cage.limiting_speed < speed, cage.bore, cage.outside, -count(cage) * cage.width, count(cage)

    cage = pinned or min((c for c in catalogue(BearingKind.NEEDLE_CAGE) if c.bore >= least), key=rank, default=None)
    if cage is None:
        raise beyond_catalogue(shaft, f"a needle cage of {least:g} mm or more under gear {name}")
    return cage.single or cage, count(cage)
