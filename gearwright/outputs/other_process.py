"""Run a function on another core, while this one goes on.

multiprocessing would import the user's script a second time on Windows and macOS, and so run it again.
"""

import gc
import os
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import TypeVar

Result = TypeVar("Result")
# The module that loads the CAD kernel, which takes seconds.
KERNEL = f"{__package__}.step"


@dataclass(frozen=True)
class OtherProcess:
    """It does one job. Where none was started, or it fails, the job is done here, so any error is raised here."""

    process: subprocess.Popen[bytes] | None = None
    folder: Path = Path()

    @contextmanager
    def doing(self, job: Callable[[], Result]) -> Iterator[Callable[[], Result]]:
        """Give a function that waits for the result of a job that can be pickled. Leaving the block stops it."""
        process = self.process
        if not (process and process.stdin):
            yield job
            return
        try:
            with suppress(OSError), process.stdin as word:
                (self.folder / "request").write_bytes(pickle.dumps(job))
                word.write(b"go")
            yield lambda: job() if process.wait() else pickle.loads((self.folder / "answer").read_bytes())
        finally:
            _stop(process)


@contextmanager
def other_process(module: str, pays: bool = True) -> Iterator[OtherProcess]:
    """It imports the module while it waits for its job."""
    # Inside FreeCAD or a frozen program, the executable is not Python.
    is_python = Path(sys.executable or "").name.lower().startswith("python")
    with ExitStack() as stack:
        other = OtherProcess()
        with suppress(OSError):
            if pays and is_python and (os.cpu_count() or 1) > 1:
                folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="gearwright-"))
                search = os.pathsep.join(filter(None, [str(Path(__file__).parents[2]), *sys.path]))
                process = subprocess.Popen(
                    [sys.executable, "-P", "-m", __name__, module, folder],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.DEVNULL,
                    stderr=subprocess.DEVNULL,
                    env=os.environ | {"PYTHONPATH": search},
                )
                stack.enter_context(process)
                stack.callback(_stop, process)
                other = OtherProcess(process, Path(folder))
        yield other


def _stop(process: subprocess.Popen[bytes]) -> None:
    process.kill()
    process.wait()


def _serve(module: str, folder: Path) -> None:
    gc.set_threshold(50_000)
    import_module(module)
    if not sys.stdin.buffer.read():
        os._exit(1)
    (folder / "answer").write_bytes(pickle.dumps(pickle.loads((folder / "request").read_bytes())()))
    os._exit(0)  # tearing down the CAD kernel takes a second


if __name__ == "__main__":
    _serve(sys.argv[1], Path(sys.argv[2]))
