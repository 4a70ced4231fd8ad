"""Rings and internal pairs against ISO/TR 6336-30, makers' tables and the published planetary set."""

import math
from dataclasses import replace

from scipy.optimize import brentq
from validation.harness import cases
from validation.iso6336_cases import load_case, rated

from gearwright.calc.formulas.gears import inspection
from gearwright.calc.formulas.gears.crossing import Tips
from gearwright.calc.formulas.gears.gear import Gear, Rack
from gearwright.calc.formulas.gears.internal_checks import internal_findings
from gearwright.calc.formulas.gears.internal_pair import InternalPair, internal_centre_distance
from gearwright.calc.formulas.gears.pair import GearPair, working_centre_distance
from gearwright.calc.formulas.gears.ring import Ring
from gearwright.calc.formulas.ratings.conditions import GearBody, Service
from gearwright.calc.formulas.ratings.iso6336 import rate
from gearwright.calc.formulas.tables.materials import Material
from gearwright.calc.parts.gear_blank import FULL_RIM, Blank, Bore
from gearwright.calc.stages.planetary.teeth import planet_gap, spaces_evenly
from gearwright.design.values import Hand, Treatment


def meshed(pinion, ring, width=10):
    return InternalPair(pinion, ring, internal_centre_distance(pinion, ring), width)


def fails(pair, code):
    return next(f for f in internal_findings(pair, ("pinion", "ring")) if f.code == code).severity != "pass"


def planetary(_):
    sun, planet = Gear(37, 4, 20, Hand.RIGHT), Gear(14, 4, 20, Hand.LEFT)
    ring = Ring(65, 4, 20, planet.hand)
    outer, inner = GearPair(sun, planet, working_centre_distance(sun, planet), 40), meshed(planet, ring, 40)
    figures = {}
    for name, gear in {"sun": sun, "planet": planet, "ring": ring}.items():
        figures[f"{name}.pitch_diameter_mm"] = gear.reference_diameter
        figures |= {f"{name}.{c}_diameter_mm": getattr(gear, f"{c}_diameter") for c in ("root", "tip", "base")}
    return figures | {
        "transverse_module_mm": ring.transverse_module,
        "transverse_pressure_angle_deg": math.degrees(ring.alpha_t),
        "sun_planet_centre_distance_mm": outer.centre_distance,
        "planet_ring_centre_distance_mm": inner.centre_distance,
        # The teeth mesh across the face only if they wind together on the pitch circles.
        "ring.left_handed": ring.twist < 0 and math.isclose(ring.twist * inner.ratio, planet.twist),
        "three_planets_equally_spaced": spaces_evenly(37, 65, 3),
        "four_planets_equally_spaced": spaces_evenly(37, 65, 4),
        "planet_to_planet_clearance_mm": planet_gap(outer.centre_distance, planet.tip_diameter, 3),
        "planet_min_profile_shift": planet.least_shift,
        "min_teeth_without_undercut": brentq(lambda teeth: replace(planet, teeth=teeth).least_shift, 5, 30),
        "sun_tip_interference_margin_mm": outer.tip_reach(1),
        "ring_min_tip_diameter_mm": inner.least_ring_tip_diameter,
        "ring_involute_interference": fails(inner, "ring_interference"),
        "ring_max_addendum_mm": (ring.reference_diameter - inner.least_ring_tip_diameter) / 2,
        "planet_rim_mm": Blank(planet, 40, Bore(42)).rim,
        "planet_max_bore_for_KB_1_mm": planet.root_diameter - 2 * FULL_RIM * planet.tooth_depth,
    }


def iso_6(case):
    """The allowances come from the span and the size between balls. The ring's ISO signs are put back at the end."""
    given = case.given
    module, (small, large), tips = given["mn_mm"], given["z"], given["da_mm"]
    pinion = Gear(small, module, shift=given["x"][0], rack=Rack(1, given["hfP"][0], given["rho_fP1"]))
    pinion = replace(
        pinion,
        allowance=(given["Wk1_mm"] - inspection.span(pinion, given["k1"])) / math.cos(pinion.alpha_n),
        tip_alteration=(tips[0] - pinion.tip_diameter) / (2 * module),
    )
    rack = Rack(1, given["hfP"][1], given["shaper_tip_radius_coefficient"])
    ring = Ring(-large, module, shift=-given["x"][1], rack=rack, cutter_teeth=given["shaper_z0"])

    def off_size(allowance):
        size = inspection.size_between_balls(replace(ring, allowance=allowance), given["ball_2_mm"])
        return size - given["between_balls_2_mm"]

    ring = replace(ring, allowance=brentq(off_size, -1, 1), tip_alteration=(tips[1] + ring.tip_diameter) / (2 * module))
    pair = InternalPair(pinion, ring, -given["a_mm"], given["b_mm"][0])
    steels = zip(*(given[k] for k in ("hardness_HV", "yield_MPa", "sigma_Hlim_MPa", "sigma_Flim_MPa")), strict=True)
    bodies = [
        GearBody(Material("V", Treatment.THROUGH_HARDENED, hardness, (strength,) * 5, (1000,) * 5, *limits))
        for hardness, strength, *limits in steels
    ]
    roughness = given["Rz_flank_um"][1], given["Rz_root_um"][1]
    service = Service(given["KA"], given["accuracy_class"][1], False, *roughness, given["nu40_mm2_s"])
    sizes = {
        "d_mm": [gear.reference_diameter for gear in pair.gears],
        "db_mm": [gear.base_diameter for gear in pair.gears],
        "xE": [gear.generating_shift for gear in pair.gears],
        "df_mm": [gear.root_diameter for gear in pair.gears],
        "dFf_mm": [gear.form_diameter for gear in pair.gears],
        "dNf_mm": pair.active_root_diameters,
        "dw_mm": pair.working_diameters,
    }
    figures = rated(rate(pair, tuple(bodies), service, [load_case(given)]))
    return figures | {key: (a, -b) for key, (a, b) in sizes.items()} | {"eps_alpha": pair.transverse_contact_ratio}


def khk_limits(case):
    pairs = [[meshed(Gear(z, 1), Ring(teeth, 1)) for z in range(10, teeth)] for teeth in case.given["ring_teeth"]]

    def allowed(holds):
        return [[pair.driver.teeth for pair in row if holds(pair)] for row in pairs]

    return {
        "fewest_for_involute": list(map(min, allowed(lambda p: p.driven.tip_diameter >= p.least_ring_tip_diameter))),
        "most_for_trochoid": list(map(max, allowed(lambda pair: not fails(pair, "tip_interference")))),
        "most_for_trimming": list(map(max, allowed(lambda pair: not fails(pair, "radial_assembly")))),
    }


def cutter_limits(case):
    """Unshifted cutters with an addendum of 1.25. Under 34 teeth a standard ring's tips are inside its base circle."""

    def cuts(cutter, ring):
        bases = cutter.base_diameter / 2, ring.base_diameter / 2
        tips = Tips(cutter.outer_radius, bases[0], ring.inner_radius, bases[1], (ring.teeth - cutter.teeth) / 2)
        return ring.tip_diameter > ring.base_diameter and tips.radial_margin >= 0

    cutters = [Gear(teeth, 1, rack=Rack(addendum=1.25)) for teeth in case.given["cutter_teeth"]]
    return {"fewest_ring_teeth": [next(z for z in range(c.teeth + 1, 200) if cuts(c, Ring(z, 1))) for c in cutters]}


def small_differences(case):
    """The table's contact runs from tip to tip, so the racks here are deep enough to leave no fillet in its way."""
    given, rack = case.given, Rack(dedendum=1.5, root_radius=0.01)
    rows = zip(given["pinion_teeth"], given["ring_shift"], strict=True)
    pairs = [meshed(Gear(z, 1, rack=rack), Ring(given["ring_teeth"], 1, shift=x, rack=rack)) for z, x in rows]
    return {
        "alpha_w_deg": [math.degrees(pair.alpha_wt) for pair in pairs],
        "a_mm": [pair.centre_distance for pair in pairs],
        "eps_alpha": [pair.transverse_contact_ratio for pair in pairs],
        "tip_interference": [fails(pair, "tip_interference") for pair in pairs],
        "radial_interference": [fails(pair, "radial_assembly") for pair in pairs],
    }


CASES = list(
    cases("internal_gears", {f.__name__: f for f in (planetary, iso_6, khk_limits, cutter_limits, small_differences)})
)
