"""A shaft's outline over its bending moment, torque and deflection, with its critical sections."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from markupsafe import Markup
from numpy.typing import NDArray

from ...calc.formulas.bevels.forces import mean_radius
from ...calc.formulas.shafts.beam import Response
from ...calc.model.shaft_ends import end_load
from ...calc.sizing.shafts.analysis import LoadedShaft
from . import svg

_WIDTH, _LEFT, _SPAN = 880, 68, 800
_PANEL, _GAP = 96, 16
_TALLEST_OUTLINE = 150
_LABEL_ROW = 13
# The corners of an arrow that points up, from its tip.
_ARROW = (0, 5 + 9j, 1 + 9j, 1 + 24j, -1 + 24j, -1 + 9j, -5 + 9j)


@dataclass(frozen=True)
class Curves:
    """Resultants of both planes, in N m and µm. Each span has its own ends, so that steps stay steps."""

    z: NDArray[np.float64]
    moment: NDArray[np.float64]
    torque: NDArray[np.float64]
    deflection: NDArray[np.float64]


def curves(response: Response) -> Curves:
    """Along a span the moment is linear and the deflection cubic, so the values at its ends fix both exactly."""
    lengths = np.diff(response.z)
    counts = 2 + (80 * lengths / lengths.sum()).astype(int)
    span, t = np.repeat(np.arange(len(lengths)), counts), np.concatenate([np.linspace(0, 1, n) for n in counts])
    moment = (1 - t) * response.start_moment[span] + t * response.end_moment[span]
    gradients = [response.slope[end] - response.slide[span] for end in (span, span + 1)]
    deflection = sum(
        (1 - s) ** 2 * ((1 + 2 * s) * response.deflection[end] + s * lengths[span] * gradient)
        for s, end, gradient in ((t, span, gradients[0]), (1 - t, span + 1, -gradients[1]))
    )
    z = response.z[span] + t * lengths[span]
    return Curves(z, np.abs(moment) / 1000, np.abs(response.torque[span]) / 1000, 1000 * np.abs(deflection))


def shaft_plot(shaft: LoadedShaft) -> Markup:
    by_state: dict[str, list[Curves]] = {}
    for case, response in zip(shaft.cases, shaft.responses, strict=True):
        by_state.setdefault(case.point.state.name, []).append(curves(response))
    z = next(iter(by_state.values()))[0].z
    scale = _SPAN / (z[-1] - z[0])
    thickest = max(s.bevel.crown.real * 2 if s.bevel else s.outside for s in shaft.plan.segments)
    across = min(scale, _TALLEST_OUTLINE / thickest)

    labels, top = _station_labels(shaft, z[0], scale)
    middle = top + across * thickest / 2
    shapes = [*labels, *_outline(shaft, complex(_LEFT - scale * z[0], middle), scale, across, top)]
    if across < 0.97 * scale:
        shapes.append(svg.text(complex(18, middle), f"diameters × {across / scale:.2f}", "middle", upright=True))
    y = middle + across * thickest / 2 + 34
    for key, title in (("moment", "Moment, N m"), ("torque", "Torque, N m"), ("deflection", "Deflection, µm")):
        greatest = [np.max([getattr(case, key) for case in cases], axis=0) for cases in by_state.values()]
        peak = round(float(np.max(greatest)), 6)
        axes = svg.Axes(complex(_LEFT, y), complex(_SPAN, _PANEL), (z[0], z[-1]), svg.ticks(0, 1.04 * peak, 5))
        shapes += axes.frame("z, mm" if key == "deflection" else "", title)
        for index, values in enumerate(greatest):
            if values.max() > 1e-6 * peak:
                shapes.append(svg.line(axes.at(z, values), "curve", svg.series_colour(index)))
        y += _PANEL + _GAP

    entries = [(f"state {name}", "curve", svg.series_colour(index)) for index, name in enumerate(by_state)]
    for kind, style in (("static", "yield"), ("fatigue", "fatigue")):
        weakest = min(shaft.sections, key=lambda section: getattr(section, kind))
        x = _LEFT + scale * (weakest.z - z[0])
        shapes.append(svg.line([complex(x, top), complex(x, y - _GAP)], style))
        entries.append(
            (f"least safety against {style}: {getattr(weakest, kind):.2f} at z = {weakest.z:.1f}", style, "")
        )
    key_shapes, height = svg.legend(complex(_LEFT, y + 36), _SPAN, entries)
    return svg.drawing(_WIDTH, y + 28 + height, f"Shaft {shaft.plan.name}", [*shapes, *key_shapes])


def _station_labels(shaft: LoadedShaft, start: float, scale: float) -> tuple[list[Markup], float]:
    """Each in the first row that has room for it; and the y below them."""
    shapes, taken = [], list[float]()
    for name, z in sorted(((s.name, shaft.plan.centres[s.name]) for s in shaft.plan.seating.seats), key=lambda s: s[1]):
        half = svg.text_width(name) / 2 + 2
        x = min(max(_LEFT + scale * (z - start), half), _WIDTH - half)
        row = next((row for row, end in enumerate(taken) if end <= x - half), len(taken))
        taken[row : row + 1] = [x + half]
        shapes.append(svg.text(complex(x, _LABEL_ROW * (row + 1)), name, "middle"))
    return shapes, _LABEL_ROW * len(taken) + 10


def _outline(shaft: LoadedShaft, origin: complex, along: float, across: float, top: float) -> Iterator[Markup]:
    def at(z: float, radius: float) -> complex:
        return origin + along * z + 1j * across * radius

    plan = shaft.plan
    for seat in plan.seating.seats:
        centre = at(plan.centres[seat.name], 0)
        yield svg.line([complex(centre.real, top - 7), centre], "leader")
    for segment in plan.segments:
        if segment.form:
            yield svg.box(at(segment.start, -segment.outside / 2), at(segment.end, segment.outside / 2), "driver")
        if gear := segment.bevel:
            apex = plan.centres[segment.station] + mean_radius(gear) / math.tan(gear.pitch_cone)
            cone = gear.crown, gear.toe_tip, gear.root_at(gear.cone_distance - gear.width)
            side = [(segment.start, segment.diameter / 2), *((apex - point.imag, point.real) for point in cone)]
            yield svg.line([at(z, sign * r) for sign in (1, -1) for z, r in side[::sign]], "driver", closed=True)
        else:
            yield svg.box(at(segment.start, -segment.diameter / 2), at(segment.end, segment.diameter / 2), "metal")
        if way := segment.keyway:
            yield svg.box(at(way.start, -way.key.width / 2), at(way.start + way.length, way.key.width / 2), "hollow")
    for bore in plan.bores:
        yield svg.box(at(bore.start, -bore.diameter / 2), at(bore.end, bore.diameter / 2), "hollow")
    yield svg.line([at(plan.ends[0], 0) - 6, at(plan.ends[1], 0) + 6], "pitch")
    for support, seat in zip(shaft.beam.supports, plan.seating.supports, strict=True):
        tip = at(support.z, seat.diameter / 2)
        yield svg.line([tip, tip - 7 + 12j, tip + 7 + 12j], "support", closed=True)
    if load := end_load(plan.seating.shaft):
        tip = at(plan.centres[load.station], plan.seating.seat(load.station).diameter / 2)
        yield svg.line([tip + corner for corner in _ARROW], "support", closed=True)
