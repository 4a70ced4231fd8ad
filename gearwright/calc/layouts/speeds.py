"""The gears that a driver selects, and the meshes, stations, couplings and states that each one brings."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from ...design.errors import refusal
from ...design.gear_tables import GearDefaults, Pair, Speed
from ...design.housing_tables import HousingStyle
from ...design.schema import Design
from ...design.values import Side
from ..model.train import Coupling, CouplingKind, Member, Mesh, State, Station, StationKind, Train
from .pairs import (
    no_ratio,
    nominal_ratio,
    requested_pairs,
    require_absent,
    require_distinct,
    require_free_name,
    require_offered,
)
from .stations import shaft_end

USUAL_HELIX = 25.0
# At full torque: first gear runs this long, second twice as long, and so on.
FIRST_GEAR_HOURS = 20.0
_REVERSE_SHARE = 0.25
MOST_GEARS = 16
# Below this ratio a driven gear is too small for a bush and a needle cage, so its driver runs loose instead.
_OVERDRIVE = 0.85
ENGINE, IDLER = "engine", "idler"


@dataclass(frozen=True)
class Selectable:
    """One gear between a `driver` and a `driven` shaft. The gear on one of them runs `loose`."""

    name: str
    key: str
    request: Speed
    hours: float
    reverse: bool = False
    direct: bool = False
    driver: str = ""
    driven: str = ""
    loose: Side = Side.DRIVEN
    # The number of its output shaft, and which of the keys `loose` and `output` its table may give.
    output: int = 1
    offered: Collection[str] = ()

    @property
    def wheel(self) -> str:
        """The member that its synchroniser engages."""
        return self.driver if self.direct else f"wheel {self.name}"

    @property
    def dogs(self) -> str:
        return f"synchroniser {self.name}"

    @property
    def loose_shaft(self) -> str:
        return self.driver if self.loose is Side.DRIVER else self.driven

    @property
    def mesh_names(self) -> tuple[str, ...]:
        return (f"{self.name}-in", f"{self.name}-out") if self.reverse else (self.name,)

    def members(self, axes: dict[str, str]) -> list[Member]:
        """`axes` holds the axis of each shaft."""
        return [
            Member(self.wheel, axes[self.loose_shaft]),
            *([Member(IDLER, IDLER, is_idler=True)] if self.reverse else []),
        ]

    def meshes(self, direction: float = 0.0, idler_side: int = -1, after: tuple[str, ...] = ()) -> list[Mesh]:
        """An idler lies to the left (1) or the right (−1), seen from the driver's axis towards the driven one."""
        first, last = (self.wheel, self.driven) if self.loose is Side.DRIVER else (self.driver, self.wheel)
        chosen = {"loose": self.loose, "output": self.output}
        choices = {key: value for key, value in chosen.items() if key in self.offered}
        mesh = Mesh(self.name, (first, last), request=self.request, key=self.key, choices=choices)
        if not self.reverse:
            return [replace(mesh, usual_helix=USUAL_HELIX, direction=direction, after=after)]
        into, out_of = self.mesh_names
        mesh = replace(mesh, label=self.name, direction=90 * idler_side, grows_with=(first, last))
        # The asked ratio is that of both meshes, and is met by the second. The idler's teeth are bent both ways.
        without_ratio = self.request.model_copy(update={"ratio": None})
        return [
            replace(mesh, name=into, members=(first, IDLER), request=without_ratio, reversed_bending=(False, True)),
            replace(mesh, name=out_of, members=(IDLER, last), after=(*after, into), reversed_bending=(True, False)),
        ]

    def coupling(self) -> Coupling:
        return Coupling(self.dogs, CouplingKind.SYNCHRONISER, (self.wheel, self.loose_shaft))

    def state(self, *also_closed: str) -> State:
        return State(self.name, frozenset({self.dogs, *also_closed}), self.hours, reverse=self.reverse, key=self.key)

    def station(self, shaft: str) -> Station:
        mesh = self.mesh_names[0 if shaft == self.driver else -1]
        if shaft == self.loose_shaft:
            return Station(mesh, StationKind.LOOSE_GEAR, self.name, member=self.wheel)
        return Station(mesh, StationKind.GEAR, self.name)


@dataclass(frozen=True)
class Group:
    """One synchroniser, with the one or two gears that it engages, in order along +Z."""

    gears: tuple[Selectable, ...]

    @property
    def hub(self) -> Station:
        names = sorted(self.gears, key=lambda gear: (gear.reverse, len(gear.key), gear.key))
        name = "-".join(["sync", *(gear.name for gear in names)])
        return Station(name, StationKind.SYNCHRONISER, name, couplings=tuple(gear.dogs for gear in self.gears))

    @property
    def planes(self) -> list[str]:
        return [self.gears[0].name, self.hub.plane, *(gear.name for gear in self.gears[1:])]

    def stations(self, shaft: str) -> Iterator[Station]:
        yield from (gear.station(shaft) for gear in self.gears if shaft in (gear.driver, gear.driven))
        if shaft == self.gears[0].loose_shaft:
            yield self.hub


def selectable_gears(design: Design, choices: Collection[str] = ()) -> list[Selectable]:
    """The forward gears, first gear first, and then any reverse."""
    pairs = requested_pairs(design, choices)
    if not 2 <= len(pairs) <= MOST_GEARS:
        cause = f"a {design.layout} box has 2 to {MOST_GEARS} gears, not {len(pairs)}"
        raise refusal("pair", None, cause, "Give one [[pair]] for each forward gear")
    shares = sum(range(len(pairs) + 1)) + (_REVERSE_SHARE if design.reverse else 0)
    first_hours = design.input.hours / shares if design.input.hours else FIRST_GEAR_HOURS
    gears = []
    for number, pair in enumerate(pairs, 1):
        direct = "direct" in choices and _is_direct(design, number, pair)
        hours = pair.hours or number * first_hours
        gears.append(Selectable(str(pair.name), f"pair[{number}]", pair, hours, direct=direct, offered=choices))
    if table := design.reverse:
        require_absent("reverse", table, ["loose"], "reverse's driven gear always runs loose")
        require_offered(design, "reverse", table, choices)
        require_absent("reverse", table, ["centre_distance"], "reverse lies between the shafts of the forward gears")
        require_free_name("reverse", table.name or "R")
        if not (table.ratio or table.teeth):
            raise no_ratio("reverse", 3.2, "[12, 38]")
        request, hours = design.with_gear_defaults(table, but=["centre_distance"]), _REVERSE_SHARE * first_hours
        offered = [choice for choice in choices if choice != "loose"]
        name, hours = table.name or "R", table.hours or hours
        gears.append(Selectable(name, "reverse", request, hours, reverse=True, offered=offered))
        require_distinct((gear.key, name) for gear in gears for name in {gear.name, *gear.mesh_names})
    return gears


def _is_direct(design: Design, number: int, pair: Pair) -> bool:
    """A ratio of exactly 1 is direct, unless the pair says otherwise or speaks of its teeth."""
    key, own = f"pair[{number}]", design.pair[number - 1] if number <= len(design.pair) else Pair()
    toothed = (*GearDefaults.model_fields, "teeth", "shift", "loose")
    if pair.direct:
        require_absent(key, own, toothed, "a direct gear has no teeth of its own")
        if pair.ratio not in (None, 1):
            raise refusal(f"{key}.ratio", pair.ratio, "a direct gear has a ratio of 1", "Remove ratio or direct")
    if pair.direct is not None:
        return pair.direct
    return pair.ratio == 1 and all(getattr(own, name) is None for name in toothed)


def in_groups(gears: Sequence[Selectable], ratio_before: float | None = None) -> list[Group]:
    """Pair neighbouring gears on one synchroniser each, leaving out a direct gear.

    If `ratio_before`, the ratio ahead of these gears, is given, overdrives get their loose gears on the driving shaft.
    """
    groups = []
    for (_, direct), run in groupby(gears, lambda gear: (gear.driven, gear.direct)):
        rest = [] if direct else list(run)
        while rest:
            asked = {gear.request.loose for gear in rest[:2]} - {None}
            chosen = rest[: 1 if len(asked) > 1 else 2]
            rest = rest[len(chosen) :]
            mean = math.prod(nominal_ratio(g.request, ratio_before or 1) / (ratio_before or 1) for g in chosen) ** (
                1 / len(chosen)
            )
            usual = Side.DRIVER if ratio_before and mean < _OVERDRIVE and not chosen[0].reverse else Side.DRIVEN
            loose = next(filter(None, (gear.request.loose for gear in chosen)), usual)
            groups.append(Group(tuple(replace(gear, loose=loose) for gear in chosen)))
    return groups


def stations_along(planes: Sequence[str], shaft: str, groups: Sequence[Group], *others: Station) -> tuple[Station, ...]:
    """A shaft's gears, synchronisers and other stations, in the order of their planes."""
    stations = [*others, *(station for group in groups for station in group.stations(shaft))]
    return tuple(sorted(stations, key=lambda station: planes.index(station.plane)))


def clutch(shaft: str, disc: bool = False) -> tuple[Coupling, Station]:
    """The clutch from the engine to a shaft, and the shaft's splined end."""
    name = f"clutch {shaft}"
    coupling = Coupling(name, CouplingKind.CLUTCH, (ENGINE, shaft), disc)
    return coupling, shaft_end(name, couplings=(name,))


def top_ratio(gears: Sequence[Selectable], ratio_before: float = 1.0) -> float:
    return min(nominal_ratio(gear.request, ratio_before) for gear in gears if not gear.reverse)


def as_grouped(gears: Sequence[Selectable], groups: Sequence[Group]) -> list[Selectable]:
    """The gears in their own order, each with the loose side of its group."""
    grouped = {gear.name: gear for group in groups for gear in group.gears}
    return [grouped.get(gear.name, gear) for gear in gears]


def gearbox_train(
    shafts: Sequence[Member],
    gears: Sequence[Selectable],
    meshes: Sequence[Mesh],
    others: Sequence[Coupling],
    planes: Sequence[str],
) -> Train:
    """From the engine to the last shaft. Of the `other` couplings, a gear leaves only another shaft's clutch open."""
    axes, clutched = {shaft.name: shaft.axis for shaft in shafts}, {coupling.members[1] for coupling in others}

    def closed(gear: Selectable, coupling: Coupling) -> bool:
        chosen = coupling.kind is CouplingKind.CLUTCH and gear.driver in clutched
        return not chosen or coupling.members[1] == gear.driver

    loose = (member for gear in gears if not gear.direct for member in gear.members(axes))
    return Train(
        members=(Member(ENGINE, shafts[0].axis), *shafts, *loose),
        meshes=tuple(meshes),
        couplings=(*others, *(gear.coupling() for gear in gears)),
        states=tuple(gear.state(*(coupling.name for coupling in others if closed(gear, coupling))) for gear in gears),
        input=ENGINE,
        outputs=(shafts[-1].name,),
        planes=tuple(planes),
        # An engine's peak torque already is the worst that it gives.
        usual_application_factor=1.0,
        housing_style=HousingStyle.CLAMSHELL,
    )


def high_to_low(gears: Sequence[Selectable], ratio_before: float) -> tuple[list[Group], list[str]]:
    """The groups from top gear back to first and reverse, and their planes, with a middle wall before the low gears.

    The small pinions, which may be cut on their shaft, then lie together beside the rear wall. So does reverse's loose
    gear, which turns fastest on its cage and so needs a thin seat.
    """
    forward = [Group(group.gears[::-1]) for group in in_groups([g for g in gears if not g.reverse], ratio_before)[::-1]]
    high, low = forward[:-1], [*forward[-1:], *in_groups([gear for gear in gears if gear.reverse])]

    def planes(group: Group) -> list[str]:
        # Beside first gear the shaft bends too much for a hub's spline, so there reverse's hub goes behind its gear.
        beside_first = group in low and group.gears[0].loose_shaft == low[0].gears[0].loose_shaft
        return group.planes if len(group.gears) > 1 or beside_first else group.planes[::-1]

    front, rear = ([plane for group in groups for plane in planes(group)] for groups in (high, low))
    return [*high, *low], [*front, *(["middle"] if high else []), *rear]
