"""Limits of size to ISO 286, for the classes that the drawings use. The tables are in µm."""

import re
from bisect import bisect_left

# Each band of sizes reaches up to and includes this, in mm.
_BANDS = (3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500)
_GRADES = {
    5: (4, 5, 6, 8, 9, 11, 13, 15, 18, 20, 23, 25, 27),
    6: (6, 8, 9, 11, 13, 16, 19, 22, 25, 29, 32, 36, 40),
    7: (10, 12, 15, 18, 21, 25, 30, 35, 40, 46, 52, 57, 63),
    8: (14, 18, 22, 27, 33, 39, 46, 54, 63, 72, 81, 89, 97),
    9: (25, 30, 36, 43, 52, 62, 74, 87, 100, 115, 130, 140, 155),
    10: (40, 48, 58, 70, 84, 100, 120, 140, 160, 185, 210, 230, 250),
    11: (60, 75, 90, 110, 130, 160, 190, 220, 250, 290, 320, 360, 400),
}
# A shaft's deviation nearest to its nominal size, without its sign, from over 3 mm to 400 mm.
_DEVIATIONS = {
    "f": (10, 13, 16, 20, 25, 30, 36, 43, 50, 56, 62),
    "g": (4, 5, 6, 7, 9, 10, 12, 14, 15, 17, 18),
    "k": (1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 4),
    "m": (4, 6, 7, 8, 9, 11, 13, 15, 17, 20, 21),
    "p": (12, 15, 18, 22, 26, 32, 37, 43, 50, 56, 62),
}
# Series 25 of DIN 3967, for reference diameters up to each of these in mm, and beyond the last.
_GEAR_BANDS = (10, 50, 125, 280, 560, 1000, 1600)
_THICKNESS_TOLERANCES = (20, 30, 40, 50, 60, 80, 100, 130)


def grade_width(grade: int, size: float) -> float:
    """The tolerance IT in mm. Five grades up, it is ten times as wide. Sizes beyond the table take its last band."""
    if grade > max(_GRADES):
        return 10 * grade_width(grade - 5, size)
    return _GRADES[grade][min(bisect_left(_BANDS, size), len(_BANDS) - 1)] / 1000


def deviations(size: float, tolerance_class: str) -> tuple[float, float] | None:
    """The upper and the lower deviation, in mm; None for a size beyond the tables.

    >>> deviations(40, "k6"), deviations(40, "H7")
    ((0.018, 0.002), (0.025, 0.0))
    """
    letter, number = re.findall(r"\D+|\d+", tolerance_class)
    grade, band = int(number), bisect_left(_BANDS, size)
    width = grade_width(grade, size)
    if band == len(_BANDS) or (letter not in ("h", "H", "js", "JS") and not 3 < size <= 400):
        return None
    nearest = _DEVIATIONS[letter.lower()][band - 1] / 1000 if letter.lower() in _DEVIATIONS else 0.0
    if letter in ("js", "JS"):
        upper = width / 2
    elif letter in ("f", "g", "h") or tolerance_class == "N9":
        upper = -nearest
    elif letter == "P":
        upper = -nearest + (width - grade_width(grade - 1, size) if grade <= 7 else 0)
    else:
        upper = nearest + width
    return round(upper, 4) + 0.0, round(upper - width, 4) + 0.0


def thickness_tolerance(reference_diameter: float) -> float:
    """The tolerance on a tooth's normal thickness, in mm."""
    return _THICKNESS_TOLERANCES[bisect_left(_GEAR_BANDS, reference_diameter)] / 1000
