"""One shaft with given supports, gears, pulleys, couplings and loads. A gear's mate is rated but not built."""

import cmath
import math

from ...design.errors import refusal
from ...design.gear_tables import GearDefaults, Pair
from ...design.schema import Design
from ...design.shaft_tables import CouplingTable, GearOnShaft, Placed, PulleyTable, SupportTable
from ...design.values import Hand, Joint
from ..formulas.joints import surface_force
from ..model.stage import TrainAndStages
from ..model.train import Member, Mesh, PointLoad, State, Station, StationKind, Train
from ..stages.parallel.stage import parallel_stages
from .pairs import INDUSTRIAL_HOURS, require_absent, require_distinct

SHAFT = "main"


def lone_shaft(design: Design) -> TrainAndStages:
    tables = {"support": design.support, "gear": design.gear, "pulley": design.pulley, "coupling": design.coupling}
    keyed: list[tuple[str, Placed]] = [
        (f"{table}[{number}]", entry) for table, entries in tables.items() for number, entry in enumerate(entries, 1)
    ]
    require_distinct((key, entry.name) for key, entry in keyed)
    locating = _locating_support(design)
    keyed.sort(key=lambda item: item[1].position)
    _require_balance(design)
    _require_pull(design)
    for key, entry in keyed[1:-1]:
        if isinstance(entry, CouplingTable):
            raise refusal(f"{key}.position", entry.position, "a coupling sits on an end", "Move it beyond all else")

    stations = tuple(_station(entry, locating) for _, entry in keyed)
    loads = (
        *(
            PointLoad(f"load[{n}]", x.position, _along(x.force, x.direction), x.thrust)
            for n, x in enumerate(design.load, 1)
        ),
        *(PointLoad(key, x.position, _along(x.pull, x.direction)) for key, x in keyed if isinstance(x, PulleyTable)),
    )
    first, last = keyed[0][1].position, keyed[-1][1].position
    for load in loads:
        if not first <= load.z <= last:
            raise refusal(
                f"{load.key}.position", load.z, "this is beyond the last station", f"Give {first:g} to {last:g}"
            )
    gears = [(key, entry) for key, entry in keyed if isinstance(entry, GearOnShaft)]
    train = Train(
        members=(
            Member(SHAFT, SHAFT, stations, loads=loads, is_spread=True),
            *(Member(_mate(gear), _mate(gear), power=gear.power) for _, gear in gears),
        ),
        meshes=tuple(_mesh(design, key, gear) for key, gear in gears),
        couplings=(),
        states=(State("run", hours=design.input.hours or INDUSTRIAL_HOURS),),
        input=SHAFT,
        outputs=(SHAFT,),
        planes=tuple(station.plane for station in stations),
        positions={entry.name: (entry.position, f"{key}.position") for key, entry in keyed},
    )
    return train, parallel_stages(train)


def _along(force: float, direction: float) -> complex:
    return cmath.rect(force, math.radians(direction))


def _mate(gear: GearOnShaft) -> str:
    return f"mate of {gear.name}"


def _require_balance(design: Design) -> None:
    shares = [*(g.power for g in design.gear), *(p.power for p in design.pulley), *(c.power for c in design.coupling)]
    entering, leaving = sum(s for s in shares if s > 0), -sum(s for s in shares if s < 0)
    if not (math.isclose(entering, 1, abs_tol=0.005) and math.isclose(leaving, 1, abs_tol=0.005)):
        cause = f"shares of {entering:g} enter the shaft and {leaving:g} leave it"
        remedy = "Give gears, pulleys and couplings shares that add up to 1 where it enters and -1 where it leaves"
        raise refusal("power", None, cause, remedy)
    for number, gear in enumerate(design.gear, 1):
        if not gear.power:
            raise refusal(f"gear[{number}].power", 0, "a gear must carry some power to be rated", "Give its share")


def _require_pull(design: Design) -> None:
    """The two strands differ by 2 T / D, so even with one of them slack they pull that hard."""
    for number, pulley in enumerate(design.pulley, 1):
        least = surface_force(pulley.power * design.input.torque_nm, pulley.diameter)
        if pulley.pull < 0.995 * least:
            cause = f"a belt or chain that carries this torque pulls at least {least:.0f} N"
            raise refusal(f"pulley[{number}].pull", pulley.pull, cause, "Give the sum of both strands' tensions")


def _locating_support(design: Design) -> str:
    if len(design.support) < 2:
        remedy = "Add tables [[support]], each with a name and a position"
        raise refusal("support", None, f"a shaft needs two or more supports, not {len(design.support)}", remedy)
    chosen = [s.name for s in design.support if s.locating] or [s.name for s in design.support if s.locating is None][
        :1
    ]
    if len(chosen) != 1:
        raise refusal("support.locating", None, "exactly one support locates the shaft", "Set it to true on one")
    pinned = design.shaft[SHAFT].locating if SHAFT in design.shaft else None
    if pinned not in (None, chosen[0]) and any(support.locating for support in design.support):
        raise refusal(
            f"shaft.{SHAFT}.locating", pinned, f"support {chosen[0]} is set to locate", "Remove one of the two"
        )
    return chosen[0]


def _station(entry: Placed, locating: str) -> Station:
    name = entry.name
    if isinstance(entry, SupportTable):
        return Station(name, StationKind.BEARING, name, locating=name == locating)
    if isinstance(entry, PulleyTable):
        size = (entry.diameter, entry.width)
        return Station(name, StationKind.PULLEY, name, joint=Joint.KEY, power=entry.power, size=size)
    if isinstance(entry, CouplingTable):
        return Station(name, StationKind.END, name, joint=Joint.KEY, power=entry.power)
    return Station(name, StationKind.GEAR, name, joint=Joint.KEY)


def _mesh(design: Design, key: str, gear: GearOnShaft) -> Mesh:
    """A mesh lists its driver first, and this shaft's gear drives where power leaves."""
    require_absent(key, gear, ["ratio_tolerance"], "its teeth are given, so there is no ratio to meet")
    given = {name: getattr(gear, name) for name in GearDefaults.model_fields}
    given |= {"name": gear.name, "teeth": (gear.teeth, gear.mate_teeth), "shift": gear.shift}
    request = design.with_gear_defaults(Pair().model_copy(update=given))
    hand = request.hand or Hand.RIGHT
    if gear.power < 0:
        request = request.model_copy(update={"hand": hand})
        return Mesh(gear.name, (SHAFT, _mate(gear)), request=request, key=key, direction=gear.direction)
    swapped = {"teeth": (gear.mate_teeth, gear.teeth), "shift": gear.shift and gear.shift[::-1], "hand": hand.opposite}
    request = request.model_copy(update=swapped)
    return Mesh(gear.name, (_mate(gear), SHAFT), request=request, key=key, direction=gear.direction + 180)
