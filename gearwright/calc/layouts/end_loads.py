"""Put each `end_load` of a design on its shaft's end."""

import cmath
import math
from dataclasses import replace

from ...design.errors import DesignError, Problem
from ...design.schema import Design
from ...design.shaft_tables import EndLoadTable
from ..model.shaft_ends import leaving_ends
from ..model.train import Member, PointLoad, Station, Train


def with_end_loads(design: Design, train: Train) -> Train:
    """Only a shaft with just one end that leaves the box takes the key."""
    given = {name: pins.end_load for name, pins in design.shaft.items() if pins.end_load}
    ends = {shaft.name: leaving_ends(train, shaft) for shaft in train.shafts}
    problems = [_problem(name, table, ends) for name, table in given.items() if len(ends.get(name, ())) != 1]
    if problems:
        raise DesignError(*problems)
    members = (
        _loaded(member, ends[member.name][0], given[member.name]) if member.name in given else member
        for member in train.members
    )
    return replace(train, members=tuple(members))


def _loaded(shaft: Member, end: Station, table: EndLoadTable) -> Member:
    if not (table.force or table.thrust):
        return shaft
    force = cmath.rect(table.force, math.radians(table.direction))
    load = PointLoad(f"shaft.{shaft.name}.end_load", 0.0, force, table.thrust, station=end.name)
    return replace(shaft, loads=(*shaft.loads, load))


def _problem(name: str, table: EndLoadTable, ends: dict[str, list[Station]]) -> Problem:
    if name not in ends:
        cause = "no shaft of this name takes a load on its end"
    elif ends[name]:
        cause = f"this shaft has two ends, {' and '.join(end.name for end in ends[name])}"
    else:
        cause = "this shaft has no end that leaves the gearbox"
    if with_one_end := [shaft for shaft, own in ends.items() if len(own) == 1]:
        remedy = f"Put it on a shaft whose end leaves the gearbox: {', '.join(with_one_end)}"
    else:
        # Every gearbox has an input end, so this is a shaft whose stations all have given places.
        remedy = "Give it as a [[load]], with the position at which it acts"
    key, value = ("thrust", table.thrust) if table.thrust and not table.force else ("force", table.force)
    return Problem(f"shaft.{name}.end_load.{key}", value, cause, remedy)
