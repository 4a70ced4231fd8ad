"""Notice when a design is saved."""

import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

_POLL_SECONDS = 0.15


def saves(files: Callable[[], Sequence[Path]], pause: Callable[[float], None] = time.sleep) -> Iterator[None]:
    """Yields at once, and then after each save of any of the files, even one made while the caller was busy.

    They are looked up by name each time, since many editors replace them. The first must be there, and all the same
    twice running, so that none is read half-written.
    """
    while True:
        watched = files()
        seen = before = now = list(map(_stamp, watched))
        yield
        while now[0] is None or now != before or now == seen:
            pause(_POLL_SECONDS)
            before, now = now, list(map(_stamp, watched))


def _stamp(file: Path) -> tuple[int, ...] | None:
    try:
        status = file.stat()
    except (OSError, ValueError):
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns
