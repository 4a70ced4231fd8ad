"""Limits on the teeth of a gear and of a pair."""

import math
from collections.abc import Iterator

from ..findings import Finding, Severity, judge
from .gear import Gear
from .internal_pair import InternalPair
from .pair import GearPair

LEAST_TIP_THICKNESS = 0.2  # in modules
LEAST_TIP_CLEARANCE = 0.1  # in modules
LEAST_CONTACT_RATIO = 1.1


def undercut(gear: Gear, part: str) -> Finding:
    needed = gear.least_shift + gear.shift - gear.generating_shift
    return judge(
        "undercut",
        [part],
        not gear.is_undercut,
        gear.shift,
        needed,
        "",
        f"{part} has a shift of {gear.shift:.3f} on {gear.teeth} teeth; below {needed:.3f} the cutter undercuts",
        f"Raise its shift to {math.ceil(100 * needed) / 100:g}, or use more teeth",
        Severity.WARNING,
    )


def tip_thickness(
    thickness: float, module: float, part: str, remedy: str = "Lower its shift or the backlash, or use more teeth"
) -> Finding:
    least = LEAST_TIP_THICKNESS * module
    statement = f"The tips of {part} are {thickness:.2f} mm thick, and need {least:.2f} mm"
    return judge("tip_thickness", [part], thickness >= least, thickness, least, "mm", statement, remedy)


def tip_clearance(
    clearance: float, module: float, parts: tuple[str, str], remedy: str = "Raise the centre distance"
) -> Finding:
    least = LEAST_TIP_CLEARANCE * module
    statement = f"The tips of {parts[0]} clear the roots of {parts[1]} by {clearance:.2f} mm, and need {least:.2f} mm"
    return judge("tip_clearance", parts, clearance >= least, clearance, least, "mm", statement, remedy)


def pair_findings(pair: GearPair, parts: tuple[str, str]) -> Iterator[Finding]:
    for index, (gear, part) in enumerate(zip(pair.gears, parts, strict=True)):
        mate = parts[1 - index]
        yield undercut(gear, part)
        yield tip_thickness(gear.tip_thickness, gear.module, part)
        yield tip_clearance(pair.tip_clearances[index], gear.module, (part, mate))
        if not gear.is_relieved:
            reached = gear.diameter_at(max(pair.tip_reach(index), 0))
            yield judge(
                "root_interference",
                (part, mate),
                pair.tip_reach(index) >= gear.roll_length(gear.form_diameter),
                reached,
                gear.form_diameter,
                "mm",
                f"The tips of {mate} reach a diameter of {reached:.2f} mm on {part}, "
                f"whose fillet ends at {gear.form_diameter:.2f} mm",
                f"Raise the shift of {part}, or the centre distance",
            )
    yield contact_ratio(pair, parts)


def contact_ratio(pair: GearPair | InternalPair, parts: tuple[str, str]) -> Finding:
    ratio = pair.total_contact_ratio
    return judge(
        "contact_ratio",
        parts,
        ratio >= LEAST_CONTACT_RATIO and pair.transverse_contact_ratio > 0,
        ratio,
        LEAST_CONTACT_RATIO,
        "",
        f"{parts[0]} and {parts[1]} have a contact ratio of {ratio:.2f} "
        f"({pair.transverse_contact_ratio:.2f} transverse), and need {LEAST_CONTACT_RATIO}",
        "Use more teeth, less shift, or a wider helical face",
    )
