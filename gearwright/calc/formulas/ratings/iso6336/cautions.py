"""Where a mesh lies outside the range for which ISO 6336 is meant."""

from collections.abc import Iterator, Sequence

from .....design.values import Treatment
from . import dynamics, flank, root
from .life import LONG_LIFE
from .loading import Loading
from .mesh import Mesh
from .stiffness import LOW_LINE_LOAD
from .teeth import Teeth

_NAMES = ("the pinion", "the wheel")
_LEAST_STEEL_MODULUS = 190_000  # MPa; cast irons reach 173 000


def breaches(mesh: Mesh, teeth: Teeth, worst: Loading) -> Iterator[str]:
    """The cautions that leave the safety factors unproven."""
    engaged = teeth.engaged
    if not 1 <= engaged.eps_alpha <= flank.GREATEST_CONTACT_RATIO:
        yield f"the transverse contact ratio of {engaged.eps_alpha:.2f} is outside the method's range of 1 to 2.5"
    if mesh.helix > 30:
        yield f"the helix angle of {mesh.helix:.4g}° is above the method's limit of 30°"
    if worst.dynamic >= dynamics.GREATEST_OUTSIDE_RESONANCE:
        yield "the dynamic factor reaches 2, where the flanks may part and the method no longer holds"


def geometry_cautions(mesh: Mesh, teeth: Teeth) -> Iterator[str]:
    engaged = teeth.engaged
    if not 15 <= mesh.pressure_angle <= 25:
        yield f"the pressure angle of {mesh.pressure_angle:.4g}° is outside the method's range of 15° to 25°"
    shifts = mesh.pinion.shift + mesh.wheel.shift
    if not -0.5 <= shifts <= 2:
        yield f"the profile shifts add up to {shifts:.2f}, outside the range of -0.5 to 2 for tooth stiffness"
    if not 10 <= mesh.oil_viscosity <= 500:
        yield f"the oil's viscosity of {mesh.oil_viscosity:g} mm²/s is outside the method's range of 10 to 500"
    at_pitch = flank.pitch_curvatures(engaged)
    if at_pitch[0] < engaged.starts[0] or at_pitch[1] < engaged.starts[1]:
        yield "the pitch point lies outside the path of contact, so the contact stress is only an estimate"
    for name, gear, circles, rated in zip(_NAMES, mesh.gears, engaged.circles, teeth.roots, strict=True):
        notch = root.notch_parameter(rated.form)
        if not root.NOTCH_RANGE[0] <= notch < root.NOTCH_RANGE[1]:
            yield f"the notch parameter qs of {name}'s root is {notch:.2f}, outside the method's range of 1 to 8"
        if not rated.form.on_tangent:
            yield f"no 30° tangent touches {name}'s root fillet, so its root is rated at the top of the fillet"
        if gear.root_roughness > 40:
            yield f"{name}'s root is rougher than the method's limit of Rz 40 µm"
        if gear.treatment is Treatment.CAST and gear.youngs_modulus < _LEAST_STEEL_MODULUS:
            yield f"{name} seems to be cast iron but is rated as cast steel, which overrates short lives and big teeth"
        internal = gear.teeth < 0
        thinnest = root.THINNEST_INTERNAL_RIM * mesh.module if internal else root.THINNEST_EXTERNAL_RIM * circles.depth
        if gear.rim <= thinnest:
            yield f"{name}'s rim of {gear.rim:.1f} mm is thinner than the {thinnest:.1f} mm that the method allows"


def load_cautions(loadings: Sequence[Loading], worst: Loading, most_cycles: float) -> Iterator[str]:
    """Resonance matters at every level; a light load matters only where it decides the rating."""
    for level in loadings:
        if dynamics.resonance_start(level.line_load) < level.resonance_ratio < dynamics.SUPERCRITICAL:
            yield (
                f"the teeth mesh at {level.resonance_ratio:.2f} times their resonant frequency, "
                "a range to avoid and in which the dynamic factor is uncertain"
            )
            break
    if worst.line_load < LOW_LINE_LOAD:
        yield (
            f"the specific load of {worst.line_load:.3g} N/mm is under 100 N/mm, "
            "where the load factors are uncertain and the teeth may rattle"
        )
    if worst.face > 2:
        yield f"misalignment leaves part of the face unloaded (KHβ is {worst.face:.2f}), where method C is coarse"
    if most_cycles > LONG_LIFE:
        yield f"the teeth see {most_cycles:.2g} load cycles, beyond the 1e10 at which the life curves end"
