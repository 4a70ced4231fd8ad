"""Findings on a differential's case, bearings, pin, bolts and axle stubs, and its entry in results.json."""

import math
from collections.abc import Iterator
from typing import Any

from ...formulas.findings import Finding, judge, safety_text
from ...sizing.shafts.checks import bearing_findings
from .differential import Differential
from .inner_parts import STUB, pin_name
from .instances import WHEEL

_BEARINGS = ("beside the wheel", "opposite the wheel")
_LARGER_GEARS = "Leave it open, or use a larger module or more pinions under [differential]"


def differential_findings(unit: Differential) -> Iterator[Finding]:
    for service, where in zip(unit.services, _BEARINGS, strict=True):
        yield from bearing_findings(unit.case.bearing, service, unit.top_speed, f"on the case, {where}")
    for code, part, what, value, least, remedy in _ratings(unit).values():
        statement = f"{part} has a safety of {safety_text(value)} against {what}, and needs {least:g}"
        yield judge(code, [part], value >= least, value, least, "", statement, remedy)


def differential_results(unit: Differential) -> dict[str, Any]:
    gears, case = unit.gears, unit.case
    return {
        "pinions": gears.pinions,
        "torque_Nm": gears.torque,
        "case": "two halves" if case.shell.joint else "one piece",
        "case_diameter_mm": 2 * case.shell.outside,
        "window_mm": None if case.shell.joint else [2 * half for half in case.shell.window],
        "pin_mm": gears.pin,
        "axle": gears.axle.designation,
        "bolts": {"count": case.bolts.count, "size": case.bolts.size.thread, "circle_mm": 2 * case.bolts.radius},
        "bearings": [
            {
                "place": where,
                "designation": case.bearing.designation,
                "radial_N": max(radial for radial, _ in loads),
                "axial_N": max(axial for _, axial in loads),
                "static_safety": service.static_safety(case.bearing),
                "life_hours": service.life_hours(case.bearing),
            }
            for where, loads, service in zip(_BEARINGS, unit.bearing_loads, unit.services, strict=True)
        ],
        "safety": {key: rating[3] for key, rating in _ratings(unit).items()},
    }


def _ratings(unit: Differential) -> dict[str, tuple[str, str, str, float, float, str]]:
    """Each with its code, part, what it guards against, value, least value and remedy."""
    gears, shell, safety = unit.gears, unit.case.shell, unit.criteria.safety
    case, pin, bearing = "case-flange-half" if shell.joint else "case", pin_name(gears), "Use a larger bearing"
    static, fatigue = unit.trunnion_safeties
    bolts, halves = "Use more or larger bolts, or a larger wheel", shell.joint.safety if shell.joint else math.inf
    ratings = {
        "trunnion_yield": ("shaft_strength", case, "yield in its trunnions", static, safety.shaft, bearing),
        "trunnion_fatigue": ("shaft_fatigue", case, "fatigue in its trunnions", fatigue, safety.fatigue, bearing),
        "rib_yield": (
            "case_strength",
            case,
            "yield between its windows",
            shell.rib_safety,
            safety.shaft,
            _LARGER_GEARS,
        ),
        "pin_in_case": (
            "joint_strength",
            case,
            f"crushing by the {pin}",
            shell.pin_pressure_safety,
            safety.joint,
            _LARGER_GEARS,
        ),
        "pin_yield": ("shaft_strength", pin, "yield", gears.pin_safety, safety.shaft, _LARGER_GEARS),
        "pin_in_pinion": (
            "joint_strength",
            pin,
            "crushing in the pinions",
            gears.pin_pressure_safety,
            safety.joint,
            _LARGER_GEARS,
        ),
        "axle_yield": ("shaft_strength", STUB, "yield", gears.axle_safety, safety.shaft, _LARGER_GEARS),
        "axle_spline": (
            "joint_strength",
            STUB,
            "crushing of its splines",
            gears.spline_safety,
            safety.joint,
            _LARGER_GEARS,
        ),
        "wheel_bolts": ("joint_strength", WHEEL, "slipping on its flange", unit.case.bolts.safety, safety.joint, bolts),
        "case_bolts": ("joint_strength", case, "slipping on the other half", halves, safety.joint, "Lower the torque"),
    }
    return {key: rating for key, rating in ratings.items() if math.isfinite(rating[3])}
