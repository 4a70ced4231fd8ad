"""Seeded random parts, weighted towards what troubles gear generators, and the proof that a solid is sound."""

import math
import random
import tempfile
from dataclasses import replace
from pathlib import Path

import cadquery as cq
import shapely

from gearwright.calc.formulas.bevels.pair import proportioned_pair
from gearwright.calc.formulas.splines import MODULES
from gearwright.calc.formulas.tables.fasteners import circlips
from gearwright.calc.parts.bevel_blank import bored_bevel
from gearwright.calc.parts.lone import lone_gear, lone_shaft, lone_spline
from gearwright.calc.parts.shapes import Turned, edges, sampled
from gearwright.design.lone_parts import LoneBevelPair, LoneGear, LoneShaft, LoneSpline
from gearwright.geometry.meshes import bodies_mesh
from gearwright.geometry.solids import bodies_shape
from gearwright.outputs.step import write_part_step

KINDS = ("external", "shaft", "internal", "external", "bevel", "spline", "external", "shaft")


def _between(draw, low, high, places=2):
    return round(math.exp(draw.uniform(math.log(low), math.log(high))), places)


def _teeth(draw, fewest, most):
    module = draw.choice([0.2, 40, *(_between(draw, 0.2, 50) for _ in range(4))])
    return {
        "module": module,
        "teeth": int(_between(draw, fewest, most)),
        "width": min(max(round(module * _between(draw, 1, 20), 1), 1), 2000),
        "helix": draw.choice([0, 0, 0, _between(draw, 1e-7, 0.1, 9), 45, *(draw.randint(1, 44) for _ in range(4))]),
        "hand": draw.choice(["right", "left"]),
        "pressure_angle": draw.choice([20] * 5 + [14.5, 25, 30, round(draw.uniform(10, 33), 1)] * 2 + [45]),
        "shift": draw.choice([0, round(draw.uniform(-0.5, 0.7), 3), round(draw.uniform(-1, 1.2), 3)]),
        "allowance": draw.choice([0, round(min(module * draw.uniform(0, 0.1), 5), 4)]),
    }


def _external(draw):
    options, trouble = _teeth(draw, 5, 70), draw.random()
    if trouble < 0.15:
        # The root circle lies on the base circle, or a hair from it.
        cosine = math.cos(math.radians(options["helix"]))
        drop = 1 - math.cos(math.atan(math.tan(math.radians(options["pressure_angle"])) / cosine))
        options["teeth"] = min(max(round(2.5 * cosine / drop), 5), 90)
        miss = draw.choice([0, 1e-9, -1e-9, 1e-5, -1e-5, 1e-3, -1e-3])
        options |= {"shift": max(1.25 - options["teeth"] * drop / (2 * cosine) + miss, -1.5), "allowance": 0}
    elif trouble < 0.21:
        options |= {"teeth": draw.randint(6, 12), "helix": draw.randint(30, 45), "module": _between(draw, 0.2, 10)}
        lead = math.pi * options["teeth"] * options["module"] / math.sin(math.radians(options["helix"]))
        options["width"] = round(lead * draw.uniform(1, 2.2), 1)
    if draw.random() < 0.6:
        room = options["module"] * (options["teeth"] - 2.5)
        options["bore"] = min(max(round(room * draw.uniform(0.15, 0.85)), 1), 2000)
        options["joint"] = draw.choice([None, "key", "spline"]) if 6 <= options["bore"] <= 210 else None
        options["hub_length"] = draw.choice([None, min(options["width"] + _between(draw, 0.01, 60), 2000)])
        options["web"] = room - options["bore"] > 60 and draw.random() < 0.5
    return options


def _internal(draw):
    options = _teeth(draw, 20, 90) | {"internal": True}
    outside = options["module"] * (options["teeth"] / math.cos(math.radians(options["helix"])) + draw.uniform(2, 14))
    return options | {"outside": round(outside, 1) if outside < 2000 and draw.random() < 0.5 else None}


def _bevel(draw):
    module, first = draw.choice([0.2, 40, *(_between(draw, 0.2, 50) for _ in range(4))]), draw.randint(8, 24)
    teeth = [first, round(first * draw.choice([1, _between(draw, 0.7, 3.5)]))]
    return {
        "module": module,
        "teeth": teeth,
        "width": max(round(module * math.hypot(*teeth) / 2 * draw.uniform(0.08, 0.42), 1), 1),
        "shaft_angle": draw.choice([90, 90, draw.randint(10, 135)]),
        "pressure_angle": draw.choice([20] * 6 + [14.5, 22.5, 25, 30] * 2 + [45]),
        "proportions": draw.choice(["standard", "gleason"]),
        "shift": draw.choice([None, None, round(draw.uniform(-0.2, 0.6), 2)]),
        "bores": [draw.choice([None, max(round(module * count * draw.uniform(0.1, 0.5)), 1)]) for count in teeth],
    }


def _shaft(draw):
    size, steps = _between(draw, 4, 150), []
    for _ in range(draw.randint(1, 6)):
        diameter = draw.choice([round(size * draw.uniform(0.7, 1.5)), round(size + draw.uniform(0, 0.6), 2)])
        step = {"diameter": diameter, "length": max(_between(draw, size / 10, 3 * size, 1), 1)}
        feature = draw.choice(["", "", "key", "spline", "circlip", "key circlip"]) if size > 8 else ""
        step["length"] += 1.2 * size * bool(feature)
        step["joint"] = next((joint for joint in ("key", "spline") if joint in feature), None)
        if "circlip" in feature:
            step["diameter"] = min(circlips(), key=lambda listed: abs(listed - diameter))
            step["circlip"] = round(step["length"] * draw.uniform(0.6, 0.9), 1)
        steps.append(step)
    return {"steps": steps, "bore": draw.choice([None, max(round(size * draw.uniform(0.1, 0.75), 1), 1)])}


def _spline(draw):
    diameter = round(_between(draw, 6, 200))
    suited = [module for module in MODULES if 6 < diameter / module < 60]
    hub = draw.choice([None, round(diameter + _between(draw, 0.8, diameter), 1)])
    length = _between(draw, 1, 3 * diameter, 1)
    return {"diameter": diameter, "length": length, "module": draw.choice([None, *suited]), "hub_diameter": hub}


def random_part(seed):
    """Its kind and its options."""
    kind = KINDS[seed % len(KINDS)]
    choose = {"external": _external, "internal": _internal, "bevel": _bevel, "shaft": _shaft, "spline": _spline}[kind]
    return kind, choose(random.Random(seed))


def bodies_of(kind, options):
    """A bevel pair has two. Raises DesignError where the options are refused."""
    if kind == "bevel":
        pair = proportioned_pair(read := LoneBevelPair(**options))
        return [bored_bevel(gear, bore or 0) for gear, bore in zip(pair.gears, read.bores, strict=True)]
    if kind == "shaft":
        return [lone_shaft(LoneShaft(**options))]
    return [lone_spline(LoneSpline(**options)) if kind == "spline" else lone_gear(LoneGear(**options)).body()]


def _is_simple(body):
    """The kernel's own check misses this. Teeth are taken at their roots, where the metal is thinnest."""
    loop = list(body.outline)
    for index, (vertex, end) in enumerate(edges(body.outline)):
        if vertex.teeth:
            root = vertex.teeth.inner_radius if end.imag > vertex.point.imag else vertex.teeth.outer_radius
            for corner in (index, (index + 1) % len(loop)):
                loop[corner] = replace(loop[corner], point=complex(root, loop[corner].point.imag))
    points = sampled(tuple(loop))
    return shapely.LinearRing(list(zip(points.real, points.imag, strict=True))).is_simple


def solid_faults(bodies, volume=None):
    """What is wrong with the solids, with the same read back from STEP, and with their mesh."""
    volume, made = volume or sum(body.volume for body in bodies), bodies_shape(bodies)
    with tempfile.TemporaryDirectory() as scratch:
        write_part_step(made, "part", Path(scratch, "part.step"))
        read = cq.importers.importStep(str(Path(scratch, "part.step"))).val()
    faults = ["the section crosses itself" for body in bodies if isinstance(body, Turned) and not _is_simple(body)]
    for name, shape in (("solid", made), ("STEP", read)):
        if not shape.isValid() or len(shape.Solids()) != len(bodies):
            faults.append(f"the {name} is not {len(bodies)} valid solids")
        # The kernel's quick integration is sometimes too rough; its adaptive one is slow.
        if all(abs(shape.Volume(tolerance) / volume - 1) > 1e-4 for tolerance in (None, 1e-7)):
            faults.append(f"the {name} has a volume of {shape.Volume(1e-7):.7g}, not {volume:.7g}")
    if len(read.Faces()) != len(made.Faces()):
        faults.append(f"the STEP has {len(read.Faces())} faces, not {len(made.Faces())}")
    tolerance = max(0.01, volume ** (1 / 3) / 5000)
    mesh = bodies_mesh(tuple(bodies), tolerance)
    if not mesh.is_volume or abs(mesh.volume - volume) > tolerance * mesh.area:
        faults.append(f"the mesh is open, or has a volume of {mesh.volume:.7g} for {volume:.7g}")
    return faults
