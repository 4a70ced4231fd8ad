"""Cylindrical pairs and splines against standards and other programs."""

import math
from dataclasses import replace

from validation.harness import cases

from gearwright.calc.formulas.gears import inspection
from gearwright.calc.formulas.gears.forces import tooth_forces
from gearwright.calc.formulas.gears.gear import Gear, Rack
from gearwright.calc.formulas.gears.pair import (
    GearPair,
    reference_centre_distance,
    shift_sum_for,
    working_centre_distance,
)
from gearwright.calc.formulas.splines import Spline


def nominal_pair(given):
    gears = []
    for side in (0, 1):
        rack = Rack(1, given.get("hfP", [1.25] * 2)[side], given.get("rho_fP", [0.38] * 2)[side])
        sizes = given["z"][side], given["mn_mm"], given["beta_deg"]
        gears.append(Gear(*sizes, pressure_angle=given["alpha_n_deg"], shift=given["x"][side], rack=rack))
    distance, width = given.get("a_mm") or working_centre_distance(*gears), min(given.get("b_mm", [1]))
    if "da_mm" not in given:
        return GearPair.cut_for(*gears, distance, width, backlash=0)
    tips = zip(gears, given["da_mm"], strict=True)
    return GearPair(
        *(replace(g, tip_alteration=(tip - g.tip_diameter) / (2 * g.module)) for g, tip in tips), distance, width
    )


def thinned(pair, given, limit="upper"):
    """With the given allowances, or with those that give the measured spans."""
    allowances = given.get(f"Asn_{limit}_mm", [0, 0])
    if "Wk_mm" in given:
        spans = zip(pair.gears, given["k"], given["Wk_mm"], strict=True)
        allowances = [(span - inspection.span(g, k)) / math.cos(g.alpha_n) for g, k, span in spans]
    driver, driven = (replace(g, allowance=a) for g, a in zip(pair.gears, allowances, strict=True))
    return replace(pair, driver=driver, driven=driven)


def pair_figures(case):
    given = case.given
    pair = nominal_pair(given)
    upper, lower, pinion = thinned(pair, given), thinned(pair, given, "lower"), pair.driver
    # KISSsoft prints root and form diameters without the allowance; the others with it.
    cut = pair if case.name == "kisssoft" else upper
    reference = tooth_forces(pinion, given.get("T1_Nm", 0), pinion.reference_diameter)
    working = tooth_forces(pinion, given.get("T1_Nm", 0), pair.working_diameters[0])

    def each(of, attribute):
        return [getattr(gear, attribute) for gear in of.gears]

    def measured(of, measure, key):
        return [measure(gear, size) for gear, size in zip(of.gears, given.get(key, ()), strict=False)]

    return {
        "mt_mm": pinion.transverse_module,
        "alpha_t_deg": math.degrees(pinion.alpha_t),
        "alpha_wt_deg": math.degrees(pair.alpha_wt),
        "beta_b_deg": math.degrees(pinion.beta_b),
        "a_mm": working_centre_distance(*pair.gears),
        "y": (pair.centre_distance - reference_centre_distance(*pair.gears)) / pinion.module,
        "sum_x": shift_sum_for(*pair.gears, pair.centre_distance),
        "zn": each(pair, "virtual_teeth"),
        "d_mm": each(pair, "reference_diameter"),
        "db_mm": each(pair, "base_diameter"),
        "da_mm": each(pair, "tip_diameter"),
        "dw_mm": pair.working_diameters,
        "df_mm": each(cut, "root_diameter"),
        "dFf_mm": each(cut, "form_diameter"),
        "dNf_mm": cut.active_root_diameters,
        "dNa_mm": cut.active_tip_diameters,
        "xE": each(upper, "generating_shift"),
        "xE_upper": each(upper, "generating_shift"),
        "xE_lower": each(lower, "generating_shift"),
        "san_mm": each(pair, "tip_thickness"),
        "san_upper_mm": each(upper, "tip_thickness"),
        "pbt_mm": pinion.transverse_base_pitch,
        "g_alpha_mm": cut.path_of_contact,
        "eps_alpha": cut.transverse_contact_ratio,
        "eps_alpha_limited_by_undercut": cut.transverse_contact_ratio,
        "eps_beta": pair.overlap_ratio,
        "eps_gamma": cut.total_contact_ratio,
        "specific_sliding_root": cut.root_specific_sliding,
        "Wk_mm": measured(pair, inspection.span, "k"),
        "Wk_upper_mm": measured(upper, inspection.span, "k"),
        "MdK_mm": measured(pair, inspection.size_over_balls, "ball_mm"),
        "MdK_upper_mm": measured(upper, inspection.size_over_balls, "ball_mm"),
        "Ft_N": reference.tangential,
        "Fr_N": reference.radial,
        "Fa_N": working.axial,
        "Ftw_N": working.tangential,
        "Frw_N": working.radial,
    }


def spline_figures(case):
    given = case.given
    spline = Spline(given["dB_mm"], given["m_mm"], given["z"])
    return {
        "xm_mm": spline.shift * spline.module,
        "s_mm": spline.thickness,
        "da_mm": spline.shaft_tip_diameter,
        "df_mm": spline.shaft_root_diameter,
        "M1_mm": spline.shaft_form.size_at_pins(given["pin_mm"], given.get("s_mm", spline.thickness)),
    }


CASES = [*cases("pair_geometry", pair_figures), *cases("splines", spline_figures)]
