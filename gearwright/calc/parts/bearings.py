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

# The typical proportions. A bearing's section is its radial height, (D − d) / 2.
# Ball bearings: a ball's radius over the section and over the width, and each land's distance from the balls' centres
# over that radius.
_BALL_IN_SECTION, _BALL_IN_WIDTH = 0.29, 0.36
_LAND_IN_BALL = 0.6
# Cylindrical rollers: the outer ring's thickness over the inner's, and a rib's size over the width and the rollers.
_OUTER_RING_SHARE = 0.9
_RIB_WIDTH, _RIB_HEIGHT = 0.17, 0.22
# Tapered rollers: the thin ends of cone and cup over the section, and the most that the cup may thicken.
_CONE_SHARE, _CUP_SHARE = 0.24, 0.12
_GREATEST_CUP_RISE = 0.3
# The cone's taper over the cup's, and its rib's height over the rollers.
_CONE_TAPER, _CONE_RIB = 0.7, 0.3
# Of the cup's width: the raceway left free at the rollers' large and small ends.
_FREE_AT_LARGE_END, _FREE_AT_SMALL_END = 0.08, 0.12
# Spherical rollers: over the section, the outer ring's thickness in the middle, and the inner's there and at its faces.
_SPHERE_WALL, _RIDGE_WALL, _EDGE_WALL = 0.18, 0.36, 0.26


def bearing_name(bearing: Bearing) -> str:
    prefix = "cage" if bearing.kind is BearingKind.NEEDLE_CAGE else "bearing"
    designation = (bearing.single or bearing).designation.replace(" ", "")
    fit_for_a_file = re.sub(r"[^\w.-]", "_", designation).rstrip(".")
    return f"{prefix}-{fit_for_a_file}"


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
    pitch = (bearing.outside + bearing.bore) / 4
    ball = min(_BALL_IN_SECTION * section, _BALL_IN_WIDTH * bearing.width)
    groove, land = ball + _RUNNING_GAP, _LAND_IN_BALL * ball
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
    outer_race = outside - _OUTER_RING_SHARE * (inner_race - bore)
    rib, rib_radius = _RIB_WIDTH * width, outer_race - _RIB_HEIGHT * (outer_race - inner_race)
    fillet, gap = bearing.corner_radius, _RUNNING_GAP
    inner = [Corner(bore, 0, fillet), Corner(inner_race, 0), Corner(inner_race, width), Corner(bore, width, fillet)]
    low, high = rib + gap, width - rib - gap
    under, over = inner_race + gap, outer_race - gap
    rollers = [Corner(under, low), Corner(over, low), Corner(over, high), Corner(under, high)]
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
    taper = min(bearing.e / 1.5, _GREATEST_CUP_RISE * section / bearing.cup_width)
    low = cup_start + _FREE_AT_LARGE_END * bearing.cup_width
    high = min(cone_end, bearing.width) - _FREE_AT_SMALL_END * bearing.cup_width

    def cup(z: float) -> float:
        return outside - _CUP_SHARE * section - taper * (z - cup_start)

    def cone(z: float) -> float:
        return bore + _CONE_SHARE * section + _CONE_TAPER * taper * (cone_end - z)

    rib = cone(low) + _CONE_RIB * (cup(low) - cone(low))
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
    sphere = outside - _SPHERE_WALL * section
    ridge, edge = bore + _RIDGE_WALL * section, bore + _EDGE_WALL * section

    def on_sphere(radius: float, half_width: float, side: int) -> Loop:
        """An arc across the width, upwards when `side` is 1."""
        r, sweep = math.sqrt(radius**2 - half_width**2), 2 * math.asin(half_width / radius)
        start, end = complex(r, middle - side * half_width), complex(r, middle + side * half_width)
        return Vertex(start, side * sweep), Vertex(end)

    inner = [
        Corner(bore, 0, fillet),
        Corner(edge, 0),
        Corner(ridge, middle),
        Corner(edge, width),
        Corner(bore, width, fillet),
    ]
    # The rollers cover the middle 0.8 of the width, so their ends lie a fifth of the way up to the ridge.
    under = edge + 0.2 * (ridge - edge) + gap
    tracks = (complex(under, 0.9 * width), complex(ridge + gap, middle), complex(under, 0.1 * width))
    rollers = (*on_sphere(sphere - gap, 0.4 * width, 1), *map(Vertex, tracks))
    raceway, _ = on_sphere(sphere, middle, -1)
    lip = raceway.point.real
    rim = [Corner(lip, 0), Corner(outside, 0, fillet), Corner(outside, width, fillet), Corner(lip, width)]
    # The raceway's arc closes the outer ring, in place of the last straight edge.
    outer = (*outline(rim)[:-1], raceway)
    return [outline(inner), rollers, outer]


_SECTIONS = {
    BearingKind.DEEP_GROOVE: _ball_bearing,
    BearingKind.FOUR_POINT: _ball_bearing,
    BearingKind.CYLINDRICAL: _roller_bearing,
    BearingKind.TAPERED: _tapered_bearing,
    BearingKind.SPHERICAL: _spherical_bearing,
    BearingKind.NEEDLE_CAGE: _needle_cage,
}
