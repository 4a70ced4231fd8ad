"""The design's vehicle: the ratios that it asks for, and how it goes with those that it gets."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...design.errors import refusal
from ...design.schema import Design
from ...design.units import BadValue
from ...design.vehicle_tables import VehicleTable
from ..formulas.findings import Finding, Severity, judge
from ..formulas.vehicle import (
    Performance,
    TorqueCurve,
    Vehicle,
    final_drive_for,
    performance,
    ratio_for,
    stepped_ratios,
    tyre_diameter,
)


@dataclass(frozen=True)
class Road:
    vehicle: Vehicle
    final_drive: float
    performance: Performance
    wanted_top_speed: float | None

    def findings(self) -> Iterator[Finding]:
        if self.wanted_top_speed:
            reached, wanted = self.performance.top_speed_kmh, self.wanted_top_speed
            statement = f"The vehicle reaches {reached:.1f} km/h, and {wanted:g} km/h is wanted"
            remedy = "Give it more power or less drag, or change the final drive"
            holds = reached >= 0.99 * wanted
            yield judge("top_speed", (), holds, reached, wanted, "km/h", statement, remedy, Severity.WARNING)


def asked_ratios(design: Design) -> list[float]:
    """Empty when the pairs give their own."""
    table = design.vehicle
    if table and table.ratios:
        spread = table.ratios
        if spread.first <= spread.top:
            raise refusal("vehicle.ratios.first", spread.first, "first gear must be lower than top", "Swap the two")
        return list(stepped_ratios(spread.first, spread.top, spread.gears, spread.progression))
    if table and table.speeds_per_1000rpm:
        final_drive = _given_final_drive(design)
        if final_drive is None:
            raise refusal("vehicle.final_drive", None, "speeds_per_1000rpm needs this key", "Add it, or [final_drive]")
        return [ratio_for(_vehicle(table), speed, final_drive) for speed in table.speeds_per_1000rpm]
    return []


def asked_final_drive(design: Design, top_ratio: float) -> float | None:
    """The given one, or that at which top gear reaches the top speed at peak power."""
    table, given = design.vehicle, _given_final_drive(design)
    if given or table is None:
        return given
    if table.top_speed is None:
        raise refusal("vehicle.final_drive", None, "this key is missing", "Add it, or top_speed, or [final_drive]")
    return final_drive_for(_vehicle(table), table.top_speed, engine_curve(design, table).peak_power_speed, top_ratio)


def on_the_road(design: Design, ratios: Sequence[float], built: float | None) -> Road | None:
    """With the forward gears' ratios, and the final drive's where one is `built`."""
    table = design.vehicle
    if table is None:
        return None
    vehicle, final_drive = _vehicle(table), built or asked_final_drive(design, min(ratios))
    assert final_drive
    return Road(
        vehicle, final_drive, performance(vehicle, engine_curve(design, table), ratios, final_drive), table.top_speed
    )


def _given_final_drive(design: Design) -> float | None:
    table, on_vehicle = design.final_drive, design.vehicle.final_drive if design.vehicle else None
    own = table and (table.teeth[1] / table.teeth[0] if table.teeth else table.ratio)
    if own and on_vehicle:
        raise refusal("vehicle.final_drive", on_vehicle, "[final_drive] gives it too", "Remove one of the two")
    return own or on_vehicle


def _vehicle(table: VehicleTable) -> Vehicle:
    try:
        radius = table.loaded_radius * tyre_diameter(table.tyre) / 2
    except BadValue as error:
        raise refusal("vehicle.tyre", table.tyre, error.cause, error.remedy) from None
    return Vehicle(
        table.mass,
        radius,
        table.drag_coefficient * table.frontal_area,
        rolling_coefficient=table.rolling_coefficient,
        efficiency=table.efficiency,
        adhesion=table.adhesion,
        driven_share=table.driven_share,
        shift_time=table.shift_time,
    )


def engine_curve(design: Design, table: VehicleTable) -> TorqueCurve:
    """Without a curve, the input's torque is there at every speed up to the input's."""
    torque, speed = design.input.torque_nm, design.input.speed
    curve = TorqueCurve(table.torque_curve or ((speed / 100, torque), (speed, torque)))
    if curve.peak_torque > torque * 1.001:
        cause = f"its peak is above the {torque:.5g} N m for which the gearbox is rated"
        raise refusal("vehicle.torque_curve", curve.peak_torque, cause, "Raise the torque under [input]")
    return curve
