"""Dry clutches and synchroniser cones. Torque in N m, lengths in mm, forces in N, pressures in MPa.

Linings are taken as run in, so that they wear uniformly: pressure times radius is constant, and the pressure
that is given is the greatest, at the inner edge.
"""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class DryClutch:
    """A dry clutch's disc: its lining's size, the clamp force at the allowed pressure, and the slipping torque."""

    outer_diameter: float
    inner_diameter: float
    clamp_force: float
    capacity: float


def clamp_force(pressure: float, inner_radius: float, outer_radius: float) -> float:
    """F = 2π p Ri (Ro − Ri) along the axis, on a disc or on a cone of any angle that covers the same ring."""
    if not 0 < inner_radius < outer_radius:
        raise ValueError(f"a lining's inner radius, {inner_radius:g}, must lie between 0 and {outer_radius:g} mm")
    return 2 * math.pi * pressure * inner_radius * (outer_radius - inner_radius)


def dry_clutch(
    outer_diameter: float, inner_diameter: float, friction: float = 0.4, pressure: float = 0.235, faces: int = 2
) -> DryClutch:
    """A given disc, whose capacity is T = N μ F (Ro + Ri) / 2."""
    force = clamp_force(pressure, inner_diameter / 2, outer_diameter / 2)
    capacity = faces * friction * force * (outer_diameter + inner_diameter) / 4000
    return DryClutch(outer_diameter, inner_diameter, force, capacity)


def size_dry_clutch(
    torque: float,
    service_factor: float = 2,
    friction: float = 0.4,
    pressure: float = 0.235,
    radius_ratio: float = 0.7,
    faces: int = 2,
) -> DryClutch:
    """The disc whose capacity is S T: Ro = ∛(S T / (N π μ p k (1 − k²))), with k = Ri / Ro.

    >>> round(size_dry_clutch(200).capacity, 6)
    400.0
    """
    if not 0 < radius_ratio < 1:
        raise ValueError(f"a lining's radius ratio lies between 0 and 1, not at {radius_ratio:g}")
    per_radius_cubed = faces * math.pi * friction * pressure * radius_ratio * (1 - radius_ratio**2)
    outer = 2 * math.cbrt(1000 * service_factor * abs(torque) / per_radius_cubed)
    return dry_clutch(outer, radius_ratio * outer, friction, pressure, faces)


def cone_torque(force: float, mean_radius: float, half_angle_deg: float, friction: float = 0.1) -> float:
    """T = μ F rm / sin γ, for one cone under the axial force F.

    >>> round(cone_torque(1000, 40, 30), 6)
    8.0
    """
    if not 0 < half_angle_deg <= 90:
        raise ValueError(f"a cone's half angle lies above 0° and up to 90°, not at {half_angle_deg:g}°")
    return friction * force * mean_radius / (1000 * math.sin(math.radians(half_angle_deg)))


def synchronising_time(inertia_kg_m2: float, speed_change_rpm: float, cone_torque: float) -> float:
    """t = J Δω / T in seconds, with J and Δω both referred to the cone, and without oil drag.

    >>> round(synchronising_time(0.03, 1000, 10), 4)
    0.3142
    """
    impulse = inertia_kg_m2 * abs(speed_change_rpm) * math.pi / 30
    if not impulse:
        return 0.0
    return impulse / abs(cone_torque) if cone_torque else math.inf
