"""Replace files all together or not at all."""

import os
import shutil
import tempfile
import zlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from ..design.errors import GearwrightError


class OutputError(GearwrightError):
    """Files could not be written; whatever was there before is unchanged."""


@contextmanager
def staged(folder: Path, stale: Iterable[Path] = ()) -> Iterator[Path]:
    """Give a scratch folder, and move what is written there into `folder` once the block has succeeded.

    The `stale` files, given relative to the folder, are removed in the same move.
    """
    created = [path for path in (folder, *folder.parents) if not os.path.lexists(path)]
    scratch = None
    try:
        folder.mkdir(parents=True, exist_ok=True)
        # Inside the folder, so that the moves stay on one file system.
        scratch = Path(tempfile.mkdtemp(prefix=".gearwright-", dir=folder))
        (scratch / "new").mkdir()
        yield scratch / "new"
        _swap(folder, scratch / "new", scratch / "old", stale)
    except OSError as error:
        raise OutputError(
            f"Cannot write to {folder}: {error.strerror or error}. Earlier output is unchanged. "
            "Choose a writable folder with free space, and close any program that holds its files."
        ) from error
    finally:
        if scratch:
            shutil.rmtree(scratch, ignore_errors=True)
        for path in created:
            with suppress(OSError):
                path.rmdir()  # only succeeds when nothing was written


def checksum(file: Path) -> str:
    """It leaves out a STEP file's header, whose time would differ between two builds."""
    content = file.read_bytes()
    start = max(content.find(b"ENDSEC;"), 0) if file.suffix == ".step" else 0
    return f"{zlib.crc32(memoryview(content)[start:]):08x}"


def unchanged(folder: Path, checksums: Mapping[Path, str]) -> list[Path]:
    """Those of an earlier run's files that are as it wrote them. Times would not do: a copy resets them."""
    return [name for name, was in checksums.items() if (folder / name).is_file() and checksum(folder / name) == was]


def _swap(folder: Path, new: Path, old: Path, stale: Iterable[Path]) -> None:
    written = sorted(path.relative_to(new) for path in new.rglob("*") if path.is_file())
    for name in written:
        if (folder / name).is_dir():
            raise IsADirectoryError(0, f"{name} is a folder")
    replaced = [name for name in dict.fromkeys([*stale, *written]) if (folder / name).is_file()]
    moves = [*((folder / name, old / name) for name in replaced), *((new / name, folder / name) for name in written)]
    begun = []
    try:
        for source, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
            begun.append((source, target))
            source.replace(target)
    except BaseException:
        for source, target in reversed(begun):
            if not source.exists():
                target.replace(source)
        raise
