"""List every part of a planetary set, and where it goes."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from ...formulas.splines import PLAY
from ...model.stage import Gearing
from ...model.train import FRONT, HOUSING, REAR
from ...parts.bearings import bearing_part
from ...parts.naming import describe_teeth
from ...parts.part import Instance, Part, PartKind, WayOut
from ...parts.rings import spacer_part
from ...parts.shaft_profile import Segment, relief, relief_width, shaft_body
from ...parts.synchroniser import END_FLOAT
from ...sizing.gear_on_pin import PIN_STEEL
from . import rings
from .automatic.parts import clutch_parts, freewheel_parts
from .gear_set import SetNames
from .housed_set import HousedSet
from .two_speed import SPACER, TwoSpeed

GROUP = "planetary"
PLANET, RING_GEAR, PIN, SUN_GEAR = "gear-planet", "gear-ring", "planet-pin", "gear-sun"
# In mm: the side play of a clutch's shoes and springs.
_SHOE_PLAY = 0.1


def planetary_instances(unit: HousedSet) -> list[Instance]:
    fitter, drum = _Fitter(unit), unit.arrangement.two_speed
    two_speed = fitter.two_speed(drum) if drum else ()
    return [*fitter.centrals(), *fitter.planets(), *two_speed, *fitter.carrier_bolts()]


@dataclass(frozen=True)
class _Fitter:
    """Puts the parts of a planetary set in their places."""

    unit: HousedSet

    @property
    def gearing(self) -> Gearing:
        return self.unit.gearing

    @property
    def names(self) -> SetNames:
        return self.unit.names

    def at(self, member: str, part: Part, z: float, direction: int = REAR, **details: Any) -> Instance:
        """With its z = 0 this far from the middle of the teeth, and pointing in a direction."""
        group = member if member == HOUSING or member in self.unit.plans else GROUP
        axis = self.gearing.train.member(self.names.carrier).axis
        return replace(Instance(part, group, axis, member, self.unit.middle + z, direction == FRONT), **details)

    def _meshes(self, member: str) -> dict[str, int]:
        return {mesh.name: mesh.members.index(member) for mesh in self.gearing.train.meshes if member in mesh.members}

    def centrals(self) -> Iterator[Instance]:
        arrangement, gears = self.unit.arrangement, self.unit.gears
        hub = arrangement.hubs.get(self.names.carrier)
        yield self.at(
            self.names.carrier,
            *arrangement.carrier.part(hub, arrangement.carrier_flange),
            radial_play=PLAY if hub else 0,
        )
        if arrangement.two_speed:
            body, z = arrangement.two_speed.ring_body()
        elif self.names.ring in arrangement.hubs:
            body, z = arrangement.ring_drum()
        else:
            joint = self.unit.halves[0].joint
            body, z = rings.fixed_ring(gears.ring, gears.width, joint.bolts, self.unit.lip), -joint.face
        teeth, steel = (
            describe_teeth(gears.ring, self.gearing.duties[self.names.ring_mesh].service),
            self.gearing.material(self.names.ring_mesh).name,
        )
        ring = Part(RING_GEAR, PartKind.GEAR, (body,), steel, teeth)
        yield self.at(
            self.names.ring,
            ring,
            z,
            meshes=self._meshes(self.names.ring),
            radial_play=PLAY if self.names.ring in arrangement.hubs else 0,
            holds_oil=bool(self.unit.halves[0].joint.face),
        )
        if spline := gears.quill:
            anchor = self.unit.plan(REAR).ends[1] - self.unit.middle + gears.width / 2 + 2
            end = anchor + relief_width(spline)
            segments = [
                Segment(0, gears.width, gears.sun.root_diameter, teeth=gears.sun),
                Segment(gears.width, anchor, spline.diameter, fillet=2),
            ]
            segments += [
                relief(spline, anchor, end),
                Segment(end, end + spline.diameter, spline.shaft_root_diameter, teeth=spline),
            ]
            service = self.gearing.duties[self.names.sun_mesh].service
            teeth = f"{describe_teeth(gears.sun, service)}; held by {spline.designation}"
            quill = Part(SUN_GEAR, PartKind.AXLE, (shaft_body(segments),), steel, teeth)
            yield self.at(
                self.names.sun, quill, -gears.width / 2, meshes=self._meshes(self.names.sun), stopped=(FRONT, REAR)
            )

    def planets(self) -> Iterator[Instance]:
        carrier, gears = self.unit.arrangement.carrier, self.unit.gears
        on_pin, reach = carrier.planet, carrier.half_gap + carrier.planet.lug
        teeth = describe_teeth(gears.planet, self.gearing.duties[self.names.sun_mesh].service)
        gear = Part(
            PLANET, PartKind.GEAR, (on_pin.blank.body(),), self.gearing.material(self.names.sun_mesh).name, teeth
        )
        pin = Part(PIN, PartKind.PIN, (shaft_body([Segment(0, 2 * reach, on_pin.cage.bore)]),), PIN_STEEL.name)
        for index, member in enumerate(map(self.gearing.train.member, self.names.planets)):
            outwards = cmath.rect(
                carrier.radius - gears.distance + carrier.half_window, math.tau * index / gears.planets
            )
            at = partial(
                self.at,
                self.names.carrier,
                group=GROUP,
                axis=member.axis,
                way_out=WayOut(1, ((outwards.real, outwards.imag, 0),)),
            )
            yield at(pin, -reach, fastened=True, way_out=WayOut(0, ((0, 0, -2 * reach),)))
            yield from on_pin.washers_and_cages(at)
            yield replace(
                at(gear, -on_pin.blank.length / 2),
                member=member.name,
                axial_play=END_FLOAT,
                meshes=self._meshes(member.name),
            )

    def two_speed(self, drum: TwoSpeed) -> Iterator[Instance]:
        trunnion, on_ring, fixed = drum.trunnion, partial(self.at, self.names.ring), partial(self.at, HOUSING)
        inner, outer = freewheel_parts(trunnion.freewheel, trunnion.spline)
        yield on_ring(inner, -drum.inner_ring[1], radial_play=PLAY)
        yield fixed(outer, -drum.freewheel_face)
        yield from drum.freewheel_bolts.instances(fixed, -drum.freewheel_face, trunnion.freewheel.outer_width, -1)
        bearing = trunnion.bearing
        yield on_ring(
            spacer_part(bearing.bore, math.ceil(max(bearing.shoulder, trunnion.spline.diameter + 2)), SPACER),
            -drum.inner_ring[1] - SPACER,
        )
        yield on_ring(bearing_part(bearing), -drum.front_end)
        yield on_ring(*drum.drum_part())
        yield from drum.joint.instances(on_ring, drum.joint_face, drum.plain_flange, -1)
        yield on_ring(bearing_part(drum.rear_bearing), drum.rear_shoulder)
        assert self.unit.arrangement.clutch_seat
        seat, start = self.unit.arrangement.clutch_seat
        assert seat.spline
        for part, z, turn in clutch_parts(drum.clutch, seat.spline, seat.length):
            play: dict[str, Any] = (
                {"axial_play": _SHOE_PLAY} if part.kind in (PartKind.SHOE, PartKind.SPRING) else {"radial_play": PLAY}
            )
            yield self.at(self.names.carrier, part, start + z, turn=turn, **play)

    def carrier_bolts(self) -> Iterator[Instance]:
        """Those of a held carrier pass through the front wall, so their heads are sealed."""
        fixed, (front, _) = partial(self.at, HOUSING), self.unit.halves
        if flange := self.unit.arrangement.carrier_flange:
            face = front.steps[-1].end
            yield from (
                replace(bolt, holds_oil=True) for bolt in flange.instances(fixed, -face, front.end_wall(face), 1)
            )
