import pytest

import gearwright
from gearwright.calc.results.contents import results_of
from gearwright.calc.results.pinned import pinned_text
from gearwright.calc.solve import solve

REDUCER = """layout = "reducer"
    input = { torque = 60, speed = 1500 }
    pair = [{ teeth = [29, 45], module = 2.5, width = 20, helix = 0 }]
"""
CAR = (
    REDUCER + "vehicle = { mass = 900, tyre = '185/60 R15', final_drive = 4, torque_curve = 'mes données\\a b.csv' }\n"
)
CATALOGUE = REDUCER + 'bearing_catalogue = "mes données/a b.csv"\n'
HEADINGS = "Designation;Type;d (mm);D (mm);B (mm);C (kN);C0 (kN);Limiting speed (1/min);e;Y;Y0;Price\n"
BEARINGS = f"""Stock list;;;\n\n{HEADINGS}30208A;Tapered;40;80;19,75;58;62;7.000;0,37;1,6;0,9;31
;;;;;;;;;;;\nBille é;deep groove;30;62;16;20,3;11,2;15000;-;;;9\n"""


def load(tmp_path, text, sheet, encoding="utf-8"):
    (tmp_path / "mes données").mkdir(exist_ok=True)
    (tmp_path / "mes données" / "a b.csv").write_bytes(sheet.encode(encoding))
    (tmp_path / "box.toml").write_text(text, encoding="utf-8")
    return gearwright.load(tmp_path / "box.toml")


def solved_from_pinned(tmp_path, solution):
    """In another folder, where the CSV file is out of reach."""
    (tmp_path / "away").mkdir()
    (tmp_path / "away" / "pinned.toml").write_text(pinned_text(solution), encoding="utf-8")
    return solve(gearwright.load(tmp_path / "away" / "pinned.toml"))


@pytest.mark.parametrize(
    ("sheet", "encoding"),
    [
        ("speed,torque\n1000,40.5\n6000,60\n", "utf-8"),
        ("1000,40.5\n6000,60", "utf-8-sig"),
        ("1000;40,5\n6000;60", "utf-8"),
        ("1000;40,5\n6000;60,0", "utf-8"),
        ("Dyno run in May, N m\n1000;40,5\n6000;60", "utf-8"),
        (
            "Banc d'essai, été;;\r\n;;\r\nRégime [tr/min];Couple [N·m];kW\r\n1.000;40,5;4\r\n;;\r\n6.000;60;38\r\n",
            "cp1252",
        ),
        ("Torque_Nm\tRPM\n60\t6000\n40.5\t1000\n", "utf-16"),
        ('sep=,\nn,T\nmin-1,daNm\n"1,000",4.05\n"6,000",6\n', "utf-8"),
    ],
)
def test_a_torque_curve_is_read_as_spreadsheets_save_it(tmp_path, sheet, encoding):
    assert load(tmp_path, CAR, sheet, encoding).vehicle.torque_curve == ((1000, 40.5), (6000, 60))


def test_the_unit_in_a_heading_counts(tmp_path):
    curve = load(tmp_path, CAR, "rpm,Torque (lb-ft)\n1000,10\n6000,20").vehicle.torque_curve
    assert [torque for _, torque in curve] == pytest.approx([13.55818, 27.11636])


@pytest.mark.parametrize(
    ("sheet", "words"),
    [
        ("rpm;Nm\n1000;1.250\n6000;60", ["line 4: vehicle.torque_curve", "a b.csv line 2, torque", "ambiguous"]),
        ("rpm,Nm\n1000,40,5\n6000,60", ["line 2", "more cells"]),
        ("rpm,Nm\n1000,NaN\n2000,\n6000,60", ["line 2, torque", "line 3, torque: this cell is empty"]),
        ("rpm,Nm\n1000,40\n300,50\n6000,60", ["line 3, speed = 300", "out of order"]),
        ("rpm,Nm,lb-ft\n1000,40,30\n6000,60,44", ["may each be the torque"]),
        ("rpm,torque (%)\n1000,40\n6000,60", ['"%" is not a unit of torque']),
        ("rpm,kW\n1000,40\n6000,60", ["no column is headed torque"]),
        ("Torque in lb-ft\nSpeed;Torque\n1000;40\n6000;44", ['the title names "lb-ft"']),
        ("# kgf m\n1000;4\n6000;6", ['the title names "kgf m"']),
        ("Speed (rpm);Torque (Nm)\nrpm;lb-ft\n1000;40\n6000;44", ["line 2", '"Nm"', '"lb-ft"']),
        ("rpm;T;Par\n1000;85;40\n6000;90;60", ["may each be the torque"]),
        ("Speed;RPM_engine;Torque (Nm)\n20;1000;40\n120;6000;60", ["may each be the speed"]),
        ("0;0\n6000;60", ["no torque to move off with"]),
        ("PK\x03\x04", ["workbook"]),
        pytest.param("rpm,Nm\n" + "1,1\n" * 2001, ["2001 rows", "2000"], id="long"),
    ],
)
def test_a_doubtful_curve_is_refused_with_its_line(tmp_path, sheet, words):
    with pytest.raises(gearwright.DesignError) as error:
        load(tmp_path, CAR, sheet)
    assert [word for word in words if word not in str(error.value)] == []


def test_an_electric_motor_pulls_from_rest_and_runs_out(tmp_path):
    vehicle = results_of(solve(load(tmp_path, CAR, "Speed;Torque\n0;60\n3000;60\n6000;0")))["vehicle"]
    pull = vehicle["states"][0]["full_load"]
    assert pull["speed_kmh"][0] == pull["force_N"][-1] == 0
    assert pull["speed_kmh"][1] < vehicle["top_speed_kmh"] < pull["speed_kmh"][2]


def test_a_catalogue_gives_the_same_bearings_as_tables_do(tmp_path):
    tables = """[bearing.30208A]\ntype = "tapered"\nbore = 40\noutside = 80\nwidth = 19.75\ndynamic_rating = 58000
        static_rating = 62000\nlimiting_speed = 7000\ne = 0.37\ny = 1.6\ny0 = 0.9
        [bearing."Bille é"]\ntype = "deep-groove"\nbore = 30\noutside = 62\nwidth = 16\ndynamic_rating = 20300
        static_rating = 11200\nlimiting_speed = 15000"""
    assert load(tmp_path, CATALOGUE, BEARINGS, "cp1252").bearing == load(tmp_path, REDUCER + tables, "").bearing


def test_a_designation_listed_twice_is_refused(tmp_path):
    with pytest.raises(gearwright.DesignError, match=r"line 7, designation.*line 4 has it too"):
        load(tmp_path, CATALOGUE, BEARINGS + "30208 a;cylindrical;30;62;16;20;11;9000")


def test_a_pinned_file_holds_the_curve(tmp_path):
    solution = solve(load(tmp_path, CAR, "1000,40.5\n6000,60"))
    assert results_of(solved_from_pinned(tmp_path, solution)) == results_of(solution)


@pytest.mark.parametrize("named", [False, True])
def test_a_pinned_file_does_not_take_a_built_in_bearing_for_a_listed_one(tmp_path, named):
    """The catalogue lists, with other ratings, the very bearings that sizing picks."""
    seats = "[shaft.output]\nseats = { front = 30, rear = 30 }\n"
    plain = solve(load(tmp_path, REDUCER + seats, ""))
    picked = {seat.bearing for seat in plain.shafts["output"].plan.seating.supports}
    rows = [f"{b.designation};deep-groove;30;{b.outside};{b.width};99;99;20000\n".replace(".", ",") for b in picked]
    rear = plain.shafts["output"].plan.seating.supports[-1].bearing.designation
    pins = f'bearings = {{ rear = "{rear}" }}' if named else ""
    solution = solve(load(tmp_path, CATALOGUE + seats + pins, HEADINGS + "".join(rows)))
    assert (results_of(solution) != results_of(plain)) == named
    assert results_of(solved_from_pinned(tmp_path, solution)) == results_of(solution)


def test_a_pinned_file_does_not_take_a_built_in_steel_for_ones_own(tmp_path):
    own = '[material.42CrMo4]\ntreatment = "normalised"\nhardness = 150\nyield_strength = 200\ntensile_strength = 400'
    solution = solve(load(tmp_path, REDUCER + own, ""))
    assert results_of(solved_from_pinned(tmp_path, solution)) == results_of(solution)
