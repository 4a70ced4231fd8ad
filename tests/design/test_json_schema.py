import json
import tomllib
from pathlib import Path

import pytest
from designs import example, example_keys

from gearwright.calc.results.pinned import pinned_text
from gearwright.design.examples import example_names
from gearwright.design.json_schema import schema_text

PUBLISHED = Path(__file__).parents[2] / "docs" / "gearwright.schema.json"


@pytest.fixture(scope="module")
def validator():
    checker = pytest.importorskip("jsonschema").Draft4Validator
    schema = json.loads(PUBLISHED.read_text(encoding="utf-8"))
    checker.check_schema(schema)
    return checker(schema)


def test_the_published_schema_is_current():
    remedy = "run `gearwright schema` in docs/"
    assert PUBLISHED.read_text(encoding="utf-8") == schema_text(), remedy


@pytest.mark.parametrize("name", example_names())
def test_the_examples_are_valid(validator, name):
    validator.validate(example_keys(name))


def test_a_pinned_file_is_valid(validator):
    validator.validate(tomllib.loads(pinned_text(example("shaft"))))


@pytest.mark.parametrize(
    "wrong",
    [
        {"layout": "reduser"},
        {"input": {"torque": 50}},
        {"gears": {"modul": 2}},
        {"gears": {"module": 51}},
        {"gears": {"width": "wide"}},
        {"pair": [{"teeth": [12.5, 40]}]},
        {"pair": [{"teeth": [12]}]},
        {"pair": [{"name": "../x"}]},
        {"shaft": {"input": {"joints": {"end": "glue"}}}},
    ],
)
def test_a_mistake_is_marked(validator, wrong):
    assert not validator.is_valid(example_keys("reducer") | wrong)
