"""Rate a `GearPair`, whichever of its gears drives, or an `InternalPair`."""

from collections.abc import Sequence
from dataclasses import replace

from ...gears.gear import Gear, Rack
from ...gears.internal_pair import InternalPair
from ...gears.pair import GearPair
from ...gears.ring import Ring
from ..conditions import GearBody, LoadCase, Rating, Service
from .mesh import Mesh, Shaper, Wheel
from .rating import rate_mesh


def wheel_of(gear: Gear | Ring, width: float, body: GearBody, service: Service) -> Wheel:
    steel, rack = body.material, gear.rack
    if steel.pitting_limit is None or steel.bending_limit is None:
        raise ValueError(f"{steel.name} has no fatigue limits for gear teeth")
    sign, shaper = 1, None
    if isinstance(gear, Ring):
        # ISO counts a ring's teeth and diameters as negative, and its shift as positive towards the axis.
        sign, shaper = -1, Shaper(round(gear.shaping.teeth), gear.shaping.shift, gear.cutter_radius)
        rack = Rack(rack.addendum, rack.dedendum, gear.cutter_radius)
    elif gear.cutter_radius != rack.root_radius:
        rack = Rack(rack.addendum, rack.dedendum, gear.cutter_radius, rack.protuberance)
    return Wheel(
        teeth=sign * gear.teeth,
        shift=sign * gear.shift,
        generating_shift=sign * gear.generating_shift,
        tip_diameter=sign * gear.tip_diameter,
        width=width,
        rack=rack,
        shaper=shaper,
        form_diameter=sign * gear.form_diameter,
        treatment=steel.treatment,
        pitting_limit=steel.pitting_limit,
        bending_limit=steel.bending_limit,
        hardness=steel.hardness,
        yield_strength=steel.yield_strength(gear.reference_diameter),
        youngs_modulus=steel.youngs_modulus,
        accuracy=service.accuracy,
        flank_roughness=service.flank_roughness,
        root_roughness=service.root_roughness,
        rim=body.rim,
        web=body.web,
        reversed_bending=body.reversed_bending,
        contacts_per_turn=body.contacts_per_turn,
    )


def swapped(rating: Rating) -> Rating:
    """The same rating with its two gears in the other order."""

    def swap(two: tuple[float, float]) -> tuple[float, float]:
        return two[1], two[0]

    return replace(
        rating,
        pitting_safety=swap(rating.pitting_safety),
        bending_safety=swap(rating.bending_safety),
        contact_stress=swap(rating.contact_stress),
        root_stress=swap(rating.root_stress),
        factors={symbol: swap(v) if isinstance(v, tuple) else v for symbol, v in rating.factors.items()},
    )


def rate(
    pair: GearPair | InternalPair, bodies: tuple[GearBody, GearBody], service: Service, cases: Sequence[LoadCase]
) -> Rating:
    """The cases give the driver's torque and speed, and pairs of results are driver, driven."""
    wheel_drives = pair.driver.teeth > pair.driven.teeth
    pinion, wheel = (1, 0) if wheel_drives else (0, 1)
    mesh = Mesh(
        pinion=wheel_of(pair.gears[pinion], pair.width, bodies[pinion], service),
        wheel=wheel_of(pair.gears[wheel], pair.width, bodies[wheel], service),
        module=pair.driver.module,
        helix=pair.driver.helix,
        pressure_angle=pair.driver.pressure_angle,
        centre_distance=-pair.centre_distance if isinstance(pair, InternalPair) else pair.centre_distance,
        oil_viscosity=service.oil_viscosity,
        application_factor=service.application_factor,
        # Row 3 of ISO 6336-1 table 12, and the middle row of ISO 6336-2 table 3.
        helix_constants=(0.5, 0.5) if service.crowned else (1.0, 1.0),
        flank_correction=1.07 if service.crowned else 1.2,
    )
    if wheel_drives:
        ratio = pair.ratio
        cases = [LoadCase(case.torque * ratio, case.speed / ratio, case.hours, case.misalignment) for case in cases]
    rating = rate_mesh(mesh, cases)
    if service.crowned:
        # The rating holds only for teeth that are given this crowning, in µm.
        shafts, making = rating.factors["fsh"], rating.factors["fma"]
        assert isinstance(shafts, float) and isinstance(making, float)
        rating.factors["Cβ"] = (shafts + making) / 2
    return swapped(rating) if wheel_drives else rating
