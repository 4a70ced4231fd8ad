"""A slice of what benchmarks/random_geometry.py runs, and the cases that trouble gear generators."""

import math
from dataclasses import replace

import pytest
from designs import planetary
from random_parts import bodies_of, random_part, solid_faults

import gearwright
from gearwright.calc.parts.shapes import Vertex
from gearwright.geometry.meshes import bodies_mesh

PLAIN = {"module": 2, "teeth": 12, "width": 10}


@pytest.mark.slow_except(seed=range(3))
@pytest.mark.parametrize("seed", [*range(16), 212, 595])
def test_a_random_part_is_sound_or_refused_with_a_remedy(seed):
    try:
        bodies = bodies_of(*random_part(seed))
    except gearwright.DesignError as error:
        assert all(problem.key and problem.remedy for problem in error.problems)
    else:
        assert solid_faults(bodies[:1]) == []


@pytest.mark.slow
@pytest.mark.parametrize(
    "options",
    [
        # The root and base circles cross at 2.5 / (1 − cos 20°) = 41.45 teeth; this shift makes them one at 16.
        {"teeth": 41},
        {"teeth": 42},
        {"teeth": 16, "shift": 1.25 - 8 * (1 - math.cos(math.radians(20))), "pressure_angle": 20},
        {"helix": 1e-9},
        {"teeth": 7, "helix": 45, "width": 80},
        {"module": 0.2, "width": 1, "helix": 20},
        {"module": 40, "width": 300, "helix": 20},
    ],
    ids=str,
)
def test_a_troublesome_gear_is_sound(options):
    assert solid_faults(bodies_of("external", PLAIN | options)) == []


@pytest.mark.parametrize(
    ("options", "words"),
    [
        # The rack's tip is π / 2 − 2.5 tan α wide, so it is a point at 32.1°, and too sharp just before.
        ({"pressure_angle": 45}, "pressure_angle = 45: the cutter's teeth come to a point .* at most 31.7"),
        # The lead is π 24 / sin 45° = 106.6 mm.
        ({"helix": 45, "width": 2000}, "width = 2000: the teeth wind 18.8 times .* at most 1066 mm"),
    ],
)
def test_an_impossible_gear_is_refused(options, words):
    with pytest.raises(gearwright.DesignError, match=words):
        bodies_of("external", PLAIN | options)


def test_a_mesh_that_would_fill_the_memory_is_refused_before_it_is_made():
    bodies = bodies_of("external", {"module": 50, "teeth": 1000, "width": 2000, "helix": 45})
    with pytest.raises(gearwright.DesignError, match=r"stl_tolerance = 0\.001: .* 20 million triangles"):
        bodies_mesh(tuple(bodies), 0.001)


def test_the_proof_finds_a_wrong_volume_and_a_solid_that_crosses_itself():
    (body,) = bodies_of("shaft", {"steps": [{"diameter": 20, "length": 30}]})
    assert "has a volume" in solid_faults([body], 1.001 * body.volume)[0]
    crossed = replace(body, outline=tuple(map(Vertex, (5, 20, 8 + 10j, 12 + 10j))))
    assert "crosses itself" in solid_faults([crossed])[0]


@pytest.mark.parametrize(("teeth", "planets"), [([18, 30, 78], 4), ([15, 48, 111], 3)])
def test_a_carrier_whose_windows_run_into_each_other_has_its_true_volume(teeth, planets):
    carrier = next(part for part, _ in planetary(teeth=teeth, planets=planets).parts if part.name == "carrier")
    assert solid_faults(carrier.bodies, carrier.volume) == []
