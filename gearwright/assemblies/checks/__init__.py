"""Checks that measure the placed model."""

from collections.abc import Callable, Iterable

from ...calc.formulas.findings import Finding
from ..model import Model
from .bearing_seats import check_bearing_seats
from .bevel_meshing import check_bevel_meshing
from .case_filling import check_case_filling
from .closing import check_closing
from .interference import check_interference
from .meshing import check_meshing
from .mounting import check_mounting
from .support import check_support
from .teeth import check_teeth
from .tightness import check_tightness

CHECKS: dict[str, Callable[[Model], Iterable[Finding]]] = {
    "centre distance and mesh spacing": check_meshing,
    "bevel apexes and spacing": check_bevel_meshing,
    "teeth and rims": check_teeth,
    "interference": check_interference,
    "support": check_support,
    "mounting": check_mounting,
    "the ways into the case": check_case_filling,
    "the bearings' seats": check_bearing_seats,
    "that the housing can be closed": check_closing,
    "that the oil stays in": check_tightness,
}


def check_model(model: Model, announce: Callable[[str], None] = lambda _: None) -> list[Finding]:
    """Every geometric check, passed or not."""
    found: list[Finding] = []
    for name, check in CHECKS.items():
        announce(f"Checking {name}")
        found += check(model)
    return found
