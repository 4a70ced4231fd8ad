"""The command line. Exit status: 0 done, 1 the design fails a check, 2 the input is unusable."""

import gc
import io
import json
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from . import terminal
from .design.errors import GearwrightError, refusal
from .version import __version__

if TYPE_CHECKING:
    from .calc.formulas.findings import Finding
    from .calc.sizing.solved import Solved

app = typer.Typer(
    help="Size, build and check geared transmissions from a short design file.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

ALL_CHECKS = "the numerical and geometric checks"
SHOWN_CHECKS = "the numerical checks (--check adds the geometric ones)"
NUMERICAL_ONLY = "the numerical checks (`gearwright check` adds the geometric ones)"

File = Annotated[Path, typer.Argument(metavar="FILE", help="The design file.")]
State = Annotated[str | None, typer.Option(help='The state to pose, or "neutral". Default: the first.')]
Folder = Annotated[Path, typer.Option("-o", "--output", metavar="DIR", help="The folder to write.")]
Tolerance = Annotated[str, typer.Option(metavar="MM", help="The furthest that STL lies from the exact surface, mm.")]


def _print_version(asked: bool) -> None:
    if asked:
        typer.echo(f"gearwright {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    pass


@app.command()
def init(example: Annotated[str | None, typer.Argument(metavar="EXAMPLE")] = None) -> None:
    """Write EXAMPLE.toml here, or list the examples."""
    from .design.examples import example_names, example_text

    if example is None:
        for name in example_names():
            typer.echo(f"{name:14}{example_text(name).splitlines()[0].removeprefix('# ')}")
        return
    name = example.lower().removesuffix(".toml")
    path = Path(f"{name}.toml")
    _write_new(path, example_text(name))
    typer.echo(f"Wrote {path}. Next: gearwright build {path} -o out")


@app.command()
def schema() -> None:
    """Write gearwright.schema.json here, with which an editor completes and checks design files."""
    from .design.json_schema import FILE_NAME, schema_text
    from .outputs.staging import staged

    with staged(Path()) as scratch:
        (scratch / FILE_NAME).write_bytes(schema_text().encode())
    typer.echo(f"Wrote {FILE_NAME}. Begin a design file with the line: #:schema ./{FILE_NAME}")


@app.command()
def calc(
    file: File,
    as_json: Annotated[bool, typer.Option("--json", help="Print results.json instead.")] = False,
    pin: Annotated[
        Path | None, typer.Option(metavar="NEW_FILE", help="Write the design with every size pinned.")
    ] = None,
) -> None:
    """Size the design and print its numbers."""
    from .calc.results.contents import results_of
    from .calc.results.pinned import pinned_text

    solution = _solve(file)
    if pin:
        _write_new(pin, pinned_text(solution))
        typer.echo(f"Wrote {pin}.", err=True)
    if as_json:
        typer.echo(json.dumps(results_of(solution), indent=2))
        raise typer.Exit(0 if solution.passed else 1)
    from rich.console import Console

    from .outputs.tables.results import print_results

    print_results(Console(), results_of(solution), solution.box.units)
    _finish(solution.findings, NUMERICAL_ONLY)


@app.command()
def check(file: File) -> None:
    """Size the design and check that its parts fit and turn. Writes nothing."""
    from . import api

    with terminal.progress() as announce:
        findings = api.check(api.Solution(_solve(file)), progress=announce)
    _finish(findings, ALL_CHECKS)


@app.command()
def build(
    file: File,
    output: Folder = Path("out"),
    state: State = None,
    stl_tolerance: Tolerance = "0.01",
    simplify: Annotated[bool, typer.Option("--simplify", help="Also write DIR/simplified, for meshing.")] = False,
) -> None:
    """Check the design, and write STEP, STL, glTF, results.json, bom.csv and report.html."""
    from .outputs.other_process import KERNEL, other_process

    with other_process(KERNEL) as other, terminal.progress() as announce:
        solution = _solve(file)
        from .outputs.build import build as write_all

        findings = write_all(solution, output, state, stl_tolerance, simplify, other, announce)
    typer.echo(f"Wrote {len(solution.instances)} parts to {output / 'assembly.step'}, with the other files beside it.")
    _finish(findings, ALL_CHECKS)


@app.command()
def draw(file: File, output: Folder = Path("out")) -> None:
    """Write a DXF and a PDF sheet for every made part and for the assembly."""
    from . import api

    with terminal.progress() as announce:
        solution = _solve(file)
        sheets = api.draw(api.Solution(solution), output, progress=announce)
    typer.echo(f"Wrote {len(sheets)} sheets to {output / 'drawings.pdf'}, and one by one to {output / 'drawings'}.")
    _finish(solution.findings, NUMERICAL_ONLY)


@app.command()
def fea(
    file: File,
    part: Annotated[str, typer.Argument(metavar="PART", help="A part's name, as in bom.csv.")],
    output: Folder = Path("out"),
    state: Annotated[str | None, typer.Option(metavar="NAME", help="The state whose loads to apply.")] = None,
    solve: Annotated[bool, typer.Option("--solve", help="Run CalculiX, and print the results.")] = False,
    size: Annotated[str | None, typer.Option(metavar="MM", help="The elements' size.")] = None,
    sector: Annotated[int | None, typer.Option(metavar="TEETH", help="Model only so many teeth of a gear.")] = None,
) -> None:
    """Write PART.inp, a loaded finite-element model that CalculiX solves as it is."""
    with terminal.progress() as announce:
        solution = _solve(file)
        from .design.values import length_option
        from .outputs.fea import run

        mm = None if size is None else length_option("size", size, 0.001, 1000)
        lines = run(solution, part, output, state=state, solve=solve, size=mm, sector=sector, announce=announce)
    typer.echo("\n".join(lines))
    _finish(solution.findings, NUMERICAL_ONLY)


@app.command()
def show(
    file: File,
    state: State = None,
    animate: Annotated[bool, typer.Option("--animate", help="Turn every part at its speed, slowed down.")] = False,
    explode: Annotated[bool, typer.Option("--explode", help="Spread the parts along their axes.")] = False,
    watch: Annotated[bool, typer.Option("--watch", help="Draw again at each save, until Ctrl-C.")] = False,
    check: Annotated[bool, typer.Option("--check", help="Also mark what the geometric checks find.")] = False,
    port: Annotated[int | None, typer.Option(min=1, max=65535, help="The viewer's port.")] = None,
) -> None:
    """Open the assembly in the OCP CAD Viewer. Parts named in an error are red, and in a warning amber."""
    from .api import load
    from .design.reading import files_of

    # A design that is wrong can be put right while it is watched, but a wrong path cannot.
    if not (watch and file.is_file()):
        load(file)
    from .outputs.viewer.connection import find_viewer
    from .outputs.viewer.preview import Preview
    from .outputs.viewer.watching import saves

    preview = Preview(find_viewer(port), state, animate, explode, check)

    def draw_it() -> bool:
        with terminal.progress() as announce:
            shown = preview.show(_solve(file), announce)
        if not shown.reached_a_page:
            typer.echo(f"warning: {preview.viewer.no_page}", err=True)
        elif shown.slowing:
            typer.echo(f'Showing state "{shown.state}", {shown.slowing:.4g} times slower than life. Press play.')
        else:
            typer.echo(f'Showing state "{shown.state}".')
        return terminal.verdict(shown.findings, ALL_CHECKS if check else SHOWN_CHECKS)

    if not watch:
        raise typer.Exit(0 if draw_it() else 1)
    with suppress(KeyboardInterrupt):
        for _ in saves(lambda: files_of(file)):
            try:
                draw_it()
            except GearwrightError as error:
                terminal.print_error(error)
            typer.echo(f"Watching {file}. Ctrl-C ends.")


@app.command()
def gear(
    module: Annotated[str, typer.Option(metavar="MM", help='The normal module, or a pitch: "10 DP".')],
    teeth: Annotated[str, typer.Option(metavar="COUNT", help="The number of teeth.")],
    width: Annotated[str, typer.Option(metavar="MM", help="The face width.")],
    output: Annotated[Path, typer.Option("-o", "--output", help="A .step, .stl or .dxf file.")],
    helix: Annotated[str, typer.Option(metavar="DEG", help="The helix angle.")] = "0",
    hand: Annotated[str, typer.Option(metavar="right|left", help="The hand of the helix.")] = "right",
    shift: Annotated[str, typer.Option(metavar="X", help="The profile shift, in modules.")] = "0",
    pressure_angle: Annotated[str, typer.Option(metavar="DEG", help="In the normal section.")] = "20",
    allowance: Annotated[str, typer.Option(metavar="MM", help="Thins the tooth, with either sign.")] = "0",
    bore: Annotated[str | None, typer.Option(metavar="MM", help="The bore's diameter.")] = None,
    joint: Annotated[str | None, typer.Option(metavar="key|spline", help="In the bore.")] = None,
    hub_length: Annotated[str | None, typer.Option(metavar="MM", help="From z = 0, teeth included.")] = None,
    web: Annotated[bool, typer.Option("--web", help="Thin the blank between hub and rim.")] = False,
    internal: Annotated[bool, typer.Option("--internal", help="A ring; positive shift is outwards.")] = False,
    outside: Annotated[str | None, typer.Option(metavar="MM", help="A ring's outside diameter.")] = None,
    stl_tolerance: Tolerance = "0.01",
) -> None:
    """Write one spur or helical gear, external or internal."""
    options = {name: value for name, value in locals().items() if name not in ("output", "stl_tolerance")}
    from rich.console import Console

    from .calc.formulas.findings import faults
    from .calc.formulas.gears.checks import undercut
    from .calc.formulas.gears.inspection import ring_sizes, shaper_sizes
    from .calc.parts.lone import RingBlank, lone_gear
    from .calc.results.meshes import gear_sizes
    from .design.lone_parts import LoneGear
    from .outputs.lone_gear import write_gear
    from .outputs.tables.teeth import print_gear
    from .outputs.tables.verdict import print_findings

    blank = lone_gear(LoneGear(**options))
    write_gear(blank, output, stl_tolerance)
    if isinstance(blank, RingBlank):
        sizes = ring_sizes(blank.gear, blank.width) | shaper_sizes(blank.gear) | {"outside_diameter_mm": blank.outside}
        print_gear(Console(), {key.replace("over_", "between_"): v for key, v in sizes.items() if "span" not in key})
    else:
        print_gear(Console(), gear_sizes(blank.gear, blank.width))
        print_findings(Console(), faults([undercut(blank.gear, output.stem)]))
    typer.echo(f"Wrote {output}.")


def _write_new(path: Path, text: str) -> None:
    """A design file is the user's work, so none is ever overwritten."""
    try:
        with path.open("x", encoding="utf-8") as stream:
            stream.write(text)
    except FileExistsError:
        raise refusal(str(path), None, "this file exists, and is left as it is", "Rename it first") from None
    except OSError as error:
        raise refusal(str(path), None, f"cannot write it ({error.strerror})", "Use another folder") from None


def _solve(file: Path) -> "Solved":
    from .api import load
    from .calc.solve import solve

    return solve(load(file))


def _finish(findings: Sequence["Finding"], scope: str) -> None:
    raise typer.Exit(0 if terminal.verdict(findings, scope) else 1)


def main() -> None:
    # Sizing makes many short-lived tuples, and few cycles.
    gc.set_threshold(50_000)
    # Our matrices are small, and idle BLAS threads spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A polite kill unwinds like Ctrl-C, so that half-written files are cleared away.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    try:
        app(prog_name="gearwright")
    except GearwrightError as error:
        terminal.print_error(error)
        sys.exit(2)
