"""Two straight bevel gears, proportioned from their teeth and their shaft angle."""

import math
from dataclasses import dataclass
from functools import cached_property

from ....design.errors import refusal
from ....design.lone_parts import LoneBevelPair
from ....design.values import Proportions
from ..gears.pair import default_backlash
from .gap import Gap
from .gear import BevelGear

# In modules. The working depth is 2 in both systems.
_WHOLE_DEPTH = {Proportions.STANDARD: 2.25, Proportions.GLEASON: 2.188}
# In modules: the thinnest tip of a tooth, and the smallest tip radius that its cutter must have room for.
_LEAST_TIP = 0.05
_LEAST_CUTTER_RADIUS = 0.05
# The dedendum angle over the pressure angle. At 1 the roots reach the base cone of the generating crown gear.
_DEEPEST_ROOT = 0.95


@dataclass(frozen=True)
class BevelPair:
    """Two straight bevel gears in mesh, with a common apex."""

    gears: tuple[BevelGear, BevelGear]

    @property
    def shaft_angle(self) -> float:
        return self.gears[0].pitch_cone + self.gears[1].pitch_cone

    @property
    def ratio(self) -> float:
        return self.gears[1].teeth / self.gears[0].teeth

    @property
    def width(self) -> float:
        return self.gears[0].width

    @property
    def shift(self) -> float:
        """The first gear's; the second has the opposite."""
        return round(self.gears[0].addendum / self.gears[0].module - 1, 12) + 0.0

    @property
    def backlash(self) -> float:
        """Normal backlash at the heel."""
        first, second = self.gears
        circumferential = math.pi * first.module - first.thickness - second.thickness
        return circumferential * math.cos(math.radians(first.pressure_angle))

    @cached_property
    def contact_ratio(self) -> float:
        """The arc of action at the heel, where both flanks are involutes, over the base pitch."""

        def past_pitch(gear: BevelGear, polar: float) -> float:
            here, at_pitch = (math.cos(cone) / math.cos(gear.base_cone) for cone in (polar, gear.pitch_cone))
            return math.acos(min(here, 1)) - math.acos(at_pitch)

        first, second = self.gears
        arc = sum(
            min(past_pitch(gear, gear.tip_angles[0]), -past_pitch(mate, Gap(mate).form_cone))
            for gear, mate in ((first, second), (second, first))
        )
        return arc * first.teeth / (math.tau * math.sin(first.base_cone))


def proportioned_pair(options: LoneBevelPair) -> BevelPair:
    """`shift` raises the first gear's addendum and lowers the second's, so that the cones stay as they are."""
    module, teeth, alpha = options.module, options.teeth, math.radians(options.pressure_angle)
    cones = _pitch_cones(options)
    distance = module * teeth[0] / (2 * math.sin(cones[0]))
    if options.width > distance / 2:
        cause = f"the face is over half of the cone distance of {distance:.1f} mm"
        raise refusal("width", options.width, cause, f"Give {math.floor(10 * distance / 3) / 10:g} mm or less")
    gleason, depth = options.proportions is Proportions.GLEASON, _WHOLE_DEPTH[options.proportions]
    shift = options.shift
    if shift is None:
        shift = round(_gleason_shift(teeth, cones), 10) if gleason else 0.0
    backlash = default_backlash(module, module * sum(teeth) / 2) if options.backlash is None else options.backlash

    def gear(side: int, x: float) -> BevelGear:
        # Gleason's face cone is parallel to the mate's root cone, which keeps the clearance even.
        tip_slope = math.atan(module * (depth - 1 + x if gleason else 1 + x) / distance)
        thickness = module * (math.pi / 2 + 2 * x * math.tan(alpha)) - backlash / (2 * math.cos(alpha))
        return BevelGear(
            teeth=teeth[side],
            module=module,
            width=options.width,
            pressure_angle=options.pressure_angle,
            pitch_cone=cones[side],
            addendum=module * (1 + x),
            dedendum=module * (depth - 1 - x),
            tip_slope=tip_slope,
            thickness=thickness,
            clearance=module * (depth - 2),
        )

    pair = BevelPair((gear(0, shift), gear(1, -shift)))
    _require_teeth(pair, shift)
    return pair


def _pitch_cones(options: LoneBevelPair) -> tuple[float, float]:
    """tan δ1 = sin Σ / (z2 / z1 + cos Σ)."""
    angle, (first, second) = math.radians(options.shaft_angle), options.teeth
    cone = math.atan2(math.sin(angle), second / first + math.cos(angle))
    if max(cone, angle - cone) > math.pi / 2 + 1e-9:
        most = math.floor(10 * math.degrees(math.acos(-min(first, second) / max(first, second)))) / 10
        cause = "the larger gear would have its teeth on the inside"
        raise refusal("shaft_angle", options.shaft_angle, cause, f"Give {most:g} deg or less")
    return cone, angle - cone


def _gleason_shift(teeth: tuple[int, int], cones: tuple[float, float]) -> float:
    """The wheel's addendum is 0.54 + 0.46 zv1 / zv2 modules, with zv = z / cos δ."""
    share = teeth[0] * math.cos(cones[1]) / (teeth[1] * max(math.cos(cones[0]), 1e-12))
    return 0.46 * (1 - share) if share <= 1 else -0.46 * (1 - 1 / share)


def _require_teeth(pair: BevelPair, shift: float) -> None:
    first, second = pair.gears
    # What to do to `shift` to give a gear more addendum, or less.
    for member, gear, more, less in (("first", first, "Raise", "Lower"), ("second", second, "Lower", "Raise")):
        gap, alpha = Gap(gear), math.radians(gear.pressure_angle)
        if gear.root_cone <= 0 or gear.dedendum_angle >= _DEEPEST_ROOT * alpha:
            cause = f"the {member} gear's roots are too deep for so short a cone"
            raise refusal("teeth", [g.teeth for g in pair.gears], cause, "Use more teeth, or a larger pressure angle")
        if gap.half_land(_LEAST_CUTTER_RADIUS * gear.module / gear.cone_distance) <= 0:
            cause = f"the {member} gear's flanks meet above its roots"
            raise refusal("pressure_angle", gear.pressure_angle, cause, "Use a smaller one")
        if gear.tip_thickness < _LEAST_TIP * gear.module:
            raise refusal("shift", round(shift, 3), f"the {member} gear's teeth are pointed", f"{less} it")
        if gap.form_cone >= min(gear.tip_angles):
            raise refusal("shift", round(shift, 3), f"the {member} gear is undercut up to its tips", f"{more} it")
    if pair.contact_ratio < 1:
        cause = f"the contact ratio is {pair.contact_ratio:.2f}, so one pair of teeth lets go before the next meets"
        remedy = "Shift the smaller gear out, or use more teeth or a larger pressure angle"
        raise refusal("teeth", [gear.teeth for gear in pair.gears], cause, remedy)
