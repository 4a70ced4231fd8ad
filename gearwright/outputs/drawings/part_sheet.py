"""Everything on the sheet of one made part."""

from collections.abc import Iterable, Mapping

from ...calc.formulas.tables.fits import deviations
from ...calc.formulas.tables.materials import MATERIALS, Treatment
from ...calc.parts.part import Part, PartKind
from ...calc.parts.shapes import Turned
from ...calc.sizing.solved import Solved
from . import symbols
from .details import details_of
from .features import Cylinder
from .figure import Figure, number
from .finishes import Finisher
from .part_view import PartView
from .sheet import SCALES, Sheet, lay_out
from .tooth_tables import Rows, tags_of, tooth_tables

# In mm on the paper: the most that a part may take, along its axis and across it.
_LONGEST, _WIDEST = 700, 270
# Below this, on the paper, a part is enlarged.
_SMALLEST = 55
# Their lengths add up along a shaft.
_STACKED = (PartKind.SPACER, PartKind.BUSH, PartKind.WASHER, PartKind.HUB, PartKind.DOGS)
_USUAL_ROUGHNESS = 3.2


def part_sheet(finisher: Finisher, part: Part, fields: Mapping[str, str]) -> Sheet:
    solution, (body,) = finisher.solution, part.bodies
    assert isinstance(body, Turned)
    details, finishes, tags = details_of(solution, part, body), finisher.finishes(part), tags_of(body)
    view = PartView(part, body, finisher.cylinders[part.name], finishes, tags, details.cuts, details.places)

    fits = [*((c.diameter, f.fit) for c, f in finishes.items() if f.fit), *details.fits]
    fits += [(finish.groove_width, "H13") for finish in finishes.values() if finish.groove_width]
    tables = [*tooth_tables(solution, part, body, tags), *([limits_table(fits)] if fits else [])]
    notes = [
        _length_note(part),
        "Diameters without a class are h12 outside and H12 inside.",
        *(f"Unmarked {name} {size}." for name, size in view.usual_breaks.items()),
        *details.notes,
    ]
    notes += [f"Made as: {part.designation}."] if part.designation and not (tags or body.bevel) else []
    notes += [f"Faces and shoulders run true to {'-'.join(view.datums.values())} within 0.02."] if view.datums else []
    notes += [_track_note(cylinder) for cylinder, finish in finishes.items() if finish.is_seal_track]
    notes += ["Keep the thread soft."] if any(finish.thread for finish in finishes.values()) else []
    notes += ["Grind a friction cone to match its mate, Ra 0.4."] if not body.bevel and _has_friction_cone(view) else []
    general = symbols.in_line(symbols.label("Unless marked:"), symbols.roughness(_USUAL_ROUGHNESS))
    words = [*map(symbols.table, tables), symbols.notes(notes).add(general.moved(7j))]

    def figures(scale: float) -> list[Figure]:
        return [view.figure(scale), *(detail(scale) for detail in details.views), *words]

    start, _, end, radius = view.silhouette.bounds
    wanted = next((s for s in reversed(SCALES) if s >= 1 and s * max(end - start, 2 * radius) >= _SMALLEST), SCALES[0])
    scale = next(
        (s for s in SCALES if s <= wanted and s * (end - start) <= _LONGEST and s * 2 * radius <= _WIDEST), SCALES[-1]
    )
    own = {"Material": part.material, "Heat treatment": _treatment(solution, part), "Mass": f"{part.mass:.3f} kg"}
    return lay_out(part.name, figures, scale, {**fields, **own, "Document type": "Part drawing"})


def _has_friction_cone(view: PartView) -> bool:
    """A long, slender one."""
    ends = view.features.cone_edges
    return any(
        abs(a.diameter - b.diameter) < abs(a.start - b.start) / 2 for a, b in zip(ends[::2], ends[1::2], strict=False)
    )


def _track_note(track: Cylinder) -> str:
    return f"The seal's track, between {number(track.start)} and {number(track.end)}, is plunge ground, without lead."


def _length_note(part: Part) -> str:
    tolerance = "±0.02 to the end faces" if part.kind in _STACKED else "±0.05 to machined shoulders, faces and grooves"
    return f"Lengths are from the face marked 0, and {tolerance}."


def limits_table(fits: Iterable[tuple[float, str]]) -> Rows:
    rows = [["ISO 286", "Most", "Least"]]
    for size, fit in sorted({(round(size, 2), fit) for size, fit in fits}):
        limits = deviations(size, fit)
        rows.append([f"{number(size)} {fit}", *([f"{size + limit:.3f}" for limit in limits] if limits else ["–", "–"])])
    return rows


def _treatment(solution: Solved, part: Part) -> str:
    is_known = part.material in MATERIALS or part.material in solution.design.material
    if not is_known:
        return "none"
    steel = solution.criteria.material("material", part.material, for_teeth=False)
    if steel.treatment is Treatment.CASE_HARDENED:
        return "case-hardened, 58 to 62 HRC"
    return f"{steel.treatment}, {steel.hardness:.0f} HB"
