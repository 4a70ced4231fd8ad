"""Workshop drawings: a sheet for the assembly and one for each made part, as DXF and PDF."""

import datetime
from collections.abc import Callable, Iterator
from pathlib import Path

from ...assemblies.model import place
from ...calc.sizing.solved import Solved
from ..staging import checksum, staged, unchanged
from .assembly_sheet import NAME, assembly_sheet
from .dxf import write_dxf
from .finishes import Finisher
from .part_sheet import part_sheet
from .pdf import write_pdf
from .sheet import Sheet

# Lists the sheets written, so that a later run removes those and nothing of the user's.
_INDEX = Path("drawings/sheets.txt")


def sheets(solution: Solved, announce: Callable[[str], None]) -> Iterator[Sheet]:
    """A part's identification number is its item in the parts list and in bom.csv."""
    made = [(item, part, count) for item, (part, count) in enumerate(solution.parts, 1) if not part.bought]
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
        return common | own | {"Sheet": f"{number}/{len(made) + 1}"}

    announce("Drawing the assembly")
    yield assembly_sheet(place(solution), fields(1, NAME, 0, 1))
    finisher = Finisher(solution)
    for number, (item, part, count) in enumerate(made, 2):
        announce(f"Drawing {part.name}")
        yield part_sheet(finisher, part, fields(number, part.name, item, count))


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
