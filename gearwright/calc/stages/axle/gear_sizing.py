"""Size a differential's gears, together with the pin and the axle stubs that must fit inside them."""

from dataclasses import replace
from functools import lru_cache

from ....design.errors import refusal
from ....design.gear_tables import DifferentialTable
from ...formulas.bevels.assembly import assembles
from ...formulas.bevels.pair import BevelPair
from ...formulas.splines import AXLE_SIZES, Spline
from ...formulas.tables.fasteners import circlips
from ...model.criteria import Criteria
from ...model.mesh_duty import MeshDuty
from ...sizing.pairs.bevels import Teeth, smallest_pair
from .gears import DifferentialGears

# The side gear's teeth for each of a pinion's. Four pinions must be slimmer, to miss each other.
_USUAL_RATIO = {2: 1.4, 3: 1.5, 4: 1.6}
_PINION_TEETH = range(10, 41)
# In mm, between the tips of neighbouring pinions.
_PINION_GAP = 1.0


def size_gears(criteria: Criteria, duty: MeshDuty, given_ratio: float) -> DifferentialGears:
    """`duty` holds a pinion's loads for side gears that have `given_ratio` times its teeth."""
    table = duty.request
    assert isinstance(table, DifferentialTable)
    if table.pin and table.pin not in circlips():
        nearest = min(circlips(), key=lambda size: abs(size - (table.pin or 0)))
        raise refusal("differential.pin", table.pin, "no DIN 471 circlip is listed for it", f"Use {nearest:g}")
    if table.axle and table.axle not in AXLE_SIZES:
        nearest = min(AXLE_SIZES, key=lambda size: abs(size - (table.axle or 0)))
        raise refusal("differential.axle", table.axle, "no DIN 5480 spline is listed for it", f"Use {nearest:g}")
    for teeth in [table.teeth] if table.teeth else _tooth_counts(table):
        is_sound, gears = _smallest_with(criteria, duty, given_ratio, teeth)
        if is_sound:
            break
    return _fitting(gears, table)


def _tooth_counts(table: DifferentialTable) -> list[Teeth]:
    """The fewest teeth are the strongest for their size, so more are tried only with a given module."""

    def side(pinion: int) -> int:
        least = round(pinion * _USUAL_RATIO[table.pinions])
        return next(teeth for teeth in range(least, least + 4) if assembles(teeth, table.pinions))

    return [(pinion, side(pinion)) for pinion in (_PINION_TEETH if table.module else _PINION_TEETH[:1])]


@lru_cache(maxsize=256)
def _smallest_with(
    criteria: Criteria, given_duty: MeshDuty, given_ratio: float, teeth: Teeth
) -> tuple[bool, DifferentialGears]:
    """Whether gears with these teeth are sound, and the smallest such gears."""
    table, duty = given_duty.request, given_duty.with_ratio_before(given_ratio * teeth[0] / teeth[1])
    assert isinstance(table, DifferentialTable)
    # Each side gear takes half of the case's torque, from all the pinions. Rounding drops the solver's noise.
    torque = float(f"{2 * table.pinions * duty.torque * teeth[1] / teeth[0]:.8g}")

    def filled(pair: BevelPair) -> DifferentialGears:
        """The gears with the thinnest stubs and pin that are strong enough."""
        gears = DifferentialGears(
            pair, table.pinions, torque, criteria.application_factor, criteria.safety, duty.material
        )
        axles = (replace(gears, axle=Spline.of(size)) for size in ([table.axle] if table.axle else AXLE_SIZES))
        gears = next(
            (c for c in axles if table.axle or c.axle_is_strong), replace(gears, axle=Spline.of(AXLE_SIZES[-1]))
        )
        pins = (replace(gears, pin=size) for size in ([table.pin] if table.pin else circlips()))
        for option in pins:
            # Once a pin no longer fits, a thicker one is no use; the gears have to grow.
            if option.pin_is_strong or not option.pin_fits:
                break
        return option

    def has_room(pair: BevelPair) -> bool:
        gears = filled(pair)
        return gears.pin_fits and gears.axle_fits

    pair = smallest_pair(duty, [teeth], has_room)
    return has_room(pair) and duty.load_share(duty.rate(pair)) <= 1, filled(pair)


def _fitting(gears: DifferentialGears, table: DifferentialTable) -> DifferentialGears:
    """Given gears may be too small for a pin or stubs that are strong enough. They get the largest that fit."""
    pinion, side = gears.pair.gears
    if gears.pinion_gap < _PINION_GAP:
        cause = (
            f"{gears.pinions} pinions of {pinion.teeth} teeth would touch each other between side gears of {side.teeth}"
        )
        raise refusal(
            "differential.teeth", [pinion.teeth, side.teeth], cause, "Use fewer teeth on the pinion, or fewer pinions"
        )
    remedy = "Leave it open, or use a larger module or a narrower face"
    pins = (
        replace(gears, pin=size)
        for size in reversed(circlips())
        if size == gears.pin or (size < gears.pin and not table.pin)
    )
    with_pin = next((c for c in pins if c.pin_fits), None)
    if with_pin is None:
        raise refusal("differential.pin", table.pin, "the pinions have no room for the pin", remedy)
    sizes = [gears.axle.diameter, *(s for s in reversed(AXLE_SIZES) if s < gears.axle.diameter and not table.axle)]
    found = next((c for c in (replace(with_pin, axle=Spline.of(size)) for size in sizes) if c.axle_fits), None)
    if found is None:
        raise refusal("differential.axle", table.axle, "the side gears have no room for the axle's spline", remedy)
    return found
