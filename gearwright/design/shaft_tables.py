"""[shaft.NAME], and what the layout `shaft` puts along its one shaft."""

from typing import Annotated

from . import units, values
from .gear_tables import GearDefaults, Shifts
from .tables import Table
from .values import within

# The share of the input's power that enters the shaft here; negative where it leaves.
Power = Annotated[float, within(units.SHARE, -1, 1)]
# Positive along +Z.
Thrust = Annotated[float, within(units.FORCE, -1e7, 1e7)]


class EndLoadTable(Table):
    """A belt's or a chain's pull, at the middle of a shaft's end."""

    force: values.Force = 0.0
    direction: values.Direction = 0.0
    thrust: Thrust = 0.0


class ShaftPins(Table):
    material: values.Text | None = None
    locating: values.Text | None = None
    bore: values.Diameter | None = None
    collar: values.Diameter | None = None
    fillet: Annotated[float, within(units.LENGTH, 0.1, 5)] | None = None
    twist_limit: Annotated[float, within(units.ANGLE, 0.001, 30)] | None = None
    end_load: EndLoadTable | None = None
    seats: dict[str, values.Diameter] = {}
    bearings: dict[str, values.Text] = {}
    joints: dict[str, values.JointChoice] = {}
    lengths: dict[str, values.Width] = {}


class Placed(Table):
    name: values.PartName
    position: values.Position


class SupportTable(Placed):
    locating: values.Flag | None = None


class GearOnShaft(Placed, GearDefaults):
    """`direction` is where its mate's axis lies, and `hand` is this gear's."""

    teeth: values.ToothCount
    mate_teeth: values.ToothCount
    shift: Shifts | None = None
    power: Power
    direction: values.Direction = 0.0


class PulleyTable(Placed):
    diameter: values.Diameter
    width: values.Width
    power: Power
    pull: values.Force
    direction: values.Direction = 0.0


class CouplingTable(Placed):
    power: Power


class LoadTable(Table):
    position: values.Position
    force: values.Force = 0.0
    direction: values.Direction = 0.0
    thrust: Thrust = 0.0
