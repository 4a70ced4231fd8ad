"""Find the errors that others hide, by setting the faulty keys aside and reading what is left.

A key that a design needs gets a stand-in. That is done twice, with values far apart, and only what goes wrong both
times can be the file's own fault.
"""

import copy
from collections.abc import Callable, Sequence
from typing import Any

from .errors import DesignError, Problem
from .schema import Design
from .spelling import as_typed, key_steps, plain_name, usual_key

Review = Callable[[Design], list[Problem]]
_STAND_INS = ({"torque": 0.01, "speed": 1, "ratio": 2.6}, {"torque": 900_000, "speed": 90_000, "ratio": 5.5})
_WITH_RATIO = ("pair", "reverse", "final_drive", "planetary")
_ROUNDS = 8


def further_problems(keys: dict[str, Any], known: Sequence[Problem], review: Review) -> list[Problem]:
    """The file's problems that only show once the `known` ones are out of the way."""
    if any(map(_is_mistyped_table, known)):
        return []  # a mistyped table takes its gears with it, and all that names them would be blamed
    first, second = (_behind(copy.deepcopy(keys), known, review, stand_ins) for stand_ins in _STAND_INS)
    return [problem for problem in first if problem in second]


def _is_unknown_key(problem: Problem) -> bool:
    return "no such" in problem.cause


def _is_missing_key(problem: Problem) -> bool:
    return problem.value is None and not _is_unknown_key(problem)


def _is_mistyped_table(problem: Problem) -> bool:
    return "." not in problem.key and isinstance(problem.value, dict | list) and _is_unknown_key(problem)


def _behind(
    keys: dict[str, Any], known: Sequence[Problem], review: Review, stand_ins: dict[str, float]
) -> list[Problem]:
    """Set the faulty keys aside and read the rest, round after round, until nothing more can be set aside."""
    found: list[Problem] = []
    gone: set[str] = set()
    latest, touched = list(known), {problem.key for problem in known}
    for _ in range(_ROUNDS):
        changed = [_set_aside(keys, problem, stand_ins, gone) for problem in latest]
        if not any(changed):
            break
        try:
            latest = review(Design(**keys))
        except DesignError as error:
            latest = list(error.problems)
            continue
        # That a key is missing, or a steel or a bearing unknown, may be our own doing.
        for problem in latest:
            names_what_is_gone = any(name in plain_name(str(problem.value)) for name in gone)
            if not (problem.key in touched or _is_missing_key(problem) or names_what_is_gone):
                found.append(problem)
        touched |= {problem.key for problem in latest}
    return found


def _set_aside(keys: dict[str, Any], problem: Problem, stand_ins: dict[str, float], gone: set[str]) -> bool:
    """Remove a problem's key or give it a stand-in, and say whether anything changed.

    `gone` collects the names of the steels and bearings that are removed.
    """
    steps = [usual_key(step) for step in key_steps(problem.key)]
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
        if not key:
            return False
        entry = table[key][int(steps[1]) - 1] if len(steps) > 1 else table[key]
        if isinstance(entry, dict):
            entry["ratio"] = stand_ins["ratio"]
        return isinstance(entry, dict)
    if key is None or (_is_missing_key(problem) and len(steps) > 2):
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
