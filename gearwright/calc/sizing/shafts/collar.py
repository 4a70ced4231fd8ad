"""Where a shaft without integral gears has its collar."""

from collections.abc import Mapping

from ...model.train import Member, StationKind

_PLAIN = (StationKind.END, StationKind.BEARING, StationKind.GEAR, StationKind.PULLEY)


def collar_index(shaft: Member, pinned: Mapping[str, float]) -> int:
    """The index of the station after the collar: the nearest to the layout's place towards which pinned seats rise.

    Synchronisers, an overhung gear and an inner shaft's cages fix the collar where the layout has it.
    """
    stations = shaft.stations
    usual = [station.name for station in stations].index(shaft.collar_after) + 1
    if shaft.tapered or any(station.kind not in _PLAIN for station in stations):
        return usual

    def suits(index: int) -> bool:
        sides = stations[:index], stations[index:][::-1]
        seats = ([pinned[station.name] for station in side if station.name in pinned] for side in sides)
        return all(side[-1].kind is not StationKind.END for side in sides) and all(s == sorted(s) for s in seats)

    return min(filter(suits, range(1, len(stations))), key=lambda index: abs(index - usual), default=usual)
