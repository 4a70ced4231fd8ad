"""A sun, three to six planets and a ring, between two shafts in line; with [automatic], a freewheel and a clutch too.

The held member has no shaft of its own. Of the other two, the sun, or else the ring, has the front shaft.
"""

from dataclasses import replace

from ...design.errors import refusal
from ...design.gear_tables import GearDefaults, MeshTable
from ...design.planetary_tables import Central, PlanetaryTable
from ...design.schema import Design
from ...design.values import Joint, Rotation
from ..model.stage import TrainAndStages
from ..model.train import HOUSING, Coupling, CouplingKind, Member, Mesh, MeshKind, State, Station, StationKind, Train
from ..stages.planetary.gear_set import LOAD_SHARING, SetNames
from ..stages.planetary.instances import SUN_GEAR
from ..stages.planetary.stage import PlanetaryStage
from .pairs import INDUSTRIAL_HOURS, no_ratio
from .stations import bearings, shaft_end

# Of a two-speed box, at full torque: low gear, and direct.
LOW_HOURS, DIRECT_HOURS = 100.0, 1000.0
SUN, CARRIER, RING = "sun", "carrier", "ring"
_CLUTCH = "clutch"


def planetary(design: Design) -> TrainAndStages:
    table = _with_roles(design)
    held, automatic = str(table.held), design.automatic
    front, rear = (name for name in (SUN, RING, CARRIER) if name != held)
    planets = [Member(f"planet {n}", f"planet {n}", carrier=CARRIER) for n in range(1, table.planets + 1)]

    hold = Coupling(
        "freewheel" if automatic else "brake",
        CouplingKind.FREEWHEEL if automatic else CouplingKind.BRAKE,
        (held, HOUSING),
    )
    couplings, states = [hold], [State("run", frozenset({hold.name}), design.input.hours or INDUSTRIAL_HOURS)]
    clutch = []
    if automatic:
        couplings.append(Coupling(_CLUTCH, CouplingKind.CENTRIFUGAL_CLUTCH, (RING, CARRIER)))
        clutch.append(Station(_CLUTCH, StationKind.CLUTCH, _CLUTCH, couplings=(_CLUTCH,)))
        direct = State(
            "direct", frozenset({_CLUTCH}), automatic.direct_hours or DIRECT_HOURS, least_speed=automatic.shift_speed
        )
        states = [State("low", frozenset({hold.name}), design.input.hours or LOW_HOURS), direct]

    def on_hub(member: str) -> Station:
        return Station("hub", StationKind.HUB, f"{member} hub")

    inner = Station(SUN, StationKind.GEAR, SUN, part=SUN_GEAR) if front == SUN else on_hub(front)
    shafts = (
        Member(
            front,
            "main",
            (shaft_end(front, Joint.KEY), *bearings("outer", "inner", locating="outer"), inner),
            collar_after="inner",
            tapered=True,
        ),
        Member(
            rear,
            "main",
            (on_hub(rear), *clutch, *bearings("head", "tail", locating="tail"), shaft_end(rear, Joint.KEY)),
            collar_after=_CLUTCH if clutch else "hub",
            tapered=True,
        ),
    )
    meshes = [_meshes(table, planet.name, number) for number, planet in enumerate(planets, 1)]
    train = Train(
        members=(*shafts, Member(held, "main"), *planets),
        meshes=tuple(mesh for both in meshes for mesh in both),
        couplings=tuple(couplings),
        states=tuple(states),
        input=str(table.input),
        outputs=(str(table.output),),
        planes=tuple(station.plane for shaft in shafts for station in shaft.stations),
        # A freewheel drives one way only.
        usual_rotation=Rotation.ANTICLOCKWISE if automatic else Rotation.EITHER,
        housed=True,
    )
    names = SetNames(
        sun=SUN,
        carrier=CARRIER,
        ring=RING,
        planets=tuple(planet.name for planet in planets),
        front=front,
        rear=rear,
        held=held,
        sun_meshes=tuple(with_sun.name for with_sun, _ in meshes),
        ring_meshes=tuple(with_ring.name for _, with_ring in meshes),
    )
    own_planes = tuple(station.plane for station in (inner, on_hub(rear), *clutch))
    return train, (PlanetaryStage((*names.sun_meshes, *names.ring_meshes), names, table, own_planes),)


def _meshes(table: PlanetaryTable, planet: str, number: int) -> tuple[Mesh, Mesh]:
    """One planet's meshes with the sun and with the ring. The planet's teeth are bent both ways."""
    made = {key: getattr(table, key) for key in GearDefaults.model_fields}

    def mesh(label: str, members: tuple[str, str], teeth: tuple[int, ...] | None) -> Mesh:
        return Mesh(
            label if number == 1 else f"{label} {number}",
            members,
            request=MeshTable().model_copy(update=made | {"teeth": teeth}),
            key="planetary",
            label=label,
            load_sharing=table.load_sharing or LOAD_SHARING[table.planets],
        )

    with_sun = mesh(SUN, (SUN, planet), table.teeth and table.teeth[:2])
    with_ring = mesh(RING, (planet, RING), table.teeth and table.teeth[1:])
    return (
        replace(with_sun, reversed_bending=(False, True), contacts_per_turn=(table.planets, 1)),
        replace(
            with_ring, kind=MeshKind.INTERNAL, reversed_bending=(True, False), contacts_per_turn=(1, table.planets)
        ),
    )


def _with_roles(design: Design) -> PlanetaryTable:
    """The roles that the design leaves open go, in the order input, output, held, to sun, carrier and ring."""
    table = design.with_gear_defaults(design.planetary or PlanetaryTable())
    if not (table.ratio or table.teeth):
        raise no_ratio("planetary", 5, "[sun, planet, ring]")
    given = {role: getattr(table, role) for role in ("input", "output", "held") if getattr(table, role)}
    for role, member in given.items():
        if (first := next(other for other in given if given[other] is member)) != role:
            raise refusal(f"planetary.{role}", str(member), f"this member is the {first} too", "Give each role its own")
    free = iter(member for member in Central if member not in given.values())
    roles = {role: given.get(role) or next(free) for role in ("input", "output", "held")}
    if design.automatic and list(roles.values()) != list(Central):
        cause = "a two-speed box is driven at the sun and taken off at the carrier, with the ring on its freewheel"
        raise refusal("automatic", None, cause, "Remove input, output and held from [planetary]")
    if design.automatic and design.input.rotation is Rotation.EITHER:
        raise refusal("input.rotation", "either", "a freewheel holds the ring one way only", "Give one direction")
    return table.model_copy(update=roles)
