"""Limits on the teeth of a bevel pair."""

import math
from collections.abc import Iterator

from ..findings import Finding, Severity, judge
from ..gears.checks import LEAST_CONTACT_RATIO, tip_thickness
from .gap import Gap
from .pair import BevelPair

# Of the cone distance. Beyond it the toe's teeth are so small that any misalignment breaks them.
WIDEST_FACE = 1 / 3


def bevel_findings(pair: BevelPair, parts: tuple[str, str]) -> Iterator[Finding]:
    for gear, part in zip(pair.gears, parts, strict=True):
        sound = not Gap(gear).is_undercut
        verdict = "not undercut" if sound else "undercut"
        statement = f"The {gear.teeth} teeth of {part} are {verdict} at {gear.pressure_angle:g} deg"
        remedy = "Raise its shift or the pressure angle, or use more teeth"
        yield judge("undercut", [part], sound, gear.pressure_angle, 0, "deg", statement, remedy, Severity.WARNING)
        yield tip_thickness(gear.tip_thickness, gear.module, part)

    width, cone = pair.width, pair.gears[0].cone_distance
    most = WIDEST_FACE * cone
    statement = f"{parts[0]} and {parts[1]} have a {width:g} mm face on a cone distance of {cone:.1f} mm"
    remedy = f"Give a third of it at most: {math.floor(10 * most) / 10:g} mm"
    yield judge("face_width", parts, width <= most + 1e-9, width, most, "mm", statement, remedy)
    ratio, least = pair.contact_ratio, LEAST_CONTACT_RATIO
    statement = f"{parts[0]} and {parts[1]} have a contact ratio of {ratio:.2f}, and need {least}"
    yield judge("contact_ratio", parts, ratio >= least, ratio, least, "", statement, "Use more teeth, or less shift")
