"""Involute splines to DIN 5480: 30° pressure angle, centred on the flanks. Lengths in mm."""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from .gears.inspection import across_gaps
from .toothform import Curve, inverse_involute, involute, involute_curve

MODULES = (0.5, 0.6, 0.75, 0.8, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4, 5, 6, 8, 10)
LEAST_TEETH = 9
# Circumferential play between shaft and hub, about the middle of a 9H/8f sliding fit.
PLAY = 0.06
_PRESSURE_ANGLE = math.radians(30)
_ROOT_RADIUS = 0.16  # in modules
# The reference diameters that are tried for an axle, a quill or a trunnion.
AXLE_SIZES = (15, 17, 20, 22, 25, 28, 30, 32, 35, 38, 40, 42, 45, 48, *range(50, 101, 5), *range(110, 161, 10))


@dataclass(frozen=True)
class Spline:
    """A splined joint of shaft and hub, named by its reference diameter dB, module and teeth.

    >>> Spline.of(25, 1.25).designation
    'DIN 5480 25x1.25x18'
    """

    diameter: float
    module: float
    teeth: int

    @classmethod
    def of(cls, diameter: float, module: float | None = None) -> "Spline":
        """With the number of teeth that gives a shift from −0.05 to +0.45; if two do, the even one."""
        module = module or default_module(diameter)
        fewest, most = math.ceil(diameter / module - 2 - 1e-9), math.floor(diameter / module - 1 + 1e-9)
        return cls(diameter, module, most if fewest % 2 else fewest)

    @property
    def designation(self) -> str:
        return f"DIN 5480 {self.diameter:g}x{self.module:g}x{self.teeth}"

    @property
    def shift(self) -> float:
        return (self.diameter / self.module - self.teeth - 1.1) / 2

    @property
    def pitch_diameter(self) -> float:
        return self.module * self.teeth

    @property
    def base_diameter(self) -> float:
        return self.pitch_diameter * math.cos(_PRESSURE_ANGLE)

    @property
    def thickness(self) -> float:
        """Nominal tooth thickness of the shaft, and space width of the hub, on the pitch circle."""
        return self.module * (math.pi / 2 + 2 * self.shift * math.tan(_PRESSURE_ANGLE))

    @property
    def shaft_tip_diameter(self) -> float:
        return self.diameter - 0.2 * self.module

    @property
    def shaft_root_diameter(self) -> float:
        return self.diameter - 2.2 * self.module

    @property
    def hub_tip_diameter(self) -> float:
        return self.diameter - 2 * self.module

    def base_half_angle(self, thickness: float) -> float:
        return thickness / self.pitch_diameter + involute(_PRESSURE_ANGLE)

    @property
    def shaft_form(self) -> "SplineForm":
        return SplineForm(self, internal=False)

    @property
    def hub_form(self) -> "SplineForm":
        return SplineForm(self, internal=True)


def default_module(diameter: float) -> float:
    """Gives 14 to 30 teeth, and up to 100 mm lets the next smaller bearing bore pass under the root."""
    bands = ((12, 0.5), (17, 0.8), (30, 1.25), (35, 1.5), (100, 2))
    return next((module for up_to, module in bands if diameter <= up_to), 3)


@dataclass(frozen=True)
class SplineForm:
    """The contour of the shaft, or of the hole in the hub; each takes half the play."""

    spline: Spline
    internal: bool

    @property
    def teeth(self) -> int:
        return self.spline.teeth

    @property
    def twist(self) -> float:
        return 0.0

    @property
    def inner_radius(self) -> float:
        return (self.spline.hub_tip_diameter if self.internal else self.spline.shaft_root_diameter) / 2

    @property
    def outer_radius(self) -> float:
        return (self.spline.diameter if self.internal else self.spline.shaft_tip_diameter) / 2

    @property
    def thickness(self) -> float:
        """The shaft's tooth thickness or the hub's space width, with its half of the play."""
        return self.spline.thickness + (PLAY if self.internal else -PLAY) / 2

    def pin_circle(self, pin: float, thickness: float) -> float:
        """The diameter on which the centres of measuring pins lie."""
        spline = self.spline
        half, pin_angle = spline.base_half_angle(thickness), pin / spline.base_diameter
        contact = inverse_involute(half - pin_angle if self.internal else half + pin_angle - math.pi / self.teeth)
        return spline.base_diameter / math.cos(contact)

    def size_at_pins(self, pin: float, thickness: float) -> float:
        """The size measured over two pins on a shaft, or between them in a hub."""
        return across_gaps(self.pin_circle(pin, thickness), self.teeth) + (-pin if self.internal else pin)

    @property
    def pin(self) -> float:
        """The smallest stock pin that stands proud of the tips and clears the roots."""

        def is_usable(pin: float) -> bool:
            centres = self.pin_circle(pin, self.thickness)
            if self.internal:
                return centres - pin < 2 * self.inner_radius and centres + pin < 2 * self.outer_radius
            return (
                self.size_at_pins(pin, self.thickness) > 2 * self.outer_radius and centres - pin > 2 * self.inner_radius
            )

        step = 0.25 if self.spline.module > 1 else 0.05
        first = math.ceil((1.75 if self.internal else 2) * self.spline.module / step - 1e-9)
        stock = [round(step * n, 2) for n in range(first, 2 * first)]
        return next(filter(is_usable, stock), stock[0])

    def side(self) -> tuple[Curve, ...]:
        base, radius = self.spline.base_diameter / 2, _ROOT_RADIUS * self.spline.module
        into_gap = -1 if self.internal else 1
        base_angle = self.spline.base_half_angle(self.thickness)
        root = self.outer_radius if self.internal else self.inner_radius

        # The fillet's centre lies on the flank's normal, which is tangent to the base circle.
        centre_roll = math.sqrt((root + into_gap * radius) ** 2 - base**2) / base
        flank_roll = centre_roll - into_gap * radius / base
        direction = base * cmath.exp(1j * (base_angle - flank_roll))
        centre, on_flank = direction * (1 + 1j * centre_roll), direction * (1 + 1j * flank_roll)
        on_root = centre / abs(centre) * root

        if self.internal:
            flank = involute_curve(base, base_angle, abs(on_flank), self.inner_radius)
            return _arc(centre, on_root, on_flank), flank
        flank = involute_curve(base, base_angle, self.outer_radius, abs(on_flank))
        return flank, _arc(centre, on_flank, on_root)


def _arc(centre: complex, start: complex, end: complex) -> Curve:
    sweep = cmath.phase((end - centre) / (start - centre))
    return Curve(lambda t: centre + (start - centre) * np.exp(1j * sweep * t), circular=True)
