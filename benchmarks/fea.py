"""The FE checks that take too long for CI. Run with any of: models, convergence, shoulders, solves."""

import os
import platform
import subprocess
import sys
import tempfile
import time
import tomllib
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import numpy as np

import gearwright
from gearwright.calc.formulas.shafts.notches import shoulder_kt
from gearwright.calc.formulas.splines import Spline
from gearwright.calc.parts.shaft_profile import Segment, fillet_between, shaft_body
from gearwright.calc.sizing.solved import Solved
from gearwright.calc.solve import solve
from gearwright.design.examples import example_text
from gearwright.geometry.solids import body_solid
from gearwright.outputs.fea.calculix import solve_inp
from gearwright.outputs.fea.inp import write_inp
from gearwright.outputs.fea.mesh import ON, in_space, spreading
from gearwright.outputs.fea.mesher import Refinement, least_jacobians, mesh_solid
from gearwright.outputs.fea.model import Fields, Model, Support
from gearwright.outputs.fea.studies import modelled_parts, study

EXAMPLES = ("shaft", "reducer", "differential", "planetary", "dual-clutch", "layshaft", "transaxle")
# One of each sort, and the largest of the examples.
SOLVED = (
    ("shaft", "shaft-main"),
    ("shaft", "gear-wheel-driver"),
    ("reducer", "shaft-intermediate"),
    ("reducer", "gear-1-driven"),
    ("reducer", "gear-2-driven"),
    ("differential", "shaft-pinion"),
    ("differential", "gear-final-driven"),
    ("planetary", "gear-ring"),
    ("dual-clutch", "shaft-input-even"),
    ("dual-clutch", "shaft-output"),
    ("dual-clutch", "gear-1-driven"),
    ("layshaft", "shaft-layshaft"),
    ("transaxle", "gear-final-driven"),
)
MOST_SECONDS, MOST_GB = 120, 4


@cache
def example(name: str) -> Solved:
    return solve(gearwright.Design(**tomllib.loads(example_text(name))))


def solved_fields(model: Model) -> Fields:
    with tempfile.TemporaryDirectory() as scratch:
        write_inp(model, Path(scratch) / "part.inp")
        return solve_inp(Path(scratch) / "part.inp", len(model.mesh.points))


def models() -> Iterator[bool]:
    """Every shaft and gear gives its default model."""
    for name in EXAMPLES:
        for part in modelled_parts(example(name)):
            start = time.perf_counter()
            mesh = study(example(name), part, None, None, None).model.mesh
            seconds = time.perf_counter() - start
            print(f"{name} {part}: {len(mesh.points)} nodes, {mesh.straightened} moved, {seconds:.0f} s", flush=True)
            yield bool(least_jacobians(mesh.points, mesh.elements).min() > 0)


def convergence() -> Iterator[bool]:
    """The example shaft's shoulder and its spur gear's root: the last two meshes must agree within 3 %."""
    for part, sector, sizes in (
        ("shaft-main", None, (16, 12, 8.5, 6)),
        ("gear-wheel-driver", 3, (17, 12, 8.75, 6, 4.4)),
    ):
        stresses = []
        for size in sizes:
            made = study(example("shaft"), part, None, size, sector)
            figures = made.figures(solved_fields(made.model))
            stresses.append(figures[0].fe)
            found = "; ".join(f"{f.fe:.2f} for {f.ours or 0:.2f} {f.unit}" for f in figures if f.unit in ("MPa", "µm"))
            print(f"{part} at {size} mm, {len(made.model.mesh.points)} nodes: {found}", flush=True)
        yield abs(stresses[-1] / stresses[-2] - 1) < 0.03


def shoulders() -> Iterator[bool]:
    """Kt where a spline ends: under bending, a passing torque, and a torque that enters by the teeth."""
    for spline, diameter, radius in ((Spline.of(55, 2), 50, 0.3), (Spline.of(35, 1.5), 30, 0.7)):
        plain = Segment(0, 0.6 * diameter, diameter, fillet=radius)
        toothed = Segment(plain.end, 0.9 * diameter, spline.shaft_root_diameter, teeth=spline)
        beyond = Segment(toothed.end, 1.3 * diameter, spline.shaft_root_diameter - 2)
        kt = shoulder_kt(diameter, toothed.outside, fillet_between(plain, toothed))
        bending, passing, entering = fillet_factors(plain, toothed, beyond)
        print(
            f"{spline.designation}: bending {bending:.2f} for {kt.bending:.2f}; "
            f"torque passing {passing:.2f} and entering {entering:.2f} for {kt.torsion:.2f}"
        )
        yield bending < 1.1 * kt.bending and passing < 1.1 * kt.torsion


def fillet_factors(plain: Segment, toothed: Segment, beyond: Segment) -> Iterator[float]:
    """Peak over nominal stress in the fillet before the teeth: principal in bending, and von Mises in torsion."""
    assert toothed.form
    radius, fillet, arc = plain.diameter / 2, fillet_between(plain, toothed), np.pi / toothed.form.teeth
    near = (radius + 0.1 * fillet) * np.exp(1.15j * np.linspace(-arc, arc, int(8 * arc * radius / fillet)))
    ring = radius * np.exp(1j * np.linspace(0, 2 * np.pi, 120))
    finer = Refinement(in_space(near, plain.end - 0.6 * fillet), 0.3 * fillet)
    fine = Refinement(in_space(ring, plain.end), radius / 20)
    mesh = mesh_solid(body_solid(shaft_body([plain, toothed, beyond])), "shoulder", radius / 2, [finer, fine])

    def patch(faces: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        shares = mesh.shares(faces)
        nodes = np.flatnonzero(shares)
        return nodes, spreading(mesh.points[nodes], shares[nodes], mesh.points[nodes].mean(axis=0) * (0, 0, 1))

    start, end = (patch(np.abs(mesh.corners[..., 2] - z).max(axis=1) < ON) for z in (0, beyond.end))
    supports = tuple(
        Support(name, nodes, np.zeros(3), {way: (unit[way], 0.0) for way in held})
        for name, (nodes, unit), held in (("A", start, (0, 1, 2, 5)), ("B", end, (0, 1)))
    )
    across = mesh.points[:, 0] + 1j * mesh.points[:, 1]
    inside = (np.abs(mesh.points[:, 2] - plain.end + fillet) < fillet + ON) & (np.abs(np.angle(across)) < arc)
    inside &= np.abs(np.abs(across) - radius - fillet / 2) < 0.6 * fillet
    for way, (nodes, unit) in ((4, end), (5, end), (5, patch(mesh.between(toothed.start, toothed.end)))):
        forces, moment = np.zeros_like(mesh.points), np.pi * radius**3 / (2 if way == 5 else -4)
        forces[start[0]], forces[nodes] = -moment * start[1][way], moment * unit[way]
        fields = solved_fields(Model("shoulder", mesh, "steel", 206_000, 7.85e-6, {}, supports, forces, ()))
        yield float((fields.von_mises / np.sqrt(3) if way == 5 else fields.greatest_principal)[inside].max())


def solves() -> Iterator[bool]:
    """Whole `gearwright fea --solve` processes, on one thread. Memory is the greater of gearwright's and ccx's."""
    for name, part in SOLVED:
        with tempfile.TemporaryDirectory() as scratch:
            design = Path(scratch) / "design.toml"
            design.write_text(example_text(name), encoding="utf-8")
            command = [sys.executable, "-m", "gearwright", "fea", str(design), part, "-o", scratch, "--solve"]
            start = time.perf_counter()
            _, status, used = os.wait4(subprocess.Popen(command, env=os.environ | {"OMP_NUM_THREADS": "1"}).pid, 0)
            seconds, gb = time.perf_counter() - start, used.ru_maxrss / 2**20
        print(
            f"== {name} {part}: {seconds:.0f} s ({used.ru_utime + used.ru_stime:.0f} s of CPU), {gb:.1f} GB", flush=True
        )
        yield not status and seconds < MOST_SECONDS and gb < MOST_GB


def main() -> int:
    checks = {check.__name__: check for check in (models, convergence, shoulders, solves)}
    if unknown := set(sys.argv[1:]) - checks.keys():
        sys.exit(f"No such check: {', '.join(unknown)}. Use any of: {', '.join(checks)}")
    print(platform.platform(), f"{os.cpu_count()} cores")
    results = {name: list(checks[name]()) for name in sys.argv[1:] or checks}
    for name, passed in results.items():
        print(f"{name}: {sum(passed)} of {len(passed)} pass")
    return int(not all(map(all, results.values())))


if __name__ == "__main__":
    sys.exit(main())
