"""Designs that several tests share."""

import math
import random
import tomllib
from functools import cache

import gearwright
from gearwright.calc.results.pinned import pinned_text
from gearwright.calc.solve import solve
from gearwright.design.examples import example_text

EXAMPLES = ("shaft", "reducer", "differential", "planetary", "dual-clutch", "layshaft", "transaxle")
_SOLVED = {}


def solved_once(**keys):
    """A solution is frozen, so every test that asks for the same design can share it."""
    if (text := repr(keys)) not in _SOLVED:
        _SOLVED[text] = solve(gearwright.Design(**keys))
    return _SOLVED[text]


def example_keys(name):
    return tomllib.loads(example_text(name))


@cache
def example(name):
    return solve(gearwright.Design(**example_keys(name)))


def differential_of(solution):
    return next(unit.differential for unit in solution.box.units if hasattr(unit, "differential"))


def solved_again(solution):
    return solve(gearwright.Design(**tomllib.loads(pinned_text(solution))))


@cache
def shape_of(bodies):
    """Built once for all the tests that only read it."""
    from gearwright.geometry.solids import bodies_shape

    return bodies_shape(bodies)


def reducer(*pairs, torque=50, speed=1450, rotation=None, **tables):
    keys = {"layout": "reducer", "input": {"torque": torque, "speed": speed, "rotation": rotation}, "pair": list(pairs)}
    return solved_once(**keys, **tables)


def dual_clutch(*pairs, torque=200, speed=3000, **tables):
    keys = {"layout": "dual-clutch", "input": {"torque": torque, "speed": speed}, "pair": list(pairs)}
    return solved_once(**keys, **tables)


def random_open_design(seed, torque=None):
    """A motor of 20 to 3,000 N m and some ratios, and nothing else."""
    draw = random.Random(seed)
    if seed % 2:
        ratios = [round(draw.uniform(1.5, 5), 2) for _ in range(draw.randint(1, 3))]
        layout, most = "reducer", min(3000, 30_000 / math.prod(ratios))
    else:
        count, first, top = draw.randint(2, 8), draw.uniform(2.8, 4.2), draw.uniform(0.6, 1)
        ratios = [round(first * (top / first) ** (n / (count - 1)), 3) for n in range(count)]
        layout, most = "dual-clutch", 3000
    torque = torque or round(math.exp(draw.uniform(math.log(20), math.log(most))))
    speed = 1450 if torque > 400 or seed % 2 else 4000
    return gearwright.Design(
        layout=layout, input={"torque": torque, "speed": speed}, pair=[{"ratio": r} for r in ratios]
    )


def codes(findings):
    return {finding.code for finding in findings}


def random_lone_shaft(seed):
    """Two or three supports, with gears, pulleys and couplings between and beyond them; every size is open."""
    draw = random.Random(seed)
    kinds = ["support", "support", *draw.choices(["gear", "gear", "pulley"], k=draw.randint(1, 3))]
    kinds += ["support"] * (draw.random() < 0.2)
    draw.shuffle(kinds)
    if draw.random() < 0.5 or len(kinds) - kinds.count("support") < 2:
        kinds.insert(draw.choice([0, len(kinds)]), "coupling")
    carriers = len(kinds) - kinds.count("support")
    powers = [1, *[-1 / (carriers - 1)] * (carriers - 1)]
    draw.shuffle(powers)
    torque, position, tables = round(math.exp(draw.uniform(math.log(10), math.log(800)))), 0, {}
    for number, kind in enumerate(kinds):
        position += draw.randint(110, 220)
        entry = {"name": f"{kind}{number}", "position": position} | (
            {} if kind == "support" else {"power": powers.pop()}
        )
        if kind == "gear":
            entry |= {"teeth": draw.randint(30, 70), "mate_teeth": draw.randint(20, 60), "helix": draw.choice([0, 15])}
        if kind == "pulley":
            entry |= {"diameter": 250, "width": 40, "pull": 16 * torque}
        tables.setdefault(kind, []).append(
            entry | ({"direction": draw.randint(0, 359)} if "width" in entry or kind == "gear" else {})
        )
    return gearwright.Design(layout="shaft", input={"torque": torque, "speed": 900}, **tables)


def gearbox(layout, *ratios, torque=200, speed=4000, **tables):
    pairs = [ratio if isinstance(ratio, dict) else {"ratio": ratio} for ratio in ratios]
    keys = {"layout": layout, "input": {"torque": torque, "speed": speed}, **({"pair": pairs} if pairs else {})}
    return solved_once(**keys, **tables)


def planetary(torque=100, speed=1450, tables=None, **keys):
    motor = {"torque": torque, "speed": speed}
    return solved_once(layout="planetary", input=motor, planetary=keys, **tables or {})


def random_vehicle_design(seed):
    """A car's or a van's engine, four to seven ratios, and mostly a reverse and a final drive."""
    draw = random.Random(seed)
    layout = ("layshaft", "transaxle", "dual-clutch", "differential")[seed % 4]
    torque, speed = round(math.exp(draw.uniform(math.log(60), math.log(550)))), draw.choice([2500, 3000, 3500, 4000])
    count, first, top = 4 + seed // 4 % 4, draw.uniform(3, 4.6), draw.uniform(0.65, 1)
    ratios = [round(first * (top / first) ** ((n / (count - 1)) ** 0.8), 3) for n in range(count)]
    if layout == "layshaft" and draw.random() < 0.6:
        ratios[min(range(count), key=lambda n: abs(ratios[n] - 1))] = 1
    tables = {"pair": [{"ratio": ratio} for ratio in ratios]}
    tables |= {"reverse": {"ratio": round(draw.uniform(0.85, 1.05) * first, 2)}} if draw.random() < 0.8 else {}
    if layout == "differential":
        tables, torque, speed = {}, torque * draw.choice([0.2, 1, 4]), speed / 2
    if layout in ("transaxle", "differential") or draw.random() < 0.6:
        tables["final_drive"] = {
            "ratio": round(
                draw.uniform(2 if layout == "differential" else 2.8, 6 if layout == "differential" else 5), 2
            )
        }
        tables["differential"] = {"pinions": draw.choice([2, 2, 3, 4])}
    return gearwright.Design(layout=layout, input={"torque": torque, "speed": speed}, **tables)


def random_planetary_design(seed):
    """Three to six planets in any of the six arrangements, and sometimes the two-speed automatic."""
    draw = random.Random(seed)
    planets = draw.choice([3, 3, 3, 4, 5, 6])
    driving, driven, held = (
        ("sun", "carrier", "ring") if draw.random() < 0.5 else draw.sample(["sun", "carrier", "ring"], 3)
    )
    automatic = (driving, held) == ("sun", "ring") and draw.random() < 0.4
    ring = draw.uniform(1.6, min({3: 9, 4: 4.4, 5: 2.9, 6: 2.3}[planets], 3 if automatic else 9))
    torques = {"sun": 1, "ring": ring, "carrier": 1 + ring}
    motor = {
        "torque": round(10 ** draw.uniform(0.7, 2.9) * torques[driving]),
        "speed": round(draw.choice([700, 1450, 2900]) / torques[driving]),
    }
    keys = {"ratio": round(torques[driven] / torques[driving], 3), "planets": planets, "input": driving, "held": held}
    keys["helix"] = draw.choice([None, None, 8, 15, 25])
    tables = {"automatic": {"shift_speed": draw.choice([600, 1000, 1500])}} if automatic else {}
    return gearwright.Design(layout="planetary", input=motor, planetary=keys, **tables)


def random_design(seed):
    """Of each layout in turn."""
    turn, layout = divmod(seed, 7)
    if layout < 4:
        return random_vehicle_design(4 * turn + layout)
    return (lambda n: random_open_design(2 * n + 1), random_planetary_design, random_lone_shaft)[layout - 4](turn)


def random_reducer(seed):
    """One to three stages from 0.5 N m up. Some raise the speed, some have a belt, and some are cast in aluminium."""
    draw = random.Random(seed)
    ratios = [round(draw.uniform(1.2, 6), 2) for _ in range(draw.choice([1, 1, 2, 2, 3]))]
    if draw.random() < 0.12:
        ratios = [round(1 / ratio, 3) for ratio in ratios[:2]]
    most = min(3000, 20_000 / max(1, math.prod(ratios)))
    torque = round(math.exp(draw.uniform(math.log(0.5), math.log(most))), 1)
    speed = draw.choice([700, 1450, 1450, 2900]) if ratios[0] > 1 else 200
    tables = {"pair": [{"ratio": ratio} for ratio in ratios]}
    if draw.random() < 0.3:
        tables["gears"] = {"helix": draw.choice([0, 10, 25])}
    if draw.random() < 0.3:
        tables["housing"] = {"material": "EN AC-43100-T6"}
    if draw.random() < 0.3:
        pull = {"force": round(100 * math.sqrt(torque * math.prod(ratios))), "direction": draw.randint(0, 359)}
        tables["shaft"] = {"output": {"end_load": pull}}
    return gearwright.Design(format=2, layout="reducer", input={"torque": torque, "speed": speed}, **tables)


def random_housed_design(seed):
    """Of each vehicle layout, a planetary set, a split reducer and a clamshell one, in turn."""
    turn, kind = divmod(seed, 7)
    if kind < 4:
        return random_vehicle_design(4 * turn + kind)
    if kind == 4:
        return random_planetary_design(turn)
    keys = random_reducer(2 * turn + kind).model_dump(exclude_unset=True, exclude_none=True)
    return gearwright.Design(**keys | ({"housing": {"style": "clamshell"}} if kind == 6 else {}))
