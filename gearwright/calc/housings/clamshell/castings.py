"""The shell, cut at its joints into castings."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from ...model.frames import MAIN
from ...model.train import FRONT, HOUSING, REAR
from ...parts.castings import add, along_z, cast_body, cut, rectangle
from ...parts.part import Instance, Part, PartKind, WayOut
from ...parts.shapes import CastStep, Pocket, Prism
from ...sizing.clearance import cylinders
from .bosses import RUNNERS, Boss
from .fittings import Fitting, Fittings
from .sweeps import FAR
from .walls import STAYS


@dataclass(frozen=True, eq=False)
class Casting:
    """The part of the housing between two levels along Z. Its bosses and brackets may reach beyond them."""

    name: str
    fittings: Fittings
    start: float
    end: float

    @property
    def direction(self) -> int:
        """The way in which it comes off."""
        base = self.fittings.shell.base
        return FRONT if self.end <= base.front else REAR if self.start >= base.rear else STAYS

    def has(self, z: float | None) -> bool:
        """Without a z, a fitting lies on the axis of an axle that is across."""
        return self._holds_axle if z is None else self.start < z < self.end

    @property
    def bosses(self) -> list[Boss]:
        return [boss for boss in self.fittings.shell.inside.bosses if self.has(self.fittings.home_of(boss))]

    def instance(self, others: list["Casting"]) -> Instance:
        way_out = None
        if side := self.direction:
            off = self._and_outer(others)
            gone = frozenset(name for own in off for name in (own.name, *own._gone(others)))
            way_out = WayOut(0, ((0, 0, side * self._length_of_way),), gone=gone)
        return Instance(self._part(), HOUSING, HOUSING, HOUSING, 0.0, way_out=way_out)

    def _part(self) -> Part:
        fittings, shell, material = self.fittings, self.fittings.shell, self.fittings.shell.inside.proportions.material
        steps = [*map(add, self._flanges())]
        if self.direction != STAYS:
            steps += [*map(add, self._own(shell.outside, 0)), *self._of(fittings.outer())]
            steps += map(cut, self._own((chamber.prism() for chamber in shell.chambers), 1))
        steps += [*self._of(fittings.standing), *self._of(fittings.openings())]
        steps += map(cut, self._notches())
        if self._holds_axle:
            level, beyond = (self.end, FAR) if self.end == shell.axle_parting.front else (self.start, -FAR)
            steps.append(cut(along_z(rectangle(-FAR * (1 + 1j), FAR * (1 + 1j)), level, level + beyond / 10)))
        body = cast_body(steps, list(self._holes()))
        return Part(self.name, PartKind.HOUSING, (body,), material.name, density=material.density)

    @property
    def _holds_axle(self) -> bool:
        shell = self.fittings.shell
        return shell.inside.has_crown_wheel and shell.axle_parting.front in (self.start, self.end)

    def _of(self, fittings: Iterable[Fitting]) -> list[CastStep]:
        return [step for z, step in fittings if self.has(z)]

    def _own(self, prisms: Iterable[Prism], beyond: float) -> Iterator[Prism]:
        """Those that reach into it, cut off this far `beyond` its ends."""
        for prism in prisms:
            if prism.radial and self._holds_axle:
                yield prism
            elif not prism.radial and prism.start < self.end and prism.end > self.start:
                yield replace(prism, start=max(prism.start, self.start - beyond), end=min(prism.end, self.end + beyond))

    def _flanges(self) -> Iterator[Prism]:
        """A centre plate is no more than the flanges' outline."""
        for joint in self.fittings.joints:
            levels = joint.back(FRONT), joint.parting.front, joint.parting.rear, joint.back(REAR)
            for low, high in pairwise(levels):
                if high > low and joint.lies_in(low, high, self.start, self.end):
                    yield from (along_z(loop, low, high) for loop in joint.flange)

    def _notches(self) -> Iterator[Prism]:
        for joint in self.fittings.joints:
            if joint.parting.front <= self.end and joint.parting.rear >= self.start:
                yield from (along_z(loop, joint.back(FRONT) - 1, joint.back(REAR) + 1) for loop in joint.notches())

    def _holes(self) -> Iterator[Pocket]:
        fittings = self.fittings
        for joint in fittings.joints:
            yield from joint.holes(self.start, self.end)
        if fittings.bell and self.has(fittings.bell.face):
            yield from fittings.bell.holes()
        if fittings.ears and self.has(sum(fittings.ears.span) / 2):
            yield from fittings.ears.holes()

    @property
    def _length_of_way(self) -> float:
        """Until it is past the end of every shaft and rail."""
        fittings, side = self.fittings, self.direction
        inside = fittings.shell.inside
        ends = [side * own.tip(side) for own in inside.obstacles] + [side * own.exit[1] for own in fittings.guides]
        if inside.axle and inside.axle.is_across:
            ends.append(side * inside.axle.datum + inside.axle.wheel.radius)
        return math.ceil(max(ends) - side * (self.start if side == REAR else self.end))

    def _and_outer(self, every: list["Casting"]) -> list["Casting"]:
        side = self.direction
        return [own for own in every if own.direction == side and side * (own.start - self.start) >= 0]

    def _gone(self, every: list["Casting"]) -> Iterator[str]:
        """The parts that come off with this casting, or just before it."""
        fittings, side, off = self.fittings, self.direction, self._and_outer(every)
        inside = fittings.shell.inside
        held_elsewhere = {boss.support.instance.group for own in every if own not in off for boss in own.bosses}
        carried = {boss.support.instance.group for own in off for boss in own.bosses} - held_elsewhere
        for bracket in fittings.shell.brackets:
            if any(own.has(bracket.wall.middle) for own in off):
                carried |= {own.instance.group for own in bracket.sweeps if own.instance}
        bearings = {seat.support.instance.name for own in self.bosses if own.carries_bearings for seat in own.seats}
        web = next((wall.middle for wall in inside.walls if self.has(wall.middle) and not wall.is_end), None)
        for placed in inside.box.inner_instances:
            if placed.group in carried or placed.name in bearings or self._is_beyond(placed, web):
                yield placed.name
        for shifter in fittings.shell.shifters:
            if web is not None and side * (shifter.yoke.start - web) > 0:
                yield f"fork-{shifter.name}"

    def _is_beyond(self, placed: Instance, web: float | None) -> bool:
        """Whether a part is taken off its shaft first: beyond a web, through a cover's opening, or outside the box."""
        side = self.direction
        if placed.part.kind in RUNNERS or self.fittings.shell.inside.box.frames[placed.axis][0] is not MAIN:
            return False
        levels = [] if web is None else [web]
        for boss in (own for own in self.bosses if own.axis == placed.axis):
            levels.append(boss.seats[0].face(side) - side * 1e-3 if boss.has_cover else boss.end)
        nearest = min(side * z for start, end, _ in cylinders(placed) for z in (start, end))
        return any(nearest > side * level for level in levels)


def castings_of(fittings: Fittings) -> list[Casting]:
    """From the front."""
    shell = fittings.shell
    levels = sorted({-FAR, FAR, *(z for parting in shell.partings for z in (parting.front, parting.rear))})
    spans = list(pairwise(levels))
    names = _names(len(spans), spans.index((shell.base.front, shell.base.rear)) if shell.base.wall else None)
    if shell.inside.has_crown_wheel:
        names[-2:] = ["pinion", "axle-cover"]
    return [Casting(f"housing-{name}", fittings, *span) for name, span in zip(names, spans, strict=True)]


def _names(count: int, plate: int | None) -> list[str]:
    """Any casting between an end one and the plate is named after its side of the plate."""
    inner = ["plate" if n == plate else "middle" if n < (plate or count) else "rear" for n in range(1, count - 1)]
    return ["front", *inner, "rear"]
