"""ISO 286 limits, against the standard's tables as the packages isofits and pressfit give them."""

import pytest

from gearwright.calc.formulas.tables.fits import deviations

# Upper and lower deviations in µm, at sizes of 6, 18, 30, 50, 80, 120, 250 and 400 mm.
SIZES = (6, 18, 30, 50, 80, 120, 250, 400)
LIMITS = {
    "h5": [(0, -5), (0, -8), (0, -9), (0, -11), (0, -13), (0, -15), (0, -20), (0, -25)],
    "h6": [(0, -8), (0, -11), (0, -13), (0, -16), (0, -19), (0, -22), (0, -29), (0, -36)],
    "h8": [(0, -18), (0, -27), (0, -33), (0, -39), (0, -46), (0, -54), (0, -72), (0, -89)],
    "h9": [(0, -30), (0, -43), (0, -52), (0, -62), (0, -74), (0, -87), (0, -115), (0, -140)],
    "h11": [(0, -75), (0, -110), (0, -130), (0, -160), (0, -190), (0, -220), (0, -290), (0, -360)],
    "k6": [(9, 1), (12, 1), (15, 2), (18, 2), (21, 2), (25, 3), (33, 4), (40, 4)],
    "m6": [(12, 4), (18, 7), (21, 8), (25, 9), (30, 11), (35, 13), (46, 17), (57, 21)],
    "p6": [(20, 12), (29, 18), (35, 22), (42, 26), (51, 32), (59, 37), (79, 50), (98, 62)],
    "F7": [(22, 10), (34, 16), (41, 20), (50, 25), (60, 30), (71, 36), (96, 50), (119, 62)],
    "F8": [(28, 10), (43, 16), (53, 20), (64, 25), (76, 30), (90, 36), (122, 50), (151, 62)],
    "G6": [(12, 4), (17, 6), (20, 7), (25, 9), (29, 10), (34, 12), (44, 15), (54, 18)],
    "H7": [(12, 0), (18, 0), (21, 0), (25, 0), (30, 0), (35, 0), (46, 0), (57, 0)],
    "H8": [(18, 0), (27, 0), (33, 0), (39, 0), (46, 0), (54, 0), (72, 0), (89, 0)],
    "H11": [(75, 0), (110, 0), (130, 0), (160, 0), (190, 0), (220, 0), (290, 0), (360, 0)],
    "P7": [(-8, -20), (-11, -29), (-14, -35), (-17, -42), (-21, -51), (-24, -59), (-33, -79), (-41, -98)],
}


@pytest.mark.parametrize("name", LIMITS)
def test_limits(name):
    assert [tuple(round(1000 * limit) for limit in deviations(size, name)) for size in SIZES] == LIMITS[name]


def test_a_size_on_a_band_limit_belongs_to_the_lower_band():
    assert (deviations(30, "H7")[0], deviations(30.01, "H7")[0]) == (0.021, 0.025)


def test_keyways_and_circlip_grooves():
    """DIN 6885-1 gives 0/−0.043 and ±0.0215 for a 12 mm key; DIN 471 gives −0.25 for 37.5 mm and −0.54 for 101 mm."""
    assert (deviations(12, "N9"), deviations(12, "JS9")) == ((0, -0.043), (0.0215, -0.0215))
    assert (deviations(37.5, "h12"), deviations(101, "h13")) == ((0, -0.25), (0, -0.54))


def test_no_limits_are_made_up_beyond_the_tables():
    assert deviations(600, "H7") is deviations(450, "k6") is None
