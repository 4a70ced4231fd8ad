"""Search for the lightest gearbox that passes.

Face widths depend on the shafts' slopes, and the shafts on the gears, so each trial assumes slopes and then
corrects them. Centre distances rise from the least that the teeth allow until everything else fits. From there
each is stepped down and up for as long as that saves mass. The number of trials is fixed, not their time, so the
result is the same on every computer.
"""

from contextlib import suppress
from dataclasses import replace

from ...design.errors import DesignError
from ..formulas.findings import Severity, faults, has_error
from ..model.criteria import Criteria
from ..model.mesh_duty import AnyPair, Assumed
from ..model.stage import Axes
from ..model.train import Train
from ..parts.part import PartKind
from ..stages.parallel.stage import size_gearing
from .gearbox import Gearbox
from .growth import room_wanted
from .shafts.analysis import LoadedShaft
from .shafts.loop import size_shafts

# In radians, until the shafts are known.
_USUAL_SLOPE = 5e-4
_RESTARTS = 5
_FRESH_STARTS = 2
_TRIALS_TO_PASS = 16
_TRIALS_TO_IMPROVE = 6
_STEP = 0.04
# A gear that needs more than this has too thin a rim, which a wider face does not cure.
_MOST_BODY_ALLOWANCE = 1.5
_CAUSED_BY_THICK_SHAFTS = {"rim", "clearance", "bearing_speed"}
_CURED_BY_LESS_THRUST = ("bearing_speed", "bearing_life", "circlip_load")


def lightest_gearbox(criteria: Criteria, train: Train) -> Gearbox:
    """Where no bearing or circlip can take the thrust, open helix angles are lowered."""
    best = _Search(criteria, train).lightest()
    helix_is_open = any(duty.request.helix is None and duty.helix for duty in best.gearing.duties.values())
    for share in (0.5, 0) if helix_is_open else ():
        if not _fails_only_by_thrust(best):
            break
        flatter = tuple(replace(mesh, usual_helix=share * mesh.usual_helix) for mesh in train.meshes)
        with suppress(DesignError):
            trial = _Search(criteria, replace(train, meshes=flatter)).lightest()
            best = trial if not has_error(trial.checks) else best
    return _with_thinner_shafts(best) if _errors(best) & _CAUSED_BY_THICK_SHAFTS else best


def _with_thinner_shafts(box: Gearbox) -> Gearbox:
    """A shaft that bends beyond its limit is better than one that leaves its gears no rim or no room."""
    with suppress(DesignError):
        trial = Gearbox(box.criteria, box.gearing, size_shafts(box.criteria, box.gearing, stiffen=False))
        counts = [sum(finding.severity is Severity.ERROR for finding in each.checks) for each in (trial, box)]
        return trial if counts[0] < counts[1] else box
    return box


def _errors(box: Gearbox) -> set[str]:
    return {finding.code for finding in box.checks if finding.severity is Severity.ERROR}


class _Search:
    def __init__(self, criteria: Criteria, train: Train) -> None:
        self.criteria, self.train = criteria, train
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
        for move in ({axes: step} for axes in open_distances for step in (1 - _STEP, 1 + _STEP)):
            while self.trials < budget and (better := self.improved(best, move)):
                best = better
        return best

    def first_passing(self) -> Gearbox:
        """Small gears load their shafts the most, so a box that cannot be built at all is tried larger."""
        assumed, least = (
            {
                mesh.name: Assumed(_USUAL_SLOPE)
                for mesh in self.train.meshes
                if not (mesh.is_bevel or self.train.planetary)
            },
            dict[Axes, float](),
        )
        gearing, refusals = size_gearing(self.criteria, self.train, least, assumed), []
        for _ in range(_RESTARTS if gearing.growable else 1):
            try:
                return self.settle(least, assumed, _TRIALS_TO_PASS)
            except DesignError as error:
                refusals.append(error)
                least = {axes: 1.2 * least.get(axes, size) for axes, size in gearing.growable.items()}
        raise refusals[0]

    def started_afresh(self, best: Gearbox) -> Gearbox | None:
        """Where the shafts proved far stiffer than assumed, much smaller centre distances may do."""
        duties = best.gearing.duties
        held = {best.gearing.size_of(mesh) for mesh, slope in best.slopes.items() if slope > duties[mesh].slope / 4}
        if best.gearing.open_distances <= held:
            return None
        least = _held(best) | {axes: best.gearing.distance(axes) - 1e-6 for axes in best.gearing.open_distances & held}
        assumed = {mesh: Assumed(max(1.05 * slope, duties[mesh].slope / 5)) for mesh, slope in best.slopes.items()}
        return self._if_better(best, least, assumed, 4, may_grow=True)

    def improved(self, best: Gearbox, move: dict[Axes, float]) -> Gearbox | None:
        """After scaling some centre distances. A smaller box bends more."""
        gearing = best.gearing
        least = _held(best) | {
            axes: move.get(axes, 1) * gearing.distance(axes) - 1e-6 for axes in gearing.open_distances
        }
        assumed = self._as_found(best, {axes: 1 / step**2 for axes, step in move.items()}, 1.05)
        return self._if_better(best, least, assumed, 2, may_grow=False)

    def _if_better(
        self, best: Gearbox, least: dict[Axes, float], assumed: dict[str, Assumed], tries: int, may_grow: bool
    ) -> Gearbox | None:
        """A box with fewer faults, or a lighter one with no more."""
        with suppress(DesignError):
            trial = self.settle(least, assumed, tries, may_grow)
            if _faults(trial) < _faults(best) or (_faults(trial) == _faults(best) and trial.mass < best.mass):
                return trial
        return None

    def settle(
        self, least: dict[Axes, float], assumed: dict[str, Assumed], tries: int, may_grow: bool = True
    ) -> Gearbox:
        """The first box that asks for no change; failing that, the least faulty of those tried."""
        tried = []
        for _ in range(tries):
            box = self._trial(least, assumed)
            room, weak = room_wanted(box), _weak_meshes(box)
            tried.append(box)
            if room and may_grow:
                least = least | room
                # The larger box will bend less, by about the cube.
                assumed = self._as_found(box, {axes: (box.gearing.growable[axes] / a) ** 3 for axes, a in room.items()})
            elif weak and not room:
                assumed = assumed | {mesh: _more_cautious(box, mesh) for mesh in weak}
            else:
                break
        if not _faults(tried[-1]):
            return tried[-1]
        return min(tried, key=lambda box: (has_error(box.checks), len(_faults(box)), box.mass))

    def _as_found(self, box: Gearbox, bending: dict[Axes, float], margin: float = 1.0) -> dict[str, Assumed]:
        return {
            mesh: Assumed(
                margin * slope * bending.get(box.gearing.size_of(mesh), 1), box.gearing.duties[mesh].body_allowance
            )
            for mesh, slope in box.slopes.items()
        }

    def _trial(self, least: dict[Axes, float], assumed: dict[str, Assumed]) -> Gearbox:
        gearing = size_gearing(self.criteria, self.train, least, assumed)
        pairs = tuple(gearing.rated.values())
        if pairs not in self._shafts:
            self._shafts[pairs] = size_shafts(self.criteria, gearing)
        return Gearbox(self.criteria, gearing, self._shafts[pairs])


def _held(box: Gearbox) -> dict[Axes, float]:
    """What an idler or a crown wheel had to grow to. The search does not step these."""
    return {axes: size for axes, size in box.gearing.least.items() if axes not in box.gearing.open_distances}


def _fails_only_by_thrust(box: Gearbox) -> bool:
    errors = [finding for finding in faults(box.checks) if finding.severity is Severity.ERROR]
    cages = {instance.part.name for instance in box.instances if instance.part.kind is PartKind.CAGE}
    return bool(errors) and all(e.code in _CURED_BY_LESS_THRUST and cages.isdisjoint(e.parts) for e in errors)


def _more_cautious(box: Gearbox, mesh: str) -> Assumed:
    """Whatever the real slope does not explain is put down to the gears' bodies."""
    duty, slope = box.gearing.duties[mesh], box.slopes[mesh]
    if_solid = duty.load_share(replace(duty, slope=slope).rate(box.gearing.pairs[mesh]))
    body_allowance = min(duty.load_share(box.ratings[mesh]) / if_solid, _MOST_BODY_ALLOWANCE)
    return Assumed(1.1 * max(duty.slope, slope), max(duty.body_allowance, body_allowance))


def _faults(box: Gearbox) -> set[tuple[str, tuple[str, ...]]]:
    return {(finding.code, finding.parts) for finding in faults(box.checks)}


def _weak_meshes(box: Gearbox) -> list[str]:
    """Those that fail their rating although they were sized to pass it, because too much was assumed."""
    return [
        mesh
        for mesh, duty in box.gearing.duties.items()
        if mesh in box.gearing.pairs
        and duty.load_share(box.ratings[mesh]) > 1 >= duty.load_share(duty.rate(box.gearing.pairs[mesh]))
        and not (duty.request.width and duty.request.module and duty.request.teeth)
    ]
