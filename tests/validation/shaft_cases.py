"""Shaft loads, yield and fatigue: Shigley's example 7-1, a lecture's shaft and three published gearboxes."""

import math
from functools import cache

from validation.harness import cases

from gearwright.calc.formulas.gears.forces import tooth_forces
from gearwright.calc.formulas.gears.gear import Gear
from gearwright.calc.formulas.roots import boundary
from gearwright.calc.formulas.shafts import endurance, notches, strength
from gearwright.calc.formulas.shafts.beam import Beam, Load, Step, Support, solve_beams
from gearwright.calc.formulas.shafts.notches import Notch, NotchKind
from gearwright.calc.formulas.shafts.section import SectionLoad, SectionRating, Steel
from gearwright.calc.formulas.shafts.strength import Stresses, nominal_stresses
from gearwright.design.values import Finish

PSI = 6.894757e-3  # MPa
INCH = 25.4
POUND_INCH = 112.98483  # N mm

# The lecture's inputs. It reads the surface factor, the notch sensitivity and each Kt from charts.
POWER, SPEED, TEMPERATURE, RELIABILITY, SAFETY = 7.355, 900, 70, 0.99, 2.5
TENSILE, YIELD = 824.04, 706.32
SURFACE, SENSITIVITY = 0.89, 0.78
FIXED_KF = {"groove": 2.2, "keyway": 2.0, "plain": 1.0}
GEAR_AT, BEARING_AT, PULLEY_AT = 150, 300, 450
WEIGHT, BELT_PULL = 147.15, 1569.6
TORQUE = 1000 * POWER / (SPEED * math.pi / 30)


def least_diameter(safety_at, required):
    return boundary(lambda diameter: safety_at(diameter) >= required, 1000, 1)


def sines_safety(stresses, endurance_limit, tensile_strength):
    """As a section is rated: by Goodman without the steady shear."""
    return strength.goodman_safety(stresses._replace(shear=0), endurance_limit, tensile_strength)


def distortion_energy_goodman_safety(peaks, endurance_limit, tensile_strength):
    """Shigley joins the steady stresses by von Mises before he takes Goodman's line."""
    steady = strength.von_mises_stress(peaks.axial, peaks.shear)
    return strength.goodman_safety(Stresses(peaks.bending, steady, 0), endurance_limit, tensile_strength)


def elliptic_safety(peaks, endurance_limit, yield_strength):
    """Without tension, Shigley's ASME ellipse is Soderberg's form with √3 τ in place of 2 τ."""
    steady = strength.von_mises_stress(0, peaks.shear)
    return strength.soderberg_safety(Stresses(peaks.bending, 0, steady / 2), endurance_limit, yield_strength)


def shigley(case):
    """The size factor is the book's. Ours is Norton's fit, which is 1 % lower here."""
    given = case.given
    diameter, tensile, yielding = given["d_in"] * INCH, given["Sut_psi"] * PSI, given["Sy_psi"] * PSI
    kf, kfs = notches.fatigue_factor(given["Kt"], given["q"]), notches.fatigue_factor(given["Kts"], given["qs"])
    ka = endurance.surface_factor(Finish(given["finish"]), tensile)
    ke = endurance.reliability_factor(given["reliability"])
    limit = endurance.endurance_limit(tensile, ka, given["kb"], ke, endurance.temperature_factor(20))
    peaks = nominal_stresses(kf * given["Ma_lbf_in"] * POUND_INCH, kfs * given["Tm_lbf_in"] * POUND_INCH, 0, diameter)
    return {
        "Kf": kf,
        "Kfs": kfs,
        "ka": ka,
        "ke": ke,
        "Se_psi": limit / PSI,
        "sigma_a_von_mises_psi": strength.von_mises_stress(peaks.bending, 0) / PSI,
        "sigma_m_von_mises_psi": strength.von_mises_stress(peaks.axial, peaks.shear) / PSI,
        "n_goodman": distortion_energy_goodman_safety(peaks, limit, tensile),
        "n_asme_elliptic": elliptic_safety(peaks, limit, yielding),
        "n_yield": strength.von_mises_safety(peaks, yielding),
    }


def _lecture_forces():
    # Only the pitch diameter, 252 mm, and the pressure angle count.
    gear = Gear(teeth=84, module=3)
    return tooth_forces(gear, TORQUE, gear.reference_diameter)


@cache
def _lecture_shaft(station=0):
    """Vertical is X and horizontal is Y. An empty load makes a station."""
    teeth = _lecture_forces()
    loads = (
        Load(GEAR_AT, -complex(teeth.radial + WEIGHT, teeth.tangential), torque=1000 * TORQUE),
        Load(PULLEY_AT, -complex(WEIGHT, BELT_PULL), torque=-1000 * TORQUE),
        Load(station),
    )
    return solve_beams({"": Beam((Step(0, PULLEY_AT, 40),), (Support(0), Support(BEARING_AT, True)), loads)})[""]


def _moment_and_torque(z):
    response = _lecture_shaft(z)
    return response.start_moment[response.station(z)], response.torque[response.station(z)]


def _lecture_limit(diameter, kf):
    reliability, heat = endurance.reliability_factor(RELIABILITY), endurance.temperature_factor(TEMPERATURE)
    return endurance.endurance_limit(TENSILE, SURFACE, endurance.size_factor(diameter), reliability, heat, kf)


def lecture_loads(_):
    teeth, (a, c) = _lecture_forces(), _lecture_shaft().reactions
    return {
        "torque_Nm": abs(_moment_and_torque(BEARING_AT)[1]) / 1000,
        "tangential_N": teeth.tangential,
        "radial_N": teeth.radial,
        "A_vertical_N": a.force.real,
        "C_vertical_N": c.force.real,
        "A_horizontal_N": a.force.imag,
        "C_horizontal_N": c.force.imag,
        "gear_centre_moment_Nm": abs(_moment_and_torque(GEAR_AT)[0]) / 1000,
    }


def lecture_reliability(case):
    return {name: endurance.reliability_factor(float(name[1:].replace("_", ".")) / 100) for name in case.figures}


def lecture_first_sizing(_):
    def diameter(z, criterion, *strengths):
        moment, torque = _moment_and_torque(z)
        return least_diameter(lambda d: criterion(nominal_stresses(abs(moment), torque, 0, d), *strengths), SAFETY)

    bearing_kf, gear_kf = (notches.fatigue_factor(kt, SENSITIVITY) for kt in (2.53, 2.4))
    # The lecture carries these rounded limits into its diameters.
    at_bearing, at_gear = 112.6188, 115.3656
    return {
        "specimen_endurance_MPa": endurance.specimen_endurance(TENSILE),
        "size_factor_d37p5": endurance.size_factor(37.5),
        "size_factor_d45": endurance.size_factor(45),
        "size_factor_d56p3": endurance.size_factor(56.3),
        "bearing_shoulder_Kf": bearing_kf,
        "gear_shoulder_Kf": gear_kf,
        "gear_keyway_endurance_MPa": _lecture_limit(37.5, FIXED_KF["keyway"]),
        "gear_shoulder_endurance_MPa": _lecture_limit(37.5, gear_kf),
        "gear_groove_endurance_MPa": _lecture_limit(37.5, FIXED_KF["groove"]),
        "bearing_shoulder_endurance_MPa": _lecture_limit(45, bearing_kf),
        "bearing_groove_endurance_MPa": _lecture_limit(45, FIXED_KF["groove"]),
        "soderberg_bearing_diameter_mm": diameter(BEARING_AT, strength.soderberg_safety, at_bearing, YIELD),
        "soderberg_gear_diameter_mm": diameter(GEAR_AT, strength.soderberg_safety, at_gear, YIELD),
        "goodman_bearing_diameter_mm": diameter(BEARING_AT, strength.goodman_safety, at_bearing, TENSILE),
        "sines_bearing_diameter_mm": diameter(BEARING_AT, sines_safety, at_bearing, TENSILE),
        "tresca_bearing_diameter_mm": diameter(BEARING_AT, strength.tresca_safety, YIELD),
        "von_mises_bearing_diameter_mm": diameter(BEARING_AT, strength.von_mises_safety, YIELD),
    }


def lecture_sections(case):
    figures = {}
    for name, section in case.given.items():
        (moment, torque), diameter = _moment_and_torque(section["x_mm"]), section["d_mm"]
        kf = FIXED_KF.get(section["notch"]) or notches.fatigue_factor(section["Kt"], SENSITIVITY)
        limit = _lecture_limit(diameter, kf)
        stresses = nominal_stresses(abs(moment), torque, 0, diameter)
        notch = Notch(NotchKind(section["notch"]), diameter, depth=section.get("keyway_depth_mm", 0))
        static = SectionRating(notch, Steel(YIELD, TENSILE), [SectionLoad(abs(moment), torque, 0, 0)])
        found = {
            "vertical_moment_Nm": abs(moment.real) / 1000,
            "horizontal_moment_Nm": abs(moment.imag) / 1000,
            "moment_Nm": abs(moment) / 1000,
            "size_factor": endurance.size_factor(diameter),
            "Kf": kf,
            "endurance_MPa": limit,
            "soderberg_safety": strength.soderberg_safety(stresses, limit, YIELD),
            "sines_safety": sines_safety(stresses, limit, TENSILE),
            "goodman_safety": strength.goodman_safety(stresses, limit, TENSILE),
            "tresca_safety": static.tresca,
            "von_mises_safety": static.von_mises,
        }
        figures |= {f"{name}.{key}": value for key, value in found.items()}
    governing = min(case.given, key=lambda name: figures[f"{name}.soderberg_safety"])
    return figures | {"governing_section_x_mm": case.given[governing]["x_mm"]}


def lecture_life(_):
    line = endurance.SNLine(endurance.low_cycle_strength(TENSILE), _lecture_limit(37.5, FIXED_KF["groove"]))
    return {
        "coefficient_MPa": line.strength(1e4) / 1e4**line.exponent,
        "exponent": line.exponent,
        "cycles_at_200MPa": line.life(200),
        "cycles_at_400MPa": line.life(400),
    }


def _asme_diameter(moment, torque, required):
    """Both Bilbao boxes take 981 MPa for yield and leave out tension."""
    return least_diameter(
        lambda d: strength.asme_safety(strength.nominal_stresses(moment, torque, 0, d), 981), required
    )


def transaxle(case):
    figures = {}
    for gear, given in case.given.items():
        # The publication counts reactions against the loads, and its couples against the solver's.
        loads = tuple(Load(z, complex(r, t), -1000 * couple, axial) for z, t, r, axial, couple in given["loads"])
        response = solve_beams({"": Beam((Step(-50, 500, 36),), (Support(0), Support(450, True)), loads)})[""]
        moment = max(*abs(response.start_moment), *abs(response.end_moment))
        thrust = response.reactions[1].thrust
        found = {
            "axial_N": -thrust if case.name == "transaxle_layshaft" else thrust,
            "moment_Nm": moment / 1000,
            "asme_diameter_mm": _asme_diameter(moment, 1000 * given["torque_Nm"], 2),
        }
        for name, reaction in zip("AB", response.reactions, strict=True):
            force = -reaction.force
            found |= {f"{name}_t_N": force.imag, f"{name}_r_N": force.real, f"{name}_radial_N": abs(force)}
        figures |= {f"{gear}.{key}": value for key, value in found.items()}
    return figures


def layshaft_seats(_):
    """Overhung seats, which carry the torque and the couple of the gear's thrust."""
    pinion = Gear(teeth=12, module=5, helix=18.21)
    couple = tooth_forces(pinion, 280.9, pinion.reference_diameter).axial * pinion.reference_diameter / 2
    # The bevel pinion has 15 teeth to the crown's 51, so Fa r = T tan α sin δ.
    bevel_couple = 1123.6e3 * math.tan(math.radians(20)) * math.sin(math.atan(15 / 51))
    return {
        "input_gear_seat_mm": _asme_diameter(couple, 280.9e3, 1.5),
        "pinion_seat_mm": _asme_diameter(bevel_couple, 1123.6e3, 1.5),
    }


def planetary(case):
    """The torque is steady and nothing bends, so the endurance limit plays no part."""
    first, last = case.given["input"], case.given["output"]
    plain = nominal_stresses(0, 1000 * first["torque_Nm"], 0, first["d_mm"])
    kf = notches.fatigue_factor(last["Kt"], last["q"])
    nominal, wide = (nominal_stresses(0, 1000 * last["torque_Nm"], 0, last[side]) for side in ("d_mm", "shoulder_mm"))
    peak = Stresses(0, 0, kf * nominal.shear)
    return {
        "input.shear_MPa": plain.shear,
        "input.von_mises_MPa": strength.von_mises_stress(0, plain.shear),
        "input.goodman_safety": distortion_energy_goodman_safety(plain, math.inf, first["ultimate_MPa"]),
        "input.yield_safety": strength.von_mises_safety(plain, first["yield_MPa"]),
        "output.Kf": kf,
        "output.shear_with_Kf_at_64mm_MPa": kf * wide.shear,
        "output.shear_with_Kf_MPa": peak.shear,
        "output.von_mises_MPa": strength.von_mises_stress(0, peak.shear),
        "output.goodman_safety": distortion_energy_goodman_safety(peak, math.inf, last["ultimate_MPa"]),
        "output.yield_safety_with_Kf": strength.von_mises_safety(peak, last["yield_MPa"]),
        "output.yield_safety_nominal": strength.von_mises_safety(nominal, last["yield_MPa"]),
    }


_LECTURE = (lecture_loads, lecture_reliability, lecture_first_sizing, lecture_sections, lecture_life)
_COMPUTE = {function.__name__: function for function in (shigley, *_LECTURE, layshaft_seats, planetary)}
CASES = list(cases("shaft", _COMPUTE | {"transaxle_layshaft": transaxle, "transaxle_output_shaft": transaxle}))
