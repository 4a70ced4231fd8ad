"""Final drives and differentials of the published transaxle and layshaft boxes. Radii are at the heel."""

from dataclasses import replace
from math import degrees

from validation.harness import cases
from validation.published_gears_cases import LAYSHAFT

from gearwright.calc.formulas.bevels.forces import bevel_forces
from gearwright.calc.formulas.bevels.pair import proportioned_pair
from gearwright.design.lone_parts import LoneBevelPair


def bevels(teeth, module, dedendum, face_share):
    """The gears by name, unshifted, with the dedendum in modules and the face as a share of the cone distance."""
    pair = proportioned_pair(LoneBevelPair(module=module, teeth=tuple(teeth.values()), width=module))
    return {
        name: replace(gear, dedendum=dedendum * module, width=face_share * gear.cone_distance)
        for name, gear in zip(teeth, pair.gears, strict=True)
    }


DIFFERENTIAL = {"spider": 15, "side": 17}
TRANSAXLE_BEVELS = bevels({"pinion": 15, "crown": 45}, 4, 1.25, 1 / 3) | bevels(DIFFERENTIAL, 4, 1.25, 1 / 3)
LAYSHAFT_BEVELS = bevels({"pinion": 15, "crown": 51}, 5, 1.2, 1 / 4) | bevels(DIFFERENTIAL, 5, 1.2, 1 / 4)


def sizes(gears):
    figures = {}
    for name, gear in gears.items():
        figures |= {
            f"{name}.pitch_angle_deg": degrees(gear.pitch_cone),
            f"{name}.addendum_angle_deg": degrees(gear.tip_slope),
            f"{name}.dedendum_angle_deg": degrees(gear.dedendum_angle),
            f"{name}.tip_angle_deg": degrees(gear.face_cone),
            f"{name}.root_angle_deg": degrees(gear.root_cone),
            f"{name}.pitch_radius_mm": gear.pitch_diameter / 2,
            f"{name}.tip_radius_mm": gear.crown.real,
            f"{name}.root_radius_mm": gear.place(gear.cone_distance, -gear.dedendum).real,
            f"{name}.cone_distance_mm": gear.cone_distance,
            f"{name}.face_width_mm": gear.width,
        }
    return figures


def layshaft(_):
    gears, torque = LAYSHAFT_BEVELS, 280.9 * LAYSHAFT["cm"].ratio * LAYSHAFT["g1"].ratio
    pinion = gears["pinion"]
    at_heel = bevel_forces(pinion, torque, pinion.pitch_diameter / 2)
    return sizes(gears) | {
        "final_drive_ratio": gears["crown"].pitch_diameter / pinion.pitch_diameter,
        "spider_to_side_ratio": gears["spider"].pitch_diameter / gears["side"].pitch_diameter,
        "pinion.tangential_N": at_heel.tangential,
        "pinion.radial_N": at_heel.radial,
        "pinion.axial_N": at_heel.axial,
        "pinion.tangential_at_mean_radius_N": bevel_forces(pinion, torque).tangential,
    }


CASES = list(cases("published_bevels", {"transaxle": lambda _: sizes(TRANSAXLE_BEVELS), "layshaft": layshaft}))
