"""Meshes, solids and masses are made apart, so these tests hold the three together."""

from itertools import combinations

import cadquery as cq
import numpy as np
import pytest
import shapely
from designs import example, gearbox, planetary, shape_of
from OCP.BRepExtrema import BRepExtrema_DistShapeShape

from gearwright.calc.formulas.gears.gear import Gear
from gearwright.calc.formulas.tables.bearings import BearingKind, catalogue
from gearwright.calc.parts.bearings import bearing_part
from gearwright.calc.parts.gear_blank import Blank, Bore
from gearwright.calc.parts.lone import lone_gear
from gearwright.design.examples import example_names
from gearwright.design.lone_parts import LoneGear
from gearwright.design.values import Hand
from gearwright.geometry.envelope import envelope
from gearwright.geometry.meshes import bodies_mesh
from gearwright.geometry.profiles import flatten, tooth_polygon
from gearwright.geometry.solids import bodies_shape


def furthest_from_surface(mesh, shape, samples=40):
    """Probes the middles of facets and of their edges, where chords stray most."""
    triangles = mesh.triangles[np.random.default_rng(0).choice(len(mesh.faces), samples)]
    probes = np.vstack([triangles.mean(axis=1), *((triangles[:, n] + triangles[:, n - 1]) / 2 for n in range(3))])
    search = BRepExtrema_DistShapeShape()
    search.LoadS2(cq.Compound.makeCompound(shape.Shells()).wrapped)
    distances = []
    for point in probes:
        search.LoadS1(cq.Vertex.makeVertex(*point).wrapped)
        search.Perform()
        distances.append(search.Value())
    return max(distances)


def parts_of(name):
    if name == "split case":
        return [
            part for part, _ in gearbox("differential", final_drive={"ratio": 2}, differential={"pinions": 3}).parts
        ]
    if name in ("planetary", "held sun", "held carrier", "held ring"):
        solution = example(name) if name == "planetary" else planetary(teeth=[21, 18, 57], held=name[5:], helix=10)
        new_kinds = ("carrier", "housing", "drum", "gland", "axle")
        return [part for part, _ in solution.parts if part.kind in new_kinds or part.name == "gear-ring"]
    new_kinds = ("clutch disc", "dog ring", "muff", "pin", "thrust washer", "locknut")
    if name in ("layshaft", "transaxle"):
        return [part for part, _ in example(name).parts if part.kind in new_kinds or part.name == "gear-final-driven"]
    return [part for part, _ in example(name).parts]


@pytest.mark.slow_except(name=["shaft", "held ring"])
@pytest.mark.parametrize("name", [*example_names(), "split case", "held sun", "held carrier", "held ring"])
def test_every_part_is_valid_and_its_three_volumes_agree(name):
    for part in parts_of(name):
        shape, mesh = shape_of(part.bodies), bodies_mesh(part.bodies)
        assert shape.isValid(), part.name
        assert len(shape.Solids()) == len(part.bodies), part.name
        assert mesh.is_volume, part.name
        assert shape.Volume() == pytest.approx(part.volume, rel=1e-4), part.name
        assert -1e-4 * part.volume < shape.Volume() - mesh.volume < 0.01 * mesh.area, part.name


@pytest.mark.parametrize("kind", ["bearing", "circlip", "key", "pulley", "shaft"])
def test_a_mesh_is_within_its_tolerance_of_the_solid(kind):
    part = next(part for part, _ in example("shaft").parts if part.kind == kind)
    assert furthest_from_surface(bodies_mesh(part.bodies), bodies_shape(part.bodies)) <= 0.01


@pytest.mark.parametrize(("hand", "tolerance"), [(Hand.RIGHT, 0.01), (Hand.LEFT, 0.01), (Hand.LEFT, 0.1)])
def test_helical_teeth_are_within_the_tolerance_asked_for(hand, tolerance):
    bodies = (Blank(Gear(9, 4, 40, hand), 20, Bore(12)).body(),)
    assert tolerance / 4 < furthest_from_surface(bodies_mesh(bodies, tolerance), bodies_shape(bodies)) <= tolerance


@pytest.mark.parametrize("name", ["gear-differential-pinion", "case"])
def test_bevel_teeth_and_windows_are_within_the_tolerance(name):
    part = next(part for part in parts_of("differential") if part.name == name)
    assert furthest_from_surface(bodies_mesh(part.bodies), bodies_shape(part.bodies), samples=25) <= 0.01


@pytest.mark.slow_except(teeth=[[13, 44]])
@pytest.mark.parametrize("teeth", [[13, 44], [15, 51], [12, 72]])
def test_a_crown_wheel_keeps_its_whole_teeth_on_its_web(teeth):
    solution = gearbox("differential", torque=100, final_drive={"teeth": teeth})
    part = next(part for part, _ in solution.parts if part.name == "gear-final-driven")
    gear, solid = part.bevel.gear, bodies_shape(part.bodies)
    corners = np.array([complex(np.hypot(v.X, v.Y), abs(v.Z - part.bevel.apex)) for v in solid.Vertices()])
    # Each tooth has two corners of its tip on the back cone, and two on the front cone. A seam may add one.
    cone, distance = np.arctan2(teeth[1], teeth[0]), gear.module * np.hypot(*teeth) / 2
    along, height = ((corners * np.exp(1j * cone)).imag, (corners * np.exp(1j * cone)).real)
    assert solid.isValid()
    for end in (distance, distance - gear.width):
        assert np.count_nonzero((abs(along - end) < 1e-4) & (height > 0.1 * gear.module)) // 2 == teeth[1]


def test_an_envelope_holds_all_of_its_part():
    for part in {instance.part for instance in example("reducer").box.inner_instances}:
        mesh = bodies_mesh(part.bodies)
        shape = envelope(mesh).shape
        swept = 2 * np.pi * shape.centroid.x * shape.area
        assert swept > 0.999 * mesh.volume, part.name
        assert not part.is_round or swept < 1.002 * mesh.volume, part.name


@pytest.mark.parametrize("kind", list(BearingKind))
def test_every_bearing_has_its_catalogue_size_and_rings_that_do_not_touch(kind):
    for bearing in catalogue(kind):
        sections = [
            shapely.Polygon([(p.real, p.imag) for p in flatten(body.outline, 0.002)[0]])
            for body in bearing_part(bearing).bodies
        ]
        assert all(section.is_valid and section.exterior.is_ccw for section in sections), bearing.designation
        assert not any(first.intersects(second) for first, second in combinations(sections, 2)), bearing.designation
        size = (bearing.bore / 2, 0, bearing.outside / 2, bearing.width)
        assert shapely.union_all(sections).bounds == pytest.approx(size), bearing.designation
    assert bodies_shape(bearing_part(bearing).bodies).isValid()


@pytest.mark.parametrize("tolerance", [0.01, 0.1])
@pytest.mark.parametrize(
    "options",
    [
        {"module": 4, "teeth": 13, "width": 30, "helix": 30},
        {"module": 4, "teeth": 51, "width": 30, "helix": 30, "hand": "left"},
        {"module": 4, "teeth": 9, "width": 60, "helix": 45, "hand": "left"},
        {"module": 1, "teeth": 120, "width": 20, "helix": 0.5},
        {"module": 3, "teeth": 60, "width": 30, "helix": 20, "internal": True},
        {"module": 3, "teeth": 60, "width": 30, "helix": 20, "internal": True, "hand": "left"},
    ],
    ids=str,
)
def test_every_helical_facet_of_a_tooth_is_within_the_tolerance_and_flanks_stay_in_the_metal(options, tolerance):
    """Unscrewed to z = 0, a point is at least as far from the contour as it was from the surface."""
    blank = lone_gear(LoneGear(**options))
    gear, triangles = blank.gear, bodies_mesh((blank.body(),), tolerance).triangles
    lattice = np.array([(a, b, 6 - a - b) for a in range(7) for b in range(7 - a)]) / 6
    points = np.einsum("wk,tkx->twx", lattice, triangles[np.ptp(triangles[..., 2], axis=1) > 1e-6])
    flat = (points[..., 0] + 1j * points[..., 1]) * np.exp(-1j * gear.twist * points[..., 2])
    on_tooth = (np.abs(np.angle(flat)) < 1.2 * np.pi / gear.teeth) & (np.abs(flat) < gear.outer_radius + 1)
    flat = np.unique(flat[on_tooth].round(7))
    exact = tooth_polygon(gear, tolerance / 100)
    contour, reach = shapely.Polygon(np.column_stack([exact.real, exact.imag])), 4 * gear.module
    near = shapely.clip_by_rect(contour.exterior, 0, -reach, 2 * gear.outer_radius, reach)
    errors = shapely.distance(shapely.points(flat.real, flat.imag), near)
    assert tolerance / 5 < errors.max() <= tolerance
    proud = shapely.contains_xy(contour, flat.real, flat.imag) == ("internal" in options)
    assert (
        errors[proud & (np.abs(np.abs(flat) - gear.reference_diameter / 2) < gear.module / 4)].max(initial=0)
        < tolerance / 50
    )
