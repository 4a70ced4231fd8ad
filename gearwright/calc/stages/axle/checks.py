"""Findings on a differential's case, bearings, pin, bolts and axle stubs."""

import math
from collections.abc import Iterator

from ...formulas.findings import Finding, SafetyFactor
from ...sizing.shafts.checks import bearing_findings
from .differential import Differential
from .inner_parts import STUB, pin_name
from .instances import WHEEL

BEARING_PLACES = ("beside the wheel", "opposite the wheel")
_LARGER_GEARS = "Leave it open, or use a larger module or more pinions under [differential]"


def differential_findings(unit: Differential) -> Iterator[Finding]:
    for service, where in zip(unit.services, BEARING_PLACES, strict=True):
        yield from bearing_findings(unit.case.bearing, service, unit.top_speed, f"on the case, {where}")
    for factor in safety_factors(unit).values():
        yield factor.finding()


def safety_factors(unit: Differential) -> dict[str, SafetyFactor]:
    """By their keys in results.json. Those that this kind of case does not have are left out."""
    gears, shell, least = unit.gears, unit.case.shell, unit.criteria.safety
    case, pin = unit.case.name, pin_name(gears)
    static, fatigue = unit.trunnion_safeties
    halves = shell.joint.safety if shell.joint else math.inf
    bearing, bolts = "Use a larger bearing", "Use more or larger bolts, or a larger wheel"

    def strength(part: str, against: str, value: float, remedy: str = _LARGER_GEARS) -> SafetyFactor:
        return SafetyFactor("shaft_strength", part, against, value, least.shaft, remedy)

    def joint(part: str, against: str, value: float, remedy: str = _LARGER_GEARS) -> SafetyFactor:
        return SafetyFactor("joint_strength", part, against, value, least.joint, remedy)

    factors = {
        "trunnion_yield": strength(case, "yield in its trunnions", static, bearing),
        "trunnion_fatigue": SafetyFactor(
            "shaft_fatigue", case, "fatigue in its trunnions", fatigue, least.fatigue, bearing
        ),
        "rib_yield": SafetyFactor(
            "case_strength", case, "yield between its windows", shell.rib_safety, least.shaft, _LARGER_GEARS
        ),
        "pin_in_case": joint(case, f"crushing by the {pin}", shell.pin_pressure_safety),
        "pin_yield": strength(pin, "yield", gears.pin_safety),
        "pin_in_pinion": joint(pin, "crushing in the pinions", gears.pin_pressure_safety),
        "axle_yield": strength(STUB, "yield", gears.axle_safety),
        "axle_spline": joint(STUB, "crushing of its splines", gears.spline_safety),
        "wheel_bolts": joint(WHEEL, "slipping on its flange", unit.case.bolts.safety, bolts),
        "case_bolts": joint(case, "slipping on the other half", halves, "Lower the torque"),
    }
    return {key: factor for key, factor in factors.items() if math.isfinite(factor.value)}
