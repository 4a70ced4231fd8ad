"""Ratings of a housing under its bearings' loads, and of its seals."""

import math
from bisect import bisect
from collections import defaultdict
from collections.abc import Iterator

from ...formulas.findings import Finding, SafetyFactor, Severity, judge
from ...formulas.joints import bolt_preload
from ...model.train import FRONT
from ...parts.seals import seal_part
from ..housing import LOWER_LOADS, STRONGER, lip_finding, shoulder_capacity, weakest
from .bores import Bore
from .covers import cover_name, seal_speed
from .halves import BASE, TOP
from .joint import Joint


def safety_factors(joint: Joint) -> dict[str, SafetyFactor]:
    """The least of each kind, by its key in results.json. A kind that carries no load is left out."""
    shell, least = joint.shell, joint.shell.box.criteria.safety.joint

    def factor(code: str, part: str, against: str, capacity: float, load: float, remedy: str) -> SafetyFactor:
        return SafetyFactor(code, part, against, capacity / load if load > 1e-6 else math.inf, least, remedy)

    found = defaultdict[str, list[SafetyFactor]](list)
    for bores in (shell.front, shell.rear):
        preload, pull = bolt_preload(shell.proportions.bearing_bolt), _bolt_load(joint, bores)
        against = f"opening beside its {bores[0].seat.name} bearings"
        found["joint_bolts"].append(factor("housing_bolts", TOP, against, preload, pull, LOWER_LOADS))
    for bore in shell.bores:
        (radial, thrust), boss = bore.loads, bore.boss_strength(bore.boss_radius - bore.radius)
        against = f"tearing at the boss {bore.name}"
        found["boss"].append(factor("housing_strength", BASE, against, boss, radial, STRONGER))
        clamp = len(bore.screws) * bolt_preload(bore.screw)
        found["cover_screws"].append(
            factor("housing_bolts", cover_name(bore), "lifting off", clamp, thrust, LOWER_LOADS)
        )
        if bore.shoulder:
            shear = shoulder_capacity(shell.proportions, bore.bearing.outside, bore.shoulder)
            against = f"shearing off the shoulder {bore.name}"
            found["shoulder"].append(factor("housing_strength", BASE, against, shear, thrust, STRONGER))
    return weakest(found)


def housing_findings(joint: Joint) -> Iterator[Finding]:
    shell = joint.shell
    for factor in safety_factors(joint).values():
        yield factor.finding()
    for bore in shell.bores:
        if bore.seal:
            yield lip_finding(seal_part(bore.seal).name, seal_speed(bore))
    for name, wheel in shell.wheels.items():
        dip = wheel.outer_radius + shell.oil_level
        statement = f"The wheel of pair {name} dips {dip:.0f} mm into the oil, and needs {wheel.tooth_depth:.1f} mm"
        remedy, holds = "Fill it above the level plug, or spray this pair", dip >= wheel.tooth_depth
        yield judge("oil_level", (), holds, dip, wheel.tooth_depth, "mm", statement, remedy, Severity.WARNING)


def _bolt_load(joint: Joint, bores: list[Bore]) -> float:
    """The greatest pull on one bolt of a wall. A bearing that pushes up loads two bolts, by the lever rule."""
    places, greatest = joint.places_beside(bores), 0.0
    for case in range(len(bores[0].shaft.cases)):
        pulls = [0.0] * len(places)
        for bore in bores:
            reactions = bore.shaft.responses[case].reactions
            # A reaction is the bearing's force on the shaft, so the housing feels the opposite.
            upwards = max(-(reactions[0] if bore.direction == FRONT else reactions[-1]).force.imag, 0)
            right = bisect(places, bore.x)
            share = (bore.x - places[right - 1]) / (places[right] - places[right - 1])
            pulls[right] += share * upwards
            pulls[right - 1] += (1 - share) * upwards
        greatest = max(greatest, *pulls)
    return bores[0].shaft.criteria.application_factor * greatest
