"""Check that a layout has described its train as the rest of gearwright expects."""

from collections import Counter
from collections.abc import Iterator

from ...design.errors import refusal
from ..model.train import Member, StationKind, Train


def require_consistent(train: Train) -> None:
    """A name that clashes is the design's fault. Anything else is the layout's, and so raises a ValueError."""
    for shaft in train.shafts:
        names = Counter(station.name for station in shaft.stations)
        for mesh in (mesh for mesh in train.meshes if names[mesh.name] > 1):
            raise refusal(f"{mesh.key}.name", mesh.name, "gearwright uses this name itself", "Choose another")
    faults = [fault for shaft in train.shafts for fault in _shaft_faults(train, shaft)] or list(_faults_in_line(train))
    if faults:
        raise ValueError(f"The layout describes a train that cannot be built: {'; '.join(faults)}.")


def _shaft_faults(train: Train, shaft: Member) -> Iterator[str]:
    planes = [station.plane for station in shaft.stations]
    if missing := [plane for plane in planes if plane not in train.planes]:
        yield f"`planes` lacks {', '.join(missing)}"
    elif planes != sorted(planes, key=train.planes.index):
        yield f"the stations of {shaft.name} are not in the order of `planes`"
    locating = sum(station.kind is StationKind.BEARING and station.locating for station in shaft.stations)
    if locating != 1:
        yield f"{shaft.name} has {locating} locating bearings, and needs exactly one"


def _faults_in_line(train: Train) -> Iterator[str]:
    for first, second in train.shafts_in_line:
        if train.planes.index(first.stations[-1].plane) >= train.planes.index(second.stations[0].plane):
            yield f"{first.name} comes before {second.name} in `members`, so all its planes must come first too"
