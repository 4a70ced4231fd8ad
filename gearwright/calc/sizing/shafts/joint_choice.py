"""A key or a spline on a seat of a given diameter, as long as its torque needs."""

import math
from dataclasses import replace

from ...formulas.joints import key_bearing_length, spline_bearing_length
from ...formulas.splines import Spline
from ...formulas.tables.fasteners import key_lengths, key_section
from ...model.seat import LONGEST_JOINT, Seat, idle_length
from ...model.train import StationKind


def with_spline(bare: Seat, safety: float, length: float | None) -> Seat:
    """`bare.length` is the face width, and `length` any that the design gives the hub or the end."""
    spline, diameter, is_end = Spline.of(bare.diameter), bare.diameter, bare.station.kind is StationKind.END
    needed = min(safety * spline_bearing_length(bare.torque, spline), LONGEST_JOINT * diameter)
    engaged = max(needed, diameter * (1.0 if is_end else 0.25))
    idle = 0 if is_end else idle_length(spline)
    return replace(bare, spline=spline, length=length or _hub_length(bare.length, engaged + idle))


def with_key(bare: Seat, safety: float, length: float | None) -> Seat:
    """The shortest standard key that carries the torque, or a longer one where the hub has room for it."""
    key, diameter = key_section(bare.diameter), bare.diameter
    assert key
    margin, longest = key_margin(bare), LONGEST_JOINT * diameter
    needed = min(safety * key_bearing_length(bare.torque, diameter, key), longest)
    lengths = key_lengths()
    shortest = next((n for n in lengths if n >= max(needed, key.width) + key.width), lengths[-1])
    room = min(max(bare.length - margin, 1.2 * diameter if bare.station.kind is StationKind.END else 0), longest)
    key_length = max([shortest, *(n for n in lengths if n <= room)])
    if length:
        key_length = max((n for n in lengths if n <= min(key_length, length - margin)), default=0)
    return replace(bare, key=key, key_length=key_length, length=length or _hub_length(bare.length, key_length + margin))


def key_margin(seat: Seat) -> float:
    """What a hub needs beyond its key, both ends together."""
    return 2 * (seat.bore.chamfer + 1)


def _hub_length(face_width: float, needed: float) -> float:
    """At least the face width, standing out a whole number of mm on each side."""
    return face_width + 2 * max(math.ceil((needed - face_width) / 2 - 1e-9), 0)
