"""Speeds, centrifugal clutch and freewheel of the published two-speed planetary gearbox."""

import re

from validation.harness import cases

from gearwright.calc.formulas.findings import has_error
from gearwright.calc.formulas.tables.bought import freewheels, listed_clutches
from gearwright.calc.model.kinematics import run
from gearwright.calc.model.train import HOUSING, Coupling, CouplingKind, Member, Mesh, MeshKind, State, Train
from gearwright.calc.stages.planetary.automatic.freewheel import freewheel_findings, selection_torque

SUN, PLANET, RING, PLANETS = 37, 14, 65, ("a", "b", "c")
TORQUE, SPEED, SHIFT_SPEED, FREEWHEEL_BORE = 900, 750, 1440, 75


def running(held="ring", driven="sun", output="carrier"):
    """Its `hold` is the freewheel and its `lock` the clutch; with nothing held, the clutch is closed."""
    suns = [Mesh(f"sun {planet}", ("sun", planet)) for planet in PLANETS]
    rings = [Mesh(f"ring {planet}", (planet, "ring"), MeshKind.INTERNAL) for planet in PLANETS]
    train = Train(
        members=(
            *(Member(name, "main") for name in ("sun", "ring", "carrier")),
            *(Member(planet, planet, carrier="carrier") for planet in PLANETS),
        ),
        meshes=(*suns, *rings),
        couplings=(
            Coupling("hold", CouplingKind.FREEWHEEL, (held or "ring", HOUSING)),
            Coupling("lock", CouplingKind.CLUTCH, ("ring", "carrier")),
        ),
        states=(),
        input=driven,
        outputs=(output,),
    )
    teeth = {mesh.name: (SUN, PLANET) for mesh in suns} | {mesh.name: (PLANET, RING) for mesh in rings}
    return run(train, teeth, State("test", frozenset({"hold" if held else "lock"})), SPEED, TORQUE)


def numbers(item):
    return [int(digits) for digits in re.findall(r"\d+", item.designation)]


def kinematics(_):
    low = running()
    return {
        "ratio_ring_held": low.ratio,
        "ratio_sun_held": running("sun", "ring").ratio,
        "ratio_carrier_held": running("carrier", output="ring").ratio,
        # The sun's teeth that pass while the carrier moves on by one planet.
        "assembly_number": round(SUN * low.ratio / len(PLANETS), 9),
        "sun_relative_rpm": low.speeds["sun"] - low.speeds["carrier"],
        "ring_relative_rpm": low.speeds["ring"] - low.speeds["carrier"],
        "planet_relative_rpm": low.speeds["a"],
        "output_torque_Nm": -low.external["carrier"],
        "shift_motor_rpm": SHIFT_SPEED * low.ratio,
        "ring_torque_Nm": low.coupling_torques["hold"][0],
    }


def centrifugal_clutch(_):
    torque = abs(running(held=None).coupling_torques["lock"][0])
    by_name = {clutch.designation: clutch for clutch in listed_clutches()}
    return {
        "required_torque_Nm": torque,
        "smallest_size_by_rated_torque": numbers(next(c for c in listed_clutches() if c.rated_torque >= torque)),
        "torque_at_shift_speed_Nm": by_name["F12 heavy"].torque_at(SHIFT_SPEED),
        "carrier_speed_for_required_torque_rpm": by_name["F12 heavy"].speed_for(torque),
        "medium_springs_torque_at_shift_Nm": by_name["F12 medium"].torque_at(SHIFT_SPEED),
    }


def freewheel(_):
    held = running().coupling_torques["hold"][0]
    duty = (held, FREEWHEEL_BORE, SHIFT_SPEED, SHIFT_SPEED, "freewheel")
    return {
        "selection_torque_from_motor_Nm": selection_torque(TORQUE),
        "selection_torque_Nm": selection_torque(held),
        "size": numbers(next(wheel for wheel in freewheels() if not has_error(freewheel_findings(wheel, *duty)))),
    }


CASES = list(cases("automatic", {case.__name__: case for case in (kinematics, centrifugal_clutch, freewheel)}))
