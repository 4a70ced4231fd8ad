"""The viewer's tree of parts. Whatever turns is a branch on its own axis, so that one angle moves it exactly."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy.spatial.transform import Rotation

from ...assemblies.model import Model, Placed
from ...assemblies.motion import Pose
from ...calc.model.frames import Matrix, about_z
from ..raster import Floats
from ..smoothing import unit
from .looks import Look
from .surfaces import surface

# Times the checks' tolerance: 0.05 mm, or less for fine teeth.
_COARSER = 5
# Upwards, sideways and along Z.
_TO_THE_EYE = np.array([0.4, 0.75, -0.5])
# The viewer reads these in a name as a path or as HTML. Each becomes a look-alike.
_PLAIN = str.maketrans("/\\|[]:<>\"'", "∕∖¦⟦⟧∶‹›”’")


@dataclass
class Branch:
    """It stands at `matrix` in the assembly, and turns about its own Z with `member`."""

    path: str
    matrix: Matrix
    member: str | None = None
    branches: dict[str, "Branch"] = field(default_factory=dict)
    parts: list[Placed] = field(default_factory=list)

    def branch(self, name: str, matrix: Matrix, member: str | None = None) -> "Branch":
        return self.branches.setdefault(name, Branch(f"{self.path}/{name.translate(_PLAIN)}", matrix, member))

    def walk(self) -> Iterator["Branch"]:
        yield self
        for branch in self.branches.values():
            yield from branch.walk()


def tree(model: Model, pose: Pose, title: str) -> Branch:
    """Group, then carrier if there is one, then member."""
    root = Branch(f"/{title.translate(_PLAIN)}", np.eye(4))
    for placed in model.placed:
        branch, frame, member = root.branch(placed.instance.group, root.matrix), placed.frame, placed.instance.member
        if frame.carrier:
            branch = branch.branch(frame.carrier, frame.base, frame.carrier)
        if placed.spins:
            branch = branch.branch(member, frame.matrix(pose.angles) @ about_z(0, placed.axis), member)
        branch.parts.append(placed)
    for group in root.branches.values():
        if not group.parts and len(group.branches) == 1:
            (only,) = group.branches.values()
            if not only.branches:
                group.matrix, group.member, group.parts, group.branches = only.matrix, only.member, only.parts, {}
    return root


def shapes(root: Branch, pose: Pose, looks: Mapping[str, Look]) -> dict[str, Any]:
    """In the viewer's format, version 3, with a repeated part sent once."""
    placed = [part for branch in root.walk() for part in branch.parts]
    distinct = {p.part.name: p for p in placed}
    numbers = {name: number for number, name in enumerate(distinct)}

    def node(path: str, matrix: Matrix, parent: Matrix) -> dict[str, Any]:
        local = np.linalg.inv(parent) @ matrix
        location = [local[:3, 3].tolist(), Rotation.from_matrix(local[:3, :3]).as_quat().tolist()]
        return {"id": path, "name": path.rpartition("/")[2], "loc": location}

    def leaf(part: Placed, branch: Branch) -> dict[str, Any]:
        look = looks[part.name]
        return node(f"{branch.path}/{part.name.translate(_PLAIN)}", part.matrix(pose), branch.matrix) | {
            "type": "shapes",
            "subtype": "solid",
            "shape": {"ref": numbers[part.part.name]},
            "state": [1, 1],
            "color": "#" + bytes(round(255 * share) for share in look.colour).hex(),
            "alpha": look.opacity,
            "renderback": False,
        }

    def subtree(branch: Branch, parent: Matrix) -> dict[str, Any]:
        parts = [subtree(child, branch.matrix) for child in branch.branches.values()]
        parts += [leaf(part, branch) for part in branch.parts]
        return node(branch.path, branch.matrix, parent) | {"version": 3, "parts": parts}

    instances = [surface(p.part.bodies, _COARSER * p.tolerance) for p in distinct.values()]
    return {"instances": instances, "shapes": subtree(root, np.eye(4)) | {"bb": _bounds(placed, pose)}}


def first_view(drawn: dict[str, Any], up: Floats) -> dict[str, Any]:
    """A camera above the input end, with a direction across Z pointing up the screen."""
    low, high = (np.array([drawn["shapes"]["bb"][f"{axis}{end}"] for axis in "xyz"]) for end in ("min", "max"))
    back = unit(_TO_THE_EYE @ np.array([up, np.cross(up, [0, 0, 1]), [0, 0, 1]]))
    right = unit(np.cross(up, back))
    turn = Rotation.from_matrix(np.column_stack([right, np.cross(back, right), back]))
    target = (low + high) / 2
    position = target + 2.5 * np.linalg.norm(high - low) * back
    return {
        "position": position.tolist(),
        "target": target.tolist(),
        "quaternion": turn.as_quat().tolist(),
        "zoom": 1.1,
    }


def _bounds(placed: list[Placed], pose: Pose) -> dict[str, float]:
    points = np.vstack([p.mesh(pose, _COARSER * p.tolerance).vertices for p in placed])
    ends = {"min": points.min(axis=0), "max": points.max(axis=0)}
    return {f"{axis}{end}": float(at[k]) for end, at in ends.items() for k, axis in enumerate("xyz")}
