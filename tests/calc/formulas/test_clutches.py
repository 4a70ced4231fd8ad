import math

import numpy as np
import pytest
from pytest import approx

from gearwright.calc.formulas import clutches


def rings(inner, outer, pressure):
    """Thin rings of a run-in lining: their radii, and the axial force on each."""
    edges = np.linspace(inner, outer, 1001)
    radii = (edges[1:] + edges[:-1]) / 2
    return radii, pressure * inner / radii * math.pi * np.diff(edges**2)


@pytest.mark.parametrize(("ratio", "faces"), [(0.7, 2), (0.55, 4), (0.9, 1)])
def test_a_sized_disc_carries_the_service_torque(ratio, faces):
    disc = clutches.size_dry_clutch(-300, 1.5, 0.3, 0.25, ratio, faces)
    radii, forces = rings(disc.inner_diameter / 2, disc.outer_diameter / 2, 0.25)
    assert disc.inner_diameter == approx(ratio * disc.outer_diameter)
    assert disc.clamp_force == approx(forces.sum())
    assert faces * 0.3 * (forces * radii).sum() / 1000 == approx(450)
    assert disc.capacity == approx(450)


def test_a_cone_is_a_disc_with_a_wedge():
    radii, forces = rings(30, 32, 5)
    assert clutches.clamp_force(5, 30, 32) == approx(forces.sum())
    normal = forces / math.sin(math.radians(7))
    assert clutches.cone_torque(forces.sum(), 31, 7) == approx(0.1 * (normal * radii).sum() / 1000)


def test_synchronising_time():
    assert clutches.synchronising_time(0.5, -60, math.pi) == approx(1)
    assert clutches.synchronising_time(0.5, 0, 0) == 0
    assert clutches.synchronising_time(0.5, 60, 0) == math.inf


@pytest.mark.parametrize(
    "call",
    [
        lambda: clutches.dry_clutch(200, 200, 0.4, 0.235, 2),
        lambda: clutches.dry_clutch(140, 200, 0.4, 0.235, 2),
        lambda: clutches.size_dry_clutch(200, radius_ratio=1),
        lambda: clutches.cone_torque(1000, 30, 0),
    ],
)
def test_impossible_linings_are_refused(call):
    with pytest.raises(ValueError, match="lie"):
        call()
