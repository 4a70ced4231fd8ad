"""ISO 6336 ratings against ISO/TR 6336-30 and other programs."""

import math
from dataclasses import replace

from validation.harness import cases
from validation.pair_geometry_cases import nominal_pair, thinned

from gearwright.calc.formulas.gears import inspection
from gearwright.calc.formulas.gears.gear import Gear, Rack
from gearwright.calc.formulas.ratings.conditions import GearBody, LoadCase, Service
from gearwright.calc.formulas.ratings.iso6336 import Deviations, GivenFactors, Mesh, Shaper, Wheel, rate, rate_mesh
from gearwright.calc.formulas.ratings.iso6336.flank import zone_factor
from gearwright.calc.formulas.ratings.iso6336.teeth import examine
from gearwright.calc.formulas.ratings.iso6336.tolerances import flank_tolerances
from gearwright.calc.formulas.tables.materials import Material
from gearwright.calc.formulas.toothform import involute
from gearwright.design.values import Treatment

TREATMENTS = {
    "Eh": Treatment.CASE_HARDENED,
    "IF": Treatment.INDUCTION_HARDENED,
    "V": Treatment.THROUGH_HARDENED,
    "St cast": Treatment.CAST,
}
SYMBOLS = {
    "eps_alpha": "εα", "eps_beta": "εβ", "eps_alpha_n": "εαn", "v_m_s": "v", "vw_m_s": "vw", "Ft_N": "Ft",
    "c_th": "c'th", "c_single": "c'", "c_gamma_alpha": "cγα", "c_gamma_beta": "cγβ", "m_red_kg_mm": "mred",
    "N_resonance": "N", "fsh_um": "fsh", "fma_um": "fma", "F_beta_x_um": "Fβx", "F_beta_y_um": "Fβy",
    "KH_beta": "KHβ", "KF_beta": "KFβ", "KH_alpha": "KHα", "KF_alpha": "KFα", "Z_eps": "Zε", "Z_beta": "Zβ",
    "ZB_ZD": "ZB/ZD", "sigma_H0_MPa": "σH0", "sigma_HG_MPa": "σHG", "sFn_mm": "sFn", "rho_F_mm": "ρF",
    "hFe_mm": "hFe", "f_eps": "fε", "Y_beta": "Yβ", "sigma_F0_MPa": "σF0", "Y_delta_relT": "YδrelT",
    "Y_R_relT": "YRrelT", "sigma_FG_MPa": "σFG", "y_alpha_um": "yα",
    # Every example has a minimum safety factor of 1, so its permissible stresses are the limits.
    "sigma_HP_MPa": "σHG", "sigma_FP_MPa": "σFG",
}  # fmt: skip


def cut_gears(given):
    """The teeth of each gear, at the measured span or else at the allowance at which the source rates them."""
    if given["z"][1] > 0:
        cut = thinned(nominal_pair(given), given, given.get("rated_allowance", "lower")).gears
        return [{"generating_shift": g.generating_shift, "rack": g.rack, "form_diameter": g.form_diameter} for g in cut]
    module, alpha, (small, large) = given["mn_mm"], math.radians(given["alpha_n_deg"]), given["z"]
    pinion = Gear(small, module, shift=given["x"][0], rack=Rack(1, given["hfP"][0], given["rho_fP1"]))
    pinion = replace(pinion, allowance=(given["Wk1_mm"] - inspection.span(pinion, given["k1"])) / math.cos(alpha))
    # The ring's size between balls, for an odd tooth count, gives its space width and so its shift.
    ball, base = given["ball_2_mm"], -large * module * math.cos(alpha)
    centres = (given["between_balls_2_mm"] + ball) / math.cos(math.pi / (2 * large))
    half_space = involute(math.acos(base / centres)) - involute(alpha) + ball / base
    ring_shift = (math.pi / 2 + large * half_space) / (2 * math.tan(alpha))
    shaper = Shaper(given["shaper_z0"], given["shaper_x0"], given["shaper_tip_radius_coefficient"])
    return [
        {"generating_shift": pinion.generating_shift, "rack": pinion.rack},
        {"generating_shift": ring_shift, "rack": Rack(1, given["hfP"][1]), "shaper": shaper},
    ]


def deviations(given, side):
    """Where a source gives its load factors it needs no deviations, and prints none."""
    if "ff_alpha_um" not in given:
        return None
    if "fpb_um" in given:
        pitch = given["fpb_um"][side] / math.cos(nominal_pair(given).driver.alpha_t)
        return Deviations(pitch, given["ff_alpha_um"][side], 0)
    return Deviations(given["fpT_um"][side], given["ff_alpha_um"][side], given["fH_beta_um"][side])


def wheel_of(given, side, cut):
    def own(key, default=None):
        return given[key][side] if key in given else default

    rim = math.inf
    if "bore_mm" in given:
        rim = (nominal_pair(given).gears[side].root_diameter - own("bore_mm")) / 2
    if "spr_mm" in given:
        cut = cut | {"rack": replace(cut["rack"], protuberance=own("spr_mm") / given["mn_mm"])}
    return Wheel(
        teeth=own("z"),
        shift=own("x"),
        tip_diameter=own("da_mm"),
        width=own("b_mm"),
        treatment=TREATMENTS[own("material")],
        pitting_limit=own("sigma_Hlim_MPa"),
        bending_limit=own("sigma_Flim_MPa"),
        # Hardness counts only as a ratio between soft gears, and yield strength only in a soft root.
        hardness=own("hardness_HV", math.nan),
        yield_strength=own("yield_MPa", math.nan),
        youngs_modulus=own("E_MPa"),
        accuracy=own("accuracy_class", 6),
        deviations=deviations(given, side),
        flank_roughness=own("Rz_flank_um"),
        root_roughness=own("Rz_root_um"),
        rim=rim,
        **cut,
    )


def mesh_of(given):
    pinion, wheel = (wheel_of(given, side, cut) for side, cut in enumerate(cut_gears(given)))
    return Mesh(
        pinion=pinion,
        wheel=wheel,
        module=given["mn_mm"],
        helix=given["beta_deg"],
        pressure_angle=given["alpha_n_deg"],
        centre_distance=given["a_mm"],
        oil_viscosity=given["nu40_mm2_s"],
        application_factor=given["KA"],
        helix_constants=tuple(given.get("B1_B2", (1, 1))),
        flank_correction=given.get("fZCa", 1.2),
        tip_relief=min(given.get("tip_relief_um", [0])),
        relief_suits_load=given.get("relief_compensates_deflection", False),
        long_life_factor=given["ZNT_at_1e10"],
        given=GivenFactors(*(given.get(key) for key in ("Kv", "KH_beta", "KF_beta", "KH_alpha", "KF_alpha"))),
    )


def shaft_misalignment(line_load, width, pinion_diameter, span, offset, shaft_diameter, arrangement):
    """fsh = 0.023 (Fm / b) (|1 + K' l s (d1 / dsh)⁴ / d1² − 0.3| + 0.3) (b / d1)²: ISO 6336-1, formula 59.

    The examples estimate the shaft so; a design takes the misalignment from its solved shafts.
    """
    bending = arrangement * span * offset / pinion_diameter**2 * (pinion_diameter / shaft_diameter) ** 4
    return 0.023 * line_load * (abs(1 + bending - 0.3) + 0.3) * (width / pinion_diameter) ** 2


def load_case(given):
    """With method C's own estimate of the shaft, 1.33 fsh at the nominal load, as the misalignment."""
    misalignment = 0
    if "bearing_span_mm" in given:
        width, diameter = min(given["b_mm"]), given["z"][0] * given["mn_mm"] / math.cos(math.radians(given["beta_deg"]))
        shaft = given["bearing_span_mm"], given["bearing_offset_mm"], given["shaft_diameter_mm"]
        line_load = 2000 * given["T1_Nm"] / (diameter * width)
        misalignment = 1.33 * shaft_misalignment(line_load, width, diameter, *shaft, given.get("K_prime", 0.48))
    return LoadCase(given["T1_Nm"], given["n1_rpm"], given["life_h"], misalignment)


def rated(rating):
    factors = rating.factors
    return {
        **factors,
        **{figure: factors[symbol] for figure, symbol in SYMBOLS.items()},
        "sigma_H_MPa": rating.contact_stress,
        "sigma_F_MPa": rating.root_stress,
        "SH": rating.pitting_safety,
        "SF": rating.bending_safety,
    }


def mesh_figures(case):
    mesh = mesh_of(case.given)
    teeth, figures = examine(mesh), rated(rate_mesh(mesh, [load_case(case.given)]))
    circles, forms = teeth.engaged.circles, [root.form for root in teeth.roots]
    # ZN is the limit over the reference strength, which is the limit at the knee of the curve.
    at_knee = [
        rate_mesh(mesh, [LoadCase(1, case.given["n1_rpm"], case.given["life_h"] * 5e7 / cycles)]).factors["σHG"][side]
        for side, cycles in enumerate(figures["NL"])
    ]
    tolerances = [
        flank_tolerances(gear.accuracy, mesh.module, c.reference, gear.width)
        for gear, c in zip(mesh.gears, circles, strict=True)
    ]
    return figures | {
        "ZN": [limit / reference for limit, reference in zip(figures["σHG"], at_knee, strict=True)],
        "fpT_um": [t.pitch for t in tolerances],
        "ff_alpha_um": [t.profile_form for t in tolerances],
        "fH_beta_um": [t.helix_slope for t in tolerances],
        "xE": [gear.generating_shift for gear in mesh.gears],
        "d_mm": [c.reference for c in circles],
        "db_mm": [c.base for c in circles],
        "dw_mm": [c.working for c in circles],
        "df_mm": [c.root for c in circles],
        "dFf_mm": [c.form for c in circles],
        "dNf_mm": [c.active_root for c in circles],
        "den_mm": [form.load_diameter * mesh.module for form in forms],
        "alpha_Fen_deg": [math.degrees(form.load_angle) for form in forms],
        "sFn_over_mn": [form.chord for form in forms],
        "hFe_over_mn": [form.arm for form in forms],
        "rho_F_over_mn": [form.fillet_radius for form in forms],
    }


def pair_figures(case):
    """Through `rate`, which takes the tolerances from the class and knows of no tip relief."""
    given = case.given
    limits = given["sigma_Hlim_MPa"][0], given["sigma_Flim_MPa"][0]
    body = GearBody(Material("Eh", Treatment.CASE_HARDENED, 650, (500,) * 5, (1000,) * 5, *limits))
    roughness = given["Rz_flank_um"][0], given["Rz_root_um"][0]
    service = Service(given["KA"], given["accuracy_class"][0], False, *roughness, given["nu40_mm2_s"])
    return rated(rate(thinned(nominal_pair(given), given), (body, body), service, [load_case(given)]))


def zone_figures(case):
    pair = nominal_pair(case.given)
    return {"ZH": zone_factor(pair.driver.alpha_t, pair.alpha_wt, pair.driver.beta_b)}


def figures(case):
    if case.name == "gearpie":
        return zone_figures(case)
    return pair_figures(case) if case.name.endswith("_as_pair") else mesh_figures(case)


CASES = list(cases("iso6336", figures))
