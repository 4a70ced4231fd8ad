"""Match the names of shafts and stations whatever their case, and refuse a name that is given twice."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from .errors import DesignError, Problem
from .spelling import folded, plain_name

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

    renamed("material", design.material, lambda name: plain_name(name).replace("-", ""))
    renamed("bearing", design.bearing, plain_name)
    for key in ("each", "per_kg") if design.prices else ():
        renamed(f"prices.{key}", getattr(design.prices, key), plain_name)
    positions, shafts = renamed("positions", design.positions, station), {}
    for name, pins in renamed("shaft", design.shaft, folded).items():
        given = {k: renamed(f"shaft.{name}.{k}", getattr(pins, k), station) for k in _BY_STATION if getattr(pins, k)}
        shafts[name] = pins.model_copy(update=given | ({"locating": station(pins.locating)} if pins.locating else {}))
    if problems:
        raise DesignError(*problems)
    return {"shaft": shafts, "positions": positions}


def _named_stations(design: "Design") -> dict[str, str]:
    """Those that take a gear's or a support's name. Every other is in lower case."""
    gears = [pair.name or str(number) for number, pair in enumerate(design.pair, 1)]
    gears += map(str, range(len(gears) + 1, 17))  # [vehicle] may give more ratios than there are pairs
    gears += [design.reverse.name or "R"] if design.reverse else []
    names = [name for gear in gears for name in (f"{gear}-in", f"{gear}-out", f"sync-{gear}")]
    names += [f"sync-{first}-{second}" for first in gears for second in gears]
    placed = [entry.name for entry in (*design.support, *design.gear, *design.pulley, *design.coupling)]
    return {folded(name): name for name in (*names, *gears, *placed)}
