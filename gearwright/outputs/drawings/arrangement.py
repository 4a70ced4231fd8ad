"""The views of one body, set round the main one in first-angle projection."""

from .figure import Figure

# In mm on the paper, between two views with their dimensions.
_APART = 14.0


def first_angle_views(main: Figure, end: Figure, plan: Figure, plan_is_from_above: bool) -> Figure:
    """Each has the body's origin at its own. The view from the right goes on the left, and that from above below."""
    (main_low, main_size), (end_low, end_size) = main.bounds, end.bounds
    upper = Figure().add(main, end.moved(main_low.real - _APART - (end_low + end_size).real))
    (low, size), (plan_low, plan_size) = (main_low, main_size), plan.bounds
    if plan_low.real < main_low.real - _APART:
        low, size = upper.bounds
    if plan_is_from_above:
        shift = low.imag - _APART - (plan_low + plan_size).imag
    else:
        shift = (low + size).imag + _APART - plan_low.imag
    return upper.add(plan.moved(1j * shift))
