"""The parts that join a shaft to the engine or to the next shaft, and where they go."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from ....design.vehicle_tables import ClutchTable
from ...formulas.clutches import DryClutch, dry_clutch, size_dry_clutch
from ...formulas.splines import PLAY
from ...model.shaft_plan import ShaftPlan
from ...model.stack import end_length
from ...model.train import FRONT, REAR, StationKind, Train
from ...parts.couplings import clutch_disc_part, dog_ring_part, muff_part
from ...parts.part import Instance
from ...parts.synchroniser import END_FLOAT
from .analysis import LoadedShaft
from .instances import on_shaft

# In mm, between a muff and each shaft's shoulder.
_MUFF_PLAY = 0.25


def chosen_disc(table: ClutchTable, torque: float) -> DryClutch:
    if table.diameters:
        return dry_clutch(*table.diameters, table.friction, table.pressure, table.faces)
    least = size_dry_clutch(torque, table.service_factor, table.friction, table.pressure, faces=table.faces)
    outer = 5 * math.ceil(least.outer_diameter / 5)
    return dry_clutch(outer, math.floor(0.7 * outer), table.friction, table.pressure, table.faces)


def joining_instances(train: Train, shafts: Mapping[str, LoadedShaft]) -> Iterator[Instance]:
    for shaft in (shafts[coupling.members[1]] for coupling in train.couplings if coupling.disc):
        end = shaft.plan.seating.front
        assert end.spline
        part = clutch_disc_part(chosen_disc(shaft.criteria.design.clutch, end.torque), end.spline, end.length)
        yield replace(on_shaft(shaft.plan, part, shaft.plan.ends[0]), radial_play=PLAY, stopped=(FRONT, REAR))
    for first, second in train.shafts_in_line:
        ahead, behind = shafts[first.name].plan, shafts[second.name].plan
        if ahead.seating.rear.station.kind is StationKind.DOGS:
            yield replace(_dog_ring(ahead, behind), radial_play=PLAY)
        elif ahead.seating.rear.station.kind is StationKind.END:
            yield replace(_muff(ahead, behind), radial_play=PLAY)


def _dog_ring(ahead: ShaftPlan, behind: ShaftPlan) -> Instance:
    seat, hub = ahead.seating.rear, behind.seating.front
    assert seat.spline and behind.stack.direct
    start, end = ahead.faces[seat.name][0], behind.faces[hub.name][0] - END_FLOAT
    return on_shaft(ahead, dog_ring_part(behind.stack.direct, seat.spline, seat.length, round(end - start, 6)), start)


def _muff(ahead: ShaftPlan, behind: ShaftPlan) -> Instance:
    first, second = ahead.seating.rear, behind.seating.front
    assert first.spline and second.spline
    lengths = end_length(first) - _MUFF_PLAY, end_length(second) - _MUFF_PLAY
    start, end = ahead.ends[1] - lengths[0], behind.ends[0] + lengths[1]
    part = muff_part((first.spline, second.spline), lengths, round(end - start, 6))
    return replace(on_shaft(ahead, part, start), axial_play=_MUFF_PLAY)
