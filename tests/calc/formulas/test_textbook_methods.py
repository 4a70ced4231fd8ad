"""Each textbook method can be asked for in a design file, and then gives the safety factors that are reported."""

import math

import pytest
from designs import example_keys

import gearwright
from gearwright.design.values import FatigueMethod
from gearwright.design.writing import to_toml


def results_of(folder, example, **rating):
    keys, file = example_keys(example), folder / "design.toml"
    file.write_text(to_toml(keys | {"rating": keys.get("rating", {}) | rating}), encoding="utf-8")
    return gearwright.solve(gearwright.load(file)).results()


def test_lewis_and_wear(tmp_path):
    rating = results_of(tmp_path, "reducer", method="lewis-wear")["meshes"][0]["rating"]
    factors = rating["factors"]
    assert rating["method"] == "Lewis and wear"
    assert rating["bending_safety"][0] == pytest.approx(factors["σadm"][0] / rating["root_stress_MPa"][0])
    assert rating["pitting_safety"][0] == pytest.approx(math.sqrt(factors["kadm"][0] / factors["k"]))


@pytest.mark.parametrize("method", [method.value for method in FatigueMethod])
def test_each_criterion_of_shaft_fatigue(tmp_path, method):
    sections = results_of(tmp_path, "shaft", fatigue=method)["shafts"][0]["sections"]
    weakest = min(sections, key=lambda section: section["fatigue_safety"])
    by_method = weakest["fatigue_safety_by_method"]
    assert [name for name, safety in by_method.items() if safety == weakest["fatigue_safety"]] == [method]
