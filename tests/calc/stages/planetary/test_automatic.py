"""Expected values are catalogue rows, free-body sums over the built parts, and thin-ring formulas."""

import math
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from gearwright import DesignError
from gearwright.calc.formulas.findings import faults
from gearwright.calc.formulas.splines import Spline
from gearwright.calc.formulas.tables.bought import freewheels, listed_clutches, seals
from gearwright.calc.parts.seals import seal_part
from gearwright.calc.stages.planetary.automatic.centrifugal import (
    clutch_findings,
    clutch_results,
    drum_safety,
    drum_wall,
    size_clutch,
)
from gearwright.calc.stages.planetary.automatic.freewheel import freewheel_findings
from gearwright.calc.stages.planetary.automatic.parts import clutch_parts, freewheel_parts
from gearwright.geometry.meshes import as_manifold, bodies_mesh
from gearwright.geometry.solids import bodies_shape

# Torque, shift speed and the spline's diameter.
DUTIES = [(20, 800, 20), (20, 4000, 20), (200, 2500, 35), (1976, 1440, 70), (5000, 800, 85), (5000, 4000, 85)]
LISTED = {clutch.designation: clutch for clutch in listed_clutches()}
WHEELS = {wheel.designation: wheel for wheel in freewheels()}


def sized(torque, speed, bore, **options):
    return size_clutch(torque, speed, 1.5 * speed, round(0.65 * bore) + 1, 300, **options)


def codes(findings):
    return {finding.code: finding.severity for finding in faults(findings)}


def assert_sound(part):
    shape, mesh = bodies_shape(part.bodies), bodies_mesh(part.bodies)
    assert shape.isValid(), part.name
    assert mesh.is_volume, part.name
    assert shape.Volume() == pytest.approx(part.volume, rel=1e-4), part.name
    assert -1e-4 * part.volume < shape.Volume() - mesh.volume < 0.01 * mesh.area, part.name


def extent(part):
    """Least and greatest radius, then least and greatest z."""
    x, y, z = bodies_mesh(part.bodies).vertices.T
    return np.hypot(x, y).min(), np.hypot(x, y).max(), z.min(), z.max()


def placed(part, z, turn):
    return as_manifold(bodies_mesh(part.bodies)).rotate((0, 0, math.degrees(turn))).translate((0, 0, z))


@pytest.mark.parametrize("torque", [20, 75, 300, 1200, 5000])
@pytest.mark.parametrize("speed", [800, 1440, 2500, 4000])
def test_a_sized_clutch_carries_its_torque_within_its_limits(torque, speed):
    clutch = sized(torque, speed, 5 * torque ** (1 / 3) + 6)
    assert clutch.torque_at(speed) >= torque
    assert clutch.torque_at(clutch.speed_for(torque)) == pytest.approx(torque)
    assert clutch.torque_at(0.999 * clutch.engagement_speed) == 0 < clutch.torque_at(1.001 * clutch.engagement_speed)
    assert clutch.lining_pressure <= 2
    found = codes(clutch_findings(clutch, torque, 1, speed, 20, "clutch"))
    assert "error" not in found.values()
    assert 0.69 < clutch.engagement_speed / speed < 0.751 or "clutch_engagement" in found


@pytest.mark.parametrize(("torque", "speed", "bore"), DUTIES[:4])
def test_the_shift_spans_the_last_quarter_of_the_speed(torque, speed, bore):
    clutch = sized(torque, speed, bore)
    assert (clutch.engagement_speed, clutch.speed_for(torque)) == pytest.approx((0.75 * speed, speed), rel=0.015)


@pytest.mark.parametrize(("torque", "speed", "bore"), DUTIES)
def test_the_torque_is_that_of_the_built_shoes_and_springs(torque, speed, bore):
    clutch = sized(torque, speed, bore)
    parts = clutch_parts(clutch, Spline.of(bore), clutch.width)
    shoes, springs = ([part for part, _, _ in parts if part.name == name] for name in ("clutch-shoe", "clutch-spring"))
    solid, mesh = bodies_shape(shoes[0].bodies), bodies_mesh(shoes[0].bodies)
    mass, centre = 7.85e-6 * solid.Volume(), solid.Center().x
    assert (clutch.shoe_mass, clutch.shoe_centre) == pytest.approx((mass, centre), rel=1e-6)

    # One shoe on the drum, with its share of each spring cut free midway to its neighbours. Metres from here.
    radius, travel = clutch.drum_bore / 2000, (clutch.drum_bore / 2 - extent(shoes[0])[1]) / 1000
    half, ring = math.pi / len(shoes), sum(extent(springs[0])[:2]) / 2000 + travel
    angles = half * (np.arange(-500, 500) + 0.5) / 500
    for rpm in (0.5 * speed, 0.9 * speed, speed, 3 * speed):
        squared = (rpm * math.tau / 60) ** 2
        thrown = springs[0].mass / len(shoes) * squared * ring * np.cos(angles).mean()
        held = len(springs) * max(2 * clutch.spring_tension * math.sin(half) - thrown, 0)
        force = max(mass * squared * (centre / 1000 + travel) - held, 0)
        assert clutch.torque_at(rpm) == pytest.approx(len(shoes) * 0.1 * force * radius, rel=1e-3)

    on_lining = np.hypot(*mesh.triangles[:, :, :2].T).min(axis=0) > clutch.drum_bore / 2 - 0.55
    on_lining &= mesh.face_normals[:, 0] > 0.5
    projected = (mesh.area_faces * mesh.face_normals[:, 0])[on_lining].sum()
    assert clutch.lining_pressure == pytest.approx(torque / (len(shoes) * 0.1 * radius * projected), rel=1e-3)


@pytest.mark.slow_except(torque=[200])
@pytest.mark.parametrize(("torque", "speed", "bore"), DUTIES)
@pytest.mark.parametrize("overhang", [0, 7])
def test_a_sized_clutch_is_sound_and_fits_together(torque, speed, bore, overhang):
    clutch = sized(torque, speed, bore)
    length = clutch.width + overhang
    parts = clutch_parts(clutch, Spline.of(bore), length)
    for part in {part for part, _, _ in parts}:
        assert_sound(part)
    for part, z, _ in parts:
        _, outer, low, high = extent(part)
        assert outer <= clutch.drum_bore / 2 - 0.3
        assert -1e-6 <= z + low < z + high <= length + 1e-6
    assert extent(parts[0][0])[2:] == pytest.approx((0, length))
    rotor, shoe, *_, spring = solids = [placed(*item) for item in parts]
    assert max((first ^ second).volume() for first, second in combinations(solids, 2)) < 1e-6
    # A shoe rests on the rotor and a spring on the shoe, and each has its play.
    for part, holder, inwards in ((shoe, rotor, -0.05), (spring, shoe, -0.05)):
        assert (part.translate((inwards, 0, 0)) ^ holder).volume() > 0
        for side in (-1, 1):
            assert (part.translate((0, 0, side * 0.09)) ^ holder).volume() < 1e-6
            assert (part.translate((0, 0, side * 0.14)) ^ holder).volume() > 0


def test_the_drum_stays_within_its_bore_unless_it_cannot():
    assert size_clutch(200, 2000, 4000, 25, 240).drum_bore <= 240
    forced = size_clutch(200, 2000, 4000, 25, 100)
    assert forced.drum_bore > 100
    assert size_clutch(200, 2000, 4000, 25, forced.drum_bore) == forced
    assert size_clutch(200, 2000, 4000, 25, 100, drum_bore=233).drum_bore == 233
    with pytest.raises(DesignError, match="Enlarge the drum"):
        size_clutch(200, 2000, 4000, 25, 100, drum_bore=80)


def test_a_spring_has_room_to_stretch():
    results = clutch_results(sized(200, 2500, 35))
    wire, coil, turns = (results[f"spring_{key}"] for key in ("wire_mm", "coil_diameter_mm", "turns"))
    rate = 77_200 * wire**4 / (8 * coil**3 * turns)
    fitted = math.pi * (results["drum_bore_mm"] - 1 - coil - wire)
    assert rate * (fitted - results["spring_free_length_mm"]) == pytest.approx(results["spring_tension_N"], rel=1e-3)
    assert results["spring_free_length_mm"] > turns * wire


def test_a_thin_drum_has_the_hoop_stress_of_a_ring():
    clutch = LISTED["F12 heavy"]
    # Disengaged, only ρ v². Engaged, half the drum holds three of six shoes, whose forces across the cut add to two.
    assert 600 / drum_safety(clutch, 0.1, 1400, 600) == pytest.approx(7850e-6 * (0.09 * 1400 * math.pi / 30) ** 2, 2e-3)
    shoe = 1700 / (0.25 * 0.09) / 6
    assert 600 / drum_safety(clutch, 0.1, 3000, 600) == pytest.approx(2 * shoe / (2 * 40 * 0.1), rel=5e-3)


@pytest.mark.parametrize("clutch", [LISTED["F12 light"], sized(1976, 1440, 70)], ids=["listed", "sized"])
def test_the_drum_wall_is_the_thinnest_that_is_safe(clutch):
    wall = drum_wall(clutch, 4500, 400, 2)
    assert drum_safety(clutch, wall - 0.5, 4500, 400) < 2 <= drum_safety(clutch, wall, 4500, 400)
    assert drum_safety(clutch, drum_wall(clutch, 30_000, 400, 2), 30_000, 400) < 1


def test_the_published_clutch_carries_nothing_at_its_shift_speed():
    (fault,) = faults(clutch_findings(LISTED["F12 heavy"], 1581, 1, 1440, 75, "clutch"))
    assert (fault.code, fault.severity, fault.value) == ("clutch_capacity", "error", 0)
    assert all(words in fault.message for words in ("nothing", "1500 rpm", "2920 rpm"))


def test_each_clutch_finding_can_fail():
    listed, clutch = LISTED["F12 heavy"], sized(200, 2500, 35)
    assert codes(clutch_findings(listed, 1581, 1, 3000, 75, "c")) == {}
    assert codes(clutch_findings(listed, 1581, 1.1, 3000, 75, "c")) == {"clutch_capacity": "error"}
    assert codes(clutch_findings(listed, 1581, 1, 3000, 76, "c")) == {"clutch_bore": "error"}
    assert codes(clutch_findings(clutch, 200, 1, 2500, 35, "c")) == {}
    assert codes(clutch_findings(clutch, 200, 1, 2400, 35, "c")) == {"clutch_capacity": "error"}
    tight = replace(clutch, spring_tension=1.5 * clutch.spring_tension)
    assert codes(clutch_findings(tight, 20, 1, 2500, 35, "c")) == {"clutch_spring_stress": "error"}
    fast = codes(clutch_findings(sized(5000, 4000, 85), 5000, 1, 4000, 85, "c"))
    assert fast == {"clutch_spring_lift": "warning", "clutch_engagement": "warning"}


@pytest.mark.parametrize(
    ("duty", "expected"),
    [
        ((1499, 80, 5000, 610), {}),
        ((-1581, 75, 4000, 1440), {"freewheel_torque": "error"}),
        ((900, 85, 4000, 1440), {"freewheel_bore": "error"}),
        ((900, 75, 5100, 1440), {"freewheel_speed": "error"}),
        ((900, 75, 4000, 600), {"freewheel_liftoff": "warning"}),
    ],
)
def test_each_freewheel_finding_can_fail(duty, expected):
    assert codes(freewheel_findings(WHEELS["FXM 101-25"], *duty, "freewheel")) == expected


@pytest.mark.slow_except(wheel=[WHEELS["FXM 101-25"]])
@pytest.mark.parametrize("wheel", freewheels(), ids=WHEELS)
def test_a_freewheel_has_its_catalogue_size_and_mass(wheel):
    inner, outer = freewheel_parts(wheel, Spline.of(wheel.largest_bore))
    assert_sound(inner)
    assert_sound(outer)
    assert inner.mass + outer.mass == pytest.approx(wheel.mass)
    assert extent(inner)[2:] == pytest.approx((0, wheel.inner_width))
    assert extent(outer)[1:] == pytest.approx((wheel.outside / 2, 0, wheel.outer_width))
    assert 0.05 < extent(outer)[0] - extent(inner)[1] < 0.2
    assert bodies_mesh(outer.bodies).euler_number == -2 * wheel.bolts
    assert not bodies_shape(outer.bodies).isInside((wheel.bolt_circle / 2, 0, 5))


@pytest.mark.parametrize(("name", "overhang"), [("F01 heavy", 0), ("F08 light", 5), ("F12 medium", 20)])
def test_a_listed_clutch_is_one_bought_body(name, overhang):
    clutch = LISTED[name]
    ((part, z, _),) = clutch_parts(clutch, Spline.of(clutch.largest_bore), clutch.width + overhang)
    assert_sound(part)
    assert part.bought
    assert (z, *extent(part)[1:]) == pytest.approx((0, clutch.drum_bore / 2 - 0.5, 0, clutch.width + overhang))


def test_a_bore_that_leaves_no_hub_is_refused():
    with pytest.raises(DesignError, match="leaves nothing"):
        freewheel_parts(WHEELS["FXM 31-17"], Spline.of(60))
    with pytest.raises(DesignError, match="leaves nothing"):
        clutch_parts(LISTED["F01 heavy"], Spline.of(60), 20)


def test_every_seal_fills_its_size_and_touches_its_shaft():
    assert {*range(10, 150, 5), *range(150, 201, 10), 12, 17} <= set(seals())
    for seal in seals().values():
        part = seal_part(seal)
        assert_sound(part)
        assert extent(part) == pytest.approx((seal.shaft / 2, seal.outside / 2, 0, seal.width), abs=0.01)
    assert [(seals()[shaft].outside, seals()[shaft].width) for shaft in (40, 50, 68, 72)] == [
        (52, 7),
        (65, 8),
        (90, 10),
        (95, 10),
    ]
