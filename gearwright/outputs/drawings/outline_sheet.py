"""The outline of a housed gearbox, with the sizes that are needed to mount it and to couple it."""

from collections.abc import Iterator, Mapping

import numpy as np

from ...calc.parts.shapes import HoleUse
from . import symbols
from .figure import Figure, number
from .holes import holes_of
from .outline_views import OutlineViews
from .outside import Outside
from .part_sheet import limits_table
from .sheet import Sheet, largest_scale, lay_out
from .tooth_tables import Rows

OUTLINE = "outline"
# In mm on the paper: the most that the gearbox may take.
_LONGEST = 400
_PLACE = ["Across", "Up", "z"]


def outline_sheet(outside: Outside, fields: Mapping[str, str]) -> Sheet:
    views, (x, y, _) = OutlineViews(outside), outside.upright.up
    notes = [
        "Places are counted across and up from the input's axis, as seen from the rear, and along z as in the STEP "
        f"file. In that file, up is the direction x = {number(x, 4)}, y = {number(y, 4)}.",
        "Mount the gearbox as drawn, with its shafts level. The oil level holds for that position only.",
        "Fill it until oil runs out of the level plug's hole. The mass is without oil.",
        "Keys are drawn at an arbitrary angle. Cast faces may differ by the founder's draft and fillets.",
    ]
    tables = [_data(outside), *_ends(outside), *_mounts(outside), _plugs(outside)]
    words = [*map(symbols.table, tables), symbols.notes(notes)]

    def figures(scale: float) -> list[Figure]:
        return [*views.figures(scale), *words]

    own = {"Mass": f"{outside.model.solution.box.mass:.1f} kg", "Document type": "Outline drawing"}
    return lay_out(OUTLINE, figures, largest_scale(max(outside.size), _LONGEST), {**fields, **own})


def _data(outside: Outside) -> Rows:
    housing = outside.housing
    rows = [
        ["Gearbox", ""],
        ["Size across × up × z", " × ".join(number(size, 1) for size in outside.size)],
        ["Mass", f"{outside.model.solution.box.mass:.1f} kg"],
    ]
    only = {"name": "gears", "litres": outside.results["oil_litres"], "level_mm": housing["oil_level_mm"]}
    for sump in housing.get("sumps", [only]):
        rows.append([f"Oil for the {sump['name']}", f"{sump['litres']:.2f} litres, up to {number(sump['level_mm'])}"])
    if feet := housing.get("feet"):
        count = len(feet["holes_x_mm"]) * len(feet["holes_z_mm"])
        rows.append(["Foot holes", f"{count} × Ø{number(feet['hole_mm'])}, for M{feet['bolt']:g}"])
        castings = (placed.part for placed in outside.model.housing if placed.part.is_cast)
        thickness = next(hole.depth for part in castings for hole in holes_of(part) if hole.use is HoleUse.FOOT_BOLT)
        rows.append(["Thickness of the feet", number(thickness)])
    if bell := housing.get("bell"):
        rows.append(["Inside of the bell", f"Ø{number(bell['inside_mm'])}"])
    for placed, flange in outside.flanges:
        fit = outside.finisher.finishes(placed.part)[flange.spigot].fit
        rows.append(["Spigot of the flange", f"Ø{number(flange.spigot.diameter)} {fit}"])
    if motor := housing.get("motor"):
        holes = f"4 {'tapped' if motor['tapped'] else 'plain'} holes for M{motor['bolt']:g}"
        rows += [
            ["Motor", motor["name"]],
            ["Its face", f"z = {number(motor['face_z_mm'])}, with a recess Ø{number(motor['spigot_mm'])} H7"],
            ["Its bolts", f"{holes}, on Ø{number(motor['bolt_circle_mm'])}"],
        ]
    return rows


def _ends(outside: Outside) -> Iterator[Rows]:
    rows = [["Shaft end", "Diameter", "Length", "Key or spline", "Its tip: across", "Up", "z"]]
    for end in outside.ends:
        sizes = f"Ø{number(end.diameter)} {end.fit}", number(float(np.linalg.norm(end.tip - end.shoulder)))
        rows.append([end.name, *sizes, end.joint, *map(number, outside.upright.rotation @ end.tip)])
    yield rows
    if fits := [(end.diameter, end.fit) for end in outside.ends if end.fit]:
        yield limits_table(fits)


def _mounts(outside: Outside) -> Iterator[Rows]:
    rows = [["Mounting hole", "In the", "Size", *_PLACE]]
    for hole in outside.mounting_holes:
        size = f"Ø{number(hole.diameter)}, for M{hole.bolt:g}"
        rows.append([hole.tag, hole.mount, size, *map(number, outside.upright.rotation @ hole.mouth)])
    if outside.mounting_holes:
        yield rows


def _plugs(outside: Outside) -> Rows:
    rows = [["Plug", "Thread", "Its seat: across", "Up", "z"]]
    for name, plug in outside.plugs.items():
        rows.append([name, plug["thread"], *map(number, outside.upright.rotation @ plug["face_mm"])])
    return rows
