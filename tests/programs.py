"""The outside programs that some tests need, and how to install each."""

import shutil
from functools import cache

from gearwright.outputs.fea.tools import FeaError, require_gmsh

APT = "On Debian or Ubuntu, install it with: apt install"


def chromium():
    return next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


@cache
def what_to_install(program):
    """None if the program is there."""
    if program == "gmsh":
        try:
            require_gmsh()
        except FeaError as error:
            return str(error)
        return None
    return {
        "ccx": None if shutil.which("ccx") else f"CalculiX's ccx is not on the PATH. {APT} calculix-ccx",
        "chromium": None if chromium() else f"Chromium is not on the PATH. {APT} chromium",
    }[program]
