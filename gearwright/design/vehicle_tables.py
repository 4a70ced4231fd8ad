"""[vehicle], [clutch] and [synchroniser]."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import model_validator

from . import units, values
from .tables import Table
from .units import BadValue
from .values import at_most, two, whole, within

MOST_CURVE_POINTS = 2000
MOST_SPREAD_GEARS = 16
RoadSpeed = Annotated[float, within(units.ROAD_SPEED, 1, 600)]
Seconds = Annotated[float, within(units.SECONDS, 0, 10)]
CurveSpeed = Annotated[float, within(units.SPEED, 0, 1e5)]
CurveTorque = Annotated[float, within(units.TORQUE, 0, 1e6)]
CurvePoint = Annotated[tuple[CurveSpeed, CurveTorque], two("[4000, 392], speed first")]


class RatioSpread(Table):
    first: values.Ratio
    top: values.Ratio
    gears: Annotated[int, whole(2, MOST_SPREAD_GEARS)]
    progression: Annotated[float, within(units.NUMBER, 1, 1.3)] = 1.0


class VehicleTable(Table):
    mass: Annotated[float, within(units.MASS, 20, 200_000)]
    tyre: values.Text
    loaded_radius: Annotated[float, within(units.SHARE, 0.85, 1)] = 0.97
    drag_coefficient: Annotated[float, within(units.NUMBER, 0.1, 2)] = 0.32
    frontal_area: Annotated[float, within(units.AREA, 0.2, 15)] = 2.2
    rolling_coefficient: Annotated[float, within(units.NUMBER, 0.001, 0.4)] = 0.015
    efficiency: Annotated[float, within(units.SHARE, 0.5, 1)] = 0.93
    adhesion: Annotated[float, within(units.NUMBER, 0.05, 2)] = 0.8
    driven_share: Annotated[float, within(units.SHARE, 0.1, 1)] = 1.0
    shift_time: Seconds = 0.3
    torque_curve: Annotated[tuple[CurvePoint, ...], at_most(MOST_CURVE_POINTS)] | None = None
    final_drive: values.Ratio | None = None
    top_speed: RoadSpeed | None = None
    ratios: RatioSpread | None = None
    speeds_per_1000rpm: Annotated[tuple[RoadSpeed, ...], at_most(100)] | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.ratios and self.speeds_per_1000rpm is not None:
            raise BadValue("ratios and speeds_per_1000rpm are both given", "Remove one")
        curve = self.torque_curve
        if curve is not None and (len(curve) < 2 or any(a[0] >= b[0] for a, b in pairwise(curve))):
            raise BadValue("torque_curve needs two or more points of rising speed", "Write [[1000, 200], [6000, 300]]")
        if curve and not curve[0][1]:
            raise BadValue("torque_curve begins with no torque to move off with", "Leave out its first point")
        return self


class ClutchTable(Table):
    service_factor: values.SafetyFactor = 1.5
    friction: Annotated[float, within(units.NUMBER, 0.05, 0.8)] = 0.4
    pressure: Annotated[float, within(units.STRESS, 0.05, 5)] = 0.235
    faces: Annotated[int, whole(1, 24)] = 2
    diameters: Annotated[tuple[values.Diameter, values.Diameter], two("[240, 160], outer first")] | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.diameters and self.diameters[0] <= self.diameters[1]:
            raise BadValue("the outer diameter must come first and be the larger", "Write diameters = [240, 160]")
        return self


class SynchroniserTable(Table):
    force: Annotated[float, within(units.FORCE, 10, 20_000)] = 1000.0
    friction: Annotated[float, within(units.NUMBER, 0.03, 0.2)] = 0.1
    time_limit: Annotated[float, within(units.SECONDS, 0.01, 10)] | None = None
