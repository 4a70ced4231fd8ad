"""Random parts and gearboxes: each must be sound or refused. Run as `parts|gearboxes FIRST_SEED END_SEED`."""

import gc
import re
import sys
import time
import traceback
from collections import Counter
from multiprocessing import Pool
from pathlib import Path

import gearwright
from gearwright.calc.solve import solve

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from designs import random_design
from random_parts import bodies_of, random_part, solid_faults

SOUND, REFUSED, REPORTED, FAULTY = "sound", "refused", "sound, but fails a numerical check", "FAULTY"
_PROVEN: set[object] = set()


def judge_part(seed: int) -> tuple[str, str]:
    faults = [fault for body in bodies_of(*random_part(seed)) for fault in solid_faults([body])]
    return FAULTY if faults else SOUND, "; ".join(faults)


def judge_gearbox(seed: int) -> tuple[str, str]:
    """A design that passes by its numbers must also fit and turn."""
    solution, faults = solve(random_design(seed)), []
    for part in (part for part, _ in solution.parts if part.bodies not in _PROVEN):
        faults += [f"{part.name}: {fault}" for fault in solid_faults(part.bodies, part.volume)]
        _PROVEN.add(part.bodies)
    errors = [finding for finding in gearwright.check(gearwright.Solution(solution)) if finding.severity == "error"]
    faults += [finding.message for finding in errors if solution.passed]
    if faults:
        return FAULTY, "; ".join(faults)
    return REPORTED if errors else SOUND, ", ".join(sorted({finding.code for finding in errors}))


def judged(job: tuple[str, int]) -> tuple[int, str, str, str, float]:
    (what, seed), start = job, time.process_time()
    kind = random_part(seed)[0] if what == "parts" else str(random_design(seed).layout)
    try:
        outcome, said = (judge_part if what == "parts" else judge_gearbox)(seed)
    except gearwright.DesignError as error:
        outcome, said = REFUSED, re.sub(r"-?\d+(\.\d+)?(e-?\d+)?", "N", error.problems[0].cause)
    except Exception:
        outcome, said = FAULTY, traceback.format_exc(-2)
    return seed, kind, outcome, said, time.process_time() - start


def main() -> int:
    if len(sys.argv) != 4 or sys.argv[1] not in ("parts", "gearboxes"):
        sys.exit(__doc__)
    jobs = [(sys.argv[1], seed) for seed in range(int(sys.argv[2]), int(sys.argv[3]))]
    counts, reasons, seconds = Counter[tuple[str, str]](), Counter[str](), 0.0
    with Pool(initializer=gc.set_threshold, initargs=(50_000,), maxtasksperchild=100) as pool:
        for seed, kind, outcome, said, spent in pool.imap_unordered(judged, jobs):
            counts[kind, outcome] += 1
            seconds += spent
            if outcome == FAULTY:
                print(f"seed {seed}, {kind}: {said}", flush=True)
            elif said:
                reasons[f"{kind}: {said}"] += 1
    print(*(f"{count:5} {reason}" for reason, count in sorted(reasons.items())), sep="\n")
    print(*(f"{kind}: {count} {outcome}" for (kind, outcome), count in sorted(counts.items())), sep="\n")
    print(f"{seconds:.0f} s of CPU")
    return int(any(outcome == FAULTY for _, outcome in counts))


if __name__ == "__main__":
    sys.exit(main())
