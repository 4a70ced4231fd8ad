"""A pair's teeth in mesh, from the profiles of the solids. The pitch point is at 0, with the driver's axis below."""

import cmath
import math
from collections.abc import Iterator

import numpy as np
import shapely
from markupsafe import Markup

from ...calc.formulas.bevels.gap import Gap
from ...calc.formulas.bevels.gear import BevelGear
from ...calc.formulas.bevels.pair import BevelPair
from ...calc.formulas.gears.internal_pair import InternalPair
from ...calc.formulas.gears.pair import GearPair
from ...calc.formulas.toothform import Points
from ...calc.model.mesh_duty import AnyPair
from ...geometry.profiles import tooth_polygon
from . import svg

_WIDTH, _HEIGHT = 280, 150
_MODULES_ACROSS = 10


def mesh_plot(pair: AnyPair, title: str) -> Markup:
    scale = _WIDTH / (_MODULES_ACROSS * pair.gears[0].module)
    window = shapely.box(-_WIDTH / 2 / scale, -_HEIGHT / 2 / scale, _WIDTH / 2 / scale, _HEIGHT / 2 / scale)

    def drawn(shape: shapely.Geometry, style: str) -> Iterator[Markup]:
        for piece in shapely.get_parts(shape.intersection(window)):
            if not piece.is_empty:
                outline = piece.exterior if piece.area else piece
                points = shapely.get_coordinates(outline) @ np.array([scale, -1j * scale])
                yield svg.line(points + complex(_WIDTH, _HEIGHT) / 2, style, closed=bool(piece.area))

    shapes = [line for pair_of in zip(sections(pair), ("driver", "driven"), strict=True) for line in drawn(*pair_of)]
    for centre in _centres(pair):
        sweep = min(window.bounds[2] / abs(centre), 1) * np.linspace(-1, 1, 41) * math.pi / 2
        shapes += drawn(_line(centre - centre * np.exp(1j * sweep)), "pitch")
    angle = math.radians(pair.gears[0].pressure_angle) if isinstance(pair, BevelPair) else pair.alpha_wt
    shapes += drawn(_line(np.array([-1, 1]) * cmath.rect(window.length, angle)), "action")
    if not isinstance(pair, BevelPair):
        shapes += drawn(_line(path_of_contact(pair)), "contact")
    return svg.drawing(_WIDTH, _HEIGHT, title, [*shapes, svg.box(0, complex(_WIDTH, _HEIGHT), "frame")])


def sections(pair: AnyPair) -> tuple[shapely.Geometry, shapely.Geometry]:
    """A tooth of the driver stands in the middle of its mate's gap."""
    below, above = _centres(pair)
    if isinstance(pair, BevelPair):
        return _area(below + 1j * _unrolled(pair.gears[0], 0.5)), _area(above - 1j * _unrolled(pair.gears[1], 0))
    driver, driven = (tooth_polygon(gear, pair.driver.module / 200) for gear in pair.gears)
    if isinstance(pair, InternalPair):
        # A ring's contour is that of its hole, whose lobes are the gaps.
        rim = shapely.Point(0, above.imag).buffer(pair.driven.outer_radius + 20 * pair.driver.module)
        return _area(below + 1j * driver), rim.difference(_area(above + 1j * driven))
    return _area(below + 1j * driver), _area(above - 1j * driven * cmath.rect(1, math.pi / pair.driven.teeth))


def path_of_contact(pair: GearPair | InternalPair) -> Points:
    """Its two ends."""
    ends = [pair.driver.roll_length(sizes[0]) for sizes in (pair.active_root_diameters, pair.active_tip_diameters)]
    return (np.array(ends) - pair.driver.roll_length(pair.working_diameters[0])) * cmath.rect(1, pair.alpha_wt)


def _centres(pair: AnyPair) -> tuple[complex, complex]:
    if isinstance(pair, BevelPair):
        first, second = (gear.cone_distance * math.tan(gear.pitch_cone) for gear in pair.gears)
    else:
        first, second = (diameter / 2 for diameter in pair.working_diameters)
    return -1j * first, (-1j if isinstance(pair, InternalPair) else 1j) * second


def _unrolled(gear: BevelGear, offset: float) -> Points:
    """A fan of the back cone, laid flat about its apex, with a gap `offset` pitches from +X."""
    gap, steps, flat = Gap(gear), np.linspace(0, 1, 14), math.cos(gear.pitch_cone)
    fillet = gap.fillet(math.pi / 2 + (gap.fillet_top - math.pi / 2) * steps)
    tip = gear.pitch_cone + math.atan(gear.addendum / gear.cone_distance)
    flank = gap.flank(gap.form_cone + (tip - gap.form_cone) * steps)
    polar, azimuth = (np.concatenate(values) for values in zip(fillet, flank, strict=True))
    side = gear.cone_distance * (math.tan(gear.pitch_cone) + np.tan(polar - gear.pitch_cone))
    side = side * np.exp(1j * flat * azimuth)
    reach = min(3, math.floor(gear.teeth / flat / 2 - 1))
    turns = np.exp(1j * (np.arange(-reach, reach + 1) + offset) * flat * math.tau / gear.teeth)
    return np.append(np.outer(turns, np.concatenate([side[::-1].conj(), side])).ravel(), 0)


def _area(points: Points) -> shapely.Geometry:
    """Teeth that come to a point cross themselves."""
    return shapely.Polygon(np.column_stack([points.real, points.imag])).buffer(0)


def _line(points: Points) -> shapely.Geometry:
    return shapely.LineString(np.column_stack([points.real, points.imag]))
