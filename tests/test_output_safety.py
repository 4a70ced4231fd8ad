"""Real processes, that are run twice, stopped, or left without room."""

import os
import re
import shutil
import signal
import subprocess
import sys
import time

import pytest
from processes import hear_ctrl_c

DESIGN = 'layout = "reducer"\n[input]\ntorque = 10\nspeed = 1450\n[[pair]]\nteeth = [17, 23]\nmodule = 2.5\nhelix = 0\n'
FILE = "diseño nº 1.toml"
BUILD = [sys.executable, "-m", "gearwright", "build", FILE, "-o", "out é", "--stl-tolerance", "0.1"]
# That of a STEP file's header, and the date in a sheet's title block.
STAMPS = re.compile(rb"\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?")
pytestmark = pytest.mark.slow
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")


def contents(folder):
    files = (path for path in (folder / "out é").rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def write_everything(folder, hash_seed):
    (folder / FILE).write_text(DESIGN)
    for command in (BUILD, [*BUILD[:3], "draw", *BUILD[4:7]]):
        subprocess.run(command, cwd=folder, env=os.environ | {"PYTHONHASHSEED": hash_seed}, check=True)


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    write_everything(folder := tmp_path_factory.mktemp("first"), "1")
    return folder


@pytest.fixture
def changed(first, tmp_path):
    """A folder with earlier output, and a design that has changed since."""
    shutil.copytree(first, tmp_path, dirs_exist_ok=True)
    (tmp_path / FILE).write_text(DESIGN.replace("23", "31"))
    return tmp_path


def test_the_same_file_gives_the_same_bytes(first, tmp_path):
    write_everything(tmp_path, "2")
    once, again = contents(first), contents(tmp_path)
    assert once.keys() == again.keys()
    assert {name.rpartition(".")[2] for name in once} >= {"step", "stl", "glb", "json", "csv", "html", "dxf", "pdf"}
    assert [name for name in once if STAMPS.sub(b"", once[name]) != STAMPS.sub(b"", again[name])] == []


@posix
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_build_that_is_stopped_leaves_earlier_output_whole(first, changed, stop):
    """Ctrl-C reaches both of its processes, and a polite kill only the first."""
    with subprocess.Popen(
        BUILD, cwd=changed, stderr=subprocess.PIPE, start_new_session=True, preexec_fn=hear_ctrl_c
    ) as build:
        while not any(changed.glob("out é/.gearwright-*/new/parts/*")):
            assert build.poll() is None
            time.sleep(0.01)
        (os.killpg if stop == signal.SIGINT else os.kill)(build.pid, stop)
        assert b"Traceback" not in build.communicate()[1]
    assert build.returncode not in (0, 1)
    assert contents(changed) == contents(first)
    assert not any(changed.glob("out é/.gearwright-*"))


@posix
def test_a_disk_that_fills_leaves_earlier_output_whole(first, changed):
    """The system refuses to let any file grow as large as assembly.step, as it would on a full disk."""
    import resource

    most = (first / "out é/assembly.step").stat().st_size // 2
    done = subprocess.run(
        BUILD,
        cwd=changed,
        capture_output=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (most, most)),
    )
    assert (done.returncode, b"Earlier output is unchanged" in done.stderr, b"Traceback" in done.stderr) == (2, 1, 0)
    assert contents(changed) == contents(first)


@posix
@pytest.mark.parametrize("locked", ["out é", "out é/parts"])
def test_a_read_only_folder_leaves_earlier_output_whole(first, changed, locked):
    # Permissions bind root only once it has given up the right to ignore them.
    bound = [] if os.getuid() else ["setpriv", "--bounding-set=-dac_override"]
    if bound and not shutil.which(bound[0]):
        pytest.skip("root ignores permissions")
    (changed / locked).chmod(0o555)
    done = subprocess.run([*bound, *BUILD], cwd=changed, capture_output=True)
    (changed / locked).chmod(0o755)
    assert (done.returncode, b"Permission denied" in done.stderr, b"Traceback" in done.stderr) == (2, 1, 0)
    assert contents(changed) == contents(first)
