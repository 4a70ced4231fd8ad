"""The parts that close a bearing's bore: its cover, any shim and seal, and the screws."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ...formulas.seals import lip_rubber, lip_speed
from ...model.train import FRONT, HOUSING
from ...parts.castings import along_z, drilled, rectangle
from ...parts.part import Instance, Part, PartKind
from ...parts.rings import shim_part
from ...parts.seals import seal_part
from ...parts.shapes import Corner, Pocket, Turned, circle, outline
from ...parts.threaded import bolt_part
from ..rings import END_FLOAT_USE
from .bores import Bore
from .side_walls import SEAL_LIP, ring_face

_CHAMFER = 0.5
# In mm of radius: how far the lip behind a seal reaches in under it.
_UNDER_SEAL = 2


def cover_instances(bore: Bore) -> Iterator[Instance]:
    """All but the screws, on the axis of their shaft."""

    def at(part: Part, outwards: float) -> Instance:
        axis = bore.shaft.plan.seating.shaft.axis
        return Instance(part, HOUSING, axis, HOUSING, bore.z(outwards), flipped=bore.direction == FRONT)

    if bore.shim:
        shim = shim_part(2 * bore.abutment_radius, bore.bearing.outside, bore.shim, END_FLOAT_USE)
        yield at(shim, ring_face(bore.seat))
    yield replace(at(cover_part(bore), bore.spigot_start), fastened=True)
    if seal := bore.seal:
        part = seal_part(seal, lip_rubber(seal_speed(bore)))
        yield replace(at(part, bore.wall.face + bore.cover_thickness - seal.width), fastened=True)


def screw_instance(bore: Bore, axis: str) -> Instance:
    """One of a cover's screws, pointing into the wall."""
    head_top = bore.z(bore.wall.face + bore.cover_thickness + bore.screw.thread)
    part = bolt_part(bore.screw, bore.screw_length)
    return Instance(part, HOUSING, axis, HOUSING, head_top, flipped=bore.direction != FRONT, fastened=True)


def seal_speed(bore: Bore) -> float:
    """The highest speed under the lip, in m/s."""
    return lip_speed(bore.bearing.bore, bore.shaft.top_speed)


def cover_name(bore: Bore) -> str:
    return f"cover-{bore.name}"


def cover_part(bore: Bore) -> Part:
    """Its spigot starts at z = 0, and its flange lies beyond."""
    material = bore.proportions.material
    under = round(bore.wall.face - bore.spigot_start, 6)
    top = under + bore.cover_thickness
    corners = [Corner(bore.abutment_radius, 0), Corner(bore.radius, 0, chamfer=_CHAMFER), Corner(bore.radius, under)]
    corners += [Corner(bore.cover_radius, under), Corner(bore.cover_radius, top, chamfer=2 * _CHAMFER)]
    if bore.motor:
        neck = bore.neck_end - bore.spigot_start
        corners += bore.motor.lantern(bore.neck_bore, bore.neck_radius, top, neck, bore.z(bore.spigot_start))
    if seal := bore.seal:
        seat, lip = seal.outside / 2, min(seal.outside / 2 - _UNDER_SEAL, bore.abutment_radius)
        assert bore.cover_thickness >= seal.width + SEAL_LIP
        corners += [Corner(seat, top, chamfer=_CHAMFER), Corner(seat, top - seal.width), Corner(lip, top - seal.width)]
        corners.append(Corner(lip, under))
    else:
        corners += [Corner(0, top), Corner(0, under)]
    corners.append(Corner(bore.abutment_radius, under))
    holes = [drilled(along_z(circle(place, bore.screw.clearance_hole / 2), under, top)) for place in bore.screws]
    holes += bore.motor.holes(bore.z(bore.spigot_start), FRONT) if bore.motor else ()
    body = Turned(outline(corners), (*holes, *_flats(bore, under, top)))
    return Part(cover_name(bore), PartKind.COVER, (body,), material.name, density=material.density)


def _flats(bore: Bore, start: float, end: float) -> Iterator[Pocket]:
    """The flange is cut back where it would meet its neighbour's."""
    radius = bore.cover_radius
    for side, reach in zip((-1, 1), bore.room, strict=True):
        if reach < radius:
            beyond = rectangle(complex(side * reach, -radius), complex(side * (radius + 1), radius))
            segment = radius**2 * math.acos(reach / radius) - reach * math.sqrt(radius**2 - reach**2)
            yield Pocket(along_z(beyond, start - 1, end + 1), segment * (end - start))
