"""A centrifugal clutch made to measure: sector shoes in a rotor's pockets, held in by two garter springs."""

import math
from dataclasses import dataclass

from ....formulas.tables.materials import DENSITY
from .garter import Coil

SHOES, SPRINGS = 6, 2
SHOE_ARC = math.radians(52)
# In mm: from a shoe at rest to the drum; to each side of a shoe or a spring; and from a spring to the lining's face.
TRAVEL, PLAY, SPRING_RECESS = 0.5, 0.1, 0.5
# The sum over the shoes of the inward force from one unit of tension in a ring round them: z 2 sin(π/z).
WRAP = 2 * SHOES * math.sin(math.pi / SHOES)
# The sum of the shoes' chords at unit radius.
CHORDS = 2 * SHOES * math.sin(SHOE_ARC / 2)


def spin(speed: float) -> float:
    """The centrifugal force in N on 1 kg at a radius of 1 mm, ω² / 1000, from rpm."""
    return (speed * math.pi / 30) ** 2 / 1000


def sector_mass(inner: float, outer: float, width: float) -> float:
    """Of one shoe's arc, in kg."""
    return DENSITY * SHOE_ARC / 2 * (outer**2 - inner**2) * width


def sector_moment(inner: float, outer: float, width: float) -> float:
    """Its mass times the radius of its centre of mass, ρ b ⅔ sin(θ/2) (R³ − r³), in kg mm."""
    return DENSITY * CHORDS / SHOES / 3 * (outer**3 - inner**3) * width


def groove_radius(drum_bore: float, coil: Coil) -> float:
    return drum_bore / 2 - TRAVEL - SPRING_RECESS - coil.outside


def spring_moment(drum_bore: float, coil: Coil) -> float:
    """In kg mm. Spinning takes λ r² ω² of each spring's tension off the shoes, as it does off a belt's pulley."""
    return SPRINGS * WRAP * coil.mass_per_length * (groove_radius(drum_bore, coil) + coil.outside / 2 + TRAVEL) ** 2


@dataclass(frozen=True)
class SizedClutch:
    """In mm, N, MPa, kg, N m and rpm. Radii are at rest; `spring_tension` is with the shoes on the drum."""

    drum_bore: float
    hub_radius: float
    # Where the shoes rest on the rotor.
    seat_radius: float
    shoe_width: float
    coil: Coil
    spring_tension: float
    friction: float
    design_torque: float

    @property
    def designation(self) -> str:
        return f"{self.drum_bore:g}x{self.width:g}, {self.shoes} shoes"

    @property
    def shoes(self) -> int:
        return SHOES

    @property
    def plate(self) -> float:
        """The thickness of each side plate."""
        return max(3, round(self.drum_bore / 60))

    @property
    def width(self) -> float:
        """Over the rotor's side plates."""
        return round(self.shoe_width + 2 * (PLAY + self.plate), 6)

    @property
    def shoe_radius(self) -> float:
        return self.drum_bore / 2 - TRAVEL

    @property
    def groove_radius(self) -> float:
        return groove_radius(self.drum_bore, self.coil)

    @property
    def groove_width(self) -> float:
        return self.coil.outside + 2 * PLAY

    @property
    def lining_width(self) -> float:
        return self.shoe_width - SPRINGS * self.groove_width

    @property
    def rotor_radius(self) -> float:
        """Of its arms and plates. A spring runs straight from one shoe to the next, and must clear the arm."""
        return math.floor(2 * self.groove_radius * math.cos(math.pi / SHOES - SHOE_ARC / 2) - 1) / 2

    @property
    def rim_radius(self) -> float:
        """The inside of the rim that the shoes rest on, or `hub_radius` when there is no room for a web under it."""
        inside = self.seat_radius - 1.5 * self.plate
        return inside if inside >= self.hub_radius + 5 else self.hub_radius

    @property
    def web(self) -> float:
        return max(2 * self.plate, round(self.width / 5))

    @property
    def spring_radius(self) -> float:
        return self.groove_radius + self.coil.outside / 2

    @property
    def spring_mass(self) -> float:
        return self.coil.mass_per_length * math.tau * (self.spring_radius + TRAVEL)

    @property
    def spring_stress(self) -> float:
        return self.coil.stress(self.spring_tension)

    @property
    def shoe_mass(self) -> float:
        return sum(sector_mass(*band) for band in self._bands)

    @property
    def shoe_centre(self) -> float:
        """The radius of a shoe's centre of mass."""
        return sum(sector_moment(*band) for band in self._bands) / self.shoe_mass

    @property
    def mass(self) -> float:
        """Shoes, springs and rotor, without the hub inside `hub_radius`."""
        hub, rim, seat, outer = self.hub_radius, self.rim_radius, self.seat_radius, self.rotor_radius
        rotor = DENSITY * math.pi * ((outer**2 - rim**2) * self.width + (rim**2 - hub**2) * self.web)
        pockets = SHOES * sector_mass(seat, outer, self.shoe_width)
        return rotor - pockets + SHOES * self.shoe_mass + SPRINGS * self.spring_mass

    @property
    def lining_pressure(self) -> float:
        """At `design_torque`, on the linings' projected area."""
        return self._force_for(self.design_torque) / (CHORDS * self.shoe_radius * self.lining_width)

    @property
    def engagement_speed(self) -> float:
        return self.speed_for(0)

    @property
    def spring_lift_speed(self) -> float:
        """Above it the springs' own mass takes all their tension, and they leave the grooves' bottoms for the drum."""
        return math.sqrt(self._pull / self._spring_moment / spin(1))

    def drum_force(self, speed: float) -> float:
        """The sum of the radial forces of shoes and springs on the drum."""
        return max((self._shoe_moment + self._spring_moment) * spin(speed) - self._pull, 0)

    def torque_at(self, speed: float) -> float:
        """T = μ R Σ (m r ω² − F_springs). Springs that have lifted neither hold the shoes nor count as linings."""
        force = min(self.drum_force(speed), self._shoe_moment * spin(speed))
        return self.friction * force * self.drum_bore / 2000

    def speed_for(self, torque: float) -> float:
        """The least speed at which it carries this torque."""
        force, shoes = self._force_for(torque), self._shoe_moment
        return math.sqrt(max((force + self._pull) / (shoes + self._spring_moment), force / shoes) / spin(1))

    def _force_for(self, torque: float) -> float:
        return 2000 * abs(torque) / (self.friction * self.drum_bore)

    @property
    def _bands(self) -> tuple[tuple[float, float, float], ...]:
        bottom = self.groove_radius
        return (self.seat_radius, bottom, self.shoe_width), (bottom, self.shoe_radius, self.lining_width)

    @property
    def _shoe_moment(self) -> float:
        return SHOES * sum(sector_moment(*band) + TRAVEL * sector_mass(*band) for band in self._bands)

    @property
    def _spring_moment(self) -> float:
        return spring_moment(self.drum_bore, self.coil)

    @property
    def _pull(self) -> float:
        return SPRINGS * WRAP * self.spring_tension
