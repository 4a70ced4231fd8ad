"""The design file as a whole."""

import math
from collections.abc import Collection
from typing import Annotated, Any, Self, TypeVar

from pydantic import PrivateAttr, model_validator

from . import units, values
from .formats import FORMAT, FORMATS, known_format, migrated
from .gear_tables import DifferentialTable, FinalDriveTable, GearDefaults, MeshTable, OutputShaft, Pair, ReverseTable
from .housing_tables import Housing
from .lines import Source
from .names import with_usual_names
from .planetary_tables import AutomaticTable, PlanetaryTable
from .price_tables import PricesTable
from .rating_tables import BearingTable, DutyLevel, MaterialTable, RatingTable, Safety
from .shaft_tables import CouplingTable, GearOnShaft, LoadTable, PulleyTable, ShaftPins, SupportTable
from .tables import Document, Table
from .units import BadValue
from .values import Layout, Reader, Rotation, at_most, one_of, within
from .vehicle_tables import ClutchTable, SynchroniserTable, VehicleTable

MOST_BEARINGS = 5000
AnyGears = TypeVar("AnyGears", bound=GearDefaults)


class Input(Table):
    torque: values.Torque | None = None
    power: Annotated[float, within(units.POWER, 1e-4, 1e5)] | None = None
    speed: values.Speed
    hours: values.Hours | None = None
    rotation: Annotated[Rotation, one_of(Rotation)] | None = None

    @model_validator(mode="after")
    def _torque_or_power(self) -> Self:
        if self.torque is None and self.power is None:
            raise BadValue("the key torque is missing", 'Add a line such as torque = "392 Nm", or give power')
        if self.torque is not None and self.power is not None:
            raise BadValue("torque and power are both given", "Remove one: each follows from the other")
        return self

    @property
    def torque_nm(self) -> float:
        return self.torque or (self.power or 0) * 1000 / (self.speed * math.tau / 60)


class Design(Document):
    """A transmission as its designer states it. The keywords are the design file's keys.

    >>> Design(layout="reducer", input={"torque": 50, "speed": 1450}, pair=[{"ratio": 4}]).pair[0].ratio
    4.0
    """

    format: Annotated[int, Reader(known_format, schema={"enum": list(FORMATS)})] = FORMAT
    name: values.Text = "gearbox"
    layout: Annotated[Layout, one_of(Layout)]
    output_shafts: OutputShaft | None = None
    input: Input
    duty: Annotated[tuple[DutyLevel, ...], at_most(500)] = ()
    rating: RatingTable = RatingTable()
    safety: Safety = Safety()
    vehicle: VehicleTable | None = None
    clutch: ClutchTable = ClutchTable()
    synchroniser: SynchroniserTable = SynchroniserTable()
    gears: GearDefaults = GearDefaults()
    pair: Annotated[tuple[Pair, ...], at_most(100)] = ()
    constant_mesh: MeshTable | None = None
    reverse: ReverseTable | None = None
    final_drive: FinalDriveTable | None = None
    differential: DifferentialTable | None = None
    planetary: PlanetaryTable | None = None
    automatic: AutomaticTable | None = None
    housing: Housing = None
    support: Annotated[tuple[SupportTable, ...], at_most(50)] = ()
    gear: Annotated[tuple[GearOnShaft, ...], at_most(50)] = ()
    pulley: Annotated[tuple[PulleyTable, ...], at_most(50)] = ()
    coupling: Annotated[tuple[CouplingTable, ...], at_most(50)] = ()
    load: Annotated[tuple[LoadTable, ...], at_most(200)] = ()
    positions: dict[str, values.Position] = {}
    shaft: dict[str, ShaftPins] = {}
    material: Annotated[dict[str, MaterialTable], at_most(500)] = {}
    bearing: Annotated[dict[str, BearingTable], at_most(MOST_BEARINGS)] = {}
    prices: PricesTable | None = None
    _source: Source = PrivateAttr(default_factory=Source)

    @classmethod
    def _rearranged(cls, keys: dict[str, Any]) -> dict[str, Any]:
        return migrated(keys)

    @model_validator(mode="after")
    def _names_in_any_case(self) -> Self:
        self.__dict__.update(with_usual_names(self))
        return self

    @property
    def source(self) -> Source:
        """The text that this was read from, if any."""
        return self._source

    @property
    def insists_on_housing(self) -> bool:
        """A file that names neither its format nor a housing may be older than housings, and must go on working."""
        return bool(self.housing) or "format" in self.model_fields_set

    def with_gear_defaults(self, stage: AnyGears, but: Collection[str] = ()) -> AnyGears:
        """A stage with whatever it leaves to [gears] filled in, `but` for some keys."""
        left = {key: value for key, value in self.gears if getattr(stage, key) is None and key not in but}
        return stage.model_copy(update=left)
