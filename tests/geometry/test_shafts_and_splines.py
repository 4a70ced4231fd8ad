import math

import pytest

import gearwright

STEPS = [
    {"diameter": 30, "length": 40, "joint": "spline"},
    {"diameter": 35, "length": 40, "circlip": 10},
    {"diameter": 50, "length": 10},
    {"diameter": 40, "length": 60, "joint": "key"},
]


@pytest.fixture(scope="module")
def shaft():
    return gearwright.shaft(STEPS, bore=14)


def test_a_shaft_is_one_valid_hollow_solid(shaft):
    assert shaft.isValid()
    assert shaft.BoundingBox().zlen == pytest.approx(150, abs=1e-4)
    assert [shaft.isInside((0, r, 85)) for r in (6.99, 7.01, 24.99, 25.01)] == [False, True, True, False]


def test_the_groove_is_din_471s(shaft):
    """For 35 mm: 33 mm in diameter and 1.6 mm wide."""
    inside = [shaft.isInside((0, r, z)) for r, z in ((16.49, 49), (16.51, 49), (17, 48.39), (17, 48.41), (17, 50.01))]
    assert inside == [True, False, True, False, True]


def test_the_keyway_is_din_6885s(shaft):
    """For 40 mm: 12 mm wide and 5 mm deep."""
    inside = [shaft.isInside((x, y, 120)) for x, y in ((14.99, 0), (15.01, 0), (17, 5.99), (17, 6.01))]
    assert inside == [True, False, False, True]


def test_shoulders_have_fillets_and_ends_have_chamfers(shaft):
    assert shaft.isInside((0, 17.7, 79.8))
    assert not shaft.isInside((0, 19.7, 149.7))
    assert {"TORUS", "CONE", "CYLINDER", "PLANE"} <= {face.geomType() for face in shaft.Faces()}


def test_a_spline_measures_as_din_5480_over_pins():
    """30x2x14 is 34.144 mm over 4 mm pins; thinning it for play takes off up to 0.05 mm."""
    import cadquery as cq

    solid, angle = gearwright.spline(30, 10, module=2), math.pi / 14
    centre = cq.Vertex.makeVertex(15.072 * math.cos(angle), 15.072 * math.sin(angle), 5)
    assert solid.distance(centre) == pytest.approx(2 + 0.015 * math.cos(math.radians(30)), abs=0.002)


@pytest.mark.slow
def test_a_spline_slides_into_its_hub_only_in_phase():
    shaft, hub = gearwright.spline(40, 10), gearwright.spline(40, 10, hub_diameter=60)
    assert shaft.intersect(hub).Volume() == pytest.approx(0, abs=1e-6)
    assert shaft.rotate((0, 0, 0), (0, 0, 1), 0.5).intersect(hub).Volume() > 1


@pytest.mark.parametrize(
    ("steps", "bore", "words"),
    [
        ([], None, "needs a step"),
        ([{"diameter": 30}], None, r"steps\[1\].length"),
        ([{"diameter": 30, "length": 10, "joint": "key"}], None, "too short for a key"),
        ([{"diameter": 33, "length": 30, "circlip": 10}], None, "Use 32"),
        ([{"diameter": 30, "length": 30, "circlip": 29.5}], None, "too near an end"),
        ([{"diameter": 30, "length": 50, "joint": "key"}], 23, "breaks through"),
    ],
)
def test_unusable_shafts_are_refused(steps, bore, words):
    with pytest.raises(gearwright.DesignError, match=words):
        gearwright.shaft(steps, bore=bore)
