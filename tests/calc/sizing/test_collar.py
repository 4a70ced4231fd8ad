"""Where the collar goes on a shaft without integral gears. Parts slide on from the ends, so seats rise towards it."""

import pytest

from gearwright.calc.layouts.stations import bearings, shaft_end
from gearwright.calc.model.train import Member, Station, StationKind
from gearwright.calc.sizing.shafts.thickest import collar_index

FRONT, REAR = bearings("front", "rear", locating="rear")
STATIONS = (shaft_end("input"), FRONT, *(Station(name, StationKind.GEAR, name) for name in "ab"), REAR)


@pytest.mark.parametrize(
    ("layouts_place", "seats", "bores", "before"),
    [
        ("front", {}, {}, "a"),
        ("", {}, {}, "b"),  # midway between the bearings
        ("front", {"a": 40, "b": 45}, {}, "b"),  # a could not pass over b
        ("front", {"b": 40}, {"rear": 45}, "rear"),
        ("a", {"front": 30, "a": 35, "b": 50, "rear": 40}, {}, "b"),  # either side of b will do
        ("", {"front": 30, "a": 35, "b": 50, "rear": 40}, {}, "rear"),  # between the thickest two
        ("a", {"front": 50, "a": 30, "b": 50}, {}, "b"),  # no place will do, and the checks say so
    ],
)
def test_the_collar_lies_before_this_station(layouts_place, seats, bores, before):
    shaft = Member("input", "input", STATIONS, collar_after=layouts_place)
    assert STATIONS[collar_index(shaft, seats, bores)].name == before
