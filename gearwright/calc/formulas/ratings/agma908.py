"""The geometry factors I and J of AGMA 908-B89, for rack-cut teeth. Lengths in mm, angles in radians."""

import math
from dataclasses import dataclass

from ..gears.gear import Gear
from ..gears.internal_pair import InternalPair
from ..gears.pair import GearPair
from ..roots import boundary

# In modules. Keeps the factors finite where contact reaches a base circle, or the teeth barely touch.
_LEAST_LENGTH = 1e-3
# The radial load may cancel at most this share of the bending stress. Only teeth too stubby for beam theory reach it.
_MOST_RELIEF = 0.6


@dataclass(frozen=True)
class Mesh:
    """A pair as AGMA 908 takes it: points on the line of action, measured from the pinion's base circle.

    Contact runs from `start` (C1) to `end` (C5), and `line` is C6. `side` is +1 for an external pair and −1 for an
    internal one. `mean_diameter` is the pinion's at the middle of the working depth.
    """

    pinion: Gear
    ratio: float
    side: int
    width: float
    alpha_wt: float
    line: float
    start: float
    end: float
    mean_diameter: float

    @property
    def path(self) -> float:
        return max(self.end - self.start, _LEAST_LENGTH * self.pinion.module)

    @property
    def contact_ratio(self) -> float:
        return self.path / self.pinion.transverse_base_pitch

    @property
    def overlap_ratio(self) -> float:
        return self.width / self.pinion.axial_pitch

    @property
    def pitch_diameter(self) -> float:
        return self.pinion.base_diameter / math.cos(self.alpha_wt)

    def curvature_radii(self, roll_length: float) -> tuple[float, float]:
        """ρ1 and ρ2 = C6 ∓ ρ1, at the nearest point that is in contact."""
        least = _LEAST_LENGTH * self.pinion.module
        own = max(min(max(roll_length, self.start), self.end), least)
        return own, max(self.line - self.side * own, least)


def pinion_index(pair: GearPair | InternalPair) -> int:
    """Which of `pair.gears` is the pinion: the smaller gear, whichever drives."""
    return 1 if pair.driven.teeth < pair.driver.teeth else 0


def external_mesh(pair: GearPair, *, tip_to_tip: bool = False) -> Mesh:
    """Contact ends where undercut has removed the involute; the standard's tables take it `tip_to_tip` even then."""
    index = pinion_index(pair)
    mate = 1 - index
    pinion, wheel = pair.gears[index], pair.gears[mate]
    tips = (pair.driver.tip_diameter, pair.driven.tip_diameter)
    active = tips if tip_to_tip else pair.active_tip_diameters
    line = pair.line_of_action
    start, end = line - wheel.roll_length(active[mate]), pinion.roll_length(active[index])
    mean = (tips[index] - tips[mate]) / 2 + pair.centre_distance
    return Mesh(pinion, wheel.teeth / pinion.teeth, 1, pair.width, pair.alpha_wt, line, start, end, mean)


def internal_mesh(pinion: Gear, ring_teeth: int, ring_tip_diameter: float, distance: float, width: float) -> Mesh:
    """A pinion inside a ring, at a centre distance. Contact starts no lower than the pinion's base circle."""
    ratio = ring_teeth / pinion.teeth
    alpha_wt = math.acos(pinion.base_diameter * (ratio - 1) / (2 * distance))
    line = distance * math.sin(alpha_wt)
    ring_roll = math.sqrt(max(ring_tip_diameter**2 - (ratio * pinion.base_diameter) ** 2, 0)) / 2
    start, end = max(ring_roll - line, 0), pinion.roll_length(pinion.tip_diameter)
    mean = (pinion.tip_diameter + ring_tip_diameter) / 2 - distance
    return Mesh(pinion, ratio, -1, width, alpha_wt, line, start, end, mean)


def load_sharing_ratio(contact_ratio: float, overlap_ratio: float, beta_b: float) -> float:
    """mN = b / Lmin, the face width over the least length of the lines of contact, for an overlap of 1 or more.

    >>> round(load_sharing_ratio(1.6, 2, 0), 3)
    0.625
    """
    transverse, axial = contact_ratio % 1, overlap_ratio % 1
    shortfall = min(axial * transverse, (1 - axial) * (1 - transverse))
    return math.cos(beta_b) / (contact_ratio - shortfall / overlap_ratio)


def _lowest_single_contact(mesh: Mesh) -> float:
    """C2. Past a contact ratio of 2 no pair is ever alone, and the lower of C2 and C4 is taken."""
    pitch = mesh.pinion.transverse_base_pitch
    return min(mesh.end - pitch, mesh.start + pitch)


def helical_overlap_factor(mesh: Mesh) -> float:
    """Cψ = √(1 − mF (1 − ρm1 ρm2 Z / (ρ1 ρ2 pN))) up to an overlap of 1, and 1 beyond."""
    overlap, pinion = mesh.overlap_ratio, mesh.pinion
    if not 0 < overlap <= 1:
        return 1.0
    mean = math.prod(mesh.curvature_radii(pinion.roll_length(mesh.mean_diameter)))
    single = math.prod(mesh.curvature_radii(_lowest_single_contact(mesh)))
    normal_base_pitch = math.pi * pinion.module * math.cos(pinion.alpha_n)
    return math.sqrt(1 - overlap * (1 - mean * mesh.path / (single * normal_base_pitch)))


def pitting_factor(mesh: Mesh) -> float:
    """I = cos αwt Cψ² / ((1 / ρ1 ± 1 / ρ2) dw1 mN).

    The radii are at the pinion's mean diameter for an overlap above 1, else at its lowest point of single contact.
    """
    if mesh.overlap_ratio > 1:
        point = mesh.pinion.roll_length(mesh.mean_diameter)
        sharing = load_sharing_ratio(mesh.contact_ratio, mesh.overlap_ratio, mesh.pinion.beta_b)
    else:
        point, sharing = _lowest_single_contact(mesh), 1.0
    own, mate = mesh.curvature_radii(point)
    curvature = 1 / own + mesh.side / mate
    return math.cos(mesh.alpha_wt) * helical_overlap_factor(mesh) ** 2 / (curvature * mesh.pitch_diameter * sharing)


def helical_factor(beta: float, alpha_n: float) -> float:
    """Ch = 1 / (1 − √(ω (1 − ω))), where 100 ω is the contact lines' slope atan(tan β sin αn) in degrees."""
    slope = math.degrees(math.atan(math.tan(beta) * math.sin(alpha_n))) / 100
    return 1 / (1 - math.sqrt(slope * (1 - slope)))


def stress_correction_factor(thickness: float, height: float, fillet_radius: float, alpha_n: float) -> float:
    """Kf = H + (sF / ρF)^L (sF / hF)^M, after Dolan and Broghamer."""
    notch = (thickness / fillet_radius) ** (0.324 - 0.492 * alpha_n)
    return 0.331 - 0.436 * alpha_n + notch * (thickness / height) ** (0.261 + 0.545 * alpha_n)


def section_strength(
    thickness: float, height: float, fillet_radius: float, load_angle: float, alpha_n: float, helical: float
) -> float:
    """1 / (Kf cos φL (6 hF / (sF² Ch) − tan φL / sF)), with lengths in modules."""
    bending = 6 * height / (thickness**2 * helical)
    stress = bending - min(math.tan(load_angle) / thickness, _MOST_RELIEF * bending)
    return 1 / (stress_correction_factor(thickness, height, fillet_radius, alpha_n) * math.cos(load_angle) * stress)


def helical_scale(mesh: Mesh) -> float:
    """Kψ / mN = cos ψr cos ψ / mN, at an overlap of at least 1."""
    beta_b = mesh.pinion.beta_b
    helix_factor = math.cos(math.atan(math.tan(beta_b) / math.cos(mesh.alpha_wt))) * math.cos(mesh.pinion.beta)
    return helix_factor / load_sharing_ratio(mesh.contact_ratio, max(mesh.overlap_ratio, 1), beta_b)


@dataclass(frozen=True)
class VirtualTooth:
    """A tooth of the spur gear with z / cos³β teeth. Lengths in modules."""

    radius: float
    alpha: float
    shift: float
    tip_roll: float
    # The cutter's tip round: its radius, and its centre's depth under the pitch line and distance from the tooth.
    round_radius: float
    round_depth: float
    round_offset: float

    @classmethod
    def of(cls, gear: Gear) -> "VirtualTooth":
        alpha, shift, edge = gear.alpha_n, gear.generating_shift, gear.cutter_radius
        radius = gear.teeth / (2 * math.cos(gear.beta) ** 3)
        depth = gear.rack.dedendum - edge
        offset = math.pi / 4 + depth * math.tan(alpha) + (edge - gear.rack.protuberance) / math.cos(alpha)
        tip = radius + (gear.tip_diameter - gear.reference_diameter) / (2 * gear.module)
        tip_roll = math.sqrt(max(tip**2 - (radius * math.cos(alpha)) ** 2, 0))
        return cls(radius, alpha, shift, tip_roll, edge, depth - shift, offset)

    @property
    def base_radius(self) -> float:
        return self.radius * math.cos(self.alpha)

    @property
    def fillet_radius(self) -> float:
        """ρF, the least radius of curvature of the fillet."""
        return max(self.round_radius + self.round_depth**2 / (self.radius + self.round_depth), _LEAST_LENGTH)

    def fillet(self, normal_angle: float) -> tuple[float, float, float]:
        """Half thickness, distance along the centre line and slope to it, by the angle of the cutter's normal."""
        sine, cosine = math.sin(normal_angle), math.cos(normal_angle)
        depth = self.round_depth + self.round_radius * sine
        lag = depth * cosine / sine
        turned = (self.round_offset - self.round_radius * cosine + lag) / self.radius
        reach, across, along = self.radius - depth, math.sin(turned), math.cos(turned)
        return reach * across - lag * along, reach * along + lag * across, normal_angle - turned

    def critical_section(self, apex: float) -> tuple[float, float]:
        """sF and hF, where Lewis's parabola from `apex` touches the fillet, or at the fillet's upper end."""

        def below_tangency(normal_angle: float) -> bool:
            half, along, slope = self.fillet(normal_angle)
            return slope > 0 and 2 * (apex - along) * math.sin(slope) > half * math.cos(slope)

        half, along, _ = self.fillet(boundary(below_tangency, math.pi / 2, self.alpha, steps=13))
        return max(2 * half, _LEAST_LENGTH), max(apex - along, _LEAST_LENGTH)

    def strength(self, load_roll: float, helical: float = 1.0) -> float:
        """`section_strength` for a load at a roll length."""
        half_angle = (math.pi / 4 + self.shift * math.tan(self.alpha)) / self.radius
        load_angle = load_roll / self.base_radius - math.tan(self.alpha) + self.alpha - half_angle
        thickness, height = self.critical_section(self.base_radius / math.cos(load_angle))
        return section_strength(thickness, height, self.fillet_radius, load_angle, self.alpha, helical)


def _highest_single_contact(tooth: VirtualTooth, mate: VirtualTooth, alpha_wn: float, lost: float) -> float:
    """Cn4, a base pitch above the start of contact, which undercut delays by `lost` modules."""
    pitch = math.pi * math.cos(tooth.alpha)
    start = (tooth.base_radius + mate.base_radius) * math.tan(alpha_wn) - mate.tip_roll + lost
    return min(max(start + pitch, tooth.tip_roll - pitch), tooth.tip_roll)


def bending_factors(pair: GearPair, mesh: Mesh, *, tip_loaded: bool = False) -> tuple[float, float]:
    """J = Y Cψ / (Kf mN) of the driver and the driven gear, `mesh` being the pair's `external_mesh`.

    An overlap above 1 is loaded at the tip and shares the load. Otherwise the load is at the highest point of single
    contact, or at the tip of teeth too inaccurate to share it, and a helical pair gets no more than at an overlap of 1.
    """
    gear, overlap = mesh.pinion, mesh.overlap_ratio
    beta_b, teeth = gear.beta_b, [VirtualTooth.of(each) for each in pair.gears]
    alpha_wn = math.asin(math.cos(beta_b) * math.sin(mesh.alpha_wt))
    factors = [math.inf, math.inf]
    if overlap > 0:
        scale, helical = helical_scale(mesh), helical_factor(gear.beta, gear.alpha_n)
        factors = [scale * tooth.strength(tooth.tip_roll, helical) for tooth in teeth]
    if overlap <= 1:
        scale = helical_overlap_factor(mesh)
        for index, tooth in enumerate(teeth):
            start = mesh.start if index == pinion_index(pair) else mesh.line - mesh.end
            lost = (start - pair.tip_reach(index)) / (gear.module * math.cos(beta_b))
            roll = tooth.tip_roll if tip_loaded else _highest_single_contact(tooth, teeth[1 - index], alpha_wn, lost)
            factors[index] = min(factors[index], scale * tooth.strength(roll))
    return factors[0] * math.cos(alpha_wn), factors[1] * math.cos(alpha_wn)
