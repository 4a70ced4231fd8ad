"""A radial lip seal. Its inner sizes are in typical proportion."""

from ..formulas.tables.bought import Seal
from .part import Part, PartKind, size_text
from .shapes import Corner, Turned, outline

# In kg/mm³: rubber round a steel insert.
_SEAL_DENSITY = 2.5e-6


def seal_part(seal: Seal, rubber: str = "NBR") -> Part:
    """Its lip points to z = 0, where the oil is."""
    shaft, outside, width = seal.shaft / 2, seal.outside / 2, seal.width
    skin = 0.2 * min(outside - shaft, width)
    corners = [Corner(outside - skin, 0), Corner(outside, 0, chamfer=0.3), Corner(outside, width, chamfer=0.3)]
    lip = ((0.8, width), (0, 0.35 * width), (0, 0.25 * width), (0.5, 0.1 * width), (1.5, 0.1 * width))
    corners += [Corner(shaft + skins * skin, z) for skins, z in (*lip, (1.8, width - skin))]
    body, size = (
        Turned(outline([*corners, Corner(outside - skin, width - skin)])),
        size_text(seal.shaft, seal.outside, width),
    )
    return Part(f"seal-{size}", PartKind.SEAL, (body,), f"{rubber} and steel", f"DIN 3760 A {size}", _SEAL_DENSITY)
