import csv
import math
import tomllib
from collections import Counter

import pytest
from designs import example, example_keys, reducer

import gearwright
from gearwright.calc.results.contents import results_of
from gearwright.calc.results.pinned import pinned_text
from gearwright.calc.solve import solve
from gearwright.outputs.bom import write_bom

STEEL = {"treatment": "through-hardened", "hardness": 250, "yield_strength": 750, "tensile_strength": 1000}


def written(tmp_path, solution, title="box", delimiter=","):
    write_bom(solution, tmp_path / "bom.csv", title)
    with (tmp_path / "bom.csv").open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.reader(stream, delimiter=delimiter))


def by_name(tmp_path, solution):
    head, *rows = written(tmp_path, solution)
    return {row[1]: dict(zip(head, row, strict=True)) for row in rows}


def priced(**prices):
    bearings = {"bearings": {"front": "6205", "rear": "6205"}}
    return reducer({"teeth": [17, 43]}, torque=10, shaft={"output": bearings}, prices=prices)


@pytest.mark.parametrize("name", ["reducer", "planetary", "transaxle"])
def test_items_count_from_one_and_every_bought_part_can_be_ordered(tmp_path, name):
    solution = example(name)
    rows = list(by_name(tmp_path, solution).values())
    assert [int(row["item"]) for row in rows] == list(range(1, len(solution.parts) + 1))
    assert sum(int(row["quantity"]) for row in rows) == len(solution.instances)
    assert {bool(row["designation"]) for row in rows if row["source"] == "bought"} == {True}
    assert min(float(row["mass_kg"]) for row in rows) > 0
    assert "unit_cost" not in rows[0]


def test_a_housing_brings_its_bought_screws_seals_dowels_and_plugs(tmp_path):
    housing = results_of(example("reducer"))["housing"]
    bought = Counter()
    for row in (row for row in by_name(tmp_path, example("reducer")).values() if row["source"] == "bought"):
        bought[" ".join(row["designation"].split()[:2])] += int(row["quantity"])
    screws = sum(bore["screws"]["count"] for bore in housing["bores"])
    assert bought["ISO 4762"] == screws + housing["bearing_bolts"]["count"] + housing["flange_bolts"]["count"]
    # Two shafts leave; and there is a plug to fill, one to drain and one for the level.
    assert (bought["DIN 3760"], bought["ISO 8734"], bought["DIN 908"], bought["breather G1/4"]) == (2, 2, 3, 1)


def test_a_bearing_is_described_by_its_kind_and_size(tmp_path):
    assert by_name(tmp_path, example("shaft"))["bearing-6205"]["description"] == "deep-groove ball bearing 25x52x15"


def test_a_name_is_priced_before_a_material_and_a_part_without_a_price_is_left_empty(tmp_path):
    each = {"6205": 4.25, "Shaft-Input": 120}
    solution = priced(currency="EUR", per_kg={"18CrNiMo7-6": 20, "42crmo4": 10}, each=each)
    rows = by_name(tmp_path, solution)
    assert [rows["bearing-6205"][key] for key in ("unit_cost", "total_cost", "currency")] == ["4.25", "8.50", "EUR"]
    assert rows["shaft-input"]["total_cost"] == "120.00"
    assert float(rows["shaft-output"]["unit_cost"]) == pytest.approx(
        10 * float(rows["shaft-output"]["mass_kg"]), abs=0.01
    )
    assert {row["total_cost"] for row in rows.values() if row["description"] == "circlip"} == {""}
    assert {p["name"]: p["unit_cost"] for p in results_of(solution)["parts"]}["bearing-6205"] == 4.25
    assert tomllib.loads(pinned_text(solution))["prices"]["each"] == each


@pytest.mark.parametrize(
    ("prices", "message"),
    [
        ({"per_kg": {"42CrMo": 9}}, r'prices.per_kg.42CrMo = 9: no made part .* Did you mean "42CrMo4"'),
        ({"per_kg": {"bearing steel": 9}}, "no made part is of this material"),
        ({"each": {"6205-2RS": 3}}, "prices.each.6205-2RS = 3: no part has this name"),
        ({"each": {"6205": -3}}, "prices.each.6205 = -3: this is out of range"),
        ({"each": {"6205": math.nan}}, "prices.each.6205"),
        ({"currency": "EUR"}, "gives no price"),
    ],
)
def test_an_unusable_price_is_refused(prices, message):
    with pytest.raises(gearwright.DesignError, match=message):
        results_of(priced(**prices))


@pytest.mark.parametrize("delimiter", [",", ";"])
@pytest.mark.parametrize("text", ["=1+1", "+1", "-2+3", "@SUM(A1)", 'a;=1+1;"=2', "b,=1+1"])
def test_no_cell_that_the_user_wrote_starts_a_formula(tmp_path, text, delimiter):
    keys = example_keys("shaft") | {"material": {text: STEEL}, "prices": {"currency": text, "per_kg": {text: 5}}}
    keys["shaft"]["main"]["material"] = text
    rows = written(tmp_path, solve(gearwright.Design(**keys)), text, delimiter)
    assert [cell for row in rows for cell in row if cell.lstrip(' "').startswith(tuple("=+-@"))] == []
    if delimiter == ",":
        assert [cell.replace("'", "") for cell in rows[1]].count(text) == 3


def test_markup_and_quotes_in_the_name_are_kept_as_they_are(tmp_path):
    name = '<b>=1+1 & "x"'
    assert {row[-1] for row in written(tmp_path, example("shaft"), name)} == {"assembly", name}
