"""Which parts have a model, and which model."""

from ...calc.parts.part import Instance, PartKind
from ...calc.sizing.solved import Solved
from ...design.errors import choices_remedy, refusal
from .gear import gear_study
from .model import Study
from .shaft import shaft_study


def modelled_parts(solution: Solved) -> dict[str, Instance]:
    firsts = (instance for instance in solution.instances if instance.name == instance.part.name)
    return {instance.name: instance for instance in firsts if instance.part.kind is PartKind.SHAFT or instance.meshes}


def study(solution: Solved, part: str, state: str | None, size: float | None, sector: int | None) -> Study:
    """A sector of a shaft is one of the pinion that is cut on it."""
    parts = modelled_parts(solution)
    if part not in parts:
        exists = any(known.name == part for known, _ in solution.parts)
        cause = "only shafts and gears are given supports and loads" if exists else "there is no such part"
        raise refusal("part", part, cause, choices_remedy("" if exists else part, parts))
    instance = parts[part]
    if instance.part.kind is PartKind.SHAFT and sector is None:
        return shaft_study(solution, instance, state, size)
    if not instance.meshes:
        raise refusal("sector", sector, f"{part} has no gear cut on it", "Leave it out")
    return gear_study(solution, instance, state, size, sector)
