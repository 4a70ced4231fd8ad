"""Draw solved designs in a viewer, one after another."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ...assemblies.model import Model, place
from ...assemblies.motion import NEUTRAL, Pose, state_named, state_pose
from ...calc.formulas.findings import Finding, marked_name
from ...calc.results.contents import all_faults
from ...calc.sizing.solved import Solved
from ...design.errors import choices_remedy, refusal
from ..housing import up_of
from .animation import slowing, tracks
from .connection import Viewer
from .looks import looks
from .scene import first_view, shapes, tree
from .taken_apart import taken_apart


@dataclass(frozen=True)
class Shown:
    """`slowing` is how many times slower than life the animation runs, if there is one."""

    findings: list[Finding]
    state: str
    slowing: float | None
    reached_a_page: bool


@dataclass
class Preview:
    """The first drawing aims the camera, and later ones leave it where the user has put it."""

    viewer: Viewer
    state: str | None = None
    animate: bool = False
    explode: bool = False
    check: bool = False
    _has_drawn: bool = False

    def show(self, solution: Solved, announce: Callable[[str], None]) -> Shown:
        """The geometric checks are slow, so the picture goes first, and again if they find anything."""
        model, findings = place(solution), solution.findings
        pose = self._pose(model)
        announce("Drawing the parts")
        reached = self._draw(model, pose, findings)
        if self.check:
            from ...assemblies.checks import check_model

            findings = all_faults(solution, check_model(model, announce))
            if findings != solution.findings:
                reached = self._draw(model, pose, findings)
        return Shown(findings, pose.name, slowing(pose) if self.animate else None, reached)

    def _pose(self, model: Model) -> Pose:
        """Besides the design's states there is cornering, the only one to turn a gearbox's differential."""
        if self.state is None:
            return state_pose(model.solution)
        poses = {pose.name: pose for pose in model.poses}
        name = state_named(self.state, [*poses, NEUTRAL])
        if name == NEUTRAL and self.animate:
            raise refusal("state", name, "no speeds are solved for it to animate", choices_remedy(name, poses))
        return model.neutral if name == NEUTRAL else poses[name]

    def _draw(self, model: Model, pose: Pose, findings: Sequence[Finding]) -> bool:
        name = model.solution.design.name
        title = marked_name(name, findings)
        root = tree(taken_apart(model, pose) if self.explode else model, pose, title)
        drawn = shapes(root, pose, looks(model, findings, self.explode))
        motion = tracks(root, pose) if self.animate else []
        reached = self.viewer.draw(drawn, motion, first_view(drawn, up_of(model.solution)), keep_camera=self._has_drawn)
        self._has_drawn = True
        return reached
