"""Parse TOML, carrying on past a bad line so that one run reports them all."""

import re
import tomllib
from typing import Any

from .errors import DesignError, Problem
from .units import bare_number

# Stands in for a value that could not be parsed, and has been reported.
UNREADABLE = "\0"
_ASSIGNMENT = re.compile(r"""(\s*[\w."' -]+=\s*)(.*)""")
_FLAG = re.compile(r"=\s*(true|false)(?=\s*(#|$))", re.IGNORECASE)
# Each bad line costs another parse, so a long file gets fewer.
_CHARACTERS_TO_PARSE = 500_000


def parse(text: str, file: str) -> tuple[dict[str, Any], list[Problem]]:
    """The keys, and the lines that had to be left out. Raises where the rest of the file cannot be made out."""
    lines, problems, parsed = text.split("\n"), list[Problem](), 0
    while True:
        try:
            return tomllib.loads("\n".join(lines), parse_float=bare_number), problems
        except (ValueError, RecursionError) as error:
            message = str(error)
        parsed += len(text)
        place = re.search(r" \(at (?:line (\d+), column \d+|end of document)\)", message)
        number = int(place[1]) if place and place[1] else None
        line = lines[number - 1] if number else ""
        assignment = _ASSIGNMENT.fullmatch(line)
        cause = f"this is not valid TOML: {message.replace(place[0], '') if place and number else message}"
        if number and _mended(line) != line and parsed < _CHARACTERS_TO_PARSE:
            lines[number - 1] = _mended(line)
            continue
        if problems and problems[-1].line == number:
            raise DesignError(*problems)
        problems.append(Problem(line.strip()[:80] or file, None, cause, _remedy(line, message), number))
        if not (number and assignment) or _is_open(line) or parsed >= _CHARACTERS_TO_PARSE:
            raise DesignError(*problems)
        # Drop a key that is given twice, and give any other the value UNREADABLE.
        lines[number - 1] = "" if "overwrite" in message else f'{assignment[1]}"\\u0000"'


def _mended(line: str) -> str:
    """Two slips that can mean only one thing: a non-breaking space, and True for true."""
    return _FLAG.sub(lambda flag: flag[0].lower(), line.replace("\xa0", " "))


def _is_open(line: str) -> bool:
    return line.count("[") != line.count("]") or line.count("{") != line.count("}")


def _remedy(line: str, message: str) -> str:
    code = line.partition("#")[0]
    if "overwrite" in message or "twice" in message:
        return "It is given twice: remove one"
    if re.search("[“”„‘’]", code):
        return 'Use straight quotes: "'
    if re.search(r"[^\S \t]|[\u200b\ufeff]", code):
        return "Type the line again: it holds a non-breaking or invisible space"
    if "\\" in code:
        return "Write / in a path, in place of \\"
    if re.search(r"[^\x00-\x7f]", code.partition("=")[0]):
        return 'Put quotes round a name with accents, as in [material."Acier trempé"]'
    return 'Write key = value on each line, with decimal points, and quotes round text such as "392 Nm"'
