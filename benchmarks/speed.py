"""The speed targets, as ratios to py-gearworks measured in the same run. For Linux and macOS, on an idle machine.

The peer needs another build of the CAD kernel, so it is installed into .venv-peer, or the folder given.
"""

import compileall
import json
import os
import platform
import socket
import statistics
import subprocess
import sys
import tempfile
import time
import venv
from pathlib import Path
from typing import IO

from gearwright.design.examples import example_names, example_text

PEER = "py-gearworks==0.0.24"
HERE = Path(__file__).resolve().parent
GEARWRIGHT = [sys.executable, "-m", "gearwright"]
RUNS = 3


def peer_python(folder: Path) -> Path:
    if not folder.exists():
        venv.create(folder, with_pip=True)
        subprocess.run([folder / "bin/python", "-m", "pip", "install", "--quiet", PEER], check=True)
    return folder / "bin/python"


def gear_job(python: Path | str, library: str, folder: Path, *teeth: int, runs: int = RUNS) -> dict[str, float]:
    """The median of fresh processes."""
    command = [str(python), str(HERE / "gear_job.py"), library, str(folder), *map(str, teeth)]
    outputs = (subprocess.run(command, capture_output=True, text=True, check=True).stdout for _ in range(runs))
    found = [json.loads(output.splitlines()[-1]) for output in outputs]
    return {key: statistics.median(each[key] for each in found) for key in found[0]}


def whole_process(*arguments: str) -> tuple[float, float]:
    """Seconds, and the most memory in GB that it and its children were seen to hold together."""
    start, most, quiet = time.perf_counter(), 0, subprocess.DEVNULL
    with subprocess.Popen([*GEARWRIGHT, *arguments], stdout=quiet, stderr=quiet, start_new_session=True) as process:
        while process.returncode is None:
            try:
                process.wait(0.5)
            except subprocess.TimeoutExpired:
                listed = subprocess.run(["ps", "-o", "rss=", "-g", str(process.pid)], capture_output=True, check=False)
                most = max(most, sum(map(int, listed.stdout.split())))
    assert process.returncode == 0, arguments
    return time.perf_counter() - start, most / 1e6


def read_until(stream: IO[str] | None, words: str) -> None:
    assert stream and any(words in line for line in stream), f"never saw {words!r}"


def redraw(file: Path) -> float:
    """From saving another width for first gear until the standalone viewer has the new picture."""
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = str(free.getsockname()[1])

    def started(*command: str) -> subprocess.Popen[str]:
        environment = os.environ | {"HOME": str(file.parent), "PYTHONUNBUFFERED": "1"}
        return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, env=environment)

    processes, text, times = [started(sys.executable, "-m", "ocp_viewer", "--port", port)], file.read_text(), []
    try:
        read_until(processes[0].stdout, "runs at")
        processes.append(started(*GEARWRIGHT, "show", str(file), "--watch", "--port", port))
        read_until(processes[1].stdout, "Watching")
        for width in range(40, 40 + RUNS):
            start = time.perf_counter()
            file.write_text(text.replace('name = "1"', f'name = "1"\nwidth = {width}'))
            read_until(processes[1].stdout, "Watching")
            times.append(time.perf_counter() - start)
    finally:
        for process in processes:
            process.kill()
    return statistics.median(times)


def report(name: str, measured: str, value: float, limit: float) -> None:
    print(f"{name}: {measured}; {value:.2f} against at most {limit:.2f}: {'met' if value <= limit else 'MISSED'}")


def main() -> None:
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    # As pip does when it installs; the peer's files are compiled too.
    compileall.compile_dir(HERE.parent / "gearwright", quiet=1)
    python = peer_python(Path(sys.argv[1]) if sys.argv[1:] else HERE.parent / ".venv-peer")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        peer, own = gear_job(python, "peer", folder), gear_job(sys.executable, "gearwright", folder)
        for key, limit in (("seconds", 1 / 5), ("triangles", 1 / 3)):
            report(
                f"gear job, {key}", f"{own[key]:.3g} against the peer's {peer[key]:.3g}", own[key] / peer[key], limit
            )

        builds = {}
        for name in example_names():
            (file := folder / f"{name}.toml").write_text(example_text(name))
            builds[name], memory = whole_process("build", str(file), "-o", str(folder / "out"))
            measured = f"{builds[name]:.1f} s, {memory:.2f} GB"
            report(f"build {name}", measured, builds[name] / peer["seconds"], 1 if name == "dual-clutch" else 2)
            if name == "dual-clutch":
                report("its memory", "GB", memory, 2)

        watched = redraw(folder / "dual-clutch.toml")
        report("show --watch", f"{watched:.2f} s", watched / builds["dual-clutch"], 1 / 5)
        report("--help", "seconds", statistics.median(whole_process("--help")[0] for _ in range(5)), 0.3)
        small, large = (gear_job(sys.executable, "gearwright", folder, teeth, runs=5) for teeth in (50, 500))
        for key in ("seconds", "megabytes"):
            report(f"500 teeth, {key}", f"{large[key]:.3g} against {small[key]:.3g}", large[key] / small[key], 12)


if __name__ == "__main__":
    main()
