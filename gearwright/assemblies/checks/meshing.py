"""Centre distance, hand and the gap between flanks, for each cylindrical mesh."""

import cmath
import math
from collections.abc import Iterator

import numpy as np
import shapely

from ...calc.formulas.findings import Finding, judge
from ...calc.formulas.gears.gear import Gear
from ...calc.formulas.gears.internal_pair import InternalPair
from ...calc.formulas.gears.pair import GearPair
from ...calc.formulas.gears.ring import Ring
from ..model import Model, Placed
from .sections import GearSection, face_levels, sections_of

Pair = GearPair | InternalPair

# In mm: a tenth of the smallest misplacement that matters to a backlash.
CENTRE_TOLERANCE = 0.005
POSITIONS_IN_A_PITCH = 8


def check_meshing(model: Model) -> Iterator[Finding]:
    for mesh, pair in model.solution.gearing.cylindrical_pairs.items():
        if gears := model.gears(mesh):
            yield from _centre_distance(model, mesh, pair, gears)
            yield from _hands(model, mesh, pair, gears)
            yield _spacing(model, mesh, pair, gears)


def _centre_distance(model: Model, mesh: str, pair: Pair, gears: tuple[Placed, Placed]) -> Iterator[Finding]:
    sections = (sections_of(model, mesh, model.neutral, z) for z in face_levels(model, mesh))
    distances = [abs(first.centre - second.centre) for first, second in sections if first and second]
    if distances:
        measured = max(distances, key=lambda distance: abs(distance - pair.centre_distance))
        yield judge(
            "centre_distance",
            (gear.name for gear in gears),
            abs(measured - pair.centre_distance) <= CENTRE_TOLERANCE,
            measured,
            pair.centre_distance,
            "mm",
            f"The axes of pair {mesh}, on shafts {gears[0].instance.group} and {gears[1].instance.group}, are "
            f"{measured:.3f} mm apart, against a design of {pair.centre_distance:.3f} mm",
            f"Move a shaft {abs(measured - pair.centre_distance):.3f} mm "
            f"{'nearer' if measured > pair.centre_distance else 'further'}",
        )


def _hands(model: Model, mesh: str, pair: Pair, gears: tuple[Placed, Placed]) -> Iterator[Finding]:
    """Each helix angle, measured with right-hand positive. The bearings were sized for the thrust of that hand."""
    z, rise = model.solution.box.mesh_planes[mesh], min(0.9 * pair.driver.module, pair.width / 4)
    angles = []
    both: list[Gear | Ring] = [pair.driver, pair.driven]
    for gear, low, high in zip(
        both, *(sections_of(model, mesh, model.neutral, level) for level in (z - rise, z + rise)), strict=True
    ):
        if not (low and high and low.tooth_phase(gear.teeth)):
            return
        turn = cmath.phase(high.tooth_phase(gear.teeth) / low.tooth_phase(gear.teeth)) / gear.teeth
        angles.append(math.degrees(math.atan(turn * gear.reference_diameter / (4 * rise))))
    names, limit = [gear.name for gear in gears], 0.5
    designed = [math.copysign(gear.helix, gear.twist) for gear in both]
    statement = (
        f"{names[0]} has a helix of {angles[0]:+.1f} and {names[1]} of {angles[1]:+.1f} deg (right is +), "
        f"against a design of {designed[0]:+.1f} and {designed[1]:+.1f}"
    )
    remedy = "Cut each gear to its own hand; external mates have opposite hands, and a ring has its planets'"
    error = max(abs(angle - helix) for angle, helix in zip(angles, designed, strict=True))
    yield judge("hand", names, error <= limit, error, limit, "deg", statement, remedy)


def _spacing(model: Model, mesh: str, pair: Pair, gears: tuple[Placed, Placed]) -> Finding:
    """Roll the pair through one pitch at its solved speeds, and add the gaps on the two flanks."""
    # With under one tooth in contact in a section, enough sections are needed for one of them to have it.
    transverse = max(pair.transverse_contact_ratio, 0.2)
    levels = face_levels(model, mesh, 3 if transverse > 1.05 else 3 + 2 * math.ceil(pair.overlap_ratio / transverse))
    backlashes = []
    for step in range(POSITIONS_IN_A_PITCH):
        rolled = model.rolled(mesh, step / POSITIONS_IN_A_PITCH)
        sections = (sections_of(model, mesh, rolled, z) for z in levels)
        gaps = np.array(
            [_flank_gaps(first, second) if first and second else (np.inf,) * 2 for first, second in sections]
        )
        least = np.minimum(gaps.min(axis=0), pair.driver.tooth_depth)
        backlashes.append(float(least.sum() if least.min() >= 0 else least.min()) * math.cos(pair.driver.beta_b))

    return spacing_finding(
        gears, backlashes, pair.backlash, "the centre distance, the gears' phase and hand, and that their faces line up"
    )


def spacing_finding(gears: tuple[Placed, Placed], backlashes: list[float], designed: float, suspects: str) -> Finding:
    """From the backlash at each position, which is negative where the teeth overlap."""
    measured = max(backlashes, key=lambda backlash: abs(backlash - designed))
    tolerance = gears[0].tolerance + gears[1].tolerance
    found = f"overlap by {-measured:.3f} mm" if measured < 0 else f"have a backlash of {measured:.3f} mm"
    return judge(
        "mesh_spacing",
        (gear.name for gear in gears),
        abs(measured - designed) <= tolerance,
        measured,
        designed,
        "mm",
        f"The teeth of {gears[0].name} and {gears[1].name} {found}, against a design of {abs(designed):.3f} mm",
        f"Check {suspects}",
    )


def _flank_gaps(first: GearSection, second: GearSection) -> tuple[float, float]:
    """From the first gear's clockwise and anticlockwise flanks to its mate; negative depths if they overlap."""
    mate, points = second.metal, first.contour + first.centre
    beyond_tips = (np.abs(points - second.centre) - second.tip_radius) * (-1 if second.internal else 1)
    near = beyond_tips < (first.tip_radius - first.root_radius) / 2
    near = near[:-1] | near[1:]
    if not near.any():
        return math.inf, math.inf
    ends = np.column_stack([points[:-1], points[1:]])[near]
    window = shapely.box(ends.real.min(), ends.imag.min(), ends.real.max(), ends.imag.max())
    mate = mate.intersection(window.buffer(first.tip_radius - first.root_radius, join_style="mitre"))
    shapely.prepare(mate)
    inside = shapely.contains_xy(mate, ends.real[:, 0], ends.imag[:, 0])
    if inside.any():
        depth = shapely.distance(shapely.points(ends.real[inside, 0], ends.imag[inside, 0]), second.teeth)
        return -float(depth.max()), -float(depth.max())
    rise = np.diff(np.abs(first.contour))[near] / np.abs(ends[:, 1] - ends[:, 0])
    gaps = []
    for flank in (rise > 0.2, rise < -0.2):
        lines = shapely.multilinestrings(shapely.linestrings(ends.real[flank], ends.imag[flank]))
        gaps.append(float(shapely.distance(mate, lines)) if flank.any() and not mate.is_empty else math.inf)
    return gaps[0], gaps[1]
