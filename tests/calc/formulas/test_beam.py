"""Expected values are the closed forms of any strength-of-materials table, or follow from them."""

import math

import pytest

from gearwright.calc.formulas.shafts.beam import Beam, Load, Step, Support, solve_beams

E, FORCE, SPAN = 206_000, 1000, 400


def rigidity(diameter, bore=0):
    return E * math.pi * (diameter**4 - bore**4) / 64


def solved(steps, supports, *loads, slender=True):
    return solve_beams({"": Beam(tuple(steps), tuple(map(Support, supports)), loads, slender=slender)})[""]


def test_hollow_beam_with_a_central_load_in_both_planes():
    response = solved([Step(0, SPAN, 40, 25)], (0, SPAN), Load(SPAN / 2, FORCE * (3 + 4j)))
    assert response.deflection[1] == pytest.approx((3 + 4j) * FORCE * SPAN**3 / (48 * rigidity(40, 25)))
    assert abs(response.slope[0]) == pytest.approx(5 * FORCE * SPAN**2 / (16 * rigidity(40, 25)))
    assert abs(response.end_moment[0]) == pytest.approx(5 * FORCE * SPAN / 4)


def test_stepped_beam_by_virtual_work():
    steps = [Step(0, 100, 30), Step(100, 300, 50), Step(300, 400, 30)]
    response = solved(steps, (0, SPAN), Load(200, FORCE))
    expected = FORCE / 6 * (100**3 / rigidity(30) + (200**3 - 100**3) / rigidity(50))
    assert response.deflection[response.station(200)] == pytest.approx(expected)


def test_two_spans_with_one_loaded():
    response = solved([Step(0, 2 * SPAN, 40)], (0, SPAN, 2 * SPAN), Load(SPAN / 2, -32))
    assert [reaction.force for reaction in response.reactions] == pytest.approx([13, 22, -3])


@pytest.mark.parametrize(("bore", "coefficient"), [(0, 7.8 / 8.8), (39.999, 2.6 / 4.9)], ids=["bar", "thin tube"])
def test_shear_adds_to_the_deflection_and_not_to_the_tilt(bore, coefficient):
    """Cowper gives 6 (1 + ν) / (7 + 6 ν) for a bar, and 2 (1 + ν) / (4 + 3 ν) for a thin tube."""
    slender, thick = (solved([Step(0, 120, 40, bore)], (0, 120), Load(60, FORCE), slender=s) for s in (True, False))
    shearing = coefficient * E / 2.6 * math.pi * (40**2 - bore**2) / 4
    assert thick.deflection[1] - slender.deflection[1] == pytest.approx(FORCE * 120 / (4 * shearing), rel=1e-4)
    assert thick.slope == pytest.approx(slender.slope)


def test_shear_eases_the_middle_of_three_supports():
    """Take it away, and find the force that brings the middle back."""
    response = solved([Step(0, 160, 40)], (0, 80, 160), Load(40, -FORCE), slender=False)
    shearing = 7.8 / 8.8 * E / 2.6 * math.pi * 400
    sag = 11 * 160**3 / (768 * rigidity(40)) + 160 / (8 * shearing)
    lift = 160**3 / (48 * rigidity(40)) + 160 / (4 * shearing)
    assert response.reactions[1].force == pytest.approx(FORCE * sag / lift)
    assert sag / lift < 0.98 * 22 / 32


def test_overhung_load():
    response = solved([Step(0, SPAN + 100, 40)], (0, SPAN), Load(SPAN + 100, FORCE))
    assert response.deflection[-1] == pytest.approx(FORCE * 100**2 * (SPAN + 100) / (3 * rigidity(40)))


def test_thrust_off_the_axis_loads_the_bearings_as_a_couple():
    """A push along +Z on the +X side tips the far end towards −X, so its bearing pushes back along +X."""
    beam = Beam((Step(0, SPAN, 40),), (Support(0, True), Support(SPAN)), (Load(100, couple=FORCE * 80, thrust=FORCE),))
    response = solve_beams({"": beam})[""]
    assert [reaction.force for reaction in response.reactions] == pytest.approx([-200, 200])
    assert [reaction.thrust for reaction in response.reactions] == [-FORCE, 0]
    assert response.tension.tolist() == [FORCE, 0]


def test_a_beam_propped_inside_another_shares_the_load_by_stiffness():
    ends = (Support(0), Support(SPAN))
    inner = Beam((Step(0, SPAN, 30),), (*ends, Support(SPAN / 2, host="outer")), (Load(SPAN / 2, FORCE),), slender=True)
    responses = solve_beams({"inner": inner, "outer": Beam((Step(0, SPAN, 50, 40),), ends, (), slender=True)})
    both = rigidity(30) + rigidity(50, 40)
    assert responses["inner"].reactions[2].force == pytest.approx(-FORCE * rigidity(50, 40) / both)
    assert responses["outer"].deflection[1] == pytest.approx(FORCE * SPAN**3 / (48 * both))
