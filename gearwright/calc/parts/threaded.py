"""Locknuts and bolts. A thread is a plain cylinder of its nominal size."""

import cmath
import math

from ..formulas.tables.fasteners import BoltSize, Locknut
from .part import Part, PartKind, size_text
from .pockets import radial_pocket
from .shapes import Corner, Pocket, Prism, Turned, Vertex, outline, ring_corners


def locknut_part(nut: Locknut) -> Part:
    """A slotted nut. Its four slots are in typical proportion."""
    section = outline(ring_corners(nut.thread, nut.outside, nut.width, 0.5))
    half_width, depth = round(1.5 + nut.thread / 35), round(1.5 + nut.thread / 45)
    start, end = -1, nut.width + 1  # the cut runs out past both faces
    corners = ((-half_width, start), (half_width, start), (half_width, end), (-half_width, end))
    slot = tuple(Vertex(complex(y, z)) for y, z in corners)
    slots = (
        radial_pocket(section, slot, nut.outside / 2 - depth, nut.outside, (n + 0.5) * math.pi / 2) for n in range(4)
    )
    designation = f"{nut.designation} (M{size_text(nut.thread, nut.pitch)}), DIN 981"
    name = f"locknut-{nut.designation.replace(' ', '')}"
    return Part(name, PartKind.NUT, (Turned(section, tuple(slots)),), "steel", designation)


def bolt_part(size: BoltSize, length: float) -> Part:
    """Its head reaches from z = 0 to its thread's size, and `length` is measured from under it."""
    head, end, radius = size.thread, size.thread + length, size.thread / 2
    corners = [
        Corner(0, 0),
        Corner(size.head / 2, 0, chamfer=0.1 * head),
        Corner(size.head / 2, head),
        Corner(radius, head),
    ]
    corners += [Corner(radius, end, chamfer=0.6 * size.pitch), Corner(0, end)]
    hexagon = tuple(Vertex(cmath.rect(size.socket / math.sqrt(3), n * math.pi / 3)) for n in range(6))
    socket = Pocket(Prism((hexagon,), -1, head / 2), Prism((hexagon,), 0, head / 2).volume)
    name = f"M{size_text(size.thread, length)}"
    return Part(
        f"bolt-{name}", PartKind.BOLT, (Turned(outline(corners), (socket,)),), "steel 10.9", f"ISO 4762 {name} 10.9"
    )
