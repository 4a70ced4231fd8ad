"""Size, build and check geared transmissions. Only `__version__` and the names in `__all__` are public."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .version import __version__ as __version__

if TYPE_CHECKING:
    from .api import Solution, assemble, bevel_pair, check, draw, export, gear, load, shaft, show, solve, spline
    from .calc.formulas.findings import Finding
    from .design.errors import DesignError, GearwrightError
    from .design.schema import Design

__all__ = [
    "Design",
    "DesignError",
    "Finding",
    "GearwrightError",
    "Solution",
    "assemble",
    "bevel_pair",
    "check",
    "draw",
    "export",
    "gear",
    "load",
    "shaft",
    "show",
    "solve",
    "spline",
]

# Names load on first use, so that `gearwright --help` pays for none of them.
_HOMES = {
    "Design": ".design.schema",
    "DesignError": ".design.errors",
    "Finding": ".calc.formulas.findings",
    "GearwrightError": ".design.errors",
}


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'gearwright' has no attribute '{name}'")
    return getattr(import_module(_HOMES.get(name, ".api"), __name__), name)


def __dir__() -> list[str]:
    return list(__all__)
