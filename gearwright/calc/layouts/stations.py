"""The stations that every layout has."""

from ...design.values import Joint
from ..model.train import Station, StationKind


def bearings(*planes: str, locating: str) -> list[Station]:
    return [Station(plane, StationKind.BEARING, plane, locating=plane == locating) for plane in planes]


def shaft_end(owner: str, joint: Joint = Joint.SPLINE, couplings: tuple[str, ...] = ()) -> Station:
    """In a plane of its own."""
    return Station("end", StationKind.END, f"{owner} end", joint=joint, couplings=couplings)
