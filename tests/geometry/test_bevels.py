"""Bevel solids, measured against a flank that is integrated here and against each other as they roll."""

import math
from functools import cache

import cadquery as cq
import numpy as np
import pytest
import shapely
import trimesh
from scipy.integrate import quad
from scipy.spatial.transform import Rotation

import gearwright
from gearwright import DesignError
from gearwright.calc.formulas.bevels.gap import Gap
from gearwright.calc.formulas.bevels.gear import BevelGear
from gearwright.calc.formulas.bevels.pair import proportioned_pair
from gearwright.calc.formulas.gears.gear import Gear
from gearwright.design.lone_parts import LoneBevelPair
from gearwright.geometry.meshes import as_manifold

MODULE, WIDTH, BACKLASH = 3, 10, 0.1
# Teeth, shaft angle, pressure angle, proportions, and the shift that follows or is given.
PAIRS = {
    "undercut": ((13, 44), 90, 20, "standard", 0),
    "six-to-one": ((12, 72), 90, 20, "gleason", 0.46 * (1 - 1 / 36)),
    "differential": ((10, 16), 90, 25, "standard", 0.2),
    "acute": ((17, 23), 35, 14.5, "standard", 0.1),
    "flat-wheel": ((15, 30), 120, 20, "gleason", 0.46),
}


@cache
def built(name):
    teeth, shaft_angle, alpha, proportions, shift = PAIRS[name]
    options = {"shaft_angle": shaft_angle, "pressure_angle": alpha, "proportions": proportions, "backlash": BACKLASH}
    given = {"shift": shift} if proportions == "standard" else {}
    return gearwright.bevel_pair(MODULE, teeth, WIDTH, bores=(6, None), **options, **given)


def upright(name, side):
    """About +Z, with a tooth centred on +X."""
    teeth, shaft_angle, *_ = PAIRS[name]
    solid = built(name)[side].rotate((0, 0, 0), (0, 1, 0), -side * shaft_angle)
    return solid.rotate((0, 0, 0), (0, 0, 1), -side * (180 + 180 / teeth[1]))


def pitch_cone(teeth, shaft_angle, side):
    """The two pitch radii and the line between their centres make a triangle with the angle 180° − Σ."""
    across = math.sqrt(teeth[0] ** 2 + teeth[1] ** 2 + 2 * teeth[0] * teeth[1] * math.cos(math.radians(shaft_angle)))
    return math.asin(min(teeth[side] * math.sin(math.radians(shaft_angle)) / across, 1))


@pytest.mark.slow_except(name=["undercut", "differential"])
@pytest.mark.parametrize("side", [0, 1])
@pytest.mark.parametrize("name", PAIRS)
def test_flanks_are_spherical_involutes(name, side):
    """Its normals all touch the base cone, so sin γ dφ/dγ = tan αγ, where cos αγ = sin δ cos α / sin γ."""
    teeth, shaft_angle, alpha, _, shift = PAIRS[name]
    delta, alpha, pitch = pitch_cone(teeth, shaft_angle, side), math.radians(alpha), math.tau / teeth[side]
    thickness = MODULE * (math.pi / 2 + (2, -2)[side] * shift * math.tan(alpha)) - BACKLASH / 2 / math.cos(alpha)

    def lean(polar):
        return math.sqrt(max((math.sin(polar) / math.sin(delta) / math.cos(alpha)) ** 2 - 1, 0)) / math.sin(polar)

    def polar_angles(face):
        return [math.atan2(math.hypot(v.X, v.Y), v.Z) for v in face.Vertices()]

    walls = (face for face in upright(name, side).Faces() if face.geomType() == "BSPLINE")
    flanks = [face for face in walls if max(polar_angles(face)) > delta + 1e-3]
    assert len(flanks) == 2 * teeth[side]
    errors = []
    for face in flanks[:2] + flanks[-2:]:
        us, vs = (np.linspace(*bounds, 12) for bounds in np.reshape(face.uvBounds(), (2, 2)))
        for x, y, z in (face.positionAt(u, v).toTuple() for u in us for v in vs):
            half_tooth = thickness / (MODULE * teeth[side]) - quad(lean, delta, math.atan2(math.hypot(x, y), z))[0]
            errors.append(math.hypot(x, y) * abs(abs(math.remainder(math.atan2(y, x), pitch)) - half_tooth))
    assert max(errors) < 2e-4


def tessellated(solid):
    points, triangles = solid.copy().tessellate(0.002, 0.15)
    mesh = trimesh.Trimesh([point.toTuple() for point in points], triangles)
    assert mesh.is_volume
    return as_manifold(mesh)


def turned(body, axis, angle):
    return body.transform(np.column_stack([Rotation.from_rotvec(angle * np.array(axis)).as_matrix(), np.zeros(3)]))


@pytest.mark.slow_except(name=["differential"])
@pytest.mark.parametrize("name", ["undercut", "differential", "flat-wheel"])
def test_the_pair_rolls_with_its_backlash(name):
    """Each flank has half of it, and the gap shrinks towards the apex, so it is least at the toe."""
    teeth, shaft_angle, *_ = PAIRS[name]
    distance = MODULE * teeth[0] / 2 / math.sin(pitch_cone(teeth, shaft_angle, 0))
    axis = (math.sin(math.radians(shaft_angle)), 0, math.cos(math.radians(shaft_angle)))
    first, second = map(tessellated, built(name))
    for share in (0, 0.2, 0.4, 0.7):
        pinion, wheel = (
            turned(first, (0, 0, 1), share * math.tau / teeth[0]),
            turned(second, axis, -share * math.tau / teeth[1]),
        )
        assert pinion.min_gap(wheel, 0.2) == pytest.approx(BACKLASH / 2 * (1 - WIDTH / distance), abs=0.005)
    assert (pinion.translate((0, 0, -0.6)) ^ wheel).volume() > 0.1


@pytest.mark.parametrize("teeth", [9, 14, 40])
def test_on_a_slender_cone_the_root_is_that_of_a_spur_gear(teeth):
    bevel = Gap(BevelGear(teeth, 1, 1, 20, 1e-4, 1, 1.25, 0, math.pi / 2, 0.38 * (1 - math.sin(math.radians(20)))))
    polar, azimuth = bevel.fillet(np.linspace(math.pi / 2, bevel.fillet_top, 50))
    fillet = bevel.gear.cone_distance * np.sin(polar) * np.exp(1j * (math.pi / teeth - azimuth))
    spur = Gear(teeth, 1)
    side = np.concatenate([curve.at(np.linspace(0, 1, 2000)) for curve in spur.side()])
    assert (
        shapely.distance(shapely.points(fillet.real, fillet.imag), shapely.linestrings(side.real, side.imag)).max()
        < 5e-4
    )
    assert bevel.is_undercut == (teeth < 17)
    assert 2 * abs(fillet[-1]) == pytest.approx(spur.form_diameter, abs=2e-3)


def test_a_fillet_joins_its_flank_and_its_root_without_a_corner():
    for gear in proportioned_pair(LoneBevelPair(module=3, teeth=[18, 25], width=12)).gears:
        gap = Gap(gear)
        polar, azimuth = gap.fillet(gap.alpha + np.array([0, 1e-6]))
        on_flank = gap.flank(polar)[1]
        assert (azimuth[0], *np.diff(azimuth) / np.diff(polar)) == pytest.approx(
            (on_flank[0], *np.diff(on_flank) / np.diff(polar)), rel=1e-4
        )
        assert gap.fillet(math.pi / 2 - np.array([0, 1e-4]))[0] == pytest.approx(gear.root_cone, abs=1e-9)


def test_gleasons_face_cone_is_parallel_to_the_mates_root():
    """At 2:1 the wheel's addendum is 0.54 + 0.46 / 4 modules."""
    pinion, wheel = proportioned_pair(LoneBevelPair(module=3, teeth=[20, 40], width=22, proportions="gleason")).gears
    assert (pinion.addendum, wheel.addendum, wheel.dedendum) == pytest.approx((4.035, 1.965, 4.599))
    assert (pinion.face_cone + wheel.root_cone, wheel.face_cone + pinion.root_cone) == pytest.approx([math.pi / 2] * 2)


@pytest.mark.slow_except(name=["differential"])
@pytest.mark.parametrize("name", PAIRS)
def test_solids_survive_a_step_file_with_whole_cones(name, tmp_path):
    for solid, teeth in zip(built(name), PAIRS[name][0], strict=True):
        solid.exportStep(str(tmp_path / "bevel.step"))
        (read,) = cq.importers.importStep(str(tmp_path / "bevel.step")).solids().vals()
        assert read.isValid()
        assert read.Volume() == pytest.approx(solid.Volume(), rel=1e-5)
        # A land on each tooth, the back and front cones, two flat faces, and the first gear's bore.
        assert sum(face.geomType() != "BSPLINE" for face in read.Faces()) == teeth + 4 + (solid is built(name)[0])


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"width": 40}, "width = 40: the face is over half of the cone distance of 67.1 mm. Give 22.3"),
        ({"shaft_angle": 140}, "teeth on the inside. Give 1(19.9|20) deg"),
        ({"teeth": [10, 40], "shift": 0.8}, "first gear's teeth are pointed. Lower it"),
        ({"teeth": [40, 10], "shift": -0.8}, "second gear's teeth are pointed. Raise it"),
        ({"teeth": [6, 40]}, "contact ratio"),
        ({"pressure_angle": 35}, "flanks meet above its roots"),
        ({"bores": [50, None]}, "bores = 50: this reaches the roots"),
        ({"teeth": [20]}, "two values"),
        ({"proportions": "gleeson"}, "gleason"),
    ],
)
def test_a_pair_that_cannot_be_made_is_refused(changes, words):
    with pytest.raises(DesignError, match=words):
        gearwright.bevel_pair(**{"module": 3, "teeth": [20, 40], "width": 15} | changes)
