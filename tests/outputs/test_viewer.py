"""What is sent to the viewer. test_viewer_in_browser.py holds what the viewer makes of it."""

import base64
import os
import socket

import numpy as np
import public
import pytest
from designs import example, reducer
from scipy.spatial.transform import Rotation

import gearwright
from gearwright.assemblies.model import place
from gearwright.assemblies.motion import state_pose
from gearwright.calc.formulas.findings import Finding, Severity
from gearwright.calc.parts.shapes import Turned, Vertex
from gearwright.design.reading import files_of
from gearwright.outputs.colours import colour
from gearwright.outputs.housing import up_of
from gearwright.outputs.viewer.animation import tracks
from gearwright.outputs.viewer.looks import MARKS, looks
from gearwright.outputs.viewer.preview import Preview
from gearwright.outputs.viewer.scene import first_view, shapes, tree
from gearwright.outputs.viewer.surfaces import surface
from gearwright.outputs.viewer.watching import saves

PAIR = {"teeth": [17, 23], "module": 2.5, "helix": 0}


def decoded(buffer, *shape):
    return np.frombuffer(base64.b64decode(buffer["buffer"]), buffer["dtype"]).reshape(-1, *shape)


def test_no_viewer_is_told_how_to_start_one():
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        with pytest.raises(gearwright.GearwrightError, match="Open viewer"):
            public.show(reducer(PAIR, torque=10), port=closed.getsockname()[1])


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"state": "3rd"}, "no such state.*straight, cornering, neutral"),
        ({"state": "neutral", "animate": True}, "speeds"),
    ],
)
def test_a_state_that_cannot_be_shown_is_refused_before_anything_is_sent(options, words):
    with pytest.raises(gearwright.DesignError, match=words):
        Preview(None, **options).show(example("differential"), print)


def test_a_tube_has_four_smooth_faces_and_four_circles():
    sent = surface((Turned(tuple(map(Vertex, [10 + 0j, 20 + 0j, 20 + 30j, 10 + 30j]))),), 0.05)
    points, normals, edges = decoded(sent["vertices"], 3), decoded(sent["normals"], 3), decoded(sent["edges"], 2, 3)
    corners = points[decoded(sent["triangles"], 3)]
    assert len(decoded(sent["triangles_per_face"])) == 4
    assert np.linalg.det(corners).sum() / 6 == pytest.approx(np.pi * (20**2 - 10**2) * 30, rel=0.01)
    assert np.linalg.norm(edges[:, 0] - edges[:, 1], axis=1).sum() == pytest.approx(4 * np.pi * (10 + 20), rel=0.01)
    radii, on_end = np.hypot(*points[:, :2].T), abs(normals[:, 2]) > 0.5
    assert normals[on_end, 2] == pytest.approx(np.sign(points[on_end, 2] - 15))
    outwards = (normals * points)[:, :2].sum(axis=1) / radii
    assert outwards[~on_end] == pytest.approx(np.sign(radii[~on_end] - 15), abs=1e-3)


@pytest.mark.parametrize("name", ["reducer", "dual-clutch", "differential", "planetary", "shaft"])
def test_keyframes_are_close_enough_to_turn_the_right_way_and_keep_the_ratios(name):
    model = place(example(name))
    for pose in model.poses:
        root = tree(model, pose, name)
        members, sent = {branch.path: branch.member for branch in root.walk()}, tracks(root, pose)
        turning = {p.instance.member for p in model.placed if p.spins and abs(pose.speed(p.instance.member)) > 1e-6}
        assert {members[path] for path, *_ in sent} == turning
        assert all(abs(np.diff(angles)).max() < 180 for *_, angles in sent)
        scales = np.concatenate([np.diff(a) / np.diff(t) / pose.speed(members[path]) for path, _, t, a in sent])
        assert scales == pytest.approx(abs(scales[0]))
        assert len({times[-1] for _, _, times, _ in sent}) == 1


@pytest.mark.parametrize(("name", "up"), [("reducer", (0, 1, 0)), ("shaft", (-1, 0, 0))])
def test_the_first_view_has_a_reducer_on_its_feet_and_is_from_above_the_input(name, up):
    box = {f"{axis}{end}": size for axis in "xyz" for end, size in (("min", -1), ("max", 1))}
    view = first_view({"shapes": {"bb": box}}, up_of(example(name)))
    right, top, _ = Rotation.from_quat(view["quaternion"]).as_matrix().T
    assert right @ up == pytest.approx(0, abs=1e-9) and top @ up > 0.9
    assert np.dot(view["position"], up) > 0 > view["position"][2]


def test_what_encloses_the_gears_is_seen_through():
    for name, gear, covers in [
        ("planetary", "gear-planet", ["housing-front", "housing-rear", "gear-ring", "carrier", "clutch-drum"]),
        ("differential", "gear-differential-pinion", ["case"]),
        ("reducer", "gear-1-driven", ["housing-base", "housing-top", "cover-input-front"]),
    ]:
        model = place(example(name))
        seen = looks(model, [], exploded=False)
        assert seen[gear].opacity == 1
        assert max(seen[cover].opacity for cover in covers) <= 0.3
        assert all(seen[placed.name].colour == colour(model.solution, placed.instance) for placed in model.placed)


def test_a_finding_marks_its_parts_and_those_rated_with_them():
    def finding(severity, *parts):
        return Finding("any", severity, parts, 0, 1, "", "")

    found = [finding(Severity.ERROR, "gear-planet"), finding(Severity.WARNING, "gear-planet", "bearing-32915", "gone")]
    seen = looks(place(example("planetary")), found, exploded=False)
    marked = {name: look.colour for name, look in seen.items() if look.opacity > 0.2}
    planets = dict.fromkeys(["gear-planet", "gear-planet.2", "gear-planet.3"], MARKS[Severity.ERROR])
    assert marked == planets | {"bearing-32915": MARKS[Severity.WARNING]}


def test_only_the_parts_that_an_edit_changes_are_meshed_again():
    def parts_sent(**changes):
        model = place(reducer(PAIR | changes, torque=11))
        pose = state_pose(model.solution)
        shapes(tree(model, pose, "box"), pose, looks(model, [], exploded=False))
        return {placed.part.bodies for placed in model.placed}

    surface.cache_clear()
    first, second = parts_sent(), parts_sent(teeth=[17, 24])
    assert first & second and second - first
    assert surface.cache_info().misses == len(first | second)


def test_a_save_is_noticed_once_it_is_complete_even_if_the_file_was_replaced(tmp_path):
    file, other = tmp_path / "box.toml", tmp_path / "box.toml~"
    file.write_text("first")

    def replace_with_same_size_and_time():
        other.write_text("again")
        os.utime(other, ns=(file.stat().st_atime_ns, file.stat().st_mtime_ns))
        other.replace(file)

    def nothing():
        pass

    script = iter(
        [
            *(nothing, nothing, replace_with_same_size_and_time, nothing, nothing),
            *(file.unlink, nothing, nothing, lambda: file.write_text("ha"), lambda: file.write_text("half"), nothing),
        ]
    )
    watcher = saves(lambda: [file], pause=lambda _: next(script)())
    assert [next(watcher) or file.read_text() for _ in range(3)] == ["first", "again", "half"]


def test_the_files_that_a_design_names_are_watched_even_while_it_is_faulty(tmp_path):
    file, curve = tmp_path / "box.toml", tmp_path / "dyno.csv"
    file.write_text('layout = "oops\n[Vehicle]\ntorque_curve = "dyno.csv"')
    script = iter([lambda: None, lambda: curve.write_text("1000, 200"), lambda: None])
    watcher = saves(lambda: files_of(file), pause=lambda _: next(script)())
    assert [next(watcher) or curve.exists() for _ in range(2)] == [False, True]
