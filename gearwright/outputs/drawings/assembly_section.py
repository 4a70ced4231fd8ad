"""The section through every axis, unrolled into one plane. Points are z + iy in mm, as they lie on the paper."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from ...assemblies.model import Model, Placed
from ...assemblies.motion import Pose
from ...calc.model.frames import about_z
from ...calc.parts.part import PartKind
from ..housing import outer_parts
from .cuts import along_axis, without
from .figure import on_paper, polygons
from .folded_plane import FAR, Strip, strips_through

UNTURNED = Pose(None, defaultdict(float))
# ISO 128 leaves these uncut along their length, if they are solid.
_UNCUT = (PartKind.SHAFT, PartKind.AXLE, PartKind.PIN, PartKind.BOLT, PartKind.KEY, PartKind.SPRING)
_UNCUT_IN_HOUSING = (PartKind.BOLT, PartKind.DOWEL, PartKind.PLUG, PartKind.RAIL)
# In mm, between an idler and the rest.
_APART = 12.0


@dataclass(frozen=True)
class Piece:
    """One body of a part in the section."""

    placed: Placed
    metal: shapely.Geometry
    teeth: shapely.Geometry
    is_hatched: bool
    pitch_lines: list[list[complex]]


@dataclass(frozen=True, eq=False)
class Unrolled:
    model: Model

    @cached_property
    def chain(self) -> list[str]:
        """The parallel axes in an order in which neighbours mesh. An idler meshes with two, and so stands apart."""
        train = self.model.solution.train
        links = [train.axes_of(m) for m in train.meshes if train.has_fixed_axes(m) and not train.has_idler(m)]
        links = [link for link in links if all(self._parts_on(axis) for axis in link)]
        chain = [train.shafts[0].axis]
        for first, second in links * 2:
            for known, new in ((first, second), (second, first)):
                if new not in chain and known in (chain[0], chain[-1]):
                    chain.insert(len(chain) if known == chain[-1] else 0, new)
        return chain

    @cached_property
    def _chain_levels(self) -> dict[str, float]:
        """Down the paper, at the true distance from each axis to the next."""
        axes, levels = self.model.solution.gearing.axes, {self.chain[0]: 0.0}
        for before, axis in pairwise(self.chain):
            levels[axis] = levels[before] - abs(axes[axis] - axes[before])
        return levels

    @cached_property
    def levels(self) -> dict[str, float]:
        """Axes that are not in the chain lie clear below it, and below the housing."""
        axes, levels = self.model.solution.gearing.axes, dict(self._chain_levels)
        for axis in (a for a in axes if a not in levels and self._parts_on(a) and not self._is_across(a)):
            low, high = self._extent(axis)
            near = (p for other in levels for p in self._parts_on(other) if _overlaps(p, low - _APART, high + _APART))
            walls = (shapely.clip_by_rect(own.metal, low - _APART, -FAR, high + _APART, FAR) for own in self._housing)
            under_housing = [wall.bounds[1] for wall in walls if not wall.is_empty]
            floor = min([*under_housing, *(levels[p.instance.axis] - _radius(p) for p in near)], default=0)
            levels[axis] = floor - _APART - max(map(_radius, self._parts_on(axis)))
        return levels

    def _parts_on(self, axis: str) -> list[Placed]:
        return [placed for placed in self.model.inside.placed if placed.instance.axis == axis]

    def _extent(self, axis: str) -> tuple[float, float]:
        spans = np.array([placed.box(UNTURNED)[:, 2] for placed in self._parts_on(axis)])
        return float(spans.min()), float(spans.max())

    def _line(self, axis: str) -> np.ndarray:
        frame, place = self.model.solution.box.frames[axis]
        return frame.base @ about_z(0, place)

    def _is_across(self, axis: str) -> bool:
        return bool(abs(self._line(axis)[2, 2]) < 0.5)

    def placing(self, axis: str) -> tuple[complex, complex]:
        """Where an axis has its z = 0, and its direction."""
        line = self._line(axis)
        if not self._is_across(axis):
            return complex(line[2, 3], self.levels[axis]), complex(np.sign(line[2, 2]))
        driving = self.model.solution.train.shafts[-1].axis
        along = (line[:3, 3] - self._line(driving)[:3, 3]) @ line[:3, 2]
        return complex(line[2, 3], self.levels[driving] + along), 1j

    def axis_of(self, placed: Placed) -> str:
        """A carried part is drawn with its carrier."""
        carrier = placed.frame.carrier
        return self.model.solution.train.member(carrier).axis if carrier else placed.instance.axis

    @cached_property
    def pieces(self) -> list[Piece]:
        """Each hides those after it."""
        found = sorted(
            [*(piece for placed in self._shown() for piece in self._cut(placed)), *self._housing],
            key=lambda p: not p.placed.instance.offset,
        )
        shapes = [piece.metal.union(piece.teeth) for piece in found]
        tree, visible = shapely.STRtree(shapes), []
        for index, piece in enumerate(found):
            before = [found[n] for n in tree.query(shapes[index]) if n < index]
            turned_in = shapely.union_all([other.metal for other in before if other.placed.instance.offset])
            teeth = piece.teeth.difference(
                shapely.union_all([shape for other in before for shape in (other.teeth, other.metal)])
            )
            visible.append(replace(piece, metal=without(piece.metal, turned_in), teeth=teeth))
        return visible

    def _shown(self) -> Iterator[Placed]:
        """Those in the plane. Where a circle of bolts has none there, one is turned into it."""
        circles: dict[tuple[str, float, float], list[Placed]] = defaultdict(list)
        for placed in self.model.inside.placed:
            if not placed.frame.carrier or np.abs(self._in_axis(placed)[1, 2:]).max() < 1e-6:
                circles[placed.part.name + placed.instance.axis, placed.instance.offset, placed.instance.z].append(
                    placed
                )
        for alike in circles.values():
            in_plane = [placed for placed in alike if abs(math.sin(placed.instance.turn)) < 1e-9]
            yield from in_plane or [replace(alike[0], instance=replace(alike[0].instance, turn=0))]

    @cached_property
    def _strips(self) -> list[Strip]:
        """Before it reaches an axis across Z, the plane turns about the driving shaft so as to hold that axis too."""
        axes, levels = self.model.solution.gearing.axes, self._chain_levels
        places = [axes[axis] for axis in levels]
        fixed = (placed.instance.axis for placed in self.model.inside.placed if not placed.frame.carrier)
        across = list(filter(self._is_across, fixed))
        if not across:
            return strips_through(places, list(levels.values()), FAR)
        driving, up = self.model.solution.train.shafts[-1].axis, complex(*self._line(across[0])[:2, 2])
        others = [self._extent(axis)[1] for axis in levels if axis != driving]
        turn = (max(others) + self._extent(across[0])[0]) / 2 if others else -FAR
        last = Strip(axes[driving], levels[driving], -up, shapely.box(turn, -FAR, FAR, FAR))
        return [*strips_through(places, list(levels.values()), turn), last] if len(places) > 1 else [last]

    @cached_property
    def _housing(self) -> list[Piece]:
        """A housing's parts are not turned into the section. They are cut where they stand."""
        pieces = []
        for placed in outer_parts(self.model):
            metal = shapely.union_all(
                [part for strip in self._strips for part in polygons(strip.cut(placed, UNTURNED))]
            )
            if not metal.is_empty:
                is_lengthwise = abs(placed.matrix(UNTURNED)[2, 2]) > 0.5
                is_uncut = is_lengthwise and placed.part.kind in _UNCUT_IN_HOUSING
                pieces.append(Piece(placed, metal, shapely.Polygon(), not is_uncut, []))
        return pieces

    def _in_axis(self, placed: Placed) -> np.ndarray:
        return np.linalg.inv(self._line(self.axis_of(placed))) @ placed.matrix(UNTURNED)

    def _cut(self, placed: Placed) -> Iterator[Piece]:
        matrix, (origin, direction) = self._in_axis(placed), self.placing(self.axis_of(placed))
        along, across, shift = (complex(matrix[2, column], matrix[0, column]) for column in (2, 0, 3))
        side = -1 if (across / along).imag < -0.5 else 1

        def moved(shape: shapely.Geometry) -> shapely.Geometry:
            return on_paper(
                shapely.transform(shape, lambda points: points * [1, side]),
                along * direction,
                origin + shift * direction,
            )

        cuts = sorted(map(along_axis, placed.part.bodies), key=lambda cut: cut.metal.bounds[3])
        for index, cut in enumerate(cuts):
            is_solid = cut.metal.intersects(shapely.LineString([(-1e5, 0), (1e5, 0)])) or placed.part.kind in _UNCUT[3:]
            is_rolling = len(cuts) == 3 and index == 1
            is_uncut = is_rolling or (placed.part.kind in _UNCUT and is_solid) or placed.part.kind is PartKind.CAGE
            pitch_lines = cut.pitch_lines if placed.instance.meshes else ()
            lines = [[origin + direction * (shift + along * point) for point in line] for line in pitch_lines]
            yield Piece(placed, moved(cut.metal), moved(cut.teeth), not is_uncut, lines)


def _radius(placed: Placed) -> float:
    return float(placed.envelope(UNTURNED).shape.bounds[2])


def _overlaps(placed: Placed, low: float, high: float) -> bool:
    start, end = placed.box(UNTURNED)[:, 2]
    return bool(start < high and end > low)
