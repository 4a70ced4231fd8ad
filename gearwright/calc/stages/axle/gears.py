"""What turns inside a differential's case: the gears, the pin through the pinions, and the axle stubs.

Places are r + iz about each gear's own axis, from the apex.
"""

import math
from dataclasses import dataclass
from functools import cached_property

from ....design.rating_tables import Safety
from ...formulas.bevels.forces import mean_radius
from ...formulas.bevels.gear import BevelGear
from ...formulas.bevels.pair import BevelPair
from ...formulas.joints import SPLINE_PRESSURE, spline_bearing_length
from ...formulas.shafts.strength import section_modulus
from ...formulas.splines import AXLE_SIZES, Spline
from ...formulas.tables.bought import seals
from ...formulas.tables.fasteners import Circlip, circlips
from ...formulas.tables.materials import SHAFT_STEEL, Material
from ...parts.bevel_blank import back_point, front_point
from ...parts.part import edge_break
from ...parts.shaft_profile import relief, relief_width

_THINNEST_AXLE = Spline.of(AXLE_SIZES[0])
WASHER = 1.5
# In tooth depths at the heel: the metal left between the roots at the toe and the bore.
_TOE_RIM = 1 / 3
_LONGEST_SPLINE = 1.5


def circlip_land(clip: Circlip) -> float:
    """Beyond the ring, to the end of its shaft."""
    return math.ceil(clip.edge_margin + edge_break(clip.shaft))


@dataclass(frozen=True)
class DifferentialGears:
    """A differential's pinions and side gears, with the pin and the axle stubs inside them.

    `torque` is the case's peak, in N m, before the application `factor`. The pin is of the gears' `material`.
    """

    pair: BevelPair
    pinions: int
    torque: float
    factor: float
    safety: Safety
    material: Material
    axle: Spline = _THINNEST_AXLE
    pin: float = 8.0
    # Whether a housing's lip seals run on the stubs.
    sealed: bool = False

    @property
    def pinion(self) -> BevelGear:
        return self.pair.gears[0]

    @property
    def side(self) -> BevelGear:
        return self.pair.gears[1]

    @property
    def hub_radius(self) -> float:
        return math.ceil(self.axle.diameter / 2 + max(4, 0.12 * self.axle.diameter))

    @cached_property
    def side_back(self) -> complex:
        return back_point(self.side, self.hub_radius + 3)

    @cached_property
    def pinion_back(self) -> complex:
        return back_point(self.pinion, self.pin / 2 + 2)

    @property
    def seat(self) -> float:
        """The z of the case's face behind a side gear's washer."""
        return self.side_back.imag + WASHER

    @cached_property
    def sphere(self) -> float:
        """The radius of the pinions' backs. The case's is a washer larger."""
        return math.ceil(max(abs(self.pinion_back + 1j), abs(complex(self.side_back.real, self.seat)) + 1 - WASHER))

    @property
    def spline_length(self) -> float:
        """That which carries torque at each end of a stub."""
        needed = self.safety.joint * spline_bearing_length(self.torque / 2, self.axle)
        return math.ceil(min(max(needed, self.axle.diameter), _LONGEST_SPLINE * self.axle.diameter))

    @property
    def hub_end(self) -> float:
        """A side gear's hub is its journal in the case, and is long enough for the spline."""
        idle = relief_width(self.axle) + edge_break(self.axle.diameter)
        beyond_back = front_point(self.side).imag + self.spline_length + idle - self.side_back.imag
        return self.side_back.imag + math.ceil(max(beyond_back, 0.6 * self.hub_radius))

    @property
    def axle_clip(self) -> Circlip:
        return circlips()[max(size for size in circlips() if size < self.axle.shaft_root_diameter - 0.2)]

    @property
    def stub_start(self) -> float:
        return front_point(self.side).imag - self.axle_clip.thickness - circlip_land(self.axle_clip)

    @property
    def journal(self) -> float:
        """A stub's diameter between its splines."""
        least = self.axle.diameter + 2
        return min((size for size in seals() if size >= least), default=least) if self.sealed else least

    @property
    def pin_force(self) -> float:
        """From one pinion's two meshes, in N."""
        return 1000 * self.torque / (self.pinions * mean_radius(self.side))

    @property
    def pin_safety(self) -> float:
        """Against yield, as a cantilever from the case to the middle of a pinion's teeth."""
        moment = self.factor * self.pin_force * (self.sphere + WASHER - mean_radius(self.side))
        return self.material.yield_strength(self.pin) * section_modulus(self.pin) / moment

    @property
    def pin_pressure_safety(self) -> float:
        """In a pinion's bore."""
        length = math.sqrt(self.sphere**2 - self.pin**2 / 4) - front_point(self.pinion).imag
        return SPLINE_PRESSURE * self.pin * length / self.pin_force

    @property
    def axle_safety(self) -> float:
        """Against yield by Tresca, in the splines' relief grooves."""
        diameter = relief(self.axle, 0, 1).diameter
        return SHAFT_STEEL.yield_strength(self.journal) * section_modulus(diameter) / (self.factor * 500 * self.torque)

    @property
    def spline_safety(self) -> float:
        return self.spline_length / spline_bearing_length(self.torque / 2, self.axle)

    @property
    def pin_is_strong(self) -> bool:
        return self.pin_safety >= self.safety.shaft and self.pin_pressure_safety >= self.safety.joint

    @property
    def axle_is_strong(self) -> bool:
        return self.axle_safety >= self.safety.shaft and self.spline_safety >= self.safety.joint

    @property
    def spider_hub(self) -> float:
        """Its radius, which takes in the corners between the arms."""
        return math.ceil(self.pin / 2 / math.sin(math.pi / self.pinions) + 1.5)

    @property
    def pin_fits(self) -> bool:
        clears_spider = self.pinions == 2 or self.spider_hub + 1 <= self.pinion.toe_tip.imag
        return clears_spider and _has_toe_rim(self.pinion, self.pin / 2)

    @property
    def axle_fits(self) -> bool:
        """With its circlip on the gear's front face, and its end clear of the pin."""
        seated = self.axle_clip.reach + 0.5 <= front_point(self.side).real and self.stub_start >= self.pin / 2 + 2.5
        return (
            seated
            and _has_toe_rim(self.side, self.axle.diameter / 2)
            and self.side.root_at(self.side.cone_distance).real >= self.hub_radius + 4
        )

    @property
    def pinion_gap(self) -> float:
        """In mm, between neighbouring pinions' tips at the toe."""
        return 2 * abs(self.pinion.toe_tip) * math.sin(math.pi / self.pinions - max(self.pinion.tip_angles))

    def rim(self, side: int) -> float:
        """Under the roots at mid-face, along the cone to the bore."""
        gear, bore = self.pair.gears[side], (self.pin, self.axle.diameter)[side]
        return (gear.root_at(gear.cone_distance - gear.width / 2).real - bore / 2) / math.cos(gear.pitch_cone)


def _has_toe_rim(gear: BevelGear, bore_radius: float) -> bool:
    rim = gear.root_at(gear.cone_distance - gear.width).real - bore_radius
    return rim >= _TOE_RIM * gear.tooth_depth and front_point(gear).real >= bore_radius + 1.5
