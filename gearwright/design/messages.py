"""Turn the validator's errors into problems that name the key, the value and the remedy."""

from collections.abc import Iterator, Sequence
from typing import Any, get_args, get_origin

from pydantic import BaseModel, ValidationError

from .errors import MOST_PROBLEMS, Problem, choices_remedy
from .spelling import PITCH, Pitch, plain_key, usual_key
from .units import BadValue

_LINE_TO_ADD = {
    "layout": 'a line such as layout = "reducer" or layout = "dual-clutch" above the first table',
    "input": "a table [input] with torque and speed",
    "speed": "a line such as speed = 1450 (rpm)",
    "pair": "a table [[pair]] with a ratio or teeth for each gear or stage",
}
_LISTS = {
    "torque_curve": '[[1000, 200], [6000, 300]], or, in a design file, "curve.csv"',
    "speeds_per_1000rpm": "[8, 14, 21]",
}
CATALOGUE = "bearing_catalogue"


def problems_from(error: ValidationError, root: type[BaseModel]) -> Iterator[Problem]:
    for item in error.errors(include_url=False)[:MOST_PROBLEMS]:
        path, kind, value = item["loc"], item["type"], item["input"]
        if isinstance(value, Pitch):
            path, value = (*path[:-1], PITCH), value.typed
        key, last = dotted(path), str(path[-1]) if path else ""
        cause = item.get("ctx", {}).get("error")
        if isinstance(cause, BadValue):
            yield Problem(key, None if isinstance(value, dict) else value, cause.cause, cause.remedy)
        elif kind == "missing":
            yield Problem(key, None, "this key is missing", f"Add {_LINE_TO_ADD.get(last, 'it')}")
        elif kind == "extra_forbidden":
            yield Problem(key, value, *_unknown(last, value, _keys_at(root, path), root))
        elif kind == "tuple_type" and last in _LISTS:
            yield Problem(key, value, "this must be a list", f"Write it like {_LISTS[last]}")
        elif kind == "tuple_type":
            yield Problem(key, value, "this must be a list of tables", f"Start each with [[{last}]]")
        elif kind in ("model_type", "dict_type"):
            yield Problem(key, value, "this must be a table", f"Write [{key}] with its keys below")
        else:
            yield Problem(key, value, item["msg"].lower(), "See docs/design-file.md")


def _unknown(key: str, value: Any, known: list[str], root: type[BaseModel]) -> tuple[str, str]:
    """The cause and the remedy for a key that its table does not take."""
    usual = usual_key(key)
    if usual in known and isinstance(value, list) and value and isinstance(value[0], dict):
        return "these tables are spelt in two ways, which hides their order", f"Head them all [[{usual}]]"
    if usual in known:
        clash = "sets it" if plain_key(key) == PITCH else "is the same key"
        return f"{usual} is given too, and this {clash}", "Remove one"
    offered = list(known)
    if "module" in known:
        offered.append(PITCH)
    if "bearing" in known and "layout" in known:
        offered.append(CATALOGUE)
    remedy = choices_remedy(plain_key(key), [name for name in offered if name != usual])
    if usual == CATALOGUE or (usual in ("layout", "format", "output_shafts", "housing") and usual in root.model_fields):
        remedy = "It belongs in a design file, above the first table"
    return "there is no such key", remedy


def dotted(path: Sequence[int | str]) -> str:
    """Entries count from 1, as a reader counts them: pair[2].teeth[1]."""
    return "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in path).lstrip(".")


def _keys_at(model: type[BaseModel], path: Sequence[int | str]) -> list[str]:
    """The keys of the table in which a path ends."""
    steps = iter(path[:-1])
    for step in steps:
        if isinstance(step, str) and step in model.model_fields:
            annotation = model.model_fields[step].annotation
            if get_origin(annotation) is dict:
                next(steps)  # the user's own name, which may be a key's too
            model = _table_in(annotation) or model
    return list(model.model_fields)


def _table_in(annotation: Any) -> type[BaseModel] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_table_in, get_args(annotation))), None)
