"""The assembly as plain values, from which its STEP files can be written in another process."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..calc.parts.part import Part

if TYPE_CHECKING:
    from ..assemblies.model import Model
    from ..assemblies.motion import Pose


@dataclass(frozen=True)
class Leaf:
    """`matrix` has the three rows that place the part."""

    part: Part
    name: str
    group: str
    matrix: tuple[float, ...]
    colour: tuple[float, float, float]


def leaves(model: "Model", pose: "Pose") -> list[Leaf]:
    from .colours import colour

    return [
        Leaf(
            p.part,
            p.name,
            p.instance.group,
            tuple(p.matrix(pose)[:3].ravel().tolist()),
            colour(model.solution, p.instance),
        )
        for p in model.placed
    ]


def branch_name(group: str) -> str:
    return f"{group} group"


def root_name(title: str) -> str:
    """cadquery reads "/" as a level of the tree, and refuses a branch named as its root."""
    name = title.replace("/", "-")
    return f"{name} gearbox" if name.endswith(branch_name("")) else name
