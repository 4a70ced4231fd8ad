"""Match the names of shafts and stations whatever their case, and refuse a name that is given twice."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from .errors import DesignError, Problem
from .spelling import folded, plain_name
from .vehicle_tables import MOST_SPREAD_GEARS

if TYPE_CHECKING:
    from .schema import Design

_BY_STATION = ("seats", "bearings", "joints", "lengths")


def with_usual_names(design: "Design") -> dict[str, Any]:
    """The tables `shaft` and `positions`, with every name spelt as the train spells it."""
    stations, problems = _named_stations(design), list[Problem]()

    def station(name: str) -> str:
        return stations.get(folded(name), folded(name))

    def renamed(key: str, table: Mapping[str, Any], usual: Callable[[str], str]) -> dict[str, Any]:
        first: dict[str, str] = {}
        for name in table:
            if (other := first.setdefault(usual(name), name)) != name:
                problems.append(Problem(f"{key}.{name}", None, f'this is the same name as "{other}"', "Remove one"))
        return {name: table[typed] for name, typed in first.items()}

    # These keep their spelling, and are only checked for a name given twice.
    renamed("material", design.material, lambda name: plain_name(name).replace("-", ""))
    renamed("bearing", design.bearing, plain_name)
    if design.prices:
        renamed("prices.each", design.prices.each, plain_name)
        renamed("prices.per_kg", design.prices.per_kg, plain_name)
    positions, shafts = renamed("positions", design.positions, station), {}
    for name, pins in renamed("shaft", design.shaft, folded).items():
        respelt: dict[str, Any] = {}
        for key in _BY_STATION:
            if by_station := getattr(pins, key):
                respelt[key] = renamed(f"shaft.{name}.{key}", by_station, station)
        if pins.locating:
            respelt["locating"] = station(pins.locating)
        shafts[name] = pins.model_copy(update=respelt)
    if problems:
        raise DesignError(*problems)
    return {"shaft": shafts, "positions": positions}


def _named_stations(design: "Design") -> dict[str, str]:
    """The stations named after a gear or a support, by their folded names. Every other is in lower case."""
    gears = [pair.name or str(number) for number, pair in enumerate(design.pair, 1)]
    gears += map(
        str, range(len(gears) + 1, MOST_SPREAD_GEARS + 1)
    )  # [vehicle] may give more ratios than there are pairs
    gears += [design.reverse.name or "R"] if design.reverse else []
    names = [name for gear in gears for name in (f"{gear}-in", f"{gear}-out", f"sync-{gear}")]
    names += [f"sync-{first}-{second}" for first in gears for second in gears]
    placed = [entry.name for entry in (*design.support, *design.gear, *design.pulley, *design.coupling)]
    return {folded(name): name for name in (*names, *gears, *placed)}
