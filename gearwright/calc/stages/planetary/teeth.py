"""The conditions on the teeth of a planetary set, and counts that meet them."""

import math
from collections.abc import Iterator
from itertools import product

from ....design.errors import refusal
from ....design.planetary_tables import Central, PlanetaryTable

Teeth = tuple[int, int, int]

# Profile shift can make up for this many teeth between the ring's and sun + 2 × planet.
_MOST_MISMATCH = 3
# In modules, between neighbouring planets' tips, allowing for their shift.
_PLANET_GAP = 1.0
_LEAST_CHOSEN_TEETH = 14
_MOST_SUN_TEETH, _MOST_RING_TEETH = 140, 400
# The smaller of sun and planet has at most this many teeth.
_MOST_ON_SMALLEST = 60
# The sun has at most so many times a planet's teeth, and the ring so many times the sun's.
_SUN_OVER_PLANET, _RING_OVER_SUN = 7, 12


def spaces_evenly(sun: int, ring: int, planets: int) -> bool:
    """Planets at equal angles all mesh when (zs + zr) / N is whole.

    >>> spaces_evenly(37, 65, 3), spaces_evenly(37, 65, 4)
    (True, False)
    """
    return (sun + ring) % planets == 0


def planet_gap(centre_distance: float, planet_tip_diameter: float, planets: int) -> float:
    """2 a sin(π / N) − da, between neighbours' tips."""
    return 2 * centre_distance * math.sin(math.pi / planets) - planet_tip_diameter


def set_ratio(ring_over_sun: float, table: PlanetaryTable) -> float:
    """Input speed over output speed, without its sign, from ωs + k ωr − (1 + k) ωc = 0."""
    weights = {Central.SUN: 1, Central.RING: ring_over_sun, Central.CARRIER: 1 + ring_over_sun}
    assert table.input and table.output
    return weights[table.output] / weights[table.input]


def tooth_counts(table: PlanetaryTable, tolerance: float) -> list[Teeth]:
    """Those within the ratio's tolerance, smallest first, one for each count of the smaller of sun and planet."""
    assert table.ratio
    best: dict[int, tuple[float, Teeth]] = {}
    ratios = []
    for teeth in _usual_counts(table.planets):
        ratios.append(ratio := set_ratio(teeth[2] / teeth[0], table))
        if (error := abs(ratio / table.ratio - 1)) <= tolerance:
            # A factor shared at the sun is as bad as the whole tolerance. At the ring, which wears less, it is half.
            sun, planet, ring = teeth
            blemish = error / tolerance + (1 if math.gcd(sun, planet) > 1 else 0)
            blemish += 0.5 if math.gcd(planet, ring) > 1 else 0
            best[min(teeth)] = min(best.get(min(teeth), (math.inf, teeth)), (blemish, teeth))
    if not best:
        low, high = min(ratios), max(ratios)
        roles = f"with {table.planets} planets, the {table.input} driving and the {table.held} held"
        if low < table.ratio < high:
            raise refusal("planetary.ratio", table.ratio, f"no usual teeth give it {roles}", "Raise ratio_tolerance")
        fewer = ", fewer planets" if table.planets > 3 else ""
        remedy = f"Use {low:.3g} to {high:.3g}{fewer}, or other members as input and held"
        raise refusal("planetary.ratio", table.ratio, f"no planets that clear each other give this {roles}", remedy)
    return [teeth for _, (_, teeth) in sorted(best.items())]


def _usual_counts(planets: int) -> Iterator[Teeth]:
    for sun in range(_LEAST_CHOSEN_TEETH, _MOST_SUN_TEETH + 1):
        smallest_ring = sun + 2 * max(_LEAST_CHOSEN_TEETH, sun // _SUN_OVER_PLANET)
        while not spaces_evenly(sun, smallest_ring, planets):
            smallest_ring += 1
        for ring in range(smallest_ring, min(_RING_OVER_SUN * sun, _MOST_RING_TEETH) + 1, planets):
            teeth = sun, (ring - sun) // 2, ring
            if min(teeth) <= _MOST_ON_SMALLEST and _clear_each_other(teeth, planets):
                yield teeth


def _clear_each_other(teeth: Teeth, planets: int) -> bool:
    sun, planet, _ = teeth
    return planet_gap((sun + planet) / 2, planet + 2, planets) >= _PLANET_GAP


def require_set(table: PlanetaryTable) -> None:
    """Of given teeth: the coaxial, equal-spacing and neighbour conditions."""
    assert table.teeth
    (sun, planet, ring), planets = table.teeth, table.planets
    if abs(ring - sun - 2 * planet) > _MOST_MISMATCH:
        cause = f"sun and ring are not coaxial, as the ring needs about {sun} + 2 x {planet} = {sun + 2 * planet} teeth"
    elif not spaces_evenly(sun, ring, planets):
        cause = f"{planets} planets cannot be evenly spaced, as ({sun} + {ring}) / {planets} is not whole"
    elif planet_gap((sun + planet) / 2, planet + 2, planets) <= 0:
        cause = f"{planets} planets of {planet} teeth would touch each other"
    else:
        return
    raise refusal("planetary.teeth", table.teeth, cause, nearest_remedy(table.teeth, planets))


def nearest_remedy(teeth: Teeth, planets: int) -> str:
    def works(counts: Teeth, number: int) -> bool:
        return spaces_evenly(counts[0], counts[2], number) and _clear_each_other(counts, number)

    near = product(range(max(teeth[0] - 8, 9), teeth[0] + 150), range(9, teeth[1] + 60))
    sets = ((sun, planet, sun + 2 * planet) for sun, planet in near)
    usable = (counts for counts in sets if counts != teeth and works(counts, planets))
    nearest = sorted(usable, key=lambda counts: sum(abs(a - b) for a, b in zip(counts, teeth, strict=True)))[:2]
    coaxial = abs(teeth[2] - teeth[0] - 2 * teeth[1]) <= _MOST_MISMATCH
    others = [f"planets = {n}" for n in range(3, 7) if coaxial and n != planets and works(teeth, n)]
    return "Use " + ", or ".join([*(str(list(counts)) for counts in nearest), *others])
