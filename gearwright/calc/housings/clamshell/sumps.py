"""The oil in a clamshell: its level, its volume, and the plugs, which are all in the end walls of chambers."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ...formulas.tables.housings import Plug
from ...model.frames import MAIN, Frame
from ...model.train import FRONT, REAR
from ...parts.castings import Tool, add, along_z, cast_body, cut, disc, polygon
from ...parts.part import Instance
from ...parts.shapes import HoleUse, Prism, Purpose
from ...parts.threaded import screwed_in
from ..oil import dipping_level, displaced, displaced_on_pin
from ..proportions import FOR_KEY, ROUND_COLLAR
from .chambers import Chamber
from .joints import Joint
from .ring_seats import in_housing
from .shell import Shell
from .sweeps import FAR, as_point, cylinder_in, furthest, shadows

# In mm: how far a plug's boss stands out at the least, and how far the drain's hole cuts into the floor.
_STANDS_OUT, _BELOW_FLOOR = 3.0, 1.0
# In its radius: the least by which the lowest gear dips.
_DEEP_DIP = 1 / 3
_USES = ("drain", "level", "breather", "fill")


@dataclass(frozen=True)
class PlugPlace:
    """A plug along the z of a frame. Its hole leaves a chamber at `floor`, towards `outwards`, and ends at `face`."""

    use: str
    plug: Plug
    frame: Frame
    centre: complex
    floor: float
    face: float
    outwards: int

    @property
    def boss(self) -> Prism:
        return cylinder_in(self.frame, self.centre, self.plug.collar / 2 + ROUND_COLLAR, self.floor, self.face)

    @property
    def hole(self) -> Prism:
        ends = self.floor - 3 * self.outwards, self.face + self.outwards
        return cylinder_in(self.frame, self.centre, self.plug.diameter / 2, *ends)

    @property
    def purpose(self) -> Purpose:
        return Purpose(HoleUse.PLUG, self.plug.thread)

    def point(self, along: float) -> list[float]:
        """The x, y and z of a place on its axis."""
        return list((self.frame.base @ np.array([self.centre.real, self.centre.imag, along, 1]))[:3].tolist())

    def instance(self, axis: str) -> Instance:
        part, head = screwed_in(self.use, self.plug)
        return in_housing(part, axis, self.face + self.outwards * head, -self.outwards, fastened=True)


@dataclass(frozen=True, eq=False)
class Sump:
    """The `chambers` that share one fill of oil. `metal` is all that is added to the shell, inside it and outside."""

    name: str
    shell: Shell
    chambers: list[Chamber]
    joints: list[Joint]
    metal: list[Tool]

    @property
    def up(self) -> complex:
        return self.shell.inside.up

    @property
    def frame(self) -> Frame:
        return self.chambers[0].frame

    def height(self, place: complex) -> float:
        """Above the input's axis."""
        return (place * self.up.conjugate()).real

    @cached_property
    def dipping_levels(self) -> dict[str, float]:
        """For each pair of cylindrical gears, the lowest level at which one of its gears dips."""
        gearing, proportions = self.shell.inside.box.gearing, self.shell.inside.proportions
        levels = {}
        for name, pair in gearing.fixed_pairs.items() if self.frame is MAIN else ():
            axes = (gearing.axes[axis] for axis in gearing.train.axes_of(gearing.train.mesh(name)))
            own = zip(axes, pair.gears, strict=True)
            levels[name] = min(self.height(axis) + dipping_level(gear, proportions) for axis, gear in own)
        return levels

    @cached_property
    def level(self) -> float:
        """High enough for as many pairs to dip as can, below every shaft and every seal's lip.

        A crown wheel's is just below the pinion's bearings, so that it does not run out through them.
        """
        inside = self.shell.inside
        if self.frame is not MAIN:
            return -math.ceil(inside.walls[-1].bosses[0].bore_radius)
        sealed = [boss for boss in inside.bosses if boss.seal and boss.frame is MAIN]
        highest = min(self.height(boss.centre) - boss.seal.shaft / 2 for boss in sealed if boss.seal)
        highest = min(highest, *(self.height(boss.centre) for boss in inside.bosses if boss.frame is MAIN))
        levels = self.dipping_levels.values()
        wanted = max((level for level in levels if level <= highest), default=min(levels))
        # There is no sump below the gears, so the lowest one dips deeply, to have enough oil.
        gears = (own for own in inside.obstacles if own.instance and own.instance.meshes)
        deepest = min(gears, key=lambda own: self.height(own.centre) - own.radius)
        wanted = max(wanted, min(self.height(deepest.centre) - (1 - _DEEP_DIP) * deepest.radius, highest))
        # The level plug has to lie above the drain.
        return math.ceil(max(wanted, self._lowest + 2 * inside.proportions.plug.diameter))

    @cached_property
    def litres(self) -> float:
        """The chambers up to the level, less the bosses, the webs and the parts."""
        inside, up = self.shell.inside, self.up
        above = polygon([up * (self.level + FAR * corner) for corner in (1j, 1 + 1j, 1 - 1j, -1j)])
        taken = [tool for tool in self.metal if isinstance(tool, Prism)]
        if (plate := self.shell.base).wall:
            taken.append(along_z(self.shell.chamber_at(plate).loop(1), plate.front, plate.rear))
        steps = [*(add(own.prism()) for own in self.chambers), *map(cut, taken), cut(along_z(above, -FAR, FAR))]
        volume = cast_body(steps, []).volume
        own = [chamber for chamber in self.chambers if chamber.frame is self.frame]
        start, end = min(chamber.start for chamber in own), max(chamber.end for chamber in own)
        for placed in inside.box.inner_instances:
            frame, centre = inside.box.frames[placed.axis]
            if frame is self.frame:
                volume -= displaced(placed, self.height(centre) - self.level, start, end)
            elif frame.carrier and inside.axle and inside.axle.frame is self.frame:
                volume -= displaced_on_pin(placed, frame.matrix(defaultdict(float)), up, self.level)
        return 1e-6 * volume

    @cached_property
    def plugs(self) -> list[PlugPlace]:
        """The drain is as low as it can be, and the breather and the filler as high. One with no room is left out."""
        placed: list[PlugPlace] = []
        for use in _USES:
            options = (self._best_in(use, wall, placed) for wall in self._end_walls)
            sign = -1 if use == "drain" else 1
            best = max(filter(None, options), key=lambda own: round(sign * self.height(own.centre)), default=None)
            placed += [best] if best else []
        return placed

    @property
    def lacking_plugs(self) -> list[str]:
        return [use for use in _USES if use not in {plug.use for plug in self.plugs}]

    @property
    def _lowest(self) -> float:
        return min(self.height(furthest(own.section, -self.up)) for own in self.chambers)

    @cached_property
    def _end_walls(self) -> list[tuple[PlugPlace, shapely.Geometry]]:
        """Each as a plug without a place, and the region in which that plug's centre may lie. The rear comes first."""
        proportions, plug, found = self.shell.inside.proportions, self.shell.inside.proportions.plug, []
        for side in (REAR, FRONT):
            for chamber in (own for own in self.chambers if own.frame is self.frame):
                floor = chamber.tip(side)
                outer, flanges = floor + side * proportions.wall, self._flange_backs(floor, side)
                depth = max(plug.length, *(abs(level - floor) + _STANDS_OUT for level in (outer, *flanges)))
                place = PlugPlace("", plug, self.frame, 0j, floor, floor + side * depth, side)
                found.append((place, self._free(chamber, place, outer)))
        return found

    def _flange_backs(self, floor: float, side: int) -> list[float]:
        """The flange of a shallow casting may be thicker than its end wall."""
        own = (joint for joint in self.joints if self.frame is MAIN and side * (floor - joint.parting.middle) > 0)
        return [joint.back(side) for joint in own if side * (joint.back(side) - floor) > 0]

    def _free(self, chamber: Chamber, place: PlugPlace, outer: float) -> shapely.Geometry:
        plug, side = place.plug, place.outwards
        way_in = place.face + side * (2 * plug.collar + plug.length + FOR_KEY)
        flanges = [along_z(loop, joint.back(FRONT), joint.back(REAR)) for joint in self.joints for loop in joint.flange]
        in_the_way = [
            *shadows(self.shell.outside, self.frame, outer, way_in),
            *shadows(self.metal, self.frame, place.floor - 3 * side, way_in),
            *shadows(flanges, self.frame, place.face, way_in),
        ]
        if side == FRONT and self.frame is MAIN and self.shell.inside.bell_radius:
            in_the_way.append(disc(0j, self.shell.inside.bell_radius + self.shell.inside.proportions.wall))
        if self.frame is not MAIN:
            # The bolts of the joint through the axle go in past the walls on one side of it.
            in_the_way.append(shapely.box(-FAR, 0, FAR, -self.joints[-1].heads * FAR))
        region = chamber.section.buffer(_BELOW_FLOOR - plug.diameter / 2)
        return region.difference(shapely.union_all(in_the_way).buffer(plug.collar / 2 + 1))

    def _best_in(self, use: str, wall: tuple[PlugPlace, shapely.Geometry], placed: list[PlugPlace]) -> PlugPlace | None:
        place, region = wall
        plug, up = place.plug, self.up
        for other in (other for other in placed if other.outwards == place.outwards):
            region = region.difference(as_point(other.centre).buffer(plug.collar + 2 * ROUND_COLLAR + 1))
        # Oil runs out over the lower edge of the level plug's hole. The drain is below that, and the others above.
        edge = self.level + plug.diameter / 2
        line = [up * (edge + FAR * end) for end in (1j, -1j)]
        if use == "level":
            allowed = shapely.LineString([(point.real, point.imag) for point in line])
        else:
            far = (-1 if use == "drain" else 1) * FAR * up
            allowed = shapely.Polygon([(point.real, point.imag) for point in (*line, line[1] + far, line[0] + far)])
        region = region.intersection(allowed)
        if region.is_empty:
            return None
        centre = furthest(region, {"drain": -up, "level": 1j * up}.get(use, up))
        return PlugPlace(use, plug, place.frame, centre, place.floor, place.face, place.outwards)


def sumps_of(shell: Shell, joints: list[Joint], metal: list[Tool]) -> Iterator[Sump]:
    """A crown wheel has a sump of its own."""
    for name, chambers in (("gears", shell.gear_chambers), ("axle", shell.crown_chambers)):
        if chambers:
            yield Sump(name, shell, chambers, joints, metal)
