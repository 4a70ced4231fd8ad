"""What a check measured, and its verdict."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum


class Severity(StrEnum):
    """The verdict of a check."""

    PASS = "pass"
    WARNING = "warning"
    ERROR = "error"


@dataclass(frozen=True)
class Finding:
    """One value held against its limit. Unless it passed, `message` says what to change."""

    code: str
    severity: Severity
    parts: tuple[str, ...]
    value: float
    limit: float
    unit: str
    message: str


def judge(
    code: str,
    parts: Iterable[str],
    holds: bool,
    value: float,
    limit: float,
    unit: str,
    statement: str,
    remedy: str,
    severity: Severity = Severity.ERROR,
) -> Finding:
    """The statement alone when the condition holds, otherwise with its remedy."""
    message = f"{statement}." if holds else f"{statement}. {remedy}."
    verdict = Severity.PASS if holds else severity
    return Finding(code, verdict, tuple(parts), float(value), float(limit), unit, message)


@dataclass(frozen=True)
class SafetyFactor:
    """One part's safety factor against one way of failing, and the least that is allowed."""

    code: str
    part: str
    against: str
    value: float
    least: float
    remedy: str

    def finding(self) -> Finding:
        statement = (
            f"{self.part} has a safety of {safety_text(self.value)} against {self.against}, and needs {self.least:g}"
        )
        return judge(
            self.code, [self.part], self.value >= self.least, self.value, self.least, "", statement, self.remedy
        )


def safety_text(safety: float) -> str:
    """Rounded down, so that a factor that just fails does not read as the one required.

    >>> safety_text(1.498), safety_text(1.1)
    ('1.49', '1.10')
    """
    return f"{max(safety - 0.005 + 1e-9, 0):.2f}"


def faults(findings: Iterable[Finding]) -> list[Finding]:
    """Errors, then warnings."""
    failed = (f for f in findings if f.severity is not Severity.PASS)
    return sorted(failed, key=lambda f: f.severity is not Severity.ERROR)


def has_error(findings: Iterable[Finding]) -> bool:
    return any(f.severity is Severity.ERROR for f in findings)


def marked_name(name: str, findings: Iterable[Finding]) -> str:
    """The name to write on a design's files, with a warning if it fails a check."""
    return f"FAILS CHECKS - {name}" if has_error(findings) else name
