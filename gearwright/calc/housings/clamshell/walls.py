"""Which bearings share a wall, and which way that wall's casting comes off."""

from dataclasses import dataclass
from itertools import pairwise

from ...model.train import FRONT, REAR, Member, Station, StationKind, Train

# The direction of a centre plate. It never comes off, because the shafts are built up on it.
STAYS = 0


@dataclass(frozen=True)
class Wall:
    """The bearings in one wall, as the names of their shafts and stations."""

    bearings: tuple[tuple[str, str], ...]
    direction: int
    # Whether it is the first or the last wall. Any other has gears or shafts on both sides.
    is_end: bool


def walls_of(train: Train) -> list[Wall]:
    """From the front. Of three or more, the inner one that locates the most shafts is the centre plate."""
    named = _wall_planes(train)
    in_plane: dict[str, list[tuple[Member, Station]]] = {plane: [] for plane in train.planes}
    for shaft in train.shafts:
        for station in shaft.stations:
            if station.kind is StationKind.BEARING:
                in_plane[named[station.plane]].append((shaft, station))
    groups = [group for group in in_plane.values() if group]
    inner = range(1, len(groups) - 1)
    plate = max(inner, key=lambda n: sum(station.locating for _, station in groups[n]), default=None)

    def direction(index: int) -> int:
        if plate is None:
            return REAR if index else FRONT
        return STAYS if index == plate else REAR if index > plate else FRONT

    return [
        Wall(tuple((shaft.name, station.name) for shaft, station in group), direction(index), index not in inner)
        for index, group in enumerate(groups)
    ]


def _wall_planes(train: Train) -> dict[str, str]:
    """For each plane that has bearings, the plane that names its wall."""
    bearings = {s.plane for shaft in train.shafts for s in shaft.stations if s.kind is StationKind.BEARING}
    named = {plane: plane for plane in train.planes if plane in bearings}
    first, behind_another = next(iter(named)), [second for _, second in train.shafts_in_line]
    for shaft in train.shafts:
        for before, after in pairwise(shaft.stations):
            if after.kind is StationKind.BEARING and before.kind is StationKind.BEARING:
                # A pair shares one boss.
                named[after.plane] = named[before.plane]
            elif after.kind is StationKind.BEARING and before.kind is StationKind.END and shaft not in behind_another:
                # Nothing lies between this bearing and the first wall, so a boss can reach in from there.
                named[after.plane] = first
    return named
