"""Time whole `gearwright` processes, and compare the published six-speed box with the one that is sized."""

import json
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

TEETH = ((13, 51), (19, 45), (24, 40), (29, 35), (33, 31), (36, 28))
MOTOR = 'layout = "dual-clutch"\n[input]\ntorque = 392\nspeed = 4000\n'
RATIOS = "".join(f"[[pair]]\nratio = {driven / driver}\n" for driver, driven in TEETH)
PAIRS = "".join(f"[[pair]]\nteeth = {list(pair)}\n" for pair in TEETH)
DESIGNS = {
    "published": MOTOR + "[gears]\nmodule = 4\nhelix = 30\nwidth = 28.9\n" + PAIRS,
    "sized": MOTOR + RATIOS,
    "sized-uncrowned": MOTOR + "[gears]\ncrowned = false\n" + RATIOS,
}
RUNS = 5


def gearwright(*arguments: str) -> str:
    command = [sys.executable, "-m", "gearwright", *arguments]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout


def seconds(*arguments: str) -> str:
    times = []
    for _ in range(RUNS):
        start = time.perf_counter()
        gearwright(*arguments)
        times.append(time.perf_counter() - start)
    return f"{statistics.median(times):.2f} s (from {min(times):.2f} to {max(times):.2f})"


def summary(file: str) -> str:
    results = json.loads(gearwright("calc", file, "--json"))
    meshes = results["meshes"]
    pitting, bending = (min(min(m["rating"][f"{kind}_safety"]) for m in meshes) for kind in ("pitting", "bending"))
    inside = results["mass_kg"] - (results["housing"] or {}).get("mass_kg", 0)
    size = f"{inside:.1f} kg without the housing, centres {meshes[0]['centre_distance_mm']:.1f} mm"
    return f"{size}, least pitting safety {pitting:.2f}, least bending safety {bending:.2f}"


def main() -> None:
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}; median of {RUNS} runs")
    with tempfile.TemporaryDirectory() as folder:
        files = {name: str(Path(folder, f"{name}.toml")) for name in (*DESIGNS, "pinned")}
        for name, text in DESIGNS.items():
            Path(files[name]).write_text(text)
            print(f"{name}: {summary(files[name])}")
        gearwright("calc", files["sized"], "--pin", files["pinned"])
        print("sizing six speeds:", seconds("calc", files["sized"]))
        print("calc on the pinned file:", seconds("calc", files["pinned"]))


if __name__ == "__main__":
    main()
