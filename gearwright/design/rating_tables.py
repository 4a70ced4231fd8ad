"""What parts are rated against: [safety], [rating], [[duty]], and the user's own materials and bearings."""

from enum import StrEnum
from typing import Annotated, Self

from pydantic import model_validator

from . import units, values
from .tables import Table
from .units import BadValue
from .values import FatigueMethod, Finish, RatingMethod, Treatment, one_of, within

Reliability = Annotated[float, within(units.SHARE, 0.9, 0.9995)]
Factor = Annotated[float, within(units.NUMBER, 0.05, 20)]


class BearingType(StrEnum):
    """The types of bearing that a design file may describe."""

    DEEP_GROOVE = "deep-groove"
    CYLINDRICAL = "cylindrical"
    TAPERED = "tapered"
    SPHERICAL = "spherical"
    FOUR_POINT = "four-point"
    NEEDLE_CAGE = "needle-cage"


class Safety(Table):
    pitting: values.SafetyFactor = 1.1
    bending: values.SafetyFactor = 1.4
    shaft: values.SafetyFactor = 2.0
    fatigue: values.SafetyFactor = 1.5
    critical_speed: values.SafetyFactor = 1.25
    joint: values.SafetyFactor = 2.0
    bearing_static: values.SafetyFactor = 1.5


class NotchFactors(Table):
    """Fatigue notch factors Kf, in place of DIN 743's."""

    keyway: values.SafetyFactor | None = None
    groove: values.SafetyFactor | None = None
    spline: values.SafetyFactor | None = None


class RatingTable(Table):
    method: Annotated[RatingMethod, one_of(RatingMethod)] = RatingMethod.ISO_6336
    application_factor: Annotated[float, within(units.NUMBER, 1, 3)] | None = None
    oil_viscosity: Annotated[float, within(units.VISCOSITY, 10, 1000)] = 150.0
    fatigue: Annotated[FatigueMethod, one_of(FatigueMethod)] = FatigueMethod.GOODMAN
    shaft_finish: Annotated[Finish, one_of(Finish)] = Finish.MACHINED
    notch_factors: NotchFactors | None = None
    shaft_reliability: Reliability = 0.99
    bearing_reliability: Reliability = 0.9


class DutyLevel(Table):
    """A share of each state's hours spent at one input torque and speed."""

    share: values.Share
    torque: values.Torque
    speed: values.Speed | None = None


class MaterialTable(Table):
    treatment: Annotated[Treatment, one_of(Treatment)]
    hardness: Annotated[float, within(units.HARDNESS, 80, 800)]
    yield_strength: values.Stress
    tensile_strength: values.Stress
    pitting_limit: values.Stress | None = None
    bending_limit: values.Stress | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.yield_strength > self.tensile_strength:
            raise BadValue("yield_strength is above tensile_strength", "Check the two values")
        if (self.pitting_limit is None) != (self.bending_limit is None):
            raise BadValue("a gear steel needs both pitting_limit and bending_limit", "Give both, or neither")
        return self


class BearingTable(Table):
    type: Annotated[BearingType, one_of(BearingType)]
    bore: values.Diameter
    outside: values.Diameter
    width: values.Width
    dynamic_rating: Annotated[float, within(units.FORCE, 500, 1e7)]
    static_rating: Annotated[float, within(units.FORCE, 200, 1e7)]
    limiting_speed: values.Speed
    e: Factor | None = None
    y: Factor | None = None
    y0: Factor | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        least = 2 if self.type is BearingType.NEEDLE_CAGE else 10
        if self.outside < self.bore + least or self.width < 5:
            raise BadValue("this section is too thin", f"Give outside {least} mm over bore, and a width of 5 or more")
        needs_factors = self.type in (BearingType.TAPERED, BearingType.SPHERICAL)
        given = [factor is not None for factor in (self.e, self.y, self.y0)]
        as_needed = all(given) if needs_factors else not any(given)
        if not as_needed:
            raise BadValue("e, y and y0 belong to tapered and spherical bearings", "Give all three for those only")
        return self
