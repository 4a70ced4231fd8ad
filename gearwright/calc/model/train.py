"""The train: the one model that every layout describes and the whole pipeline reads."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, StrEnum
from itertools import pairwise
from typing import Any

from ...design.gear_tables import MeshTable
from ...design.housing_tables import HousingStyle
from ...design.values import Hand, Joint, Rotation
from ..formulas.findings import Finding

HOUSING = "housing"
# The two directions along an axis: towards −Z and towards +Z.
FRONT, REAR = -1, 1
# The two sides of a mesh.
DRIVER, DRIVEN = 0, 1
# A differential's gears roll for this share of the time, with the two wheels at these shares of the case's speed.
CORNERING_SHARE = 0.1
CORNERING_SPEEDS = (0.9, 1.1)


# The names of two axes, in alphabetical order.
Axes = tuple[str, str]


def axes_key(first: str, second: str) -> Axes:
    return min(first, second), max(first, second)


class StationKind(StrEnum):
    END = "end"  # where torque enters or leaves the gearbox
    BEARING = "bearing"  # in a wall of the housing
    PILOT = "pilot"  # a needle cage inside another shaft
    GEAR = "gear"
    BEVEL = "bevel pinion"  # cut on the shaft's rear end
    LOOSE_GEAR = "loose gear"
    SYNCHRONISER = "synchroniser"
    DOGS = "dogs"  # for the synchroniser on the next shaft in line
    HUB = "hub"  # of a planet carrier or of a ring's drum
    CLUTCH = "centrifugal clutch"
    PULLEY = "pulley"


@dataclass(frozen=True)
class PointLoad:
    """A force x + iy and a thrust, in N, that act on a shaft at `z` whatever its torque."""

    key: str
    z: float
    force: complex
    thrust: float = 0.0
    # If it names a station, `z` counts from the middle of that, whose place only the shaft's plan knows.
    station: str = ""


@dataclass(frozen=True)
class Station:
    """One thing that a shaft carries. Stations with the same `plane` line up across shafts.

    `name` is what the design file calls it. A gear's name is its mesh's.
    """

    name: str
    kind: StationKind
    plane: str
    # For a bearing: whether it takes the shaft's thrust.
    locating: bool = False
    # The joint used unless the design pins another.
    joint: Joint = Joint.SPLINE
    # For a pilot, the shaft round it; for a loose gear, the member that it is.
    member: str = ""
    # The couplings whose torque enters the shaft here.
    couplings: tuple[str, ...] = ()
    # The share of the input's power that enters the shaft here, where the design gives it.
    power: float | None = None
    # A pulley's diameter and width.
    size: tuple[float, float] = (0.0, 0.0)
    # The name of its gear's part, where that does not follow from the mesh's name.
    part: str = ""

    @property
    def has_teeth(self) -> bool:
        return self.kind in (StationKind.GEAR, StationKind.LOOSE_GEAR, StationKind.BEVEL)

    @property
    def is_placeable(self) -> bool:
        """Whether [positions] takes its plane. A gearbox's shaft ends follow from their bearings."""
        return self.kind is not StationKind.END or self.plane == self.name


@dataclass(frozen=True)
class Member:
    """Something that turns as one about an axis. One with stations, listed along +Z, is a shaft.

    A member with a `carrier` has its axis fixed in that member, and its speed is relative to it.
    """

    name: str
    # Members with the same axis are coaxial. Where each axis lies follows from the meshes.
    axis: str
    stations: tuple[Station, ...] = ()
    carrier: str | None = None
    # A shaft without integral gears has its collar just after this station. Left empty, the place is chosen.
    collar_after: str = ""
    loads: tuple[PointLoad, ...] = ()
    # For a member outside the assembly: the share of the input's power that it brings.
    power: float = 0.0
    # It runs on a tapered pair, unless the design names other bearings or no such pair is fast enough.
    tapered: bool = False
    # Its stations all have given places, which may be far apart, so a part may need a shoulder of its own.
    is_spread: bool = False
    # A gear that only passes the drive on, from one mate to another, to reverse it.
    is_idler: bool = False


class MeshKind(Enum):
    """The value s in z1 ω1 + s z2 ω2 = 0, the speeds being relative to the mesh's carrier."""

    EXTERNAL = ("external", 1)
    INTERNAL = ("internal", -1)
    BEVEL = ("bevel", 1)  # both axes point towards the apex, or both away
    BEVEL_OPPOSED = ("bevel", -1)  # one axis points towards the apex and the other away

    @property
    def sense(self) -> int:
        return self.value[1]


@dataclass(frozen=True)
class Mesh:
    """Two members in mesh, driver first, with what the design file asks of them under `key`."""

    name: str
    members: tuple[str, str]
    kind: MeshKind = MeshKind.EXTERNAL
    request: MeshTable | None = None
    key: str = ""
    # Unless the design gives them: the helix angle in degrees, and the driver's hand.
    usual_helix: float = 0.0
    usual_hand: Hand = Hand.RIGHT
    # In degrees from +X: where the driven gear's axis lies, seen from the driver's.
    direction: float = 0.0
    # Where the design asks for the ratio of several meshes together, as for a layshaft's gears: the earlier ones.
    after: tuple[str, ...] = ()
    # What its gears' names are made from, where that is not its own name.
    label: str = ""
    # What the layout chose for keys that its table may leave out, such as `loose`. The pinned file holds them.
    choices: Mapping[str, Any] = field(default_factory=dict)
    # For each gear: whether its teeth are bent both ways, and how many mates it meets in one turn.
    reversed_bending: tuple[bool, bool] = (False, False)
    contacts_per_turn: tuple[int, int] = (1, 1)
    # Kγ: where like meshes share a load, the greatest share over an equal one.
    load_sharing: float = 1.0
    # How many of a bevel pair's gears lie between their bearings.
    straddled: int = 0
    # Its teeth carry load all the time, but roll only while the vehicle turns.
    rolls_only_in_corners: bool = False
    # The other meshes whose pinions drive the same wheel.
    shares_wheel_with: tuple[str, ...] = ()
    # The two members whose distance sets the size of its gears, where these are not its own.
    grows_with: tuple[str, str] | None = None
    # Its ratio is part of the overall ratio, but not of the gearbox's own.
    is_final_drive: bool = False

    def own(self, side: int) -> str:
        """The member on one side: DRIVER or DRIVEN."""
        return self.members[side]

    def mate(self, side: int) -> str:
        return self.members[other_side(side)]

    @property
    def is_bevel(self) -> bool:
        return self.kind in (MeshKind.BEVEL, MeshKind.BEVEL_OPPOSED)

    def gear_name(self, role: str) -> str:
        return f"gear-{self.label or self.name}-{role}"


def other_side(side: int) -> int:
    return DRIVEN if side == DRIVER else DRIVER


class CouplingKind(StrEnum):
    CLUTCH = "clutch"  # with dry friction discs
    CENTRIFUGAL_CLUTCH = "centrifugal clutch"
    SYNCHRONISER = "synchroniser"
    BRAKE = "brake"
    FREEWHEEL = "freewheel"
    MUFF = "muff"  # a splined sleeve over two shaft ends, closed in every state


@dataclass(frozen=True)
class Coupling:
    """Makes two members turn together while closed. Brakes and freewheels hold one to HOUSING."""

    name: str
    kind: CouplingKind
    members: tuple[str, str]
    # For a clutch: whether its disc is built, on the end of the second member.
    disc: bool = False


@dataclass(frozen=True)
class State:
    """The couplings that are closed. Several outputs turn in the proportions of `output_speeds`."""

    name: str
    closed: frozenset[str] = frozenset()
    # How long the train runs in this state.
    hours: float = 0.0
    output_speeds: tuple[float, ...] = ()
    # It is a vehicle's reverse gear.
    reverse: bool = False
    # In rpm: the state exists only from this input speed up.
    least_speed: float = 0.0
    # The table of the design file that asks for it, such as `pair[2]`, if it has one to itself.
    key: str = ""


@dataclass(frozen=True)
class Train:
    """Everything that turns in a gearbox, and how it is connected. It holds no sizes."""

    # Shafts on one axis are listed from front to rear.
    members: tuple[Member, ...]
    meshes: tuple[Mesh, ...]
    couplings: tuple[Coupling, ...]
    states: tuple[State, ...]
    # The members that the motor and the load are joined to.
    input: str
    outputs: tuple[str, ...]
    # Every station's plane, in order along +Z.
    planes: tuple[str, ...] = ()
    # The planes whose z is given, each with the key that gives it.
    positions: dict[str, tuple[float, str]] = field(default_factory=dict)
    # Unless the design gives them: how the input turns, and the allowance for shock.
    usual_rotation: Rotation = Rotation.ANTICLOCKWISE
    usual_application_factor: float = 1.25
    # Warnings of what the layout had to assume.
    cautions: tuple[Finding, ...] = ()
    # Whether it has a round housing that seats a stage's own parts. Each shaft then runs in a tapered pair with a nut
    # and a seal, and the checks of support and mounting take in the housing.
    housed: bool = False
    # The style of the housing that is built round it once it is sized, if it gets one that is not round.
    housing_style: HousingStyle | None = None
    # Whether its shafts lie in one plane between two walls, so that the housing may be split along that plane.
    lies_flat: bool = False
    # Whether its layout takes the table [positions].
    takes_positions: bool = True

    def member(self, name: str) -> Member:
        return next(member for member in self.members if member.name == name)

    def mesh(self, name: str) -> Mesh:
        return next(mesh for mesh in self.meshes if mesh.name == name)

    def coupling(self, name: str) -> Coupling:
        return next(coupling for coupling in self.couplings if coupling.name == name)

    @property
    def has_given_loads(self) -> bool:
        return any(member.loads for member in self.members)

    @property
    def shafts(self) -> tuple[Member, ...]:
        return tuple(member for member in self.members if member.stations)

    @property
    def placeable_planes(self) -> list[str]:
        planes = {station.plane for shaft in self.shafts for station in shaft.stations if station.is_placeable}
        return [plane for plane in self.planes if plane in planes]

    @property
    def pilots(self) -> dict[str, str]:
        """For each hollow shaft, the shaft that runs inside it on needle cages."""
        return {
            station.member: shaft.name
            for shaft in self.shafts
            for station in shaft.stations
            if station.kind is StationKind.PILOT
        }

    @property
    def shafts_in_line(self) -> list[tuple[Member, Member]]:
        """Each two shafts that stand end to end on one axis, the front one first."""
        nested = {*self.pilots, *self.pilots.values()}
        rows: dict[str, list[Member]] = {}
        for shaft in (shaft for shaft in self.shafts if shaft.name not in nested):
            rows.setdefault(shaft.axis, []).append(shaft)
        return [pair for row in rows.values() for pair in pairwise(row)]

    def carrier_of(self, mesh: Mesh) -> str | None:
        return self.member(mesh.members[0]).carrier or self.member(mesh.members[1]).carrier

    def alike(self, mesh: Mesh) -> list[Mesh]:
        """The meshes that repeat this one round a carrier. The first of them is rated for them all."""
        return [other for other in self.meshes if other.label == mesh.label] if self.carrier_of(mesh) else [mesh]

    def axes_of(self, mesh: Mesh) -> tuple[str, str]:
        """The driver's axis and the driven gear's."""
        return self.member(mesh.own(DRIVER)).axis, self.member(mesh.own(DRIVEN)).axis

    def has_fixed_axes(self, mesh: Mesh) -> bool:
        """Whether its two axes are parallel, and both stand still in the housing."""
        return not (mesh.is_bevel or self.carrier_of(mesh))

    def has_idler(self, mesh: Mesh) -> bool:
        return any(self.member(name).is_idler for name in mesh.members)

    def size_of(self, name: str) -> Axes:
        """The two axes that must move apart for a mesh's gears to grow. They name that size in the search."""
        mesh = self.mesh(name)
        first, second = mesh.grows_with or mesh.members
        return axes_key(self.member(first).axis, self.member(second).axis)

    def side_of(self, shaft: Member, station: Station) -> int:
        """Whether the gear at a station is the DRIVER of its mesh or the DRIVEN gear."""
        return self.mesh(station.name).members.index(station.member or shaft.name)
