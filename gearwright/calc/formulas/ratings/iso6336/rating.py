"""Stresses against strengths, over the duty cycle."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..conditions import LoadCase, Rating
from . import flank
from .cautions import breaches, geometry_cautions, load_cautions
from .life import Curve, Exposure, duty_safety, pitting_knees
from .loading import Loading, loading
from .mesh import Mesh, Two
from .root import TEST_GEAR_STRESS_CORRECTION
from .teeth import Teeth, examine

METHOD = "ISO 6336"


class Level(NamedTuple):
    """One level of the duty cycle: its load, and what that does to each gear's flank and root."""

    load: Loading
    nominal_contact_stress: float
    velocity_factor: float
    work_hardening: Two  # the wheel's: static, reference
    flanks: list[Exposure]
    roots: list[Exposure]


def _level(mesh: Mesh, teeth: Teeth, case: LoadCase) -> Level:
    """σH = ZB σH0 √(KA Kv KHβ KHα) and σF = σF0 KA Kv KFβ KFα, each with its cycles and its S-N curve."""
    load = loading(mesh, teeth, case)
    nominal = teeth.contact_stress_scale * math.sqrt(load.force)
    velocity = flank.velocity_factor(load.working_speed, teeth.softer_limit)
    film = teeth.lubricant_factor * velocity * teeth.roughness_factor
    hardening = flank.work_hardening_factors(mesh, teeth.relative_curvature, load.working_speed)
    meshings = 60 * abs(case.speed) * case.hours * mesh.pinion.teeth
    flanks, roots = [], []
    for side, gear in enumerate(mesh.gears):
        cycles = meshings / abs(gear.teeth) * gear.contacts_per_turn
        knees, limit, root = pitting_knees(gear.treatment), gear.pitting_limit, teeth.roots[side]
        static, reference = hardening if side == 1 else (1.0, 1.0)
        curve = Curve(knees, limit * knees.static_factor * static, limit * film * reference, mesh.long_life_factor)
        flanks.append(Exposure(teeth.single_contact[side] * nominal * math.sqrt(load.contact), cycles, curve))
        roots.append(Exposure(root.stress_per_newton * load.force * load.root, cycles, root.curve))
    return Level(load, nominal, velocity, hardening, flanks, roots)


def _strength_factors(mesh: Mesh, teeth: Teeth, level: Level) -> dict[str, float | Two]:
    """Each factor is interpolated to the level's cycles, as ISO/TR 6336-30 prints them, so that they multiply out."""
    cycles1, cycles2 = (exposure.cycles for exposure in level.flanks)
    flank1, flank2 = (exposure.curve for exposure in level.flanks)
    one, two = teeth.roots
    z1, z2 = flank1.fatigue_share(cycles1), flank2.fatigue_share(cycles2)
    y1, y2 = one.curve.fatigue_share(cycles1), two.curve.fatigue_share(cycles2)

    def between(static_and_reference: Two, share: float) -> float:
        static, reference = static_and_reference
        return math.pow(static, 1 - share) * math.pow(reference, share)

    return {
        "NL": (cycles1, cycles2),
        "σH0": level.nominal_contact_stress,
        "σHlim": (mesh.pinion.pitting_limit, mesh.wheel.pitting_limit),
        "ZNT": (flank1.life_factor(cycles1), flank2.life_factor(cycles2)),
        "ZL": (teeth.lubricant_factor**z1, teeth.lubricant_factor**z2),
        "Zv": (level.velocity_factor**z1, level.velocity_factor**z2),
        "ZR": (teeth.roughness_factor**z1, teeth.roughness_factor**z2),
        "ZW": (1.0, between(level.work_hardening, z2)),
        "ZX": 1.0,
        "σHG": (flank1.strength(cycles1), flank2.strength(cycles2)),
        "σF0": (one.stress_per_newton * level.load.force, two.stress_per_newton * level.load.force),
        "σFlim": (mesh.pinion.bending_limit, mesh.wheel.bending_limit),
        "YST": TEST_GEAR_STRESS_CORRECTION,
        "YNT": (one.curve.life_factor(cycles1), two.curve.life_factor(cycles2)),
        "YδrelT": (between(one.notch_sensitivity, y1), between(two.notch_sensitivity, y2)),
        "YRrelT": (one.surface_factor**y1, two.surface_factor**y2),
        "YX": (one.size_factor**y1, two.size_factor**y2),
        "YM": (one.mean_stress_factor, two.mean_stress_factor),
        "σFG": (one.curve.strength(cycles1), two.curve.strength(cycles2)),
    }


def rate_mesh(mesh: Mesh, cases: Sequence[LoadCase]) -> Rating:
    """The cases give the pinion's torque and speed, and pairs of results are pinion, wheel.

    Stresses and factors are those of the level with the highest contact stress.
    """
    if not cases:
        raise ValueError("A rating needs at least one load case")
    teeth = examine(mesh)
    levels = [_level(mesh, teeth, case) for case in cases]
    worst = max(levels, key=lambda level: level.flanks[0].stress)
    # A level that lasts no time has static life factors, which would say nothing of the safety.
    shown = max(levels, key=lambda level: (level.roots[0].cycles > 0, level.flanks[0].stress))
    most_cycles = max(sum(level.roots[side].cycles for level in levels) for side in (0, 1))
    unproven = tuple(breaches(mesh, teeth, worst.load))
    cautions = [
        *unproven,
        *geometry_cautions(mesh, teeth),
        *load_cautions([level.load for level in levels], worst.load, most_cycles),
    ]
    if min(case.torque for case in cases) < 0 < max(case.torque for case in cases):
        cautions.append("the torque changes direction, but every level is rated on the same flank and root")
    return Rating(
        METHOD,
        (duty_safety([level.flanks[0] for level in levels]), duty_safety([level.flanks[1] for level in levels])),
        (duty_safety([level.roots[0] for level in levels]), duty_safety([level.roots[1] for level in levels])),
        (shown.flanks[0].stress, shown.flanks[1].stress),
        (shown.roots[0].stress, shown.roots[1].stress),
        shown.load.factors | teeth.factors | _strength_factors(mesh, teeth, shown),
        tuple(cautions),
        unproven,
    )
