"""The ratings of what is not on a shaft: clutches, synchronisers, and each stage's own parts."""

from collections.abc import Collection
from typing import Any

from ...calc.formulas.findings import Finding
from ...calc.model.description import Chapter, Rows
from ...calc.sizing.solved import Solved
from .blocks import Note, Section, grid, table
from .margins import findings_table


def shifting_section(solution: Solved, solved: dict[str, Any]) -> Section | None:
    if not (solved["clutches"] or solved["synchronisers"]):
        return None
    clutches = ["clutch", "faces", "lining, mm", "clamp force, N", "slips at, N m"]
    shifts = ["gear", "inertia, kg m²", "slip, rpm", "cone torque, N m", "time, s"]
    limit = solution.design.synchroniser.time_limit
    return Section(
        "Clutches and synchronisers",
        [
            Note(
                "A clutch's linings wear uniformly: the clamp force is F = 2π p Ri (Ro − Ri), and the capacity "
                "N μ F (Ro + Ri) / 2. A synchroniser's cone gives T = μ F rm / sin γ, and matches speeds in "
                "t = J Δω / T, without oil drag."
                + ("" if limit else " No time limit is given, so shift times are reported and not checked.")
            ),
            table("Clutches", clutches, (clutch.values() for clutch in solved["clutches"])),
            table("Synchronisers", shifts, (shift.values() for shift in solved["synchronisers"])),
            findings_table("Ratings", _with_codes(solution.checks, ("clutch_capacity", "shift_time"))),
        ],
    )


def unit_section(chapter: Chapter) -> Section:
    blocks = [
        table(block.title, block.headers, block.rows) if isinstance(block, Rows) else grid(block.title, block.values)
        for block in chapter.blocks
    ]
    return Section(chapter.title, [Note(chapter.note), *blocks, findings_table("Ratings", chapter.findings)])


def _with_codes(findings: Collection[Finding], codes: Collection[str]) -> list[Finding]:
    return [finding for finding in findings if finding.code in codes]
