"""Install a wheel, and then the last commit through git, each into a new environment, and build with no display."""

import os
import subprocess
import sys
import tempfile
import time
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
_LEFT_OUT = ("DISPLAY", "WAYLAND_DISPLAY", "PYTHONPATH")


def install_and_build(source: str) -> None:
    environment = {name: value for name, value in os.environ.items() if name not in _LEFT_OUT}
    with tempfile.TemporaryDirectory() as folder:
        venv.create(Path(folder, "venv"), with_pip=True)
        tools = Path(folder, "venv", "Scripts" if os.name == "nt" else "bin")
        for tool, *arguments in (
            ("python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check", source),
            ("gearwright", "init", "reducer"),
            ("gearwright", "build", "reducer.toml", "-o", "out"),
            ("gearwright", "draw", "reducer.toml", "-o", "out"),
        ):
            start = time.perf_counter()
            subprocess.run([tools / tool, *arguments], cwd=folder, env=environment, check=True)
            print(f"== {tool} {' '.join(arguments)}: {time.perf_counter() - start:.1f} s", flush=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "-w", folder, f"git+{ROOT.as_uri()}"]
        subprocess.run(command, check=True)
        install_and_build(str(next(Path(folder).glob("*.whl"))))
    install_and_build(f"git+{ROOT.as_uri()}")


if __name__ == "__main__":
    main()
