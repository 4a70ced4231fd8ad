"""The gears of a planetary set, and the loads on them."""

from dataclasses import dataclass, replace

from ...formulas.gears.forces import tooth_forces
from ...formulas.gears.gear import Gear
from ...formulas.gears.internal_pair import InternalPair
from ...formulas.gears.pair import GearPair
from ...formulas.gears.ring import Ring
from ...formulas.shafts.beam import Load
from ...formulas.shafts.loads import mesh_load
from ...formulas.shafts.strength import section_modulus
from ...formulas.splines import Spline
from ...formulas.tables.bearings import Bearing
from ...model.kinematics import OperatingPoint
from ...model.train import DRIVEN, DRIVER, FRONT
from ...parts.shaft_profile import neck_diameter, relief

# Kγ, the most loaded planet's load over an equal share, by the number of planets (IEC 61400-4).
LOAD_SHARING = {3: 1.1, 4: 1.25, 5: 1.35, 6: 1.44}


@dataclass(frozen=True)
class SetNames:
    """What a planetary set's members and meshes are called in its train."""

    sun: str
    carrier: str
    ring: str
    planets: tuple[str, ...]
    # Of the sun, the carrier and the ring: the member with the front shaft, that with the rear one, and the held one.
    front: str
    rear: str
    held: str
    # One for each planet. Those of the first planet stand for them all.
    sun_meshes: tuple[str, ...]
    ring_meshes: tuple[str, ...]

    @property
    def sun_mesh(self) -> str:
        return self.sun_meshes[0]

    @property
    def ring_mesh(self) -> str:
        return self.ring_meshes[0]

    def shaft(self, direction: int) -> str:
        """The member whose shaft leaves at the FRONT or at the REAR."""
        return self.front if direction == FRONT else self.rear


@dataclass(frozen=True)
class GearSet:
    """A sun, its planets and a ring, with the `cage` that each planet runs on.

    A held sun is cut on a quill, a thin shaft that passes through the hollow output shaft. `quill` is the spline that
    anchors it there.
    """

    names: SetNames
    sun_pair: GearPair
    ring_pair: InternalPair
    load_sharing: float
    cage: Bearing | None = None
    quill: Spline | None = None

    @property
    def planets(self) -> int:
        return len(self.names.planets)

    @property
    def sun(self) -> Gear:
        return self.sun_pair.driver

    @property
    def planet(self) -> Gear:
        return self.sun_pair.driven

    @property
    def ring(self) -> Ring:
        return self.ring_pair.driven

    @property
    def width(self) -> float:
        return self.sun_pair.width

    @property
    def distance(self) -> float:
        return self.sun_pair.centre_distance

    def with_width(self, width: float) -> "GearSet":
        return replace(
            self, sun_pair=replace(self.sun_pair, width=width), ring_pair=replace(self.ring_pair, width=width)
        )

    def planet_loads(self, point: OperatingPoint) -> tuple[Load, Load]:
        """The loads from the sun and the ring on the most loaded planet, with +X pointing away from the sun."""
        from_sun = point.mesh_torques[self.names.sun_mesh][DRIVEN]
        from_ring = point.mesh_torques[self.names.ring_mesh][DRIVER]
        return (
            mesh_load(self.sun_pair, DRIVEN, self.load_sharing * from_sun, -1, 0),
            mesh_load(self.ring_pair, DRIVER, self.load_sharing * from_ring, 1, 0),
        )

    def central_load(self, point: OperatingPoint, member: str, z: float) -> Load:
        """The load of all the planets on the sun, the ring or the carrier.

        Their forces across the axis cancel, but for the excess on the most loaded one.
        """
        torque = point.mesh_torques[self.names.sun_mesh][DRIVER]
        excess = (self.load_sharing - 1) * tooth_forces(self.sun, torque, self.sun_pair.working_diameters[0]).tangential
        thrust = -self.sun.twist * 1000 * self.planets * torque
        if member == self.names.sun:
            return Load(z, excess, thrust=thrust, torque=1000 * self.planets * torque)
        return Load(z, excess, thrust=-thrust) if member == self.names.ring else Load(z, 2 * excess)

    def quill_safety(self, torque: float, yield_strength: float) -> float:
        """Against yield by Tresca, in the spline's relief groove."""
        assert self.quill
        return yield_strength * section_modulus(relief(self.quill, 0, 1).diameter) / (1000 * torque)

    @property
    def quill_fits(self) -> bool:
        return self.quill is None or self.quill.diameter <= neck_diameter(self.sun)
