"""The bore of one bearing in a side wall, how its outer ring is held there, and the cover that closes it."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

from ...formulas.tables.bearings import Bearing, BearingKind
from ...formulas.tables.bought import Seal, seals
from ...formulas.tables.fasteners import BoltSize
from ...model.seat import Seat
from ...model.train import FRONT, REAR
from ...parts.part import PartKind
from ...sizing.clearance import cylinders
from ...sizing.gearbox import Gearbox
from ...sizing.shafts.analysis import LoadedShaft
from ..motor import MotorFlange, coupling_radius, motor_face
from ..proportions import FOR_KEY, HEAD_ROOM, SPARE_DEPTH, Proportions
from ..rings import FLOAT, SHIM, abutment_radius
from .side_walls import SideWall, bearing_of, cover_thickness, leaves, ring_face, wall_seat

# In mm: the usual length of a shoulder, and its gap to the parts on its own shaft.
_SHOULDER, _SHOULDER_GAP = 3.0, 1.0
# In threads, from the bore to the circle of a cover's screws.
_SCREW_CIRCLE = 1.25
# A cover has two screws in each half of the housing, and one more for each of these diameters that its bore exceeds.
_MORE_SCREWS_OVER = (100, 180)
# In mm, between the flats of two covers that would otherwise overlap.
_BETWEEN_COVERS = 0.5


@dataclass(frozen=True, eq=False)
class Bore:
    """One bearing's place in a side wall."""

    shaft: LoadedShaft
    wall: SideWall
    proportions: Proportions
    x: float
    # How far its cover may reach towards the neighbour on the left, and on the right.
    room: tuple[float, float]
    # The start, end and radius of each cylinder that the shaft and its parts sweep, apart from its bearings.
    swept: list[tuple[float, float, float]]

    @property
    def direction(self) -> int:
        return self.wall.direction

    @cached_property
    def seat(self) -> Seat:
        return wall_seat(self.shaft.plan.stack, self.direction)

    @property
    def name(self) -> str:
        return f"{self.shaft.plan.name}-{self.seat.name}"

    @property
    def bearing(self) -> Bearing:
        return bearing_of(self.seat)

    @property
    def radius(self) -> float:
        return self.bearing.outside / 2

    def z(self, outwards: float) -> float:
        """The z of a place this far outwards from the bearing's plane."""
        return self.shaft.plan.centres[self.seat.name] + self.direction * outwards

    @property
    def holding(self) -> str:
        """How the outer ring is held, in the words of the results."""
        if self.seat.tapered:
            return "cover and shim" if self.shim else "cover"
        return "shoulder and cover" if self.has_shoulder else "floats"

    @property
    def has_shoulder(self) -> bool:
        """A cylindrical roller bearing floats inside itself, so its outer ring is held like a locating one."""
        is_held = self.seat.station.locating or self.bearing.kind is BearingKind.CYLINDRICAL
        return is_held and not self.seat.tapered

    @property
    def shim(self) -> float:
        """A tapered pair is set at one of its two cups: behind a blind cover, and at the front if both are blind."""
        stack = self.shaft.plan.stack
        set_at = REAR if leaves(stack, FRONT) and not leaves(stack, REAR) else FRONT
        return SHIM if self.seat.tapered and self.direction == set_at else 0.0

    @property
    def abutment_radius(self) -> float:
        """The inside of a spigot, a shim or a shoulder."""
        return abutment_radius(self.bearing)

    @cached_property
    def shoulder(self) -> float:
        """The length of the shoulder on the ring's inner side, which stops short of the next wide part on the shaft."""
        if not self.has_shoulder:
            return 0.0
        face, reach = self.z(-self.seat.length / 2), self.abutment_radius - _SHOULDER_GAP
        gaps = [min(abs(start - face), abs(end - face)) for start, end, radius in self.swept if radius > reach]
        return min([_SHOULDER, *(gap - _SHOULDER_GAP for gap in gaps)])

    @property
    def inner_end(self) -> float:
        """Where its boss ends inside the box, outwards from the bearing's plane."""
        return -self.seat.length / 2 - self.shoulder

    @property
    def spigot_start(self) -> float:
        """Where the cover's spigot begins, outwards from the bearing's plane."""
        floats = not (self.seat.tapered or self.has_shoulder)
        return ring_face(self.seat) + (FLOAT if floats else self.shim)

    @property
    def is_open(self) -> bool:
        """Whether the shaft leaves through it."""
        return leaves(self.shaft.plan.stack, self.direction)

    @property
    def seal(self) -> Seal | None:
        return seals().get(self.bearing.bore) if self.is_open else None

    @property
    def cover_thickness(self) -> float:
        return cover_thickness(self.proportions, self.bearing, self.is_open)

    @cached_property
    def screw(self) -> BoltSize:
        return self.proportions.cover_screw(self.bearing.outside)

    @property
    def screw_length(self) -> float:
        return self.proportions.screw_length(self.screw, self.cover_thickness)

    @property
    def screw_depth(self) -> float:
        """The depth of the tapped holes for the cover's screws."""
        return self.screw_length - self.cover_thickness + SPARE_DEPTH

    @property
    def screw_circle(self) -> float:
        """Its radius. The heads must also clear the seat of a seal."""
        round_seal = self.seal.outside / 2 + self.screw.head / 2 + HEAD_ROOM if self.seal else 0
        round_neck = self.neck_radius + self.screw.head / 2 + HEAD_ROOM if self.motor else 0
        return math.ceil(max(self.radius + _SCREW_CIRCLE * self.screw.thread, round_seal, round_neck))

    @cached_property
    def motor(self) -> MotorFlange | None:
        """The flange on the cover of the input. It stands beyond the room that the covers' screws need."""
        face = motor_face(self.shaft.criteria.design)
        if not (face and self.is_open and self.shaft.plan.name == self.shaft.gearing.train.input):
            return None
        limit = self.z(self.neck_end + 2 * self.proportions.wall)
        return MotorFlange(face, self.shaft.plan, self.proportions, self.seal.outside / 2 if self.seal else 0, limit)

    @property
    def neck_bore(self) -> float:
        """The inside radius of the tube to a motor's flange, which the seal and the coupling go through."""
        assert self.motor
        return math.ceil(max(coupling_radius(self.motor.motor, self.shaft.plan.seating), self.motor.seal_seat + 1))

    @property
    def neck_radius(self) -> float:
        return self.neck_bore + self.proportions.wall

    @property
    def neck_end(self) -> float:
        """Outwards from the bearing's plane: where that tube may widen, as the longest screws have gone in."""
        screw = self.proportions.cover_screw(math.inf)
        length = self.proportions.screw_length(screw, self.cover_thickness)
        return math.ceil(self.wall.face + self.cover_thickness + length + 2 * screw.thread + FOR_KEY)

    @property
    def cover_radius(self) -> float:
        return math.ceil(self.screw_circle + self.screw.head / 2 + HEAD_ROOM)

    @cached_property
    def loads(self) -> tuple[float, float]:
        """The greatest radial and axial load on the bearing, with the application factor."""
        radials, thrusts = zip(*self.shaft.bearing_loads(self.seat), strict=True)
        factor = self.shaft.criteria.application_factor
        return factor * max(radials), factor * max(thrusts)

    @cached_property
    def boss_radius(self) -> float:
        """That of the cover, or more where the bearing's load calls for it."""
        needed = self.shaft.criteria.safety.joint * self.loads[0] / self.boss_strength(thickness=1)
        return max(self.cover_radius, math.ceil(self.radius + needed))

    def boss_strength(self, thickness: float) -> float:
        """The radial load, in N, that a boss this thick may carry. The half that is pushed hangs on two sections."""
        return self.proportions.allowed_stress * 2 * thickness * (self.wall.face - self.wall.inner)

    @cached_property
    def screws(self) -> list[complex]:
        """Their places x + iy about the axis. They keep off the split, and move further from it beside a neighbour."""
        in_half = 2 + sum(self.bearing.outside > size for size in _MORE_SCREWS_OVER)
        widest = (min(self.room) - self.screw.head / 2 - HEAD_ROOM / 2) / self.screw_circle
        first = max(90 / in_half, 5 * math.ceil(math.degrees(math.acos(min(widest, 1))) / 5))
        angles = [first + n * (180 - 2 * first) / (in_half - 1) for n in range(in_half)]
        return [cmath.rect(self.screw_circle, math.radians(angle + half)) for half in (0, 180) for angle in angles]


def bores_in(box: Gearbox, wall: SideWall, proportions: Proportions) -> list[Bore]:
    """The bores of one wall, from left to right."""
    shafts = sorted(box.shafts.values(), key=lambda shaft: _x_of(box, shaft))
    places = [_x_of(box, shaft) for shaft in shafts]
    radii = [bearing_of(wall_seat(shaft.plan.stack, wall.direction)).outside / 2 for shaft in shafts]

    def room(own: int, other: int) -> float:
        """Two neighbours share the metal between their bores equally."""
        if not 0 <= other < len(shafts):
            return math.inf
        return (abs(places[other] - places[own]) + radii[own] - radii[other] - _BETWEEN_COVERS) / 2

    return [
        Bore(shaft, wall, proportions, places[n], (room(n, n - 1), room(n, n + 1)), _swept(box, shaft))
        for n, shaft in enumerate(shafts)
    ]


def _x_of(box: Gearbox, shaft: LoadedShaft) -> float:
    return box.gearing.axes[shaft.plan.seating.shaft.axis].real


def _swept(box: Gearbox, shaft: LoadedShaft) -> list[tuple[float, float, float]]:
    own = (instance for instance in box.inner_instances if instance.axis == shaft.plan.seating.shaft.axis)
    return [cylinder for placed in own if placed.part.kind is not PartKind.BEARING for cylinder in cylinders(placed)]
