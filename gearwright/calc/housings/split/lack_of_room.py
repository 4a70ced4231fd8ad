"""The sizes that leave a split housing no room for a wall, a seal or a shoulder."""

import math
from collections.abc import Iterator
from itertools import pairwise

from ....design.errors import Problem
from ...formulas.tables.bought import seals
from ...formulas.tables.fasteners import circlips
from ...model.train import axes_key
from ...sizing.clearance import least_wall
from ...sizing.gearbox import Gearbox
from ..motor import MOTOR_KEY
from .bores import Bore
from .shell import Shell

# In mm: the shortest shoulder that can be cast and machined.
_SHORTEST_SHOULDER = 1.5


def lack_of_room(shell: Shell) -> Iterator[Problem]:
    for front, rear in zip(pairwise(shell.front), pairwise(shell.rear), strict=True):
        tighter = max(front, rear, key=lambda bores: bores[0].radius + bores[1].radius)
        yield from _between_bores(shell.box, *tighter)
    for bore in shell.bores:
        key = f"shaft.{bore.shaft.plan.name}"
        if bore.is_open and not bore.seal:
            sizes = sorted(seals().keys() & circlips().keys(), key=lambda size: abs(size - bore.bearing.bore))
            cause = f"no lip seal is listed for the {bore.bearing.bore:g} mm shaft that leaves there"
            remedy = f"Use a bearing with a bore of {sizes[0]:g} mm"
            yield Problem(f"{key}.bearings.{bore.seat.name}", bore.bearing.designation, cause, remedy)
        if bore.motor and bore.neck_radius + 1 > min(bore.room):
            cause = "the tube round its coupling would run into the cover of the next shaft"
            yield Problem(MOTOR_KEY, bore.motor.motor.name, cause, 'Write style = "clamshell"')
        if bore.has_shoulder and bore.shoulder < _SHORTEST_SHOULDER:
            cause = (
                f"the next part on the shaft leaves no room for the shoulder that holds the {bore.seat.name} bearing"
            )
            z = bore.z(math.ceil(_SHORTEST_SHOULDER - bore.shoulder))
            yield Problem(f"positions.{bore.seat.station.plane}", None, cause, f"Give {z:g}")


def _between_bores(box: Gearbox, left: Bore, right: Bore) -> Iterator[Problem]:
    train, distance, bores = box.gearing.train, right.x - left.x, left.radius + right.radius
    if distance - bores >= least_wall(train, distance):
        return
    enough = math.ceil(bores)
    while enough - bores < least_wall(train, enough):
        enough += 1
    axes = axes_key(left.shaft.plan.seating.shaft.axis, right.shaft.plan.seating.shaft.axis)
    duty = next(duty for mesh, duty in box.gearing.duties.items() if train.size_of(mesh) == axes)
    bearings = f"the bearings {left.bearing.designation} and {right.bearing.designation}"
    cause = f"the shafts are {distance:.4g} mm apart, which leaves too little wall between {bearings}"
    remedy = f"Give gears for a centre distance of {enough:g} mm or more, or name smaller bearings"
    given = duty.request.centre_distance
    yield Problem(f"{duty.key}.centre_distance" if given else duty.key, given, cause, remedy)
