"""The stations that every layout has."""

from ...design.values import Joint
from ..model.train import Station, StationKind


def bearings(*planes: str, locating: str) -> list[Station]:
    """One in each plane, named after it. The `locating` one takes the shaft's thrust."""
    return [Station(plane, StationKind.BEARING, plane, locating=plane == locating) for plane in planes]


def shaft_end(owner: str, joint: Joint = Joint.SPLINE, couplings: tuple[str, ...] = ()) -> Station:
    """The station `end`, in a plane of its own that is called "OWNER end"."""
    return Station("end", StationKind.END, f"{owner} end", joint=joint, couplings=couplings)
