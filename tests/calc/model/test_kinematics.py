"""Expected values are Willis's equation and the balance of torques."""

import pytest

from gearwright import DesignError
from gearwright.calc.model.kinematics import run
from gearwright.calc.model.train import HOUSING, Coupling, CouplingKind, Member, Mesh, MeshKind, State, Train

PLANETS = [f"planet {n}" for n in range(3)]
PLANETARY = Train(
    members=(
        *(Member(name, "main") for name in ("sun", "ring", "carrier")),
        *(Member(planet, planet, carrier="carrier") for planet in PLANETS),
    ),
    meshes=(
        *(Mesh(f"sun {planet}", ("sun", planet)) for planet in PLANETS),
        *(Mesh(f"ring {planet}", (planet, "ring"), MeshKind.INTERNAL) for planet in PLANETS),
    ),
    couplings=(
        Coupling("freewheel", CouplingKind.FREEWHEEL, ("ring", HOUSING)),
        Coupling("clutch", CouplingKind.CLUTCH, ("ring", "carrier")),
    ),
    states=(),
    input="sun",
    outputs=("carrier",),
)
PLANETARY_TEETH = {mesh.name: (37, 14) if "sun" in mesh.name else (14, 65) for mesh in PLANETARY.meshes}


def planetary(*closed):
    return run(PLANETARY, PLANETARY_TEETH, State("test", frozenset(closed)), 1000, 900)


def test_planetary_with_the_ring_held():
    point = planetary("freewheel")
    assert point.ratio == pytest.approx(1 + 65 / 37)
    assert point.speeds["planet 0"] == pytest.approx(-(1000 - 1000 * 37 / 102) * 37 / 14)
    assert point.external["carrier"] == pytest.approx(-900 * 102 / 37)
    assert point.coupling_torques["freewheel"][0] == pytest.approx(900 * 65 / 37)
    assert point.mesh_torques["sun planet 1"][0] == pytest.approx(-300)


def test_planetary_locked_turns_as_one():
    point = planetary("clutch")
    assert (point.ratio, point.speeds["planet 2"]) == pytest.approx((1, 0))
    assert abs(point.coupling_torques["clutch"][0]) == pytest.approx(900 * 65 / 37)


@pytest.mark.parametrize(("closed", "words"), [((), "no torque"), (("clutch", "freewheel"), "lock")])
def test_a_state_that_cannot_drive_is_refused(closed, words):
    with pytest.raises(DesignError, match=words):
        planetary(*closed)


def test_differential_splits_torque_equally_while_cornering():
    train = Train(
        members=(
            Member("pinion", "propshaft"),
            *(Member(name, "axle") for name in ("case", "left", "right")),
            Member("spider", "pin", carrier="case"),
        ),
        meshes=(
            Mesh("final", ("pinion", "case"), MeshKind.BEVEL),
            Mesh("left", ("spider", "left"), MeshKind.BEVEL),
            Mesh("right", ("spider", "right"), MeshKind.BEVEL_OPPOSED),
        ),
        couplings=(),
        states=(),
        input="pinion",
        outputs=("left", "right"),
    )
    teeth = {"final": (15, 51), "left": (15, 17), "right": (15, 17)}
    point = run(train, teeth, State("cornering", output_speeds=(0.9, 1.1)), 3400, 100)
    assert [point.speeds[name] for name in ("case", "left", "right")] == pytest.approx([-1000, -900, -1100])
    assert abs(point.speeds["spider"]) == pytest.approx(100 * 17 / 15)
    assert [point.external[side] for side in ("left", "right")] == pytest.approx([170, 170])


def test_dual_clutch_idle_gears_follow_their_shafts(dual_clutch):
    third = dual_clutch.solution.gearing.operating_points[2]
    assert third.speeds["output"] == pytest.approx(-4000 * 24 / 40)
    assert third.speeds["wheel 1"] == pytest.approx(-4000 * 13 / 51)
    assert third.speeds["input-even"] == third.speeds["wheel 2"] == 0
    assert third.mesh_torques["1"] == (0, 0)
