"""A fork for each synchroniser's sleeve, on a rail that slides in the walls and leaves the box at the rear."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

import numpy as np
import shapely

from ...formulas.tables.bought import Seal, seals
from ...formulas.tables.materials import PLAIN_STEEL, RACEWAY_STEEL
from ...model.train import HOUSING, REAR
from ...parts.castings import add, along_z, area_of, cast_body, cut, disc, drilled, hull, polygon
from ...parts.part import Instance, Part, PartKind
from ...parts.shapes import Corner, HoleUse, Loop, Purpose, Turned, circle, outline
from .bosses import RUNNING_GAP
from .inside import BearingWall, Inside
from .ring_seats import in_housing
from .sweeps import Sweep, radii_of

# In mm: the rails' diameters. The thinnest that is at least this share of the largest sleeve's is taken.
_RAILS, _RAIL_SHARE = (10, 12, 15, 20, 25), 0.1
# In mm: a fork's play in its groove, to each side and to the bottom; and its yoke and hub, round the sleeve and rail.
_SIDE_PLAY, _RADIAL_PLAY, _YOKE, _HUB = 0.15, 0.5, 5.0, 5.0
# In rails: how far a rail stays in each of its two guides. In mm: the metal round its seal.
GUIDE, _ROUND_SEAL = 1.2, 4.0
# In mm: how far a rail stands out of its seal at the least, and the neck there that a lever grips.
_STANDS_OUT, _NECK_LENGTH, _NECK_DEPTH = 24.0, 8.0, 2.0
# The places that are tried for a rail: so many round the sleeve, and this many mm apart outwards.
_ROUND, _APART = 72, 3.0
# What a place costs, in mm of fork: for each mm that the wall must move out, and for each mm that it lies lower.
_COST_OUTSIDE, _COST_LOW = 2.0, 0.6


@dataclass(frozen=True, eq=False)
class Shifter:
    """One sleeve's fork, and its rail about `centre`. `sweeps` are the sleeve's, and `wall` is the one before it."""

    sweeps: list[Sweep]
    wall: BearingWall
    diameter: float
    centre: complex

    @property
    def sleeve(self) -> Instance:
        assert self.sweeps[0].instance
        return self.sweeps[0].instance

    @property
    def name(self) -> str:
        return "-".join(coupling.split()[-1] for coupling in self.sleeve.slides)

    @property
    def axis(self) -> str:
        return f"rail {self.name}"

    @property
    def travel(self) -> tuple[float, float]:
        """How far it moves forwards, as a negative number, and rearwards."""
        return min(0.0, *self.sleeve.slides.values()), max(0.0, *self.sleeve.slides.values())

    @property
    def seal(self) -> Seal:
        return seals()[self.diameter]

    @property
    def boss_radius(self) -> float:
        return self.seal.outside / 2 + _ROUND_SEAL

    @property
    def hub_radius(self) -> float:
        return self.diameter / 2 + _HUB

    @property
    def start(self) -> float:
        """The rail's front end in neutral. It is still in its guide after moving rearwards."""
        return math.floor(self.wall.face(REAR) - GUIDE * self.diameter - self.travel[1])

    @property
    def reach(self) -> float:
        """The furthest that the rail's front end goes."""
        return self.start + self.travel[0]

    @cached_property
    def yoke(self) -> Sweep:
        """All that the fork and its sleeve sweep."""
        start, end = min(own.start for own in self.sweeps), max(own.end for own in self.sweeps)
        return Sweep(self.sweeps[0].centre, start, end, max(own.radius for own in self.sweeps) + _YOKE)

    @cached_property
    def footprint(self) -> shapely.Geometry:
        """The fork, seen along the rail."""
        plate = area_of(self._plate).difference(area_of(self._open_side))
        return plate.difference(disc(self.yoke.centre, self._groove.radius)) | disc(self.centre, self.hub_radius)

    def instances(self, seal_end: float) -> Iterator[Instance]:
        """The fork and the rail, for a seal whose outer face is at `seal_end`."""
        slides = self.sleeve.slides
        yield Instance(self._fork_part(), HOUSING, HOUSING, HOUSING, 0.0, slides=slides, fastened=True)
        rail = self._rail_part(math.ceil(seal_end + _STANDS_OUT - self.travel[0] - self.start))
        yield replace(in_housing(rail, self.axis, self.start, REAR), slides=slides)

    @property
    def _groove(self) -> Sweep:
        """The bottom of the sleeve's groove in neutral, between its two flanks."""
        (forwards, rearwards), outside = self.travel, self.yoke.radius - _YOKE
        lands = [own for own in self.sweeps if own.radius > outside - 1e-6]
        middle = (self.yoke.start - forwards + self.yoke.end - rearwards) / 2
        half = min(abs(end - middle) for own in lands for end in (own.start - forwards, own.end - rearwards))
        return Sweep(self.yoke.centre, middle - half, middle + half, min(own.radius for own in self.sweeps))

    @property
    def _plate(self) -> Loop:
        return hull([(self.yoke.centre, self.yoke.radius), (self.centre, self.hub_radius - 1)])

    @property
    def _open_side(self) -> Loop:
        """The fork grips just under half of the sleeve, so that it goes on from the side."""
        towards, far = (self.centre - self.yoke.centre) / abs(self.centre - self.yoke.centre), 2 * self.yoke.radius
        return polygon([self.yoke.centre + towards * (1 + far * corner) for corner in (1j, -1 + 1j, -1 - 1j, -1j)])

    def _fork_part(self) -> Part:
        """Its hub is as long as the sleeve, and so needs no more room."""
        groove, (forwards, rearwards) = self._groove, self.travel
        front, rear = round(groove.start + _SIDE_PLAY, 3), round(groove.end - _SIDE_PLAY, 3)
        hub = round(self.yoke.start - forwards, 3), round(self.yoke.end - rearwards, 3)
        steps = [
            add(along_z(self._plate, front, rear)),
            add(along_z(circle(self.centre, self.hub_radius), *hub)),
            cut(along_z(circle(groove.centre, groove.radius + _RADIAL_PLAY), front - 1, rear + 1)),
            cut(along_z(self._open_side, front - 1, rear + 1)),
        ]
        bore = drilled(along_z(circle(self.centre, self.diameter / 2), *hub), Purpose(HoleUse.RAIL))
        use = "pinned to its rail at assembly"
        return Part(f"fork-{self.name}", PartKind.FORK, (cast_body(steps, [bore]),), PLAIN_STEEL.name, use)

    def _rail_part(self, length: float) -> Part:
        radius, neck_end = self.diameter / 2, length - _NECK_LENGTH / 2
        neck = [(radius, neck_end - _NECK_LENGTH), (radius - _NECK_DEPTH, neck_end - _NECK_LENGTH)]
        neck += [(radius - _NECK_DEPTH, neck_end), (radius, neck_end)]
        corners = [Corner(0, 0), Corner(radius, 0, chamfer=1), *(Corner(r, z, chamfer=0.3) for r, z in neck)]
        corners += [Corner(radius, length, chamfer=1), Corner(0, length)]
        return Part(f"rail-{self.name}", PartKind.RAIL, (Turned(outline(corners)),), RACEWAY_STEEL.name)


def shifters_of(inside: Inside, taken: Sequence[Sweep]) -> list[Shifter]:
    """Each rail takes the best place that is left. `taken` is the room of the idlers' brackets."""
    sleeves: dict[str, list[Sweep]] = {}
    for own in inside.turning:
        if own.instance and own.instance.slides:
            sleeves.setdefault(own.instance.name, []).append(own)
    largest = max((2 * own.radius for sweeps in sleeves.values() for own in sweeps), default=0)
    diameter = next((size for size in _RAILS if size >= _RAIL_SHARE * largest), _RAILS[-1])
    placed: list[Shifter] = []
    for sweeps in sorted(sleeves.values(), key=lambda own: own[0].start):
        wall = [wall for wall in inside.walls if wall.middle < sweeps[0].start][-1]
        placed.append(_best_placed(Shifter(sweeps, wall, diameter, 0j), inside, [*inside.obstacles, *taken], placed))
    return placed


def _best_placed(shifter: Shifter, inside: Inside, obstacles: list[Sweep], others: list[Shifter]) -> Shifter:
    """High up, near its sleeve, and inside the outline of the gears if it can be."""
    last = inside.walls[-1].middle
    passed = [own for own in obstacles if own.overlaps(shifter.reach, last)]
    widest = radii_of(passed)
    # The rail's bosses have to miss the other bores, and its seal the other seals.
    keep_off = [(centre, radius + shifter.hub_radius + RUNNING_GAP) for centre, radius in widest.items()]
    keep_off += [(other.centre, shifter.boss_radius + shifter.seal.outside / 2 + 1) for other in others]
    if inside.axle and not inside.axle.is_across:
        keep_off.append((inside.axle.centre, inside.axle.driveshaft + shifter.boss_radius))
    span = max(abs(centre - shifter.yoke.centre) + radius for centre, radius in keep_off) + 4 * shifter.boss_radius
    radii = np.arange(shifter.yoke.radius + shifter.hub_radius, span, _APART)
    places = np.round(shifter.yoke.centre + np.outer(radii, np.exp(1j * np.arange(_ROUND) * math.tau / _ROUND)).ravel())
    for centre, distance in keep_off:
        places = places[np.abs(places - centre) >= distance]

    for other in (other for other in others if other.yoke.end > shifter.reach):
        gaps = shapely.distance(other.footprint, shapely.points(places.real, places.imag))
        places = places[gaps >= shifter.diameter / 2 + RUNNING_GAP]

    so_far = area_of(hull([*widest.items(), *((other.centre, other.hub_radius) for other in others)]))
    outside = shapely.distance(so_far.buffer(-shifter.hub_radius), shapely.points(places.real, places.imag))
    heights = (places * inside.up.conjugate()).real
    costs = np.abs(places - shifter.yoke.centre) + _COST_OUTSIDE * outside - _COST_LOW * heights
    trials = (replace(shifter, centre=complex(place)) for place in places[np.argsort(costs.round(6), kind="stable")])
    first, blocked = next(trials), _in_the_way(shifter, obstacles, others)
    # If no fork is clear, the interference check says what is in the way of the first.
    return next((own for own in chain([first], trials) if not own.footprint.intersects(blocked)), first)


def _in_the_way(shifter: Shifter, obstacles: list[Sweep], others: list[Shifter]) -> shapely.Geometry:
    """What the fork has to miss. The earlier rails start further forward, so they all pass it."""
    yoke = shifter.yoke
    beside = (own for own in obstacles if own.centre != yoke.centre and own.overlaps(yoke.start, yoke.end))
    widest = radii_of(beside)
    regions = [disc(centre, radius) for centre, radius in widest.items()]
    regions += [disc(other.centre, other.diameter / 2) for other in others]
    regions += [other.footprint for other in others if other.yoke.overlaps(yoke.start, yoke.end)]
    return shapely.union_all(regions).buffer(RUNNING_GAP)
