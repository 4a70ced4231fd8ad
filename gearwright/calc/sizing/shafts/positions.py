"""Place each plane along Z, as near to the others as the parts on every shaft allow."""

import math
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise

from ....design.errors import refusal
from ...model.stack import END_GAP, Spacing, Stack, end_length
from ...model.train import FRONT, REAR, StationKind, Train

# In mm: between the faces of gears in neighbouring planes, and from a gear to a wall.
_RUNNING_SPACE = 6.0


def plane_positions(train: Train, stacks: Mapping[str, Stack], extra: Iterable[Spacing]) -> dict[str, float]:
    """The z of each plane: where it is given, or else as far forward as it can be. The first wall is at z = 0.

    `extra` holds the spacings that parts off the shafts need.
    """
    widths = _plane_widths(stacks)
    full_height = [plane for plane in train.planes if plane in widths]
    spacings = [*extra, *_along_shafts(stacks), *_between_shafts(train, stacks)]
    spacings += [(a, b, (widths[a] + widths[b]) / 2 + _RUNNING_SPACE) for a, b in pairwise(full_height)]

    first_wall = train.planes.index(full_height[0])
    positions: dict[str, float] = {}
    for plane in train.planes[first_wall:]:
        earliest = [(positions[a] + distance, a) for a, b, distance in spacings if b == plane and a in positions]
        positions[plane] = _placed(train, plane, max(earliest, default=None), REAR)
    rearmost = set(_kept_to_the_rear(stacks))
    for plane in reversed(train.planes):
        if plane not in train.positions and plane in rearmost:
            positions[plane] = round(min(positions[b] - distance for a, b, distance in spacings if a == plane), 6)
    for plane in reversed(train.planes[:first_wall]):
        latest = min((positions[b] - distance, b) for a, b, distance in spacings if a == plane)
        positions[plane] = _placed(train, plane, latest, FRONT)
    return positions


def _plane_widths(stacks: Mapping[str, Stack]) -> dict[str, float]:
    """The width of each plane that gears or a wall fill across the whole box."""
    seats = [seat for stack in stacks.values() for seat in stack.seating.seats]
    widths = {seat.station.plane: seat.face_width for seat in seats if seat.gear}
    for seat in seats:
        if seat.bearing and seat.station.kind is StationKind.BEARING:
            # A tapered bearing's cup stands out beyond its cone on one side; it is allowed for on both.
            width = 2 * seat.bearing.width - seat.length
            widths[seat.station.plane] = max(widths.get(seat.station.plane, 0), width)
    return widths


def _along_shafts(stacks: Mapping[str, Stack]) -> Iterator[Spacing]:
    for stack in stacks.values():
        for index, (first, second) in enumerate(pairwise(stack.seating.seats)):
            yield first.station.plane, second.station.plane, stack.least_spacing(index)


def _between_shafts(train: Train, stacks: Mapping[str, Stack]) -> Iterator[Spacing]:
    for first, second in train.shafts_in_line:
        ahead, behind = stacks[first.name], stacks[second.name]
        ends = ahead.to_end(REAR) + behind.to_end(FRONT)
        yield ahead.seating.rear.station.plane, behind.seating.front.station.plane, END_GAP + ends
    for clutched in (stacks[coupling.members[1]] for coupling in train.couplings if coupling.disc):
        # A clutch lies before every other shaft.
        end = clutched.seating.front
        room = end_length(end) - end.length / 2 + _RUNNING_SPACE
        for other in stacks.values():
            if other is not clutched:
                yield end.station.plane, other.seating.front.station.plane, room + other.to_end(FRONT)


def _kept_to_the_rear(stacks: Mapping[str, Stack]) -> Iterator[str]:
    """The planes that lie as far back as they can.

    One is a hub whose only gear is behind it, because that gear's neck would otherwise have to span the gap. The other
    is a shaft's first bearing in a wall of its own, because that shortens the shaft's span.
    """
    planes = [seat.station.plane for stack in stacks.values() for seat in stack.seating.seats]
    for stack in stacks.values():
        first, second, third = stack.seating.seats[:3]
        has_own_wall = second.bearing and planes.count(second.station.plane) == 1
        if first.station.kind is StationKind.END and has_own_wall and third.gear:
            yield second.station.plane
        for hub in stack.seating.seats:
            gears = [loose for loose in stack.loose.values() if loose.hub == hub.name]
            if len(gears) == 1 and gears[0].towards == FRONT:
                yield hub.station.plane


def _placed(train: Train, plane: str, nearest: tuple[float, str] | None, direction: int) -> float:
    """The given z, or else the nearest. `nearest` holds the z that leaves just enough room, and the plane beside it."""
    if plane not in train.positions:
        return round(nearest[0], 6) if nearest else 0.0
    z, key = train.positions[plane]
    if nearest is None:
        return z
    limit, neighbour = nearest
    if direction * (limit - z) > 1e-5:
        if direction == REAR:
            bound = f"{math.ceil(10 * limit) / 10:g} or more"
        else:
            bound = f"{math.floor(10 * limit) / 10:g} or less"
        cause = f"this leaves too little room for the parts between {neighbour} and {plane}"
        raise refusal(key, z, cause, f"Give {bound}; sizes left open may need a few mm beyond that")
    return z
