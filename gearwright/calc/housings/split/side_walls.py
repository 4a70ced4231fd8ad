"""The two side walls, which hold the bearings, and the length of shaft that is needed to pass through one."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ...formulas.tables.bearings import Bearing
from ...formulas.tables.bought import seals
from ...model.criteria import Criteria
from ...model.seat import Seat
from ...model.stack import Stack, retaining_length
from ...model.stage import Gearing, Room, Stage
from ...model.train import FRONT, REAR, StationKind
from ..proportions import Proportions, proportions_of

# In mm: the shortest spigot that centres a cover, with room for a shim; and the gap to anything that turns.
_SHORTEST_SPIGOT, _RUNNING_GAP = 5, 2
# In mm: the lip of a cover that its seal is pressed against, and the thinnest cover.
SEAL_LIP, _THINNEST_COVER = 2, 5
# In mm, from the heads of a cover's screws to the shoulder of the shaft's end, so that a pulley there clears them.
_BEYOND_SCREWS = 2


@dataclass(frozen=True)
class SideWall:
    """The wall at the FRONT or the REAR. Its sizes are in mm outwards from the plane of its bearings."""

    direction: int
    inner: float
    outer: float
    # The machined face of the bosses, on which the covers lie.
    face: float


def wall_seat(stack: Stack, direction: int) -> Seat:
    """The seat of a shaft's bearing in one side wall."""
    supports = stack.seating.supports
    return supports[0] if direction == FRONT else supports[-1]


def bearing_of(seat: Seat) -> Bearing:
    assert seat.bearing
    return seat.bearing


def ring_face(seat: Seat) -> float:
    """From a bearing's plane to the outer face of its outer ring. A tapered cup stands out beyond its cone."""
    return bearing_of(seat).width - seat.length / 2


def leaves(stack: Stack, direction: int) -> bool:
    """Whether a shaft passes through this wall."""
    return stack.seating.end(direction).station.kind is StationKind.END


def side_wall(proportions: Proportions, stacks: Iterable[Stack], direction: int) -> SideWall:
    """Its inside is level with the narrowest bearing, so that it clears the parts beside every one."""
    seats, reaches = [], []
    for stack in stacks:
        seat = wall_seat(stack, direction)
        seats.append(seat)
        # A blind cover must clear the end of the shaft, and a seal must lie beyond the groove of a circlip.
        on_shaft = seat.length / 2 + retaining_length(seat) if leaves(stack, direction) else stack.to_end(direction)
        reaches += [ring_face(seat) + _SHORTEST_SPIGOT, on_shaft + _RUNNING_GAP]
    inner = -min(seat.length for seat in seats) / 2
    length = math.ceil(max(proportions.boss_length, max(reaches) - inner))
    return SideWall(direction, inner, inner + proportions.wall, inner + length)


def cover_thickness(proportions: Proportions, bearing: Bearing, sealed: bool) -> float:
    plain = max(proportions.cover_screw(bearing.outside).thread, _THINNEST_COVER)
    seal = seals().get(bearing.bore) if sealed else None
    return max(plain, seal.width + SEAL_LIP) if seal else plain


@dataclass(frozen=True)
class RoomForCovers(Stage):
    """Not a stage of gears. It only makes each shaft that leaves long enough to pass through its cover."""

    meshes: tuple[str, ...] = ()

    def size(self, criteria: Criteria, before: Gearing) -> Gearing:
        return before.with_stage(self)

    def room(self, criteria: Criteria, gearing: Gearing, stacks: Mapping[str, Stack]) -> Room:
        proportions, tails = proportions_of(criteria, gearing), dict[str, float]()
        for direction in (FRONT, REAR):
            wall = side_wall(proportions, stacks.values(), direction)
            for name, stack in stacks.items():
                if leaves(stack, direction):
                    bearing = bearing_of(wall_seat(stack, direction))
                    heads = proportions.cover_screw(bearing.outside).thread
                    tail = wall.face + cover_thickness(proportions, bearing, sealed=True) + heads + _BEYOND_SCREWS
                    tails[name] = max(tail, tails.get(name, 0))
        return Room(tails=tails)
