"""The hand formulas of the textbooks: Lewis's for bending, and the rolling pressure k for wear.

Torque (N m), speed and teeth are the smaller gear's, `ratio` is u ≥ 1 (negative for a ring), `width_factor` is
ψ = b / m, and angles are in degrees. Neither formula has a dynamic or a load distribution factor.
"""

import math
from collections.abc import Iterator, Sequence

from ..gears.gear import Gear
from ..gears.internal_pair import InternalPair
from ..gears.pair import GearPair
from ..gears.ring import Ring
from ..tables.materials import POISSONS_RATIO
from .conditions import GearBody, LoadCase, Rating, Service

METHOD = "Lewis and wear"

# The pairs of teeth that the Lewis formula takes to share the load.
SHARING = 1.5
_KGF = 9.81  # N
# The allowable pressure grows without bound as the life shrinks, so shorter lives count as this many cycles.
_LEAST_CYCLES = 1e6
# The fit for y falls to zero at six teeth.
_LEAST_FORM_TEETH = 8
_REVERSED_BENDING = 0.7
_WIDEST_IN_MODULES = 30
_SIDES = ("driver", "driven gear")


def virtual_teeth(teeth: float, helix: float) -> float:
    """zv = z / cos³β."""
    return teeth / math.cos(math.radians(helix)) ** 3


def lewis_form_factor(teeth: float, pressure_angle: float = 20.0) -> float:
    """y = 0.154 − 0.912 / zv at 20° and above, 0.124 − 0.684 / zv at 14.5°, and in line with these below 20°.

    >>> round(lewis_form_factor(24), 3)
    0.116
    """
    teeth = max(teeth, _LEAST_FORM_TEETH)
    at_20, at_14_5 = 0.154 - 0.912 / teeth, 0.124 - 0.684 / teeth
    towards_14_5 = max(20 - pressure_angle, 0) / (20 - 14.5)
    return (1 - towards_14_5) * at_20 + towards_14_5 * at_14_5


def lewis_stress(force: float, module: float, width: float, form_factor: float, sharing: float = SHARING) -> float:
    """σ = Ft / (1.5 π m b y), in MPa."""
    return force / (sharing * math.pi * module * width * form_factor)


def rolling_pressure(
    torque: float,
    module: float,
    teeth: int,
    ratio: float,
    helix: float,
    width_factor: float,
    pressure_angle: float = 20.0,
) -> float:
    """k = 2 T cos³β (u + 1) / (m³ ψ z² u sin αn cos αn), in MPa."""
    alpha, slant = math.radians(pressure_angle), math.cos(math.radians(helix)) ** 3
    size = module**3 * width_factor * teeth**2
    return 2000 * torque * slant * (ratio + 1) / (size * ratio * math.sin(alpha) * math.cos(alpha))


def pressure_for_hardness(hardness: float, youngs_modulus: float, cycles: float) -> float:
    """k = 0.677 H² / (E ∛W) in MPa, with H = 9.81 × the Brinell number and W in millions of cycles."""
    return 0.677 * (_KGF * hardness) ** 2 / (youngs_modulus * math.cbrt(max(cycles, _LEAST_CYCLES) / 1e6))


def hertz_stress(pressure: float, youngs_modulus: float) -> float:
    """σH = √(k E / (π (1 − ν²))), the contact stress that a rolling pressure stands for."""
    return math.sqrt(pressure * youngs_modulus / (math.pi * (1 - POISSONS_RATIO**2)))


def rate(
    pair: GearPair | InternalPair, bodies: tuple[GearBody, GearBody], service: Service, cases: Sequence[LoadCase]
) -> Rating:
    """Bending at the highest torque, and wear over the duty cycle. Safeties are on stress, and infinite unloaded."""
    driver = pair.driver
    gears: tuple[Gear | Ring, ...] = pair.gears
    pinion, wheel = sorted(gears, key=lambda gear: gear.teeth)
    peak = max((abs(case.torque) for case in cases), default=0.0)
    torque = peak * service.application_factor
    force, sharing = 2000 * torque / driver.reference_diameter, min(max(pair.total_contact_ratio, 1), SHARING)
    pressure = rolling_pressure(
        torque * pinion.teeth / driver.teeth,
        pinion.module,
        pinion.teeth,
        wheel.teeth / pinion.teeth * (-1 if isinstance(wheel, Ring) else 1),
        pinion.helix,
        pair.width / pinion.module,
        pinion.pressure_angle,
    )
    modulus = 2 / sum(1 / body.material.youngs_modulus for body in bodies)
    contact = hertz_stress(pressure, modulus)
    # k³ W is constant, so by Miner's rule each level counts with the cube of its torque.
    turns = sum(60 * case.hours * abs(case.speed * (case.torque / peak) ** 3) for case in cases if case.torque)

    def side(gear: Gear | Ring, body: GearBody) -> dict[str, float]:
        cycles = turns * body.contacts_per_turn * driver.teeth / gear.teeth
        teeth = virtual_teeth(gear.teeth, gear.helix)
        return {
            "zv": teeth,
            # A ring's tooth is at least as stout as a rack's.
            "y": lewis_form_factor(math.inf if isinstance(gear, Ring) else teeth, gear.pressure_angle),
            "σadm": _allowable_bending(gear, body),
            "W": cycles / 1e6,
            "kadm": pressure_for_hardness(body.material.hardness, modulus, cycles),
        }

    first, second = side(driver, bodies[0]), side(pair.driven, bodies[1])
    root = [lewis_stress(force, driver.module, pair.width, each["y"], sharing) for each in (first, second)]
    pitting = bending = (math.inf, math.inf)
    if torque:
        pitting = math.sqrt(first["kadm"] / pressure), math.sqrt(second["kadm"] / pressure)
        bending = first["σadm"] / root[0], second["σadm"] / root[1]
    factors: dict[str, float | tuple[float, float]] = {
        "KA": service.application_factor,
        "Ft": force,
        "ψ": pair.width / driver.module,
        "ε": sharing,
        "k": pressure,
        **{symbol: (value, second[symbol]) for symbol, value in first.items()},
    }
    cautions = tuple(_cautions(pair, bodies, contact))
    return Rating(METHOD, pitting, bending, (contact, contact), (root[0], root[1]), factors, cautions)


def _allowable_bending(gear: Gear | Ring, body: GearBody) -> float:
    """σFlim, or a third of the tensile strength for a steel without one; 0.7 of that when bent both ways."""
    one_way = body.material.bending_limit or body.material.tensile_strength(gear.root_diameter) / 3
    return one_way * (_REVERSED_BENDING if body.reversed_bending else 1)


def _cautions(pair: GearPair | InternalPair, bodies: tuple[GearBody, GearBody], contact: float) -> Iterator[str]:
    if pair.width > _WIDEST_IN_MODULES * pair.driver.module:
        yield f"the face is wider than {_WIDEST_IN_MODULES} modules, too wide for the load to spread evenly"
    if pair.total_contact_ratio < 1:
        yield "the contact ratio is under 1, so the teeth do not run continuously"
    if pair.driver.pressure_angle < 14.5:
        yield "the form factor is extrapolated below a pressure angle of 14.5°"
    gears: tuple[Gear | Ring, ...] = pair.gears
    for name, gear, body in zip(_SIDES, gears, bodies, strict=True):
        if virtual_teeth(gear.teeth, gear.helix) < 12:
            yield f"the {name} has fewer than 12 virtual teeth, too few for the form factor"
        if gear.shift < 0 and isinstance(gear, Gear):
            yield f"the {name}'s negative shift weakens its root, which the form factor ignores"
        if body.rim < 1.2 * gear.tooth_depth:
            yield f"the {name}'s rim is under 1.2 tooth depths, which the Lewis formula ignores"
        if contact > (body.material.pitting_limit or math.inf):
            yield f"the contact stress is above the {name}'s endurance limit, where the wear formula is generous"
