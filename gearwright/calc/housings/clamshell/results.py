"""A clamshell's entry in results.json, and how the terminal and the report show that entry."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ....design.housing_tables import HousingStyle
from ...formulas.findings import Finding
from ...formulas.seals import lip_rubber
from ...model.description import Chapter, Line, Rows, Values, safety_line, without
from ...model.frames import MAIN
from ..housing import housing_title, motor_line, seal_text
from .bosses import Boss
from .castings import Casting
from .fittings import Fittings
from .forks import Shifter
from .joints import Joint
from .ring_seats import RingSeat
from .sumps import Sump

_BORE_HEADERS = ("bearing", "casting", "bore mm", "outer ring", "seal")
_JOINT_HEADERS = ("z mm", "bolts", "dowels")


def clamshell_results(fittings: Fittings, castings: list[Casting]) -> dict[str, Any]:
    inside = fittings.shell.inside
    homes = {boss: casting.name for casting in reversed(castings) for boss in casting.bosses}
    return {
        "style": HousingStyle.CLAMSHELL,
        "material": inside.proportions.material.name,
        "wall_mm": inside.proportions.wall,
        "up": [inside.up.real, inside.up.imag],
        "oil_level_mm": fittings.sumps[0].level,
        "castings": [casting.name for casting in castings],
        "joints": [_joint(joint) for joint in fittings.joints],
        **(fittings.bell.results() if fittings.bell else {}),
        **(fittings.ears.results() if fittings.ears else {}),
        "bores": [_bore(boss, seat, homes[boss]) for boss in inside.bosses for seat in boss.seats],
        "rails": [_rail(shifter) for shifter in fittings.shell.shifters],
        "sumps": [_sump(sump) for sump in fittings.sumps],
        "plugs": [
            {"use": plug.use, "sump": sump.name, "thread": plug.plug.thread, "face_mm": plug.point(plug.face)}
            for sump in fittings.sumps
            for plug in sump.plugs
        ],
    }


def clamshell_summary(results: Mapping[str, Any]) -> Iterator[Line | Rows]:
    entry = results["housing"]
    yield Rows(housing_title(entry), _BORE_HEADERS, [_bore_row(bore) for bore in entry["bores"]])
    for key, words in (("bell", "Its bell takes"), ("ears", "It is mounted by ears for")):
        if key in entry:
            yield Line(f"{words} {len(entry[key]['holes_mm'])} bolts M{entry[key]['bolt']:g}.")
    yield from motor_line(entry)
    for sump in entry["sumps"]:
        level = f"{abs(sump['level_mm']):g} mm {'above' if sump['level_mm'] > 0 else 'below'} the input"
        yield Line(f"It holds {sump['litres']:.2f} litres of oil for the {sump['name']}, up to {level}.")
    yield safety_line(entry["safety"])


def clamshell_chapter(results: Mapping[str, Any], findings: Sequence[Finding]) -> Chapter:
    entry = results["housing"]
    note = (
        "The wall follows the swept parts, with the usual proportions for the centre distance. The bolts' least "
        "preload must carry the bearings' thrust, and hold the greatest radial load by friction. A boss or a shoulder "
        "may carry a quarter of the casting's tensile strength, and a circlip's groove yields at half of it."
    )
    not_rated = (
        "Housing: its stiffness, its walls, its bell and ears, the idler's bracket, the forks and rails, and the "
        "strength of tapped threads."
    )
    sizes = without(entry, "castings", "joints", "bores", "rails", "sumps", "plugs", "safety", "bell", "ears")
    joints = [
        [f"{own['z_mm']:g}", "{count} x M{size:g} x {length_mm:g}".format(**own["bolts"]), f"2 x {own['dowel_mm']:g}"]
        for own in entry["joints"]
    ]
    tables: list[Values | Rows] = [
        Values("Sizes", sizes | {"oil_litres": results["oil_litres"]}),
        Rows("Joints", _JOINT_HEADERS, joints),
        Rows("Bearing bores", _BORE_HEADERS, [_bore_row(bore) for bore in entry["bores"]]),
    ]
    return Chapter("Housing", note, tables, findings, not_rated)


def _joint(joint: Joint) -> dict[str, Any]:
    bolts = {"count": len(joint.bolts), "size": joint.size.thread, "length_mm": joint.length}
    return {"z_mm": joint.parting.middle, "bolts": bolts, "dowel_mm": joint.proportions.dowel.diameter}


def _bore(boss: Boss, seat: RingSeat, casting: str) -> dict[str, Any]:
    is_outermost = seat is boss.seats[-1]
    seal = {"rubber": lip_rubber(boss.lip_speed), "lip_speed_m_s": boss.lip_speed}
    return {
        "shaft": seat.support.owner,
        "station": seat.support.station,
        "casting": casting,
        "along": "z" if boss.frame is MAIN else "y",
        "axis_mm": [boss.centre.real, boss.centre.imag],
        "diameter_mm": 2 * seat.radius,
        "outer_ring": seat.holding,
        "cover": boss.cover_name if is_outermost else None,
        "seal": seal if boss.seal and is_outermost else None,
    }


def _rail(shifter: Shifter) -> dict[str, Any]:
    place = [shifter.centre.real, shifter.centre.imag]
    travel = dict(shifter.sleeve.slides)
    return {"name": f"rail-{shifter.name}", "axis_mm": place, "diameter_mm": shifter.diameter, "travel_mm": travel}


def _sump(sump: Sump) -> dict[str, Any]:
    splashed = [name for name, level in sump.dipping_levels.items() if level > sump.level]
    return {"name": sump.name, "level_mm": sump.level, "litres": sump.litres, "splashed_pairs": splashed}


def _bore_row(bore: Mapping[str, Any]) -> list[str]:
    name, casting = f"{bore['shaft']} {bore['station']}", bore["casting"].removeprefix("housing-")
    return [name, casting, f"{bore['diameter_mm']:g}", bore["outer_ring"], seal_text(bore)]
