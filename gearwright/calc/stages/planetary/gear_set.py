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
from ...parts.shaft_profile import neck_diameter, relief

SUN, CARRIER, RING = "sun", "carrier", "ring"
# Kγ, the most loaded planet's load over an equal share, by the number of planets (IEC 61400-4).
LOAD_SHARING = {3: 1.1, 4: 1.25, 5: 1.35, 6: 1.44}


@dataclass(frozen=True)
class GearSet:
    """`quill` is the spline by which a held sun is anchored, behind the hollow output shaft."""

    sun_pair: GearPair
    ring_pair: InternalPair
    planets: int
    load_sharing: float
    cage: Bearing | None = None
    quill: Spline | None = None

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
        """From the sun and the ring, on the most loaded planet, with +X pointing away from the sun."""
        from_sun, from_ring = point.mesh_torques[SUN][1], point.mesh_torques[RING][0]
        return (
            mesh_load(self.sun_pair, 1, self.load_sharing * from_sun, -1, 0),
            mesh_load(self.ring_pair, 0, self.load_sharing * from_ring, 1, 0),
        )

    def central_load(self, point: OperatingPoint, member: str, z: float) -> Load:
        """The planets' forces across the axis cancel, but for the excess on the most loaded one."""
        torque = point.mesh_torques[SUN][0]
        excess = (self.load_sharing - 1) * tooth_forces(self.sun, torque, self.sun_pair.working_diameters[0]).tangential
        thrust = -self.sun.twist * 1000 * self.planets * torque
        if member == SUN:
            return Load(z, excess, thrust=thrust, torque=1000 * self.planets * torque)
        return Load(z, excess, thrust=-thrust) if member == RING else Load(z, 2 * excess)

    def quill_safety(self, torque: float, yield_strength: float) -> float:
        """By Tresca, in the spline's relief groove."""
        assert self.quill
        return yield_strength * section_modulus(relief(self.quill, 0, 1).diameter) / (1000 * torque)

    @property
    def quill_fits(self) -> bool:
        return self.quill is None or self.quill.diameter <= neck_diameter(self.sun)
