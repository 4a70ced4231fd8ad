import math
import tomllib

import numpy as np
import public
import pytest
import shapely
from browser import chromium_page
from designs import EXAMPLES, example, example_keys, gearbox, reducer

import gearwright
from gearwright.assemblies.model import place
from gearwright.assemblies.motion import state_pose
from gearwright.calc.formulas.findings import Severity, judge
from gearwright.calc.formulas.shafts.beam import Beam, Load, Step, Support, solve_beams
from gearwright.calc.results.contents import results_of
from gearwright.calc.results.pinned import pinned_text
from gearwright.calc.solve import solve
from gearwright.outputs.raster import png
from gearwright.outputs.report import mesh_plot, page
from gearwright.outputs.report.inputs import input_tables
from gearwright.outputs.report.margins import findings_table, margin_of, weakest_parts
from gearwright.outputs.report.shaft_plot import curves
from gearwright.outputs.report.symbols import MEANINGS, METHODS

NAME = '<b>=1+1 & "x"'
ALWAYS = {"Inputs", "Speeds and loads", "Teeth", "Shafts", "Bearings", "Joints", "Not rated", "Parts", "Every check"}
SHIFTED = {"Clutches and synchronisers"}
FURTHER = {
    "reducer": {"Housing"},
    "dual-clutch": SHIFTED,
    "layshaft": {*SHIFTED, "Reverse idler", "Differential"},
    "transaxle": {*SHIFTED, "Reverse idler", "Differential"},
    "differential": {"Differential"},
    "planetary": {"Planetary set", "Automatic shift"},
}
# The texts of a plot that leave it, or lie on one another.
MISPLACED = """() => [...document.querySelectorAll('svg')].flatMap(svg => {
    const frame = svg.getBoundingClientRect();
    const texts = [...svg.querySelectorAll('text')].map(text => [text.textContent, text.getBoundingClientRect()]);
    const shared = (a, b) => Math.min(Math.min(a.right, b.right) - Math.max(a.left, b.left),
                                      Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top));
    return texts.filter(([, a]) => a.left < frame.left - 1 || a.right > frame.right + 1 || a.top < frame.top - 1
        || a.bottom > frame.bottom + 1 || texts.some(([, b]) => a !== b && shared(a, b) > 2)).map(([words]) => words);
})"""


@pytest.fixture(scope="module")
def browser():
    with chromium_page() as (tab, errors):
        requests = []
        tab.on("request", lambda request: requests.append(request.url))
        yield tab, errors, requests


@pytest.fixture
def opened(browser, tmp_path, monkeypatch):
    """Opens a report, or writes one for a solution first. Afterwards there must be no error and no request."""
    tab, errors, requests = browser
    path = tmp_path / "report.html"

    def open_report(solution=None, measured=()):
        if solution:
            # The picture takes most of the time, and has tests of its own.
            monkeypatch.setattr(page, "render_png", lambda *_: png(np.zeros((1, 1, 3), np.uint8)))
            page.write_report(place(solution), state_pose(solution), measured, path)
        errors.clear()
        requests.clear()
        tab.goto(path.as_uri())
        return tab

    yield open_report
    assert errors == []
    assert [url for url in requests if not url.startswith("data:")] == [path.as_uri()]


def rows(tab, selector):
    return tab.eval_on_selector_all(f"{selector} tbody tr", "rows => rows.map(r => [...r.cells].map(c => c.innerText))")


@pytest.mark.needs("chromium")
def test_a_built_report_opens_offline_and_keeps_the_users_words_as_text(opened, tmp_path):
    steel = {"treatment": "normalised", "hardness": 200, "yield_strength": 600, "tensile_strength": 800}
    tables = {"material": {"<i>steel": steel}, "shaft": {"output": {"material": "<i>steel"}}}
    prices = {"currency": "<u>", "each": {"shaft-input": 40.5, "shaft-output": 60}}
    assert public.export(reducer({"ratio": 2}, torque=10, name=NAME, prices=prices, **tables), tmp_path) == []
    tab = opened()
    assert (tab.inner_text("h1"), tab.title()) == (NAME, f"{NAME}: calculation report")
    assert tab.locator("b, i, u, script").count() == 0
    assert tab.inner_text(".verdict strong") == "Passes"
    assert tab.eval_on_selector("img", "image => image.naturalWidth") == 1200
    assert "The priced items cost 100.50 <u>" in tab.inner_text("body")
    assert rows(tab, "table:has(caption:text('Measured: centre_distance'))")[0][-1] == "pass"
    assert (tmp_path / "report.html").stat().st_size < 3e6


@pytest.mark.needs("chromium")
@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_has_its_sections_plots_and_checks(opened, name):
    solution = example(name)
    tab = opened(solution)
    titles = {title.split(maxsplit=1)[1] for title in tab.locator("h2").all_inner_texts()}
    assert titles == ALWAYS | FURTHER.get(name, set())
    assert tab.locator("svg").count() == 2 + len(solution.gearing.rated) + len(solution.shafts)
    assert tab.locator("svg[aria-label='Tractive force']").count() == ("vehicle" in example_keys(name))
    assert sorted(row[0] for row in rows(tab, "section:last-of-type")) == sorted(f.message for f in solution.checks)
    assert tab.evaluate(MISPLACED) == []
    assert tab.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert not {"nan", "None", "inf"} & set(tab.inner_text("body").split())


@pytest.mark.needs("chromium")
def test_a_failing_design_leads_with_its_faults(opened):
    tab = opened(reducer({"teeth": [19, 45], "module": 1.5, "width": 8, "helix": 0}, torque=100))
    assert tab.inner_text(".verdict strong") == "FAILS"
    margins = [float(row[4].strip("> %")) for row in rows(tab, ".weakest")]
    assert margins == sorted(margins) and margins[0] < 0
    assert "Raise the module" in tab.inner_text("#summary")


@pytest.mark.needs("chromium")
def test_a_measured_fault_alone_fails_the_report(opened):
    overlap = judge("interference", ["a", "b"], False, 12.5, 0.01, "mm3", "a and b overlap", "Move them")
    tab = opened(example("shaft"), [overlap])
    assert tab.inner_text(".verdict strong") == "FAILS"
    assert rows(tab, "#summary table")[0] == ["a and b overlap. Move them.", "12.5 mm³", "0.01 mm³", "", "error"]


def test_parts_are_ranked_by_their_least_margin_whichever_way_the_limit_lies():
    def check(code, part, value, limit):
        return judge(code, [part], True, value, limit, "", code, "")

    checks = [
        check("tooth_bending", "gear", 2.8, 1.4),
        check("tooth_pitting", "gear", 1.32, 1.1),
        check("bearing_speed", "bearing", 8000, 8800),
        check("shaft_fatigue", "shaft", 1.2, 1.5),
        check("root_interference", "wheel", 55.5, 55.4),
    ]
    ranked = [(row[0].text, row[4].text) for row in weakest_parts(checks).rows]
    assert ranked == [("shaft", "-20.0 %"), ("bearing", "+10.0 %"), ("gear", "+20.0 %")]


def test_a_narrow_miss_does_not_read_as_its_limit():
    (row,) = findings_table("", [judge("joint_strength", ["hub"], False, 1.99996, 2, "", "", "")]).rows
    assert [cell.text for cell in row[1:4]] == ["1.99996", "2", "-0.1 %"]


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_margin_is_negative_only_where_its_check_fails(name):
    rated = [finding for finding in example(name).checks if margin_of(finding) is not None]
    assert rated and [f for f in rated if (margin_of(f) > -1e-9) != (f.severity is Severity.PASS)] == []


def test_inputs_are_told_apart_as_given_default_or_sized():
    first, second = {"teeth": [19, 45], "pressure_angle": 20}, {"ratio": 3, "module": 3}
    tables = input_tables(reducer(first, second, gears={"module": 2}, safety={"pitting": 1.1}))
    expected = {
        ("input", "torque"): (50, "given"),
        ("input", "hours"): (10_000, "default"),
        ("input", "rotation"): ("either", "default"),
        ("rating", "application_factor"): (1.25, "default"),
        ("safety", "pitting"): (1.1, "given"),
        ("safety", "bending"): (1.4, "default"),
        ("pair[1]", "module"): (2, "given"),
        ("pair[1]", "pressure_angle"): (20, "given"),
        ("pair[2]", "module"): (3, "given"),
        ("pair[2]", "pressure_angle"): (20, "default"),
        ("pair[2]", "ratio_tolerance"): (1, "default"),
        ("pair[2]", "rack.dedendum"): (1.25, "default"),
    }
    assert {(t, key): (tables[t][key].value, tables[t][key].origin) for t, key in expected} == expected
    sized = [tables["pair[2]"]["teeth"], tables["pair[1]"]["width"], tables["shaft.input"]["bearings.front"]]
    assert {entry.origin for entry in sized} == {"sized"}


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_pinned_design_has_nothing_sized(name):
    tables = input_tables(solve(gearwright.Design(**tomllib.loads(pinned_text(example(name))))))
    assert [
        (t, key) for t, entries in tables.items() for key, entry in entries.items() if entry.origin == "sized"
    ] == []


@pytest.mark.parametrize("method", ["iso-6336", "agma-2001", "lewis-wear"])
def test_every_factor_has_its_meaning(method):
    axle = gearbox("differential", final_drive={"ratio": 3}, rating={"method": method}, speed=1000)
    for solution in (axle, reducer({"ratio": 3}, rating={"method": method})):
        for rating in solution.box.ratings.values():
            assert rating.method in METHODS and rating.factors.keys() - MEANINGS[rating.method].keys() == set()


def test_the_curves_between_stations_are_those_of_a_simply_supported_beam():
    beam = Beam((Step(0, 400, 30),), (Support(0, True), Support(400)), (Load(200, 3000 + 4000j),), 200_000)
    found = curves(solve_beams({"": beam})[""])
    x, rigidity = np.minimum(found.z, 400 - found.z), 200_000 * math.pi * 30**4 / 64
    assert len(x) > 50
    assert found.moment == pytest.approx(2.5 * x, abs=1e-9)
    bending, shear = x * (3 * 400**2 - 4 * x**2) / (48 * rigidity), x / (2 * 7.8 / 8.8 * 200_000 / 2.6 * np.pi * 15**2)
    assert found.deflection == pytest.approx(1000 * 5000 * (bending + shear), abs=1e-6)


@pytest.mark.parametrize("name", ["reducer", "planetary", "differential"])
def test_the_drawn_teeth_mesh_with_half_the_backlash_on_each_flank(name):
    for pair in example(name).gearing.rated.values():
        driver, driven = mesh_plot.sections(pair)
        helix = getattr(pair.gears[0], "beta_b", 0)
        near = shapely.Point(0, 0).buffer(2 * pair.gears[0].module)
        # Each polygon strays by up to a two-hundredth of the module.
        assert (driver & near).distance(driven & near) == pytest.approx(
            pair.backlash / 2 / math.cos(helix), abs=pair.gears[0].module / 100
        )


def test_the_path_of_contact_runs_between_the_tip_circles():
    pair = reducer({"teeth": [20, 40], "module": 2, "helix": 0, "shift": [0, 0]}, torque=10).gearing.pairs["1"]
    start, end = mesh_plot.path_of_contact(pair)
    assert (abs(start - 40j), abs(end + 20j)) == pytest.approx((42, 22))


def test_the_plotted_pull_is_the_engines_torque_at_the_tyre():
    vehicle = {"mass": 1000, "tyre": "200/50 R16", "loaded_radius": 1, "efficiency": 0.9, "final_drive": 4}
    vehicle["torque_curve"] = [[1000, 40], [3000, 50]]
    solved = results_of(reducer({"teeth": [20, 40]}, speed=3000, vehicle=vehicle))
    pull, radius = solved["vehicle"]["states"][0]["full_load"], 0.1 + 8 * 0.0254
    assert pull["force_N"] == pytest.approx([torque * 8 * 0.9 / radius for torque in (40, 50)])
    assert pull["speed_kmh"] == pytest.approx([rpm / 8 * math.tau * radius * 0.06 for rpm in (1000, 3000)])


def test_the_report_shows_a_given_end_load_and_the_permitted_ones():
    model = place(reducer({"ratio": 2}, shaft={"input": {"end_load": {"force": 1200, "thrust": -150}}}))
    html = page.report_html(model, model.poses[0], [])
    for words in ("end_load.force, N", "end_load.direction, °", "1200 N across the shaft, and -150 N along +Z"):
        assert words in html
    assert "Permitted radial load at the middle of each shaft end" in html
