"""The text of a STEP file (ISO 10303-21), without the CAD kernel."""

import re
from datetime import UTC, datetime
from pathlib import Path

# A reader may end a name at the last apostrophe of (type 'A'), so those go in as codes too.
_NOT_PLAIN = re.compile(r"[^ -~]+|['\\#;]+")
_REFERENCE = re.compile(r"#(\d+)")
_DATA, _END = "\nDATA;\n", "ENDSEC;"


def quoted(name: str) -> str:
    r"""In plain ASCII.

    >>> print(quoted("nº 1"))
    'n\X2\00BA\X0\ 1'
    """
    coded = _NOT_PLAIN.sub(lambda found: f"\\X2\\{found[0].encode('utf-16-be', 'replace').hex().upper()}\\X0\\", name)
    return f"'{coded}'"


def entities(text: str) -> str:
    """The data section of a file."""
    return text[text.index(_DATA) + len(_DATA) : text.rindex(_END)]


def renumbered(data: str, offset: int) -> tuple[str, int]:
    """With `offset` added to every entity's number, and the highest number that results."""
    pieces = _REFERENCE.split(data)
    numbers = [int(number) + offset for number in pieces[1::2]]
    pieces[1::2] = [f"#{number}" for number in numbers]
    return "".join(pieces), max(numbers)


def write_file(path: Path, name: str, *data: str) -> None:
    stamp = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
    header = (
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('gearwright model'),'2;1');\n"
        f"FILE_NAME({quoted(name)},'{stamp}',(''),(''),'Open CASCADE','gearwright','');\n"
        "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;"
    )
    with path.open("w", encoding="ascii", newline="\n") as stream:
        stream.writelines((header, _DATA, *data, f"{_END}\nEND-ISO-10303-21;\n"))
