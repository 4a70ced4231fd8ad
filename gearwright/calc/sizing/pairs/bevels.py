"""The smallest sound bevel pair on axes at right angles."""

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import Any

from ....design.errors import DesignError, Problem, refusal
from ....design.gear_tables import FinalDriveTable
from ....design.lone_parts import LoneBevelPair
from ....design.values import Proportions
from ...formulas.bevels.checks import WIDEST_FACE
from ...formulas.bevels.gap import Gap
from ...formulas.bevels.pair import BevelPair, proportioned_pair
from ...formulas.gears.checks import LEAST_TIP_THICKNESS
from ...model.mesh_duty import MeshDuty
from ...parts.bevel_blank import front_point
from .fit import TARGET_SHARE
from .teeth import MODULES

Teeth = tuple[int, int]

_PRESSURE_ANGLES = (20.0, 22.5, 25.0)
# ISO 10300's usual limit on the face, in modules.
_WIDEST_IN_MODULES = 10
_MOST_PINION_TEETH = 80
_EASED_SHIFTS = (0.35, 0.3, 0.25, 0.2, 0.15, 0.1)
_OPTIONS_TRIED = 4
_GROWTH_FOR_CASE = 1.35


@lru_cache(maxsize=256)
def size_crown_drive(duty: MeshDuty, least_cone_distance: float, case_radius: float) -> BevelPair:
    """A somewhat larger, narrower wheel is worth having if the case then fits inside its toe."""
    options = [duty.request.teeth] if duty.request.teeth else list(_tooth_counts(duty))

    def is_large_enough(pair: BevelPair) -> bool:
        return pair.gears[0].cone_distance >= least_cone_distance

    def takes_case(pair: BevelPair) -> bool:
        return is_large_enough(pair) and front_point(pair.gears[1]).real >= case_radius

    smallest = smallest_pair(duty, options, is_large_enough)
    if takes_case(smallest):
        return smallest
    with suppress(DesignError):
        roomy = smallest_pair(duty, options, takes_case, case_radius)
        worthwhile = roomy.gears[0].cone_distance <= _GROWTH_FOR_CASE * smallest.gears[0].cone_distance
        if worthwhile and takes_case(roomy) and duty.load_share(duty.rate(roomy)) <= TARGET_SHARE:
            return roomy
    return smallest


def smallest_pair(
    duty: MeshDuty, options: Iterable[Teeth], has_room: Callable[[BevelPair], bool], toe_radius: float = 0
) -> BevelPair:
    """With a given module, the first teeth that will do; where none do, the strongest, whose faults are reported.

    An open face is narrowed to leave `toe_radius` free inside the second gear.
    """
    sound: list[BevelPair] = []
    weak: list[tuple[float, BevelPair]] = []
    refusals: list[DesignError] = []
    for teeth in options:
        try:
            share, pair = _smallest_module(duty, teeth, has_room, toe_radius)
        except DesignError as error:
            refusals.append(error)
            continue
        if share <= 1:
            sound.append(pair)
        else:
            weak.append((share, pair))
        if len(sound) == (1 if duty.request.module else _OPTIONS_TRIED):
            break
    if sound:
        return min(sound, key=lambda pair: pair.gears[0].cone_distance * (1 + 0.05 * _share_a_factor(pair)))
    if weak and duty.request.module:
        return min(weak, key=lambda tried: tried[0])[1]
    cause = f"no bevel pair up to module {MODULES[-1]:g} carries the load"
    raise refusals[0] if refusals else refusal(duty.key, None, cause, "Leave width open, or lower the torque or hours")


def _share_a_factor(pair: BevelPair) -> bool:
    return math.gcd(*(gear.teeth for gear in pair.gears)) > 1


def _tooth_counts(duty: MeshDuty) -> Iterator[Teeth]:
    """A low ratio needs more teeth on its pinion for a smooth mesh."""
    ratio = duty.ratio or 1
    if not 1 <= ratio <= 10:
        raise refusal(f"{duty.key}.ratio", ratio, "this is out of range for a crown wheel", "Give 1 to 10")
    counts = [(first, round(first * ratio)) for first in range(max(12, round(24 - 4 * ratio)), _MOST_PINION_TEETH)]
    yield from [teeth for teeth in counts if not duty.ratio_miss(teeth)] or [min(counts, key=duty.ratio_error)]


def _smallest_module(
    duty: MeshDuty, teeth: Teeth, has_room: Callable[[BevelPair], bool], toe_radius: float
) -> tuple[float, BevelPair]:
    """With its load as a share of what it can carry, which counts as over 1 where it has no room."""
    request, per_module = duty.request, math.hypot(*teeth) / 2
    hopeless_below = (request.width or 0) / WIDEST_FACE / per_module
    usable = [request.module] if request.module else [m for m in MODULES[:-1] if m >= hopeless_below] + [MODULES[-1]]
    for module in usable:
        if module < hopeless_below and module != usable[-1]:
            continue
        widest = min(WIDEST_FACE * per_module, _WIDEST_IN_MODULES) * module
        # The front cone ends about a module inside the pitch cone's toe.
        leaves_toe = (
            per_module * module * (1 - 2 * (toe_radius + module) / (teeth[1] * module)) if toe_radius else widest
        )
        width = max(min(widest, leaves_toe), widest / 2)
        try:
            pair = _pair(duty, teeth, module, request.width or max(math.floor(width), 1))
        except DesignError:
            if module == usable[-1]:
                raise
            continue  # a given backlash may be too much for fine teeth
        share = duty.load_share(duty.rate(pair)) / TARGET_SHARE
        if share <= 1 and has_room(pair):
            return share, pair
        # Capacity grows with the cube of the size at most.
        hopeless_below = 0.95 * module * min(share * width / widest, 1000) ** (1 / 3)
    return max(share, 1.001), pair


def _pair(duty: MeshDuty, teeth: Teeth, module: float, width: float) -> BevelPair:
    """An open pressure angle is the least that does not undercut. An open shift is eased where it points the teeth."""
    request = duty.request
    assert isinstance(request, FinalDriveTable)
    sizes: dict[str, Any] = {"module": module, "teeth": teeth, "width": width, "backlash": request.backlash}
    sizes["proportions"] = request.proportions or Proportions.GLEASON
    eased = _EASED_SHIFTS if sizes["proportions"] is Proportions.GLEASON and teeth[0] < teeth[1] else ()
    made, blunt, problems = list[BevelPair](), list[BevelPair](), list[Problem]()
    for shift in [request.shift[0]] if request.shift else [None, *eased]:
        for angle in [request.pressure_angle] if request.pressure_angle else _PRESSURE_ANGLES:
            try:
                made.append(proportioned_pair(LoneBevelPair(**sizes, shift=shift, pressure_angle=angle)))
            except DesignError as error:
                problems += error.problems
                continue
            if not (_is_pointed(made[-1]) or any(Gap(gear).is_undercut for gear in made[-1].gears)):
                return made[-1]
        blunt = blunt or [pair for pair in made if not _is_pointed(pair)]
    if made:
        return blunt[-1] if blunt else made[0]
    raise DesignError(replace(problems[0], key=f"{duty.key}.{problems[0].key}"))


def _is_pointed(pair: BevelPair) -> bool:
    return any(gear.tip_thickness < LEAST_TIP_THICKNESS * gear.module for gear in pair.gears)
