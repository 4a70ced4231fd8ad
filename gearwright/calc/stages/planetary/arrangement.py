"""What lies between a planetary set's two shafts, and the room that it needs. The teeth's middle is z = 0."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from ....design.errors import refusal
from ...formulas.tables.fasteners import circlips
from ...model.criteria import Criteria
from ...model.seat import Seat
from ...model.stack import END_GAP, Overhung, Spacing, Stack, to_end
from ...model.stage import Gearing
from ...model.train import StationKind
from ...parts.bolting import Bolting, bolts_outside
from ...parts.shapes import Turned, mass_of
from . import rings
from .automatic.choice import chosen_clutch
from .carrier import Carrier, Hub
from .gear_set import CARRIER, RING, SUN, GearSet
from .planet import planet_on_pin
from .two_speed import SPACE, TwoSpeed


@dataclass(frozen=True)
class Cavity:
    """A bore in one half of the housing, from the joint out to `end`."""

    end: float
    radius: float


@dataclass(frozen=True, eq=False)
class Arrangement:
    criteria: Criteria
    gearing: Gearing
    stacks: Mapping[str, Stack]

    @property
    def gears(self) -> GearSet:
        assert self.gearing.planetary
        return self.gearing.planetary

    @property
    def held(self) -> str:
        return next(member for member in (SUN, CARRIER, RING) if member not in self.stacks)

    def stack(self, direction: int) -> Stack:
        return self.stacks[self.gearing.train.shafts[direction > 0].name]

    def inner_seat(self, direction: int) -> Seat:
        """The sun, or the hub, on the front or the rear shaft."""
        return self.stack(direction).seating.seats[-(direction < 0)]

    def torque(self, member: str) -> float:
        sun, ring = self.gearing.peak_torque(SUN, 0), self.gearing.peak_torque(RING, 1)
        return {SUN: sun, RING: ring, CARRIER: sun + ring}[member]

    @cached_property
    def carrier(self) -> Carrier:
        planet = planet_on_pin(self.criteria, self.gearing.train, self.gearing.operating_points, self.gears)
        assert planet
        circlip = circlips()[self.inner_seat(1).journal].reach if CARRIER in self.stacks else 0
        return Carrier(
            self.gears,
            planet,
            self.criteria.application_factor * self.torque(CARRIER),
            self.criteria.safety.shaft,
            circlip,
        )

    @cached_property
    def carrier_flange(self) -> Bolting | None:
        """Where the carrier is held."""
        beyond_pins = self.gears.distance + self.carrier.planet.cage.bore / 2
        inside = max(beyond_pins, self.carrier.radius)
        return bolts_outside(inside, self.torque(CARRIER), self.criteria.safety.joint) if self.held == CARRIER else None

    @property
    def _sun_end(self) -> float:
        """How far the sun's shaft reaches behind the teeth's middle."""
        return to_end(self.stack(-1), 1) if SUN in self.stacks else 0.0

    @cached_property
    def hubs(self) -> dict[str, Hub]:
        """Of the carrier and the ring, where they are on a shaft. One on the front shaft counts forwards."""
        found = {}
        for direction in (-1, 1):
            seat, stack = self.inner_seat(direction), self.stack(direction)
            if seat.station.kind is not StationKind.HUB:
                continue
            assert seat.spline
            member, tail = stack.seating.shaft.name, to_end(stack, -direction) - seat.length / 2
            plate = self.carrier.rear if direction > 0 else -self.carrier.front
            # The carrier's own hub has the circlip inside its rear plate.
            start = max(
                plate + (0 if member == CARRIER else tail + SPACE), (self._sun_end + END_GAP + tail) * (direction > 0)
            )
            start = math.ceil(max(start, self.carrier.half_gap + tail + 1))
            found[member] = Hub(
                seat.spline, start, start + seat.length, self._chamber(seat) if member == CARRIER else 0
            )
        return found

    def _chamber(self, hub: Seat) -> float:
        """It clears the output's circlip, and the end of a sun's hub and its circlip."""
        sun = self.inner_seat(-1)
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
        """With the z at which it starts."""
        stack, seat = self.stack(1), self.stack(1).seating.seats[1]
        if seat.station.kind is not StationKind.CLUTCH:
            return None
        hub = self.hubs[CARRIER]
        return seat, (hub.start + hub.end) / 2 + stack.least_spacing(0) - seat.length / 2

    @cached_property
    def two_speed(self) -> TwoSpeed | None:
        if self.clutch_seat is None:
            return None
        (seat, start), sun = self.clutch_seat, self.inner_seat(-1)
        clutch = chosen_clutch(self.criteria, self.gearing, seat.diameter)
        if clutch.drum_bore / 2 < self.hubs[CARRIER].radius + 1:
            raise refusal(
                "automatic.clutch",
                clutch.designation,
                "its drum is smaller than the carrier's hub",
                "Name a larger one, or leave it open",
            )
        # The trunnions pass over the shafts' collars.
        collars = (
            max(self.stack(d).shoulder(side) for side in (-1, 1) if self.stack(d).seating.outwards(side))
            for d in (-1, 1)
        )
        front, rear = (math.ceil(collar + 2) for collar in collars)
        clear = max(-self.carrier.front, sun.length / 2), start + seat.length
        return TwoSpeed(self.criteria, self.gearing, self.carrier, clutch, clear, (front, rear), self.web)

    def ring_drum(self) -> tuple[Turned, float]:
        """Where the ring is on a shaft."""
        hub = self.hubs[RING]
        web = min(self.web, hub.end - hub.start)
        corners = rings.drum_corners(
            self.gears.ring, self.gears.width, (hub.start, hub.start + web), rings.hub_corners(hub, web)
        )
        return rings.drum_body(corners, -1 if self.held == SUN else 1)

    def overhung(self, shaft: str) -> Overhung | None:
        hub = self.hubs.get(shaft)
        if hub is None:
            return None
        if shaft == RING:
            mass = mass_of(self.ring_drum()[0])
        else:
            mass = self.carrier.part(hub, None)[0].mass + self.gears.planets * self.carrier.planet.mass
        return Overhung(mass, (hub.start + hub.end) / 2 * (1 if shaft == self.stack(-1).seating.shaft.name else -1))

    def cavities(self, direction: int) -> list[Cavity]:
        """From the widest. Those that seat a part are exact, and the others leave SPACE round what turns."""
        carrier, ring, drum = self.carrier, self.gears.ring, self.two_speed
        if drum:
            return _two_speed_cavities(drum, direction)
        plate = (
            carrier.rear
            if direction > 0
            else max(-carrier.front, self.inner_seat(-1).length / 2 * (SUN in self.stacks))
        )
        radius = rings.lip_radius(ring) - 4 if self.held == RING else rings.outer_radius(ring) + SPACE
        if flange := self.carrier_flange:
            radius = max(radius, carrier.flange_radius(flange) + SPACE)
            if direction < 0:
                face = carrier.flange_thickness(flange) - carrier.front
                return [Cavity(face - SPACE, radius), Cavity(face, carrier.flange_radius(flange))]
        member = self.stack(direction).seating.shaft.name
        if member == SUN:
            return [Cavity(plate + SPACE, radius)]
        hub = self.hubs[member]
        widest = hub.start + min(self.web, hub.end - hub.start) if member == RING else plate
        return [Cavity(widest + SPACE, radius), Cavity(hub.end + SPACE, hub.radius + SPACE)]

    def spacings(self) -> Iterator[Spacing]:
        def place(direction: int) -> float:
            hub = self.hubs.get(self.stack(direction).seating.shaft.name)
            return (hub.start + hub.end) / 2 if hub else 0.0

        front, rear = (self.inner_seat(direction).station.plane for direction in (-1, 1))
        yield front, rear, place(-1) + place(1)
        for direction, plane in ((-1, front), (1, rear)):
            bearing = self.stack(direction).seating.supports[-(direction < 0)]
            reach = max(cavity.end for cavity in self.cavities(direction)) + (SPACE if self.two_speed else 0)
            planes = (plane, bearing.station.plane)[::direction]
            yield planes[0], planes[1], reach + bearing.length / 2 - place(direction)


def _two_speed_cavities(drum: TwoSpeed, direction: int) -> list[Cavity]:
    joint, widest = drum.joint, drum.joint.outer_radius + SPACE
    if direction < 0:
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
