"""Plugs, dowels, spanner room, casting materials and motor faces, in mm, MPa and kg."""

from dataclasses import dataclass

from . import table


@dataclass(frozen=True)
class SpannerRoom:
    """The least distances from the centre of a flange bolt to the wall, and to the flange's edge."""

    to_wall: float
    to_edge: float

    @property
    def width(self) -> float:
        return self.to_wall + self.to_edge


def spanner_rooms() -> dict[float, SpannerRoom]:
    """By thread."""
    return {thread: SpannerRoom(*sizes) for thread, *sizes in table("housings")["spanner_room"]}


@dataclass(frozen=True)
class Plug:
    """A screw plug with a collar and a hexagon socket (DIN 908)."""

    thread: str
    diameter: float
    collar: float
    collar_height: float
    length: float
    socket: float
    socket_depth: float


def plugs() -> list[Plug]:
    """By rising size."""
    return [Plug(*row) for row in table("housings")["plugs"]]


@dataclass(frozen=True)
class Dowel:
    """A hardened parallel pin (ISO 8734)."""

    diameter: float
    chamfer: float


def dowels() -> list[Dowel]:
    return [Dowel(*row) for row in table("housings")["dowels"]]


@dataclass(frozen=True)
class CastMaterial:
    """A metal that a housing is cast in. Its `density` is in kg/mm³."""

    designation: str
    kind: str
    tensile_strength: float
    density: float

    @property
    def is_light_alloy(self) -> bool:
        return self.kind == "aluminium"

    @property
    def name(self) -> str:
        return f"{self.kind} {self.designation}"


def cast_materials() -> dict[str, CastMaterial]:
    rows = table("housings")["materials"]
    return {name: CastMaterial(name, kind, strength, 1e-6 * density) for name, kind, strength, density in rows}


@dataclass(frozen=True)
class MotorFace:
    """The flange and the shaft end of a standard motor. `outside` is 0 for a square face."""

    name: str
    shaft: float
    shaft_length: float
    bolt_circle: float
    spigot: float
    outside: float
    spigot_length: float
    thread: float
    is_tapped_in_gearbox: bool


def motor_faces() -> dict[str, MotorFace]:
    return {row[0]: MotorFace(*row) for row in table("housings")["motors"]}
