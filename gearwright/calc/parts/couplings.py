"""Parts on splines that join a shaft to the engine or to the next shaft."""

import math

from ..formulas.clutches import DryClutch
from ..formulas.splines import Spline
from ..formulas.tables.materials import DENSITY, RACEWAY_STEEL, SHAFT_STEEL
from .gear_blank import Bore
from .part import Part, PartKind, size_text
from .shapes import Corner, Turned, mirrored, outline, toothed
from .synchroniser import Synchroniser

# In kg/mm² of a clutch disc's ring: two linings and a thin steel plate.
DISC_MASS = 2e-5
# In mm: the thickness of that plate, and of each lining.
_PLATE, _LINING = 1.5, 3.5


def clutch_disc_part(disc: DryClutch, spline: Spline, length: float) -> Part:
    """Hub, plate and linings as one body, without damper springs."""
    hub, middle = Bore(spline.diameter, spline=spline).hub_radius, length / 2
    inner, outer = max(disc.inner_diameter / 2, hub + 2), max(disc.outer_diameter / 2, hub + 4)
    plate, lining = middle - _PLATE / 2, middle - _PLATE / 2 - _LINING
    side = [Corner(hub, 0, chamfer=0.5), Corner(hub, plate, fillet=2), Corner(inner, plate), Corner(inner, lining)]
    side.append(Corner(outer, lining))
    body = Turned(outline([*side, *mirrored(side, length), *toothed(spline.hub_form, length, 0)]))
    ring = math.pi * (outer**2 - inner**2)
    steel = DENSITY * (body.volume - ring * (_PLATE + 2 * _LINING))
    designation = f"lining {size_text(disc.outer_diameter, disc.inner_diameter)}, hub {spline.designation}"
    return Part(
        "clutch-disc",
        PartKind.CLUTCH_DISC,
        (body,),
        "steel and lining",
        designation,
        catalogue_mass=steel + DISC_MASS * ring,
    )


def muff_part(splines: tuple[Spline, Spline], lengths: tuple[float, float], length: float) -> Part:
    """A sleeve coupling with a spline in each end, and a chamber between them for the cutter to run out into."""
    largest = max(splines, key=lambda spline: spline.diameter)
    outside, chamber = Bore(largest.diameter, spline=largest).hub_radius + 1, largest.diameter / 2 + 0.5
    corners = [Corner(outside, z, chamfer=0.5) for z in (0, length)]
    front, rear = splines
    chamber_start, chamber_end = lengths[0], length - lengths[1]
    corners += [*toothed(rear.hub_form, length, chamber_end), Corner(chamber, chamber_end)]
    corners += [Corner(chamber, chamber_start), *toothed(front.hub_form, chamber_start, 0)]
    designation = "; ".join(dict.fromkeys(spline.designation for spline in splines))
    return Part("muff", PartKind.MUFF, (Turned(outline(corners)),), SHAFT_STEEL.name, designation)


def dog_ring_part(synchroniser: Synchroniser, spline: Spline, boss: float, length: float) -> Part:
    """A direct gear's dogs and cone. Beyond its `boss` it is hollow, round the circlips of both shafts."""
    hollow, neck = synchroniser.gear_bore / 2, synchroniser.cone_radius
    corners = [Corner(neck, 0, chamfer=0.5), *synchroniser.nose_corners(neck, length)]
    corners += [
        Corner(hollow, length, chamfer=0.3),
        Corner(hollow, boss, fillet=0.5),
        *toothed(spline.hub_form, boss, 0),
    ]
    designation = f"bore {spline.designation}, dogs {synchroniser.dogs.designation}"
    return Part("dog-ring", PartKind.DOGS, (Turned(outline(corners)),), RACEWAY_STEEL.name, designation)
