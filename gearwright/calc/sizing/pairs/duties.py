"""What the train's states ask of each mesh."""

import math
from collections.abc import Sequence
from dataclasses import replace

from ....design.values import RatingMethod, Rotation, Treatment
from ...formulas.ratings.conditions import LoadCase, Service
from ...formulas.tables.materials import GEAR_STEEL
from ...model.criteria import Criteria
from ...model.kinematics import OperatingPoint, Teeth, run
from ...model.mesh_duty import Assumed, MeshDuty
from ...model.stage import Gearing
from ...model.train import CORNERING_SHARE, CORNERING_SPEEDS, DRIVEN, DRIVER, Mesh, Train

# ISO 1328 class: hardened teeth that are at least this accurate have been ground.
_COARSEST_GROUND_CLASS = 7


def nominal_teeth(train: Train) -> dict[str, tuple[float, float]]:
    """Given teeth, or numbers in the asked ratio. An idler counts as a twin of its driver."""
    teeth: dict[str, tuple[float, float]] = {}
    for mesh in train.meshes:
        assert mesh.request
        if train.member(mesh.own(DRIVEN)).is_idler:
            teeth[mesh.name] = (1, 1)
        else:
            teeth[mesh.name] = mesh.request.teeth or (1, (mesh.request.ratio or 1) / _ratio_before(mesh, teeth))
    return teeth


def known_teeth(gearing: Gearing) -> Teeth:
    """The teeth of the pairs that are sized so far, and nominal ones for the rest."""
    return {**nominal_teeth(gearing.train), **gearing.teeth}


def run_states(criteria: Criteria, train: Train, teeth: Teeth) -> tuple[OperatingPoint, ...]:
    """The operating point of each state, at the input's full torque."""
    motor = criteria.design.input
    sense = -1 if criteria.rotation is Rotation.CLOCKWISE else 1
    speeds = [sense * max(motor.speed, state.least_speed) for state in train.states]
    if shift := train.states[-1].least_speed:
        # Low gear ends where the next begins.
        speeds[0] = sense * min(motor.speed, shift * abs(run(train, teeth, train.states[0], 1, 1).ratio))
    return tuple(
        run(train, teeth, state, speed, sense * motor.torque_nm)
        for state, speed in zip(train.states, speeds, strict=True)
    )


def mesh_duties(
    criteria: Criteria, gearing: Gearing, meshes: Sequence[str], teeth: Teeth | None = None
) -> list[MeshDuty]:
    """The duty of each named mesh, with the teeth known so far. `teeth` holds more, for pairs that are being tried."""
    train, teeth = gearing.train, {**known_teeth(gearing), **(teeth or {})}
    points = run_states(criteria, train, teeth)
    duties = []
    for mesh in map(train.mesh, meshes):
        assumed = gearing.assumed.get(mesh.name, Assumed(slope=0))
        on_wheel = [other for other in train.meshes if other is mesh or other.name in mesh.shares_wheel_with]
        cases = {other.name: _cases(criteria, train, other, teeth, points) for other in on_wheel}
        duty = replace(
            _duty(criteria, mesh, cases[mesh.name]),
            slope=assumed.slope,
            body_allowance=assumed.body_allowance,
            steady=train.has_given_loads,
            ratio_before=_ratio_before(mesh, teeth),
            wheel_cases=sum(cases.values(), ()) if mesh.shares_wheel_with else (),
        )
        duties.append(duty)
    return duties


def _ratio_before(mesh: Mesh, teeth: Teeth) -> float:
    return math.prod(teeth[name][DRIVEN] / teeth[name][DRIVER] for name in mesh.after)


def _cases(
    criteria: Criteria, train: Train, mesh: Mesh, teeth: Teeth, points: Sequence[OperatingPoint]
) -> tuple[LoadCase, ...]:
    """The driver's torque, speed and hours, in each state that loads the mesh and at each step of the duty."""
    loaded = []
    for point in points:
        torque = point.mesh_torques[mesh.name][DRIVER] * mesh.load_sharing
        speed = _rolling_speed(train, mesh, teeth, point)
        hours = point.state.hours * (CORNERING_SHARE if mesh.rolls_only_in_corners else 1)
        # A set that is locked carries only the torque that it also rolls with in another state.
        is_locked = train.carrier_of(mesh) and abs(speed) < 1e-9
        if torque and not is_locked:
            loaded.append(LoadCase(_without_noise(torque), _without_noise(speed), hours))
    shift_speed, low_speed = max(point.state.least_speed for point in points), abs(points[0].speeds[train.outputs[0]])
    if shift_speed > low_speed:
        # The speed just before the shift lasts no time, but has the greatest dynamic factor.
        loaded.append(LoadCase(loaded[0].torque, loaded[0].speed * shift_speed / low_speed, 0))
    return tuple(
        LoadCase(case.torque * step.torque, case.speed * step.speed, case.hours * step.hours)
        for case in loaded
        for step in criteria.steps
    )


def _rolling_speed(train: Train, mesh: Mesh, teeth: Teeth, point: OperatingPoint) -> float:
    """The driver's speed in rpm, relative to the mesh's carrier if it has one."""
    driver, carrier = train.member(mesh.own(DRIVER)), train.carrier_of(mesh)
    if carrier and mesh.rolls_only_in_corners:
        outer_wheel = (CORNERING_SPEEDS[1] - 1) * point.speeds[carrier]
        return outer_wheel * teeth[mesh.name][DRIVEN] / teeth[mesh.name][DRIVER]
    if carrier and not driver.carrier:
        return point.speeds[driver.name] - point.speeds[carrier]
    return point.speeds[driver.name]


def _without_noise(value: float) -> float:
    """Its size, rounded so that the solver's noise cannot make two equal duties differ."""
    return float(f"{abs(value):.12g}")


def _duty(criteria: Criteria, mesh: Mesh, cases: tuple[LoadCase, ...]) -> MeshDuty:
    request = mesh.request
    assert request
    steel = GEAR_STEEL
    if request.material:
        steel = criteria.material(f"{mesh.key}.material", request.material, for_teeth=True)
    made = request.model_dump(include={"accuracy", "crowned", "flank_roughness", "root_roughness"}, exclude_none=True)
    # Crowning costs nothing on teeth that are ground anyway. Given teeth are rated as they stand.
    is_accurate = made.get("accuracy", Service.accuracy) <= _COARSEST_GROUND_CLASS
    ground = steel.treatment is Treatment.CASE_HARDENED and is_accurate
    made.setdefault("crowned", ground and not request.teeth and criteria.rating.method is not RatingMethod.LEWIS_WEAR)
    return MeshDuty(
        key=mesh.key,
        request=request,
        usual_helix=mesh.usual_helix,
        hand=request.hand or mesh.usual_hand,
        material=steel,
        method=criteria.rating.method,
        service=Service(criteria.application_factor, oil_viscosity=criteria.rating.oil_viscosity, **made),
        least_safety=(criteria.safety.pitting, criteria.safety.bending),
        cases=cases,
        torque=max(case.torque for case in cases),
        follows=bool(mesh.after),
        reversed_bending=mesh.reversed_bending,
        contacts_per_turn=mesh.contacts_per_turn,
        straddled=mesh.straddled,
    )
