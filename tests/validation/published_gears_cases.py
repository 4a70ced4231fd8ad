"""Teeth, geometry and forces of the published transaxle and layshaft boxes."""

import cmath
import math

from validation.harness import cases

from gearwright.calc.formulas.gears.forces import tooth_forces
from gearwright.calc.formulas.gears.gear import Gear
from gearwright.calc.formulas.gears.pair import GearPair, reference_centre_distance
from gearwright.calc.formulas.gears.triangle import third_corner
from gearwright.calc.formulas.ratings.quick import virtual_teeth
from gearwright.calc.formulas.roots import boundary


def unshifted(driver, driven, helix, module, width):
    gears = Gear(driver, module, helix), Gear(driven, module, helix)
    return GearPair(*gears, reference_centre_distance(*gears), width)


# Driver's teeth, driven teeth and helix angle as printed; "cm" is the constant mesh.
TRANSAXLE = {
    name: unshifted(*row, module=4, width=60)
    for name, row in {
        "cm": (12, 24, 20),
        "g1": (12, 44, 18.21),
        "g2": (19, 37, 18.21),
        "g3": (25, 32, 21.1),
        "g4": (29, 28, 14.78),
        "g5": (18, 14, 11.32),
        "g6": (19, 12, 18.21),
        "rev": (12, 19, 0),
    }.items()
}
TRANSAXLE_TARGETS = {"g1": 3.615, "g2": 1.947, "g3": 1.281, "g4": 0.973, "g5": 0.778, "g6": 0.646, "rev": 3.182}
FINAL_PINION, IDLER = Gear(15, 4, 20), Gear(16, 4)
LAYSHAFT = {
    name: unshifted(*row, module=5, width=50)
    for name, row in {
        "cm": (12, 24, 18.21),
        "g1": (12, 24, 18.21),
        "g2": (16, 17, 29.45),
        "g3": (20, 14, 26.215),
        "g4": (24, 12, 18.21),
        "g5": (26, 10, 18.21),
        "g6": (27, 9, 18.21),
    }.items()
}
LAYSHAFT_TARGETS = {"g1": 4.002, "g2": 2.13, "g3": 1.396, "g4": 1.0, "g5": 0.781, "g6": 0.668}
# Both books take 14 virtual teeth as the limit of undercut.
LEAST_VIRTUAL_TEETH = 14


def helix_for(driver, driven, module, distance):
    return boundary(lambda helix: unshifted(driver, driven, helix, module, 1).centre_distance < distance, 0, 45)


def helix_against_undercut(teeth):
    return boundary(lambda helix: virtual_teeth(teeth, helix) < LEAST_VIRTUAL_TEETH, 0, 45)


def radii(name, pair):
    driver, driven = pair.working_diameters
    return {f"{name}.driver_radius_mm": driver / 2, f"{name}.driven_radius_mm": driven / 2}


def forces(name, gear, torque):
    force = tooth_forces(gear, torque, gear.reference_diameter)
    return {
        f"{name}.tangential_N": force.tangential,
        f"{name}.radial_N": force.radial,
        f"{name}.axial_N": force.axial,
        f"{name}.normal_N": math.hypot(force.tangential, force.radial, force.axial),
    }


def transaxle_teeth(_):
    targets = TRANSAXLE_TARGETS
    figures = {"min_teeth_at_20deg": LEAST_VIRTUAL_TEETH / virtual_teeth(1, 20)}
    # Each output shaft's tooth sum comes from its 12-tooth gear, at the target ratio.
    low, high = 12 * (1 + targets["g1"]), 12 * (1 + 1 / targets["g6"])
    for name, target in targets.items():
        pair = TRANSAXLE[name]
        # Fifth starts from sixth's rounded driver.
        total = {"g5": TRANSAXLE["g6"].driver.teeth * (1 + targets["g6"]), "g6": high}.get(name, low)
        figures |= {
            f"{name}.driver_unrounded": total / (1 + target),
            f"{name}.driven_unrounded": pair.driver.teeth * target,
            f"{name}.pair_ratio": pair.ratio,
            f"{name}.box_ratio_with_constant_mesh": pair.ratio * TRANSAXLE["cm"].ratio,
        }
    return figures


def transaxle_helix(_):
    low, high = TRANSAXLE["g1"].centre_distance, TRANSAXLE["g6"].centre_distance
    figures = {f"{name}_deg": helix_against_undercut(12) for name in ("g1", "g6")}
    for name, distance in {"g2": low, "g3": low, "g4": low, "g5": high}.items():
        figures[f"{name}_deg"] = helix_for(*(gear.teeth for gear in TRANSAXLE[name].gears), 4, distance)
    return figures | {"g3_with_24_31_teeth_deg": helix_for(24, 31, 4, low)}


def transaxle_geometry(_):
    figures = {}
    for name, pair in TRANSAXLE.items():
        # The book's contact ratio runs from tip to tip, and ignores what undercut takes from the small pinions.
        path = pair.line_of_action - pair.tip_reach(0) - pair.tip_reach(1)
        figures |= radii(name, pair) | {
            f"{name}.transverse_pressure_angle_deg": math.degrees(pair.driver.alpha_t),
            f"{name}.base_helix_deg": math.degrees(pair.driver.beta_b),
            f"{name}.centre_distance_mm": pair.centre_distance,
            f"{name}.transverse_contact_ratio": path / pair.driver.transverse_base_pitch,
        }
    span, reverse = TRANSAXLE["g6"].centre_distance, TRANSAXLE["rev"]
    near, far = (reference_centre_distance(gear, IDLER) for gear in reverse.gears)
    first, second = (gear.reference_diameter / 2 for gear in reverse.gears)
    return figures | {
        "rev.centre_distance_mm": span,
        "rev.right_angle_idler_radius_mm": boundary(lambda r: math.hypot(first + r, second + r) < 64, 0, 64),
        "rev.idler_radius_mm": IDLER.reference_diameter / 2,
        "rev.idler_to_layshaft_mm": near,
        "rev.idler_to_output_mm": far,
        "rev.idler_angle_at_layshaft_deg": math.degrees(cmath.phase(third_corner(0, span, near, far)[0])),
        "final_pinion_radius_mm": FINAL_PINION.reference_diameter / 2,
    }


def transaxle_tooth_forces(_):
    figures = {}
    for name, pair in TRANSAXLE.items():
        figures |= forces(name, pair.driven if name == "cm" else pair.driver, 200 * TRANSAXLE["cm"].ratio)
    return figures


def transaxle_final_drive_forces(_):
    """At the printed torques, which leave out the constant mesh."""
    figures = {}
    for name, target in TRANSAXLE_TARGETS.items():
        figures |= forces(name, FINAL_PINION, 200 * target) | {f"{name}.torque_Nm": 200 * target}
    return figures


def transaxle_output_torque(_):
    return {f"{name}_Nm": 200 * TRANSAXLE["cm"].ratio * TRANSAXLE[name].ratio for name in TRANSAXLE_TARGETS}


def layshaft_gears(_):
    constant = LAYSHAFT["cm"]
    figures = {"centre_distance_mm": constant.centre_distance}
    for name, pair in LAYSHAFT.items():
        teeth = [gear.teeth for gear in pair.gears]
        figures |= radii(name, pair) | forces(name, pair.driver, 280.9 * (1 if name == "cm" else constant.ratio))
        figures |= {
            f"{name}.pair_ratio": pair.ratio,
            f"{name}.helix_deg": helix_for(*teeth, 5, constant.centre_distance),
            f"{name}.smaller_gear_virtual_teeth": virtual_teeth(min(teeth), pair.driver.helix),
        }
    figures |= {f"{name}.target_pair_ratio": target / constant.ratio for name, target in LAYSHAFT_TARGETS.items()}
    return figures | {"cm.helix_deg": helix_against_undercut(12)}


TOPICS = (
    transaxle_teeth,
    transaxle_helix,
    transaxle_geometry,
    transaxle_tooth_forces,
    transaxle_final_drive_forces,
    transaxle_output_torque,
    layshaft_gears,
)
CASES = list(cases("published_gears", {compute.__name__: compute for compute in TOPICS}))
