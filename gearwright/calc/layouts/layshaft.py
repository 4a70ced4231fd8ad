"""An input shaft, a constant mesh to the layshaft, and an output shaft in line with the input.

From the front come the constant mesh, any direct gear, the output's inner wall, the high gears, a middle wall in a
long box, the low gears and reverse. A bevel final drive follows in line, joined by a muff.
"""

import math
from dataclasses import replace

from ...design.errors import refusal
from ...design.gear_tables import MeshTable
from ...design.schema import Design
from ...design.values import Hand, Joint, Rotation
from ..model.stage import TrainAndStages
from ..model.train import Coupling, CouplingKind, Member, Mesh, Station, StationKind
from ..stages.parallel.stage import parallel_stages
from .final_drive import PINION_SHAFT, pinion_shaft, require_final_drive, with_bevel_drive
from .pairs import nominal_ratio
from .speeds import (
    USUAL_HELIX,
    Group,
    Selectable,
    as_grouped,
    clutch,
    gearbox_train,
    high_to_low,
    selectable_gears,
    stations_along,
    top_ratio,
)
from .stations import bearings, shaft_end

INPUT, LAYSHAFT, OUTPUT, CONSTANT = "input", "layshaft", "output", "constant"
_MUFF = "muff"
# Per cent: the forward pairs make up for whatever an open constant mesh turns out to be.
_OPEN_TOLERANCE = 8.0
# An open constant mesh takes this share of the square root of first gear's ratio, within these limits.
_CONSTANT_SHARE, _LEAST_CONSTANT, _GREATEST_CONSTANT = 0.8, 1.1, 2.2


def layshaft(design: Design) -> TrainAndStages:
    require_final_drive(design)
    gears = [
        replace(gear, driver=INPUT if gear.direct else LAYSHAFT, driven=OUTPUT)
        for gear in selectable_gears(design, ["loose", "direct"])
    ]
    direct = [Group((gear,)) for gear in gears if gear.direct]
    if len(direct) > 1:
        raise refusal(f"{direct[1].gears[0].key}.direct", None, "only one gear can be direct", "Set direct = false")
    constant = _constant_mesh(design, gears)
    assert constant.request
    ratio_before = nominal_ratio(constant.request)
    groups, gear_planes = high_to_low(gears, ratio_before)
    gears = as_grouped(gears, groups)

    engine, clutch_end = clutch(INPUT, disc=True)
    muff = [Coupling(_MUFF, CouplingKind.MUFF, (OUTPUT, PINION_SHAFT))] if design.final_drive else []
    end = shaft_end(OUTPUT, couplings=tuple(coupling.name for coupling in muff))
    pinion = [pinion_shaft(end.couplings)] if muff else []
    dogs = [Station("dogs", StationKind.DOGS, "dogs", couplings=group.hub.couplings) for group in direct]
    middle = ["middle"] if "middle" in gear_planes else []
    planes = (
        *(clutch_end.plane, "outer", "front", CONSTANT),
        *(plane for group in direct for plane in ("dogs", group.hub.plane)),
        "inner",
        *gear_planes,
        *("rear", end.plane),
        *(station.plane for shaft in pinion for station in shaft.stations),
    )

    wheel, locating = Station(CONSTANT, StationKind.GEAR, CONSTANT), [*middle, "rear"][0]
    on_input = (clutch_end, *bearings("outer", "front", locating="outer"), replace(wheel, joint=Joint.INTEGRAL), *dogs)
    on_layshaft = stations_along(
        planes, LAYSHAFT, groups, wheel, *bearings("front", *middle, "rear", locating=locating)
    )
    walls = bearings("inner", *middle, "rear", locating=locating)
    on_output = stations_along(planes, OUTPUT, groups, end, *walls, *(group.hub for group in direct))
    shafts = (
        Member(INPUT, "main", on_input, collar_after="front", tapered=True),
        Member(LAYSHAFT, LAYSHAFT, on_layshaft, collar_after=middle[0] if middle else CONSTANT),
        Member(OUTPUT, "main", on_output, collar_after=middle[0] if middle else "inner"),
        *pinion,
    )
    # The constant wheel has the hand of the pinions beside it, so that their thrusts oppose.
    hand = (constant.request.hand or constant.usual_hand).opposite
    # The idler lies on the side where its two tooth forces partly cancel.
    side = -1 if design.input.rotation is Rotation.CLOCKWISE else 1
    speeds = [mesh for gear in gears if not gear.direct for mesh in gear.meshes(idler_side=side, after=(CONSTANT,))]
    train = gearbox_train(
        shafts, gears, [constant, *(replace(m, usual_hand=hand) for m in speeds)], [engine, *muff], planes
    )
    if design.final_drive:
        return with_bevel_drive(design, train, top_ratio(gears, ratio_before))
    return train, parallel_stages(train)


def _constant_mesh(design: Design, gears: list[Selectable]) -> Mesh:
    """Left open, it takes a little under half of first gear's reduction, which keeps top gear's wheel a usable size."""
    own = design.constant_mesh or MeshTable()
    request = design.with_gear_defaults(own, but=["hand"])
    if not (request.teeth or request.ratio):
        toothed = [gear for gear in gears if gear.request.teeth and not gear.reverse]
        implied = [r.ratio * r.teeth[0] / r.teeth[1] for r in (gear.request for gear in toothed) if r.ratio and r.teeth]
        if toothed and not implied:
            cause = f"{toothed[0].key} gives teeth, so its ratio depends on the constant mesh"
            raise refusal("constant_mesh", None, cause, "Add a table [constant_mesh] with a ratio or teeth")
        share = _CONSTANT_SHARE * math.sqrt(nominal_ratio(gears[0].request))
        usual = round(min(max(share, _LEAST_CONSTANT), _GREATEST_CONSTANT), 2)
        tolerance = request.ratio_tolerance if implied else own.ratio_tolerance or _OPEN_TOLERANCE
        request = request.model_copy(update={"ratio": implied[0] if implied else usual, "ratio_tolerance": tolerance})
    hand = (design.gears.hand or Hand.RIGHT).opposite
    return Mesh(
        CONSTANT, (INPUT, LAYSHAFT), request=request, key="constant_mesh", usual_helix=USUAL_HELIX, usual_hand=hand
    )
