"""`show` against the real standalone viewer, on loopback, with its page open in headless Chromium."""

import io
import os
import signal
import socket
import subprocess
import sys
from contextlib import contextmanager

import numpy as np
import public
import pytest
from browser import chromium_page
from designs import codes, gearbox, planetary, reducer
from PIL import Image
from processes import hear_ctrl_c

from gearwright.assemblies.model import place
from gearwright.assemblies.motion import state_pose

pytestmark = pytest.mark.needs("chromium")

PAIR = {"teeth": [17, 23], "module": 2.5, "helix": 0}
SMALL = 'layout = "reducer"\n[input]\ntorque = 10\nspeed = 1450\n[[pair]]\nteeth = [17, 23]\nmodule = 2.5\nhelix = 0\n'
# The page keeps its viewer to itself, so catch it as it draws.
CATCH_THE_VIEWER = """async () => {
    const { Viewer } = await import("/static/js/three-cad-viewer.esm.js");
    const render = Viewer.prototype.render;
    window.drawings = 0;
    Viewer.prototype.render = function (...given) {
        render.apply(this, given);
        window.viewer = this;
        window.drawings++;
    };
}"""
PARTS_ON_SCREEN = """() => Object.fromEntries(
    Object.entries(viewer.nestedGroup.groups).filter(([, group]) => group.front).map(([path, group]) => {
        group.updateWorldMatrix(true, false);
        return [path.split("/").pop(), group.matrixWorld.elements];
    })
)"""
SOLID_PARTS = """() => Object.entries(viewer.nestedGroup.groups)
    .filter(([, group]) => group.front?.material.opacity === 1).map(([path]) => path.split("/").pop()).sort()"""


@contextmanager
def standalone_viewer(home):
    """Its port and its process. It registers itself in the home folder, so it is given one of its own."""
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    command = [sys.executable, "-u", "-m", "ocp_viewer", "--host", "127.0.0.1", "--port", str(port)]
    environment = os.environ | {"HOME": str(home), "USERPROFILE": str(home)}
    with subprocess.Popen(command, env=environment, cwd=home, stdout=subprocess.PIPE, text=True) as server:
        try:
            read_until(server, "runs at")
            yield port, server
        finally:
            server.kill()


def read_until(process, words):
    lines = []
    for line in process.stdout:
        lines.append(line)
        if words in line:
            return "".join(lines)
    pytest.fail(f"It ended without saying {words!r}: {lines}")


class Screen:
    def __init__(self, page, port):
        self.page, self.port = page, port

    @contextmanager
    def drawing(self, times=1):
        before = self.page.evaluate("drawings")
        yield
        self.page.wait_for_function(f"drawings === {before + times}", polling=50, timeout=120_000)

    def show(self, solution, **options):
        with self.drawing():
            return public.show(solution, port=self.port, **options)

    def seek(self, share):
        """Moves the parts without painting them, which is slow in software."""
        self.page.wait_for_function("viewer.hasAnimation()", polling=50)
        self.page.evaluate("share => { viewer.animation.setRelativeTime(share); viewer.animation.apply() }", share)

    def matrices(self):
        return {name: np.reshape(columns, (4, 4)).T for name, columns in self.page.evaluate(PARTS_ON_SCREEN).items()}

    def shares(self):
        """Of a screenshot: what is red, as a fault is, and what is blue, as the first pair is."""
        picture = Image.open(io.BytesIO(self.page.screenshot(timeout=120_000))).convert("RGB")
        # The tree, the tool bar and the player have blue icons.
        red, green, blue = np.asarray(picture, int)[60:-70, 260:].T
        return ((red > 150) & (green < 70) & (blue < 70)).mean(), (blue > red + 60).mean()


@pytest.fixture(scope="module")
def opened(tmp_path_factory):
    with chromium_page() as (page, errors), standalone_viewer(tmp_path_factory.mktemp("home")) as (port, server):
        with pytest.warns(UserWarning, match=f"Open http://127.0.0.1:{port}"):
            public.show(reducer(PAIR, torque=10), port=port)
        page.set_viewport_size({"width": 800, "height": 450})
        page.goto(f"http://127.0.0.1:{port}")
        page.evaluate(CATCH_THE_VIEWER)
        read_until(server, "registered\n")
        yield Screen(page, port), errors


@pytest.fixture
def screen(opened):
    screen, errors = opened
    errors.clear()
    yield screen
    assert errors == []


def test_a_screenshot_has_the_gears_in_their_colour_or_a_fault_in_red(screen):
    assert screen.show(reducer(PAIR, torque=10)) == []
    red, blue = screen.shares()
    assert red == 0 and blue > 0.01

    findings = screen.show(
        reducer(PAIR | {"teeth": [17, 43], "width": 6}, torque=120, name='<b>=1+1 & "x" [a/b]'), animate=True
    )
    assert "tooth_pitting" in codes(findings)
    red, blue = screen.shares()
    assert red > 0.01 and blue == 0
    assert screen.page.get_by_text("FAILS CHECKS - ‹b›=1+1 & ”x” ⟦a∕b⟧").count() == 1
    # The tracks find their parts by a path that begins with that name.
    at_rest = screen.matrices()["gear-1-driven"]
    screen.seek(0.01)
    assert not np.allclose(screen.matrices()["gear-1-driven"], at_rest, atol=0.1)


def test_exploded_parts_have_all_moved_apart(screen):
    solution = reducer(PAIR, torque=10)
    screen.show(solution, explode=True)
    on_screen, pose = screen.matrices(), state_pose(solution)
    ends = {}
    for placed in place(solution).placed:
        if placed.part.kind != "key":
            # The halves of the housing part along Y, and all else along Z.
            along = 1 if placed.part.is_cast else 2
            moved = on_screen[placed.name][along, 3] - placed.matrix(pose)[along, 3]
            ends.setdefault(placed.instance.axis, []).append(tuple(placed.mesh(pose).bounds[:, along] + moved))
    assert all((np.diff(np.ravel(sorted(row))) > 0).all() for row in ends.values())


@pytest.mark.parametrize(
    ("solve", "state", "orbiting"),
    [
        (lambda: planetary(20, ratio=4), None, "gear-planet.2"),
        (
            lambda: gearbox("differential", torque=40, final_drive={"ratio": 2}),
            "cornering",
            "gear-differential-pinion.2",
        ),
    ],
    ids=["planetary", "differential"],
)
def test_the_animation_puts_every_part_where_the_turned_pose_does(screen, solve, state, orbiting):
    solution = solve()
    screen.show(solution, state=state, animate=True)
    screen.seek(0)
    model, start = place(solution), state_pose(solution, state)
    fastest = max(start.angles, key=lambda member: abs(start.speed(member)))
    duration = screen.page.evaluate("viewer.animation.duration")
    places = []
    # Between keyframes, where the viewer interpolates. The fastest member makes ten turns a minute.
    for share in (0, 0.0137, 0.4142, 0.9731):
        screen.seek(share)
        pose = start.turned(fastest, np.sign(start.speed(fastest)) * share * duration / 6 * 2 * np.pi)
        on_screen = screen.matrices()
        assert on_screen.keys() == {placed.name for placed in model.placed}
        for placed in model.placed:
            # The viewer keeps its keyframes in single precision.
            assert on_screen[placed.name][:3, :3] == pytest.approx(placed.matrix(pose)[:3, :3], abs=5e-5), placed.name
            assert on_screen[placed.name][:3, 3] == pytest.approx(placed.matrix(pose)[:3, 3], abs=2e-3), placed.name
        places.append(on_screen[orbiting][:3, 3])
    assert np.ptp(places, axis=0).max() > 10


def test_check_draws_again_to_mark_a_geometric_fault(screen):
    solution = reducer(PAIR, torque=10, shaft={"output": {"seats": {"front": 25, "1": 20, "rear": 25}}})
    assert solution.passed
    with screen.drawing(times=2):
        findings = public.show(solution, port=screen.port, check=True)
    assert "mounting" in codes(findings)
    assert screen.page.evaluate(SOLID_PARTS) == sorted({part for finding in findings for part in finding.parts})


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl-C cannot be sent to one process")
def test_watch_follows_saves_outlives_a_bad_one_keeps_the_camera_and_ends_on_ctrl_c(screen, tmp_path):
    file, swap = tmp_path / "box.toml", tmp_path / "box.toml.swap"
    file.write_text(SMALL)
    command = [sys.executable, "-m", "gearwright", "show", file, "--watch", "--port", str(screen.port)]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, preexec_fn=hear_ctrl_c
    ) as watch:
        try:
            with screen.drawing():
                assert "Passes" in read_until(watch, "Watching")
            before = screen.matrices()["gear-1-driven"][0, 3]
            screen.page.evaluate("viewer.presetCamera('top'); viewer.update(true, true)")
            camera = screen.page.evaluate("viewer.getCameraQuaternion()")

            file.write_text(SMALL.replace("2.5", "-2.5"))
            assert "error: line 7: pair[1].module = -2.5" in read_until(watch, "Watching")
            with screen.drawing():
                swap.write_text(SMALL.replace("23", "43"))
                swap.replace(file)
                assert "Passes" in read_until(watch, "Watching")
            # Twenty more teeth of module 2.5.
            assert screen.matrices()["gear-1-driven"][0, 3] - before == pytest.approx(25)
            assert screen.page.evaluate("viewer.getCameraQuaternion()") == pytest.approx(camera, abs=1e-6)

            watch.send_signal(signal.SIGINT)
            assert (watch.communicate(timeout=60)[0], watch.returncode) == ("", 0)
        finally:
            watch.kill()
