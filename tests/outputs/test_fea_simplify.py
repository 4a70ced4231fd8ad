import math
from itertools import combinations

import cadquery as cq
import public
import pytest
from designs import example

from gearwright.assemblies.checks.interference import check_interference
from gearwright.calc.parts.part import Part, PartKind
from gearwright.calc.parts.shaft_profile import Segment, shaft_body
from gearwright.geometry.solids import bodies_shape
from gearwright.outputs.fea.simplify import simplified, simplified_model


def shaft_of(*segments):
    return Part("shaft", PartKind.SHAFT, (shaft_body(segments),), "C45")


def test_a_shaft_loses_its_groove_chamfers_and_small_fillets():
    part = shaft_of(
        Segment(0, 5, 30), Segment(5, 6.6, 28.6, purpose="groove"), Segment(6.6, 40, 30, fillet=1), Segment(40, 100, 50)
    )
    solid = bodies_shape(simplified(part).bodies)
    assert len(solid.Faces()) == 5
    assert solid.Volume() == pytest.approx(math.pi * (15**2 * 40 + 25**2 * 60))


def test_a_large_fillet_and_a_long_neck_stay():
    part = shaft_of(Segment(0, 20, 50), Segment(20, 60, 30, fillet=5), Segment(60, 80, 50))
    kinds = [face.geomType() for face in bodies_shape(simplified(part).bodies).Faces()]
    assert (kinds.count("TORUS"), kinds.count("CONE"), kinds.count("CYLINDER")) == (2, 0, 3)


@pytest.mark.slow_except(name=["shaft", "reducer"])
@pytest.mark.parametrize("name", ["shaft", "reducer", "planetary", "layshaft"])
def test_simplified_parts_do_not_overlap(name):
    model = simplified_model(example(name))
    pose = model.neutral
    # Meshes of round parts that touch overlap by their chords, so each is shrunk by that much.
    swept = {placed.name: placed.envelope(pose).shape.buffer(-0.04) for placed in model.placed}
    for first, second in combinations(model.placed, 2):
        coaxial = first.instance.axis == second.instance.axis
        if (
            coaxial
            and first.part.is_round
            and second.part.is_round
            and not first.instance.offset + second.instance.offset
        ):
            assert not swept[first.name].intersects(swept[second.name]), (first.name, second.name)


@pytest.mark.slow
def test_a_simplified_housing_keeps_its_castings_and_still_clears_what_it_holds():
    solution = example("reducer")
    model = simplified_model(solution)
    assert {placed.part for placed in model.placed if placed.part.is_cast} == {
        p for p, _ in solution.parts if p.is_cast
    }
    assert [finding.severity for finding in check_interference(model)] == ["pass"]


@pytest.mark.slow
def test_it_writes_one_solid_for_each_part_and_removes_only_its_own_files(tmp_path):
    solution, parts = example("shaft"), tmp_path / "simplified" / "parts"
    parts.mkdir(parents=True)
    for name in ("mine", "earlier"):
        (parts / f"{name}.step").write_text("")
    (tmp_path / "results.json").write_text('{"checksums": {"simplified/parts/earlier.step": "00000000"}}')
    public.export(solution, tmp_path, stl_tolerance=0.1, simplify=True)

    kept = [instance for instance in solution.instances if instance.part.kind is not PartKind.CIRCLIP]
    assert {path.stem for path in parts.iterdir()} == {"mine", *(instance.part.name for instance in kept)}
    assert len(cq.importers.importStep(str(parts.parent / "assembly.step")).solids().vals()) == len(kept)
    bearing = solution.shafts["main"].plan.seating.seat("A").bearing
    ring = cq.importers.importStep(str(parts / f"bearing-{bearing.designation}.step")).val()
    assert ring.Volume() == pytest.approx(math.pi / 4 * (bearing.outside**2 - bearing.bore**2) * bearing.width)
