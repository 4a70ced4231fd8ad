"""The bodies that carry a ring's teeth: fixed between the housing's halves, or a drum with a web to one side.

Corners are given with the teeth's middle at z = 0, and with a drum's web towards +Z.
"""

import math

from ...formulas.gears.ring import Ring
from ...housings.round.halves import RECESS
from ...parts.bolting import Bolting
from ...parts.pockets import hole_circle
from ...parts.shapes import Corner, Turned, mirrored, moved_along, outline, toothed
from .carrier import Hub

# In modules. ISO 6336-3 weakens the roots under a thinner rim.
_FULL_RIM = 3.5


def outer_radius(ring: Ring) -> float:
    return math.ceil(ring.outer_radius + max(_FULL_RIM * ring.module + 0.1, 6))


def lip_radius(ring: Ring) -> float:
    """The outside of a lip that centres it."""
    return math.ceil(ring.outer_radius + 2)


def fixed_ring(ring: Ring, width: float, bolts: Bolting, lip: float) -> Turned:
    length = width + 2 * RECESS
    side = [
        Corner(lip, RECESS, fillet=0.5),
        Corner(lip, 0, chamfer=0.5),
        Corner(flange_radius(ring, bolts), 0, chamfer=0.5),
    ]
    section = outline([*side, *mirrored(side, length), *toothed(ring, length - RECESS, RECESS)])
    return Turned(section, tuple(hole_circle(bolts.count, bolts.radius, bolts.size.clearance_hole, 0, length)))


def flange_radius(ring: Ring, bolts: Bolting) -> float:
    return max(bolts.outer_radius, outer_radius(ring) + 2)


def hub_corners(hub: Hub, web: float) -> list[Corner]:
    """From the outside of a web, which starts with the hub, round to its inside."""
    boss = [Corner(hub.radius, hub.start + web, fillet=2), Corner(hub.radius, hub.end, chamfer=0.5)]
    return [*(boss if hub.start + web < hub.end else []), *toothed(hub.spline.hub_form, hub.end, hub.start)]


def drum_corners(
    ring: Ring, width: float, web: tuple[float, float], centre: list[Corner], mouth: list[Corner] | None = None
) -> list[Corner]:
    """`web` is the z of its two faces, and `mouth` any flange at the open end. The shaper runs out behind the teeth."""
    outside, groove = outer_radius(ring), ring.outer_radius + 1
    corners = [*(mouth or [Corner(outside, -width / 2, chamfer=0.5)]), Corner(outside, web[1], chamfer=2), *centre]
    return [
        *corners,
        Corner(groove, web[0], fillet=2),
        Corner(groove, width / 2, fillet=0.5),
        *toothed(ring, width / 2, -width / 2),
    ]


def drum_body(
    corners: list[Corner], direction: int, tapped: tuple[Bolting, float] | None = None
) -> tuple[Turned, float]:
    """With its web in a `direction`, and the z of its own z = 0. `tapped` has the bolts and thickness of its mouth."""
    placed = corners if direction > 0 else mirrored(corners, 0)
    start, end = min(corner.z for corner in placed), max(corner.z for corner in placed)
    holes = []
    if tapped:
        bolts, thickness = tapped
        low = 0 if direction > 0 else end - start - thickness
        holes = hole_circle(bolts.count, bolts.radius, bolts.size.thread, low, low + thickness)
    return Turned(moved_along(outline(placed), -start), tuple(holes)), start
