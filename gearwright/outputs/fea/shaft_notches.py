"""The sections of a shaft at which FE stress is set beside ours, and the refinement of its fillets."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from ...calc.formulas.shafts.notches import NotchKind, notch_factors
from ...calc.formulas.shafts.strength import nominal_stresses
from ...calc.parts.shaft_profile import Segment, fillet_between
from ...calc.parts.shapes import Turned, Vertex
from ...calc.sizing.shafts.analysis import LoadedShaft
from ...calc.sizing.shafts.sections import Section
from .mesh import ON, Mesh, in_space
from .mesher import Refinement
from .model import Fields, Figure

# In radians, to each side of where bending and thrust add up: the stretch of a fillet that is refined and read.
_WATCHED_ARC = 0.25
# In fillet radii, at the usual element size.
_FILLET_SIZE = 0.3
_ROUNDED = (NotchKind.SHOULDER, NotchKind.RELIEF, NotchKind.GROOVE)


@dataclass(frozen=True)
class Watched:
    """A rated section in one case."""

    shaft: LoadedShaft
    case: int
    section: Section

    @property
    def is_filleted(self) -> bool:
        return self.section.notch.kind in _ROUNDED and self.section.notch.radius > 0

    @cached_property
    def _loads(self) -> tuple[complex, float, float]:
        """Moment, torque and tension: at a shoulder, or the greatest along any other feature."""
        response, segment = self.shaft.responses[self.case], self.section.segment
        first, last = response.station(segment.start), response.station(segment.end)
        if self.section.notch.kind is NotchKind.SHOULDER:
            at_start = self.section.z < (segment.start + segment.end) / 2
            span = first if at_start else last - 1
            moment = (response.start_moment if at_start else response.end_moment)[span]
            return complex(moment), float(response.torque[span]), float(response.tension[span])
        moment = max([*response.start_moment[first:last], *response.end_moment[first:last]], key=abs)
        torque, tension = (max(values[first:last], key=abs) for values in (response.torque, response.tension))
        return complex(moment), float(torque), float(tension)

    @property
    def stress(self) -> float:
        """By von Mises, with each nominal stress raised by its own Kt."""
        notch, steel = self.section.notch, self.shaft.steel
        kt = notch_factors(notch, steel.yield_strength, steel.tensile_strength)[0]
        moment, torque, tension = self._loads
        nominal = nominal_stresses(abs(moment), abs(torque), abs(tension), notch.diameter, notch.bore)
        normal = kt.bending * nominal.bending + kt.tension * nominal.axial
        return math.hypot(normal, math.sqrt(3) * kt.torsion * nominal.shear)

    @property
    def _worst_side(self) -> complex:
        """The beam bends towards its moment, so the far side is stretched."""
        moment, _, tension = self._loads
        return cmath.rect(1, cmath.phase(moment if tension < 0 else -moment))

    @property
    def _fillets(self) -> list[tuple[float, float]]:
        """In the part's own z: the wall at which each stands, and the end at which it meets the small diameter."""
        segment, radius, origin = self.section.segment, self.section.notch.radius, self.shaft.plan.ends[0]
        both = ((segment.start, segment.start + radius), (segment.end, segment.end - radius))
        own = (e for e in both if self.section.notch.kind is not NotchKind.SHOULDER or e[0] == self.section.z)
        return [(wall - origin, foot - origin) for wall, foot in own]

    @property
    def _toothed_beside(self) -> Segment | None:
        """A spline or gear that ends at one of its fillets."""
        origin, walls = self.shaft.plan.ends[0], [wall for wall, _ in self._fillets]
        ends = ((s, z - origin) for s in self.shaft.plan.segments if s.form for z in (s.start, s.end))
        return next((segment for segment, z in ends if any(abs(z - wall) < ON for wall in walls)), None)

    @property
    def _is_beside_loaded_teeth(self) -> bool:
        """Their own root stress then adds to the shoulder's, and no Kt of the shaft holds that."""
        beside, response = self._toothed_beside, self.shaft.responses[self.case]
        if not beside:
            return False
        return bool(np.ptp(response.torque[response.station(beside.start) : response.station(beside.end)]) > 1e-3)

    @property
    def _arc(self) -> float:
        """Beside teeth it takes in a whole pitch, since the peak lies under the corner of one."""
        notch, beside = self.section.notch, self._toothed_beside
        teeth = beside.form.teeth if beside and beside.form else 0
        return max(min(_WATCHED_ARC, 12 * notch.radius / notch.diameter), math.pi / teeth if teeth else 0)

    def rounded(self, body: Turned) -> Turned:
        """A circlip groove is drawn square, where stress has no limit, so it gets the radius that it is rated with."""
        notch, loop = self.section.notch, list(body.outline)
        for wall, foot in self._fillets if notch.kind is NotchKind.GROOVE else ():
            corner = complex(notch.diameter / 2, wall)
            index = min(range(len(loop)), key=lambda index: abs(loop[index].point - corner))
            ends = [corner + notch.radius, complex(corner.real, foot)][:: 1 if foot > wall else -1]
            loop[index : index + 1] = Vertex(ends[0], -math.pi / 2), Vertex(ends[1])
        return replace(body, outline=tuple(loop))

    def refinements(self, scale: float) -> Iterator[Refinement]:
        if not self.is_filleted:
            return
        notch = self.section.notch
        size, radius = _FILLET_SIZE * notch.radius * scale, notch.diameter / 2
        arc = self._arc
        for wall, foot in self._fillets:
            near = np.exp(1j * np.linspace(-arc, arc, math.ceil(2 * arc * radius / size) + 1)) * self._worst_side
            yield Refinement(in_space((radius + 0.1 * notch.radius) * near, 0.6 * foot + 0.4 * wall), size)
            yield _ring(radius, (wall + foot) / 2, max(5 * size, radius / 20))

    def figure(self, mesh: Mesh, fields: Fields) -> Figure:
        notch, segment, origin = self.section.notch, self.section.segment, self.shaft.plan.ends[0]
        nodes = np.unique(mesh.faces)
        across, z = mesh.points[nodes, 0] + 1j * mesh.points[nodes, 1], mesh.points[nodes, 2]
        if self.is_filleted:
            inside = np.any([np.abs(z - foot) <= notch.radius + ON for _, foot in self._fillets], axis=0)
            inside &= np.abs(np.abs(across) - notch.diameter / 2 - notch.radius / 2) < 0.6 * notch.radius
            inside &= np.abs(np.angle(across / self._worst_side)) <= self._arc
        else:
            inside = (z > segment.start - origin - ON) & (z < segment.end - origin + ON)
        peak = int(nodes[inside][fields.von_mises[nodes[inside]].argmax()])
        name = f"Von Mises stress at {self.section.place}"
        return Figure(name, "MPa", fields.von_mises[peak], self.stress, peak, comparable=self.is_filleted)

    @property
    def remark(self) -> str:
        kind = self.section.notch.kind
        if kind is NotchKind.SHOULDER and self.is_filleted:
            beside = (
                f"Torque enters by the teeth at z = {self.section.z:.1f}, so FE adds their root stress to the "
                "shoulder's, and ours does not. That part is steady in a spline, and is rated with the teeth in a gear."
            )
            return beside if self._is_beside_loaded_teeth else ""
        if not self.is_filleted:
            return (
                f"The FE stress at the {kind} section is no peak to design by: its corners are sharp or unrefined, "
                "so it rises as the mesh gets finer. For keyways, splines and teeth, ours has a tested Kf."
            )
        rounded = f" Its corners have the {self.section.notch.radius:g} mm radius that it is rated with."
        return f"Our Kt for the {kind} is that of a U-groove, which is harsher than a flat one." + (
            rounded if kind is NotchKind.GROOVE else ""
        )


def greatest_stress(shaft: LoadedShaft, case: int) -> float:
    return max((Watched(shaft, case, section).stress for section in shaft.sections), default=0.0)


def watched_sections(shaft: LoadedShaft, case: int) -> list[Watched]:
    """The shoulder with the highest stress in this case, and the section with the least safety over the duty cycle."""
    every = [Watched(shaft, case, section) for section in shaft.sections]
    shoulders = [w for w in every if w.is_filleted and w.section.notch.kind is NotchKind.SHOULDER]
    critical = min((w for w in every if w.stress > 1e-6), key=lambda w: shaft.margin(w.section))
    worst = max(shoulders, key=lambda w: w.stress, default=critical)
    return [worst] if worst is critical else [worst, critical]


def fillet_refinements(shaft: LoadedShaft, size: float) -> Iterator[Refinement]:
    """Smaller elements round every fillet, though too few to give its peak stress."""
    segments, origin = shaft.plan.segments, shaft.plan.ends[0]
    for first, second in pairwise(segments):
        low, high = sorted((first, second), key=lambda segment: segment.diameter)
        if low.fillet and not low.teeth and not low.bevel and not high.bevel and high.diameter > low.diameter:
            yield _ring(low.diameter / 2, first.end - origin, max(2 * fillet_between(low, high), 0.5 * size))


def _ring(radius: float, z: float, size: float) -> Refinement:
    angles = np.linspace(0, math.tau, math.ceil(math.tau * radius / size), endpoint=False)
    return Refinement(in_space(radius * np.exp(1j * angles), z), size)
