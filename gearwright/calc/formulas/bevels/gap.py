"""The space between two bevel teeth, as a round-tipped crown gear leaves it when the two roll together.

Every surface is ruled to the apex, so the gap is one outline of unit vectors, with its middle at azimuth 0. The crown
gear's flanks are spherical involutes, and so are those that it generates.
"""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..roots import boundary
from .gear import BevelGear, involute_azimuth

# The angles from the axis and about it.
Directions = tuple[NDArray[np.float64], NDArray[np.float64]]


@dataclass(frozen=True)
class Gap:
    """The space between two bevel teeth, described by its anticlockwise side. Lengths are arcs on the unit sphere."""

    gear: BevelGear

    @property
    def alpha(self) -> float:
        return math.radians(self.gear.pressure_angle)

    def half_land(self, radius: float) -> float:
        """Half of the flat that corners of this radius leave on the cutter's tip."""
        gear, base = self.gear, math.pi / 2 - self.alpha
        at_pitch = (math.pi * gear.module - gear.thickness) / (2 * gear.cone_distance)
        narrowing = np.diff(involute_azimuth([math.pi / 2, math.pi / 2 + gear.dedendum_angle - radius], base))[0]
        return at_pitch - float(narrowing) - radius / math.cos(self.alpha)

    @cached_property
    def corner_radius(self) -> float:
        """The cutter's tip radius: the largest that stays within the clearance and fits on its tip."""
        usual = self.gear.clearance / (1 - math.sin(self.alpha)) / self.gear.cone_distance
        return usual if self.half_land(usual) > 0 else boundary(lambda radius: self.half_land(radius) > 0, 0, usual)

    def fillet(self, normal: ArrayLike) -> Directions:
        """Where the corner cuts when its normal makes this angle with the pitch circle: from α up to 90°.

        The normal at a cutting point passes through the pitch point, which fixes how far the gears have rolled.
        """
        normal, pitch, radius = np.asarray(normal, float), self.gear.pitch_cone, self.corner_radius
        depth = self.gear.dedendum_angle - radius
        rolled = self.half_land(radius) - np.arcsin(math.tan(depth) / np.tan(normal))
        reach = np.arcsin(math.sin(depth) / np.sin(normal)) + radius
        along, across, down = np.cos(reach), np.sin(reach) * np.cos(normal), np.sin(reach) * np.sin(normal)
        x, z = along * math.sin(pitch) - down * math.cos(pitch), along * math.cos(pitch) + down * math.sin(pitch)
        return np.arctan2(np.hypot(x, across), z), np.arctan2(across, x) + rolled / math.sin(pitch)

    def flank(self, polar: ArrayLike) -> Directions:
        return np.asarray(polar, float), math.pi / self.gear.teeth - self.gear.half_tooth(polar)

    @cached_property
    def is_undercut(self) -> bool:
        """Whether the cutter's corner runs past the point at which the line of action touches the base cone."""
        gear, radius = self.gear, self.corner_radius
        reach = math.asin(math.sin(gear.dedendum_angle - radius) / math.sin(self.alpha)) + radius
        return reach > math.acos(math.cos(gear.pitch_cone) / math.cos(gear.base_cone))

    @cached_property
    def fillet_top(self) -> float:
        """The normal at which the fillet meets the involute."""
        if not self.is_undercut:
            return self.alpha

        def cuts_tooth(normal: float) -> bool:
            polar, azimuth = self.fillet(normal)
            return bool(polar < self.gear.base_cone or azimuth > self.flank(polar)[1])

        return boundary(cuts_tooth, math.pi / 2, self.alpha)

    @property
    def form_cone(self) -> float:
        """The angle from the axis at which the involute begins."""
        return max(float(self.fillet(self.fillet_top)[0]), self.gear.base_cone)


@lru_cache(maxsize=64)
def gap_volume(gear: BevelGear) -> float:
    """V = ∫ 2 h sin γ (ρ2³ − ρ1³) / 3 dγ, for a gap of half angle h, from the front to the back or face cone."""
    gap, steps = Gap(gear), np.linspace(0, 1, 400)
    fillet = gap.fillet(math.pi / 2 + (gap.fillet_top - math.pi / 2) * steps)
    flank = gap.flank(gap.form_cone + (max(gear.tip_angles) - gap.form_cone) * steps)
    edges = [np.concatenate(values) for values in zip(fillet, flank, strict=True)]
    # By midpoints, as the rays' length drops to nothing at a face cone through the apex.
    polar, half = ((values[:-1] + values[1:]) / 2 for values in edges)
    slope, heel, face = np.tan(polar - gear.pitch_cone), gear.cone_distance, math.tan(gear.tip_slope)
    # Along the pitch cone, a ray lies under the face cone where distance × (slope − face) ≤ `rise`.
    rise = gear.addendum - heel * face
    meets = rise / np.where(np.abs(slope - face) > 1e-12, slope - face, 1e-12)
    near = np.clip(np.where(slope < face, meets, 0), heel - gear.width, heel)
    far = np.clip(np.where(slope > face, meets, heel), near, heel)
    volume_per_radian = 2 * half * np.sin(polar) * (far**3 - near**3) * (1 + slope**2) ** 1.5 / 3
    return float(volume_per_radian @ np.diff(edges[0]))
