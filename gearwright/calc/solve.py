"""Review a design, pick its layout, and size it."""

from collections.abc import Callable
from functools import partial

from ..design.errors import DesignError, Problem
from ..design.gear_tables import GearDefaults
from ..design.schema import Design
from .housings.housed import housed_gearbox
from .housings.motor import motor_face
from .housings.proportions import cast_material
from .layouts import describe
from .model.criteria import Criteria
from .model.road import on_the_road
from .model.train import Train
from .parts.prices import unit_costs
from .sizing.shafts.checks import require_wall
from .sizing.shafts.pins import require_usable_pins
from .sizing.solved import Solved


def solve(design: Design) -> Solved:
    with design.source.naming_lines():
        return _solved(design)


def _solved(design: Design) -> Solved:
    if problems := review(design):
        raise DesignError(*problems)
    train, stages = describe(design)
    criteria = _criteria(design, train)
    box = housed_gearbox(criteria, train, stages)
    for shaft in box.shafts.values():
        require_wall(shaft)
    unit_costs(design.prices, [instance.part for instance in box.instances])  # refuses a price for no part
    forward = [box.gearing.box_ratio(point) for point in box.gearing.operating_points if not point.state.reverse]
    return Solved(design, criteria, box, on_the_road(design, forward, box.gearing.final_ratio))


def review(design: Design) -> list[Problem]:
    """All that can be found wrong before any sizing. Each check runs alone, so that none hides another's refusal."""
    criteria = Criteria(design, 1.0)
    checks: list[Callable[[], object]] = [partial(_review_layout, design), lambda: criteria.duty]
    checks += [partial(cast_material, design), partial(motor_face, design)]
    for name, value in design:
        entries = (
            {f"{name}[{n}]": each for n, each in enumerate(value, 1)} if isinstance(value, tuple) else {name: value}
        )
        for key, table in entries.items():
            if isinstance(table, GearDefaults) and table.material:
                checks.append(partial(criteria.material, f"{key}.material", table.material, for_teeth=True))
    problems: list[Problem] = []
    for check in checks:
        try:
            check()
        except DesignError as error:
            problems += error.problems
    return problems


def _review_layout(design: Design) -> None:
    train, _ = describe(design)
    require_usable_pins(_criteria(design, train), train)


def _criteria(design: Design, train: Train) -> Criteria:
    factor = design.rating.application_factor or train.usual_application_factor
    return Criteria(design, factor, design.input.rotation or train.usual_rotation)
