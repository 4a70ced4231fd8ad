"""The stage of one planetary set."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from ....design.planetary_tables import PlanetaryTable
from ...formulas.shafts.beam import Load
from ...model.criteria import Criteria
from ...model.kinematics import OperatingPoint
from ...model.mesh_duty import Assumed
from ...model.shaft_ends import end_load
from ...model.shaft_plan import ShaftPlan
from ...model.stack import Stack
from ...model.stage import Gearing, Room, Stage, torque_load
from ...model.train import Station, StationKind
from ...model.unit import Unit
from ...sizing.pairs.duties import mesh_duties
from .arrangement import Arrangement
from .automatic.choice import chosen_clutch
from .gear_set import GearSet, SetNames
from .housed_set import HousedSet
from .sizing import mesh_slopes, size_gear_set
from .unit import PlanetaryUnit

# In mm of diameter, between a held sun's quill and the carrier's shaft round it.
_ROUND_QUILL = 2


@dataclass(frozen=True)
class PlanetaryStage(Stage):
    """`table` is what the design asks of the set, with its members' roles filled in."""

    names: SetNames
    table: PlanetaryTable
    # The planes of its hubs, and of a two-speed box's clutch.
    planes: tuple[str, ...]
    sized: GearSet | None = None

    @property
    def gears(self) -> GearSet:
        assert self.sized
        return self.sized

    def size(self, criteria: Criteria, before: Gearing) -> Gearing:
        names, table = self.names, self.table
        gears = size_gear_set(criteria, before, names, table)
        has_size = table.centre_distance or (table.teeth and table.module)
        gearing = before.adding(
            pairs={
                **dict.fromkeys(names.sun_meshes, gears.sun_pair),
                **dict.fromkeys(names.ring_meshes, gears.ring_pair),
            },
            growable={} if has_size else {before.train.size_of(names.sun_mesh): gears.distance},
        )
        # These meshes take their misalignment from the sun's wind-up and the carrier, and not from the shafts.
        at_sun, at_ring = mesh_slopes(gears, *mesh_duties(criteria, gearing, [names.sun_mesh]))
        slopes = dict.fromkeys(names.sun_meshes, Assumed(at_sun)) | dict.fromkeys(names.ring_meshes, Assumed(at_ring))
        bores = {names.carrier: gears.quill.diameter + _ROUND_QUILL} if gears.quill else {}
        gearing = replace(gearing, assumed={**before.assumed, **slopes}, bores=before.bores | bores)
        return gearing.with_stage(replace(self, sized=gears))

    def acts_at(self, station: Station) -> bool:
        return super().acts_at(station) or station.plane in self.planes

    def load(self, gearing: Gearing, point: OperatingPoint, plan: ShaftPlan, station: Station) -> Load:
        if station.kind is StationKind.CLUTCH:
            return torque_load(gearing, point, plan, station)
        load = self.gears.central_load(point, plan.name, plan.centres[station.name])
        pull = end_load(plan.seating.shaft)
        if pull and pull.force:
            # The planets' unbalanced force may point anywhere. Against the pull, it adds to it at both bearings.
            load = replace(load, force=-abs(load.force) * pull.force / abs(pull.force))
        if station.has_teeth:
            return load
        # The planets' force acts at their teeth, which overhang the hub.
        assert plan.stack.overhung
        couple = -load.force * plan.stack.overhung.offset
        return replace(load, couple=couple, torque=torque_load(gearing, point, plan, station).torque)

    def seat_length(self, criteria: Criteria, gearing: Gearing, station: Station, diameter: float) -> float | None:
        if station.kind is StationKind.CLUTCH:
            return chosen_clutch(criteria, gearing, self.gears, diameter).width
        return None

    def room(self, criteria: Criteria, gearing: Gearing, stacks: Mapping[str, Stack]) -> Room:
        arrangement = Arrangement(criteria, gearing, self.gears, stacks)
        return Room(list(arrangement.spacings()), {shaft: arrangement.overhung(shaft) for shaft in arrangement.hubs})

    def unit(self, criteria: Criteria, gearing: Gearing, plans: Mapping[str, ShaftPlan]) -> Unit:
        return PlanetaryUnit(HousedSet(criteria, gearing, self.gears, plans), self.table)
