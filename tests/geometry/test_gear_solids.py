import math
import random

import cadquery as cq
import numpy as np
import pytest
from geometry.cutter import Cutter

import gearwright
from gearwright.calc.formulas.gears.gear import Gear, Rack
from gearwright.calc.parts.gear_blank import Blank
from gearwright.geometry.solids import body_solid


def flank_points(solid, faces=4):
    flanks = [face for face in solid.Faces() if face.geomType() in ("BSPLINE", "EXTRUSION")]
    for face in flanks[:faces] + flanks[-2:]:
        u0, u1, v0, v1 = face.uvBounds()
        for share in np.linspace(0.01, 0.99, 6):
            yield face.positionAt(u0 + (u1 - u0) * share, v0 + (v1 - v0) * (share * 3.7 % 1)).toTuple()


def full_round(pressure_angle):
    alpha = math.radians(pressure_angle)
    return (math.pi / 4 - 1.25 * math.tan(alpha)) * math.tan(math.pi / 4 + alpha / 2)


def seeded_gears():
    draw = random.Random(21771)
    for _ in range(6):
        yield {
            "teeth": draw.randint(16, 60),
            "helix": round(draw.uniform(0, 45), 1),
            "hand": draw.choice(["left", "right"]),
            "pressure_angle": round(draw.uniform(14.5, 25), 1),
            "shift": round(draw.uniform(-0.5, 0.6), 2),
        }


GEARS = [
    {"teeth": 7},
    {"teeth": 7, "helix": 45, "hand": "left", "pressure_angle": 14.5, "shift": -0.5},
    {"teeth": 13, "helix": 30},
    {"teeth": 17, "shift": 0.0057},  # the involute begins on the base circle
    {"teeth": 41, "helix": 0.01},  # root and base circles nearly meet
    {"teeth": 30, "pressure_angle": 25, "shift": 0.8},
    {"teeth": 200, "helix": 45, "pressure_angle": 25, "shift": -0.5},
    *seeded_gears(),
]


@pytest.mark.slow_except(options=GEARS[:4])
@pytest.mark.parametrize("options", GEARS, ids=str)
def test_a_written_tooth_is_within_a_micrometre_of_its_cutter(options, tmp_path):
    cq.exporters.export(gearwright.gear(4, width=40, **options), str(tmp_path / "gear.step"))
    solid = cq.importers.importStep(str(tmp_path / "gear.step")).val()
    cutter = Cutter(4, **options, tip_radius=min(0.38, full_round(options.get("pressure_angle", 20))))
    assert solid.isValid()
    assert max(abs(cutter.error(*point)) for point in flank_points(solid)) < 1e-3


@pytest.mark.parametrize("wrong", [{"shift": 0.002}, {"hand": "left"}, {"tip_radius": 0.37}])
def test_the_cutter_notices_a_wrong_tooth(wrong):
    cutter = Cutter(4, 19, **{"helix": 20, **wrong})
    assert max(abs(cutter.error(*p)) for p in flank_points(gearwright.gear(4, 19, 20, helix=20))) > 1e-3


@pytest.mark.parametrize("allowance", [0.1, -0.1])
def test_an_allowance_feeds_the_rack_deeper(allowance):
    cutter = Cutter(4, 19, shift=-0.1 / (2 * 4 * math.tan(math.radians(20))))
    solid = gearwright.gear(4, 19, 20, allowance=allowance)
    assert max(abs(cutter.error(*point)) for point in flank_points(solid)) < 1e-3
    assert solid.BoundingBox().xmax == pytest.approx(42, abs=1e-3)


@pytest.mark.parametrize(("teeth", "helix", "shift"), [(14, 0, 0), (25, 20, 0.4), (70, 30, -0.2)])
def test_a_protuberance_undercuts_the_flank_as_its_cutter_does(teeth, helix, shift):
    gear = Gear(teeth, 4, helix, shift=shift, rack=Rack(protuberance=0.03))
    solid, cutter = body_solid(Blank(gear, 20).body()), Cutter(4, teeth, helix, shift=shift, protuberance=0.03)
    assert solid.isValid()
    assert max(abs(cutter.error(*point)) for point in flank_points(solid)) < 1e-3
    assert gear.form_diameter > Gear(teeth, 4, helix, shift=shift).form_diameter


def test_a_right_hand_tooth_starts_on_x_and_turns_anticlockwise():
    solid, radius = gearwright.gear(2, 20, 10, helix=30), 20 / math.cos(math.radians(30))
    turn = 4 * math.tan(math.radians(30)) / radius
    assert solid.isInside((radius + 1.5, 0, 0.01))
    assert solid.isInside(((radius + 1.5) * math.cos(turn), (radius + 1.5) * math.sin(turn), 4))
    assert not solid.isInside(((radius + 1.5) * math.cos(turn), -(radius + 1.5) * math.sin(turn), 4))


def test_more_than_a_full_turn_of_twist_keeps_its_volume():
    """Twisting changes no cross-section's area."""
    long, short = (gearwright.gear(1, 8, width, helix=45) for width in (50, 1))
    assert long.isValid()
    assert long.Volume(1e-7) == pytest.approx(50 * short.Volume(1e-7), rel=1e-5)


def test_a_keyed_bore_is_a_true_cylinder_with_its_din_6885_keyway():
    solid = gearwright.gear(3, 50, 30, helix=15, bore=30, joint="key", hub_length=45, web=True)
    radii = {round(face._geomAdaptor().Radius(), 6) for face in solid.Faces() if face.geomType() == "CYLINDER"}
    assert solid.isValid()
    assert 15 in radii
    assert solid.BoundingBox().zlen == pytest.approx(45, abs=1e-3)
    assert [solid.isInside((x, y, 20)) for x, y in ((18.25, 3.95), (18.35, 0), (17, 4.05))] == [False, True, True]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"module": -4}, "module = -4: this must be positive"),
        ({"bore": 70}, "bore = 70"),
        ({"joint": "key"}, "joint"),
        ({"hub_length": 5}, "hub_length = 5"),
        ({"bore": 50, "web": True}, "no room for a web"),
        ({"hand": "up"}, "right, left"),
    ],
)
def test_unusable_options_are_refused(options, words):
    with pytest.raises(gearwright.DesignError, match=words):
        gearwright.gear(**{"module": 4, "teeth": 19, "width": 40, **options})
