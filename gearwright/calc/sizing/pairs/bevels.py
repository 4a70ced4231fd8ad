"""The smallest sound bevel pair on axes at right angles."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace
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
from .fit import TARGET_SHARE
from .teeth import MODULES

Teeth = tuple[int, int]

_PRESSURE_ANGLES = (20.0, 22.5, 25.0)
# ISO 10300's usual limit on the face, in modules.
_WIDEST_IN_MODULES = 10
# Tried in turn where Gleason's own shift would point the pinion's teeth.
_EASED_SHIFTS = (0.35, 0.3, 0.25, 0.2, 0.15, 0.1)
# How many sound tooth counts are compared.
_OPTIONS_TRIED = 4
# Teeth that share a factor wear unevenly. Avoiding that is worth this share more size.
_COMMON_FACTOR_PENALTY = 0.05
# Capacity grows with the cube of the size at most, so sizes below this share of that estimate are not tried.
_SKIP_SHARE, _MOST_OVERLOAD = 0.95, 1000


def smallest_pair(
    duty: MeshDuty, options: Iterable[Teeth], has_room: Callable[[BevelPair], bool], toe_radius: float = 0
) -> BevelPair:
    """The smallest pair that carries the load, with teeth from `options`.

    With a given module it is the first that will do. If none does, it is the strongest, and its faults are reported.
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
        return min(
            sound, key=lambda pair: pair.gears[0].cone_distance * (1 + _COMMON_FACTOR_PENALTY * _share_a_factor(pair))
        )
    if weak and duty.request.module:
        return min(weak, key=lambda tried: tried[0])[1]
    cause = f"no bevel pair up to module {MODULES[-1]:g} carries the load"
    raise refusals[0] if refusals else refusal(duty.key, None, cause, "Leave width open, or lower the torque or hours")


def _share_a_factor(pair: BevelPair) -> bool:
    return math.gcd(*(gear.teeth for gear in pair.gears)) > 1


def _smallest_module(
    duty: MeshDuty, teeth: Teeth, has_room: Callable[[BevelPair], bool], toe_radius: float
) -> tuple[float, BevelPair]:
    """Its load as a share of what it can carry, and the pair. The share counts as over 1 where it has no room."""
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
        hopeless_below = _SKIP_SHARE * module * min(share * width / widest, _MOST_OVERLOAD) ** (1 / 3)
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
