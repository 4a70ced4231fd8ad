"""Check a solution and write all of its files."""

import json
import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

from ..assemblies.checks import check_model
from ..assemblies.model import Model, place
from ..assemblies.motion import Pose, state_pose
from ..calc.formulas.findings import Finding, marked_name
from ..calc.results.contents import all_faults, results_of
from ..calc.sizing.solved import Solved
from ..design.lone_parts import read_stl_tolerance
from ..geometry.meshes import bodies_mesh, require_meshable
from .bom import write_bom
from .gltf import write_glb
from .other_process import OtherProcess
from .report.page import write_report
from .staging import checksum, staged, unchanged
from .step_assembly import write_assembly, write_step_files
from .stl import write_stl
from .tree import leaves

_PART_FILE = re.compile(r"(simplified/)?parts/\w[\w .-]*\.(step|stl)|simplified/assembly\.step")


def build(
    solution: Solved,
    folder: Path,
    state: str | None,
    stl_tolerance: float | str,
    simplify: bool,
    other: OtherProcess,
    announce: Callable[[str], None],
) -> list[Finding]:
    """A failing design is written too, with "FAILS CHECKS" in its name. The `other` process writes the STEP files."""
    tolerance = read_stl_tolerance(stl_tolerance)
    for part, _ in solution.parts:
        require_meshable(part.bodies, tolerance)
    model, pose = place(solution), state_pose(solution, state)
    tree, expected = leaves(model, pose), marked_name(solution.design.name, solution.findings)
    with staged(folder, stale=_earlier_part_files(folder)) as scratch:
        (scratch / "parts").mkdir()
        with other.doing(partial(write_step_files, tree, expected, scratch.resolve())) as step_files:
            measured = check_model(model, announce)
            findings = all_faults(solution, measured)
            title = marked_name(solution.design.name, findings)
            _write_meshes(model, pose, tolerance, scratch, title, announce)
            announce("Writing the report")
            write_report(model, pose, measured, scratch / "report.html")
            announce("Building the solids and writing STEP")
            step_files()
        if title != expected:
            write_assembly(tree, title, scratch)
        write_bom(solution, scratch / "bom.csv", title)
        if simplify:
            from .fea.simplify import write_simplified

            write_simplified(solution, scratch / "simplified", pose, title, announce)

        files = sorted(path.relative_to(scratch).as_posix() for path in scratch.rglob("*") if path.is_file())
        summary = results_of(solution, measured) | {"state": pose.name, "stl_tolerance_mm": tolerance, "files": files}
        summary["checksums"] = {name: checksum(scratch / name) for name in files if _PART_FILE.fullmatch(name)}
        (scratch / "results.json").write_text(json.dumps(summary, indent=2) + "\n", encoding="utf-8")
    return findings


def _write_meshes(
    model: Model, pose: Pose, tolerance: float, folder: Path, title: str, announce: Callable[[str], None]
) -> None:
    for part, _ in model.solution.parts:
        announce(f"Writing {part.name}")
        write_stl([bodies_mesh(part.bodies, tolerance)], folder / "parts" / f"{part.name}.stl", part.name)
    announce("Writing the assembly")
    write_stl([placed.mesh(pose, tolerance) for placed in model.placed], folder / "assembly.stl", title)
    write_glb(model, pose, folder / "assembly.glb", title)


def _earlier_part_files(folder: Path) -> list[Path]:
    """Only what an earlier build says that it wrote, and nobody has saved since, is ours to remove."""
    try:
        listed = json.loads((folder / "results.json").read_text(encoding="utf-8"))["checksums"]
        return unchanged(folder, {Path(name): listed[name] for name in listed if _PART_FILE.fullmatch(name)})
    except (OSError, ValueError, LookupError, TypeError):
        return []
