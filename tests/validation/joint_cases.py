"""Clutches, synchronisers, splines and keys of three published gearboxes."""

from validation.harness import cases

from gearwright.calc.formulas import clutches, joints


def _spline_length(torque, spline):
    return joints.spline_length(
        torque, spline["diameter_mm"], spline["teeth"], spline["flank_height_mm"], spline["pressure_MPa"]
    )


def _published_disc(given, outer_diameter=None):
    friction, pressure, ratio, faces = (given[key] for key in ("friction", "pressure_MPa", "radius_ratio", "faces"))
    if outer_diameter:
        return clutches.dry_clutch(outer_diameter, ratio * outer_diameter, friction, pressure, faces)
    # The publications size for the mean pressure but hold the inner edge to it, which costs this share of torque.
    service_factor = given["service_factor"] * 2 * ratio / (1 + ratio)
    return clutches.size_dry_clutch(given["torque_Nm"], service_factor, friction, pressure, ratio, faces)


def transaxle_clutch(case):
    disc, spline = _published_disc(case.given), case.given["spline"]
    inner, outer = disc.inner_diameter / 2, disc.outer_diameter / 2
    return {
        "outer_radius_mm": outer,
        "inner_radius_mm": inner,
        "clamp_force_N": disc.clamp_force,
        "torque_capacity_Nm": disc.capacity,
        "spline_force_N": joints.surface_force(disc.capacity, spline["diameter_mm"]),
        "spline_length_mm": _spline_length(disc.capacity, spline),
    }


def layshaft_clutch(case):
    disc = _published_disc(case.given)
    return {
        "outer_diameter_mm": disc.outer_diameter,
        "inner_diameter_mm": disc.inner_diameter,
        "clamp_force_N": disc.clamp_force,
        "torque_capacity_Nm": disc.capacity,
        "spline_length_mm": _spline_length(case.given["torque_Nm"], case.given["spline"]),
        "torque_capacity_240mm_disc_Nm": _published_disc(case.given, 240).capacity,
    }


def _cone(cone, inner, outer):
    force = clutches.clamp_force(cone["pressure_MPa"], inner, outer)
    return force, clutches.cone_torque(force, (inner + outer) / 2, cone["half_angle_deg"], cone["friction"])


def transaxle_synchronisers(case):
    given, spline, cone = case.given, case.given["spline"], case.given["cone"]
    force, cone_torque = _cone(cone, cone["inner_radius_mm"], cone["outer_radius_mm"])
    as_built = _spline_length(given["first_gear_torque_as_built_Nm"], spline)
    figures = {"g12.spline_length_with_constant_mesh_mm": as_built}
    for hub, torque in given["torque_Nm"].items():
        figures |= {
            f"{hub}.spline_force_N": joints.surface_force(torque, spline["diameter_mm"]),
            f"{hub}.spline_length_mm": _spline_length(torque, spline),
            f"{hub}.cone_force_N": force,
            f"{hub}.cone_torque_Nm": cone_torque,
        }
    return figures


def layshaft_synchronisers(case):
    given = case.given
    ratios = {name: driven / driver for name, (driver, driven) in given["teeth"].items()}
    figures = {}
    for hub in ("g12", "g34", "g56"):
        torque = given["torque_Nm"] * ratios["cm"] * max(ratios[f"g{gear}"] for gear in hub[1:])
        figures[f"{hub}.spline_length_mm"] = _spline_length(torque, given["spline"])
    for hub, radii in given["cone_radii_mm"].items():
        figures[f"{hub}.cone_torque_Nm"] = _cone(given["cone"], *radii)[1]
    return figures


def transaxle_keys(case):
    given, figures = case.given, {}
    diameter, depth, strength = given["section"]["shaft_mm"], given["section"]["shaft_depth_mm"], given["yield_MPa"]
    for shaft, torque in given["torque_Nm"].items():
        crushing = joints.key_crushing_length(torque, diameter, depth, strength)
        figures |= {
            f"{shaft}.force_N": joints.surface_force(torque, diameter),
            f"{shaft}.crush_length_safety1_mm": crushing,
            f"{shaft}.required_length_mm": given["safety"] * crushing,
        }
    return figures


def layshaft_keys(case):
    seats = dict(case.given)
    strength = seats.pop("yield_MPa")
    return {
        f"{name}_length_mm": joints.key_crushing_length(
            seat["torque_Nm"], seat["shaft_mm"], seat["shaft_depth_mm"], strength
        )
        for name, seat in seats.items()
    }


def planetary_keys(case):
    """Half of each key's height bears."""
    figures, strength = {}, case.given["yield_MPa"]
    for name in ("clutch", "freewheel"):
        seat = case.given[name]
        crushing = joints.key_crushing_length(seat["torque_Nm"], seat["shaft_mm"], seat["h_mm"] / 2, strength)
        figures[f"{name}.crush_length_mm"] = seat["safety"] * crushing
    return figures


_COMPUTE = (
    transaxle_clutch,
    layshaft_clutch,
    transaxle_synchronisers,
    layshaft_synchronisers,
    transaxle_keys,
    layshaft_keys,
    planetary_keys,
)
CASES = list(cases("joint", {function.__name__: function for function in _COMPUTE}))
