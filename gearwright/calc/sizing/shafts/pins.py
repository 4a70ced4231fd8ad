"""Check what the design file pins on shafts against the stations that the train has."""

from collections.abc import Iterator

from ....design.errors import DesignError, Problem, choices_remedy
from ....design.shaft_tables import ShaftPins
from ....design.values import Joint
from ...formulas.tables.bearings import BearingKind
from ...formulas.tables.fasteners import circlips
from ...model.criteria import Criteria
from ...model.train import CouplingKind, Member, Station, StationKind, Train
from .bearing_choice import allowed_kinds, cheapest_first, chosen_kinds

_JOINED = {StationKind.GEAR, StationKind.END, StationKind.PULLEY}
_STATIONS_FOR = {
    "seats": set(StationKind) - {StationKind.BEVEL},
    "bearings": {StationKind.BEARING, StationKind.PILOT, StationKind.LOOSE_GEAR},
    "joints": _JOINED,
    "lengths": {*_JOINED, StationKind.SYNCHRONISER, StationKind.DOGS, StationKind.HUB, StationKind.CLUTCH},
}
SEAT_RANGE = (12.0, 200.0)


def require_usable_pins(criteria: Criteria, train: Train) -> None:
    shafts = {shaft.name: shaft for shaft in train.shafts}
    problems: list[Problem] = []
    for name, pins in criteria.design.shaft.items():
        if name not in shafts:
            problems.append(Problem(f"shaft.{name}", None, "there is no such shaft", choices_remedy(name, shafts)))
            continue
        problems += _shaft_problems(criteria, shafts[name])
        problems += _layout_problems(criteria, train, shafts[name], pins)
        if pins.bore and name in train.pilots:
            cause = "this shaft's bore follows from the needle cages inside it"
            problems.append(Problem(f"shaft.{name}.bore", pins.bore, cause, "Pin those cages instead"))
    if problems:
        raise DesignError(*problems)


def _is_tapered(criteria: Criteria, designation: str) -> bool:
    bearing = criteria.bearing(designation)
    return bearing is not None and bearing.kind is BearingKind.TAPERED


def _layout_problems(criteria: Criteria, train: Train, shaft: Member, pins: ShaftPins) -> Iterator[Problem]:
    key = f"shaft.{shaft.name}"
    for station in shaft.stations:
        built = any(c.disc or c.kind is CouplingKind.MUFF for c in map(train.coupling, station.couplings))
        if built and pins.joints.get(station.name) is Joint.KEY:
            yield Problem(f"{key}.joints.{station.name}", "key", "the part on this end is splined", "Remove it")
        if train.housed and (named := pins.bearings.get(station.name)) and not _is_tapered(criteria, named):
            yield Problem(
                f"{key}.bearings.{station.name}", named, "the housing seats a tapered pair", "Name one such as 32008"
            )
        if station.kind is StationKind.BEVEL and pins.bore:
            yield Problem(f"{key}.bore", pins.bore, "a shaft with a bevel pinion is solid", "Remove it")


def _shaft_problems(criteria: Criteria, shaft: Member) -> Iterator[Problem]:
    key, pins = f"shaft.{shaft.name}", criteria.pins(shaft.name)
    if pins.material:
        try:
            criteria.material(f"{key}.material", pins.material, for_teeth=False)
        except DesignError as error:
            yield from error.problems
    for table, kinds in _STATIONS_FOR.items():
        known = [station.name for station in shaft.stations if station.kind in kinds]
        for name, value in getattr(pins, table).items():
            if name not in known:
                yield Problem(f"{key}.{table}.{name}", value, "no such station takes this", choices_remedy(name, known))
    for station in shaft.stations:
        yield from _seat_problems(key, station, pins.seats.get(station.name), pins.joints.get(station.name))
        if station.kind in _STATIONS_FOR["bearings"]:
            yield from _bearing_problems(criteria, shaft, station)
    in_walls = (pins.bearings.get(s.name) for s in shaft.stations if s.kind is StationKind.BEARING)
    tapered = {bearing.kind is BearingKind.TAPERED for name in in_walls if name and (bearing := criteria.bearing(name))}
    if len(tapered) > 1:
        yield Problem(f"{key}.bearings", None, "a tapered bearing needs another opposite it", "Pin two, or only one")


def _seat_problems(key: str, station: Station, seat: float | None, joint: Joint | None) -> Iterator[Problem]:
    seat_key = f"{key}.seats.{station.name}"
    if seat and not SEAT_RANGE[0] <= seat <= SEAT_RANGE[1]:
        yield Problem(seat_key, seat, "this is out of range", f"Give {SEAT_RANGE[0]:g} to {SEAT_RANGE[1]:g} mm")
    elif joint is Joint.INTEGRAL and station.kind is not StationKind.GEAR:
        yield Problem(
            f"{key}.joints.{station.name}", str(joint), "only a gear can be integral", 'Use "key" or "spline"'
        )
    elif joint is Joint.INTEGRAL and seat:
        yield Problem(seat_key, seat, "an integral gear has no seat", "Remove the seat or the joint")


def _bearing_problems(criteria: Criteria, shaft: Member, station: Station) -> Iterator[Problem]:
    key, pins, name = f"shaft.{shaft.name}", criteria.pins(shaft.name), station.name
    # A loose gear's seat lies under a bush, so it is not its cages' bore.
    seat = None if station.kind is StationKind.LOOSE_GEAR else pins.seats.get(name)
    usual = cheapest_first(chosen_kinds(station))
    if name not in pins.bearings:
        if seat and all(bearing.bore != seat for bearing in usual):
            bores = sorted({bearing.bore for bearing in usual}, key=lambda bore: (abs(bore - seat), bore))
            yield Problem(f"{key}.seats.{name}", seat, "no bearing has this bore", f"Use {bores[0]:g} or {bores[1]:g}")
        return
    named, kinds = pins.bearings[name], allowed_kinds(shaft, station)
    bearing = criteria.bearing(named)
    if bearing is None or bearing.kind not in kinds:
        examples = ", ".join([b.designation for b in usual if b.bore >= (seat or 40)][:3] or [usual[-1].designation])
        cause = f"this station takes a {', or a '.join(kinds)}, from the catalogue"
        remedy = f"Name one such as {examples}, or describe your own under [bearing.NAME]"
        remedy += ", or name another bearing as `locating`" if station.locating else ""
        yield Problem(f"{key}.bearings.{name}", named, cause, remedy)
    elif seat and seat != bearing.bore:
        cause = f"the bearing {bearing.designation} has a bore of {bearing.bore:g} mm"
        yield Problem(f"{key}.seats.{name}", seat, cause, "Remove one of the two")
    elif station.kind is StationKind.BEARING and bearing.bore not in circlips():
        yield Problem(f"{key}.bearings.{name}", named, "no DIN 471 circlip is listed for its bore", "Use another bore")
