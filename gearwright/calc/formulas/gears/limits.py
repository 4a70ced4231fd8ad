"""Whether a tooth exists, and the nearest values at which it would."""

import math
from dataclasses import replace

import numpy as np

from ....design.errors import refusal
from ..roots import boundary
from .gear import Gear

# In modules. A land or flank shorter than this is a point, not a face.
_LEAST_FEATURE = 1e-3
# In modules. A cutter with no room for this tip radius is as good as pointed.
_LEAST_CUTTER_RADIUS = 0.02
# Of a helical tooth round its gear.
_MOST_TURNS = 10


def why_no_tooth(gear: Gear) -> str | None:
    """The reason why the rack leaves no whole tooth, if there is one."""
    least = _LEAST_FEATURE * gear.module
    if gear.tip_thickness < least and gear.tip_diameter > gear.base_diameter:
        return "the tooth is pointed: its flanks meet below the tip circle"
    if gear.root_diameter < least:
        return "the root circle vanishes"
    if gear.form_diameter > gear.tip_diameter - 2 * least:
        return "the cutter leaves no involute flank"
    if gear.rack.protuberance and not _flank_meets_fillet(gear):
        return "the protuberance cuts the whole flank away"
    if gear.is_relieved and _half_neck(gear) < 10 * least:
        return "the undercut cuts through the tooth"
    return None


def _flank_meets_fillet(gear: Gear) -> bool:
    flank, fillet = gear.side()
    (step,) = abs(flank.at(np.ones(1)) - fillet.at(np.zeros(1)))
    return not step > 1e-6


def _half_neck(gear: Gear) -> float:
    """Half the tooth's thickness where its fillets come closest."""
    _, fillet = gear.side()
    return float(fillet.at(np.linspace(0, 1, 200)).imag.min())


def require_pressure_angle(gear: Gear, key: str) -> None:
    if gear.cutter_radius < _LEAST_CUTTER_RADIUS:
        steepest = boundary(lambda a: replace(gear, pressure_angle=a).cutter_radius >= _LEAST_CUTTER_RADIUS, 10, 45)
        raise refusal(
            key,
            gear.pressure_angle,
            f"the cutter's teeth come to a point before the depth of {gear.rack.dedendum:g} modules",
            f"Use at most {math.floor(steepest * 10) / 10:g} degrees",
        )


def require_few_turns(twist: float, width: float, key: str) -> None:
    """`twist` is in radians for each mm."""
    if (turns := abs(twist) * width / math.tau) > _MOST_TURNS:
        cause = f"the teeth wind {turns:.1f} times round the gear, and the limit is {_MOST_TURNS}"
        raise refusal(
            key, width, cause, f"Give at most {int(width * _MOST_TURNS / turns)} mm, or a smaller helix angle"
        )


def require_tooth(gear: Gear, key: str) -> None:
    """Refuse a tooth that does not exist, naming the shift that would work."""
    reason = why_no_tooth(gear)
    if reason is None:
        return
    subject = f"with {gear.teeth} teeth {reason}"
    trials = sorted(np.arange(-1.5, 2, 0.05), key=lambda shift: abs(shift - gear.shift))
    works = next((float(x) for x in trials if why_no_tooth(replace(gear, shift=float(x))) is None), None)
    if works is None:
        raise refusal(key, gear.shift, subject, "No shift cures it: use more teeth, or thin them less")
    edge = boundary(lambda x: why_no_tooth(replace(gear, shift=x)) is None, works, gear.shift, steps=24)
    if works < gear.shift:
        remedy = f"Use a shift of at most {math.floor(edge * 1000) / 1000:g}, or more teeth"
    else:
        remedy = f"Use a shift of at least {math.ceil(edge * 1000) / 1000:g}, or more teeth"
    raise refusal(key, gear.shift, subject, remedy)
