"""Cones and blanks of straight bevel gears."""

from dataclasses import replace
from math import degrees, radians

from validation.harness import cases

from gearwright.calc.formulas.bevels.pair import proportioned_pair
from gearwright.calc.formulas.ratings.bevel.virtual import VirtualPair, mean_section
from gearwright.design.lone_parts import LoneBevelPair


def geometry(case):
    given = case.given
    angles = {"shaft_angle": given["shaft_angle_deg"], "pressure_angle": given["alpha_deg"]}
    gears = proportioned_pair(
        LoneBevelPair(module=given["m_mm"], teeth=given["z"], width=given["b_mm"], **angles)
    ).gears
    return {
        "delta_deg": [degrees(gear.pitch_cone) for gear in gears],
        "Re_mm": gears[0].cone_distance,
        "theta_a_deg": [degrees(gear.tip_slope) for gear in gears],
        "theta_f_deg": [degrees(gear.dedendum_angle) for gear in gears],
        "delta_a_deg": [degrees(gear.face_cone) for gear in gears],
        "delta_f_deg": [degrees(gear.root_cone) for gear in gears],
        "dae_mm": [2 * gear.crown.real for gear in gears],
        "apex_to_crown_mm": [gear.crown.imag for gear in gears],
    }


def spiral_blank(case):
    """A spiral pair has the cones of a straight one, once its heights at the heel are given."""
    given = case.given
    teeth, width, module = given["z"], given["b_mm"], given["de2_mm"] / given["z"][1]
    straight = proportioned_pair(
        LoneBevelPair(module=module, teeth=teeth, width=width, shaft_angle=given["shaft_angle_deg"])
    )
    heights = zip(straight.gears, given["hae_mm"], given["hfe_mm"], given["theta_a_deg"], strict=True)
    gears = [replace(gear, addendum=ha, dedendum=hf, tip_slope=radians(slope)) for gear, ha, hf, slope in heights]
    sections = tuple(mean_section(gear) for gear in gears)
    distance = gears[0].cone_distance
    return {
        "delta_deg": [degrees(gear.pitch_cone) for gear in gears],
        "Re_mm": distance,
        "Rm_mm": distance * sections[0].diameter / gears[0].pitch_diameter,
        "Ri_mm": distance - width,
        "dm_mm": [section.diameter for section in sections],
        "de_mm": [gear.pitch_diameter for gear in gears],
        "mmn_mm": VirtualPair.of(sections, width, given["alpha_n_deg"], given["beta_m_deg"]).mesh.driver.module,
        "met_mm": gears[0].module,
        "ham_mm": [section.addendum for section in sections],
        "delta_a_deg": [degrees(gear.face_cone) for gear in gears],
        "dae_mm": [2 * gear.crown.real for gear in gears],
        "dfe_mm": [2 * gear.place(distance, -gear.dedendum).real for gear in gears],
        "apex_to_crown_mm": [gear.crown.imag for gear in gears],
    }


CASES = list(cases("bevel_geometry", {"khk": geometry, "iso_23509": spiral_blank}))
