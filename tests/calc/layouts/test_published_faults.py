"""The gear data of two published gearboxes, as printed, and the faults that keep them from being assembled.

Both are university degree projects (Bilbao, 2016 and 2017). The sizes of the faults are model-computed from their data.
"""

import pytest
from designs import gearbox

from gearwright import DesignError

UNSHIFTED = {"shift": [0, 0]}
FIRST, SECOND = ({"teeth": teeth, "helix": 18.21, **UNSHIFTED} for teeth in ([12, 44], [19, 37]))
FINAL_DRIVE = {"teeth": [15, 77], "helix": 20}


def transaxle(*pairs, **tables):
    return gearbox("transaxle", *pairs, gears={"module": 4, "width": 60}, final_drive=FINAL_DRIVE, **tables)


def found(solution, code, part):
    return next(finding for finding in solution.findings if finding.code == code and part in finding.parts)


def test_third_gear_at_21_1_degrees_misses_its_centre_distance():
    with pytest.raises(
        DesignError, match=r"pair\[3\].*meshes at 122\.19\d mm .* 117\.905 mm, 4\.3 mm away.*helix = 14\.78"
    ):
        transaxle(FIRST, SECOND, {"teeth": [25, 32], "helix": 21.1, **UNSHIFTED})


def test_the_reverse_gears_overlap():
    fifth = {"teeth": [18, 14], "helix": 11.32, "output": 2, **UNSHIFTED}
    solution = transaxle(FIRST, SECOND, fifth, reverse={"teeth": [12, 16, 19], "idler_shift": 0, **UNSHIFTED})
    finding = found(solution, "reverse_clearance", "gear-R-driven")
    assert finding.value == pytest.approx(-4.73, abs=0.01)
    assert "12 and 19 teeth overlap by 4.7 mm" in finding.message


def test_a_keyway_breaks_through_the_roots_of_the_first_pinion():
    solution = transaxle(FIRST, SECOND, shaft={"input": {"seats": {"1": 36}, "joints": {"1": "key"}}})
    finding = found(solution, "rim", "gear-1-driver")
    # Roots at 20.26 mm, and a keyway whose corners lie at hypot(18 + 3.3, 5); backlash deepens the roots a little.
    assert finding.value == pytest.approx(20.26 - 21.88, abs=0.15)
    assert "keyway breaks through the roots" in finding.message and not solution.passed


def test_the_nine_tooth_wheel_is_smaller_than_its_cage():
    pairs = [{"teeth": teeth, "helix": 18.21, "loose": "driven", **UNSHIFTED} for teeth in ([12, 24], [27, 9])]
    pins = {"output": {"bearings": {"2": "K 32x37x17"}, "seats": {"2": 25, "sync-1-2": 30}}}
    constant = {"teeth": [12, 24], "helix": 18.21, **UNSHIFTED}
    solution = gearbox(
        "layshaft", *pairs, torque=280.9, gears={"module": 5, "width": 50}, constant_mesh=constant, shaft=pins
    )
    finding = found(solution, "rim", "gear-2-driven")
    assert finding.value == pytest.approx(-1.06, abs=0.15)
    assert "9 teeth" in finding.message and "37 mm cage breaks through the roots" in finding.message


def test_the_differential_gears_have_a_40_mm_face_on_a_45_mm_cone():
    with pytest.raises(DesignError, match=r"differential\.width = 40: .*cone distance of 45\.3 mm\. Give 15\.1 mm"):
        transaxle(FIRST, SECOND, differential={"teeth": [15, 17], "module": 4, "width": 40})
