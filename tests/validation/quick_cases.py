"""The Lewis and wear formulas against three published gearboxes."""

import math

import numpy as np
from validation.harness import cases
from validation.published_gears_cases import LAYSHAFT, TRANSAXLE

from gearwright.calc.formulas.gears.forces import tooth_forces
from gearwright.calc.formulas.gears.gear import Gear
from gearwright.calc.formulas.ratings import quick
from gearwright.calc.formulas.tables.modules import FIRST_CHOICE_MODULES
from gearwright.design.schema import Input

LAYSHAFT_HOURS = {"cm": 4000, "g1": 320, "g2": 1200, "g3": 960, "g4": 840, "g5": 400, "g6": 200}
# The layshaft box's table of the allowable pressure, over that for 5000 hours, by the hours of life.
LIFE_FACTORS = {150: 3.2, 312: 2.5, 625: 2.0, 1200: 1.6, 2500: 1.25, 5000: 1.0}


def wear_module(torque, teeth, ratio, helix, width_factor, allowable):
    """The module at which the rolling pressure, which falls with its cube, is the allowable one."""
    return math.cbrt(quick.rolling_pressure(torque, 1, teeth, ratio, helix, width_factor) / allowable)


def required_hardness(pressure, cycles):
    """The allowable pressure grows with the square of the Brinell number."""
    return math.sqrt(pressure / quick.pressure_for_hardness(1, 210_000, cycles))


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
            figures[f"{name}_mm"] = wear_module(Input(power=91.94, speed=speed).torque_nm, *sizes, 15, 1.2 * 12.753)
    chosen = min(module for module in FIRST_CHOICE_MODULES if module >= max(figures.values()))
    return figures | {"chosen_mm": chosen, "face_width_mm": 15 * chosen}


def layshaft(_):
    figures = {}
    for name, pair in LAYSHAFT.items():
        sizes, faster = smaller_gear(pair)
        torque = 280.9 * (1 if name == "cm" else LAYSHAFT["cm"].ratio) / faster
        allowable = 7.848 * np.interp(LAYSHAFT_HOURS[name], list(LIFE_FACTORS), list(LIFE_FACTORS.values()))
        # Its formula has cos⁴β where ours has cos³β.
        figures[f"{name}_mm"] = wear_module(torque * math.cos(pair.driver.beta), *sizes, 10, allowable)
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
        "g1.required_HB_100mm_face": required_hardness(wide, cycles),
        "g1.required_HB": required_hardness(narrow, cycles),
    }


CASES = list(cases("quick", {"transaxle": transaxle, "layshaft": layshaft, "dual_clutch": dual_clutch}))
