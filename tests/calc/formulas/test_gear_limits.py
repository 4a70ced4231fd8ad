import math
import re
from dataclasses import replace

import pytest

from gearwright import DesignError
from gearwright.calc.formulas.gears import inspection
from gearwright.calc.formulas.gears.gear import Gear
from gearwright.calc.formulas.gears.limits import require_pressure_angle, require_tooth
from gearwright.calc.formulas.splines import Spline


def suggested(gear):
    with pytest.raises(DesignError) as error:
        require_tooth(gear, "shift")
    return str(error.value), float(re.search(r"at (?:most|least) (-?[\d.]+)", str(error.value))[1])


def test_a_pointed_tooth_is_refused_with_the_shift_that_works():
    """Ten teeth of 20° are known to come to a point at a shift of 0.70."""
    message, limit = suggested(Gear(10, 4, shift=0.8))
    assert "pointed" in message
    assert limit == pytest.approx(0.70, abs=0.005)
    require_tooth(Gear(10, 4, shift=limit), "shift")
    assert "pointed" in suggested(Gear(10, 4, shift=limit + 0.002))[0]


def test_a_tooth_that_undercut_severs_is_refused():
    message, limit = suggested(Gear(6, 2, pressure_angle=14.5, shift=-0.9))
    assert "at least" in message
    require_tooth(Gear(6, 2, pressure_angle=14.5, shift=limit), "shift")


def test_a_rack_that_comes_to_a_point_is_refused():
    with pytest.raises(DesignError, match="at most 31"):
        require_pressure_angle(Gear(20, 2, pressure_angle=45), "pressure_angle")


def test_undercut_begins_below_17_teeth_and_a_tenth():
    assert Gear(17, 1).is_undercut
    assert not Gear(18, 1).is_undercut
    assert Gear(13, 4, 30).least_shift == pytest.approx(-0.126711, abs=1e-4)


def test_the_cutter_radius_shrinks_to_a_full_round_at_25_degrees():
    assert Gear(20, 1, pressure_angle=25).cutter_radius == pytest.approx(0.3179, abs=1e-4)


def test_an_allowance_shortens_the_span_by_its_cosine():
    gear = Gear(31, 3, helix=20)
    change = inspection.span(replace(gear, allowance=-0.1), 4) - inspection.span(gear, 4)
    assert change == pytest.approx(-0.1 * math.cos(math.radians(20)))


@pytest.mark.parametrize(("teeth", "spanned"), [(12, 2), (24, 3), (40, 5), (103, 12)])
def test_teeth_spanned_follow_the_rule_of_a_ninth(teeth, spanned):
    assert inspection.teeth_to_span(Gear(teeth, 2), 20) == spanned


def test_a_narrow_helical_gear_has_no_span():
    assert inspection.teeth_to_span(Gear(51, 4, 30), 20) is None


@pytest.mark.parametrize(
    ("diameter", "module", "teeth"),
    [(25, 1.25, 18), (26, 1.25, 19), (120, 3, 38), (25, 2, 11), (28, 2, 12), (30, 2, 14), (35, 2, 16), (37, 2, 17)],
)
def test_spline_tooth_counts_are_those_of_din_5480(diameter, module, teeth):
    assert Spline.of(diameter, module).teeth == teeth
