"""A bevel final drive and its differential, driven at the pinion shaft."""

from dataclasses import replace

from ...design.housing_tables import HousingStyle
from ...design.schema import Design
from ..model.stage import TrainAndStages
from ..model.train import CORNERING_SHARE, CORNERING_SPEEDS, State, Train
from .final_drive import CYLINDRICAL_ONLY, PINION_SHAFT, pinion_shaft, with_bevel_drive
from .pairs import require_absent

# At full torque.
USUAL_HOURS = 200.0


def differential(design: Design) -> TrainAndStages:
    require_absent("gears", design.gears, CYLINDRICAL_ONLY, "straight bevel gears have no such size")
    require_absent("gears", design.gears, ["width"], "[final_drive] and [differential] each take their own width")
    shaft, hours = pinion_shaft(), design.input.hours or USUAL_HOURS
    states = (
        State("straight", hours=(1 - CORNERING_SHARE) * hours),
        State("cornering", hours=CORNERING_SHARE * hours, output_speeds=CORNERING_SPEEDS),
    )
    planes = tuple(station.plane for station in shaft.stations)
    train = Train((shaft,), (), (), states, PINION_SHAFT, (), planes, usual_application_factor=1.0)
    return with_bevel_drive(design, replace(train, housing_style=HousingStyle.CLAMSHELL))
