"""The geometry factors of an internal pair. Lengths in modules, angles in radians.

AGMA 908-B89 gives I but no J for internal gears. The pinion's J is that of an external tooth, loaded where this mesh
loads it. The ring's follows Savage, Rubadeux and Coe (NASA TM-107012): Lewis's parabola is inscribed in the shaped
tooth, with the external tooth's compression term and Kf. Helical teeth are treated as in AGMA 908.
"""

import cmath
import math
from dataclasses import dataclass, replace

import numpy as np

from ..gears.internal_pair import InternalPair
from ..gears.ring import Ring
from ..gears.shaper import Shaping
from ..toothform import involute, involute_curve
from . import agma908

# Keeps the factors finite where a section or its lever arm vanishes.
_LEAST_LENGTH = 1e-3
_SAMPLES = np.linspace(0, 1, 65)


def mesh_of(pair: InternalPair) -> agma908.Mesh:
    """Contact ends at a form circle where that comes before the mate's tip."""
    ring = pair.driven
    mesh = agma908.internal_mesh(pair.driver, ring.teeth, ring.tip_diameter, pair.centre_distance, pair.width)
    return replace(mesh, start=pair.contact[0], end=pair.contact[1])


@dataclass(frozen=True)
class VirtualRingTooth:
    """A tooth of the spur ring with z / cos³β teeth, shaped by a cutter that is scaled likewise."""

    shaping: Shaping
    base_radius: float
    tip_roll: float

    @classmethod
    def of(cls, ring: Ring) -> "VirtualRingTooth":
        real, scale = ring.shaping, 1 / math.cos(ring.beta) ** 3
        job = real.job._replace(teeth=ring.teeth * scale, beta=0.0, round_radius=real.round_radius)
        base = job.teeth / 2 * math.cos(ring.alpha_n)
        tip = job.teeth / 2 - (ring.reference_diameter - ring.tip_diameter) / (2 * ring.module)
        return cls(Shaping.of(job, real.teeth * scale, real.shift), base, math.sqrt(max(tip**2 - base**2, 0)))

    @property
    def half_gap(self) -> float:
        """Half the angle that a gap spans on the base circle."""
        job = self.shaping.job
        return (math.pi / 2 + 2 * job.shift * math.tan(job.alpha_n)) / job.teeth + involute(job.alpha_n)

    def critical_section(self, apex: float) -> tuple[float, float]:
        """sF and hF where hF / sF² is greatest: there Lewis's parabola from `apex` touches fillet or flank."""
        form = math.hypot(self.base_radius, self.shaping.form_roll)
        flank = involute_curve(self.base_radius, self.half_gap, form, apex).at(_SAMPLES)
        tooth_onto_x_axis = cmath.exp(-1j * math.pi / self.shaping.job.teeth)
        side = np.concatenate([self.shaping.fillet(_SAMPLES), flank]) * tooth_onto_x_axis
        thickness, height = np.maximum(-2 * side.imag, _LEAST_LENGTH), np.maximum(side.real - apex, _LEAST_LENGTH)
        weakest = np.argmax(height / thickness**2)
        return float(thickness[weakest]), float(height[weakest])

    def strength(self, load_roll: float, helical: float = 1.0) -> float:
        """`section_strength` for a load at a roll length."""
        job = self.shaping.job
        load_angle = load_roll / self.base_radius + math.pi / job.teeth - self.half_gap
        thickness, height = self.critical_section(self.base_radius / math.cos(load_angle))
        radius = max(self.shaping.least_fillet_radius, _LEAST_LENGTH)
        return agma908.section_strength(thickness, height, radius, load_angle, job.alpha_n, helical)


def bending_factors(pair: InternalPair, mesh: agma908.Mesh, *, tip_loaded: bool = False) -> tuple[float, float]:
    """J of the pinion and the ring, loaded as in `agma908.bending_factors`."""
    gear, overlap = pair.driver, mesh.overlap_ratio
    pinion, ring = agma908.VirtualTooth.of(gear), VirtualRingTooth.of(pair.driven)
    alpha_wn = math.asin(math.cos(gear.beta_b) * math.sin(mesh.alpha_wt))
    first = second = math.inf
    if overlap > 0:
        scale, helical = agma908.helical_scale(mesh), agma908.helical_factor(gear.beta, gear.alpha_n)
        first, second = scale * pinion.strength(pinion.tip_roll, helical), scale * ring.strength(ring.tip_roll, helical)
    if overlap <= 1:
        on_pinion, on_ring = pinion.tip_roll, ring.tip_roll
        if not tip_loaded:
            # Each tooth is alone up to a base pitch from where contact begins at its root.
            pitch, normal = math.pi * math.cos(gear.alpha_n), gear.module * math.cos(gear.beta_b)
            line = (ring.base_radius - pinion.base_radius) * math.tan(alpha_wn)
            start = ring.tip_roll - line + (mesh.start - pair.tip_reach(0)) / normal
            end = pinion.tip_roll + line - (pair.tip_reach(1) - mesh.line - mesh.end) / normal
            on_pinion = min(max(start + pitch, on_pinion - pitch), on_pinion)
            on_ring = max(min(end - pitch, on_ring + pitch), on_ring)
        scale = agma908.helical_overlap_factor(mesh)
        first, second = min(first, scale * pinion.strength(on_pinion)), min(second, scale * ring.strength(on_ring))
    return first * math.cos(alpha_wn), second * math.cos(alpha_wn)
