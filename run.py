"""Set up .venv if need be, then run a job in it. Needs only Python 3.11 or later.

python run.py setup      does nothing more
python run.py example    builds the dual-clutch example into out/
python run.py test       runs the tests; further arguments go to pytest
python run.py lint       runs ruff, mypy and import-linter
python run.py benchmark  times sizing
python run.py speed      measures the speed targets against py-gearworks
python run.py validation writes docs/validation.md
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
TOOLS = VENV / ("Scripts" if os.name == "nt" else "bin")
JOBS = {
    "setup": [],
    "example": [["gearwright", "build", "gearwright/design/examples/dual-clutch.toml", "-o", "out"]],
    "test": [["pytest", "-n", "auto", "--maxprocesses", "4", "--dist", "worksteal"]],
    "benchmark": [["python", "benchmarks/sizing.py"]],
    "speed": [["python", "benchmarks/speed.py"]],
    "validation": [["python", "-c", "import sys; sys.path[0] = 'tests'; from validation import table; table.write()"]],
    "lint": [["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"], ["lint-imports"]],
}


def run(tool: str, *arguments: str) -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # idle BLAS threads would spin beside the test processes
    status = subprocess.run([str(TOOLS / tool), *arguments], cwd=ROOT, check=False).returncode
    if status:
        sys.exit(status)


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
    set_up()
    for command in JOBS[sys.argv[1]]:
        run(*command, *sys.argv[2:])


if __name__ == "__main__":
    main()
