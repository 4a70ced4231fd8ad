"""Stress concentration Kt and fatigue notch factor Kf of a shaft's features. Lengths in mm, strengths in MPa.

Formulas are those of DIN 743-2 unless another source is named.
"""

import math
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from ..tables.fasteners import circlips

# Stands in for a corner with no radius. Kf tends to a limit there, though Kt does not.
_SHARPEST_RADIUS = 0.01
_KSI = 6.894757  # MPa


class NotchKind(StrEnum):
    """The features of a shaft that raise its stress."""

    PLAIN = "plain"
    SHOULDER = "shoulder"
    KEYWAY = "keyway"
    GROOVE = "groove"
    RELIEF = "relief"
    SPLINE = "spline"
    TEETH = "teeth"
    PRESS_FIT = "press-fit"


@dataclass(frozen=True)
class Notch:
    """A feature that raises the stress in a shaft, with its sizes.

    `diameter` carries the load: a shoulder's small side, a groove's bottom, the root of teeth, or a whole keyed seat.
    Shoulders, circlip grooves and reliefs need the `larger` diameter beside them and the corner `radius`. A circlip
    groove with no radius takes that of DIN 471, a tenth of the ring's thickness. `depth` is a keyway's.
    """

    kind: NotchKind
    diameter: float
    bore: float = 0.0
    larger: float = 0.0
    radius: float = 0.0
    depth: float = 0.0
    # A Kf that the designer gives, in place of the one computed here.
    given_kf: float | None = None


class Factors(NamedTuple):
    """A stress concentration Kt or a notch factor Kf, for each kind of load."""

    bending: float
    torsion: float
    tension: float


NO_NOTCH = Factors(1.0, 1.0, 1.0)


def shoulder_kt(diameter: float, larger: float, radius: float) -> Factors:
    """Kt = A + B (D/d)^m + (r/d)^n √(P / Q), with P and Q quadratics in (D/d)²: Tipton's fits to finite elements.

    They are made for D/d from 1.01 to 6 and r/d from 0.002 to 0.3. The older charts read low for tall, sharp steps.

    >>> [round(kt, 1) for kt in shoulder_kt(40, 60, 4)]
    [1.8, 1.4, 2.1]
    """
    if larger <= diameter:
        return NO_NOTCH
    step, fillet = min(max(larger / diameter, 1.01), 6), min(max(radius, _SHARPEST_RADIUS) / diameter, 0.3)
    x = step**2
    root = math.sqrt((-0.14 - 0.363 * x + 0.503 * x**2) / (1 - 2.39 * x + 3.368 * x**2))
    bending = 0.632 + 0.377 * x**-2.2 + root / fillet**0.5
    root = math.sqrt((0.002 - 0.125 * x + 0.123 * x**2) / (1 - 2.75 * x + 2.55 * x**2))
    torsion = 0.78 + 0.2 * x**-5 + root / fillet**0.46
    # The fit for tension turns down past D/d = 2.5, and for low steps it sinks under that for bending.
    x = min(step, 2.5) ** 2
    root = math.sqrt((3.43 - 3.41 * x + 0.0232 * x**2) / (1 - 8.85 * x - 0.078 * x**2))
    tension = max(0.493 + 0.48 * x**-1.215 + root / fillet**0.48, bending)
    # Below the fits' range, Kt − 1 falls as the root of the height, as for any shallow notch.
    shallow = math.sqrt(min((larger / diameter - 1) / 0.01, 1))
    return Factors(*(1 + shallow * (kt - 1) for kt in (bending, torsion, tension)))


def round_groove_kt(diameter: float, larger: float, radius: float) -> Factors:
    """Kt = 1 + 1 / √(A r/t + 2 B r/d (1 + 2 r/d)²) for a U-groove of depth t. A wide, flat bottom is milder."""
    if larger <= diameter:
        return NO_NOTCH
    across = 2 * max(radius, _SHARPEST_RADIUS)
    shallow, deep = across / (larger - diameter), across / diameter * (1 + across / diameter) ** 2
    return Factors(
        1 + 1 / math.sqrt(0.2 * shallow + 2.75 * deep),
        1 + 1 / math.sqrt(0.7 * shallow + 10.3 * deep),
        1 + 1 / math.sqrt(0.22 * shallow + 1.37 * deep),
    )


def notch_sensitivity(radius: float, tensile_strength: float, *, torsion: bool = False) -> float:
    """Neuber's q = 1 / (1 + √a / √r), with Shigley's cubics for √a in √inch, fitted from 50 to 250 ksi.

    >>> round(notch_sensitivity(2.8, 724), 2)
    0.85
    """
    ksi = min(max(tensile_strength / _KSI, 50), 250)
    constant, linear, square = (0.190, -2.51e-3, 1.35e-5) if torsion else (0.246, -3.08e-3, 1.51e-5)
    root_a = max(constant + ksi * (linear + ksi * (square - 2.67e-8 * ksi)), 0)
    return 1 / (1 + root_a / math.sqrt(max(radius, _SHARPEST_RADIUS) / 25.4))


def fatigue_factor(kt: float, sensitivity: float) -> float:
    """Kf = 1 + q (Kt − 1)."""
    return 1 + sensitivity * (kt - 1)


def keyway_kf(diameter: float, tensile_strength: float) -> Factors:
    """Kf = 3 (Su / 1000)^0.38, and 0.56 Kf + 0.1 in torsion, for one end-milled keyway under its hub.

    >>> round(keyway_kf(40, 1000).bending, 2)
    3.0
    """
    bending = 3 * math.pow(tensile_strength / 1000, 0.38)
    return _resized(Factors(bending, 0.56 * bending + 0.1, bending), 40, diameter)


def press_fit_kf(diameter: float, tensile_strength: float) -> Factors:
    """Kf = 2.7 (Su / 1000)^0.43, and 0.65 Kf in torsion, at the edge of a hub on a plain shaft."""
    bending = 2.7 * math.pow(tensile_strength / 1000, 0.43)
    return _resized(Factors(bending, 0.65 * bending, bending), 40, diameter)


def spline_kf(diameter: float, tensile_strength: float) -> Factors:
    """Kf = 1 + 0.49 k, and 1 + 0.75 k in torsion, with k = exp(4.2e-7 Su²) − 1, on an involute spline's root."""
    excess = math.expm1(4.2e-7 * tensile_strength**2)
    return _resized(Factors(1 + 0.49 * excess, 1 + 0.75 * excess, 1 + 0.49 * excess), 29, diameter)


def circlip_groove_kf(diameter: float, larger: float, radius: float, yield_strength: float) -> Factors:
    """Kf = 0.9 (1.14 + 1.08 √(t / rf)) up to 4, with rf = r + 2.9 ρ* and ρ* = 10^−(0.514 + 0.00152 Sy).

    Torsion and tension have their own constants. The groove is at least 1.4 times as wide as it is deep.
    """
    if larger <= diameter:
        return NO_NOTCH
    depth, grain = (larger - diameter) / 2, math.pow(10, -0.514 - 0.00152 * yield_strength)
    sharpness = math.sqrt(depth / (radius + 2.9 * grain))
    tested = Factors(
        min(0.9 * (1.14 + 1.08 * sharpness), 4),
        min(1.48 + 0.45 * math.sqrt(depth / (radius + grain)), 2.5),
        min(0.9 * (1.27 + 1.17 * sharpness), 4),
    )
    return _resized(tested, 30, diameter)


def _resized(tested: Factors, tested_diameter: float, diameter: float) -> Factors:
    """Carry Kf from the tested diameter dB to another.

    Kf(d) = Kf(dB) K3(dB) / K3(d), with K3 = 1 − 0.2 lg Kf lg(d / 7.5) / lg 20 from 7.5 to 150 mm.
    """
    before, after = (0.2 * math.log(min(max(d, 7.5), 150) / 7.5, 20) for d in (tested_diameter, diameter))
    return Factors(*(max(kf * (1 - before * math.log10(kf)) / (1 - after * math.log10(kf)), 1.0) for kf in tested))


def notch_factors(notch: Notch, yield_strength: float, tensile_strength: float) -> tuple[Factors, Factors]:
    """Kt and Kf. Joints have only a Kf, found by fatigue tests, which is then returned as both."""
    shape = notch.diameter, notch.larger, notch.radius
    match notch.kind:
        case NotchKind.PLAIN:
            return NO_NOTCH, NO_NOTCH
        case NotchKind.SHOULDER | NotchKind.RELIEF:
            kt = shoulder_kt(*shape) if notch.kind is NotchKind.SHOULDER else round_groove_kt(*shape)
            normal = notch_sensitivity(notch.radius, tensile_strength)
            shear = notch_sensitivity(notch.radius, tensile_strength, torsion=True)
            return kt, Factors(*map(fatigue_factor, kt, (normal, shear, normal)))
        case NotchKind.GROOVE:
            if not notch.radius and (ring := circlips().get(notch.larger)):
                shape = notch.diameter, notch.larger, ring.thickness / 10
            return round_groove_kt(*shape), circlip_groove_kf(*shape, yield_strength)
        case NotchKind.KEYWAY:
            kf = keyway_kf(notch.diameter, tensile_strength)
        case NotchKind.PRESS_FIT:
            kf = press_fit_kf(notch.diameter, tensile_strength)
        case NotchKind.SPLINE | NotchKind.TEETH:
            kf = spline_kf(notch.diameter, tensile_strength)
    return kf, kf
