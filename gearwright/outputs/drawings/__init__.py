"""Workshop drawings: sheets for the assembly, a housing's outline and each made part, as DXF and PDF."""

import datetime
from collections.abc import Callable, Iterator
from pathlib import Path

from ...assemblies.model import place
from ...calc.sizing.solved import Solved
from ..staging import checksum, staged, unchanged
from .assembly_sheet import NAME, assembly_sheet
from .casting_sheet import casting_sheet
from .dxf import write_dxf
from .finishes import Finisher
from .outline_sheet import OUTLINE, outline_sheet
from .outside import Outside
from .part_sheet import part_sheet
from .pdf import write_pdf
from .sheet import Sheet

# Lists the sheets written, so that a later run removes those and nothing of the user's.
_INDEX = Path("drawings/sheets.txt")


def sheets(solution: Solved, announce: Callable[[str], None]) -> Iterator[Sheet]:
    """A part's identification number is its item in the parts list and in bom.csv."""
    made = [(item, part, count) for item, (part, count) in enumerate(solution.parts, 1) if not part.bought]
    of_whole = [NAME, OUTLINE] if solution.box.housing else [NAME]
    common = {
        "Design": solution.design.name,
        "Document status": "Not yet approved" if solution.passed else "FAILS CHECKS",
        "General tolerances": "ISO 2768-m",
        "Date of issue": datetime.date.today().isoformat(),
        "Created by": "gearwright",
        "Units": "mm",
    }

    def fields(number: int, title: str, item: int, count: int) -> dict[str, str]:
        own = {"Title": title, "Identification number": f"{item:03}", "Quantity": str(count)}
        return common | own | {"Sheet": f"{number}/{len(of_whole) + len(made)}"}

    announce("Drawing the assembly")
    finisher = Finisher(solution)
    outside = Outside(place(solution), finisher)
    yield assembly_sheet(outside, fields(1, NAME, 0, 1))
    if OUTLINE in of_whole:
        announce("Drawing the outline")
        yield outline_sheet(outside, fields(2, OUTLINE, 0, 1))
    for number, (item, part, count) in enumerate(made, len(of_whole) + 1):
        announce(f"Drawing {part.name}")
        own = fields(number, part.name, item, count)
        yield casting_sheet(solution, part, own) if part.is_cast else part_sheet(finisher, part, own)


def draw(solution: Solved, folder: Path, announce: Callable[[str], None]) -> list[str]:
    """The names of the sheets."""
    with staged(folder, stale=_earlier_sheets(folder)) as scratch:
        (scratch / "drawings").mkdir()
        drawn = list(sheets(solution, announce))
        for sheet in drawn:
            announce(f"Writing {sheet.name}")
            write_dxf(sheet, scratch / "drawings" / f"{sheet.name}.dxf")
            write_pdf([sheet], scratch / "drawings" / f"{sheet.name}.pdf")
        write_pdf(drawn, scratch / "drawings.pdf")
        listed = [f"{checksum(file)} {file.name}\n" for file in sorted((scratch / "drawings").iterdir())]
        (scratch / _INDEX).write_text("".join(listed), encoding="utf-8")
    return [sheet.name for sheet in drawn]


def _earlier_sheets(folder: Path) -> list[Path]:
    try:
        listed = (line.split(" ", 1) for line in (folder / _INDEX).read_text(encoding="utf-8").splitlines())
        return unchanged(folder, {_INDEX.parent / name: was for was, name in listed if name == Path(name).name})
    except (OSError, ValueError):
        return []
