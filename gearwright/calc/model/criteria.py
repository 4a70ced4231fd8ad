"""What every part is rated against: the duty, the methods, the safety factors, and the steels and bearings to hand."""

import math
import re
from dataclasses import dataclass
from functools import cached_property

from ...design.errors import refusal
from ...design.rating_tables import BearingTable, BearingType, MaterialTable, RatingTable, Safety
from ...design.schema import Design
from ...design.shaft_tables import ShaftPins
from ...design.values import Rotation
from ..formulas.bearings import doubled
from ..formulas.tables.bearings import Bearing, BearingKind, find_bearing, plain_designation, with_four_point_factors
from ..formulas.tables.materials import Material, find_material


@dataclass(frozen=True)
class DutyStep:
    """One step of the duty cycle: a share of each state's hours, at shares of the input's torque and speed."""

    hours: float
    torque: float
    speed: float


@dataclass(frozen=True, eq=False)
class Criteria:
    """What a design's parts are rated against, with its defaults filled in."""

    design: Design
    application_factor: float
    rotation: Rotation = Rotation.ANTICLOCKWISE

    @property
    def safety(self) -> Safety:
        return self.design.safety

    @property
    def rating(self) -> RatingTable:
        return self.design.rating

    def pins(self, shaft: str) -> ShaftPins:
        return self.design.shaft.get(shaft) or ShaftPins()

    @cached_property
    def duty(self) -> tuple[DutyStep, ...]:
        motor, duty = self.design.input, self.design.duty
        for number, step in enumerate(duty, 1):
            if step.torque > motor.torque_nm * (1 + 1e-9):
                cause = "this is above the input's torque, which is taken as the peak"
                raise refusal(f"duty[{number}].torque", step.torque, cause, "Raise the torque under [input]")
        total = sum(step.share for step in duty)
        if duty and not math.isclose(total, 1, abs_tol=0.005):
            raise refusal("duty.share", total, "the shares must add up to 1", "Give each level its share of the time")
        steps = (DutyStep(d.share, d.torque / motor.torque_nm, (d.speed or motor.speed) / motor.speed) for d in duty)
        return tuple(steps) or (DutyStep(1, 1, 1),)

    @cached_property
    def steps(self) -> tuple[DutyStep, ...]:
        """The duty's steps. If none reaches the peak torque, a step of no duration is added that does."""
        reaches_peak = any(math.isclose(step.torque, 1) for step in self.duty)
        return self.duty if reaches_peak else (*self.duty, DutyStep(0, 1, 1))

    @cached_property
    def fastest(self) -> float:
        """The highest input speed of the duty or the torque curve, as a share of the input's speed."""
        curve = (self.design.vehicle and self.design.vehicle.torque_curve) or ()
        speeds = [speed / self.design.input.speed for speed, _ in curve]
        return max(1, *speeds, *(step.speed for step in self.steps))

    def material(self, key: str, name: str, *, for_teeth: bool) -> Material:
        own = [_material(own_name, table) for own_name, table in self.design.material.items()]
        return find_material(key, name, for_teeth=for_teeth, own=own)

    def bearing(self, designation: str) -> Bearing | None:
        if pair := re.fullmatch(r"2 ?[xX] ?(.+)", designation):
            cage = self.bearing(pair[1])
            return doubled(cage) if cage and cage.kind is BearingKind.NEEDLE_CAGE and not cage.single else None
        name = self._own_bearings.get(plain_designation(designation))
        return find_bearing(designation) if name is None else _bearing(name, self.design.bearing[name])

    @cached_property
    def _own_bearings(self) -> dict[str, str]:
        return {plain_designation(name): name for name in self.design.bearing}


def _material(name: str, table: MaterialTable) -> Material:
    strengths = (table.yield_strength,) * 5, (table.tensile_strength,) * 5
    return Material(name, table.treatment, table.hardness, *strengths, table.pitting_limit, table.bending_limit)


def _bearing(name: str, table: BearingTable) -> Bearing:
    """Sizes that the table does not ask for are in typical proportion."""
    section, e, y = table.outside - table.bore, table.e or 0.0, table.y or 0.0
    filled = 0.65 * 7.8e-6 * math.pi / 4 * (table.outside**2 - table.bore**2) * table.width
    cup, raceway = 0.8 * table.width, table.bore + 0.24 * section
    bearing = Bearing(
        BearingKind[table.type.name],
        name,
        table.bore,
        table.outside,
        table.width,
        table.dynamic_rating,
        table.static_rating,
        table.limiting_speed,
        mass=round(filled, 3),
        corner_radius=min(0.025 * section, 0.1 * table.width),
        shoulder=table.bore + 0.18 * section,
        inner_raceway=raceway if table.type is BearingType.CYLINDRICAL else 0,
        f0=13,
        e=e,
        y=y,
        y1=0.67 * y if table.type is BearingType.SPHERICAL else 0,
        y0=table.y0 or 0.0,
        cone_width=table.width,
        cup_width=cup,
        pressure_centre=table.width / 2 + (table.outside + table.bore) / 4 * e / 1.5,
    )
    return with_four_point_factors(bearing) if table.type is BearingType.FOUR_POINT else bearing
