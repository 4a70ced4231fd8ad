"""What resists a vehicle. Masses in kg, forces in N, speeds in km/h, areas in m²."""

GRAVITY = 9.81
KMH_PER_M_S = 3.6


def rolling_resistance(mass: float, coefficient: float) -> float:
    """F = f M g, on the level."""
    return coefficient * mass * GRAVITY


def air_resistance(drag_area: float, speed: float, air_density: float = 1.2) -> float:
    """F = ρ Cd A v² / 2, in still air.

    >>> round(air_resistance(0.5, 72))
    120
    """
    return air_density * drag_area * (speed / KMH_PER_M_S) ** 2 / 2


def rotating_mass_factor(ratio: float, constant: float = 1.04, per_ratio_squared: float = 0.0025) -> float:
    """λ = 1.04 + 0.0025 i², for a car with the overall ratio i: the wheels, then the engine and the gears.

    >>> round(rotating_mass_factor(10), 2)
    1.29
    """
    return constant + per_ratio_squared * ratio**2
