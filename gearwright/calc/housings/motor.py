"""The flange that a standard motor is bolted to, at the end of a tube round the coupling."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ...design.errors import Problem, choices_remedy, refusal
from ...design.schema import Design
from ...design.spelling import usual_choice
from ..formulas.tables.fasteners import BoltSize, screw_sizes
from ..formulas.tables.housings import MotorFace, motor_faces
from ..model.shaft_plan import ShaftPlan
from ..parts.castings import along_z, drilled
from ..parts.shapes import Corner, HoleUse, Pocket, Purpose, circle
from ..sizing.gearbox import Gearbox
from .proportions import HEAD_ROOM, Proportions

# In mm: between the two shafts' ends, and from the motor's spigot to the bottom of its recess.
_BETWEEN_SHAFTS, _UNDER_SPIGOT = 3.0, 1.0
# A sleeve coupling's diameter in those of its thicker shaft, and the gap round it in mm.
_COUPLING, _ROUND_COUPLING = 1.6, 1.5


def motor_face(design: Design) -> MotorFace | None:
    name = design.housing.motor if design.housing else None
    if not name:
        return None
    for face in motor_faces().values():
        if usual_choice(name).replace("-", "") == usual_choice(face.name).replace("-", ""):
            return face
    raise refusal("housing.motor", name, "this is not a listed motor face", choices_remedy(name, motor_faces()))


@dataclass(frozen=True)
class MotorFlange:
    """It stands before the front end of the input shaft, whose `plan` is given."""

    motor: MotorFace
    plan: ShaftPlan
    proportions: Proportions

    @property
    def bolt(self) -> BoltSize:
        return screw_sizes()[self.motor.thread]

    @property
    def face(self) -> float:
        """The z of the face that the motor lies on."""
        return math.floor(self.plan.ends[0] - _BETWEEN_SHAFTS - self.motor.shaft_length)

    @property
    def back(self) -> float:
        return self.face + math.ceil(max(self.proportions.engagement * self.bolt.thread, 1.5 * self.proportions.wall))

    @property
    def radius(self) -> float:
        return self.motor.outside / 2 or math.ceil(self.motor.bolt_circle / 2 + self.bolt.head / 2 + HEAD_ROOM)

    @property
    def tube_radius(self) -> float:
        """The greatest that the bolts leave room for."""
        return math.floor(self.motor.bolt_circle / 2 - self.bolt.head / 2 - HEAD_ROOM)

    @property
    def coupling_radius(self) -> float:
        """The room that the slimmest coupling needs."""
        return _COUPLING * max(self.motor.shaft, self.plan.seating.front.diameter) / 2 + _ROUND_COUPLING

    def corners(self, inside: float, outside: float) -> list[Corner]:
        """Its half-section, from the `inside` of its tube round to the `outside`."""
        spigot, recess = self.motor.spigot / 2, self.face + self.motor.spigot_length + _UNDER_SPIGOT
        places = [(inside, self.back), (min(inside, spigot), self.back), (min(inside, spigot), recess)]
        places += [(spigot, recess), (spigot, self.face), (self.radius, self.face), (self.radius, self.back)]
        return [Corner(r, z) for r, z in (*places, (outside, self.back))]

    def holes(self, origin: float = 0.0) -> Iterator[Pocket]:
        """In a part whose own z = 0 lies at `origin`."""
        is_tapped = self.motor.is_tapped_in_gearbox
        radius = (self.bolt.thread if is_tapped else self.bolt.clearance_hole) / 2
        use = Purpose(HoleUse.MOUNTING_BOLT, f"M{self.bolt.thread:g}" if is_tapped else "")
        for quarter in range(4):
            place = cmath.rect(self.motor.bolt_circle / 2, (quarter + 0.5) * math.pi / 2)
            yield drilled(along_z(circle(place, radius), self.face - origin, self.back - origin), use)

    def lack_of_room(self, inside: float, seal_seat: float) -> Iterator[Problem]:
        """The coupling has to turn in a tube of this `inside` radius, and what closes the bore has to pass through."""
        needed = max(self.coupling_radius, seal_seat)
        if min(inside, self.motor.spigot / 2) < needed:
            cause = f"its face is too small for the coupling and the seal of the input shaft, which need {2 * needed:.0f} mm"
            roomy = (own for own in motor_faces().values() if own.spigot >= 2 * (needed + self.proportions.wall))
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
