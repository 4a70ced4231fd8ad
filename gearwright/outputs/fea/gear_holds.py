"""Cut a gear down to a sector, and find the faces by which it is held."""

import cmath
import math
from dataclasses import dataclass

import cadquery as cq
import numpy as np

from ...calc.formulas.gears.gear import Gear
from ...calc.formulas.gears.ring import Ring
from ...calc.parts.shapes import Prism, Turned, Vertex, edges
from ...design.errors import refusal
from ...geometry.solids import body_solid
from .contact import BevelFlanks, Contact, Flanks
from .keyways import keyway_flank
from .mesh import ON, Array, Mask, Mesh

# In pitches, from the middle of the last whole tooth. Just short of the next one's middle, it misses every edge.
_MARGIN = 0.97
_WIDEST = math.radians(330)


@dataclass(frozen=True)
class Sector:
    """Between two angles and two z, outside the radius `core`."""

    start: float
    end: float
    low: float
    high: float
    core: float

    def cut_from(self, body: Turned) -> cq.Solid:
        outside, sweep = 2 * max(vertex.point.real for vertex in body.outline), self.end - self.start
        corners = ((self.core, self.start, 0), (outside, self.start, sweep), (outside, self.end, 0))
        loop = tuple(Vertex(cmath.rect(r, a), s) for r, a, s in (*corners, (self.core, self.end, -sweep)))
        pieces = body_solid(body).intersect(body_solid(Prism((loop,), self.low, self.high))).Solids()
        # A cut can leave a crumb of a spline's tooth on its own.
        return max(pieces, key=lambda piece: len(piece.Faces()))

    def holds(self, points: Array) -> Mask:
        inside = (np.arctan2(points[:, 1], points[:, 0]) - self.start) % math.tau < self.end - self.start
        return np.asarray(inside & (points[:, 2] > self.low) & (points[:, 2] < self.high))

    def cut_faces(self, mesh: Mesh) -> Mask:
        across = mesh.corners[..., 0] + 1j * mesh.corners[..., 1]
        found = (np.abs(mesh.radii - self.core) < ON).all(axis=1)
        for angle in (self.start, self.end):
            turned = across * cmath.rect(1, -angle)
            found |= ((np.abs(turned.imag) < ON) & (turned.real > 0)).all(axis=1)
        return np.asarray(found)


def sector_of(body: Turned, flanks: Flanks, contact: Contact, teeth: int, on_shaft: bool) -> Sector:
    """Wide enough for this many teeth to be whole across the face. Of a shaft, only the pinion is kept."""
    heights = [vertex.point.imag for vertex in body.outline]
    low, high, reach = min(heights) - 1, max(heights) + 1, 1.37 * flanks.module
    if isinstance(flanks, BevelFlanks):
        bevel = flanks.teeth.gear
        count, root, turns, sense = (
            bevel.teeth,
            bevel.root_at(bevel.cone_distance - bevel.width).real,
            [0.0],
            flanks.teeth.direction,
        )
        if on_shaft:
            low = flanks.teeth.apex - bevel.root_at(bevel.cone_distance).imag - 2 * reach
    else:
        gear, ends = flanks.pair.gears[flanks.side], [flanks.middle + way * flanks.pair.width / 2 for way in (-1, 1)]
        count, root, sense = gear.teeth, gear.inner_radius, 1
        # A ring's contour is numbered by its gaps, and the loaded tooth lies beside gap 0.
        turns = [gear.twist * z + flanks.flank * math.pi / count * isinstance(gear, Ring) for z in ends]
        if on_shaft:
            low, high = ends[0] - reach, ends[1] + reach
    pitch, loaded = math.tau / count, sense * contact.teeth
    least = max(3, 2 * int(np.abs(loaded).max()) + 1)
    most = math.floor((_WIDEST - max(turns) + min(turns)) / pitch + 1 - 2 * _MARGIN)
    if not least <= teeth <= most:
        cause = "the cuts must stand clear of the teeth in contact" if teeth < least else f"the gear has {count} teeth"
        remedy = f"Give from {least} to {most} teeth, or leave it out" if least <= most else "Leave it out"
        raise refusal("sector", teeth, cause, remedy)
    start, end = min(turns) - ((teeth - 1) // 2 + _MARGIN) * pitch, max(turns) + (teeth // 2 + _MARGIN) * pitch
    hole = min(vertex.point.real for vertex in body.outline)
    return Sector(start, end, low, high, hole / 2 if hole else 0.2 * root)


def mounting_faces(body: Turned, mesh: Mesh) -> dict[str, Mask]:
    """Those of the bore, the keyway's flanks, the bolt holes and a solid gear's spline that this mesh has."""
    along = [(v, end) for v, end in edges(body.outline) if abs(v.point.real - end.real) < 1e-9 < end.real]
    along = [(vertex, end) for vertex, end in along if not isinstance(vertex.teeth, Gear | Ring)]
    inside = [(vertex, end) for vertex, end in along if end.imag < vertex.point.imag]

    def band(vertex: Vertex, end: complex) -> Mask:
        low, high = (vertex.teeth.inner_radius, vertex.teeth.outer_radius) if vertex.teeth else (end.real, end.real)
        within = ((mesh.radii > low - ON) & (mesh.radii < high + ON)).all(axis=1)
        return mesh.between(*sorted((vertex.point.imag, end.imag))) & within

    found = {}
    if inside:
        found["bore"] = band(*min(inside, key=lambda edge: edge[1].real))
    elif splines := [edge for edge in along if edge[0].teeth]:
        found["spline"] = band(*splines[-1])
    for tool in (pocket.tool for pocket in body.pockets if not pocket.tool.radial):
        (loop,) = tool.loops
        if loop[0].sweep:
            centre, radius = (loop[0].point + loop[1].point) / 2, abs(loop[0].point - loop[1].point) / 2
            distances = np.abs(mesh.corners[..., 0] + 1j * mesh.corners[..., 1] - centre)
            hole = (np.abs(distances - radius) < ON).all(axis=1) & mesh.between(tool.start, tool.end)
            found["bolt_holes"] = found.get("bolt_holes", hole) | hole
        else:
            width = 2 * max(vertex.point.imag for vertex in loop)
            first, second = (keyway_flank(mesh, width, side, tool.start, tool.end) for side in (-1, 1))
            found["keyway_flanks"] = first | second
    return {name: faces for name, faces in found.items() if faces.any()}
