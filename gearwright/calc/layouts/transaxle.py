"""An input shaft, and one or two output shafts whose pinions drive the wheel on the differential.

From the front come the final drive, the input shaft's first bearing, the high gears, a middle wall in a long box, the
low gears and reverse.
"""

from dataclasses import replace

from ...design.errors import refusal
from ...design.schema import Design
from ..model.stage import TrainAndStages
from ..model.train import Member
from .final_drive import FINAL, final_pinion, with_helical_drive
from .speeds import (
    Selectable,
    as_grouped,
    clutch,
    gearbox_train,
    high_to_low,
    selectable_gears,
    stations_along,
    top_ratio,
)
from .stations import bearings

INPUT = "input"
# In degrees, seen from the input, to either side of the line to the axle.
_SPREAD = 55.0
_MOST_ON_ONE_SHAFT = 5


def transaxle(design: Design) -> TrainAndStages:
    gears = _on_their_shafts(design, selectable_gears(design, ["loose", "output"]))
    outputs = sorted({gear.driven for gear in gears})
    pinions = {shaft: shaft.replace("output", FINAL) for shaft in outputs}
    groups, gear_planes = high_to_low(gears, ratio_before=1)
    gears = as_grouped(gears, groups)
    engine, end = clutch(INPUT, disc=True)
    planes = (end.plane, "front", FINAL, "inner", *gear_planes, "rear")
    middle = ["middle"] if "middle" in planes else []

    def shaft(name: str) -> Member:
        first, take_off = ("inner", end) if name == INPUT else ("front", final_pinion(pinions[name]))
        last = max(planes.index(station.plane) for group in groups for station in group.stations(name))
        walls = [first, *middle, *([] if middle and last < planes.index("middle") else ["rear"])]
        stations = stations_along(planes, name, groups, take_off, *bearings(*walls, locating=walls[1]))
        return Member(name, name, stations, collar_after=[*middle, first][0] if name == INPUT else pinions[name])

    directions = dict(zip(outputs, (_SPREAD, -_SPREAD) if len(outputs) > 1 else (0.0,), strict=True))
    # The idler lies on the side away from the axle.
    meshes = [m for g in gears for m in g.meshes(directions[g.driven], 1 if directions[g.driven] > 0 else -1)]
    train = gearbox_train([shaft(name) for name in (INPUT, *outputs)], gears, meshes, [engine], planes)
    return with_helical_drive(design, train, pinions, top_ratio(gears))


def _on_their_shafts(design: Design, gears: list[Selectable]) -> list[Selectable]:
    """Of two output shafts, the second takes reverse and the top third of the gears."""
    forward = sum(not gear.reverse for gear in gears)
    second = [gear for gear in gears if gear.request.output == 2]
    if second and design.output_shafts == 1:
        raise refusal(f"{second[0].key}.output", 2, "output_shafts is 1", "Remove one of the two")
    all_first = all(gear.request.output == 1 for gear in gears if not gear.reverse)
    if (design.output_shafts or (2 if second or (forward > _MOST_ON_ONE_SHAFT and not all_first) else 1)) == 1:
        return [replace(gear, driver=INPUT, driven="output") for gear in gears]

    on_first = min(2 * round(forward / 3), forward - 1)
    shafts = [gear.request.output or (1 if index < on_first else 2) for index, gear in enumerate(gears)]
    if len(set(shafts[:forward])) < 2:
        raise refusal(
            "pair.output", shafts[0], "every forward gear is on one shaft", "Give each output shaft one or more"
        )
    return [replace(gear, driver=INPUT, driven=f"output-{n}", output=n) for gear, n in zip(gears, shafts, strict=True)]
