"""What lies between a planetary set's two shafts, and the room that it needs. The teeth's middle is z = 0."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from ....design.errors import refusal
from ...formulas.tables.fasteners import circlips
from ...housings.round.halves import Cavity
from ...model.criteria import Criteria
from ...model.seat import Seat
from ...model.stack import END_GAP, Overhung, Spacing, Stack
from ...model.stage import Gearing
from ...model.train import DRIVEN, DRIVER, FRONT, REAR, StationKind
from ...parts.bolting import Bolting, bolts_outside
from ...parts.shapes import Turned, mass_of
from . import rings
from .automatic.choice import chosen_clutch
from .carrier import Carrier, Hub
from .gear_set import GearSet, SetNames
from .planet import planet_on_pin
from .two_speed import SPACE, TwoSpeed


@dataclass(frozen=True, eq=False)
class Arrangement:
    """The carrier, the hubs and the ring's drum, laid out between the two shafts."""

    criteria: Criteria
    gearing: Gearing
    gears: GearSet
    stacks: Mapping[str, Stack]

    @property
    def names(self) -> SetNames:
        return self.gears.names

    def has_shaft(self, member: str) -> bool:
        return member != self.names.held

    def stack(self, direction: int) -> Stack:
        """That of the shaft at the FRONT or at the REAR."""
        return self.stacks[self.names.shaft(direction)]

    def inner_seat(self, direction: int) -> Seat:
        """The sun, or the hub, on the front or the rear shaft."""
        return self.stack(direction).seating.end(-direction)

    def torque(self, member: str) -> float:
        """The peak torque on the sun, the ring or the carrier."""
        names = self.names
        sun, ring = self.gearing.peak_torque(names.sun_mesh, DRIVER), self.gearing.peak_torque(names.ring_mesh, DRIVEN)
        return {names.sun: sun, names.ring: ring, names.carrier: sun + ring}[member]

    @cached_property
    def carrier(self) -> Carrier:
        planet = planet_on_pin(self.criteria, self.gearing.train, self.gearing.operating_points, self.gears)
        assert planet
        circlip = circlips()[self.inner_seat(REAR).journal].reach if self.has_shaft(self.names.carrier) else 0
        return Carrier(
            self.gears,
            planet,
            self.criteria.application_factor * self.torque(self.names.carrier),
            self.criteria.safety.shaft,
            circlip,
        )

    @cached_property
    def carrier_flange(self) -> Bolting | None:
        """The bolts that fix a held carrier to the housing."""
        beyond_pins = self.gears.distance + self.carrier.planet.cage.bore / 2
        inside = max(beyond_pins, self.carrier.radius)
        return (
            bolts_outside(inside, self.torque(self.names.carrier), self.criteria.safety.joint)
            if self.names.held == self.names.carrier
            else None
        )

    @property
    def _sun_end(self) -> float:
        """How far the sun's shaft reaches behind the teeth's middle."""
        return self.stack(FRONT).to_end(REAR) if self.has_shaft(self.names.sun) else 0.0

    @cached_property
    def hubs(self) -> dict[str, Hub]:
        """The hubs of the carrier and the ring, where they are on a shaft. One on the front shaft counts forwards."""
        found = {}
        for direction in (FRONT, REAR):
            seat, member = self.inner_seat(direction), self.names.shaft(direction)
            if seat.station.kind is not StationKind.HUB:
                continue
            assert seat.spline
            # The shaft stands out of the hub by its `tail`, which has the circlip.
            tail = self.stack(direction).to_end(-direction) - seat.length / 2
            plate = self.carrier.rear if direction == REAR else -self.carrier.front
            # The carrier's own hub has the circlip inside its rear plate.
            beyond_plate = plate + (0 if member == self.names.carrier else tail + SPACE)
            beyond_sun = self._sun_end + END_GAP + tail if direction == REAR else 0
            start = math.ceil(max(beyond_plate, beyond_sun, self.carrier.half_gap + tail + 1))
            chamber = self._chamber(seat) if member == self.names.carrier else 0
            found[member] = Hub(seat.spline, start, start + seat.length, chamber)
        return found

    def _chamber(self, hub: Seat) -> float:
        """The radius of the recess before the carrier's hub. It clears the output's circlip,
        and the end of a sun's hub and its circlip.
        """
        sun = self.inner_seat(FRONT)
        radii = [circlips()[hub.journal].reach, hub.diameter / 2]
        if sun.gear and not sun.integral and self._sun_end + 1 > self.carrier.half_gap:
            radii += [
                circlips()[sun.journal].reach,
                sun.bore.hub_radius if sun.length / 2 + 1 > self.carrier.half_gap else 0,
            ]
        chamber = math.ceil(2 * (max(radii) + 1)) / 2
        if chamber > self.gears.distance - self.carrier.planet.cage.bore / 2 - 1.5:
            cause = f"the planets' pins lie too near the axis for the carrier's {hub.diameter:g} mm hub"
            raise refusal("planetary", None, cause, "Use a larger module or more teeth, or leave them open")
        return chamber

    @property
    def web(self) -> float:
        return max(5, round(0.05 * rings.outer_radius(self.gears.ring)))

    @cached_property
    def clutch_seat(self) -> tuple[Seat, float] | None:
        """The seat of a two-speed box's clutch, and the z at which it starts."""
        stack, seat = self.stack(REAR), self.stack(REAR).seating.seats[1]
        if seat.station.kind is not StationKind.CLUTCH:
            return None
        hub = self.hubs[self.names.carrier]
        return seat, (hub.start + hub.end) / 2 + stack.least_spacing(0) - seat.length / 2

    @cached_property
    def two_speed(self) -> TwoSpeed | None:
        if self.clutch_seat is None:
            return None
        (seat, start), sun = self.clutch_seat, self.inner_seat(FRONT)
        clutch = chosen_clutch(self.criteria, self.gearing, self.gears, seat.diameter)
        if clutch.drum_bore / 2 < self.hubs[self.names.carrier].radius + 1:
            raise refusal(
                "automatic.clutch",
                clutch.designation,
                "its drum is smaller than the carrier's hub",
                "Name a larger one, or leave it open",
            )
        # The trunnions pass over the shafts' collars.
        collars = (
            max(self.stack(d).shoulder(side) for side in (FRONT, REAR) if self.stack(d).seating.outwards(side))
            for d in (FRONT, REAR)
        )
        front, rear = (math.ceil(collar + 2) for collar in collars)
        clear = max(-self.carrier.front, sun.length / 2), start + seat.length
        return TwoSpeed(self.criteria, self.gearing, self.carrier, clutch, clear, (front, rear), self.web)

    def ring_drum(self) -> tuple[Turned, float]:
        """The body of a ring that is on a shaft, and the z of its own z = 0."""
        hub = self.hubs[self.names.ring]
        web = min(self.web, hub.end - hub.start)
        corners = rings.drum_corners(
            self.gears.ring, self.gears.width, (hub.start, hub.start + web), rings.hub_corners(hub, web)
        )
        return rings.drum_body(corners, FRONT if self.names.front == self.names.ring else REAR)

    def overhung(self, shaft: str) -> Overhung:
        """What hangs on the hub of a shaft that has one."""
        hub = self.hubs[shaft]
        if shaft == self.names.ring:
            mass = mass_of(self.ring_drum()[0])
        else:
            mass = self.carrier.part(hub, None)[0].mass + self.gears.planets * self.carrier.planet.mass
        direction = FRONT if shaft == self.names.front else REAR
        return Overhung(self.inner_seat(direction).name, mass, (hub.start + hub.end) / 2 * -direction)

    def cavities(self, direction: int) -> list[Cavity]:
        """The bores of one housing half, widest first. Those that seat a part are exact; the others leave SPACE."""
        carrier, ring, drum = self.carrier, self.gears.ring, self.two_speed
        if drum:
            return _two_speed_cavities(drum, direction)
        sun_hub = self.inner_seat(FRONT).length / 2 if self.has_shaft(self.names.sun) else 0
        plate = carrier.rear if direction == REAR else max(-carrier.front, sun_hub)
        radius = rings.lip_radius(ring) - 4 if self.names.held == self.names.ring else rings.outer_radius(ring) + SPACE
        if flange := self.carrier_flange:
            radius = max(radius, carrier.flange_radius(flange) + SPACE)
            if direction == FRONT:
                face = carrier.flange_thickness(flange) - carrier.front
                return [Cavity(face - SPACE, radius), Cavity(face, carrier.flange_radius(flange))]
        member = self.names.shaft(direction)
        if member == self.names.sun:
            return [Cavity(plate + SPACE, radius)]
        hub = self.hubs[member]
        widest = hub.start + min(self.web, hub.end - hub.start) if member == self.names.ring else plate
        return [Cavity(widest + SPACE, radius), Cavity(hub.end + SPACE, hub.radius + SPACE)]

    def spacings(self) -> Iterator[Spacing]:
        """Between the two shafts' inner seats, and from each of those to the nearer bearing of its shaft."""

        def place(direction: int) -> float:
            hub = self.hubs.get(self.names.shaft(direction))
            return (hub.start + hub.end) / 2 if hub else 0.0

        front, rear = (self.inner_seat(direction).station.plane for direction in (FRONT, REAR))
        yield front, rear, place(FRONT) + place(REAR)

        def to_bearing(direction: int, bearing: Seat) -> float:
            reach = max(cavity.end for cavity in self.cavities(direction)) + (SPACE if self.two_speed else 0)
            return reach + bearing.length / 2 - place(direction)

        before, behind = self.stack(FRONT).seating.supports[-1], self.stack(REAR).seating.supports[0]
        yield before.station.plane, front, to_bearing(FRONT, before)
        yield rear, behind.station.plane, to_bearing(REAR, behind)


def _two_speed_cavities(drum: TwoSpeed, direction: int) -> list[Cavity]:
    joint, widest = drum.joint, drum.joint.outer_radius + SPACE
    if direction == FRONT:
        wheel = drum.trunnion.freewheel
        heads = Cavity(drum.freewheel_face - wheel.outer_width, max(widest, wheel.outside / 2 + SPACE))
        return [
            heads,
            Cavity(drum.freewheel_face, wheel.outside / 2),
            Cavity(drum.front_end, drum.trunnion.bearing.outside / 2),
        ]
    heads = Cavity(
        drum.joint_face + drum.plain_flange + joint.size.thread + SPACE,
        max(widest, drum.trunnion.freewheel.outside / 2 + SPACE),
    )
    mouth = Cavity(max(drum.carrier.rear + drum.web, heads.end) + 2 * SPACE, drum.mouth_radius + drum.wall + SPACE)
    lining = Cavity(
        drum.rear_web[1] + SPACE, max(drum.clutch.drum_bore / 2 + drum.wall + SPACE, drum.rear_bearing.outside / 2 + 1)
    )
    return [heads, mouth, lining, Cavity(drum.rear_end, drum.rear_bearing.outside / 2)]
