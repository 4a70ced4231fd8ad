"""Where a bevel pair lies outside the range for which both methods are meant."""

import math
from collections.abc import Iterator, Sequence

from ..conditions import GearBody
from ..iso6336.life import LONG_LIFE
from ..iso6336.root import THINNEST_EXTERNAL_RIM
from .virtual import VirtualPair

NAMES = ("the pinion", "the wheel")


def contact_ratio_breaches(ratio: float) -> Iterator[str]:
    if not 1 <= ratio <= 2:
        yield f"the virtual gears' contact ratio of {ratio:.2f} is outside the method's range of 1 to 2"


def pair_cautions(pair: VirtualPair, bodies: tuple[GearBody, GearBody], cycles: Sequence[float]) -> Iterator[str]:
    pinion, width = pair.sections[0], pair.mesh.width
    share = width / (pinion.diameter / (2 * math.sin(pinion.pitch_cone)) + width / 2)
    if round(share, 2) > 1 / 3:
        yield f"the face is {share:.2f} of the cone distance, and beyond a third the toe carries less than is assumed"
    for name, gear, body, count in zip(NAMES, pair.mesh.gears, bodies, cycles, strict=True):
        if body.rim <= (thinnest := THINNEST_EXTERNAL_RIM * gear.tooth_depth):
            yield f"{name}'s rim of {body.rim:.1f} mm is thinner than the {thinnest:.1f} mm where the rim factor ends"
        if count > LONG_LIFE:
            yield f"{name} sees {count:.2g} load cycles, beyond the 1e10 at which the life curves end"
