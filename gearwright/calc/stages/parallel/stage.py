"""Size every mesh of a train, and lay out its axes."""

import cmath
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ....design.errors import refusal
from ...formulas.bevels.pair import BevelPair
from ...formulas.gears.pair import GearPair
from ...formulas.gears.triangle import third_corner
from ...model.criteria import Criteria
from ...model.mesh_duty import Assumed, MeshDuty
from ...model.stage import Axes, Gearing, axes_key
from ...model.train import Mesh, Train
from ...sizing.pairs.bevels import size_crown_drive
from ...sizing.pairs.centre_distance import is_open, size_pairs
from ...sizing.pairs.duties import mesh_duties, nominal_teeth, run_states
from ..axle.gear_sizing import size_gears
from ..axle.gears import DifferentialGears
from ..axle.shell import thinnest_shell
from ..axle.wheel import TOE_MARGIN
from ..planetary.sizing import mesh_teeth, size_gear_set, with_slopes
from .reverse import fit_reverse

_TRIALS_FOR_REVERSE = 25


def size_gearing(
    criteria: Criteria, train: Train, least: Mapping[Axes, float], assumed: Mapping[str, Assumed]
) -> Gearing:
    """The input axis is Z. Meshes are sized from the input on, each with the exact torque of those before it."""
    return _planetary(criteria, train, least) if train.planetary else _Sizer(criteria, train, least, assumed).gearing()


def _planetary(criteria: Criteria, train: Train, least: Mapping[Axes, float]) -> Gearing:
    table, axes = train.planetary, axes_key(*train.axes_of(train.meshes[0]))
    assert table
    gears = size_gear_set(criteria, train, least.get(axes, 0.0))
    teeth = mesh_teeth(train, (gears.sun.teeth, gears.planet.teeth, gears.ring.teeth))
    duties = with_slopes(mesh_duties(criteria, train, train.meshes, teeth, {}), gears)
    by_name = {mesh.name: duty for mesh, duty in zip(train.meshes, duties, strict=True)}
    growable = {} if table.centre_distance or (table.teeth and table.module) else {axes: gears.distance}
    point = run_states(criteria, train, teeth)
    return Gearing(train, by_name, {}, {}, None, {train.shafts[0].axis: 0j}, point, growable, least, gears)


class _Sizer:
    def __init__(
        self, criteria: Criteria, train: Train, least: Mapping[Axes, float], assumed: Mapping[str, Assumed]
    ) -> None:
        self.criteria, self.train, self.least, self.assumed = criteria, train, least, assumed
        self.teeth = nominal_teeth(train)
        self.pairs: dict[str, GearPair] = {}
        self.bevels: dict[str, BevelPair] = {}
        self.axes = {train.member(train.input).axis: 0j}
        self.growable: dict[Axes, float] = {}
        # The ratio of the stages in series so far, as a share of the ratio that was asked of them.
        self.ratio_error_before = 1.0

    def gearing(self) -> Gearing:
        train, groups = self.train, dict[Axes, list[Mesh]]()
        for mesh in train.meshes:
            if not (mesh.is_bevel or mesh.name in (*train.reverse, *train.final_drive)):
                groups.setdefault(axes_key(*train.axes_of(mesh)), []).append(mesh)
        for axes, meshes in groups.items():
            self._size_group(axes, meshes)
        gears = None
        if train.final_drive:
            self._size_final_drive([train.mesh(name) for name in train.final_drive])
            gears = self._core()
            for mesh in train.carried_meshes:
                self._keep(mesh, gears.pair)
        names = [mesh.name for mesh in train.meshes]
        duties = dict(zip(names, self._duties(train.meshes), strict=True))
        pairs, point = (
            {n: self.pairs[n] for n in names if n in self.pairs},
            run_states(self.criteria, train, self.teeth),
        )
        return Gearing(train, duties, pairs, self.bevels, gears, self.axes, point, self.growable, self.least)

    def _duties(self, meshes: Sequence[Mesh]) -> list[MeshDuty]:
        return mesh_duties(self.criteria, self.train, meshes, self.teeth, self.assumed)

    def _keep(self, mesh: Mesh, pair: GearPair | BevelPair) -> None:
        self.teeth[mesh.name] = pair.gears[0].teeth, pair.gears[1].teeth
        if isinstance(pair, BevelPair):
            self.bevels[mesh.name] = pair
        else:
            self.pairs[mesh.name] = pair

    def _size_group(self, axes: Axes, meshes: list[Mesh]) -> None:
        """The meshes between two axes, which share a centre distance. It grows until any reverse there fits too."""
        duties = [replace(duty, ratio_error_before=self.ratio_error_before) for duty in self._duties(meshes)]
        reverse = [self.train.mesh(name) for name in self.train.reverse]
        has_reverse = reverse and axes == axes_key(self.train.axes_of(reverse[0])[0], self.train.axes_of(reverse[1])[1])
        least = self.least.get(axes, 0.0)
        for trial in reversed(range(_TRIALS_FOR_REVERSE)):
            sized = size_pairs(duties, least)
            for mesh, pair in zip(meshes, sized, strict=True):
                self._keep(mesh, pair)
            self._place(meshes[0])
            least = (
                self._size_reverse(reverse, sized[0].centre_distance, is_open(duties) and trial > 0)
                if has_reverse
                else 0
            )
            if not least:
                break
        if is_open(duties):
            self.growable[axes] = sized[0].centre_distance
        first = duties[0]
        in_series = not self.train.couplings and not first.request.teeth
        if in_series and first.ratio and not first.ratio_miss((sized[0].driver.teeth, sized[0].driven.teeth)):
            self.ratio_error_before *= sized[0].ratio / first.ratio

    def _place(self, mesh: Mesh) -> None:
        """The axis that is further from the input."""
        driver, driven = self.train.axes_of(mesh)
        offset = cmath.rect(self.pairs[mesh.name].centre_distance, math.radians(mesh.direction))
        self.axes |= (
            {driven: self.axes[driver] + offset} if driver in self.axes else {driver: self.axes[driven] - offset}
        )

    def _size_reverse(self, meshes: list[Mesh], distance: float, may_grow: bool) -> float:
        """0 once it is sized, or else the centre distance to try next."""
        (driver, idler), (_, driven) = map(self.train.axes_of, meshes)
        self.teeth |= {mesh.name: nominal_teeth(self.train)[mesh.name] for mesh in meshes}
        into, out_of = self._duties(meshes)
        request = out_of.request
        fit = fit_reverse(into, out_of, distance, self.least.get(axes_key(driver, idler), 0.0))
        has_size = request.teeth and request.module
        if may_grow and fit is None and not has_size:
            return 1.05 * distance
        if fit is None:
            cause = f"no idler joins such gears on shafts that are {distance:g} mm apart"
            raise refusal(
                "reverse", None, cause, "Leave its module, teeth and idler open, or raise the centre distance"
            )
        if may_grow and (fit.clash or (not has_size and (fit.overload > 1 or fit.ratio_miss))):
            return max(distance + fit.clash, distance * max(0.95 * min(fit.overload, 8) ** (1 / 3), 1.01))
        for mesh, pair in zip(meshes, fit.pairs, strict=True):
            self._keep(mesh, pair)
        corners = third_corner(self.axes[driver], self.axes[driven], *(pair.centre_distance for pair in fit.pairs))
        assert corners
        self.axes[idler] = corners[meshes[0].direction < 0]
        if not getattr(request, "idler", None):
            self.growable[axes_key(driver, idler)] = fit.pairs[0].centre_distance
        return 0.0

    def _size_final_drive(self, meshes: list[Mesh]) -> None:
        duties, axes = self._duties(meshes), axes_key(*self.train.axes_of(meshes[0]))
        least, request = self.least.get(axes, 0.0), duties[0].request
        if meshes[0].is_bevel:
            case_radius = math.ceil(thinnest_shell(self._core()).reach) + TOE_MARGIN
            self._keep(meshes[0], crown := size_crown_drive(duties[0], least, case_radius))
            self.growable |= {} if request.teeth and request.module else {axes: crown.gears[0].cone_distance}
            return

        shafts = [self.axes[self.train.axes_of(mesh)[0]] for mesh in meshes]
        duty = _for_both_pinions(duties)
        (pair,) = size_pairs([duty], max(least, 0.55 * abs(shafts[0] - shafts[-1])))
        self.growable |= {axes: pair.centre_distance} if is_open([duty]) else {}
        for mesh in meshes:
            self._keep(mesh, pair)
        if len(meshes) == 1:
            return self._place(meshes[0])
        corners = third_corner(shafts[0], shafts[1], pair.centre_distance, pair.centre_distance)
        if corners is None:
            cause = f"its centre distance of {pair.centre_distance:g} mm cannot reach both output shafts"
            raise refusal("final_drive", None, cause, f"Give it more than {abs(shafts[0] - shafts[1]) / 2:.0f} mm")
        self.axes[self.train.case.axis] = max(corners, key=abs)

    def _core(self) -> DifferentialGears:
        mesh = self.train.carried_meshes[0]
        pinion, side = self.teeth[mesh.name]
        return size_gears(self.criteria, self._duties([mesh])[0], side / pinion)


def _for_both_pinions(duties: Sequence[MeshDuty]) -> MeshDuty:
    """Two like pinions are sized as one that does the work of both, as their wheel does."""
    if len(duties) == 1:
        return duties[0]
    torque, body_allowance = max(duty.torque for duty in duties), max(duty.body_allowance for duty in duties)
    slope = max(duty.slope * torque / duty.torque for duty in duties)
    return replace(
        duties[0],
        cases=duties[0].wheel_cases,
        wheel_cases=(),
        torque=torque,
        slope=slope,
        body_allowance=body_allowance,
    )
