"""The dry clutches and synchronisers of a sized gearbox."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from ...design.schema import Design
from ..formulas.clutches import DryClutch, cone_torque, synchronising_time
from ..formulas.findings import Finding, judge
from ..model.kinematics import OperatingPoint
from ..model.train import Coupling, CouplingKind, Train
from ..parts.couplings import DISC_MASS
from ..parts.part import PartKind
from ..parts.shapes import inertia_of
from ..parts.synchroniser import CONE_ANGLE, Synchroniser
from .gearbox import Gearbox
from .shafts.joining import chosen_disc


@dataclass(frozen=True)
class Clutch:
    """A dry clutch. `torque` is the most that it carries, in N m. `member` is the shaft that its disc turns with."""

    name: str
    member: str
    torque: float
    disc: DryClutch
    faces: int

    @property
    def inertia(self) -> float:
        """Of its discs, in kg m²."""
        ring = self.disc.outer_diameter**4 - self.disc.inner_diameter**4
        return 1e-6 * DISC_MASS * math.ceil(self.faces / 2) * math.pi / 32 * ring


@dataclass(frozen=True)
class Shift:
    """Engaging one loose gear: the inertia at its cone in kg m², the slip in rpm, the torque in N m and seconds."""

    gear: str
    inertia: float
    slip: float
    cone_torque: float
    time: float


def clutches(design: Design, box: Gearbox) -> list[Clutch]:
    table, found = design.clutch, []
    for coupling in (c for c in box.gearing.train.couplings if c.kind is CouplingKind.CLUTCH):
        torque = max(abs(point.coupling_torques.get(coupling.name, (0,))[0]) for point in box.gearing.operating_points)
        found.append(Clutch(coupling.name, coupling.members[1], torque, chosen_disc(table, torque), table.faces))
    return found


def shifts(design: Design, box: Gearbox, discs: list[Clutch]) -> list[Shift]:
    """Each gear is engaged from the neighbouring gear on its own input shaft, with the faster at the input's speed."""
    train, table = box.gearing.train, design.synchroniser
    inertias = defaultdict[str, float](float)
    for instance in (instance for instance in box.instances if instance.part.kind is not PartKind.CLUTCH_DISC):
        inertias[instance.member] += sum(map(inertia_of, instance.part.bodies)) * instance.part.density * 1e-6
    for disc in discs:
        inertias[disc.member] += disc.inertia

    found = []
    for own in box.gearing.operating_points:
        for coupling in (
            c for c in train.couplings if c.kind is CouplingKind.SYNCHRONISER and c.name in own.state.closed
        ):
            # The cone changes the speed of whichever side the vehicle does not hold.
            held = _geared_to(train, train.outputs[0])
            free, other = sorted(coupling.members, key=lambda member: member in held)
            inertia = sum(
                inertias[m] * (own.speeds[m] / own.speeds[free]) ** 2 for m in sorted(_geared_to(train, free))
            )
            torque = cone_torque(table.force, _synchroniser(box, coupling).mean_cone_radius, CONE_ANGLE, table.friction)
            others = [
                r for r in box.gearing.operating_points if r is not own and r.speeds[free] and not r.state.reverse
            ]
            slip = _slip(own, [] if own.state.reverse else others, free, other)
            found.append(Shift(own.state.name, inertia, slip, torque, synchronising_time(inertia, slip, torque)))
    return found


def _synchroniser(box: Gearbox, coupling: Coupling) -> Synchroniser:
    plan = box.shafts[coupling.members[1]].plan
    loose = (
        gear for name, gear in plan.stack.loose.items() if plan.seating.seat(name).station.member in coupling.members
    )
    found = next((gear.synchroniser for gear in loose), plan.stack.direct)
    assert found
    return found


def shifting_findings(design: Design, box: Gearbox, discs: list[Clutch], changes: list[Shift]) -> Iterator[Finding]:
    least = design.clutch.service_factor
    for clutch in discs:
        factor = clutch.disc.capacity / clutch.torque
        statement = f"The {clutch.name} slips at {factor:.2f} times its torque, and needs {least:g}"
        yield judge(
            "clutch_capacity", (), factor >= least, factor, least, "", statement, "Use a larger disc, or more faces"
        )
    if limit := design.synchroniser.time_limit:
        for shift in changes:
            statement = f"Gear {shift.gear} synchronises in {shift.time:.2f} s, and {limit:g} s is allowed"
            state = next(state for state in box.gearing.train.states if state.name == shift.gear)
            sleeves = [instance.name for instance in box.instances if state.closed & instance.slides.keys()]
            yield judge(
                "shift_time", sleeves, shift.time <= limit, shift.time, limit, "s", statement, "Raise the force"
            )


def _geared_to(train: Train, member: str) -> set[str]:
    """All that turns with a member while every clutch and synchroniser is open."""
    found = {member}
    links = [{*mesh.members, train.member(mesh.members[0]).carrier or mesh.members[0]} for mesh in train.meshes]
    links += [{*coupling.members} for coupling in train.couplings if coupling.kind is CouplingKind.MUFF]
    while joined := {member for link in links if found & link for member in link} - found:
        found |= joined
    return found


def _slip(own: OperatingPoint, others: list[OperatingPoint], wheel: str, shaft: str) -> float:
    lower = max((r for r in others if abs(r.ratio) < abs(own.ratio)), key=lambda r: abs(r.ratio), default=None)
    higher = min((r for r in others if abs(r.ratio) > abs(own.ratio)), key=lambda r: abs(r.ratio), default=None)
    slips = [
        abs(other.speeds[wheel] - other.speeds[shaft]) * min(abs(other.ratio / own.ratio), 1)
        for other in (lower, higher)
        if other
    ]
    return max(slips, default=abs(own.speeds[shaft]))
