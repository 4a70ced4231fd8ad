"""Find the line on which each key of a design file stands, which the TOML parser does not tell."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from .errors import DesignError, Problem
from .spelling import key_steps, usual_key

# A string of any of TOML's four kinds, a comment, a line break or a punctuation mark, or a bare word.
_TOKEN = re.compile(
    r'''"""(?:\\.|[^\\])*?"{3,5}|\'\'\'.*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#[^\n]*|[\n\[\]{}=,]|[^\s\[\]{}=,."'#]+''',
    re.DOTALL,
)
_STAGES = ("pair", "gear", "constant_mesh", "reverse", "final_drive", "differential", "planetary")
Steps = tuple[str, ...]


@dataclass
class Source:
    """A design file's text. It is no part of the design, so any two compare equal."""

    text: str = field(default="", compare=False, repr=False)

    def located(self, problems: Iterable[Problem]) -> list[Problem]:
        """Give each problem the line of its key, or else that of its default under [gears], or of its table."""
        exact, loose = {}, {}
        for steps, line in reversed(list(_keys(self.text))):
            exact[steps] = loose[tuple(map(usual_key, steps))] = line

        def line_of(key: str) -> int | None:
            steps = key_steps(key)
            usual = tuple(map(usual_key, steps))
            default = ("gears", usual[-1]) if usual and usual[0] in _STAGES else ()
            enclosing = [usual[:count] for count in range(len(usual) - 1, 0, -1)]
            nearest = (usual, default, *enclosing)
            return exact.get(steps) or next((loose[near] for near in nearest if near in loose), None)

        return [replace(problem, line=problem.line or line_of(problem.key)) for problem in problems]

    @contextmanager
    def naming_lines(self) -> Iterator[None]:
        """Give their lines to the refusals that are raised inside."""
        try:
            yield
        except DesignError as error:
            raise DesignError(*self.located(error.problems)) from None


def _keys(text: str) -> Iterator[tuple[Steps, int]]:
    """Every table, key and list entry of the text, with its line. Entries count from 1."""
    table: Steps = ()
    key: Steps = ()
    counts = Counter[Steps]()
    # The lists and inline tables that are open, each with its bracket.
    inside: list[tuple[str, Steps]] = []
    words: list[str] = []
    header = 0  # the brackets that a heading has opened: 1 for [table], 2 for [[entry]]
    line, in_value = 1, False
    for token in _TOKEN.findall(text):
        bracket, outer = inside[-1] if inside else ("", table)
        if bracket == "[" and not in_value and token[0] not in "\n#],":
            counts[outer] += 1
            key, in_value = (*outer, str(counts[outer])), True
            yield key, line
        if token == "[" and not in_value:
            header += 1
        elif token == "]" and header:
            table = _table(words, header == 2, counts)
            yield from ((table[:count], line) for count in range(1, len(table) + 1))
            header, words = 0, []
        elif token in ("[", "{"):
            inside.append((token, key))
            in_value = False
        elif token in ("]", "}"):
            inside, in_value = inside[:-1], True
        elif token == "=":
            key = (*outer, *words)
            yield from ((key[:count], line) for count in range(len(outer) + 1, len(key) + 1))
            words, in_value = [], True
        elif token == "," or (token == "\n" and not inside):
            words, in_value = [], False
        elif not in_value and token[0] not in "\n#":
            words += token.strip("\"'").split(".")
        line += token.count("\n")


def _table(words: list[str], is_entry: bool, counts: Counter[Steps]) -> Steps:
    """The path of the table that a heading opens. Each list of tables on the way adds its latest entry's number."""
    steps: Steps = ()
    for number, word in enumerate(words, 1):
        steps = (*steps, word)
        if is_entry and number == len(words):
            counts[steps] += 1
        if counts[steps]:
            steps = (*steps, str(counts[steps]))
    return steps
