from itertools import combinations

import numpy as np
import pytest
from designs import example, gearbox

from gearwright.assemblies.model import place
from gearwright.outputs.viewer.taken_apart import taken_apart

DESIGNS = {
    "parallel shafts with keys": lambda: example("reducer"),
    "planets in a housing": lambda: example("planetary"),
    "a cross pin": lambda: example("differential"),
    "three pins": lambda: gearbox("differential", final_drive={"ratio": 3}, differential={"pinions": 3}),
    "four pinions": lambda: gearbox("differential", final_drive={"ratio": 3}, differential={"pinions": 4}),
}
LARGE = {"forks and a bell": lambda: example("dual-clutch"), "six castings": lambda: example("layshaft")}


@pytest.mark.slow_except(design=list(DESIGNS))
@pytest.mark.parametrize("design", DESIGNS | LARGE)
def test_exploded_parts_stand_clear_as_they_turn_and_none_is_tilted(design):
    whole = place((DESIGNS | LARGE)[design]())
    pose = whole.poses[-1]
    apart = taken_apart(whole, pose)
    for before, after in zip(whole.placed, apart.placed, strict=True):
        assert (after.name, after.part) == (before.name, before.part)
        assert np.allclose(after.matrix(pose)[:3, :3], before.matrix(pose)[:3, :3])
    for turned in (pose, pose.turned(whole.solution.train.input, 2.7)):
        solids = {placed.name: placed.solid(turned, 0.2) for placed in apart.placed}
        for one, other in combinations(apart.placed, 2):
            # Pins that meet in the middle stay together.
            if one.is_near(other, turned, 1) and not (one.part.kind == other.part.kind == "pin"):
                assert solids[one.name].min_gap(solids[other.name], 1) > 0.5, (one.name, other.name)
