"""The shaft ends that leave the gearbox, and the load from outside on them."""

from .train import CouplingKind, Member, PointLoad, Station, StationKind, Train


def leaving_ends(train: Train, shaft: Member) -> list[Station]:
    """An end that carries a clutch leaves the box. Ends that a muff joins stay inside it."""
    muffs = {coupling.name for coupling in train.couplings if coupling.kind is CouplingKind.MUFF}
    ends = (station for station in shaft.stations if station.kind is StationKind.END)
    return [end for end in ends if muffs.isdisjoint(end.couplings)]


def end_load(shaft: Member) -> PointLoad | None:
    """What the design puts on the shaft's end, if anything."""
    return next((load for load in shaft.loads if load.station), None)
