"""The reverse idler, on a pin that the housing holds at both ends."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from ....design.errors import refusal
from ...formulas.findings import Finding, judge
from ...model.criteria import Criteria
from ...model.load_cases import shaft_cases
from ...model.stage import Gearing
from ...model.train import HOUSING
from ...parts.naming import describe_teeth
from ...parts.part import Instance, Part, PartKind
from ...parts.shaft_profile import Segment, shaft_body
from ...parts.synchroniser import END_FLOAT
from ...sizing.clearance import RUNNING_CLEARANCE
from ...sizing.gear_on_pin import PIN_STEEL, GearOnPin, PinDuty, best_on_pin, usable_cages

_PIN = "idler-pin"


@dataclass(frozen=True, eq=False)
class Idler:
    """`z` is the plane of its teeth."""

    gearing: Gearing
    z: float
    on_pin: GearOnPin

    @property
    def mesh(self) -> str:
        return self.gearing.train.reverse[0]

    @property
    def member(self) -> str:
        return self.gearing.train.mesh(self.mesh).members[1]

    @property
    def name(self) -> str:
        return self.gearing.train.mesh(self.mesh).gear_name("idler")

    def findings(self, mesh_parts: Mapping[str, tuple[str, str]]) -> Iterator[Finding]:
        into, out_of = self.gearing.train.reverse
        first, last = self.gearing.pairs[into].driver, self.gearing.pairs[out_of].driven
        gap = self.gearing.distance(self.gearing.size_of(into)) - first.outer_radius - last.outer_radius
        verb = f"miss each other by {gap:.1f}" if gap > 0 else f"overlap by {-gap:.1f}"
        statement = f"The reverse gears of {first.teeth} and {last.teeth} teeth {verb} mm"
        remedy = "Give them fewer teeth or a smaller module, or raise the centre distance"
        ends = mesh_parts[into][0], mesh_parts[out_of][1]
        yield judge(
            "reverse_clearance", ends, gap >= RUNNING_CLEARANCE, gap, RUNNING_CLEARANCE, "mm", statement, remedy
        )
        yield from self.on_pin.findings(self.name, _PIN)

    def instances(self) -> Iterator[Instance]:
        def at(part: Part, z: float) -> Instance:
            return Instance(part, self.member, self.member, HOUSING, self.z + z)

        on_pin, gearing = self.on_pin, self.gearing
        reach = on_pin.half_length + on_pin.lug
        pin = Part(_PIN, PartKind.PIN, (shaft_body([Segment(0, 2 * reach, on_pin.cage.bore)]),), PIN_STEEL.name)
        yield replace(at(pin, -reach), stopped=(-1, 1))
        for placed in on_pin.fittings(at):
            yield (
                replace(placed, stopped=(-1 if placed.flipped else 1,))
                if placed.part.kind is PartKind.WASHER
                else placed
            )
        teeth = describe_teeth(on_pin.gear, gearing.duties[self.mesh].service)
        gear = Part(self.name, PartKind.GEAR, (on_pin.blank.body(),), gearing.material(self.mesh).name, teeth)
        meshes = dict(zip(gearing.train.reverse, (1, 0), strict=True))
        yield replace(at(gear, -on_pin.blank.length / 2), member=self.member, axial_play=END_FLOAT, meshes=meshes)

    def results(self) -> dict[str, Any]:
        axis = self.gearing.axes[self.member]
        return {"teeth": self.on_pin.gear.teeth, "axis_mm": [axis.real, axis.imag], **self.on_pin.results()}


def size_idler(criteria: Criteria, gearing: Gearing, z: float) -> Idler:
    """Where no cage lasts, the idler's faults make it grow."""
    train = gearing.train
    pair, member, meshes = (
        gearing.pairs[train.reverse[0]],
        train.mesh(train.reverse[0]).members[1],
        list(zip(train.reverse, (1, 0), strict=True)),
    )
    duties = tuple(
        PinDuty(case, tuple(gearing.load(case.point, *mesh) for mesh in meshes), case.point.speeds[member])
        for case in shaft_cases(criteria, train, gearing.operating_points)
    )
    cages = usable_cages(criteria, "reverse.cage", criteria.design.reverse.cage if criteria.design.reverse else None)
    on_pin = best_on_pin(
        [GearOnPin(criteria, duties, gearing.top_speed(member), pair.driven, pair.width, cage) for cage in cages]
    )
    if on_pin is None:
        cause = f"its roots, at {pair.driven.root_diameter:.1f} mm, leave no room for a needle cage"
        raise refusal("reverse.idler", pair.driven.teeth, cause, "Give it more teeth, or leave idler and cage open")
    return Idler(gearing, z, on_pin)
