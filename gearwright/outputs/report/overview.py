"""What the verdict leaves out, the parts list, and every check."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any

from ...calc.formulas.findings import Finding
from ...calc.model.description import Chapter
from ...calc.model.train import CouplingKind
from ...calc.sizing.solved import Solved
from ..bom import bom_rows
from .blocks import Block, Cell, Note, Section, Table, table
from .margins import findings_table

_RUBBING = (CouplingKind.CLUTCH, CouplingKind.CENTRIFUGAL_CLUTCH, CouplingKind.SYNCHRONISER)


def not_rated_section(solution: Solved, solved: dict[str, Any], chapters: Sequence[Chapter]) -> Section:
    lines = [
        f"The verdict does not cover {', '.join(solved['not_rated'])}.",
        "Teeth: frequent reversing, gear webs, and the tilting of loose gears on their cages.",
        "Shafts: loads from outside on their ends, unless the design gives them. Their supports are taken as rigid.",
        "End loads: how they tilt bevel and planetary gears, and any on a differential's axle stubs. The permitted "
        "radial loads do not cover the teeth or the shafts' deflection.",
        "Bearings: lubrication, dirt, preload, minimum loads and the greatest permitted thrust.",
        "Keys and splines: fretting, wear and reversing torque.",
    ]
    if any(coupling.kind in _RUBBING for coupling in solution.train.couplings):
        lines.append("Clutches and cones: heat and wear.")
    lines += [chapter.not_rated for chapter in chapters if chapter.not_rated]
    return Section("Not rated", [Note(line, "item") for line in lines])


def parts_section(solution: Solved) -> Section:
    rows, prices = bom_rows(solution), solution.design.prices
    numbers = ("item", "quantity", "mass_kg", "unit_cost", "total_cost")
    keys = [key for key in rows[0] if key not in ("description", "currency")]
    head = [key.replace("mass_kg", "each, kg").replace("_", " ") for key in keys]
    cells = (
        [Cell(row[key], "n" if key in numbers else "name" * (key in ("name", "material"))) for key in keys]
        for row in rows
    )
    count = sum(quantity for _, quantity in solution.parts)
    summary = f"{count} parts weigh {solution.box.mass:.2f} kg."
    if prices:
        total = sum(Decimal(row["total_cost"]) for row in rows if row["total_cost"])
        missing = sum(not row["total_cost"] for row in rows)
        amount = f"{total:.2f} {prices.currency or ''}".strip()
        incomplete = f" The priced items cost {amount}; {missing} of the {len(rows)} items are without a price."
        summary += incomplete if missing else f" They cost {amount}."
    return Section("Parts", [table("Bill of materials", head, cells), Note(summary)])


def checks_section(computed: Sequence[Finding], measured: Sequence[Finding]) -> Section:
    blocks: list[Block] = [
        Note(f"{len(computed)} checks are computed from the solved values, and {len(measured)} measured on the model."),
        *_by_code("Measured", measured),
        *_by_code("Computed", computed),
    ]
    return Section("Every check", blocks)


def _by_code(kind: str, findings: Sequence[Finding]) -> Iterator[Table]:
    for code in dict.fromkeys(finding.code for finding in findings):
        yield findings_table(f"{kind}: {code}", (finding for finding in findings if finding.code == code))
