"""Choose a differential's wall, bearings and bolts, and the side of its wheel on which it lies."""

import math
from collections.abc import Iterator

from ....design.errors import refusal
from ....design.gear_tables import DifferentialTable
from ...formulas.bevels.pair import BevelPair
from ...formulas.gears.pair import GearPair
from ...formulas.tables.bearings import Bearing, BearingKind
from ...formulas.tables.fasteners import BoltSize, bolt_sizes
from ...model.criteria import Criteria
from ...model.load_cases import shaft_cases
from ...model.stage import Gearing
from ...parts.bolting import chosen_bolting, usual_bolts
from ...sizing.shafts.bearing_choice import cheapest_first
from .case import Case, spigot_radius
from .differential import AxleNames, Differential
from .gears import DifferentialGears
from .shell import Shell, thinnest_shell, with_wall
from .wheel import CrownWheel, HelicalWheel, Wheel

# In mm: the least wall of a trunnion, and the space from a bearing to anything that turns beside it.
_TRUNNION_WALL, _SPACE = 3.5, 5.0
# In mm of radius: the flat end of the case round a spigot, and the room that a circle of bolts may need.
_ROUND_SPIGOT, _BOLT_ROOM = 5, 40


def size_differential(
    criteria: Criteria, gearing: Gearing, names: AxleNames, gears: DifferentialGears, datum: float
) -> Differential:
    """The differential on the cheapest bearings that last; failing that, on the strongest."""
    table = criteria.design.differential or DifferentialTable()
    cases = shaft_cases(criteria, gearing.train, gearing.operating_points)
    pair, shell = gearing.bevel_pairs.get(names.drive) or gearing.fixed_pairs[names.drive], thinnest_shell(gears)
    speed, tried = criteria.fastest * gearing.top_speed(names.case), []
    for bearing in sorted(_bearings(criteria, table, gears), key=lambda bearing: bearing.limiting_speed < speed):
        # Where a small case carries a large wheel, its ends grow to surround the spigots.
        spigot, own = spigot_radius(gears, bearing), shell
        while own.end_radius < spigot + _ROUND_SPIGOT:
            own = with_wall(gears, own.wall + 1)
        wheel = _wheel(pair, own, bearing)
        # The flange reaches at least halfway out, which stiffens the wheel against the thrust on its teeth.
        flange_radii = max(spigot + 2, min(wheel.room / 2, wheel.room - _BOLT_ROOM)), wheel.room
        bolts = chosen_bolting(gears.torque, criteria.safety.joint, flange_radii, _bolt_options(table), own.end_radius)
        if bolts:
            web = wheel.web(bolts.size.thread)
            clear = _SPACE + max(web + bolts.size.thread, _beside_teeth(wheel, bearing))
            case = Case(own, bearing, bolts, web, math.ceil(clear))
            tried.append(Differential(criteria, gearing, names, cases, datum, wheel, case))
            if tried[-1].is_sound:
                return tried[-1]
    if not tried:
        cause = "its wheel is too small to be bolted to the differential's case"
        raise refusal("final_drive", None, cause, "Use a larger module or ratio, or leave its sizes and the bolts open")
    return max(tried, key=lambda unit: unit.case.bearing.dynamic_rating)


def _bearings(criteria: Criteria, table: DifferentialTable, gears: DifferentialGears) -> list[Bearing]:
    least = gears.journal + 2 * _TRUNNION_WALL
    usual = [bearing for bearing in cheapest_first((BearingKind.TAPERED,)) if bearing.bore >= least]
    if not usual:
        cause = f"its trunnions need bearings with a bore over {least:g} mm, beyond the catalogue"
        raise refusal("differential", None, cause, "Lower the torque or the ratios")
    named = criteria.bearing(table.bearing) if table.bearing else None
    if table.bearing and not (named and named.kind is BearingKind.TAPERED and named.bore >= least):
        cause = f"the case takes tapered roller bearings with a bore of {least:g} mm or more, round its axle stubs"
        raise refusal("differential.bearing", table.bearing, cause, f"Name one such as {usual[0].designation}")
    return [named] if named else usual


def _bolt_options(table: DifferentialTable) -> Iterator[tuple[BoltSize, int]]:
    sizes = bolt_sizes()
    if table.bolts and table.bolts.size not in sizes:
        remedy = f"Use one of {', '.join(map(str, sizes))}"
        raise refusal("differential.bolts.size", table.bolts.size, "no such bolt is listed", remedy)
    return iter([(sizes[table.bolts.size], table.bolts.count)]) if table.bolts else usual_bolts()


def _wheel(pair: GearPair | BevelPair, shell: Shell, bearing: Bearing) -> Wheel:
    if isinstance(pair, GearPair):
        return HelicalWheel(pair)
    facing = CrownWheel(pair, case_side=1)
    fits_inside_toe = max(shell.reach, bearing.outside / 2 + 2 * _SPACE) <= facing.room
    return facing if fits_inside_toe else CrownWheel(pair, case_side=-1)


def _beside_teeth(wheel: Wheel, bearing: Bearing) -> float:
    """How far before the flange the wheel reaches; or the pinion, where the bearing's housing cannot pass its toe."""
    if isinstance(wheel, CrownWheel) and wheel.case_side < 0 and bearing.outside / 2 + 2 * _SPACE > wheel.room:
        return wheel.pair.gears[0].crown.real - wheel.datum
    return -wheel.start
