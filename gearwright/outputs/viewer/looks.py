"""The colour and opacity of each part, such that gears and faults can be seen."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...assemblies.model import Model, Placed
from ...calc.formulas.findings import Finding, Severity
from ...calc.parts.part import PartKind
from ..colours import Colour, colour, opacity

MARKS: dict[Severity, Colour] = {Severity.ERROR: (0.80, 0.08, 0.08), Severity.WARNING: (1.0, 0.70, 0.0)}
_FADED, _FADED_OPACITY = (0.70, 0.72, 0.75), 0.2


@dataclass(frozen=True)
class Look:
    colour: Colour
    opacity: float


def looks(model: Model, findings: Sequence[Finding], exploded: bool) -> dict[str, Look]:
    """By instance. Where findings name any part, the others fade, for it may lie inside them."""
    marked = _marked(model, findings)

    def look(placed: Placed) -> Look:
        own = 1.0 if exploded else opacity(model.solution, placed.instance)
        if placed.name in marked:
            return Look(MARKS[marked[placed.name]], max(own, 0.6))
        if marked:
            return Look(_FADED, min(own, _FADED_OPACITY))
        return Look(colour(model.solution, placed.instance), own)

    return {placed.name: look(placed) for placed in model.placed}


def _marked(model: Model, findings: Sequence[Finding]) -> dict[str, Severity]:
    marked: dict[str, Severity] = {}
    for severity in (Severity.WARNING, Severity.ERROR):
        names = {name for finding in findings if finding.severity is severity for name in finding.parts}
        for named in (placed for placed in model.placed if placed.name in names):
            marked |= {placed.name: severity for placed in model.placed if _stands_for(named, placed)}
    return marked


def _stands_for(named: Placed, other: Placed) -> bool:
    """A rating names the first of a set of planets, side gears or bolts. A bearing used twice is rated twice."""
    if named.name != named.part.name or other.part.name != named.part.name:
        return other is named
    in_one_circle = (other.instance.axis, other.instance.z) == (named.instance.axis, named.instance.z)
    return in_one_circle or named.frame.carrier is not None or named.part.kind in (PartKind.GEAR, PartKind.AXLE)
