"""What a clamshell has to enclose and to hold: the swept parts, and the bosses of its walls and of the axle."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from ...model.frames import MAIN, Frame
from ...model.shaft_ends import leaving_ends
from ...model.train import FRONT, REAR, CouplingKind
from ...model.unit import Support
from ...parts.part import PartKind
from ...sizing.gearbox import Gearbox
from ...sizing.shafts.joining import chosen_disc
from ..motor import MotorFlange, motor_flange
from ..proportions import Proportions, clamshell_proportions
from .bosses import RUNNING_GAP, Boss
from .ring_seats import ring_seats
from .sweeps import Sweep, between, outermost, sweeps_of
from .walls import STAYS, Wall, walls_of

# In mm: the room between a boss and the wall round it.
_ROUND_BOSS = 3.0
# In mm of radius, from a clutch's disc to the bell.
_ROUND_DISC = 20.0


@dataclass(frozen=True, eq=False)
class BearingWall:
    """A wall with its bosses. Its `faces` are those of its web; an end wall has only the inner one, twice."""

    bosses: list[Boss]
    direction: int
    is_end: bool
    faces: tuple[float, float]

    def face(self, direction: int) -> float:
        return self.faces[direction == REAR]

    @property
    def middle(self) -> float:
        return sum(self.faces) / 2


@dataclass(frozen=True, eq=False)
class Axle:
    """A differential between its two `bosses`. Its axis lies along the z of `frame`."""

    bosses: list[Boss]
    sweeps: list[Sweep]
    # The radius about its axis that the gears keep out of, for the driveshafts and the wall beside them.
    driveshaft: float

    @property
    def frame(self) -> Frame:
        return self.bosses[0].frame

    @property
    def centre(self) -> complex:
        return self.bosses[0].centre

    @property
    def is_across(self) -> bool:
        return self.frame is not MAIN

    @property
    def passage(self) -> float:
        """The radius that the housing leaves free for each driveshaft. The seal goes in through it."""
        return max(boss.exit_radius for boss in self.bosses) + 1

    @property
    def wheel(self) -> Sweep:
        return max(self.sweeps, key=lambda own: own.radius)

    @property
    def datum(self) -> float:
        """The z of its axis, if it lies across; otherwise that of the middle of its wheel."""
        return float(self.frame.base[2, 3]) if self.is_across else round((self.wheel.start + self.wheel.end) / 2)


@dataclass(frozen=True, eq=False)
class Inside:
    """`spare` is the room, in mm, that is left round the parts beyond the usual clearance."""

    box: Gearbox
    spare: float = 0.0

    @cached_property
    def proportions(self) -> Proportions:
        return clamshell_proportions(self.box.criteria, self.box.gearing)

    @property
    def clearance(self) -> float:
        """From the parts that turn, to the wall round them."""
        return self.proportions.tip_clearance + self.spare

    @cached_property
    def motor(self) -> MotorFlange | None:
        boss = next(boss for boss in self.walls[0].bosses if not boss.centre)
        return motor_flange(self.box, self.proportions, boss.exit_radius, boss.end - 2 * self.proportions.wall)

    @cached_property
    def disc_diameter(self) -> float:
        """That of the clutch, or 0 without one. A clutch whose disc is not built gets the room of a single dry one."""
        box = self.box
        clutched = (own.members[1] for own in box.gearing.train.couplings if own.kind is CouplingKind.CLUTCH)
        torques = [box.shafts[name].plan.seating.front.torque for name in clutched]
        return chosen_disc(box.criteria.design.clutch, max(torques)).outer_diameter if torques else 0.0

    @property
    def bell_radius(self) -> float:
        """The inside of the bell round a motor's coupling or round the clutch, or 0 if there is neither."""
        if self.motor:
            return self.motor.tube_radius - self.proportions.wall
        return math.ceil(self.disc_diameter / 2 + _ROUND_DISC) if self.disc_diameter else 0.0

    @cached_property
    def by_axis(self) -> dict[str, list[Sweep]]:
        return sweeps_of(self.box)

    @cached_property
    def walls(self) -> list[BearingWall]:
        return [self._wall(wall) for wall in walls_of(self.box.gearing.train)]

    @cached_property
    def axle(self) -> Axle | None:
        for unit in self.box.units:
            if supports := list(unit.supports()):
                ends = zip(supports, (FRONT, REAR), strict=True)
                bosses = [self._boss([support], side, closes=True, leaves=True, shimmed=True) for support, side in ends]
                reaches = [between(bosses[0].centre, own.start, own.end, own.radius) for own in unit.keep_clear()]
                endless = max(reaches, key=lambda own: own.end)
                own = [sweep for sweep in bosses[0].sweeps if not sweep.is_of(PartKind.BEARING)]
                return Axle(bosses, [*own, *(reach for reach in reaches if reach is not endless)], endless.radius)
        return None

    @property
    def has_crown_wheel(self) -> bool:
        """Whether the last wall holds a bevel pinion, which has the axle behind it."""
        return bool(self.axle and self.axle.is_across)

    @property
    def bosses(self) -> list[Boss]:
        return [boss for wall in self.walls for boss in wall.bosses] + (self.axle.bosses if self.axle else [])

    @cached_property
    def turning(self) -> list[Sweep]:
        """All that the parts on the shafts and on any idler sweep, inside the box or outside it."""
        on_axle = self.axle.bosses[0].axis if self.axle else None
        return [own for axis, sweeps in self.by_axis.items() if axis != on_axle for own in sweeps]

    @cached_property
    def obstacles(self) -> list[Sweep]:
        """All along Z that a rail, a fork or a bracket has to miss."""
        on_axle = self.axle.sweeps if self.axle and not self.axle.is_across else []
        bosses = [between(own.centre, own.mouth, own.end, own.radius) for own in self.bosses if own.frame is MAIN]
        return [*self.turning, *on_axle, *bosses]

    @cached_property
    def up(self) -> complex:
        """The direction x + iy that is up when the box is mounted.

        A parallel axle is level with the input, with the first output shaft below them. Otherwise a box with several
        states, or with an axle across it, has its second shaft at the bottom; and any other lies with +Y up.
        """
        gearing = self.box.gearing
        if self.axle and not self.axle.is_across:
            square = 1j * self.axle.centre / abs(self.axle.centre)
            first_output = gearing.axes[gearing.train.axes_of(gearing.train.meshes[0])[1]]
            return -square if (first_output * square.conjugate()).real > 0 else square
        return 1j if gearing.train.lies_flat else -1 + 0j

    def round_bosses(self, wall: BearingWall) -> Iterator[Sweep]:
        """The room that its bosses take inside the box."""
        for boss in wall.bosses:
            reach = wall.face(boss.outwards) if wall.is_end else boss.end
            yield room_round(boss, reach)

    def _wall(self, wall: Wall) -> BearingWall:
        names = dict.fromkeys(shaft for shaft, _ in wall.bearings)
        bosses = [self._shaft_boss(wall, name) for name in names]
        if wall.is_end:
            floor = floor_of(bosses, self.turning, wall.direction)
            return BearingWall(bosses, wall.direction, True, (floor, floor))
        rings = [boss.seats[0] for boss in bosses]
        middle, half = (
            round(sum(ring.face(FRONT) + ring.face(REAR) for ring in rings) / (2 * len(rings))),
            self.proportions.web / 2,
        )
        return BearingWall(bosses, wall.direction, False, (middle - half, middle + half))

    def _shaft_boss(self, wall: Wall, name: str) -> Boss:
        shaft, train = self.box.shafts[name], self.box.gearing.train
        supports = [self._support(name, station) for own, station in wall.bearings if own == name]
        stopped = supports[0].instance.stopped
        # In a centre plate a tapered cup says which way its shoulder lies.
        outwards = wall.direction if wall.direction != STAYS else stopped[0] if len(stopped) == 1 else REAR
        seating = shaft.plan.seating
        leaves = wall.is_end and seating.end(outwards).station in leaving_ends(train, seating.shaft)
        # Beyond the bearings of a bevel pinion lies the axle, and not the outside.
        closes = wall.is_end and not seating.end(outwards).bevel
        return self._boss(supports, outwards, closes, leaves, shimmed=outwards == REAR)

    def _boss(self, supports: list[Support], outwards: int, closes: bool, leaves: bool, shimmed: bool) -> Boss:
        placed, criteria = supports[0].instance, self.box.criteria
        own = [sweep for sweep in self.by_axis[placed.axis] if sweep.instance and sweep.instance.group == placed.group]
        seats, factor = ring_seats(supports, outwards, shimmed), criteria.safety.joint * criteria.application_factor
        return Boss(seats, outwards, *self.box.frames[placed.axis], closes, leaves, own, self.proportions, factor)

    def _support(self, name: str, station: str) -> Support:
        shaft = self.box.shafts[name]
        seat, plane = shaft.plan.seating.seat(station), shaft.plan.centres[station]
        assert seat.bearing
        own = (p for p in self.box.inner_instances if p.group == name and p.part.kind is PartKind.BEARING)
        placed = min(own, key=lambda bearing: abs(bearing.z - plane))
        radials, thrusts = zip(*shaft.bearing_loads(seat), strict=True)
        return Support(name, station, seat.bearing, placed, (max(radials), max(thrusts)), shaft.top_speed)


def floor_of(bosses: list[Boss], sweeps: list[Sweep], direction: int) -> float:
    """The inside of an end wall: level with its narrowest bearing, and beyond any pin or overhanging part."""
    levels = [boss.floor for boss in bosses]
    for boss in bosses:
        wide = (own for own in sweeps if own.centre == boss.centre and own.radius > boss.bore_radius)
        inside = (own for own in wide if direction * (own.tip(-direction) - boss.end) < 0)
        levels += [own.tip(direction) + direction * 2 * RUNNING_GAP for own in inside]
    levels += [own.tip(direction) + direction * 2 * RUNNING_GAP for own in sweeps if own.is_held_pin]
    return round(outermost(levels, direction), 3)


def room_round(boss: Boss, reach: float) -> Sweep:
    """The room that a boss takes inside the box, from its mouth as far as `reach`."""
    return between(boss.centre, boss.mouth - boss.outwards * RUNNING_GAP, reach, boss.radius + _ROUND_BOSS)
