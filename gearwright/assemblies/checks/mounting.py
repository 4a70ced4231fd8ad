"""An order exists in which every part reaches its seat.

The parts on each axis are taken off one at a time; mounting is the same order reversed. Taking a part off
never blocks another, so if any order exists this finds one. Each shaft, with any that runs inside it, is
built up before it meets the others. A planetary set and its housing are taken apart as one, and a shaft
may leave it with its gear still on.
"""

from collections.abc import Iterator
from itertools import product

import shapely

from ...calc.formulas.findings import Finding, judge
from ...calc.parts.part import PartKind
from ...geometry.envelope import Envelope
from ..model import Model, Placed
from ..motion import Pose

# In mm²: cross-sections that share less than this only touch.
_SLIDES_PAST = 0.01
# A key or a shoe drops into its pocket, and a circlip or a garter spring is opened to pass over its seat.
_LIFTED = (PartKind.KEY, PartKind.CIRCLIP, PartKind.SHOE, PartKind.SPRING)


# The parts that stand in one of a part's ways out, by name.
Way = dict[str, Placed]


def check_mounting(whole: Model) -> Iterator[Finding]:
    model = whole.inside
    hosts = model.solution.train.pilots
    units: dict[str, list[Placed]] = {}
    for placed in model.placed:
        in_case = placed.frame.carrier or (placed.instance.way_out and placed.part.kind is not PartKind.CASE)
        if not in_case:
            unit = hosts.get(placed.instance.group, placed.instance.group)
            units.setdefault("the gearbox" if model.solution.train.housed else unit, []).append(placed)
    for unit, parts in units.items():
        order, stuck = mounting_order(parts, model.neutral)
        if not stuck:
            statement = f"The parts of {unit} go on in the order {', '.join(order)}"
            yield judge("mounting", order, True, 0, 0, "mm", statement, "")
        else:
            yield from _trapped([placed for placed in parts if placed.name in stuck], stuck, model.neutral)


def mounting_order(parts: list[Placed], pose: Pose) -> tuple[list[str], dict[str, list[Way]]]:
    """The order of the parts that can be mounted, and the blocked ways of those that cannot."""
    remaining = {placed.name: _ways(placed, parts, pose) for placed in parts}
    shafts_last = sorted(parts, key=lambda placed: placed.part.kind is PartKind.SHAFT)
    order: list[str] = []
    while True:
        ready = (p.name for p in shafts_last if any(not way.keys() & remaining for way in remaining.get(p.name, ())))
        name = next(ready, None)
        if name:
            del remaining[name]
            order.append(name)
        elif group := _free_group([placed for placed in parts if placed.name in remaining], remaining, pose):
            for own, ways in remaining.items():
                remaining[own] = [{n: o for n, o in way.items() if (n in group) == (own in group)} for way in ways]
        else:
            return order[::-1], remaining


def _free_group(parts: list[Placed], ways: dict[str, list[Way]], pose: Pose) -> set[str]:
    """A shaft and what is still on it, which stand in others' way and slide out together."""
    for group, direction in product(dict.fromkeys(placed.instance.group for placed in parts), (-1, 1)):
        own, others = [p for p in parts if p.instance.group == group], [p for p in parts if p.instance.group != group]
        names = {placed.name for placed in own}
        between = (
            (name in names) != (n in names) for name in ways for way in ways[name] for n in way.keys() & ways.keys()
        )
        if any(between) and not any(
            _blocks(other, placed, placed.envelope(pose).path(axially=direction), direction, pose)
            for placed, other in product(own, others)
        ):
            return names
    return set()


def _ways(placed: Placed, parts: list[Placed], pose: Pose) -> list[Way]:
    own, others = placed.envelope(pose), [other for other in parts if other is not placed]
    if placed.part.kind in _LIFTED:
        paths = [own.path(radially=1), *(own.path(axially=d) for d in (-1, 1) if placed.part.kind is PartKind.CIRCLIP)]
        if placed.part.kind is PartKind.KEY:
            # Inside a tube, a key is lifted by its own height and then drawn out along the shaft.
            height = own.shape.bounds[2] - own.shape.bounds[0]
            paths += [own.swept(radially=height).path(axially=direction) for direction in (-1, 1)]
        return [
            {o.name: o for o in others if path.meets(o.envelope(pose)) and not _is_own_shaft(o, placed)}
            for path in paths
        ]
    ways = []
    for direction in (-1, 1):
        path = own.path(axially=direction)
        ways.append({o.name: o for o in others if _blocks(o, placed, path, direction, pose)})
        if placed.part.kind is PartKind.BOLT:
            # Behind a flange, a bolt is drawn out of its hole and then taken away sideways.
            length = direction * (own.span[1] - own.span[0])
            drawn, sideways = own.swept(axially=length), own.shifted(axially=length).path(radially=1)
            in_way = (
                o for o in others if _blocks(o, placed, drawn, direction, pose) or sideways.meets(o.envelope(pose))
            )
            ways.append({o.name: o for o in in_way if not _is_like_bolt(o, placed)})
    return ways


def _is_like_bolt(other: Placed, bolt: Placed) -> bool:
    """The bolts of one circle sweep the same ring, and yet each has its own hole."""
    return other.part == bolt.part and other.instance.z == bolt.instance.z


def _is_own_shaft(other: Placed, placed: Placed) -> bool:
    if placed.part.kind is PartKind.SHOE:
        return other.part.kind in (PartKind.ROTOR, PartKind.SHOE)
    return other.part.kind is PartKind.SHAFT and other.instance.group == placed.instance.group


def _blocks(other: Placed, placed: Placed, path: Envelope, direction: int, pose: Pose) -> bool:
    if not path.meets(other.envelope(pose)):
        return False
    if other.part.is_round or placed.part.is_round or not placed.envelope(pose).meets(other.envelope(pose)):
        return True
    # Teeth or a key may slide through a matching hole, which only the cross-sections can tell.
    ahead = {z: other.section(pose, z) for z in path.common(other.envelope(pose)).levels()}
    own = {z: placed.section(pose, z) for z in placed.envelope(pose).levels()}
    shapely.prepare(list(ahead.values()))
    pairs = ((ahead[z], own[start]) for start in own for z in ahead if direction * (z - start) > 0)
    return any(theirs.intersects(mine) and theirs.intersection(mine).area > _SLIDES_PAST for theirs, mine in pairs)


def _trapped(parts: list[Placed], stuck: dict[str, list[Way]], pose: Pose) -> Iterator[Finding]:
    """Name the parts that their own shaft blocks both ways; the rest are only stuck behind those."""
    causes = []
    for placed in parts:
        shafts = [next((o for o in way.values() if _is_own_shaft(o, placed)), None) for way in stuck[placed.name]]
        if all(shafts) and (shaft := shafts[0]):
            bore = 2 * placed.envelope(pose).shape.bounds[0]
            over = min(_thickest_beyond(shaft, placed, direction, pose) for direction in (-1, 1))
            gear = placed.instance.carries
            subject = f"{gear}, with its {placed.name}," if gear else placed.name
            statement = f"{subject} is trapped on {shaft.name}: a {bore:.0f} mm bore must pass over {over:.0f} mm"
            remedy = "Make the seats step down from the thickest one towards both ends, or leave them open"
            involved = filter(None, (gear, placed.name, shaft.name))
            causes.append(judge("mounting", involved, False, bore, over, "mm", statement, remedy))
    names = [placed.name for placed in parts]
    statement = f"No order brings {', '.join(names)} to their seats"
    yield from causes or [judge("mounting", names, False, len(names), 0, "parts", statement, "Free one of them")]


def _thickest_beyond(shaft: Placed, placed: Placed, direction: int, pose: Pose) -> float:
    everything_beyond = placed.envelope(pose).path(axially=direction).path(radially=1)
    return float(2 * everything_beyond.common(shaft.envelope(pose)).shape.bounds[2])
