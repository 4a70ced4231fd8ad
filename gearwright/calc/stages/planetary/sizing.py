"""The lightest sound planetary set, with the cages that its planets run on."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ....design.errors import refusal
from ....design.planetary_tables import Central, PlanetaryTable
from ...formulas.gears.limits import require_pressure_angle
from ...formulas.splines import Spline
from ...formulas.tables.bearings import Bearing
from ...formulas.tables.materials import YOUNGS_MODULUS, shear_modulus
from ...model.criteria import Criteria
from ...model.kinematics import OperatingPoint
from ...model.mesh_duty import MeshDuty
from ...model.train import MeshKind, Train
from ...sizing.pairs.duties import mesh_duties, run_states
from ...sizing.pairs.fit import TARGET_SHARE
from ...sizing.pairs.teeth import MODULES
from ..axle.gears import AXLE_SIZES
from .gear_set import LOAD_SHARING, RING, SUN, GearSet
from .planet import planet_on_pin
from .shifts import is_faulty, meshed
from .teeth import Teeth, require_set, tooth_counts

# In radians: what the carrier's twist and the pins' bending are taken to add to each mesh's misalignment.
_CARRIER_SLOPE = 2e-4
# The counts of the smaller of sun and planet that are tried with an open module.
_USUAL_SMALLEST = (15, 18, 22, 27, 33)


def mesh_teeth(train: Train, teeth: Teeth) -> dict[str, tuple[float, float]]:
    return {mesh.name: teeth[1:] if mesh.kind is MeshKind.INTERNAL else teeth[:2] for mesh in train.meshes}


def with_slopes(duties: Sequence[MeshDuty], gears: GearSet) -> list[MeshDuty]:
    """Sun meshes and ring meshes in turn. The sun winds up across its face under the torque of all the planets."""
    rigidity = shear_modulus(YOUNGS_MODULUS) * math.pi / 32 * gears.sun.root_diameter**4
    wind_up = 1000 * gears.planets * duties[0].torque * gears.sun.base_diameter / (4 * rigidity)
    return [replace(duty, slope=_CARRIER_SLOPE + (0 if index % 2 else wind_up)) for index, duty in enumerate(duties)]


def size_gear_set(criteria: Criteria, train: Train, least_distance: float) -> GearSet:
    """Where given sizes leave no sound set, the nearest to one, whose faults are reported."""
    table = train.planetary
    assert table
    tried: list[_Fit] = []
    for teeth in _options(table):
        tried += [fit for fit in [_Sizer.of(criteria, train, teeth).smallest(least_distance)] if fit]
        if table.module and tried and tried[-1].is_sound:
            break
    if not tried:
        cause = "no module and shifts bring these gears into mesh with room for a needle cage in each planet"
        raise refusal("planetary", None, cause, "Leave module, shift, centre_distance and cage open")
    best = min(tried, key=lambda fit: fit.rank)
    if not (best.is_sound or table.module or table.centre_distance or table.cage or best.faulty):
        cause = "no set carries the load on needle cages from the catalogue"
        raise refusal(
            "planetary", None, cause, "Lower the torque, speed or hours, or describe a cage under [bearing.NAME]"
        )
    return best.gears


def _options(table: PlanetaryTable) -> list[Teeth]:
    if table.teeth:
        require_set(table)
        return [table.teeth]
    counts = tooth_counts(table, (table.ratio_tolerance or 1) / 100)
    if table.module or table.centre_distance or table.shift:
        return counts

    def nearest(usual: int) -> Teeth:
        return min(counts, key=lambda teeth: abs(min(teeth) - usual) + 2 * (math.gcd(*teeth[:2]) > 1))

    return list(dict.fromkeys(map(nearest, _USUAL_SMALLEST)))


@dataclass(frozen=True)
class _Fit:
    """`overload` is the teeth's load as a share of what they carry; `lacks_room` is for the cage or the quill."""

    gears: GearSet
    faulty: bool
    overload: float
    lacks_room: bool

    @property
    def is_sound(self) -> bool:
        return self.overload <= 1 and not self.lacks_room

    @property
    def rank(self) -> tuple[float, bool, bool, float]:
        """The carrier and the housing grow with the ring, whatever its face."""
        ring = self.gears.ring.root_diameter
        return max(self.overload, 1), self.lacks_room, self.faulty, ring**2 * (self.gears.width + 0.4 * ring)


@dataclass(frozen=True)
class _Sizer:
    criteria: Criteria
    train: Train
    table: PlanetaryTable
    teeth: Teeth
    duties: list[MeshDuty]
    point: tuple[OperatingPoint, ...]

    @classmethod
    def of(cls, criteria: Criteria, train: Train, teeth: Teeth) -> "_Sizer":
        assert train.planetary
        by_mesh, meshes = mesh_teeth(train, teeth), [train.mesh(SUN), train.mesh(RING)]
        duties = mesh_duties(criteria, train, meshes, by_mesh, {})
        require_pressure_angle(duties[0].gears((20, 20), 1, 0)[0], "planetary.pressure_angle")
        return cls(criteria, train, train.planetary, teeth, duties, run_states(criteria, train, by_mesh))

    def smallest(self, least_distance: float) -> _Fit | None:
        fits, hopeless_below = [], 0.0
        for module in [self.table.module] if self.table.module else MODULES:
            if module < hopeless_below and not self.table.centre_distance:
                continue
            pairs = meshed(self.table, self.duties[0], self.teeth, module)
            if pairs is None or (
                pairs[0].centre_distance < least_distance and not (self.table.module and self.table.teeth)
            ):
                continue
            sharing = self.table.load_sharing or LOAD_SHARING[self.table.planets]
            overload, fit = self._fit(GearSet(*pairs, self.table.planets, sharing))
            fits += [fit] if fit else []
            if fit and fit.is_sound:
                break
            # Capacity grows with the cube of the size at most.
            hopeless_below = 0.9 * module * min(overload, 1000) ** (1 / 3)
        return min(fits, key=lambda fit: fit.rank, default=None)

    def _fit(self, gears: GearSet) -> tuple[float, _Fit | None]:
        """At the narrowest face at which the teeth and the cage both last."""
        widths = list(self._widths(gears))
        overload, fit = self._at_width(gears.with_width(widths[-1]))
        for width in widths[:-1] if fit and fit.is_sound else ():
            narrower = self._at_width(gears.with_width(width))[1] if width > 0.8 * overload * widths[-1] else None
            if narrower and narrower.is_sound:
                return overload, narrower
        return overload, fit

    def _widths(self, gears: GearSet) -> Iterator[float]:
        if self.table.width:
            yield self.table.width
            return
        module = gears.sun.module
        widest = max(
            min(gears.sun.reference_diameter, gears.planet.reference_diameter, 0.8 * gears.distance), 5 * module, 12
        )
        width = max(math.ceil(max(5 * module, 0.15 * gears.distance)), 11)
        while width < widest:
            yield float(width)
            width = math.ceil(1.06 * width)
        yield float(math.ceil(widest))

    def _at_width(self, gears: GearSet) -> tuple[float, _Fit | None]:
        """With the teeth's overload, which is known even where no cage fits."""
        on_pin = planet_on_pin(self.criteria, self.train, self.point, gears)
        rim, (sun, ring) = on_pin.blank.rim if on_pin else math.inf, with_slopes(self.duties, gears)
        ratings = (
            sun.rate(gears.sun_pair, (sun.body(0), sun.body(1, rim))),
            ring.rate(gears.ring_pair, (ring.body(0, rim), ring.body(1))),
        )
        overload = max(map(sun.load_share, ratings)) / TARGET_SHARE
        if not (on_pin and on_pin.has_rim):
            # A thin rim says nothing of how much larger the teeth must be.
            solid = sun.load_share(sun.rate(gears.sun_pair)) / TARGET_SHARE
            faulty = is_faulty(gears.sun_pair, gears.ring_pair)
            return solid, _Fit(self._complete(gears, on_pin.cage), faulty, overload, True) if on_pin else None
        gears = self._complete(gears, on_pin.cage)
        has_room = on_pin.is_strong and self._quill_is_strong(gears)
        return overload, _Fit(gears, is_faulty(gears.sun_pair, gears.ring_pair), overload, not has_room)

    def _complete(self, gears: GearSet, cage: Bearing) -> GearSet:
        """A held sun gets the thinnest quill that is strong enough, or else the thickest that its teeth allow."""
        gears = replace(gears, cage=cage)
        if self.table.held is not Central.SUN:
            return gears
        quills = [replace(gears, quill=Spline.of(size)) for size in (10, 12, *AXLE_SIZES)]
        fitting = [quills[0], *(option for option in quills if option.quill_fits)]
        return next(filter(self._quill_is_strong, fitting), fitting[-1])

    def _quill_is_strong(self, gears: GearSet) -> bool:
        if gears.quill is None:
            return True
        torque = self.criteria.application_factor * gears.planets * self.duties[0].torque / gears.load_sharing
        strength = self.duties[0].material.yield_strength(gears.sun.tip_diameter)
        return gears.quill_fits and gears.quill_safety(torque, strength) >= self.criteria.safety.shaft
