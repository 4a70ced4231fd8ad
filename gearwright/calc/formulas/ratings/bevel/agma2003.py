"""Pitting and bending of a straight bevel pair by AGMA 2003, at 99 % reliability."""

import math
from collections.abc import Iterator, Sequence

from .....design.values import Treatment
from ...bevels.pair import BevelPair
from ...tables.materials import Material, elasticity_factor
from .. import agma_factors as common
from .. import agma_strength as strength
from ..conditions import GearBody, LoadCase, Rating, Service
from . import agma2003_factors as formulas
from .agma2003_geometry import GeometryFactors, geometry_factors
from .cautions import NAMES, contact_ratio_breaches, pair_cautions
from .virtual import virtual_pair

METHOD = "AGMA 2003"


def rate(
    pair: BevelPair,
    bodies: tuple[GearBody, GearBody],
    service: Service,
    cases: Sequence[LoadCase],
    straddled: int,
    *,
    given: GeometryFactors | None = None,
) -> Rating:
    """sc = Cp √(Wt Ko Kv Km Cs Cxc / (b d I)) and st = Wt Ko Kv Km Ks / (b m J), with Wt, d and m at the heel.

    The first gear is the pinion, and the cases give its torque, above 0, and speed. I and J may be `given`.
    """
    pinion, virtual, geometry = pair.gears[0], virtual_pair(pair), given or geometry_factors(pair)
    width, diameter, quality = virtual.mesh.width, pinion.pitch_diameter, common.quality_number(service.accuracy)
    speeds = [common.pitch_line_speed(diameter, case.speed) for case in cases]
    dynamics = [common.dynamic_factor(speed, quality) for speed in speeds]
    torques = [case.torque * dynamic for case, dynamic in zip(cases, dynamics, strict=True)]
    worst = torques.index(max(torques))
    shares = [torque / torques[worst] for torque in torques]
    force, distribution = 2000 * cases[worst].torque / diameter, formulas.load_distribution_factor(width, straddled)
    load = force * service.application_factor * dynamics[worst] * distribution
    pitting_size, bending_size = formulas.pitting_size_factor(width), formulas.bending_size_factor(pinion.module)
    crowning = formulas.crowning_factor(service.crowned)
    elasticity = elasticity_factor(*(body.material.youngs_modulus for body in bodies))
    contact = common.contact_stress(load * pitting_size * crowning, width, diameter, geometry.pitting, elasticity)

    sides = []
    for index, body in enumerate(bodies):
        cycles = [
            virtual.cycles(index, strength.stress_cycles(c.hours, c.speed, body.contacts_per_turn)) for c in cases
        ]
        duty = list(zip(shares, cycles, strict=True))
        contact_duty = [(math.sqrt(share), count) for share, count in duty]
        is_wheel = index == 1
        sat, sac = formulas.stress_numbers(body.material)
        side = {
            "J": geometry.bending[index],
            "KB": common.rim_factor(body.rim, virtual.mesh.gears[index].tooth_depth),
            "N": sum(cycles),
            "sat": sat * (strength.REVERSED_BENDING if body.reversed_bending else 1),
            "sac": sac,
            "KL": strength.duty_factor(formulas.bending_curve(body.material), duty),
            "CL": strength.duty_factor(formulas.pitting_curve(body.material), contact_duty),
            "CH": _hardness_ratio(pair, bodies[0].material, body.material) if is_wheel else 1.0,
        }
        sides.append(side)
    root = [common.bending_stress(load * bending_size, width, pinion.module, s["J"], s["KB"]) for s in sides]
    bending = [common.safety_factor(st, s["sat"], s["KL"]) for st, s in zip(root, sides, strict=True)]
    pitting = [common.safety_factor(contact, s["sac"], s["CL"], s["CH"]) for s in sides]

    factors: dict[str, float | tuple[float, float]] = {
        "Wt": force,
        "V": speeds[worst],
        "Ko": service.application_factor,
        "Qv": quality,
        "Kv": dynamics[worst],
        "Km": distribution,
        "Ks": bending_size,
        "Cs": pitting_size,
        "Cxc": crowning,
        "Cp": elasticity,
        "I": geometry.pitting,
        **{symbol: (value, sides[1][symbol]) for symbol, value in sides[0].items()},
    }
    breaches = tuple(contact_ratio_breaches(geometry.contact_ratio))
    cautions = (
        *breaches,
        *pair_cautions(virtual, bodies, [side["N"] for side in sides]),
        *_cautions(bodies, width, quality, max(speeds)),
    )
    return Rating(
        METHOD,
        (pitting[0], pitting[1]),
        (bending[0], bending[1]),
        (contact, contact),
        (root[0], root[1]),
        factors,
        cautions,
        breaches,
    )


def _hardness_ratio(pair: BevelPair, pinion: Material, wheel: Material) -> float:
    """CH of a through-hardened pair. A surface-hardened pinion earns its wheel nothing."""
    if any(strength.is_surface_hardened(material) or strength.is_iron(material) for material in (pinion, wheel)):
        return 1.0
    return strength.hardness_ratio_factor(pinion.hardness, wheel.hardness, pair.gears[1].teeth / pair.gears[0].teeth)


def _cautions(bodies: tuple[GearBody, GearBody], width: float, quality: int, fastest: float) -> Iterator[str]:
    if fastest > (limit := common.speed_limit(quality)):
        yield f"the pitch line speed of {fastest:.1f} m/s is past the {limit:.1f} m/s where Kv ends for Qv {quality}"
    if width > formulas.WIDEST_FACE:
        yield f"the face is wider than {formulas.WIDEST_FACE:g} mm, the limit of Km"
    for name, body in zip(NAMES, bodies, strict=True):
        if body.material.treatment is Treatment.INDUCTION_HARDENED:
            yield f"{name}'s roots are taken as hardened too; with hardened flanks alone sat is only 85 MPa"
