"""The Lewis and wear formulas against three published gearboxes."""

from validation.harness import cases
from validation.published_gears_cases import LAYSHAFT, TRANSAXLE

from gearwright.calc.formulas.gears.forces import tooth_forces
from gearwright.calc.formulas.gears.gear import Gear
from gearwright.calc.formulas.ratings import quick

LAYSHAFT_HOURS = {"cm": 4000, "g1": 320, "g2": 1200, "g3": 960, "g4": 840, "g5": 400, "g6": 200}


def smaller_gear(pair):
    """Its teeth, the ratio u, the helix angle, and its speed over the driver's."""
    small, large = sorted(gear.teeth for gear in pair.gears)
    return (small, large / small, pair.driver.helix), pair.driver.teeth / small


def transaxle(_):
    figures = {}
    for name, pair in TRANSAXLE.items():
        if name != "rev":
            sizes, faster = smaller_gear(pair)
            speed = faster * (6000 if name == "cm" else 3000)
            figures[f"{name}_mm"] = quick.wear_module_from_power(91.94, speed, *sizes, 15, 1.2 * 12.753)
    chosen = quick.standard_module(max(figures.values()))
    return figures | {"chosen_mm": chosen, "face_width_mm": 15 * chosen}


def layshaft(_):
    figures = {}
    for name, pair in LAYSHAFT.items():
        sizes, faster = smaller_gear(pair)
        torque = 280.9 * (1 if name == "cm" else LAYSHAFT["cm"].ratio) / faster
        allowable = quick.pressure_for_hours(7.848, LAYSHAFT_HOURS[name])
        figures[f"{name}_mm"] = quick.wear_module(torque, *sizes, 10, allowable, helix_exponent=4)
    return figures | {"largest_mm": max(figures.values())}


def dual_clutch(_):
    """The service factor and both form factors were worked back from the printed stresses."""
    pinion, torque, cycles = Gear(13, 4, 30), 392 * 1.665, 60 * 4000 * 3000
    force = tooth_forces(pinion, torque, pinion.reference_diameter).tangential
    wide, narrow = (quick.rolling_pressure(torque, 4, 13, 51 / 13, 30, width / 4) for width in (100, 28.9))
    return {
        "g1.driver_lewis_100mm_face_MPa": quick.lewis_stress(force, 4, 100, 0.102),
        "g1.driven_lewis_100mm_face_MPa": quick.lewis_stress(force, 4, 100, 0.139),
        "g1.driver_lewis_MPa": quick.lewis_stress(force, 4, 28.9, 0.102),
        "g1.rolling_pressure_100mm_face_MPa": wide,
        "g1.required_HB_100mm_face": quick.hardness_for_pressure(wide, 210_000, cycles),
        "g1.required_HB": quick.hardness_for_pressure(narrow, 210_000, cycles),
    }


CASES = list(cases("quick", {"transaxle": transaxle, "layshaft": layshaft, "dual_clutch": dual_clutch}))
