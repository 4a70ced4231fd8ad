"""The fit and roughness of each cylinder of a part, from what lies against it in the assembly."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, product

import numpy as np

from ...calc.formulas.gears.gear import Gear
from ...calc.formulas.gears.ring import Ring
from ...calc.formulas.tables.fasteners import Circlip, circlips, locknuts
from ...calc.parts.part import Instance, Part, PartKind
from ...calc.parts.shapes import HoleUse, Prism, Turned
from ...calc.sizing.solved import Solved
from .features import Cylinder, features_of
from .flanges import motor_recess, mounting_flange
from .holes import Use, holes_of

# In mm of diameter: a journal is modelled with this much play.
_MOST_PLAY = 0.11
# In mm: how far a seal's track reaches past the seal towards a bearing or a key on the same diameter.
_BEYOND_SEAL = 1.0
_LOOSE = (PartKind.SPACER, PartKind.WASHER)


@dataclass(frozen=True)
class Finish:
    """An ISO 286 class or a thread, and Ra in µm. Of two for one cylinder, the higher `rank` holds.

    It `runs_true` if its run-out matters, and `supports` the part if it can be the datum for that.
    """

    rank: int
    fit: str = ""
    roughness: float | None = None
    runs_true: bool = False
    supports: bool = False
    thread: str = ""
    groove_width: float = 0.0
    least_roughness: float = 0.0
    is_seal_track: bool = False


# By what the bore is for: a cover's spigot is centred, a cover without screws is pressed in, and a rail slides.
_IN_CASTINGS: dict[Use, Finish] = {
    HoleUse.BEARING: Finish(4, "h8", 1.6, supports=True),
    HoleUse.COVER: Finish(6, "p6", 1.6, supports=True),
    HoleUse.RAIL: Finish(6, "f7", 0.4),
}


@dataclass(frozen=True, eq=False)
class Finisher:
    solution: Solved

    @cached_property
    def _cylinders(self) -> dict[str, list[Cylinder]]:
        return {
            part.name: [c for body in part.bodies if isinstance(body, Turned) for c in features_of(body).cylinders]
            for part, _ in self.solution.parts
        }

    @cached_property
    def cylinders(self) -> dict[str, list[Cylinder]]:
        """Those of each part. Where a seal shares one with a bearing or a key, each gets its own stretch of it."""
        return {
            part.name: [piece for whole in self._cylinders[part.name] for piece in self._divided(part, whole)]
            for part, _ in self.solution.parts
        }

    def finishes(self, part: Part) -> dict[Cylinder, Finish]:
        cylinders = self.cylinders[part.name]
        found = {
            c: [
                *self._by_mates(part, c),
                *self._in_castings(part, c),
                *self._for_mounting(part, c),
                *_by_itself(part, c, cylinders),
            ]
            for c in cylinders
        }
        return {cylinder: max(each, key=lambda finish: finish.rank) for cylinder, each in found.items() if each}

    def _divided(self, part: Part, cylinder: Cylinder) -> list[Cylinder]:
        if part.bought or not cylinder.outside:
            return [cylinder]
        mates = {mate.part.kind: (own, mate) for own, mate in self._mates(part, cylinder)}
        if PartKind.SEAL not in mates:
            return [cylinder]
        own, seal = mates[PartKind.SEAL]

        def on_part(z: float) -> float:
            return own.z - z if own.flipped else z - own.z

        others = [z for z in map(middle_of, keyways(part)) if cylinder.start < z < cylinder.end]
        others += [on_part(mates[PartKind.BEARING][1].z)] if PartKind.BEARING in mates else []
        width = max(
            vertex.point.imag for body in seal.part.bodies if isinstance(body, Turned) for vertex in body.outline
        )
        low, high = sorted(on_part(seal.z + (-z if seal.flipped else z)) for z in (0, width))
        edges = [low - _BEYOND_SEAL] if any(z < low for z in others) else []
        edges += [high + _BEYOND_SEAL] if any(z > high for z in others) else []
        stretches = pairwise([cylinder.start, *edges, cylinder.end])
        return [replace(cylinder, start=start, end=end) for start, end in stretches]

    def _by_mates(self, part: Part, cylinder: Cylinder) -> Iterator[Finish]:
        for own, mate in self._mates(part, cylinder):
            yield _on_shaft(own, mate, cylinder.diameter) if cylinder.outside else _in_bore(own, mate)

    def _in_castings(self, part: Part, cylinder: Cylinder) -> Iterator[Finish]:
        """Of a cover or a rail, from the casting's bore that the cylinder lies in."""
        if part.kind not in (PartKind.COVER, PartKind.RAIL) or not cylinder.outside:
            return
        own = next(instance for instance in self.solution.instances if instance.part.name == part.name)
        (frame, axis), (low, high) = self.solution.box.frames[own.axis], _span(own, cylinder)
        castings = (casting for casting, _ in self.solution.parts if casting.is_cast)
        for bore in (hole for casting in castings for hole in holes_of(casting) if hole.use in _IN_CASTINGS):
            (x, y, start), (*_, end) = ((np.linalg.inv(frame.base) @ [*at, 1])[:3] for at in (bore.mouth, bore.bottom))
            is_inside = abs(complex(x, y) - axis) < _MOST_PLAY and min(high, max(start, end)) > max(
                low, min(start, end)
            )
            if is_inside and abs(bore.diameter - cylinder.diameter) <= _MOST_PLAY:
                yield _IN_CASTINGS[bore.use]

    def _for_mounting(self, part: Part, cylinder: Cylinder) -> Iterator[Finish]:
        """A spigot centres the gearbox on its machine, and a recess centres a motor."""
        (body,), own = part.bodies, next(i for i in self.solution.instances if i.part.name == part.name)
        if (flange := mounting_flange(own)) and cylinder == flange.spigot:
            yield Finish(4, "h8", 1.6, runs_true=True)
        if isinstance(body, Turned) and cylinder == motor_recess(body):
            yield Finish(4, "H7", 1.6, runs_true=True)

    def _mates(self, part: Part, cylinder: Cylinder) -> Iterator[tuple[Instance, Instance]]:
        """Each use of the part, with each part that lies against this cylinder there."""
        for own in (i for i in self.solution.instances if i.part.name == part.name and not cylinder.teeth):
            low, high = _span(own, cylinder)
            for mate in (i for i in self.solution.instances if i.axis == own.axis and i is not own and not i.offset):
                for other in self._cylinders[mate.part.name]:
                    start, end = _span(mate, other)
                    faces_it = (
                        other.outside != cylinder.outside and not other.teeth and min(high, end) > max(low, start) + 0.4
                    )
                    if faces_it and abs(other.diameter - cylinder.diameter) <= _MOST_PLAY:
                        yield own, mate


def _span(instance: Instance, cylinder: Cylinder) -> list[float]:
    return sorted(instance.z + (-z if instance.flipped else z) for z in (cylinder.start, cylinder.end))


def _on_shaft(own: Instance, mate: Instance, diameter: float) -> Finish:
    kind = mate.part.kind
    if kind is PartKind.BEARING:
        return Finish(8, "k6" if diameter <= 100 else "m6", 0.8, runs_true=True, supports=True)
    if kind is PartKind.CAGE:
        return Finish(9, "h5", 0.2, runs_true=True, supports=own.part.kind is PartKind.SHAFT)
    if kind is PartKind.SEAL:
        return Finish(5, "h11", 0.8, runs_true=True, least_roughness=0.2, is_seal_track=True)
    if kind is PartKind.NUT:
        return Finish(7, thread=f"×{locknuts()[diameter].pitch:g}-6g")
    if own.part.kind is PartKind.GLAND:
        return Finish(6, "p6", 1.6)
    if kind in _LOOSE:
        return Finish(1, "h8", 1.6)
    if own.part.kind is PartKind.SHAFT:
        return Finish(6, "k6", 0.8, runs_true=True)
    return Finish(4, "h6", 1.6 if own.member == mate.member else 0.8, runs_true=own.member == mate.member)


def _in_bore(own: Instance, mate: Instance) -> Finish:
    kind = mate.part.kind
    if kind is PartKind.CAGE:
        return Finish(9, "G6", 0.2, runs_true=True, supports=True)
    if kind is PartKind.BEARING:
        return Finish(8, "H7", 1.6, runs_true=True, supports=True)
    if kind is PartKind.SEAL:
        return Finish(5, "H8", 1.6, runs_true=own.part.kind is PartKind.COVER)
    if own.part.kind in _LOOSE or kind in _LOOSE:
        return Finish(1, "F8")
    if kind is PartKind.PIN:
        return Finish(6, "F7", 0.8, supports=True)
    is_hub = own.part.kind in (PartKind.GEAR, PartKind.PULLEY, PartKind.BUSH)
    return Finish(4, "H7", 1.6, runs_true=True, supports=is_hub)


def _by_itself(part: Part, cylinder: Cylinder, cylinders: list[Cylinder]) -> Iterator[Finish]:
    """For what has no mate in the model, or none that is turned."""
    (body,) = part.bodies
    assert isinstance(body, Turned)
    if isinstance(cylinder.teeth, Gear | Ring):
        yield Finish(1, "h9" if cylinder.outside else "H9", runs_true=True)
    elif cylinder.teeth:
        is_bore = not cylinder.outside and cylinder.diameter == min(c.diameter for c in cylinders)
        yield Finish(
            1,
            "h11" if cylinder.outside else "H11",
            runs_true=cylinder.outside,
            supports=is_bore and part.kind is not PartKind.SLEEVE,
        )
    elif cylinder.outside:
        if any(cylinder.start < z < cylinder.end for z in map(middle_of, keyways(part))):
            yield Finish(2, "k6" if cylinder.diameter <= 50 else "m6", 0.8, runs_true=True)
        for groove, clip in _grooves(cylinders):
            if groove is cylinder:
                # DIN 471's grades, by the shaft's size.
                grade = 10 + sum(clip.shaft > size for size in (10, 22, 100))
                yield Finish(3, f"h{grade}", groove_width=clip.groove_width)
            elif math.isclose(clip.shaft, cylinder.diameter):
                yield Finish(0, "h9")  # it bears the circlip, and the parts behind that pass over it
    elif body.bevel and len([c for c in cylinders if not c.outside]) == 1 and not body.pockets:
        yield Finish(2, "F7", 0.8, supports=True)  # on a spider's arm


def _grooves(cylinders: list[Cylinder]) -> Iterator[tuple[Cylinder, Circlip]]:
    for cylinder, clip in product((c for c in cylinders if c.outside and c.end - c.start < 5), circlips().values()):
        sizes = clip.groove_diameter - cylinder.diameter, clip.groove_width - (cylinder.end - cylinder.start)
        if max(map(abs, sizes)) < 1e-6:
            yield cylinder, clip


def keyways(part: Part) -> list[Prism]:
    """A shaft's."""
    pockets = (pocket for body in part.bodies if isinstance(body, Turned) for pocket in body.pockets)
    return [pocket.tool for pocket in pockets if part.kind is PartKind.SHAFT]


def middle_of(tool: Prism) -> float:
    """The z of the middle of a pocket."""
    along = [vertex.point.imag for vertex in tool.loops[0]] if tool.radial else [tool.start, tool.end]
    return (min(along) + max(along)) / 2
