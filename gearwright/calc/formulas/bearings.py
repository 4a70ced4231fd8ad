"""Static safety (ISO 76) and rating life (ISO 281) of rolling bearings. Loads in N, speeds in rpm."""

import math
from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

from .tables import table
from .tables.bearings import Bearing, BearingKind

_BALLS = frozenset({BearingKind.DEEP_GROOVE, BearingKind.FOUR_POINT})


class _RadialFactors(NamedTuple):
    """What the radial load counts for beside a thrust: X above Fa / Fr = e, and X0 at rest."""

    dynamic: float
    static: float


# Kinds that are absent take no thrust.
_RADIAL_FACTORS = {
    BearingKind.DEEP_GROOVE: _RadialFactors(0.56, 0.6),
    BearingKind.FOUR_POINT: _RadialFactors(0.6, 1.0),
    BearingKind.TAPERED: _RadialFactors(0.4, 0.5),
    BearingKind.SPHERICAL: _RadialFactors(0.67, 1.0),
}


@dataclass(frozen=True)
class Duty:
    """The load on a bearing in one state, its speed in rpm and the hours spent there."""

    radial: float
    axial: float
    speed: float
    hours: float


def life_exponent(kind: BearingKind) -> float:
    """p = 3 for balls, and 10/3 for rollers and needles (ISO 281)."""
    return 3 if kind in _BALLS else 10 / 3


def million_turns(speed: float, hours: float) -> float:
    """L = 60 n h / 10⁶, whichever way the bearing turns."""
    return 60e-6 * abs(speed) * hours


def relative_thrust(bearing: Bearing, axial: float) -> float:
    """f0 Fa / C0, on which a deep-groove bearing's contact angle, and so its e and Y, depend."""
    return bearing.f0 * abs(axial) / bearing.static_rating


@cache
def _deep_groove_columns() -> tuple[tuple[float, ...], ...]:
    return tuple(zip(*table("bearings")["deep_groove_thrust"], strict=True))


def deep_groove_factors(thrust: float) -> tuple[float, float]:
    """e and Y at f0 Fa / C0, linear between the rows of NSK CAT. E1102e and constant beyond them.

    >>> [round(factor, 3) for factor in deep_groove_factors(1.725)]
    [0.32, 1.38]
    """
    thrusts, e, y = _deep_groove_columns()
    high = min(max(bisect(thrusts, thrust), 1), len(thrusts) - 1)
    low = high - 1
    share = min(max((thrust - thrusts[low]) / (thrusts[high] - thrusts[low]), 0), 1)
    return e[low] + share * (e[high] - e[low]), y[low] + share * (y[high] - y[low])


def load_factors(bearing: Bearing, radial: float, axial: float) -> tuple[float, float]:
    """X and Y: 1 and Y1 up to Fa / Fr = e, and the kind's X with the bearing's Y above it."""
    if not axial or bearing.kind not in _RADIAL_FACTORS:
        return 1, 0
    if bearing.kind is BearingKind.DEEP_GROOVE:
        e, y = deep_groove_factors(relative_thrust(bearing, axial))
    else:
        e, y = bearing.e, bearing.y
    if abs(axial) <= e * radial:
        return 1, bearing.y1
    return _RADIAL_FACTORS[bearing.kind].dynamic, y


def combined_load(radial: float, axial: float, x: float, y: float) -> float:
    """X Fr + Y Fa, and never less than Fr, which rounded catalogue factors would give just above e."""
    return max(radial, x * radial + y * abs(axial))


def equivalent_load(bearing: Bearing, radial: float, axial: float) -> float:
    """P = X Fr + Y Fa (ISO 281). NU bearings and needle cages have P = Fr: something else must take the thrust."""
    return combined_load(radial, axial, *load_factors(bearing, radial, axial))


def static_load(bearing: Bearing, radial: float, axial: float) -> float:
    """P0 = max(Fr, X0 Fr + Y0 Fa) (ISO 76)."""
    if bearing.kind not in _RADIAL_FACTORS:
        return radial
    y0 = 0.5 if bearing.kind is BearingKind.DEEP_GROOVE else bearing.y0
    return combined_load(radial, axial, _RADIAL_FACTORS[bearing.kind].static, y0)


def static_safety(bearing: Bearing, duties: Sequence[Duty]) -> float:
    """s0 = C0 / P0 in the worst state."""
    worst = max((static_load(bearing, duty.radial, duty.axial) for duty in duties), default=0)
    return bearing.static_rating / worst if worst else math.inf


def weibull_factor(reliability: float, least: float = 0.02, spread: float = 4.439, shape: float = 1.483) -> float:
    """a1 = x0 + (θ − x0) (ln 1/R)^(1/b): the life, over L10, that a share R of bearings reach.

    `least` is x0, `spread` is θ − x0 and `shape` is b.

    >>> round(weibull_factor(0.95), 2)
    0.62
    """
    if not 0 < reliability < 1:
        raise ValueError(f"a reliability lies between 0 and 1, not at {reliability}")
    return least + spread * math.pow(-math.log(reliability), 1 / shape)


@cache
def reliability_factor(reliability: float) -> float:
    """a1 = 0.05 + 0.95 (ln R / ln 0.9)^(2/3), which ISO 281:2007 tabulates from 90 to 99.95 %.

    >>> [round(reliability_factor(share), 2) for share in (0.9, 0.95, 0.99)]
    [1.0, 0.64, 0.25]
    """
    return 0.05 + 0.95 * (weibull_factor(reliability, 0, 1, 1.5) / weibull_factor(0.9, 0, 1, 1.5))


def life_hours(bearing: Bearing, duties: Sequence[Duty], reliability: float = 0.9) -> float:
    """a1 L10h with the states repeated in their proportions: each million turns uses up (P / C)^p of the life."""
    exponent, rating = life_exponent(bearing.kind), bearing.dynamic_rating
    used = sum(
        million_turns(d.speed, d.hours) * (equivalent_load(bearing, d.radial, d.axial) / rating) ** exponent
        for d in duties
    )
    return reliability_factor(reliability) * sum(d.hours for d in duties) / used if used else math.inf


def suffices(bearing: Bearing, duties: Sequence[Duty], least_static_safety: float, reliability: float = 0.9) -> bool:
    """Whether the bearing outlasts its duties and has the static safety."""
    lasts = life_hours(bearing, duties, reliability) >= sum(d.hours for d in duties)
    return lasts and static_safety(bearing, duties) >= least_static_safety


def tapered_thrusts(
    first: Bearing,
    second: Bearing,
    first_radial: float,
    second_radial: float,
    thrust_onto_second: float,
    factor: float = 0.5,
) -> tuple[float, float]:
    """Fa1 = max(k Fr1 / Y1, k Fr2 / Y2 − Ka) and Fa2 = Fa1 + Ka, for an opposed pair without play or preload.

    Each bearing carries at least the thrust that its radial load induces, and the shaft is in balance. Ka is negative
    when the first bearing resists it. The factor k is 0.5 for SKF and 0.6 for NSK.
    """
    if not (first.y and second.y):
        raise ValueError(f"{first.designation} and {second.designation} must both have an axial factor Y")
    on_first = max(factor * first_radial / first.y, factor * second_radial / second.y - thrust_onto_second)
    return on_first, on_first + thrust_onto_second


def set_rating(bearing: Bearing, count: int) -> float:
    """C of a matched set of like bearings side by side: i^0.7 C for balls, i^(7/9) C for rollers (ISO 281)."""
    return bearing.dynamic_rating * math.pow(count, 0.7 if bearing.kind in _BALLS else 7 / 9)


def doubled(cage: Bearing) -> Bearing:
    """Two needle cages side by side, as one bearing named "2 x K ..."."""
    pair = replace(cage, designation=f"2 x {cage.designation}", width=2 * cage.width, mass=2 * cage.mass, single=cage)
    return replace(pair, dynamic_rating=set_rating(cage, 2), static_rating=2 * cage.static_rating)
