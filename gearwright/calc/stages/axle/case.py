"""A differential's case about Z, with its gears' apex at z = 0 and its flange towards −Z.

Round two pinions it is one piece, with the cross pin along X and a window to each side. A spider passes through no
window, so round three or four pinions it is two halves, bolted together at z = 0.
"""

import math
from dataclasses import dataclass

from ...formulas.tables.bearings import Bearing
from ...parts.bolting import ENGAGEMENT, Bolting
from ...parts.part import Part, PartKind
from ...parts.pockets import hole_circle, radial_pocket, stadium
from ...parts.shapes import Corner, Loop, Pocket, Turned, circle, mirrored, moved_along, outline
from .gears import DifferentialGears
from .shell import CASE_STEEL, REGISTER, Shell
from .wheel import SPIGOT_CHAMFER

# In mm, of a journal's radius in its bore.
JOURNAL_PLAY = 0.05
SPIGOT_FILLET = 0.8 * SPIGOT_CHAMFER


def spigot_radius(gears: DifferentialGears, bearing: Bearing) -> float:
    """It backs the bearing's cone, and surrounds a side gear's hub."""
    return math.ceil(max(bearing.shoulder / 2, gears.hub_radius + max(5, 0.2 * gears.hub_radius)))


@dataclass(frozen=True)
class Case:
    """A differential's case: its shell, its flange for the wheel, and a trunnion for the bearing at each end.

    `clear` is how far before the flange's face the first bearing must stay, for the wheel and its bolts.
    """

    shell: Shell
    bearing: Bearing
    bolts: Bolting
    web: float
    clear: float

    @property
    def gears(self) -> DifferentialGears:
        return self.shell.gears

    @property
    def name(self) -> str:
        """The name of the part that has the flange."""
        return "case-flange-half" if self.shell.joint else "case"

    @property
    def spigot(self) -> float:
        return spigot_radius(self.gears, self.bearing)

    @property
    def bore(self) -> float:
        return self.gears.journal + 2 * JOURNAL_PLAY

    @property
    def hole_depth(self) -> float:
        return self.bolts.length(self.web) - self.web + 2

    @property
    def end_wall(self) -> float:
        """The z of the outside of the shell's flat ends."""
        return self.gears.seat + self.shell.wall

    @property
    def flange_face(self) -> float:
        return -max(self.gears.seat + self.hole_depth + 3, self.end_wall + 3)

    @property
    def shoulders(self) -> tuple[float, float]:
        """The z of the faces that back the two cones."""
        least = max(self.gears.hub_end + 5, self.end_wall + 4)
        return min(self.flange_face - self.clear, -least), least

    @property
    def ends(self) -> tuple[float, float]:
        return self.shoulders[0] - self.bearing.cone_width, self.shoulders[1] + self.bearing.cone_width

    @property
    def joint_flanges(self) -> tuple[float, float]:
        """The thickness of the tapped flange and of the plain one, where the halves meet."""
        joint = self.shell.joint
        assert joint
        plain = math.ceil(max(ENGAGEMENT * joint.size.thread, self.gears.pin / 2 + 4))
        return max(plain, joint.length(plain) - plain + 1), plain

    def parts(self) -> list[tuple[Part, float]]:
        """Each with the z of its own z = 0."""
        shell, bolts, start = self.shell, self.bolts, self.ends[0]
        near, far = self._half(0), mirrored(self._half(1), 0)
        tapped = (bolts.count, bolts.radius, bolts.size.thread, self.flange_face - start)
        holes = hole_circle(*tapped, self.flange_face + self.hole_depth - start)
        if shell.joint is None:
            near[-1], far[-1] = (_arc_from(corner) for corner in (near[-1], far[-1]))
            section = moved_along(outline([*near, *far]), -start)
            return [(_part(self.name, section, [*holes, *self._openings(section, -start)]), start)]

        (thick, thin), joint = self.joint_flanges, shell.joint
        arms = [(math.tau * n / self.gears.pinions) for n in range(self.gears.pinions)]
        circle_of = (joint.count, joint.radius)

        def half(name: str, corners: list[Corner], origin: float, own: list[Pocket]) -> tuple[Part, float]:
            section, arm = moved_along(outline(corners), -origin), circle(-1j * origin, self.gears.pin / 2)
            seats = (radial_pocket(section, arm, 0, shell.pin_reach + 0.5, turn) for turn in arms)
            return _part(name, section, [*own, *seats]), origin

        first = hole_circle(*circle_of, joint.size.thread, -thick - start, -start, math.pi / joint.count)
        second = hole_circle(*circle_of, joint.size.clearance_hole, 0, thin, math.pi / joint.count)
        return [
            half(self.name, self._closed(self._half(0), thick, REGISTER), start, [*holes, *first]),
            half("case-plain-half", mirrored(self._closed(self._half(1), thin), 0), 0.0, second),
        ]

    def _half(self, index: int) -> list[Corner]:
        """Towards −Z: from the inside of the sphere, out through the bore, and back to the outside of the sphere."""
        gears, shell, seat = self.gears, self.shell, -self.gears.seat
        shoulder, end, journal = -abs(self.shoulders[index]), -abs(self.ends[index]), -gears.hub_end - 1
        hub, trunnion, wall = gears.hub_radius + JOURNAL_PLAY, self.bearing.bore / 2, -self.end_wall
        corners = [
            Corner(math.sqrt(shell.inside**2 - seat**2), seat),
            Corner(hub, seat, chamfer=0.5),
            Corner(hub, journal),
        ]
        corners += [
            Corner(self.bore / 2, journal),
            Corner(self.bore / 2, end, chamfer=0.5),
            Corner(trunnion, end, chamfer=0.5),
        ]
        corners += [Corner(trunnion, shoulder, fillet=self.trunnion_fillet), Corner(self.spigot, shoulder, chamfer=0.5)]
        flange, rim = self.bolts.outer_radius, shell.end_radius
        if index:
            corners += [Corner(self.spigot, wall, fillet=SPIGOT_FILLET), Corner(rim, wall, chamfer=2)]
        else:
            flange = flange if abs(flange - rim) > 2 else math.ceil(rim + 2)
            corners += [
                Corner(self.spigot, self.flange_face, fillet=SPIGOT_FILLET),
                Corner(flange, self.flange_face, chamfer=0.5),
            ]
            corners += (
                [Corner(flange, seat, chamfer=0.5)]
                if flange > rim
                else [Corner(flange, wall, fillet=1), Corner(rim, wall, chamfer=2)]
            )
        return [*corners, Corner(rim, seat)]

    @property
    def trunnion_fillet(self) -> float:
        return 0.8 * self.bearing.corner_radius

    def _closed(self, half: list[Corner], flange: float, lip: float = 0) -> list[Corner]:
        """A `lip` surrounds the other half's flange, which centres the trunnions on each other and takes the shear."""
        shell = self.shell
        assert shell.joint
        radius = shell.joint.outer_radius
        rim = [Corner(radius + lip, z, chamfer=0.5) for z in (-flange, lip)]
        rim += [Corner(radius, lip, chamfer=0.5), Corner(radius, 0)] if lip else []
        on_sphere = Corner(math.sqrt(shell.outside**2 - flange**2), -flange)
        return [*half[:-1], _arc_from(half[-1]), on_sphere, *rim, _arc_from(Corner(shell.inside, 0)), half[0]]

    def _openings(self, section: Loop, middle: float) -> list[Pocket]:
        shell, beyond = self.shell, self.shell.outside + 1
        window, hole = stadium(middle, *shell.window), circle(1j * middle, self.gears.pin / 2)
        flat = circle(1j * middle, math.sqrt(shell.outside**2 - shell.flat**2) + 1)
        return [
            pocket
            for turn in (0, math.pi)
            for pocket in (
                radial_pocket(section, window, 0, beyond, turn + math.pi / 2),
                radial_pocket(section, hole, 0, beyond, turn, counted_to=shell.flat),
                radial_pocket(section, flat, shell.flat, beyond, turn),
            )
        ]


def _arc_from(corner: Corner) -> Corner:
    return Corner(corner.r, corner.z, arc_about=0j)


def _part(name: str, section: Loop, pockets: list[Pocket]) -> Part:
    return Part(name, PartKind.CASE, (Turned(section, tuple(pockets)),), CASE_STEEL.name)
