"""One to three stages in series, on parallel shafts between two walls."""

from ...design.errors import refusal
from ...design.housing_tables import HousingStyle
from ...design.schema import Design
from ...design.values import Hand, Joint, Rotation
from ..model.road import asked_ratios
from ..model.stage import TrainAndStages
from ..model.train import Member, Mesh, State, Station, StationKind, Train
from ..stages.parallel.stage import parallel_stages
from .pairs import requested_pairs, series_hours
from .stations import bearings, shaft_end

USUAL_HELIX = 15.0
_MIDDLE_SHAFTS = {1: (), 2: ("intermediate",), 3: ("intermediate-1", "intermediate-2")}


def reducer(design: Design) -> TrainAndStages:
    pairs = requested_pairs(design)
    if len(asked_ratios(design)) > 1:
        cause = "it lists a ratio for each speed, and a reducer has one speed"
        raise refusal("vehicle", None, cause, "Give each [[pair]] its ratio instead, or use a gearbox layout")
    if len(pairs) not in _MIDDLE_SHAFTS:
        raise refusal("pair", None, f"a reducer has one to three stages, not {len(pairs)}", "Give 1 to 3 pairs")
    shafts = ("input", *_MIDDLE_SHAFTS[len(pairs)], "output")
    stages = [str(pair.name) for pair in pairs]

    meshes, hand = [], Hand.RIGHT
    for index, pair in enumerate(pairs):
        members = (shafts[index], shafts[index + 1])
        key = f"pair[{index + 1}]"
        meshes.append(Mesh(stages[index], members, request=pair, key=key, usual_helix=USUAL_HELIX, usual_hand=hand))
        # The next pinion takes the hand of the wheel beside it, so that their thrusts oppose.
        hand = (pair.hand or hand).opposite

    train = Train(
        members=tuple(_shaft(name, index, stages) for index, name in enumerate(shafts)),
        meshes=tuple(meshes),
        couplings=(),
        states=(State("run", hours=series_hours(pairs, design.input.hours)),),
        input="input",
        outputs=("output",),
        planes=("input end", "front", *stages, "rear", "output end"),
        usual_rotation=Rotation.EITHER,
        housing_style=HousingStyle.SPLIT,
        lies_flat=True,
    )
    return train, parallel_stages(train)


def _shaft(name: str, index: int, stages: list[str]) -> Member:
    gears = stages[max(index - 1, 0) : index + 1]
    # Thrust goes to the wall further from the most loaded gear, where the radial load is least.
    locate_rear = 2 * stages.index(gears[-1]) < len(stages) - 1 or index == 0
    front, rear = bearings("front", "rear", locating="rear" if locate_rear else "front")
    stations = [front, *(Station(gear, StationKind.GEAR, gear, joint=Joint.KEY) for gear in gears), rear]
    if index in (0, len(stages)):
        stations.insert(len(stations) if index else 0, shaft_end(name, Joint.KEY))
    collar_after = "front" if index == len(stages) else gears[0]
    return Member(name, axis=name, stations=tuple(stations), collar_after=collar_after)
