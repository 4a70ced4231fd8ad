"""The loads that a running train puts on each shaft."""

from ..bevels.forces import bevel_forces, mean_radius
from ..bevels.gear import BevelGear
from ..gears.forces import tooth_forces
from ..gears.gear import Gear
from ..gears.internal_pair import InternalPair
from ..gears.pair import GearPair
from .beam import Load


def mesh_load(pair: GearPair | InternalPair, side: int, torque: float, towards_mate: complex, z: float) -> Load:
    """The load on one external gear's axis, from the torque in N m that its mate puts on it.

    The flank is the surface θ − twist × z = constant, and the force is normal to it, so the thrust is
    −twist × torque.
    """
    gear, diameter = pair.gears[side], pair.working_diameters[side]
    assert isinstance(gear, Gear)
    direction = towards_mate / abs(towards_mate)
    radial = tooth_forces(gear, torque, diameter).radial
    thrust = -gear.twist * 1000 * torque
    force = direction * complex(-radial, 2000 * torque / diameter)
    return Load(z, force, thrust * direction * diameter / 2, thrust, 1000 * torque)


def bevel_load(gear: BevelGear, torque: float, towards_mate: complex, z: float) -> Load:
    """As `mesh_load`, at the mean radius of a gear whose apex lies towards +Z."""
    forces, radius = bevel_forces(gear, torque), mean_radius(gear)
    force = towards_mate * complex(-forces.radial, 1000 * torque / radius)
    return Load(z, force, -forces.axial * towards_mate * radius, -forces.axial, 1000 * torque)
