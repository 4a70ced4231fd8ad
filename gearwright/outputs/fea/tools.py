"""The two outside programs, neither of which gearwright needs for anything else."""

import shutil
from typing import Any

from ...design.errors import GearwrightError


class FeaError(GearwrightError):
    """gmsh or CalculiX is missing, or could not do its job."""


def require_gmsh() -> Any:
    try:
        import gmsh
    except ImportError as error:
        raise FeaError("Meshing needs gmsh, the extra `fea`. Install it with: pip install gmsh") from error
    except OSError as error:
        raise FeaError(
            f"gmsh is installed but cannot start: {error}. On Debian or Ubuntu, install its libraries with: "
            "apt install libgl1 libglu1-mesa libxcursor1 libxft2 libxinerama1"
        ) from error
    return gmsh


def require_ccx() -> str:
    if found := shutil.which("ccx"):
        return found
    raise FeaError(
        "--solve needs CalculiX, and there is no ccx on the PATH. Install it (on Debian or Ubuntu: "
        "apt install calculix-ccx), or leave out --solve to write the model alone."
    )
