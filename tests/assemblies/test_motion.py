import pytest

from gearwright import DesignError
from gearwright.assemblies.motion import state_pose


def test_only_the_engaged_sleeve_moves_and_it_reaches_the_dogs(dual_clutch):
    sleeves = [placed for placed in dual_clutch.placed if placed.part.kind == "synchroniser sleeve"]
    for pose in dual_clutch.poses:
        (moved,) = [sleeve for sleeve in sleeves if sleeve.z(pose) != sleeve.z(dual_clutch.neutral)]
        gear = next(placed for placed in dual_clutch.placed if placed.name == f"gear-{pose.name}-driven")
        low, high = moved.envelope(pose).common(gear.envelope(pose)).span
        assert high - low > 3
        assert not moved.envelope(dual_clutch.neutral).meets(gear.envelope(dual_clutch.neutral))


def test_a_pose_turns_at_the_ratio_of_its_state(dual_clutch):
    pose = state_pose(dual_clutch.solution, "2")
    turned = pose.turned("input-even", 45)
    assert turned.angles["output"] - pose.angles["output"] == pytest.approx(-19)


def test_an_unknown_state_is_refused(dual_clutch):
    with pytest.raises(DesignError, match="1, 2, 3, 4, 5, 6, neutral"):
        state_pose(dual_clutch.solution, "7")
