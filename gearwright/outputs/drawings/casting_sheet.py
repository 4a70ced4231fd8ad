"""Everything on the sheet of one casting, or of a fork, which is built in the same way."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from ...calc.formulas.tables.fits import grade_width
from ...calc.parts.part import Part, PartKind
from ...calc.parts.shapes import HoleUse
from ...calc.sizing.solved import Solved
from . import symbols
from .casting import Casting
from .casting_views import CastingViews
from .dimensions import centre_tolerance
from .figure import Figure, number
from .holes import Hole, OtherUse
from .part_sheet import limits_table
from .sheet import Sheet, largest_scale, lay_out
from .tooth_tables import Rows

# In mm on the paper: the most that a casting may take.
_LONGEST = 400
_ROWS_IN_A_TABLE = 70
_HEAD = ["Hole", "For", "Size", "x", "y", "z", "Towards", "Depth"]
# ISO 286 grades: of the tolerances of coaxiality over a bore's diameter, and of parallelism over the bores' length.
_COAXIAL_GRADE, _PARALLEL_GRADE = 6, 7


def casting_sheet(solution: Solved, part: Part, fields: Mapping[str, str]) -> Sheet:
    casting = Casting(solution, part)
    views, fits = CastingViews(casting), [(hole.diameter, hole.fit) for hole in casting.holes if hole.fit]
    is_fork = part.kind is PartKind.FORK
    notes = _fork_notes(casting) if is_fork else [*_joint_notes(casting), *_bore_notes(casting), *_other_notes(casting)]
    words = [
        *symbols.tables([_HEAD, *map(_hole_row, casting.holes)], _ROWS_IN_A_TABLE),
        symbols.notes([_origin_note(casting), *notes]),
        *([] if casting.has_level_axes else [symbols.table(_centre_distances(casting))]),
        *([symbols.table(limits_table(fits))] if fits else []),
    ]

    def figures(scale: float) -> list[Figure]:
        return [*views.figures(scale), *words]

    own = {"Material": part.material, "Heat treatment": "see the notes", "Mass": f"{part.mass:.3f} kg"}
    own["Document type"] = "Part drawing" if is_fork else "Casting drawing"
    scale = min(largest_scale(casting.mesh.extents.max(), _LONGEST), 1)
    return lay_out(part.name, figures, scale, {**fields, **own})


def _hole_row(hole: Hole) -> list[str]:
    """The place of a bore or a dowel is given to the micrometre."""
    axis = int(np.abs(hole.inwards).argmax())
    towards = f"{'+' if hole.inwards[axis] > 0 else '−'}{'XYZ'[axis]}"
    depth = "through" if hole.through else number(hole.depth)
    mouth = [number(size, 3 if hole.is_bore or hole.fit else 2) for size in hole.mouth]
    return [hole.tag, hole.use, hole.size, *mouth, towards, depth]


def _centre_distances(casting: Casting) -> Rows:
    rows = [["Between", "Centre distance"]]
    for first, second in casting.meshing_bores:
        distance = math.dist(first.mouth[:2], second.mouth[:2])
        rows.append([f"{first.tag} and {second.tag}", f"{distance:.3f} {centre_tolerance(distance)}"])
    return rows


def _origin_note(casting: Casting) -> str:
    assert casting.datum, f"{casting.part.name} has no hole along Z to measure from"
    face = f"the joint with {casting.datum_joint}" if casting.datum_joint else "its mouth"
    return (
        f"x and y are from the axis of {casting.datum.tag}, and z is from {face}. In the STEP file that point is at "
        f"{', '.join(number(size, 3) for size in casting.origin)}. The table gives the centre of each hole's mouth."
    )


def _joint_notes(casting: Casting) -> Iterator[str]:
    for other, plane in casting.joints.items():
        yield f"Machine the joint with {other} before the bores: flat within 0.05, Ra 1.6."
        if halved := [bore.tag for bore in casting.bores if plane.holds(bore)]:
            yield (
                f"Bolt the casting to {other}, and drill and ream the dowel holes through both. Then machine "
                f"{', '.join(halved)} and face their bosses in one setting. Mark the two castings as a pair."
            )
    if any(not any(map(plane.holds, casting.bores)) for plane in casting.joints.values()):
        yield (
            "The dowels line this casting's bores up with its neighbour's. Machine the dowel holes and the bores in "
            "one setting: the dowel holes within Ø0.02 of their places, and the bores within Ø0.03."
        )


def _bore_notes(casting: Casting) -> Iterator[str]:
    if bearings := [hole for hole in casting.holes if hole.use is HoleUse.BEARING]:
        length = np.ptp([end[2] for bore in bearings for end in (bore.mouth, bore.bottom)])
        coaxial = grade_width(_COAXIAL_GRADE, max(bore.diameter for bore in bearings))
        parallel = grade_width(_PARALLEL_GRADE, round(float(length), 3))
        yield (
            f"Bearing bores are Ra 1.6. Those on one axis are coaxial within Ø{number(coaxial, 3)}, and the axes are "
            f"parallel within {number(parallel, 3)} over the bosses."
        )
        yield "The faces of the bosses and the shoulders are ±0.05, Ra 3.2."
    uses = {hole.use for hole in casting.holes}
    if uses & {HoleUse.SEAL, HoleUse.COVER, HoleUse.RAIL, HoleUse.PIN, OtherUse.RECESS}:
        yield "Other bores with a class are Ra 1.6. Give each seat of a seal or a cover a lead-in of 0.5 × 15°."
    if HoleUse.GROOVE in uses:
        yield "A groove's depth in the table is its width, H13. Keep its corners sharp, to DIN 472."


def _other_notes(casting: Casting) -> Iterator[str]:
    uses = {hole.use for hole in casting.holes}
    seats = ["the seats of bolts and plugs"]
    seats += ["the underside of the feet"] if HoleUse.FOOT_BOLT in uses else []
    seats += ["the face that the gearbox is mounted by"] if HoleUse.MOUNTING_BOLT in uses else []
    yield "Holes for bolts, screws and plugs are within Ø0.2 of their places."
    yield f"Also machine {' and '.join(seats)}, Ra 6.3. Other faces stay as cast."
    yield "A tapped hole's depth is that of its full thread. No blind hole may be drilled on into the inside."
    assert casting.solution.box.housing
    wall = casting.solution.box.housing.results()["housing"]["wall_mm"]
    yield f"Walls are {number(wall)} thick. Take cast shapes without a size from the STEP file."
    yield "The finished part is shown. Draft, fillets and machining allowance are the founder's to add."
    yield "Relieve the casting's stresses before machining, unless its material's temper rules that out."


def _fork_notes(casting: Casting) -> list[str]:
    rail, jaw = (hole.tag for hole in casting.holes)
    return [
        f"The jaw {jaw} is within Ø0.1 of its place. Its two flanks run in the sleeve's groove: they are ±0.05, "
        f"square to {rail} within 0.05, and Ra 0.8.",
        "Harden the flanks by induction, or coat them against wear.",
        f"{rail} is Ra 1.6. At assembly, with the sleeve in neutral, drill through the hub and the rail, and pin them.",
        "The rail is hard, so use a carbide drill.",
        "Take the outline from the STEP file.",
    ]
