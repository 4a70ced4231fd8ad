"""What the train's states ask of each mesh."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ....design.values import RatingMethod, Rotation, Treatment
from ...formulas.ratings.conditions import LoadCase, Service
from ...formulas.tables.materials import GEAR_STEEL
from ...model.criteria import Criteria
from ...model.kinematics import OperatingPoint, Teeth, run
from ...model.mesh_duty import Assumed, MeshDuty
from ...model.train import CORNERING_SHARE, CORNERING_SPEEDS, Mesh, MeshKind, Train
from ...stages.planetary.gear_set import CARRIER, LOAD_SHARING


def nominal_teeth(train: Train) -> dict[str, tuple[float, float]]:
    """Given teeth, or numbers in the asked ratio. An idler counts as a twin of its driver."""
    teeth: dict[str, tuple[float, float]] = {}
    for mesh in train.meshes:
        assert mesh.request
        asked = mesh.request.teeth or (1, (mesh.request.ratio or 1) / _ratio_before(mesh, teeth))
        teeth[mesh.name] = (1, 1) if mesh.name in train.reverse[:1] else asked
    return teeth


def run_states(criteria: Criteria, train: Train, teeth: Teeth) -> tuple[OperatingPoint, ...]:
    motor, sense = criteria.design.input, -1 if criteria.rotation is Rotation.CLOCKWISE else 1
    speeds = [sense * max(motor.speed, state.least_speed) for state in train.states]
    if shift := train.states[-1].least_speed:
        # Low gear ends where the next begins.
        speeds[0] = sense * min(motor.speed, shift * abs(run(train, teeth, train.states[0], 1, 1).ratio))
    return tuple(
        run(train, teeth, state, speed, sense * motor.torque_nm)
        for state, speed in zip(train.states, speeds, strict=True)
    )


def mesh_duties(
    criteria: Criteria, train: Train, meshes: Sequence[Mesh], teeth: Teeth, assumed: Mapping[str, Assumed]
) -> list[MeshDuty]:
    point = run_states(criteria, train, teeth)
    duties = []
    for mesh in meshes:
        duty = _duty(criteria, mesh, _cases(criteria, train, mesh, teeth, point))
        duty = replace(duty, **assumed.get(mesh.name, Assumed(0))._asdict(), steady=train.has_given_loads)
        duties.append(_in_its_place(train, mesh, replace(duty, ratio_before=_ratio_before(mesh, teeth))))
        if len(train.final_drive) > 1 and mesh.name in train.final_drive:
            both = (_cases(criteria, train, train.mesh(name), teeth, point) for name in train.final_drive)
            duties[-1] = replace(duties[-1], wheel_cases=sum(both, ()))
    return duties


def _ratio_before(mesh: Mesh, teeth: Teeth) -> float:
    return math.prod(teeth[name][1] / teeth[name][0] for name in mesh.after)


def _in_its_place(train: Train, mesh: Mesh, duty: MeshDuty) -> MeshDuty:
    """A gear that is driven by one mate and drives another is bent both ways."""
    if mesh.name in train.reverse[:1]:
        request = duty.request.model_copy(update={"ratio": None})
        return replace(duty, request=request, reversed_bending=(False, True))
    if mesh.name in train.reverse:
        return replace(duty, reversed_bending=(True, False))
    if train.planetary:
        sided = (False, True) if mesh.kind is MeshKind.EXTERNAL else (True, False)
        contacts = tuple(1 if is_planet else train.planetary.planets for is_planet in sided)
        return replace(duty, reversed_bending=sided, contacts_per_turn=(contacts[0], contacts[1]))
    if mesh in train.carried_meshes:
        pinions = len(train.carried_meshes) // 2
        return replace(duty, reversed_bending=(True, False), contacts_per_turn=(1, pinions))
    # A crown wheel lies between its case's bearings.
    return replace(duty, straddled=int(mesh.is_bevel), follows=bool(mesh.after))


def _cases(
    criteria: Criteria, train: Train, mesh: Mesh, teeth: Teeth, point: Sequence[OperatingPoint]
) -> tuple[LoadCase, ...]:
    loaded = []
    for state in point:
        torque, speed, hours = state.mesh_torques[mesh.name][0], state.speeds[mesh.members[0]], state.state.hours
        if train.planetary:
            torque *= train.planetary.load_sharing or LOAD_SHARING[train.planetary.planets]
            speed -= state.speeds[CARRIER] if mesh.kind is MeshKind.EXTERNAL else 0
            if abs(speed) < 1e-9:
                continue  # locked, under the torque that it also rolls with
        elif carrier := train.carrier_of(mesh):
            speed = (CORNERING_SPEEDS[1] - 1) * state.speeds[carrier] * teeth[mesh.name][1] / teeth[mesh.name][0]
            hours *= CORNERING_SHARE
        # Rounded, so that the solver's noise cannot make two equal briefs differ.
        loaded += [(float(f"{abs(torque):.12g}"), float(f"{abs(speed):.12g}"), hours)] if torque else []
    if (shift := max(state.state.least_speed for state in point)) > abs(point[0].speeds[train.outputs[0]]):
        # The speed just before the shift lasts no time, but has the greatest dynamic factor.
        loaded.append((loaded[0][0], loaded[0][1] * shift / abs(point[0].speeds[train.outputs[0]]), 0))
    return tuple(
        LoadCase(torque * step.torque, speed * step.speed, hours * step.hours)
        for torque, speed, hours in loaded
        for step in criteria.steps
    )


def _duty(criteria: Criteria, mesh: Mesh, cases: tuple[LoadCase, ...]) -> MeshDuty:
    request = mesh.request
    assert request
    steel = (
        criteria.material(f"{mesh.key}.material", request.material, for_teeth=True) if request.material else GEAR_STEEL
    )
    made = request.model_dump(include={"accuracy", "crowned", "flank_roughness", "root_roughness"}, exclude_none=True)
    # Hard teeth of this accuracy are ground, so crowning them costs nothing. Given teeth are rated as they stand.
    ground = steel.treatment is Treatment.CASE_HARDENED and made.get("accuracy", Service.accuracy) <= 7
    made.setdefault("crowned", ground and not request.teeth and criteria.rating.method is not RatingMethod.LEWIS_WEAR)
    service = Service(criteria.application_factor, oil_viscosity=criteria.rating.oil_viscosity, **made)
    hand, safety = request.hand or mesh.usual_hand, (criteria.safety.pitting, criteria.safety.bending)
    peak = max(case.torque for case in cases)
    return MeshDuty(
        mesh.key, request, mesh.usual_helix, hand, steel, criteria.rating.method, service, safety, cases, peak
    )
