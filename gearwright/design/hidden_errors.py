"""Find the errors that others hide, by setting the faulty keys aside and reading what is left.

A key that a design needs gets a stand-in. That is done twice, with values far apart, and only what goes wrong both
times can be the file's own fault.
"""

import copy
import re
from collections.abc import Callable, Sequence
from typing import Any

from .errors import DesignError, Problem
from .schema import Design
from .spelling import as_typed, plain_name, usual_key

Review = Callable[[Design], list[Problem]]
_STAND_INS = ({"torque": 0.01, "speed": 1, "ratio": 2.6}, {"torque": 900_000, "speed": 90_000, "ratio": 5.5})
_WITH_RATIO = ("pair", "reverse", "final_drive", "planetary")
_ROUNDS = 8


def further_problems(keys: dict[str, Any], known: Sequence[Problem], review: Review) -> list[Problem]:
    if any("." not in p.key and isinstance(p.value, dict | list) and "no such" in p.cause for p in known):
        return []  # a mistyped table takes its gears with it, and all that names them would be blamed
    first, second = (_behind(copy.deepcopy(keys), known, review, stand_ins) for stand_ins in _STAND_INS)
    return [problem for problem in first if problem in second]


def _behind(
    keys: dict[str, Any], known: Sequence[Problem], review: Review, stand_ins: dict[str, float]
) -> list[Problem]:
    found, latest, touched, gone = list[Problem](), list(known), {problem.key for problem in known}, set[str]()
    for _ in range(_ROUNDS):
        if not sum(_set_aside(keys, problem, stand_ins, gone) for problem in latest):
            break
        try:
            latest = review(Design(**keys))
        except DesignError as error:
            latest = list(error.problems)
            continue
        # That a key is missing, or a steel or a bearing unknown, may be our own doing.
        typed = (p for p in latest if p.value is not None or "no such" in p.cause)
        found += [
            p for p in typed if p.key not in touched and not any(name in plain_name(str(p.value)) for name in gone)
        ]
        touched |= {problem.key for problem in latest}
    return found


def _set_aside(keys: dict[str, Any], problem: Problem, stand_ins: dict[str, float], gone: set[str]) -> bool:
    """Whether anything was changed. `gone` collects the names of the steels and bearings that are dropped."""
    steps = [usual_key(step) for step in re.findall(r"[^.\[\]]+", problem.key.partition(": ")[0])]
    if not steps:
        return False
    if steps[0] == "input" and steps[-1] in ("input", "torque", "power", "speed"):
        keys[as_typed(keys, "input") or "input"] = {key: stand_ins[key] for key in ("torque", "speed")}
        return True
    if steps[0] in ("material", "bearing"):
        steps = steps[:2]
        gone.update(map(plain_name, steps[1:]))
    if steps[0] == "duty":
        steps = steps[:1]
    table, key = _nearest(keys, steps)
    if steps[0] in _WITH_RATIO and problem.cause.startswith("neither teeth nor ratio"):
        entry = table[key][int(steps[1]) - 1] if key and steps[1:] else key and table[key]
        if isinstance(entry, dict):
            entry["ratio"] = stand_ins["ratio"]
        return isinstance(entry, dict)
    if key is None or (problem.value is None and "no such" not in problem.cause and len(steps) > 2):
        return False
    del table[key]
    return True


def _nearest(keys: dict[str, Any], steps: Sequence[str]) -> tuple[dict[str, Any], str | None]:
    """The innermost table on the path, and the key in it as typed; None if it is not there."""
    table, key = keys, None
    value: Any = keys
    for step in steps:
        if isinstance(value, list):
            value = value[int(step) - 1] if step.isdigit() and 0 < int(step) <= len(value) else None
        elif isinstance(value, dict):
            table, key = value, as_typed(value, step)
            value = table.get(key) if key else None
    return table, key
