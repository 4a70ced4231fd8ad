"""Lines of contact on involute flanks, in a part's own frame.

A flank is loaded along its normal, in the plane of action, and evenly along every line that is in contact.
"""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from ...calc.formulas.bevels.gap import Gap
from ...calc.formulas.bevels.gear import BevelGear
from ...calc.formulas.gears.internal_pair import InternalPair
from ...calc.formulas.gears.pair import GearPair
from ...calc.formulas.gears.ring import Ring
from ...calc.parts.shapes import BevelTeeth
from .mesh import Array, Indices, in_space

# Points across the face, in each module of its width.
_POINTS_PER_MODULE = 16
# A pair that is just entering or leaving contact carries nothing.
_EDGE = 1e-6


@dataclass(frozen=True, eq=False)
class Contact:
    """Forces in N at points of the flanks, each with the number of its tooth."""

    points: Array
    forces: Array
    teeth: Indices


def _stations(start: float, end: float, module: float) -> Array:
    count = math.ceil(_POINTS_PER_MODULE * (end - start) / module)
    return start + (end - start) * (np.arange(count, dtype=float) + 0.5) / count


def _worst(root: float, tip: float, pitch: float) -> float:
    """The outer point of single contact; or of double contact, where two pairs or more always share the load."""
    pairs = math.floor(abs(tip - root) / pitch)
    return root + math.copysign(pairs * pitch if pairs else abs(tip - root) * 0.999, tip - root)


@dataclass(frozen=True)
class CylindricalFlanks:
    """One gear of a pair, whose teeth have their middle at z = `middle`, under a torque in N mm from its mate."""

    pair: GearPair | InternalPair
    side: int
    middle: float
    torque: float

    @property
    def module(self) -> float:
        return self.pair.driver.module

    @property
    def flank(self) -> int:
        """1 where the anticlockwise side of a tooth is loaded, or that of a ring's gap."""
        return (1 if self.torque > 0 else -1) * (1 if isinstance(self.pair.gears[self.side], Ring) else -1)

    @property
    def tangential_force(self) -> float:
        return 2 * abs(self.torque) / self.pair.gears[self.side].reference_diameter

    @property
    def _limits(self) -> tuple[float, float]:
        """Roll lengths at the root and at the tip."""
        roll = self.pair.gears[self.side].roll_length
        return roll(self.pair.active_root_diameters[self.side]), roll(self.pair.active_tip_diameters[self.side])

    @property
    def worst_direction(self) -> float:
        """The angle of the pitch point when tooth 0 is at its worst position at mid-face."""
        gear = self.pair.gears[self.side]
        roll = _worst(*self._limits, gear.transverse_base_pitch) / (gear.base_diameter / 2)
        return gear.twist * self.middle + self.flank * (gear.base_half_angle + self.pair.alpha_wt - roll)

    def contact(self, direction: float) -> Contact:
        """With the pitch point at this angle."""
        gear, flank, half = self.pair.gears[self.side], self.flank, self.pair.width / 2
        base, (low, high) = gear.base_diameter / 2, sorted(self._limits)
        every = np.arange(-gear.teeth, gear.teeth) + round(
            (direction - gear.twist * self.middle) / math.tau * gear.teeth
        )
        teeth, z = np.meshgrid(every, _stations(self.middle - half, self.middle + half, self.module))
        turned = flank * (math.tau * teeth / gear.teeth + gear.twist * z - direction)
        rolls = base * (turned + gear.base_half_angle + self.pair.alpha_wt)
        touching = (rolls > low + _EDGE) & (rolls < high - _EDGE)
        if not touching.any():
            # With a contact ratio under 1 there are gaps in the action, and the nearest tooth takes the load.
            touching = np.abs(rolls - (low + high) / 2) <= gear.transverse_base_pitch / 2
            return self.contact(direction + flank * float(rolls[touching].mean() - (low + high) / 2) / base)
        tangent = cmath.rect(1, direction - flank * self.pair.alpha_wt)
        points = in_space(tangent * (base + 1j * flank * rolls[touching]), z[touching])
        force = in_space(np.array(1j * tangent / base), -gear.twist) * self.torque / len(points)
        return Contact(points, np.repeat(force, len(points), axis=0), teeth[touching])

    def root(self, contact: Contact, spacing: float) -> Array:
        """Points over the stretched fillet of tooth 0, as far along the face as that tooth is loaded."""
        gear, half = self.pair.gears[self.side], self.pair.width / 2
        curve = gear.side()[0 if isinstance(gear, Ring) else -1].at(np.linspace(0, 1, 200))
        lengths = np.concatenate([[0], np.abs(np.diff(curve)).cumsum()])
        fillet = np.interp(np.linspace(0, lengths[-1], math.ceil(lengths[-1] / spacing) + 1), lengths, curve)
        loaded = contact.points[contact.teeth == 0, 2]
        low, high = (
            max(loaded.min() - self.module, self.middle - half),
            min(loaded.max() + self.module, self.middle + half),
        )
        z = np.linspace(low, high, math.ceil((high - low) / spacing) + 1)[:, None]
        return in_space((fillet if self.flank > 0 else fillet.conj()) * np.exp(1j * gear.twist * z), z)


@dataclass(frozen=True)
class BevelFlanks:
    """As `CylindricalFlanks`, on a sphere about the apex: arcs of action take the place of roll lengths."""

    teeth: BevelTeeth
    mate: BevelGear
    torque: float

    @property
    def module(self) -> float:
        """At mid-face."""
        gear = self.teeth.gear
        return gear.module * (1 - gear.width / (2 * gear.cone_distance))

    @property
    def flank(self) -> int:
        """About the gear's own axis, which points away from its apex."""
        return -1 if self.torque * self.teeth.direction > 0 else 1

    @property
    def tangential_force(self) -> float:
        return 2 * abs(self.torque) / (self.module * self.teeth.gear.teeth)

    @property
    def _limits(self) -> tuple[float, float]:
        gear, mate = self.teeth.gear, self.mate
        length = _arc(gear, gear.pitch_cone) + _arc(mate, mate.pitch_cone)
        root = max(length - _arc(mate, min(mate.tip_angles)), _arc(gear, Gap(gear).form_cone))
        return root, min(_arc(gear, min(gear.tip_angles)), length - _arc(mate, Gap(mate).form_cone))

    @property
    def _lead(self) -> float:
        """The angle about the axis from where the plane of action touches the base cone to the pitch line."""
        gear = self.teeth.gear
        arc = _arc(gear, gear.pitch_cone)
        return math.atan2(math.sin(arc), math.cos(arc) * math.sin(gear.base_cone))

    @property
    def worst_direction(self) -> float:
        gear = self.teeth.gear
        sine = math.sin(gear.base_cone)
        unwound = _worst(*self._limits, math.tau * sine / gear.teeth) / sine
        return self.teeth.direction * self.flank * (float(gear.half_tooth(gear.base_cone)) + self._lead - unwound)

    def contact(self, direction: float) -> Contact:
        gear, flank, (low, high) = self.teeth.gear, self.flank, self._limits
        sine, azimuth = math.sin(gear.base_cone), self.teeth.direction * direction - flank * self._lead
        teeth = np.arange(-gear.teeth, gear.teeth) + round(azimuth / math.tau * gear.teeth)
        arcs = sine * (flank * (math.tau * teeth / gear.teeth - azimuth) + gear.half_tooth(gear.base_cone))
        touching = (arcs > low + _EDGE) & (arcs < high - _EDGE)
        if not touching.any():
            off_middle = min(arcs - (low + high) / 2, key=abs)
            return self.contact(direction + self.teeth.direction * flank * off_middle / sine)
        base = np.array([sine * math.cos(azimuth), sine * math.sin(azimuth), math.cos(gear.base_cone)])
        onwards, arcs = flank * np.array([-math.sin(azimuth), math.cos(azimuth), 0]), arcs[touching, None]
        rays, normals = np.cos(arcs) * base + np.sin(arcs) * onwards, np.cos(arcs) * onwards - np.sin(arcs) * base
        distances = _stations(gear.cone_distance - gear.width, gear.cone_distance, self.module)
        points = self._along(rays, distances)
        forces = (
            np.tile(-normals, (len(distances), 1)) * abs(self.torque) / (sine * np.linalg.norm(points, axis=1).sum())
        )
        return Contact(self._placed(points), forces * self._flip, np.tile(teeth[touching], len(distances)))

    def root(self, contact: Contact, spacing: float) -> Array:
        gear, gap = self.teeth.gear, Gap(self.teeth.gear)
        polar, azimuth = gap.fillet(np.linspace(gap.fillet_top, math.pi / 2, math.ceil(self.module / spacing) + 1))
        rays = in_space(np.sin(polar) * np.exp(1j * self.flank * (math.pi / gear.teeth - azimuth)), np.cos(polar))
        distances = np.linspace(
            gear.cone_distance - gear.width, gear.cone_distance, math.ceil(gear.width / spacing) + 1
        )
        return self._placed(self._along(rays, distances))

    def _along(self, rays: Array, distances: Array) -> Array:
        """The points of rays from the apex that lie at these distances along the pitch cone."""
        leaning = np.cos(np.arccos(rays[:, 2:]) - self.teeth.gear.pitch_cone)
        return np.asarray(distances[:, None, None] * rays / leaning).reshape(-1, 3)

    @property
    def _flip(self) -> Array:
        return np.array([1.0, self.teeth.direction, self.teeth.direction])

    def _placed(self, points: Array) -> Array:
        return points * self._flip + np.array([0, 0, self.teeth.apex])


def _arc(gear: BevelGear, polar: float) -> float:
    """From the base cone, along the great circle of action, to an angle from the axis."""
    return math.acos(min(math.cos(polar) / math.cos(gear.base_cone), 1))


Flanks = CylindricalFlanks | BevelFlanks
