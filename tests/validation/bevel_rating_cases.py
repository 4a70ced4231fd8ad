"""Bevel pairs rated by ISO 10300 and by AGMA 2003."""

import math
from dataclasses import replace

from validation.harness import cases

from gearwright.calc.formulas.bevels.pair import proportioned_pair
from gearwright.calc.formulas.ratings.bevel import agma2003, iso10300
from gearwright.calc.formulas.ratings.bevel.agma2003_geometry import geometry_factors
from gearwright.calc.formulas.ratings.bevel.virtual import MeanSection, VirtualPair
from gearwright.calc.formulas.ratings.conditions import GearBody, LoadCase, Service
from gearwright.calc.formulas.tables.materials import GEAR_STEEL, POISSONS_RATIO
from gearwright.design.lone_parts import LoneBevelPair
from gearwright.design.values import Treatment

INCH, POUND, PSI = 25.4, 4.448222, 0.00689476
ISO_SYMBOLS = {
    "zv": "zv",
    "eps_v_alpha": "εvα",
    "eps_v_beta": "εvβ",
    "rho_rel_mm": "ρrel",
    "lbm_mm": "lbm",
    "Fmt_N": "Fmt",
    "Fn_N": "Fn",
    "KH_beta": "KHβ",
    "KH_alpha": "KHα",
    "ZM_B": "ZM-B",
    "sigma_H0_MPa": "σH0",
    "Y_eps": "Yε",
    "sigma_F0_MPa": "σF0",
    "sigma_FP_MPa": "σFP",
}


def iso_sample(case):
    """A spiral pair, whose life factors of 1 are those of a long life without decline."""
    given = case.given

    def section(side):
        shifts = given["x_hm"][side] * math.tan(math.radians(given["alpha_n_deg"])) + given["x_sm"][side]
        teeth, diameter, cone, addendum, dedendum, corner = (
            given[key][side] for key in ("z", "dm_mm", "delta_deg", "ham_mm", "hfm_mm", "cutter_edge_radius_mm")
        )
        thickness = given["mmn_mm"] * (math.pi / 2 + 2 * shifts)
        return MeanSection(teeth, diameter, math.radians(cone), addendum, dedendum, thickness, corner)

    pair = VirtualPair.of((section(0), section(1)), given["b_mm"], given["alpha_n_deg"], given["beta_m_deg"])
    limits = {"pitting_limit": given["sigma_Hlim_MPa"], "bending_limit": given["sigma_Flim_MPa"]}
    body = GearBody(replace(GEAR_STEEL, youngs_modulus=given["E_MPa"][0], **limits))
    finish = {"flank_roughness": given["Rz_flank_um"], "root_roughness": given["Rz_root_um"]}
    service = Service(given["KA"], crowned=True, oil_viscosity=given["nu40_mm2_s"], **finish)
    duty = [LoadCase(given["T1_Nm"], given["n1_rpm"], 10_000)]
    rating = iso10300.rate(
        pair, (body, body), service, duty, 1, pitch_deviation=max(given["fpt_um"]), long_life_factor=1
    )
    return {
        **rating.factors,
        **{figure: rating.factors[symbol] for figure, symbol in ISO_SYMBOLS.items()},
        "dv_mm": [gear.reference_diameter for gear in pair.mesh.gears],
        "zvn": [gear.virtual_teeth for gear in pair.mesh.gears],
        "sigma_H_MPa": rating.contact_stress[0],
        "sigma_HP_MPa": rating.factors["σHP"][0],
        "SH": rating.pitting_safety[0],
        "sigma_F_MPa": rating.root_stress,
        "SF": rating.bending_safety,
    }


def shigley(case):
    """I and J are the example's chart readings. Normalised steel is rated as grade 1."""
    given = case.given
    module, speed, force = INCH / given["Pd_per_in"], given["n1_rpm"], 1000
    pair = proportioned_pair(LoneBevelPair(module=module, teeth=given["z"], width=INCH * given["F_in"]))
    modulus = 2 * math.pi * (1 - POISSONS_RATIO**2) * given["Cp_sqrt_psi"] ** 2 * PSI
    body = GearBody(replace(GEAR_STEEL, treatment=Treatment.NORMALISED, hardness=given["HB"], youngs_modulus=modulus))
    rating = agma2003.rate(
        pair,
        (body, body),
        Service(given["Ko"], accuracy=17 - given["Qv"], crowned=given["crowned"]),
        [LoadCase(force * pair.gears[0].pitch_diameter / 2000, speed, given["cycles"] / (60 * speed))],
        given["straddle_mounted_members"],
        given=geometry_factors(pair)._replace(pitting=given["I"], bending=(given["J"], given["J"])),
    )
    factors = rating.factors
    return factors | {
        "V_ft_min": factors["V"] * 60_000 / (12 * INCH),
        "CL": factors["CL"][0],
        "sat_psi": factors["sat"][0] / PSI,
        "sac_psi": factors["sac"][0] / PSI,
        "swc_psi": rating.pitting_safety[0] * rating.contact_stress[0] / PSI,
        "Wt_bending_limit_lbf": force * rating.bending_safety[0] / POUND,
        "Wt_pitting_limit_lbf": force * rating.pitting_safety[0] ** 2 / POUND,
    }


CASES = list(cases("bevel_ratings", {"iso_sample_1": iso_sample, "shigley": shigley}))
