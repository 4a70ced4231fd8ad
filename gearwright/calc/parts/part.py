"""A part, defined once, and the places where it is used."""

from dataclasses import dataclass, field
from enum import StrEnum

from ..formulas.tables.materials import DENSITY
from .shapes import BevelTeeth, Body, Cast, Turned


class PartKind(StrEnum):
    """What a part is, in the words of the bill of materials."""

    SHAFT = "shaft"
    GEAR = "gear"
    PULLEY = "pulley"
    HUB = "synchroniser hub"
    SLEEVE = "synchroniser sleeve"
    BLOCKER_RING = "synchroniser ring"
    BEARING = "bearing"
    CAGE = "needle cage"
    BUSH = "bush"
    SPACER = "spacer"
    KEY = "key"
    CIRCLIP = "circlip"
    NUT = "locknut"
    BOLT = "bolt"
    DOGS = "dog ring"
    MUFF = "muff"
    CLUTCH_DISC = "clutch disc"
    CASE = "differential case"
    AXLE = "axle stub"
    PIN = "pin"
    WASHER = "thrust washer"
    CARRIER = "planet carrier"
    DRUM = "drum"
    HOUSING = "housing"
    COVER = "cover"
    PLUG = "plug"
    DOWEL = "dowel"
    FORK = "fork"
    RAIL = "rail"
    GLAND = "gland"
    SEAL = "seal"
    FREEWHEEL = "freewheel"
    CLUTCH = "centrifugal clutch"
    ROTOR = "clutch rotor"
    SHOE = "clutch shoe"
    SPRING = "spring"


_BOUGHT = {
    PartKind.BEARING,
    PartKind.CAGE,
    PartKind.KEY,
    PartKind.CIRCLIP,
    PartKind.NUT,
    PartKind.BOLT,
    PartKind.CLUTCH_DISC,
    PartKind.SEAL,
    PartKind.PLUG,
    PartKind.DOWEL,
    PartKind.FREEWHEEL,
    PartKind.CLUTCH,
    PartKind.SPRING,
}


@dataclass(frozen=True)
class Part:
    """One design of part, however often it is used: its bodies about +Z from z = 0, and its material."""

    name: str
    kind: PartKind
    bodies: tuple[Body, ...]
    material: str
    designation: str = ""
    density: float = DENSITY
    # In place of the bodies' mass, for a bought part that is only modelled in outline.
    catalogue_mass: float | None = None

    @property
    def bought(self) -> bool:
        return self.kind in _BOUGHT

    @property
    def volume(self) -> float:
        return sum(body.volume for body in self.bodies)

    @property
    def mass(self) -> float:
        return self.catalogue_mass or self.volume * self.density

    @property
    def bevel(self) -> BevelTeeth:
        (teeth,) = (body.bevel for body in self.bodies if isinstance(body, Turned) and body.bevel)
        return teeth

    @property
    def is_cast(self) -> bool:
        """Whether it is shaped round several axes, so that it has no axis of its own."""
        return any(isinstance(body, Cast) for body in self.bodies)

    @property
    def is_round(self) -> bool:
        """Whether it looks the same at every angle about its axis."""
        return all(isinstance(body, Turned) and body.is_round for body in self.bodies)


@dataclass(frozen=True)
class WayOut:
    """The path by which a part is taken off: straight moves (x, y, z) in the frame of its axis.

    In a differential's case, the lowest rank goes first, and parts of one rank leave together. Beforehand the case is
    turned by `case_turn` radians round the gears. For a casting, `gone` names what comes off before it or with it.
    """

    rank: int
    moves: tuple[tuple[float, float, float], ...]
    case_turn: float = 0.0
    gone: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Instance:
    """One use of a part: it belongs to a `group`, such as a shaft's, lies on `axis` and turns with `member`.

    Its z = 0 lies at `z` along that axis; a `flipped` part points the other way.
    """

    part: Part
    group: str
    axis: str
    member: str
    z: float
    flipped: bool = False
    # How far out from the axis a key or a bolt sits, and its angle on its member.
    offset: float = 0.0
    turn: float = 0.0
    # The clearances that it is designed to have, to either side.
    axial_play: float = 0.0
    radial_play: float = 0.0
    # In degrees, between the axis and the face that stops it: less than 90 for a cone.
    stop_angle: float = 90.0
    # The directions along its axis in which the housing, or the clutch, stops it.
    stopped: tuple[int, ...] = ()
    # For a sleeve, its fork and its rail: how far it slides when each coupling closes.
    slides: dict[str, float] = field(default_factory=dict)
    # The meshes whose teeth it has, each with the side that it is: 0 driver, 1 driven.
    meshes: dict[str, int] = field(default_factory=dict)
    # For a bush: the gear that runs on it.
    carries: str = ""
    # Screwed or pressed into its seat, which is a plain cylinder of the nominal size.
    fastened: bool = False
    way_out: WayOut | None = None
    # It is not a part of the housing, and yet closes a gap in it.
    holds_oil: bool = False
    name: str = ""

    @property
    def bevel_direction(self) -> int:
        """The direction along its axis, 1 or −1, from the apex of its bevel teeth to the gear."""
        return -self.part.bevel.direction if self.flipped else self.part.bevel.direction


def size_text(*sizes: float) -> str:
    """Sizes as a designation writes them.

    >>> size_text(40, 52.5, 12.0)
    '40x52.5x12'
    """
    return "x".join(f"{round(size, 3):g}" for size in sizes)


def edge_break(diameter: float) -> float:
    """The chamfer of a bore on a seat of this size. The seat's fillet stays inside it."""
    return 0.5 if diameter <= 25 else 1.0 if diameter <= 70 else 1.5
