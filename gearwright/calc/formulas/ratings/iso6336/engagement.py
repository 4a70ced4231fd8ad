"""The geometry that a rating needs, in the signed form that also holds for an internal wheel (ISO 21771)."""

import math
from typing import NamedTuple

from ...toothform import inverse_involute, involute
from .mesh import Mesh, Two, Wheel

# Teeth that never touch are rated as all but touching, so that sizing meets a poor number and not an error.
LEAST_CONTACT_RATIO = 0.05


class Circles(NamedTuple):
    """One gear's diameters in mm. `mean` and `depth` are nominal; the others are as cut."""

    reference: float
    base: float
    working: float
    root: float
    form: float
    active_root: float
    active_tip: float
    mean: float
    depth: float
    virtual_teeth: float


class Engagement(NamedTuple):
    """The geometry of a pair in mesh, with angles in radians.

    `line` is the length of the line of action between the base circles. Contact on each gear begins at its roll
    length in `starts`.
    """

    alpha_n: float
    beta: float
    alpha_t: float
    alpha_wt: float
    beta_b: float
    circles: tuple[Circles, Circles]
    width: float
    base_pitch: float
    line: float
    starts: Two
    eps_alpha: float
    eps_beta: float
    eps_gamma: float
    eps_alpha_n: float


def roll_length(diameter: float, base: float) -> float:
    """The involute's radius of curvature, √(d² − db²) / 2, with the sign of the diameter."""
    return math.copysign(math.sqrt(max(diameter * diameter - base * base, 0)) / 2, base)


def diameter_at(roll: float, base: float) -> float:
    return math.copysign(math.hypot(base, 2 * roll), base)


def form_roll_length(gear: Wheel, module: float, alpha_n: float, beta: float, alpha_t: float) -> float:
    """Where the straight flank of a rack, or the involute of a shaper, stops generating the gear's involute."""
    radius_per_tooth = module / math.cos(beta) / 2
    if gear.shaper is None:
        depth = gear.rack.dedendum - gear.generating_shift - gear.rack.root_radius * (1 - math.sin(alpha_n))
        return max(gear.teeth * radius_per_tooth * math.sin(alpha_t) - depth * module / math.sin(alpha_t), 0)
    tool, base_per_tooth = gear.shaper, radius_per_tooth * math.cos(alpha_t)
    teeth = tool.teeth + gear.teeth
    cutting = inverse_involute(involute(alpha_t) + 2 * math.tan(alpha_n) * (tool.shift + gear.generating_shift) / teeth)
    corner = tool.teeth * radius_per_tooth + module * (gear.rack.dedendum + tool.shift - tool.tip_radius)
    on_tool = roll_length(2 * corner, 2 * tool.teeth * base_per_tooth) + tool.tip_radius * module
    roll = teeth * base_per_tooth * math.tan(cutting) - on_tool
    return roll if gear.teeth < 0 else max(roll, 0)


def engage(mesh: Mesh) -> Engagement:
    """The path of contact ends at a tip, or at a form circle where that comes first."""
    module, gears = mesh.module, mesh.gears
    alpha_n, beta = math.radians(mesh.pressure_angle), math.radians(mesh.helix)
    cos_beta = math.cos(beta)
    alpha_t = math.atan(math.tan(alpha_n) / cos_beta)
    beta_b = math.asin(math.sin(beta) * math.cos(alpha_n))
    cos2_beta_b = math.cos(beta_b) ** 2
    base_module = module / cos_beta * math.cos(alpha_t)
    bases = base_module * mesh.pinion.teeth, base_module * mesh.wheel.teeth
    cos_alpha_wt = min((bases[0] + bases[1]) / 2 / mesh.centre_distance, 1 - 1e-9)
    alpha_wt = math.acos(cos_alpha_wt)
    line = mesh.centre_distance * math.sin(alpha_wt)

    forms, starts = [], []
    for side, gear in enumerate(gears):
        if gear.form_diameter is None:
            forms.append(form_roll_length(gear, module, alpha_n, beta, alpha_t))
        else:
            forms.append(roll_length(gear.form_diameter, bases[side]))
        mate = 1 - side
        reached_by_mate = line - roll_length(gears[mate].tip_diameter, bases[mate])
        starts.append(max(reached_by_mate, forms[side]))

    def circles(side: int) -> Circles:
        gear, base = gears[side], bases[side]
        reference = gear.teeth * module / cos_beta
        nominal_root = reference + 2 * module * (gear.shift - gear.rack.dedendum)
        return Circles(
            reference=reference,
            base=base,
            working=base / cos_alpha_wt,
            root=nominal_root + 2 * module * (gear.generating_shift - gear.shift),
            form=diameter_at(forms[side], base),
            active_root=diameter_at(starts[side], base),
            active_tip=diameter_at(line - starts[1 - side], base),
            mean=(gear.tip_diameter + nominal_root) / 2,
            depth=(gear.tip_diameter - nominal_root) / 2,
            virtual_teeth=gear.teeth / (cos2_beta_b * cos_beta),
        )

    width, base_pitch = min(mesh.pinion.width, mesh.wheel.width), math.pi * base_module
    eps_alpha = max((line - starts[0] - starts[1]) / base_pitch, LEAST_CONTACT_RATIO)
    eps_beta = width * math.sin(beta) / (math.pi * module)
    return Engagement(
        alpha_n,
        beta,
        alpha_t,
        alpha_wt,
        beta_b,
        (circles(0), circles(1)),
        width,
        base_pitch,
        line,
        (starts[0], starts[1]),
        eps_alpha,
        eps_beta,
        eps_alpha + eps_beta,
        eps_alpha / cos2_beta_b,
    )
