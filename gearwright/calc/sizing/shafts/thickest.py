"""Find a shaft's thickest part: the gears that are cut on it, or else a collar."""

from collections.abc import Mapping
from dataclasses import dataclass

from ....design.errors import refusal
from ....design.values import Joint
from ...model.train import FRONT, REAR, Member, Station, StationKind
from .conditions import ShaftConditions

# A shaft that has only these stations may have its collar anywhere between them.
_PLAIN = (StationKind.END, StationKind.BEARING, StationKind.GEAR, StationKind.PULLEY)


@dataclass(frozen=True)
class ThickestPart:
    """The `stations` from index `start` up to `stop` are integral gears. With none, a collar lies before `start`."""

    stations: tuple[Station, ...]
    start: int
    stop: int

    @property
    def integral(self) -> tuple[Station, ...]:
        return self.stations[self.start : self.stop]

    def inwards(self, end: int) -> tuple[Station, ...]:
        """The stations from the FRONT or the REAR end up to the thickest part."""
        return self.stations[: self.start] if end == FRONT else self.stations[self.stop :][::-1]

    def between(self, station: Station) -> tuple[Station, ...]:
        """The stations that would have to be integral, as well, for the one given to be."""
        if not self.integral:
            return ()
        index = self.stations.index(station)
        return self.stations[index : self.start] or self.stations[self.stop : index]

    @property
    def outer_of_pair(self) -> Station | None:
        """The outer of two bearings that stand side by side at one end, beyond all the other parts there."""
        for end in (FRONT, REAR):
            outermost = [station for station in self.inwards(end) if station.kind is not StationKind.END][:2]
            if [station.kind for station in outermost] == [StationKind.BEARING] * 2:
                return outermost[0]
        return None

    @property
    def takes_tapered_pair(self) -> bool:
        """A pair stands face to face with the thickest part between them, or back to back with a nut to set it."""
        ends = (self.inwards(FRONT), self.inwards(REAR))
        straddled = all(any(station.kind is StationKind.BEARING for station in end) for end in ends)
        return straddled or self.outer_of_pair is not None


def thickest_part(conditions: ShaftConditions) -> ThickestPart:
    shaft, pins, stations = conditions.shaft, conditions.pins, conditions.shaft.stations
    integral = [
        index
        for index, station in enumerate(stations)
        if (shaft.name, station.name) in conditions.demands.integral or conditions.joint(station) is Joint.INTEGRAL
    ]
    if not integral:
        bearings = {name: conditions.criteria.bearing(named) for name, named in pins.bearings.items()}
        collar = collar_index(shaft, pins.seats, {name: bearing.bore for name, bearing in bearings.items() if bearing})
        return ThickestPart(stations, collar, collar)
    for station in stations[integral[0] : integral[-1]]:
        if not conditions.may_be_integral(station):
            cause = f"{station.name} lies between two gears that are cut on the shaft, so it cannot slide on"
            remedy = "Give one of those more teeth, or leave the seats and joints of the gears between open"
            raise refusal(f"shaft.{shaft.name}", None, cause, remedy)
    return ThickestPart(stations, integral[0], integral[-1] + 1)


def collar_index(shaft: Member, seats: Mapping[str, float], bearing_bores: Mapping[str, float]) -> int:
    """The index of the station after the collar, from the diameters that the design pins.

    The collar goes as near to its usual place as it can with the pinned diameters rising towards it from both ends.
    The usual place is the layout's. If the layout names none it is midway between the bearings, unless every seat is
    given: then the collar goes between the thickest two neighbours. Synchronisers, an overhung gear and an inner
    shaft's cages hold the collar at its usual place.
    """
    stations, names = shaft.stations, [station.name for station in shaft.stations]
    if shaft.collar_after:
        usual = names.index(shaft.collar_after) + 1
    else:
        bearings = [index for index, station in enumerate(stations) if station.kind is StationKind.BEARING]
        usual = (bearings[0] + bearings[-1]) // 2 + 1
    if shaft.tapered or any(station.kind not in _PLAIN for station in stations):
        return usual
    pinned = {**seats, **bearing_bores}
    ends = {station.name for station in stations if station.kind is StationKind.END}
    follows_seats = not shaft.collar_after and set(names) - ends <= seats.keys()

    def rises(inwards: list[str]) -> bool:
        diameters = [pinned[name] for name in inwards if name in pinned]
        return diameters == sorted(diameters)

    def merit(index: int) -> tuple[list[float], bool, int]:
        """Compared in this order: the neighbours' diameters, whether the seats rise, and nearness to `usual`."""
        neighbours, nearness = names[index - 1 : index + 1], -abs(index - usual)
        if not ends.isdisjoint(neighbours):
            return [], False, nearness  # beside a shaft end is the last resort
        thickness = sorted((seats[name] for name in neighbours), reverse=True) if follows_seats else []
        return thickness, rises(names[:index]) and rises(names[index:][::-1]), nearness

    return max(range(1, len(stations)), key=merit)
