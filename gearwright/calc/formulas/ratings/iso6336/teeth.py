"""Everything about a mesh that no load changes, worked out once for the whole duty cycle."""

from typing import NamedTuple

from ...tables.materials import elasticity_factor
from . import flank, root, stiffness
from .engagement import Engagement, engage
from .life import Curve, bending_knees
from .mesh import Mesh, Two
from .root_form import RootForm, root_form
from .tolerances import Deviations, flank_tolerances


class Root(NamedTuple):
    """One gear's root. `stress_per_newton` is σF0 / Ft."""

    form: RootForm
    form_factor: float
    stress_correction: float
    rim_factor: float
    stress_per_newton: float
    notch_sensitivity: Two  # static, reference
    surface_factor: float
    size_factor: float
    mean_stress_factor: float
    curve: Curve


class Teeth(NamedTuple):
    """What a rating knows of a mesh before any load: its geometry, stiffness and load-free factors."""

    engaged: Engagement
    deviations: tuple[Deviations, Deviations]
    accuracy: int
    roots: tuple[Root, Root]
    single_stiffness: float
    reduced_mass: float
    z_epsilon: float
    # σH0 / √Ft
    contact_stress_scale: float
    single_contact: Two
    relative_curvature: float
    # The film factors follow the softer gear.
    softer_limit: float
    lubricant_factor: float
    roughness_factor: float
    factors: dict[str, float | Two]


def _root(mesh: Mesh, engaged: Engagement, side: int, load_sharing: float, helix_and_depth: float) -> Root:
    gear, module = mesh.gears[side], mesh.module
    form = root_form(gear, engaged, side, module)
    form_factor = root.form_factor(form, engaged.alpha_n, load_sharing)
    correction = root.stress_correction_factor(form)
    rim = root.rim_factor(gear, engaged.circles[side].depth, module)
    # The wider gear's root is helped by up to one module beyond each end of its mate.
    width = min(gear.width, engaged.width + 2 * module)
    stress = form_factor * correction * rim * helix_and_depth / (width * module)

    notch = root.notch_sensitivity_factors(gear, root.notch_parameter(form), correction)
    static_notch, reference_notch = notch
    surface, size = root.surface_factor(gear.treatment, gear.root_roughness), root.size_factor(gear.treatment, module)
    mean_stress = root.REVERSED_BENDING if gear.reversed_bending else 1.0
    limit, knees = gear.bending_limit * root.TEST_GEAR_STRESS_CORRECTION * mean_stress, bending_knees(gear.treatment)
    static, reference = limit * knees.static_factor * static_notch, limit * reference_notch * surface * size
    curve = Curve(knees, static, reference, mesh.long_life_factor)
    return Root(form, form_factor, correction, rim, stress, notch, surface, size, mean_stress, curve)


def examine(mesh: Mesh) -> Teeth:
    engaged, (pinion, wheel), module = engage(mesh), mesh.gears, mesh.module
    small, large = engaged.circles
    accuracy, moduli = max(pinion.accuracy, wheel.accuracy), (pinion.youngs_modulus, wheel.youngs_modulus)

    theoretical = stiffness.theoretical_stiffness(
        (small.virtual_teeth, large.virtual_teeth), (pinion.shift, wheel.shift)
    )
    blank = min(stiffness.blank_factor(gear.web, gear.rim / module) for gear in mesh.gears)
    rack = stiffness.rack_factor((pinion.rack.dedendum + wheel.rack.dedendum) / 2, mesh.pressure_angle)
    reduced_mass = 1 / (1 / stiffness.equivalent_mass(pinion, small) + 1 / stiffness.equivalent_mass(wheel, large))

    zone = flank.zone_factor(engaged.alpha_t, engaged.alpha_wt, engaged.beta_b)
    elasticity, z_beta = elasticity_factor(*moduli), flank.contact_helix_factor(engaged.beta)
    z_epsilon = flank.contact_ratio_factor(engaged.eps_alpha, engaged.eps_beta)
    # (u + 1) / (u d1 b), which the signed tooth count turns into (u − 1) / (u d1 b) for an internal pair.
    curvature = (1 + pinion.teeth / wheel.teeth) / (small.reference * engaged.width)
    single_contact = (
        flank.single_contact_factor(engaged, 0, mesh.flank_correction),
        flank.single_contact_factor(engaged, 1, mesh.flank_correction),
    )
    first, second = flank.pitch_curvatures(engaged)
    relative, softer = first * second / (first + second), min(pinion.pitting_limit, wheel.pitting_limit)

    sharing = root.load_sharing_factor(engaged.eps_alpha_n, engaged.eps_beta)
    y_beta = root.root_helix_factor(mesh.helix, engaged.eps_beta)
    deep = root.deep_tooth_factor(engaged.eps_alpha_n, accuracy, mesh.relief_suits_load)
    one, two = _root(mesh, engaged, 0, sharing, y_beta * deep), _root(mesh, engaged, 1, sharing, y_beta * deep)

    factors: dict[str, float | Two] = {
        "εα": engaged.eps_alpha,
        "εβ": engaged.eps_beta,
        "εαn": engaged.eps_alpha_n,
        "c'th": theoretical,
        "CR": blank,
        "CB": rack,
        "mred": reduced_mass,
        "ZH": zone,
        "ZE": elasticity,
        "Zε": z_epsilon,
        "Zβ": z_beta,
        "fZCa": mesh.flank_correction,
        "ZB/ZD": single_contact,
        "sFn": (one.form.chord * module, two.form.chord * module),
        "ρF": (one.form.fillet_radius * module, two.form.fillet_radius * module),
        "hFe": (one.form.arm * module, two.form.arm * module),
        "qs": (root.notch_parameter(one.form), root.notch_parameter(two.form)),
        "fε": sharing,
        "YF": (one.form_factor, two.form_factor),
        "YS": (one.stress_correction, two.stress_correction),
        "Yβ": y_beta,
        "YB": (one.rim_factor, two.rim_factor),
        "YDT": deep,
    }
    return Teeth(
        engaged=engaged,
        deviations=(
            pinion.deviations or flank_tolerances(pinion.accuracy, module, small.reference, pinion.width),
            wheel.deviations or flank_tolerances(wheel.accuracy, module, large.reference, wheel.width),
        ),
        accuracy=accuracy,
        roots=(one, two),
        single_stiffness=stiffness.single_stiffness(theoretical, blank, rack, engaged.beta, moduli),
        reduced_mass=reduced_mass,
        z_epsilon=z_epsilon,
        contact_stress_scale=zone * elasticity * z_epsilon * z_beta * curvature**0.5,
        single_contact=single_contact,
        relative_curvature=relative,
        softer_limit=softer,
        lubricant_factor=flank.lubricant_factor(mesh.oil_viscosity, softer),
        roughness_factor=flank.roughness_factor((pinion.flank_roughness + wheel.flank_roughness) / 2, relative, softer),
        factors=factors,
    )
