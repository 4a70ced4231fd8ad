"""Stresses against strengths by ISO 10300:2023 method B1, over the duty cycle."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...tables.materials import elasticity_factor
from ..agma_factors import pitch_line_speed
from ..agma_strength import stress_cycles
from ..conditions import GearBody, LoadCase, Rating, Service
from ..iso6336 import distribution, dynamics, flank, root
from ..iso6336.from_pair import wheel_of
from ..iso6336.life import Curve, Exposure, bending_knees, duty_safety, pitting_knees
from ..iso6336.mesh import Mesh, Two, Wheel
from ..iso6336.stiffness import LOW_LINE_LOAD
from ..iso6336.tolerances import flank_tolerances
from . import iso10300_factors as formulas
from .agma2003_factors import crowning_factor
from .cautions import NAMES, contact_ratio_breaches, pair_cautions
from .virtual import VirtualPair

METHOD = "ISO 10300"

# Of the highest force. Stiffness vanishes with the load, so a lighter level would always seem to resonate.
_LEAST_RESONATING_LOAD = 0.1


class _Root(NamedTuple):
    """One gear's root: σF0 / Fmt, its S-N curve, whether a 30° tangent touches its fillet, and its factors."""

    stress_per_newton: float
    curve: Curve
    on_tangent: bool
    factors: dict[str, float]


class _Load(NamedTuple):
    """One level of the duty cycle: Fmt in N, vmt in m/s, the resonance ratio N, Kv, and KHα = KFα."""

    force: float
    speed: float
    resonance_ratio: float
    dynamic: float
    transverse: float


def rate(
    pair: VirtualPair,
    bodies: tuple[GearBody, GearBody],
    service: Service,
    cases: Sequence[LoadCase],
    straddled: int,
    *,
    pitch_deviation: float | None = None,
    long_life_factor: float = 0.85,
) -> Rating:
    """σH = ZM-B ZLS ZE √(Fn KA Kv KHβ KHα / (lbm ρrel)) and σF = Fmt YFa YSa Yε YBS YLS KA Kv KFβ KFα / (b mmn).

    The cases give the pinion's torque, above 0, and speed. `pitch_deviation`, in µm, overrides the class's.
    """
    mesh, gear, contact = _mesh(pair, bodies, service, long_life_factor), pair.mesh.driver, formulas.contact(pair.mesh)
    width, curvature = pair.mesh.width, contact.relative_curvature
    pitch = pitch_deviation or flank_tolerances(service.accuracy, gear.module, pair.sections[1].diameter, width).pitch
    mounting = formulas.MOUNTING_FACTORS[straddled]
    # The standard's 1.5 presumes crowning. Flanks without it take AGMA 2003's 2.
    face, root_face = crowning_factor(service.crowned) * mounting, 1.5 * mounting
    loads = [_load(pair, mesh, contact, pitch, root_face, case) for case in cases]

    elasticity = elasticity_factor(mesh.pinion.youngs_modulus, mesh.wheel.youngs_modulus)
    normal_share = 1 / (math.cos(gear.alpha_n) * math.cos(gear.beta))
    scale = contact.mid_zone * contact.load_sharing * elasticity * math.sqrt(normal_share / contact.length / curvature)
    softer = min(mesh.pinion.pitting_limit, mesh.wheel.pitting_limit)
    lubricant = flank.lubricant_factor(service.oil_viscosity, softer)
    roughness = flank.roughness_factor(service.flank_roughness, curvature, softer)
    y_epsilon = formulas.contact_ratio_factor(contact.eps_alpha, contact.eps_beta)
    y_spiral = formulas.spiral_angle_factor(pair.mesh, contact.length)
    roots = [_root(pair, mesh, side, y_epsilon * y_spiral * contact.load_sharing**2) for side in (0, 1)]

    on_flanks: tuple[list[Exposure], list[Exposure]] = [], []
    on_roots: tuple[list[Exposure], list[Exposure]] = [], []
    for case, load in zip(cases, loads, strict=True):
        force = load.force * service.application_factor * load.dynamic * load.transverse
        film = lubricant * flank.velocity_factor(load.speed, softer) * roughness
        hardening = (1.0, 1.0), flank.work_hardening_factors(mesh, curvature, load.speed)
        for side, wheel in enumerate(mesh.gears):
            cycles = pair.cycles(side, stress_cycles(case.hours, case.speed, wheel.contacts_per_turn))
            curve = _flank_curve(wheel, film, hardening[side], long_life_factor)
            on_flanks[side].append(Exposure(scale * math.sqrt(force * face), cycles, curve))
            on_roots[side].append(
                Exposure(roots[side].stress_per_newton * force * root_face, cycles, roots[side].curve)
            )

    index = max(range(len(loads)), key=lambda level: on_flanks[0][level].stress)
    worst, flanks, bent = loads[index], [side[index] for side in on_flanks], [side[index] for side in on_roots]
    factors: dict[str, float | Two] = {
        "Fmt": worst.force,
        "Fn": worst.force * normal_share,
        "vmt": worst.speed,
        "mmn": gear.module,
        "zv": (gear.teeth, pair.mesh.driven.teeth),
        "εvα": contact.eps_alpha,
        "εvβ": contact.eps_beta,
        "lbm": contact.length,
        "ρrel": curvature,
        "fpt": pitch,
        "N": worst.resonance_ratio,
        "KA": service.application_factor,
        "Kv": worst.dynamic,
        "KHβ": face,
        "KFβ": root_face,
        "KHα": worst.transverse,
        "KFα": worst.transverse,
        "ZM-B": contact.mid_zone,
        "ZLS": contact.load_sharing,
        "ZE": elasticity,
        "σH0": scale * math.sqrt(worst.force),
        "NL": (flanks[0].cycles, flanks[1].cycles),
        "ZL": lubricant,
        "Zv": flank.velocity_factor(worst.speed, softer),
        "ZR": roughness,
        "ZKP": formulas.BEVEL_GEAR_FACTOR,
        "σHP": (flanks[0].curve.strength(flanks[0].cycles), flanks[1].curve.strength(flanks[1].cycles)),
        **{symbol: (value, roots[1].factors[symbol]) for symbol, value in roots[0].factors.items()},
        "Yε": y_epsilon,
        "YBS": y_spiral,
        "YLS": contact.load_sharing**2,
        "σF0": (roots[0].stress_per_newton * worst.force, roots[1].stress_per_newton * worst.force),
        "σFP": (bent[0].curve.strength(bent[0].cycles), bent[1].curve.strength(bent[1].cycles)),
    }
    breaches = list(contact_ratio_breaches(contact.eps_alpha))
    if worst.dynamic >= dynamics.GREATEST_OUTSIDE_RESONANCE:
        breaches.append("the dynamic factor reaches 2, where the flanks may part and the method no longer holds")
    cycles_seen = [sum(level.cycles for level in side) for side in on_roots]
    return Rating(
        METHOD,
        (duty_safety(on_flanks[0]), duty_safety(on_flanks[1])),
        (duty_safety(on_roots[0]), duty_safety(on_roots[1])),
        (flanks[0].stress, flanks[1].stress),
        (bent[0].stress, bent[1].stress),
        factors,
        (*breaches, *pair_cautions(pair, bodies, cycles_seen), *_cautions(service, roots, loads)),
        tuple(breaches),
    )


def _mesh(pair: VirtualPair, bodies: tuple[GearBody, GearBody], service: Service, long_life_factor: float) -> Mesh:
    """The virtual gears as ISO 6336's strength formulas take them, but with the real gears' teeth and bar sizes."""
    pinion, wheel = (
        replace(
            wheel_of(gear, pair.mesh.width, body, service),
            teeth=section.teeth,
            yield_strength=body.material.yield_strength(section.diameter),
        )
        for gear, section, body in zip(pair.mesh.gears, pair.sections, bodies, strict=True)
    )
    gear = pair.mesh.driver
    return Mesh(
        pinion=pinion,
        wheel=wheel,
        module=gear.module,
        helix=gear.helix,
        pressure_angle=gear.pressure_angle,
        centre_distance=pair.mesh.centre_distance,
        oil_viscosity=service.oil_viscosity,
        application_factor=service.application_factor,
        long_life_factor=long_life_factor,
    )


def _load(pair: VirtualPair, mesh: Mesh, contact: formulas.Contact, pitch: float, face: float, case: LoadCase) -> _Load:
    """Kv and KHα by method B: part 1, clauses 7 and 9. Teeth under 100 N/mm are softer in proportion."""
    (pinion, wheel), width, eps_gamma = pair.sections, pair.mesh.width, contact.eps_alpha + contact.eps_beta
    force, speed = 2000 * case.torque / pinion.diameter, pitch_line_speed(pinion.diameter, case.speed)
    per_width = force * mesh.application_factor / width
    softening = min(per_width / formulas.EFFECTIVE_WIDTH / LOW_LINE_LOAD, 1)
    # Teeth that stand still are never run in.
    deviation = pitch - (distribution.pitch_running_in(mesh.gears, pitch, speed) if speed else 0)
    stiffness = formulas.MESH_STIFFNESS * softening
    mass = formulas.reduced_mass((pinion.diameter, wheel.diameter), pair.mesh.driver.alpha_n)
    ratio = case.speed / dynamics.resonance_speed(pinion.teeth, stiffness, mass)
    dynamic = formulas.dynamic_factor(ratio, eps_gamma, deviation * formulas.SINGLE_STIFFNESS * softening / per_width)
    # The standard has one factor for flank and root. It stops where one tooth takes the whole load on its tip.
    _, transverse = distribution.transverse_factors(
        deviation, stiffness, per_width * dynamic * face, contact.eps_alpha, eps_gamma, contact.load_sharing
    )
    return _Load(force, speed, ratio, dynamic, transverse)


def _flank_curve(wheel: Wheel, film: float, hardening: Two, long_life_factor: float) -> Curve:
    """σHP = σHlim ZNT ZL Zv ZR ZW ZKP, where the film has no say in the static strength."""
    knees, limit = pitting_knees(wheel.treatment), wheel.pitting_limit * formulas.BEVEL_GEAR_FACTOR
    static, reference = hardening
    return Curve(knees, limit * knees.static_factor * static, limit * film * reference, long_life_factor)


def _root(pair: VirtualPair, mesh: Mesh, side: int, sharing: float) -> _Root:
    """σFP = σFlim YST YNT YδrelT YRrelT YX. A thin rim and reversed bending count as in ISO 6336."""
    gear, wheel = pair.mesh.gears[side], mesh.gears[side]
    form = formulas.tip_loaded_form(gear, wheel)
    form_factor, correction = root.form_factor(form, gear.alpha_n, 1), root.stress_correction_factor(form)
    rim, notch = root.rim_factor(wheel, gear.tooth_depth, gear.module), root.notch_parameter(form)
    static, reference = root.notch_sensitivity_factors(wheel, notch, correction)
    surface = root.surface_factor(wheel.treatment, wheel.root_roughness)
    size = root.size_factor(wheel.treatment, gear.module)
    mean_stress = root.REVERSED_BENDING if wheel.reversed_bending else 1.0
    limit, knees = wheel.bending_limit * root.TEST_GEAR_STRESS_CORRECTION * mean_stress, bending_knees(wheel.treatment)
    curve = Curve(
        knees, limit * knees.static_factor * static, limit * reference * surface * size, mesh.long_life_factor
    )
    factors = {"YFa": form_factor, "YSa": correction, "qs": notch, "YB": rim, "YM": mean_stress}
    stress = form_factor * correction * rim * sharing / (pair.mesh.width * gear.module)
    return _Root(stress, curve, form.on_tangent, factors)


def _cautions(service: Service, roots: Sequence[_Root], loads: Sequence[_Load]) -> Iterator[str]:
    if not service.crowned:
        yield "the method presumes crowned teeth, so the flanks' load is raised by a third, as in AGMA 2003"
    for name, rated in zip(NAMES, roots, strict=True):
        if not root.NOTCH_RANGE[0] <= (notch := rated.factors["qs"]) < root.NOTCH_RANGE[1]:
            yield f"the notch parameter qs of {name}'s root is {notch:.2f}, outside the method's range of 1 to 8"
        if not rated.on_tangent:
            yield f"no 30° tangent touches {name}'s root fillet, so its root is rated at the top of the fillet"
    least = _LEAST_RESONATING_LOAD * max(load.force for load in loads)
    for load in loads:
        if load.force >= least and formulas.RESONANCE[0] < load.resonance_ratio < dynamics.SUPERCRITICAL:
            yield (
                f"the teeth mesh at {load.resonance_ratio:.2f} times their resonant frequency, "
                "a range to avoid and in which the dynamic factor is uncertain"
            )
            break
