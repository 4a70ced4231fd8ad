"""Sizing a centrifugal clutch, and checking one that is sized or listed. Speeds are the rotor's."""

import math
from collections.abc import Iterator
from functools import lru_cache

from .....design.errors import refusal
from ....formulas.findings import Finding, Severity, judge
from ....formulas.tables.bought import ListedClutch
from ....formulas.tables.materials import DENSITY, POISSONS_RATIO
from .garter import COILS, INDEX
from .shoes import (
    CHORDS,
    PLAY,
    SHOES,
    SPRINGS,
    TRAVEL,
    WRAP,
    groove_radius,
    sector_mass,
    sector_moment,
    spin,
    spring_moment,
)
from .shoes import SizedClutch as SizedClutch

Clutch = ListedClutch | SizedClutch

# The catalogue gives no friction. One that is low for a dry lining errs towards more force on the drum.
LISTED_FRICTION = 0.25
# Shares of the shift speed at which to engage. The later ones are for speeds at which no spring holds the shoes in.
_ENGAGEMENTS = (0.75, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1)
_BORES = (*range(40, 100, 5), *range(100, 300, 10), *range(300, 600, 20), *range(600, 1501, 50))
# The shoes' greatest width over the drum's bore, when that is free and when it is given.
_SLENDERNESS, _GIVEN_SLENDERNESS = 0.6, 1.5
_LEAST_LAND, _LEAST_FLOOR = 3.0, 5.0
# In MPa: only for weighing one drum against another.
_DRUM_STRESS = 300.0


@lru_cache(maxsize=512)
def size_clutch(
    torque: float,
    shift_speed: float,
    top_speed: float,
    hub_radius: float,
    largest_drum_bore: float,
    friction: float = 0.1,
    pressure: float = 2.0,
    drum_bore: float | None = None,
) -> SizedClutch:
    """The lightest, with its drum, that carries `torque` at `shift_speed`; or the smallest, if none fits the bore."""
    if min(torque, shift_speed, hub_radius, friction, pressure) <= 0:
        raise ValueError("a clutch needs a positive torque, shift speed, hub radius, friction and pressure")
    bores, slenderness = ((drum_bore,), _GIVEN_SLENDERNESS) if drum_bore else (_BORES, _SLENDERNESS)
    for share in _ENGAGEMENTS:
        found: list[SizedClutch] = []
        for bore in bores:
            if (found and bore > largest_drum_bore) or _throws_every_spring(bore, share * shift_speed):
                break
            clutch = _in_drum(bore, slenderness * bore, hub_radius, torque, shift_speed, share, friction, pressure)
            found += [clutch] if clutch else []
        if found:
            return min(found, key=lambda clutch: clutch.mass + _drum_mass(clutch, top_speed))
    problem = f"no centrifugal clutch carries {torque:.0f} N m at {shift_speed:.0f} rpm"
    if drum_bore:
        raise refusal("drum_bore", drum_bore, f"{problem} in this drum", "Enlarge the drum, or leave its bore open")
    raise refusal("shift_speed", shift_speed, problem, "Change the shift speed, or lower the torque")


def _throws_every_spring(bore: float, speed: float) -> bool:
    """Whether the strongest wire could not hold its own mass in, even in the deepest groove."""
    radius = max(groove_radius(bore, COILS[-1]) + COILS[-1].outside / 2, 0)
    return COILS[0].mass_per_length * spin(speed) * radius**2 > COILS[0].allowed_tension


def _in_drum(
    bore: float, widest: float, hub: float, torque: float, speed: float, share: float, friction: float, pressure: float
) -> SizedClutch | None:
    """With the thinnest wire that holds the shoes in up to `share` of the speed."""
    force, outer = 2000 * torque / (friction * bore), bore / 2 - TRAVEL
    at_shift, at_engagement = spin(speed), spin(share * speed)
    least_lining = max(force / (pressure * CHORDS * outer), (SPRINGS + 1) * _LEAST_LAND)
    least_tension = force * at_engagement / (at_shift - at_engagement) / (SPRINGS * WRAP)

    def moment(inner: float, radius: float, width: float) -> float:
        return SHOES * (sector_moment(inner, radius, width) + TRAVEL * sector_mass(inner, radius, width))

    for coil in COILS:
        if coil.allowed_tension < least_tension:
            continue
        bottom, grooves = groove_radius(bore, coil), SPRINGS * (coil.outside + 2 * PLAY)
        highest_seat, width = bottom - max(_LEAST_FLOOR, 0.4 * coil.outside), math.ceil(least_lining + grooves)
        if highest_seat < hub or width > widest:
            return None
        springs, strongest = spring_moment(bore, coil), SPRINGS * WRAP * coil.allowed_tension
        needed = max(force / at_shift, force / (at_shift - at_engagement) - springs)
        if (needed + springs) * at_engagement > strongest:
            continue
        # Whole shoes that are too light grow wider; too heavy, they grow thinner.
        lost, seat = moment(bottom, outer, grooves), hub
        if moment(hub, outer, width) - lost < needed:
            width = math.ceil((needed + lost) / moment(hub, outer, 1))
        else:
            cube = outer**3 - (needed + lost) / (SHOES * sector_moment(0, 1, width))
            seat = max(hub, math.floor(2 * min(math.cbrt(cube), highest_seat)) / 2)
        pull = (moment(seat, outer, width) - lost + springs) * at_engagement
        if width <= widest and pull <= strongest:
            return SizedClutch(bore, hub, seat, width, coil, pull / (SPRINGS * WRAP), friction, torque)
    return None


def _drum_mass(clutch: SizedClutch, top_speed: float) -> float:
    """A thin rim, and a web like one of the rotor's plates."""
    radius = clutch.drum_bore / 2
    spare = max(_DRUM_STRESS - DENSITY * spin(top_speed) * radius**2, 1)
    section = max(clutch.drum_force(top_speed) / WRAP / spare, _least_wall(clutch) * clutch.width)
    return DENSITY * math.pi * (2 * radius * section + radius**2 * clutch.plate)


def _least_wall(clutch: Clutch) -> float:
    """Enough to keep it round while it is machined."""
    return max(3, round(clutch.drum_bore / 60))


def drum_pressure(clutch: Clutch, speed: float) -> float:
    """The even pressure in MPa that gives the same hoop force as the shoes, over their width."""
    if isinstance(clutch, SizedClutch):
        force, width = clutch.drum_force(speed), clutch.shoe_width
    else:
        force, width = 2000 * clutch.torque_at(speed) / (LISTED_FRICTION * clutch.drum_bore), clutch.width
    return force / (WRAP * clutch.drum_bore / 2 * width)


def hoop_stress(bore: float, wall: float, pressure: float, speed: float) -> float:
    """At the bore of a free ring, in MPa: p (b² + a²) / (b² − a²) + ρ ω² ((3 + ν) b² + (1 − ν) a²) / 4 (Lamé).

    >>> round(hoop_stress(200, 100, 3, 0), 6)
    5.0
    """
    inner, outer = (bore / 2) ** 2, (bore / 2 + wall) ** 2
    own = DENSITY * spin(speed) * ((3 + POISSONS_RATIO) * outer + (1 - POISSONS_RATIO) * inner) / 4
    return pressure * (outer + inner) / (outer - inner) + own


def drum_safety(clutch: Clutch, wall: float, top_speed: float, yield_strength: float) -> float:
    """Against yield at the bore by Tresca, which adds the pressure to the hoop stress."""
    pressure = drum_pressure(clutch, top_speed)
    stress = hoop_stress(clutch.drum_bore, wall, pressure, top_speed) + pressure
    return yield_strength / stress if stress else math.inf


@lru_cache(maxsize=512)
def drum_wall(clutch: Clutch, top_speed: float, yield_strength: float, safety: float) -> float:
    """The thinnest in steps of 0.5 mm. Where none reaches the safety it is the best, so check `drum_safety`."""
    wall = _least_wall(clutch)
    reached = drum_safety(clutch, wall, top_speed, yield_strength)
    while reached < safety and (thicker := drum_safety(clutch, wall + 0.5, top_speed, yield_strength)) > reached:
        wall, reached = wall + 0.5, thicker
    return wall


def clutch_findings(
    clutch: Clutch, torque: float, service_factor: float, shift_speed: float, bore: float, part: str
) -> Iterator[Finding]:
    """`torque` is without the service factor, and `bore` is the diameter of the rotor's seat."""
    name, needed, carried = f"Clutch {clutch.designation}", abs(torque) * service_factor, clutch.torque_at(shift_speed)
    at_shift = f"at the shift speed of {shift_speed:.0f} rpm"
    idle = f"nothing {at_shift}, as it only engages at {clutch.engagement_speed:.0f} rpm"
    wanted = f"{needed:.0f} N m" + (f" ({abs(torque):.0f} N m × {service_factor:g})" if service_factor != 1 else "")
    yield judge(
        "clutch_capacity",
        [part],
        carried >= needed * (1 - 1e-9),
        carried,
        needed,
        "N m",
        f"{name} carries {f'{carried:.0f} N m {at_shift}' if carried else idle}; "
        f"it carries the {wanted} needed from {clutch.speed_for(needed):.0f} rpm",
        "Raise the shift speed, or have a clutch sized for it",
    )
    if isinstance(clutch, ListedClutch):
        statement = f"{name} can be bored to {clutch.largest_bore:g} mm, and its seat is {bore:g} mm"
        holds, remedy = bore <= clutch.largest_bore, "Choose a larger clutch, or have one sized"
        yield judge("clutch_bore", [part], holds, bore, clutch.largest_bore, "mm", statement, remedy)
    else:
        yield from _spring_findings(clutch, needed, shift_speed, part)


def _spring_findings(clutch: SizedClutch, torque: float, shift_speed: float, part: str) -> Iterator[Finding]:
    stress, allowed = clutch.spring_stress, clutch.coil.allowed_stress
    statement = f"The clutch's springs are stressed to {stress:.0f} MPa, and their wire allows {allowed:.0f} MPa"
    remedy = "Use thicker wire, or engage at a lower speed"
    yield judge("clutch_spring_stress", [part], stress <= allowed, stress, allowed, "MPa", statement, remedy)

    lift, locked = clutch.spring_lift_speed, clutch.speed_for(torque)
    statement = f"The clutch's springs lift from their grooves at {lift:.0f} rpm, and it slips up to {locked:.0f} rpm"
    remedy = "They can rub the drum in between: lower the shift speed, or use a smaller drum"
    yield judge("clutch_spring_lift", [part], lift >= locked, lift, locked, "rpm", statement, remedy, Severity.WARNING)

    start, least = clutch.engagement_speed, 0.65 * shift_speed
    statement = f"The clutch starts to engage at {start:.0f} rpm, for a shift at {shift_speed:.0f} rpm"
    remedy = "No garter spring holds its shoes in for longer, so it drags or shifts early: lower the shift speed"
    yield judge("clutch_engagement", [part], start >= least, start, least, "rpm", statement, remedy, Severity.WARNING)


def clutch_results(clutch: Clutch) -> dict[str, float | str]:
    shared: dict[str, float | str] = {
        "designation": clutch.designation,
        "drum_bore_mm": clutch.drum_bore,
        "width_mm": clutch.width,
        "engagement_speed_rpm": clutch.engagement_speed,
    }
    if isinstance(clutch, ListedClutch):
        return shared | {
            "largest_bore_mm": clutch.largest_bore,
            "rated_speed_rpm": clutch.rated_speed,
            "rated_torque_Nm": clutch.rated_torque,
        }
    coil, ring = clutch.coil, clutch.spring_radius + TRAVEL
    return shared | {
        "design_torque_Nm": clutch.design_torque,
        "design_torque_speed_rpm": clutch.speed_for(clutch.design_torque),
        "friction": clutch.friction,
        "shoes": clutch.shoes,
        "shoe_mass_kg": clutch.shoe_mass,
        "shoe_centre_radius_mm": clutch.shoe_centre,
        "shoe_width_mm": clutch.shoe_width,
        "lining_width_mm": clutch.lining_width,
        "lining_pressure_MPa": clutch.lining_pressure,
        "springs": SPRINGS,
        "spring_tension_N": clutch.spring_tension,
        "spring_stress_MPa": clutch.spring_stress,
        "spring_wire_mm": coil.wire,
        "spring_coil_diameter_mm": INDEX * coil.wire,
        "spring_turns": coil.turns(ring),
        "spring_free_length_mm": coil.free_length(ring, clutch.spring_tension),
        "spring_lift_speed_rpm": clutch.spring_lift_speed,
    }
