"""Bearings as two rings and the envelope that their rolling elements sweep.

Bore, outside diameter, width, corner radius and a roller bearing's inner raceway are the catalogue's. Makers
do not publish the other inner sizes, so those are in typical proportion.
"""

import math
import re
from functools import lru_cache

from ..formulas.tables.bearings import Bearing, BearingKind
from .part import Part, PartKind
from .shapes import Corner, Loop, Turned, Vertex, circle, outline, ring_corners

# Keeps the envelope off the rings, so that the three stay separate solids in any CAD system.
_RUNNING_GAP = 0.02
CAGE_CHAMFER = 0.4
# At the narrow end of a tapered bearing's cone.
SMALL_END_RADIUS = 0.5
_CONE_SHARE = 0.24


def bearing_name(bearing: Bearing) -> str:
    prefix = "cage" if bearing.kind is BearingKind.NEEDLE_CAGE else "bearing"
    return prefix + "-" + re.sub(r"[^\w.-]", "_", (bearing.single or bearing).designation.replace(" ", "")).rstrip(".")


@lru_cache(maxsize=256)
def bearing_part(bearing: Bearing) -> Part:
    """A tapered bearing has its cone's wide face at z = 0."""
    kind = PartKind.CAGE if bearing.kind is BearingKind.NEEDLE_CAGE else PartKind.BEARING
    bodies = tuple(map(Turned, _SECTIONS[bearing.kind](bearing)))
    return Part(bearing_name(bearing), kind, bodies, "bearing steel", bearing.designation, catalogue_mass=bearing.mass)


def small_end_diameter(bearing: Bearing) -> float:
    """The outside of the narrow face of a tapered bearing's cone."""
    return bearing.bore + _CONE_SHARE * (bearing.outside - bearing.bore)


def _needle_cage(bearing: Bearing) -> list[Loop]:
    return [outline(ring_corners(bearing.bore, bearing.outside, bearing.width, CAGE_CHAMFER))]


def _ball_bearing(bearing: Bearing) -> list[Loop]:
    section, middle = (bearing.outside - bearing.bore) / 2, bearing.width / 2
    pitch, ball = (bearing.outside + bearing.bore) / 4, min(0.29 * section, 0.36 * bearing.width)
    groove, land = ball + _RUNNING_GAP, 0.6 * ball
    half = math.sqrt(groove**2 - land**2)

    def ring(seat: float, side: int) -> Loop:
        """`side` is 1 for the outer ring, and −1 for the inner, which is the same turned half round."""
        face, first, last = pitch + side * land, middle - side * middle, middle + side * middle
        corners = [Corner(face, first), *(Corner(seat, z, bearing.corner_radius) for z in (first, last))]
        raceway = (
            Vertex(complex(face, middle + side * half), -2 * math.acos(land / groove)),
            Vertex(complex(face, middle - side * half)),
        )
        return outline([*corners, Corner(face, last)]) + raceway

    return [ring(bearing.bore / 2, -1), circle(complex(pitch, middle), ball), ring(bearing.outside / 2, 1)]


def _roller_bearing(bearing: Bearing) -> list[Loop]:
    bore, outside, width = bearing.bore / 2, bearing.outside / 2, bearing.width
    inner_race = bearing.inner_raceway / 2
    outer_race = outside - 0.9 * (inner_race - bore)
    rib, rib_radius = 0.17 * width, outer_race - 0.22 * (outer_race - inner_race)
    fillet, gap = bearing.corner_radius, _RUNNING_GAP
    inner = [Corner(bore, 0, fillet), Corner(inner_race, 0), Corner(inner_race, width), Corner(bore, width, fillet)]
    low, high = rib + gap, width - rib - gap
    rollers = [
        Corner(r, z)
        for r, z in (
            (inner_race + gap, low),
            (outer_race - gap, low),
            (outer_race - gap, high),
            (inner_race + gap, high),
        )
    ]
    outer = [
        Corner(rib_radius, 0),
        Corner(outside, 0, fillet),
        Corner(outside, width, fillet),
        Corner(rib_radius, width),
        Corner(rib_radius, width - rib),
        Corner(outer_race, width - rib),
        Corner(outer_race, rib),
        Corner(rib_radius, rib),
    ]
    return [outline(corners) for corners in (inner, rollers, outer)]


def _tapered_bearing(bearing: Bearing) -> list[Loop]:
    bore, outside, fillet, gap = bearing.bore / 2, bearing.outside / 2, bearing.corner_radius, _RUNNING_GAP
    section, cone_end, cup_start = outside - bore, bearing.cone_width, bearing.width - bearing.cup_width
    # ISO 281 has e = 1.5 tan α. A wide, light series has no room for so steep a cup.
    taper = min(bearing.e / 1.5, 0.3 * section / bearing.cup_width)
    low, high = cup_start + 0.08 * bearing.cup_width, min(cone_end, bearing.width) - 0.12 * bearing.cup_width

    def cup(z: float) -> float:
        return outside - 0.12 * section - taper * (z - cup_start)

    def cone(z: float) -> float:
        return bore + _CONE_SHARE * section + 0.7 * taper * (cone_end - z)

    rib = cone(low) + 0.3 * (cup(low) - cone(low))
    inner = [
        Corner(bore, 0, fillet),
        Corner(rib, 0),
        Corner(rib, low),
        Corner(cone(low), low),
        Corner(cone(cone_end), cone_end),
    ]
    rollers = [
        (cone(low) + gap, low + gap),
        (cup(low) - 2 * gap, low + gap),
        (cup(high) - gap, high),
        (cone(high) + gap, high),
    ]
    outer = [Corner(cup(cup_start), cup_start), Corner(outside, cup_start), Corner(outside, bearing.width, fillet)]
    return [
        outline([*inner, Corner(bore, cone_end, min(fillet, SMALL_END_RADIUS))]),
        outline([Corner(r, z) for r, z in rollers]),
        outline([*outer, Corner(cup(bearing.width), bearing.width)]),
    ]


def _spherical_bearing(bearing: Bearing) -> list[Loop]:
    bore, outside, width, fillet = bearing.bore / 2, bearing.outside / 2, bearing.width, bearing.corner_radius
    section, middle, gap = outside - bore, width / 2, _RUNNING_GAP
    sphere, ridge, edge = outside - 0.18 * section, bore + 0.36 * section, bore + 0.26 * section

    def on_sphere(radius: float, half_width: float, side: int) -> Loop:
        """An arc across the width, upwards when `side` is 1."""
        r, sweep = math.sqrt(radius**2 - half_width**2), 2 * math.asin(half_width / radius)
        return Vertex(complex(r, middle - side * half_width), side * sweep), Vertex(
            complex(r, middle + side * half_width)
        )

    inner = [
        Corner(bore, 0, fillet),
        Corner(edge, 0),
        Corner(ridge, middle),
        Corner(edge, width),
        Corner(bore, width, fillet),
    ]
    under = edge + 0.2 * (ridge - edge) + gap
    tracks = (complex(under, 0.9 * width), complex(ridge + gap, middle), complex(under, 0.1 * width))
    raceway = on_sphere(sphere, middle, -1)
    rim = outline(
        [
            Corner(raceway[1].point.real, 0),
            *(Corner(outside, z, fillet) for z in (0, width)),
            Corner(raceway[0].point.real, width),
        ]
    )
    return [outline(inner), (*on_sphere(sphere - gap, 0.4 * width, 1), *map(Vertex, tracks)), (*rim[:-1], raceway[0])]


_SECTIONS = {
    BearingKind.DEEP_GROOVE: _ball_bearing,
    BearingKind.FOUR_POINT: _ball_bearing,
    BearingKind.CYLINDRICAL: _roller_bearing,
    BearingKind.TAPERED: _tapered_bearing,
    BearingKind.SPHERICAL: _spherical_bearing,
    BearingKind.NEEDLE_CAGE: _needle_cage,
}
