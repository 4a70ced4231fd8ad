"""How far shafts may bend and twist, how fast they may turn, and how they stand against those limits."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ...formulas.shafts import dynamics
from ...formulas.tables.bearings import BearingKind
from ...model.train import StationKind
from ...parts.shapes import mass_of
from .analysis import LoadedShaft
from .blanks import wheel_body

# Under a loaded gear: in modules, and the least limit in mm.
GEAR_DEFLECTION = 0.03
LEAST_GEAR_DEFLECTION = 0.05
# In minutes of arc: the misalignment that each kind usually takes without loss of life.
BEARING_SLOPE = {
    BearingKind.DEEP_GROOVE: 10,
    BearingKind.CYLINDRICAL: 4,
    BearingKind.TAPERED: 3,
    BearingKind.FOUR_POINT: 2,
    BearingKind.SPHERICAL: 90,
}


@dataclass(frozen=True)
class Flex:
    """A worst value against its limit, with the index of the case in which it occurs."""

    code: str
    what: str
    unit: str
    case: int
    value: float
    limit: float

    @property
    def is_binding(self) -> bool:
        """Only the designer's own limit, or a resonance, is a failure."""
        return self.code in ("critical_speed", "shaft_twist")

    @property
    def excess(self) -> float:
        """Over 1 when the shaft is too flexible, in proportion to its flexibility."""
        return (self.limit / self.value) ** 2 if self.code == "critical_speed" else self.value / self.limit


def flexing(shaft: LoadedShaft) -> Iterator[Flex]:
    cases = list(enumerate(zip((case.point for case in shaft.cases), shaft.responses, strict=True)))
    for seat in shaft.plan.seating.seats:
        at = shaft.responses[0].station(shaft.plan.centres[seat.name])
        if gear := seat.gear or seat.bevel:
            value, case = max((abs(r.deflection[at]), n) for n, (s, r) in cases if s.mesh_torques[seat.name][0])
            limit = max(GEAR_DEFLECTION * gear.module, LEAST_GEAR_DEFLECTION)
            yield Flex("shaft_deflection", f"deflection at {seat.name}", "mm", case, value, limit)
        elif seat.bearing and seat.station.kind is StationKind.BEARING:
            value, case = max((abs(response.slope[at]), n) for n, (_, response) in cases)
            limit = math.radians(BEARING_SLOPE[seat.bearing.kind] / 60)
            yield Flex("shaft_slope", f"slope at {seat.name}", "mrad", case, 1000 * value, 1000 * limit)
    if twist_limit := shaft.criteria.pins(shaft.plan.name).twist_limit:
        yield Flex("shaft_twist", "twist", "deg", 0, twist(shaft), twist_limit)
    least = shaft.criteria.safety.critical_speed * shaft.top_speed
    yield Flex("critical_speed", "first critical speed", "rpm", 0, critical_speed(shaft), least)


def twist(shaft: LoadedShaft) -> float:
    """In degrees, in the worst state."""
    return math.degrees(max(dynamics.twist(shaft.beam, response) for response in shaft.responses))


def critical_speed(shaft: LoadedShaft) -> float:
    """In rpm, with the masses of the gears and pulleys."""
    plan = shaft.plan
    masses = [(plan.centres[s.name], mass_of(body)) for s in plan.seating.seats if (body := wheel_body(plan, s))]
    if overhung := plan.stack.overhung:
        masses.append((plan.centres[overhung.station] + overhung.offset, overhung.mass))
    return dynamics.first_critical_speed(shaft.beam, masses)
