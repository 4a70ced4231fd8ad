"""Locknuts, bolts, plugs and dowels. A thread is a plain cylinder of its nominal size."""

import cmath
import math

from ..formulas.tables.fasteners import BoltSize, Locknut
from ..formulas.tables.housings import Dowel, Plug
from .part import Part, PartKind, size_text
from .pockets import radial_pocket
from .shapes import Corner, Pocket, Prism, Turned, Vertex, outline, ring_corners

# In mm.
_DOWEL_LENGTHS = (*range(6, 33, 2), *range(35, 101, 5), 120)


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
    socket = _hexagon_socket(size.socket, head / 2)
    name = f"M{size_text(size.thread, length)}"
    return Part(
        f"bolt-{name}", PartKind.BOLT, (Turned(outline(corners), (socket,)),), "steel 10.9", f"ISO 4762 {name} 10.9"
    )


def _plug_part(plug: Plug) -> Part:
    """Its collar starts at z = 0, and its thread follows."""
    body = Turned(outline(_plug_corners(plug, plug.collar_height)), (_hexagon_socket(plug.socket, plug.socket_depth),))
    name = f"plug-{plug.thread.replace('/', '-')}"
    return Part(name, PartKind.PLUG, (body,), "steel", f"DIN 908 {plug.thread}, with a sealing ring")


def _breather_height(plug: Plug) -> float:
    """The height of a breather's cap, in typical proportion."""
    return plug.collar


def _breather_part(plug: Plug) -> Part:
    """The outside of a vent plug with this thread. Its cap starts at z = 0, and its air passages are not modelled."""
    body, name = Turned(outline(_plug_corners(plug, _breather_height(plug)))), plug.thread.replace("/", "-")
    return Part(f"breather-{name}", PartKind.PLUG, (body,), "steel", f"breather {plug.thread}")


def screwed_in(use: str, plug: Plug) -> tuple[Part, float]:
    """The plug or the breather for a use, and the height of its head."""
    return (
        (_breather_part(plug), _breather_height(plug)) if use == "breather" else (_plug_part(plug), plug.collar_height)
    )


def dowel_part(dowel: Dowel, room: float) -> Part:
    """Of the longest usual length that fits."""
    length = max(own for own in _DOWEL_LENGTHS if own <= room)
    ends = [Corner(dowel.diameter / 2, z, chamfer=dowel.chamfer / 2) for z in (0, length)]
    body, size = Turned(outline([Corner(0, 0), *ends, Corner(0, length)])), size_text(dowel.diameter, length)
    return Part(f"dowel-{size}", PartKind.DOWEL, (body,), "hardened steel", f"ISO 8734 {size}")


def _plug_corners(plug: Plug, head: float) -> list[Corner]:
    end, radius = head + plug.length, plug.diameter / 2
    collar = [Corner(plug.collar / 2, 0, chamfer=0.8), Corner(plug.collar / 2, head)]
    return [Corner(0, 0), *collar, Corner(radius, head), Corner(radius, end, chamfer=0.8), Corner(0, end)]


def _hexagon_socket(across_flats: float, depth: float) -> Pocket:
    hexagon = tuple(Vertex(cmath.rect(across_flats / math.sqrt(3), n * math.pi / 3)) for n in range(6))
    return Pocket(Prism((hexagon,), -1, depth), Prism((hexagon,), 0, depth).volume)
