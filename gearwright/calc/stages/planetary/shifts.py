"""The shifts and tips that bring a sun, a planet and a ring into mesh at one centre distance."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ....design.errors import refusal
from ....design.planetary_tables import PlanetaryTable
from ...formulas.findings import faults
from ...formulas.gears.checks import pair_findings
from ...formulas.gears.gear import Gear
from ...formulas.gears.internal_checks import internal_findings
from ...formulas.gears.internal_pair import InternalPair, internal_centre_distance, ring_shift_for
from ...formulas.gears.limits import require_tooth, why_no_tooth
from ...formulas.gears.pair import GearPair, reference_centre_distance, shift_sum_for, working_centre_distance
from ...formulas.gears.ring import Ring, require_ring, why_no_ring
from ...model.mesh_duty import MeshDuty
from ...sizing.pairs.teeth import DISTANCE_TOLERANCE, SHIFT_SUMS, least_shift
from .teeth import Teeth

Pairs = tuple[GearPair, InternalPair]
Gears = tuple[Gear, Gear, Ring]

# Where the teeth are chosen too: the sum of the sun's and a planet's.
_USUAL_SUM = 0.5
# In modules: how far a ring's tips are kept from the planets' fillets.
_TIP_MARGIN = 0.02


def meshed(table: PlanetaryTable, duty: MeshDuty, teeth: Teeth, module: float) -> Pairs | None:
    """The first without faults, or else the first that exists. Their width is yet to be set."""
    sun, planet = duty.gears(teeth[:2], module, duty.helix)
    ring = Ring(teeth[2], module, duty.helix, planet.hand, planet.pressure_angle, rack=planet.rack)
    options = _as_given(table, (sun, planet, ring)) if table.shift else _open(table, duty, (sun, planet, ring))
    first = None
    for gears, distance in options:
        pairs = _cut(table, duty, gears, distance)
        if table.shift and table.teeth and table.module:
            require_tooth(pairs[0].driver, "planetary.shift")
            require_tooth(pairs[0].driven, "planetary.shift")
            require_ring(pairs[1].driven, "planetary.ring_tip" if table.ring_tip else "planetary.shift")
        if any(map(why_no_tooth, pairs[0].gears)) or why_no_ring(pairs[1].driven):
            continue
        if not is_faulty(*pairs):
            return pairs
        first = first or pairs
    return first


def is_faulty(sun_pair: GearPair, ring_pair: InternalPair) -> bool:
    return bool(faults(pair_findings(sun_pair, ("", ""))) or faults(internal_findings(ring_pair, ("", ""))))


def _as_given(table: PlanetaryTable, gears: Gears) -> Iterator[tuple[Gears, float]]:
    assert table.shift
    shifts = table.shift
    sun, planet, ring = (
        replace(gears[0], shift=shifts[0]),
        replace(gears[1], shift=shifts[1]),
        replace(gears[2], shift=shifts[2]),
    )
    inner, outer = working_centre_distance(sun, planet), internal_centre_distance(planet, ring)
    distance = table.centre_distance or inner or 0
    if inner and outer and max(abs(inner - distance), abs(outer - distance)) <= DISTANCE_TOLERANCE:
        yield (sun, planet, ring), distance
    elif table.teeth and table.module:
        needed = ring_shift_for(planet, ring, inner) if inner and abs(inner - distance) <= DISTANCE_TOLERANCE else None
        cause = f"the planets mesh with the sun at {inner or 0:.3f} mm and with the ring at {outer or 0:.3f} mm"
        cause += f", and the centre distance is {distance:g}" if table.centre_distance else ""
        remedy = "Remove shift" + ("" if needed is None else f", or give the ring {needed:.4f}")
        raise refusal("planetary.shift", shifts, cause, remedy)


def _open(table: PlanetaryTable, duty: MeshDuty, gears: Gears) -> Iterator[tuple[Gears, float]]:
    """Given teeth keep the ring's or the sun's reference centre distance if they can."""
    sun, planet, ring = gears
    inner, outer = reference_centre_distance(sun, planet), (ring.reference_diameter - planet.reference_diameter) / 2
    shifted = math.ceil(4 * (inner + _USUAL_SUM * 0.9 * sun.module)) / 4
    usual = (
        [max(inner, outer), (inner + outer) / 2, shifted] if table.teeth else [max(shifted, outer), max(inner, outer)]
    )
    for distance in [table.centre_distance] if table.centre_distance else dict.fromkeys(round(a, 9) for a in usual):
        total, backlash = shift_sum_for(sun, planet, distance), duty.backlash(sun.module, distance)
        if total is None or not SHIFT_SUMS[0] <= total <= SHIFT_SUMS[1]:
            continue
        # A planet well clear of undercut lets the ring keep more of its tips.
        lowest, highest = least_shift(planet, backlash) + 0.1, total - least_shift(sun, backlash)
        even = total * sun.teeth / (sun.teeth + planet.teeth)
        for wanted in dict.fromkeys((max(min(even, highest), lowest), min(max(even, lowest), highest), lowest + 0.2)):
            own = replace(planet, shift=round(wanted, 2) + 0.0)
            needed = ring_shift_for(own, ring, distance)
            if needed is not None and -1.5 <= needed <= 2:
                yield (
                    (
                        replace(sun, shift=round(total - own.shift, 8) + 0.0),
                        own,
                        replace(ring, shift=round(needed, 8) + 0.0),
                    ),
                    distance,
                )


def _cut(table: PlanetaryTable, duty: MeshDuty, gears: Gears, distance: float) -> Pairs:
    """An open tip of the ring is shortened until it clears the planets' fillets and roots.

    Given shifts that put a standard tip inside the planets' interference limit are left to be reported.
    """
    sun, planet, ring = gears
    sun_pair = GearPair.cut_for(
        sun, planet, distance, table.width or 10 * sun.module, duty.backlash(sun.module, distance)
    )
    pair = InternalPair(sun_pair.driven, replace(ring, allowance=sun_pair.driven.allowance), distance, sun_pair.width)
    clear = pair.clear_ring_tip_diameter + 2 * _TIP_MARGIN * sun.module
    off_roots = (
        2 * distance + sun_pair.driven.root_diameter + 2 * (ring.rack.dedendum - ring.rack.addendum) * sun.module
    )
    tip = table.ring_tip or max(clear, off_roots - 2 * 0.05 * sun.module)
    as_printed = table.shift and ring.tip_diameter < pair.least_ring_tip_diameter
    if not table.ring_tip:
        tip = ring.tip_diameter if as_printed or tip <= ring.tip_diameter else math.ceil(20 * tip) / 20
    alteration = round((ring.tip_diameter - tip) / (2 * sun.module), 12) + 0.0
    return sun_pair, replace(pair, driven=replace(pair.driven, tip_alteration=alteration))
