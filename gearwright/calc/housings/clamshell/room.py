"""The room that a clamshell needs along the shafts, and round the clutch."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from ...formulas.tables.bearings import BearingKind
from ...formulas.tables.bought import seals
from ...formulas.tables.fasteners import bore_circlips
from ...model.criteria import Criteria
from ...model.seat import Seat
from ...model.shaft_ends import leaving_ends
from ...model.shaft_plan import ShaftPlan
from ...model.stack import Spacing, Stack
from ...model.stage import Gearing, Room, Stage
from ...model.train import FRONT, REAR, StationKind, Train
from ...model.unit import Reach, Unit
from ...sizing.shafts.instances import shaft_part_name
from ...sizing.shafts.joining import chosen_disc
from ..proportions import clamshell_proportions
from ..rings import FLOAT
from .bosses import COVER_LIP, RUNNING_GAP, usual_shoulder
from .walls import walls_of

# In diameters of a clutch's disc: the length of its pressure plate and release bearing, which are not modelled.
RELEASE_LENGTH = 0.25
# In mm of radius, from a clutch's disc to the far side of the wall beside it.
_ROUND_CLUTCH = 22.0
# In mm: the most that a shoulder, a shim or a circlip takes between a bearing and its seal's cover.
_BEFORE_SEAL = 9.0
# The same for a large bearing, in its bores.
_BEFORE_LARGE_SEAL = 0.2


@dataclass(frozen=True)
class RoomForClamshell(Stage):
    """Not a stage of gears. It keeps the shafts' parts off the bosses, and makes room for seals and the clutch."""

    meshes: tuple[str, ...] = ()

    def size(self, criteria: Criteria, before: Gearing) -> Gearing:
        return before.with_stage(self)

    def room(self, criteria: Criteria, gearing: Gearing, stacks: Mapping[str, Stack]) -> Room:
        train = gearing.train
        spacings = [
            *_beside_bosses(train, stacks, clamshell_proportions(criteria, gearing).web),
            *_behind_clutches(criteria, train, stacks),
        ]
        return Room(spacings, tails=dict(_tails(train, stacks)))

    def unit(self, criteria: Criteria, gearing: Gearing, plans: Mapping[str, ShaftPlan]) -> Unit:
        return _RoomForClutch(criteria, gearing.train, plans)


@dataclass(frozen=True, eq=False)
class _RoomForClutch(Unit):
    criteria: Criteria
    train: Train
    plans: Mapping[str, ShaftPlan]

    def keep_clear(self) -> Iterator[Reach]:
        for plan in (self.plans[coupling.members[1]] for coupling in self.train.couplings if coupling.disc):
            end = plan.seating.front
            radius = chosen_disc(self.criteria.design.clutch, end.torque).outer_diameter / 2 + _ROUND_CLUTCH
            yield Reach(plan.seating.shaft.axis, shaft_part_name(plan.name), *plan.faces[end.name], radius)


def _beside_bosses(train: Train, stacks: Mapping[str, Stack], web: float) -> Iterator[Spacing]:
    """A ring that is held both ways has a circlip where it goes in. An inner wall also has its web and shoulders."""
    for wall in walls_of(train):
        for seat in (stacks[shaft].seating.seat(station) for shaft, station in wall.bearings):
            assert seat.bearing
            closed = wall.direction or REAR
            is_held = (seat.station.locating or seat.bearing.kind is BearingKind.CYLINDRICAL) and not seat.tapered
            clip = bore_circlips().get(seat.bearing.outside) if is_held else None
            lengths = {-closed: clip.length if clip else 0.0}
            if not wall.is_end:
                # A tapered cup stands out beyond its cone, and in a centre plate its shoulder may be on either side.
                shoulder = usual_shoulder(seat.bearing) + (0 if is_held else FLOAT) + seat.bearing.width - seat.length
                lengths = {-closed: shoulder if seat.tapered else lengths[-closed], closed: shoulder}
                lengths = {side: max(length, (web - seat.length) / 2) for side, length in lengths.items()}
            for side in (side for side, length in lengths.items() if length or not wall.is_end):
                yield from _to_neighbours(train, stacks, seat, side, lengths[side])


def _to_neighbours(
    train: Train, stacks: Mapping[str, Stack], bearing: Seat, direction: int, length: float
) -> Iterator[Spacing]:
    """From a boss that reaches this `length` beyond its bearing, to the next gear or hub on each shaft."""
    plane = bearing.station.plane
    beyond = train.planes[train.planes.index(plane) :: direction][1:]
    for stack in stacks.values():
        seats = (seat for seat in stack.seating.seats[::direction] if seat.station.plane in beyond)
        seat = next(seats, None)
        if seat and not seat.bearing and seat.station.kind is not StationKind.END:
            distance = bearing.length / 2 + length + 2 * RUNNING_GAP + stack.extent(seat, -direction)
            distance += _flange_of_hub(stack, seat)
            index = stack.seating.seats.index(seat) - (direction == REAR)
            if bearing in stack.seating.seats and index + 1 in stack.seating.thickest:
                # The shaft's own collar lies between the two, and may be as wide as a gear's hub.
                distance = max(distance, stack.least_spacing(index) + length)
            first, second = (plane, seat.station.plane)[::direction]
            yield first, second, distance


def _flange_of_hub(stack: Stack, seat: Seat) -> float:
    """A synchroniser's hub may have a flange that stands beyond its seat."""
    if seat.station.kind is not StationKind.SYNCHRONISER:
        return 0.0
    own = next((gear.synchroniser for gear in stack.loose.values() if gear.hub == seat.name), stack.direct)
    return own.stop if own else 0.0


def _behind_clutches(criteria: Criteria, train: Train, stacks: Mapping[str, Stack]) -> Iterator[Spacing]:
    bearings = [stacks[name].seating.seat(own) for name, own in walls_of(train)[0].bearings]
    first = min(bearings, key=lambda seat: train.planes.index(seat.station.plane))
    for end in (stacks[coupling.members[1]].seating.front for coupling in train.couplings if coupling.disc):
        release = RELEASE_LENGTH * chosen_disc(criteria.design.clutch, end.torque).outer_diameter
        yield end.station.plane, first.station.plane, round(end.length / 2 + release + first.length + _BEFORE_SEAL)


def _tails(train: Train, stacks: Mapping[str, Stack]) -> Iterator[tuple[str, float]]:
    for name, stack in stacks.items():
        for end in leaving_ends(train, stack.seating.shaft):
            direction = FRONT if end is stack.seating.front.station else REAR
            last = stack.seating.supports[::-direction][0]
            if last.station.kind is StationKind.BEARING and (seal := seals().get(last.diameter)):
                before = max(_BEFORE_SEAL, _BEFORE_LARGE_SEAL * last.diameter)
                yield name, last.length / 2 + before + COVER_LIP + seal.width + RUNNING_GAP
