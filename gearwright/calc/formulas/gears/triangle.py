"""Where a shaft lies that meshes with two others."""

import math

# As a share of the longest side squared: rounding must not open a triangle whose corners lie in line.
_ROUNDING = 1e-12


def third_corner(first: complex, second: complex, to_first: float, to_second: float) -> tuple[complex, complex] | None:
    """The two points at these distances from two others, or None if the triangle does not close.

    The one to the left of first → second comes first. Both lie (a² − b² + c²) / 2c along that line, of length c.

    >>> third_corner(0, 4, 5, 3)
    ((4+3j), (4-3j))
    >>> third_corner(0, 9, 5, 3) is None
    True
    """
    apart = abs(second - first)
    if apart == 0:
        return None
    along = (to_first**2 - to_second**2 + apart**2) / (2 * apart)
    aside_squared = to_first**2 - along**2
    if aside_squared < -_ROUNDING * max(apart, to_first, to_second) ** 2:
        return None
    offset, direction = complex(along, math.sqrt(max(aside_squared, 0))), (second - first) / apart
    return first + offset * direction, first + offset.conjugate() * direction
