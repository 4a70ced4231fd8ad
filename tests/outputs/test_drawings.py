"""Every sheet is read back from its DXF, and measured against the exact solid."""

import math
import re
from itertools import combinations

import ezdxf
import numpy as np
import public
import pytest
import shapely
from casting_faults import casting_faults
from designs import differential_of, example, gearbox, planetary, reducer, shape_of
from dxf_sheets import dimensions, is_among, layout_faults, read_back, row_of, texts, words
from outline_faults import outline_faults, rows_under

from gearwright.assemblies.model import place
from gearwright.calc.formulas.splines import Spline
from gearwright.design.examples import example_names
from gearwright.geometry.profiles import tooth_polygon
from gearwright.geometry.solids import bodies_shape
from gearwright.outputs.drawings.assembly_section import Unrolled

OTHERS = {
    "split case": lambda: gearbox("differential", final_drive={"ratio": 2}, differential={"pinions": 3}),
    "motor flange": lambda: reducer({"ratio": 4}, torque=10, housing={"style": "clamshell", "motor": "IEC 90 B5"}),
    "motor on a cover": lambda: reducer({"ratio": 4}, torque=10, housing={"motor": "IEC 90 B5"}),
    "located shafts": lambda: reducer({"ratio": 3}, {"ratio": 3}, {"ratio": 2}, torque=20, gears={"helix": 0}),
}
NAME = '<b>=1+1 & "x"'


def dimension_faults(document, solid):
    ordinates, others = dimensions(document)
    arcs = [edge for edge in solid.Edges() if edge.geomType() == "CIRCLE"]
    centres = np.array([arc.arcCenter().toTuple() for arc in arcs])
    points = np.array(
        [*(v.toTuple() for v in solid.Vertices()), *(a.positionAt(0.5).toTuple() for a in arcs), *centres]
    )
    diameters = [value for text, value in others if text[0] in "ØM"]
    faults = [f"no point at z = {z}" for z in ordinates if not is_among(z, points[:, 2])]
    faults += [f"no Ø{d}" for d in diameters if not is_among(d / 2, np.hypot(*points.T[:2]))]
    faults += [f"z = {a} twice" for a, b in combinations(ordinates, 2) if abs(a - b) < 1e-3]

    grooves = [float(found[1]) for text, _ in others if (found := re.search(r"× ([\d.]+) H13", text))]
    given = [z + width for z in ordinates for width in (0, *grooves, *(-width for width in grooves))]
    # The notes give the ends of holes and windows.
    notes = " ".join(words(document))
    given += [float(z) for ends in re.findall(r"from ([\d.]+) to ([\d.]*\d)", notes) for z in ends]
    for face in (face for face in solid.Faces() if face.geomType() in ("CYLINDER", "PLANE")):
        rims = [e for e in face.Edges() if e.geomType() == "CIRCLE" and math.hypot(*e.arcCenter().toTuple()[:2]) < 1e-6]
        if face.geomType() == "CYLINDER" and rims and rims[0].Length() > 3 * rims[0].radius():
            faults += [f"Ø{2 * rims[0].radius()} is missing"] * (not is_among(2 * rims[0].radius(), diameters))
        elif face.geomType() == "PLANE" and rims and abs(face.normalAt().z) > 0.999:
            z = face.Center().z
            faults += [f"z = {z} is missing"] * (min(abs(z - own) for own in given) > 0.0051)
    return faults


@pytest.mark.slow_except(name=["shaft"])
@pytest.mark.parametrize("name", [*example_names(), *OTHERS])
def test_every_sheet_is_sound_legible_and_true_to_its_solid(name, tmp_path):
    solution = OTHERS[name]() if name in OTHERS else example(name)
    made, drawn = {part.name: part for part, _ in solution.parts if not part.bought}, []
    for sheet, scale, document in read_back(solution, tmp_path):
        drawn.append(sheet)
        audit = document.audit()
        assert (audit.errors, audit.fixes, document.units) == ([], [], ezdxf.units.MM), sheet
        assert layout_faults(document) == [], sheet
        assert scale in (10, 5, 2, 1, 0.5, 0.2, 0.1)
        if sheet in made and made[sheet].is_cast:
            assert casting_faults(document, shape_of(made[sheet].bodies)) == [], sheet
        elif sheet in made:
            assert dimension_faults(document, shape_of(made[sheet].bodies)) == [], sheet
        elif sheet == "outline":
            assert outline_faults(document, solution) == []
        else:
            # Each item is in the list, and in a balloon.
            balloons = [text.dxf.text for text in texts(document) if math.isclose(text.dxf.height * scale, 3)]
            assert sorted(map(int, balloons)) == list(range(1, len(solution.parts) + 1))
            assert {part.name for part, _ in solution.parts} <= set(words(document))
    assert drawn == ["assembly", *["outline"] * bool(solution.box.housing), *made]


@pytest.mark.slow_except(name=["reducer"])
@pytest.mark.parametrize("name", ["reducer", "differential", "layshaft", "transaxle"])
def test_in_the_unrolled_section_the_housing_touches_every_bearing_and_overlaps_no_gear(name):
    pieces = Unrolled(place(example(name))).pieces
    walls = shapely.union_all([piece.metal for piece in pieces if piece.placed.part.kind == "housing"])
    gears = [piece.metal | piece.teeth for piece in pieces if piece.placed.part.kind in ("gear", "shaft")]
    assert max(walls.intersection(gear).area for gear in gears) == 0
    bearings = {piece.placed.name: [] for piece in pieces if piece.placed.part.kind == "bearing"}
    for piece in (piece for piece in pieces if piece.placed.name in bearings):
        bearings[piece.placed.name].append(piece.metal)
    for rings in bearings.values():
        outer = max(map(shapely.get_parts, rings), key=lambda sides: sides[0].distance(sides[-1]))
        assert [walls.distance(side) < 0.05 and walls.intersection(side).area < 1 for side in outer] == [True, True]


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    pins = {"output": {"seats": {"1": 40, "front": 30, "rear": 35, "end": 28}, "joints": {"1": "key", "end": "key"}}}
    pair = {"teeth": [20, 61], "module": 2, "helix": 0, "shift": [0, 0], "width": 30, "backlash": 0.1}
    solution, folder = reducer(pair, torque=15, name=NAME, shaft=pins), tmp_path_factory.mktemp("drawn")
    public.draw(solution, folder)
    return solution, folder


def sheet_of(small, name):
    return ezdxf.readfile(small[1] / "drawings" / f"{name}.dxf")


def test_the_faults_of_a_spoilt_sheet_are_found(small):
    solution, document = small[0], sheet_of(small, "shaft-output")
    solids = {part.name: bodies_shape(part.bodies) for part, _ in solution.parts if part.kind == "shaft"}
    assert any("missing" in fault for fault in dimension_faults(document, solids["shaft-input"]))
    assert any(
        "no point" in fault for fault in dimension_faults(document, solids["shaft-output"].translate((0, 0, 0.01)))
    )
    first, second, third = document.modelspace().query("TEXT")[:3]
    first.dxf.align_point, third.dxf.align_point = second.dxf.align_point, (0, 0)
    assert len(layout_faults(document)) == 2


@pytest.mark.slow
def test_the_faults_of_a_spoilt_casting_sheet_are_found(small):
    document = sheet_of(small, "housing-base")
    solids = {part.name: shape_of(part.bodies) for part, _ in small[0].parts if part.is_cast}
    assert casting_faults(document, solids["housing-base"]) == []
    assert "B1 is not in the solid" in casting_faults(document, solids["housing-base"].translate((0.02, 0, 0)))
    assert any("is missing" in fault for fault in casting_faults(document, solids["housing-top"]))
    next(text for text in texts(document) if text.dxf.text == "through").dxf.text = "5"
    assert casting_faults(document, solids["housing-base"]) == ["B1 has another depth", "B1 has no floor"]


def test_the_halves_are_bored_together_and_a_cover_fits_its_bore(small):
    base, notes = sheet_of(small, "housing-base"), " ".join(words(sheet_of(small, "housing-top")))
    rear = small[0].shafts["output"].plan.seating.seat("rear").bearing
    assert f"Ø{rear.outside:g} H7 (B4)" in words(base) and "81 ±0.018" in words(base)
    assert f"Ø{rear.outside:g} h8" in words(sheet_of(small, "cover-output-rear"))
    assert "Bolt the casting to housing-base" in notes and "machine B1, B2, B3, B4" in notes


def test_seats_have_their_fits_and_a_keyway_its_din_sizes(small):
    shaft, gear = sheet_of(small, "shaft-output"), sheet_of(small, "gear-1-driven")
    assert {"Ø30 k6", "Ø35 k6", "Ø40 k6", "12 N9", "35 +0/−0.2", "8 N9", "24 +0/−0.2", "A-B", "Ra 0.8"} <= set(
        words(shaft)
    )
    assert row_of(shaft, "40 k6")[:2] == ["40.018", "40.002"]
    assert {"Ø40 H7", "12 JS9", "43.3 +0.2/−0", "ISO 2768-m", "case-hardened, 58 to 62 HRC"} <= set(words(gear))
    assert gear.modelspace().query("HATCH") and gear.modelspace().query('*[layer=="CENTRE"]')


def test_a_gears_table_has_the_span_with_its_limits_and_the_mate(small):
    gear, angle = sheet_of(small, "gear-1-driven"), math.radians(20)
    spanned = int(row_of(gear, "Teeth spanned")[0])
    # Each gear takes half the backlash, and 40 µm of thickness is the tolerance.
    most = 2 * math.cos(angle) * (math.pi * (spanned - 0.5) + 61 * (math.tan(angle) - angle)) - 0.05
    limits = map(float, row_of(gear, "Span, most / least")[0].split("/"))
    assert list(limits) == pytest.approx([most, most - 0.04 * math.cos(angle)], abs=6e-4)
    assert row_of(gear, "Mate, teeth")[0].endswith(", 20") and row_of(gear, "Centre distance")[0] == "81.000"
    assert dimensions(sheet_of(small, "assembly"))[1] == [("<> ±0.018", pytest.approx(81))]


@pytest.mark.parametrize("diameter", [15, 25, 40, 45, 79, 120])
def test_measuring_pins_touch_both_flanks_of_a_spline(diameter):
    for form in (Spline.of(diameter).shaft_form, Spline.of(diameter).hub_form):
        contour = tooth_polygon(form, 2e-4)
        gap = 0 if form.internal else math.pi / form.teeth
        centre = form.pin_circle(form.pin, form.thickness) / 2 * np.exp(1j * gap)
        outline = shapely.LinearRing(np.column_stack([contour.real, contour.imag]))
        assert outline.distance(shapely.Point(centre.real, centre.imag)) == pytest.approx(form.pin / 2, abs=5e-4)
        assert (
            abs(centre) - form.pin / 2 < form.inner_radius
            if form.internal
            else abs(centre) + form.pin / 2 > form.outer_radius
        )


@pytest.mark.slow
def test_a_bevel_gears_mounting_distance_is_that_of_the_assembly(tmp_path):
    solution = example("differential")
    found = {name: document for name, _, document in read_back(solution, tmp_path)}
    apex, head = differential_of(solution).datum, solution.shafts["pinion"].plan.faces["head"][1]
    assert float(row_of(found["shaft-pinion"], "Mounting distance")[0].split()[0]) == pytest.approx(
        apex - head, abs=1e-3
    )
    assert row_of(found["gear-final-driven"], "Pitch cone angle")[0] == f"{math.degrees(math.atan(51 / 15)):.3f}°"


@pytest.mark.slow
def test_a_round_housing_has_its_plugs_threads_its_spigot_and_a_recess_for_its_motor(tmp_path):
    solution = planetary(torque=10, ratio=4, tables={"housing": {"motor": "IEC 90 B5"}})
    found = {name: document for name, _, document in read_back(solution, tmp_path)}
    assert "4 × G1/8, tapped through the wall" in " ".join(words(found["housing-rear"]))
    assert row_of(found["outline"], "Spigot of the flange")[0] in words(found["housing-rear"])
    # IEC 60072-1 gives this flange a spigot of 130 mm.
    assert "Ø130 H7" in words(found["housing-front"])
    assert outline_faults(found["outline"], solution) == []
    # A keyed end keeps its own fit, even if a seal runs on the same diameter.
    assert {row[1].split()[1] for row in rows_under(found["outline"], "Shaft end", 1)} == {"k6"}


def test_the_files_are_written_and_a_name_stays_plain_text(small):
    solution, folder = small
    names = ["assembly", "outline", *(part.name for part, _ in solution.parts if not part.bought)]
    assert {path.name for path in (folder / "drawings").glob("*.[dp]*f")} == {
        f"{n}.{k}" for n in names for k in ("dxf", "pdf")
    }
    pdf = (folder / "drawings.pdf").read_bytes()
    pages = [
        (round(float(w) / 72 * 25.4), round(float(h) / 72 * 25.4))
        for w, h in re.findall(rb"MediaBox \[ 0 0 ([\d.]+) ([\d.]+)", pdf)
    ]
    for name, page in zip(names, pages, strict=True):
        # The whole housing is drawn at full size, from several sides.
        larger = [(841, 594)] if name in ("outline", "housing-base", "housing-top") else []
        assert page in [(297, 210), (420, 297), (594, 420), *larger], name
    assert NAME in words(sheet_of(small, "assembly"))


@pytest.mark.slow
def test_a_failing_design_is_marked_and_only_our_own_stale_sheets_go(tmp_path):
    public.draw(reducer({"teeth": [17, 23], "module": 2.5, "name": "old"}, torque=10), tmp_path)
    (tmp_path / "drawings/mine.dxf").write_text("mine")
    (tmp_path / "drawings/gear-old-driven.dxf").write_text("edited")
    public.draw(reducer({"teeth": [17, 23], "module": 1.5, "width": 5, "name": "new"}, torque=40), tmp_path)
    names = {path.name for path in (tmp_path / "drawings").iterdir()}
    assert "mine.dxf" in names and [name for name in names if "old" in name] == ["gear-old-driven.dxf"]
    assert "FAILS CHECKS" in words(ezdxf.readfile(tmp_path / "drawings/assembly.dxf"))
