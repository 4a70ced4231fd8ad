"""The two halves of a round housing. Each is a bell that ends in a boss round its shaft's tapered pair.

Both cups go in against a rib between them, one from each side, and a gland with the lip seal closes the boss. Lengths
along a half are from the middle of the teeth, outwards.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from ...formulas.tables.bought import Seal
from ...formulas.tables.housings import CastMaterial, Plug, plugs
from ...formulas.tables.materials import PLAIN_STEEL
from ...model.seat import Seat
from ...model.shaft_plan import ShaftPlan
from ...model.stack import SEAL_STANDOFF, retaining_length
from ...model.train import FRONT, REAR
from ...parts.bolting import ENGAGEMENT, Bolting
from ...parts.part import Part, PartKind, size_text
from ...parts.pockets import hole_circle, radial_pocket
from ...parts.shapes import Corner, HoleUse, Loop, Pocket, Purpose, Turned, circle, moved_along, outline
from ..motor import MotorFlange

# In mm: the depth of the recess that a half's lip goes into.
RECESS = 4.0
# In mm: the thickness of the skirt round a fixed ring, and how far it reaches over the rear flange.
_SKIRT, _SKIRT_OVERLAP = 4.0, 2.0
# In mm: the depth of the flat that a plug's collar lies on, and the metal beside it.
_SPOT_FACE, _BESIDE_PLUG = 1.0, 1.0
# In mm: the gland's lip behind its seal, and the lip by which the halves are centred.
_GLAND_LIP, LIP = 2.5, 4.0


def wall_for(radius: float) -> float:
    return max(6, round(4 + radius / 30))


@dataclass(frozen=True)
class Cavity:
    """A bore in one half of the housing, from the joint out to `end`."""

    end: float
    radius: float


@dataclass(frozen=True)
class PlugSeats:
    """The angles, from +X, of the holes for the plugs."""

    angles: tuple[float, ...] = ()


@dataclass(frozen=True)
class BearingBoss:
    """The end of a housing half that holds one shaft's tapered pair and seal.

    `middle` is the z of the teeth, and `direction` that in which this shaft leaves.
    """

    plan: ShaftPlan
    middle: float
    direction: int

    @property
    def pair(self) -> list[Seat]:
        """The inner bearing, and the outer."""
        return self.plan.seating.supports[:: self.direction]

    def _span(self, seat: Seat) -> list[float]:
        return sorted(self.direction * (z - self.middle) for z in self.plan.faces[seat.name])

    @property
    def seal(self) -> Seal:
        assert self.pair[1].seal
        return self.pair[1].seal

    @property
    def seal_start(self) -> float:
        return self._span(self.pair[1])[1] + retaining_length(self.pair[1]) + SEAL_STANDOFF

    @property
    def gland_start(self) -> float:
        return self.seal_start - _GLAND_LIP

    @property
    def end(self) -> float:
        return self.seal_start + self.seal.width

    @property
    def cups(self) -> list[float]:
        return [seat.bearing.outside / 2 for seat in self.pair if seat.bearing]

    @property
    def _round_nut(self) -> float:
        assert self.pair[1].nut
        return math.ceil(max(self.cups[1] + 1, self.pair[1].nut.outside / 2 + 2))

    @property
    def gland_radius(self) -> float:
        return math.ceil(max(self._round_nut + 2, self.seal.outside / 2 + 3))

    def corners(self) -> list[Corner]:
        """Inside, from the end to the inner cup's seat."""
        inner, outer = self.pair
        assert inner.bearing and outer.bearing
        stops = self._span(inner)[0] + inner.bearing.width, self._span(outer)[1] - outer.bearing.width
        ribs = [math.floor(b.outside - (b.outside - b.bore) / 4) / 2 for b in (inner.bearing, outer.bearing)]
        between, nut = sum(stops) / 2, self._span(outer)[1]
        places = [
            (self.gland_radius, self.end),
            (self.gland_radius, self.gland_start),
            (self._round_nut, self.gland_start),
        ]
        places += [(self._round_nut, nut), (self.cups[1], nut), (self.cups[1], stops[1]), (ribs[1], stops[1])]
        places += [(ribs[1], between), (ribs[0], between), (ribs[0], stops[0]), (self.cups[0], stops[0])]
        return [Corner(r, u, chamfer=0.5 if index in (0, 4) else 0) for index, (r, u) in enumerate(places)]

    def gland_part(self) -> Part:
        seal, length = self.seal, self.end - self.gland_start
        lip = max(seal.outside / 2 - 2, seal.shaft / 2 + 1)
        corners = [Corner(lip, 0), *(Corner(self.gland_radius, z, chamfer=0.5) for z in (0, length))]
        corners += [
            Corner(seal.outside / 2, length, chamfer=0.5),
            Corner(seal.outside / 2, _GLAND_LIP),
            Corner(lip, _GLAND_LIP),
        ]
        name = f"gland-{size_text(seal.outside, 2 * self.gland_radius, length)}"
        return Part(name, PartKind.GLAND, (Turned(outline(corners)),), PLAIN_STEEL.name)


@dataclass(frozen=True)
class SplitFlange:
    """The halves' flanges. The bolts pass through the front one and a fixed ring, and are screwed into the rear one."""

    bolts: Bolting
    radius: float
    # From the middle of the teeth to each flange's face: half a fixed ring, or nothing.
    face: float

    @property
    def outside(self) -> float:
        """The greatest radius, which is that of the skirt round a fixed ring."""
        return self.radius + (_SKIRT if self.face else 0)

    @property
    def plain(self) -> float:
        return math.ceil(ENGAGEMENT * self.bolts.size.thread) + 2

    @property
    def clamped(self) -> float:
        return self.plain + 2 * self.face

    @property
    def tapped(self) -> float:
        """The thickness of the rear flange, which also has the plugs."""
        round_plugs = self.plug_level - self.face + self.plug.collar / 2 + _BESIDE_PLUG
        return max(self.bolts.length(self.clamped) - self.clamped + 1, round_plugs)

    @property
    def plug(self) -> Plug:
        """The smallest, as a round housing holds little oil."""
        return plugs()[0]

    @property
    def plug_level(self) -> float:
        """From the middle of the teeth to the plugs, whose holes lie behind any recess."""
        return self.face + math.ceil(RECESS + _BESIDE_PLUG + self.plug.diameter / 2)

    @property
    def plug_face(self) -> float:
        """The radius at which the plugs' collars lie."""
        return self.radius - _SPOT_FACE


@dataclass(frozen=True, eq=False)
class Half:
    """One half of the housing.

    `inner_bolts` fix a part to the face at the end of a cavity, and `mounting` fixes the half to the machine.
    """

    name: str
    cavities: list[Cavity]
    boss: BearingBoss
    joint: SplitFlange
    wall: float
    # Bolts, the face's place, and the thickness of what they clamp if they are screwed into it from inside.
    inner_bolts: tuple[Bolting, float, float | None] | None = None
    mounting: Bolting | None = None
    motor: MotorFlange | None = None
    plugs: PlugSeats = PlugSeats()

    @cached_property
    def steps(self) -> list[Cavity]:
        """The cavities that fall in radius and grow in length, down to the inner cup's seat."""
        steps: list[Cavity] = []
        for cavity in self.cavities:
            if cavity.radius > self.boss.cups[0] and not (steps and cavity.end <= steps[-1].end):
                steps = [*(step for step in steps if step.radius > cavity.radius), cavity]
        return steps

    @property
    def boss_radius(self) -> float:
        return max(self.boss.gland_radius, self.boss.cups[0]) + self.wall

    def part(self, material: CastMaterial) -> tuple[Part, float]:
        """With the place of its own z = 0."""
        joint, is_rear, first = self.joint, self.boss.direction == REAR, self.steps[0].radius
        flange = joint.face + (joint.tapped if is_rear else joint.plain)
        if joint.face or not is_rear:
            start, lip = joint.face - RECESS + 1, first + LIP
            corners = [Corner(first, start, chamfer=0.5), Corner(lip, start, chamfer=0.5), Corner(lip, joint.face)]
        else:
            start, corners = (
                0.0,
                [Corner(first, RECESS, chamfer=0.5), Corner(first + LIP, RECESS), Corner(first + LIP, 0, chamfer=0.5)],
            )
        if joint.face and not is_rear:
            # A skirt covers the fixed ring, and the edge of the rear flange.
            start = -joint.face - _SKIRT_OVERLAP
            corners += [Corner(joint.radius, joint.face), Corner(joint.radius, start, chamfer=0.5)]
            corners += [Corner(joint.outside, u, chamfer=0.5) for u in (start, flange)]
        else:
            corners += [Corner(joint.radius, u, chamfer=0.5) for u in (joint.face, flange)]
        corners += [*self._outside(flange), *self.boss.corners()]
        radii = [*(step.radius for step in self.steps), self.boss.cups[0]]
        for step, smaller in reversed(list(zip(self.steps, radii[1:], strict=True))):
            corners += [Corner(smaller, step.end, chamfer=0.5), Corner(step.radius, step.end)]

        bolts = joint.bolts
        holes = [
            (bolts, bolts.size.thread if is_rear else bolts.size.clearance_hole, joint.face, flange),
            *self._other_holes(),
        ]
        pockets: list[Pocket] = []
        for own, diameter, low, high in holes:
            pockets += hole_circle(own.count, own.radius, diameter, low - start, high - start)
        section = moved_along(outline(corners), -start)
        pockets += self._plug_holes(section, joint.plug_level - start)
        pockets += self.motor.holes(self.boss.middle - start, FRONT) if self.motor else ()
        body = Turned(section, tuple(pockets))
        return Part(self.name, PartKind.HOUSING, (body,), material.name, density=material.density), start

    def _plug_holes(self, section: Loop, z: float) -> Iterator[Pocket]:
        joint, plug = self.joint, self.joint.plug
        for angle in self.plugs.angles:
            inner_end, flat = self.steps[0].radius - plug.diameter / 2, circle(1j * z, plug.collar / 2 + 0.25)
            hole = radial_pocket(section, circle(1j * z, plug.diameter / 2), inner_end, joint.plug_face, angle)
            yield replace(hole, purpose=Purpose(HoleUse.PLUG, plug.thread))
            yield radial_pocket(section, flat, joint.plug_face, joint.radius + 1, angle)

    @property
    def mounting_start(self) -> float:
        assert self.mounting
        return self.boss.end - RECESS - math.ceil(1.5 * self.mounting.size.thread)

    def end_wall(self, end: float) -> float:
        """The thickness behind the face at the end of a cavity."""
        if self.inner_bolts and self.inner_bolts[1] == end:
            bolts, _, clamped = self.inner_bolts
            return self.wall + 2 if clamped is None else bolts.length(clamped) - clamped + 5
        return self.wall

    def _outside(self, flange: float) -> list[Corner]:
        corners, reached = [], flange
        for step in self.steps:
            end = step.end + self.end_wall(step.end)
            if step.radius + self.wall > self.boss_radius + 2 and end > reached + 2:
                corners += [
                    Corner(step.radius + self.wall, reached, fillet=2),
                    Corner(step.radius + self.wall, end, fillet=3),
                ]
                reached = end
        corners.append(Corner(self.boss_radius, reached, fillet=3))
        if self.mounting:
            # The end of the boss is the spigot that centres it on the machine.
            low, high = self.mounting_start, self.boss.end - RECESS
            corners += [
                Corner(self.boss_radius, low, fillet=2),
                *(Corner(self.mounting.outer_radius, u, chamfer=0.5) for u in (low, high)),
            ]
            corners.append(Corner(self.boss_radius, high))
        if self.motor:
            root = self.boss.gland_radius + 1, self.boss_radius
            return [*corners, *self.motor.lantern(*root, self.boss.end, self.boss.end + 1, self.boss.middle)]
        return [*corners, Corner(self.boss_radius, self.boss.end, chamfer=0.5)]

    def _other_holes(self) -> list[tuple[Bolting, float, float, float]]:
        holes = []
        if self.mounting:
            holes.append(
                (self.mounting, self.mounting.size.clearance_hole, self.mounting_start, self.boss.end - RECESS)
            )
        if self.inner_bolts:
            bolts, face, clamped = self.inner_bolts
            through = clamped is None
            holes.append(
                (
                    bolts,
                    bolts.size.clearance_hole if through else bolts.size.thread,
                    face,
                    face + self.end_wall(face) - (0 if through else 3),
                )
            )
        return holes
