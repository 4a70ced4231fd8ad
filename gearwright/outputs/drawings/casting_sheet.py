"""Everything on the sheet of one casting."""

from collections.abc import Mapping

import numpy as np

from ...calc.formulas.tables.fits import grade_width
from ...calc.parts.part import Part
from ...calc.parts.shapes import HoleUse
from ...calc.sizing.solved import Solved
from . import symbols
from .casting_views import CastingViews
from .figure import Figure, number
from .holes import Hole
from .part_sheet import limits_table
from .sheet import Sheet, largest_scale, lay_out

# In mm on the paper: the most that a casting may take.
_LONGEST = 360
_ROWS_IN_A_TABLE = 36
_HEAD = ["Hole", "For", "Size", "x", "y", "z", "Towards", "Depth"]


def casting_sheet(solution: Solved, part: Part, fields: Mapping[str, str]) -> Sheet:
    views = CastingViews(part)
    words = [
        *symbols.tables([_HEAD, *map(_hole_row, views.holes)], _ROWS_IN_A_TABLE),
        symbols.notes(_notes(solution, views)),
        symbols.table(limits_table((hole.diameter, hole.fit) for hole in views.holes if hole.fit)),
    ]

    def figures(scale: float) -> list[Figure]:
        return [*views.figures(scale), *words]

    own = {"Material": part.material, "Heat treatment": "see the notes", "Mass": f"{part.mass:.3f} kg"}
    scale = largest_scale(views.mesh.extents.max(), _LONGEST)
    return lay_out(part.name, figures, scale, {**fields, **own, "Document type": "Casting drawing"})


def _hole_row(hole: Hole) -> list[str]:
    axis = int(np.abs(hole.inwards).argmax())
    towards = f"{'+' if hole.inwards[axis] > 0 else '−'}{'XYZ'[axis]}"
    depth = "through" if hole.through else number(hole.depth)
    return [hole.tag, hole.use, hole.size, *map(number, hole.mouth), towards, depth]


def _notes(solution: Solved, views: CastingViews) -> list[str]:
    assert solution.box.housing
    wall = solution.box.housing.results()["housing"]["wall_mm"]
    others = [part.name for part, _ in solution.parts if part.is_cast and part.name != views.part.name]
    coaxial = grade_width(6, max(bore.diameter for bore in views.bores))
    parallel = grade_width(7, max(bore.mouth[2] for bore in views.bores))
    uses = {hole.use for hole in views.holes}
    seats = "the seats of bolts and plugs" + (" and the underside of the feet" if HoleUse.FOOT_BOLT in uses else "")
    return [
        f"x and y are from the axis of {views.bores[0].tag}, and z is from the face of its boss. In the STEP file that "
        f"point is at {', '.join(map(number, views.origin))}. The table gives the centre of each hole's mouth.",
        f"Machine the joint face first: flat within 0.05, Ra 1.6. Bolt the casting to {' and '.join(others)}, and "
        "drill and ream the dowel holes through both.",
        "Bore both halves bolted and dowelled together, and face the bosses in the same setting. Mark them as a pair.",
        f"Bearing bores are Ra 1.6. Those on one axis are coaxial within Ø{number(coaxial, 3)}, and the axes are "
        f"parallel within {number(parallel, 3)} over the bosses.",
        "The faces of the bosses and the shoulders are ±0.05, Ra 3.2. Other holes are within Ø0.2 of their places.",
        f"Also machine {seats}, Ra 6.3. Other faces stay as cast.",
        "A tapped hole's depth is that of its full thread. No blind hole may be drilled on into the inside.",
        f"Walls are {number(wall)} thick. Take cast shapes without a size from the STEP file.",
        "The finished part is shown. Draft, fillets and machining allowance are the founder's to add.",
        "Relieve the casting's stresses before machining, unless its material's temper rules that out.",
    ]
