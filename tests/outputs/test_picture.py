import io
import math
from itertools import pairwise

import numpy as np
import pytest
from designs import example, planetary
from matplotlib.image import imread

from gearwright.assemblies.model import place
from gearwright.assemblies.motion import state_pose
from gearwright.outputs import picture
from gearwright.outputs.raster import nearest_triangles, png


def test_a_fan_of_triangles_covers_its_disc_without_gaps():
    rim = 50.2 + 49.7j + 40 * np.exp(1j * np.linspace(0, math.tau, 361))
    corners = np.array([[(50.2, 49.7, 0), (a.real, a.imag, 0), (b.real, b.imag, 0)] for a, b in pairwise(rim)])
    found, _ = nearest_triangles(corners, 100, 100)
    radius = np.hypot(*np.meshgrid(np.arange(100) - 50.2, np.arange(100) - 49.7))
    assert (found[radius < 39.99] >= 0).all() and (found[radius > 40] == -1).all()


def test_of_two_crossing_triangles_each_shows_where_it_is_nearer():
    outline = [(-100, -100), (300, -100), (-100, 300)]
    corners = np.array([[(x, y, 10.5) for x, y in outline], [(x, y, x) for x, y in outline]], float)
    found, depth = nearest_triangles(corners, 20, 5)
    assert found.tolist() == [[0] * 11 + [1] * 9] * 5
    assert depth[2] == pytest.approx(np.maximum(np.arange(20), 10.5), abs=1e-3)


def test_another_reader_gets_the_pixels_back():
    pixels = np.random.default_rng(1).integers(0, 256, (7, 9, 3), np.uint8)
    assert (np.round(255 * imread(io.BytesIO(png(pixels)))) == pixels).all()


def test_the_housing_is_cut_away_so_that_the_planets_show(monkeypatch):
    solution = planetary(ratio=4)

    def green_share():
        image = imread(io.BytesIO(picture.render_png(place(solution), state_pose(solution), 300)))
        assert image.shape[1] == 300 and (image[[0, -1]] == 1).all() and (image[:, [0, -1]] == 1).all()
        return (image[..., 1] > 1.3 * np.maximum(image[..., 0], image[..., 2])).mean()

    assert green_share() > 0.005
    monkeypatch.setattr(picture, "_encloses", lambda *_: False)
    assert green_share() == 0


def test_a_reducer_is_seen_from_above_with_its_top_off(monkeypatch):
    model = place(example("reducer"))

    def blue_share():
        image = imread(io.BytesIO(picture.render_png(model, model.neutral, 300)))
        return (image[..., 2] > 1.6 * image[..., 0]).mean()

    assert picture._camera(picture._square_on(model, model.neutral))[2, 1] > 0.5
    assert blue_share() > 0.01
    monkeypatch.setattr(picture, "_cutting_planes", lambda *_: {})
    assert blue_share() == 0
