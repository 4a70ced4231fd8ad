"""One internal spur or helical gear, as its shaper cutter leaves it. Teeth and diameters are positive."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from ....design.errors import refusal
from ..roots import boundary
from ..toothform import Curve, involute, involute_curve
from .gear import InvoluteTeeth
from .shaper import LARGEST_ROUND, Job, Shaping, shaping_for

# In modules. A land or flank shorter than this is a point, not a face.
_LEAST_FEATURE = 1e-3


@dataclass(frozen=True)
class Ring(InvoluteTeeth):
    """An internal gear, as the contour of its hole with gap 0 centred on +X at z = 0. Units are as in `Gear`.

    A positive `shift` moves the teeth outwards, a negative `allowance` widens the gaps, and a negative
    `tip_alteration` shortens the teeth. A ring has the hand of its pinion. The rack's protuberance is not cut.

    >>> round(Ring(teeth=65, module=4, helix=20).tip_diameter, 3)
    268.686
    """

    cutter_teeth: int | None = None

    @property
    def generating_shift(self) -> float:
        """xE, the shift as cut: the cutter is fed further out to thin the tooth by its allowance."""
        return self.shift - self.allowance / (2 * self.module * math.tan(self.alpha_n))

    @property
    def tip_diameter(self) -> float:
        return self.reference_diameter - 2 * self.module * (self.rack.addendum - self.shift + self.tip_alteration)

    @cached_property
    def shaping(self) -> Shaping:
        """The cutter, whose addendum is the rack's dedendum."""
        round_radius = min(self.rack.root_radius, LARGEST_ROUND)
        job = Job(self.teeth, self.generating_shift, self.alpha_n, self.beta, self.rack.dedendum, round_radius)
        return shaping_for(job, self.inner_radius / self.module, self.cutter_teeth)

    @property
    def cutter_radius(self) -> float:
        """The cutter's tip radius, in modules."""
        return self.shaping.round_radius

    @property
    def root_diameter(self) -> float:
        """df = 2 a0 + da0, a little under the rack's where ring and cutter differ in shift."""
        return 2 * self.module * self.shaping.root

    @property
    def form_diameter(self) -> float:
        """dFf, where the involute ends and the fillet begins."""
        return self.diameter_at(self.module * self.shaping.form_roll)

    @property
    def tooth_depth(self) -> float:
        return (self.root_diameter - self.tip_diameter) / 2

    @property
    def base_half_angle(self) -> float:
        """Half the angle that a gap spans on the base circle."""
        return (math.pi / 2 + 2 * self.generating_shift * math.tan(self.alpha_n)) / self.teeth + involute(self.alpha_t)

    def gap_half_angle(self, diameter: float) -> float:
        """Half the angle between a gap's involutes on a circle."""
        return self.base_half_angle - involute(math.acos(self.base_diameter / max(diameter, self.base_diameter)))

    @property
    def tip_thickness(self) -> float:
        """In the normal section; negative when the flanks cross before the tip circle."""
        tip = self.tip_diameter
        return tip * (math.pi / self.teeth - self.gap_half_angle(tip)) * math.cos(self.helix_at(tip))

    @property
    def inner_radius(self) -> float:
        return self.tip_diameter / 2

    @property
    def outer_radius(self) -> float:
        return self.root_diameter / 2

    def side(self) -> tuple[Curve, ...]:
        flank = involute_curve(self.base_diameter / 2, self.base_half_angle, self.form_diameter / 2, self.inner_radius)
        return Curve(lambda t: self.module * self.shaping.fillet(t)), flank


def why_no_ring(ring: Ring) -> str | None:
    """The reason why the cutter leaves no whole tooth, if there is one."""
    least = _LEAST_FEATURE * ring.module
    if ring.tip_diameter < ring.base_diameter + least:
        return "the tips lie inside the base circle, where there is no involute"
    if ring.tip_thickness < least:
        return "the tooth is pointed: its flanks meet before the tip circle"
    if ring.cutter_teeth and ring.cutter_teeth >= ring.teeth:
        return f"a cutter of {ring.cutter_teeth} teeth does not go in"
    if fault := ring.shaping.fault(ring.inner_radius / ring.module):
        cutter = f"a cutter of {ring.shaping.teeth:g} teeth {fault}"
        return cutter if ring.cutter_teeth else f"no usual shaper can cut the ring: {cutter}"
    if ring.form_diameter < ring.tip_diameter + 2 * least:
        return "the cutter leaves no involute flank"
    return None


def require_ring(ring: Ring, key: str) -> None:
    """Refuse a ring that cannot be cut, naming the shift that would work."""
    reason = why_no_ring(ring)
    if reason is None:
        return
    subject = f"with {ring.teeth} internal teeth {reason}"

    def can_cut(shift: float) -> bool:
        return why_no_ring(replace(ring, shift=shift)) is None

    trials = sorted((step / 20 for step in range(-30, 40)), key=lambda shift: abs(shift - ring.shift))
    works = next(filter(can_cut, trials), None)
    if works is None:
        remedy = "No shift cures it: use more teeth or a smaller pressure angle, or thin the teeth less"
        raise refusal(key, ring.shift, subject, remedy)
    edge = 1000 * boundary(can_cut, works, ring.shift, steps=16)
    bound, rounded = ("most", math.floor(edge)) if works < ring.shift else ("least", math.ceil(edge))
    named = rounded / 1000 if can_cut(rounded / 1000) else works
    raise refusal(key, ring.shift, subject, f"Use a shift of at {bound} {named:g}, or more teeth")
