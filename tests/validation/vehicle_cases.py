"""Road loads, speeds and performance of three published cars."""

from validation.dual_clutch_cases import published
from validation.harness import cases

from gearwright.calc.formulas.vehicle import (
    TorqueCurve,
    Vehicle,
    final_drive_for,
    performance,
    ratio_for,
    road,
    tyre_diameter,
)
from gearwright.calc.results.contents import results_of
from gearwright.design.schema import Input


def torque_at_power(power, speed):
    return Input(power=power, speed=speed).torque_nm


def _transaxle_car(given, *resistances):
    radius = given["loaded_factor"] * tyre_diameter(given["tyre"]) / 2
    return Vehicle(given["gross_mass_kg"], radius, *resistances, efficiency=1)


def transaxle_road(case):
    given, engine = case.given, case.given["engine"]
    drag_area = given["drag_coefficient"] * given["frontal_area_m2"]
    car = _transaxle_car(given, drag_area, given["rolling_coefficient"], given["air_density_kg_m3"])
    rolling = road.rolling_resistance(car.mass, car.rolling_coefficient)
    first, top = rolling + given["climbing_N"] + given["accelerating_N"], car.resistance(given["top_speed_kmh"])
    at_wheels = {
        gear: car.wheel_torque(engine["torque_Nm"], ratio * given["final_drive"])
        for gear, ratio in given["ratios"].items()
    }
    return {
        "rolling_N": rolling,
        "drag_160kmh_N": car.drag(given["drag_speed_kmh"]),
        "first_gear_resistance_N": first,
        "first_gear_resisting_torque_Nm": first * car.rolling_radius_mm / 1000,
        "first_gear_wheel_torque_Nm": at_wheels["g1"],
        "top_speed_resistance_N": top,
        "top_speed_resisting_torque_Nm": top * car.rolling_radius_mm / 1000,
        "sixth_gear_wheel_torque_Nm": at_wheels["g6"],
        "engine_torque_at_max_power_Nm": torque_at_power(engine["power_kW"], engine["power_speed_rpm"]),
    }


def transaxle_speeds(case):
    given, car = case.given, _transaxle_car(case.given, 0)
    rpm, top_speed, kmh_per_wheel_rpm = given["engine_rpm"], given["top_speed_kmh"], car.road_speed(1, 1)
    figures = {
        "tyre_diameter_mm": tyre_diameter(given["tyre"]),
        "top_speed_wheel_rpm": top_speed / kmh_per_wheel_rpm,
        "final_drive_ratio": final_drive_for(car, top_speed, rpm, given["ratios"]["g6"]),
    }
    for gear, ratio in given["ratios"].items():
        speed = car.road_speed(rpm, ratio * given["final_drive"])
        figures |= {f"{gear}.speed_kmh": speed, f"{gear}.wheel_rpm": speed / kmh_per_wheel_rpm}
    return figures


def layshaft_road(case):
    given, engine, mass = case.given, case.given["engine"], case.given["calculation_mass_kg"]
    return {
        "engine_torque_Nm": torque_at_power(engine["power_kW"], engine["power_speed_rpm"]),
        "rolling_N": road.rolling_resistance(mass, given["rolling_coefficient"]),
        "drag_N": road.air_resistance(given["drag_area_m2"], given["top_speed_kmh"], given["air_density_kg_m3"]),
    }


def dual_clutch(case):
    given, engine, fit = case.given, case.given["engine"], case.given["road_load_fit_kgf"]

    class FittedCar(Vehicle):
        def resistance(self, speed_kmh):
            return road.GRAVITY * (fit["v2"] * speed_kmh**2 + fit["v1"] * speed_kmh + fit["v0"])

    radius, final_drive = tyre_diameter(given["tyre"]) / 2, given["final_drive_ratio"]
    car = FittedCar(
        given["mass_kg"], radius, 0, efficiency=given["driveline_efficiency"], adhesion=given["adhesion_coefficient"]
    )
    # The curve is not published, and the top speed was found at full power: so peak torque, then constant power.
    full_power = ((rpm, torque_at_power(engine["power_kW"], rpm)) for rpm in range(5100, 6501, 100))
    curve = TorqueCurve(((engine["torque_speed_rpm"], engine["torque_Nm"]), *full_power))
    names = [f"g{number}" for number in range(1, 7)]
    ratios = [ratio_for(car, given[name]["kmh_per_1000rpm"], final_drive) for name in names]
    found = performance(car, curve, ratios, final_drive)
    figures = {"tyre_radius_mm": radius, "top_speed_kmh": found.top_speed_kmh, "adhesion_limit_N": found.adhesion_limit}
    for name, ratio, gear, state in zip(names, ratios, found.gears, results_of(published())["states"], strict=True):
        figures |= {
            f"{name}.target_ratio": ratio,
            f"{name}.tooth_ratio": abs(state["ratio"]),
            f"{name}.peak_tractive_force_N": gear.peak_tractive_force,
            # The project's own constants, which go with the gearbox's ratio rather than the overall one.
            f"{name}.rotating_mass_factor": road.rotating_mass_factor(ratio, **given["rotating_mass"]),
        }
    return figures


CASES = list(cases("vehicle", {f.__name__: f for f in (transaxle_road, transaxle_speeds, layshaft_road, dual_clutch)}))
