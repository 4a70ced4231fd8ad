"""The parts inside a differential's case. Each gear has its toe tips at z = 0."""

import math

from ...formulas.ratings.conditions import Service
from ...formulas.tables.fasteners import Circlip, circlips
from ...formulas.tables.materials import RACEWAY_STEEL, SHAFT_STEEL
from ...parts.bevel_blank import bevel_body, cone_corners, front_point
from ...parts.naming import describe_teeth
from ...parts.part import Part, PartKind, edge_break, size_text
from ...parts.pockets import radial_pocket
from ...parts.rings import washer_part
from ...parts.shaft_profile import Segment, relief, relief_width, shaft_body
from ...parts.shapes import Corner, Pocket, Turned, circle, outline, toothed
from .gears import WASHER, DifferentialGears, circlip_land

PINION, SIDE_GEAR, STUB = "gear-differential-pinion", "gear-differential-side", "axle-stub"
# In mm: the spider's hub stands this far out from its arms, on each side.
_HUB_OVERHANG = 1.5


def pin_name(gears: DifferentialGears) -> str:
    return "cross-pin" if gears.pinions == 2 else "spider"


def on_sphere(radius: float, r: float, arc: bool = False) -> Corner:
    """With `arc`, the edge that leaves it stays on the sphere."""
    return Corner(r, math.sqrt(radius**2 - r**2), arc_about=0j if arc else None)


def pinion_part(gears: DifferentialGears, service: Service) -> Part:
    gear, back, bore = gears.pinion, gears.pinion_back, gears.pin / 2
    corners = [Corner(bore, front_point(gear).imag, chamfer=0.5), *cone_corners(gear, back)]
    corners += [on_sphere(gears.sphere, back.real, arc=True), on_sphere(gears.sphere, bore)]
    body = bevel_body(gear, corners, -gear.toe_tip.imag)
    return Part(PINION, PartKind.GEAR, (body,), gears.material.name, describe_teeth(gear, service))


def side_gear_part(gears: DifferentialGears, service: Service) -> Part:
    gear, back, hub = gears.side, gears.side_back, gears.hub_radius
    corners = [*cone_corners(gear, back), Corner(hub, back.imag), Corner(hub, gears.hub_end, chamfer=0.5)]
    corners += toothed(gears.axle.hub_form, gears.hub_end, front_point(gear).imag)
    designation = f"{describe_teeth(gear, service)}; bore {gears.axle.designation}"
    return Part(
        SIDE_GEAR, PartKind.GEAR, (bevel_body(gear, corners, -gear.toe_tip.imag),), gears.material.name, designation
    )


def side_washer_part(gears: DifferentialGears) -> Part:
    return washer_part(2 * gears.hub_radius, math.floor(2 * gears.side_back.real), WASHER)


def pinion_washer_part(gears: DifferentialGears) -> tuple[Part, float]:
    """A cap of a sphere, and the distance from the apex to its z = 0."""
    bore, outside, outer = gears.pin / 2, math.floor(2 * gears.pinion_back.real) / 2, gears.sphere + WASHER
    corners = [on_sphere(gears.sphere, bore, arc=True), on_sphere(gears.sphere, outside)]
    corners += [on_sphere(outer, outside, arc=True), on_sphere(outer, bore)]
    start = corners[1].z
    moved = [Corner(c.r, c.z - start, arc_about=None if c.arc_about is None else -1j * start) for c in corners]
    name = f"washer-spherical-{size_text(gears.pin, 2 * outside)}"
    return Part(
        name, PartKind.WASHER, (Turned(outline(moved)),), RACEWAY_STEEL.name, f"sphere radius {gears.sphere:g}"
    ), start


def stub_part(gears: DifferentialGears, journal_end: float) -> Part:
    """From `gears.stub_start` outwards, with the same spline at its outer end for a driveshaft."""
    spline, start, face = gears.axle, gears.stub_start, front_point(gears.side).imag
    root, run_out = spline.shaft_root_diameter, relief_width(spline)
    segments = [
        *_clipped_end(gears.axle_clip, start, face + edge_break(spline.diameter)),
        Segment(face + edge_break(spline.diameter), gears.hub_end - run_out, root, teeth=spline),
        relief(spline, gears.hub_end - run_out, gears.hub_end),
        Segment(gears.hub_end, journal_end, gears.journal),
        relief(spline, journal_end, journal_end + run_out),
        Segment(journal_end + run_out, journal_end + run_out + gears.spline_length, root, teeth=spline),
    ]
    return Part(
        STUB, PartKind.AXLE, (shaft_body([s.moved(-start) for s in segments]),), SHAFT_STEEL.name, spline.designation
    )


def cross_pin_part(gears: DifferentialGears, half_length: float) -> Part:
    """With a circlip at each end."""
    half = _clipped_end(circlips()[gears.pin], 0, half_length)
    body = shaft_body([*half, *(segment.moved(2 * half_length, -1) for segment in reversed(half))])
    return Part(pin_name(gears), PartKind.PIN, (body,), gears.material.name)


def spider_part(gears: DifferentialGears, reach: float) -> tuple[Part, float]:
    """With the z of its arms."""
    middle, hub = gears.pin / 2 + _HUB_OVERHANG, gears.spider_hub
    section = outline(
        [Corner(0, 0), Corner(hub, 0, chamfer=0.5), Corner(hub, 2 * middle, chamfer=0.5), Corner(0, 2 * middle)]
    )
    start, arms = math.sqrt(hub**2 - gears.pin**2 / 4) - 0.5, []
    for arm in range(gears.pinions):
        inside = radial_pocket(
            section, circle(1j * middle, gears.pin / 2), start, reach, math.tau * arm / gears.pinions
        )
        arms.append(Pocket(inside.tool, inside.tool.volume - inside.volume))
    return Part(pin_name(gears), PartKind.PIN, (Turned(section, bosses=tuple(arms)),), gears.material.name), middle


def _clipped_end(clip: Circlip, start: float, end: float) -> list[Segment]:
    groove = start + circlip_land(clip)
    return [
        Segment(start, groove, clip.shaft),
        Segment(groove, groove + clip.groove_width, clip.groove_diameter, purpose="groove"),
        Segment(groove + clip.groove_width, end, clip.shaft, fillet=0.3),
    ]
