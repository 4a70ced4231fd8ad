"""Limits on a ring and its pinion. The pinion's own undercut and tip thickness are left to its other mesh."""

from collections.abc import Iterator

from ..findings import Finding, Severity, judge
from .checks import contact_ratio, tip_clearance, tip_thickness
from .internal_pair import InternalPair

# In mm. Tips that were turned exactly to a limit must not fail it by rounding.
_ROUNDING = 1e-9
# Messages give diameters to 0.01 mm.
_HALF_LAST_DIGIT = 0.005


def internal_findings(pair: InternalPair, parts: tuple[str, str]) -> Iterator[Finding]:
    """`parts` names the pinion, then the ring."""
    ring, (small, large), clearances = pair.driven, parts, pair.tip_clearances
    yield tip_thickness(ring.tip_thickness, ring.module, large, "Lower the backlash, or raise `ring_tip`")
    yield tip_clearance(clearances[0], ring.module, parts, f"Lower the shift of {small}")
    yield tip_clearance(clearances[1], ring.module, (large, small), "Raise `ring_tip`")
    yield contact_ratio(pair, parts)
    yield _ring_interference(pair, parts)
    reached = ring.diameter_at(pair.tip_reach(1))
    yield judge(
        "root_interference",
        (large, small),
        reached <= ring.form_diameter + _ROUNDING,
        reached,
        ring.form_diameter,
        "mm",
        f"The tips of {small} reach a diameter of {reached:.2f} mm on {large}, "
        f"whose fillet begins at {ring.form_diameter:.2f} mm",
        f"Lower the shift of {small}, or give it fewer teeth",
    )
    remedy = f"Give {large} more teeth or {small} fewer, or raise the shift of {large} or `ring_tip`"
    margin = pair.tips.passing_margin
    statement = f"Leaving the mesh, the tips of {small} {_pass_or_strike(margin, large)}"
    yield judge("tip_interference", parts, margin >= 0, margin, 0, "mm", statement, remedy)
    margin = pair.tips.radial_margin
    statement = f"Moved radially into mesh, the tips of {small} {_pass_or_strike(margin, large)}"
    remedy = f"Slide {small} in along its axis, or give {large} more teeth"
    yield judge("radial_assembly", parts, margin >= 0, margin, 0, "mm", statement, remedy, Severity.WARNING)


def _ring_interference(pair: InternalPair, parts: tuple[str, str]) -> Finding:
    tip, least, clear = pair.driven.tip_diameter, pair.least_ring_tip_diameter, pair.clear_ring_tip_diameter
    statement = f"The tips of {parts[1]} are at a diameter of {tip:.2f} mm; the interference limit of {parts[0]} is "
    statement += f"{least:.2f} mm"
    if clear > least + _HALF_LAST_DIGIT:
        statement += f", and its fillet needs {clear:.2f} mm"
    remedy = f"Raise `ring_tip` to {clear + _HALF_LAST_DIGIT:.2f} mm, or raise the shifts"
    return judge("ring_interference", parts, tip >= clear - _ROUNDING, tip, clear, "mm", statement, remedy)


def _pass_or_strike(margin: float, ring: str) -> str:
    return f"{'clear' if margin >= 0 else 'overlap'} those of {ring} by {abs(margin):.2f} mm"
