"""The two castings of a split housing: the base and the top."""

from collections.abc import Iterator
from dataclasses import dataclass

from ...model.train import FRONT
from ...parts.castings import add, along_x, along_y, along_z, cast_body, cut, drilled, in_plan, polygon, rectangle
from ...parts.part import Part, PartKind
from ...parts.shapes import CastStep, HoleUse, Pocket, Prism, Purpose, circle
from .bores import Bore
from .feet import Feet
from .joint import Joint
from .plugs import PlugPlace
from .shell import Shell

BASE, TOP = "housing-base", "housing-top"
# In mm: a rib, a pad and the flange stay this far behind a boss's machined face.
_BEHIND_FACE = 2
# In mm: a rib on the top half is left out if it would be lower than this.
_LOWEST_RIB = 10
# In mm: added parts start this far inside the wall that they stand on.
_ROOT = 1
_FAR = 10_000


@dataclass(frozen=True, eq=False)
class Half:
    """One casting. `side` is the sign of its y: 1 for the top, and −1 for the base."""

    joint: Joint
    feet: Feet
    plugs: list[PlugPlace]
    side: int

    @property
    def shell(self) -> Shell:
        return self.joint.shell

    @property
    def is_top(self) -> bool:
        return self.side > 0

    def part(self) -> Part:
        material = self.shell.proportions.material
        shell, plugs = self.shell, [plug for plug in self.plugs if plug.is_in_top == self.is_top]
        outside = [
            along_z(shell.outside, *shell.outside_z),
            self._flange(),
            *self._pads(),
            *self._ribs(),
            *self._feet(),
        ]
        outside += [*map(_boss, shell.bores), *(plug.boss for plug in plugs)]
        inner_bosses = [self._inner_boss(bore) for bore in shell.bores if bore.inner_end < bore.wall.inner - 1e-6]
        other_half = along_z(rectangle(complex(-_FAR, 0), complex(_FAR, -self.side * _FAR)), -_FAR, _FAR)
        openings = [step for bore in shell.bores for step in _bored(bore)]
        openings += [cut(plug.hole, Purpose(HoleUse.PLUG, plug.plug.thread)) for plug in plugs]
        steps = [
            *map(add, outside),
            cut(along_z(shell.inside, *shell.inside_z)),
            *map(add, inner_bosses),
            cut(other_half),
            *openings,
        ]
        body = cast_body(steps, list(self._holes()))
        return Part(TOP if self.is_top else BASE, PartKind.HOUSING, (body,), material.name, density=material.density)

    def _flange(self) -> Prism:
        left, right, front, rear = self.joint.flange_edges
        plan = rectangle(in_plan(left, front), in_plan(right, rear), self.joint.flange_room.to_edge)
        return along_y(plan, 0, self.side * self.shell.proportions.flange)

    def _pads(self) -> Iterator[Prism]:
        height = self.joint.pad_height if self.is_top else -self.joint.pad_depth
        for bores in (self.shell.front, self.shell.rear):
            inner, outer = bores[0].z(bores[0].wall.inner), bores[0].z(bores[0].wall.face - _BEHIND_FACE)
            for start, end in self.joint.pads(bores):
                yield along_z(rectangle(complex(start, 0), complex(end, height)), inner, outer)

    def _ribs(self) -> Iterator[Prism]:
        """One for each boss: down to the foot, or up the side wall."""
        half = self.shell.proportions.rib / 2
        for bore in self.shell.bores:
            root, edge = bore.z(bore.wall.outer - _ROOT), bore.z(bore.wall.face - _BEHIND_FACE)
            start = self.side * (bore.boss_radius - _ROOT)
            if self.is_top:
                end = self.shell.height_at(bore.x - half, bore.x + half) - self.shell.proportions.wall
                far_side = [complex(end, root)] if end - start >= _LOWEST_RIB else []
            else:
                front, rear = self.feet.holes_z
                on_foot = front if bore.direction == FRONT else rear
                far_side = [complex(self.feet.top - _ROOT, on_foot), complex(self.feet.top - _ROOT, root)]
            if far_side:
                corners = [complex(start, root), complex(start, edge), *far_side]
                yield along_x(polygon(corners), bore.x - half, bore.x + half)

    def _feet(self) -> Iterator[Prism]:
        """Each reaches in under the sump by one wall's thickness."""
        feet, wall = self.feet, self.shell.proportions.wall
        (left, right), (front, rear) = feet.ends_x, self.shell.inside_z
        for edge, under in zip(feet.edges_z, (front + wall, rear - wall), strict=True) if not self.is_top else ():
            plan = rectangle(in_plan(left, edge), in_plan(right, under), feet.room.to_edge / 2)
            yield along_y(plan, -feet.centre_height, feet.top)

    def _inner_boss(self, bore: Bore) -> Prism:
        """Round a bearing that is wider than the narrowest, or round a shoulder."""
        radius = min(bore.radius + self.shell.proportions.rib, bore.boss_radius)
        return along_z(circle(bore.x, radius), bore.z(bore.inner_end), bore.z(bore.wall.inner + _ROOT))

    def _holes(self) -> Iterator[Pocket]:
        joint, proportions = self.joint, self.shell.proportions

        def upright(x: float, z: float, diameter: float, start: float, end: float, purpose: Purpose) -> Pocket:
            return drilled(along_y(circle(in_plan(x, z), diameter / 2), start, end), purpose)

        for bolt in joint.bolts:
            if self.is_top:
                yield upright(bolt.x, bolt.z, bolt.size.clearance_hole, 0, bolt.clamped, Purpose(HoleUse.JOINT_BOLT))
            else:
                depth = proportions.flange if bolt in joint.flange_bolts else bolt.depth
                tapped = Purpose(HoleUse.JOINT_BOLT, f"M{bolt.size.thread:g}")
                yield upright(bolt.x, bolt.z, bolt.size.thread, -depth, 0, tapped)
        for x, z in joint.dowels:
            yield upright(x, z, proportions.dowel.diameter, 0, self.side * proportions.flange, Purpose(HoleUse.DOWEL))
        for bore in self.shell.bores:
            face, bottom = bore.z(bore.wall.face), bore.z(bore.wall.face - bore.screw_depth)
            tapped = Purpose(HoleUse.COVER_SCREW, f"M{bore.screw.thread:g}")
            for place in (place for place in bore.screws if place.imag * self.side > 0):
                yield drilled(along_z(circle(bore.x + place, bore.screw.thread / 2), face, bottom), tapped)
        for x in self.feet.holes_x if not self.is_top else ():
            for z in self.feet.holes_z:
                span = -self.feet.centre_height, self.feet.top
                yield upright(x, z, self.feet.bolt.clearance_hole, *span, Purpose(HoleUse.FOOT_BOLT))


def _boss(bore: Bore) -> Prism:
    return along_z(circle(bore.x, bore.boss_radius), bore.z(bore.wall.inner), bore.z(bore.wall.face))


def _bored(bore: Bore) -> Iterator[CastStep]:
    """The bearing's seat, and the opening inside any shoulder."""
    inner, outer = bore.z(bore.inner_end - _ROOT), bore.z(bore.wall.face + _ROOT)
    if bore.shoulder:
        yield cut(along_z(circle(bore.x, bore.abutment_radius), inner, outer), Purpose(HoleUse.SHOULDER))
        inner = bore.z(-bore.seat.length / 2)
    yield cut(along_z(circle(bore.x, bore.radius), inner, outer), Purpose(HoleUse.BEARING))
