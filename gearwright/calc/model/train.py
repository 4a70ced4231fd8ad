"""The train: the one model that every layout describes and the whole pipeline reads."""

from dataclasses import dataclass, field
from enum import Enum, StrEnum
from itertools import pairwise

from ...design.gear_tables import MeshTable
from ...design.planetary_tables import PlanetaryTable
from ...design.values import Hand, Joint, Rotation
from ..formulas.findings import Finding

HOUSING = "housing"
# A differential's gears roll for this share of the time, with the two wheels at these shares of the case's speed.
CORNERING_SHARE = 0.1
CORNERING_SPEEDS = (0.9, 1.1)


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
    axis: str
    stations: tuple[Station, ...] = ()
    carrier: str | None = None
    # A shaft without integral gears is thickest just after this station.
    collar_after: str = ""
    loads: tuple[PointLoad, ...] = ()
    # For a member outside the assembly: the share of the input's power that it brings.
    power: float = 0.0
    # It runs on a tapered pair, unless the design names other bearings or no such pair is fast enough.
    tapered: bool = False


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
    usual_helix: float = 0.0
    usual_hand: Hand = Hand.RIGHT
    # In degrees from +X: where the driven gear's axis lies, seen from the driver's.
    direction: float = 0.0
    # The meshes before it whose ratios are part of the ratio that it is asked for.
    after: tuple[str, ...] = ()
    # What its gears' names are made from, where that is not its own name.
    label: str = ""

    @property
    def is_bevel(self) -> bool:
        return self.kind in (MeshKind.BEVEL, MeshKind.BEVEL_OPPOSED)

    def gear_name(self, role: str) -> str:
        return f"gear-{self.label or self.name}-{role}"


class CouplingKind(StrEnum):
    CLUTCH = "clutch"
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
    hours: float = 0.0
    output_speeds: tuple[float, ...] = ()
    reverse: bool = False
    # In rpm: the state exists only from this input speed up.
    least_speed: float = 0.0


@dataclass(frozen=True)
class Train:
    members: tuple[Member, ...]
    meshes: tuple[Mesh, ...]
    couplings: tuple[Coupling, ...]
    states: tuple[State, ...]
    input: str
    outputs: tuple[str, ...]
    # Every station's plane, in order along +Z.
    planes: tuple[str, ...] = ()
    # The planes whose z is given, each with the key that gives it.
    positions: dict[str, tuple[float, str]] = field(default_factory=dict)
    usual_rotation: Rotation = Rotation.ANTICLOCKWISE
    usual_application_factor: float = 1.25
    # The meshes into and out of an idler.
    reverse: tuple[str, ...] = ()
    # The meshes that drive the wheel on a differential's case. Their pinions are alike.
    final_drive: tuple[str, ...] = ()
    # Warnings of what the layout had to assume.
    cautions: tuple[Finding, ...] = ()
    # Whether its housing is built, with seats for tapered pairs and for seals.
    housed: bool = False
    # What the design asks of a planetary set, with its members' roles filled in.
    planetary: PlanetaryTable | None = None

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
    def is_lone_shaft(self) -> bool:
        return self.outputs == (self.input,)

    @property
    def shafts(self) -> tuple[Member, ...]:
        return tuple(member for member in self.members if member.stations)

    @property
    def placeable_planes(self) -> list[str]:
        planes = {station.plane for shaft in self.shafts for station in shaft.stations if station.is_placeable}
        return [plane for plane in self.planes if plane in planes]

    @property
    def case(self) -> Member:
        """The member that the final drive turns."""
        return self.member(self.mesh(self.final_drive[0]).members[1])

    @property
    def carried_meshes(self) -> list[Mesh]:
        """Those inside a differential's case, each with its pinion first."""
        return [mesh for mesh in self.meshes if mesh.is_bevel and self.carrier_of(mesh)]

    @property
    def shafts_in_line(self) -> list[tuple[Member, Member]]:
        """Each shaft that follows another along their axis, after that one."""
        nested = {n for m in self.shafts for s in m.stations if s.kind is StationKind.PILOT for n in (m.name, s.member)}
        rows: dict[str, list[Member]] = {}
        for shaft in (shaft for shaft in self.shafts if shaft.name not in nested):
            rows.setdefault(shaft.axis, []).append(shaft)
        return [pair for row in rows.values() for pair in pairwise(row)]

    def carrier_of(self, mesh: Mesh) -> str | None:
        return self.member(mesh.members[0]).carrier or self.member(mesh.members[1]).carrier

    def alike(self, mesh: Mesh) -> list[Mesh]:
        """A mesh and its like round the same carrier, of which the first stands for them all."""
        return [other for other in self.meshes if other.label == mesh.label] if self.carrier_of(mesh) else [mesh]

    def axes_of(self, mesh: Mesh) -> tuple[str, str]:
        return self.member(mesh.members[0]).axis, self.member(mesh.members[1]).axis

    def side_of(self, shaft: Member, station: Station) -> int:
        """0 when the gear at a station drives its mesh, 1 when it is driven."""
        return self.mesh(station.name).members.index(station.member or shaft.name)
