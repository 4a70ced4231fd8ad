"""The geometry factors I and J of straight bevel gears: AGMA 2003 annex C, on the virtual gears. Lengths in mm."""

import math
from functools import lru_cache
from typing import NamedTuple

from ...bevels.pair import BevelPair
from .. import agma908
from .virtual import virtual_pair

_LEAST_CONTACT_RATIO = 1.05


class GeometryFactors(NamedTuple):
    """AGMA's geometry factors: I, and J of the pinion and the wheel. They refer to the load and sizes at the heel."""

    pitting: float
    bending: tuple[float, float]
    contact_ratio: float


def inertia_factor(contact_ratio: float) -> float:
    """Zi = Yi = 2 / ε, at least 1: the fewer teeth share the load, the more roughly they run."""
    return max(2 / contact_ratio, 1)


def contact_share(contact_ratio: float) -> float:
    """The share of the face that an elliptical pattern covers at either end of single contact: √(1 − (2 / ε − 1)²).

    It would vanish at ε = 1, where the annex ends, so it stays at its value for 1.05.
    """
    return math.sqrt(1 - (inertia_factor(max(contact_ratio, _LEAST_CONTACT_RATIO)) - 1) ** 2)


def effective_width(width: float, loaded: float, towards_heel: float, arm: float) -> float:
    """b' = gK + hN (atan(Δtoe / hN) + atan(Δheel / hN)): the root beyond each end of the contact line helps."""
    spare = width - loaded
    toe = min(max(spare / 2 + towards_heel, 0), spare)
    return loaded + arm * (math.atan(toe / arm) + math.atan((spare - toe) / arm))


@lru_cache(maxsize=256)
def geometry_factors(pair: BevelPair) -> GeometryFactors:
    """I = gc ρ cos α mm / (b de1 Zi me) and J = YK (ryo / r) (b' / b) (mm / me) / Yi, the first gear being the pinion.

    ρ is taken at the pinion's lowest point of single contact, and YK at each gear's highest. YK holds a second mm / me,
    as the annex measures the tooth in outer modules.
    """
    virtual, pinion = virtual_pair(pair).mesh, pair.gears[0]
    mesh, width = agma908.external_mesh(virtual), virtual.width
    scale, share = virtual.driver.module / pinion.module, contact_share(mesh.contact_ratio)
    inertia, pitch = inertia_factor(mesh.contact_ratio), virtual.driver.transverse_base_pitch
    pitting = agma908.pitting_factor(mesh) * mesh.pitch_diameter / pinion.pitch_diameter * share * scale / inertia

    # Under load the pattern moves to the heel, by k' = (z2 − z1) / (3.2 z2 + 4 z1) of its length.
    small, large = (gear.teeth for gear in pair.gears)
    towards_heel = width * share * (large - small) / (3.2 * large + 4 * small)
    lever = 1 + towards_heel / (scale * pinion.cone_distance)
    highest = min(mesh.start + pitch, mesh.end), mesh.line - max(mesh.end - pitch, mesh.start)
    bending = []
    for gear, roll in zip(virtual.gears, highest, strict=True):
        tooth = agma908.VirtualTooth.of(gear)
        load_angle = roll / (gear.base_diameter / 2) - gear.base_half_angle
        _, height = tooth.critical_section(tooth.base_radius / math.cos(load_angle))
        arm = gear.module * height
        helping = effective_width(width, share * width, towards_heel, arm) / width
        form = tooth.strength(roll / gear.module) * math.cos(gear.alpha_n)
        bending.append(form * lever * helping * scale**2 / inertia)
    return GeometryFactors(pitting, (bending[0], bending[1]), mesh.contact_ratio)
