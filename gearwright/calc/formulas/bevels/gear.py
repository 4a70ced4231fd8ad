"""The cones and sizes of a straight bevel gear. Lengths are at the heel, in mm; cone angles are in radians."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray


def involute_azimuth(polar: ArrayLike, base: float) -> NDArray[np.float64]:
    """How far a spherical involute has wound round the axis: σ / sin δb − atan(tan σ / sin δb).

    The unwound arc σ follows from cos γ = cos δb cos σ. Close to the axis this is the plane involute function.

    >>> round(float(involute_azimuth(1e-3, 1e-3 * math.cos(math.radians(20)))), 5)
    0.0149
    """
    unwound = np.arccos(np.clip(np.cos(polar) / math.cos(base), -1, 1))
    azimuth: NDArray[np.float64] = unwound / math.sin(base)
    return azimuth - np.arctan2(np.sin(unwound), np.cos(unwound) * math.sin(base))


@dataclass(frozen=True)
class BevelGear:
    """A straight bevel gear about +Z, with its apex at the origin.

    `thickness` is the arc across a tooth on the pitch cone, as cut. `tip_slope` is the angle from the pitch cone to
    the face cone, which need not pass through the apex.
    """

    teeth: int
    module: float
    width: float
    pressure_angle: float
    pitch_cone: float
    addendum: float
    dedendum: float
    tip_slope: float
    thickness: float
    clearance: float

    @property
    def pitch_diameter(self) -> float:
        return self.module * self.teeth

    @property
    def cone_distance(self) -> float:
        return self.pitch_diameter / (2 * math.sin(self.pitch_cone))

    @property
    def base_cone(self) -> float:
        return math.asin(math.sin(self.pitch_cone) * math.cos(math.radians(self.pressure_angle)))

    @property
    def dedendum_angle(self) -> float:
        return math.atan(self.dedendum / self.cone_distance)

    @property
    def root_cone(self) -> float:
        return self.pitch_cone - self.dedendum_angle

    @property
    def face_cone(self) -> float:
        return self.pitch_cone + self.tip_slope

    @property
    def crown(self) -> complex:
        """The crown point, where the face cone meets the back cone, as r + iz."""
        return self.place(self.cone_distance, self.addendum)

    @property
    def toe_addendum(self) -> float:
        return self.addendum - self.width * math.tan(self.tip_slope)

    @property
    def toe_tip(self) -> complex:
        return self.place(self.cone_distance - self.width, self.toe_addendum)

    @property
    def tip_angles(self) -> tuple[float, float]:
        """From the axis to the tips, as seen from the apex: at the heel, and at the toe."""
        toe = self.toe_addendum / (self.cone_distance - self.width)
        return self.pitch_cone + math.atan(self.addendum / self.cone_distance), self.pitch_cone + math.atan(toe)

    @property
    def tooth_depth(self) -> float:
        return self.addendum + self.dedendum

    @property
    def tip_thickness(self) -> float:
        return float(2 * self.crown.real * self.half_tooth(self.tip_angles[0]))

    def place(self, distance: float, height: float) -> complex:
        """r + iz of the point that is this far along the pitch cone, and this high above it."""
        return complex(height, distance) * complex(math.cos(self.pitch_cone), -math.sin(self.pitch_cone))

    def root_at(self, distance: float) -> complex:
        return self.place(distance, -self.dedendum * distance / self.cone_distance)

    def half_tooth(self, polar: ArrayLike) -> NDArray[np.float64]:
        """The angle about the axis from a tooth's middle to its involute, at an angle from the axis."""
        at_pitch = self.thickness / self.pitch_diameter + involute_azimuth(self.pitch_cone, self.base_cone)
        return at_pitch - involute_azimuth(polar, self.base_cone)
