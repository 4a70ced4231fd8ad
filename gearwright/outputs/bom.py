"""The bill of materials."""

import csv
import re
from pathlib import Path

from ..calc.parts.part import Part, PartKind
from ..calc.parts.prices import unit_costs
from ..calc.sizing.solved import Solved

# Where a spreadsheet would start a formula. One set up for semicolons also starts a cell after each of those.
_FORMULA = re.compile(r"""(^|;)(?=[\s"]*[=+\-@＝＋－＠])""")


def bom_rows(solution: Solved) -> list[dict[str, str]]:
    """Item numbers are those of the drawings' balloons. Costs are there only if the design gives prices."""
    prices, rows = solution.design.prices, []
    costs = unit_costs(prices, [part for part, _ in solution.parts])
    for item, (part, quantity) in enumerate(solution.parts, 1):
        row = {
            "item": str(item),
            "name": part.name,
            "quantity": str(quantity),
            "material": part.material,
            "mass_kg": f"{part.mass:.4f}" if part.mass >= 0.01 else f"{part.mass:.6f}",
            "source": "bought" if part.bought else "made",
            "designation": part.designation,
            "description": _description(solution, part),
        }
        if prices:
            cost = costs.get(part.name)
            row["unit_cost"] = "" if cost is None else money(cost)
            row["total_cost"] = "" if cost is None else money(quantity * cost)
            row["currency"] = prices.currency or ""
        rows.append(row)
    return rows


def write_bom(solution: Solved, path: Path, title: str) -> None:
    """With a byte-order mark, without which Excel misreads accents."""
    rows = [row | {"assembly": title} for row in bom_rows(solution)]
    with path.open("w", encoding="utf-8-sig", newline="") as stream:
        table = csv.writer(stream)
        table.writerow(rows[0])
        table.writerows(map(plain_text, row.values()) for row in rows)


def plain_text(cell: str) -> str:
    """An apostrophe keeps a spreadsheet from running the text as a formula.

    >>> print(plain_text("=1+1"), plain_text("a;@b"), plain_text("1+1=2"))
    '=1+1 a;'@b 1+1=2
    """
    return _FORMULA.sub(r"\1'", cell)


def money(amount: float) -> str:
    """Two decimals, or up to four where a price has them.

    >>> money(12.5), money(0.035)
    ('12.50', '0.035')
    """
    return re.sub(r"0{1,2}$", "", f"{amount:.4f}")


def _description(solution: Solved, part: Part) -> str:
    bearing = solution.criteria.bearing(part.designation) if part.kind is PartKind.BEARING else None
    if bearing is None:
        return str(part.kind)
    return f"{bearing.kind} {bearing.bore:g}x{bearing.outside:g}x{bearing.width:g}"
