"""Names for the uses of parts, and the words that describe a gear."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from ..formulas.bevels.gear import BevelGear
from ..formulas.gears.gear import Gear
from ..formulas.gears.ring import Ring
from ..formulas.ratings.conditions import Service
from .part import Instance, Part


def with_names(placed: Iterable[Instance]) -> tuple[Instance, ...]:
    """Name each use of a part: the first bears the part's name, and later ones add .2, .3.

    A different part that has the same name is renamed with -b.
    """
    parts: dict[str, Part] = {}
    uses: Counter[str] = Counter()
    named = []
    for instance in placed:
        part = instance.part
        while parts.setdefault(part.name, part) != part:
            part = replace(part, name=f"{part.name}-b")
        uses[part.name] += 1
        name = part.name if uses[part.name] == 1 else f"{part.name}.{uses[part.name]}"
        named.append(replace(instance, part=parts[part.name], name=name))
    return tuple(named)


def describe_teeth(gear: Gear | Ring | BevelGear, service: Service) -> str:
    if isinstance(gear, BevelGear):
        cone = f"straight bevel, pitch cone {math.degrees(gear.pitch_cone):.3f} deg"
        return f"{gear.teeth} teeth, module {gear.module:g}, {cone}{', crowned' if service.crowned else ''}"
    helix = f", helix {round(gear.helix, 4):g} deg {gear.hand}" if gear.helix else ""
    finish = f"ISO 1328 class {service.accuracy}{', crowned and tip-relieved' if service.crowned else ''}"
    teeth = "internal teeth" if isinstance(gear, Ring) else "teeth"
    return f"{gear.teeth} {teeth}, module {gear.module:g}{helix}, {finish}"
