"""The findings and the verdict that end every command."""

from collections.abc import Iterable, Sequence

from rich.console import Console
from rich.text import Text

from ...calc.formulas.findings import Finding, Severity
from ...calc.results.contents import NOT_RATED


def print_findings(console: Console, findings: Iterable[Finding]) -> None:
    for finding in findings:
        label = (f"{finding.severity} [{finding.code}] ", "red" if finding.severity is Severity.ERROR else "yellow")
        console.print(Text.assemble(label, finding.message), soft_wrap=True)


def print_verdict(console: Console, findings: Sequence[Finding], scope: str) -> None:
    print_findings(console, findings)
    errors = sum(finding.severity is Severity.ERROR for finding in findings)
    verdict = ("FAILS", "bold red") if errors else ("Passes", "bold green")
    counts = f" {scope}: {_count(errors, 'error')}, {_count(len(findings) - errors, 'warning')}."
    console.print(Text.assemble(verdict, counts), soft_wrap=True)
    console.print(Text(f"Not rated: {', '.join(NOT_RATED)}.", "dim"), soft_wrap=True)


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
