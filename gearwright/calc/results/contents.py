"""The contents of results.json. Every key carries its unit."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from typing import Any

from ...design.schema import Input
from ..formulas.bevels.forces import bevel_forces
from ..formulas.bevels.pair import BevelPair
from ..formulas.findings import Finding, faults, has_error
from ..formulas.gears.forces import tooth_forces
from ..model.criteria import DutyStep
from ..model.kinematics import OperatingPoint
from ..model.road import Road, engine_curve
from ..parts.prices import unit_costs
from ..sizing.shifting import Clutch, Shift
from ..sizing.solved import Solved
from .meshes import mesh_results
from .outer_size import outer_size
from .shafts import shaft_results

NOT_RATED = ("scuffing", "micropitting", "heat", "overrun", "shock beyond the application factor", "housing walls")
# The keys that units fill. Every results.json has them all, as null where the gearbox has no such unit.
_UNIT_KEYS = ("idler", "differential", "planetary", "automatic", "housing", "oil_litres")


def results_of(solution: Solved, geometric: Sequence[Finding] | None = None) -> dict[str, Any]:
    """`geometric` holds the checks on the placed model, if they were run."""
    design, checks = solution.design, [*solution.checks, *(geometric or ())]
    costs = unit_costs(design.prices, [part for part, _ in solution.parts])
    return _plain(
        {
            "format": design.format,
            "name": design.name,
            "layout": design.layout,
            "passed": not has_error(checks),
            "geometry_checked": geometric is not None,
            "not_rated": NOT_RATED,
            "input": {
                "torque_Nm": design.input.torque_nm,
                "speed_rpm": design.input.speed,
                "rotation": solution.criteria.rotation,
            },
            "safety": design.safety.model_dump(),
            "rating": design.rating.model_dump() | {"application_factor": solution.criteria.application_factor},
            "duty": [_duty_step(design.input, step) for step in solution.criteria.duty],
            "mass_kg": solution.box.mass,
            "size_mm": outer_size(solution.box),
            "currency": design.prices and design.prices.currency,
            "states": [_state(solution, point) for point in solution.gearing.operating_points],
            "meshes": [mesh_results(solution.box, name) for name in solution.gearing.rated],
            "shafts": [shaft_results(solution, shaft) for shaft in solution.shafts.values()],
            **dict.fromkeys(_UNIT_KEYS),
            **{key: entry for unit in solution.box.units for key, entry in unit.results().items()},
            "clutches": [_clutch(clutch) for clutch in solution.clutches],
            "synchronisers": [_shift(shift) for shift in solution.shifts],
            "vehicle": _vehicle(solution, solution.road) if solution.road else None,
            "parts": [
                {
                    "name": part.name,
                    "kind": part.kind,
                    "quantity": quantity,
                    "material": part.material,
                    "mass_kg": part.mass,
                    "bought": part.bought,
                    "designation": part.designation,
                    "unit_cost": costs.get(part.name),
                }
                for part, quantity in solution.parts
            ],
            "findings": [asdict(finding) for finding in all_faults(solution, geometric or ())],
            "checks": [asdict(finding) for finding in checks],
        }
    )


def all_faults(solution: Solved, geometric: Iterable[Finding]) -> list[Finding]:
    """Errors, then warnings; a fault that was both computed and measured is listed once."""
    computed = {(f.code, f.parts, f.severity) for f in solution.findings}
    return faults([*solution.findings, *(f for f in geometric if (f.code, f.parts, f.severity) not in computed)])


def _state(solution: Solved, point: OperatingPoint) -> dict[str, Any]:
    gearing, loads = solution.gearing, []
    for name, pair in gearing.rated.items():
        torques = point.mesh_torques[name]
        if torques[0]:
            if isinstance(pair, BevelPair):
                forces = bevel_forces(pair.gears[0], torques[0])
            else:
                forces = tooth_forces(pair.driver, torques[0], pair.working_diameters[0])
            loads.append(
                {
                    "mesh": gearing.title(name),
                    "torque_Nm": [abs(torque) for torque in torques],
                    "tangential_N": forces.tangential,
                    "radial_N": forces.radial,
                    "axial_N": forces.axial,
                }
            )
    return {
        "name": point.state.name,
        "ratio": gearing.box_ratio(point),
        "overall_ratio": gearing.box_ratio(point)
        * (gearing.final_ratio or (solution.road.final_drive if solution.road else 1)),
        "reverse": point.state.reverse,
        "output_reverses": point.ratio < 0,
        "input_speed_rpm": abs(point.speeds[solution.train.input]),
        "output_speed_rpm": abs(point.speeds[solution.train.input] / point.ratio),
        "output_torque_Nm": abs(point.torque * point.ratio),
        "hours": point.state.hours,
        "closed": sorted(point.state.closed),
        "speeds_rpm": point.speeds,
        "tooth_forces": loads,
    }


def _duty_step(motor: Input, step: DutyStep) -> dict[str, Any]:
    return {"share": step.hours, "torque_Nm": step.torque * motor.torque_nm, "speed_rpm": step.speed * motor.speed}


def _clutch(clutch: Clutch) -> dict[str, Any]:
    disc = clutch.disc
    return {
        "name": clutch.name,
        "faces": clutch.faces,
        "diameters_mm": [disc.outer_diameter, disc.inner_diameter],
        "clamp_force_N": disc.clamp_force,
        "capacity_Nm": disc.capacity,
    }


def _shift(shift: Shift) -> dict[str, Any]:
    return {
        "gear": shift.gear,
        "inertia_kg_m2": shift.inertia,
        "slip_rpm": shift.slip,
        "cone_torque_Nm": shift.cone_torque,
        "time_s": shift.time,
    }


def _vehicle(solution: Solved, road: Road) -> dict[str, Any]:
    design, gearing, found = solution.design, solution.gearing, road.performance
    states = [point for point in gearing.operating_points if not point.state.reverse]
    assert design.vehicle
    curve, fastest = engine_curve(design, design.vehicle), max(gear.top_speed_kmh for gear in found.gears)
    road_speeds = [fastest * step / 20 for step in range(21)]

    def pull(point: OperatingPoint) -> dict[str, list[float]]:
        ratio = gearing.box_ratio(point) * road.final_drive
        return {
            "input_rpm": [speed for speed, _ in curve.points],
            "speed_kmh": [road.vehicle.road_speed(speed, ratio) for speed, _ in curve.points],
            "force_N": [road.vehicle.tractive_force(torque, ratio) for _, torque in curve.points],
        }

    return {
        "final_drive": road.final_drive,
        "rolling_radius_mm": road.vehicle.rolling_radius_mm,
        "top_speed_kmh": found.top_speed_kmh,
        "top_speed_state": states[found.top_speed_gear].state.name,
        "adhesion_limit_N": found.adhesion_limit,
        "time_to_100_kmh_s": found.time_to_100,
        "resistance": {"speed_kmh": road_speeds, "force_N": [road.vehicle.resistance(v) for v in road_speeds]},
        "states": [
            {
                "name": point.state.name,
                "kmh_per_1000rpm": gear.kmh_per_1000rpm,
                "highest_speed_kmh": gear.top_speed_kmh,
                "peak_tractive_force_N": gear.peak_tractive_force,
                "gradeability_percent": 100 * gear.gradeability,
                "full_load": pull(point),
            }
            for point, gear in zip(states, found.gears, strict=True)
        ],
    }


def _plain(value: Any) -> Any:
    """As JSON has it: lists, and numbers of 12 digits, with null for an unbounded one."""
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float):
        return float(f"{value:.12g}") + 0.0 if math.isfinite(value) else None
    return str(value) if isinstance(value, str) else value
