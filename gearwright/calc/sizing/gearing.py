"""Size the gears of a train, one stage after another."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ..model.criteria import Criteria
from ..model.mesh_duty import Assumed
from ..model.stage import Gearing, Stage
from ..model.train import Axes, Train
from .pairs.duties import mesh_duties, run_states


def size_gearing(
    criteria: Criteria,
    train: Train,
    stages: Sequence[Stage],
    least: Mapping[Axes, float],
    assumed: Mapping[str, Assumed],
) -> Gearing:
    """The stages are sized from the input on, so each sees the exact ratio before it. The input's axis is Z."""
    gearing = Gearing(train, least, assumed, axes={train.member(train.input).axis: 0j})
    for stage in stages:
        gearing = stage.size(criteria, gearing)
    names = [mesh.name for mesh in train.meshes]
    return replace(
        gearing,
        pairs={name: gearing.pairs[name] for name in names},
        duties=dict(zip(names, mesh_duties(criteria, gearing, names), strict=True)),
        operating_points=run_states(criteria, train, gearing.teeth),
    )
