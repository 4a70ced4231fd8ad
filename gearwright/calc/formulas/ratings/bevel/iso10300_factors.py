"""The factors in which ISO 10300:2023 method B1 differs from ISO 6336, for any spiral angle. Lengths in mm."""

import math
from typing import NamedTuple

from ...gears.gear import Gear
from ...gears.pair import GearPair
from ...tables.materials import DENSITY
from ..iso6336 import dynamics
from ..iso6336.mesh import Two, Wheel
from ..iso6336.root_form import RootForm, hobbed_section

EFFECTIVE_WIDTH = 0.85  # the share of the face that the contact pattern covers
BEVEL_GEAR_FACTOR = 1.2  # ZKP
SINGLE_STIFFNESS, MESH_STIFFNESS = 14.0, 20.0  # c' and cγ, in N/(mm µm)
RESONANCE = (0.75, 1.25)  # the range of the resonance ratio N
# KHβ-be of part 1 table 4 when none, one or both of the gears lie between their bearings, with each set's contact
# pattern checked at light load.
MOUNTING_FACTORS = (1.25, 1.1, 1.05)
# Keeps the factors finite where contact reaches a base circle, or undercut has all but severed a tooth; in modules.
_LEAST_LENGTH = 0.01


class Contact(NamedTuple):
    """How the virtual gears touch: εvα, εvβ, the middle contact line's length lbm, ZLS, ZM-B and ρrel."""

    eps_alpha: float
    eps_beta: float
    length: float
    load_sharing: float
    mid_zone: float
    relative_curvature: float


def contact(mesh: GearPair) -> Contact:
    """Three lines of contact, a base pitch apart, share the load as their lengths and their peaks 1 − |f / fmax|³.

    The middle one lies f = −pvet (1 − εvα / 2) (1 − εvβ) cos βvb from the centre of the zone of action, which for
    straight teeth is the pinion's lowest point of single contact. Part 1 table A.2, part 2 formulae 7 to 10.
    """
    gear = mesh.driver
    path, pitch = max(mesh.path_of_contact, _LEAST_LENGTH * gear.module), gear.transverse_base_pitch
    width, eps_alpha, eps_beta = EFFECTIVE_WIDTH * mesh.width, path / pitch, EFFECTIVE_WIDTH * mesh.overlap_ratio
    slope = math.tan(gear.beta_b)
    # Distances are taken along the path, where they are f / cos βvb.
    reach = (path + width * slope) / 2
    middle = -pitch * (1 - max(eps_alpha, 1) / 2) * (1 - min(eps_beta, 1)) * min(eps_alpha, 1)

    def length(offset: float) -> float:
        """What lies within the zone, less the share √(1 − (f / fmax)²) (1 − √(bv,eff / bv)) that crowning takes."""
        across = min(width, path / slope, max(reach - abs(offset), 0) / slope) if slope else width
        shortening = math.sqrt(max(1 - (offset / reach) ** 2, 0)) * (1 - math.sqrt(EFFECTIVE_WIDTH))
        return across / math.cos(gear.beta_b) * (1 - shortening)

    def load(offset: float) -> float:
        return max(1 - abs(offset / reach) ** 3, 0) * length(offset)

    others = load(middle - pitch) + load(middle + pitch)
    sharing = math.sqrt(load(middle) / (load(middle) + others)) if others > 1e-9 else 1.0
    return Contact(
        eps_alpha, eps_beta, length(middle), sharing, mid_zone_factor(mesh, middle), relative_curvature(mesh)
    )


def mid_zone_factor(mesh: GearPair, offset: float) -> float:
    """ZM-B = √(ρC1 ρC2 / (ρ1 ρ2)), from the pitch point to one `offset` past the middle of the path: part 2, 6."""
    pinion, line = mesh.driver, mesh.line_of_action
    at_pitch = pinion.roll_length(pinion.reference_diameter)
    own = pinion.roll_length(mesh.active_root_diameters[0]) + mesh.path_of_contact / 2 + offset
    least = _LEAST_LENGTH * pinion.module
    return math.sqrt(at_pitch * (line - at_pitch) / (max(own, least) * max(line - own, least)))


def relative_curvature(mesh: GearPair) -> float:
    """ρrel = ρ1 ρ2 / ((ρ1 + ρ2) cos βvb) at the pitch point, square to the line of contact."""
    first, second = (gear.roll_length(gear.reference_diameter) for gear in mesh.gears)
    return first * second / ((first + second) * math.cos(mesh.driver.beta_b))


def tip_loaded_form(gear: Gear, wheel: Wheel) -> RootForm:
    """The critical section in modules, with the load on the tip of the normal section: part 3, formulae 7 to 17."""
    teeth = gear.virtual_teeth
    section = hobbed_section(wheel, teeth, gear.alpha_n)
    base, tip = teeth * math.cos(gear.alpha_n), teeth + (gear.tip_diameter - gear.reference_diameter) / gear.module
    half_thickness = gear.normal_thickness / (gear.module * teeth) + math.tan(gear.alpha_n) - gear.alpha_n
    load_angle = math.sqrt(max((tip / base) ** 2 - 1, 0)) - half_thickness
    arm = base / 2 / math.cos(load_angle) - section.radius
    chord, fillet, arm = (max(size, _LEAST_LENGTH) for size in (section.chord, section.fillet_radius, arm))
    return RootForm(chord, fillet, arm, tip, load_angle, section.on_tangent)


def contact_ratio_factor(eps_alpha: float, eps_beta: float) -> float:
    """Yε = 0.25 + 0.75 / εvα, at least 0.625, and going to 0.625 as εvβ goes to 1: part 3, formulae 27 to 29.

    >>> contact_ratio_factor(1.5, 0), contact_ratio_factor(1.5, 1.2)
    (0.75, 0.625)
    """
    straight = max(0.25 + 0.75 / eps_alpha, 0.625)
    return straight + min(eps_beta, 1) * (0.625 - straight)


def spiral_angle_factor(mesh: GearPair, contact_length: float) -> float:
    """YBS = (a / c) (lbb / ba − 1.05 b)² + 1, or 1 for straight teeth: part 3, formulae 30 to 35."""
    gear = mesh.driver
    if not gear.helix:
        return 1.0
    covered = contact_length * math.cos(gear.beta_b) / mesh.width
    slenderness = 2 * mesh.width / math.cos(gear.beta) / (gear.tooth_depth + mesh.driven.tooth_depth)
    a = -0.0182 * slenderness**2 + 0.4736 * slenderness - 0.32
    b = -0.0032 * slenderness**2 + 0.0526 * slenderness + 0.712
    c = -0.005 * slenderness**2 + 0.085 * slenderness + 0.54
    return a / c * (covered - 1.05 * b) ** 2 + 1


def reduced_mass(mean_diameters: Two, alpha_n: float) -> float:
    """mred in kg/mm, from m* = π ρ dm² / (8 cos²αn) of each gear: part 1, formulae 10 and 14."""
    return math.pi * DENSITY / (8 * math.cos(alpha_n) ** 2 * sum(diameter**-2 for diameter in mean_diameters))


def dynamic_factor(ratio: float, eps_gamma: float, deviation: float) -> float:
    """Kv by method B, from N and bv fp,eff c' / (Fvmt KA): part 1, formulae 15 to 21.

    These are ISO 6336's with one deviation for pitch and form and no tip relief, but resonance ends at N = 1.25.

    >>> round(dynamic_factor(0.5, 1.6, 1), 3)  # 1 + N (0.32 + 0.34 + 0.23)
    1.445
    """
    (start, end), cylindrical_end, beyond = RESONANCE, dynamics.RESONANCE_END, dynamics.SUPERCRITICAL
    if cylindrical_end < ratio < beyond:
        ratio = cylindrical_end + max(ratio - end, 0) * (beyond - cylindrical_end) / (beyond - end)
    return dynamics.dynamic_factor(ratio, start, eps_gamma, deviation, deviation, 1)
