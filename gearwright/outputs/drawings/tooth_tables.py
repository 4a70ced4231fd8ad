"""The data tables of a part's gears and splines, with a column for each."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from ...calc.formulas.bevels.gear import BevelGear
from ...calc.formulas.gears import inspection
from ...calc.formulas.gears.gear import Gear
from ...calc.formulas.gears.ring import Ring
from ...calc.formulas.splines import SplineForm
from ...calc.formulas.tables.fits import thickness_tolerance
from ...calc.formulas.tables.materials import Treatment
from ...calc.formulas.toothform import ToothForm
from ...calc.parts.part import Part, PartKind
from ...calc.parts.shapes import BevelTeeth, Turned
from ...calc.sizing.solved import Solved
from .features import features_of
from .figure import number

Column = dict[str, str]
Rows = list[list[str]]


def tags_of(body: Turned) -> dict[ToothForm, str]:
    """G1, G2 for gears and S1, S2 for splines, along the axis."""
    tags: dict[ToothForm, str] = {}
    for cylinder in sorted(features_of(body).cylinders, key=lambda cylinder: cylinder.start):
        if cylinder.teeth and cylinder.teeth not in tags:
            letter = "S" if isinstance(cylinder.teeth, SplineForm) else "G"
            tags[cylinder.teeth] = f"{letter}{1 + sum(tag[0] == letter for tag in tags.values())}"
    return tags


def tooth_tables(solution: Solved, part: Part, body: Turned, tags: Mapping[ToothForm, str]) -> Iterator[Rows]:
    widths = {c.teeth: c.end - c.start for c in features_of(body).cylinders}
    gears = {
        tag: _gear(solution, part, form, widths[form]) for form, tag in tags.items() if isinstance(form, Gear | Ring)
    }
    splines = {tag: _spline(form) for form, tag in tags.items() if isinstance(form, SplineForm)}
    bevels = {"": _bevel(solution, part, body, body.bevel)} if body.bevel else {}
    for title, columns in (("Gear", gears), ("Straight bevel gear", bevels), ("Spline, DIN 5480, 30°", splines)):
        if columns:
            names = dict.fromkeys(name for column in columns.values() for name in column)
            yield [
                [title, *columns],
                *([name, *(column.get(name, "–") for column in columns.values())] for name in names),
            ]


def _gear(solution: Solved, part: Part, gear: Gear | Ring, width: float) -> Column:
    """The model has the thickest teeth allowed, so the backlash is never less than the design's."""
    thinnest = replace(gear, allowance=gear.allowance - thickness_tolerance(gear.reference_diameter))
    rack = gear.rack
    column = {
        "Normal module": number(gear.module, 4),
        "Teeth": f"{gear.teeth}{', internal' * isinstance(gear, Ring)}",
        "Normal pressure angle": f"{number(gear.pressure_angle, 4)}°",
        "Helix angle, hand": f"{number(gear.helix, 4)}° {gear.hand}" if gear.helix else "0°",
        "Profile shift x": number(gear.shift, 4) + " outwards" * isinstance(gear, Ring),
        "Rack ha, hf, ρ (ISO 53)": ", ".join(
            number(size, 3) for size in (rack.addendum, rack.dedendum, gear.cutter_radius)
        ),
        "Reference diameter": f"{gear.reference_diameter:.3f}",
        "Base diameter": f"{gear.base_diameter:.3f}",
        "Root diameter": f"{gear.root_diameter:.2f}",
        "Root form diameter": f"{gear.form_diameter:.2f}",
    }
    if isinstance(gear, Gear) and isinstance(thinnest, Gear):
        if spanned := inspection.teeth_to_span(gear, width):
            column["Teeth spanned"] = str(spanned)
            column["Span, most / least"] = _limits(*(inspection.span(each, spanned) for each in (gear, thinnest)))
        stock = inspection.ball_diameter(gear)
        column["Ball diameter"] = number(stock)
        column["Over balls, most / least"] = _limits(*(inspection.size_over_balls(g, stock) for g in (gear, thinnest)))
    elif isinstance(gear, Ring) and isinstance(thinnest, Ring):
        column["Shaper teeth, shift"] = f"{gear.shaping.teeth}, {number(gear.shaping.shift, 3)}"
        if ball := inspection.ring_ball_diameter(gear):
            column["Ball diameter"] = number(ball)
            column["Between balls, most / least"] = _limits(
                *(inspection.size_between_balls(g, ball) for g in (gear, thinnest))
            )
    return column | _in_mesh(solution, part, gear)


def _limits(*sizes: float) -> str:
    return " / ".join(f"{size:.3f}" for size in sorted(sizes, reverse=True))


def _bevel(solution: Solved, part: Part, body: Turned, teeth: BevelTeeth) -> Column:
    gear = teeth.gear
    face = _mounting_face(solution, part, body, teeth)
    located = "sphere" if features_of(body).spheres else f"face at {number(face)}"
    # At the heel, on the back cone.
    virtual = gear.pitch_diameter / math.cos(gear.pitch_cone)
    thicknesses = (gear.thickness, gear.thickness - thickness_tolerance(gear.pitch_diameter))
    return {
        "Outer module": number(gear.module, 4),
        "Teeth": str(gear.teeth),
        "Pressure angle": f"{number(gear.pressure_angle, 4)}°",
        "Flank": "spherical involute",
        "Pitch diameter": f"{gear.pitch_diameter:.3f}",
        "Cone distance, face width": f"{gear.cone_distance:.3f}, {number(gear.width)}",
        **{
            f"{name} cone angle": f"{math.degrees(getattr(gear, f'{name.lower()}_cone')):.3f}°"
            for name in ("Pitch", "Face", "Root")
        },
        "Addendum, dedendum": f"{gear.addendum:.3f}, {gear.dedendum:.3f}",
        "Chordal thickness, most / least": _limits(*(virtual * math.sin(arc / virtual) for arc in thicknesses)),
        "Chordal height": f"{gear.addendum + virtual / 2 * (1 - math.cos(gear.thickness / virtual)):.3f}",
        "Mounting distance": f"{abs(face - teeth.apex):.3f} to the {located}",
        **_in_mesh(solution, part, gear),
    }


def _mounting_face(solution: Solved, part: Part, body: Turned, teeth: BevelTeeth) -> float:
    """The z of the face that locates it: that of a wheel's bolts, a shaft's head bearing, or else the back."""
    features = features_of(body)
    holes = [z for pocket in body.pockets if not pocket.tool.radial for z in (pocket.tool.start, pocket.tool.end)]
    if holes and part.kind is PartKind.GEAR:
        wheel = next(gear for gear in solution.box.unit_gears.values() if gear.part == part.name)
        return (min if wheel.located_by_front else max)(holes, key=lambda z: abs(z - teeth.apex))
    if part.kind is PartKind.SHAFT:
        plan = solution.shafts[next(i.member for i in solution.instances if i.part.name == part.name)].plan
        return plan.faces[plan.seating.supports[-1].name][1] - plan.ends[0]
    if features.spheres:
        return teeth.apex + teeth.direction * features.spheres[0][1]
    hub = max(c.diameter for c in features.cylinders if c.outside) / 2
    backs = (face for face in features.faces if face.imag > hub and teeth.direction * (face.real - teeth.apex) > 0)
    return max(backs, key=lambda face: abs(face.real - teeth.apex)).real


def _in_mesh(solution: Solved, part: Part, gear: Gear | Ring | BevelGear) -> Column:
    gearing, box = solution.gearing, solution.box
    sides = {mesh: side for i in solution.instances if i.part.name == part.name for mesh, side in i.meshes.items()}
    own = {
        mesh: side for mesh, side in sides.items() if gearing.pairs[mesh].gears[side] == gear and mesh in gearing.rated
    }
    if not own:
        return {}
    first = next(iter(own))
    service, crowning = gearing.duties[first].service, box.ratings[first].factors.get("Cβ")
    is_bevel = isinstance(gear, BevelGear)
    column = {"Class (ISO 17485)" if is_bevel else "Class (ISO 1328-1)": str(service.accuracy)}
    column["Flank, root roughness"] = f"Rz {service.flank_roughness:g}, Rz {service.root_roughness:g}"
    if service.crowned:
        column["Crowning of the pair"] = f"{crowning:.0f} µm, with tip relief" if crowning else "crowned"
    if gearing.material(first).treatment is Treatment.CASE_HARDENED:
        column["Case depth (550 HV)"] = f"{max(0.15 * gear.module, 0.3):.2f} to {max(0.25 * gear.module, 0.5):.2f}"
    for index, (mesh, side) in enumerate(own.items()):
        pair, nth = gearing.pairs[mesh], "" if len(own) == 1 else f" {index + 1}"
        column[f"Mate{nth}, teeth"] = f"{box.mesh_parts[mesh][1 - side]}, {pair.gears[1 - side].teeth}"
        if is_bevel:
            column[f"Shaft angle{nth}"] = f"{number(math.degrees(gearing.bevel_pairs[mesh].shaft_angle))}°"
        else:
            column[f"Centre distance{nth}"] = f"{gearing.cylindrical_pairs[mesh].centre_distance:.3f}"
        column[f"Least backlash{nth}"] = number(pair.backlash, 3)
    return column


def _spline(form: SplineForm) -> Column:
    spline, pin = form.spline, form.pin
    letter, fit, where = ("N", "9H", "Between") if form.internal else ("W", "8f", "Over")
    return {
        "Designation": f"{letter} {spline.diameter:g}×{spline.module:g}×{spline.teeth}×{fit}",
        "Root diameter": number(2 * (form.outer_radius if form.internal else form.inner_radius)),
        "Pin diameter": number(pin),
        f"{where} pins, without play": f"{form.size_at_pins(pin, spline.thickness):.3f}",
        f"{where} pins, as modelled": f"{form.size_at_pins(pin, form.thickness):.3f}",
    }
