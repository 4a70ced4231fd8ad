"""A motor's flange, measured on the placed meshes against the sizes of IEC 60072 and of NEMA motors."""

import math

import pytest
import shapely
from broken import OF_A_HOUSING
from designs import solved_once

import gearwright
from gearwright.assemblies.model import place
from gearwright.calc.formulas.findings import faults
from gearwright.calc.results.contents import results_of

BOXES = {
    "split": {"layout": "reducer", "pair": [{"ratio": 4}]},
    "clamshell": {"layout": "reducer", "pair": [{"ratio": 4}]},
    "round": {"layout": "planetary", "planetary": {"ratio": 4}},
}


def motorised(box, motor, torque):
    housing = {"motor": motor} | ({"style": box} if box != "round" else {})
    return solved_once(**BOXES[box], input={"torque": torque, "speed": 1400}, housing=housing)


@pytest.mark.slow_except(box=["clamshell"])
@pytest.mark.parametrize(
    ("box", "motor", "torque", "spigot", "circle", "hole", "shaft_length"),
    [
        ("split", "IEC 90 B5", 10, 130, 165, 10, 50),
        ("clamshell", "iec 80 b14", 5, 80, 100, 6.6, 40),
        ("clamshell", "NEMA 23", 1, 38.1, 47 * math.sqrt(2), 5, 24),
        ("round", "IEC 90 B5", 10, 130, 165, 10, 50),
        # These faces are too small for the seal's cover to pass through, so they are on an adapter plate.
        ("round", "NEMA 23", 1, 38.1, 47 * math.sqrt(2), 5, 24),
        ("clamshell", "NEMA 17", 0.4, 22, 31 * math.sqrt(2), 3.4, 24),
    ],
)
def test_the_face_has_the_motors_spigot_and_bolts(box, motor, torque, spigot, circle, hole, shaft_length):
    solution = motorised(box, motor, torque)
    model, face = place(solution), results_of(solution)["housing"]["motor"]["face_z_mm"]
    fronts = {placed.name: placed.box(model.neutral)[0, 2] for placed in model.placed}
    flange = next(placed for placed in model.placed if fronts[placed.name] == pytest.approx(face, abs=0.01))
    rings = map(shapely.Polygon, flange.section(model.neutral, face + 0.5).interiors)
    rings = sorted((own for own in rings if math.hypot(*own.centroid.coords[0]) < circle / 2 + 1), key=shapely.area)
    diameters = [2 * math.sqrt(ring.area / math.pi) for ring in rings]
    assert diameters == pytest.approx([hole] * 4 + [spigot], abs=0.1)
    assert [2 * math.hypot(*ring.centroid.coords[0]) for ring in rings[:4]] == pytest.approx([circle] * 4, abs=0.05)
    # The motor's shaft stops short of the input's.
    assert min(z for name, z in fronts.items() if name.startswith("shaft")) - face > shaft_length
    assert faults([finding for check in OF_A_HOUSING for finding in check(model)]) == []


def test_the_flange_of_a_split_housing_stays_above_its_feet():
    assert results_of(motorised("split", "IEC 90 B5", 10))["housing"]["feet"]["centre_height_mm"] > 200 / 2


def test_a_small_reducer_with_no_room_between_its_covers_is_a_clamshell_unless_told_otherwise():
    keys = BOXES["split"] | {"input": {"torque": 1, "speed": 1400}}
    assert results_of(solved_once(**keys, housing={"motor": "IEC 80 B14"}))["housing"]["style"] == "clamshell"
    with pytest.raises(gearwright.DesignError, match=r'housing.motor = "IEC 80 B14".*style = "clamshell"'):
        motorised("split", "IEC 80 B14", 1)


@pytest.mark.parametrize("typed", ["IEC90B5", "iec 90L b5", "90S/B5"])
def test_a_face_is_found_however_it_is_typed(typed):
    keys = {"input": {"torque": 10, "speed": 1400}, "housing": {"motor": typed, "material": "Aluminum"}}
    housing = results_of(solved_once(**BOXES["round"], **keys))["housing"]
    assert (housing["motor"]["name"], housing["material"]) == ("IEC 90 B5", "aluminium EN AC-43100-T6")
