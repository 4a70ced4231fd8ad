"""AGMA 908's tables, Shigley's spur example and the published planetary set."""

import math
from dataclasses import replace

from validation.harness import cases

from gearwright.calc.formulas.gears.forces import tooth_forces
from gearwright.calc.formulas.gears.gear import Gear, Rack
from gearwright.calc.formulas.gears.pair import GearPair, reference_centre_distance
from gearwright.calc.formulas.ratings import agma908, agma_factors, agma_strength
from gearwright.calc.formulas.tables.materials import GEAR_STEEL, SHAFT_STEEL

INCH, LBF, HORSEPOWER = 25.4, 4.4482216, 745.7  # mm, N, W
PSI = LBF / INCH**2


def standard_pair(driver, driven, width):
    return GearPair(driver, driven, reference_centre_distance(driver, driven), width)


def pitch_point_pitting_factor(mesh):
    """I as the textbooks take it: for spur teeth that touch at the pitch point."""
    roll = mesh.pinion.roll_length(mesh.pitch_diameter)
    return agma908.pitting_factor(replace(mesh, start=roll, end=roll, width=0))


def table(case):
    given = case.given
    rack = Rack(1, given["whole_depth"] - 1, given["cutter_edge_radius"])
    gears = [
        Gear(z, 1, given["beta_deg"], pressure_angle=given["alpha_n_deg"], shift=x, allowance=-0.024, rack=rack)
        for z, x in zip(given["z"], given["x"], strict=True)
    ]
    pair = standard_pair(*gears, 2 * gears[0].axial_pitch if given["beta_deg"] else 10)
    # The tables count the whole path even where the wheel is undercut; a rating does not.
    mesh = agma908.external_mesh(pair, tip_to_tip=pair.driven.is_undercut)
    factors = agma908.bending_factors(pair, mesh, tip_loaded=given["load_at"] == "tip")
    return {"I": agma908.pitting_factor(mesh), "J": factors}


def shigley(case):
    given = case.given
    module, width, teeth = INCH / given["Pd_per_in"], INCH * given["F_in"], given["z"]
    pinion, ratio = Gear(teeth[0], module), teeth[1] / teeth[0]
    diameter = pinion.reference_diameter
    torque = given["power_hp"] * HORSEPOWER / (given["n1_rpm"] * math.tau / 60)
    force = tooth_forces(pinion, torque, diameter).tangential
    speed = agma_factors.pitch_line_speed(diameter, given["n1_rpm"])
    dynamic = agma_factors.dynamic_factor(speed, given["Qv"])
    distribution = agma_factors.empirical_load_distribution(width, diameter, offset=given["Cpm"])
    loads = [force * given["Ko"] * dynamic * size * distribution for size in given["Ks"]]
    geometry = pitch_point_pitting_factor(agma908.external_mesh(standard_pair(pinion, Gear(teeth[1], module), width)))
    cycles = given["pinion_cycles"], given["pinion_cycles"] / ratio
    numbers = [agma_strength.through_hardened_numbers(hardness, given["grade"]) for hardness in given["HB"]]
    elasticity = given["Cp_sqrt_psi"] * math.sqrt(PSI)
    return {
        "V_ft_min": speed * 60_000 / (12 * INCH),
        "Wt_lbf": force / LBF,
        "Kv": dynamic,
        "Km": distribution,
        "I": geometry,
        "YN": [agma_strength.bending_curve(SHAFT_STEEL).factor(n) for n in cycles],
        "ZN": [agma_strength.pitting_curve(SHAFT_STEEL).factor(n) for n in cycles],
        "CH_wheel": agma_strength.hardness_ratio_factor(*given["HB"], ratio),
        "St_psi": [sat / PSI for sat, _ in numbers],
        "Sc_psi": [sac / PSI for _, sac in numbers],
        "sigma_b_psi": [
            agma_factors.bending_stress(load, width, module, j) / PSI for load, j in zip(loads, given["J"], strict=True)
        ],
        "sigma_c_psi": [
            agma_factors.contact_stress(load, width, diameter, geometry, elasticity) / PSI for load in loads
        ],
    }


# The planetary set: 900 N m at 750 rpm on the sun for 5000 hours, the ring held, grade 1 carburised steel.
SUN, PLANET, RING = (Gear(teeth, 4, 20) for teeth in (37, 14, 65))
PLANETS, WIDTH, OVERLOAD, QUALITY, ELASTICITY, SAT, SAC, GUESSED_J = 3, 40, 1.25, 6, 191, 379.2, 1241, 0.5
FORCES = tooth_forces(SUN, 900 / PLANETS, SUN.reference_diameter)
SUN_ON_CARRIER = 750 * RING.teeth / (SUN.teeth + RING.teeth)
MESHES = {"sp": ("sun", "planet"), "pr": ("planet", "ring")}


def planetary_forces(_):
    return {
        "tangential_N": FORCES.tangential,
        "radial_N": FORCES.radial,
        "axial_N": FORCES.axial,
        "planet_pin_load_N": 2 * FORCES.tangential,
        "planet_tilting_moment_Nm": FORCES.axial * PLANET.reference_diameter / 1000,
    }


def planetary_factors(_=None):
    diameter, distance = PLANET.reference_diameter, reference_centre_distance(SUN, PLANET)
    speed = agma_factors.pitch_line_speed(SUN.reference_diameter, SUN_ON_CARRIER)
    # The box shifts with the carrier at 1440 rpm.
    at_shift = agma_factors.pitch_line_speed(RING.reference_diameter, 1440)
    constant, exponent = agma_factors.dynamic_constants(QUALITY)
    figures = {
        "pitch_line_speed_m_s": speed,
        "Kv_A": constant,
        "Kv_B": exponent,
        "Kv": agma_factors.dynamic_factor(speed, QUALITY),
        "Cma": agma_factors.mesh_alignment_factor(WIDTH),
        "Km_floor_case_157p5mm_pinion": agma_factors.empirical_load_distribution(WIDTH, SUN.reference_diameter),
        "planet.sat_MPa": SAT * agma_strength.REVERSED_BENDING,
        "pitch_line_speed_at_shift_m_s": at_shift,
        "Qv6_speed_limit_m_s": agma_factors.speed_limit(QUALITY),
        "Kv_at_shift": agma_factors.dynamic_factor(at_shift, QUALITY),
        "planet.KB": agma_factors.rim_factor(PLANET.inner_radius - 42 / 2, PLANET.tooth_depth),
    }
    meshes = {
        "sp": agma908.external_mesh(standard_pair(SUN, PLANET, WIDTH), tip_to_tip=True),
        "pr": agma908.internal_mesh(PLANET, RING.teeth, RING.reference_diameter - 2 * RING.module, distance, WIDTH),
    }
    for name, mesh in meshes.items():
        # The textbooks' load sharing ratio for helical teeth, mN = pN / (0.95 Z).
        sharing = math.pi * PLANET.module * math.cos(PLANET.alpha_n) / (0.95 * mesh.path)
        figures[f"{name}.I"] = pitch_point_pitting_factor(mesh) / sharing
        figures[f"{name}.Cpf"] = agma_factors.pinion_proportion_factor(WIDTH, mesh.pitch_diameter)
        figures[f"{name}.Km"] = agma_factors.empirical_load_distribution(WIDTH, diameter)
    for name, gear, contacts in (("sun", SUN, PLANETS), ("planet", PLANET, 1), ("ring", RING, PLANETS)):
        cycles = agma_strength.stress_cycles(5000, SUN_ON_CARRIER * SUN.teeth / gear.teeth, contacts)
        figures[f"{name}.cycles"] = cycles
        figures[f"{name}.YN"] = agma_strength.bending_curve(GEAR_STEEL).factor(cycles)
        figures[f"{name}.ZN"] = agma_strength.pitting_curve(GEAR_STEEL).factor(cycles)
    return figures


def planetary_rating(factors, diameters, rim=1.0):
    figures = {}
    for mesh, gears in MESHES.items():
        load = FORCES.tangential * OVERLOAD * factors["Kv"] * factors[f"{mesh}.Km"]
        bending = agma_factors.bending_stress(load, WIDTH, SUN.transverse_module, GUESSED_J, rim)
        contact = agma_factors.contact_stress(load, WIDTH, diameters[mesh], factors[f"{mesh}.I"], ELASTICITY)
        figures |= {f"{mesh}.bending_MPa": bending, f"{mesh}.contact_MPa": contact}
        for gear in gears:
            sat = factors.get(f"{gear}.sat_MPa", SAT)
            figures[f"{mesh}.{gear}_bending_safety"] = agma_factors.safety_factor(bending, sat, factors[f"{gear}.YN"])
            figures[f"{mesh}.{gear}_contact_safety"] = agma_factors.safety_factor(contact, SAC, factors[f"{gear}.ZN"])
    return figures


def planetary_as_published(_):
    """With the factors as printed, slips included."""
    printed = {"sp.Km": 1.139526, "pr.Km": 1.18125, "sp.I": 0.2, "pr.I": 0.2}
    printed |= {"planet.YN": 0.956535, "planet.ZN": 0.923121}
    diameters = {"sp": SUN.reference_diameter, "pr": PLANET.reference_diameter}
    return planetary_rating(planetary_factors() | printed, diameters)


def planetary_corrected(_):
    factors, diameters = planetary_factors(), dict.fromkeys(MESHES, PLANET.reference_diameter)
    thin = planetary_rating(factors, diameters, factors["planet.KB"])["sp.planet_bending_safety"]
    return planetary_rating(factors, diameters) | {"planet_bending_safety_with_thin_rim": thin}


RATINGS = (shigley, planetary_forces, planetary_factors, planetary_as_published, planetary_corrected)
CASES = [*cases("agma_908", table), *cases("agma_2001", {compute.__name__: compute for compute in RATINGS})]
