"""Circlips, spacers and bushes."""

import cmath
import math

from ..formulas.tables.fasteners import BoreCirclip, Circlip
from ..formulas.tables.materials import PLAIN_STEEL, RACEWAY_STEEL
from .part import Part, PartKind, edge_break, size_text
from .shapes import Corner, Prism, Turned, Vertex, circle, outline, ring_corners, sweep_through

# In mm: the thickness of a spacer's flange.
FLANGE = 3.0
# A circlip's sizes that DIN 471 leaves open, in typical proportion: half the opening in radians, a lug's width over its
# hole, the hole's height over the lug's, and the ring's width beside a lug over that at its back.
_HALF_OPENING = 0.12
_LUG_WIDTH, _HOLE_HEIGHT, _NECK_WIDTH = 2.2, 0.58, 0.55


def circlip_part(clip: Circlip) -> Part:
    """As fitted: closed on the bottom of its groove, tapering from the back to the two lugs on +X."""
    radius = clip.groove_diameter / 2
    lug_radius, gap = clip.reach, _HALF_OPENING
    lug_end = gap + _LUG_WIDTH * clip.hole / (radius + clip.lug_height / 2)
    neck = cmath.rect(radius + _NECK_WIDTH * clip.back_width, lug_end)
    back = sweep_through(neck, -(radius + clip.back_width), neck.conjugate())
    rim = (
        Vertex(cmath.rect(radius, gap)),
        Vertex(cmath.rect(lug_radius, gap), lug_end - gap),
        Vertex(cmath.rect(lug_radius, lug_end)),
        Vertex(neck, back),
        Vertex(neck.conjugate()),
        Vertex(cmath.rect(lug_radius, -lug_end), lug_end - gap),
        Vertex(cmath.rect(lug_radius, -gap)),
        Vertex(cmath.rect(radius, -gap), 2 * gap - math.tau),
    )
    hole = cmath.rect(radius + _HOLE_HEIGHT * clip.lug_height, (gap + lug_end) / 2)
    holes = (circle(centre, clip.hole / 2, clockwise=True) for centre in (hole, hole.conjugate()))
    size = size_text(clip.shaft, clip.thickness)
    body = Prism((rim, *holes), 0, clip.thickness)
    return Part(f"circlip-{size}", PartKind.CIRCLIP, (body,), "spring steel", f"DIN 471 {size}")


def bore_circlip_part(clip: BoreCirclip) -> Part:
    """As fitted: open on the bottom of its groove. It is a ring of even width, without the lugs for the pliers."""
    outer = clip.groove_diameter / 2
    inner, gap = outer - clip.back_width, _HALF_OPENING
    rim = (
        Vertex(cmath.rect(inner, gap)),
        Vertex(cmath.rect(outer, gap), math.tau - 2 * gap),
        Vertex(cmath.rect(outer, -gap)),
        Vertex(cmath.rect(inner, -gap), 2 * gap - math.tau),
    )
    size, body = size_text(clip.bore, clip.thickness), Prism((rim,), 0, clip.thickness)
    return Part(f"bore-circlip-{size}", PartKind.CIRCLIP, (body,), "spring steel", f"DIN 472 {size}")


def shim_part(bore: float, outside: float, thickness: float, use: str) -> Part:
    body = Turned(outline(ring_corners(bore, outside, thickness, chamfer=0)))
    name = f"shim-{size_text(bore, outside, thickness)}"
    return Part(name, PartKind.SPACER, (body,), PLAIN_STEEL.name, f"shim, ground to {use}")


def spacer_part(bore: float, outside: float, length: float, flange: float = 0.0, hard: bool = False) -> Part:
    """A ring, with a flange at z = 0 when that is wider. A `hard` one is a loose gear's thrust face."""
    chamfer, name = edge_break(bore), f"spacer-{size_text(bore, outside, length)}"
    front = [Corner(outside / 2, 0, chamfer=0.3)]
    if flange > outside:
        name += f"-flange-{size_text(flange)}"
        front = [
            Corner(flange / 2, 0, chamfer=0.3),
            Corner(flange / 2, FLANGE, chamfer=0.3),
            Corner(outside / 2, FLANGE, fillet=0.5),
        ]
    rear = [Corner(outside / 2, length, chamfer=0.3), Corner(bore / 2, length, chamfer=chamfer)]
    corners = [Corner(bore / 2, 0.0, chamfer=chamfer), *front, *rear]
    steel = RACEWAY_STEEL if hard else PLAIN_STEEL
    return Part(name, PartKind.SPACER, (Turned(outline(corners)),), steel.name)


def bush_part(bore: float, outside: float, length: float) -> Part:
    """The hardened inner raceway of a loose gear's cages."""
    body = Turned(outline(ring_corners(bore, outside, length, 0.3)))
    return Part(f"bush-{size_text(bore, outside, length)}", PartKind.BUSH, (body,), RACEWAY_STEEL.name)


def washer_part(bore: float, outside: float, thickness: float) -> Part:
    body = Turned(outline(ring_corners(bore, outside, thickness, 0.2)))
    return Part(f"washer-{size_text(bore, outside, thickness)}", PartKind.WASHER, (body,), RACEWAY_STEEL.name)
