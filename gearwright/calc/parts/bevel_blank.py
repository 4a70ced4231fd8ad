"""The turned body from which a bevel gear's gaps are cut."""

from collections.abc import Sequence

from ...design.errors import refusal
from ..formulas.bevels.gear import BevelGear
from .gear_blank import FULL_RIM
from .shapes import BevelTeeth, Corner, Turned, mirrored, outline

# In tooth depths: how far the front cone runs under the roots, and so how near a bore may come.
_LEAST_RIM = 0.15
# In mm: the flat that must remain between a bore and the front cone.
_LEAST_FACE = 0.1


def front_point(gear: BevelGear) -> complex:
    """r + iz from the apex, where the front cone ends under the roots."""
    return _under_roots(gear, gear.cone_distance - gear.width, _LEAST_RIM * gear.tooth_depth, 0)


def back_point(gear: BevelGear, inner_radius: float | None = None) -> complex:
    """Where the back cone ends: a full rim under the roots round a hub or bore, and just under them on a shaft."""
    rim = _LEAST_RIM if inner_radius is None else FULL_RIM
    return _under_roots(gear, gear.cone_distance, rim * gear.tooth_depth, inner_radius or 0)


def cone_corners(gear: BevelGear, back: complex) -> list[Corner]:
    """The front, face and back cones."""
    return [Corner(point.real, point.imag) for point in (front_point(gear), gear.toe_tip, gear.crown, back)]


def bevel_body(gear: BevelGear, corners: Sequence[Corner], apex: float = 0.0, direction: int = 1) -> Turned:
    """From corners about the gear's apex, which is moved to z = `apex`; the gear lies in `direction` from it."""
    if direction > 0:
        corners = mirrored(corners, 0)  # mirrored twice, they are only moved
    placed = mirrored(corners, apex)
    return Turned(outline(placed), bevel=BevelTeeth(gear, apex, direction))


def bored_bevel(gear: BevelGear, bore: float) -> Turned:
    """A bevel gear with a plain bore and two flat faces, and its apex at the origin."""
    front, back = front_point(gear), back_point(gear, bore / 2)
    if bore / 2 > front.real - _LEAST_FACE:
        cause = f"this reaches the roots at the toe of the gear with {gear.teeth} teeth"
        raise refusal("bores", bore, cause, f"Give under {int(20 * front.real - 2) / 10:g} mm, or a narrower face")
    return bevel_body(gear, [Corner(bore / 2, front.imag), *cone_corners(gear, back), Corner(bore / 2, back.imag)])


def _under_roots(gear: BevelGear, distance: float, rim: float, inner_radius: float) -> complex:
    """The point a `rim` under the roots at this cone distance, but no more than halfway down to `inner_radius`."""
    root = gear.root_at(distance)
    full = gear.place(distance, -gear.dedendum * distance / gear.cone_distance - rim)
    room = (root.real - inner_radius) / 2
    drop = root.real - full.real
    return full if drop <= room else root + (full - root) * room / drop
