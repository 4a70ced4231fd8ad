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


@dataclass(frozen=True)
class Bolting:
    """`torque` is the peak that it carries, in N m."""

    size: BoltSize
    count: int
    radius: float
    torque: float

    @property
    def safety(self) -> float:
        return bolted_capacity(self.size, self.count, self.radius) / self.torque

    @property
    def outer_radius(self) -> float:
        """Of the face that it needs."""
        return math.ceil(self.radius + self.size.head / 2 + _HEAD_ROOM)

    def length(self, clamped: float) -> float:
        return 5 * math.ceil((clamped + ENGAGEMENT * self.size.thread) / 5)

    def instances(
        self, at: Callable[[Part, float, int], Instance], face: float, clamped: float, direction: int, first: float = 0
    ) -> Iterator[Instance]:
        """Screwed, in a `direction`, into the `face` at this z. `at` takes a part, its z and its direction."""
        part, z = bolt_part(self.size, self.length(clamped)), face - direction * (clamped + self.size.thread)
        for n in range(self.count):
            yield replace(
                at(part, z, direction), offset=self.radius, turn=first + math.tau * n / self.count, fastened=True
            )


def usual_bolts() -> Iterator[tuple[BoltSize, int]]:
    return product(bolt_sizes().values(), (6, 8, 10, 12, 16))


def bolts_outside(radius: float, torque: float, safety: float) -> Bolting:
    """Round a wall of this radius, on a flange as wide as they need."""
    found = chosen_bolting(torque, safety, (radius + 0.5, 3 * radius + 60), usual_bolts())
    assert found
    return found


def chosen_bolting(
    torque: float, safety: float, ring: tuple[float, float], options: Iterable[tuple[BoltSize, int]], free: float = 0
) -> Bolting | None:
    """The one with the lightest flange, with its heads between the `ring`'s radii; failing that, the strongest.

    Up to the radius `free` the metal is there anyway.
    """
    fitting = []
    for size, count in options:
        margin = size.head / 2 + _HEAD_ROOM
        least, most = (
            math.ceil(max(ring[0] + margin, margin / math.sin(math.pi / count))),
            math.floor(ring[1] - margin - 1),
        )
        needed = math.ceil(safety * torque / bolted_capacity(size, count, 1))
        fitting += [Bolting(size, count, min(max(needed, least), most), torque)] if least <= most else []
    strong = [bolting for bolting in fitting if bolting.safety >= safety]
    lightest = min(
        strong, key=lambda b: max(b.outer_radius, free) ** 2 * (b.size.thread + 4) * (1 + b.count / 40), default=None
    )
    return lightest or max(fitting, key=lambda bolting: bolting.safety, default=None)
