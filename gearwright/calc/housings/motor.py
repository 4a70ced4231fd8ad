"""The flange that a standard motor is bolted to, at the end of a tube round the coupling."""

import cmath
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ...design.errors import Problem, choices_remedy, refusal
from ...design.schema import Design
from ..formulas.tables.fasteners import BoltSize, screw_sizes
from ..formulas.tables.housings import MotorFace, motor_faces
from ..model.seat import Seating
from ..model.shaft_plan import ShaftPlan
from ..model.train import REAR
from ..parts.castings import along_z, drilled
from ..parts.shapes import Corner, HoleUse, Pocket, Purpose, circle
from ..sizing.gearbox import Gearbox
from .proportions import HEAD_ROOM, Proportions

# In mm: between the two shafts' ends, and from the motor's spigot to the bottom of its recess.
_BETWEEN_SHAFTS, _UNDER_SPIGOT = 3.0, 1.0
# A sleeve coupling's diameter in those of its thicker shaft, and the gap round it in mm.
_COUPLING, _ROUND_COUPLING = 1.6, 1.5
# The share of the tube, beyond its neck, that is straight.
_STRAIGHT_SHARE = 0.45


def motor_face(design: Design) -> MotorFace | None:
    name = design.housing.motor if design.housing else None
    if not name:
        return None
    # The letter after a frame's size, as in 90L, gives the motor's length and leaves its flange the same.
    typed = re.sub(r"(?<=\d)[SML](?=B)", "", _squeezed(name))
    for face in motor_faces().values():
        if _squeezed(face.name) in (typed, f"IEC{typed}"):
            return face
    raise refusal("housing.motor", name, "this is not a listed motor face", choices_remedy(name, motor_faces()))


def _squeezed(name: str) -> str:
    return re.sub(r"[\s_/-]", "", name.upper())


def coupling_radius(motor: MotorFace, shaft: Seating) -> float:
    """The room that the slimmest coupling needs, between a motor and the front end of a shaft."""
    return _COUPLING * max(motor.shaft, shaft.front.diameter) / 2 + _ROUND_COUPLING


@dataclass(frozen=True)
class MotorFlange:
    """It stands before the front end of the input shaft, whose `plan` is given."""

    motor: MotorFace
    plan: ShaftPlan
    proportions: Proportions
    # The back of the flange stays before this z, where something else needs the room.
    limit: float = math.inf

    @property
    def bolt(self) -> BoltSize:
        return screw_sizes()[self.motor.thread]

    @property
    def face(self) -> float:
        """The z of the face that the motor lies on."""
        usual = self.plan.ends[0] - _BETWEEN_SHAFTS - self.motor.shaft_length
        return math.floor(min(usual, self.limit - self._thickness))

    @property
    def back(self) -> float:
        return self.face + self._thickness

    @property
    def _thickness(self) -> float:
        return math.ceil(max(self.proportions.engagement * self.bolt.thread, 1.5 * self.proportions.wall))

    @property
    def radius(self) -> float:
        return self.motor.outside / 2 or math.ceil(self.motor.bolt_circle / 2 + self.bolt.head / 2 + HEAD_ROOM)

    @property
    def tube_radius(self) -> float:
        """The greatest that the bolts leave room for."""
        return math.floor(self.motor.bolt_circle / 2 - self.bolt.head / 2 - HEAD_ROOM)

    def lantern(self, inside: float, outside: float, root: float, neck: float, origin: float) -> list[Corner]:
        """Its half-section, with lengths forwards from z = `origin`, from the outside of its `root` to the inside.

        It keeps the root's two radii as far as `neck`, and then widens to its tube.
        """
        face, back, wall = origin - self.face, origin - self.back, self.proportions.wall
        tube, spigot, recess = self.tube_radius, self.motor.spigot / 2, face - self.motor.spigot_length - _UNDER_SPIGOT
        knee = round(back - _STRAIGHT_SHARE * (back - neck))
        # A slanting wall is as thick as a straight one, square to its face.
        slope = (tube - outside) / (knee - neck)
        lag = round(wall * (math.hypot(1, slope) - 1) / slope, 1) if slope > 0 else 0.0
        bore = min(tube - wall, spigot)
        places = [
            (outside, root),
            (outside, neck),
            (tube, knee),
            (tube, back),
            (self.radius, back),
            (self.radius, face),
        ]
        places += [(spigot, face), (spigot, recess), (bore, recess), (bore, back), (tube - wall, back)]
        places += [(tube - wall, min(knee + lag, back - 1)), (inside, neck + lag), (inside, root)]
        return [Corner(r, u) for r, u in places]

    def holes(self, origin: float = 0.0, direction: int = REAR) -> Iterator[Pocket]:
        """In a part whose own z = 0 lies at `origin`, and which points in a direction."""
        is_tapped = self.motor.is_tapped_in_gearbox
        radius = (self.bolt.thread if is_tapped else self.bolt.clearance_hole) / 2
        use = Purpose(HoleUse.MOUNTING_BOLT, f"M{self.bolt.thread:g}" if is_tapped else "")
        ends = direction * (self.face - origin), direction * (self.back - origin)
        for quarter in range(4):
            place = cmath.rect(self.motor.bolt_circle / 2, (quarter + 0.5) * math.pi / 2)
            yield drilled(along_z(circle(place, radius), *ends), use)

    def lack_of_room(self, inside: float, seal_seat: float) -> Iterator[Problem]:
        """The coupling has to turn in a tube of this `inside` radius, and what closes the bore has to pass through."""
        needed = max(coupling_radius(self.motor, self.plan.seating), seal_seat)
        if inside < needed or self.motor.spigot / 2 < seal_seat:
            cause = f"this face is too small for the input's coupling and seal, which need {2 * needed:.0f} mm"
            roomy = (own for own in motor_faces().values() if own.spigot >= 2 * (needed + self.proportions.wall + 1))
            least = min(roomy, key=lambda own: own.spigot, default=None)
            remedy = f'Name a face with a wider spigot, such as "{least.name}"' if least else "Remove this key"
            yield Problem("housing.motor", self.motor.name, cause, remedy)

    def results(self) -> dict[str, Any]:
        motor = self.motor
        sizes = {"face_z_mm": self.face, "spigot_mm": motor.spigot, "bolt_circle_mm": motor.bolt_circle}
        return {"name": motor.name, **sizes, "bolt": motor.thread, "tapped": motor.is_tapped_in_gearbox}


def motor_flange(box: Gearbox, proportions: Proportions) -> MotorFlange | None:
    face = motor_face(box.criteria.design)
    return MotorFlange(face, box.shafts[box.gearing.train.input].plan, proportions) if face else None
