"""The body of a gear: teeth, rim, web, hub and bore."""

import math
from dataclasses import dataclass

from ..formulas.gears.gear import Gear
from ..formulas.splines import Spline
from ..formulas.tables.fasteners import KeySection
from .keys import hub_keyway
from .part import edge_break
from .shapes import Corner, Pocket, Turned, mirrored, outline, room, toothed
from .synchroniser import Synchroniser

# In tooth depths. Below this a rim weakens the tooth root (ISO 6336-3, AGMA 2001).
FULL_RIM = 1.2
# In tooth depths. ISO 6336-3 says to avoid rims this thin.
LEAST_RIM = 0.5
# A hub's wall, in diameters of its bore; and in mm, the least that it leaves over a keyway.
_KEYED_WALL, _PLAIN_WALL = 0.3, 0.15
_LEAST_WALL = 4
# In tooth depths: the rim over a web, a little more than a full one.
_WEBBED_RIM = 1.5
# A web is as thick as the greatest of: this share of the face width, this many modules, and this many mm.
WEB_IN_WIDTHS, _WEB_IN_MODULES, _THINNEST_WEB = 0.3, 2.5, 4
# In mm: a shallower or narrower recess beside a web is not worth turning.
LEAST_RECESS_DEPTH, LEAST_RECESS_HEIGHT = 2, 8


@dataclass(frozen=True)
class Bore:
    """The hole in a hub: plain, keyed or splined. A diameter of 0 is no hole at all."""

    diameter: float = 0.0
    key: KeySection | None = None
    spline: Spline | None = None
    # The shaft's fillet that it must clear, where that is larger than usual.
    fillet: float = 0.0

    @property
    def chamfer(self) -> float:
        return max(edge_break(self.diameter), self.fillet)

    @property
    def hub_radius(self) -> float:
        wall = (_KEYED_WALL if self.key else _PLAIN_WALL) * self.diameter
        return round(max(self.diameter / 2 + wall, self.reach + _LEAST_WALL))

    def corners(self, length: float) -> list[Corner]:
        """From z = `length` back to 0."""
        if self.spline:
            return toothed(self.spline.hub_form, length, 0)
        return [Corner(self.diameter / 2, z, chamfer=self.chamfer if self.diameter else 0) for z in (length, 0)]

    def pockets(self, length: float) -> tuple[Pocket, ...]:
        if not self.key:
            return ()
        chamfer = min(self.chamfer, room(*self.corners(length)))  # less in a very short bore
        return (hub_keyway(self.key, self.diameter, length, chamfer),)

    @property
    def reach(self) -> float:
        """The greatest radius of the hole, at the keyway's corners if it has one."""
        if self.key:
            return abs(complex(self.diameter / 2 + self.key.hub_depth, self.key.width / 2))
        return self.diameter / 2

    def fits_in(self, gear: Gear) -> bool:
        return self.reach + 2 * self.chamfer <= gear.inner_radius


@dataclass(frozen=True)
class Blank:
    """An external gear's body: teeth, rim, web, hub and bore.

    The hub stands out by `before` and `after` on the two sides of the teeth. A synchroniser's dogs and cone lie
    within `after`.
    """

    gear: Gear
    width: float
    bore: Bore = Bore()
    before: float = 0.0
    after: float = 0.0
    web: bool = False
    synchroniser: Synchroniser | None = None

    @property
    def length(self) -> float:
        return self.before + self.width + self.after

    @property
    def hub_radius(self) -> float:
        radius = self.bore.hub_radius
        if self.synchroniser:
            radius = min(radius, self.synchroniser.stop_radius - 2)
        return min(radius, self.gear.inner_radius - 0.2)

    def body(self, end_for_end: bool = False) -> Turned:
        hub = self.hub_radius
        far_end = [Corner(hub, self.length, chamfer=0.5)]
        if self.synchroniser:
            far_end = self.synchroniser.nose_corners(hub, self.length)
        corners = [
            Corner(hub, 0, chamfer=0.5),
            *self._side(self.before),
            *toothed(self.gear, self.before, self.before + self.width),
            *mirrored(self._side(self.after), self.length),
            *far_end,
        ]
        corners += self.bore.corners(self.length)
        if end_for_end:
            corners = mirrored(corners, self.length)
        return Turned(outline(corners), self.bore.pockets(self.length))

    @property
    def bore_rim(self) -> float:
        """From the roots to the furthest reach of the bore."""
        return self.gear.inner_radius - self.bore.reach

    @property
    def rim(self) -> float:
        """The thickness under the roots that a rating counts on."""
        if not self.bore.diameter:
            return math.inf
        return max(self.gear.inner_radius - self._rim_radius if self.has_web else self.bore_rim, 0.01)

    @property
    def web_share(self) -> float:
        """The web's thickness over the face width."""
        return 1 - 2 * self._recess / self.width if self.has_web else 1.0

    @property
    def has_web(self) -> bool:
        if not (self.web and self.bore.diameter):
            return False
        return self._recess >= LEAST_RECESS_DEPTH and self._rim_radius - self.hub_radius >= LEAST_RECESS_HEIGHT

    @property
    def _rim_radius(self) -> float:
        return int(self.gear.inner_radius - _WEBBED_RIM * self.gear.tooth_depth)

    @property
    def _recess(self) -> float:
        """How deep each side is turned out to leave the web."""
        web = max(WEB_IN_WIDTHS * self.width, _WEB_IN_MODULES * self.gear.module, _THINNEST_WEB)
        return int(self.width - web) / 2

    def _side(self, face: float) -> list[Corner]:
        """From the hub out to the teeth, on the side whose rim face is at z = `face`."""
        hub, rim, web = self.hub_radius, self._rim_radius, face + self._recess
        if not self.has_web:
            return [Corner(hub, face, fillet=0.5)]
        fillet = min(self._recess / 2, 4)
        return [Corner(hub, web, fillet), Corner(rim, web, fillet), Corner(rim, face, chamfer=0.5)]
