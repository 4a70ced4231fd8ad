"""The public functions. Those that need meshes or the CAD kernel import them only when they are called."""

import math
import os
import sys
import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .calc import solve as solving
from .calc.formulas.bevels.pair import proportioned_pair
from .calc.formulas.findings import Finding
from .calc.parts.lone import RingBlank, lone_gear, lone_shaft, lone_spline
from .calc.results.contents import all_faults, results_of
from .calc.results.pinned import pinned_text
from .calc.sizing.solved import Solved
from .calc.solve import review
from .design import reading
from .design.lone_parts import LoneBevelPair, LoneGear, LoneShaft, LoneSpline
from .design.schema import Design
from .outputs.other_process import KERNEL, other_process

if TYPE_CHECKING:
    import cadquery as cq

Progress = Callable[[str], None]
# With fewer, the STEP files are written sooner than another process has loaded the CAD kernel.
_MANY_PARTS = 40


def _silent(_: str) -> None:
    pass


class Solution:
    """A sized and rated design, as `solve` returns it."""

    def __init__(self, solved: Solved) -> None:
        self._solved = solved

    def __repr__(self) -> str:
        return f"<Solution of {self.design.name!r}, which {'passes' if self.passed else 'fails'} the numerical checks>"

    @property
    def design(self) -> Design:
        return self._solved.design

    @property
    def passed(self) -> bool:
        """Whether no numerical check gives an error. `check` adds the geometric ones."""
        return self._solved.passed

    @property
    def findings(self) -> list[Finding]:
        """The errors, then the warnings, of the numerical checks."""
        return self._solved.findings

    def results(self) -> dict[str, Any]:
        """What `gearwright calc --json` prints."""
        return results_of(self._solved)

    def pinned(self) -> str:
        """The text of a design file that pins every size, and so solves to this again."""
        return pinned_text(self._solved)


def _inside(solution: Solution) -> Solved:
    if not isinstance(solution, Solution):
        raise TypeError(f"this takes a Solution, not a {type(solution).__name__}. Call gearwright.solve(design) first")
    return solution._solved


def load(path: str | os.PathLike[str]) -> Design:
    """Read a design file, with the CSV files that it names. A design without a name takes the file's."""
    return reading.load(path, review)


def solve(design: Design) -> Solution:
    """Size whatever a design leaves open, and rate it."""
    if not isinstance(design, Design):
        raise TypeError(f"solve takes a Design, not {design!r}. Read a file with gearwright.load(path) first")
    return Solution(solving.solve(design))


def assemble(solution: Solution, *, state: str | None = None) -> "cq.Assembly":
    """The exact parts, named, coloured and phased, in a state or "neutral"; by default the first state."""
    from .assemblies.model import place
    from .assemblies.motion import state_pose
    from .outputs.step import assembly
    from .outputs.tree import leaves

    solved = _inside(solution)
    return assembly(leaves(place(solved), state_pose(solved, state)), solved.design.name)


def check(solution: Solution, *, progress: Progress | None = None) -> list[Finding]:
    """The errors and warnings of every check, numerical and geometric; empty when all is well."""
    from .assemblies.checks import check_model
    from .assemblies.model import place

    solved = _inside(solution)
    return all_faults(solved, check_model(place(solved), progress or _silent))


def export(
    solution: Solution,
    folder: str | os.PathLike[str],
    *,
    state: str | None = None,
    stl_tolerance: float = 0.01,
    simplify: bool = False,
    progress: Progress | None = None,
) -> list[Finding]:
    """Check, write what `gearwright build` writes, and return the findings as `check` does."""
    pays = "cadquery" not in sys.modules or len(_inside(solution).instances) > _MANY_PARTS
    with other_process(KERNEL, pays) as other:
        from .outputs.build import build

        return build(_inside(solution), Path(folder), state, stl_tolerance, simplify, other, progress or _silent)


def draw(solution: Solution, folder: str | os.PathLike[str], *, progress: Progress | None = None) -> list[str]:
    """Write what `gearwright draw` writes, and return the names of the sheets."""
    from .outputs.drawings import draw as write_drawings

    return write_drawings(_inside(solution), Path(folder), progress or _silent)


def show(
    solution: Solution,
    *,
    state: str | None = None,
    port: int | None = None,
    animate: bool = False,
    explode: bool = False,
    check: bool = False,
    progress: Progress | None = None,
) -> list[Finding]:
    """Open the assembly in the OCP CAD Viewer, and return the findings marked there. `check` adds geometric ones."""
    from .outputs.viewer.connection import find_viewer
    from .outputs.viewer.preview import Preview

    viewer = find_viewer(port)
    shown = Preview(viewer, state, animate, explode, check).show(_inside(solution), progress or _silent)
    if not shown.reached_a_page:
        warnings.warn(viewer.no_page, stacklevel=2)
    return shown.findings


def gear(
    module: float,
    teeth: int,
    width: float,
    *,
    helix: float = 0,
    hand: str = "right",
    shift: float = 0,
    pressure_angle: float = 20,
    allowance: float = 0,
    bore: float | None = None,
    joint: str | None = None,
    hub_length: float | None = None,
    web: bool = False,
    internal: bool = False,
    outside: float | None = None,
) -> "cq.Solid":
    """One gear about +Z from z = 0, with tooth 0 centred on +X there. `joint` is "key" or "spline".

    An `internal` gear is a ring of diameter `outside`; its positive shift moves the teeth outwards.

    >>> gear(2, 24, 10, helix=15, bore=12, joint="key").isValid()
    True
    """
    blank = lone_gear(LoneGear(**locals()))
    from .geometry.solids import body_solid

    solid = body_solid(blank.body())
    return solid.rotate((0, 0, 0), (0, 0, 1), math.degrees(blank.turn)) if isinstance(blank, RingBlank) else solid


def bevel_pair(
    module: float,
    teeth: Sequence[int],
    width: float,
    *,
    shaft_angle: float = 90,
    pressure_angle: float = 20,
    proportions: str = "standard",
    shift: float | None = None,
    backlash: float | None = None,
    bores: Sequence[float | None] = (None, None),
) -> tuple["cq.Solid", "cq.Solid"]:
    """Two straight bevel gears in mesh, with their apex at the origin. `proportions` is "standard" or "gleason".

    The first is about +Z with tooth 0 centred on +X, and the second's axis leans from +Z towards +X.

    >>> [solid.isValid() for solid in bevel_pair(3, [12, 18], 9, proportions="gleason", bores=[10, 16])]
    [True, True]
    """
    options = LoneBevelPair(**locals())
    pair = proportioned_pair(options)
    from .geometry.solids import meshed_bevels

    return meshed_bevels(pair, [bore or 0 for bore in options.bores])


def shaft(steps: Sequence[Mapping[str, Any]], *, bore: float | None = None) -> "cq.Solid":
    """A stepped shaft along +Z, with fillets and chamfers.

    Each step has a `diameter` and a `length`, and may have a `joint` ("key" or "spline") and a `circlip`:
    the distance from the step's start to the far wall of a DIN 471 groove.

    >>> steps = [{"diameter": 30, "length": 40, "joint": "spline"}, {"diameter": 35, "length": 30, "circlip": 8}]
    >>> round(shaft(steps, bore=12).BoundingBox().zlen, 3)
    70.0
    """
    body = lone_shaft(LoneShaft(**locals()))
    from .geometry.solids import body_solid

    return body_solid(body)


def spline(
    diameter: float, length: float, *, module: float | None = None, hub_diameter: float | None = None
) -> "cq.Solid":
    """A DIN 5480 shaft of this reference diameter; or, given `hub_diameter`, the hub that slides on it."""
    body = lone_spline(LoneSpline(diameter=diameter, length=length, module=module, hub_diameter=hub_diameter))
    from .geometry.solids import body_solid

    return body_solid(body)
