"""A circle of bolts that carries torque by friction."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import product

from ..formulas.joints import bolted_capacity
from ..formulas.tables.fasteners import BoltSize, bolt_sizes
from .part import Instance, Part
from .threaded import bolt_part

# In threads: how deep a bolt is screwed into steel.
ENGAGEMENT = 1.25
# In mm, round each head.
_HEAD_ROOM = 1.5
# Bolts are sold in lengths this many mm apart.
_LENGTH_STEP = 5
_USUAL_COUNTS = (6, 8, 10, 12, 16)
# A flange is about this many mm thicker than its thread, and this many bolts count as much as the flange itself.
_FLANGE_OVER_THREAD, _BOLTS_PER_FLANGE = 4, 40


@dataclass(frozen=True)
class Bolting:
    """A circle of equal bolts, and the peak torque in N m that it has to carry."""

    size: BoltSize
    count: int
    radius: float
    torque: float

    @property
    def safety(self) -> float:
        return bolted_capacity(self.size, self.count, self.radius) / self.torque

    @property
    def outer_radius(self) -> float:
        """The radius of the face that the heads need."""
        return math.ceil(self.radius + self.size.head / 2 + _HEAD_ROOM)

    def length(self, clamped: float) -> float:
        """The stock length that passes through `clamped` mm and screws in far enough."""
        return _LENGTH_STEP * math.ceil((clamped + ENGAGEMENT * self.size.thread) / _LENGTH_STEP)

    def instances(
        self, at: Callable[[Part, float, int], Instance], face: float, clamped: float, direction: int, first: float = 0
    ) -> Iterator[Instance]:
        """The bolts, screwed in `direction` into the face at z = `face`. `at` places a part by z and direction."""
        part, z = bolt_part(self.size, self.length(clamped)), face - direction * (clamped + self.size.thread)
        for n in range(self.count):
            turn = first + math.tau * n / self.count
            yield replace(at(part, z, direction), offset=self.radius, turn=turn, fastened=True)


def usual_bolts() -> Iterator[tuple[BoltSize, int]]:
    return product(bolt_sizes().values(), _USUAL_COUNTS)


def bolts_outside(radius: float, torque: float, safety: float) -> Bolting:
    """The bolts round a wall of this radius, on a flange as wide as they need."""
    clear_of_wall, ample = radius + 0.5, 3 * radius + 60
    found = chosen_bolting(torque, safety, (clear_of_wall, ample), usual_bolts())
    assert found
    return found


def chosen_bolting(
    torque: float, safety: float, ring: tuple[float, float], options: Iterable[tuple[BoltSize, int]], free: float = 0
) -> Bolting | None:
    """The lightest bolting that is strong enough, or else the strongest. Its heads lie between the `ring`'s radii.

    A flange weighs nothing extra up to the radius `free`, where the metal is there anyway.
    """
    inner, outer = ring
    fitting = []
    for size, count in options:
        margin = size.head / 2 + _HEAD_ROOM
        heads_apart = margin / math.sin(math.pi / count)
        least, most = math.ceil(max(inner + margin, heads_apart)), math.floor(outer - margin - 1)
        needed = math.ceil(safety * torque / bolted_capacity(size, count, radius=1))
        if least <= most:
            fitting.append(Bolting(size, count, min(max(needed, least), most), torque))

    def weight(bolting: Bolting) -> float:
        thickness = bolting.size.thread + _FLANGE_OVER_THREAD
        return max(bolting.outer_radius, free) ** 2 * thickness * (1 + bolting.count / _BOLTS_PER_FLANGE)

    if strong := [bolting for bolting in fitting if bolting.safety >= safety]:
        return min(strong, key=weight)
    return max(fitting, key=lambda bolting: bolting.safety, default=None)
