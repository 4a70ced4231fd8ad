"""The published dual-clutch box: its gears through the whole solver, and its shafts as printed."""

import math
from dataclasses import replace
from functools import cache

from validation.harness import cases

import gearwright
from gearwright.calc.formulas.gears.forces import tooth_forces
from gearwright.calc.formulas.shafts.beam import Beam, Step, Support, solve_beams
from gearwright.calc.formulas.shafts.loads import mesh_load
from gearwright.calc.formulas.shafts.strength import nominal_stresses, tresca_safety
from gearwright.calc.results.contents import results_of
from gearwright.calc.solve import solve

TEETH = {"g1": (13, 51), "g2": (19, 45), "g3": (24, 40), "g4": (29, 35), "g5": (33, 31), "g6": (36, 28)}
PLANES = {"g1": 380, "g2": 60, "g3": 480, "g4": 160, "g5": 580, "g6": 260}
# Supports, those that locate, the trial diameter and bore, the yield strength, and each final seat and bore.
SHAFTS = {
    "output": ((0, 320, 640), (320, 640), (45, 0), 588),
    "inner": ((-40, 260, 640), (640,), (40, 0), 588),
    "hollow": ((0, 320), (0,), (80, 70), 264.6),
}
SEATS = {
    "output": {"g1": (60, 0), "g2": (55, 0), "g3": (50, 0), "g4": (45, 0), "g5": (45, 0), "g6": (45, 0)},
    "inner": {"g1": (50, 0), "g3": (45, 0), "g5": (40, 0)},
    "hollow": {"g2": (75, 65), "g4": (80, 70), "g6": (75, 70)},
}


def tresca_shear(moment, torque, tension, *size):
    """The greatest shear stress, which by Tresca is half the yield strength over the safety."""
    return 1 / (2 * tresca_safety(nominal_stresses(moment, torque, tension, *size), 1))


@cache
def published(**gears):
    return solve(
        gearwright.Design(
            layout="dual-clutch",
            input={"torque": 392, "speed": 4000},
            gears={"module": 4, "helix": 30, "width": 28.9, "backlash": 0, **gears},
            pair=[{"name": name, "teeth": teeth} for name, teeth in TEETH.items()],
        )
    )


def geometry(_):
    pairs = published().gearing.pairs
    pinion, second = pairs["g1"].driver, pairs["g2"]
    pitch = math.pi * pinion.transverse_module
    figures = {
        "centre_distance_mm": pairs["g1"].centre_distance,
        "transverse_module_mm": pinion.transverse_module,
        "transverse_pressure_angle_deg": math.degrees(pinion.alpha_t),
        "transverse_pitch_mm": pitch,
        "axial_pitch_mm": pinion.axial_pitch,
        "min_face_width_mm": 1.15 * pinion.axial_pitch,
        "g1_pinion_root_minus_shaft_mm": pinion.root_diameter - 50,
        "g2_pinion_rim_mm": second.driver.inner_radius - 65 / 2,
        "g2_pinion_rim_over_tooth_depth": (second.driver.inner_radius - 65 / 2) / second.driver.tooth_depth,
        "g2_wheel_to_hollow_shaft_mm": second.centre_distance - second.driven.outer_radius - 75 / 2,
    }
    # Its teeth take 39/80 of the pitch, which is a circumferential backlash of 2/80.
    backlash = pitch / 40 * math.cos(pinion.alpha_t) * math.cos(pinion.beta_b)
    thin = published(backlash=backlash).gearing.pairs["g1"].driver
    figures["tooth_thickness_mm"] = thin.reference_diameter * thin.half_angle(thin.reference_diameter)
    figures["tooth_space_mm"] = pitch - figures["tooth_thickness_mm"]
    for name, pair in pairs.items():
        figures[f"{name}.transverse_contact_ratio"] = pair.transverse_contact_ratio
        for role, gear in zip(("driver", "driven"), pair.gears, strict=True):
            figures[f"{name}.{role}_pitch_diameter_mm"] = gear.reference_diameter
            for circle in ("base", "tip", "root"):
                figures[f"{name}.{role}_{circle}_diameter_mm"] = getattr(gear, f"{circle}_diameter")
    return figures


def _load(gear, side):
    gearing = published().gearing
    point = next(point for point in gearing.operating_points if point.state.name == gear)
    return mesh_load(gearing.pairs[gear], side, point.mesh_torques[gear][side], 1 - 2 * side, PLANES[gear])


def forces(_):
    figures = {"driver_couple_Nm": abs(_load("g1", 0).couple) / 1000}
    for state in results_of(published())["states"]:
        (load,) = state["tooth_forces"]
        figures |= {f"{load['mesh']}.{key}": load[key] for key in ("tangential_N", "radial_N", "axial_N")}
        figures[f"{load['mesh']}.driven_couple_Nm"] = abs(_load(load["mesh"], 1).couple) / 1000
    pinion = published().gearing.pairs["g1"].driver
    first = tooth_forces(pinion, 392, pinion.reference_diameter)
    return figures | {"g1.radial_axial_resultant_N": math.hypot(first.radial, first.axial)}


def shafts(_):
    figures = {}
    for shaft, (supports, locating, trial, strength) in SHAFTS.items():
        for gear, seat in SEATS[shaft].items():
            load = _load(gear, side=int(shaft == "output"))
            pins = tuple(Support(z, z in locating) for z in supports)
            beam = Beam((Step(supports[0], supports[-1], *trial),), pins, (replace(load, torque=0),), slender=True)
            response = solve_beams({shaft: beam})[shaft]
            at = response.station(load.z)
            sides = (response.end_moment[at - 1], response.start_moment[at])
            moment, tensions = max(sides, key=abs), abs(response.tension[at - 1 : at + 1])
            # A thrust that splits between two bearings is taken on the side of the larger moment.
            tension = tensions[sides.index(moment)] if all(tensions) else max(tensions)
            shear = tresca_shear(abs(moment), load.torque, tension, *trial)
            found = {
                "axial_N": tension,
                "moment_Nm": abs(moment) / 1000,
                "moment_radial_plane_Nm": abs(moment.real) / 1000,
                "moment_tangential_plane_Nm": abs(moment.imag) / 1000,
                "torque_Nm": abs(load.torque) / 1000,
                "trial_shear_MPa": shear,
                "required_yield_MPa": 2 * 2 * shear,
                "final_safety": strength / (2 * tresca_shear(abs(moment), load.torque, tension, *seat)),
                "safety_at_45mm_seat": strength / (2 * tresca_shear(0, load.torque, 0, 45)),
            }
            found |= {f"support{n}_radial_N": abs(r.force) for n, r in enumerate(response.reactions, 1)}
            figures |= {f"{shaft}.{gear}.{key}": value for key, value in found.items()}
    return figures


CASES = list(cases("dual_clutch", {"geometry": geometry, "forces": forces, "shafts": shafts}))
