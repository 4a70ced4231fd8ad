"""What can be seen of a housed gearbox: the housing's parts, and the shafts that leave it."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import trimesh

from ...assemblies.model import Model, Placed
from ...calc.model.seat import Seat
from ...calc.model.train import StationKind
from ...calc.parts.part import PartKind
from ...calc.parts.shapes import Turned
from .assembly_section import UNTURNED
from .features import with_teeth_at
from .projection import VIEW_TOLERANCE, View, Viewpoint


@dataclass(frozen=True)
class ShaftEnd:
    """From its `shoulder` to its `tip`, along Z. `key` is the one that lies in it."""

    shaft: Placed
    seat: Seat
    shoulder: float
    tip: float
    key: Placed | None


@dataclass(frozen=True, eq=False)
class Outside:
    model: Model
    _views: dict[Viewpoint, View] = field(default_factory=dict)

    @cached_property
    def ends(self) -> list[ShaftEnd]:
        found = []
        for name, loaded in self.model.solution.shafts.items():
            seating, own = loaded.plan.seating, [p for p in self.model.placed if p.instance.member == name]
            shaft = next(placed for placed in own if placed.part.kind is PartKind.SHAFT)
            for seat in (seat for seat in seating.seats if seat.station.kind is StationKind.END):
                start, end = loaded.plan.faces[seat.name]
                keys = (p for p in own if p.part.kind is PartKind.KEY and start < p.box(UNTURNED)[:, 2].mean() < end)
                shoulder, tip = (end, start) if seat is seating.front else (start, end)
                found.append(ShaftEnd(shaft, seat, shoulder, tip, next(keys, None)))
        return found

    @cached_property
    def placed(self) -> list[Placed]:
        shafts = {end.shaft.name: _without_teeth(end.shaft) for end in self.ends}
        return [*self.model.housing, *shafts.values(), *(end.key for end in self.ends if end.key)]

    @cached_property
    def meshes(self) -> list[trimesh.Trimesh]:
        return [placed.mesh(UNTURNED, VIEW_TOLERANCE) for placed in self.placed]

    def view(self, viewpoint: Viewpoint) -> View:
        return self._views.setdefault(viewpoint, View(self.meshes, viewpoint))


def _without_teeth(shaft: Placed) -> Placed:
    """A drawing shows a spline as the cylinder of its tips."""
    (body,) = shaft.part.bodies
    assert isinstance(body, Turned)
    outline = tuple(replace(vertex, teeth=None) for vertex in with_teeth_at(body.outline, tips=True))
    part = replace(shaft.part, bodies=(replace(body, outline=outline),))
    return replace(shaft, instance=replace(shaft.instance, part=part))
