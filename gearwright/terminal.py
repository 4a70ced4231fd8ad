"""What every command prints: progress, the verdict and errors."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

import typer

from .design.errors import GearwrightError

if TYPE_CHECKING:
    from .calc.formulas.findings import Finding


def print_error(error: GearwrightError) -> None:
    typer.echo("\n".join(f"error: {line}" for line in str(error).splitlines()), err=True)


def verdict(findings: Sequence["Finding"], scope: str) -> bool:
    """Print the findings, and return whether the design passes."""
    from rich.console import Console

    from .calc.formulas.findings import has_error
    from .outputs.tables.verdict import print_verdict

    print_verdict(Console(), findings, scope)
    return not has_error(findings)


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """The current step and the time so far on a terminal; in a log, a line for each kind of step."""
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    console = Console(stderr=True)
    if not console.is_terminal:
        logged: set[str] = set()

        def log(step: str) -> None:
            if (verb := step.split()[0]) not in logged:
                logged.add(verb)
                typer.echo(f"{verb} ...", err=True)

        yield log
        return
    columns = (SpinnerColumn(), TimeElapsedColumn(), TextColumn("{task.description}", markup=False))
    with Progress(*columns, console=console, transient=True) as bar:
        task = bar.add_task("Sizing")
        yield lambda step: bar.update(task, description=step, refresh=True)
