"""Layouts. Each describes a design as a train and its stages, and sizes nothing."""

from dataclasses import replace

from ...design.errors import DesignError, Problem, choices_remedy, refusal
from ...design.housing_tables import HousingStyle
from ...design.schema import Design
from ...design.values import Layout
from ..model.stage import TrainAndStages
from ..model.train import CouplingKind, Member, StationKind, Train
from .consistency import require_consistent
from .differential import differential
from .dual_clutch import dual_clutch
from .end_loads import with_end_loads
from .layshaft import layshaft
from .lone_shaft import lone_shaft
from .planetary import planetary
from .reducer import reducer
from .transaxle import transaxle

_AXLE = {"final_drive", "differential"}
_GEARBOX = {"pair", "positions", "vehicle", "clutch", "synchroniser", "reverse", *_AXLE}
# Each layout's function, and which it takes of the tables that only some layouts take.
_LAYOUTS = {
    Layout.REDUCER: (reducer, {"pair", "positions", "vehicle"}),
    Layout.DUAL_CLUTCH: (dual_clutch, _GEARBOX),
    Layout.LAYSHAFT: (layshaft, {*_GEARBOX, "constant_mesh"}),
    Layout.TRANSAXLE: (transaxle, {*_GEARBOX, "output_shafts"}),
    Layout.DIFFERENTIAL: (differential, {*_AXLE, "positions"}),
    Layout.PLANETARY: (planetary, {"planetary", "automatic"}),
    Layout.SHAFT: (lone_shaft, {"support", "gear", "pulley", "coupling", "load"}),
}


def describe(design: Design) -> TrainAndStages:
    """The train and the stages of a design. Tables and planes that its layout does not have are rejected."""
    layout, own_tables = _LAYOUTS[design.layout]
    foreign = {table for _, tables in _LAYOUTS.values() for table in tables} - own_tables
    problems = [
        Problem(table, None, f'the layout "{design.layout}" has no such table', "Remove it, or change the layout")
        for table in sorted(foreign & design.model_fields_set)
    ]
    if problems:
        raise DesignError(*problems)
    train, stages = layout(design)
    require_consistent(train)
    train = _with_given_housing(design, train)
    train = with_end_loads(design, train)

    placeable = train.placeable_planes
    problems = [
        Problem(f"positions.{plane}", z, "there is no such plane", choices_remedy(plane, placeable))
        for plane, z in design.positions.items()
        if plane not in placeable
    ]
    if problems:
        raise DesignError(*problems)
    given = {plane: (z, f"positions.{plane}") for plane, z in design.positions.items()}
    members = tuple(_with_given_locating(design, member) for member in train.members)
    takes_positions = "positions" in own_tables
    return replace(train, members=members, positions=train.positions | given, takes_positions=takes_positions), stages


def _with_given_housing(design: Design, train: Train) -> Train:
    layout = f'the layout "{design.layout}"'
    if design.housing is False and train.housed:
        raise refusal(
            "housing", False, f"{layout} needs its housing, which holds one of its members", "Remove this key"
        )
    if design.housing and not (train.housing_style or train.housed):
        raise refusal("housing", None, f"no housing is built for {layout}", "Remove it")
    if not design.housing:
        return replace(train, housing_style=None) if design.housing is False else train
    style, motor = design.housing.style, design.housing.motor
    if style is HousingStyle.SPLIT and not train.lies_flat:
        cause = f"the shafts of {layout} do not lie side by side between two walls"
        raise refusal("housing.style", style, cause, f'Write "{HousingStyle.CLAMSHELL}", or remove this key')
    if motor and any(coupling.kind is CouplingKind.CLUTCH for coupling in train.couplings):
        raise refusal("housing.motor", motor, f"{layout} has a clutch, and a bell housing round it", "Remove this key")
    return replace(train, housing_style=style) if style and train.housing_style else train


def _with_given_locating(design: Design, shaft: Member) -> Member:
    name = design.shaft[shaft.name].locating if shaft.name in design.shaft and shaft.stations else None
    if name is None:
        return shaft
    bearings = [station.name for station in shaft.stations if station.kind is StationKind.BEARING]
    if name not in bearings:
        raise refusal(f"shaft.{shaft.name}.locating", name, "there is no such bearing", choices_remedy(name, bearings))
    return replace(shaft, stations=tuple(replace(s, locating=s.name == name) for s in shaft.stations))
