"""Break a housing on purpose, and read what the checks make of it."""

from dataclasses import replace

import manifold3d

from gearwright.assemblies.checks.bearing_seats import check_bearing_seats
from gearwright.assemblies.checks.closing import check_closing
from gearwright.assemblies.checks.interference import check_interference
from gearwright.assemblies.checks.tightness import check_tightness, oil_space
from gearwright.assemblies.model import Model
from gearwright.calc.formulas.findings import faults

OF_A_HOUSING = (check_interference, check_bearing_seats, check_closing, check_tightness)


def part(model, name):
    return next(placed for placed in model.placed if placed.name == name)


def first(model, start):
    return next(placed.name for placed in model.placed if placed.name.startswith(start))


def without(model, name):
    assert part(model, name)
    return Model(model.solution, tuple(placed for placed in model.placed if placed.name != name))


def recast(model, name, step):
    """With one more prism added to a casting, or cut from it."""
    old = part(model, name).part
    (body,) = old.bodies
    return model.changed([name], part=replace(old, bodies=(replace(body, steps=(*body.steps, step)),)))


def messages(findings, code):
    return " ".join(finding.message for finding in faults(findings) if finding.code == code)


def measured_litres(model, up, level):
    """The closed space below a level, less the meshes of the parts."""
    below = oil_space(model).trim_by_plane((-up.real, -up.imag, 0), -level)
    parts = [placed.solid(model.neutral) for placed in model.inside.placed]
    return 1e-6 * manifold3d.Manifold.batch_boolean([below, *parts], manifold3d.OpType.Subtract).volume()
