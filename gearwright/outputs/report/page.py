"""Gather the report's sections and write the page."""

import base64
from collections.abc import Sequence
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined

from ...assemblies.model import Model
from ...assemblies.motion import Pose
from ...calc.formulas.findings import Finding, Severity
from ...calc.results.contents import all_faults, results_of
from ...version import __version__
from ..picture import render_png
from . import drive, inputs, overview, shafts, teeth, units
from .blocks import Grid, Note, Plots, Section, Table, number
from .margins import findings_table, weakest_parts

_PICTURE_WIDTH = 1200


def write_report(model: Model, pose: Pose, measured: Sequence[Finding], path: Path) -> None:
    """`measured` holds the geometric checks, passed or not."""
    path.write_text(report_html(model, pose, measured), encoding="utf-8")


def report_html(model: Model, pose: Pose, measured: Sequence[Finding]) -> str:
    solution = model.solution
    solved, faults = results_of(solution, measured), all_faults(solution, measured)
    chapters = [chapter for unit in solution.box.units for chapter in unit.chapters(solved)]
    sections = [
        inputs.section(solution),
        drive.section(solved),
        teeth.section(solution, solved),
        shafts.section(solution, solved),
        shafts.bearings_section(solution, solved),
        shafts.joints_section(solution, solved),
        units.shifting_section(solution, solved),
        *map(units.unit_section, chapters),
        overview.not_rated_section(solution, solved, chapters),
        overview.parts_section(solution),
        overview.checks_section(solution.checks, measured),
    ]
    errors = sum(finding.severity is Severity.ERROR for finding in faults)
    return (
        _environment()
        .get_template("report.html")
        .render(
            solved=solved,
            errors=errors,
            warnings=len(faults) - errors,
            faults=findings_table("Errors and warnings", faults),
            weakest=weakest_parts(solution.checks),
            state=pose.name,
            picture=base64.b64encode(render_png(model, pose, _PICTURE_WIDTH)).decode(),
            sections=[section for section in sections if isinstance(section, Section)],
            version=__version__,
        )
    )


def _environment() -> Environment:
    """Everything that is not marked as markup is escaped."""
    loader = PackageLoader(__package__, ".")
    environment = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["number"] = number
    for kind in (Table, Grid, Plots, Note):
        environment.tests[kind.__name__] = lambda block, kind=kind: isinstance(block, kind)
    return environment
