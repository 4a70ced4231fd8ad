"""A flat-belt pulley: rim, web and hub."""

from ...design.errors import refusal
from .gear_blank import LEAST_RECESS_DEPTH, LEAST_RECESS_HEIGHT, WEB_IN_WIDTHS, Bore
from .shapes import Corner, Turned, mirrored, outline

_THINNEST_WEB = 6  # mm


def pulley_body(name: str, diameter: float, width: float, bore: Bore, length: float) -> Turned:
    """The hub is `length` long, with the rim in its middle."""
    radius, hub, face = diameter / 2, bore.hub_radius, (length - width) / 2
    if radius < hub + 1:
        cause = f"its {bore.diameter:g} mm seat needs a hub {2 * hub:g} mm across"
        raise refusal(f"pulley {name}.diameter", diameter, cause, f"Give {2 * hub + 2:g} mm or more")
    rim_thickness, web_thickness = round(5 + diameter / 100), max(WEB_IN_WIDTHS * width, _THINNEST_WEB)
    rim, recess = radius - rim_thickness, int(width - web_thickness) / 2
    side = [Corner(hub, 0, chamfer=0.5)]
    if recess >= LEAST_RECESS_DEPTH and rim - hub >= LEAST_RECESS_HEIGHT:
        web = face + recess
        side += [Corner(hub, web, fillet=3), Corner(rim, web, fillet=3), Corner(rim, face, chamfer=0.5)]
    else:
        side.append(Corner(hub, face, fillet=0.5))
    side.append(Corner(radius, face, chamfer=0.5))
    return Turned(outline([*side, *mirrored(side, length), *bore.corners(length)]), bore.pockets(length))
