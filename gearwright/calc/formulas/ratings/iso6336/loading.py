"""The load factors at one level of the duty cycle, in the order in which each needs the last: Kv, KHβ, KHα."""

import math
from typing import NamedTuple

from ..conditions import LoadCase
from . import distribution, dynamics, stiffness
from .mesh import Mesh, Two
from .teeth import Teeth

# An unloaded mesh gets a huge safety factor rather than an infinite one.
_LEAST_TORQUE = 1e-9  # N m


class Loading(NamedTuple):
    """The load on a mesh at one level of the duty cycle, with its K factors.

    The force is in N, the line load KA Ft / b in N/mm and the speed in m/s. `contact` and `root` are the products of
    all K factors for the flank and for the root.
    """

    force: float
    line_load: float
    working_speed: float
    resonance_ratio: float
    dynamic: float
    face: float
    contact: float
    root: float
    factors: dict[str, float | Two]


def _relief_term(mesh: Mesh, accuracy: int, deflection: float) -> float:
    """Bk = |1 − Ca / δ| for the deflection δ of one pair; relief earns nothing in class 6 or coarser."""
    if accuracy > 5:
        return 1.0
    relief = mesh.tip_relief or sum(dynamics.relief_from_running_in(gear.pitting_limit) for gear in mesh.gears) / 2
    return abs(1 - relief / deflection)


def loading(mesh: Mesh, teeth: Teeth, case: LoadCase) -> Loading:
    """For a case that gives the pinion's torque and speed."""
    engaged, given, gears = teeth.engaged, mesh.given, mesh.gears
    (small, large), (first, second) = engaged.circles, teeth.deviations
    force = 2000 * max(abs(case.torque), _LEAST_TORQUE) / small.reference
    line_load = mesh.application_factor * force / engaged.width
    speed = math.pi * small.reference * abs(case.speed) / 60_000
    single = teeth.single_stiffness * stiffness.low_load_factor(line_load)
    transverse_stiffness, face_stiffness = stiffness.mesh_stiffness(single, engaged.eps_alpha)

    pitch = max(first.pitch, second.pitch) * math.cos(engaged.alpha_t)
    form = max(first.profile_form, second.profile_form)
    ratio = abs(case.speed) / dynamics.resonance_speed(mesh.pinion.teeth, transverse_stiffness, teeth.reduced_mass)
    deflection = line_load / single
    dynamic = given.dynamic or dynamics.dynamic_factor(
        ratio,
        dynamics.resonance_start(line_load),
        engaged.eps_gamma,
        (pitch - distribution.pitch_running_in(gears, pitch, speed)) / deflection,
        (form - distribution.pitch_running_in(gears, form, speed)) / deflection,
        _relief_term(mesh, teeth.accuracy, deflection),
    )

    mean_load, slopes = line_load * dynamic, (first.helix_slope, second.helix_slope)
    shafts = abs(case.misalignment) * mesh.application_factor * dynamic
    initial = distribution.initial_misalignment(shafts, slopes, mesh.helix_constants, mean_load)
    run_in = initial - sum(distribution.helix_running_in(gear, initial, speed) for gear in gears) / 2
    face = given.face_contact or distribution.face_factor(run_in, face_stiffness, mean_load)
    slenderness = min(mesh.pinion.width / small.depth, mesh.wheel.width / large.depth)
    root_face = given.face_root or distribution.root_face_factor(face, slenderness)

    uneven = max(pitch, form) * (0.5 if mesh.relief_suits_load else 1)
    worn = distribution.pitch_running_in(gears, uneven, speed)
    transverse, root_transverse = distribution.transverse_factors(
        uneven - worn, transverse_stiffness, mean_load * face, engaged.eps_alpha, engaged.eps_gamma, teeth.z_epsilon
    )
    transverse, root_transverse = given.transverse_contact or transverse, given.transverse_root or root_transverse

    working_speed = speed * small.working / small.reference
    factors: dict[str, float | Two] = {
        "Ft": force,
        "v": speed,
        "vw": working_speed,
        "fpb": pitch,
        "ffα": form,
        "yα": worn,
        "c'": single,
        "cγα": transverse_stiffness,
        "cγβ": face_stiffness,
        "N": ratio,
        "fsh": shafts / 1.33,
        "fma": math.hypot(*slopes),
        "Fβx": initial,
        "Fβy": run_in,
        "KA": mesh.application_factor,
        "Kv": dynamic,
        "KHβ": face,
        "KFβ": root_face,
        "KHα": transverse,
        "KFα": root_transverse,
    }
    overall = mesh.application_factor * dynamic
    contact, root = overall * face * transverse, overall * root_face * root_transverse
    return Loading(force, line_load, working_speed, ratio, dynamic, face, contact, root, factors)
