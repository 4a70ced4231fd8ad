"""Findings on each pair's teeth, ratio and load capacity."""

from collections.abc import Iterator

from ...formulas.bevels.checks import bevel_findings
from ...formulas.bevels.pair import BevelPair
from ...formulas.findings import Finding, Severity, judge, safety_text
from ...formulas.gears.checks import pair_findings
from ...formulas.gears.internal_checks import internal_findings
from ...formulas.gears.pair import GearPair
from ...formulas.ratings.conditions import Rating
from ...model.mesh_duty import AnyPair, MeshDuty


def mesh_findings(
    name: str, duty: MeshDuty, pair: AnyPair, rating: Rating, parts: tuple[str, str]
) -> Iterator[Finding]:
    if isinstance(pair, GearPair):
        yield from pair_findings(pair, parts)
    else:
        yield from bevel_findings(pair, parts) if isinstance(pair, BevelPair) else internal_findings(pair, parts)
    teeth = pair.gears[0].teeth, pair.gears[1].teeth
    if asked := duty.request.ratio:
        error, tolerance = (100 * duty.ratio_error(teeth), 100 * duty.ratio_tolerance)
        statement = f"Pair {name} gives {duty.ratio_before * pair.ratio:.4f}, {error:.2f} % off the ratio {asked:.5g}"
        remedy = "Use a smaller module, leave the helix or the centre distance open, or raise ratio_tolerance"
        remedy = "Change the teeth or the ratio, or remove one of the two" if duty.request.teeth else remedy
        yield judge(
            "ratio", parts, error <= tolerance + 1e-9, error, tolerance, "%", statement, remedy, Severity.WARNING
        )

    if (rack := duty.request.rack) and "root_radius" in rack.model_fields_set and isinstance(pair, GearPair):
        cut = min(gear.cutter_radius for gear in pair.gears)
        statement = f"Pair {name} is cut with a tip radius of {cut:.3f} modules, and asks for {rack.root_radius:g}"
        remedy, fits = "No larger one fits the cutter's tip; lower root_radius", cut >= rack.root_radius - 1e-9
        yield judge("root_radius", parts, fits, cut, rack.root_radius, "modules", statement, remedy, Severity.WARNING)
    if count := len(rating.breaches):
        statement = f"The rating of pair {name} by {rating.method} is unproven: {'; '.join(rating.breaches)}"
        remedy = "Change the pair, or rate it another way"
        yield judge("method_range", parts, False, count, 0, "", statement, remedy, Severity.WARNING)

    size = "module" if isinstance(pair, BevelPair) else "centre distance"
    kinds = (
        ("pitting", rating.pitting_safety, rating.contact_stress, f"Raise the {size} or the width"),
        ("bending", rating.bending_safety, rating.root_stress, "Raise the module, the width or its shift"),
    )
    for (kind, safeties, stresses, remedy), least in zip(kinds, duty.least_safety, strict=True):
        for part, count, safety, stress in zip(parts, teeth, safeties, stresses, strict=True):
            statement = (
                f"The {count} teeth of {part} in pair {name} have a {kind} safety of {safety_text(safety)} at "
                f"{stress:.0f} MPa by {rating.method}, and need {least:g}"
            )
            cure = f"{remedy}, crown the teeth, or lower the hours"
            yield judge(f"tooth_{kind}", [part], safety >= least, safety, least, "", statement, cure)
