"""Write one gear as STEP, STL or DXF."""

import cmath
import math
from pathlib import Path

from ..calc.parts.gear_blank import Blank
from ..calc.parts.lone import RingBlank
from ..design.errors import refusal
from ..design.lone_parts import read_stl_tolerance
from .staging import staged

# In mm: the furthest that the DXF outline lies from the true profile.
DXF_TOLERANCE = 0.0005


def write_gear(blank: Blank | RingBlank, path: Path, stl_tolerance: float | str) -> None:
    """Each format imports only what it needs; STL and DXF do without the CAD kernel."""
    tolerance, suffix = read_stl_tolerance(stl_tolerance), path.suffix.lower()
    if suffix not in (".step", ".stp", ".stl", ".dxf"):
        raise refusal("output", str(path), "this is not a format for a gear", "End the name in .step, .stl or .dxf")
    turn = blank.turn if isinstance(blank, RingBlank) else 0.0
    with staged(path.parent) as scratch:
        if suffix == ".dxf":
            from .plain_dxf import without_stamps

            with without_stamps():
                _write_outline(blank, turn, scratch / path.name)
        elif suffix == ".stl":
            from trimesh.transformations import rotation_matrix

            from ..geometry.meshes import bodies_mesh
            from .stl import write_stl

            mesh = bodies_mesh((blank.body(),), tolerance).copy()
            write_stl([mesh.apply_transform(rotation_matrix(turn, (0, 0, 1)))], scratch / path.name, path.stem)
        else:
            from ..geometry.solids import body_solid
            from .step import write_part_step

            solid = body_solid(blank.body())
            turned = solid.rotate((0, 0, 0), (0, 0, 1), math.degrees(turn)) if turn else solid
            write_part_step(turned, path.stem, scratch / path.name)


def _write_outline(blank: Blank | RingBlank, turn: float, path: Path) -> None:
    """The transverse section at z = 0: the teeth as one closed contour, and the bore or the rim as another."""
    from ezdxf.filemanagement import new
    from ezdxf.units import MM

    from ..geometry.profiles import tooth_polygon

    drawing = new(units=MM)
    drawing.layers.add("TEETH")
    drawing.layers.add("RIM" if isinstance(blank, RingBlank) else "BORE")
    space, in_bore = drawing.modelspace(), {"layer": "BORE"}
    teeth = tooth_polygon(blank.gear, DXF_TOLERANCE) * cmath.exp(1j * turn)
    space.add_lwpolyline(zip(teeth.real, teeth.imag, strict=True), close=True, dxfattribs={"layer": "TEETH"})
    if isinstance(blank, RingBlank):
        space.add_circle((0, 0), blank.outside / 2, dxfattribs={"layer": "RIM"})
    elif (bore := blank.bore).spline:
        hole = tooth_polygon(bore.spline.hub_form, DXF_TOLERANCE)
        space.add_lwpolyline(zip(hole.real, hole.imag, strict=True), close=True, dxfattribs=in_bore)
    elif bore.key:
        radius, half = bore.diameter / 2, bore.key.width / 2
        foot, roof = (radius**2 - half**2) ** 0.5, radius + bore.key.hub_depth
        corners = [(foot, -half, 0), (roof, -half, 0), (roof, half, 0), (foot, half, (radius + foot) / half)]
        space.add_lwpolyline(corners, format="xyb", close=True, dxfattribs=in_bore)
    elif bore.diameter:
        space.add_circle((0, 0), bore.diameter / 2, dxfattribs=in_bore)
    drawing.saveas(path)
