"""What the turned parts of a housing are bolted to the machine or to a motor by."""

from dataclasses import dataclass

from ...calc.parts.part import Instance, PartKind
from ...calc.parts.shapes import HoleUse, Prism, Turned
from .features import Cylinder, features_of


@dataclass(frozen=True)
class MountingFlange:
    """In its part's own coordinates: the outermost circle of holes, and the spigot that stands out beyond them."""

    holes: list[Prism]
    spigot: Cylinder


def mounting_flange(instance: Instance) -> MountingFlange | None:
    """A round housing has one on the half that the machine holds."""
    (body, *_), part = instance.part.bodies, instance.part
    if not (part.kind is PartKind.HOUSING and instance.stopped and isinstance(body, Turned)):
        return None
    along_z = [pocket.tool for pocket in body.pockets if not pocket.tool.radial]
    face = max(tool.end for tool in along_z)
    spigot = max((own for own in features_of(body).cylinders if own.outside), key=lambda own: own.end)
    return MountingFlange([tool for tool in along_z if tool.end == face], spigot)


def motor_recess(body: Turned) -> Cylinder | None:
    """The bore in the face that a motor is bolted to. That face is the part's far end."""
    if not any(pocket.purpose and pocket.purpose.use is HoleUse.MOUNTING_BOLT for pocket in body.pockets):
        return None
    return max((own for own in features_of(body).cylinders if not own.outside), key=lambda own: own.end)
