"""A final drive and its differential, added to a train."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from ...design.errors import refusal
from ...design.gear_tables import DifferentialTable, FinalDriveTable, MeshTable
from ...design.schema import Design
from ...design.values import Hand, Joint, Layout
from ..formulas.bevels.assembly import assembles
from ..formulas.findings import Severity, judge
from ..model.road import asked_final_drive
from ..model.stage import TrainAndStages
from ..model.train import Member, Mesh, MeshKind, Station, StationKind, Train
from ..stages.axle.differential import AxleNames
from ..stages.axle.stage import AxleStage
from ..stages.parallel.stage import parallel_stages
from .pairs import no_ratio, require_absent
from .speeds import USUAL_HELIX
from .stations import bearings, shaft_end

AnyMeshTable = TypeVar("AnyMeshTable", bound=MeshTable)

FINAL, PINION_SHAFT, CASE, AXLE = "final", "pinion", "case", "axle"
SIDES = ("left", "right")
_USUAL_RATIO = 4.0
CYLINDRICAL_ONLY = ("helix", "hand", "rack", "centre_distance")


def pinion_shaft(couplings: tuple[str, ...] = ()) -> Member:
    """With the bevel pinion overhung beyond a tapered pair."""
    end = shaft_end(PINION_SHAFT, couplings=couplings)
    pinion = Station(FINAL, StationKind.BEVEL, FINAL, joint=Joint.INTEGRAL)
    return Member(PINION_SHAFT, "main", (end, *bearings("tail", "head", locating="tail"), pinion), tapered=True)


def final_pinion(mesh: str = FINAL) -> Station:
    return Station(mesh, StationKind.GEAR, FINAL)


def with_bevel_drive(design: Design, train: Train, top_ratio: float = 1.0) -> TrainAndStages:
    """Add a bevel final drive to a train of parallel stages, whose last shaft is the pinion shaft."""
    request = _bevel_request(design, "final_drive", design.final_drive or FinalDriveTable())
    if request.teeth and request.teeth[0] > request.teeth[1]:
        raise refusal("final_drive.teeth", request.teeth, "the pinion is larger than the crown wheel", "Swap the two")
    # The crown wheel lies between its case's bearings, and the pinion is overhung.
    mesh = Mesh(FINAL, (PINION_SHAFT, CASE), MeshKind.BEVEL, key="final_drive", straddled=1)
    return _with_axle(design, train, [mesh], request, top_ratio)


def with_helical_drive(design: Design, train: Train, pinions: dict[str, str], top_ratio: float) -> TrainAndStages:
    """Add a helical final drive to a train of parallel stages. `pinions` holds the mesh of each output shaft.

    The pinions' hand sets their thrust against that of the gears beside them.
    """
    table = design.final_drive or FinalDriveTable()
    require_absent("final_drive", table, ["proportions"], "this final drive is not a bevel pair")
    request = design.with_gear_defaults(table, but=["centre_distance", "hand"])
    hand = (design.gears.hand or Hand.RIGHT).opposite
    meshes = [
        Mesh(mesh, (shaft, CASE), key="final_drive", usual_helix=USUAL_HELIX, usual_hand=hand, direction=60)
        for shaft, mesh in pinions.items()
    ]
    return _with_axle(design, train, meshes, request, top_ratio)


def require_final_drive(design: Design) -> None:
    """In a layout whose final drive is optional, a differential needs one."""
    if design.differential and not design.final_drive:
        raise refusal("differential", None, "nothing drives it", "Add a table [final_drive] with a ratio or teeth")


def _with_axle(
    design: Design, train: Train, meshes: Sequence[Mesh], request: MeshTable, top_ratio: float
) -> TrainAndStages:
    cautions = []
    ratio = asked_final_drive(design, top_ratio)
    if ratio is None and design.layout is not Layout.TRANSAXLE:
        raise no_ratio("final_drive", 3.4, "[13, 44]")
    if ratio is None:
        statement, remedy = f"The final drive is taken as {_USUAL_RATIO:g}", "Add a table [final_drive] with its ratio"
        cautions.append(judge("assumed_ratio", (), False, _USUAL_RATIO, 0, "", statement, remedy, Severity.WARNING))
    if not request.teeth:
        request = request.model_copy(update={"ratio": ratio or _USUAL_RATIO})

    drives = [
        replace(
            mesh,
            request=request,
            is_final_drive=True,
            grows_with=meshes[0].members,
            shares_wheel_with=tuple(other.name for other in meshes if other is not mesh),
        )
        for mesh in meshes
    ]
    table = _differential_request(design)
    pinions = [Member(f"pinion {n}", f"pin {n}", carrier=CASE) for n in range(1, table.pinions + 1)]
    inside = [mesh for number, pinion in enumerate(pinions, 1) for mesh in _pinion_meshes(table, pinion, number)]
    names = AxleNames(
        case=CASE,
        sides=SIDES,
        pinions=tuple(pinion.name for pinion in pinions),
        drives=tuple(mesh.name for mesh in drives),
        carried=tuple(mesh.name for mesh in inside),
    )
    with_axle = replace(
        train,
        members=(*train.members, *(Member(name, AXLE) for name in (CASE, *SIDES)), *pinions),
        meshes=(*train.meshes, *drives, *inside),
        outputs=SIDES,
        cautions=tuple(cautions),
    )
    return with_axle, (*parallel_stages(train), AxleStage.of(names))


def _pinion_meshes(table: DifferentialTable, pinion: Member, number: int) -> list[Mesh]:
    """Each pinion's axis points outwards, and the left side gear lies before the middle of the axle."""
    return [
        Mesh(
            f"differential {number} {side}",
            (pinion.name, side),
            kind,
            request=table,
            key="differential",
            label="differential",
            reversed_bending=(True, False),
            contacts_per_turn=(1, table.pinions),
            rolls_only_in_corners=True,
        )
        for side, kind in zip(SIDES, (MeshKind.BEVEL_OPPOSED, MeshKind.BEVEL), strict=True)
    ]


def _bevel_request(design: Design, key: str, table: AnyMeshTable) -> AnyMeshTable:
    """Beside cylindrical gears, the sizes under [gears] are meant for those."""
    require_absent(key, table, CYLINDRICAL_ONLY, "straight bevel gears have no such size")
    if table.shift and abs(sum(table.shift)) > 1e-9:
        remedy = f"Write shift = [{table.shift[0]:g}, {-table.shift[0]:g}]"
        raise refusal(f"{key}.shift", table.shift, "the shifts of a bevel pair add up to zero", remedy)
    sizes = () if design.layout is Layout.DIFFERENTIAL else ("module", "width", "pressure_angle", "backlash")
    return design.with_gear_defaults(table, but=(*CYLINDRICAL_ONLY, *sizes))


def _differential_request(design: Design) -> DifferentialTable:
    table = design.differential or DifferentialTable()
    require_absent("differential", table, ["ratio", "ratio_tolerance"], "its gears do not change the ratio")
    if table.teeth and not assembles(table.teeth[1], table.pinions):
        pinion, side = table.teeth
        near = sorted(
            (z for z in range(side - 2, side + 3) if assembles(z, table.pinions)), key=lambda z: abs(z - side)
        )
        cause = f"{table.pinions} evenly spaced pinions cannot all mesh, as 2 x {side} / {table.pinions} is not whole"
        # Four pinions miss each other only when they are slim.
        counts = ([min(pinion, z * 2 // 3) if table.pinions == 4 else pinion, z] for z in sorted(near[:2]))
        remedy = f"Use {' or '.join(map(str, counts))}, or pinions = 2"
        raise refusal("differential.teeth", table.teeth, cause, remedy)
    return _bevel_request(design, "differential", table)
