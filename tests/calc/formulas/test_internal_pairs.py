"""Internal pairs against their outlines, rolled as polygons."""

import itertools
import math
import re
from dataclasses import replace

import numpy as np
import pytest
import shapely
from scipy.optimize import brentq

from gearwright.calc.formulas.gears import inspection
from gearwright.calc.formulas.gears.gear import Gear, Rack
from gearwright.calc.formulas.gears.internal_checks import internal_findings
from gearwright.calc.formulas.gears.internal_pair import InternalPair, internal_centre_distance, ring_shift_for
from gearwright.calc.formulas.gears.pair import GearPair
from gearwright.calc.formulas.gears.ring import Ring, require_ring, why_no_ring
from gearwright.calc.formulas.ratings import agma908, agma2001, agma_internal, iso6336, quick
from gearwright.calc.formulas.ratings.conditions import GearBody, LoadCase, Service
from gearwright.calc.formulas.tables.materials import Material
from gearwright.calc.results.meshes import gear_sizes
from gearwright.design.errors import DesignError
from gearwright.design.values import Treatment
from gearwright.geometry.profiles import tooth_polygon

STEEL = GearBody(Material("Eh", Treatment.CASE_HARDENED, 650, (500,) * 5, (1000,) * 5, 1500, 460))
DUTY = [LoadCase(300, 1000, 200)]
# In mm: outlines follow their curves within a tenth of this.
TOUCHING = 1e-3


def meshed(pinion, ring, width=40):
    return InternalPair(pinion, ring, internal_centre_distance(pinion, ring), width)


def with_ring_tip(pair, diameter):
    ring = pair.driven
    alteration = ring.tip_alteration - (diameter - ring.tip_diameter) / (2 * ring.module)
    return replace(pair, driven=replace(ring, tip_alteration=alteration))


def faults(pair):
    return {f.code: f for f in internal_findings(pair, ("planet", "ring")) if f.severity != "pass"}


def polygon(points):
    return shapely.Polygon(np.column_stack([points.real, points.imag]))


class Outlines:
    """The pinion's tooth 0 lies in the ring's gap 0 before either turns."""

    def __init__(self, pair):
        self.pair, (self.pinion, hole) = pair, (tooth_polygon(gear, TOUCHING / 10) for gear in pair.gears)
        self.hole = polygon(hole)

    def overlap(self, share, play=0.0, withdrawn=0.0):
        """What the pinion has outside the hole, a `share` of a pitch on, and `play` radians ahead of the ring."""
        turn = share * math.tau / self.pair.driver.teeth
        placed = self.pinion * np.exp(1j * (turn + play)) + self.pair.centre_distance - withdrawn
        return polygon(placed * np.exp(-1j * turn / self.pair.ratio)).difference(self.hole)

    def collide(self, shares=40, withdrawn=(0.0,)):
        places = itertools.product(np.arange(shares) / shares, withdrawn)
        return any(not self.overlap(share, 0, back).buffer(-TOUCHING / 2).is_empty for share, back in places)


@pytest.mark.parametrize(("helix", "shifts"), [(0, (0.3, 0.3)), (25, (0.2, 0.7)), (15, (0.4, 0.1))])
def test_the_pinion_turns_freely_through_the_backlash(helix, shifts):
    allowance = -0.2 / (2 * math.cos(math.radians(20)))
    pinion = Gear(18, 4, helix, shift=shifts[0], allowance=allowance)
    pair = meshed(pinion, Ring(54, 4, helix, shift=shifts[1], allowance=allowance, tip_alteration=-0.25))
    outlines, per_mm = Outlines(pair), 2 / (pinion.base_diameter * math.cos(pinion.beta_b))
    assert not faults(pair)
    assert pair.backlash == pytest.approx(0.2, abs=1e-9)
    for share, way in itertools.product((0, 0.3, 0.7), (1, -1)):
        assert outlines.overlap(share, way * 0.099 * per_mm).is_empty
        assert not outlines.overlap(share, way * 0.101 * per_mm).is_empty


def test_the_shift_for_a_centre_distance_closes_the_mesh_there():
    pinion, ring = Gear(17, 3, 12, shift=0.3), Ring(58, 3, 12)
    shifted = replace(ring, shift=ring_shift_for(pinion, ring, 64))
    assert InternalPair(pinion, shifted, 64, 20).backlash == pytest.approx(0, abs=1e-9)
    assert ring_shift_for(pinion, ring, 58) is None
    assert internal_centre_distance(pinion, replace(ring, shift=-1)) is None
    assert internal_centre_distance(pinion, replace(ring, teeth=17)) is None


@pytest.mark.parametrize(("teeth", "helix", "shift"), [(14, 20, 0.2), (20, 0, 0.1), (26, 0, 0), (17, 0, 0.0057)])
@pytest.mark.parametrize("beyond", [0.0, 0.8])
def test_ring_tips_strike_the_pinion_only_inside_their_limit(teeth, helix, shift, beyond):
    pair = meshed(Gear(teeth, 4, helix, shift=shift), Ring(65, 4, helix, shift=shift))
    pair = with_ring_tip(pair, pair.clear_ring_tip_diameter - beyond)
    assert Outlines(pair).collide() == ("ring_interference" in faults(pair)) == bool(beyond)


@pytest.mark.parametrize("shift", [0, -0.2])
def test_an_undercut_pinion_clears_ring_tips_down_to_the_interference_limit(shift):
    pair = meshed(Gear(14, 4, 20, shift=shift), Ring(65, 4, 20, shift=shift))
    assert pair.clear_ring_tip_diameter == pair.least_ring_tip_diameter
    assert not Outlines(with_ring_tip(pair, pair.clear_ring_tip_diameter)).collide()


def test_the_published_ring_is_told_its_tip_diameter_and_the_limit():
    message = faults(meshed(Gear(14, 4, 20), Ring(65, 4, 20)))["ring_interference"].message
    assert all(words in message for words in ("268.69", "269.66", "ring_tip", "shifts"))


@pytest.mark.parametrize("beyond", [-0.01, 0.4])
def test_pinion_tips_strike_the_rings_fillet_only_past_its_form_circle(beyond):
    ring = Ring(70, 4, tip_alteration=-0.2, cutter_teeth=18)
    plain = meshed(Gear(40, 4), ring)
    tip = plain.driver.diameter_at(ring.roll_length(ring.form_diameter) - plain.line_of_action) + beyond
    pair = meshed(Gear(40, 4, tip_alteration=(tip - 168) / 8), ring)
    assert Outlines(pair).collide() == ("root_interference" in faults(pair)) == (beyond > 0)


def either_side_of(code, pairs):
    """The last pair that passes a check, and the first that fails it."""
    return next((good, bad) for good, bad in itertools.pairwise(pairs) if code in faults(bad).keys() - faults(good))


@pytest.mark.parametrize(("helix", "shift"), [(0, 0), (25, 0), (0, 0.2)])
def test_tips_collide_only_where_the_check_says(helix, shift):
    sharp = Rack(root_radius=0.1)
    ring = Ring(60, 4, helix, shift=shift, tip_alteration=-0.2, rack=sharp)
    good, bad = either_side_of("tip_interference", (meshed(Gear(z, 4, helix, rack=sharp), ring) for z in range(45, 60)))
    assert faults(bad).keys() == {"tip_interference", "radial_assembly"}
    assert not Outlines(good).collide(20)
    assert Outlines(bad).collide(20)


@pytest.mark.parametrize("helix", [0, 25])
def test_a_pinion_comes_out_radially_only_where_the_check_says(helix):
    ring, withdrawn = Ring(42, 4, helix, tip_alteration=-0.25), np.arange(0.25, 12, 0.25)
    good, bad = either_side_of("radial_assembly", (meshed(Gear(z, 4, helix), ring) for z in range(24, 40)))
    assert [finding.severity for finding in faults(bad).values()] == ["warning"]
    assert not Outlines(bad).collide(10)
    assert not Outlines(good).collide(4, withdrawn)
    assert Outlines(bad).collide(4, withdrawn)


def test_tip_clearances_are_the_gaps_between_the_outlines():
    pair = meshed(Gear(19, 4, shift=0.3), Ring(61, 4, shift=0.8))
    outlines, ray = Outlines(pair), shapely.LineString([(0, 0), (200, 0)])
    for clearance, half_pitch in zip(pair.tip_clearances, (0, math.pi), strict=True):
        pinion = polygon(outlines.pinion * np.exp(1j * half_pitch / 19) + pair.centre_distance)
        hole = shapely.affinity.rotate(outlines.hole, half_pitch / 61, (0, 0), use_radians=True)
        gap = hole.intersection(ray).bounds[2] - pinion.intersection(ray).bounds[2]
        assert clearance == pytest.approx(gap, abs=TOUCHING)


@pytest.mark.parametrize(("teeth", "helix"), [(60, 0), (61, 25)])
def test_the_measuring_ball_touches_the_flanks(teeth, helix):
    ring = Ring(teeth, 4, helix, shift=0.3, allowance=-0.1)
    sizes, flank = inspection.ring_sizes(ring, 30), ring.side()[1].at(np.linspace(0, 1, 1500))
    heights = np.linspace(-3, 3, 601)[:, None]
    surface = flank * np.exp(1j * ring.twist * heights)

    def clearance(radius):
        return np.hypot(abs(surface - radius), heights).min() - sizes["ball_mm"] / 2

    centre = brentq(clearance, ring.inner_radius, ring.inner_radius + ring.module * 1.5)
    across = abs(centre - centre * np.exp(1j * math.tau * (teeth // 2) / teeth))
    assert sizes["over_balls_mm"] == pytest.approx(across - sizes["ball_mm"], abs=1e-3)
    assert sizes["nominal_over_balls_mm"] < sizes["over_balls_mm"]
    assert list(sizes) == list(gear_sizes(Gear(20, 4), 30))


@pytest.mark.parametrize(
    ("cutter", "words"), [(12, "below the base circle"), (40, "trims the tips"), (50, "does not go in")]
)
def test_a_given_cutter_that_spoils_the_ring_is_named(cutter, words):
    assert words in why_no_ring(Ring(45, 2, shift=-0.1, cutter_teeth=cutter))


@pytest.mark.parametrize("teeth", [18, 24, 33])
def test_the_shift_that_a_refusal_names_works(teeth):
    with pytest.raises(DesignError) as refused:
        require_ring(Ring(teeth, 2), "shift")
    shift = float(re.search(r"at least ([\d.]+)", str(refused.value))[1])
    assert why_no_ring(Ring(teeth, 2, shift=shift)) is None
    assert why_no_ring(Ring(teeth, 2, shift=shift - 0.002))


def test_the_default_cutter_suits_the_planets_of_every_usual_set():
    for sun, planet, helix, shift in itertools.product((17, 24, 45), (16, 23, 40, 75), (0, 25), (0.1, 0.3, 0.5)):
        pair = meshed(Gear(planet, 3, helix, shift=shift), Ring(sun + 2 * planet, 3, helix, shift=shift))
        pair = with_ring_tip(pair, max(pair.clear_ring_tip_diameter, pair.driven.tip_diameter))
        assert why_no_ring(pair.driven) is None
        assert not faults(pair), pair


@pytest.mark.parametrize("method", [iso6336, agma2001, quick])
@pytest.mark.parametrize("helix", [0, 10, 25])
def test_in_a_huge_ring_a_pinion_is_rated_as_against_a_huge_wheel(method, helix):
    """Both tend to a rack."""
    pinion, wheel = Gear(24, 4, helix, shift=0.2), Gear(40_000, 4, helix, shift=-0.2)
    outside = GearPair(pinion, wheel, (pinion.reference_diameter + wheel.reference_diameter) / 2, 40)
    inside = meshed(pinion, Ring(40_000, 4, helix, shift=0.2, cutter_teeth=20_000))
    first, second = (method.rate(pair, (STEEL, STEEL), Service(), DUTY) for pair in (inside, outside))
    assert first.contact_stress[0] == pytest.approx(second.contact_stress[0], rel=0.003)
    assert first.root_stress[0] == pytest.approx(second.root_stress[0], rel=0.003)


def test_a_huge_rings_j_is_that_of_a_rack():
    rack = Rack(root_radius=0.3)
    ring = agma_internal.VirtualRingTooth.of(Ring(40_000, 1, rack=rack, cutter_teeth=20_000))
    wheel = agma908.VirtualTooth.of(Gear(40_000, 1, rack=rack))
    at_pitch = 20_000 * math.sin(math.radians(20))
    assert ring.strength(at_pitch) == pytest.approx(wheel.strength(at_pitch), rel=0.005)


def test_the_least_fillet_radius_is_that_of_the_curve():
    shaping = Ring(50, 1, shift=0.2).shaping
    a, b, c = shaping.fillet(np.array([-0.01, 0, 0.01]))
    through_three_points = abs(a - c) / (2 * abs(math.sin(np.angle((a - b) / (c - b)))))
    assert shaping.least_fillet_radius == pytest.approx(through_three_points, rel=1e-3)


def test_the_wear_formula_gives_hertzs_stress_in_a_concave_flank():
    rating = quick.rate(meshed(Gear(20, 4), Ring(60, 4)), (STEEL, STEEL), Service(), DUTY)
    alpha = math.radians(20)
    line_load, curvature = 300 / 0.040 / math.cos(alpha) / 40, (1 / 40 - 1 / 120) / math.sin(alpha)
    hertz = math.sqrt(line_load * curvature * STEEL.material.youngs_modulus / (2 * math.pi * (1 - 0.3**2)))
    assert rating.contact_stress[0] == pytest.approx(hertz)


@pytest.mark.parametrize("method", [iso6336, agma2001, quick])
@pytest.mark.parametrize("side", [0, 1])
def test_each_gears_body_counts_for_that_gear(method, side):
    pair = meshed(Gear(20, 4, 15, shift=0.2), Ring(64, 4, 15, shift=0.2, tip_alteration=-0.15))

    def rated(**changes):
        bodies = [STEEL, STEEL]
        bodies[side] = replace(STEEL, **changes)
        return method.rate(pair, tuple(bodies), Service(), DUTY)

    plain, both_ways, thin = rated(), rated(reversed_bending=True), rated(rim=7.5)
    assert both_ways.bending_safety[side] == pytest.approx(0.7 * plain.bending_safety[side])
    assert both_ways.bending_safety[1 - side] == plain.bending_safety[1 - side]
    assert rated(contacts_per_turn=3).pitting_safety[side] < plain.pitting_safety[side]
    if method is quick:
        assert any("rim" in caution for caution in thin.cautions)
    else:
        assert thin.root_stress[side] > 1.3 * plain.root_stress[side]
