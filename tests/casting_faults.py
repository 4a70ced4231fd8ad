"""What a casting's sheet says, held against the round and flat faces of its exact solid."""

import math
import re
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from dxf_sheets import cells_from, dimensions, is_among, is_overall, texts, words
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepClass3d import BRepClass3d_SolidClassifier
from OCP.gp import gp_Pnt
from OCP.TopAbs import TopAbs_IN

# In mm: the tables round to 0.01.
ROUNDING = 0.0051
# ISO 228-1. The solids have them to 0.1 mm.
PIPE_THREADS = {"G1/8": 9.728, "G1/4": 13.157, "G3/8": 16.662, "G1/2": 20.955, "G3/4": 26.441, "G1": 33.249}


@dataclass
class Round:
    """A hole, or one face of it. It lies along X, Y or Z, from the point `start` to `end`."""

    axis: int
    diameter: float
    start: np.ndarray
    end: np.ndarray
    angle: float = 0.0

    def is_in_line(self, other):
        apart = np.abs(np.delete(self.start - other.start, self.axis)).max()
        return self.axis == other.axis and abs(self.diameter - other.diameter) < ROUNDING and apart < ROUNDING


def hollow_cylinders(solid):
    for face in (face for face in solid.Faces() if face.geomType() == "CYLINDER"):
        surface = BRepAdaptor_Surface(face.wrapped)
        cylinder, point = surface.Cylinder(), face.Vertices()[0].Center()
        origin, direction = np.array(cylinder.Location().Coord()), np.array(cylinder.Axis().Direction().Coord())
        is_hollow = np.dot(face.normalAt(point).toTuple(), point.toTuple() - origin) < 0
        if is_hollow:
            axis, along = int(np.abs(direction).argmax()), (surface.FirstVParameter(), surface.LastVParameter())
            ends = sorted((origin + v * direction for v in along), key=lambda end: end[axis])
            yield Round(axis, 2 * cylinder.Radius(), *ends, surface.LastUParameter() - surface.FirstUParameter())


def hole_table(document, origin):
    """By tag: each hole from its mouth to a point 1 mm further in, and its depth if it is blind."""
    found = {}
    for first in (text for text in texts(document) if re.fullmatch(r"[A-Z]\d+", text.dxf.text)):
        cells = cells_from(document, first)
        if len(cells) >= 7 and re.fullmatch("[+−][XYZ]", cells[5]):
            _, size, x, y, z, (sign, axis), depth = cells[:7]
            diameter = round(PIPE_THREADS.get(size, 0), 1) or float(re.match(r"[ØM]([\d.]+)", size)[1])
            mouth, axis = origin + np.array([x, y, z], float), "XYZ".index(axis)
            hole = Round(axis, diameter, mouth, mouth + np.eye(3)[axis] * (1 if sign == "+" else -1))
            found[first.dxf.text] = hole, None if depth == "through" else float(depth)
    return found


def faces_of(hole, cylinders, others):
    """Those in line with it, from its mouth up to the next of the other holes in that line; and how far they reach."""
    inwards = hole.end - hole.start
    in_line = [c for c in cylinders if hole.is_in_line(c)]
    spans = sorted(((sorted((np.array([c.start, c.end]) - hole.start) @ inwards), n) for n, c in enumerate(in_line)))
    mouths = [(other.start - hole.start) @ inwards for other in others if hole.is_in_line(other)]
    found, reached = [], 0.0
    for (start, end), index in (span for span in spans if span[0][0] > -2 * ROUNDING):
        is_anothers = any(2 * ROUNDING < mouth < end + 2 * ROUNDING for mouth in mouths)
        if (found or start < 2 * ROUNDING) and not is_anothers:
            found, reached = [*found, in_line[index]], max(reached, float(end))
    return found, reached


def metal_share(solid, hole, depth, radius):
    """Of four points round the hole's axis."""
    across = np.delete(np.eye(3), hole.axis, axis=0)
    angles = np.radians([45, 135, 225, 315])
    points = (
        hole.start
        + depth * (hole.end - hole.start)
        + radius * np.column_stack([np.cos(angles), np.sin(angles)]) @ across
    )
    classifier, inside = BRepClass3d_SolidClassifier(solid.wrapped), 0
    for point in points:
        classifier.Perform(gp_Pnt(*point), 1e-6)
        inside += classifier.State() == TopAbs_IN
    return inside / len(points)


def hole_faults(table, solid):
    cylinders, listed, faults = list(hollow_cylinders(solid)), [], []
    for tag, (hole, depth) in table.items():
        faces, length = faces_of(hole, cylinders, [other for other, _ in table.values()])
        listed += faces
        if not faces:
            faults.append(f"{tag} is not in the solid")
            continue
        has_floor = metal_share(solid, hole, length + 0.05, hole.diameter / 2 - 0.05) >= 0.5
        faults += [f"{tag} has another depth"] * (depth is not None and abs(length - depth) > 2 * ROUNDING)
        faults += [f"{tag} has {'a' if has_floor else 'no'} floor"] * (has_floor != (depth is not None))
    # The round corners of the inside are cast. None of them is both as small as a bore, and a half or a whole circle.
    largest = max(hole.diameter for hole, _ in table.values())
    for cylinder in (c for c in cylinders if not any(c is other for other in listed)):
        is_hole = cylinder.diameter <= largest and min(abs(cylinder.angle - a) for a in (math.pi, math.tau)) < 1e-6
        faults += [f"Ø{cylinder.diameter:g} at {cylinder.start} is missing"] * bool(is_hole)
    return faults


def casting_faults(document, solid):
    origin = np.array(re.search(r"point is at (\S+), (\S+), (\S+)\.", " ".join(words(document))).groups(), float)
    table = hole_table(document, origin)
    faults = hole_faults(table, solid)
    faults += [f"{tag} is in no view" for tag in table if sum(tag in re.split("[()]", w) for w in words(document)) != 2]

    ordinates, others = dimensions(document, either_way=True)
    box = solid.BoundingBox()
    corners = np.array([[box.xmin, box.ymin, box.zmin], [box.xmax, box.ymax, box.zmax]])
    flats = [(np.abs(f.normalAt().toTuple()), f.Center().toTuple()) for f in solid.Faces() if f.geomType() == "PLANE"]
    levels = [normal @ (centre - origin) for normal, centre in flats if normal.max() > 1 - 1e-9]
    mouths = np.array([hole.start for hole, _ in table.values()])
    known = [*levels, *(mouths - origin).ravel()]
    faults += [f"nothing at {value}" for value in ordinates if not is_among(value, known)]
    distances = [math.dist(one[:2], other[:2]) for one, other in combinations(mouths, 2)]
    for text, value in others:
        if tagged := re.search(r"\((\w+)\)", text):
            is_true = is_among(value, [table[tagged[1]][0].diameter])
        else:
            is_true = is_among(value, distances) if "±" in text else is_overall(value, np.ptp(corners, axis=0))
        faults += [f"{text} is not {value}"] * (not is_true)
    for text in texts(document):
        if between := re.fullmatch(r"([A-Z]\d+) and ([A-Z]\d+)", text.dxf.text):
            first, second = (table[tag][0].start[:2] for tag in between.groups())
            given = float(cells_from(document, text)[0].split()[0])
            faults += [f"{text.dxf.text} are not {given} apart"] * (not is_among(given, [math.dist(first, second)]))
    return faults
