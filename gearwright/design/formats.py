"""The formats of the design file. A file of an earlier one is brought up to date as it is read."""

from typing import Any

from .spelling import usual_choice
from .units import BadValue
from .values import Layout

FORMATS = (1, 2)
FORMAT = FORMATS[-1]


def known_format(value: object) -> int:
    for number in FORMATS:
        if not isinstance(value, bool) and value in (number, str(number)):
            return number
    raise BadValue(f"this gearwright reads formats 1 to {FORMAT}", f"Upgrade gearwright, or write format = {FORMAT}")


def migrated(keys: dict[str, Any]) -> dict[str, Any]:
    """The keys, with the defaults of the file's own format filled in wherever today's are different."""
    if keys.get("format") not in (1, "1"):
        return keys
    # Format 1 built a housing only for a planetary set.
    has_housing = usual_choice(keys.get("layout")) == usual_choice(Layout.PLANETARY)
    return keys if has_housing or keys.get("housing") is not None else keys | {"housing": False}
