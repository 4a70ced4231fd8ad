"""The final drive's wheel: a ring of teeth on a flat web, which sits on the case's spigot and is bolted to its flange.

Along z, the bolts' heads come first, then the web, and then the flange, whose face is at z = 0.
"""

import math
from dataclasses import dataclass, replace

from ...formulas.bevels.gear import BevelGear
from ...formulas.bevels.pair import BevelPair
from ...formulas.gears.pair import GearPair
from ...parts.bevel_blank import back_point, bevel_body, cone_corners, front_point
from ...parts.bolting import Bolting
from ...parts.pockets import hole_circle
from ...parts.shapes import Corner, Pocket, Turned, outline, toothed

SPIGOT_CHAMFER = 1.5
# In mm, inside the front cone of a crown wheel, and so from the pinion's toe.
TOE_MARGIN = 3.0
# In tooth depths.
_RIM = 1.5
_LEAST_RECESS = 3.0


@dataclass(frozen=True)
class HelicalWheel:
    """The wheel of a final drive on parallel axes."""

    pair: GearPair
    # The direction along the axle in which its case lies: towards the clutch.
    case_side = -1

    @property
    def room(self) -> float:
        """The radius inside which the bolts and the flange must stay."""
        return math.floor(self.pair.driven.inner_radius - _RIM * self.pair.driven.tooth_depth)

    @property
    def rim(self) -> float:
        return self.pair.driven.inner_radius - self.room

    @property
    def datum(self) -> float:
        """The z of the middle of its teeth."""
        return -self.pair.width / 2

    @property
    def start(self) -> float:
        return -self.pair.width

    def web(self, bolt: float) -> float:
        web = math.ceil(max(0.3 * self.pair.width, 2.5 * self.pair.driven.module, bolt))
        return web if web < self.pair.width - _LEAST_RECESS else self.pair.width

    def body(self, spigot: float, bolts: Bolting) -> Turned:
        """From z = 0."""
        width, recess = self.pair.width, self.pair.width - self.web(bolts.size.thread)
        corners = [Corner(spigot, recess, chamfer=0.5)]
        corners += [Corner(self.room, recess, fillet=1), Corner(self.room, 0, chamfer=0.5)] if recess else []
        corners += [*toothed(self.pair.driven, 0, width), Corner(spigot, width, chamfer=SPIGOT_CHAMFER)]
        return Turned(outline(corners), _holes(bolts, recess, width))


@dataclass(frozen=True)
class CrownWheel:
    """The wheel of a bevel final drive.

    Its case lies on the side of its teeth (`case_side` 1) where that clears the pinion, or else behind it (−1).
    """

    pair: BevelPair
    case_side: int

    @property
    def gear(self) -> BevelGear:
        return self.pair.gears[1]

    @property
    def _back(self) -> complex:
        return back_point(self.gear, 0)

    @property
    def _thickness(self) -> float:
        return (self._back - front_point(self.gear)).imag

    @property
    def room(self) -> float:
        return math.floor(min(front_point(self.gear).real - TOE_MARGIN, self._back.real - 4))

    @property
    def rim(self) -> float:
        """Under the roots at mid-face, to its back face."""
        root = self.gear.root_at(self.gear.cone_distance - self.gear.width / 2)
        return (self._back - root).imag / math.sin(self.gear.pitch_cone)

    @property
    def datum(self) -> float:
        """The z of its apex."""
        return front_point(self.gear).imag if self.case_side > 0 else -self._back.imag

    @property
    def start(self) -> float:
        return (
            -self._thickness if self.case_side > 0 else self.datum + min(self.gear.toe_tip.imag, self.gear.crown.imag)
        )

    def web(self, bolt: float) -> float:
        web = math.ceil(max(2.5 * self.gear.module, bolt))
        return web if web < self._thickness - _LEAST_RECESS else self._thickness

    def body(self, spigot: float, bolts: Bolting) -> Turned:
        front, back, web = front_point(self.gear).imag, self._back.imag, self.web(bolts.size.thread)
        low, high = (front, front + web) if self.case_side > 0 else (back - web, back)
        corners = [Corner(spigot, low, chamfer=SPIGOT_CHAMFER)]
        corners += [Corner(self.room, low, fillet=1), Corner(self.room, front)] if low > front + 1e-6 else []
        corners += cone_corners(self.gear, self._back)
        corners += (
            [Corner(self.room, back, chamfer=0.5), Corner(self.room, high, fillet=1)] if high < back - 1e-6 else []
        )
        corners.append(Corner(spigot, high, chamfer=SPIGOT_CHAMFER))
        body = bevel_body(self.gear, corners, self.datum - self.start, -self.case_side)
        return replace(body, pockets=_holes(bolts, -self.start - web, -self.start))


Wheel = HelicalWheel | CrownWheel


def _holes(bolts: Bolting, start: float, end: float) -> tuple[Pocket, ...]:
    return tuple(hole_circle(bolts.count, bolts.radius, bolts.size.clearance_hole, start, end))
