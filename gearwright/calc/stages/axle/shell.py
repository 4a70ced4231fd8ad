"""The part of a differential's case that lies round the gears: its wall, its windows and their strength."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import product

import numpy as np

from ...formulas.bevels.forces import bevel_forces
from ...formulas.joints import SPLINE_PRESSURE
from ...formulas.tables.fasteners import bolt_sizes, circlips
from ...formulas.tables.materials import SHAFT_STEEL
from ...parts.bolting import Bolting, chosen_bolting
from .gears import WASHER, DifferentialGears, circlip_land

CASE_STEEL = SHAFT_STEEL
# In mm, round a gear that passes through a window.
_PASSING = 1.0
# In mm: the thickness and length of the lip that centres one half on the other.
REGISTER = 3.0


@dataclass(frozen=True)
class Shell:
    """A sphere with a `wall`, and two flat ends."""

    gears: DifferentialGears
    wall: float
    # Between the two halves.
    joint: Bolting | None = None

    @property
    def inside(self) -> float:
        return self.gears.sphere + WASHER

    @property
    def outside(self) -> float:
        return self.inside + self.wall

    @property
    def end_radius(self) -> float:
        return math.sqrt(self.outside**2 - self.gears.seat**2)

    @property
    def flat(self) -> float:
        """From the axis to the flats on which the cross pin's circlips lie."""
        return math.floor(2 * math.sqrt(self.outside**2 - (circlips()[self.gears.pin].reach + 0.5) ** 2)) / 2

    @property
    def pin_reach(self) -> float:
        clip = circlips()[self.gears.pin]
        return self.outside if self.gears.pinions > 2 else self.flat + clip.thickness + circlip_land(clip)

    @property
    def reach(self) -> float:
        """The greatest radius that it sweeps."""
        return (
            self.joint.outer_radius + REGISTER
            if self.joint
            else max(self.outside, math.hypot(self.pin_reach, self.gears.pin / 2)) + 1
        )

    @property
    def side_gear_lift(self) -> float:
        """How far a side gear is drawn out of its journal, towards the middle, before it leaves sideways."""
        tips = self.gears.side.toe_tip.imag
        return min((tips + self.gears.hub_end) / 2, 2 * tips - _PASSING)

    @cached_property
    def window(self) -> tuple[float, float]:
        """Half its width and height. A pinion passes along its own axis, and a side gear and its washer edge on."""
        gears = self.gears
        corners = (
            gears.side.toe_tip,
            gears.side.crown,
            gears.side_back + 1j * WASHER,
            complex(gears.hub_radius, gears.hub_end),
        )
        lifted = [corner - 1j * self.side_gear_lift for corner in corners]
        height = math.ceil(max(gears.pinion.crown.real, *(abs(corner.imag) for corner in lifted)) + _PASSING)
        straight = max(corner.real - math.sqrt(height**2 - corner.imag**2) for corner in lifted) + _PASSING
        return height + max(math.ceil(straight), 0), height

    @property
    def pin_pressure_safety(self) -> float:
        gears = self.gears
        length = min(self.flat, self.outside) - self.inside if gears.pinions == 2 else self.wall
        return SPLINE_PRESSURE * gears.pin * length / self._pin_force

    @property
    def _pin_force(self) -> float:
        return 2000 * self.gears.torque / (self.gears.pinions * (self.inside + self.outside))

    @cached_property
    def rib_safety(self) -> float:
        """Against yield by Tresca. Each rib between the windows is a cantilever from the flange, loaded by the pin."""
        if self.gears.pinions > 2:
            return math.inf
        (width, height), gears = self.window, self.gears
        z = np.linspace(0, height, 24)[:, None]
        edge = width - height + np.sqrt(height**2 - z**2)
        outer, inner = (np.sqrt(np.maximum(radius**2 - z**2, 0)) for radius in (self.outside, self.inside))
        reach = np.sqrt(np.maximum(outer**2 - edge**2, 1e-6))
        y = reach * (np.arange(40) + 0.5) / 40
        depths = np.maximum(
            np.sqrt(np.maximum(outer**2 - y**2, 0)) - np.maximum(np.sqrt(np.maximum(inner**2 - y**2, 0)), edge), 1e-6
        )
        hole = 2 * np.sqrt(np.maximum(gears.pin**2 / 4 - z**2, 0)) * self.wall
        area = np.maximum(2 * reach * depths.mean(axis=1, keepdims=True) - hole, 1e-6)
        modulus = 2 * (depths * y**2).mean(axis=1, keepdims=True)
        thrust = bevel_forces(gears.side, gears.torque / 4).axial
        stress = np.hypot(self._pin_force * z / modulus + thrust / area, 3 * self._pin_force / area).max()
        return CASE_STEEL.yield_strength(2 * self.outside) / (gears.factor * float(stress))

    @property
    def is_strong(self) -> bool:
        return self.pin_pressure_safety >= self.gears.safety.joint and self.rib_safety >= self.gears.safety.shaft


@lru_cache(maxsize=64)
def thinnest_shell(gears: DifferentialGears) -> Shell:
    thinnest = math.ceil(max(4, 0.08 * gears.sphere))
    shells = [with_wall(gears, wall) for wall in range(thinnest, 6 * thinnest)]
    return next((shell for shell in shells if shell.is_strong), shells[-1])


def with_wall(gears: DifferentialGears, wall: float) -> Shell:
    """Each of two halves takes half of the pinions' torque, and so their joint carries that."""
    shell = Shell(gears, wall)
    if gears.pinions == 2:
        return shell
    options = product(bolt_sizes().values(), (gears.pinions * between for between in (2, 3, 4)))
    return replace(
        shell,
        joint=chosen_bolting(gears.torque / 2, gears.safety.joint, (shell.outside, 3 * shell.outside + 30), options),
    )
