"""The reverse idler, on a pin that the housing holds at both ends."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ....design.errors import refusal
from ...formulas.findings import Finding, judge
from ...model.criteria import Criteria
from ...model.description import Chapter, Line, Values, number_text
from ...model.load_cases import shaft_cases
from ...model.shaft_plan import ShaftPlan, gear_seat
from ...model.stage import Gearing
from ...model.train import DRIVEN, DRIVER, FRONT, HOUSING, REAR, Axes, axes_key
from ...model.unit import Clearance, Tables, Unit, UnitGear
from ...parts.naming import describe_teeth
from ...parts.part import Instance, Part, PartKind
from ...parts.shaft_profile import Segment, shaft_body
from ...parts.synchroniser import END_FLOAT
from ...sizing.clearance import RUNNING_CLEARANCE
from ...sizing.gear_on_pin import PIN_STEEL, GearOnPin, PinDuty, best_on_pin, usable_cages
from ...sizing.shafts.instances import gear_part_name

_PIN = "idler-pin"
# The share by which the idler moves out, and so grows, when its rim is thin or its cage does not last.
_GROWTH = 0.06


@dataclass(frozen=True, eq=False)
class Idler(Unit):
    """The gear between the meshes `into` and `out_of`, with its cages, washers and pin."""

    criteria: Criteria
    gearing: Gearing
    plans: Mapping[str, ShaftPlan]
    into: str
    out_of: str

    @property
    def member(self) -> str:
        """The name of its member, and of its axis."""
        return self.gearing.train.mesh(self.into).own(DRIVEN)

    @property
    def name(self) -> str:
        return self.gearing.train.mesh(self.into).gear_name("idler")

    @property
    def sides(self) -> dict[str, int]:
        return {self.into: DRIVEN, self.out_of: DRIVER}

    @cached_property
    def on_pin(self) -> GearOnPin:
        """The idler on the best cage that fits. If none lasts, `growth` asks for a larger idler."""
        criteria, gearing, pair = self.criteria, self.gearing, self.gearing.fixed_pairs[self.into]
        duties = []
        for case in shaft_cases(criteria, gearing.train, gearing.operating_points):
            loads = tuple(gearing.load(case.point, mesh, side) for mesh, side in self.sides.items())
            duties.append(PinDuty(case, loads, case.point.speeds[self.member]))
        named, speed = criteria.design.reverse.cage if criteria.design.reverse else None, gearing.top_speed(self.member)
        cages = usable_cages(criteria, "reverse.cage", named)
        best = best_on_pin([GearOnPin(criteria, tuple(duties), speed, pair.driven, pair.width, c) for c in cages])
        if best is None:
            cause = f"its roots, at {pair.driven.root_diameter:.1f} mm, leave no room for a needle cage"
            raise refusal("reverse.idler", pair.driven.teeth, cause, "Give it more teeth, or leave idler and cage open")
        return best

    def instances(self) -> Iterator[Instance]:
        on_pin, gearing, (plan, _) = self.on_pin, self.gearing, gear_seat(self.plans, self.into)

        def at(part: Part, z: float) -> Instance:
            return Instance(part, self.member, self.member, HOUSING, plan.centres[self.into] + z)

        reach = on_pin.half_length + on_pin.lug
        pin = Part(_PIN, PartKind.PIN, (shaft_body([Segment(0, 2 * reach, on_pin.cage.bore)]),), PIN_STEEL.name)
        yield replace(at(pin, -reach), stopped=(FRONT, REAR))
        for placed in on_pin.washers_and_cages(at):
            # Each washer bears on a lug of the housing.
            is_washer = placed.part.kind is PartKind.WASHER
            yield replace(placed, stopped=(FRONT if placed.flipped else REAR,)) if is_washer else placed
        teeth = describe_teeth(on_pin.gear, gearing.duties[self.into].service)
        gear = Part(self.name, PartKind.GEAR, (on_pin.blank.body(),), gearing.material(self.into).name, teeth)
        yield replace(at(gear, -on_pin.blank.length / 2), member=self.member, axial_play=END_FLOAT, meshes=self.sides)

    def findings(self) -> Iterator[Finding]:
        pairs = self.gearing.fixed_pairs
        first, last = pairs[self.into].driver, pairs[self.out_of].driven
        gap = self._shaft_distance - first.outer_radius - last.outer_radius
        verb = f"miss each other by {gap:.1f}" if gap > 0 else f"overlap by {-gap:.1f}"
        statement = f"The reverse gears of {first.teeth} and {last.teeth} teeth {verb} mm"
        remedy = "Give them fewer teeth or a smaller module, or raise the centre distance"
        ends = [gear_part_name(self.gearing, *gear_seat(self.plans, mesh)) for mesh in self.sides]
        holds = gap >= RUNNING_CLEARANCE
        yield judge("reverse_clearance", ends, holds, gap, RUNNING_CLEARANCE, "mm", statement, remedy)
        yield from self.on_pin.findings(self.name, _PIN)

    def gears(self) -> dict[tuple[str, int], UnitGear]:
        return dict.fromkeys(self.sides.items(), UnitGear(self.name, self.on_pin.blank.rim))

    def cures(self, tight: Clearance) -> list[Axes] | None:
        return [self._own_size, self.gearing.train.size_of(self.into)] if self.member in tight.axes else None

    def growth(self) -> Iterator[tuple[Axes, float]]:
        if not (self.on_pin.has_rim and self.on_pin.is_strong):
            yield self._own_size, _GROWTH

    def results(self) -> Tables:
        axis = self.gearing.axes[self.member]
        return {"idler": {"teeth": self.on_pin.gear.teeth, "axis_mm": [axis.real, axis.imag], **self.on_pin.results()}}

    def pinned(self, keys: Mapping[str, Any]) -> Tables:
        train, duty, idler = self.gearing.train, self.gearing.duties[self.into], self.on_pin.gear
        into, out_of = self.gearing.fixed_pairs[self.into], self.gearing.fixed_pairs[self.out_of]
        own = {
            "teeth": [into.driver.teeth, out_of.driven.teeth],
            "shift": [into.driver.shift, out_of.driven.shift],
            "centre_distance": None,  # it is that of the forward gears
            "backlash": duty.backlash(idler.module, self._shaft_distance),
            "idler": idler.teeth,
            "idler_shift": idler.shift,
            "cage": self.on_pin.cage.designation,
            **train.mesh(self.out_of).choices,
            "hours": next(state.hours for state in train.states if state.key == duty.key),
        }
        return {duty.key: keys[duty.key] | duty.pinned_keys(into) | own}

    def summary(self, results: Mapping[str, Any]) -> Iterator[Line]:
        idler = results["idler"]
        cage = f"{idler['cage']}, with a life of {number_text(idler['life_hours'], 0)} h"
        yield Line(f"\nIdler: {idler['teeth']} teeth on {cage}; pin safety {idler['pin_yield_safety']:.1f}.")

    def chapters(self, results: Mapping[str, Any]) -> Iterator[Chapter]:
        note = (
            "The idler's teeth are bent both ways, and are rated under Teeth. Its cage carries both meshes' forces, "
            "and its pin is a beam between two lugs of the housing."
        )
        yield Chapter("Reverse idler", note, [Values("Idler", results["idler"])], list(self.findings()))

    @property
    def _shaft_distance(self) -> float:
        return self.gearing.distance(self.gearing.train.size_of(self.into))

    @property
    def _own_size(self) -> Axes:
        """From the driving shaft to the idler."""
        return axes_key(*self.gearing.train.axes_of(self.gearing.train.mesh(self.into)))
