"""One external spur or helical gear, as its rack cutter leaves it (ISO 21771)."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ....design.values import Hand
from ..roots import boundary
from ..toothform import Curve, Points, involute, involute_curve

# Where the search for the top of a protuberance's fillet ends; at 0° the fillet's formula has no value.
_SHALLOWEST_NORMAL = math.radians(0.5)


@dataclass(frozen=True)
class Rack:
    """The basic rack, in modules; the defaults are ISO 53 profile A."""

    addendum: float = 1.0
    dedendum: float = 1.25
    root_radius: float = 0.38
    # The undercut spr that a protuberance on the cutter leaves once the flanks are ground.
    protuberance: float = 0.0


@dataclass(frozen=True)
class InvoluteTeeth:
    """Involute teeth: the sizes and angles that an external gear and a ring have in common."""

    teeth: int
    module: float
    helix: float = 0.0
    hand: Hand = Hand.RIGHT
    pressure_angle: float = 20.0
    shift: float = 0.0
    allowance: float = 0.0
    tip_alteration: float = 0.0
    rack: Rack = Rack()

    @property
    def alpha_n(self) -> float:
        return math.radians(self.pressure_angle)

    @property
    def beta(self) -> float:
        return math.radians(self.helix)

    @cached_property
    def alpha_t(self) -> float:
        return math.atan(math.tan(self.alpha_n) / math.cos(self.beta))

    @property
    def beta_b(self) -> float:
        return math.asin(math.sin(self.beta) * math.cos(self.alpha_n))

    @property
    def transverse_module(self) -> float:
        return self.module / math.cos(self.beta)

    @property
    def transverse_base_pitch(self) -> float:
        return math.pi * self.base_diameter / self.teeth

    @property
    def axial_pitch(self) -> float:
        return math.pi * self.module / math.sin(self.beta) if self.helix else math.inf

    @cached_property
    def reference_diameter(self) -> float:
        return self.teeth * self.transverse_module

    @cached_property
    def base_diameter(self) -> float:
        return self.reference_diameter * math.cos(self.alpha_t)

    def helix_at(self, diameter: float) -> float:
        return math.atan(math.tan(self.beta) * diameter / self.reference_diameter)

    def roll_length(self, diameter: float) -> float:
        """Distance along the line of action from the base circle to a circle."""
        return math.sqrt(max(diameter**2 - self.base_diameter**2, 0)) / 2

    def diameter_at(self, roll_length: float) -> float:
        return math.hypot(self.base_diameter, 2 * roll_length)

    @property
    def twist(self) -> float:
        """How far the teeth wind anticlockwise for each mm along +Z, in radians."""
        return (2 if self.hand is Hand.RIGHT else -2) * math.tan(self.beta) / self.reference_diameter


@dataclass(frozen=True)
class Gear(InvoluteTeeth):
    """An external spur or helical gear.

    Lengths are in mm. Given angles are in degrees; `alpha_*` and `beta*` are in radians.
    `allowance` is the change of normal tooth thickness, negative for a thinner tooth, and
    `tip_alteration` is the coefficient k, negative for a shortened tip.

    >>> round(Gear(teeth=13, module=4, helix=30).base_diameter, 3)
    55.354
    """

    @property
    def virtual_teeth(self) -> float:
        return self.teeth / (math.cos(self.beta_b) ** 2 * math.cos(self.beta))

    @property
    def generating_shift(self) -> float:
        """xE, the shift as cut: the rack is fed deeper to thin the tooth by its allowance."""
        return self.shift + self.allowance / (2 * self.module * math.tan(self.alpha_n))

    @property
    def tip_diameter(self) -> float:
        addendum = self.rack.addendum + self.shift + self.tip_alteration
        return self.reference_diameter + 2 * self.module * addendum

    @property
    def root_diameter(self) -> float:
        return self.reference_diameter + 2 * self.module * (self.generating_shift - self.rack.dedendum)

    @property
    def tooth_depth(self) -> float:
        return (self.tip_diameter - self.root_diameter) / 2

    @property
    def normal_thickness(self) -> float:
        return self.module * (math.pi / 2 + 2 * self.generating_shift * math.tan(self.alpha_n))

    @property
    def base_half_angle(self) -> float:
        """Half the angle that a tooth spans on the base circle."""
        return self.normal_thickness / (self.teeth * self.module) + involute(self.alpha_t)

    def half_angle(self, diameter: float) -> float:
        """Half the angle between a tooth's involutes on a circle."""
        return self.base_half_angle - involute(math.acos(min(self.base_diameter / diameter, 1)))

    @property
    def tip_thickness(self) -> float:
        """In the normal section; negative when the flanks cross below the tip circle."""
        tip = self.tip_diameter
        return tip * self.half_angle(tip) * math.cos(self.helix_at(tip))

    @cached_property
    def cutter_radius(self) -> float:
        """The rack's tip radius in modules, reduced to a full round where the given one does not fit."""
        half_land = math.pi / 4 - self.rack.dedendum * math.tan(self.alpha_n)
        half_land += self.rack.protuberance / math.cos(self.alpha_n)
        full_round = half_land * math.cos(self.alpha_n) / (1 - math.sin(self.alpha_n))
        # A radius that all but fills the tip would leave a sliver of root land.
        return self.rack.root_radius if self.rack.root_radius < full_round - 1e-4 else full_round

    @cached_property
    def least_shift(self) -> float:
        """The generating shift below which the cutter undercuts the involute."""
        straight_depth = self.rack.dedendum - self.cutter_radius * (1 - math.sin(self.alpha_n))
        return straight_depth - self.teeth * math.sin(self.alpha_t) ** 2 / (2 * math.cos(self.beta))

    @property
    def is_undercut(self) -> bool:
        return self.generating_shift < self.least_shift

    @property
    def is_relieved(self) -> bool:
        """Whether the fillet cuts into the involute, by undercut or on purpose by a protuberance."""
        return self.is_undercut or self.rack.protuberance > 0

    def fillet(self, normal_angle: NDArray[np.float64] | float) -> Points:
        """Points cut by the rack's tip round, by the angle of its normal: αn at the flank, 90° at the root.

        A point of the round cuts when its transverse normal passes through the pitch point.
        """
        radius, pitch_radius = self.cutter_radius * self.module, self.reference_diameter / 2
        centre_depth = self.rack.dedendum * self.module - radius
        centre_along = math.pi * self.module / 4 + centre_depth * math.tan(self.alpha_n)
        centre_along += (radius - self.rack.protuberance * self.module) / math.cos(self.alpha_n)
        along = (centre_along - radius * np.cos(normal_angle)) / math.cos(self.beta)
        height = self.generating_shift * self.module - centre_depth - radius * np.sin(normal_angle)
        from_pitch_point = height * math.cos(self.beta) / np.tan(normal_angle)
        turned = (along - from_pitch_point) / pitch_radius
        return np.asarray((pitch_radius + height + 1j * from_pitch_point) * np.exp(1j * turned))

    @cached_property
    def _fillet_start(self) -> float:
        """The normal angle at which the fillet takes over from the involute."""
        if not self.is_relieved:
            return self.alpha_n

        def outside_involute(angle: float) -> bool:
            point = complex(self.fillet(angle))
            diameter = 2 * abs(point)
            return diameter > self.base_diameter and float(np.angle(point)) > self.half_angle(diameter)

        if self.rack.protuberance and not outside_involute(self.alpha_n):
            # The round stands proud of the rack's flank, so more of it takes part.
            return boundary(outside_involute, _SHALLOWEST_NORMAL, self.alpha_n, steps=44)
        return boundary(outside_involute, self.alpha_n, math.pi / 2, steps=44)

    @cached_property
    def form_diameter(self) -> float:
        """dFf, where the usable involute begins."""
        if self.is_relieved:
            return 2 * abs(complex(self.fillet(self._fillet_start)))
        above_limit = (self.generating_shift - self.least_shift) * self.module
        return self.diameter_at(above_limit / math.sin(self.alpha_t))

    @property
    def inner_radius(self) -> float:
        return self.root_diameter / 2

    @property
    def outer_radius(self) -> float:
        return self.tip_diameter / 2

    def side(self) -> tuple[Curve, ...]:
        start = self._fillet_start
        flank = involute_curve(self.base_diameter / 2, self.base_half_angle, self.outer_radius, self.form_diameter / 2)
        return flank, Curve(lambda t: self.fillet(start + (math.pi / 2 - start) * t))
