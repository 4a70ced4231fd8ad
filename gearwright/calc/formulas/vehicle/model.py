"""A vehicle and its engine."""

import math
from bisect import bisect_left
from dataclasses import dataclass
from itertools import pairwise

from ....design.units import BadValue
from .road import GRAVITY, air_resistance, rolling_resistance


@dataclass(frozen=True)
class TorqueCurve:
    """An engine's full-load torque: points of (rpm, N m) joined by straight lines. It does not run outside them."""

    points: tuple[tuple[float, float], ...]

    def __post_init__(self) -> None:
        if len(self.points) < 2:
            raise BadValue("a torque curve needs two points or more", "Give [rpm, N m] at the least and the top speed")
        if not all(0 <= value < math.inf for point in self.points for value in point) or not self.peak_torque:
            raise BadValue("a torque curve has a negative value, or no torque", "Give full-load points as [rpm, N m]")
        if any(low[0] >= high[0] for low, high in pairwise(self.points)):
            raise BadValue("the speeds of a torque curve do not rise", "List each speed once, the lowest first")

    @property
    def top_speed(self) -> float:
        return self.points[-1][0]

    @property
    def peak_torque(self) -> float:
        return max(torque for _, torque in self.points)

    @property
    def peak_power_speed(self) -> float:
        """Where torque falls, power is a parabola, whose top may lie between two points."""
        speeds = [speed for speed, _ in self.points]
        for (low, first), (high, last) in pairwise(self.points):
            if last < first:
                top = (low + first * (high - low) / (first - last)) / 2
                speeds.append(min(max(top, low), high))
        return max(speeds, key=lambda speed: speed * self.torque(speed))

    def torque(self, speed: float) -> float:
        """Below the first speed a slipping clutch passes the first torque; above the last there is none."""
        after = bisect_left(self.points, (speed,))
        if after == 0:
            return self.points[0][1]
        if after == len(self.points):
            return 0.0
        (low, first), (high, last) = self.points[after - 1], self.points[after]
        return first + (last - first) * (speed - low) / (high - low)


@dataclass(frozen=True)
class Vehicle:
    """A road vehicle: its mass, tyres, drag and driveline.

    The mass is in kg and the shift time in s. `driven_share` is the share of the weight that is on driven wheels.
    """

    mass: float
    rolling_radius_mm: float
    drag_area_m2: float
    rolling_coefficient: float = 0.015
    air_density: float = 1.2
    efficiency: float = 0.93
    adhesion: float = 0.8
    driven_share: float = 1.0
    shift_time: float = 0.3

    def __post_init__(self) -> None:
        for name in ("mass", "rolling_radius_mm", "adhesion"):
            if not 0 < getattr(self, name) < math.inf:
                raise BadValue(f"the vehicle's {name} is {getattr(self, name):g}", "Give a value above 0")
        for name in ("drag_area_m2", "rolling_coefficient", "air_density", "shift_time"):
            if not 0 <= getattr(self, name) < math.inf:
                raise BadValue(f"the vehicle's {name} is {getattr(self, name):g}", "Give 0 or more")
        for name in ("efficiency", "driven_share"):
            if not 0 < getattr(self, name) <= 1:
                raise BadValue(f"the vehicle's {name} is {getattr(self, name):g}", "Give a share above 0, up to 1")

    @property
    def adhesion_limit(self) -> float:
        """F = μ s M g, in N, on the level and without load transfer."""
        return self.adhesion * self.driven_share * self.mass * GRAVITY

    def drag(self, speed_kmh: float) -> float:
        return air_resistance(self.drag_area_m2, speed_kmh, self.air_density)

    def resistance(self, speed_kmh: float) -> float:
        """Rolling and air resistance on the level, in N."""
        return rolling_resistance(self.mass, self.rolling_coefficient) + self.drag(speed_kmh)

    def road_speed(self, engine_rpm: float, overall_ratio: float) -> float:
        """v = 2π R n / (60 i), in km/h."""
        return 120e-6 * math.pi * self.rolling_radius_mm * engine_rpm / overall_ratio

    def wheel_torque(self, torque: float, overall_ratio: float) -> float:
        """T i η, in N m on the driven wheels together."""
        return torque * overall_ratio * self.efficiency

    def tractive_force(self, torque: float, overall_ratio: float) -> float:
        """F = T i η / R, in N, whether or not the tyres can pass it."""
        return 1000 * self.wheel_torque(torque, overall_ratio) / self.rolling_radius_mm
