"""Two concentric input shafts, each with its own clutch, and one output shaft with the synchronisers.

Even gears ride on the hollow shaft between the front and middle walls, odd gears and reverse on the inner shaft
between the middle and rear walls. A final drive lies before the middle wall, so that the output shaft's seats step down
from its pinion to both ends.
"""

from dataclasses import replace

from ...design.schema import Design
from ..model.stage import TrainAndStages
from ..model.train import Member, Station, StationKind
from ..stages.parallel.stage import parallel_stages
from .final_drive import FINAL, final_pinion, require_final_drive, with_helical_drive
from .speeds import clutch, gearbox_train, in_groups, selectable_gears, stations_along, top_ratio
from .stations import bearings, shaft_end

ODD, EVEN, OUTPUT = "input-odd", "input-even", "output"


def dual_clutch(design: Design) -> TrainAndStages:
    require_final_drive(design)
    gears = [
        replace(gear, driver=EVEN if index % 2 and not gear.reverse else ODD, driven=OUTPUT)
        for index, gear in enumerate(selectable_gears(design))
    ]
    # Reverse goes beside first gear, as both pinions may have to be cut on the shaft.
    in_order = sorted(gears, key=lambda gear: not gear.reverse)
    even, odd = (in_groups([gear for gear in in_order if gear.driver == shaft]) for shaft in (EVEN, ODD))
    (odd_clutch, odd_end), (even_clutch, even_end) = clutch(ODD), clutch(EVEN)
    take_off = final_pinion() if design.final_drive else shaft_end(OUTPUT)
    planes = (
        odd_end.plane,
        even_end.plane,
        "front",
        *(plane for group in even for plane in group.planes),
        *([FINAL] if design.final_drive else []),
        "middle",
        *(plane for group in odd for plane in group.planes),
        "rear",
        *([] if design.final_drive else [take_off.plane]),
    )

    pilots = [Station(wall, StationKind.PILOT, wall, member=EVEN) for wall in ("front", "middle")]
    inner = stations_along(planes, ODD, odd, odd_end, *pilots, *bearings("rear", locating="rear"))
    hollow = stations_along(planes, EVEN, even, even_end, *bearings("front", "middle", locating="front"))
    walls = bearings("front", "middle", "rear", locating="middle")
    shafts = (
        Member(ODD, "input", inner, collar_after="middle"),
        Member(EVEN, "input", hollow, collar_after="front"),
        Member(
            OUTPUT, "output", stations_along(planes, OUTPUT, [*even, *odd], take_off, *walls), collar_after="middle"
        ),
    )
    meshes = [mesh for gear in gears for mesh in gear.meshes()]
    train = gearbox_train(shafts, gears, meshes, [odd_clutch, even_clutch], planes)
    if design.final_drive:
        return with_helical_drive(design, train, {OUTPUT: FINAL}, top_ratio(gears))
    return train, parallel_stages(train)
