"""What overlaps, and what is left under the roots, in the transaxle and layshaft boxes as they were published."""

from dataclasses import replace

from validation.harness import cases
from validation.published_bevels_cases import DIFFERENTIAL, TRANSAXLE_BEVELS
from validation.published_gears_cases import LAYSHAFT, TRANSAXLE

from gearwright.calc.formulas.bevels.assembly import assembles
from gearwright.calc.formulas.gears.gear import Gear
from gearwright.calc.formulas.tables.fasteners import key_section

# Bore and outside diameter as the books list them: not all of these are in gearwright's catalogue.
BEARINGS = {
    "NJ2307E": (35, 80),
    "NJ206E": (30, 62),
    "QJ207": (35, 72),
    "QJ206": (30, 62),
    "32306": (30, 72),
    "K30x40x30": (30, 40),
    "K30x35x17": (30, 35),
    "K32x37x17": (32, 37),
    "K32x37x27": (32, 37),
    "K32x40x25": (32, 40),
}


def rim_over_keyway(gear, bore):
    return gear.inner_radius - bore / 2 - key_section(bore).hub_depth


def rim_over_cage(gear, cage):
    return gear.inner_radius - BEARINGS[cage][1] / 2


def between_rings(distance, *bearings):
    return distance - sum(BEARINGS[name][1] for name in bearings) / 2


def between_tips(distance, *gears):
    return distance - sum(gear.outer_radius for gear in gears)


def transaxle(_):
    """The input and output shafts are 36 mm thick, and the layshaft 35 mm."""
    pairs, pinion = TRANSAXLE, TRANSAXLE_BEVELS["pinion"]
    low, high = pairs["g1"].centre_distance, pairs["g6"].centre_distance
    toe = pinion.cone_distance - 40
    stations = {"g1": 50, "rev": 50}
    return {
        "g3_centre_distance_error_mm": pairs["g3"].centre_distance - low,
        "reverse_tip_clearance_mm": between_tips(high, *pairs["rev"].gears),
        "g3_layshaft_gear_to_high_shaft_mm": between_tips(high, pairs["g3"].driver) - 36 / 2,
        "g4_layshaft_gear_to_high_shaft_mm": between_tips(high, pairs["g4"].driver) - 36 / 2,
        "bearing_A_outer_ring_clearance_mm": between_rings(high, "NJ2307E", "NJ206E"),
        "bearing_B_outer_ring_clearance_mm": between_rings(high, "QJ207", "QJ206"),
        "g1_and_reverse_axial_gap_mm": stations["rev"] - stations["g1"] - (pairs["g1"].width + pairs["rev"].width) / 2,
        "cm_pinion_rim_over_keyway_mm": rim_over_keyway(pairs["cm"].driver, 36),
        "g1_pinion_rim_over_keyway_mm": rim_over_keyway(pairs["g1"].driver, 35),
        "reverse_pinion_rim_over_keyway_mm": rim_over_keyway(pairs["rev"].driver, 35),
        "g5_wheel_rim_over_cage_mm": rim_over_cage(pairs["g5"].driven, "K30x40x30"),
        "g6_wheel_rim_over_cage_mm": rim_over_cage(pairs["g6"].driven, "K30x35x17"),
        "cage_bore_minus_shaft_mm": BEARINGS["K30x40x30"][0] - 36,
        "bevel_pinion_toe_rim_on_36mm_shaft_mm": (
            pinion.place(toe, -pinion.dedendum * toe / pinion.cone_distance).real - 36 / 2
        ),
        "reverse_pinion_min_profile_shift": pairs["rev"].driver.least_shift,
        "g1_pinion_min_profile_shift": pairs["g1"].driver.least_shift,
        "differential_assembles_with_2_pinions": assembles(DIFFERENTIAL["side"], 2),
        "differential_assembles_with_4_pinions": assembles(DIFFERENTIAL["side"], 4),
    }


def layshaft(_):
    """The output shaft is 32 mm thick, and first gear's seat on the layshaft 30 mm."""
    pairs, distance = LAYSHAFT, LAYSHAFT["cm"].centre_distance
    clear_sums = (total for total in range(22, 60) if between_tips(distance, Gear(11, 5), Gear(total - 11, 5)) > 0)
    return {
        "g6_wheel_root_diameter_mm": pairs["g6"].driven.root_diameter,
        "g6_wheel_rim_over_cage_mm": rim_over_cage(pairs["g6"].driven, "K32x37x17"),
        "g5_wheel_rim_over_cage_mm": rim_over_cage(pairs["g5"].driven, "K32x37x27"),
        "g4_wheel_rim_over_cage_mm": rim_over_cage(pairs["g4"].driven, "K32x40x25"),
        "g1_pinion_rim_over_keyway_mm": rim_over_keyway(pairs["g1"].driver, 30),
        "z9_min_profile_shift": pairs["g6"].driven.least_shift,
        "z10_min_profile_shift": pairs["g5"].driven.least_shift,
        "z12_min_profile_shift": pairs["g4"].driven.least_shift,
        "z9_normal_tip_thickness_at_shift_0p4_mm": replace(pairs["g6"].driven, shift=0.4).tip_thickness,
        "g6_layshaft_gear_to_output_shaft_mm": between_tips(distance, pairs["g6"].driver) - 32 / 2,
        "input_pinion_root_minus_output_bearing_mm": pairs["cm"].driver.root_diameter - BEARINGS["32306"][1],
        "reverse_max_tooth_sum_clear_tips": max(clear_sums),
        "differential_assembles_with_2_pinions": assembles(DIFFERENTIAL["side"], 2),
    }


CASES = list(cases("published_assembly", {"transaxle": transaxle, "layshaft": layshaft}))
