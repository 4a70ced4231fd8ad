"""The lightest sound planetary set, with the cages that its planets run on."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ....design.errors import refusal
from ....design.planetary_tables import PlanetaryTable
from ...formulas.splines import AXLE_SIZES, Spline
from ...formulas.tables.bearings import Bearing
from ...formulas.tables.materials import YOUNGS_MODULUS, shear_modulus
from ...model.criteria import Criteria
from ...model.kinematics import OperatingPoint
from ...model.mesh_duty import RATIO_TOLERANCE, MeshDuty
from ...model.stage import Gearing
from ...model.train import DRIVEN, DRIVER, Train
from ...sizing.pairs.duties import known_teeth, mesh_duties, run_states
from ...sizing.pairs.fit import TARGET_SHARE
from ...sizing.pairs.teeth import MODULES
from .gear_set import GearSet, SetNames
from .planet import planet_on_pin
from .shifts import is_faulty, meshed
from .teeth import Teeth, require_set, tooth_counts

# In radians: what the carrier's twist and the pins' bending are taken to add to each mesh's misalignment.
_CARRIER_SLOPE = 2e-4
# The counts of the smaller of sun and planet that are tried with an open module.
_USUAL_SMALLEST = (15, 18, 22, 27, 33)
# Teeth that share a factor count as this many teeth further from the usual count.
_COMMON_FACTOR_PENALTY = 2
# The carrier and the housing weigh as much as a face of this share of the ring's diameter.
_BODY_SHARE = 0.4
# Capacity grows with the cube of the size at most, so modules below this share of that estimate are not tried.
_SKIP_SHARE, _MOST_OVERLOAD = 0.9, 1000
# The faces that are tried: in modules at the least, as shares of the centre distance, and in mm for the narrowest cage.
_NARROWEST_IN_MODULES = 5
_NARROWEST_SHARE, _WIDEST_SHARE = 0.15, 0.8
_NARROWEST_FOR_CAGE = 11
# Each is this many times as wide as the last. Those below this share of what the load calls for are passed over.
_WIDTH_STEP, _WIDTH_SKIP_SHARE = 1.06, 0.8
# The reference diameters of a quill's spline.
_QUILL_SIZES = (10, 12, *AXLE_SIZES)


def mesh_teeth(names: SetNames, teeth: Teeth) -> dict[str, tuple[float, float]]:
    sun, planet, ring = teeth
    return {**dict.fromkeys(names.sun_meshes, (sun, planet)), **dict.fromkeys(names.ring_meshes, (planet, ring))}


def mesh_slopes(gears: GearSet, sun_duty: MeshDuty) -> tuple[float, float]:
    """In radians, at the sun and at the ring. The sun winds up across its face under the torque of all the planets."""
    rigidity = shear_modulus(YOUNGS_MODULUS) * math.pi / 32 * gears.sun.root_diameter**4
    wind_up = 1000 * gears.planets * sun_duty.torque * gears.sun.base_diameter / (4 * rigidity)
    return _CARRIER_SLOPE + wind_up, _CARRIER_SLOPE


def size_gear_set(criteria: Criteria, before: Gearing, names: SetNames, table: PlanetaryTable) -> GearSet:
    """The lightest sound set. If the given sizes leave none, the nearest to one, whose faults are reported."""
    least_distance = before.least.get(before.train.size_of(names.sun_mesh), 0.0)
    tried: list[_Fit] = []
    for teeth in _options(table):
        if fit := _Sizer.of(criteria, before, names, table, teeth).smallest(least_distance):
            tried.append(fit)
            if table.module and fit.is_sound:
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
    counts = tooth_counts(table, (table.ratio_tolerance or RATIO_TOLERANCE) / 100)
    if table.module or table.centre_distance or table.shift:
        return counts

    def miss(teeth: Teeth, usual: int) -> int:
        sun, planet, _ = teeth
        return abs(min(teeth) - usual) + (_COMMON_FACTOR_PENALTY if math.gcd(sun, planet) > 1 else 0)

    def nearest(usual: int) -> Teeth:
        return min(counts, key=lambda teeth: miss(teeth, usual))

    return list(dict.fromkeys(map(nearest, _USUAL_SMALLEST)))


@dataclass(frozen=True)
class _Fit:
    """A set with all its sizes, and how well it serves.

    `overload` is the teeth's load as a share of what they carry. `lacks_room` is for the cage or the quill.
    """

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
        return max(self.overload, 1), self.lacks_room, self.faulty, ring**2 * (self.gears.width + _BODY_SHARE * ring)


@dataclass(frozen=True)
class _Sizer:
    """Sizes the set for one choice of teeth."""

    criteria: Criteria
    train: Train
    names: SetNames
    table: PlanetaryTable
    teeth: Teeth
    sun_duty: MeshDuty
    ring_duty: MeshDuty
    points: tuple[OperatingPoint, ...]

    @classmethod
    def of(cls, criteria: Criteria, before: Gearing, names: SetNames, table: PlanetaryTable, teeth: Teeth) -> "_Sizer":
        by_mesh = {**known_teeth(before), **mesh_teeth(names, teeth)}
        sun_duty, ring_duty = mesh_duties(criteria, before, [names.sun_mesh, names.ring_mesh], by_mesh)
        sun_duty.require_usable_rack()
        points = run_states(criteria, before.train, by_mesh)
        return cls(criteria, before.train, names, table, teeth, sun_duty, ring_duty, points)

    def smallest(self, least_distance: float) -> _Fit | None:
        fits, hopeless_below = [], 0.0
        for module in [self.table.module] if self.table.module else MODULES:
            if module < hopeless_below and not self.table.centre_distance:
                continue
            pairs = meshed(self.table, self.sun_duty, self.teeth, module)
            has_size = self.table.module and self.table.teeth
            if pairs is None or (pairs[0].centre_distance < least_distance and not has_size):
                continue
            sharing = self.train.mesh(self.names.sun_mesh).load_sharing
            overload, fit = self._fit(GearSet(self.names, *pairs, sharing))
            if fit:
                fits.append(fit)
                if fit.is_sound:
                    break
            hopeless_below = _SKIP_SHARE * module * min(overload, _MOST_OVERLOAD) ** (1 / 3)
        return min(fits, key=lambda fit: fit.rank, default=None)

    def _fit(self, gears: GearSet) -> tuple[float, _Fit | None]:
        """The overload at the widest face, and the set with the narrowest at which the teeth and the cage last."""
        widths = list(self._widths(gears))
        overload, fit = self._at_width(gears.with_width(widths[-1]))
        for width in widths[:-1] if fit and fit.is_sound else ():
            if width <= _WIDTH_SKIP_SHARE * overload * widths[-1]:
                continue
            _, narrower = self._at_width(gears.with_width(width))
            if narrower and narrower.is_sound:
                return overload, narrower
        return overload, fit

    def _widths(self, gears: GearSet) -> Iterator[float]:
        if self.table.width:
            yield self.table.width
            return
        in_modules = _NARROWEST_IN_MODULES * gears.sun.module
        usual = min(gears.sun.reference_diameter, gears.planet.reference_diameter, _WIDEST_SHARE * gears.distance)
        widest = max(usual, in_modules, _NARROWEST_FOR_CAGE + 1)
        width = max(math.ceil(max(in_modules, _NARROWEST_SHARE * gears.distance)), _NARROWEST_FOR_CAGE)
        while width < widest:
            yield float(width)
            width = math.ceil(_WIDTH_STEP * width)
        yield float(math.ceil(widest))

    def _at_width(self, gears: GearSet) -> tuple[float, _Fit | None]:
        """The teeth's overload, which is known even where no cage fits, and the set with its cage."""
        on_pin = planet_on_pin(self.criteria, self.train, self.points, gears, self.table.cage)
        rim = on_pin.blank.rim if on_pin else math.inf
        at_sun, at_ring = mesh_slopes(gears, self.sun_duty)
        sun, ring = replace(self.sun_duty, slope=at_sun), replace(self.ring_duty, slope=at_ring)
        ratings = (
            sun.rate(gears.sun_pair, (sun.body(DRIVER), sun.body(DRIVEN, rim))),
            ring.rate(gears.ring_pair, (ring.body(DRIVER, rim), ring.body(DRIVEN))),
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
        if self.names.held != self.names.sun:
            return gears
        quills = [replace(gears, quill=Spline.of(size)) for size in _QUILL_SIZES]
        fitting = [quills[0], *(option for option in quills if option.quill_fits)]
        return next(filter(self._quill_is_strong, fitting), fitting[-1])

    def _quill_is_strong(self, gears: GearSet) -> bool:
        if gears.quill is None:
            return True
        torque = self.criteria.application_factor * gears.planets * self.sun_duty.torque / gears.load_sharing
        strength = self.sun_duty.material.yield_strength(gears.sun.tip_diameter)
        return gears.quill_fits and gears.quill_safety(torque, strength) >= self.criteria.safety.shaft
