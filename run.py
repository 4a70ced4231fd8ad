"""Set up .venv if need be, then run a job in it. Needs only Python 3.11 or later.

python run.py setup      does nothing more
python run.py example    builds the dual-clutch example into out/
python run.py test       runs the quick tests; further arguments go to pytest
python run.py test-all   runs the slow tests too, some of which need Chromium, CalculiX or gmsh's libraries
python run.py lint       runs ruff, mypy and import-linter
python run.py benchmark  times sizing
python run.py speed      measures the speed targets against py-gearworks
python run.py validation writes docs/validation.md
"""

import ctypes
import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
TOOLS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTEST = ["pytest", "-n", "auto", "--maxprocesses", "4", "--dist", "worksteal"]
JOBS = {
    "setup": [],
    "example": [["gearwright", "build", "gearwright/design/examples/dual-clutch.toml", "-o", "out"]],
    "test": [[*PYTEST, "-m", "not slow"]],
    "test-all": [PYTEST],
    "benchmark": [["python", "benchmarks/sizing.py"]],
    "speed": [["python", "benchmarks/speed.py"]],
    "validation": [["python", "-c", "import sys; sys.path[0] = 'tests'; from validation import table; table.write()"]],
    "lint": [["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"], ["lint-imports"]],
}
JOBS_THAT_BUILD = {"example", "test", "test-all", "speed"}
# The CAD kernel's wheel links to these even when nothing is drawn, and a server may lack them. Each has its package.
KERNEL_LIBRARIES = {"libGL.so.1": "libgl1", "libX11.so.6": "libx11-6", "libexpat.so.1": "libexpat1"}


def run(tool: str, *arguments: str) -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # idle BLAS threads would spin beside the test processes
    status = subprocess.run([str(TOOLS / tool), *arguments], cwd=ROOT, check=False).returncode
    if status:
        sys.exit(status)


def loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def require_kernel_libraries() -> None:
    missing = {library: package for library, package in KERNEL_LIBRARIES.items() if not loads(library)}
    if missing:
        sys.exit(
            f"The CAD kernel needs {', '.join(missing)}, which pip cannot install.\n"
            f"On Debian or Ubuntu, run: apt install {' '.join(missing.values())}"
        )


def set_up() -> None:
    """Install again only when the dependencies, or the folder's place, have changed."""
    stamp = VENV / "installed"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print("Installing gearwright and its dependencies into .venv (about 2 GB) ...", flush=True)
    venv.create(VENV, with_pip=True)
    run("python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-e", ".[test,lint]")
    # pip compiles all but an editable package.
    run("python", "-m", "compileall", "-q", "gearwright")
    stamp.write_text(wanted)


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("gearwright needs Python 3.11 or later.")
    if len(sys.argv) < 2 or sys.argv[1] not in JOBS:
        sys.exit(__doc__)
    if sys.platform == "linux" and sys.argv[1] in JOBS_THAT_BUILD:
        require_kernel_libraries()
    set_up()
    for command in JOBS[sys.argv[1]]:
        run(*command, *sys.argv[2:])


if __name__ == "__main__":
    main()
