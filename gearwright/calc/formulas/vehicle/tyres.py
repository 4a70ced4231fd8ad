"""Metric tyre codes."""

import re

from ....design.units import BadValue

_CODE = re.compile(
    r"""
    (?:P|LT|ST|T)?\s*
    (?P<width>\d{3}) \s*/\s* (?P<aspect>\d{2,3}) \s*
    (?:[HVWYZ]?\s*RF?|[BD-]) \s*                     # construction, after an old-style speed letter
    (?P<rim>\d{1,2}(?:\.5)?) (?:C|LT)?
    (?:\s+[A-Z0-9(][A-Z0-9()/+ ]*)?                  # load index, speed symbol and other markings
    """,
    re.VERBOSE,
)
# Wide enough for a scooter or a lorry, and narrow enough to catch a slip of the keyboard.
_LIMITS = {"width": (70, 500, "mm"), "aspect": (20, 100, "%"), "rim": (8, 30, "in")}
_REMEDY = 'Write the width in mm, the aspect ratio in % and the rim in inches, as in "205/55 R16"'


def tyre_diameter(code: str) -> float:
    """D = 25.4 rim + 2 aspect × width, in mm, for the unloaded tyre.

    >>> round(tyre_diameter("205/55 R16"), 1)
    631.9
    """
    match = _CODE.fullmatch(code.strip().upper())
    if not match:
        raise BadValue("not a metric tyre code", _REMEDY)
    size = {name: float(text) for name, text in match.groupdict().items()}
    for name, (least, most, unit) in _LIMITS.items():
        if not least <= size[name] <= most:
            raise BadValue(f"the tyre's {name} of {size[name]:g} {unit} is outside {least} to {most} {unit}", _REMEDY)
    return 25.4 * size["rim"] + 2 * size["aspect"] / 100 * size["width"]
