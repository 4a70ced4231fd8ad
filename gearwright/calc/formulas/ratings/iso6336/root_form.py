"""The critical section of the virtual spur tooth: ISO 6336-3:2019 clause 6.2. Lengths in modules, angles in radians."""

import math
from typing import NamedTuple

from ...roots import boundary
from ...toothform import inverse_involute, involute
from .engagement import Engagement, diameter_at, roll_length
from .mesh import Shaper, Wheel

# Keeps the factors finite for a sharp corner, or a tooth that undercut has all but severed.
_LEAST_LENGTH = 0.01


class Section(NamedTuple):
    """A tooth's critical section: the chord sFn, its distance from the axis, and the fillet radius ρF at its ends."""

    chord: float
    radius: float
    fillet_radius: float
    on_tangent: bool = True


class RootForm(NamedTuple):
    """A tooth as a cantilever: sFn, ρF, the bending arm hFe, and the diameter den and angle αFen of the load."""

    chord: float
    fillet_radius: float
    arm: float
    load_diameter: float
    load_angle: float
    on_tangent: bool


def hobbed_section(gear: Wheel, virtual_teeth: float, alpha_n: float) -> Section:
    """Where a 30° tangent touches the fillet that a rack cuts: formulae 26 to 32.

    θ is the angle between the fillet's normal and the rack's. Where no tangent is as steep as 30°, the section is
    taken at the top of the fillet.
    """
    rack, corner = gear.rack, gear.rack.root_radius
    land = math.pi / 4 - rack.dedendum * math.tan(alpha_n)  # E
    land += (rack.protuberance - (1 - math.sin(alpha_n)) * corner) / math.cos(alpha_n)
    height = corner - rack.dedendum + gear.generating_shift  # G
    start, slope = (math.pi - 2 * land) / virtual_teeth, 2 * height / virtual_teeth
    steepest = math.pi / 2 - alpha_n
    if slope > 0:
        # Stay short of cos²θ = slope, where the equation for θ turns back.
        steepest = min(steepest, 0.95 * math.acos(math.sqrt(min(slope, 0.99))))
    on_tangent = steepest + start - slope * math.tan(steepest) >= math.pi / 3
    theta = steepest
    if on_tangent:
        # Newton's method closes in from one side when it starts on the outside of the curve.
        theta = 0.0 if slope > 0 else min(steepest, math.pi / 3)
        for _ in range(30):
            step = (theta + start - slope * math.tan(theta) - math.pi / 3) / (1 - slope / math.cos(theta) ** 2)
            theta -= step
            if abs(step) < 1e-7:
                break
    cosine, turned = math.cos(theta), start - slope * math.tan(theta)
    reach = height / cosine - corner
    return Section(
        virtual_teeth * math.sin(turned) + 2 * reach * math.sin(theta + turned),
        virtual_teeth / 2 * math.cos(turned) + reach * math.cos(theta + turned),
        corner + 2 * height**2 / (cosine * abs(virtual_teeth * cosine**2 - 2 * height)),
        on_tangent,
    )


def shaped_section(gear: Wheel, tool: Shaper, virtual_teeth: float, alpha_n: float) -> Section:
    """Where a 30° tangent, or 60° on an internal gear, touches the fillet that a shaper cuts: formulae 33 to 61.

    ψ is the angle between the fillet's normal and the tangent to the cutting pitch circles.
    """
    tangent = math.pi / 6 if gear.teeth > 0 else math.pi / 3
    tool_teeth = tool.teeth * virtual_teeth / gear.teeth
    spread = 2 * math.tan(alpha_n) * (tool.shift + gear.generating_shift) / (tool_teeth + virtual_teeth)
    radius_per_tooth = math.cos(alpha_n) / math.cos(inverse_involute(involute(alpha_n) + spread)) / 2
    pitch, tool_pitch = virtual_teeth * radius_per_tooth, tool_teeth * radius_per_tooth
    tool_base = tool_teeth * math.cos(alpha_n) / 2
    # The centre of the tool's tip round: its radius, and its angle from the middle of the tool's tooth.
    centre = tool_teeth / 2 + gear.rack.dedendum + tool.shift - tool.tip_radius
    off_middle = (math.pi / 2 + 2 * tool.shift * math.tan(alpha_n)) / tool_teeth
    off_middle += involute(alpha_n) - involute(math.acos(tool_base / centre))
    off_middle -= (tool.tip_radius - gear.rack.protuberance) / tool_base

    def at_centre(psi: float) -> float:
        return math.acos(min(tool_pitch / centre * math.cos(psi), 1))

    def too_flat(psi: float) -> bool:
        tool_turn = at_centre(psi) - psi - off_middle
        return psi - tangent < (math.pi + tool_turn * tool_teeth) / virtual_teeth

    psi = boundary(too_flat, 0, math.pi / 2, steps=40)
    to_centre = centre * math.sin(at_centre(psi)) - tool_pitch * math.sin(psi)  # K
    reach = to_centre + tool.tip_radius
    return Section(
        2 * (pitch * math.sin(psi - tangent) - reach * math.cos(tangent)),
        pitch * math.cos(psi - tangent) - reach * math.sin(tangent),
        tool.tip_radius + to_centre**2 / abs(pitch * tool_pitch / (pitch + tool_pitch) * math.sin(psi) + to_centre),
    )


def root_form(gear: Wheel, engaged: Engagement, side: int, module: float) -> RootForm:
    """With the load at the outer point of single contact, or at the active tip if εαn < 1: formulae 18 to 25, 32."""
    circles, alpha_n = engaged.circles[side], engaged.alpha_n
    teeth = circles.virtual_teeth
    if gear.shaper is None:
        section = hobbed_section(gear, teeth, alpha_n)
    else:
        section = shaped_section(gear, gear.shaper, teeth, alpha_n)
    base = teeth * math.cos(alpha_n)
    tip = roll_length(teeth + (circles.active_tip - circles.reference) / module, base)
    roll = tip - math.pi * math.cos(alpha_n) * max(engaged.eps_alpha_n - 1, 0)
    roll = roll if teeth < 0 else max(roll, 0)
    half_thickness = (math.pi / 2 + 2 * gear.generating_shift * math.tan(alpha_n)) / teeth + involute(alpha_n)
    load_angle = 2 * roll / base - half_thickness
    # The line of action is tangent to the base circle, so it crosses the tooth's middle at rb / cos αFen.
    arm = base / 2 / math.cos(load_angle) - section.radius
    return RootForm(
        chord=max(section.chord, _LEAST_LENGTH),
        fillet_radius=max(section.fillet_radius, _LEAST_LENGTH),
        arm=max(arm, _LEAST_LENGTH),
        load_diameter=diameter_at(roll, base),
        load_angle=load_angle,
        on_tangent=section.on_tangent,
    )
