"""A one-piece carrier: two plates, joined by the posts that the planets' windows leave. The teeth's middle is z = 0."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...formulas.splines import Spline
from ...formulas.tables.materials import SHAFT_STEEL
from ...parts.bolting import ENGAGEMENT, Bolting
from ...parts.gear_blank import Bore
from ...parts.part import Part, PartKind
from ...parts.pockets import hole_circle, radial_pocket
from ...parts.shapes import Corner, Turned, Vertex, moved_along, outline, toothed
from ...sizing.gear_on_pin import GearOnPin
from .gear_set import GearSet

CARRIER_STEEL = SHAFT_STEEL
# In mm: between the carrier and any tooth, and behind a pin in the rear plate.
TOOTH_GAP, _BEHIND_PIN = 1.5, 2.5


@dataclass(frozen=True)
class Hub:
    """A splined boss from `start` to `end`. Before it, a `chamber` of this radius takes the shaft's circlip."""

    spline: Spline
    start: float
    end: float
    chamber: float

    @property
    def radius(self) -> float:
        return max(
            Bore(self.spline.diameter, spline=self.spline).hub_radius,
            self.chamber + max(5, round(0.1 * self.spline.diameter)),
        )


@dataclass(frozen=True, eq=False)
class Carrier:
    """The plates and the posts. `torque` is the carrier's peak in N m, with the application factor."""

    gears: GearSet
    planet: GearOnPin
    torque: float
    least_safety: float
    # The radius of its shaft's circlip, which goes in from the front.
    circlip: float

    @property
    def half_gap(self) -> float:
        return self.planet.half_length

    @property
    def front(self) -> float:
        return -self.half_gap - self.planet.lug

    @property
    def rear(self) -> float:
        return self.half_gap + self.planet.lug + _BEHIND_PIN

    @property
    def bore_radius(self) -> float:
        """The sun passes through the front plate."""
        return math.ceil(2 * (max(self.gears.sun.outer_radius + TOOTH_GAP, self.circlip + 1))) / 2

    @property
    def half_window(self) -> float:
        return math.ceil(2 * (self.gears.planet.outer_radius + TOOTH_GAP)) / 2

    @cached_property
    def radius(self) -> float:
        """The least at which the posts are strong enough, and inside the ring's tips."""
        gears = self.gears
        most = math.floor(gears.ring.inner_radius - TOOTH_GAP)
        least = min(math.ceil(gears.distance + self.planet.cage.outside / 2 + 4), most)
        return next((radius for radius in range(least, most) if self._post_safety(radius) >= self.least_safety), most)

    @property
    def post_safety(self) -> float:
        return self._post_safety(self.radius)

    def _post_safety(self, radius: float) -> float:
        """Against yield by Tresca. The posts pass half the torque from plate to plate, each built in at both ends."""
        r = self.bore_radius + (radius - self.bore_radius) * (np.arange(50) + 0.5) / 50
        widths = np.maximum(2 * r * (math.pi / self.gears.planets - np.arcsin(np.minimum(self.half_window / r, 1))), 0)
        if not widths.any():
            return 0.0
        step = (radius - self.bore_radius) / 50
        area, modulus = widths.sum() * step, (widths**3).sum() * step / (6 * widths.max())
        force = 500 * self.torque / (self.gears.planets * float(np.average(r, weights=widths)))
        return CARRIER_STEEL.yield_strength(2 * radius) / math.hypot(force * self.half_gap / modulus, 3 * force / area)

    def part(self, hub: Hub | None, flange: Bolting | None) -> tuple[Part, float]:
        """With the z of its own z = 0. It has a hub behind it, or else a flange before it by which it is held."""
        start = self.front - (self.flange_thickness(flange) if flange else 0)
        corners = [Corner(self.bore_radius, start, chamfer=0.5)]
        if flange:
            corners += [Corner(self.flange_radius(flange), z, chamfer=0.5) for z in (start, self.front)]
        corners += [
            Corner(self.radius, self.front, fillet=1) if flange else Corner(self.radius, start, chamfer=0.5),
            Corner(self.radius, self.rear, chamfer=0.5),
        ]
        if hub:
            corners += [Corner(hub.radius, self.rear, fillet=2), Corner(hub.radius, hub.end, chamfer=0.5)]
            corners += [*toothed(hub.spline.hub_form, hub.end, hub.start), Corner(hub.chamber, hub.start, fillet=0.5)]
            corners += [Corner(hub.chamber, self.half_gap, chamfer=0.5), Corner(self.bore_radius, self.half_gap)]
        else:
            corners.append(Corner(self.bore_radius, self.rear, chamfer=0.5))
        section = moved_along(outline(corners), -start)

        count, pin = self.gears.planets, self.planet.cage.bore
        low, high = -self.half_gap - start, self.half_gap - start
        window = tuple(
            Vertex(complex(y * self.half_window, z)) for y, z in ((-1, low), (1, low), (1, high), (-1, high))
        )
        pockets = [
            radial_pocket(section, window, 0, self.radius + 1, math.tau * n / count, count=count) for n in range(count)
        ]
        pockets += hole_circle(count, self.gears.distance, pin, 0, low) + hole_circle(
            count, self.gears.distance, pin, high, high + self.planet.lug
        )
        pockets += hole_circle(flange.count, flange.radius, flange.size.thread, 0, self.front - start) if flange else []
        return Part("carrier", PartKind.CARRIER, (Turned(section, tuple(pockets)),), CARRIER_STEEL.name), start

    def flange_radius(self, flange: Bolting) -> float:
        return max(flange.outer_radius, self.radius + 4)

    @staticmethod
    def flange_thickness(flange: Bolting) -> float:
        """Its bolts' lengths go in steps of 5 mm."""
        return math.ceil(ENGAGEMENT * flange.size.thread) + 5
