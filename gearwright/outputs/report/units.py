"""The ratings of what is not on a shaft: clutches, synchronisers, the idler, a differential and a planetary set."""

from collections.abc import Collection
from typing import Any

from ...calc.formulas.findings import Finding
from ...calc.sizing.solved import Solved
from ...calc.stages.axle.checks import differential_findings
from ...calc.stages.planetary.checks import planetary_findings
from .blocks import Note, Section, grid, table, unbounded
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


def idler_section(solution: Solved, solved: dict[str, Any]) -> Section | None:
    idler = solution.box.idler
    if idler is None:
        return None
    note = Note(
        "The idler's teeth are bent both ways, and are rated under Teeth. Its cage carries both meshes' forces, and "
        "its pin is a beam between two lugs of the housing."
    )
    ratings = findings_table("Ratings", idler.findings(solution.box.mesh_parts))
    return Section("Reverse idler", [note, grid("Idler", solved["idler"]), ratings])


def differential_section(solution: Solved, solved: dict[str, Any]) -> Section | None:
    unit, entry = solution.box.differential, solved["differential"]
    if unit is None:
        return None
    note = Note(
        "The case, pin, axle stubs and bolts are rated at the peak torque; the bolts carry it by friction. The "
        "bearings are rated as the shafts' are, and the teeth under Teeth."
    )
    head = ["place", "bearing", "Fr, N", "Fa, N", "static safety", "life, h"]
    bearings = table("Bearings of the case", head, (map(unbounded, bearing.values()) for bearing in entry["bearings"]))
    sizes = grid("Sizes and load", entry, without=("bearings", "safety"))
    return Section("Differential", [note, sizes, bearings, findings_table("Ratings", differential_findings(unit))])


def planetary_section(solution: Solved, solved: dict[str, Any]) -> Section | None:
    if solution.box.planetary is None:
        return None
    note = Note(
        "One planet is rated, with its share of the torque raised by the load sharing factor, and its teeth bent both "
        "ways. Its cages carry the tooth forces, their tilting moment and the planet's centrifugal force."
    )
    own = (f for f in planetary_findings(solution.box.planetary) if not _is_automatic(f))
    sizes = grid("Sizes and loads", solved["planetary"], without=("safety",))
    return Section("Planetary set", [note, sizes, findings_table("Ratings", own)])


def automatic_section(solution: Solved, solved: dict[str, Any]) -> Section | None:
    entry = solved["automatic"]
    if entry is None:
        return None
    note = Note(
        "A freewheel holds the ring in low gear, and a centrifugal clutch locks the set in direct. The shift runs from "
        "the speed at which the clutch first touches to that at which it carries the ring's full torque."
    )
    sizes = [
        grid("Shift", entry, without=("freewheel", "clutch")),
        grid("Freewheel", entry["freewheel"]),
        grid("Centrifugal clutch", entry["clutch"]),
    ]
    return Section("Automatic shift", [note, *sizes, findings_table("Ratings", filter(_is_automatic, solution.checks))])


def _is_automatic(finding: Finding) -> bool:
    return finding.code.startswith(("freewheel_", "clutch_", "drum_"))


def _with_codes(findings: Collection[Finding], codes: Collection[str]) -> list[Finding]:
    return [finding for finding in findings if finding.code in codes]
