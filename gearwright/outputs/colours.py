"""The colour of each part, the same in STEP, glTF and the viewer; and how far the last two see through it."""

from ..calc.model.train import MeshKind
from ..calc.parts.part import Instance, PartKind
from ..calc.sizing.solved import Solved

Colour = tuple[float, float, float]

_BY_KIND: dict[PartKind, Colour] = {
    PartKind.SHAFT: (0.62, 0.65, 0.69),
    PartKind.PULLEY: (0.36, 0.40, 0.36),
    PartKind.HUB: (0.42, 0.44, 0.48),
    PartKind.SLEEVE: (0.27, 0.29, 0.33),
    PartKind.BLOCKER_RING: (0.83, 0.66, 0.24),
    PartKind.BEARING: (0.80, 0.83, 0.87),
    PartKind.CAGE: (0.93, 0.85, 0.55),
    PartKind.BUSH: (0.52, 0.45, 0.40),
    PartKind.SPACER: (0.70, 0.58, 0.47),
    PartKind.KEY: (0.85, 0.35, 0.15),
    PartKind.CIRCLIP: (0.12, 0.12, 0.14),
    PartKind.NUT: (0.22, 0.22, 0.25),
    PartKind.BOLT: (0.22, 0.22, 0.25),
    PartKind.DOGS: (0.50, 0.52, 0.58),
    PartKind.MUFF: (0.42, 0.44, 0.48),
    PartKind.CLUTCH_DISC: (0.45, 0.33, 0.27),
    PartKind.CASE: (0.47, 0.52, 0.50),
    PartKind.AXLE: (0.62, 0.65, 0.69),
    PartKind.PIN: (0.72, 0.74, 0.78),
    PartKind.WASHER: (0.83, 0.66, 0.24),
    PartKind.CARRIER: (0.47, 0.52, 0.50),
    PartKind.DRUM: (0.40, 0.48, 0.58),
    PartKind.HOUSING: (0.74, 0.74, 0.70),
    PartKind.COVER: (0.60, 0.62, 0.60),
    PartKind.PLUG: (0.83, 0.66, 0.24),
    PartKind.FORK: (0.72, 0.45, 0.20),
    PartKind.RAIL: (0.70, 0.72, 0.75),
    PartKind.DOWEL: (0.72, 0.74, 0.78),
    PartKind.GLAND: (0.70, 0.58, 0.47),
    PartKind.SEAL: (0.12, 0.12, 0.14),
    PartKind.FREEWHEEL: (0.56, 0.44, 0.70),
    PartKind.CLUTCH: (0.76, 0.42, 0.48),
    PartKind.ROTOR: (0.42, 0.44, 0.48),
    PartKind.SHOE: (0.76, 0.42, 0.48),
    PartKind.SPRING: (0.93, 0.85, 0.55),
}
# The two gears of a pair share a colour.
_BY_PAIR: tuple[Colour, ...] = (
    (0.27, 0.47, 0.70),
    (0.30, 0.62, 0.45),
    (0.85, 0.55, 0.25),
    (0.56, 0.44, 0.70),
    (0.25, 0.65, 0.70),
    (0.76, 0.42, 0.48),
    (0.62, 0.64, 0.28),
    (0.78, 0.33, 0.27),
    (0.38, 0.55, 0.85),
    (0.80, 0.70, 0.45),
)
_INTERNAL, _CARRIED, _CENTRAL = _BY_PAIR[:3]
_ENCLOSING = {
    PartKind.HOUSING: 0.08,
    PartKind.COVER: 0.3,
    PartKind.DRUM: 0.12,
    PartKind.CASE: 0.3,
    PartKind.CARRIER: 0.25,
}
_RING_OPACITY = 0.2


def colour(solution: Solved, instance: Instance) -> Colour:
    if instance.part.kind is not PartKind.GEAR:
        return _BY_KIND[instance.part.kind]
    train = solution.train
    mesh = train.mesh(next(iter(instance.meshes)))
    if train.carrier_of(mesh) and not mesh.is_bevel:
        # Gears round a carrier lie in one plane, where one colour would not tell them apart.
        if train.member(instance.member).carrier:
            return _CARRIED
        return _INTERNAL if mesh.kind is MeshKind.INTERNAL else _CENTRAL
    tables = list(dict.fromkeys(other.key for other in train.meshes))
    return _BY_PAIR[tables.index(mesh.key) % len(_BY_PAIR)]


def opacity(solution: Solved, instance: Instance) -> float:
    """What encloses gears is seen through. So is a ring, the driven side of an internal mesh."""
    if any(side and solution.train.mesh(mesh).kind is MeshKind.INTERNAL for mesh, side in instance.meshes.items()):
        return _RING_OPACITY
    return _ENCLOSING.get(instance.part.kind, 1.0)
