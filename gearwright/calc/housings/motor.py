"""The flange that a standard motor is bolted to, at the end of a tube round the coupling."""

import cmath
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ...design.errors import choices_remedy, refusal
from ...design.schema import Design
from ..formulas.tables.fasteners import screw_sizes
from ..formulas.tables.housings import MotorFace, motor_faces
from ..model.seat import Seating
from ..model.shaft_plan import ShaftPlan
from ..model.train import HOUSING, REAR
from ..parts.castings import along_z, drilled
from ..parts.part import Instance, Part, PartKind
from ..parts.shapes import Corner, HoleUse, Pocket, Purpose, Turned, circle, outline
from ..parts.threaded import bolt_part
from ..sizing.gearbox import Gearbox
from .proportions import HEAD_ROOM, Proportions

MOTOR_KEY = "housing.motor"
# In mm: between the two shafts' ends, and from the motor's spigot to the bottom of its recess.
_BETWEEN_SHAFTS, _UNDER_SPIGOT = 3.0, 1.0
# A sleeve coupling's diameter in those of its thicker shaft, and the gap round it in mm.
_COUPLING, _ROUND_COUPLING = 1.6, 1.5
# The share of the tube, beyond its neck, that is straight.
_STRAIGHT_SHARE = 0.45
# In mm: the length of the spigot that centres an adapter plate.
_PLATE_SPIGOT = 2.0
# The angles of a face's four bolts.
_TURNS = [(quarter + 0.5) * math.pi / 2 for quarter in range(4)]


def motor_face(design: Design) -> MotorFace | None:
    name = design.housing.motor if design.housing else None
    if not name:
        return None
    # The letter after a frame's size, as in 90L, gives the motor's length and leaves its flange the same.
    typed = re.sub(r"(?<=\d)[SML](?=B)", "", _squeezed(name))
    for face in motor_faces().values():
        if _squeezed(face.name) in (typed, f"IEC{typed}"):
            return face
    raise refusal(MOTOR_KEY, name, "this is not a listed motor face", choices_remedy(name, motor_faces()))


def _squeezed(name: str) -> str:
    return re.sub(r"[\s_/-]", "", name.upper())


def coupling_radius(motor: MotorFace, shaft: Seating) -> float:
    """The room that the slimmest coupling needs, between a motor and the front end of a shaft."""
    return _COUPLING * max(motor.shaft, shaft.front.diameter) / 2 + _ROUND_COUPLING


@dataclass(frozen=True)
class MotorFlange:
    """It stands before the front end of the input shaft, whose `plan` is given.

    What closes the input's bore has the radius `seal_seat`, and goes in through the flange. A motor whose face is too
    small for that, or for the coupling, is bolted to an adapter plate on a larger flange.
    """

    motor: MotorFace
    plan: ShaftPlan
    proportions: Proportions
    seal_seat: float
    # The back of the flange stays before this z, where something else needs the room.
    limit: float = math.inf

    @cached_property
    def on_tube(self) -> MotorFace:
        """The face at the end of the tube: the motor's own, or one for the adapter plate."""
        motor, wall, screw = self.motor, self.proportions.wall, self.proportions.flange_bolt
        needed = max(coupling_radius(motor, self.plan.seating), self.seal_seat)
        if _tube_radius(motor) - wall >= needed and motor.spigot / 2 >= self.seal_seat:
            return motor
        # The heads of the motor's bolts may lie inside the tube, and those of the plate's screws lie beside the motor.
        inside = math.ceil(max(needed, _round_bolts(motor)))
        circle_radius = math.ceil(max(inside + wall, _radius(motor)) + screw.head / 2 + HEAD_ROOM)
        return MotorFace("adapter", 0, 0, 2 * circle_radius, 2 * inside, 0, _PLATE_SPIGOT, screw.thread, True)

    @property
    def has_adapter(self) -> bool:
        return self.on_tube is not self.motor

    @property
    def face(self) -> float:
        """The z of the face that the motor lies on."""
        usual = self.plan.ends[0] - _BETWEEN_SHAFTS - self.motor.shaft_length
        room = self._plate + self._thickness(self.on_tube)
        return math.floor(min(usual, self.limit - room))

    @property
    def tube_end(self) -> float:
        return self.face + self._plate

    @property
    def back(self) -> float:
        """The z of the back of the tube's flange."""
        return self.tube_end + self._thickness(self.on_tube)

    @property
    def radius(self) -> float:
        return _radius(self.on_tube)

    @property
    def tube_radius(self) -> float:
        return _tube_radius(self.on_tube)

    def lantern(self, inside: float, outside: float, root: float, neck: float, origin: float) -> list[Corner]:
        """Its half-section, with lengths forwards from z = `origin`, from the outside of its `root` to the inside.

        It keeps the root's two radii as far as `neck`, and then widens to its tube.
        """
        face, back, wall = origin - self.tube_end, origin - self.back, self.proportions.wall
        tube, spigot = self.tube_radius, self.on_tube.spigot / 2
        recess = face - self.on_tube.spigot_length - _UNDER_SPIGOT
        knee = round(back - _STRAIGHT_SHARE * (back - neck))
        # A slanting wall is as thick as a straight one, square to its face.
        slope = (tube - outside) / (knee - neck)
        lag = round(wall * (math.hypot(1, slope) - 1) / slope, 1) if slope > 0 else 0.0
        bore = min(tube - wall, spigot)
        places = [(outside, root), (outside, neck), (tube, knee), (tube, back), (self.radius, back)]
        places += [(self.radius, face), (spigot, face), (spigot, recess), (bore, recess), (bore, back)]
        places += [(tube - wall, back), (tube - wall, min(knee + lag, back - 1)), (inside, neck + lag), (inside, root)]
        return [Corner(r, u) for r, u in places]

    def holes(self, origin: float = 0.0, direction: int = REAR) -> Iterator[Pocket]:
        """Those in the tube's flange, in a part whose own z = 0 lies at `origin`, and which points in a direction."""
        return _holes(self.on_tube, direction * (self.tube_end - origin), direction * (self.back - origin))

    def instances(self) -> Iterator[Instance]:
        """The adapter plate and its screws, if it has one."""
        if not self.has_adapter:
            return
        on_tube, plate, material = self.on_tube, self._plate, self.proportions.material
        bore, spigot, end = self.motor.spigot / 2, on_tube.spigot / 2, plate + on_tube.spigot_length
        places = [(bore, 0), (self.radius, 0), (self.radius, plate), (spigot, plate), (spigot, end), (bore, end)]
        holes = (*_holes(self.motor, 0, end), *_holes(replace(on_tube, is_tapped_in_gearbox=False), 0, plate))
        body = Turned(outline([Corner(r, z) for r, z in places]), holes)
        part = Part("cover-motor-adapter", PartKind.COVER, (body,), material.name, density=material.density)
        placed = Instance(part, HOUSING, self.plan.seating.shaft.axis, HOUSING, self.face, fastened=True)
        yield placed
        size = screw_sizes()[on_tube.thread]
        screw = bolt_part(size, self.proportions.screw_length(size, plate))
        for turn in _TURNS:
            yield replace(placed, part=screw, z=self.face - size.thread, offset=on_tube.bolt_circle / 2, turn=turn)

    def results(self) -> dict[str, Any]:
        motor = self.motor
        sizes = {"face_z_mm": self.face, "spigot_mm": motor.spigot, "bolt_circle_mm": motor.bolt_circle}
        bolts = {"bolt": motor.thread, "tapped": motor.is_tapped_in_gearbox}
        return {"name": motor.name, **sizes, **bolts, "adapter_plate": self.has_adapter}

    @property
    def _plate(self) -> float:
        return self._thickness(self.motor) if self.has_adapter else 0.0

    def _thickness(self, face: MotorFace) -> float:
        return math.ceil(max(self.proportions.engagement * face.thread, 1.5 * self.proportions.wall))


def _round_bolts(face: MotorFace) -> float:
    return face.bolt_circle / 2 + screw_sizes()[face.thread].head / 2 + HEAD_ROOM


def _radius(face: MotorFace) -> float:
    return face.outside / 2 or math.ceil(_round_bolts(face))


def _tube_radius(face: MotorFace) -> float:
    """The greatest that the bolts leave room for."""
    return math.floor(face.bolt_circle - _round_bolts(face))


def _holes(face: MotorFace, one: float, other: float) -> Iterator[Pocket]:
    bolt, is_tapped = screw_sizes()[face.thread], face.is_tapped_in_gearbox
    radius = (bolt.thread if is_tapped else bolt.clearance_hole) / 2
    use = Purpose(HoleUse.MOUNTING_BOLT, f"M{bolt.thread:g}" if is_tapped else "")
    for turn in _TURNS:
        yield drilled(along_z(circle(cmath.rect(face.bolt_circle / 2, turn), radius), one, other), use)


def motor_flange(box: Gearbox, proportions: Proportions, seal_seat: float, limit: float) -> MotorFlange | None:
    face = motor_face(box.criteria.design)
    return MotorFlange(face, box.shafts[box.gearing.train.input].plan, proportions, seal_seat, limit) if face else None
