"""How much each rating has in hand, and the parts that have least."""

import math
from collections.abc import Iterable

from ...calc.formulas.findings import Finding, Severity
from .blocks import Cell, Table, number, table

# The checks that hold a capacity against a demand. The others are of fit and form, where a ratio means nothing.
_AT_LEAST = {
    "tooth_pitting",
    "tooth_bending",
    "shaft_strength",
    "shaft_fatigue",
    "critical_speed",
    "joint_strength",
    "bearing_static",
    "bearing_life",
    "case_strength",
    "carrier_strength",
    "drum_strength",
    "clutch_capacity",
    "housing_bolts",
    "housing_strength",
}
_AT_MOST = {
    "bearing_speed",
    "circlip_load",
    "shaft_deflection",
    "shaft_slope",
    "shaft_twist",
    "shift_time",
    "freewheel_torque",
    "freewheel_speed",
    "clutch_spring_stress",
    "lip_speed",
}
_LISTED = 8
_HEAD = ("check", "value", "limit", "margin", "result")


def margin(capacity: float, demand: float) -> float:
    return capacity / demand - 1 if demand else math.inf


def margin_of(finding: Finding) -> float | None:
    if finding.code in _AT_LEAST:
        return margin(finding.value, finding.limit)
    return margin(finding.limit, finding.value) if finding.code in _AT_MOST else None


def margin_cell(share: float | None) -> Cell:
    """Rounded down, so that a shortfall never reads as none.

    >>> [margin_cell(share).text for share in (0.1239, -0.0001, 25)]
    ['+12.3 %', '-0.1 %', '> 999 %']
    """
    if share is None:
        return Cell("", "n")
    if share > 9.99:
        return Cell("> 999 %", "n")
    tenths = math.floor(1000 * share + 1e-6)
    return Cell(f"{tenths / 10:+.1f} %", "n short" if tenths < 0 else "n")


def against(value: float | None, least: float) -> Cell:
    """The margin of a safety factor or a life; None is unbounded."""
    return margin_cell(math.inf if value is None else margin(value, least))


def findings_table(caption: str, findings: Iterable[Finding]) -> Table:
    return table(caption, _HEAD, map(_row, findings), "findings")


def weakest_parts(checks: Iterable[Finding]) -> Table:
    """Each part once, at its least margin: all that fall short, and at least the first few."""
    rated = [(share, f) for f in checks if (share := margin_of(f)) is not None and share < math.inf]
    least: dict[str, tuple[float, Finding]] = {}
    for share, finding in sorted(rated, key=lambda entry: entry[0]):
        least.setdefault(", ".join(finding.parts) or finding.code.split("_")[0], (share, finding))
    rows = (
        [Cell(part, "name"), *_row(finding)]
        for rank, (part, (share, finding)) in enumerate(least.items())
        if rank < _LISTED or share < 0
    )
    return table("Weakest parts, by margin", ["part", *_HEAD], rows, "findings weakest")


def _row(finding: Finding) -> list[Cell]:
    """With digits enough to tell a value that fails from its limit."""
    usual = 6 if finding.unit in ("mm", "deg") and finding.value >= 10 else 4
    telling = (n for n in range(usual, 10) if number(finding.value, n) != number(finding.limit, n))
    digits = usual if finding.severity is Severity.PASS else next(telling, usual)
    unit = finding.unit.replace("mm3", "mm³")
    sizes = (Cell(f"{number(size, digits)} {unit}".strip(), "n") for size in (finding.value, finding.limit))
    verdict = Cell(finding.severity, f"result {finding.severity}")
    return [Cell(finding.message), *sizes, margin_cell(margin_of(finding)), verdict]
