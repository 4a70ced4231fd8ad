"""The outline of a housed gearbox, with the sizes that are needed to mount it and to couple it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, product
from typing import Any

import numpy as np

from ...calc.results.outer_size import outer_size
from ...calc.sizing.solved import Solved
from . import symbols
from .arrangement import first_angle_views
from .dimensions import linear
from .features import Cylinder
from .figure import Figure, Layer, number
from .finishes import Finisher
from .outside import Outside, ShaftEnd
from .part_sheet import limits_table
from .projection import FROM_ABOVE, FROM_END, FROM_REAR, View
from .sheet import Sheet, largest_scale, lay_out
from .tags import add_tags
from .tooth_tables import Rows

OUTLINE = "outline"
# In mm on the paper: the most that the gearbox may take, the room before a dimension, and that between two.
_LONGEST, _CLEAR, _STAGGER = 330, 10.0, 8.0
_OVERSHOOT = 3.0


def outline_sheet(outside: Outside, finisher: Finisher, fields: Mapping[str, str]) -> Sheet:
    outline = _Outline(outside, finisher)
    notes = [
        "The gearbox stands on its feet, with its shafts level. The oil level holds for that position only.",
        "Fill it until oil runs out of the level plug's hole. The mass is without oil.",
        "Keys are drawn at an arbitrary angle. Cast faces may differ by the founder's draft and fillets.",
    ]
    words = [*map(symbols.table, outline.tables()), symbols.notes(notes)]

    def figures(scale: float) -> list[Figure]:
        return [first_angle_views(outline.side(scale), outline.end(scale), outline.plan(scale), True), *words]

    own = {"Mass": f"{outline.solution.box.mass:.1f} kg", "Document type": "Outline drawing"}
    return lay_out(OUTLINE, figures, largest_scale(max(outline.size), _LONGEST), {**fields, **own})


@dataclass(frozen=True, eq=False)
class _Outline:
    outside: Outside
    finisher: Finisher

    @property
    def solution(self) -> Solved:
        return self.finisher.solution

    @cached_property
    def results(self) -> dict[str, Any]:
        assert self.solution.box.housing
        return self.solution.box.housing.results()

    @cached_property
    def size(self) -> list[float]:
        return outer_size(self.solution.box)

    @property
    def feet(self) -> dict[str, Any]:
        return dict(self.results["housing"]["feet"])

    def side(self, scale: float) -> Figure:
        """The heights, and the lengths along the feet."""
        view = self.outside.view(FROM_REAR)
        figure, (low, high) = view.figure(scale), (scale * corner for corner in view.corners)
        ground, holes = -scale * self.feet["centre_height_mm"], [scale * x for x in self.feet["holes_x_mm"]]
        axes = sorted({scale * end.shaft.axis.real for end in self.outside.ends})
        figure.line([low.real - _OVERSHOOT, high.real + _OVERSHOOT], Layer.CENTRE)
        for x in axes:
            figure.line([complex(x, ground - _OVERSHOOT), complex(x, high.imag + _OVERSHOOT)], Layer.CENTRE)
        for left, right in pairwise(axes):
            figure.add(linear(left + 1j * high.imag, right + 1j * high.imag, 1, 1j * (high.imag + _CLEAR), scale))
        for x in holes:
            figure.line([complex(x, ground - _OVERSHOOT), complex(x, ground + 2 * _OVERSHOOT)], Layer.CENTRE)
        for step, spans in enumerate(([(holes[0], axes[0])], pairwise(holes))):
            for left, right in spans:
                level = 1j * (ground - _CLEAR - step * _STAGGER)
                figure.add(linear(complex(left, ground), complex(right, ground), 1, level, scale))
        figure.add(view.overall(1, 1j * (ground - _CLEAR - 2 * _STAGGER), scale))
        figure.add(linear(complex(holes[-1], ground), complex(high.real), 1j, high.real + _CLEAR, scale, "<> +0/−0.5"))
        figure.add(view.overall(1j, high.real + _CLEAR + _STAGGER, scale))
        return self._finished(view, figure, scale, in_top=True)

    def end(self, scale: float) -> Figure:
        """The widths across the feet, and the oil's level."""
        view = self.outside.view(FROM_END)
        figure, (low, high) = view.figure(scale), (scale * corner for corner in view.corners)
        ground = -self.feet["centre_height_mm"]
        front, rear = (scale * view.viewpoint.point((0, ground, z)) for z in self.feet["holes_z_mm"])
        for hole in (front, rear):
            figure.line([hole - 1j * _OVERSHOOT, hole + 2j * _OVERSHOOT], Layer.CENTRE)
        figure.line([low.real - _OVERSHOOT, high.real + _OVERSHOOT], Layer.CENTRE)
        figure.add(linear(front, rear, 1, 1j * (low.imag - _CLEAR), scale))
        figure.add(view.overall(1, 1j * (low.imag - _CLEAR - _STAGGER), scale))
        return self._finished(view, figure, scale, in_top=False)

    def plan(self, scale: float) -> Figure:
        """The foot holes, and each shaft's end with its shoulder's distance from the nearer row of them."""
        view = self.outside.view(FROM_ABOVE)
        figure, (low, high) = view.figure(scale), (scale * corner for corner in view.corners)

        def at(x: float, z: float) -> complex:
            return scale * view.viewpoint.point((x, 0, z))

        radius = scale * self.feet["hole_mm"] / 2
        for centre in (at(x, z) for x, z in product(self.feet["holes_x_mm"], self.feet["holes_z_mm"])):
            figure.circle(centre, radius, Layer.HIDDEN)
            for reach in (radius + 1, 1j * (radius + 1)):
                figure.line([centre - reach, centre + reach])
        for end in self.outside.ends:
            x, (cylinder, fit) = end.shaft.axis.real, self._cylinder(end)
            tip, shoulder, half = at(x, end.tip), at(x, end.shoulder), scale * cylinder.diameter / 2
            outwards = (tip - shoulder) / abs(tip - shoulder)
            figure.line([shoulder - _OVERSHOOT * outwards, tip + _OVERSHOOT * outwards], Layer.CENTRE)
            figure.add(linear(tip - half, tip + half, 1, tip + _CLEAR * outwards, scale, f"Ø<> {fit}".strip()))
            side, edge = (-1, low.real) if tip.real < (low + high).real / 2 else (1, high.real)
            row = min(self.feet["holes_z_mm"], key=lambda z: abs(z - end.shoulder))
            hole = at(self.feet["holes_x_mm"][0 if side < 0 else -1], row)
            figure.add(linear(tip + side * half, shoulder + side * half, 1j, edge + side * _CLEAR, scale))
            figure.add(linear(shoulder + side * half, hole, 1j, edge + side * (_CLEAR + _STAGGER), scale))
        return symbols.titled(figure, view.viewpoint.title, (low + high).real / 2)

    def tables(self) -> list[Rows]:
        feet, housing = self.feet, self.results["housing"]
        count = len(feet["holes_x_mm"]) * len(feet["holes_z_mm"])
        data = [
            ["Gearbox", ""],
            ["Length × height × width", " × ".join(map(number, self.size))],
            ["Mass", f"{self.solution.box.mass:.1f} kg"],
            ["Oil", f"{self.results['oil_litres']:.2f} litres"],
            ["Oil level, below the shafts", number(-housing["oil_level_mm"])],
            ["Foot holes", f"{count} × Ø{number(feet['hole_mm'])}, for M{feet['bolt']:g}"],
        ]
        ends, fits = [["Shaft end", "Diameter", "Length", "Key or spline"]], []
        for end in self.outside.ends:
            cylinder, fit = self._cylinder(end)
            joint = end.key.part.designation if end.key else end.seat.spline.designation if end.seat.spline else "none"
            diameter = f"Ø{number(cylinder.diameter)} {fit}"
            ends.append([end.shaft.instance.member, diameter, number(abs(end.tip - end.shoulder)), joint])
            fits += [(cylinder.diameter, fit)] if fit else []
        plugs = [["Plug", "Thread", "Its seat, above the feet"]]
        for plug in housing["plugs"]:
            plugs.append([plug["use"], plug["thread"], number(plug["face_mm"][1] + feet["centre_height_mm"])])
        return [data, ends, plugs, *([limits_table(fits)] if fits else [])]

    def _cylinder(self, end: ShaftEnd) -> tuple[Cylinder, str]:
        """That of a shaft's end, and its fit, as the shaft's own sheet has them."""
        part = end.shaft.part
        middle = (end.shoulder + end.tip) / 2 - end.shaft.instance.z
        cylinder = next(c for c in self.finisher.cylinders[part.name] if c.outside and c.start < middle < c.end)
        finish = self.finisher.finishes(part).get(cylinder)
        return cylinder, finish.fit if finish else ""

    def _finished(self, view: View, figure: Figure, scale: float, in_top: bool) -> Figure:
        """With the names of the plugs above the axes, or of those below, and its title."""
        placed = {own.instance.axis: mesh for own, mesh in zip(self.outside.placed, self.outside.meshes, strict=True)}
        things = []
        for plug in (plug for plug in self.results["housing"]["plugs"] if (plug["face_mm"][1] > 0) == in_top):
            radius = float(np.median(placed[plug["use"]].extents)) / 2
            things.append((plug["use"], scale * view.viewpoint.point(plug["face_mm"]), scale * radius))
        return symbols.titled(add_tags(figure, things), view.viewpoint.title, scale * sum(view.corners).real / 2)
