"""A round housing as a unit of the gearbox."""

import cmath
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ....design.errors import Problem
from ....design.housing_tables import HousingStyle
from ...formulas.findings import Finding, SafetyFactor
from ...formulas.seals import lip_rubber, lip_speed
from ...model.description import Chapter, Line, Rows, Values, safety_line, without
from ...model.frames import Frame
from ...model.shaft_plan import SEAL_IN_BORE
from ...model.train import FRONT, HOUSING, REAR
from ...model.unit import Tables, Unit
from ...parts.part import Instance, Part
from ...parts.seals import seal_part
from ...sizing.clearance import cylinders
from ...sizing.gearbox import Gearbox
from ..housing import (
    STRONGER,
    Housing,
    OnOwnAxis,
    housing_title,
    lip_finding,
    motor_line,
    ring_between,
    seal_text,
    shaft_plugs,
)
from ..motor import MotorFlange, motor_flange
from ..proportions import Proportions, cast_material
from .halves import Half
from .sump import Sump

_BORE_HEADERS = ("bearing", "bore mm", "outer ring", "seal")
# In N. A balanced set puts next to no load on its bearings, and this keeps the safety factor finite.
_LEAST_LOAD = 1.0


class InRoundHousing(Unit, ABC):
    """A unit whose parts are seated in the housing, so that it has to shape the halves' bores itself."""

    @property
    @abstractmethod
    def halves(self) -> tuple[Half, Half]:
        """The front one and the rear one."""


@dataclass(frozen=True, eq=False)
class RoundHousing(Housing):
    """The housing round a `box` that has one unit `InRoundHousing`."""

    box: Gearbox

    @cached_property
    def halves(self) -> tuple[Half, Half]:
        return next(unit.halves for unit in self.box.units if isinstance(unit, InRoundHousing))

    @cached_property
    def proportions(self) -> Proportions:
        """Only for the material and the motor's flange. The size is the radius of the mouth."""
        return Proportions(self.halves[0].steps[0].radius, cast_material(self.box.criteria.design))

    @cached_property
    def motor(self) -> MotorFlange | None:
        boss = self.halves[0].boss
        limit = boss.middle - boss.end - 2 * self.proportions.wall
        return motor_flange(self.box, self.proportions, boss.gland_radius + 1, limit)

    @cached_property
    def sump(self) -> Sump:
        return Sump(self.box, *self.halves)

    def lack_of_room(self) -> list[Problem]:
        """Its stage has made room for it."""
        return []

    def instances(self) -> list[Instance]:
        return self._instances

    def findings(self) -> Iterator[Finding]:
        yield self._boss_safety.finding()
        for half in self.halves:
            yield lip_finding(seal_part(half.boss.seal).name, self._lip_speed(half))

    def frames(self) -> dict[str, tuple[Frame, complex]]:
        return {placed.axis: (frame, place) for placed, frame, place in self._plugs}

    def results(self) -> Tables:
        (_, rear), sump = self.halves, self.sump
        up, plug_z = cmath.rect(1, sump.up), rear.boss.middle + rear.joint.plug_level
        faces = {use: cmath.rect(rear.joint.plug_face, angle) for use, angle in sump.angles.items()}
        entry = {
            "style": HousingStyle.CLAMSHELL,
            "material": self.proportions.material.name,
            "mass_kg": sum(instance.part.mass for instance in self._instances),
            "wall_mm": rear.wall,
            "up": [up.real, up.imag],
            "oil_level_mm": sump.level,
            **({"motor": self.motor.results()} if self.motor else {}),
            "bores": [bore for half in self.halves for bore in self._bores(half)],
            "plugs": [
                {"use": use, "thread": sump.plug.thread, "face_mm": [face.real, face.imag, plug_z]}
                for use, face in faces.items()
            ],
            "safety": {"joint_bolts": rear.joint.bolts.safety, "boss": self._boss_safety.value},
        }
        return {"housing": entry, "oil_litres": sump.litres}

    def pinned(self, keys: Mapping[str, Any]) -> Tables:
        return {"housing": keys.get("housing", {}) | {"material": self.proportions.material.designation}}

    def summary(self, results: Mapping[str, Any]) -> Iterator[Line | Rows]:
        entry = results["housing"]
        yield Rows(housing_title(entry), _BORE_HEADERS, [_bore_row(bore) for bore in entry["bores"]])
        yield from motor_line(entry)
        level = f"{-entry['oil_level_mm']:g} mm below the shafts"
        yield Line(f"It holds {results['oil_litres']:.2f} litres of oil, up to {level}.")
        yield safety_line(entry["safety"])

    def chapters(self, results: Mapping[str, Any]) -> list[Chapter]:
        entry = results["housing"]
        note = "A boss may carry a quarter of the casting's tensile strength. The oil stands below the seals' lips."
        sizes = Values("Sizes", without(entry, "bores", "plugs", "safety") | {"oil_litres": results["oil_litres"]})
        bores = Rows("Bearing bores", _BORE_HEADERS, [_bore_row(bore) for bore in entry["bores"]])
        not_rated = "Housing: its stiffness, its walls, and the strength of tapped threads."
        return [Chapter("Housing", note, [sizes, bores], list(self.findings()), not_rated)]

    @cached_property
    def _plugs(self) -> list[OnOwnAxis]:
        return list(self.sump.plugs())

    @cached_property
    def _instances(self) -> list[Instance]:
        (front, rear), placed = self.halves, []
        for half in (replace(front, motor=self.motor), replace(rear, plugs=self.sump.seats)):
            boss, (part, start) = half.boss, half.part(self.proportions.material)
            way, seal = boss.direction, seal_part(boss.seal, lip_rubber(self._lip_speed(half)))
            placed.append(replace(self._at(part, way * start, way), stopped=(FRONT, REAR) if half.mounting else ()))
            placed.append(replace(self._at(boss.gland_part(), way * boss.gland_start, way), fastened=True))
            placed.append(replace(self._at(seal, way * boss.seal_start, way), fastened=True))
        placed += rear.joint.bolts.instances(self._at, rear.joint.face, rear.joint.clamped, REAR)
        placed += self.motor.instances() if self.motor else ()
        return [*placed, *self._round_quill(), *shaft_plugs(self.box), *(plug for plug, _, _ in self._plugs)]

    def _at(self, part: Part, z: float, direction: int) -> Instance:
        """With its z = 0 this far from the middle of the joint, and pointing in a direction."""
        boss = self.halves[0].boss
        return Instance(part, HOUSING, boss.plan.seating.shaft.axis, HOUSING, boss.middle + z, direction == FRONT)

    def _round_quill(self) -> Iterator[Instance]:
        """The sealing ring round a part that passes out through the rear shaft."""
        plan = self.halves[1].boss.plan
        if plan.name in self.box.gearing.bores:
            end, others = plan.ends[1], (own for own in self.box.inner_instances if own.group != plan.name)
            (radius,) = (radius for own in others for low, high, radius in cylinders(own) if low < end < high)
            ring = ring_between(2 * radius, plan.bores[0].diameter, self.box.shafts[plan.name].top_speed)
            yield Instance(ring, HOUSING, plan.seating.shaft.axis, HOUSING, end - SEAL_IN_BORE, fastened=True)

    def _lip_speed(self, half: Half) -> float:
        return lip_speed(half.boss.seal.shaft, self.box.shafts[half.boss.plan.name].top_speed)

    @cached_property
    def _boss_safety(self) -> SafetyFactor:
        """Each cup hangs on two sections of its boss, which are half as long as the boss."""
        criteria, factors = self.box.criteria, []
        for half in self.halves:
            shaft, length = self.box.shafts[half.boss.plan.name], half.boss.end - half.steps[-1].end
            radial = max(load for seat in half.boss.pair for load, _ in shaft.bearing_loads(seat))
            capacity = self.proportions.allowed_stress * (half.boss_radius - max(half.boss.cups)) * length
            value = capacity / (criteria.application_factor * max(radial, _LEAST_LOAD))
            against = "tearing at its boss"
            factors.append(SafetyFactor("housing_strength", half.name, against, value, criteria.safety.joint, STRONGER))
        return min(factors, key=lambda own: own.value)

    def _bores(self, half: Half) -> Iterator[dict[str, Any]]:
        speed, (_, outer) = self._lip_speed(half), half.boss.pair
        for seat, radius in zip(half.boss.pair, half.boss.cups, strict=True):
            yield {
                "shaft": half.boss.plan.name,
                "station": seat.name,
                "axis_mm": [0.0, 0.0],
                "diameter_mm": 2 * radius,
                "outer_ring": "shoulder",
                "seal": {"rubber": lip_rubber(speed), "lip_speed_m_s": speed} if seat is outer else None,
            }


def _bore_row(bore: Mapping[str, Any]) -> list[str]:
    return [f"{bore['shaft']} {bore['station']}", f"{bore['diameter_mm']:g}", bore["outer_ring"], seal_text(bore)]
