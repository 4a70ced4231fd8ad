"""What resists a vehicle. Masses in kg, forces in N, speeds in km/h, areas in m²."""

import math

GRAVITY = 9.81
KMH_PER_M_S = 3.6


def rolling_resistance(mass: float, coefficient: float) -> float:
    """F = f M g, on the level."""
    return coefficient * mass * GRAVITY


def grade_resistance(mass: float, slope: float) -> float:
    """F = M g sin θ, where the slope is tan θ.

    >>> round(grade_resistance(1000, 0.75))
    5886
    """
    return mass * GRAVITY * math.sin(math.atan(slope))


def gentle_grade_resistance(mass: float, slope: float) -> float:
    """F = M g × slope: the usual approximation, which is 3 % high at a slope of 0.25."""
    return mass * GRAVITY * slope


def air_resistance(drag_area: float, speed: float, air_density: float = 1.2) -> float:
    """F = ρ Cd A v² / 2, in still air.

    >>> round(air_resistance(0.5, 72))
    120
    """
    return air_density * drag_area * (speed / KMH_PER_M_S) ** 2 / 2


def mean_acceleration(speed_change: float, seconds: float) -> float:
    """a = Δv / t, in m/s²."""
    return speed_change / KMH_PER_M_S / seconds


def inertia_resistance(mass: float, speed_change: float, seconds: float) -> float:
    """F = M Δv / t, without rotating masses."""
    return mass * mean_acceleration(speed_change, seconds)


def rotating_mass_factor(ratio: float, constant: float = 1.04, per_ratio_squared: float = 0.0025) -> float:
    """λ = 1.04 + 0.0025 i², for a car with the overall ratio i: the wheels, then the engine and the gears.

    >>> round(rotating_mass_factor(10), 2)
    1.29
    """
    return constant + per_ratio_squared * ratio**2
