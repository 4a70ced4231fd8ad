"""The sizes that leave a clamshell no room for a seal, a circlip, a wall, a bolt or a plug."""

import math
from collections.abc import Iterator
from itertools import combinations

from ....design.errors import Problem
from ...formulas.tables.bought import seals
from ...formulas.tables.fasteners import bore_circlips
from ...model.frames import MAIN
from ...parts.castings import area_of
from .bosses import Boss
from .fittings import Fittings
from .inside import Inside
from .sweeps import as_point, between

# In mm: the least metal between two bores.
_THINNEST = 2.5
_LEAST_BOLTS = 4


def lack_of_seats(inside: Inside) -> Iterator[Problem]:
    """What is wrong with the bosses alone."""
    for boss in inside.bosses:
        key, named = _key(inside, boss), boss.support.bearing.designation
        if boss.leaves and not boss.seal:
            diameter = 2 * boss.track.radius if boss.track else boss.support.bearing.bore
            nearest = min(seals(), key=lambda size: abs(size - diameter))
            cause = f"no lip seal is listed that fits on the {diameter:g} mm shaft that leaves there"
            yield Problem(key, named, cause, f"Choose sizes that give a shaft of {nearest:g} mm")
        for seat in (seat for seat in boss.seats if seat.needs_circlip and not seat.circlip):
            nearest = min(bore_circlips(), key=lambda size: abs(size - 2 * seat.radius))
            cause = f"no DIN 472 circlip is listed for its outside diameter of {2 * seat.radius:g} mm"
            yield Problem(key, seat.support.bearing.designation, cause, f"Use a bearing of {nearest:g} mm outside")
    for first, second in combinations((boss for boss in inside.bosses if boss.frame is MAIN), 2):
        apart, bores = abs(first.centre - second.centre), first.widest + second.widest
        if 0 < apart < bores + _THINNEST and between(0, first.mouth, first.end, 0).overlaps(second.mouth, second.end):
            cause = f"its bore is too near that of {second.name}, as the shafts are only {apart:.4g} mm apart"
            remedy = f"Give gears for a centre distance of {math.ceil(bores + _THINNEST)} mm, or smaller bearings"
            yield Problem(_key(inside, first), first.support.bearing.designation, cause, remedy)


def lack_of_room(fittings: Fittings) -> Iterator[Problem]:
    """What is wrong with the shell round them."""
    inside = fittings.shell.inside
    for joint in fittings.joints:
        if len(joint.bolts) < _LEAST_BOLTS or not joint.dowels:
            cause = f"the joint at z = {joint.parting.middle:g} has no room for its bolts and dowels"
            yield Problem("positions", None, cause, "Leave the planes open")
    for sump in fittings.sumps:
        for use in sump.lacking_plugs:
            cause = f"no wall round the {sump.name} has room for the {use} plug"
            yield Problem("housing", None, cause, "Give larger gears")
    if inside.axle and not inside.axle.is_across:
        yield from _beside_driveshafts(fittings)


def _beside_driveshafts(fittings: Fittings) -> Iterator[Problem]:
    shell, axle = fittings.shell, fittings.shell.inside.axle
    assert axle
    gaps = [area_of(own.loops[0]).distance(as_point(axle.centre)) for own in shell.outside]
    lacking = axle.passage - min((gap for gap in gaps if gap), default=math.inf)
    if lacking > 0:
        gearing = shell.inside.box.gearing
        drive = next(mesh.name for mesh in gearing.train.meshes if mesh.is_final_drive)
        enough = math.ceil(gearing.fixed_pairs[drive].centre_distance + 2 * lacking)
        cause = f"the housing would stand {lacking:.0f} mm in the way of a driveshaft"
        yield Problem("final_drive.centre_distance", None, cause, f"Give {enough} or more")


def _key(inside: Inside, boss: Boss) -> str:
    support = boss.support
    is_on_shaft = support.owner in inside.box.shafts
    return f"shaft.{support.owner}.bearings.{support.station}" if is_on_shaft else f"{support.owner}.bearing"
