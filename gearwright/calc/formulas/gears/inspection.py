"""Sizes by which a workshop measures tooth thickness (ISO 21771, annex A). Lengths in mm."""

import math
from dataclasses import replace
from typing import Any

from ..toothform import inverse_involute, involute
from .gear import Gear
from .ring import Ring

# In mm: the face width that a micrometer's anvils need, beyond the span's own length along the axis.
_ANVIL_ROOM = 1.2


def span(gear: Gear, spanned: int) -> float:
    """Base tangent length Wk = mn cos αn (π (k − 0.5) + z inv αt) + 2 xE mn sin αn.

    >>> round(span(Gear(teeth=12, module=2), 3), 3)
    15.097
    """
    unshifted = math.pi * (spanned - 0.5) + gear.teeth * involute(gear.alpha_t)
    shifted = 2 * gear.generating_shift * math.sin(gear.alpha_n)
    return gear.module * (math.cos(gear.alpha_n) * unshifted + shifted)


def span_contact_diameter(gear: Gear, spanned: int) -> float:
    return math.hypot(gear.base_diameter, span(gear, spanned) * math.cos(gear.beta_b))


def teeth_to_span(gear: Gear, width: float) -> int | None:
    """The count whose anvils touch nearest mid-flank; None when none lands on both flank and face."""
    middle = _mid_flank(gear)
    usable = [
        k
        for k in range(1, gear.teeth)
        if gear.form_diameter < span_contact_diameter(gear, k) < gear.tip_diameter
        and span(gear, k) * math.sin(gear.beta_b) + _ANVIL_ROOM < width
    ]
    return min(usable, key=lambda k: abs(span_contact_diameter(gear, k) - middle), default=None)


def size_over_balls(gear: Gear, ball: float) -> float:
    """MdK, from inv αK = DM / (z mn cos αn) − π / z + ψb.

    >>> round(size_over_balls(Gear(teeth=12, module=2), 4), 3)
    30.379
    """
    ball_angle = ball / (gear.base_diameter * math.cos(gear.beta_b))
    contact = inverse_involute(ball_angle + gear.base_half_angle - math.pi / gear.teeth)
    return across_gaps(gear.base_diameter / math.cos(contact), gear.teeth) + ball


def across_gaps(centre_diameter: float, teeth: int) -> float:
    """Distance between the centres of two balls in the most nearly opposite gaps."""
    return centre_diameter * (math.cos(math.pi / (2 * teeth)) if teeth % 2 else 1)


def ball_diameter(gear: Gear) -> float:
    """A stock ball that touches near mid-flank and stands proud of the tips."""
    roll = 2 * gear.roll_length(_mid_flank(gear)) / gear.base_diameter
    gap_angle = math.pi / gear.teeth - gear.base_half_angle

    def touches_at(ball: float) -> float:
        ball_angle = ball / (gear.base_diameter * math.cos(gear.beta_b))
        centre = math.tan(inverse_involute(ball_angle - gap_angle))
        return centre - ball * math.cos(gear.beta_b) / gear.base_diameter

    stock = _stock_balls(gear.module)
    proud = [ball for ball in stock if size_over_balls(gear, ball) > gear.tip_diameter] or stock
    return min(proud, key=lambda ball: abs(touches_at(ball) - roll))


def size_between_balls(ring: Ring, ball: float) -> float:
    """MdK of a ring, from inv αK = ψb − DM / (z mn cos αn), ψb being half the gap on the base circle."""
    return across_gaps(ring.base_diameter / math.cos(_ball_in_ring(ring, ball)), ring.teeth) - ball


def ring_ball_diameter(ring: Ring) -> float | None:
    """A stock ball that touches near mid-flank and clears the root, standing proud of the tips if one does."""

    def centres(ball: float) -> float:
        return ring.base_diameter / math.cos(_ball_in_ring(ring, ball))

    def touches_at(ball: float) -> float:
        return ring.diameter_at(ring.roll_length(centres(ball)) + ball / 2 * math.cos(ring.beta_b))

    seated = [
        ball
        for ball in _stock_balls(ring.module)
        if _ball_in_ring(ring, ball) > 0
        and ring.tip_diameter < touches_at(ball) < ring.form_diameter
        and centres(ball) + ball < ring.root_diameter
    ]
    proud = [ball for ball in seated if centres(ball) - ball < ring.tip_diameter] or seated
    middle = (ring.tip_diameter + ring.form_diameter) / 2
    return min(proud, key=lambda ball: abs(touches_at(ball) - middle), default=None)


def ring_sizes(ring: Ring, width: float) -> dict[str, Any]:
    """A ring's sizes, under the same keys as an external gear's. It has no span, and is measured between balls."""
    ball = ring_ball_diameter(ring)
    return {
        "teeth": ring.teeth,
        "hand": ring.hand if ring.helix else None,
        "shift": ring.shift,
        "generating_shift": ring.generating_shift,
        "allowance_mm": ring.allowance,
        "cutter_tip_radius": ring.cutter_radius,
        "reference_diameter_mm": ring.reference_diameter,
        "base_diameter_mm": ring.base_diameter,
        "tip_diameter_mm": ring.tip_diameter,
        "root_diameter_mm": ring.root_diameter,
        "form_diameter_mm": ring.form_diameter,
        "tip_thickness_mm": ring.tip_thickness,
        "undercut": False,
        "teeth_spanned": None,
        "span_mm": None,
        "nominal_span_mm": None,
        "ball_mm": ball,
        "over_balls_mm": ball and size_between_balls(ring, ball),
        "nominal_over_balls_mm": ball and size_between_balls(replace(ring, allowance=0.0), ball),
    }


def shaper_sizes(ring: Ring) -> dict[str, float]:
    """The cutter on which the ring's root and form diameters depend."""
    return {"cutter_teeth": ring.shaping.teeth, "cutter_shift": ring.shaping.shift}


def _ball_in_ring(ring: Ring, ball: float) -> float:
    """αK, the transverse pressure angle at the ball's centre; 0 for a ball too large to seat."""
    return inverse_involute(ring.base_half_angle - ball / (ring.base_diameter * math.cos(ring.beta_b)))


def _stock_balls(module: float) -> list[float]:
    """Round diameters, from one to four modules."""
    step = 0.1 if module < 1.5 else 0.25 if module < 4 else 0.5
    return [round(step * n, 2) for n in range(math.ceil(module / step), int(4 * module / step))]


def _mid_flank(gear: Gear) -> float:
    """The circle of the shifted datum line, kept well inside the usable flank."""
    quarter = (gear.tip_diameter - gear.form_diameter) / 4
    datum = gear.reference_diameter + 2 * gear.shift * gear.module
    return min(max(datum, gear.form_diameter + quarter), gear.tip_diameter - quarter)
