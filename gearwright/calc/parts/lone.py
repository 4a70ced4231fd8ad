"""A gear, a shaft or a spline on its own."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ...design.errors import refusal
from ...design.lone_parts import LoneGear, LoneShaft, LoneSpline, ShaftStep
from ...design.values import Joint
from ..formulas.gears.gear import Gear
from ..formulas.gears.limits import require_few_turns, require_pressure_angle, require_tooth
from ..formulas.gears.ring import Ring, require_ring
from ..formulas.splines import LEAST_TEETH, MODULES, Spline
from ..formulas.tables.fasteners import KeySection, circlips, key_lengths, key_section
from .gear_blank import Blank, Bore
from .part import edge_break
from .shaft_profile import Keyway, Segment, relief, relief_width, shaft_body
from .shapes import Corner, Turned, outline, toothed

# In mm: the thinnest wall that is still a solid to every CAD system.
_LEAST_WALL = 0.5
# In modules: the rim from which ISO 6336-3 takes nothing off the strength of a ring's teeth.
_FULL_RING_RIM = 3.5
# In mm of diameter: a spline's cutter runs out over a step that lies this far under its roots.
_CUTTER_CLEARANCE = 0.2


@dataclass(frozen=True)
class RingBlank:
    """An internal gear in a plain rim."""

    gear: Ring
    width: float
    outside: float

    @property
    def turn(self) -> float:
        """The angle about Z, in radians, that brings a tooth onto +X, where the body has a gap."""
        return math.pi / self.gear.teeth

    def body(self) -> Turned:
        chamfer = min(0.5, (self.outside - self.gear.root_diameter) / 8)
        outside = [Corner(self.outside / 2, z, chamfer=chamfer) for z in (0, self.width)]
        return Turned(outline([*outside, *toothed(self.gear, self.width, 0)]))


def lone_gear(options: LoneGear) -> Blank | RingBlank:
    """An allowance always thins the tooth, whichever sign it is typed with."""
    kind = Ring if options.internal else Gear
    gear = kind(
        options.teeth,
        options.module,
        options.helix,
        options.hand,
        options.pressure_angle,
        options.shift,
        -abs(options.allowance),
    )
    require_few_turns(gear.twist, options.width, "width")
    if isinstance(gear, Ring):
        return _lone_ring(gear, options)
    if options.outside is not None:
        raise refusal("outside", options.outside, "only an internal gear has one", "Leave it out, or add `internal`")
    require_pressure_angle(gear, "pressure_angle")
    require_tooth(gear, "shift")
    bore = _bore(options)
    if bore.diameter and not bore.fits_in(gear):
        cause = f"the hole reaches a diameter of {2 * bore.reach:.1f} mm, and the roots are at {gear.root_diameter:.1f}"
        raise refusal("bore", options.bore, cause, "Use a smaller bore, or more teeth")
    length = options.hub_length or options.width
    if length < options.width:
        raise refusal("hub_length", length, "the hub is shorter than the teeth", f"Give {options.width:g} or more")
    blank = Blank(gear, options.width, bore, after=length - options.width, web=options.web)
    if options.web and not blank.has_web:
        raise refusal("web", True, "there is no room for a web between hub and rim", "Leave it out")
    return blank


def lone_spline(options: LoneSpline) -> Turned:
    """The shaft, or the hub when it has an outside diameter."""
    spline, length = _spline("diameter", options.diameter, options.module), options.length
    if options.hub_diameter is None:
        return Turned(outline([Corner(0, 0), *toothed(spline.shaft_form, 0, length), Corner(0, length)]))
    if options.hub_diameter < spline.diameter + 2 * _LEAST_WALL:
        remedy = f"Give more than {spline.diameter + 2 * _LEAST_WALL:g} mm"
        raise refusal("hub_diameter", options.hub_diameter, "the spline breaks through the hub", remedy)
    outside = [Corner(options.hub_diameter / 2, z, chamfer=0.5) for z in (0, length)]
    return Turned(outline([*outside, *toothed(spline.hub_form, length, 0)]))


def lone_shaft(options: LoneShaft) -> Turned:
    steps = options.steps
    if not steps:
        raise refusal("steps", [], "a shaft needs a step", 'Give one such as {"diameter": 30, "length": 80}')
    segments: list[Segment] = []
    diameters = [0.0, *(step.diameter for step in steps), 0.0]  # nothing lies beyond the ends
    for number, step in enumerate(steps, 1):
        neighbours = [diameters[number - 1], diameters[number + 1]]
        start = segments[-1].end if segments else 0.0
        segments += [s.moved(start) for s in _step_segments(f"steps[{number}]", step, neighbours)]
    thinnest = min(s.diameter - 2 * (s.keyway.key.shaft_depth if s.keyway else 0) for s in segments)
    if options.bore and options.bore > thinnest - 2 * _LEAST_WALL:
        remedy = f"Give less than {thinnest - 2 * _LEAST_WALL:.1f} mm"
        raise refusal("bore", options.bore, "the bore breaks through the shaft", remedy)
    return shaft_body(segments, [Segment(0, segments[-1].end, options.bore)] if options.bore else [])


def _lone_ring(ring: Ring, options: LoneGear) -> RingBlank:
    for key in ("bore", "joint", "hub_length", "web"):
        if value := getattr(options, key):
            raise refusal(key, value, "an internal gear has no hub", "Leave it out")
    require_pressure_angle(Gear(ring.teeth, ring.module, pressure_angle=ring.pressure_angle), "pressure_angle")
    require_ring(ring, "shift")
    root = ring.root_diameter
    if options.outside is not None and options.outside < root + 2 * _LEAST_WALL:
        remedy = f"Give at least {math.ceil(10 * (root + 2 * _LEAST_WALL)) / 10:g} mm"
        raise refusal("outside", options.outside, f"this leaves no rim round the roots, at {root:.1f} mm", remedy)
    usual = math.ceil(root + 2 * max(_FULL_RING_RIM * ring.module, _LEAST_WALL) - 1e-9)
    return RingBlank(ring, options.width, options.outside or usual)


def _bore(options: LoneGear) -> Bore:
    if options.joint is Joint.INTEGRAL or (options.joint and not options.bore):
        raise refusal("joint", str(options.joint), "a joint here is a key or a spline in a bore", "Give both")
    diameter = options.bore or 0.0
    if options.joint is Joint.KEY:
        return Bore(diameter, key=_key("bore", diameter))
    return Bore(diameter, spline=_spline("bore", diameter) if options.joint else None)


def _key(key: str, diameter: float) -> KeySection:
    section = key_section(diameter)
    if section is None:
        raise refusal(key, diameter, "DIN 6885 has no key for this diameter", "Give over 6 and up to 200 mm")
    return section


def _spline(key: str, diameter: float, module: float | None = None) -> Spline:
    if module is not None and module not in MODULES:
        raise refusal("module", module, "DIN 5480 has no such module", f"Use one of {', '.join(map(str, MODULES))}")
    spline = Spline.of(diameter, module)
    if spline.teeth < LEAST_TEETH:
        cause = f"a spline of module {spline.module:g} would have under {LEAST_TEETH} teeth"
        raise refusal(key, diameter, cause, f"Give at least {(LEAST_TEETH + 2) * spline.module:g} mm")
    return spline


def _step_segments(key: str, step: ShaftStep, neighbours: list[float]) -> Iterator[Segment]:
    """From z = 0. A circlip's groove ends `circlip` mm from the step's start, and a key fills what is before it."""
    plain = Segment(0, step.length, step.diameter, fillet=edge_break(step.diameter))
    if step.joint is Joint.INTEGRAL or (step.joint is Joint.SPLINE and step.circlip is not None):
        remedy = 'Use "key", or "spline" on a step without a circlip'
        raise refusal(f"{key}.joint", str(step.joint), "this step cannot have that joint", remedy)
    if step.joint is Joint.SPLINE:
        yield from _splined(key, step, neighbours)
        return
    if step.circlip is None:
        yield _keyed(key, plain) if step.joint else plain
        return
    clip = circlips().get(step.diameter)
    if clip is None:
        nearest = min(circlips(), key=lambda size: abs(size - step.diameter))
        raise refusal(f"{key}.diameter", step.diameter, "no DIN 471 circlip is listed for it", f"Use {nearest:g}")
    first, last = clip.groove_width + 1, step.length - clip.edge_margin
    if not first <= step.circlip <= last:
        remedy = f"Give {first:g} to {last:g} mm" if first <= last else "Lengthen the step"
        raise refusal(f"{key}.circlip", step.circlip, "the groove is too near an end of its step", remedy)
    seat = replace(plain, end=step.circlip - clip.groove_width)
    yield _keyed(key, seat) if step.joint else seat
    yield Segment(seat.end, step.circlip, clip.groove_diameter, purpose="groove")
    yield replace(plain, start=step.circlip)


def _keyed(key: str, seat: Segment) -> Segment:
    section, margin = _key(f"{key}.diameter", seat.diameter), 2 * (edge_break(seat.diameter) + 1)
    shortest = next(length for length in key_lengths() if length >= 2 * section.width)
    length = max((length for length in key_lengths() if shortest <= length <= seat.end - margin), default=None)
    if length is None:
        raise refusal(
            f"{key}.length", seat.end, "this is too short for a key", f"Give {shortest + margin:g} mm or more"
        )
    return replace(seat, keyway=Keyway(section, (seat.end - length) / 2, length))


def _splined(key: str, step: ShaftStep, neighbours: list[float]) -> Iterator[Segment]:
    """With a relief groove wherever the cutter cannot run out over the next step."""
    spline = _spline(f"{key}.diameter", step.diameter)
    cleared = spline.shaft_root_diameter - _CUTTER_CLEARANCE
    before, after = (relief_width(spline) if diameter > cleared else 0.0 for diameter in neighbours)
    if step.length < before + after + 1:
        remedy = f"Give {before + after + 1:g} mm or more"
        raise refusal(f"{key}.length", step.length, "this is too short for a spline and its relief", remedy)
    if before:
        yield relief(spline, 0, before)
    yield Segment(before, step.length - after, spline.shaft_root_diameter, teeth=spline)
    if after:
        yield relief(spline, step.length - after, step.length)
