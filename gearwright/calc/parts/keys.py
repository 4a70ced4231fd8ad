"""DIN 6885 form A keys, and their keyways on +X."""

import math

from ..formulas.tables.fasteners import KeySection
from ..formulas.tables.materials import PLAIN_STEEL
from .part import Part, PartKind, size_text
from .shapes import Loop, Pocket, Prism, Vertex


def key_part(key: KeySection, length: float) -> Part:
    size = size_text(key.width, key.height, length)
    body = Prism((_round_ended(key.width, 0, length),), 0, key.height, radial=True)
    return Part(f"key-{size}", PartKind.KEY, (body,), PLAIN_STEEL.name, f"DIN 6885 A {size}")


def shaft_keyway(key: KeySection, diameter: float, start: float, length: float) -> Pocket:
    radius, half = diameter / 2, key.width / 2
    floor = radius - key.shaft_depth
    tool = Prism((_round_ended(key.width, start, length),), floor, radius + 1, radial=True)
    straight = (_under_arc(radius, half) - floor * key.width) * (length - key.width)
    ends = math.pi * half**2 * (key.shaft_depth - half**2 / (8 * radius))
    return Pocket(tool, straight + ends)


def hub_keyway(key: KeySection, diameter: float, length: float, chamfer: float) -> Pocket:
    radius, half = diameter / 2, key.width / 2
    roof = radius + key.hub_depth
    corners = (complex(0, -half), complex(roof, -half), complex(roof, half), complex(0, half))
    tool = Prism((tuple(map(Vertex, corners)),), -1, length + 1)
    area = roof * key.width - _under_arc(radius, half)
    return Pocket(tool, area * length - key.width * chamfer**2)


def _round_ended(width: float, start: float, length: float) -> Loop:
    half = width / 2
    low, high = start + half, start + length - half
    return (
        Vertex(complex(half, low)),
        Vertex(complex(half, high), math.pi),
        Vertex(complex(-half, high)),
        Vertex(complex(-half, low), math.pi),
    )


def _under_arc(radius: float, half: float) -> float:
    """Area of the half-disc x > 0 between y = ±half."""
    return half * math.sqrt(radius**2 - half**2) + radius**2 * math.asin(half / radius)
