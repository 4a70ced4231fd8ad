"""The wall round the gears, and the oil that stands inside it."""

import math
from dataclasses import dataclass
from functools import cached_property

import shapely

from ...formulas.gears.gear import Gear
from ...parts.castings import Circle, area_of, hull
from ...parts.shapes import Loop
from ...sizing.gearbox import Gearbox
from ..motor import MotorFlange
from ..oil import dipping_level, displaced
from ..proportions import Proportions
from .bores import Bore

# In mm at full size: from the lowest teeth to the floor, so that they do not stir up what has settled there.
_SUMP = 30
# In walls: the inside radius of the sump's corners.
_CORNER = 1.5


@dataclass(frozen=True, eq=False)
class Shell:
    """The wall as a belt round the gears and the sump, between side walls with the `front` and `rear` bores."""

    box: Gearbox
    proportions: Proportions
    front: list[Bore]
    rear: list[Bore]

    @property
    def bores(self) -> list[Bore]:
        return [*self.front, *self.rear]

    @property
    def motor(self) -> MotorFlange | None:
        return next((bore.motor for bore in self.front if bore.motor), None)

    @cached_property
    def round_gears(self) -> list[Circle]:
        """For each axis, the circle that clears its parts. The wall outside it also has to back both bosses."""
        circles: list[Circle] = []
        for front, rear in zip(self.front, self.rear, strict=True):
            swept = max(radius for _, _, radius in front.swept) + self.proportions.tip_clearance
            for_bosses = max(front.boss_radius, rear.boss_radius) + 1 - self.proportions.wall
            circles.append((complex(front.x), math.ceil(max(swept, for_bosses, front.radius + 2, rear.radius + 2))))
        return circles

    @property
    def left(self) -> float:
        """The least x inside."""
        return min(centre.real - radius for centre, radius in self.round_gears)

    @property
    def right(self) -> float:
        """The greatest x inside. The wall falls straight from there to the floor, and has the plugs."""
        return max(centre.real + radius for centre, radius in self.round_gears)

    @property
    def top(self) -> float:
        return max(radius for _, radius in self.round_gears)

    @cached_property
    def floor(self) -> float:
        """The y of the inside of the sump, which is deep enough to have the level plug above the drain.

        A motor's flange must not reach below the feet.
        """
        proportions, plug = self.proportions, self.proportions.plug
        below_gears = self.top - proportions.tip_clearance + _SUMP * proportions.scale
        under_motor = self.motor.radius if self.motor else 0
        return -math.ceil(max(below_gears, under_motor, self.top + 2, plug.collar + 6 - self.oil_level))

    @property
    def corner_radius(self) -> float:
        return math.ceil(_CORNER * self.proportions.wall)

    @property
    def inside_z(self) -> tuple[float, float]:
        return self.front[0].z(self.front[0].wall.inner), self.rear[0].z(self.rear[0].wall.inner)

    @property
    def outside_z(self) -> tuple[float, float]:
        front, rear = self.inside_z
        return front - self.proportions.wall, rear + self.proportions.wall

    @property
    def middle_z(self) -> float:
        return sum(self.inside_z) / 2

    @cached_property
    def inside(self) -> Loop:
        return hull(self._circles)

    @cached_property
    def outside(self) -> Loop:
        return hull([(centre, radius + self.proportions.wall) for centre, radius in self._circles])

    def height_at(self, left: float, right: float) -> float:
        """The greatest y of the outside, between two values of x."""
        return float(area_of(self.outside).intersection(shapely.box(left, 0, right, 2 * self.top)).bounds[3])

    @cached_property
    def wheels(self) -> dict[str, Gear]:
        """The larger gear of each pair."""
        pairs = self.box.gearing.fixed_pairs
        return {name: max(pair.gears, key=lambda gear: gear.outer_radius) for name, pair in pairs.items()}

    @cached_property
    def oil_level(self) -> float:
        """The y of the oil at rest: the lowest at which every wheel dips, and with the level plug below the split."""
        plug, dipping = self.proportions.plug, [dipping_level(own, self.proportions) for own in self.wheels.values()]
        return min(math.ceil(max(dipping)), -math.ceil((plug.diameter + plug.collar) / 2 + 2))

    @cached_property
    def oil_litres(self) -> float:
        """The sump up to the level, less what the parts displace."""
        below = shapely.box(self.left - 1, self.floor - 1, self.right + 1, self.oil_level)
        front, rear = self.inside_z
        volume = area_of(self.inside).intersection(below).area * (rear - front)
        volume -= sum(displaced(instance, -self.oil_level, front, rear) for instance in self.box.inner_instances)
        return float(1e-6 * volume)

    @property
    def _circles(self) -> list[Circle]:
        radius = self.corner_radius
        corners = self.front[0].x, self.right - radius
        return [*self.round_gears, *((complex(x, self.floor + radius), radius) for x in corners)]
