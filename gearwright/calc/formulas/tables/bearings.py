"""The bearing catalogue."""

from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cache
from typing import Any

from . import table

# In mm: how much smaller in diameter a shoulder stays than the raceway beside it.
_UNDER_RACEWAY = 0.5
# A cone wants a higher shoulder than a ball bearing, by this share of D − d: SKF asks 131 mm for 32024 and 174 mm
# for 32032.
_CONE_SHOULDER_RISE = 0.065


class BearingKind(StrEnum):
    """The types of rolling bearing in the catalogue."""

    DEEP_GROOVE = "deep-groove ball bearing"
    CYLINDRICAL = "cylindrical roller bearing"
    NEEDLE_CAGE = "needle cage"
    TAPERED = "tapered roller bearing"
    SPHERICAL = "spherical roller bearing"
    FOUR_POINT = "four-point contact ball bearing"


@dataclass(frozen=True)
class Bearing:
    """A rolling bearing as its catalogue lists it, in mm, N, rpm and kg.

    A tapered bearing's `width` is its overall width T.
    """

    kind: BearingKind
    designation: str
    bore: float
    outside: float
    width: float
    dynamic_rating: float
    static_rating: float
    limiting_speed: float
    mass: float
    corner_radius: float = 0
    # Diameter of the shoulder or spacer that should back the inner ring.
    shoulder: float = 0
    inner_raceway: float = 0
    f0: float = 0
    # Thrust counts with the factor y1 up to Fa / Fr = e, with y above it, and with y0 in the static load.
    e: float = 0
    y: float = 0
    y1: float = 0
    y0: float = 0
    cone_width: float = 0
    cup_width: float = 0
    # From a tapered bearing's cup back face (its wide face) to where its load line meets the axis.
    pressure_centre: float = 0
    # When this stands for two needle cages side by side: one of them.
    single: "Bearing | None" = None


@cache
def catalogue(kind: BearingKind) -> tuple[Bearing, ...]:
    """Bearings of one kind, by bore and then by mass."""
    found = (_READERS[kind](kind, row) for row in table("bearings")[kind.name.lower()])
    return tuple(sorted(found, key=lambda bearing: (bearing.bore, bearing.mass)))


def find_bearing(designation: str) -> Bearing | None:
    """Look a designation up, whatever its spaces and case."""
    return _by_designation().get(plain_designation(designation))


def plain_designation(designation: str) -> str:
    return designation.replace(" ", "").casefold()


@cache
def _by_designation() -> dict[str, Bearing]:
    return {plain_designation(bearing.designation): bearing for kind in BearingKind for bearing in catalogue(kind)}


def _deep_groove(kind: BearingKind, row: list[Any]) -> Bearing:
    name, d, outside, width, corner, shoulder, c, c0, f0, speed, mass = row
    return Bearing(kind, name, d, outside, width, 1e3 * c, 1e3 * c0, speed, mass, corner, shoulder, f0=f0)


def _cylindrical(kind: BearingKind, row: list[Any]) -> Bearing:
    name, d, outside, width, corner, race, c, c0, speed, mass = row
    # The shoulder stays under the raceway, so that the rollers can slide off over it.
    return Bearing(kind, name, d, outside, width, 1e3 * c, 1e3 * c0, speed, mass, corner, race - _UNDER_RACEWAY, race)


def _needle_cage(kind: BearingKind, row: list[Any]) -> Bearing:
    d, outside, width, c, c0, speed, mass = row
    # A cage has no rings, so no corner radius; its face is guided up to the outer raceway.
    name = f"K {d}x{outside}x{width}"
    return Bearing(kind, name, d, outside, width, 1e3 * c, 1e3 * c0, speed, mass, shoulder=outside - _UNDER_RACEWAY)


def _with_borrowed_abutment(kind: BearingKind, row: list[Any]) -> Bearing:
    """Corner radius and shoulder are those of the deep-groove bearing of the same bore and ISO diameter series.

    The catalogue has no deep-groove bearing of diameter series 9, so 329 takes those of the next larger, 60.
    """
    name, d, outside, width, c, c0, speed, mass = row[:8]
    alike = (ball for ball in catalogue(BearingKind.DEEP_GROOVE) if ball.bore == d and ball.outside >= outside)
    ball = min(alike, key=lambda ball: ball.outside)
    return Bearing(kind, name, d, outside, width, 1e3 * c, 1e3 * c0, speed, mass, ball.corner_radius, ball.shoulder)


def _tapered(kind: BearingKind, row: list[Any]) -> Bearing:
    corner, e, y, y0, cone, cup, centre = row[8:]
    bearing = _with_borrowed_abutment(kind, row)
    bearing = replace(bearing, shoulder=bearing.shoulder + _CONE_SHOULDER_RISE * (bearing.outside - bearing.bore))
    return replace(
        bearing, corner_radius=corner, e=e, y=y, y0=y0, cone_width=cone, cup_width=cup, pressure_centre=centre
    )


def _spherical(kind: BearingKind, row: list[Any]) -> Bearing:
    e, y1, y2, y0 = row[8:]
    return replace(_with_borrowed_abutment(kind, row), e=e, y=y2, y1=y1, y0=y0)


def with_four_point_factors(bearing: Bearing) -> Bearing:
    """With the load factors of a 35° contact angle, which every QJ 2 and QJ 3 has."""
    return replace(bearing, e=0.95, y=1.07, y1=0.66, y0=0.58)


def _four_point(kind: BearingKind, row: list[Any]) -> Bearing:
    return with_four_point_factors(_with_borrowed_abutment(kind, row))


_READERS = {
    BearingKind.DEEP_GROOVE: _deep_groove,
    BearingKind.CYLINDRICAL: _cylindrical,
    BearingKind.NEEDLE_CAGE: _needle_cage,
    BearingKind.TAPERED: _tapered,
    BearingKind.SPHERICAL: _spherical,
    BearingKind.FOUR_POINT: _four_point,
}
