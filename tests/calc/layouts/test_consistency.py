"""The mistakes that the author of a new layout makes are named, and not left to crash or to pass."""

from dataclasses import replace

import pytest
from designs import example_keys

from gearwright import Design, DesignError
from gearwright.calc.layouts import describe
from gearwright.calc.layouts.consistency import require_consistent


@pytest.fixture
def train():
    return describe(Design(**example_keys("layshaft")))[0]


def with_stations(train, shaft, change):
    members = (replace(m, stations=tuple(map(change, m.stations))) if m.name == shaft else m for m in train.members)
    return replace(train, members=tuple(members))


@pytest.mark.parametrize(
    ("broken", "words"),
    [
        (lambda train: replace(train, planes=train.planes[1:]), "`planes` lacks clutch input end"),
        (lambda train: replace(train, planes=train.planes[::-1]), "not in the order of `planes`"),
        (lambda train: replace(train, members=train.members[::-1]), "pinion comes before output"),
        (lambda train: with_stations(train, "output", lambda s: replace(s, locating=False)), "output has 0 locating"),
    ],
)
def test_a_faulty_train_is_named(train, broken, words):
    require_consistent(train)
    with pytest.raises(ValueError, match=words):
        require_consistent(broken(train))


def test_a_pair_may_not_take_the_name_of_a_new_layouts_station(train):
    renamed = with_stations(train, "layshaft", lambda s: replace(s, name="1") if s.name == "middle" else s)
    with pytest.raises(DesignError, match=r"pair\[1\]\.name"):
        require_consistent(renamed)
