"""Choose the state whose loads a model takes."""

from collections.abc import Callable

from ...assemblies.motion import state_named
from ...calc.model.kinematics import OperatingPoint
from ...calc.sizing.solved import Solved
from ...design.errors import choices_remedy, refusal


def loaded_case(solution: Solved, part: str, state: str | None, load: Callable[[int], float]) -> int:
    """Of the shafts' cases, the one at the state's nominal torque; by default in the state of the greatest `load`."""
    cases = next(iter(solution.shafts.values())).cases

    def nominal(point: OperatingPoint) -> int:
        own = (n for n, case in enumerate(cases) if case.point.state.name == point.state.name)
        return min(own, key=lambda n: abs(cases[n].point.torque - point.torque))

    states = {point.state.name: nominal(point) for point in solution.gearing.operating_points}
    loads = {name: load(case) for name, case in states.items()}
    loaded = [name for name in states if loads[name] > 1e-6]
    if not loaded:
        raise refusal("part", part, "it carries no load in any state", "Choose another part")
    if state is None:
        return states[max(loaded, key=loads.__getitem__)]
    state = state_named(state, states, offered=loaded)
    if state not in loaded:
        raise refusal("state", state, f"{part} carries no load in this state", choices_remedy("", loaded))
    return states[state]


def point_in(solution: Solved, case: int) -> OperatingPoint:
    return next(iter(solution.shafts.values())).cases[case].point


def title(solution: Solved, part: str, case: int) -> str:
    point = point_in(solution, case)
    return f"{part} in state {point.state.name}, at an input torque of {abs(point.torque):.4g} N m"
