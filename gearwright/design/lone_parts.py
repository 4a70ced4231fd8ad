"""The options of parts that are made without a design file."""

from typing import Annotated

from . import units, values
from .tables import Document, Table
from .values import one_of, two, within


class LoneGear(Document):
    """A spur or helical gear on its own, external or internal."""

    module: values.Module
    teeth: values.ToothCount
    width: values.Width
    helix: values.Helix = 0
    hand: values.HandChoice = values.Hand.RIGHT
    shift: values.Shift = 0
    pressure_angle: values.PressureAngle = 20
    allowance: Annotated[float, within(units.LENGTH, -5, 5)] = 0
    bore: values.Diameter | None = None
    joint: values.JointChoice | None = None
    hub_length: values.Width | None = None
    web: bool = False
    internal: bool = False
    outside: values.Diameter | None = None


class LoneBevelPair(Document):
    """Two straight bevel gears on their own."""

    module: values.Module
    teeth: Annotated[tuple[values.ToothCount, values.ToothCount], two("[15, 51]")]
    width: values.Width
    shaft_angle: Annotated[float, within(units.ANGLE, 10, 170)] = 90
    pressure_angle: values.PressureAngle = 20
    proportions: Annotated[values.Proportions, one_of(values.Proportions)] = values.Proportions.STANDARD
    shift: Annotated[float, within(units.NUMBER, -0.8, 0.8)] | None = None
    backlash: values.Backlash | None = None
    bores: Annotated[tuple[values.Diameter | None, values.Diameter | None], two("[20, 40]")] = (None, None)


class ShaftStep(Table):
    """One diameter of a shaft on its own, with any joint and circlip."""

    diameter: values.Diameter
    length: values.Width
    joint: values.JointChoice | None = None
    circlip: Annotated[float, within(units.LENGTH, 0, 2000)] | None = None


class LoneShaft(Document):
    """A stepped shaft on its own."""

    steps: tuple[ShaftStep, ...]
    bore: values.Diameter | None = None


class LoneSpline(Document):
    """A splined shaft on its own, or its hub if `hub_diameter` is given."""

    diameter: Annotated[float, within(units.LENGTH, 6, 500)]
    length: values.Width
    module: values.Module | None = None
    hub_diameter: values.Diameter | None = None


def read_stl_tolerance(typed: object) -> float:
    return values.length_option("stl_tolerance", typed, 0.001, 1)
