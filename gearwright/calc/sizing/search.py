"""Search for the lightest gearbox that passes.

Face widths depend on the shafts' slopes, and the shafts on the gears, so each trial assumes slopes and then
corrects them. Centre distances rise from the least that the teeth allow until everything else fits. From there
each is stepped down and up for as long as that saves mass. The number of trials is fixed, not their time, so the
result is the same on every computer.

The constants below are our own choices and come from no standard. They steer the search, and so affect its time and the
mass that it reaches. They never affect whether a box passes, because every trial is rated in full.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from ...design.errors import DesignError
from ..formulas.findings import Finding, Severity, faults, has_error
from ..model.criteria import Criteria
from ..model.mesh_duty import AnyPair, Assumed
from ..model.stage import Stage
from ..model.train import Axes, Train
from ..parts.part import PartKind
from .gearbox import Gearbox
from .gearing import size_gearing
from .growth import room_wanted
from .shafts.analysis import LoadedShaft
from .shafts.loop import size_shafts

# In radians, until the shafts are known.
_USUAL_SLOPE = 5e-4
# A slope that was found is assumed this many times over in the next trial; more, after it has made a pair fail.
_SLOPE_MARGIN, _SLOPE_MARGIN_AFTER_FAILING = 1.05, 1.1
# A gear that needs more than this has too thin a rim, which a wider face does not cure.
_MOST_BODY_ALLOWANCE = 1.5

# A box that cannot be built at all is started this often, each time this many times as large.
_RESTARTS, _RESTART_GROWTH = 5, 1.2
# A pair whose slope proves this many times less than assumed is sized afresh, at most this often.
_FAR_STIFFER, _FRESH_STARTS = 4, 2
# Its smaller gears will bend the shafts more, so the slope that it assumes falls by no more than this many times.
_GREATEST_SLOPE_DROP = 5
# The trials that are allowed for a first passing box, for a fresh start, and for one step of a centre distance.
_TRIALS_TO_PASS, _TRIALS_AFRESH, _TRIALS_FOR_A_STEP = 16, 4, 2
# The trials that are spent on saving mass, for each open centre distance; and the share by which one step moves it.
_TRIALS_TO_IMPROVE, _STEP = 6, 0.04
# In mm, taken off a least distance so that the distance itself is allowed.
_OR_EQUAL = 1e-6

# The shares of the usual helix angle that are tried, in turn, when the thrust is too great.
_FLATTER_HELICES = (0.5, 0)
_CURED_BY_LESS_THRUST = ("bearing_speed", "bearing_life", "circlip_load")
_CAUSED_BY_THICK_SHAFTS = ("rim", "clearance", "bearing_speed")


def lightest_gearbox(criteria: Criteria, train: Train, stages: Sequence[Stage]) -> Gearbox:
    """The lightest box that passes, or else the least faulty.

    Where no bearing or circlip can take the thrust, the search is repeated with lower helix angles.
    """
    best = _Search(criteria, train, stages).lightest()
    helix_is_open = any(duty.request.helix is None and duty.helix for duty in best.gearing.duties.values())
    for share in _FLATTER_HELICES:
        if not (helix_is_open and _fails_only_by_thrust(best)):
            break
        flatter = tuple(replace(mesh, usual_helix=share * mesh.usual_helix) for mesh in train.meshes)
        with suppress(DesignError):
            trial = _Search(criteria, replace(train, meshes=flatter), stages).lightest()
            if not has_error(trial.checks):
                best = trial
    if any(error.code in _CAUSED_BY_THICK_SHAFTS for error in _errors(best)):
        return _with_thinner_shafts(best)
    return best


def _with_thinner_shafts(box: Gearbox) -> Gearbox:
    """A shaft that bends beyond its limit is better than one that leaves its gears no rim or no room."""
    with suppress(DesignError):
        trial = Gearbox(box.criteria, box.gearing, size_shafts(box.criteria, box.gearing, stiffen=False))
        if len(_errors(trial)) < len(_errors(box)):
            return trial
    return box


class _Search:
    """The trials for one train.

    A trial is set by `least`, the least size for some pairs of axes, and by what is `assumed` for each fixed pair.
    """

    def __init__(self, criteria: Criteria, train: Train, stages: Sequence[Stage]) -> None:
        self.criteria, self.train, self.stages = criteria, train, stages
        self._shafts: dict[tuple[AnyPair, ...], dict[str, LoadedShaft]] = {}

    @property
    def trials(self) -> int:
        """How many sets of shafts have been sized, which is what takes the time."""
        return len(self._shafts)

    def lightest(self) -> Gearbox:
        best = self.first_passing()
        for _ in range(_FRESH_STARTS):
            best = self.started_afresh(best) or best
        open_distances = sorted(best.gearing.open_distances)
        budget = self.trials + _TRIALS_TO_IMPROVE * max(len(open_distances), 1)
        best = self.improved(best, {}) or best
        for axes in open_distances:
            for scale in (1 - _STEP, 1 + _STEP):
                while self.trials < budget and (better := self.improved(best, {axes: scale})):
                    best = better
        return best

    def first_passing(self) -> Gearbox:
        """Small gears load their shafts the most, so a box that cannot be built at all is tried larger."""
        assumed = {mesh.name: Assumed(_USUAL_SLOPE) for mesh in self.train.meshes if self.train.has_fixed_axes(mesh)}
        least: dict[Axes, float] = {}
        smallest = size_gearing(self.criteria, self.train, self.stages, least, assumed).growable
        refusals = []
        for _ in range(_RESTARTS if smallest else 1):
            try:
                return self.settle(least, assumed, _TRIALS_TO_PASS, may_grow=True)
            except DesignError as error:
                refusals.append(error)
                least = {axes: _RESTART_GROWTH * least.get(axes, size) for axes, size in smallest.items()}
        raise refusals[0]

    def started_afresh(self, best: Gearbox) -> Gearbox | None:
        """Where the shafts proved far stiffer than assumed, much smaller centre distances may do."""
        gearing, slopes = best.gearing, best.slopes
        was_assumed = {mesh: gearing.duties[mesh].slope for mesh in slopes}
        kept = {self.train.size_of(mesh) for mesh in slopes if slopes[mesh] > was_assumed[mesh] / _FAR_STIFFER}
        if gearing.open_distances <= kept:
            return None
        least = _unstepped(best) | {axes: gearing.distance(axes) - _OR_EQUAL for axes in gearing.open_distances & kept}
        assumed = {
            mesh: Assumed(max(_SLOPE_MARGIN * slopes[mesh], was_assumed[mesh] / _GREATEST_SLOPE_DROP))
            for mesh in slopes
        }
        return self._if_better(best, least, assumed, _TRIALS_AFRESH, may_grow=True)

    def improved(self, best: Gearbox, scales: dict[Axes, float]) -> Gearbox | None:
        """A better box with some centre distances scaled, if there is one."""
        gearing = best.gearing
        scaled = {axes: scales.get(axes, 1) * gearing.distance(axes) - _OR_EQUAL for axes in gearing.open_distances}
        # A smaller box bends more. One step leaves most seats as they are, so this is less than the cube below.
        assumed = _as_found(best, {axes: 1 / scale**2 for axes, scale in scales.items()}, _SLOPE_MARGIN)
        return self._if_better(best, _unstepped(best) | scaled, assumed, _TRIALS_FOR_A_STEP, may_grow=False)

    def _if_better(
        self, best: Gearbox, least: dict[Axes, float], assumed: dict[str, Assumed], tries: int, may_grow: bool
    ) -> Gearbox | None:
        """A box is better if it has only some of the faults, or if it has the same faults and is lighter."""
        with suppress(DesignError):
            trial = self.settle(least, assumed, tries, may_grow)
            own, theirs = _faults(trial), _faults(best)
            if own.issubset(theirs) and (own != theirs or trial.mass < best.mass):
                return trial
        return None

    def settle(self, least: dict[Axes, float], assumed: dict[str, Assumed], tries: int, may_grow: bool) -> Gearbox:
        """The first box that asks for no change; failing that, the least faulty of those tried."""
        tried = []
        for _ in range(tries):
            box = self._trial(least, assumed)
            room, weak = room_wanted(box), _weak_meshes(box)
            tried.append(box)
            if room and may_grow:
                least = least | room
                # The larger box will bend less, by about the cube.
                bending = {axes: (box.gearing.growable[axes] / size) ** 3 for axes, size in room.items()}
                assumed = _as_found(box, bending, margin=1.0)
            elif weak and not room:
                assumed = assumed | {mesh: _more_cautious(box, mesh) for mesh in weak}
            else:
                break
        if not _faults(tried[-1]):
            return tried[-1]
        return min(tried, key=lambda box: (has_error(box.checks), len(_faults(box)), box.mass))

    def _trial(self, least: dict[Axes, float], assumed: dict[str, Assumed]) -> Gearbox:
        gearing = size_gearing(self.criteria, self.train, self.stages, least, assumed)
        pairs = tuple(gearing.rated.values())
        if pairs not in self._shafts:
            self._shafts[pairs] = size_shafts(self.criteria, gearing)
        return Gearbox(self.criteria, gearing, self._shafts[pairs])


def _as_found(box: Gearbox, bending: dict[Axes, float], margin: float) -> dict[str, Assumed]:
    """The slopes of this box, for the next. `bending` says how many times as much the next will bend, by size."""
    gearing = box.gearing
    return {
        mesh: Assumed(margin * slope * bending.get(gearing.train.size_of(mesh), 1), gearing.duties[mesh].body_allowance)
        for mesh, slope in box.slopes.items()
    }


def _unstepped(box: Gearbox) -> dict[Axes, float]:
    """The sizes that had to grow but that the search does not step, such as an idler's or a crown wheel's."""
    return {axes: size for axes, size in box.gearing.least.items() if axes not in box.gearing.open_distances}


def _errors(box: Gearbox) -> list[Finding]:
    return [finding for finding in box.checks if finding.severity is Severity.ERROR]


def _faults(box: Gearbox) -> set[tuple[str, tuple[str, ...]]]:
    """Its errors and warnings, each by its code and its parts."""
    return {(finding.code, finding.parts) for finding in faults(box.checks)}


def _fails_only_by_thrust(box: Gearbox) -> bool:
    """A needle cage takes no thrust, so its faults do not count."""
    errors = _errors(box)
    cages = {instance.part.name for instance in box.instances if instance.part.kind is PartKind.CAGE}
    return bool(errors) and all(e.code in _CURED_BY_LESS_THRUST and cages.isdisjoint(e.parts) for e in errors)


def _more_cautious(box: Gearbox, mesh: str) -> Assumed:
    """What to assume for a pair that has failed. Whatever the real slope does not explain is put down to its bodies."""
    duty, slope = box.gearing.duties[mesh], box.slopes[mesh]
    if_solid = duty.load_share(replace(duty, slope=slope).rate(box.gearing.pairs[mesh]))
    body_allowance = min(duty.load_share(box.ratings[mesh]) / if_solid, _MOST_BODY_ALLOWANCE)
    return Assumed(_SLOPE_MARGIN_AFTER_FAILING * max(duty.slope, slope), max(duty.body_allowance, body_allowance))


def _weak_meshes(box: Gearbox) -> list[str]:
    """The pairs that fail their rating although they were sized to pass it, because too much was assumed."""
    weak = []
    for mesh, pair in box.gearing.fixed_pairs.items():
        duty = box.gearing.duties[mesh]
        is_pinned = duty.request.width and duty.request.module and duty.request.teeth
        fails_as_built = duty.load_share(box.ratings[mesh]) > 1
        if fails_as_built and not is_pinned and duty.load_share(duty.rate(pair)) <= 1:
            weak.append(mesh)
    return weak
