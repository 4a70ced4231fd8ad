"""Ratings of a clamshell under its bearings' loads, and of its seals and its oil."""

import math
from collections import defaultdict
from collections.abc import Iterator

from ...formulas.findings import Finding, SafetyFactor, Severity, judge
from ...formulas.joints import bolt_preload
from ...model.train import REAR
from ...parts.seals import seal_part
from ..housing import LOWER_LOADS, STRONGER, lip_finding, shoulder_capacity, weakest
from .castings import Casting
from .fittings import Fittings
from .openings import mean_thickness

# In MPa: the yield strength for which DIN 472 lists what a groove carries.
_LISTED_YIELD = 200.0
# A casting's proof strength is taken as this share of its tensile strength. That is low for each listed metal.
_PROOF_SHARE = 0.5


def safety_factors(fittings: Fittings, castings: list[Casting]) -> dict[str, SafetyFactor]:
    """The least of each kind, by its key in results.json."""
    criteria, proportions = fittings.shell.inside.box.criteria, fittings.shell.inside.proportions
    found = defaultdict[str, list[SafetyFactor]](list)

    def rate(key: str, part: str, against: str, capacity: float, load: float) -> None:
        code, remedy = ("housing_bolts", LOWER_LOADS) if key == "joint_bolts" else ("housing_strength", STRONGER)
        value = capacity / (criteria.application_factor * load) if load > 1e-6 else math.inf
        found[key].append(SafetyFactor(code, part, against, value, criteria.safety.joint, remedy))

    for joint in fittings.joints:
        behind = next(own for own in castings if own.start == joint.parting.face(REAR))
        rate("joint_bolts", behind.name, "slipping or opening at its front joint", bolt_preload(joint.size), joint.load)
    for casting in castings:
        for boss in casting.bosses:
            capacity = boss.strength(mean_thickness(fittings.shell.inside, boss))
            rate("boss", casting.name, f"tearing at the boss {boss.name}", capacity, boss.radial_load)
            for seat in boss.seats:
                thrust, capacity = seat.support.loads[1], shoulder_capacity(proportions, 2 * seat.radius, boss.shoulder)
                rate("shoulder", casting.name, f"shearing off the shoulder {boss.name}", capacity, thrust)
                if seat.circlip:
                    proof = _PROOF_SHARE * proportions.material.tensile_strength
                    capacity = 1000 * seat.circlip.groove_capacity * proof / _LISTED_YIELD
                    rate("groove", casting.name, f"yielding at the circlip's groove {boss.name}", capacity, thrust)
    return weakest(found)


def clamshell_findings(fittings: Fittings, castings: list[Casting]) -> Iterator[Finding]:
    for factor in safety_factors(fittings, castings).values():
        yield factor.finding()
    for boss in fittings.shell.inside.bosses:
        if boss.seal:
            yield lip_finding(seal_part(boss.seal).name, boss.lip_speed)
    yield from _bays_without_oil(fittings)


def _bays_without_oil(fittings: Fittings) -> Iterator[Finding]:
    """One gear that dips throws oil on all the others between the same two walls."""
    inside = fittings.shell.inside
    for sump in (sump for sump in fittings.sumps if sump.dipping_levels):
        bays = defaultdict[int, dict[str, float]](dict)
        for name, level in sump.dipping_levels.items():
            bays[sum(wall.middle < inside.box.mesh_planes[name] for wall in inside.walls)][name] = level
        for levels in bays.values():
            lacking, pairs = max(min(levels.values()) - sump.level, 0), ", ".join(levels)
            verdict = f"the oil is {lacking:.0f} mm too low for any" if lacking else "one or more dips in the oil"
            remedy, holds = "Fill it above the level plug, or spray these pairs", not lacking
            statement = f"Of the pairs {pairs}, {verdict}"
            yield judge("oil_level", (), holds, lacking, 0, "mm", statement, remedy, Severity.WARNING)
