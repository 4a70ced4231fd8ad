"""What a clamshell is mounted by: a bell round the clutch, a motor's flange, or ears on a joint."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import shapely

from ...formulas.tables.fasteners import BoltSize, bolt_sizes
from ...formulas.tables.housings import SpannerRoom, spanner_rooms
from ...model.frames import MAIN
from ...parts.castings import along_z, area_of, disc, drilled, hull
from ...parts.shapes import Corner, HoleUse, Pocket, Prism, Purpose, Turned, circle, mirrored, moved_along, outline
from ..motor import MotorFlange
from .joints import Joint
from .shell import Shell
from .sweeps import as_point, cylinder_in, furthest, shadows

# In diameters of a clutch's disc: the depth of the flywheel before it.
_FLYWHEEL = 0.1
_BELL_BOLTS = 8
# The share of a bell's length over which it narrows.
_CONE_SHARE = 0.55


@dataclass(frozen=True, eq=False)
class Bell:
    """A cone from the front wall to a flange: that of a `motor`, or else one for the engine, round the clutch."""

    shell: Shell
    motor: MotorFlange | None

    @property
    def bolt(self) -> BoltSize:
        return self.shell.inside.proportions.bearing_bolt

    @property
    def room(self) -> SpannerRoom:
        return spanner_rooms()[self.bolt.thread]

    @property
    def wall(self) -> float:
        return self.shell.inside.proportions.wall

    @property
    def inside_radius(self) -> float:
        return self.shell.inside.bell_radius

    @property
    def face(self) -> float:
        if self.motor:
            return self.motor.tube_end
        ends = min(shaft.plan.ends[0] for shaft in self.shell.inside.box.shafts.values())
        return math.floor(ends - _FLYWHEEL * self.shell.inside.disc_diameter)

    @property
    def back(self) -> float:
        """The z of the back of its flange."""
        return self.motor.back if self.motor else self.face + math.ceil(2 * self.wall)

    @cached_property
    def body(self) -> Turned:
        """It stands on the front wall, within the widest circle about the input that fits there."""
        inside, outside, shell = self.inside_radius, self.inside_radius + self.wall, self.shell
        floor = shell.inside.walls[0].middle
        on_input = [own for own in shell.chambers if own.frame is MAIN and own.section.contains(as_point(0j))]
        foot = min((own for own in on_input if own.start <= floor), key=lambda own: own.section.area)
        root = min(math.floor(foot.section.exterior.distance(as_point(0j)) + self.wall) - 1.5, outside)
        root_z = floor - self.wall
        if self.motor:
            own = self.motor.lantern(root - self.wall, root, -1, 0, root_z)
            return Turned(moved_along(outline(mirrored(own, 0)), root_z))
        knee = round(root_z - _CONE_SHARE * (root_z - self.back))
        # A slanting wall is as thick as a straight one, square to its face.
        thick = round(self.wall * math.hypot(1, (outside - root) / (root_z - knee)), 1)
        cone = [(outside, knee), (root, root_z), (root, root_z + 1), (root - thick, root_z + 1), (root - thick, root_z)]
        edge = outside + self.room.width
        flange = [(inside, self.face), (edge, self.face), (edge, self.back), (outside, self.back)]
        return Turned(outline([Corner(r, z) for r, z in (*flange, *cone, (inside, knee + self.wall - thick))]))

    @property
    def shadow(self) -> shapely.Geometry:
        """Its cone, seen along the axis."""
        narrowest = min(vertex.point.real for vertex in self.body.outline if vertex.point.imag > self.back)
        return disc(0j, self.inside_radius + self.wall).difference(disc(0j, narrowest))

    @cached_property
    def bolts(self) -> list[complex]:
        """Those to the engine. Any that the differential's case or a driveshaft would hide are left out."""
        radius = self.inside_radius + self.wall + self.room.to_wall
        places = [cmath.rect(radius, (n + 0.5) * math.tau / _BELL_BOLTS) for n in range(_BELL_BOLTS)]
        axle = self.shell.inside.axle
        axle_bosses = axle.bosses[:1] if axle and not axle.is_across else []
        bosses = [cylinder_in(own.frame, own.centre, own.radius, own.mouth, self.face) for own in axle_bosses]
        behind = shadows([*self.shell.outside, *bosses], MAIN, self.face, self.back + 4 * self.bolt.thread)
        hidden = shapely.union_all(list(behind)).buffer(self.bolt.head / 2)
        return [complex(round(at.real, 1), round(at.imag, 1)) for at in places if not hidden.contains(as_point(at))]

    def holes(self) -> Iterator[Pocket]:
        if self.motor:
            yield from self.motor.holes()
            return
        for place in self.bolts:
            hole = along_z(circle(place, self.bolt.clearance_hole / 2), self.face, self.back)
            yield drilled(hole, Purpose(HoleUse.MOUNTING_BOLT))

    def results(self) -> dict[str, Any]:
        if self.motor:
            return {"motor": self.motor.results()}
        return {"bell": _face_results(self.face, self.bolt, self.bolts) | {"inside_mm": 2 * self.inside_radius}}


def bell_of(shell: Shell) -> Bell | None:
    return Bell(shell, shell.inside.motor) if shell.inside.bell_radius else None


@dataclass(frozen=True, eq=False)
class Ears:
    """Four ears on the tapped flange of a `joint`. Their faces lie in the plane of that joint."""

    joint: Joint

    @property
    def bolt(self) -> BoltSize:
        proportions = self.joint.proportions
        return bolt_sizes()[max(proportions.bearing_bolt.thread, self.joint.size.thread)]

    @property
    def span(self) -> tuple[float, float]:
        side = -self.joint.heads
        return self.joint.parting.face(side), self.joint.back(side)

    @cached_property
    def places(self) -> list[tuple[complex, complex]]:
        """For each: its bolt, and the place on the flange's edge that it grows from."""
        flange = shapely.union_all([area_of(loop) for loop in self.joint.flange])
        diagonals = (self.joint.shell.inside.up * cmath.rect(1, (n + 0.5) * math.pi / 2) for n in range(4))
        out = flange.buffer(spanner_rooms()[self.bolt.thread].to_wall)
        return [(furthest(out, towards), furthest(flange.buffer(-self._radius - 1), towards)) for towards in diagonals]

    def prisms(self) -> Iterator[Prism]:
        for bolt, root in self.places:
            yield along_z(hull([(bolt, self._radius), (root, self._radius + 0.5)]), *self.span)

    def holes(self) -> Iterator[Pocket]:
        for bolt, _ in self.places:
            hole = along_z(circle(bolt, self.bolt.clearance_hole / 2), *self.span)
            yield drilled(hole, Purpose(HoleUse.MOUNTING_BOLT))

    def results(self) -> dict[str, Any]:
        return {"ears": _face_results(self.span[0], self.bolt, [bolt for bolt, _ in self.places])}

    @property
    def _radius(self) -> float:
        return spanner_rooms()[self.bolt.thread].to_edge


def _face_results(z: float, bolt: BoltSize, places: list[complex]) -> dict[str, Any]:
    holes = [[place.real, place.imag] for place in places]
    return {"face_z_mm": z, "bolt": bolt.thread, "hole_mm": bolt.clearance_hole, "holes_mm": holes}
