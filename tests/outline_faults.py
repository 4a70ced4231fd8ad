"""What an outline sheet says, held against the exact solids where they stand."""

import re
from itertools import combinations

import cadquery as cq
import numpy as np
from casting_faults import ROUNDING, hollow_cylinders
from designs import shape_of
from dxf_sheets import cells_from, dimensions, is_among, is_overall, row_of, texts, words
from OCP.gp import gp_Trsf

from gearwright.assemblies.model import place


def upright_solids(solution, up):
    """By kind: those that can be seen from outside, turned about Z until `up` is +Y."""
    model, solids = place(solution), {}
    turn = np.array([[up[1], -up[0], 0], [up[0], up[1], 0], [0, 0, 1]]) / [[np.hypot(*up)], [np.hypot(*up)], [1]]
    for placed in (*model.housing, *(p for p in model.placed if p.part.kind in ("shaft", "axle stub"))):
        move = gp_Trsf()
        move.SetValues(*(turn @ placed.matrix(model.neutral)[:3]).ravel())
        solids.setdefault(placed.part.kind, []).append(shape_of(placed.part.bodies).moved(cq.Location(move)))
    return solids


def rows_under(document, head, cells):
    """The rows of the table that has this head at its top left, each with so many cells after its first."""
    for first in (text for text in texts(document) if text.dxf.text == head):
        (x, y), pitch = first.dxf.align_point.vec2, first.dxf.height * 4.6 / 2.5
        column = {round((y - t.dxf.align_point.y) / pitch, 3): t for t in texts(document) if t.dxf.align_point.x == x}
        row = 1
        while row in column:
            yield [column[row].dxf.text, *cells_from(document, column[row])[:cells]]
            row += 1


def circle_centres(solids):
    return np.array([e.arcCenter().toTuple() for solid in solids for e in solid.Edges() if e.geomType() == "CIRCLE"])


def is_at(place, points):
    return bool(np.abs(np.asarray(points) - np.array(place, float)).max(axis=1).min() < 4 * ROUNDING)


def outline_faults(document, solution):
    up = np.array(re.search(r"direction x = (\S+), y = (\S+)\.", " ".join(words(document))).groups(), float)
    solids = upright_solids(solution, up)
    box = cq.Compound.makeCompound([solid for own in solids.values() for solid in own]).BoundingBox()
    sizes, holes = [box.xlen, box.ylen, box.zlen], [h for solid in solids["housing"] for h in hollow_cylinders(solid)]
    given = map(float, row_of(document, "Size across × up × z")[0].split("×"))
    faults = [f"it is not {own} mm" for own, size in zip(given, sizes, strict=True) if not is_overall(own, [size])]

    shafts = [*solids["shaft"], *solids.get("axle stub", [])]
    tips = [face.Center().toTuple() for solid in shafts for face in solid.Faces() if face.geomType() == "PLANE"]
    ends, plugs = list(rows_under(document, "Shaft end", 6)), list(rows_under(document, "Plug", 4))
    faults += [f"no shaft ends at {row}" for row in ends if not is_at(row[4:], tips)]
    faults += [f"no plug sits at {row}" for row in plugs if not is_at(row[2:], circle_centres(solids["plug"]))]
    faults += ["a shaft end or a plug is missing"] * (len(ends) < 2 or len(plugs) != len(solids["plug"]))
    for tag, _, size, *mouth in rows_under(document, "Mounting hole", 5):
        alike = [h for h in holes if abs(h.diameter - float(re.match(r"Ø([\d.]+)", size)[1])) < ROUNDING]
        faults += [f"{tag} is not in the solid"] * (not is_at(mouth, [end for h in alike for end in (h.start, h.end)]))

    # Any other length runs between two of these, along X, Y or Z: the shafts' faces, and the holes in the feet.
    feet = [hole.start for hole in holes if hole.axis == 1 and abs(hole.start[1] - box.ymin) < ROUNDING]
    points = np.array([*tips, *circle_centres(shafts), *feet])
    levels = [np.unique(points[:, axis].round(4)) for axis in range(3)]
    lengths = [high - low for own in levels for low, high in combinations(own, 2)]
    ordinates, others = dimensions(document, either_way=True)
    known = [*np.concatenate(levels), *(end[2] for hole in holes for end in (hole.start, hole.end))]
    faults += [f"nothing at {value}" for value in ordinates if not is_among(value, known)]
    for text, value in others:
        true = [float(re.match(r"Ø([\d.]+)", row[1])[1]) for row in ends] if text.startswith("Ø") else lengths
        faults += [f"{text} is not {value}"] * (
            not (is_overall(value, sizes) if text == "(<>)" else is_among(value, true))
        )
    return faults
