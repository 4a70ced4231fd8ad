"""The freewheel and the centrifugal clutch. Inner sizes of bought parts are in typical proportion."""

import cmath
import math

from .....design.errors import refusal
from ....formulas.splines import Spline
from ....formulas.tables.bought import Freewheel, ListedClutch
from ....formulas.tables.fasteners import bolt_sizes
from ....formulas.tables.materials import PLAIN_STEEL, SHAFT_STEEL
from ....parts.part import Part, PartKind
from ....parts.pockets import hole_circle
from ....parts.shapes import Corner, Pocket, Prism, Turned, Vertex, circle, mirrored, outline, ring_corners, toothed
from .shoes import PLAY, SHOE_ARC, SPRINGS, TRAVEL, SizedClutch

# In mm: between the sprags' envelope and the outer ring, and the least metal over a spline.
SPRAG_GAP, _LEAST_WALL = 0.1, 1.0


def freewheel_parts(wheel: Freewheel, spline: Spline) -> tuple[Part, Part]:
    """The inner ring with its sprags, and the outer ring."""
    race = wheel.bolt_circle - 2.5 * wheel.bolt_size
    sprags, name = race / 2 - SPRAG_GAP, wheel.designation
    _need_wall("freewheel", name, sprags, spline)
    corners = [Corner(sprags, z, chamfer=0.5) for z in (0, wheel.inner_width)]
    inner = Turned(outline([*corners, *toothed(spline.hub_form, wheel.inner_width, 0)]))
    hole = bolt_sizes()[wheel.bolt_size].clearance_hole
    holes = hole_circle(wheel.bolts, wheel.bolt_circle / 2, hole, 0, wheel.outer_width)
    outer = Turned(outline(ring_corners(race, wheel.outside, wheel.outer_width, 0.5)), tuple(holes))

    def ring(side: str, body: Turned, designation: str) -> Part:
        mass = wheel.mass * body.volume / (inner.volume + outer.volume)
        return Part(f"freewheel-{side}", PartKind.FREEWHEEL, (body,), "bearing steel", designation, catalogue_mass=mass)

    return (
        ring("inner", inner, f"{name}, inner ring and sprags, bore {spline.designation}"),
        ring("outer", outer, f"{name}, outer ring"),
    )


def clutch_parts(clutch: ListedClutch | SizedClutch, spline: Spline, length: float) -> list[tuple[Part, float, float]]:
    """Each part with its z and its turn in radians. The hub comes first and spans `length`; the rest is centred."""
    if length < clutch.width - 1e-6:
        remedy = f"Give at least {clutch.width:g} mm, or leave it open"
        raise refusal("shaft.carrier.lengths.clutch", length, "this hub is shorter than its clutch", remedy)
    if isinstance(clutch, ListedClutch):
        return [(_listed_part(clutch, spline, length), 0.0, 0.0)]
    shoe, spring, start = _shoe_part(clutch), _spring_part(clutch), (length - clutch.shoe_width) / 2
    return [
        (_rotor_part(clutch, spline, length), 0.0, 0.0),
        *((shoe, start, math.tau * n / clutch.shoes) for n in range(clutch.shoes)),
        *((spring, start + groove + PLAY, 0.0) for groove in _groove_starts(clutch)),
    ]


def _need_wall(key: str, name: str, radius: float, spline: Spline) -> None:
    if radius < spline.diameter / 2 + _LEAST_WALL:
        raise refusal(key, name, f"a bore of {spline.diameter:g} mm leaves nothing of its hub", "Choose a larger one")


def _on_hub(side: list[Corner], spline: Spline, length: float) -> Turned:
    return Turned(outline([*side, *mirrored(side, length), *toothed(spline.hub_form, length, 0)]))


def _listed_part(clutch: ListedClutch, spline: Spline, length: float) -> Part:
    """The catalogue gives no mass, so it weighs as solid steel."""
    outer, start = clutch.drum_bore / 2 - TRAVEL, max(length - clutch.width, 0) / 2
    hub = min(max(0.65 * spline.diameter, spline.diameter / 2 + 4), outer - 1)
    _need_wall("clutch", clutch.designation, hub, spline)
    body = _on_hub([Corner(hub, 0), Corner(hub, start), Corner(outer, start, chamfer=0.5)], spline, length)
    designation = f"{clutch.designation}, bore {spline.designation}"
    return Part("centrifugal-clutch", PartKind.CLUTCH, (body,), "steel and lining", designation)


def _rotor_part(clutch: SizedClutch, spline: Spline, length: float) -> Part:
    hub, rim, start = clutch.hub_radius, clutch.rim_radius, max(length - clutch.width, 0) / 2
    _need_wall("clutch", clutch.designation, hub, spline)
    side = [Corner(hub, 0)]
    if rim > hub:
        side += [Corner(radius, (length - clutch.web) / 2, fillet=2) for radius in (hub, rim)]
    side += [Corner(rim, start), Corner(clutch.rotor_radius, start, chamfer=0.5)]
    pockets = tuple(_shoe_pocket(clutch, length / 2, math.tau * n / clutch.shoes) for n in range(clutch.shoes))
    body = Turned(_on_hub(side, spline, length).outline, pockets)
    return Part("clutch-rotor", PartKind.ROTOR, (body,), SHAFT_STEEL.name, f"bore {spline.designation}")


def _shoe_pocket(clutch: SizedClutch, middle: float, turn: float) -> Pocket:
    """Its sides are parallel to the shoe's."""

    def half_angle(radius: float) -> float:
        return SHOE_ARC / 2 + math.asin(PLAY / radius)

    def area_within(radius: float) -> float:
        return radius**2 * half_angle(radius) + PLAY * math.sqrt(radius**2 - PLAY**2)

    def arc(radius: float, sense: int) -> tuple[Vertex, Vertex]:
        half = sense * half_angle(radius)
        return Vertex(cmath.rect(radius, turn - half), 2 * half), Vertex(cmath.rect(radius, turn + half))

    loop, reach = (*arc(clutch.rotor_radius + 2, 1), *arc(clutch.seat_radius, -1)), clutch.shoe_width / 2 + PLAY
    area = area_within(clutch.rotor_radius) - area_within(clutch.seat_radius)
    return Pocket(Prism((loop,), middle - reach, middle + reach), 2 * reach * area)


def _groove_starts(clutch: SizedClutch) -> list[float]:
    land = clutch.lining_width / (SPRINGS + 1)
    return [land + n * (land + clutch.groove_width) for n in range(SPRINGS)]


def _shoe_part(clutch: SizedClutch) -> Part:
    """Centred on +X."""
    seat, bottom, outer, width = clutch.seat_radius, clutch.groove_radius, clutch.shoe_radius, clutch.shoe_width
    corners = [Corner(seat, 0), Corner(outer, 0)]
    for start in _groove_starts(clutch):
        end = start + clutch.groove_width
        corners += [Corner(outer, start), Corner(bottom, start), Corner(bottom, end), Corner(outer, end)]
    ring = Turned(outline([*corners, Corner(outer, width), Corner(seat, width)]))
    edge, sweep = cmath.rect(outer + 2, SHOE_ARC / 2), math.pi - SHOE_ARC / 2
    others = (Vertex(0j), Vertex(edge, sweep), Vertex(complex(-outer - 2), sweep), Vertex(edge.conjugate()))
    cut = Pocket(Prism((others,), -1, width + 1), ring.volume * sweep / math.pi)
    designation = f"{math.degrees(SHOE_ARC):.0f}°, lined for friction {clutch.friction:g}"
    return Part("clutch-shoe", PartKind.SHOE, (Turned(ring.outline, (cut,)),), PLAIN_STEEL.name, designation)


def _spring_part(clutch: SizedClutch) -> Part:
    coil, ring, tension = clutch.coil, clutch.spring_radius + TRAVEL, clutch.spring_tension
    body = Turned(circle(complex(clutch.spring_radius, coil.outside / 2), coil.outside / 2))
    designation = (
        f"garter spring, wire {coil.wire:g}, outside {coil.outside:g}, {coil.turns(ring)} turns, "
        f"free length {coil.free_length(ring, tension):.1f}, {tension:.0f} N at {math.tau * ring:.1f}"
    )
    material = "chrome-silicon spring wire"
    return Part("clutch-spring", PartKind.SPRING, (body,), material, designation, catalogue_mass=clutch.spring_mass)
