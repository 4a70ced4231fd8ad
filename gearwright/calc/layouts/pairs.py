"""The pairs that a design asks for, with their names, defaults and ratios filled in."""

import re
from collections.abc import Collection, Iterable

from ...design.errors import DesignError, Problem, refusal
from ...design.gear_tables import GearDefaults, MeshTable, Pair, Speed
from ...design.schema import Design
from ..model.road import asked_ratios

_STATION_NAMES = ("end", "front", "middle", "rear", "outer", "inner", "head", "tail", "dogs")
_OWN_NAMES = re.compile("|".join((*_STATION_NAMES, "neutral|constant|final(-.)?|differential.*|sync-.*|.* end")))
_CHOICES = ("loose", "output", "direct")
# At full torque, for a drive that runs all day.
INDUSTRIAL_HOURS = 10_000.0


def requested_pairs(design: Design, choices: Collection[str] = ()) -> list[Pair]:
    """`choices` are those of the keys loose, output and direct that the layout offers."""
    ratios = asked_ratios(design)
    if ratios and len(design.pair) > len(ratios):
        cause = f"there are {len(design.pair)} pairs, but [vehicle] gives {len(ratios)} ratios"
        raise refusal("pair", None, cause, "Give a ratio for each pair")
    if not ratios and not design.pair:
        raise refusal("pair", None, "this key is missing", "Add a table [[pair]] with a ratio or teeth for each gear")
    pairs = []
    for index in range(len(ratios or design.pair)):
        pair, key = design.pair[index] if index < len(design.pair) else Pair(), f"pair[{index + 1}]"
        require_offered(design, key, pair, choices)
        if ratios and pair.ratio:
            raise refusal(f"{key}.ratio", pair.ratio, "[vehicle] gives the ratios too", "Remove one of the two")
        if not (ratios or pair.ratio or pair.teeth or pair.direct):
            raise no_ratio(key, 2.41, "[19, 45]")
        filled = {"name": pair.name or str(index + 1), "ratio": ratios[index] if ratios else pair.ratio}
        pairs.append(design.with_gear_defaults(pair).model_copy(update=filled))
        require_free_name(key, str(pairs[-1].name))
    require_distinct((f"pair[{number}]", str(pair.name)) for number, pair in enumerate(pairs, 1))
    return pairs


def series_hours(pairs: list[Pair], overall: float | None) -> float:
    """How long pairs in series run: the one value that they or [input] give, or else the usual."""
    given = sorted({hours for hours in (overall, *(pair.hours for pair in pairs)) if hours})
    if len(given) > 1:
        raise refusal("pair.hours", given, "stages in series all run for the same time", "Give one value")
    return given[0] if given else INDUSTRIAL_HOURS


def no_ratio(key: str, ratio: float, teeth: str) -> DesignError:
    """The refusal for a table with neither, showing an example of each."""
    return refusal(key, None, "neither teeth nor ratio is given", f"Add ratio = {ratio:g}, or teeth = {teeth}")


def require_offered(design: Design, key: str, speed: Speed, choices: Collection[str]) -> None:
    require_absent(
        key, speed, (c for c in _CHOICES if c not in choices), f'the layout "{design.layout}" has no such choice'
    )


def require_absent(key: str, table: GearDefaults, names: Iterable[str], cause: str) -> None:
    given = {name: value for name in names if (value := getattr(table, name, None)) is not None}
    if given:
        raise DesignError(*(Problem(f"{key}.{name}", value, cause, "Remove it") for name, value in given.items()))


def require_free_name(key: str, name: str) -> None:
    if _OWN_NAMES.fullmatch(name.casefold()):
        raise refusal(f"{key}.name", name, "gearwright uses this name itself", "Choose another")


def nominal_ratio(table: MeshTable, ratio_before: float = 1.0) -> float:
    """The asked ratio with that of the stages before, which a given ratio includes and given teeth do not."""
    return ratio_before * table.teeth[1] / table.teeth[0] if table.teeth else table.ratio or 1.0


def require_distinct(keys_and_names: Iterable[tuple[str, str]]) -> None:
    """Whatever their case, because names become file names and some file systems ignore it."""
    taken: dict[str, str] = {}
    for key, name in keys_and_names:
        if taken.setdefault(name.casefold(), key) != key:
            raise refusal(f"{key}.name", name, f"{taken[name.casefold()]} has this name too", "Give each its own")
