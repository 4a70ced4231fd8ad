"""The units that engineers type, by their quantity's bare unit. Any other is left to pint, which loads slowly."""

import math
import re
import unicodedata

_GRAVITY, _POUND, _INCH, _FOOT, _MILE = 9.80665, 0.45359237, 0.0254, 0.3048, 1.609344
_LBF = _POUND * _GRAVITY

# In a torque, a force or a stress, a kilogram or a pound is its weight.
_SIZES: dict[str, dict[str, float]] = {
    "mm": {"mm": 1, "cm": 10, "m": 1000, "um μm": 0.001, 'in inch inches " ′′ ”': 25.4, "ft": 304.8},
    # pint takes "grad" and "grade" for gon, but whoever types them here means degrees.
    "deg": {"deg degree degrees ° grad grade grado grados gradi grau graus degré degrés": 1, "rad": 180 / math.pi},
    "Nm": {
        "nm": 1,
        "knm": 1000,
        "danm mdan": 10,
        "ncm": 0.01,
        "nmm": 0.001,
        "kgfm kgm kpm mkg mkgf mkp": _GRAVITY,
        "kgfcm kgcm kpcm": _GRAVITY / 100,
        "lbft ftlb lbfft ftlbf ftlbs lbsft": _LBF * _FOOT,
        "lbin inlb lbfin inlbf inlbs": _LBF * _INCH,
    },
    "kW": {"kw": 1, "w": 0.001, "cv ps ch pk": 0.075 * _GRAVITY, "hp bhp": 0.55 * _LBF * _FOOT},
    "rpm": {"rpm min1 1/min /min r/min rev/min u/min tr/min": 1, "hz 1/s s1 rev/s": 60, "rad/s": 60 / math.tau},
    "h": {"h hr hrs hour hours": 1},
    "N": {"n": 1, "dan": 10, "kn": 1000, "kgf kg kp": _GRAVITY, "lbf lb lbs": _LBF},
    "MPa": {
        "mpa n/mm2": 1,
        "gpa": 1000,
        "kpa": 0.001,
        "bar": 0.1,
        "kg/mm2 kgf/mm2 kp/mm2": _GRAVITY,
        "kg/cm2 kgf/cm2 kp/cm2": _GRAVITY / 100,
        "psi": _LBF / _INCH**2 / 1e6,
        "ksi kpsi": _LBF / _INCH**2 / 1e3,
    },
    "kg": {"kg": 1, "t": 1000, "lb lbs": _POUND},
    "m2": {"m2": 1, "ft2 sqft": _FOOT**2},
    "km/h": {"km/h kmh kph": 1, "mph": _MILE, "m/s": 3.6},
    "s": {"s sec": 1, "ms": 0.001},
    "um": {"um μm": 1},
    "mm2/s": {"mm2/s cst": 1},
    "HB": {"hb hbw bhn": 1},
    "DP": {"dp p /in 1/in": 1},
}
_SIZE = {(bare, name): size for bare, row in _SIZES.items() for names, size in row.items() for name in names.split()}
# Here the case tells milli from mega.
_BY_CASE = {("Nm", "mNm"): 0.001, ("Nm", "MNm"): 1e6}


def unit_size(unit: str, bare: str) -> float | None:
    """How many of the `bare` unit one `unit` is, if it is listed.

    >>> unit_size("kN·m", "Nm")
    1000
    """
    # Spanish keyboards have the ordinal º where others have the degree sign.
    plain = unicodedata.normalize("NFKC", unit.replace("º", "°").replace("˚", "°"))
    plain = re.sub(r"[\s·⋅•×*.^_\-−–]", "", plain)
    return _BY_CASE.get((bare, plain)) or _SIZE.get((bare, plain.lower()))
