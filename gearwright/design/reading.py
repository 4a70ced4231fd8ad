"""Read a design file from disk."""

import os
from dataclasses import replace
from pathlib import Path

from .csv_files import linked_files, read_linked
from .errors import MOST_PROBLEMS, DesignError
from .hidden_errors import Review, further_problems
from .lines import Source
from .schema import Design
from .spelling import usual_key
from .syntax import UNREADABLE, parse
from .text_files import read_text


def load(path: str | os.PathLike[str], review: Review) -> Design:
    """`review` finds what is wrong between the keys, so that all the errors of a file can come at once."""
    file = Path(path)
    text = read_text(file, "Check the path; `gearwright init` writes an example")
    keys, problems = parse(text, str(file))
    problems += read_linked(keys, file.parent)
    if "name" not in map(usual_key, keys):
        keys["name"] = file.stem.strip() or "gearbox"
    try:
        design = Design(**keys)
        refused = review(design)
        problems += refused
    except DesignError as error:
        refused = list(error.problems)
        for problem in refused:
            if problem.value != UNREADABLE:
                problems.append(problem)
            elif problem.cause.startswith("there is no such key"):
                problems.append(replace(problem, value=None))
    if problems:
        problems += further_problems(keys, refused, review)
        located = Source(text).located(problems)
        raise DesignError(*sorted(located, key=lambda problem: problem.line or 0)[:MOST_PROBLEMS])
    design.source.text = text
    return design


def files_of(file: Path) -> list[Path]:
    """A design file and those that it names, as far as it can be read."""
    try:
        return [file, *linked_files(parse(read_text(file, ""), str(file))[0], file.parent)]
    except DesignError:
        return [file]
