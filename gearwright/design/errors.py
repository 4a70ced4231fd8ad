"""The exceptions that gearwright raises on purpose."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

MOST_PROBLEMS = 100


class GearwrightError(Exception):
    """Base of every error that carries a message for the user."""


@dataclass(frozen=True)
class Problem:
    """One unusable input: its key, its value (None when missing), the cause and the remedy."""

    key: str
    value: Any
    cause: str
    remedy: str
    line: int | None = None

    def __str__(self) -> str:
        subject = self.key if self.value is None else f"{self.key} = {_as_typed(self.value)}"
        place = f"line {self.line}: " if self.line else ""
        return f"{place}{subject}: {self.cause}. {self.remedy}."


class DesignError(GearwrightError):
    """The input is unusable; `problems` lists everything found wrong with it."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def refusal(key: str, value: Any, cause: str, remedy: str) -> DesignError:
    return DesignError(Problem(key, value, cause, remedy))


def choices_remedy(typed: object, choices: Iterable[str]) -> str:
    """Name the nearest valid choice, or all of them when none is near."""
    names = list(choices)
    by_lower_case = {name.lower(): name for name in names}
    near = get_close_matches(str(typed).lower(), by_lower_case, n=1, cutoff=0.7)
    listing = f"Use one of: {', '.join(names)}"
    return f'Did you mean "{by_lower_case[near[0]]}"? {listing}' if near else listing


def _as_typed(value: Any) -> str:
    if isinstance(value, str):
        text = f'"{value}"'
    elif isinstance(value, bool):
        text = str(value).lower()
    elif isinstance(value, int) and abs(value) > 1e300:
        text = "..."
    elif isinstance(value, float):
        text = f"{value:.10g}"
    elif isinstance(value, list | tuple):
        text = f"[{', '.join(map(_as_typed, value[:40]))}]"
    else:
        text = "{...}" if isinstance(value, dict) else str(value)
    return text if len(text) <= 80 else text[:77] + "..."
