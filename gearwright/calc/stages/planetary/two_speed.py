"""The ring of a two-speed box: a closed drum on two ball bearings, with the freewheel before it and the clutch inside.

Lengths are from the middle of the teeth. Those of the front half count forwards.
"""

import math
from dataclasses import dataclass
from functools import cached_property

from ....design.errors import refusal
from ...formulas.joints import spline_bearing_length
from ...formulas.shafts.strength import section_modulus
from ...formulas.splines import AXLE_SIZES, Spline
from ...formulas.tables.bearings import Bearing, BearingKind
from ...formulas.tables.bought import Freewheel
from ...formulas.tables.fasteners import bolt_sizes
from ...formulas.tables.materials import SHAFT_STEEL
from ...model.criteria import Criteria
from ...model.load_cases import BearingService, shaft_cases
from ...model.stage import Gearing
from ...parts.bolting import ENGAGEMENT, Bolting, bolts_outside
from ...parts.part import Part, PartKind
from ...parts.pockets import hole_circle
from ...parts.shaft_profile import relief, relief_width
from ...parts.shapes import Corner, Turned, moved_along, outline, toothed
from ...sizing.shafts.bearing_choice import cheapest_first
from . import rings
from .automatic.centrifugal import drum_safety, drum_wall
from .automatic.choice import Clutch, offered_freewheels, ring_torque
from .automatic.freewheel import selection_torque
from .carrier import Carrier
from .gear_set import SetNames

DRUM_STEEL = SHAFT_STEEL
# In mm: between parts that turn at different speeds; the spacer behind the freewheel; a trunnion's least wall.
SPACE, SPACER, _WALL = 3.0, 4.0, 3.5
# How far the freewheel's inner ring stays from the face that its outer ring is bolted to.
_OFF_FACE = 1.5


@dataclass(frozen=True)
class Trunnion:
    """The hollow stub at the front of the drum, with the freewheel and the bearing that it carries."""

    freewheel: Freewheel
    spline: Spline
    bearing: Bearing


@dataclass(frozen=True, eq=False)
class TwoSpeed:
    """The drum that the ring of a two-speed box is part of.

    `clear` is how far the parts inside reach forwards and rearwards, and `bores` what its trunnions pass over.
    """

    criteria: Criteria
    gearing: Gearing
    carrier: Carrier
    clutch: Clutch
    clear: tuple[float, float]
    bores: tuple[float, float]
    web: float

    @property
    def names(self) -> SetNames:
        return self.carrier.gears.names

    @property
    def torque(self) -> float:
        return ring_torque(self.gearing, self.carrier.gears)

    @property
    def top_speed(self) -> float:
        return self.criteria.fastest * self.gearing.top_speed(self.names.ring)

    @cached_property
    def service(self) -> BearingService:
        """Either bearing may take all the thrust, and all that the planets leave unbalanced."""
        cases = shaft_cases(self.criteria, self.gearing.train, self.gearing.operating_points)
        loads = (self.carrier.gears.central_load(case.point, self.names.ring, 0) for case in cases)
        speeds = (abs(case.point.speeds[self.names.ring]) for case in cases)
        return BearingService.of(self.criteria, cases, ((abs(load.force), abs(load.thrust)) for load in loads), speeds)

    def _bearing(self, least: float, most: float = math.inf, outside: float = math.inf) -> Bearing | None:
        sizes = [
            b for b in cheapest_first((BearingKind.DEEP_GROOVE,)) if least <= b.bore <= most and b.outside <= outside
        ]
        fast = [bearing for bearing in sizes if bearing.limiting_speed >= self.top_speed] or sizes
        return next(filter(self.service.suits, fast), None) or max(fast, key=lambda b: b.dynamic_rating, default=None)

    @cached_property
    def trunnion(self) -> Trunnion:
        """The smallest freewheel that has the torque, the bore and the speed; failing that, the nearest to it."""
        options = []
        for wheel in offered_freewheels(self.criteria):
            for spline in (Spline.of(size) for size in AXLE_SIZES if size <= wheel.largest_bore):
                room = wheel.bolt_circle - 2 * wheel.bolt_size
                if bearing := self._bearing(self.bores[0] + 2 * _WALL, spline.shaft_root_diameter - 0.2, room):
                    options.append(Trunnion(wheel, spline, bearing))
        if not options:
            cause = (
                f"no listed freewheel takes a hollow shaft round the {self.bores[0]:g} mm that the sun's shaft needs"
            )
            raise refusal(
                "automatic.freewheel",
                self.criteria.design.automatic and self.criteria.design.automatic.freewheel,
                cause,
                "Leave it open, or lower the torque",
            )
        return min(options, key=self._faults)

    def _faults(self, trunnion: Trunnion) -> tuple[bool, ...]:
        wheel, safety = trunnion.freewheel, self.criteria.safety
        weak = self.trunnion_safety(trunnion) < safety.shaft or self.spline_safety(trunnion) < safety.joint
        return (
            wheel.torque < selection_torque(self.torque),
            weak,
            wheel.limiting_speed < self.top_speed,
            not self.service.suits(trunnion.bearing),
        )

    def trunnion_safety(self, trunnion: Trunnion) -> float:
        """Against yield by Tresca, in the spline's relief groove."""
        strength = self.gearing.material(self.names.ring_mesh).yield_strength(
            2 * rings.outer_radius(self.carrier.gears.ring)
        )
        modulus = section_modulus(relief(trunnion.spline, 0, 1).diameter, self.bores[0])
        return strength * modulus / (1000 * self.criteria.application_factor * self.torque)

    def spline_safety(self, trunnion: Trunnion) -> float:
        engaged = trunnion.freewheel.inner_width - relief_width(trunnion.spline) - 1
        return engaged / spline_bearing_length(self.torque, trunnion.spline)

    @property
    def front_web(self) -> tuple[float, float]:
        return self.clear[0] + SPACE, self.clear[0] + SPACE + self.web

    @property
    def freewheel_face(self) -> float:
        """The face of the housing to which the outer ring is bolted. The bolts' heads clear the web."""
        wheel = self.trunnion.freewheel
        return self.front_web[1] + max(wheel.inner_width + _OFF_FACE + 4, wheel.outer_width + wheel.bolt_size + SPACE)

    @property
    def inner_ring(self) -> tuple[float, float]:
        end = self.freewheel_face - _OFF_FACE
        return end - self.trunnion.freewheel.inner_width, end

    @property
    def freewheel_bolts(self) -> Bolting:
        wheel = self.trunnion.freewheel
        return Bolting(bolt_sizes()[wheel.bolt_size], wheel.bolts, wheel.bolt_circle / 2, self.torque)

    @property
    def front_end(self) -> float:
        return self.inner_ring[1] + SPACER + self.trunnion.bearing.width

    @cached_property
    def rear_bearing(self) -> Bearing:
        bearing = self._bearing(self.bores[1] + 2 * _WALL)
        if bearing is None:
            raise refusal("automatic", None, "the drum needs a ball bearing beyond the catalogue", "Lower the torque")
        return bearing

    @cached_property
    def wall(self) -> float:
        strength = DRUM_STEEL.yield_strength(self.clutch.drum_bore)
        return math.ceil(max(drum_wall(self.clutch, self.top_speed, strength, self.criteria.safety.shaft), 5))

    @property
    def wall_safety(self) -> float:
        return drum_safety(self.clutch, self.wall, self.top_speed, DRUM_STEEL.yield_strength(self.clutch.drum_bore))

    @property
    def mouth_radius(self) -> float:
        """Inside the clutch's drum, where it surrounds the carrier."""
        least = self.carrier.radius + SPACE
        return self.clutch.drum_bore / 2 if self.clutch.drum_bore / 2 > least - 1 else least

    @property
    def _lip(self) -> float:
        return max(rings.lip_radius(self.carrier.gears.ring), math.ceil(self.mouth_radius + 3))

    @cached_property
    def joint(self) -> Bolting:
        """Between the ring and the clutch's drum."""
        inside = max(self.mouth_radius + self.wall, self._lip, rings.outer_radius(self.carrier.gears.ring))
        return bolts_outside(inside, self.torque, self.criteria.safety.joint)

    @property
    def joint_face(self) -> float:
        return self.carrier.gears.width / 2 + rings.RECESS

    @property
    def plain_flange(self) -> float:
        return math.ceil(ENGAGEMENT * self.joint.size.thread)

    @property
    def rear_web(self) -> tuple[float, float]:
        return self.clear[1] + SPACE, self.clear[1] + SPACE + self.web

    @property
    def rear_shoulder(self) -> float:
        return self.rear_web[1] + SPACE + 1

    @property
    def rear_end(self) -> float:
        return self.rear_shoulder + self.rear_bearing.width

    def ring_body(self) -> tuple[Turned, float]:
        gears, spline, (start, end) = self.carrier.gears, self.trunnion.spline, self.inner_ring
        groove, boss, seat = (
            relief(spline, start, start + relief_width(spline)),
            spline.diameter / 2 + 4,
            self.trunnion.bearing.bore / 2,
        )
        centre = [Corner(boss, self.front_web[1], fillet=2), Corner(boss, start, chamfer=0.5)]
        centre += [Corner(groove.diameter / 2, z, fillet=groove.fillet) for z in (groove.start, groove.end)]
        centre += [
            *toothed(spline.shaft_form, groove.end, end - 1),
            Corner(seat, end - 1),
            Corner(seat, self.front_end, chamfer=0.5),
        ]
        centre += [Corner(self.bores[0] / 2, z, chamfer=0.5) for z in (self.front_end, self.front_web[0])]
        face, flange, tapped = (
            -self.joint_face,
            self.joint.outer_radius,
            self.joint.length(self.plain_flange) - self.plain_flange + 1,
        )
        mouth = [
            Corner(self._lip, -gears.width / 2, fillet=0.5),
            Corner(self._lip, face, chamfer=0.5),
            Corner(flange, face, chamfer=0.5),
        ]
        mouth += [
            Corner(flange, face + tapped, chamfer=0.5),
            Corner(rings.outer_radius(gears.ring), face + tapped, fillet=1),
        ]
        return rings.drum_body(
            rings.drum_corners(gears.ring, gears.width, self.front_web, centre, mouth), -1, (self.joint, tapped)
        )

    def drum_part(self) -> tuple[Part, float]:
        """The clutch's half of the drum, and the z of its own z = 0."""
        face, start, flange = self.joint_face, self.joint_face - rings.RECESS + 1, self.joint_face + self.plain_flange
        mouth, lining, step = self.mouth_radius, self.clutch.drum_bore / 2, self.carrier.rear + SPACE
        bearing, (inside, outside) = self.rear_bearing, self.rear_web
        corners = [Corner(mouth, start, chamfer=0.5), Corner(self._lip, start, chamfer=0.5), Corner(self._lip, face)]
        corners += [Corner(self.joint.outer_radius, z, chamfer=0.5) for z in (face, flange)]
        corners.append(Corner(mouth + self.wall, flange, fillet=1))
        if lining < mouth:
            turn = max(step + self.web, flange + 2)
            corners += [Corner(mouth + self.wall, turn, chamfer=1), Corner(lining + self.wall, turn, fillet=1)]
        boss = min(math.ceil(bearing.shoulder / 2), lining + self.wall - 1)
        corners += [
            Corner(lining + self.wall, outside, chamfer=2),
            Corner(boss, outside, fillet=1),
            Corner(boss, self.rear_shoulder, chamfer=0.5),
        ]
        corners += [
            Corner(bearing.bore / 2, self.rear_shoulder, fillet=0.8 * bearing.corner_radius),
            Corner(bearing.bore / 2, self.rear_end, chamfer=0.5),
        ]
        corners += [
            *(Corner(self.bores[1] / 2, z, chamfer=0.5) for z in (self.rear_end, inside)),
            Corner(lining, inside, fillet=2),
        ]
        corners += [Corner(lining, step, chamfer=0.5), Corner(mouth, step, fillet=1)] if lining < mouth else []
        holes = hole_circle(
            self.joint.count, self.joint.radius, self.joint.size.clearance_hole, face - start, flange - start
        )
        body = Turned(moved_along(outline(corners), -start), tuple(holes))
        return Part("clutch-drum", PartKind.DRUM, (body,), DRUM_STEEL.name), start
