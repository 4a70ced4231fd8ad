"""All that can be found wrong with a design before any of it is sized."""

from collections.abc import Callable
from functools import partial

from ..design.errors import DesignError, Problem
from ..design.gear_tables import GearDefaults
from ..design.schema import Design
from .basis import Basis
from .layouts import describe
from .shafting.pins import require_usable_pins
from .train import Train


def reviewed(design: Design) -> tuple[Basis, Train]:
    if problems := review(design):
        raise DesignError(*problems)
    return _described(design)


def review(design: Design) -> list[Problem]:
    """Each check stands alone, so that one's refusal does not hide another's."""
    basis = Basis(design, 1.0)
    checks: list[Callable[[], object]] = [lambda: require_usable_pins(*_described(design)), lambda: basis.duty]
    for name, value in design:
        entries = (
            {f"{name}[{n}]": each for n, each in enumerate(value, 1)} if isinstance(value, tuple) else {name: value}
        )
        for key, table in entries.items():
            if isinstance(table, GearDefaults) and table.material:
                checks.append(partial(basis.material, f"{key}.material", table.material, for_teeth=True))
    problems: list[Problem] = []
    for check in checks:
        try:
            check()
        except DesignError as error:
            problems += error.problems
    return problems


def _described(design: Design) -> tuple[Basis, Train]:
    train = describe(design)
    factor = design.rating.application_factor or train.usual_application_factor
    return Basis(design, factor, design.input.rotation or train.usual_rotation), train
