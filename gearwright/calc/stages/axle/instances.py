"""List every part of a differential, and where it goes."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from ...formulas.bevels.gear import BevelGear
from ...formulas.splines import PLAY
from ...formulas.tables.fasteners import circlips
from ...model.train import DRIVEN, DRIVER, Mesh
from ...parts.bearings import bearing_part
from ...parts.bevel_blank import front_point
from ...parts.naming import describe_teeth
from ...parts.part import Instance, Part, PartKind, WayOut
from ...parts.rings import circlip_part
from . import inner_parts
from .case import JOURNAL_PLAY
from .differential import AxleNames, Differential

GROUP, WHEEL = "differential", "gear-final-driven"
# In mm: a stub runs on beyond its trunnion for a lip seal, and further to pass a housing's shoulder and shim.
_SEAL, _THROUGH_HOUSING = 15.0, 24.0
# A thick stub has a wider seal behind a longer shoulder, so it runs on by at least this share of its diameter.
_SHARE_OF_JOURNAL = 0.45
# The order in which a one-piece case is emptied.
_PIN_CLIP, _PIN, _AXLE_CLIP, _STUB, _PINION_WASHER, _PINION, _SIDE_GEAR = range(7)


def differential_instances(unit: Differential) -> list[Instance]:
    fitter = _Fitter(unit)
    inside = [*fitter.sides(), *fitter.pinions()]
    return [*fitter.outside(), *(map(fitter.in_split_case, inside) if unit.case.shell.joint else inside)]


@dataclass(frozen=True)
class _Fitter:
    """Puts the parts of a differential in their places."""

    unit: Differential

    @property
    def names(self) -> AxleNames:
        return self.unit.names

    @property
    def axle(self) -> str:
        """The name of the case's axis."""
        return self.unit.gearing.train.member(self.names.case).axis

    @property
    def carried(self) -> list[Mesh]:
        return [self.unit.gearing.train.mesh(name) for name in self.names.carried]

    @property
    def far(self) -> float:
        """A move that takes any part clear of the case."""
        return 2 * self.unit.case.shell.outside

    def on_axle(self, part: Part, z: float, direction: int = 1, **details: Any) -> Instance:
        """With its z = 0 at this z of the case, and pointing in a direction of the case."""
        flipped = direction * self.unit.wheel.case_side < 0
        return replace(Instance(part, GROUP, self.axle, self.names.case, self.unit.along_axle(z), flipped), **details)

    def way(self, rank: int, *moves: tuple[float, float, float], case_turn: float = 0.0) -> WayOut:
        return WayOut(rank, tuple((x, y, self.unit.wheel.case_side * z) for x, y, z in moves), case_turn)

    def in_split_case(self, placed: Instance) -> Instance:
        """Once the halves are off, each side gear leaves the pinions together with its washer, stub and circlip."""
        outwards = math.copysign(self.far / 2, placed.z - self.unit.along_axle(0))
        on_axle = placed.axis == self.axle and placed.part.kind is not PartKind.PIN
        return replace(placed, way_out=WayOut(1, ((0, 0, outwards),)) if on_axle else None)

    def outside(self) -> Iterator[Instance]:
        unit, case = self.unit, self.unit.case
        side, final = unit.wheel.case_side, self.names.drive
        halves = case.parts()
        for (part, z), direction in zip(halves, (-1, 1), strict=False):
            way = self.way(0, (0, 0, direction * self.far / 2)) if len(halves) > 1 else None
            yield self.on_axle(part, z, way_out=way)
        for z, direction in zip(case.shoulders, (-1, 1), strict=True):
            yield self.on_axle(bearing_part(case.bearing), z, direction, stopped=(direction * side,))
        teeth = describe_teeth(unit.wheel.pair.gears[1], unit.gearing.duties[final].service)
        body, steel = unit.wheel.body(case.spigot, case.bolts), unit.gearing.material(final).name
        wheel = Part(WHEEL, PartKind.GEAR, (body,), steel, teeth)
        yield self.on_axle(wheel, case.flange_face + unit.wheel.start, meshes=dict.fromkeys(self.names.drives, DRIVEN))
        yield from case.bolts.instances(self.on_axle, case.flange_face, case.web, 1)
        if joint := case.shell.joint:
            yield from joint.instances(self.on_axle, 0, case.joint_flanges[1], -1, math.pi / joint.count)

    def sides(self) -> Iterator[Instance]:
        unit, gears, case, meshes = self.unit, self.unit.gears, self.unit.case, self.carried
        gear = inner_parts.side_gear_part(gears, unit.gearing.duties[meshes[0].name].service)
        face, lift, sideways = front_point(gears.side).imag, case.shell.side_gear_lift, (0, self.far, 0)
        # One stub serves both sides, so the longer trunnion sets its length.
        beyond = max(_THROUGH_HOUSING, _SHARE_OF_JOURNAL * gears.journal) if gears.sealed else _SEAL
        stub = inner_parts.stub_part(gears, math.ceil(max(map(abs, case.ends)) + beyond))
        for index, (member, towards) in enumerate(zip(self.names.sides, (-1, 1), strict=True)):
            out = towards * unit.wheel.case_side
            own = {mesh.name: DRIVEN for mesh in meshes if member in mesh.members}
            ways = [self.way(_SIDE_GEAR + 2 * index + n, (0, 0, -out * lift), sideways) for n in range(2)]
            placed = self.on_axle(gear, out * gears.side.toe_tip.imag, out, member=member, meshes=own, way_out=ways[0])
            yield replace(self._against_mates(placed, gears.side), radial_play=JOURNAL_PLAY)
            yield self.on_axle(inner_parts.side_washer_part(gears), out * gears.side_back.imag, out, way_out=ways[1])
            trunnion_end = max(case.ends) if out > 0 else min(case.ends)
            way = self.way(_STUB, (0, 0, out * (abs(trunnion_end) - gears.stub_start + 1)))
            yield self.on_axle(stub, out * gears.stub_start, out, member=member, radial_play=PLAY, way_out=way)
            way = self.way(_AXLE_CLIP, (0, 0, -out * (face - gears.axle_clip.thickness / 2)), sideways)
            yield self.on_axle(circlip_part(gears.axle_clip), out * face, -out, member=member, way_out=way)

    def pinions(self) -> Iterator[Instance]:
        gears, shell, meshes = self.unit.gears, self.unit.case.shell, self.carried
        gear = inner_parts.pinion_part(gears, self.unit.gearing.duties[meshes[0].name].service)
        washer, washer_z = inner_parts.pinion_washer_part(gears)
        members = [self.unit.gearing.train.member(name) for name in self.names.pinions]

        def on_pin(part: Part, index: int, z: float, **details: Any) -> Instance:
            return replace(Instance(part, GROUP, members[index].axis, self.names.case, z), **details)

        for index, member in enumerate(members):
            own = {mesh.name: DRIVER for mesh in meshes if member.name in mesh.members}
            # Only a one-piece case, which has two pinions, is emptied through its windows.
            outwards = self.far if index == 0 else -self.far
            ways = [self.way(rank, (outwards, 0, 0), case_turn=math.pi / 2) for rank in (_PINION, _PINION_WASHER)]
            placed = on_pin(gear, index, gears.pinion.toe_tip.imag, member=member.name, meshes=own, way_out=ways[0])
            yield self._against_mates(placed, gears.pinion)
            yield on_pin(washer, index, washer_z, way_out=ways[1])
        if shell.joint:
            spider, middle = inner_parts.spider_part(gears, shell.pin_reach)
            yield self.on_axle(spider, -middle)
            return
        pin, clip = inner_parts.cross_pin_part(gears, shell.pin_reach), circlip_part(circlips()[gears.pin])
        yield on_pin(pin, 0, -shell.pin_reach, way_out=self.way(_PIN, (2 * shell.pin_reach, 0, 0)))
        for out in (1, -1):
            yield on_pin(clip, 0, out * shell.flat, flipped=out < 0, way_out=self.way(_PIN_CLIP, (out * 20, 0, 0)))

    def _against_mates(self, placed: Instance, gear: BevelGear) -> Instance:
        """Only its mates' flanks keep a gear from the apex, once it has closed the backlash."""
        closing = math.sin(math.radians(gear.pressure_angle)) * math.sin(gear.pitch_cone)
        play = self.unit.gears.pair.backlash / (2 * closing)
        return replace(placed, axial_play=play, stop_angle=math.degrees(math.asin(closing)))
