import re
import subprocess
import sys

import pytest

import gearwright
from gearwright.calc.solve import solve
from gearwright.design.examples import example_names, example_text

MINIMAL = 'layout = "reducer"\n[input]\ntorque = 50\nspeed = 1450\n[[pair]]\nratio = 4\n'


def load(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "box.toml"
    path.write_bytes(text.encode(encoding))
    return gearwright.load(path)


def test_layout_motor_and_ratios_are_all_that_a_file_needs(tmp_path):
    design = load(tmp_path, MINIMAL)
    assert (design.format, design.name, design.input.torque_nm, design.pair[0].ratio) == (2, "box", 50, 4)


def test_power_stands_for_torque(tmp_path):
    assert load(tmp_path, MINIMAL.replace("torque = 50", "power = 10")).input.torque_nm == pytest.approx(
        65.857, abs=1e-3
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_windows_files_read_the_same(tmp_path, encoding):
    text = f'name = "Reducción – año"\n{MINIMAL}name = "1ª rápida"\nhelix = "15°"\n'
    design = load(tmp_path, text.replace("\n", "\r\n"), encoding)
    assert design == load(tmp_path, text)
    assert (design.name, design.pair[0].name, design.pair[0].helix) == ("Reducción – año", "1ª rápida", 15)


def test_another_code_page_is_refused_in_a_name_and_harmless_in_a_comment(tmp_path):
    assert load(tmp_path, f"# Редуктор\n{MINIMAL}", "cp1251") == load(tmp_path, MINIMAL)
    with pytest.raises(gearwright.DesignError, match="line 7 is not UTF-8"):
        load(tmp_path, f'{MINIMAL}name = "Первая"', "cp1251")


def test_keys_choices_and_names_are_read_in_any_case(tmp_path):
    clean = f"""name = "a"\n{MINIMAL}name = "Low"\ncentre_distance = 90\ncrowned = true\n[rating]\nmethod = "agma-2001"
        [positions]\nrear = 80\n[shaft.output]\nlocating = "rear"\nseats = {{ Low = 40, end = 30 }}"""
    typed = """Name = "a"\nLAYOUT = "Reducer"\n[Input]\nTorque\xa0= 50\nSPEED = 1450\n[[Pair]]
        Ratio = "4:1"\nNAME = "Low"\nCenter-Distance = 90\ncrowned = True\n[RATING]\nmethod = "AGMA 2001"
        [Positions]\nRear = 80\n[Shaft.Output]\nlocating = "REAR"\nSeats = { LOW = 40, End = 30 }"""
    assert load(tmp_path, typed) == load(tmp_path, clean)


@pytest.mark.parametrize("line", ["diametral_pitch = 10", 'module = "10 DP"'])
def test_a_diametral_pitch_is_teeth_to_the_inch(tmp_path, line):
    assert load(tmp_path, MINIMAL + line).pair[0].module == pytest.approx(2.54)


def test_common_units_do_not_load_pint(tmp_path):
    (tmp_path / "a.toml").write_text(MINIMAL.replace("= 50", '= "290 lb-ft"') + 'width = "1.5 in"')
    code = "import sys, gearwright; gearwright.load('a.toml'); sys.exit('pint' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=tmp_path, check=False).returncode == 0


@pytest.mark.parametrize("name", example_names())
def test_examples_load(tmp_path, name):
    assert load(tmp_path, example_text(name)).layout == name


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("speed = 1450\n", "", ["input.speed", "missing", "speed = 1450"]),
        ("torque = 50\n", "", ["input", "torque is missing"]),
        ('layout = "reducer"\n', "", ["layout", "missing", "dual-clutch"]),
        ("ratio = 4", "ratio = 4\nmodule = -2", ["pair[1].module = -2", "positive", "0.2 to 50 mm"]),
        ("ratio = 4", "ratio = 4\nmodul = 2", ["pair[1].modul", 'Did you mean "module"']),
        ("ratio = 4", "teeth = [12.5, 40]", ["pair[1].teeth[1] = 12.5", "whole number"]),
        ("ratio = 4", "teeth = 12", ["pair[1].teeth = 12", "[19, 45]"]),
        ("ratio = 4", 'ratio = 4\nname = "../x"', ['pair[1].name = "../x"', "file names"]),
        ("[[pair]]", "[pair]", ["[[pair]]"]),
        ('"reducer"', '"reduser"', ['layout = "reduser"', 'Did you mean "reducer"']),
        ("layout", "format = 3\nlayout", ["format = 3", "Upgrade"]),
        ("torque = 50", "torque = 50 Nm", ["torque = 50 Nm", "line 3", "quotes"]),
        ("torque = 50", "torque = nan", ["input.torque", "finite"]),
        ("speed = 1450", "speed = inf", ["line 4: input.speed", "finite"]),
        ("torque = 50", 'torque = "1.250 Nm"', ["line 3: input.torque", "ambiguous", "1250 or 1.25,"]),
        ("torque = 50", "torque = 1.250", ["line 3: input.torque", "ambiguous"]),
        ("speed = 1450", "speed = 1.455", ["line 4: input.speed", "1455 or 1.4550,"]),
        ("ratio = 4", "ratio = 4\n[[Pair]]\nratio = 2", ["line 7: Pair", "Head them all [[pair]]"]),
        ("torque = 50", "torque = 50\nhours = 10.000", ["line 4: input.hours", "10000 or 10,"]),
        ("torque = 50", "torque = 50\nTorque = 60", ["line 4: input.Torque", "torque is given too"]),
        ("torque = 50", "torque = 50\ntorque = 60", ["line 4", "twice"]),
        ("ratio = 4", "module = 2\ndiametral_pitch = 10", ["line 7: pair[1].diametral_pitch", "module is given too"]),
        ("ratio = 4", "diametral_pitch = 0", ["line 6: pair[1].diametral_pitch = 0", "0.508 to 127"]),
        ("ratio = 4", "diametral_pich = 8", ['Did you mean "diametral_pitch"']),
        ("ratio = 4", "[shaft.input]\nmateral = 1", ["line 7", 'Did you mean "material"']),
        ("ratio = 4", "[shaft.input]\n[shaft.Input]", ["line 7: shaft.Input", "same name"]),
        ("ratio = 4", 'bearing_catalogue = "a.csv"', ["above the first table"]),
        ("ratio = 4", "teeth = [20, 1001]", ["5 to 1000"]),
        pytest.param("ratio = 4", "[[duty]]\n" * 501, ["501 entries", "limit is 500"], id="many levels"),
        pytest.param("ratio = 4", "#" * 1_000_001, ["limit of 1 MB"], id="a large file"),
    ],
)
def test_a_bad_file_is_told_the_key_the_value_and_the_remedy(tmp_path, old, new, words):
    with pytest.raises(gearwright.DesignError) as error:
        load(tmp_path, MINIMAL.replace(old, new))
    assert [word for word in words if word not in str(error.value)] == []


def test_all_errors_come_at_once(tmp_path):
    with pytest.raises(gearwright.DesignError) as error:
        load(tmp_path, MINIMAL.replace("50\nspeed", "-50\nspeed").replace("ratio = 4", "ratio = 0"))
    assert [problem.key for problem in error.value.problems] == ["input.torque", "pair[1].ratio"]


def test_each_error_has_its_line_even_past_lines_that_are_not_toml(tmp_path):
    text = '''layout = "reducer"  # [[pair]]
        name = """
        [input]"""
        duty = [
            { share = 0.5, torque = 50 },
            { share = 0.5, torque = -1 },
        ]
        [Input]
        torque = 50 Nm
        [[pair]]
        ratio = 3,6
        [[pair]]
        modul = 2
        [pair.rack]
        addendum = 9
        [shaft."input"]
        seats.end = 0
    '''
    with pytest.raises(gearwright.DesignError) as error:
        load(tmp_path, text)
    assert [(problem.line, problem.key) for problem in error.value.problems] == [
        (6, "duty[2].torque"),
        (8, "input.speed"),
        (9, "torque = 50 Nm"),
        (11, "ratio = 3,6"),
        (13, "pair[2].modul"),
        (15, "pair[2].rack.addendum"),
        (17, "shaft.input.seats.end"),
    ]


def test_a_refusal_while_solving_has_its_line(tmp_path):
    design = load(tmp_path, MINIMAL + "[gears]\npressure_angle = 40")
    with pytest.raises(gearwright.DesignError, match=r"line 8: pair\[1\].pressure_angle"):
        solve(design)


TANGLED = """layout = "reducer"
[input]
torque = {torque}
speed = 1450
[[duty]]
share = 1
torque = 40
[[pair]]
ratio = {ratio}
material = "tin"
[[pair]]
ratio = 3
material = "EN36"
direct = true
[Reverse]
ratio = 3
[shaft.output]
seats = {{ midle = 30 }}
[shaft.lay]
bore = 5
[material.EN36]
treatment = "case-hardened"
hardness = {hardness}
yield_strength = 750
tensile_strength = 1000
pitting_limit = 1500
bending_limit = 430
"""


@pytest.mark.parametrize(
    ("values", "lines"),
    [({}, []), ({"torque": -50}, [3]), ({"ratio": '"x"', "hardness": 1}, [9, 23]), ({"torque": "50 Nm"}, [3])],
)
def test_errors_between_keys_come_with_the_rest_and_none_is_made_up(tmp_path, values, lines):
    with pytest.raises(gearwright.DesignError) as error:
        load(tmp_path, TANGLED.format(**{"torque": 50, "ratio": 4, "hardness": 650} | values))
    assert [problem.line for problem in error.value.problems] == sorted([10, 14, 15, 18, 19, *lines])


def test_a_faulty_torque_is_not_blamed_on_the_belt(tmp_path):
    with pytest.raises(gearwright.DesignError) as error:
        load(tmp_path, re.sub(r"(?m)^speed = .*", "speed = -1", example_text("shaft")))
    assert [problem.key for problem in error.value.problems] == ["input.speed"]


def test_two_pairs_cannot_share_a_name(tmp_path):
    with pytest.raises(gearwright.DesignError, match="has this name too"):
        solve(load(tmp_path, MINIMAL + 'name = "low"\n[[pair]]\nratio = 2\nname = "LOW"'))


def test_a_name_that_windows_reserves_is_never_a_parts_whole_name(tmp_path):
    text = example_text("shaft").replace("wheel", "CON").replace('"belt"', '"NUL"').replace("belt =", "NUL =")
    names = {instance.name.upper() for instance in solve(load(tmp_path, text)).instances}
    assert any("CON" in name for name in names)
    assert not names & {"CON", "NUL"}


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(gearwright.DesignError, match=r"absent\.toml: cannot read"):
        gearwright.load(tmp_path / "absent.toml")
