import math
import subprocess
import sys

import cadquery as cq
import ezdxf
import numpy as np
import pytest
import shapely
import trimesh
from geometry.shaper import Shaper
from geometry.test_gear_solids import flank_points
from geometry.test_meshes import furthest_from_surface

import gearwright
from gearwright.calc.parts.lone import lone_gear
from gearwright.design.errors import DesignError
from gearwright.design.lone_parts import LoneGear
from gearwright.geometry.meshes import bodies_mesh
from gearwright.geometry.profiles import tooth_polygon
from gearwright.geometry.solids import body_solid

RINGS = [
    {"teeth": 65},
    {"teeth": 65, "helix": 20, "hand": "left", "shift": 0.2, "allowance": 0.09},
    {"teeth": 30, "shift": 0.5},
    {"teeth": 42},  # only a shifted cutter can cut it
    {"teeth": 60, "shift": 1.3},
    {"teeth": 80, "helix": 40, "pressure_angle": 14.5, "shift": -0.4},
    {"teeth": 48, "helix": 10, "pressure_angle": 25, "shift": 0.3},  # a full-round cutter
]


def blank_of(options, width=20):
    return lone_gear(LoneGear(module=4, width=width, internal=True, **options))


def shaper_for(options, **changes):
    """The cutter that the ring names, with a round that stops just short of filling its tip."""
    cutter = blank_of(options).gear.shaping
    return Shaper(
        4, cutter=(cutter.teeth, cutter.shift), **{"tip_radius": cutter.round_radius - 2e-5, **options, **changes}
    )


@pytest.mark.slow_except(options=RINGS[1:3])
@pytest.mark.parametrize("options", RINGS, ids=str)
def test_a_written_ring_is_within_a_micrometre_of_its_shaper(options, tmp_path):
    cq.exporters.export(gearwright.gear(4, width=20, internal=True, **options), str(tmp_path / "ring.step"))
    solid, shaper = cq.importers.importStep(str(tmp_path / "ring.step")).val(), shaper_for(options)
    ring = blank_of(options).gear
    mid_gap = math.pi / ring.teeth
    root = (ring.outer_radius * math.cos(mid_gap), ring.outer_radius * math.sin(mid_gap), 0)
    assert solid.isValid()
    assert max(abs(shaper.error(*point)) for point in [root, *flank_points(solid)]) < 1e-3


@pytest.mark.parametrize("wrong", [{"shift": 0.002}, {"hand": "left"}, {"tip_radius": 0.29}, {"allowance": 0.005}])
def test_the_shaper_notices_a_wrong_ring(wrong):
    options = {"teeth": 50, "helix": 20}
    shaper, solid = shaper_for(options, **wrong), gearwright.gear(4, width=20, internal=True, **options)
    assert any(abs(shaper.error(*point)) > 1e-3 for point in flank_points(solid))


@pytest.mark.slow_except(options=RINGS[1:2])
@pytest.mark.parametrize("options", [RINGS[0], RINGS[1], RINGS[-1]], ids=str)
def test_a_ring_is_watertight_and_its_three_volumes_agree(options):
    body = blank_of(options).body()
    solid, mesh = body_solid(body), bodies_mesh((body,))
    assert mesh.is_volume
    assert solid.Volume(1e-7) == pytest.approx(body.volume, rel=1e-5)
    assert 0 < body.volume - mesh.volume < 0.01 * mesh.area
    assert furthest_from_surface(mesh, solid, samples=10) <= 0.01


@pytest.mark.parametrize(("helix", "hand"), [(0, "right"), (30, "right"), (30, "left")])
def test_a_rings_mesh_lies_inside_its_material_and_within_tolerance(helix, hand):
    blank = blank_of({"teeth": 40, "helix": helix, "hand": hand, "shift": 0.3})
    ring, triangles = blank.gear, bodies_mesh((blank.body(),)).triangles
    toothed = triangles[np.hypot(triangles[..., 0], triangles[..., 1]).max(axis=1) < ring.outer_radius + 1]
    toothed = toothed[np.ptp(toothed[..., 2], axis=1) > 0]
    toothed = toothed[np.random.default_rng(0).choice(len(toothed), 1000)]
    probes = np.vstack([toothed.mean(axis=1), *((toothed[:, n] + toothed[:, n - 1]) / 2 for n in range(3))])
    untwisted = (probes[:, 0] + 1j * probes[:, 1]) * np.exp(-1j * ring.twist * probes[:, 2])
    exact = tooth_polygon(ring, 1e-4)
    hole = shapely.Polygon(np.column_stack([exact.real, exact.imag]))
    away = shapely.distance(shapely.points(untwisted.real, untwisted.imag), hole.boundary)
    into_hole = np.where(shapely.contains_xy(hole, untwisted.real, untwisted.imag), away, -away)
    assert into_hole.max() < 1e-4
    assert into_hole.min() > -0.01


@pytest.mark.slow_except(suffix=["dxf"])
@pytest.mark.parametrize("suffix", ["step", "stl", "dxf"])
def test_every_format_has_a_tooth_on_x_and_a_rim_of_three_and_a_half_modules(suffix, tmp_path):
    """Module 2 and 50 teeth: tips at 96 mm, roots at 105 mm, and so 119 mm outside."""
    path = tmp_path / f"ring.{suffix}"
    arguments = ["gear", "--module", "2", "--teeth", "50", "--width", "8", "--internal", "-o", str(path)]
    done = subprocess.run([sys.executable, "-m", "gearwright", *arguments], capture_output=True, encoding="utf-8")
    assert done.returncode == 0
    assert "between balls" in done.stdout
    if suffix == "dxf":
        teeth, rim = ezdxf.readfile(path).modelspace()
        points, outside = np.array(teeth.get_points("xy")), 2 * rim.dxf.radius
    elif suffix == "stl":
        mesh = trimesh.load(path)
        assert mesh.is_volume
        points, outside = mesh.vertices[:, :2], mesh.extents[0]
    else:
        solid = cq.importers.importStep(str(path)).val()
        points, outside = np.array([vertex.toTuple()[:2] for vertex in solid.Vertices()]), solid.BoundingBox().xlen
    corners = points[np.hypot(*points.T) < 48.02]
    nearest = corners[(corners[:, 0] > 0) & (abs(corners[:, 1]) < 1.5), 1]
    assert nearest.max() == pytest.approx(-nearest.min(), abs=1e-3)
    assert nearest.max() > 0.7
    assert outside == pytest.approx(119, abs=0.02)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"teeth": 24}, "inside the base circle.*shift of at least"),
        ({"outside": 105.5}, "no rim.*at least 106 mm"),
        ({"bore": 20}, "no hub"),
        ({"joint": "key"}, "no hub"),
        ({"pressure_angle": 31}, "comes to a point.*smaller pressure angle"),
        ({"internal": False, "outside": 130}, "only an internal gear"),
    ],
)
def test_a_ring_that_cannot_be_made_is_refused(options, words):
    with pytest.raises(DesignError, match=words):
        gearwright.gear(**{"module": 2, "teeth": 50, "width": 8, "internal": True, **options})
