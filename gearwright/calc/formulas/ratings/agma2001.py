"""Pitting and bending of a spur or helical pair, external or internal, by AGMA 2001, at 99 % reliability."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ....design.values import Treatment
from ..gears.gear import Gear
from ..gears.internal_pair import InternalPair
from ..gears.pair import GearPair
from ..gears.ring import Ring
from ..tables.materials import Material, elasticity_factor
from . import agma908, agma_internal
from . import agma_factors as formulas
from . import agma_strength as strength
from .conditions import GearBody, LoadCase, Rating, Service

METHOD = "AGMA 2001"
# Spur teeth of a coarser ISO class are taken to be too inaccurate to share the load, and so to carry it at the tip.
COARSEST_SHARING_CLASS = 8
# Cpm of a pinion well off the middle of its span. Where the pair sits is not known here, so the worse is taken.
_PINION_OFFSET = 1.1
_CROWNED_LEAD_CORRECTION = 0.8  # Cmc
_RZ_OVER_RA = 6
_SIDES = ("driver", "driven gear")


@dataclass(frozen=True)
class _Level:
    """One load case at the working pitch circle; `load` is Wt Ko Kv Ks Km."""

    force: float
    speed: float
    dynamic: float
    distribution: float
    load: float
    driver_turns: float


def rate(
    pair: GearPair | InternalPair, bodies: tuple[GearBody, GearBody], service: Service, cases: Sequence[LoadCase]
) -> Rating:
    """Safety factors on stress over the duty cycle; they are infinite when nothing loads the pair."""
    tip_loaded = service.accuracy > COARSEST_SHARING_CLASS
    if isinstance(pair, InternalPair):
        mesh = agma_internal.mesh_of(pair)
        bending_geometry = agma_internal.bending_factors(pair, mesh, tip_loaded=tip_loaded)
    else:
        mesh = agma908.external_mesh(pair)
        bending_geometry = agma908.bending_factors(pair, mesh, tip_loaded=tip_loaded)
    pitting_geometry = agma908.pitting_factor(mesh)
    quality = formulas.quality_number(service.accuracy)
    lead_correction = _CROWNED_LEAD_CORRECTION if service.crowned else 1.0
    diameter, module = mesh.pitch_diameter, pair.driver.transverse_module
    empirical = formulas.empirical_load_distribution(pair.width, diameter, lead_correction, _PINION_OFFSET)
    unloaded = _Level(force=0, speed=0, dynamic=1, distribution=empirical, load=0, driver_turns=0)
    levels = list(_levels(pair, mesh, service, empirical, cases)) or [unloaded]
    worst = max(levels, key=lambda level: level.load)
    shares = [level.load / worst.load if worst.load else 1.0 for level in levels]
    elasticity = elasticity_factor(*(body.material.youngs_modulus for body in bodies))
    contact = formulas.contact_stress(worst.load, pair.width, diameter, pitting_geometry, elasticity)

    sides = []
    for index, body in enumerate(bodies):
        gear = pair.gears[index]
        per_turn = body.contacts_per_turn * pair.driver.teeth / gear.teeth
        duty = [(share, level.driver_turns * per_turn) for share, level in zip(shares, levels, strict=True)]
        sat, sac = strength.stress_numbers(body.material)
        is_wheel = index != agma908.pinion_index(pair)
        contact_duty = [(math.sqrt(share), cycles) for share, cycles in duty]
        side = {
            "J": bending_geometry[index],
            "KB": formulas.rim_factor(body.rim, gear.tooth_depth),
            "N": sum(cycles for _, cycles in duty),
            "sat": sat * (strength.REVERSED_BENDING if body.reversed_bending else 1),
            "sac": sac,
            "YN": strength.duty_factor(strength.bending_curve(body.material), duty),
            "ZN": strength.duty_factor(strength.pitting_curve(body.material), contact_duty),
            "CH": _hardness_ratio(bodies[1 - index].material, body.material, mesh, service) if is_wheel else 1.0,
        }
        sides.append(side)
    root = [formulas.bending_stress(worst.load, pair.width, module, side["J"], side["KB"]) for side in sides]
    bending = pitting = [math.inf, math.inf]
    if worst.load:
        bending = [formulas.safety_factor(st, s["sat"], s["YN"]) for st, s in zip(root, sides, strict=True)]
        pitting = [formulas.safety_factor(contact, s["sac"], s["ZN"], s["CH"]) for s in sides]

    factors: dict[str, float | tuple[float, float]] = {
        "Wt": worst.force,
        "V": worst.speed,
        "Ko": service.application_factor,
        "Qv": quality,
        "Kv": worst.dynamic,
        "Cmc": lead_correction,
        "Cpf": formulas.pinion_proportion_factor(pair.width, diameter),
        "Cpm": _PINION_OFFSET,
        "Cma": formulas.mesh_alignment_factor(pair.width),
        "Km": worst.distribution,
        **dict.fromkeys(("Ce", "Ks", "Cf", "KT", "KR"), 1.0),
        "Cp": elasticity,
        "I": pitting_geometry,
        **{symbol: (value, sides[1][symbol]) for symbol, value in sides[0].items()},
    }
    cautions = (*_mesh_cautions(mesh, quality, levels), *_gear_cautions(pair, bodies, [side["N"] for side in sides]))
    return Rating(
        METHOD,
        (pitting[0], pitting[1]),
        (bending[0], bending[1]),
        (contact, contact),
        (root[0], root[1]),
        factors,
        cautions,
    )


def _levels(
    pair: GearPair | InternalPair, mesh: agma908.Mesh, service: Service, empirical: float, cases: Sequence[LoadCase]
) -> Iterator[_Level]:
    diameter, quality = pair.working_diameters[0], formulas.quality_number(service.accuracy)
    stiffness = formulas.mesh_stiffness(mesh.contact_ratio, mesh.overlap_ratio)
    for case in cases:
        if not case.torque:
            continue
        force, speed = 2000 * abs(case.torque) / diameter, formulas.pitch_line_speed(diameter, case.speed)
        dynamic = formulas.dynamic_factor(speed, quality)
        # The gap grows with the load, so it is set against the nominal force that opened it.
        distribution = max(
            empirical, formulas.analytical_load_distribution(force, pair.width, case.misalignment, stiffness)
        )
        load = force * service.application_factor * dynamic * distribution
        yield _Level(force, speed, dynamic, distribution, load, strength.stress_cycles(case.hours, case.speed))


def _hardness_ratio(pinion: Material, wheel: Material, mesh: agma908.Mesh, service: Service) -> float:
    if strength.is_surface_hardened(wheel) or strength.is_iron(wheel) or strength.is_iron(pinion):
        return 1.0
    if strength.is_surface_hardened(pinion):
        return strength.work_hardening_factor(wheel.hardness, service.flank_roughness / _RZ_OVER_RA)
    return strength.hardness_ratio_factor(pinion.hardness, wheel.hardness, mesh.ratio)


def _mesh_cautions(mesh: agma908.Mesh, quality: int, levels: Sequence[_Level]) -> Iterator[str]:
    contact_ratio, fastest = mesh.contact_ratio, max(level.speed for level in levels)
    if not 1 <= contact_ratio <= 2:
        yield f"the transverse contact ratio is {contact_ratio:.2f}, and the method is meant for 1 to 2"
    if fastest > (limit := formulas.speed_limit(quality)):
        yield f"the pitch line speed of {fastest:.1f} m/s is past the {limit:.1f} m/s where Kv ends for Qv {quality}"
    if mesh.width > 2 * mesh.pitch_diameter:
        yield "the face is wider than twice the pinion's diameter, the limit of the empirical Km"
    if mesh.width > formulas.WIDEST_FACE:
        yield f"the face is wider than {formulas.WIDEST_FACE:g} mm, the limit of the empirical Km"


def _gear_cautions(
    pair: GearPair | InternalPair, bodies: tuple[GearBody, GearBody], cycles: Sequence[float]
) -> Iterator[str]:
    gears: tuple[Gear | Ring, ...] = pair.gears
    for name, gear, body, count in zip(_SIDES, gears, bodies, cycles, strict=True):
        material = body.material
        if isinstance(gear, Ring):
            yield "AGMA 908 gives no J for a ring, so it is found by Lewis's parabola as in NASA TM-107012"
        elif gear.is_undercut:
            yield f"the {name} is undercut, which AGMA 908 does not cover"
        if body.rim < 0.5 * gear.tooth_depth:
            yield f"the {name}'s rim is under half the tooth depth, where the curve for KB ends"
        if count > strength.MOST_CYCLES:
            yield f"the {name} sees more than 10¹⁰ cycles, where the life curves end"
        if material.treatment is Treatment.INDUCTION_HARDENED:
            yield f"the {name}'s roots are taken as hardened too; with hardened flanks alone sat is only 150 MPa"
        elif not (
            strength.is_surface_hardened(material) or strength.is_iron(material) or 180 <= material.hardness <= 400
        ):
            yield f"the {name}'s hardness of {material.hardness:g} HB is outside the charted 180 to 400 HB"
