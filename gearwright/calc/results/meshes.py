"""One mesh's entry in results.json. Each two values are for the driver and the driven gear."""

import math
from dataclasses import asdict, replace
from typing import Any

from ..formulas.bevels.forces import mean_radius
from ..formulas.bevels.gap import Gap
from ..formulas.bevels.gear import BevelGear
from ..formulas.bevels.pair import BevelPair
from ..formulas.gears import inspection
from ..formulas.gears.gear import Gear
from ..formulas.gears.internal_pair import InternalPair
from ..formulas.gears.pair import GearPair
from ..sizing.gearbox import Gearbox


def mesh_results(box: Gearbox, name: str) -> dict[str, Any]:
    pair, rating, service = box.gearing.pairs[name], box.ratings[name], box.gearing.duties[name].service
    return {
        "name": box.gearing.title(name),
        "kind": {BevelPair: "bevel", InternalPair: "internal", GearPair: "cylindrical"}[type(pair)],
        "parts": box.mesh_parts[name],
        "ratio": pair.ratio,
        "module_mm": pair.gears[0].module,
        "pressure_angle_deg": pair.gears[0].pressure_angle,
        "width_mm": pair.width,
        "backlash_mm": round(pair.backlash, 8),
        "material": box.gearing.material(name).name,
        **(_bevel(pair) if isinstance(pair, BevelPair) else _cylindrical(box, name, pair)),
        "accuracy": service.accuracy,
        "crowned": service.crowned,
        "crowning_um": rating.factors.get("Cβ") if service.crowned else None,
        "flank_roughness_um": service.flank_roughness,
        "root_roughness_um": service.root_roughness,
        "rating": {
            "method": rating.method,
            "pitting_safety": rating.pitting_safety,
            "bending_safety": rating.bending_safety,
            "contact_stress_MPa": rating.contact_stress,
            "root_stress_MPa": rating.root_stress,
            "factors": rating.factors,
            "cautions": rating.cautions,
        },
    }


def _both(each: list[dict[str, Any]]) -> dict[str, list[Any]]:
    return {key: [sizes[key] for sizes in each] for key in each[0]}


def _cylindrical(box: Gearbox, name: str, pair: GearPair | InternalPair) -> dict[str, Any]:
    return {
        "centre_distance_mm": pair.centre_distance,
        "helix_deg": pair.driver.helix,
        "z_mm": box.mesh_planes[name],
        **_both([gear_sizes(pair.driver, pair.width), _driven_sizes(pair)]),
        "tip_alteration": min(pair.driver.tip_alteration, pair.driven.tip_alteration),
        "working_pressure_angle_deg": math.degrees(pair.alpha_wt),
        "working_diameter_mm": pair.working_diameters,
        "active_root_diameter_mm": pair.active_root_diameters,
        "tip_clearance_mm": pair.tip_clearances,
        "root_specific_sliding": pair.root_specific_sliding,
        "transverse_contact_ratio": pair.transverse_contact_ratio,
        "overlap_ratio": pair.overlap_ratio,
        "total_contact_ratio": pair.total_contact_ratio,
        "rack": asdict(pair.driver.rack),
        "misalignment_um": 1000 * box.slope_of(name) * pair.width,
    }


def _driven_sizes(pair: GearPair | InternalPair) -> dict[str, Any]:
    return (
        inspection.ring_sizes(pair.driven, pair.width)
        if isinstance(pair, InternalPair)
        else gear_sizes(pair.driven, pair.width)
    )


def _bevel(pair: BevelPair) -> dict[str, Any]:
    """Its axes meet, so its centre distance is 0."""
    return {
        "centre_distance_mm": 0.0,
        "helix_deg": 0.0,
        "shaft_angle_deg": math.degrees(pair.shaft_angle),
        "cone_distance_mm": pair.gears[0].cone_distance,
        "shift": [pair.shift, -pair.shift],
        **_both([_bevel_sizes(gear) for gear in pair.gears]),
        "transverse_contact_ratio": pair.contact_ratio,
        "overlap_ratio": 0.0,
        "total_contact_ratio": pair.contact_ratio,
    }


def _bevel_sizes(gear: BevelGear) -> dict[str, Any]:
    """At the heel, as cut."""
    return {
        "teeth": gear.teeth,
        "pitch_cone_deg": math.degrees(gear.pitch_cone),
        "face_cone_deg": math.degrees(gear.face_cone),
        "root_cone_deg": math.degrees(gear.root_cone),
        "reference_diameter_mm": gear.pitch_diameter,
        "mean_diameter_mm": 2 * mean_radius(gear),
        "tip_diameter_mm": 2 * gear.crown.real,
        "apex_to_crown_mm": gear.crown.imag,
        "addendum_mm": gear.addendum,
        "dedendum_mm": gear.dedendum,
        "tooth_thickness_mm": gear.thickness,
        "tip_thickness_mm": gear.tip_thickness,
        "undercut": Gap(gear).is_undercut,
    }


def gear_sizes(gear: Gear, width: float) -> dict[str, Any]:
    """Sizes as cut, with the allowance; the `nominal` ones are without it."""
    spanned, ball = inspection.teeth_to_span(gear, width), inspection.ball_diameter(gear)
    nominal = replace(gear, allowance=0.0)
    return {
        "teeth": gear.teeth,
        "hand": gear.hand if gear.helix else None,
        "shift": gear.shift,
        "generating_shift": gear.generating_shift,
        "allowance_mm": gear.allowance,
        "cutter_tip_radius": gear.cutter_radius,
        "reference_diameter_mm": gear.reference_diameter,
        "base_diameter_mm": gear.base_diameter,
        "tip_diameter_mm": gear.tip_diameter,
        "root_diameter_mm": gear.root_diameter,
        "form_diameter_mm": gear.form_diameter,
        "tip_thickness_mm": gear.tip_thickness,
        "undercut": gear.is_undercut,
        "teeth_spanned": spanned,
        "span_mm": spanned and inspection.span(gear, spanned),
        "nominal_span_mm": spanned and inspection.span(nominal, spanned),
        "ball_mm": ball,
        "over_balls_mm": inspection.size_over_balls(gear, ball),
        "nominal_over_balls_mm": inspection.size_over_balls(nominal, ball),
    }
