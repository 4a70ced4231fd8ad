"""Finite-element models of shafts and gears: meshed by gmsh, solved by CalculiX."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ...calc.sizing.solved import Solved
from ...design.spelling import known_name
from ..staging import staged
from .tools import require_ccx, require_gmsh

if TYPE_CHECKING:
    from .model import Figure


def run(
    solution: Solved,
    part: str,
    folder: Path,
    *,
    state: str | None = None,
    solve: bool = False,
    size: float | None = None,
    sector: int | None = None,
    announce: Callable[[str], None] = lambda _: None,
) -> list[str]:
    """Write PART.inp, and once solved PART.vtu and PART.png. Returns the lines to print."""
    require_gmsh()
    if solve:
        require_ccx()
    from .calculix import solve_inp
    from .inp import write_inp
    from .model import imbalance
    from .studies import study
    from .vtu import write_vtu

    part = known_name(part, (made.name for made, _ in solution.parts))
    inp, vtu, png = (f"{part}.{suffix}" for suffix in ("inp", "vtu", "png"))
    # The model is kept even if the solver then fails.
    with staged(folder) as scratch:
        announce(f"Meshing {part}")
        made = study(solution, part, state, size, sector)
        write_inp(made.model, scratch / inp)
    model, mesh = made.model, made.model.mesh
    lines = [
        model.title,
        f"{len(mesh.elements):,} second-order tetrahedra, {len(mesh.points):,} nodes. Sets: {', '.join(model.sets)}",
    ]
    if not solve:
        return [*lines, f"Wrote {folder / inp}"]

    from .picture import write_picture

    announce(f"Solving {part}")
    fields = solve_inp(folder / inp, len(mesh.points))
    figures = made.figures(fields)
    with staged(folder) as scratch:
        write_vtu(model, fields, scratch / vtu)
        write_picture(made, fields, figures[0], scratch / png)
    return [
        *lines,
        "",
        *_table(figures),
        "",
        f"Reactions balance the loads to {100 * imbalance(model, fields):.4f} %. Neither column has any load factor.",
        *made.remarks,
        f"Wrote {folder / inp}, {vtu} and {png}",
    ]


def _table(figures: Sequence["Figure"]) -> Iterator[str]:
    yield f"{'FE':>10} {'gearwright':>10} {'':4}{'FE is':>9}"
    for figure in figures:
        fe, ours = round(figure.fe, 1) + 0.0, "" if figure.ours is None else f"{round(figure.ours, 1) + 0.0:.1f}"
        change = ""
        if figure.comparable and figure.ours and abs(figure.ours) >= 0.5:
            change = f"{round(100 * (figure.fe / figure.ours - 1), 1) + 0.0:+.1f} %"
        yield f"{fe:10.1f} {ours:>10} {figure.unit:4}{change:>9}  {figure.name}"
