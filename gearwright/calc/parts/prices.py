"""What each part costs, from the design's [prices]."""

from collections.abc import Iterator, Sequence

from ...design.errors import DesignError, Problem, choices_remedy
from ...design.price_tables import PricesTable
from ...design.spelling import plain_name
from .part import Part


def unit_costs(prices: PricesTable | None, parts: Sequence[Part]) -> dict[str, float]:
    """The cost of each part that has a price, by its name.

    A price for its name counts before one for its designation, and both before one for its material.
    """
    if prices is None:
        return {}
    if problems := list(_unused(prices, parts)):
        raise DesignError(*problems)
    costs = {}
    each = {plain_name(name): price for name, price in prices.each.items()}
    per_kg = {plain_name(name): price for name, price in prices.per_kg.items()}
    for part in parts:
        name, designation, material = map(plain_name, (part.name, part.designation, part.material))
        if name in each:
            costs[part.name] = each[name]
        elif part.bought and designation in each:
            costs[part.name] = each[designation]
        elif not part.bought and material in per_kg:
            costs[part.name] = round(per_kg[material] * part.mass, 2)
    return costs


def _unused(prices: PricesTable, parts: Sequence[Part]) -> Iterator[Problem]:
    materials = dict.fromkeys(part.material for part in parts if not part.bought)
    names = dict.fromkeys([*(part.name for part in parts), *(part.designation for part in parts if part.bought)])
    for key, given, known, cause in (
        ("per_kg", prices.per_kg, materials, "no made part is of this material"),
        ("each", prices.each, names, "no part has this name, and no bought part this designation"),
    ):
        for name, price in given.items():
            if plain_name(name) not in map(plain_name, known):
                yield Problem(f"prices.{key}.{name}", price, cause, choices_remedy(name, known))
