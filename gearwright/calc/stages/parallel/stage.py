"""The stage of all the pairs between two parallel axes. They share one centre distance."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from ....design.errors import refusal
from ....design.gear_tables import ReverseTable
from ...formulas.gears.pair import GearPair
from ...formulas.gears.triangle import third_corner
from ...model.criteria import Criteria
from ...model.mesh_duty import MeshDuty
from ...model.shaft_plan import ShaftPlan
from ...model.stage import Gearing, Stage
from ...model.train import Axes, Train, axes_key
from ...model.unit import Unit
from ...sizing.pairs.centre_distance import is_open, size_pairs
from ...sizing.pairs.duties import mesh_duties
from .idler import Idler
from .reverse import Reverse, fit_reverse

# How many centre distances are tried until reverse fits too.
_TRIALS_FOR_REVERSE = 25
# How many times the distance grows: where no idler joins the shafts at all, and at the least.
_GROWTH_WITHOUT_FIT, _LEAST_GROWTH = 1.05, 1.01
# Capacity grows with the cube of the size at most. A step stops at this share of that estimate, so as not to overshoot.
_SHORT_OF_ESTIMATE, _MOST_OVERLOAD = 0.95, 8


@dataclass(frozen=True)
class ParallelStage(Stage):
    """Of its `meshes`, `reverse` names the two that lead into and out of an idler, if there is one."""

    reverse: tuple[str, ...] = ()

    def size(self, criteria: Criteria, before: Gearing) -> Gearing:
        """An open centre distance grows until any reverse fits too."""
        forward = [name for name in self.meshes if name not in self.reverse]
        duties = [replace(d, ratio_error_before=before.ratio_reached) for d in mesh_duties(criteria, before, forward)]
        axes = before.train.size_of(forward[0])
        least = before.least.get(axes, 0.0)
        for trials_left in reversed(range(_TRIALS_FOR_REVERSE)):
            pairs = size_pairs(duties, least)
            distance = pairs[0].centre_distance
            gearing = before.adding(dict(zip(forward, pairs, strict=True)), before.next_axis(forward[0], distance))
            if not self.reverse:
                break
            into, out_of = mesh_duties(criteria, gearing, self.reverse)
            fit = fit_reverse(into, out_of, distance, before.least.get(self._to_idler(before.train), 0.0))
            larger = _distance_for(fit, out_of, distance) if is_open(duties) and trials_left else None
            if larger is None:
                gearing = self._with_reverse(gearing, fit, distance)
                break
            least = larger
        if is_open(duties):
            gearing = gearing.adding(growable={axes: distance})
        return replace(gearing, ratio_reached=_ratio_reached(before, duties[0], pairs[0])).with_stage(self)

    def unit(self, criteria: Criteria, gearing: Gearing, plans: Mapping[str, ShaftPlan]) -> Unit | None:
        return Idler(criteria, gearing, plans, *self.reverse) if self.reverse else None

    def _to_idler(self, train: Train) -> Axes:
        return axes_key(*train.axes_of(train.mesh(self.reverse[0])))

    def _with_reverse(self, gearing: Gearing, fit: Reverse | None, distance: float) -> Gearing:
        if fit is None:
            cause = f"no idler joins such gears on shafts that are {distance:g} mm apart"
            remedy = "Leave its module, teeth and idler open, or raise the centre distance"
            raise refusal("reverse", None, cause, remedy)
        train, reaches = gearing.train, [pair.centre_distance for pair in fit.pairs]
        into, out_of = map(train.mesh, self.reverse)
        (driver, idler), (_, driven) = train.axes_of(into), train.axes_of(out_of)
        corners = third_corner(gearing.axes[driver], gearing.axes[driven], *reaches)
        assert corners and isinstance(out_of.request, ReverseTable)
        left, right = corners
        return gearing.adding(
            pairs=dict(zip(self.reverse, fit.pairs, strict=True)),
            axes={idler: right if into.direction < 0 else left},
            growable={} if out_of.request.idler else {self._to_idler(train): reaches[0]},
        )


def parallel_stages(train: Train) -> tuple[ParallelStage, ...]:
    """One stage for each two axes that the train's meshes join, in the order of the meshes."""
    between: dict[Axes, list[str]] = {}
    for mesh in train.meshes:
        between.setdefault(train.size_of(mesh.name), []).append(mesh.name)
    return tuple(
        ParallelStage(tuple(names), reverse=tuple(name for name in names if train.has_idler(train.mesh(name))))
        for names in between.values()
    )


def _distance_for(fit: Reverse | None, duty: MeshDuty, distance: float) -> float | None:
    """The centre distance to try next for reverse's sake, or None if a larger one would not help."""
    has_size = duty.request.teeth and duty.request.module
    if fit is None:
        return None if has_size else _GROWTH_WITHOUT_FIT * distance
    is_too_small = not has_size and (fit.overload > 1 or fit.ratio_miss)
    if not (fit.clash or is_too_small):
        return None
    growth = max(_SHORT_OF_ESTIMATE * min(fit.overload, _MOST_OVERLOAD) ** (1 / 3), _LEAST_GROWTH)
    return max(distance + fit.clash, distance * growth)


def _ratio_reached(before: Gearing, duty: MeshDuty, pair: GearPair) -> float:
    """In a train of stages in series, the next stage makes up for what this one's chosen teeth miss."""
    in_series = not before.train.couplings and not duty.request.teeth
    if in_series and duty.ratio and not duty.ratio_miss((pair.driver.teeth, pair.driven.teeth)):
        return before.ratio_reached * (pair.ratio / duty.ratio)
    return before.ratio_reached
