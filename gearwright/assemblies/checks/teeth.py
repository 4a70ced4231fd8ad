"""Tip thickness, tip-to-root clearance and rims, measured on cross-sections."""

import math
from collections.abc import Iterator

import numpy as np

from ...calc.formulas.findings import Finding
from ...calc.formulas.gears.checks import tip_clearance, tip_thickness
from ...calc.formulas.gears.gear import Gear
from ...calc.formulas.gears.ring import Ring
from ...calc.sizing.shafts.checks import rim_finding
from ..model import Model
from .sections import GearSection, face_levels, sections_of


def check_teeth(model: Model) -> Iterator[Finding]:
    gearing = model.solution.gearing
    for mesh, pair in gearing.cylindrical_pairs.items():
        gears = model.gears(mesh)
        if gears is None or mesh not in gearing.rated:
            continue
        levels = [sections_of(model, mesh, model.neutral, z) for z in face_levels(model, mesh)]
        cuts = [[section for level in levels if (section := level[side])] for side in (0, 1)]
        if not all(cuts):
            continue  # the spacing check reports gears that have left their plane
        middles = [sections[len(sections) // 2] for sections in cuts]
        apart = abs(middles[0].centre - middles[1].centre)
        for side, placed in enumerate(gears):
            gear, own, mate = pair.driven if side else pair.driver, middles[side], middles[1 - side]
            yield tip_thickness(_tip_thickness(own, gear, placed.tolerance), gear.module, placed.name)
            # A ring's radii count negative, and so does the distance to its axis.
            radii = (-own.tip_radius if own.internal else own.tip_radius) + (
                -mate.root_radius if mate.internal else mate.root_radius
            )
            clearance = (-apart if own.internal or mate.internal else apart) - radii
            yield tip_clearance(clearance, gear.module, (placed.name, gears[1 - side].name))
            rims = [section.root_radius - section.hole_radius for section in cuts[side] if section.hole_radius]
            if rims and isinstance(gear, Gear):
                # A meshed bore is up to its tolerance too large, and a meshed root as much too deep.
                yield rim_finding(min(rims) + 2 * placed.tolerance, gear, placed.name)


def _tip_thickness(section: GearSection, gear: Gear | Ring, tolerance: float) -> float:
    on_tip = np.abs(np.abs(section.contour) - section.tip_radius) < tolerance
    angles = np.angle(section.contour[1:] / section.contour[:-1])[on_tip[1:] & on_tip[:-1]]
    transverse = float(angles.sum()) * section.tip_radius / gear.teeth
    return transverse * math.cos(math.atan(gear.twist * section.tip_radius))
