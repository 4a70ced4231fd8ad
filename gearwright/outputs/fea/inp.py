"""The Abaqus-style input file. Nodes and elements count from 1, and no number is longer than CalculiX's 20 columns."""

import textwrap
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from scipy.linalg import qr

from ...calc.formulas.tables.materials import POISSONS_RATIO
from .model import Model, Support, set_name


def write_inp(model: Model, path: Path) -> None:
    path.write_text("\n".join(_lines(model)) + "\n", encoding="ascii", errors="replace")


def _lines(model: Model) -> Iterator[str]:
    mesh, material = model.mesh, set_name("steel", model.material)
    yield from ("*HEADING", "gearwright: " + " ".join(model.title.split())[:66])
    for note in (model.title, "Units: mm, N, MPa, tonne.", *model.notes):
        yield from (f"** {line}" for line in textwrap.wrap(note, 110))
    yield "*NODE, NSET=NALL"
    yield from (f"{n}, {x:.12g}, {y:.12g}, {z:.12g}" for n, (x, y, z) in enumerate(mesh.points.tolist(), 1))
    yield "*ELEMENT, TYPE=C3D10, ELSET=EALL"
    yield from (", ".join(map(str, (n, *nodes))) for n, nodes in enumerate((mesh.elements + 1).tolist(), 1))
    for name, nodes in model.sets.items():
        yield f"*NSET, NSET={name}"
        yield from _rows([str(node + 1) for node in nodes], 12)
    yield from (f"*MATERIAL, NAME={material}", "*ELASTIC", f"{model.youngs_modulus:.1f}, {POISSONS_RATIO}")
    yield from ("*DENSITY", f"{model.density / 1000:.4e}", f"*SOLID SECTION, ELSET=EALL, MATERIAL={material}")

    held, count = [], len(mesh.points)
    for support in model.supports:
        if not support.means:
            held.append(f"{support.name}, 1, 3")
            continue
        yield f"** The mean movement of {support.name} is that of its reference node; a second has its turn about Z."
        yield f"*NODE, NSET=REF_{support.name}"
        added = 2 if 5 in support.means else 1
        yield from (f"{count + n + 1}, " + ", ".join(f"{x:.12g}" for x in support.place) for n in range(added))
        references = [(count + 1 + freedom // 3, freedom % 3 + 1) for freedom in support.means]
        yield from _equations(support, references)
        values = (value for _, value in support.means.values())
        held += [f"{node}, {way}, {way}, {value:.9e}" for (node, way), value in zip(references, values, strict=True)]
        count += added

    yield from ("*STEP", "*STATIC", "*BOUNDARY", *held, "*CLOAD")
    for node, way in zip(*np.nonzero(model.forces), strict=True):
        yield f"{node + 1}, {way + 1}, {model.forces[node, way]:.9e}"
    yield from ("*NODE FILE", "U, RF", "*EL FILE", "S", "*END STEP")


def _equations(support: Support, references: Sequence[tuple[int, int]]) -> Iterator[str]:
    """The solver eliminates each equation's first freedom, so they are combined until no other equation has it."""
    weights = np.array([weights.ravel() for weights, _ in support.means.values()])
    firsts = qr(weights, mode="r", pivoting=True)[1][: len(weights)]
    rows = np.linalg.solve(weights[:, firsts], np.hstack([weights, -np.eye(len(weights))]))
    freedoms = [*((node + 1, way) for node in support.nodes for way in (1, 2, 3)), *references]
    yield "*EQUATION"
    for first, row in zip(firsts, rows, strict=True):
        columns = [first, *np.setdiff1d(np.flatnonzero(np.abs(row) > 1e-10), firsts)]
        yield str(len(columns))
        yield from _rows([f"{freedoms[c][0]}, {freedoms[c][1]}, {row[c]:.10e}" for c in columns], 3)


def _rows(entries: Sequence[str], width: int) -> Iterator[str]:
    return (", ".join(entries[start : start + width]) for start in range(0, len(entries), width))
