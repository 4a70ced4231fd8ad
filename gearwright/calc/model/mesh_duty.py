"""What one pair must do, and how well a given pair does it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from ...design.gear_tables import MeshTable
from ...design.values import Hand, RatingMethod
from ..formulas.bevels.pair import BevelPair
from ..formulas.gears.gear import Gear, Rack
from ..formulas.gears.internal_pair import InternalPair
from ..formulas.gears.limits import require_pressure_angle
from ..formulas.gears.pair import GearPair, default_backlash
from ..formulas.ratings import agma2001, iso6336, quick
from ..formulas.ratings.bevel import rate_bevel
from ..formulas.ratings.conditions import GearBody, LoadCase, Rating, Service
from ..formulas.tables.materials import Material

RATIO_TOLERANCE = 1.0  # per cent

AnyPair = GearPair | InternalPair | BevelPair
Rate = Callable[[GearPair | InternalPair, tuple[GearBody, GearBody], Service, Sequence[LoadCase]], Rating]
_METHODS: dict[RatingMethod, Rate] = {
    RatingMethod.ISO_6336: iso6336.rate,
    RatingMethod.AGMA_2001: agma2001.rate,
    RatingMethod.LEWIS_WEAR: quick.rate,
}


class Assumed(NamedTuple):
    """What a pair is sized with until its shafts and its gears' bodies are known. `MeshDuty` explains the two."""

    slope: float
    body_allowance: float = 1.0


@dataclass(frozen=True)
class MeshDuty:
    """What one pair must do: what the design asks of it, its loads, and the safety factors that it must reach."""

    key: str
    request: MeshTable
    usual_helix: float
    hand: Hand
    material: Material
    method: RatingMethod
    service: Service
    least_safety: tuple[float, float]  # pitting, bending
    cases: tuple[LoadCase, ...] = ()
    # The peak torque on the driver, in N m.
    torque: float = 0.0
    # In radians: the angle at which the shafts hold the flanks apart under that torque.
    slope: float = 0.0
    # How much more load solid gears must carry, so that the real ones pass with their webs and rims.
    body_allowance: float = 1.0
    # The slope falls with the torque unless it is steady, as where a belt or a weight bends the shaft.
    steady: bool = False
    # The ratio that the stages before this one give, over the ratio that was asked of them: 1 if they are exact.
    ratio_error_before: float = 1.0
    # The ratio of the meshes in `Mesh.after`, which the ratio in `request` includes.
    ratio_before: float = 1.0
    # Whether `ratio_before` is the ratio of the first pair on its axes, which is being chosen with it.
    follows: bool = False
    # Where a second pinion drives the same wheel: the cases of both.
    wheel_cases: tuple[LoadCase, ...] = ()
    reversed_bending: tuple[bool, bool] = (False, False)
    contacts_per_turn: tuple[int, int] = (1, 1)
    # How many of a bevel pair's gears lie between their bearings.
    straddled: int = 0

    @property
    def ratio(self) -> float | None:
        """The ratio that is asked of this pair alone."""
        return self.request.ratio and self.request.ratio / self.ratio_before

    def with_ratio_before(self, ratio_before: float) -> "MeshDuty":
        """The same duty behind another ratio, which changes its torques and speeds."""
        gain = ratio_before / self.ratio_before
        cases = tuple(replace(case, torque=gain * case.torque, speed=case.speed / gain) for case in self.cases)
        return self if gain == 1 else replace(self, ratio_before=ratio_before, cases=cases, torque=gain * self.torque)

    def body(self, side: int, rim: float = math.inf, web: float = 1.0) -> GearBody:
        return GearBody(self.material, rim, web, self.reversed_bending[side], self.contacts_per_turn[side])

    @property
    def helix(self) -> float:
        return self.usual_helix if self.request.helix is None else self.request.helix

    @property
    def ratio_tolerance(self) -> float:
        return (self.request.ratio_tolerance or RATIO_TOLERANCE) / 100

    def gears(self, teeth: tuple[int, int], module: float, helix: float) -> tuple[Gear, Gear]:
        angle, shifts = self.request.pressure_angle or 20.0, self.request.shift or (0.0, 0.0)
        table = self.request.rack
        rack = Rack(table.addendum, table.dedendum, table.root_radius, table.protuberance) if table else Rack()
        return (
            Gear(teeth[0], module, helix, self.hand, angle, shifts[0], rack=rack),
            Gear(teeth[1], module, helix, self.hand.opposite, angle, shifts[1], rack=rack),
        )

    def require_usable_rack(self) -> None:
        """Refuse a pressure angle at which the rack is pointed. That is so at every size, so any gear shows it."""
        sample, _ = self.gears((20, 20), module=1, helix=0)
        require_pressure_angle(sample, f"{self.key}.pressure_angle")

    def backlash(self, module: float, distance: float) -> float:
        return default_backlash(module, distance) if self.request.backlash is None else self.request.backlash

    def ratio_error(self, teeth: tuple[int, int]) -> float:
        """The share by which these teeth miss this pair's own ratio."""
        return abs(teeth[1] / teeth[0] / self.ratio - 1) if self.ratio else 0.0

    def ratio_miss(self, teeth: tuple[int, int]) -> float:
        """How far this stage, or all the stages so far together, lie outside the tolerance."""
        if self.request.teeth or not self.ratio:
            return 0.0
        overall = abs(self.ratio_error_before * teeth[1] / teeth[0] / self.ratio - 1)
        return max(self.ratio_error(teeth) - self.ratio_tolerance, overall - self.ratio_tolerance, 0)

    def rate(self, pair: AnyPair, bodies: tuple[GearBody, GearBody] | None = None) -> Rating:
        """Unless their bodies are given, the gears are taken as solid."""
        bodies = bodies or (self.body(0), self.body(1))
        if isinstance(pair, BevelPair):
            return rate_bevel(self.method, pair, bodies, self.service, self.cases, self.straddled)
        own = self._rate(pair, bodies, self.cases)
        if not self.wheel_cases:
            return own
        wheel = self._rate(pair, bodies, self.wheel_cases)
        sided = ("pitting_safety", "bending_safety", "contact_stress", "root_stress")
        changes: dict[str, Any] = {name: (getattr(own, name)[0], getattr(wheel, name)[1]) for name in sided}
        return replace(own, **changes)

    def _rate(
        self, pair: GearPair | InternalPair, bodies: tuple[GearBody, GearBody], cases: Sequence[LoadCase]
    ) -> Rating:
        gap = 1000 * self.slope * pair.width
        bent = [replace(c, misalignment=gap if self.steady else gap * c.torque / self.torque) for c in cases]
        return _METHODS[self.method](pair, bodies, self.service, bent)

    def pinned_keys(self, pair: AnyPair) -> dict[str, Any]:
        """The keys of a design file that give this pair again."""
        teeth = [gear.teeth for gear in pair.gears]
        made = {"material": self.material.name, "accuracy": self.service.accuracy, "crowned": self.service.crowned}
        if isinstance(pair, BevelPair):
            return {
                "teeth": teeth,
                "module": pair.gears[0].module,
                "pressure_angle": pair.gears[0].pressure_angle,
                "width": pair.width,
                "shift": [pair.shift, 0.0 - pair.shift],
                "backlash": round(pair.backlash, 9),
                **made,
            }
        return {
            "teeth": teeth,
            "module": pair.driver.module,
            "helix": pair.driver.helix,
            "hand": pair.driver.hand,
            "pressure_angle": pair.driver.pressure_angle,
            "shift": [gear.shift for gear in pair.gears],
            "width": pair.width,
            "centre_distance": pair.centre_distance,
            "backlash": self.backlash(pair.driver.module, pair.centre_distance),
            **made,
        }

    def load_share(self, rating: Rating) -> float:
        """Roughly the load as a share of what the safety factors allow; exactly 1 at the limit."""
        pitting, bending = min(rating.pitting_safety), min(rating.bending_safety)
        if not (pitting and bending):
            return math.inf
        return max((self.least_safety[0] / pitting) ** 2, self.least_safety[1] / bending)
