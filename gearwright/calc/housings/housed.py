"""Size a gearbox with room for its housing, and put the housing round it."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from ...design.errors import DesignError, Problem
from ...design.housing_tables import HousingStyle
from ..formulas.findings import Finding, Severity
from ..model.criteria import Criteria
from ..model.stage import Stage
from ..model.train import Train
from ..sizing.gearbox import Gearbox
from ..sizing.search import lightest_gearbox
from .clamshell.room import RoomForClamshell
from .clamshell.unit import Clamshell
from .housing import Housing
from .motor import MOTOR_KEY
from .round.unit import RoundHousing
from .split.side_walls import RoomForCovers
from .split.unit import SplitHousing

# For each style: the stage that makes room for it while the box is sized, and the housing itself.
_STYLES: dict[HousingStyle, tuple[Stage, Callable[[Gearbox], Housing]]] = {
    HousingStyle.SPLIT: (RoomForCovers(), SplitHousing),
    HousingStyle.CLAMSHELL: (RoomForClamshell(), Clamshell),
}


def housed_gearbox(criteria: Criteria, train: Train, stages: Sequence[Stage]) -> Gearbox:
    """Given sizes that leave no room for the housing are refused, or else it is left out with a warning."""
    if not train.housing_style:
        box = lightest_gearbox(criteria, train, stages)
        return replace(box, housing=RoundHousing(box)) if train.housed else box
    room, make = _STYLES[train.housing_style]
    insists = criteria.design.insists_on_housing

    def without_housing(cause: str) -> Gearbox:
        caution = Finding("no_housing", Severity.WARNING, (), 1, 0, "", f"The housing is left out, because {cause}")
        bare = replace(train, housing_style=None, cautions=(*train.cautions, caution))
        return lightest_gearbox(criteria, bare, stages)

    def because_of(problem: Problem) -> Gearbox:
        return without_housing(f"at {problem.key} {problem.cause}. {problem.remedy}.")

    try:
        box = lightest_gearbox(criteria, train, (*stages, room))
    except DesignError as error:
        if insists:
            raise
        return because_of(error.problems[0])
    housing = make(box)
    if problems := housing.lack_of_room():
        given = criteria.design.housing
        if any(own.key == MOTOR_KEY for own in problems) and not (given and given.style):
            # A small box has no room for a motor's tube among its covers, and is a clamshell instead.
            return housed_gearbox(criteria, replace(train, housing_style=HousingStyle.CLAMSHELL), stages)
        if insists:
            raise DesignError(*(replace(own, remedy=f"{own.remedy}, or write housing = false") for own in problems))
        return because_of(problems[0])
    if not insists and (tight := _too_tight(box)):
        bare = without_housing(f"with it {tight.message}")
        if not _too_tight(bare):
            return bare
    return replace(box, housing=housing)


def _too_tight(box: Gearbox) -> Finding | None:
    """The first place where the parts of two axes lack the room that they need."""
    return next((own for own in box.checks if own.code == "clearance" and own.severity is Severity.ERROR), None)
