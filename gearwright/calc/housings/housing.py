"""What the two styles of housing have in common: their place in the gearbox, their ratings and their words."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from ...design.errors import Problem
from ..formulas.findings import Finding, SafetyFactor, judge
from ..formulas.seals import LIP_SPEEDS, lip_rubber, lip_speed
from ..formulas.tables.bought import Seal
from ..formulas.tables.materials import PLAIN_STEEL
from ..model.description import Line
from ..model.frames import Frame
from ..model.shaft_ends import leaving_ends
from ..model.shaft_plan import SEAL_IN_BORE
from ..model.train import FRONT, HOUSING, REAR
from ..model.unit import Unit
from ..parts.part import Instance, Part, PartKind, size_text
from ..parts.seals import seal_part
from ..parts.shapes import Corner, Turned, outline
from ..sizing.gearbox import Gearbox
from .proportions import Proportions

# A part with an axis of its own, and that axis's frame and place.
OnOwnAxis = tuple[Instance, Frame, complex]
STRONGER, LOWER_LOADS = "Name a stronger material, or lower the loads", "Lower the loads"
# Shear strength over tensile strength, as for a ductile metal. Grey iron has more.
_SHEAR_SHARE = 0.58
# In mm, of the plug in a hollow shaft.
_PLUG_LENGTH = 5.0


class Housing(Unit, ABC):
    """The unit that is made last, round a sized gearbox."""

    @abstractmethod
    def lack_of_room(self) -> list[Problem]:
        """The sizes that leave it no room. It is asked for nothing else unless there are none."""


def shoulder_capacity(proportions: Proportions, diameter: float, length: float) -> float:
    """The thrust, in N, that a shoulder in a bore may carry in shear."""
    return _SHEAR_SHARE * proportions.allowed_stress * math.pi * diameter * length


def weakest(found: Mapping[str, list[SafetyFactor]]) -> dict[str, SafetyFactor]:
    """The least of each kind. A kind that carries no load is left out."""
    least = {key: min(factors, key=lambda own: own.value) for key, factors in found.items()}
    return {key: own for key, own in least.items() if math.isfinite(own.value)}


def lip_finding(part: str, speed: float) -> Finding:
    """`speed` is that under the lip, in m/s."""
    rubber = lip_rubber(speed)
    limit, remedy = LIP_SPEEDS[rubber], "Lower the speed, or pin a thinner bearing seat"
    statement = f"The lip of {part} runs at {speed:.1f} m/s, and {rubber} takes {limit:g} m/s"
    return judge("lip_speed", [part], speed <= limit, speed, limit, "m/s", statement, remedy)


def housing_title(entry: Mapping[str, Any]) -> str:
    return "Housing: {style}, of {material}, with {wall_mm:g} mm walls, {mass_kg:.1f} kg".format(**entry)


def seal_text(bore: Mapping[str, Any]) -> str:
    return "{rubber} at {lip_speed_m_s:.1f} m/s".format(**bore["seal"]) if bore["seal"] else "-"


def motor_line(entry: Mapping[str, Any]) -> Iterator[Line]:
    if motor := entry.get("motor"):
        yield Line("It takes an {name} motor, on 4 bolts M{bolt:g}.".format(**motor).replace("an NEMA", "a NEMA"))


def shaft_plugs(box: Gearbox) -> Iterator[Instance]:
    """A hollow shaft that leaves would let the oil out, so a plug is pressed into the inner end of its bore."""
    train, passed_through = box.gearing.train, {*box.gearing.train.pilots, *box.gearing.bores}
    for plan in (shaft.plan for name, shaft in box.shafts.items() if shaft.plan.bores and name not in passed_through):
        if ends := leaving_ends(train, plan.seating.shaft):
            diameter, outwards = plan.bores[0].diameter, FRONT if ends[0] is plan.seating.front.station else REAR
            corners = [Corner(0, 0), *(Corner(diameter / 2, z, chamfer=0.5) for z in (0, _PLUG_LENGTH))]
            body = Turned(outline([*corners, Corner(0, _PLUG_LENGTH)]))
            part = Part(f"cover-{plan.name}-bore", PartKind.COVER, (body,), PLAIN_STEEL.name)
            inner_end, axis = plan.ends[outwards == FRONT], plan.seating.shaft.axis
            yield Instance(part, HOUSING, axis, HOUSING, inner_end, flipped=outwards == FRONT, fastened=True)


def ring_between(shaft: float, bore: float, speed: float) -> Part:
    """The sealing ring between a shaft and the bore of a hollow one. `speed` is the one's in the other, in rpm."""
    part = seal_part(Seal(shaft, bore, SEAL_IN_BORE), lip_rubber(lip_speed(shaft, speed)))
    return replace(part, designation=f"slim sealing ring {size_text(shaft, bore, SEAL_IN_BORE)}")
