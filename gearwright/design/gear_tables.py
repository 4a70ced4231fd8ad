"""[gears], [[pair]], and the tables of the other pairs of a gearbox."""

from typing import Annotated, Any

from . import units, values
from .tables import Table
from .values import one_of, two, whole, within

Roughness = Annotated[float, within(units.ROUGHNESS, 0.1, 40)]
Shifts = Annotated[tuple[values.Shift, values.Shift], two("[0.3, -0.1]")]
OutputShaft = Annotated[int, whole(1, 2)]
ProportionsChoice = Annotated[values.Proportions, one_of(values.Proportions)]


class RackTable(Table):
    """In modules; the defaults are ISO 53 profile A."""

    addendum: Annotated[float, within(units.NUMBER, 0.6, 1.6)] = 1.0
    dedendum: Annotated[float, within(units.NUMBER, 0.8, 1.9)] = 1.25
    root_radius: Annotated[float, within(units.NUMBER, 0.05, 0.6)] = 0.38
    protuberance: Annotated[float, within(units.NUMBER, 0, 0.1)] = 0.0


class GearDefaults(Table):
    module: values.Module | None = None
    helix: values.Helix | None = None
    hand: values.HandChoice | None = None
    pressure_angle: values.PressureAngle | None = None
    rack: RackTable | None = None
    width: values.Width | None = None
    centre_distance: values.CentreDistance | None = None
    backlash: values.Backlash | None = None
    ratio_tolerance: Annotated[float, within(units.PER_CENT, 0.01, 10)] | None = None
    material: values.Text | None = None
    accuracy: Annotated[int, whole(3, 11)] | None = None
    crowned: values.Flag | None = None
    flank_roughness: Roughness | None = None
    root_roughness: Roughness | None = None


class MeshTable(GearDefaults):
    """Two gears in mesh."""

    teeth: Annotated[tuple[values.ToothCount, values.ToothCount], two("[19, 45], driver first")] | None = None
    ratio: values.Ratio | None = None
    shift: Shifts | None = None


class Speed(MeshTable):
    """A stage that the driver selects."""

    name: values.PartName | None = None
    hours: values.Hours | None = None
    loose: Annotated[values.Side, one_of(values.Side)] | None = None
    output: OutputShaft | None = None


class Pair(Speed):
    direct: values.Flag | None = None


class ReverseTable(Speed):
    """`teeth` and `shift` are those of the two gears that the idler joins."""

    idler: values.ToothCount | None = None
    idler_shift: values.Shift | None = None
    cage: values.Text | None = None

    @classmethod
    def _rearranged(cls, keys: dict[str, Any]) -> dict[str, Any]:
        """Three teeth are short for the driver's, the idler's and the driven gear's."""
        teeth = None if "idler" in keys else keys.get("teeth")
        if isinstance(teeth, list | tuple) and len(teeth) == 3:
            driver, idler, driven = teeth
            return keys | {"teeth": [driver, driven], "idler": idler}
        return keys


class FinalDriveTable(MeshTable):
    proportions: ProportionsChoice | None = None


class BoltsTable(Table):
    count: Annotated[int, whole(3, 36)]
    size: Annotated[int, whole(6, 24)]


class DifferentialTable(FinalDriveTable):
    """`teeth` are those of a pinion and of a side gear."""

    pinions: Annotated[int, whole(2, 4)] = 2
    pin: values.Diameter | None = None
    axle: values.Diameter | None = None
    bearing: values.Text | None = None
    bolts: BoltsTable | None = None
