"""Each pair's ratings, factors and geometry, with its teeth drawn in mesh."""

from collections.abc import Iterator
from typing import Any

from ...calc.sizing.solved import Solved
from .blocks import Block, Cell, Note, Plots, Section, cell, label, number, side_by_side, table
from .margins import against
from .mesh_plot import mesh_plot
from .symbols import MEANINGS, METHODS

_SHOWN_ELSEWHERE = ("name", "parts", "rating", "rack", "z_mm")


def section(solution: Solved, solved: dict[str, Any]) -> Section | None:
    meshes, least = solved["meshes"], solved["safety"]
    if not meshes:
        return None
    methods = dict.fromkeys(mesh["rating"]["method"] for mesh in meshes)
    head = ["pair", "part", "method", "teeth", "contact, MPa", "pitting safety", "margin"]
    blocks: list[Block] = [
        *(Note(f"{method}: {METHODS.get(method, '')}") for method in methods),
        Note(
            f"Safety factors are on stress, over the whole duty, and must reach {least['pitting']:g} against pitting "
            f"and {least['bending']:g} against bending. Stresses and factors are those of the most heavily loaded "
            "level of the duty alone, so their quotient need not be the safety factor. Two values are driver / driven."
        ),
        table("Ratings", [*head, "root, MPa", "bending safety", "margin"], _ratings(meshes, least)),
        *_cautions(meshes),
    ]
    pairs = zip(solution.gearing.rated.values(), meshes, strict=True)
    blocks += [
        Plots([(mesh_plot(pair, f"Pair {mesh['name']} in mesh"), _caption(mesh)) for pair, mesh in pairs], 3),
        Note(
            "Transverse sections as cut, driver below, with the backlash shared between the flanks. Chain lines are "
            "the working pitch circles; the thick part of the line of action is the path of contact. Bevel teeth are "
            "shown on their back cones, unrolled.",
            "aside",
        ),
    ]
    for method in methods:
        own = [(mesh["name"], _factors(mesh["rating"])) for mesh in meshes if mesh["rating"]["method"] == method]
        blocks += side_by_side(f"Factors by {method}", "pair", own)
    for caption, bevel in (("Geometry of cylindrical pairs", False), ("Geometry of bevel pairs, at the heel", True)):
        own = [(mesh["name"], _sizes(mesh)) for mesh in meshes if (mesh["kind"] == "bevel") == bevel]
        blocks += side_by_side(caption, "pair", own)
    return Section("Teeth", blocks)


def _ratings(meshes: list[dict[str, Any]], least: dict[str, float]) -> Iterator[list[Any]]:
    for mesh in meshes:
        rating = mesh["rating"]
        for side in (0, 1):
            row = [mesh["name"], Cell(mesh["parts"][side], "name"), Cell(rating["method"], "name"), mesh["teeth"][side]]
            for kind, stress in (("pitting", "contact_stress_MPa"), ("bending", "root_stress_MPa")):
                safety = rating[f"{kind}_safety"][side]
                row += [round(rating[stress][side]), safety, against(safety, least[kind])]
            yield row


def _cautions(meshes: list[dict[str, Any]]) -> Iterator[Note]:
    if crowned := [mesh for mesh in meshes if mesh["crowned"]]:
        names = (m["name"] + (f" ({m['crowning_um']:.0f} µm)" if m["crowning_um"] else "") for m in crowned)
        condition = "These pairs' ratings hold only if the teeth get crowning and tip relief, which the solids lack"
        yield Note(f"{condition}: {', '.join(names)}.", "caution")
    pairs: dict[str, list[str]] = {}
    for mesh in meshes:
        for caution in mesh["rating"]["cautions"]:
            pairs.setdefault(caution, []).append(mesh["name"])
    for caution, names_of_pairs in pairs.items():
        yield Note(f"Pair{'s' * (len(names_of_pairs) > 1)} {', '.join(names_of_pairs)}: {caution}.", "caution")


def _caption(mesh: dict[str, Any]) -> str:
    ratios = [number(mesh[key], 3) for key in ("transverse_contact_ratio", "overlap_ratio") if mesh[key]]
    teeth = cell(mesh["teeth"]).text
    return f"Pair {mesh['name']}: {teeth} teeth, module {mesh['module_mm']:g}, contact ratio {' + '.join(ratios)}"


def _factors(rating: dict[str, Any]) -> dict[str, Cell]:
    meanings = MEANINGS.get(rating["method"], {})
    return {f"{symbol}\u2002{meanings.get(symbol, '')}": cell(value) for symbol, value in rating["factors"].items()}


def _sizes(mesh: dict[str, Any]) -> dict[str, Cell]:
    return {label(key): cell(_rounded(value), 8) for key, value in mesh.items() if key not in _SHOWN_ELSEWHERE}


def _rounded(value: Any) -> Any:
    """To the micrometre; ratios and shifts, being small, get a further digit."""
    if isinstance(value, list):
        return [_rounded(item) for item in value]
    return round(value, 3 if abs(value) >= 10 else 4) if isinstance(value, float) else value
